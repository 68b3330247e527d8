// Node and link tables as people save them. The delimiter is the one under which a header is
// recognised, or else the one that yields the most numbers. Whatever could be read in two ways is
// refused.

#include <algorithm>
#include <cmath>
#include <set>

#include "io/network/fields.hpp"
#include "io/network/records.hpp"
#include "io/text/cells.hpp"
#include "problem/size_limits.hpp"
#include "util/containers.hpp"

namespace treecast::io {

namespace {

enum class TableKind { none, nodes, links };

constexpr const char* kHeaderAdvice = "add a header such as 'id,x,y' or 'from,to,cost'";

bool is_number(const std::string& cell) { return cell_number(cell).has_value(); }

std::vector<std::string> header_fields(const CellRow& row, char delimiter) {
  std::vector<std::string> fields = row.cells;
  // Between spaces, "(m)" and a leading "#" are no columns.
  if (delimiter == ' ')
    std::erase_if(fields, [](const std::string& field) { return plain_name(field).empty(); });
  return fields;
}

TableKind kind_of_header(const CellRow& row) {
  if (row.cells.size() < 2 || std::ranges::any_of(row.cells, is_number)) return TableKind::none;
  const auto has = [&](Meaning meaning) { return find_field(row.cells, meaning) >= 0; };
  if ((has(Meaning::x) && has(Meaning::y)) || (has(Meaning::latitude) && has(Meaning::longitude)))
    return TableKind::nodes;
  if (has(Meaning::from) && has(Meaning::to)) return TableKind::links;
  const bool describes_nodes = has(Meaning::role) || has(Meaning::reliability) ||
                               has(Meaning::deadline) || has(Meaning::delay);
  return has(Meaning::id) && describes_nodes ? TableKind::nodes : TableKind::none;
}

/// A title in words can look like a header, so a header must be about as wide as the row below it.
bool is_header_at(const std::vector<CellRow>& rows, size_t k) {
  return kind_of_header(rows[k]) != TableKind::none &&
         (k + 1 == rows.size() ||
          (rows[k + 1].cells.size() > 1 && kind_of_header(rows[k + 1]) == TableKind::none) ||
          rows[k + 1].is_comment);
}

char find_delimiter(const Source& source) {
  constexpr size_t kSample = 200;
  char best = ',';
  double best_score = -1;
  for (const char delimiter : {'\t', ';', ',', '|', ' '}) {
    const std::vector<CellRow> rows = split_cells(source, delimiter, kSample, true);
    double numbers = 0;
    double cells = 0;
    for (size_t k = 0; k < rows.size(); ++k) {
      if (is_header_at(rows, k)) return delimiter;
      if (rows[k].is_comment) continue;
      numbers += static_cast<double>(
          std::count_if(rows[k].cells.begin() + 1, rows[k].cells.end(), is_number));
      cells += std::max(size_of(rows[k].cells) - 1, 1);
    }
    if (numbers / std::max(cells, 1.0) <= best_score + 0.1) continue;
    best_score = numbers / std::max(cells, 1.0);
    best = delimiter;
  }
  return best;
}

bool looks_like_data(const CellRow& row) {
  return !row.is_comment && row.cells.size() > 1 &&
         std::all_of(row.cells.begin() + 1, row.cells.end(), is_number) &&
         (row.cells.size() > 2 || is_number(row.cells[0]));
}

/// Three columns are "id x y" or "from to cost". Links name the same nodes again and again.
TableKind guess_kind(const std::vector<CellRow>& rows, const Where& where) {
  std::set<std::string_view> firsts;
  for (const CellRow& row : rows) firsts.insert(row.cells[0]);
  double names = 0;
  double known = 0;
  bool only_whole = true;
  for (const CellRow& row : rows) {
    const std::string second = row.cells.size() > 1 ? row.cells[1] : "";
    const std::optional<double> value = cell_number(second);
    names += static_cast<int>(!value);
    known += static_cast<int>(firsts.contains(second));
    only_whole = only_whole &&
                 (!value || (*value >= 0 && second.find_first_of(".,eE") == std::string::npos));
  }
  const auto count = static_cast<double>(rows.size());
  if (names > count / 2) return TableKind::links;
  if (!only_whole) return TableKind::nodes;
  if (static_cast<double>(firsts.size()) <= 0.8 * count) return TableKind::links;
  // A link is no loop, and a network with numbered nodes has no number far outside the others.
  const auto could_be_link = [&](const CellRow& row) {
    const double second = row.cells.size() > 1 ? cell_number(row.cells[1]).value_or(0) : 0;
    return row.cells.size() > 1 && second >= (firsts.contains("0") ? 0 : 1) &&
           second <= 2 * count && row.cells[0] != row.cells[1];
  };
  if (known >= 0.8 * count || (known > 0 && std::ranges::all_of(rows, could_be_link))) {
    where.fail(
        "it is ambiguous whether these rows are nodes or links, as the second column could hold "
        "ids: {}",
        kHeaderAdvice);
  }
  return TableKind::nodes;
}

std::vector<std::string> guess_fields(const std::vector<CellRow>& rows, TableKind kind,
                                      const Where& where) {
  size_t width = 0;
  for (const CellRow& row : rows) width = std::max(width, row.cells.size());
  if (width < 2)
    where.fail(
        "not a network in any format that treecast reads: STP, TSPLIB, GML, node-link JSON, or a "
        "table");
  std::vector<std::string> fields{"from", "to", "cost", "delay"};
  if (kind == TableKind::nodes) {
    const auto all_in = [&](size_t k, auto fits) {
      return std::ranges::all_of(
          rows, [&](const CellRow& row) { return k >= row.cells.size() || fits(row.cells[k]); });
    };
    const auto is_share = [](const std::string& cell) {
      return cell_number(cell) > 0 && cell_number(cell) <= 1;
    };
    fields =
        width == 2 ? std::vector<std::string>{"x", "y"} : std::vector<std::string>{"id", "x", "y"};
    if (width > 3 && all_in(3, is_number) && !all_in(3, is_share)) fields.emplace_back("z");
    if (width > fields.size() &&
        all_in(fields.size(), [](const std::string& cell) { return !is_number(cell); }))
      fields.emplace_back("role");
  }
  if (width > fields.size())
    where.fail("it is ambiguous what column {} holds: {}", fields.size() + 1, kHeaderAdvice);
  fields.resize(width);
  return fields;
}

bool could_mark_thousands(const std::string& number, size_t mark) {
  return number.size() == mark + 4 && mark <= 4 && std::abs(*cell_number(number)) >= 1;
}

/// Decides between "1,234" as a decimal and as a thousand, for the table as a whole.
void find_decimal_mark(Records& records, char delimiter) {
  const Records::Row* with_point = nullptr;
  const Records::Row* with_comma = nullptr;
  bool surely_decimal = delimiter == ';';
  bool surely_point = false;
  std::set<int> names;
  for (const Meaning meaning : {Meaning::id, Meaning::label, Meaning::from, Meaning::to})
    names.insert(find_field(records.fields, meaning));
  for (const Records::Row& row : records.rows) {
    for (const auto& [field, whole_cell] : row.cells) {
      const std::string cell(trim(whole_cell.substr(0, whole_cell.find('%'))));
      if (names.contains(field) || !is_number(cell)) continue;
      if (const size_t point = cell.find('.'); point != std::string::npos) {
        with_point = &row;
        surely_point = surely_point || !could_mark_thousands(cell, point);
      }
      const size_t comma = cell.find(',');
      if (comma == std::string::npos) continue;
      with_comma = with_comma != nullptr ? with_comma : &row;
      surely_decimal = surely_decimal || !could_mark_thousands(cell, comma);
    }
  }
  if (with_comma == nullptr && with_point != nullptr && delimiter == ';' && !surely_point) {
    records.at(*with_point)
        .fail(
            "it is ambiguous whether the points in the numbers mark decimals or thousands: save "
            "the table without thousands separators, or with commas between its cells");
  }
  if (with_comma == nullptr) return;
  if (with_point != nullptr) {
    records.at(*with_comma)
        .fail(
            "the numbers are ambiguous: this line has a decimal comma, and line {} a decimal point",
            with_point->line);
  }
  if (!surely_decimal) {
    records.at(*with_comma)
        .fail(
            "it is ambiguous whether the commas in the numbers mark decimals or thousands: save "
            "the table with semicolons, or with decimal points");
  }
  records.decimal_comma = true;
}

void fill(Records& records, std::vector<CellRow> rows, char delimiter) {
  const int last_axis =
      std::max({find_field(records.fields, Meaning::x), find_field(records.fields, Meaning::y),
                find_field(records.fields, Meaning::z)});
  for (CellRow& row : rows) {
    // Between spaces, a missing cell shifts the others.
    const bool is_short = delimiter == ' ' && size_of(row.cells) <= last_axis;
    if (row.cells.size() > records.fields.size() || is_short) {
      Where{records.file, row.line}.fail(
          "this row has {} cells for {} columns{}", row.cells.size(), records.fields.size(),
          is_short ? ""
          : delimiter == ','
              ? "; between commas, a decimal comma or a name with a comma needs quotes"
          : delimiter == ' ' ? "; a name with a space needs quotes"
                             : "");
    }
    Records::Row& filled = records.rows.emplace_back(Records::Row{row.line});
    for (int k = 0; k < size_of(row.cells); ++k) {
      if (!row.cells[k].empty()) filled.cells.emplace_back(k, std::move(row.cells[k]));
    }
  }
  find_decimal_mark(records, delimiter);
}

Listed read_without_header(const Source& source, std::vector<CellRow> rows, char delimiter) {
  std::erase_if(rows, [](const CellRow& row) { return row.is_comment; });
  const auto is_title = [](const CellRow& row) {
    return row.cells.size() < 2 || std::none_of(row.cells.begin() + 1, row.cells.end(), is_number);
  };
  const auto first = std::ranges::find_if_not(rows, is_title);
  if (first == rows.end())
    guess_fields({}, TableKind::none, {source.name, rows.empty() ? 1 : rows.front().line});
  if (first != rows.begin() && (first - 1)->cells.size() == first->cells.size()) {
    Where{source.name, (first - 1)->line}.fail(
        "this header is not recognised: a node table needs x and y, or latitude and longitude; a "
        "link table needs from and to");
  }
  if (first != rows.begin()) source.note(rows.front().line, "skipped as a title");
  rows.erase(rows.begin(), first);
  Records records(source.name, rows.front().line);
  const TableKind kind = guess_kind(rows, records.at_header());
  records.fields = guess_fields(rows, kind, records.at_header());
  source.note(records.line, fmt::format("no header; the columns are read as {}",
                                        fmt::join(records.fields, ", ")));
  fill(records, std::move(rows), delimiter);
  Listed listed{.is_table = true};
  (kind == TableKind::nodes ? listed.nodes : listed.links) = std::move(records);
  return listed;
}

}  // namespace

Listed read_tables(const Source& source) {
  const char delimiter = find_delimiter(source);
  std::vector<CellRow> rows =
      split_cells(source, delimiter, size_t{kMostNodes} + kMostLinks, false);
  size_t header = 0;
  while (header < rows.size() && !is_header_at(rows, header)) ++header;
  if (header == rows.size()) return read_without_header(source, std::move(rows), delimiter);
  for (size_t k = 0; k < header; ++k) {
    if (looks_like_data(rows[k]))
      Where{source.name, rows[k].line}.fail("this row comes before the header of line {}",
                                            rows[header].line);
  }

  Listed listed{.is_table = true};
  while (header < rows.size()) {
    const TableKind kind = kind_of_header(rows[header]);
    std::optional<Records>& records = kind == TableKind::nodes ? listed.nodes : listed.links;
    if (records)
      Where{source.name, rows[header].line}.fail("a second table of this kind: line {} begins one",
                                                 records->line);
    records.emplace(source.name, rows[header].line).fields = header_fields(rows[header], delimiter);
    if (kind == TableKind::nodes && find_field(records->fields, Meaning::from) >= 0 &&
        find_field(records->fields, Meaning::to) >= 0) {
      records->at_header().fail(
          "this header is for both nodes and links: put one table below the other");
    }
    std::vector<CellRow> body;
    const auto begins_other = [&](size_t k) {
      return is_header_at(rows, k) && kind_of_header(rows[k]) != kind;
    };
    for (++header; header < rows.size() && !begins_other(header); ++header) {
      const bool is_title =
          rows[header].cells.size() == 1 && header + 1 < rows.size() && begins_other(header + 1);
      if (!is_title && !rows[header].is_comment) body.push_back(std::move(rows[header]));
    }
    if (body.empty()) records->at_header().fail("the table has a header and no rows");
    fill(*records, std::move(body), delimiter);
  }
  return listed;
}

}  // namespace treecast::io
