#include "cover/root_search.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "reduce/prize_graph.hpp"
#include "transform/root_cases.hpp"
#include "util/words.hpp"

namespace treecast::cover {
namespace {

/// Passes on what one case tells, with the bound and the best tree of the whole.
class CaseObserver : public Observer {
 public:
  CaseObserver(const Run& whole, Cost bound_of_rest, bool has_notes)
      : whole_(whole), bound_of_rest_(bound_of_rest), has_notes_(has_notes) {}

  void on_note(std::string_view text) override {
    if (has_notes_) whole_.reporter().note(std::string(text));
  }
  void on_progress(const Progress& own) override {
    const Incumbent& best = whole_.incumbent();
    Progress progress = own;
    if (progress.cause == Progress::Cause::solution && progress.best >= best.cost()) return;
    progress.best = std::min(own.best.value_or(kInfiniteCost), best.cost());
    progress.bound =
        std::max(std::min({own.bound.value_or(0), bound_of_rest_, best.cost()}), best.bound());
    whole_.reporter().report(progress);
  }
  bool wants(Step::Kind kind) const override { return whole_.reporter().wants(kind); }
  void on_step(const Step& step) override { whole_.reporter().tell(step); }

 private:
  const Run& whole_;
  Cost bound_of_rest_;
  bool has_notes_;
};

class RootSearch {
 public:
  RootSearch(Run& run, ExactMethod solve)
      : run_(run),
        instance_(run.reporter().instance()),
        problem_(instance_.problem()),
        solve_(solve),
        case_{.is_outside = std::vector<char>(problem_.nodes.size(), 0),
              .has_link = std::vector<char>(problem_.links.size(), 1)} {
    if (!run.config().switches.prize_tests || !reduce::PrizeGraph::fits(problem_)) return;
    graph_.emplace(problem_);
    graph_->remove_long_links(run.config().parameters(run.network()).prize_walk_scans,
                              run.budget());
    case_.has_link = graph_->kept_links();
    tell_removed_links();
  }

  void solve_rooted() {
    if (graph_) case_.served = graph_->implied_by(std::nullopt);
    const ReducedNetwork reduced = network_of(instance_, case_);
    if (Audit* audit = run_.audit()) {
      audit->follow(reduced, "the prize tests");
      return solve_(run_);
    }
    run_.offer(arcs_to_destinations(run_.network(), fastest_paths(run_.network()).parent));
    run_.raise_bound(solve_case(reduced, kInfiniteCost));
  }

  void solve_unrooted() {
    const bool starts_anywhere = reduce::PrizeGraph::fits(problem_) && !problem_.leaf_destinations;
    std::vector<int> roots =
        starts_anywhere ? optional_destinations(problem_) : indices(size_of(problem_.nodes));
    std::ranges::stable_sort(roots, {}, [&](int node) {
      return problem_.nodes[node].cost - problem_.nodes[node].prize;
    });
    run_.offer(instance_.arcs_of(empty_tree()));
    Cost bound_of_done = kInfiniteCost;
    Cost missed = 0;
    for (const int root : roots) {
      if (case_.is_outside[root]) continue;
      run_.raise_bound(std::min(bound_of_done, missed));
      if (run_.is_over() || run_.statistics().stopped_by == Status::node_limit) return;
      if (missed >= run_.incumbent().cost()) break;
      case_.root = root;
      case_.most_cost = run_.incumbent().cost();
      if (starts_anywhere) case_.served = graph_ ? graph_->implied_by(root) : std::vector{root};
      const ReducedNetwork reduced = network_of(instance_, case_);
      const Cost missed_here = missed;
      if (starts_anywhere) missed += leave_out(root);
      const Cost bound = solve_case(reduced, std::min(bound_of_done, missed));
      bound_of_done = std::min(bound_of_done, std::max(bound, missed_here));
      run_.statistics().count("roots", 1);
    }
    run_.raise_bound(bound_of_done);
  }

