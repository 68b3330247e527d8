#pragma once

#include <vector>

#include "formulations/cut_sets.hpp"

namespace treecast::formulations {

/// The power levels of a wireless network, numbered node by node and from the lowest: the thesis's
/// distance arrays. Arcs of equal cost share a level, unless the order is `strict`.
class Levels {
 public:
  explicit Levels(const Setting& setting, bool strict = false);

  int count() const { return size_of(last_arc_); }
  IndexRange of(int node) const { return {begin_[node], begin_[node + 1]}; }
  int of_arc(int a) const { return level_of_[a]; }
  /// The level's own arcs.
  IndexRange arcs(int k) const { return {k == 0 ? 0 : last_arc_[k - 1] + 1, last_arc_[k] + 1}; }
  int node(int k) const { return setting_.network.arc(last_arc_[k]).tail; }
  bool is_lowest(int k) const { return k == begin_[node(k)]; }
  /// Level k and those above it.
  IndexRange from(int k) const { return {k, begin_[node(k) + 1]}; }
  /// A level goes by its last arc.
  Name name(const char* symbol, int k) const { return formulations::of_arc(symbol, last_arc_[k]); }

  /// x: the node's power is exactly this level. Each costs p.
  std::vector<Variable> exact_choices(Formulation& formulation) const;
  /// y: the node's power is at least this level. Each costs c, the step from the level below, and
  /// the rows (2.4) say that it needs that level.
  std::vector<Variable> incremental_choices(Formulation& formulation) const;
  /// The node's lowest level that leaves S, or the end of its levels.
  int first_leaving(int node, const Side& side) const;

 private:
  const Setting& setting_;
  std::vector<int> begin_;
  std::vector<int> last_arc_;
  std::vector<int> level_of_;
};

}  // namespace treecast::formulations
