#pragma once

#include <string_view>
#include <variant>

#include "io/network/formats/readers.hpp"

namespace treecast::io {

struct Format {
  std::string_view name;
  std::variant<Listed (*)(const Source&), Stated (*)(const Source&)> read;
};

/// Throws `InputError` for a name that no format has.
const Format& format_named(std::string_view name);
/// By the content. Throws for a format that is known and not read, lest it pass for a table.
const Format& format_of(const Source& source);

}  // namespace treecast::io
