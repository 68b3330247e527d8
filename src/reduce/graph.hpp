// A wired network while it is being reduced.
//
// Each edge knows the original links that it replaces, and contracted edges count as bought. So
// undoing every reduction is one step: take the least-time tree within all those links.
//
// A *plain* graph is undirected and has no limit. Its source is a terminal like any other, and
// its edges always keep both directions.

#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "graph/network.hpp"
#include "graph/reduced_network.hpp"

namespace treecast::reduce {

/// A link of the reduced network. Direction d leads from `end[d]` to `end[1 - d]`.
struct Edge {
  std::array<int, 2> end{};
  Cost cost = 0;
  std::array<Time, 2> time{};
  std::array<bool, 2> usable{};
  int origin = 0;  ///< The original links that it stands for.
  /// The cost, and what `Graph::break_ties` adds.
  Cost length = cost;

  bool alive() const { return usable[0] || usable[1]; }
  int leaving(int node) const { return end[0] == node ? 0 : 1; }
  int entering(int node) const { return 1 - leaving(node); }
  int other(int node) const { return end[entering(node)]; }
};

/// A reduced network, and where its parts are in the graph that it was made from.
struct Snapshot : ReducedNetwork {
  std::vector<int> graph_node;
  std::vector<int> graph_edge;  ///< By link.
};

struct Size {
  int nodes = 0;
  int arcs = 0;
  int destinations = 0;
};

class Graph {
 public:
  explicit Graph(const Network& network);

  bool is_plain() const { return plain_; }
  int node_count() const { return size_of(incident_); }
  int edge_count() const { return size_of(edges_); }
  const Edge& edge(int e) const { return edges_[e]; }
  /// Only living edges.
  const std::vector<int>& incident(int node);
  int source() const { return source_; }
  bool is_terminal(int node) const { return node == source_ || deadline_[node] != kNoTime; }
  int destination_count() const { return destinations_; }
  /// Set when a contraction shows that no tree is left.
  bool is_infeasible() const { return infeasible_; }
  Size size() const;
  /// The original arcs that contractions have bought.
  const std::vector<int>& bought() const { return bought_; }

  /// By edge: whether it stands only for links that these original arcs have.
  std::vector<char> edges_within(const Network& original, const std::vector<int>& arcs) const;

  /// A merged node goes by one of its parts.
  int original_node(int node) const { return original_nodes_[node]; }
  /// Numbers the nodes and edges that are left anew, so that most are near their neighbours in
  /// memory too. Older snapshots still lift trees, but no longer say where their parts are.
  void compact();

  /// Makes the edges a little longer than they cost, at random, and by less than `step` in all. If
  /// trees differ in cost by multiples of that, then the shortest tree is a cheapest one.
  void break_ties(Cost step, std::uint64_t seed);

  void remove(int e);
  void disable(int e, int direction);
  /// Disables the arcs of the snapshot that are not `kept`; in a plain graph, only whole edges.
  void keep_only(const Snapshot& snapshot, const std::vector<char>& kept);
  /// Replaces a node's two edges by one between its neighbours.
  void bypass(int node, int first, int second);
  /// Plain graphs: takes the node's edges out, and adds one for each of these pairs of them, in
  /// their order. New edges may share a link, which a tree then buys only once.
  void replace(int node, const std::vector<std::array<int, 2>>& pairs);
  /// Plain graphs: buys the edge and merges its ends into one terminal, which it returns.
  int contract(int e);
  /// Buys an arc that every tree has, and merges its head into its tail.
  void absorb(int e, int direction);

  /// The current network, rooted at `root`. Valid while this graph lives.
  Snapshot snapshot(int root) const;

 private:
  std::vector<int> nodes_by_nearness();
  void add_path(int node, int first, int second);
  void add_edge(const Edge& edge);
  void buy(int e);
  void merge(int from, int into);
  void expand(int origin, std::vector<int>& arcs) const;

  std::vector<Edge> edges_;
  std::vector<std::vector<int>> incident_;
  std::vector<char> has_dead_edges_;
  std::vector<Time> deadline_;
  std::vector<int> original_nodes_;
  /// A pair of origins; or an original arc and -1.
  std::vector<std::pair<int, int>> origins_;
  std::vector<int> bought_;  ///< Original arcs.
  Cost bought_cost_;
  int source_;
  int destinations_;
  bool plain_;
  bool infeasible_ = false;
};

}  // namespace treecast::reduce
