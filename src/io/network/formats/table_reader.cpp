// Node and link tables as people save them. The delimiter is the one under which a header is
// recognised, or else the one that yields the most numbers.

#include <algorithm>

#include "io/network/formats/bare_table.hpp"
#include "io/network/formats/readers.hpp"
#include "io/network/formats/table_body.hpp"
#include "io/network/formats/table_header.hpp"
#include "io/network/numerals.hpp"
#include "problem/size_limits.hpp"
#include "util/containers.hpp"

namespace treecast::io {

namespace {

bool looks_like_data(const CellRow& row) {
  return !row.is_comment && row.cells.size() > 1 &&
         numbers_after_first(row) + 1 == std::ssize(row.cells) &&
         (row.cells.size() > 2 || is_numeral(row.cells[0]));
}

class TableReader {
 public:
  TableReader(const Source& source, char delimiter, size_t most_rows, bool lenient)
      : source_(source),
        options_(source.reading.options),
        delimiter_(delimiter),
        rows_(split_cells(source.text, source.name, delimiter, most_rows, lenient)) {}

  size_t first_header() const {
    size_t k = 0;
    while (k < rows_.size() && !header_at(k)) ++k;
    // In a list of pairs of names, one pair may well be "x y" or "u v".
    if (k == rows_.size() || rows_[k].cells.size() != 2 || !is_list_of_pairs(rows_)) return k;
    const std::string& name = rows_[k].cells[0];
    const bool is_by_chance =
        k > 0 ? rows_[k - 1].line + 1 == rows_[k].line && !rows_[k - 1].is_comment
              : rows_.size() > 1 && !is_numeral(rows_[1].cells[0]) &&
                    (same_word(name, "x") ||
                     (std::ranges::any_of(name, is_digit) && shares_a_name(rows_, rows_[0])));
    return is_by_chance ? rows_.size() : k;
  }

  /// How well the delimiter fits: 2 with a header, and else less.
  double score() const {
    if (first_header() < rows_.size()) return 2;
    double numbers = 0;
    double cells = 0;
    const size_t width = options_.columns.empty() ? 2 : options_.columns.size();
    bool has_that_width = true;
    for (const CellRow& row : rows_) {
      if (row.is_comment) continue;
      numbers += static_cast<double>(numbers_after_first(row));
      cells += std::max(size_of(row.cells) - 1, 1);
      has_that_width = has_that_width && row.cells.size() == width;
    }
    const double for_the_width = options_.columns.empty() ? 0.2 : 1.5;
    return std::max(numbers / std::max(cells, 1.0), has_that_width ? for_the_width : 0);
  }

  Listed read() {
    size_t header = first_header();
    if (header == rows_.size() || !options_.columns.empty())
      return read_bare_table(std::move(rows_), delimiter_, source_);
    for (size_t k = 0; k < header; ++k) skip_title(rows_[k], rows_[header]);
    Listed listed;
    while (header < rows_.size()) header = read_table(header, listed);
    return listed;
  }

 private:
  /// A number in a header, such as a year, must be outnumbered, or "u,v,3" would be one.
  std::optional<Table> kind_of(const CellRow& row, bool may_have_numbers) const {
    if (row.cells.size() < 2 || (!may_have_numbers && std::ranges::any_of(row.cells, is_numeral)))
      return std::nullopt;
    const auto numbers = std::ranges::count_if(row.cells, is_numeral);
    if (numbers > 0 &&
        (row.cells.size() < 4 || std::any_of(row.cells.begin(), row.cells.begin() + 3, is_numeral)))
      return std::nullopt;
    return kind_of_table(row.cells, options_);
  }

  /// A title in words can look like a header, so a header must be about as wide as the row below
  /// it.
  std::optional<Table> header_at(size_t k, bool is_first = true) const {
    const std::optional<Table> kind = kind_of(rows_[k], is_first);
    if (!kind || k + 1 == rows_.size() || rows_[k + 1].is_comment) return kind;
    const CellRow& next = rows_[k + 1];
    if (!next.is_split) return next.cells[0].starts_with("--") ? kind : std::nullopt;
    return next.cells.size() > rows_[k].cells.size() && kind_of(next, false) ? std::nullopt : kind;
  }

  /// Among links between names, one may spell a header by chance. So a header must stand apart from
  /// the row above, or stand out from rows with numbers.
  bool begins_other_table(size_t k, Table kind) const {
    if (numbers_after_first(rows_[k]) > 0) return false;
    const CellRow& above = rows_[k - 1];
    const bool stands_apart = rows_[k].line > above.line + 1 ||
                              above.cells.size() != rows_[k].cells.size() || above.is_comment;
    const bool stands_out = numbers_after_first(above) > 0 ||
                            (k + 1 < rows_.size() && numbers_after_first(rows_[k + 1]) > 0);
    return (stands_apart || stands_out || kind == Table::nodes) &&
           header_at(k, false).value_or(kind) != kind;
  }

