#include "cover/unlimited_search.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cover/method.hpp"
#include "cover/primal/few_relays.hpp"
#include "heuristics/bip.hpp"
#include "run/outcome.hpp"

namespace treecast::cover {
namespace {

Network without_limit(const Network& network) {
  std::vector<Arc> arcs = network.arcs();
  for (Arc& arc : arcs) arc.time = 0;
  std::vector<Time> deadlines = network.deadlines();
  for (const int node : network.destinations()) deadlines[node] = 0;
  return {std::move(arcs), network.source(), std::move(deadlines), network.wireless()};
}

std::vector<int> greedy_tree(const Run& run) {
  const Network& network = run.network();
  if (network.wireless()) return heuristics::bip(network);
  const Windows windows(network);
  heuristics::LocalSearch search(network, windows, run.config().parameters(network), run.budget(),
                                 run.config().seed);
  return search.construct({}, 0) ? search.best().arcs : std::vector<int>{};
}

/// The largest ratio of a destination's arrival to its deadline, through what the tree opens.
double lateness_of(const Network& network, const Tree& tree) {
  const std::vector<Time> arrival = fastest_paths_within(network, tree.arcs).distance;
  double worst = 0;
  for (const int node : network.destinations()) {
    worst = std::max(worst, static_cast<double>(arrival[node]) /
                                std::max(static_cast<double>(network.deadline(node)), 1.0));
  }
  return worst;
}

}  // namespace

UnlimitedSearch::UnlimitedSearch(Run& run)
    : run_(run),
      parameters_(run.config().parameters(run.network())),
      budget_(run.budget().inner()) {
  if (!run.network().timed() || !run.config().switches.unlimited_search || run.config().relax ||
      run.budget().exhausted())
    return;
  network_ = without_limit(run.network());
  inner_.emplace(network_, run.config(), budget_, run.reporter().redirected(nullptr));
  inner_->offer(greedy_tree(*inner_));
  if (inner_->incumbent().tree())
    lateness_ = lateness_of(run.network(), *inner_->incumbent().tree());
}

bool UnlimitedSearch::can_go_on() const {
  return inner_ && inner_->incumbent().tree() && !has_ended_ && !run_.is_over();
}

bool UnlimitedSearch::is_due(double limited_work) const {
  // Its bound never passes its best tree's cost.
  if (inner_->incumbent().cost() <= run_.incumbent().bound()) return false;
  if (lateness_ <= 1) return true;
  if (is_large_with_limit(run_) && !(search_ && search_->root_bound())) return true;
  // The first tree is a greedy one, and strays more than the optimum does.
  if (lateness_ <= (preparation_ ? parameters_.lead_lateness : parameters_.greedy_lateness))
    return counted_.work < parameters_.lead_work + limited_work;
  return counted_.work + parameters_.unlimited_presolve_work * network_.arc_count() <
         parameters_.unlimited_share * limited_work;
}

/// On a large network that takes seconds, and a tree that is far too late keeps little.
bool UnlimitedSearch::is_worth_repairing() const {
  return !is_large_with_limit(run_) || lateness_ <= parameters_.greedy_lateness;
}

void UnlimitedSearch::pass_on() {
  const Incumbent& best = inner_->incumbent();
  const Cost before = run_.incumbent().cost();
  if (best.is_proved() || best.cost() < passed_on_) {
    run_.offer(best.tree()->arcs, best.is_proved() ? FoundBy::exact : FoundBy::heuristic);
    lateness_ = lateness_of(run_.network(), *best.tree());
    if (lateness_ > 1 && best.cost() < std::min(passed_on_, before) && is_worth_repairing()) {
      if (!repairer_) repairer_.emplace(run_);
      repairer_->repair(best.tree()->arcs);
    }
    passed_on_ = best.cost();
  }
  run_.raise_bound(best.bound());
  if (search_) {
    const mip::Effort effort = search_->effort();
    run_.statistics().iterations += effort.iterations - counted_.iterations;
    run_.statistics().count("nodes without the limit", effort.nodes - counted_.nodes);
    counted_ = effort;
  }
  const bool is_better = run_.incumbent().cost() < before;
  if (!is_beside_search_)
    report_progress(run_, is_better ? Progress::Cause::solution : Progress::Cause::node);
}

/// False if there is nothing left to search.
bool UnlimitedSearch::begin_search(Presolved& presolved) {
  if (!prepare_lp(*inner_, presolved)) return false;
  mip::Settings settings = settings_for(*inner_, presolved.model());
  settings.node_limit = run_.budget().limits().nodes;
  search_.emplace(*inner_, presolved, std::move(settings));
  return true;
}

void UnlimitedSearch::advance(const std::function<bool()>& should_pause) {
  if (!can_go_on() || should_pause()) return;
  const Cost bound_before = run_.incumbent().bound();
  if (!preparation_) {
    preparation_.emplace(*inner_, 1, solve);
    has_ended_ = preparation_->presolved() == nullptr;
    pass_on();
  }
  while (can_go_on() && !should_pause()) {
    if (Presolved* presolved = preparation_->presolved(); !search_) {
      has_ended_ = presolved == nullptr || !begin_search(*presolved);
    } else {
      // One round, node or turn of the lanes at a time.
      has_ended_ = search_->advance([&] { return search_->effort().work > counted_.work; });
    }
    pass_on();
  }
  tell(bound_before);
}

void UnlimitedSearch::tell(Cost bound_before) const {
  const Reporter& reporter = run_.reporter();
  const Incumbent& best = inner_->incumbent();
  if (best.is_proved()) {
    reporter.note(fmt::format("without the limit, the optimum is {:.12g}{}", best.cost(),
                              lateness_ <= 1 ? ", and it meets the limit" : ""));
  }
  const Cost bound = run_.incumbent().bound();
  if (bound <= bound_before || !reporter.wants(Step::Kind::bound)) return;
  reporter.tell({.kind = Step::Kind::bound,
                 .text = fmt::format("The same network without its limit gives the bound {:.12g}: "
                                     "a limit can only take trees away.",
                                     bound),
                 .value = bound});
}

void UnlimitedSearch::lead() {
  advance([&] { return !is_due(0); });
}

bool UnlimitedSearch::finds_limit_loose(const CoverModel& limited) {
  if (!inner_ || !network_.wireless() ||
      limited.expansion().living_columns() < parameters_.loose_columns)
    return false;
  const auto looks_loose = [&] {
    const Cost unlimited = inner_->incumbent().cost();
    const Cost price = run_.incumbent().cost() - unlimited;
    const std::optional<Cost> root = search_ ? search_->plain_root_bound() : std::nullopt;
    return price <= (root ? parameters_.loose_gap_share * (unlimited - *root)
                          : parameters_.loose_price * unlimited);
  };
  // Its first nodes often find a far better tree, which shows the limit's true price.
  advance([&] { return !looks_loose() || counted_.nodes > parameters_.loose_nodes; });
  lead();
  return search_ && search_->plain_root_bound() && looks_loose();
}

bool UnlimitedSearch::keep_up(double limited_work) {
  is_beside_search_ = true;
  advance([&] { return !is_due(limited_work); });
  return run_.is_over();
}

void UnlimitedSearch::conclude() {
  Statistics& done = run_.statistics();
  if (!search_ || done.nodes > 0) return;
  done.nodes = counted_.nodes;
  done.rows = counted_.most_rows;
  done.root_bound = search_->root_bound();
}

}  // namespace treecast::cover
