#include "cover/unlimited_search.hpp"

#include <fmt/format.h>

#include <algorithm>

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

/// A tree that is cheaper than the run's bound shows that the limit binds.
bool UnlimitedSearch::is_of_use() const {
  const std::optional<std::int64_t> most_nodes = run_.budget().limits().nodes;
  return inner_ && !has_ended_ && !run_.is_over() && inner_->incumbent().tree() &&
         inner_->incumbent().cost() >= run_.incumbent().bound() &&
         (!most_nodes || counted_.nodes < *most_nodes);
}

bool UnlimitedSearch::is_nearly_in_time() const {
  // The first tree is a greedy one, and strays more than the optimum does.
  return lateness_ <= (preparation_ ? parameters_.lead_lateness : parameters_.greedy_lateness);
}

void UnlimitedSearch::repair(const Tree& tree) {
  if (!repairer_) {
    repairer_.emplace(run_.network(), windows_.emplace(run_.network()), parameters_, run_.budget(),
                      run_.config().seed);
  }
  if (!repairer_->start_from(tree.arcs)) return;
  if (run_.config().switches.local_search) {
    repairer_->improve(parameters_.repair_sweeps, static_cast<std::int64_t>(parameters_.sweep_work),
                       tree.cost);
  }
  run_.offer(repairer_->best().arcs);
}

void UnlimitedSearch::pass_on() {
  const Incumbent& best = inner_->incumbent();
  const Cost before = run_.incumbent().cost();
  if (best.is_proved() || best.cost() < passed_on_) {
    run_.offer(best.tree()->arcs, best.is_proved() ? FoundBy::exact : FoundBy::heuristic);
    lateness_ = lateness_of(run_.network(), *best.tree());
    if (lateness_ > 1 && best.cost() < std::min(passed_on_, before)) repair(*best.tree());
    passed_on_ = best.cost();
  }
  run_.raise_bound(best.bound());
  if (search_) {
    const mip::Effort effort = search_->effort();
    run_.statistics().iterations += effort.iterations - counted_.iterations;
    run_.statistics().count("nodes without the limit", effort.nodes - counted_.nodes);
    counted_ = effort;
  }
  if (!is_beside_search_)
    report_progress(
        run_, run_.incumbent().cost() < before ? Progress::Cause::solution : Progress::Cause::node);
}

void UnlimitedSearch::advance(const std::function<bool()>& should_pause) {
  if (!is_of_use() || should_pause()) return;
  const Cost bound_before = run_.incumbent().bound();
  if (!preparation_) {
    preparation_.emplace(*inner_, 1);
    has_ended_ = preparation_->presolved() == nullptr;
    pass_on();
  }
  while (is_of_use() && !should_pause()) {
    if (Presolved* presolved = preparation_->presolved(); !search_) {
      has_ended_ = presolved == nullptr || !prepare_lp(*inner_, *presolved);
      if (!has_ended_)
        search_.emplace(*inner_, *presolved, settings_for(*inner_, presolved->model()));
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
  advance([&] { return !is_nearly_in_time(); });
}

bool UnlimitedSearch::finds_limit_loose() {
  if (!inner_ || !network_.wireless()) return false;
  const auto looks_loose = [&] {
    const Cost unlimited = inner_->incumbent().cost();
    const Cost price = run_.incumbent().cost() - unlimited;
    const std::optional<Cost> root = search_ ? search_->root_bound() : std::nullopt;
    return price <= (root ? parameters_.loose_gap_share * (unlimited - *root)
                          : parameters_.loose_price * unlimited);
  };
  // Its first nodes often find a far better tree, which shows the limit's true price.
  advance([&] { return !looks_loose() || counted_.nodes > parameters_.loose_nodes; });
  lead();
  return search_ && search_->root_bound() && looks_loose();
}

bool UnlimitedSearch::keep_up(double limited_work) {
  is_beside_search_ = true;
  const double share = parameters_.unlimited_share * limited_work;
  advance([&] {
    return !is_nearly_in_time() &&
           share <= counted_.work + parameters_.unlimited_presolve_work * network_.arc_count();
  });
  return run_.is_over();
}

}  // namespace treecast::cover
