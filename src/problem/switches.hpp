#pragma once

#include <map>
#include <string>

// Each switch, declared once: field, name, default, help.
#define TREECAST_SWITCHES(X)                                                                      \
  X(level_dominance, "level-dominance", true,                                                     \
    "drop a power level that a lower one with relays undercuts (wireless, no limit)")             \
  X(degree_tests, "degree-tests", true, "remove or contract nodes of degree one and two (wired)") \
  X(time_windows, "time-windows", true, "remove the nodes and arcs that no timely path uses")     \
  X(path_dominance, "path-dominance", true, "remove an arc that a path beats in cost and delay")  \
  X(bottleneck_distance, "bottleneck-distance", true,                                             \
    "remove an edge longer than its bottleneck Steiner distance (plain Steiner)")                 \
  X(nearest_vertex, "nearest-vertex", true,                                                       \
    "contract by the nearest vertex and short link tests (plain Steiner)")                        \
  X(several_roots, "several-roots", true, "run dual ascent from several roots (plain Steiner)")   \
  X(dual_ascent, "dual-ascent", true, "a bound and the first rows, before the LP")                \
  X(elimination, "elimination", true, "remove columns by their reduced costs")                    \
  X(local_search, "local-search", true, "improve trees by ruin and repair")                       \
  X(local_rows, "local-rows", true, "rows that tie a node's leaving arcs to its entering ones")   \
  X(pair_cuts, "pair-cuts", true, "right-hand-side-2 cuts grown from pairs of rows")              \
  X(row_cuts, "row-cuts", true, "right-hand-side-2 cuts by the row criterion (3.2.1)")            \
  X(greedy_cuts, "greedy-cuts", true, "right-hand-side-2 cuts by the greedy criterion (3.2.2)")

namespace treecast {

struct Switches {
#define TREECAST_FIELD(field, name, on, help) bool field = (on);
  TREECAST_SWITCHES(TREECAST_FIELD)
#undef TREECAST_FIELD

  Switches() = default;
  /// Throws `InputError` for an unknown name.
  explicit Switches(const std::map<std::string, bool>& chosen);
};

}  // namespace treecast
