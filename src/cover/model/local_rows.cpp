#include "cover/model/local_rows.hpp"

#include <algorithm>

#include "cover/model/cover_row.hpp"

namespace treecast::cover {
namespace {

constexpr double kWorthAdding = 1e-3;
constexpr int kBalance = -1;

/// As a row >= 0. `leaving` is a supply row's arc, or `kBalance`.
class LocalRule : public mip::RowRule {
 public:
  LocalRule(const Expansion& expansion, int node, int leaving, Time threshold)
      : expansion_(expansion), node_(node), leaving_(leaving), threshold_(threshold) {}

  void fill(std::span<lp::Entry> entries) const override {
    for (lp::Entry& entry : entries) entry.value = coefficient(entry.index);
  }

  double coefficient(int column) const {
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
  bool may_join(int column) const {
    return leaving_ == kBalance && expansion_.node_of_column(column) != node_;
  }

 private:
  const Expansion& expansion_;
  int node_;
  int leaving_;
  Time threshold_;
};

mip::Cut local_row(const Expansion& expansion, int node, int leaving, Time threshold) {
  auto rule = std::make_shared<LocalRule>(expansion, node, leaving, threshold);
  mip::Cut cut{.row = {.lower = 0}, .rule = rule, .family = kLocal};
  for (const int c : expansion.copies_of(node)) {
    for (const std::span<const CopyArc> hops : {expansion.arcs_into(c), expansion.arcs_from(c)}) {
      for (const CopyArc& hop : hops) {
        const double value = rule->coefficient(hop.column);
        if (value != 0 || rule->may_join(hop.column))
          cut.row.entries.push_back({hop.column, value});
      }
    }
  }
  std::ranges::sort(cut.row.entries, {}, &lp::Entry::index);
  return cut;
}

void add_supply_row(const Expansion& expansion, const std::vector<double>& x, int a,
                    std::vector<mip::Cut>& cuts) {
  const Arc& arc = expansion.network().arc(a);
  double shortfall = 0;
  double worst = kWorthAdding;
  int worst_copy = -1;
  for (const int c : expansion.copies_of(arc.tail)) {
    for (const CopyArc& hop : expansion.arcs_from(c)) shortfall += hop.arc == a ? x[hop.column] : 0;
    for (const CopyArc& hop : expansion.arcs_into(c)) {
      shortfall -= expansion.copy(hop.from).node == arc.head ? 0 : x[hop.column];
    }
    if (shortfall <= worst) continue;
    worst = shortfall;
    worst_copy = c;
  }
  if (worst_copy < 0) return;
  const int next = expansion.copy(worst_copy).next;
  cuts.push_back(local_row(expansion, arc.tail, a, next >= 0 ? expansion.copy(next).time : kNever));
}

void add_balance_row(const Expansion& expansion, const std::vector<double>& x, int node,
                     std::vector<mip::Cut>& cuts) {
  double surplus = 0;
  double worst = kWorthAdding;
  int worst_copy = -1;
  const std::vector<int>& copies = expansion.copies_of(node);
  for (auto c = copies.rbegin(); c != copies.rend(); ++c) {
    for (const CopyArc& hop : expansion.arcs_into(*c)) surplus += x[hop.column];
    for (const CopyArc& hop : expansion.arcs_from(*c)) surplus -= x[hop.column];
    if (surplus <= worst) continue;
    worst = surplus;
    worst_copy = *c;
  }
  if (worst_copy >= 0)
    cuts.push_back(local_row(expansion, node, kBalance, expansion.copy(worst_copy).time));
}

}  // namespace

std::vector<mip::Cut> local_rows(const Expansion& expansion, const std::vector<double>& x) {
  const Network& network = expansion.network();
  std::vector<char> in_use(network.arc_count(), 0);
  for (int j = 0; j < size_of(x); ++j) {
    if (x[j] > kWorthAdding) in_use[expansion.column(j).arcs.first] = 1;
  }
  std::vector<mip::Cut> cuts;
  for (int node = 0; node < network.node_count(); ++node) {
    if (node == network.source()) continue;
    for (const int a : network.out(node)) {
      if (in_use[a]) add_supply_row(expansion, x, a, cuts);
    }
    if (!network.is_destination(node)) add_balance_row(expansion, x, node, cuts);
  }
  return cuts;
}

}  // namespace treecast::cover
