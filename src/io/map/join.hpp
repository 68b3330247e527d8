#pragma once

#include <optional>
#include <vector>

#include "treecast/problem.hpp"

namespace treecast::io {

/// Lines and points on a map. A projection's unit is taken to be the metre.
struct Drawing {
  bool is_globe = true;
  std::vector<std::vector<Position>> lines;
  std::vector<Position> points;
  std::optional<double> snap;  ///< As in `ReadOptions`.
  bool joins_crossings = false;
};

/// A drawing as a network. Its nodes are the points, and then the junctions.
struct Joined {
  /// A part of a line between two nodes, or a service line.
  struct Piece {
    int line = -1;  ///< -1 for a service line.
    int from = 0;
    int to = 0;
    std::vector<Position> course;
  };

  /// Places of one kind where two lines meet or nearly do, and the first of them.
  struct Meetings {
    int count = 0;
    int line = 0;
    int other = 0;
    Position at;
  };

  std::vector<Position> junctions;
  std::vector<Piece> pieces;  ///< By line and along it; then the service lines.
  Meetings touches;           ///< Joined, though they share no vertex.
  Meetings gaps;              ///< Narrow, and left open.
  Meetings crossings;         ///< Left apart. The count ends at `kMostCounted`.

  static constexpr int kMostCounted = 1000;
  static constexpr double kNarrowGapMetres = 0.5;
};

/// Joins lines at their common vertices, and each point to the nearest line. Some line must have
/// two different points. Throws `InputError` if there would be too many nodes.
Joined join(const Drawing& drawing);

/// In km on the globe, and in the projection's unit on a plane. Heights do not count.
double length_along(const std::vector<Position>& course, bool is_globe);

}  // namespace treecast::io
