// The cluster tables and the blocks, against an oracle that allows many terminals.

#include "fuzz/spanning_oracle.hpp"
#include "graph/paths.hpp"
#include "reduce/clusters/plan_annealing.hpp"
#include "reduce/tests.hpp"
#include "support.hpp"
#include "transform/instance.hpp"

namespace treecast::test {

namespace {

std::optional<Tree> solved_by_search(const Network& network) {
  Problem problem = graph(network.node_count(), {}, network.destinations());
  problem.source = network.source();
  for (const Arc& arc : network.arcs())
    problem.links.push_back({arc.tail, arc.head, arc.cost, 0, true});
  Tree tree;
  for (const auto& link : solve(problem, by_search_alone()).tree)
    tree.arcs.push_back(*link.edge - 1);
  return tree_within(network, tree.arcs);
}

/// The cost of the best tree that is left, in the original network.
Cost best_left(const Network& original, const reduce::Graph& graph) {
  const reduce::Snapshot left = graph.snapshot(graph.source());
  std::optional<Tree> tree = Tree{};
  if (graph.destination_count() > 0) tree = solved_by_search(left.network);
  if (tree) tree = tree_within(original, left.lift(tree->arcs));
  return tree ? tree->cost : kInfiniteCost;
}

/// What the boundary of a cluster is, by the edges in it.
std::vector<int> boundary_by_edges(reduce::Graph& graph, const std::vector<reduce::Cluster>& all,
                                   int cluster) {
  std::map<int, int> degree;
  for (std::vector pending{cluster}; !pending.empty();) {
    const reduce::Cluster& next = all[pending.back()];
    pending.pop_back();
    if (next.edge < 0) {
      pending.insert(pending.end(), next.parts.begin(), next.parts.end());
    } else {
      for (const int node : graph.edge(next.edge).end) ++degree[node];
    }
  }
  std::vector<int> boundary;
  for (const auto& [node, inside] : degree) {
    if (inside < size_of(graph.incident(node)) || node == all.back().boundary.front())
      boundary.push_back(node);
  }
  return boundary;
}

Problem full_grid(int width, Random& random) {
  Problem problem = graph(width * width, {}, {});
  for (int v = 0; v < width * width; ++v) {
    if (v % width > 0) problem.links.push_back({v - 1, v, 1.0 * random.between(5, 20)});
    if (v >= width) problem.links.push_back({v - width, v, 1.0 * random.between(5, 20)});
    if (v > 0 && random.chance(0.4)) problem.destinations.push_back(v);
  }
  return problem;
}

}  // namespace

TEST_CASE("cluster tables keep an optimum however far they get, and more work decides more") {
  std::map<double, int> arcs_left;
  for (int seed = 0; seed < 150; ++seed) {
    Random random(seed);
    const Problem problem = fuzz::draw_mesh(random, random.between(0, 8));
    const Instance instance(problem);
    const double optimum = *fuzz::optimum_by_spanning_trees(problem).objective;
    for (const double work : {1.0, 3e4, 1e7}) {
      CAPTURE(seed, work);
      reduce::Graph graph(instance.network());
      reduce::apply_cluster_tables(graph, {3, 24, 28, 3, 1'000'000, work, work}, Budget());
      arcs_left[work] += graph.size().arcs;
      REQUIRE(best_left(instance.network(), graph) == Approx(optimum).epsilon(1e-10));
    }
  }
  CHECK(arcs_left[3e4] < 0.9 * arcs_left[1]);
  CHECK(arcs_left[1e7] < 0.3 * arcs_left[3e4]);
}

TEST_CASE("cluster tables solve a graph with boundaries of 13 nodes, unless they lack the room") {
  // Every cluster with one relay's edges has all terminals but one on its boundary.
  constexpr int kTerminals = 13;
  constexpr int kRelays = 2;
  Random random(1);
  Problem problem = graph(kTerminals + kRelays, {}, indices(kTerminals));
  for (int a = 0; a < kTerminals + kRelays; ++a) {
    for (int b = 0; b < a; ++b)
      problem.links.push_back({a, b, 1.0 * random.between(a < kTerminals ? 15 : 10, 60)});
  }
  const Instance instance(problem);
  for (const int forests : {50, 10'000'000}) {
    reduce::Graph graph(instance.network());
    reduce::apply_cluster_tables(graph, {3, 24, 28, 4, forests, 1e12, 1e12}, Budget());
    CHECK((graph.destination_count() == 0) == (forests > 50));
    CHECK(best_left(instance.network(), graph) ==
          near(*fuzz::optimum_by_spanning_trees(problem).objective));
  }
}

TEST_CASE("annealing narrows a plan, and keeps each boundary true") {
  Random random(1);
  Problem problem = full_grid(18, random);
  std::erase_if(problem.links, [&](const Link& link) {
    return link.to > link.from + 1 && link.to % 18 > 0 && random.chance(0.4);
  });
  const Instance instance(problem);
  reduce::Graph graph(instance.network());
  CHECK_FALSE(reduce::plan_clusters(graph, 8).is_complete);
  auto [clusters, is_complete] = reduce::plan_clusters(graph, 28);
  REQUIRE(is_complete);
  const auto size = [&, &all = clusters](int c) {
    double weight = 0;
    for (const int node : all[c].boundary) weight += reduce::weight_of(graph, node);
    return std::exp2(weight);
  };
  const auto work = [&, &all = clusters] {
    double total = 0;
    for (int c = graph.edge_count(); c < size_of(all); ++c)
      total += reduce::work_of_join(size(c), size(all[c].parts[0]), size(all[c].parts[1]));
    return total;
  };
  const double before = work();
  std::vector<int> joins = indices(size_of(clusters));
  joins.erase(joins.begin(), joins.begin() + graph.edge_count());
  reduce::anneal_plan(graph, clusters, joins, 2, 1e7, Budget());
  CHECK(work() < 0.8 * before);
  for (const int c : joins) REQUIRE(clusters[c].boundary == boundary_by_edges(graph, clusters, c));
}

TEST_CASE("a narrow graph with many terminals is solved with no LP") {
  Random random(2);
  const Problem problem = full_grid(12, random);
  const Result result = solve(problem, with("auto"));
  CHECK(result.status == Status::optimal);
  CHECK(result.iterations == 0);
  CHECK(count_of(result, "arcs removed by cluster tables") > 0);
  CHECK(result.objective == solve(problem, by_search_alone()).objective);
}

TEST_CASE("blocks are solved apart, and one that is not proved stays") {
  int solved = 0;
  for (int seed = 0; seed < 100; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Problem problem = fuzz::draw_mesh(random, 8);
    const Instance instance(problem);
    reduce::Graph graph(instance.network());
    reduce::solve_blocks(graph, [&](const Network& block) {
      solved += block.link_count() > 2 ? 1 : 0;
      return random.chance(0.8) ? solved_by_search(block) : std::nullopt;
    });
    REQUIRE(best_left(instance.network(), graph) ==
            Approx(*fuzz::optimum_by_spanning_trees(problem).objective).epsilon(1e-10));
  }
  CHECK(solved > 40);
}

TEST_CASE("under a delay bound, a bridge is bought and a block with no terminal goes") {
  // Three triangles: the source's, one behind the bridge 2-3, and one of relays at node 1.
  Problem problem = graph(8,
                          {{0, 1, 1, 3},
                           {1, 2, 1, 3},
                           {0, 2, 5, 1},
                           {2, 3, 7, 2},
                           {3, 4, 1, 2},
                           {4, 5, 1, 2},
                           {3, 5, 3, 1},
                           {1, 6, 1, 1},
                           {6, 7, 1, 1},
                           {7, 1, 1, 1}},
                          {5});
  for (const auto& [delay, optimum] : {std::pair(12.0, 11.0), {9, 12}, {7, 14}, {4, 15}}) {
    problem.max_delay = delay;
    const Instance instance(problem);
    reduce::Graph graph(instance.network());
    reduce::direct_blocks(graph);
    CHECK(graph.size().nodes == 5);
    CHECK(graph.snapshot(graph.source()).offset == 7);
    Options options = by_search_alone();
    options.switches["blocks"] = true;
    CHECK(solve(problem, options).objective == optimum);
  }
}

TEST_CASE("the nearest terminals and their bottlenecks are those of Floyd and Warshall") {
  for (int seed = 0; seed < 30; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Problem problem = fuzz::draw_mesh(random, 25);
    const Instance instance(problem);
    reduce::Graph graph(instance.network());
    const std::vector<int> nodes = indices(graph.node_count());
    std::vector distance(nodes.size(), std::vector(nodes.size(), kInfiniteCost));
    for (const int a : nodes) {
      distance[a][a] = 0;
      for (const int e : graph.incident(a)) {
        Cost& known = distance[a][graph.edge(e).other(a)];
        known = std::min(known, graph.edge(e).cost);
      }
    }
    const auto close_through = [&](bool terminals, auto joined) {
      for (const int by : nodes) {
        if (graph.is_terminal(by) != terminals) continue;
        for (const int a : nodes) {
          for (const int b : nodes)
            distance[a][b] = std::min(distance[a][b], joined(distance[a][by], distance[by][b]));
        }
      }
    };
    close_through(false, std::plus());
    const reduce::NearestTerminals nearest(graph, 3);
    std::vector<int> terminals = nodes;
    std::erase_if(terminals, [&](int node) { return !graph.is_terminal(node); });
    for (const int node : nodes) {
      if (graph.is_terminal(node)) continue;
      std::ranges::sort(terminals, {}, [&](int terminal) { return distance[node][terminal]; });
      for (int k = 0; k < size_of(nearest.of(node)); ++k)
        REQUIRE(nearest.of(node)[k].distance == near(distance[node][terminals[k]]));
    }
    close_through(true, [](Cost a, Cost b) { return std::max(a, b); });
    const reduce::TerminalTree tree(graph, nearest);
    for (const int a : terminals) {
      for (const int b : terminals) REQUIRE(tree.bottleneck(a, b) == near(distance[a][b]));
    }
  }
}

}  // namespace treecast::test
