#include "formulations/formulation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "graph/tree.hpp"
#include "treecast/error.hpp"

namespace treecast::formulations {

namespace {

constexpr double kMostNonzeros = 2e7;

/// Adds to `arcs`, which hold no tree, those of `spare` that leave it so. Halving finds the few
/// that do not without trying each.
void add_harmless_arcs(const Setting& setting, std::vector<int>& arcs, std::span<const int> spare) {
  if (setting.budget.exhausted()) return;
  const size_t before = arcs.size();
  arcs.insert(arcs.end(), spare.begin(), spare.end());
  if (!tree_within(setting.network, arcs)) return;
  arcs.resize(before);
  if (spare.size() <= 1) return;
  add_harmless_arcs(setting, arcs, spare.first(spare.size() / 2));
  add_harmless_arcs(setting, arcs, spare.subspan(spare.size() / 2));
}

}  // namespace

void refuse_size(const Setting& setting, const std::string& size, double most) {
  throw InputError(
      fmt::format("in full this model has {} rows, and the limit is {:.0f}; {} compact", size, most,
                  setting.network.wireless() ? "'chain-flow' is" : "'chain-flow' and 'flow' are"));
}

void Formulation::expect_nonzeros(double count) {
  if (count <= kMostNonzeros) return;
  throw InputError(
      fmt::format("this model has {:.0f} nonzeros or more, and the limit is {:.0f}; the method "
                  "'auto' builds no such matrix",
                  count, kMostNonzeros));
}

Variable Formulation::continuous(Name name, double lower, double upper, double cost) {
  model.columns.push_back({cost, lower, upper});
  integer.push_back(false);
  buys.push_back(-1);
  column_names.push_back(name);
  return {size_of(model.columns) - 1};
}

Variable Formulation::binary(Name name) {
  const Variable variable = continuous(name, 0, 1);
  integer.back() = true;
  return variable;
}

Variable Formulation::choice(Name name, double cost) {
  const Variable variable = binary(name);
  model.columns.back().cost = cost;
  buys.back() = name.arc;
  return variable;
}

std::vector<Variable> Formulation::arc_choices(const char* symbol, bool paid) {
  std::vector<Variable> variables(setting.network.arc_count());
  for (int a = 0; a < size_of(variables); ++a)
    variables[a] = choice(of_arc(symbol, a), paid ? setting.cost(a) : 0);
  return variables;
}

void Formulation::require(Name name, lp::Row row) {
  if (row.entries.empty() && row.lower <= 0 && row.upper >= 0) return;
  if (model.rows.size() % 256 == 0 && setting.budget.exhausted()) throw OutOfBudget();
  nonzeros_ += size_of(row.entries);
  expect_nonzeros(static_cast<double>(nonzeros_));
  model.rows.push_back(std::move(row));
  row_names.push_back(name);
}

void Formulation::list(const Family& family, lp::Row row) {
  if (family.is_cover) cover_rows.push_back(size_of(model.rows));
  require(Name{.symbol = family.symbol, .serial = size_of(model.rows) + 1}, std::move(row));
}

void Formulation::list_initial_rows() {
  for (const Family& family : families) {
    if (family.initial) family.initial([&](lp::Row row) { list(family, std::move(row)); });
  }
}

void Formulation::list_all_rows() {
  for (const Family& family : families) {
    if (family.size > kMostListedRows)
      refuse_size(setting, fmt::format("{:.7g}", *family.size), kMostListedRows);
  }
  for (const Family& family : families) {
    int count = 0;
    family.enumerate([&](lp::Row row) {
      if (++count > kMostListedRows)
        refuse_size(setting, fmt::format("more than {}", kMostListedRows), kMostListedRows);
      list(family, std::move(row));
    });
  }
  families.clear();
}

std::vector<int> Formulation::bought_arcs(const std::vector<double>& x, double least) const {
  std::vector<int> arcs;
  for (int j = 0; j < size_of(buys); ++j) {
    if (buys[j] >= 0 && x[j] > least) arcs.push_back(buys[j]);
  }
  return arcs;
}

lp::Row Formulation::exclusion(const std::vector<double>& x) const {
  const Network& network = setting.network;
  const auto owner = [&](const Arc& arc) { return network.wireless() ? arc.tail : arc.link; };
  // Otherwise each set of cheap arcs that are of no help would need a row of its own.
  std::vector<int> open = bought_arcs(x);
  std::vector<int> cheapest_first = indices(network.arc_count());
  std::ranges::stable_sort(cheapest_first, {}, [&](int a) { return network.arc(a).cost; });
  add_harmless_arcs(setting, open, cheapest_first);
  std::vector<Cost> paid(std::max(network.node_count(), network.link_count()), -1);
  for (const int a : open) {
    paid[owner(network.arc(a))] = std::max(paid[owner(network.arc(a))], network.arc(a).cost);
  }
  Sum closed;
  for (int j = 0; j < size_of(buys); ++j) {
    if (buys[j] >= 0 && network.arc(buys[j]).cost > paid[owner(network.arc(buys[j]))])
      closed += Variable{j};
  }
  return closed >= 1;
}

}  // namespace treecast::formulations
