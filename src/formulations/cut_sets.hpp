#pragma once

#include <functional>
#include <vector>

#include "formulations/formulation.hpp"

namespace treecast::formulations {

/// By vertex: whether it is in S, on the source's side.
using Side = std::vector<char>;

/// A digraph whose capacities are sums of columns, and the sets S in it that hold the source and
/// miss a sink. Vertices begin with the network's nodes.
struct CutGraph {
  struct Edge {
    int tail;
    int head;
    Sum capacity;  ///< Empty for no limit.
  };

  int vertices = 0;
  int source = 0;
  std::vector<int> sinks;
  std::vector<Edge> edges;

  /// With no edges yet.
  explicit CutGraph(const Network& network);
  /// One edge for each arc.
  CutGraph(const Network& network, const std::vector<Variable>& capacities);

  /// The capacity that leaves S.
  Sum leaving(const Side& side) const;
  /// The vertices that x connects to the source.
  Side reached(const std::vector<double>& x) const;
  bool misses_a_sink(const Side& side) const;
  /// For each sink that less than one unit can flow to, the minimum cuts nearest it and farthest.
  std::vector<Side> violated(const std::vector<double>& x, const Budget& budget) const;

  /// S = {s}, and each S that lacks just one sink.
  std::vector<Side> smallest_and_largest() const;
  /// These range over the first `count` vertices only.
  double set_count(int count) const;
  void for_each_set(int count, const std::function<void(const Side&)>& visit) const;
};

/// "At least one unit leaves each S." For an integral x, S is the source's component (4.5.1).
/// `row` replaces the plain sum; the sets are then of the network's nodes alone.
Family connectivity(const Setting& setting, const char* label, CutGraph graph,
                    std::function<lp::Row(const Side&)> row = {});

}  // namespace treecast::formulations
