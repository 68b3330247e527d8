#include "io/network/formats/bare_table.hpp"

#include <algorithm>
#include <unordered_set>

#include "io/network/formats/table_body.hpp"
#include "io/network/formats/table_header.hpp"
#include "io/network/numerals.hpp"
#include "util/containers.hpp"

namespace treecast::io {
namespace {

class BareTable {
 public:
  BareTable(std::vector<CellRow> rows, char delimiter, const Source& source)
      : source_(source),
        options_(source.reading.options),
        delimiter_(delimiter),
        rows_(std::move(rows)) {}

  Listed read() {
    drop_titles();
    const bool has_index = options_.columns.empty() && drop_numbered_header();
    Records records(source_.name, rows_.front().line);
    records.delimiter = delimiter_;
    records.fields = options_.columns;
    if (records.fields.empty()) {
      std::vector<CellRow> plain;
      std::ranges::copy_if(rows_, std::back_inserter(plain),
                           [](const CellRow& row) { return !row.is_comment; });
      if (plain.empty()) plain = rows_;
      for (CellRow& row : plain)
        row.cells.erase(row.cells.begin(), row.cells.begin() + (has_index ? 1 : 0));
      records.fields = guess_header(plain, source_);
      if (has_index) records.fields.insert(records.fields.begin(), "");
    }
    const std::optional<Table> kind = kind_of_table(records.fields, options_);
    if (!kind)
      records.at_header().fail(
          "the columns are neither a node table's, such as id,x,y, nor a link table's, such as "
          "from,to,cost");
    fill_table(records, std::move(rows_), false, source_.reading);
    Listed listed;
    (kind == Table::nodes ? listed.nodes : listed.links) = std::move(records);
    return listed;
  }

 private:
  void doubt_first_pair(const CellRow& first) const {
    if (shares_a_name(rows_, first)) return;
    source_.reading.warn(source_.at(first.line),
                         "this line is read as a link, and could be a header",
                         "write the header as 'from,to' to settle it");
  }

  /// Drops what stands above the first row of data.
  void drop_titles() {
    const bool has_columns = !options_.columns.empty();
    const auto is_data = [](const CellRow& row) {
      return (!row.is_comment || row.may_be_name) && numbers_after_first(row) > 0;
    };
    auto first = std::ranges::find_if(rows_, is_data);
    if (first == rows_.end() && (has_columns || is_list_of_pairs(rows_))) {
      first = std::ranges::find(rows_, false, &CellRow::is_comment);
      if (!has_columns) doubt_first_pair(*first);
      if (first != rows_.end() && has_columns && kind_of_table(first->cells, options_)) ++first;
    }
    if (first == rows_.end()) {
      source_.at(rows_.empty() ? 1 : rows_.front().line)
          .fail("not a network in any format that treecast reads: {}",
                fmt::join(network_formats(), ", "));
    }
    const auto title = std::find_if(std::make_reverse_iterator(first), rows_.rend(),
                                    [](const CellRow& row) { return !row.is_comment; });
    if (title != rows_.rend() && title->cells.size() == first->cells.size() && !has_columns) {
      source_.at(title->line)
          .fail(
              "this header is not recognised: a node table needs x and y, or latitude and "
              "longitude; a link table needs from and to. "
              "--columns, --node-field or --link-field says which is which");
    }
    if (title != rows_.rend()) {
      const bool could_be_a_link =
          title->cells.size() == 2 && !has_columns && shares_a_name(rows_, *title);
      source_.reading.guess(
          could_be_a_link, source_.at(title->line),
          has_columns ? "skipped as a title or header" : "skipped as a title",
          "if it is a link, give it a cost as the others have; if not, put # before it");
    }
    rows_.erase(rows_.begin(), first);
  }

  /// Given no names, pandas writes "0,1,2" as a header, which may also be a link. Returns whether
  /// an index column stands in front.
  bool drop_numbered_header() {
    const std::vector<std::string> first = rows_.front().cells;
    const int skipped = first[0].empty() ? 1 : 0;
    for (int k = skipped; k < size_of(first); ++k) {
      if (first[k] != std::to_string(k - skipped)) return false;
    }
    const auto lacks_cells = [&](const CellRow& row) { return size_of(row.cells) < 2 + skipped; };
    if (rows_.size() < 2 || std::ranges::any_of(rows_, lacks_cells)) return false;
    const auto all_below = [&](auto test) {
      return std::all_of(rows_.begin() + 1, rows_.end(), [&](const CellRow& row) {
        return test(row.cells[skipped]) && test(row.cells[skipped + 1]);
      });
    };
    const Where where = source_.at(rows_.front().line);
    if (skipped == 1 ||
        all_below([](const std::string& cell) { return !std::ranges::all_of(cell, is_digit); })) {
      source_.reading.note(where, "skipped as a header that only numbers the columns");
      rows_.erase(rows_.begin());
    } else if (delimiter_ != ' ' &&
               all_below([](const std::string& cell) { return cell != "0"; })) {
      source_.reading.warn(
          where, "this line is read as data, and could be a header that numbers the columns",
          "delete it if it is, or settle it with --columns");
    }
    return skipped == 1;
  }

  const Source& source_;
  const ReadOptions& options_;
  char delimiter_;
  std::vector<CellRow> rows_;
};

}  // namespace

Listed read_bare_table(std::vector<CellRow> rows, char delimiter, const Source& source) {
  return BareTable(std::move(rows), delimiter, source).read();
}

std::ptrdiff_t numbers_after_first(const CellRow& row) {
  return std::count_if(row.cells.begin() + 1, row.cells.end(), is_numeral);
}

bool is_list_of_pairs(const std::vector<CellRow>& rows) {
  std::unordered_set<std::string_view> names;
  size_t count = 0;
  for (const CellRow& row : rows) {
    if (row.is_comment) continue;
    if (row.cells.size() != 2) return false;
    names.insert(row.cells.begin(), row.cells.end());
    count += 2;
  }
  return names.size() < count;
}

bool shares_a_name(const std::vector<CellRow>& rows, const CellRow& pair) {
  return std::ranges::any_of(rows, [&](const CellRow& row) {
    return &row != &pair && std::ranges::find_first_of(row.cells, pair.cells) != row.cells.end();
  });
}

}  // namespace treecast::io
