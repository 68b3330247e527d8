#include "reduce/reducer.hpp"

#include <fmt/format.h>

#include <algorithm>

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
constexpr Rule kTables{"cluster tables",
                       "that is best, however a tree meets the boundary of the part around them"};
constexpr Rule kBlocks{"blocks", "a tree enters the part behind a cut node only there"};
constexpr Rule kReducedCosts{"reduced costs",
                             "with any of these, a tree costs at least as much as the best one"};

}  // namespace

void Reducer::tell_changes(const Rule& rule, const Graph& before) const {
  const auto pair = [&](int from, const char* sign, int to) {
    return run_.reporter().name(from, sign, to);
  };
  const auto ends = [&](int from, const char* sign, int to) {
    return pair(graph_.original_node(from), sign, graph_.original_node(to));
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
      if (edge.alive()) made.add([&] { return ends(edge.end[0], "-", edge.end[1]); });
      continue;
    }
    const Edge& old = before.edge(e);
    if (old.usable == edge.usable) continue;
    const int lost = old.usable[0] != edge.usable[0] ? 0 : 1;
    gone.add([&] { return ends(old.end[lost], edge.alive() ? ">" : "-", old.end[1 - lost]); });
  }
  if (gone.empty()) return;
  run_.reporter().tell(
      {Step::Kind::reduction,
       fmt::format("By {}, take out {}{}{}: {}.", rule.name, gone.text(),
                   made.empty() ? "" : "; join " + made.text() + " instead",
                   bought.empty() ? "" : "; buy " + bought.text() + " and merge the ends",
                   rule.reason)});
}

void Reducer::apply(bool wanted, const Rule& rule, const std::function<void(Graph&)>& test) {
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

void Reducer::test_degrees() {
  constexpr double kSparseShare = 0.75;
  apply(run_.config().switches.degree_tests, kDegree, apply_degree_tests);
  if (graph_.is_plain() && graph_.edge_count() > parameters().compact_edges &&
      size_.arcs < kSparseShare * 2 * graph_.edge_count())
    graph_.compact();
}

void Reducer::reduce() {
  const Switches& on = run_.config().switches;
  const bool plain = graph_.is_plain();
  int before = 0;
  int pass = 0;
  do {
    before = size_.arcs;
    apply(on.time_windows && !plain, kWindows, apply_time_windows);
    test_degrees();
    apply(on.bottleneck_distance && plain, kBottleneck, [&](Graph& graph) {
      apply_bottleneck_distance(graph, parameters().bottleneck_terminals);
    });
    test_degrees();
    apply(on.nearest_vertex && plain, kNearestVertex, apply_nearest_vertex);
    apply(on.path_dominance && (pass++ % parameters().path_dominance_period == 0 || !plain), kPaths,
          [&](Graph& graph) {
            apply_path_dominance(graph, parameters().path_dominance_scans, run_.budget());
          });
    test_degrees();
  } while (size_.arcs < (1 - parameters().reduction_share) * before);
}

void Reducer::split(const BlockSolver& solve) {
  apply(run_.config().switches.blocks, kBlocks, [&](Graph& graph) {
    graph.is_plain() ? solve_blocks(graph, solve) : direct_blocks(graph);
  });
}

bool Reducer::has_plain_work() const {
  return graph_.is_plain() && graph_.destination_count() > 0 && !run_.is_over();
}

/// The quick tests that the extended ones do not cover.
void Reducer::tidy() {
  if (!has_plain_work()) return;
  test_degrees();
  apply(run_.config().switches.nearest_vertex, kNearestVertex, apply_nearest_vertex);
  test_degrees();
}

void Reducer::extend_once(ReducedCosts* reduced, int trees) {
  const Switches& on = run_.config().switches;
  if (!has_plain_work() || !(on.extended_tests || on.node_replacement)) return;
  const Parameters& tuning = parameters();
  graph_.break_ties(run_.incumbent().step(), ++tie_breaks_);
  Extension extension(
      graph_, reduced,
      {tuning.bottleneck_terminals, tuning.close_nodes,
       on.extended_tests ? tuning.extension_depth : 0, tuning.extension_degree, trees});
  apply(on.extended_tests, kExtended,
        [&](Graph& graph) { apply_extended_tests(graph, extension, run_.budget()); });
  apply(on.node_replacement, kReplacement, [&](Graph& graph) {
    apply_node_replacement(graph, extension, reduced, tuning.replacement_degree, run_.budget());
  });
}

void Reducer::extend(std::optional<ReducedCosts> reduced) {
  extend_once(reduced ? &*reduced : nullptr, parameters().extension_trees);
}

void Reducer::extend_lightly() {
  // A deeper pass is quicker on what is left, unless this one has about halved it.
  constexpr double kShareOfRepeat = 0.55;
  int before = 0;
  do {
    before = size_.arcs;
    extend_once(nullptr, parameters().first_extension_trees);
    tidy();
  } while (size_.arcs < kShareOfRepeat * before);
  extend_once(nullptr, parameters().light_extension_trees);
}

void Reducer::tabulate_once(int width, double work, double finishing_work) {
  const Parameters& tuning = parameters();
  const double edges = size_.arcs / 2.0;
  apply(has_plain_work() && run_.config().switches.cluster_tables, kTables, [&](Graph& graph) {
    graph.break_ties(run_.incumbent().step(), ++tie_breaks_);
    apply_cluster_tables(
        graph,
        {tuning.bottleneck_terminals, tuning.close_nodes, width, tuning.narrow_table_width,
         tuning.table_forests, work * edges, finishing_work * edges},
        run_.budget());
  });
}

void Reducer::tabulate_if_narrow() {
  tabulate_once(parameters().first_table_width, 0,
                parameters().table_finish_factor * parameters().table_work);
}

void Reducer::tabulate(double work_per_edge) {
  while (true) {
    tidy();
    const int before = size_.arcs;
    tabulate_once(parameters().table_width, work_per_edge,
                  parameters().table_finish_factor * work_per_edge);
    tidy();
    if (size_.arcs >= (1 - parameters().table_share) * before) return;
    extend_once(nullptr, parameters().light_extension_trees);
  }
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

void Reducer::report() {
  for (const auto& [name, size] : std::exchange(removed_, {})) {
    run_.statistics().count("arcs removed by " + name, size.arcs);
    run_.reporter().note(
        fmt::format("{} removed {} nodes and {} arcs", name, size.nodes, size.arcs));
  }
  run_.reporter().note(fmt::format("reduced to {} nodes, {} arcs and {} destinations", size_.nodes,
                                   size_.arcs, size_.destinations));
}

}  // namespace treecast::reduce
