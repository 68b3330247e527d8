// A workbook's tables. Each is written out as tab-separated text, with a line for each row, so that
// all that holds for a table or a matrix in a file holds for one on a sheet.

#include <algorithm>
#include <set>

#include "io/network/formats/readers.hpp"
#include "io/network/formats/table_header.hpp"
#include "io/network/numerals.hpp"
#include "io/text/workbook.hpp"
#include "problem/size_limits.hpp"
#include "util/words.hpp"

namespace treecast::io {
namespace {

/// Neighbouring columns of a sheet.
struct Band {
  std::vector<int> columns;
  std::optional<Table> kind;
  long header = 0;  ///< The row that shows the kind.
};

std::string as_table_cell(const SheetCell& cell) {
  std::string text = cell.text;
  // A number is never in doubt, as the text 1.234 would be.
  if (cell.kind == SheetCell::Kind::number && to_numeral(text).value_or(Numeral{}).is_ambiguous())
    text.insert(text.find_last_not_of('%') + 1, "0");
  if (to_unit(cell.unit).dimension != Dimension::unknown) text += ' ' + cell.unit;
  std::ranges::replace_if(
      text, [](char c) { return c == '\n' || c == '\r' || c == '\t'; }, ' ');
  if (cell.kind != SheetCell::Kind::error && !trim(text).starts_with('"')) return text;
  return in_double_quotes(text);
}

/// Up to the last cell that is not empty.
std::vector<std::string> cells_in(const std::vector<SheetCell>& row, const Band& band) {
  std::vector<std::string> cells;
  for (const SheetCell& cell : row) {
    const auto column = std::ranges::lower_bound(band.columns, cell.column);
    if (column == band.columns.end() || *column != cell.column) continue;
    cells.resize(column - band.columns.begin());
    cells.push_back(as_table_cell(cell));
  }
  return cells;
}

/// It ends early once it is beyond the limit on a file.
std::string text_in(const Grid& grid, const Band& band) {
  std::string text;
  long line = 1;
  for (const auto& [number, row] : grid) {
    text.append(number - std::exchange(line, number), '\n');
    const std::vector<std::string> cells = cells_in(row, band);
    text += fmt::format("{}", fmt::join(cells, "\t"));
    // A delimiter shows that a lone name is a row of its table.
    if (cells.size() == 1 && band.columns.size() > 1) text += '\t';
    if (std::ssize(text) > kMostFileBytes) break;
  }
  return text + '\n';
}

void find_header(const Grid& grid, const ReadOptions& options, Band& band) {
  constexpr int kRowsLookedAt = 30;
  int seen = 0;
  for (auto row = grid.begin(); row != grid.end() && seen < kRowsLookedAt && !band.kind; ++row) {
    const std::vector<std::string> cells = cells_in(row->second, band);
    seen += cells.empty() ? 0 : 1;
    if (cells.size() > 1) band.kind = kind_of_table(cells, options);
    band.header = row->first;
  }
}

/// Empty columns part tables that stand side by side. But what follows them belongs to the table
/// before, if it shares that table's header row and is no table of the other kind.
std::vector<Band> bands_of(const Grid& grid, const Where& where, const ReadOptions& options) {
  std::set<int> used;
  for (const auto& [number, row] : grid) {
    for (const SheetCell& cell : row) used.insert(cell.column);
  }
  if (used.size() > kMostFields)
    where.fail("more than {} columns; --sheets leaves a sheet out", kMostFields);
  std::vector<Band> runs;
  for (const int column : used) {
    if (runs.empty() || runs.back().columns.back() + 1 < column) runs.emplace_back();
    runs.back().columns.push_back(column);
  }
  std::vector<Band> bands;
  for (Band& run : runs) {
    find_header(grid, options, run);
    Band* const before = bands.empty() ? nullptr : &bands.back();
    const auto has_cell_in = [&](long row, const Band& band) {
      return !cells_in(grid.at(row), band).empty();
    };
    const bool continues =
        before != nullptr && (before->kind ? run.kind.value_or(*before->kind) == before->kind &&
                                                 has_cell_in(before->header, run)
                                           : !run.kind || has_cell_in(run.header, *before));
    if (!continues) {
      bands.push_back(std::move(run));
      continue;
    }
    before->columns.insert(before->columns.end(), run.columns.begin(), run.columns.end());
    if (!before->kind) find_header(grid, options, *before);
  }
  return bands;
}

class WorkbookReader {
 public:
  explicit WorkbookReader(const Source& source)
      : source_(source), options_(source.reading.options), book_(source.text, source.name) {}

