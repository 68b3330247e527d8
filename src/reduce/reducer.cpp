#include "reduce/reducer.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "reduce/tests.hpp"
#include "util/words.hpp"

namespace treecast::reduce {
namespace {

constexpr Rule kDegree{"degree tests",
                       "a relay is only passed through, and a node's only way in is needed"};
constexpr Rule kWindows{"time windows", "no path through these is in time"};
constexpr Rule kPaths{"path dominance", "another path is no dearer and no slower"};
constexpr Rule kBottleneck{"bottleneck distance",
                           "a walk by way of terminals joins the same ends in shorter pieces"};
constexpr Rule kNearestVertex{"nearest vertex",
                              "a terminal's cheapest way out can replace any other"};
constexpr Rule kExtended{"extended tests",
                         "however a tree goes on from these, a cheaper one exists"};
constexpr Rule kReplacement{"node replacement", "no optimal tree forks at these nodes"};
constexpr Rule kReducedCosts{"reduced costs",
                             "with any of these, a tree costs at least as much as the best one"};

}  // namespace

void Reducer::tell_changes(const Rule& rule, const Graph& before) const {
  const auto pair = [&](int from, const char* sign, int to) {
    return run_.reporter().name(from) + sign + run_.reporter().name(to);
  };
  Listing bought;
  Listing gone;
  Listing made;
  for (int k = size_of(before.bought()); k < size_of(graph_.bought()); ++k) {
    const Arc& arc = run_.network().arc(graph_.bought()[k]);
    bought.add([&] { return pair(arc.tail, "-", arc.head); });
  }
  for (int e = 0; e < graph_.edge_count(); ++e) {
    const Edge& edge = graph_.edge(e);
    if (e >= before.edge_count()) {
      if (edge.alive()) made.add([&] { return pair(edge.end[0], "-", edge.end[1]); });
      continue;
    }
    const Edge& old = before.edge(e);
    if (old.usable == edge.usable) continue;
    const int lost = old.usable[0] != edge.usable[0] ? 0 : 1;
    gone.add([&] { return pair(old.end[lost], edge.alive() ? ">" : "-", old.end[1 - lost]); });
  }
  if (gone.empty()) return;
  run_.reporter().tell(
      {Step::Kind::reduction,
       fmt::format("By {}, take out {}{}{}: {}.", rule.name, gone.text(),
                   made.empty() ? "" : "; join " + made.text() + " instead",
                   bought.empty() ? "" : "; buy " + bought.text() + " and merge the ends",
                   rule.reason)});
}

template <class Test>
void Reducer::apply(bool wanted, const Rule& rule, Test test) {
  const std::string name = rule.name;
  if (!wanted || graph_.destination_count() == 0 || run_.budget().exhausted()) return;
  std::optional<Graph> old;
  if (run_.reporter().wants(Step::Kind::reduction)) old = graph_;
  test(graph_);
  if (old) tell_changes(rule, *old);
  if (Audit* audit = run_.audit())
    audit->follow(graph_.snapshot(graph_.source()), "the reduction by " + name);
  const Size before = std::exchange(size_, graph_.size());
  if (before.arcs == size_.arcs && before.nodes == size_.nodes) return;
  auto entry = std::ranges::find(removed_, name, &std::pair<std::string, Size>::first);
  if (entry == removed_.end()) entry = removed_.insert(entry, {name, {}});
  entry->second.nodes += before.nodes - size_.nodes;
  entry->second.arcs += before.arcs - size_.arcs;
  entry->second.destinations += before.destinations - size_.destinations;
}

void Reducer::reduce() {
  const Switches& on = run_.config().switches;
  const Parameters& parameters = run_.config().parameters(run_.network());
  const bool plain = graph_.is_plain();
  const auto degree_tests = [&] { apply(on.degree_tests, kDegree, apply_degree_tests); };
  int before = 0;
  int pass = 0;
  do {
    before = size_.arcs;
    apply(on.time_windows && !plain, kWindows, apply_time_windows);
    degree_tests();
    apply(on.bottleneck_distance && plain, kBottleneck,
          [&](Graph& graph) { apply_bottleneck_distance(graph, parameters.bottleneck_terminals); });
    degree_tests();
    apply(on.nearest_vertex && plain, kNearestVertex, apply_nearest_vertex);
    apply(on.path_dominance && (pass++ % parameters.path_dominance_period == 0 || !plain), kPaths,
          [&](Graph& graph) {
            apply_path_dominance(graph, parameters.path_dominance_scans, run_.budget());
          });
    degree_tests();
  } while (size_.arcs < (1 - parameters.reduction_share) * before);
}

void Reducer::extend(std::optional<ReducedCosts> reduced) {
  const Switches& on = run_.config().switches;
  if (!graph_.is_plain() || !(on.extended_tests || on.node_replacement) || run_.is_over()) return;
  const Parameters& parameters = run_.config().parameters(run_.network());
  ReducedCosts* const costs = reduced ? &*reduced : nullptr;
  Extension extension(graph_, costs,
                      {parameters.bottleneck_terminals, parameters.close_nodes,
                       on.extended_tests ? parameters.extension_depth : 0,
                       parameters.extension_degree, parameters.extension_trees});
  apply(on.extended_tests, kExtended,
        [&](Graph& graph) { apply_extended_tests(graph, extension, run_.budget()); });
  apply(on.node_replacement, kReplacement, [&](Graph& graph) {
    apply_node_replacement(graph, extension, costs, parameters.replacement_degree, run_.budget());
  });
}

void Reducer::reduce_by_degree_and_delay() {
  int before = 0;
  do {
    before = size_.arcs;
    apply(true, kDegree, apply_degree_tests);
    apply(true, kWindows, apply_time_windows);
  } while (size_.arcs < before);
}

void Reducer::keep_only(const Snapshot& snapshot, const std::vector<char>& kept) {
  apply(true, kReducedCosts, [&](Graph& graph) { graph.keep_only(snapshot, kept); });
}

void Reducer::report() const {
  for (const auto& [name, size] : removed_) {
    run_.reporter().note(
        fmt::format("{} removed {} nodes and {} arcs", name, size.nodes, size.arcs));
  }
  run_.reporter().note(fmt::format("reduced to {} nodes, {} arcs and {} destinations", size_.nodes,
                                   size_.arcs, size_.destinations));
}

}  // namespace treecast::reduce
