#include "io/text/cells.hpp"

#include <algorithm>

#include "io/network/records.hpp"
#include "io/text/lines.hpp"

namespace treecast::io {

namespace {

/// Spreadsheets and web pages leave spaces that look like others, or like nothing.
std::string with_plain_spaces(std::string_view raw) {
  std::string cell;
  for (size_t at = 0; at < raw.size(); ++at) {
    const std::string_view rest = raw.substr(at);
    const bool is_invisible = rest.starts_with("\u200B") || rest.starts_with("\uFEFF");
    const bool is_space = rest.starts_with("\u00A0") || rest.starts_with("\u202F");
    if (!is_invisible) cell += is_space ? ' ' : raw[at];
    if (is_invisible || is_space) at += rest.starts_with("\u00A0") ? 1 : 2;
  }
  return std::string(trim(cell));
}

class CellScanner {
 public:
  CellScanner(const Source& source, char delimiter, bool lenient)
      : text_(source.text), where_{source.name, 1}, delimiter_(delimiter), lenient_(lenient) {}

  bool done() const { return at_ >= text_.size(); }

  CellRow row() {
    CellRow row{where_.line};
    skip_padding();
    row.is_comment = peek() == '#';
    const size_t start = at_;
    while (true) {
      row.cells.push_back(peek() == '"' && !row.is_comment ? quoted_cell() : bare_cell());
      if (row.cells.size() > kMostFields) where_.fail("more than {} cells in a row", kMostFields);
      if (peek() == '\n') break;
      at_ += static_cast<size_t>(delimiter_ != ' ');
      skip_padding();
    }
    if (row.is_comment && !lenient_ && row.cells.size() > 2 && row.cells[0].size() > 1 &&
        !is_blank(text_[start + 1]) && cell_number(row.cells[2])) {
      where_.fail(
          "it is ambiguous whether {} is an id or a comment: quote it, or put a space after the #",
          cited(row.cells[0]));
    }
    ++at_;
    ++where_.line;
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

  std::string quoted_cell() {
    const Where opened = where_;
    std::string cell;
    for (++at_; !done() && (peek() != '"' || text_.substr(at_, 2) == "\"\""); ++at_) {
      at_ += static_cast<size_t>(peek() == '"');
      where_.line += static_cast<int>(peek() == '\n');
      cell += peek();
    }
    if (done() && !lenient_) opened.fail("a quote is never closed");
    at_ = std::min(at_ + 1, text_.size());
    if (!bare_cell().empty() && !lenient_)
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

std::vector<CellRow> split_cells(const Source& source, char delimiter, size_t most, bool lenient) {
  std::vector<CellRow> rows;
  for (CellScanner scanner(source, delimiter, lenient); !scanner.done() && rows.size() < most;) {
    CellRow row = scanner.row();
    if (!row.cells.empty()) rows.push_back(std::move(row));
  }
  return rows;
}

std::optional<double> cell_number(std::string cell) {
  if (std::ranges::count(cell, ',') == 1 && !cell.ends_with(','))
    std::ranges::replace(cell, ',', '.');
  return to_number(cell);
}

}  // namespace treecast::io
