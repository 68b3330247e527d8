// Three columns of numbers may be "id x y", "x y z" or "from to cost". Links name the same nodes
// again and again and hang together; ids do not repeat; and only coordinates have fractions in
// front.

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "io/network/formats/table_header.hpp"
#include "io/network/numerals.hpp"
#include "problem/node_names.hpp"
#include "util/containers.hpp"

namespace treecast::io {
namespace {

struct Guess {
  std::vector<std::string> fields;
  bool is_clear = false;
};

class Shape {
 public:
  explicit Shape(const std::vector<CellRow>& rows) : rows_(rows) {
    for (const CellRow& row : rows) {
      width = std::max(width, row.cells.size());
      firsts_.insert(spelled(row, 0));
    }
  }

  /// Of the rows, those whose cell in this column passes.
  template <class Test>
  double share(size_t column, Test test) const {
    const auto count = std::ranges::count_if(
        rows_, [&](const CellRow& row) { return test(spelled(row, column)); });
    return static_cast<double>(count) / static_cast<double>(rows_.size());
  }
  double share_of_words(size_t column) const {
    return share(column,
                 [](const std::string& cell) { return !cell.empty() && !is_numeral(cell); });
  }
  bool could_hold_ids(size_t column) const {
    return share(column, [](const std::string& cell) {
             return !is_numeral(cell) || std::ranges::all_of(cell, is_digit);
           }) == 1;
  }
  double share_of_new_firsts() const {
    return static_cast<double>(firsts_.size()) / static_cast<double>(rows_.size());
  }
  double share_of_known_seconds() const {
    return share(1, [&](const std::string& cell) { return firsts_.contains(cell); });
  }

  double share_of_loops() const {
    const auto count = std::ranges::count_if(
        rows_, [](const CellRow& row) { return spelled(row, 0) == spelled(row, 1); });
    return static_cast<double>(count) / static_cast<double>(rows_.size());
  }

  /// Whether the first column counts the rows, from 0 or 1.
  bool counts_rows() const {
    const int first = spelled(rows_[0], 0) == "0" ? 0 : 1;
    return std::ranges::equal(
        rows_, indices(size_of(rows_)), {}, [](const CellRow& row) { return spelled(row, 0); },
        [&](int k) { return std::to_string(k + first); });
  }

  /// Whether, as links, the rows would have no loop and leave no node apart.
  bool hangs_together() const {
    std::unordered_map<std::string, int> index;
    std::vector<int> leader = indices(2 * size_of(rows_));
    const auto group = [&](const CellRow& row, size_t column) {
      int node = index.try_emplace(spelled(row, column), size_of(index)).first->second;
      while (leader[node] != node) node = leader[node] = leader[leader[node]];
      return node;
    };
    size_t merges = 0;
    for (const CellRow& row : rows_) {
      if (spelled(row, 0) == spelled(row, 1)) return false;
      const int one = group(row, 0);
      const int other = group(row, 1);
      merges += one != other ? 1 : 0;
      leader[one] = other;
    }
    return merges + 1 == index.size();
  }

  size_t width = 0;

 private:
  static std::string spelled(const CellRow& row, size_t column) {
    return column < row.cells.size()
               ? whole_number_in(row.cells[column]).value_or(row.cells[column])
               : "";
  }

  const std::vector<CellRow>& rows_;
  std::unordered_set<std::string> firsts_;
};

Guess guess_links(const Shape& shape, bool is_clear) {
  // The fourth column is a delay only by convention.
  return {{"from", "to", "cost", "delay"}, is_clear && shape.width < 4};
}

Guess guess_nodes(const Shape& shape, bool is_clear) {
  const bool has_ids =
      shape.width > 3 ||
      (shape.width == 3 && shape.could_hold_ids(0) && shape.share_of_new_firsts() == 1) ||
      (shape.width == 3 && shape.share_of_words(0) > 0);
  if (!has_ids && shape.share_of_words(2) == 0)
    return {{"x", "y", "z"}, is_clear && shape.width == 2};
  if (shape.share_of_words(2) > 0.5) return {{"x", "y", "role"}, false};
  Guess guess{{"id", "x", "y"}, is_clear && (shape.share_of_words(0) > 0 || shape.counts_rows())};
  const auto is_share = [](const std::string& cell) {
    const Numeral numeral = to_numeral(cell).value_or(Numeral{1, 1});
    const double value = numeral.with_point.value_or(numeral.with_comma.value_or(1));
    return value > 0 && value <= 1;
  };
  if (shape.width > 3 && shape.share_of_words(3) == 0 && shape.share(3, is_share) < 1) {
    guess.fields.emplace_back("z");
    guess.is_clear = false;
  }
  if (shape.share(guess.fields.size(), is_numeral) == 0) guess.fields.emplace_back("role");
  return guess;
}

Guess guess_by_shape(const std::vector<CellRow>& rows, const Shape& shape) {
  if (shape.share_of_words(1) > 0.5) return guess_links(shape, true);
  if (!shape.could_hold_ids(0) || !shape.could_hold_ids(1)) return guess_nodes(shape, true);
  const auto is_bare = [](const CellRow& row) {
    return row.cells.size() < 2 || std::ranges::all_of(row.cells[1], is_digit);
  };
  const bool has_bare_seconds = std::ranges::all_of(rows, is_bare);
  // Points on a grid repeat as links do, but many lie on the diagonal.
  if (shape.share_of_loops() >= 0.1 && shape.width < 4)
    return guess_nodes(shape, shape.counts_rows());
  const bool hangs_together = shape.hangs_together();
  const bool repeats = shape.share_of_new_firsts() <= 0.8;
  const double known = shape.share_of_known_seconds();
  if (shape.share_of_words(0) > 0)
    return repeats ? guess_links(shape, false) : guess_nodes(shape, true);
  // Numbered nodes have no neighbour far outside their numbers.
  const auto is_far_outside = [&](const std::string& cell) {
    const double number = to_number(cell).value_or(0);
    return number > 2.0 * size_of(rows) || (number == 0 && rows[0].cells[0] != "0");
  };
  const bool may_be_places = shape.counts_rows() || (shape.width == 2 && !repeats);
  if (may_be_places && known < 0.8 && shape.share(1, is_far_outside) > 0)
    return guess_nodes(shape, !hangs_together);
  if (hangs_together && (repeats || known > 0))
    return guess_links(shape, repeats && has_bare_seconds && known > 0 && shape.width == 3);
  if (has_bare_seconds && (repeats || (shape.width > 2 && shape.share_of_new_firsts() < 1)))
    return guess_links(shape, false);
  return guess_nodes(shape,
                     !hangs_together && (shape.width > 2 || known == 0 || !has_bare_seconds));
}

}  // namespace

std::vector<std::string> guess_header(const std::vector<CellRow>& rows, const Source& source) {
  const Where where = source.at(rows.front().line);
  const Shape shape(rows);
  Guess guess = guess_by_shape(rows, shape);
  if (shape.width > guess.fields.size())
    where.fail("it is ambiguous what column {} holds: {}", guess.fields.size() + 1, kHeaderAdvice);
  guess.fields.resize(shape.width);
  source.reading.guess(
      !guess.is_clear, where,
      fmt::format("no header; the columns are read as {}", fmt::join(guess.fields, ", ")),
      fmt::format("--columns {} settles it, or names them otherwise",
                  fmt::join(guess.fields, ",")));
  return guess.fields;
}

}  // namespace treecast::io
