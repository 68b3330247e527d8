#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "io/model/lp_tokens.hpp"
#include "io/text/lines.hpp"

namespace treecast::io {

/// A word at the start of a line that could open a section.
struct LpKeyword {
  std::string_view written;
  std::string_view section;  ///< As `LpToken::text` has it.
  std::string_view rest;     ///< Of the line.
  size_t indent = 0;
  long line = 0;
};

/// Tells the keywords of LP format from columns of the same name, such as `bin`, `gen` and `st`.
class LpSections {
 public:
  LpSections(std::string_view text, const std::string& name);

  /// The section that the line opens, if it does, given the tokens of all lines before it.
  std::optional<LpKeyword> opened_by(const Lines& lines, const std::vector<LpToken>& tokens);

 private:
  bool is_column(const LpKeyword& word, const std::vector<LpToken>& tokens);
  bool is_column_in_objective(const LpKeyword& word, const LpToken& last) const;
  bool is_column_in_list(const LpKeyword& word, size_t last_use) const;

  const std::string& name_;
  std::optional<LpKeyword> open_;
  size_t opened_at_ = 0;  ///< The open section's first token.
  long rows_line_ = 0;    ///< Where "Subject To" most likely is.
  long end_line_ = 0;
  size_t tokens_seen_ = 0;
  std::unordered_map<std::string_view, size_t> last_use_;  ///< Of short names: a token's position.
};

}  // namespace treecast::io
