#include "io/network/node_amounts.hpp"

#include <algorithm>

#include "io/network/numerals.hpp"
#include "util/containers.hpp"

namespace treecast::io {

NodeAmounts::NodeAmounts(Fields& nodes, Problem& problem) : nodes_(nodes), problem_(problem) {
  read(Meaning::prize, &Node::prize);
  read(Meaning::node_cost, &Node::cost);
}

void NodeAmounts::store(const Read& one) {
  const Records& records = nodes_.records;
  const std::string what = fmt::format("the node's {}", name_of(one.meaning));
  for (int v = 0; v < size_of(records.rows); ++v) {
    problem_.nodes[v].*one.member =
        checked_amount(records.at(records.rows[v]), one.amounts.values[v].value_or(0), what);
  }
  nodes_.take(one.field, name_of(one.meaning), one.amounts.unit_text());
}

void NodeAmounts::read(Meaning meaning, double Node::*member) {
  const Records& records = nodes_.records;
  const std::string what = fmt::format("the node's {}", name_of(meaning));
  std::vector<int> sure = nodes_.candidates(meaning);
  std::erase_if(sure, [&](int field) {
    return !nodes_.stated(meaning) &&
           (nodes_.is_doubtful(field, meaning) || !nodes_.has_number(field));
  });
  if (const int field = nodes_.best_of(sure, meaning); field >= 0) {
    store(read_.emplace_back(
        Read{field, meaning, member, read_amounts(nodes_, field, what, Scale::any, true)}));
  }
  for (const int other : nodes_.stated(meaning) ? std::vector<int>() : nodes_.candidates(meaning)) {
    const bool is_sure = !nodes_.is_doubtful(other, meaning);
    const auto row = std::ranges::find_if(records.rows, [&](const Records::Row& one) {
      const std::string_view cell = one[other];
      return is_nonzero(cell) || (is_sure && !is_missing(cell) && !is_numeral(cell));
    });
    if (row == records.rows.end()) continue;
    return nodes_.reading.warn(records.at(*row),
                               fmt::format("{} is {} here, and is not taken for {}",
                                           nodes_.cite(other), cited((*row)[other]), what),
                               is_numeral((*row)[other]) ? nodes_.state_or_ignore(meaning, other)
                                                         : "write numbers, or settle it with " +
                                                               nodes_.flag_to_ignore(other));
  }
}

void NodeAmounts::match_unit(Unit unit) {
  for (Read& one : read_) {
    const Unit own = one.amounts.unit;
    if (unit.empty()) unit = own;
    if (own.empty() || own.symbol == unit.symbol) continue;
    if (is_convertible(own, unit)) {
      one.amounts.convert_to(unit);
      store(one);
      continue;
    }
    nodes_.reading.warn(nodes_.records.at_header(),
                        fmt::format("{} is in {}, and is added as it is to costs in {}",
                                    nodes_.cite(one.field), own.symbol, unit.symbol),
                        "convert it, or settle it with --field-unit NAME=none");
  }
}

}  // namespace treecast::io
