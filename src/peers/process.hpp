#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "treecast/limits.hpp"

namespace treecast::peers {

/// A new, private folder, which goes with all that is in it.
class ScratchFolder {
 public:
  ScratchFolder();
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder();

  const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
};

std::optional<std::filesystem::path> find_on_path(const std::string& program);

struct Exit {
  bool was_killed = false;  ///< For the limits.
  std::string fault;        ///< In words, unless it ended with the code 0.
  double seconds = 0;
};

/// Runs a program in `folder`, with no input and with all its output in `log`. At the limit on time
/// or on an interrupt it is killed, and so at any end is whatever it has started.
Exit run_program(const std::filesystem::path& program, std::vector<std::string> arguments,
                 const std::filesystem::path& folder, const std::string& log, const Limits& limits);

}  // namespace treecast::peers
