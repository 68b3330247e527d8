// A square table of costs, with the nodes' names along the top, the side, both or neither.

#include <algorithm>

#include "io/network/formats/readers.hpp"
#include "io/network/formats/square.hpp"
#include "io/network/formats/table_body.hpp"
#include "io/network/numerals.hpp"
#include "io/text/cells.hpp"
#include "util/containers.hpp"

namespace treecast::io {
namespace {

bool is_no_link(std::string_view cell) {
  return is_missing(cell) || is_among(lower_case(cell), "x inf +inf infinity ∞ -1 -1.0");
}

bool is_zero(std::string_view cell) {
  const std::optional<Numeral> numeral = to_numeral(cell);
  return numeral && numeral->is_zero();
}

/// 0, 1, 2, ... as pandas numbers columns; 1, 2, 3, ...; or V1, V2, V3, ... as R does.
bool is_count(const std::vector<std::string>& cells) {
  const std::string prefix = cells[0] == "V1" ? "V" : "";
  return std::ranges::equal(cells, indices(size_of(cells)), {}, {}, [&](int k) {
    return prefix + std::to_string(k + (cells[0] == "0" ? 0 : 1));
  });
}

/// A pivot table's last row and column.
void drop_totals(std::vector<CellRow>& rows) {
  const size_t width = rows[0].cells.size();
  if (rows.back().cells[0] != rows[0].cells.back() || !is_total(rows.back().cells[0])) return;
  rows.pop_back();
  for (CellRow& row : rows)
    row.cells.resize(std::max<size_t>(std::min(row.cells.size(), width - 1), 1));
}

/// One way to see rows of cells as a matrix.
struct Framing {
  std::vector<CellRow> rows;
  char delimiter = ',';
  std::vector<std::string> top;  ///< The names above the columns, if there are any.
  bool has_side = false;
  bool has_blank_corner = false;  ///< Beside names on both edges, only a matrix has one.
  bool is_transposed = false;     ///< The corner says "to/from".

  int size() const { return size_of(rows); }
  std::string_view cell(int row, int column) const {
    const size_t k = column + (has_side ? 1 : 0);
    return k < rows[row].cells.size() ? std::string_view(rows[row].cells[k]) : "";
  }

  /// Whether the top lists the side's names, in any order.
  bool has_matching_names() const {
    if (!has_side || top.empty()) return false;
    std::vector<std::string> side;
    for (const CellRow& row : rows) side.push_back(row.cells[0]);
    std::vector<std::string> sorted = top;
    std::ranges::sort(side);
    std::ranges::sort(sorted);
    return side == sorted && std::ranges::adjacent_find(side) == side.end();
  }

  int row_of_column(int column) const {
    const auto own = std::ranges::find_if(rows, [&](const CellRow& row) {
      return has_side && !top.empty() && row.cells[0] == top[column];
    });
    return own == rows.end() ? column : static_cast<int>(own - rows.begin());
  }

  /// Zeros or no links; or, in a larger matrix, one number throughout, such as 9999.
  bool has_even_diagonal() const {
    bool is_void = true;
    bool is_equal = size() > 3 || (size() == 3 && has_matching_names());
    for (int k = 0; k < size(); ++k) {
      const std::string_view own = cell(row_of_column(k), k);
      is_void = is_void && (is_zero(own) || is_no_link(own));
      is_equal = is_equal && own == cell(row_of_column(0), 0);
    }
    return is_void || is_equal;
  }

  bool fits(bool is_forced) const {
    size_t widest = 0;
    for (const CellRow& row : rows)
      widest = std::max(widest, row.cells.size() - (has_side ? 1 : 0));
    if (size() < 2 || widest > rows.size() || (!top.empty() && top.size() != rows.size()))
      return false;
    const bool is_named_twice = has_matching_names();
    if (is_named_twice && has_blank_corner) return true;
    if (has_side && !top.empty() && !is_named_twice && !(has_blank_corner && is_count(top)))
      return false;
    if (widest + 1 < rows.size() ||
        (!is_forced &&
         ((size() < 3 && (!is_named_twice || is_numeral(top[0]))) || !has_even_diagonal())))
      return false;
    for (int row = 0; row < size(); ++row) {
      for (int column = 0; column < size(); ++column) {
        if (!is_numeral(cell(row, column)) && !is_no_link(cell(row, column))) return false;
      }
    }
    return is_forced || (is_named_twice && !is_numeral(top[0])) || is_unlike_a_table(widest);
  }

