#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace treecast::io {

struct LpToken {
  enum class Kind { number, name, sign, comparison, colon, section, end_of_file };

  Kind kind = Kind::end_of_file;
  /// As written. A comparison is "<", ">" or "=", and a section is one of "min", "max", "rows",
  /// "bounds", "general", "binary", "semi", "end" and "unsupported", which is always empty.
  std::string_view text;
  long line = 0;
};

/// The tokens of a model in LP format, ending with `end_of_file`.
std::vector<LpToken> lp_tokens(std::string_view text, const std::string& name);

}  // namespace treecast::io
