#include "io/network/formats/table_body.hpp"

#include <algorithm>

#include "io/network/field_names.hpp"
#include "io/network/formats/python_dict.hpp"
#include "io/network/numerals.hpp"
#include "util/containers.hpp"

namespace treecast::io {
namespace {

std::string_view cell_of(const CellRow& row, size_t column) {
  return column < row.cells.size() ? std::string_view(row.cells[column]) : "";
}

/// A row that begins with '#' is a comment, unless it has the cells of the others, with numbers
/// where they have numbers. Then it is a name such as "#2 pump", or a row that was commented out.
void drop_comments(std::vector<CellRow>& rows, const Records& records, bool is_header_commented,
                   Reading& reading) {
  if (std::ranges::none_of(rows, &CellRow::is_comment)) return;
  const size_t width = records.fields.size();
  std::vector<char> is_numeric(width, 1);
  size_t narrowest = width;
  bool is_name_elsewhere = std::ranges::all_of(rows, &CellRow::is_comment);
  if (is_name_elsewhere) is_numeric.assign(width, 0);
  for (const CellRow& row : rows) {
    if (row.is_comment) continue;
    narrowest = std::min(narrowest, row.cells.size());
    is_name_elsewhere = is_name_elsewhere || cell_of(row, 1).starts_with('#');
    for (size_t k = 1; k < width; ++k)
      is_numeric[k] = static_cast<char>(is_numeric[k] && is_numeral(cell_of(row, k)));
  }
  const auto has_shape = [&](const CellRow& row) {
    for (size_t k = 1; k < width; ++k) {
      if (is_numeric[k] && !is_numeral(cell_of(row, k))) return false;
    }
    const bool has_numbers = std::count(is_numeric.begin() + 1, is_numeric.end(), 1) > 0;
    return row.cells.size() <= width &&
           row.cells.size() >= (has_numbers ? 2 : std::max<size_t>(narrowest, 2));
  };
  const std::optional<bool> stated = reading.options.hash_begins_comment;
  const bool are_names = !stated.value_or(is_header_commented && !is_name_elsewhere);
  bool is_settled = stated || is_name_elsewhere;
  std::erase_if(rows, [&](const CellRow& row) {
    if (!row.is_comment || !has_shape(row)) return row.is_comment;
    if (!row.may_be_name && stated != false) {
      reading.note({records.file, row.line}, "skipped as a comment");
      return true;
    }
    if (!std::exchange(is_settled, true)) {
      reading.warn({records.file, row.line},
                   fmt::format("{} could begin a comment or be a name, and the row is {}",
                               cited(row.cells[0]), are_names ? "read" : "skipped"),
                   "--hash name or --hash comment settles it");
    }
    return !are_names;
  });
}

std::string_view without_brackets(std::string_view cell) {
  const bool has_brackets = cell.size() > 2 && (cell[0] == '(' || cell[0] == '[') &&
                            (cell.back() == ')' || cell.back() == ']');
  return has_brackets ? cell.substr(1, cell.size() - 2) : cell;
}

/// A first row with no number, and with units above the numbers of the second.
void take_row_of_units(std::vector<CellRow>& rows, Records& records, Reading& reading) {
  if (rows.size() < 2 || std::ranges::any_of(rows[0].cells, is_numeral)) return;
  std::map<int, std::string> units;
  bool has_known_unit = false;
  bool has_words = false;
  for (int k = 0; k < size_of(records.fields); ++k) {
    const std::string_view cell = without_brackets(cell_of(rows[0], k));
    if (is_missing(cell)) continue;
    if (!is_numeral(cell_of(rows[1], k)) && !is_missing(cell_of(rows[1], k))) {
      // A node's name, unless it only says what the column holds.
      has_words = has_words || !is_among(letters_of(cell), "text name id string unit units node");
      continue;
    }
    FieldName name("field");
    name.set_unit(cell);
    has_known_unit = has_known_unit || to_unit(name.unit()).dimension != Dimension::unknown ||
                     !name.per().empty();
    units[k] = cell;
  }
  const bool lacks_a_name = is_missing(rows[0].cells[0]);
  if (units.empty() ||
      (has_words ? !has_known_unit || !lacks_a_name : !has_known_unit && !lacks_a_name))
    return;
  records.units = std::move(units);
  reading.note({records.file, rows[0].line}, "read as a row of units");
  rows.erase(rows.begin());
}

/// The dashes below a header in Markdown or psql, or a row of blanks.
bool is_rule(const CellRow& row) {
  return std::ranges::all_of(row.cells, [](const std::string& cell) {
    return cell.find_first_not_of("-+:=") == std::string::npos;
  });
}

/// A last row of sums, unless its name is also a node's.
void drop_total(std::vector<CellRow>& rows, const Records& records, Reading& reading) {
  if (rows.size() < 3 || !is_total(rows.back().cells[0]) ||
      !(is_missing(cell_of(rows.back(), 1)) || is_numeral(cell_of(rows.back(), 1))))
    return;
  const auto names_it = [&](const CellRow& row) {
    return std::ranges::count(row.cells, rows.back().cells[0]) > 0;
  };
  if (std::ranges::count_if(rows, names_it) > 1) return;
  reading.guess(!is_missing(cell_of(rows.back(), 1)), {records.file, rows.back().line},
                "skipped as a row of totals", "delete it, or rename the node, to settle it");
  rows.pop_back();
}

/// R writes the rows' numbers with no header above them.
void add_header_of_row_names(const std::vector<CellRow>& rows, Records& records) {
  for (size_t k = 0; k < rows.size(); ++k) {
    if (rows[k].cells.size() != records.fields.size() + 1 ||
        rows[k].cells[0] != std::to_string(k + 1))
      return;
  }
  // Counted ids with one cell too many look the same, unless names follow the count.
  if (std::ranges::none_of(rows, [](const CellRow& row) { return is_numeral(row.cells[1]); }) ||
      FieldName(records.fields[0]).fit(Meaning::x))
    records.fields.insert(records.fields.begin(), "");
}

void spread_dictionaries(Records& records, Records::Row& row) {
  for (size_t k = 0, count = row.cells.size(); k < count; ++k) {
    if (!row.cells[k].second.starts_with('{')) continue;
    const std::string prefix = records.fields[row.cells[k].first] + ".";
    for (auto& [key, value] : to_dictionary(row.cells[k].second)
                                  .value_or(std::vector<std::pair<std::string, std::string>>()))
      records.set_part(row, prefix + key, std::move(value));
  }
}

}  // namespace

bool is_total(std::string_view cell) {
  return is_among(letters_of(cell), "total totals grandtotal sum summe gesamt mean average");
}

void fill_table(Records& records, std::vector<CellRow> rows, bool is_header_commented,
                Reading& reading) {
  drop_comments(rows, records, is_header_commented, reading);
  std::erase_if(rows, is_rule);
  if (rows.empty()) records.at_header().fail("the table has a header and no rows");
  take_row_of_units(rows, records, reading);
  drop_total(rows, records, reading);
  add_header_of_row_names(rows, records);
  const int width = size_of(records.fields);
  int last_axis = -1;
  for (int k = 0; k < width; ++k) {
    const FieldName name(records.fields[k]);
    if (name.fit(Meaning::x) || name.fit(Meaning::y) || name.fit(Meaning::z)) last_axis = k;
  }
  const std::vector<std::string> header = records.fields;
  records.rows.reserve(rows.size());
  for (CellRow& row : rows) {
    // Between spaces, a missing cell shifts the others.
    const bool is_short = records.delimiter == ' ' && size_of(row.cells) <= last_axis;
    if (size_of(row.cells) > width || is_short) {
      Where{records.file, row.line}.fail(
          "this row has {} cells for {} columns{}", row.cells.size(), width,
          is_short                   ? ""
          : records.delimiter == ',' ? "; between commas, a number with a thousands mark or a "
                                       "decimal comma needs quotes, as does a name with a comma"
          : records.delimiter == ' ' ? "; a name with a space needs quotes"
                                     : "");
    }
    // Two exports, one after the other.
    if (row.cells == header) {
      reading.note({records.file, row.line}, "skipped the repeated header");
      continue;
    }
    Records::Row& filled = records.rows.emplace_back(Records::Row{row.line});
    filled.cells.reserve(row.cells.size());
    for (int k = 0; k < size_of(row.cells); ++k) {
      if (!row.cells[k].empty()) filled.cells.emplace_back(k, std::move(row.cells[k]));
    }
    spread_dictionaries(records, filled);
  }
}

}  // namespace treecast::io
