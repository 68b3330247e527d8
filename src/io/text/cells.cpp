#include "io/text/cells.hpp"

#include <algorithm>

#include "io/text/lines.hpp"

namespace treecast::io {

namespace {

/// Spreadsheets and web pages leave spaces that look like others, or like nothing.
std::string with_plain_spaces(std::string_view raw) {
  if (std::ranges::all_of(raw, [](char c) { return static_cast<unsigned char>(c) < 0x80; }))
    return std::string(trim(raw));
  std::string cell;
  for (size_t at = 0; at < raw.size(); ++at) {
    const std::string_view rest = raw.substr(at);
    const bool is_invisible = rest.starts_with("\u200B") || rest.starts_with("\uFEFF");
    const bool is_space =
        rest.starts_with("\u00A0") || rest.starts_with("\u202F") || rest.starts_with("\u2009");
    if (!is_invisible) cell += is_space ? ' ' : raw[at];
    if (is_invisible || is_space) at += rest.starts_with("\u00A0") ? 1 : 2;
  }
  return std::string(trim(cell));
}

class CellScanner {
 public:
  CellScanner(std::string_view text, const std::string& name, char delimiter, bool lenient)
      : text_(text), where_{name, 1}, delimiter_(delimiter), lenient_(lenient) {}

  bool done() const { return at_ >= text_.size(); }

  CellRow row() {
    CellRow row{where_.line};
    skip_padding();
    row.is_comment = peek() == '#';
    row.may_be_name = row.is_comment && at_ + 1 < text_.size() && !is_blank(text_[at_ + 1]);
    while (true) {
      const bool is_quoted = peek() == '"' && (!row.is_comment || closes_on_its_line());
      row.cells.push_back(is_quoted ? quoted_cell(lenient_ || row.is_comment) : bare_cell());
      if (row.cells.size() > kMostFields) where_.fail("more than {} cells in a row", kMostFields);
      if (peek() == '\n') break;
      at_ += static_cast<size_t>(delimiter_ != ' ');
      skip_padding();
    }
    ++at_;
    ++where_.line;
    row.is_split = row.cells.size() > 1;
    while (!row.cells.empty() && row.cells.back().empty()) row.cells.pop_back();
    return row;
  }

 private:
  char peek() const { return done() ? '\n' : text_[at_]; }
  bool ends_cell(char c) const {
    return c == '\n' || c == delimiter_ || (delimiter_ == ' ' && is_blank(c));
  }

  void skip_padding() {
    while (peek() != '\n' && is_blank(peek()) && (delimiter_ == ' ' || peek() != delimiter_)) ++at_;
  }

  std::string bare_cell() {
    const size_t start = at_;
    while (!ends_cell(peek())) ++at_;
    return with_plain_spaces(text_.substr(start, at_ - start));
  }

  /// In a comment, a stray quote must not swallow the rows below.
  bool closes_on_its_line() const {
    const std::string_view rest = text_.substr(at_, text_.find('\n', at_) - at_);
    return std::ranges::count(rest, '"') % 2 == 0;
  }

  std::string quoted_cell(bool lenient) {
    const Where opened = where_;
    std::string cell;
    for (++at_; !done() && (peek() != '"' || text_.substr(at_, 2) == "\"\""); ++at_) {
      at_ += static_cast<size_t>(peek() == '"');
      where_.line += static_cast<int>(peek() == '\n');
      cell += peek();
    }
    if (done() && !lenient) opened.fail("a quote is never closed");
    at_ = std::min(at_ + 1, text_.size());
    if (!bare_cell().empty() && !lenient)
      where_.fail("text follows the closing quote of {}", cited(cell));
    return with_plain_spaces(cell);
  }

  std::string_view text_;
  Where where_;
  char delimiter_;
  bool lenient_;
  size_t at_ = 0;
};

}  // namespace

std::vector<CellRow> split_cells(std::string_view text, const std::string& name, char delimiter,
                                 size_t most, bool lenient) {
  std::vector<CellRow> rows;
  for (CellScanner scanner(text, name, delimiter, lenient);
       !scanner.done() && rows.size() < most;) {
    CellRow row = scanner.row();
    if (!row.cells.empty()) rows.push_back(std::move(row));
  }
  return rows;
}

}  // namespace treecast::io
