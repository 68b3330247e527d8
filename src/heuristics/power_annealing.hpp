// Ruin and repair for a small wireless network with no limit, on bitsets.
//
// The steps are those of local_search.hpp. With no arrival times to keep, what a sender reaches is
// four words, and who hears the message is a few dozen unions. A step may also try a transmission
// that the LP uses, which finds the large ones that random steps seldom hit.

#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <vector>

#include "graph/tree.hpp"
#include "util/bits.hpp"
#include "util/budget.hpp"

namespace treecast::heuristics {

class PowerAnnealing {
 public:
  static constexpr int kMostNodes = 256;

  struct Task {
    std::vector<int> start;  ///< Arcs, which need not serve everyone.
    std::vector<int> hints;  ///< Arcs worth trying.
    int steps = 0;
    double heat = 0;  ///< The first temperature, as a share of a sender's mean power.
    std::uint64_t seed = 0;
  };
  struct Outcome {
    std::vector<int> arcs;  ///< Each sender's dearest.
    Cost cost = kInfiniteCost;
    double work = 0;
  };

  /// The network must have a tree.
  PowerAnnealing(const Network& network, const Budget& budget);

  /// Several threads may call it at once.
  Outcome run(const Task& task) const;

 private:
  class Walk;

  struct NodeSet {
    std::array<Word, words_for(kMostNodes)> words{};

    bool has(int node) const { return (words[node / kWordBits] & bit_of(node)) != 0; }
    void add(int node) { words[node / kWordBits] |= bit_of(node); }
    void remove(int node) { words[node / kWordBits] &= ~bit_of(node); }
    bool any() const { return (words[0] | words[1] | words[2] | words[3]) != 0; }
    template <class Combine>
    NodeSet with(const NodeSet& other, Combine combine) const {
      NodeSet result;
      for (size_t w = 0; w < words.size(); ++w) result.words[w] = combine(words[w], other.words[w]);
      return result;
    }
    NodeSet operator|(const NodeSet& other) const { return with(other, std::bit_or()); }
    NodeSet operator&(const NodeSet& other) const { return with(other, std::bit_and()); }
    NodeSet operator-(const NodeSet& other) const {
      return with(other, [](Word own, Word others) { return own & ~others; });
    }
    template <class Visit>
    void for_each(Visit visit) const {
      for_each_bit(
          size_of(words), [this](int w) { return words[w]; }, visit);
    }
  };
  struct Level {
    NodeSet reached;
    Cost power;
    int arc;
  };
  struct Way {
    Cost power = kInfiniteCost;
    int level = 0;
    int sender = 0;
  };

  const Network& network_;
  const Budget& budget_;
  NodeSet destinations_;
  std::vector<Level> levels_;  ///< Each node's start with silence.
  std::vector<int> silence_;   ///< By node, and one more.
  std::vector<int> level_of_arc_;
  std::vector<Way> way_from_;           ///< By receiver and then sender.
  std::vector<std::vector<Way>> ways_;  ///< By receiver, nearest first.
};

}  // namespace treecast::heuristics
