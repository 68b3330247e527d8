#include "cover/root_search.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cover/case_solver.hpp"
#include "cover/method.hpp"
#include "cover/primal/serve_first.hpp"
#include "reduce/prize_graph.hpp"
#include "util/words.hpp"

namespace treecast::cover {
namespace {

bool suits_two_way_form(const Run& run) {
  const Problem& problem = run.reporter().instance().problem();
  const auto dear_sources = std::ranges::count_if(
      sources_of(problem), [&](int node) { return problem.nodes[node].cost > 0; });
  // With `relax`, the bound is to be that of the problem as it is stated.
  return run.config().switches.two_way_form && !run.config().relax &&
         reduce::PrizeGraph::fits(problem) &&
         dear_sources <= run.config().parameters(run.network()).branched_sources;
}

class RootSearch {
 public:
  RootSearch(Run& run, ExactMethod solve)
      : run_(run),
        instance_(run.reporter().instance()),
        problem_(instance_.problem()),
        solve_(solve),
        cases_(run, solve, suits_two_way_form(run)),
        case_{.is_open = std::vector<char>(problem_.nodes.size(), 0),
              .is_outside = std::vector<char>(problem_.nodes.size(), 0),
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
    tell_case();
    if (Audit* audit = run_.audit()) {
      audit->follow(network_of(instance_, case_), "the prize tests");
      return solve_(run_);
    }
    run_.offer(arcs_to_destinations(run_.network(), fastest_paths(run_.network()).parent));
    struct Waiting {
      RootCase trees;
      Cost bound = 0;
    };
    std::vector<Waiting> stack{{case_}};
    Cost bound_of_done = kInfiniteCost;
    const auto bound_of_rest = [&] {
      Cost least = bound_of_done;
      for (const Waiting& other : stack) least = std::min(least, other.bound);
      return least;
    };
    while (!stack.empty() && !is_stopped()) {
      Waiting next = std::move(stack.back());
      stack.pop_back();
      const auto [bound, source] = cases_.solve(next.trees, bound_of_rest());
      next.bound = std::max(next.bound, bound);
      if (source) {
        tell_branching(*source);
        stack.emplace_back(next).trees.is_open[*source] = 1;
        stack.emplace_back(next).trees.is_outside[*source] = 1;
      } else {
        bound_of_done = std::min(bound_of_done, next.bound);
      }
      run_.raise_bound(bound_of_rest());
    }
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
      if (is_stopped()) return;
      if (missed >= run_.incumbent().cost()) break;
      case_.root = root;
      case_.most_cost = run_.incumbent().cost();
      if (starts_anywhere) case_.served = graph_ ? graph_->implied_by(root) : std::vector{root};
      tell_case();
      const RootCase trees = case_;
      const Cost missed_here = missed;
      if (starts_anywhere) missed += leave_out(root);
      const Cost bound = cases_.solve(trees, std::min(bound_of_done, missed)).bound;
      bound_of_done = std::min(bound_of_done, std::max(bound, missed_here));
      run_.statistics().count("roots", 1);
    }
    run_.raise_bound(bound_of_done);
  }

 private:
  bool is_stopped() const {
    return run_.is_over() || run_.statistics().stopped_by == Status::node_limit;
  }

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

  void tell_branching(int source) const {
    run_.statistics().count("branchings on sources", 1);
    if (!run_.reporter().wants(Step::Kind::reduction)) return;
    run_.reporter().tell({Step::Kind::reduction,
                          fmt::format("That tree passes the source {0} without paying for it. Next "
                                      "come the trees without {0}, and then those that open it.",
                                      run_.reporter().name(source))});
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
  CaseSolver cases_;
  std::optional<reduce::PrizeGraph> graph_;
  RootCase case_;
};

}  // namespace

void solve_instance(Run& run, ExactMethod solve) {
  const Problem& problem = run.reporter().instance().problem();
  if (problem.unrooted) return RootSearch(run, solve).solve_unrooted();
  if (is_for_core(problem) || reverse_arcs(run.network())) return solve(run);
  if (reduce::PrizeGraph::fits(problem)) return RootSearch(run, solve).solve_rooted();
  if (run.config().switches.local_search) serve_first_then_prune(run, solve_without_lp);
  solve(run);
}

}  // namespace treecast::cover
