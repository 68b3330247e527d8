// Splits a graph at its cut nodes. A tree passes from one *block* to another only there, and enters
// each at its top, the node that is nearest the source.
//
// In a plain graph each block is then a problem of its own: connect its terminals, and its cut
// nodes with a terminal behind them. Apart, each has only its own gap to close. Under a limit the
// blocks share the time, so only what holds for every tree is done.

#include <algorithm>

#include "reduce/tests.hpp"

namespace treecast::reduce {
namespace {

struct Block {
  int top;
  std::vector<int> edges;
  std::vector<int> needed;  ///< The other nodes that it must connect.
};

/// Hopcroft and Tarjan's search, from the source.
std::vector<Block> blocks_of(Graph& graph) {
  struct Visit {
    int node;
    int first_edge;  ///< On the stack of edges: the one that led here.
    int first_needed;
    int next = 0;
  };
  std::vector<Block> blocks;
  std::vector<int> order(graph.node_count(), -1);
  std::vector<int> low(graph.node_count(), 0);
  std::vector<char> leads_on(graph.node_count(), 0);
  std::vector<int> edges;
  std::vector<int> needed;
  std::vector<Visit> path{{graph.source(), 0, 0}};
  int count = order[graph.source()] = 0;
  while (true) {
    const Visit visit = path.back();
    const int node = visit.node;
    if (visit.next < size_of(graph.incident(node))) {
      const int e = graph.incident(node)[path.back().next++];
      const int next = graph.edge(e).other(node);
      if (order[next] < 0) {
        order[next] = low[next] = ++count;
        path.push_back({next, size_of(edges), size_of(needed)});
        edges.push_back(e);
      } else if (order[next] < order[node] && e != edges[visit.first_edge]) {
        low[node] = std::min(low[node], order[next]);
        edges.push_back(e);
      }
      continue;
    }
    path.pop_back();
    if (path.empty()) return blocks;
    if (graph.is_terminal(node) || leads_on[node]) needed.push_back(node);
    const int above = path.back().node;
    low[above] = std::min(low[above], low[node]);
    if (low[node] < order[above]) continue;
    blocks.push_back({above,
                      {edges.begin() + visit.first_edge, edges.end()},
                      {needed.begin() + visit.first_needed, needed.end()}});
    if (!blocks.back().needed.empty()) leads_on[above] = 1;
    edges.resize(visit.first_edge);
    needed.resize(visit.first_needed);
  }
}

/// Its k-th link is the block's k-th edge. `index` is scratch, by node.
Network network_of(const Graph& graph, const Block& block, std::vector<int>& index) {
  for (const int e : block.edges) {
    for (const int node : graph.edge(e).end) index[node] = -1;
  }
  int count = index[block.top] = 0;
  std::vector<Arc> arcs;
  for (int link = 0; link < size_of(block.edges); ++link) {
    const Edge& edge = graph.edge(block.edges[link]);
    for (const int node : edge.end) index[node] = index[node] < 0 ? ++count : index[node];
    for (const int head : edge.end) {
      if (head != block.top)
        arcs.push_back({index[edge.other(head)], index[head], edge.cost, 0, link});
    }
  }
  std::vector<Time> deadlines(count + 1, kNoTime);
  for (const int node : block.needed) deadlines[index[node]] = 0;
  return {std::move(arcs), 0, std::move(deadlines), false};
}

}  // namespace

void solve_blocks(Graph& graph, const BlockSolver& solve) {
  std::vector<Block> blocks = blocks_of(graph);
  if (blocks.size() < 2) return;
  std::ranges::stable_sort(blocks, {}, [](const Block& block) { return block.edges.size(); });
  if (!blocks.back().needed.empty()) blocks.pop_back();
  std::vector<int> index(graph.node_count());
  std::vector<int> bought;
  for (const Block& block : blocks) {
    std::vector<char> is_used(block.edges.size(), 0);
    if (!block.needed.empty()) {
      const Network network = network_of(graph, block, index);
      const std::optional<Tree> tree = solve(network);
      if (!tree) continue;
      is_used = links_of(network, tree->arcs);
    }
    for (int link = 0; link < size_of(block.edges); ++link) {
      if (is_used[link]) {
        bought.push_back(block.edges[link]);
      } else {
        graph.remove(block.edges[link]);
      }
    }
  }
  for (const int e : bought) graph.contract(e);
}

void direct_blocks(Graph& graph) {
  std::vector<std::pair<int, int>> bridges;  // With their directions.
  for (const Block& block : blocks_of(graph)) {
    for (const int e : block.edges) {
      for (int direction = 0; direction < 2; ++direction) {
        if (block.needed.empty() || graph.edge(e).end[1 - direction] == block.top)
          graph.disable(e, direction);
      }
    }
    const Edge& edge = graph.edge(block.edges.front());
    if (block.edges.size() == 1 && edge.alive())
      bridges.emplace_back(block.edges.front(), edge.leaving(block.top));
  }
  for (const auto& [e, direction] : bridges) graph.absorb(e, direction);
}

}  // namespace treecast::reduce