  Listed read() {
    for (const Workbook::Sheet& sheet : chosen_sheets()) add_parts(sheet);
    if (parts_.empty()) throw InputError(source_.name + ": the workbook is empty");
    if (std::ranges::none_of(parts_, &Part::is_read)) likeliest_part().is_read = true;
    std::optional<Listed> listed;
    for (const Part& part : parts_) {
      const Source table{part.text, part.name, source_.reading};
      if (!part.is_read) {
        tell_of_skipped(part, table);
        continue;
      }
      if (part.uncalculated > 0) {
        source_.reading.note(table.at(part.uncalculated),
                             "a formula has no saved value, and is read as its text; open the "
                             "workbook in a spreadsheet program, and save it");
      }
      if (part.struck_out > 0) {
        source_.reading.warn(table.at(part.struck_out), "a cell is struck out, and still counts",
                             "delete it or clear its format to settle it");
      }
      Listed own = part.is_matrix ? read_matrix(table) : read_tables(table);
      if (!listed) {
        listed = std::move(own);
      } else if (!listed->complete_with(std::move(own))) {
        table.at(1).fail("a second table of nodes or of links; --sheets says which to read");
      }
    }
    return std::move(listed.value());
  }

 private:
  struct Part {
    std::string name;
    std::string text;
    bool is_matrix = false;
    bool is_table = false;  ///< By its header or its shape.
    bool is_read = false;
    long uncalculated = 0;  ///< The first row with such a formula.
    long struck_out = 0;
    bool names_terminals = false;  ///< Or a limit.
    int rows_of_numbers = 0;
  };

  std::vector<Workbook::Sheet> chosen_sheets() const {
    std::vector<Workbook::Sheet> chosen;
    for (const std::string& name : options_.sheets) {
      const auto found = std::ranges::find_if(
          book_.sheets(), [&](const Workbook::Sheet& one) { return same_word(one.name, name); });
      if (found != book_.sheets().end()) {
        chosen.push_back(*found);
        continue;
      }
      Listing all;
      for (const Workbook::Sheet& one : book_.sheets()) all.add([&] { return cited(one.name); });
      throw InputError(fmt::format("{}: there is no sheet {}; there are {}", source_.name,
                                   cited(name), all.text()));
    }
    return chosen.empty() ? book_.sheets() : chosen;
  }

  void add_parts(const Workbook::Sheet& sheet) {
    const Grid grid = book_.cells(sheet);
    const std::string name = fmt::format("{}[{}]", source_.name, sheet.name);
    const std::vector<Band> bands = bands_of(grid, {name, 1}, options_);
    const bool is_named = !options_.sheets.empty();
    for (const Band& band : bands) {
      Part part{name, text_in(grid, band)};
      text_bytes_ += std::ssize(part.text);
      if (text_bytes_ > kMostFileBytes)
        Where{name, 1}.fail("the tables come to more than the limit of {} MB",
                            kMostFileBytes >> 20);
      part.is_matrix =
          options_.format == "matrix" || (options_.format != "table" && options_.columns.empty() &&
                                          is_matrix({part.text, part.name, source_.reading}));
      part.names_terminals = is_about_terminals(sheet.name);
      part.is_table = part.is_matrix || band.kind;
      part.is_read =
          is_named ? part.is_table || bands.size() == 1 : part.is_table && !sheet.is_hidden;
      for (const auto& [number, row] : grid) survey_row(number, row, band, part);
      parts_.push_back(std::move(part));
    }
  }

  static void survey_row(long number, const std::vector<SheetCell>& row, const Band& band,
                         Part& part) {
    int cells = 0;
    bool has_number = false;
    for (const SheetCell& cell : row) {
      if (!std::ranges::binary_search(band.columns, cell.column)) continue;
      if (++cells == 1)
        part.names_terminals = part.names_terminals || is_about_terminals(cell.text);
      if (cell.is_struck_out && part.struck_out == 0) part.struck_out = number;
      has_number = has_number || cell.kind == SheetCell::Kind::number;
      if (cell.kind == SheetCell::Kind::uncalculated && part.uncalculated == 0)
        part.uncalculated = number;
    }
    part.rows_of_numbers += cells > 1 && has_number ? 1 : 0;
  }

  Part& likeliest_part() { return *std::ranges::max_element(parts_, {}, &Part::rows_of_numbers); }

  void tell_of_skipped(const Part& part, const Source& table) const {
    const long first_row = 1 + static_cast<long>(part.text.find_first_not_of('\n'));
    const bool lacks_a_table = std::ranges::count(parts_, true, &Part::is_read) < 2;
    source_.reading.guess(
        options_.sheets.empty() &&
            (part.is_table || part.names_terminals || (lacks_a_table && part.rows_of_numbers > 1)),
        table.at(first_row),
        part.is_table ? "skipped this hidden sheet"
                      : "skipped cells that have no header of nodes or of links",
        "--sheets settles it, and --node-field or --link-field says what the columns mean");
  }

  const Source& source_;
  const ReadOptions& options_;
  Workbook book_;
  std::vector<Part> parts_;
  std::int64_t text_bytes_ = 0;
};

}  // namespace

Listed read_workbook(const Source& source) { return WorkbookReader(source).read(); }

}  // namespace treecast::io