  /// A "source" is as often where the data came from.
  bool states_the_problem(const CellRow& title) const {
    if (title.cells.size() < 2 || title.cells[1].empty()) return false;
    const Overrides& flags = options_.overrides;
    if (!is_among(letters_of(title.cells[0]), "source root")) {
      return is_about_terminals(title.cells[0]) && !flags.destinations && !flags.max_hops &&
             !flags.max_delay && !flags.min_reliability;
    }
    const auto names_it = [&](const CellRow& row) {
      return std::ranges::count(row.cells, title.cells[1]) > 0;
    };
    return !flags.source && std::ranges::count_if(rows_, names_it) > 1;
  }

  void skip_title(const CellRow& row, const CellRow& header) const {
    if (row.is_comment) return;
    const Where where = source_.at(row.line);
    if (looks_like_data(row))
      where.fail("this row comes before the header of line {}", header.line);
    if (states_the_problem(row)) {
      return source_.reading.warn(where, cited(row.cells[0]) + " above the header is skipped",
                                  "state it by a flag, and put # before it to settle it");
    }
    source_.reading.guess(row.cells.size() == header.cells.size() && is_numeral(row.cells.back()) &&
                              delimiter_ != ' ',
                          where, "skipped as a title above the header",
                          "move it below the header or delete it to settle it");
  }

  /// The next table's title: one cell above its header, or a few rows without coordinates that a
  /// blank line parts from this table's rows with them.
  size_t start_of_title(size_t header, size_t next) const {
    constexpr size_t kMostTitleRows = 6;
    const CellRow& above = rows_[next - 1];
    // A last node with nothing but its id stands with its own table, and apart from the next.
    const bool is_title =
        next > header + 1 && above.cells.size() == 1 &&
        (above.line > rows_[next - 2].line + 1 || rows_[next].line == above.line + 1);
    size_t start = is_title ? next - 1 : next;
    for (size_t k = next - 1;
         k > header + 1 && k + kMostTitleRows >= next && numbers_after_first(rows_[k]) < 2; --k) {
      if (rows_[k].line > rows_[k - 1].line + 1 && numbers_after_first(rows_[header + 1]) >= 2)
        start = k;
    }
    return start;
  }

  /// Returns where the next table begins.
  size_t read_table(size_t header, Listed& listed) {
    const CellRow& head = rows_[header];
    const Table kind = header_at(header).value_or(Table::nodes);
    std::optional<Records>& slot = kind == Table::nodes ? listed.nodes : listed.links;
    if (slot)
      source_.at(head.line).fail("a second table of this kind: line {} begins one", slot->line);
    if (has_both_kinds(head.cells, options_)) {
      source_.at(head.line).fail(
          "this header is for both nodes and links: put one table below the other, or drop the "
          "coordinates or the ends with --ignore-field");
    }
    Records& records = slot.emplace(source_.name, head.line);
    records.fields = head.cells;
    records.delimiter = delimiter_;
    if (delimiter_ == ' ') join_units(records.fields);

    size_t end = header + 1;
    while (end < rows_.size() && (end == header + 1 || !begins_other_table(end, kind))) ++end;
    const size_t last = end < rows_.size() ? start_of_title(header, end) : end;
    for (size_t k = last; k < end; ++k) skip_title(rows_[k], rows_[end]);
    std::vector<CellRow> body(std::make_move_iterator(rows_.begin() + header + 1),
                              std::make_move_iterator(rows_.begin() + last));
    fill_table(records, std::move(body), head.is_comment, source_.reading);
    if (kind == Table::links && records.fields.size() == 2) doubt_header(records);
    return end;
  }

  /// Between spaces, "(m)" and a leading "#" are no columns.
  static void join_units(std::vector<std::string>& fields) {
    for (size_t k = 1; k < fields.size(); ++k) {
      if (fields[k].find_first_of("([") == 0) fields[k - 1] += " " + std::exchange(fields[k], "");
    }
    std::erase_if(fields,
                  [](const std::string& field) { return FieldName(field).plain().empty(); });
  }

  void doubt_header(const Records& links) const {
    const auto names_a_field = [&](const Records::Row& row) {
      return std::ranges::count(links.fields, row[0]) + std::ranges::count(links.fields, row[1]) >
             0;
    };
    if (std::ranges::none_of(links.rows, names_a_field)) return;
    source_.reading.warn(links.at_header(),
                         "this line is read as a header, though its words are also nodes",
                         "put the header 'from to' above it to settle it");
  }

  const Source& source_;
  const ReadOptions& options_;
  char delimiter_;
  std::vector<CellRow> rows_;
};

}  // namespace

Listed read_tables(const Source& source) {
  constexpr size_t kSample = 200;
  char best = ',';
  double best_score = -1;
  for (const char delimiter : {'\t', ';', ',', '|', ' '}) {
    const double score = best_score < 2 ? TableReader(source, delimiter, kSample, true).score() : 0;
    if (score <= best_score + 0.1) continue;
    best_score = score;
    best = delimiter;
  }
  Listed listed = TableReader(source, best, size_t{kMostNodes} + kMostLinks, false).read();
  // SNAP's first comment.
  if (source.text.starts_with("# Directed graph")) listed.directed = true;
  return listed;
}

}  // namespace treecast::io
