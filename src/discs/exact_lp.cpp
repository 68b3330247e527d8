#include "discs/exact_lp.hpp"

#include <algorithm>

#include "discs/row_bits.hpp"
#include "discs/sides.hpp"
#include "lp/simplex.hpp"

namespace treecast::discs {
namespace {

/// Makes a tree's cost so large that the simplex's tolerances are well within an optimum's.
constexpr double kScale = 8192;

/// Calls `visit(column, coefficient)`.
template <class Visit>
void for_each_entry(RowBits& bits, const Row& row, Visit visit) {
  const IndexRange words = bits.find(row);
  for_each_bit(
      words.size(), [&](int w) { return bits.once(words.first + w); },
      [&](int place) {
        const int w = words.first + place / kWordBits;
        visit(bits.columns()[words.first * kWordBits + place],
              row.is_pair_cut() && (bits.twice(w) & bit_of(place)) != 0 ? 2.0 : 1.0);
      });
}

/// The simplex's first column meets every row, for more than any tree of interest costs.
void catch_up(const NodeLp& lp, lp::Simplex& simplex) {
  const int known = simplex.columns() - 1;
  std::vector<int> all = indices(size_of(lp.columns()));
  RowBits added(lp, {all.begin() + known, all.end()});
  std::vector<lp::Column> columns;
  for (const int column : added.columns())
    columns.push_back({kScale * lp.discs().cost(lp.columns()[column].chain.disc)});
  std::vector<std::vector<lp::Entry>> entries(columns.size());
  for (int i = 0; i < simplex.rows(); ++i) {
    for_each_entry(added, *lp.rows()[i].row, [&](int column, double value) {
      entries[column - known].push_back({i, value});
    });
  }
  simplex.add_columns(columns, std::move(entries));
  RowBits bits(lp, std::move(all));
  while (simplex.rows() < size_of(lp.rows())) {
    const Row& own = *lp.rows()[simplex.rows()].row;
    const auto demand = static_cast<double>(own.demand());
    lp::Row row{{{0, demand}}, demand};
    for_each_entry(bits, own, [&](int column, double value) {
      row.entries.push_back({column + 1, value});
    });
    simplex.add_row(row);
  }
}

}  // namespace

ExactSolve solve_exactly(const Setting& setting, NodeLp& lp, double cutoff, Random& random) {
  constexpr double kNoGain = 1e-13;
  lp::Simplex simplex(lp::Model{.columns = {{kScale * 16 * std::max(cutoff, 1.0)}}});
  const lp::Stop stop{.requested = [&] { return setting.budget.exhausted(); }};
  ExactSolve done;
  for (bool has_grown = true; has_grown;) {
    catch_up(lp, simplex);
    const bool is_solved = simplex.solve(stop) == lp::Outcome::optimal &&
                           simplex.solve(stop, lp::Finish::polished) == lp::Outcome::optimal;
    if (is_solved) {
      const std::vector<double> values = simplex.values();
      for (int j = 1; NodeLp::Column & column : lp.columns()) column.value = values[j++];
      for (int i = 0; const double dual : simplex.duals())
        lp.rows()[i++].multiplier = std::max(dual, 0.0) / kScale;
    }
    done.priced = Pricing(setting, lp, 1).price(-kNoGain, kNoGain);
    if (!is_solved || done.priced.bound > cutoff) break;
    has_grown = false;
    const Support support(lp, kWhole / 100);
    for (RowPtr& row : sides_by_flows(setting, lp, support, 1 - 10 * kWhole, random))
      has_grown = lp.add(std::move(row)) || has_grown;
    for (const Chain& chain : done.priced.chains) has_grown = lp.add(chain) || has_grown;
  }
  lp.count_work(kOperationsPerLpOperation * simplex.work());
  done.iterations = simplex.iterations();
  return done;
}

}  // namespace treecast::discs