  /// Three rows of three columns can have zeros on the diagonal by chance, and four by a missing
  /// last column.
  bool is_unlike_a_table(size_t widest) const {
    if (size() > 5) return true;
    if (std::ranges::any_of(top, [](const std::string& name) {
          return is_among(letters_of(name), "id x from source to target cost weight lat");
        }))
      return false;
    bool is_symmetric = true;
    bool is_triangle = true;
    for (int row = 0; row < size(); ++row) {
      for (int column = 0; column < row; ++column) {
        is_symmetric = is_symmetric && cell(row, column) == cell(column, row);
        is_triangle = is_triangle && (cell(row, column).empty() || cell(column, row).empty());
      }
    }
    return is_symmetric || is_triangle ||
           (widest == rows.size() && (size() > 3 || (!has_side && !top.empty())));
  }
};

std::optional<Framing> framing_with(const Source& source, char delimiter, bool is_forced) {
  std::vector<CellRow> rows =
      split_cells(source.text, source.name, delimiter, size_t{2} * kMostFields, true);
  std::erase_if(rows, [](const CellRow& row) { return row.is_comment; });
  // A title, or the number of nodes.
  while (!rows.empty() && rows[0].cells.size() == 1 && !is_zero(rows[0].cells[0]))
    rows.erase(rows.begin());
  if (rows.size() < 2) return std::nullopt;
  drop_totals(rows);
  const std::vector<std::string>& first = rows[0].cells;
  const std::vector<CellRow> below(rows.begin() + 1, rows.end());
  std::vector<Framing> framings{
      {below, delimiter, {first.begin() + 1, first.end()}, true, first[0].empty()},
      {below, delimiter, first, true},
      {rows, delimiter},
      {below, delimiter, first}};
  // A symmetric matrix's first row is its first column, as if they were names.
  if (is_numeral(first[0]) ||
      (!first[0].empty() && is_no_link(first[0]) && is_numeral(first.back())))
    std::swap(framings[0], framings[2]);
  if (!is_numeral(first[0])) framings.push_back({rows, delimiter, {}, true});
  const auto found = std::ranges::find_if(framings, [&](const Framing& framing) {
    // Without a side, numbers along the top are names only if they count, as pandas's do.
    const bool has_odd_top =
        !framing.has_side && !framing.top.empty() && is_numeral(first[0]) && !is_count(first);
    return !has_odd_top && framing.fits(is_forced);
  });
  if (found == framings.end()) return std::nullopt;
  found->is_transposed =
      is_among(letters_of(first[0]), "tofrom targetsource destinationorigin destinationsource");
  return std::move(*found);
}

std::optional<Framing> framing_of(const Source& source, bool is_forced) {
  if (std::ranges::count(source.text, '\n') > 2L * kMostFields) return std::nullopt;
  for (const char delimiter : {'\t', ';', ',', '|', ' '}) {
    if (source.text.find(delimiter) == std::string_view::npos) continue;
    if (std::optional<Framing> framing = framing_with(source, delimiter, is_forced)) return framing;
  }
  return std::nullopt;
}

Square square_of(const Framing& framing) {
  Square square{.cells = std::vector(framing.size(), std::vector<Square::Cell>(framing.size()))};
  const bool is_named_twice = framing.has_matching_names();
  for (int from = 0; from < framing.size(); ++from) {
    const int row = is_named_twice ? framing.row_of_column(from) : from;
    square.names.push_back(framing.has_side      ? framing.rows[row].cells[0]
                           : framing.top.empty() ? std::to_string(from + 1)
                                                 : framing.top[from]);
    for (int to = 0; to < framing.size(); ++to) {
      if (from == to || is_no_link(framing.cell(row, to))) continue;
      Square::Cell& cell = framing.is_transposed ? square.cells[to][from] : square.cells[from][to];
      cell = {std::string(framing.cell(row, to)), framing.rows[row].line};
    }
  }
  return square;
}

/// An adjacency matrix has 0 for no link, and a distance matrix for two nodes in one place.
void drop_zeros(const Source& source, Square& square) {
  const std::optional<bool> are_links = source.reading.options.zero_is_link;
  std::optional<long> first_line;
  for (std::vector<Square::Cell>& row : square.cells) {
    for (Square::Cell& cell : row) {
      if (are_links == true || !is_zero(cell.text)) continue;
      cell.text.clear();
      first_line = first_line.value_or(cell.line);
    }
  }
  if (first_line && !are_links)
    source.reading.warn(source.at(*first_line),
                        "a zero off the matrix's diagonal is read as no link",
                        "--zero no-link or --zero free-link settles it");
}

}  // namespace

bool is_matrix(const Source& source) { return framing_of(source, false).has_value(); }

Listed read_matrix(const Source& source) {
  const ReadOptions& options = source.reading.options;
  std::optional<Framing> framing = framing_of(source, false);
  if (!framing) framing = framing_of(source, true);
  if (!framing)
    source.at(1).fail("not a matrix: it needs as many rows as columns, and the same names on both");
  const long line = framing->rows.front().line;
  if (framing->top.empty() && !options.format) {
    source.reading.guess(framing->size() <= 4 || is_count(framing->rows[0].cells), source.at(line),
                         "there is no header, and the square of numbers is read as a cost matrix",
                         "--input-format matrix or table settles it");
  }
  Square square = square_of(*framing);
  drop_zeros(source, square);
  Records nodes(source.name);
  for (const std::string& name : square.names) {
    nodes.add_row(line);
    nodes.set("id", name);
  }
  Records links(source.name);
  links.delimiter = framing->delimiter;
  Listed listed{.nodes = std::move(nodes), .links = std::move(links)};
  list_links(square, options.directed == true, listed);
  return listed;
}

}  // namespace treecast::io
