#include "cover/model/local_rows.hpp"

#include <algorithm>

#include "cover/model/cover_row.hpp"

namespace treecast::cover {
namespace {

constexpr int kBalance = -1;

/// As a row >= 0. `leaving` is a supply row's arc, or `kBalance`.
class LocalRule : public mip::RowRule {
 public:
  LocalRule(const Expansion& expansion, int node, int leaving, Time threshold)
      : expansion_(expansion), node_(node), leaving_(leaving), threshold_(threshold) {}

  void fill(std::span<lp::Entry> entries) const override {
    for (lp::Entry& entry : entries) entry.value = coefficient(column_of(entry));
  }

  double coefficient(ColumnId column) const {
    const Network& network = expansion_.network();
    const int a = expansion_.column(column).arcs.first;
    const Arc& arc = network.arc(a);
    const Time departure = expansion_.copy(expansion_.column(column).copy).time;
    const bool enters = arc.head == node_;
    const bool is_early = departure + (enters ? arc.time : 0) < threshold_;
    if (leaving_ == kBalance) return is_early ? 0 : enters ? -1 : 1;
    if (!is_early) return 0;
    if (enters) return arc.tail == network.arc(leaving_).head ? 0 : 1;
    return a == leaving_ ? -1 : 0;
  }

  /// Whether a column that is not in the row now could have a child that is.
  bool may_join(ColumnId column) const {
    return leaving_ == kBalance && expansion_.tail_of(column) != node_;
  }

 private:
  const Expansion& expansion_;
  int node_;
  int leaving_;
  Time threshold_;
};

mip::Cut local_row(const Expansion& expansion, int node, int leaving, Time threshold) {
  const CopyGraph& graph = expansion.graph();
  auto rule = std::make_shared<LocalRule>(expansion, node, leaving, threshold);
  lp::Row row{.lower = 0};
  for (const CopyId c : expansion.copies_of(node)) {
    for (const std::span<const CopyArc> arcs : {graph.into(c), graph.from(c)}) {
      for (const CopyArc& way : arcs) {
        const double value = rule->coefficient(way.column);
        if (value != 0 || rule->may_join(way.column))
          row.entries.push_back(entry_of(way.column, value));
      }
    }
  }
  return {mip::segmented(std::move(row)), rule, kLocal};
}

void add_supply_row(const Expansion& expansion, ColumnValues x, int a, double least_violation,
                    std::vector<mip::Cut>& cuts) {
  const Arc& arc = expansion.network().arc(a);
  const CopyGraph& graph = expansion.graph();
  double shortfall = 0;
  double worst = least_violation;
  CopyId worst_copy;
  for (const CopyId c : expansion.copies_of(arc.tail)) {
    for (const CopyArc& way : graph.from(c)) shortfall += way.arc == a ? x[way.column] : 0;
    for (const CopyArc& way : graph.into(c)) {
      shortfall -= expansion.copy(way.from).node == arc.head ? 0 : x[way.column];
    }
    if (shortfall <= worst) continue;
    worst = shortfall;
    worst_copy = c;
  }
  if (!worst_copy.exists()) return;
  cuts.push_back(local_row(expansion, arc.tail, a, expansion.end_of(worst_copy)));
}

void add_balance_row(const Expansion& expansion, ColumnValues x, int node, double least_violation,
                     std::vector<mip::Cut>& cuts) {
  const CopyGraph& graph = expansion.graph();
  double surplus = 0;
  double worst = least_violation;
  CopyId worst_copy;
  const std::vector<CopyId>& copies = expansion.copies_of(node);
  for (auto c = copies.rbegin(); c != copies.rend(); ++c) {
    for (const CopyArc& way : graph.into(*c)) surplus += x[way.column];
    for (const CopyArc& way : graph.from(*c)) surplus -= x[way.column];
    if (surplus <= worst) continue;
    worst = surplus;
    worst_copy = *c;
  }
  if (worst_copy.exists())
    cuts.push_back(local_row(expansion, node, kBalance, expansion.copy(worst_copy).time));
}

}  // namespace

std::vector<mip::Cut> local_rows(const Expansion& expansion, ColumnValues x,
                                 double least_violation) {
  const Network& network = expansion.network();
  std::vector<char> in_use(network.arc_count(), 0);
  for (const ColumnId j : x.ids()) {
    if (x[j] > least_violation) in_use[expansion.column(j).arcs.first] = 1;
  }
  std::vector<mip::Cut> cuts;
  for (int node = 0; node < network.node_count(); ++node) {
    if (node == network.source()) continue;
    for (const int a : network.out(node)) {
      if (in_use[a]) add_supply_row(expansion, x, a, least_violation, cuts);
    }
    if (!network.is_destination(node)) add_balance_row(expansion, x, node, least_violation, cuts);
  }
  return cuts;
}

}  // namespace treecast::cover
