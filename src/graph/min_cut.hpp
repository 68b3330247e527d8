// Minimum cuts below one unit, by Goldberg and Tarjan's push-relabel method.
//
// A stabilised point spreads thinly over many arcs, and augmenting paths would take them one length
// at a time. Here the sink starts with a deficit of one unit, and each vertex passes its deficit to
// neighbours that are nearer the source. When the source can reach no deficit any more, every arc
// into the vertices that can is full and every arc out is empty, so they are the side of a minimum
// cut. Amounts are in fixed point, and there is no flow to take apart afterwards; `MaxFlow` is for
// that.

#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "graph/max_flow.hpp"

namespace treecast {

class MinCut {
 public:
  /// All labels are renewed once single relabellings have scanned this share of the arcs.
  explicit MinCut(double relabel_share = 1) : relabel_share_(relabel_share) {}

  void attach(const FlowGraph& graph, int source);

  /// Its capacity, or 1 if that is less. `latest` is by node, as for `MaxFlow::set_deadlines`.
  double find(int sink, std::span<const Time> latest);
  /// The smallest and the largest sink side of that cut, if it is below 1.
  std::vector<int> sink_side() const;
  std::vector<int> far_sink_side() const;

 private:
  using Amount = std::int32_t;
  struct Inlet {
    int other;
    int mate;
    Amount room;
    Amount total;  ///< With its mate's room.
  };

  /// An inlet's arc may be used only if its arrival is no later than this node's latest time.
  struct Gate {
    int node;
    float arrival;
  };

  void open_inlets(std::span<const Time> latest);
  void label_all();
  void activate(int vertex);
  void discharge(int vertex);

  double relabel_share_;
  const FlowGraph* graph_ = nullptr;
  int source_ = 0;
  int unreached_ = 0;  ///< The label of a vertex that the source cannot reach.
  std::vector<Inlet> empty_;
  std::vector<Gate> gates_;
  std::vector<float> latest_;
  std::vector<Inlet> inlets_;
  std::vector<Amount> deficit_;
  std::vector<int> label_;  ///< At most the distance from the source through inlets with room.
  std::vector<int> cursor_;
  std::vector<int> queue_;
  // The vertices with a deficit, in a list for each label.
  std::vector<int> first_active_;
  std::vector<int> next_active_;
  int highest_ = 0;
  int scans_ = 0;  ///< Since `label_all`.
};

}  // namespace treecast
