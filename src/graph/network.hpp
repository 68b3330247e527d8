#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <optional>
#include <span>
#include <vector>

#include "util/containers.hpp"
#include "util/id.hpp"

namespace treecast {

using Cost = double;
inline constexpr Cost kInfiniteCost = std::numeric_limits<Cost>::infinity();

/// The one additive resource (delay, hops, or minus the log of reliability) in fixed point. Sums
/// are exact, so forward and backward computations agree on which paths are late. Each arc's time
/// is rounded up, and 64 bits are too few to keep a long path's rounding within the tolerance of a
/// deadline that is far below the latest.
__extension__ using Time = __int128;
inline constexpr int kDeadlineBits = 93;
inline constexpr Time kLatestDeadline = Time{1} << kDeadlineBits;
/// Most networks' times can do without their lowest bits, and the rest fit one word.
inline constexpr int kFineBits = 33;
inline constexpr Time kCoarseUnit = Time{1} << kFineBits;
/// Later than any deadline.
inline constexpr Time kNever = 2 * kLatestDeadline;
/// The deadline of a node that is no destination, and the latest time of a useless one.
inline constexpr Time kNoTime = -kNever;

struct Arc {
  int tail = 0;
  int head = 0;
  Cost cost = 0;
  Time time : kDeadlineBits + 3 = 0;  ///< Up to `kNever`, in what keeps an arc at 32 bytes.
  int link = 0;                       ///< The two directions of a wired link share it.
};

/// All six problems in one form: reach each destination from the source by its deadline, starting
/// at time 0. With no limit, all times and deadlines are 0.
class Network {
 public:
  Network() = default;
  /// `deadlines` has one entry for each node. The arcs are renumbered by tail, then cost. It calls
  /// `poll` between nodes, which may throw.
  Network(std::vector<Arc> arcs, int source, std::vector<Time> deadlines, bool wireless,
          const std::function<void()>& poll = {});

  int node_count() const { return size_of(deadlines_); }
  int arc_count() const { return size_of(arcs_); }
  /// One more than the largest `Arc::link`.
  int link_count() const { return link_count_; }
  const std::vector<Arc>& arcs() const { return arcs_; }
  const Arc& arc(int a) const { return arcs_[a]; }
  /// Cheapest first.
  IndexRange out(int node) const { return {out_begin_[node], out_begin_[node + 1]}; }
  /// Cheapest first.
  std::span<const int> in(int node) const {
    return {in_arcs_.data() + in_begin_[node], in_arcs_.data() + in_begin_[node + 1]};
  }

  int source() const { return source_; }
  const std::vector<int>& destinations() const { return destinations_; }
  bool is_destination(int node) const { return deadlines_[node] != kNoTime; }
  Time deadline(int node) const { return deadlines_[node]; }
  const std::vector<Time>& deadlines() const { return deadlines_; }
  bool wireless() const { return wireless_; }
  /// Whether any arc takes time.
  bool timed() const { return timed_; }
  /// What each tree costs besides its arcs. A negative one never makes a tree's cost negative.
  Cost constant() const { return constant_; }
  void add_constant(Cost amount) { constant_ += amount; }

 private:
  std::vector<Arc> arcs_;
  std::vector<int> out_begin_;
  std::vector<int> in_begin_;
  std::vector<int> in_arcs_;
  std::vector<Time> deadlines_;
  std::vector<int> destinations_;
  Cost constant_ = 0;
  int source_ = 0;
  int link_count_ = 0;
  bool wireless_ = false;
  bool timed_ = false;
};

/// By arc, the other way of its link; -1 for one from the source. None unless the network is wired,
/// has no limit, and has both ways of each other link, at one cost.
std::optional<std::vector<int>> reverse_arcs(const Network& network);

/// By link: whether one of these arcs is on it.
std::vector<char> links_of(const Network& network, const std::vector<int>& arcs);

}  // namespace treecast
