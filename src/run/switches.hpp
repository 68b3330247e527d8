#pragma once

#include <string>

// Each switch, declared once: field, name, default, help. To drop one, move its name to
// retired_names.cpp.
#define TREECAST_SWITCHES(X)                                                                      \
  X(level_dominance, "level-dominance", true,                                                     \
    "drop a power level that a lower one with relays undercuts (wireless, no limit)")             \
  X(degree_tests, "degree-tests", true, "remove or contract nodes of degree one and two (wired)") \
  X(time_windows, "time-windows", true,                                                           \
    "remove what no timely path uses; also chapter 5, where it tightens the MTZ rows (5.4)")      \
  X(path_dominance, "path-dominance", false, "remove an arc that a path beats in cost and delay") \
  X(bottleneck_distance, "bottleneck-distance", true,                                             \
    "remove an edge longer than its bottleneck Steiner distance (plain Steiner)")                 \
  X(nearest_vertex, "nearest-vertex", true,                                                       \
    "contract by the nearest vertex and short link tests (plain Steiner)")                        \
  X(node_replacement, "node-replacement", true,                                                   \
    "replace a node at which no optimal tree branches by edges (plain Steiner)")                  \
  X(extended_tests, "extended-tests", true,                                                       \
    "remove an edge if every way to extend it is too dear (plain Steiner)")                       \
  X(cluster_tables, "cluster-tables", true,                                                       \
    "decide edges by a dynamic program over parts with small boundaries (plain Steiner)")         \
  X(blocks, "blocks", true, "split the graph at its cut nodes and bridges (wired)")               \
  X(prize_tests, "prize-tests", true,                                                             \
    "remove links and settle prizes by walks that collect them (two-way wired links, no limit)")  \
  X(two_way_form, "two-way-form", true,                                                           \
    "state prizes, leaves and dear sources as a plain graph (two-way wired links, no limit)")     \
  X(restarts, "restarts", true, "reduce again once the LP has eliminated much (plain Steiner)")   \
  X(entry_fees, "entry-fees", true,                                                               \
    "keep each destination's unavoidable cost out of the LP (wired, no limit)")                   \
  X(several_roots, "several-roots", false, "run dual ascent from several roots (plain Steiner)")  \
  X(dual_ascent, "dual-ascent", true, "a bound and the first rows, before the LP")                \
  X(elimination, "elimination", true, "remove columns by their reduced costs")                    \
  X(local_search, "local-search", true, "improve trees by ruin and repair")                       \
  X(local_rows, "local-rows", true, "rows that tie a node's leaving arcs to its entering ones")   \
  X(strong_branching, "strong-branching", true,                                                   \
    "try a few simplex steps on each case before branching; also the other methods")              \
  X(region_branching, "region-branching", true,                                                   \
    "branch on the highest power in a region, not on one node's (wireless)")                      \
  X(lanes, "lanes", true, "search several subtrees side by side, which more threads speed up")    \
  X(subset_search, "subset-search", true,                                                         \
    "race the LP with a dynamic program over subsets of few destinations (no limit)")             \
  X(disc_search, "disc-search", true,                                                             \
    "search a large model on estimates, with an engine of its own (wireless, no limit)")          \
  X(chains, "chains", true, "there, count a transmission only for what its ancestors miss")       \
  X(region_solves, "region-solves", true,                                                         \
    "improve a large tree by solving small regions anew (wireless, no limit)")                    \
  X(near_arcs, "near-arcs", true,                                                                 \
    "build only each node's nearest arcs at first, and price the rest (large layouts, no limit)") \
  X(wide_vectors, "wide-vectors", true, "use AVX2 where the processor has it; no result changes") \
  X(recombination, "recombination", true,                                                         \
    "solve the part that the LP and the best tree use, for a better tree (wired)")                \
  X(window_updates, "window-updates", true, "narrow the time windows as arcs are eliminated")     \
  X(early_copies, "early-copies", true,                                                           \
    "add time copies where the LP gains by rounding, before a flow is late")                      \
  X(stabilised_cuts, "stabilised-cuts", true,                                                     \
    "seek cover rows at a point that the LP cannot easily dodge to (wired, or with a limit)")     \
  X(pricing, "pricing", true,                                                                     \
    "keep only the columns with low reduced costs in the LP (with a limit)")                      \
  X(estimates, "estimates", true,                                                                 \
    "estimate a large LP by a first-order method, where the simplex cannot keep up")              \
  X(unlimited_search, "unlimited-search", true,                                                   \
    "also solve without the limit, for a bound, trees, and perhaps the optimum")                  \
  X(pair_cuts, "pair-cuts", true, "right-hand-side-2 cuts grown from pairs of rows")              \
  X(row_cuts, "row-cuts", false,                                                                  \
    "right-hand-side-2 cuts by the row criterion (3.2.1); also cover-*")                          \
  X(greedy_cuts, "greedy-cuts", false,                                                            \
    "right-hand-side-2 cuts by the greedy criterion (3.2.2); also cover-*")                       \
  X(closure_cuts, "closure-cuts", false, "cover-*: the most violated Chvatal-Gomory cut (3.8)")   \
  X(two_hop_inequality, "two-hop-inequality", false,                                              \
    "cover-*, power-cut, reach-cut: the inequality (3.4) or (3.5)")                               \
  X(logic_inequalities, "logic-inequalities", false,                                              \
    "cover-*, power-cut, reach-cut: the logic inequalities of 2.5")                               \
  X(lazy_rows, "lazy-rows", true,                                                                 \
    "chapters 4 and 5: add rows in one search; off solves anew, as the thesis does")              \
  X(entering_rows, "entering-rows", false,                                                        \
    "path, cumulative: begin with a row that one arc enters each destination")                    \
  X(lifted_mtz, "lifted-mtz", true, "*-mtz: the lifted rows (5.31), not the plain (5.30)")        \
  X(degree_delay, "degree-delay", true, "chapter 5: degree-delay preprocessing (5.6.1)")          \
  X(lp_preprocessing, "lp-preprocessing", true,                                                   \
    "chapter 5: remove arcs by their reduced costs (5.6.2)")

namespace treecast {

struct Switches {
#define TREECAST_FIELD(field, name, on, help) bool field = (on);
  TREECAST_SWITCHES(TREECAST_FIELD)
#undef TREECAST_FIELD

  /// Throws `InputError` for an unknown name.
  void set(const std::string& name, bool on);
};

}  // namespace treecast
