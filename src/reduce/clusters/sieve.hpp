// Drops those of a cluster's forests that no optimal tree needs, by two arguments.
//
// - *Rank* (Bodlaender, Cygan, Kratsch and Nederlof). Write down, for a forest, the ways to cut its
//   boundary nodes in two that cut none of its parts. It makes a tree with the rest just if the two
//   share an odd number of those, with one node's side fixed. So if its row is a sum of the rows of
//   shorter forests, modulo 2, then one of these makes a tree wherever it does.
// - *Steiner distances.* A forest may give way to a shorter one, with walks for the connections
//   that this lacks. As in extension.hpp, pieces of those walks then join the tree's parts.
#pragma once

#include <cstdint>
#include <unordered_map>
#include <vector>

#include "reduce/clusters/forest.hpp"
#include "reduce/steiner_distances.hpp"
#include "util/budget.hpp"

namespace treecast::reduce {

class ForestSieve {
 public:
  ForestSieve(SteinerDistances& distances, const Budget& budget)
      : distances_(distances), budget_(budget) {}

  /// Turns to a cluster with this boundary. Returns what connects all of it: no forest that is so
  /// much longer than another is needed.
  Cost begin(std::span<const int> boundary);
  /// They must be sorted, shortest first. False if the budget ran out.
  bool sift(std::vector<Forest>& forests);
  std::int64_t work() const { return work_; }

 private:
  /// A bit for each pair of boundary nodes, the closest first.
  __extension__ using PairBits = unsigned __int128;

  struct Pair {
    Cost distance;
    int first;
    int second;
  };
  struct Kept {
    PairBits pairs;  ///< Those that it connects.
    Cost length;
    Partition partition;
    NodeBits used;
  };
  /// The forests that use the same nodes, and their rows in echelon form.
  struct Alike {
    std::vector<int> kept;
    std::vector<int> row_at;  ///< By its last bit: where a row starts among the words, or -1.
    std::vector<std::uint64_t> words;
  };

  bool is_independent(const Parts& parts, NodeBits used, Alike& basis);
  bool gives_way(const Kept& forest, int shorter);
  bool is_dominated(const Kept& forest, std::array<int, 2> parts);

  SteinerDistances& distances_;
  const Budget& budget_;
  std::int64_t work_ = 0;
  int width_ = 0;
  std::vector<Pair> pairs_;
  std::array<PairBits, kWidestBoundary> pairs_at_{};
  std::array<std::array<Cost, kWidestBoundary>, kWidestBoundary> between_{};
  std::vector<Kept> kept_;
  /// For each kept forest, by node: the pairs with a node of its part.
  std::vector<PairBits> pairs_at_part_;
  std::unordered_map<NodeBits, Alike> by_nodes_;
  std::vector<std::uint64_t> row_;
  /// For each of the cluster's parts, by its forest: the kept ones that have it.
  std::array<std::vector<std::vector<int>>, 2> kept_with_;
};

}  // namespace treecast::reduce
