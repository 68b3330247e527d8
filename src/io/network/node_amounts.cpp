#include "io/network/node_amounts.hpp"

#include <algorithm>

#include "io/network/amounts.hpp"
#include "io/network/numerals.hpp"
#include "util/containers.hpp"

namespace treecast::io {
namespace {

const Records::Row* first_nonzero(const Fields& nodes, int field) {
  const std::vector<Records::Row>& rows = nodes.records.rows;
  const auto row =
      std::ranges::find_if(rows, [&](const Records::Row& one) { return is_nonzero(one[field]); });
  return row == rows.end() ? nullptr : &*row;
}

void read_node_amount(Fields& nodes, Meaning meaning, double Node::*member, Problem& problem) {
  const Records& records = nodes.records;
  const std::string what = fmt::format("the node's {}", name_of(meaning));
  std::vector<int> sure = nodes.candidates(meaning);
  std::erase_if(sure, [&](int field) {
    return !nodes.stated(meaning) &&
           (nodes.is_doubtful(field, meaning) || !nodes.has_number(field));
  });
  if (const int field = nodes.best_of(sure, meaning); field >= 0) {
    const Amounts amounts = read_amounts(nodes, field, what, Scale::any, true);
    for (int v = 0; v < size_of(records.rows); ++v) {
      problem.nodes[v].*member =
          checked_amount(records.at(records.rows[v]), amounts.values[v].value_or(0), what);
    }
    nodes.take(field, name_of(meaning), amounts.unit_text());
  }
  for (const int other : nodes.stated(meaning) ? std::vector<int>() : nodes.candidates(meaning)) {
    if (const Records::Row* row = first_nonzero(nodes, other)) {
      return nodes.reading.warn(records.at(*row),
                                fmt::format("{} is {} here, and is not taken for {}",
                                            nodes.cite(other), cited((*row)[other]), what),
                                nodes.state_or_ignore(meaning, other));
    }
  }
}

}  // namespace

void read_costs_and_prizes(Fields& nodes, Problem& problem) {
  read_node_amount(nodes, Meaning::prize, &Node::prize, problem);
  read_node_amount(nodes, Meaning::node_cost, &Node::cost, problem);
}

}  // namespace treecast::io