 private:
  Result empty_tree() const {
    std::vector<std::string> skipped;
    for (const int node : optional_destinations(problem_))
      skipped.push_back(problem_.nodes[node].id);
    return {.skipped = std::move(skipped)};
  }

  /// Returns the prizes that this loses.
  Cost leave_out(int root) {
    Cost prizes = 0;
    for (const int node : graph_ ? graph_->exclude(root) : std::vector{root}) {
      case_.is_outside[node] = 1;
      prizes += problem_.nodes[node].prize;
    }
    return prizes;
  }

  /// Returns a bound on those of the case's trees that beat the best one.
  Cost solve_case(const ReducedNetwork& reduced, Cost bound_of_rest) {
    tell_case();
    if (!is_feasible(reduced.network, fastest_paths(reduced.network).distance))
      return kInfiniteCost;
    CaseObserver observer(run_, bound_of_rest, !std::exchange(has_begun_, true));
    Reporter& reporter = run_.reporter();
    Run inner(reduced.network, run_.config(), run_.budget(),
              reporter.redirected(reporter.is_observed() ? &observer : nullptr));
    inner.reporter().saw_node(reporter.last_node());
    inner.statistics() = run_.statistics();
    inner.statistics().stopped_by.reset();
    if (!run_.config().relax) inner.set_ceiling(run_.incumbent().cost());
    solve_(inner);
    reporter.saw_node(inner.reporter().last_node());
    const std::optional<Status> stopped_by = run_.statistics().stopped_by;
    run_.statistics() = inner.statistics();
    if (!inner.statistics().stopped_by) run_.statistics().stopped_by = stopped_by;
    const Incumbent& found = inner.incumbent();
    if (found.tree()) run_.offer_told(reduced.lift(found.tree()->arcs), found.found_by());
    return found.is_proved() ? kInfiniteCost : found.bound();
  }

  void tell_removed_links() {
    const auto count = std::ranges::count(case_.has_link, 0);
    if (count == 0) return;
    run_.statistics().count("links removed by prize tests", count);
    run_.reporter().note(fmt::format("prize tests removed {} links", count));
    if (!run_.reporter().wants(Step::Kind::reduction)) return;
    Listing gone;
    for (int k = 0; k < size_of(problem_.links); ++k) {
      const Link& link = problem_.links[k];
      if (!case_.has_link[k])
        gone.add([&] { return run_.reporter().name(link.from, "-", link.to); });
    }
    run_.reporter().tell({Step::Kind::reduction,
                          "By prize tests, take out " + gone.text() +
                              ": another path is no dearer in any stretch, with its prizes."});
  }

  void tell_case() const {
    const Reporter& reporter = run_.reporter();
    if (!reporter.wants(Step::Kind::reduction)) return;
    if (case_.root) {
      reporter.tell({Step::Kind::reduction,
                     fmt::format("Now the trees that start at {}, and are in no earlier case.",
                                 reporter.name(*case_.root))});
    }
    Listing served;
    for (const int node : case_.served) {
      if (node != case_.root) served.add([&] { return reporter.name(node); });
    }
    if (served.empty()) return;
    reporter.tell({Step::Kind::reduction, "By prize tests, serve " + served.text() +
                                              ": the prizes pay for the way from the tree."});
  }

  Run& run_;
  const Instance& instance_;
  const Problem& problem_;
  ExactMethod solve_;
  std::optional<reduce::PrizeGraph> graph_;
  RootCase case_;
  bool has_begun_ = false;
};

}  // namespace

void solve_instance(Run& run, ExactMethod solve) {
  const Problem& problem = run.reporter().instance().problem();
  if (problem.unrooted) return RootSearch(run, solve).solve_unrooted();
  if (is_for_core(problem) || !run.config().switches.prize_tests ||
      !reduce::PrizeGraph::fits(problem) || reverse_arcs(run.network()))
    return solve(run);
  RootSearch(run, solve).solve_rooted();
}

}  // namespace treecast::cover
