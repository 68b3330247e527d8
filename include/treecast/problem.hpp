#pragma once

#include <optional>
#include <string>
#include <vector>

namespace treecast {

/// A path meets its limit, and a link the radio range, within this relative amount.
inline constexpr double kLimitTolerance = 1e-9;

struct Position {
  double x = 0;
  double y = 0;
  double z = 0;

  bool operator==(const Position&) const = default;
};

struct Node {
  std::string id;  ///< Unique, in UTF-8. Results name nodes by it.
  std::optional<Position> position;
  double reliability = 1;  ///< The probability that it works, in (0, 1].
  double delay = 0;        ///< Added to each link that it sends on.
  /// A destination's own delay bound; with `Problem::max_delay` too, the smaller holds.
  std::optional<double> deadline;
  std::string label;  ///< Another name, for people. Need not be unique.
  double cost = 0;    ///< Paid if it is in the tree; by a source, only if it sends.
  /// Paid if it is not served. That makes it an *optional destination*, unless it is a source or
  /// among `Problem::destinations`.
  double prize = 0;

  bool operator==(const Node&) const = default;
};

struct Link {
  int from = 0;  ///< Positions in `Problem::nodes`.
  int to = 0;
  double cost = 0;  ///< In a wireless network: the power that the link needs.
  double delay = 0;
  bool directed = false;
  double reliability = 1;  ///< The probability that it delivers, in [0, 1].

  bool operator==(const Link&) const = default;
};

/// Where a link runs on a map. It changes no cost.
struct Course {
  std::vector<Position> points;  ///< From the link's `from` to its `to`; none for a straight line.
  int feature = 0;               ///< The place in its file of the line it is part of, from 1; or 0.
  std::string name;              ///< Of that line.
  bool is_service = false;       ///< The reader drew it, to join a point or a line to the others.

  bool operator==(const Course&) const = default;
};

/// Choose a tree from the source to the destinations, at least cost: that of its links or powers,
/// of its nodes, and of the prizes that it misses.
///
/// A wired tree pays for each link. In a wireless tree a node pays once, for its costliest child.
/// A wireless problem without links is a *layout*: every node can reach every other, with a power
/// of distance^kappa. At most one kind of limit may be set: reliability, delay or hops.
struct Problem {
  std::string name;
  std::vector<Node> nodes;
  std::vector<Link> links;
  int source = 0;
  std::vector<int> destinations;  ///< A source, if listed, is ignored.

  bool wireless = false;
  double kappa = 2;
  std::optional<double> max_range;  ///< No wireless link is longer. Needs positions.
  double delay_per_distance = 0;    ///< Gives the links of a layout their own delay.
  /// Positions are longitude (x) and latitude (y) in degrees, and distances are great-circle km.
  bool geographic = false;

  /// The least product of the nodes' and links' reliabilities on each path, both ends included.
  std::optional<double> min_reliability;
  std::optional<double> max_delay;
  std::optional<int> max_hops;

  /// Besides `source`. Any may feed a destination and none is fed, so the tree is a forest.
  std::vector<int> other_sources;
  /// There is no source: the tree starts at any one node, or is empty. Only for a wired network
  /// with prizes, and with no `destinations`.
  bool unrooted = false;
  bool leaf_destinations = false;  ///< Destinations, optional ones too, never send.

  /// If there are any, a sender uses the lowest that is enough, and a link that needs more than the
  /// highest does not exist.
  std::vector<double> power_levels;
  double reference_power = 1;  ///< What a layout's link of length 1 needs; it scales all of them.
  /// The unit that summaries give powers in, if it is known: "uW", "mW", "W" or "kW", which the
  /// numbers here are in too; or "dBm" or "dBW", for numbers in mW.
  std::string power_unit;

  std::vector<Course> courses;  ///< By link; it may end early.
  std::string crs;              ///< The positions' system, if a map names one other than WGS 84.

  bool is_layout() const { return wireless && links.empty(); }
  bool operator==(const Problem&) const = default;
};

enum class LimitKind { none, reliability, delay, hops };

/// Throws `InputError` if the problem sets two kinds.
LimitKind limit_kind(const Problem& problem);

/// Whether any node or link delays the message.
bool has_delays(const Problem& problem);

/// Whether any node or link can fail.
bool can_fail(const Problem& problem);

/// Each once, `source` first; none if the problem is unrooted.
std::vector<int> sources_of(const Problem& problem);

/// In the order of the nodes.
std::vector<int> optional_destinations(const Problem& problem);

/// Throws `InputError`, naming the node or link, unless the problem is well formed.
void validate(const Problem& problem);

enum class NodeNames { id, label };

/// What the command line's problem flags can state or override.
struct Overrides {
  std::optional<std::string> source;                     ///< An id, or else a unique label.
  std::optional<std::vector<std::string>> destinations;  ///< Likewise; or the one word "all".
  bool wireless = false;
  std::optional<double> kappa;
  std::optional<double> max_range;
  std::optional<double> min_reliability;
  std::optional<double> max_delay;
  std::optional<int> max_hops;
  std::optional<NodeNames>
      names;  ///< What `source` and `destinations` are, if only one of the two.
  std::optional<std::vector<std::string>> sources;  ///< In place of `source`.
  bool leaf_destinations = false;
};

/// Applies the overrides, drops the sources and repeats from the destinations, and validates.
void apply(const Overrides& overrides, Problem& problem);

}  // namespace treecast
