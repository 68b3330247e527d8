#pragma once

#include <string>
#include <string_view>

#include "treecast/files.hpp"

namespace treecast::io {

/// What a format's reader gets: decoded text. It leaves the overrides to its caller.
struct Source {
  std::string_view text;
  const std::string& name;
  const ReadOptions& options;

  void note(long line, const std::string& message) const {
    if (options.on_note) options.on_note(name + ":" + std::to_string(line) + ": " + message);
  }
};

Problem read_stp(const Source& source);

/// Gives `--cost-field` and `--delay-field` their meaning for a format whose links have only a
/// cost and a delay, or for a layout.
void choose_builtin_fields(const Source& source, Problem& problem);

}  // namespace treecast::io
