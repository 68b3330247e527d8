#pragma once

#include <stdexcept>
#include <string>

namespace treecast {

/// The caller's data is wrong: a malformed file, an unknown node, an unsupported request.
/// Any other exception from the library means that treecast itself, or the system, failed.
class InputError : public std::runtime_error {
 public:
  explicit InputError(const std::string& cause) : std::runtime_error(cause) {}

  /// The message reads "file:line: cause".
  InputError(const std::string& file, long line, const std::string& cause)
      : std::runtime_error(file + ":" + std::to_string(line) + ": " + cause) {}
};

/// A solve with `Options::debug_solution` wrongly lost that solution. The message names the step.
class LostOptimum : public std::logic_error {
 public:
  using std::logic_error::logic_error;
};

}  // namespace treecast
