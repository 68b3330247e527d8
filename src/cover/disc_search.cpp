#include "cover/disc_search.hpp"

#include "cover/method.hpp"

namespace treecast::cover {

discs::Search::Input input_from(const Run& run, Presolved& presolved) {
  const Expansion& expansion = presolved.model().expansion();
  const int nodes = run.network().node_count();
  discs::Search::Input input{.powers = std::vector<std::vector<Cost>>(nodes)};
  for (const ColumnId j : expansion.columns()) {
    if (expansion.is_alive(j))
      input.powers[expansion.tail_of(j)].push_back(expansion.column(j).cost);
  }
  const Ascent& ascent = presolved.ascent().latest();
  for (const Ascent::Row& row : ascent.rows) {
    discs::ChargedSide& side = input.sides.emplace_back(discs::ChargedSide{{}, row.multiplier});
    for (const CopyId c : ascent.side_of(row)) side.nodes.push_back(expansion.copy(c).node);
  }
  discs::keep_worthiest(input.sides, 200'000 + 10.0 * nodes);
  if (const DebugSolution* known = presolved.debug_solution()) {
    input.known_powers.assign(nodes, -1);
    for (const ColumnId j : known->columns("the presolve"))
      input.known_powers[expansion.tail_of(j)] = expansion.column(j).cost;
  }
  return input;
}

DiscSearch::DiscSearch(Run& run, Presolved& presolved, const mip::Settings& settings)
    : run_(run), settings_(settings), search_(run, input_from(run, presolved), solve) {}

mip::Effort DiscSearch::effort() const {
  const discs::Tally& tally = search_.tally();
  return {.nodes = search_.nodes(),
          .iterations = tally.iterations,
          .work = tally.work / discs::kOperationsPerLpOperation,
          .most_rows = tally.most_rows};
}

void DiscSearch::report(Progress::Cause cause) const {
  const Statistics& done = run_.statistics();
  const discs::Tally& tally = search_.tally();
  run_.reporter().report({cause, run_.budget().seconds(), done.nodes + search_.nodes(),
                          search_.open_nodes(), done.iterations + tally.iterations, tally.most_rows,
                          search_.columns(), run_.incumbent().bound(), run_.incumbent().cost()});
}

bool DiscSearch::must_stop() {
  if (!search_.has_open_nodes() || run_.is_over()) return true;
  const double work = effort().work;
  const std::int64_t finished = search_.is_at_root() ? 0 : search_.nodes();
  if (work > settings_.work_limit || (settings_.node_limit && finished >= *settings_.node_limit)) {
    run_.statistics().stopped_by = Status::node_limit;
    return true;
  }
  return settings_.concurrent_solver && settings_.concurrent_solver(work);
}

void DiscSearch::hand_over_statistics() {
  Statistics& done = run_.statistics();
  const discs::Tally& tally = search_.tally();
  if (done.nodes == 0) done.root_bound = search_.root_bound();
  done.nodes += search_.nodes();
  done.iterations += tally.iterations;
  done.work += effort().work;
  done.rows = std::max(done.rows, tally.most_rows);
  done.columns = std::max(done.columns, search_.columns());
  done.count("estimated rounds", tally.rounds);
  done.count("cover rows", tally.cover_rows);
  done.count("chains", tally.chains);
  if (tally.pair_cuts > 0) done.count("right-hand-side-2 cuts", tally.pair_cuts);
}

bool DiscSearch::advance(const std::function<bool()>& should_pause) {
  while (!must_stop()) {
    if (should_pause()) return false;
    const Cost best = run_.incumbent().cost();
    search_.step(settings_.node_limit ? *settings_.node_limit - search_.nodes()
                                      : std::numeric_limits<std::int64_t>::max());
    report(run_.incumbent().cost() < best ? Progress::Cause::solution
           : search_.is_at_root()         ? Progress::Cause::round
                                          : Progress::Cause::node);
  }
  hand_over_statistics();
  return true;
}

}  // namespace treecast::cover
