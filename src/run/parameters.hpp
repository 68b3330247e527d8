// The tuning parameters, each declared once. They steer the effort and never the answer: any values
// within the ranges give the same optimum, and the fuzzer draws them to show that. Tolerances, on
// which the proofs rest, are therefore not here, and nor are the simplex's numerical safeguards.
//
// A name is for good, since users' scripts hold it. To drop one, move it to retired_names.cpp.

#pragma once

#include <array>
#include <cstdint>
#include <string>

// field, type, name, least, most, defaults, help. The defaults are by `ProblemKind`, and
// parameters.cpp has the shorthands.
// clang-format off
#define TREECAST_PARAMETERS(X) \
  /* Reductions and dual ascent */ \
  X(reduction_share, double, "reduction-share", 0, 1, any_wired(0.02), \
    "repeat the reduction tests while a pass removes this share of the arcs") \
  X(path_dominance_scans, int, "path-dominance-scans", 0, 1e6, any_wired(400), \
    "arcs that path dominance may scan for one node") \
  X(prize_walk_scans, int, "prize-walk-scans", 0, 1e6, any_wired(60), \
    "links that the prize tests may scan for one node") \
  X(branched_sources, int, "branched-sources", 0, 1000, any_wired(12), \
    "the two-way form branches on up to this many sources with a cost") \
  X(path_dominance_period, int, "path-dominance-period", 1, 1000, only(wired, 4), \
    "on a plain graph, it runs in one of so many passes") \
  X(bottleneck_terminals, int, "bottleneck-terminals", 1, 16, only(wired, 3), \
    "the nearest terminals of each node that the bottleneck distance goes through") \
  X(close_nodes, int, "close-nodes", 0, 1e4, only(wired, 24), \
    "the nearest nodes of each node to which the extended tests know a path") \
  X(extension_depth, int, "extension-depth", 0, 8, only(wired, 5), \
    "how often in a row they extend a tree at a leaf") \
  X(extension_degree, int, "extension-degree", 0, 6, only(wired, 4), \
    "the most edges at that leaf that they try all sets of") \
  X(extension_trees, int, "extension-trees", 0, 1e6, only(wired, 100), \
    "the trees that they may try for one edge, or one set of the edges at a node") \
  X(replacement_degree, int, "replacement-degree", 0, 8, only(wired, 5), \
    "the highest degree of a node that is replaced by edges") \
  X(restart_share, double, "restart-share", 0, 1, only(wired, 0.6), \
    "the root goes back to the reductions once less than this share of its edges is left") \
  X(late_restart_share, double, "late-restart-share", 0, 1, only(wired, 0.6), \
    "it restarts if they cut the arcs to this share; a search below the root, to half of that") \
  X(restart_work, double, "restart-work", 0, 1e15, only(wired, 5e6), \
    "neither happens before its LP has done this much work") \
  X(restart_edge_work, double, "restart-edge-work", 0, 1e15, only(wired, 4e4), \
    "with this much for each edge, it goes back to the reductions in any case") \
  X(restart_growth, double, "restart-growth", 1.01, 100, only(wired, 2.5), \
    "and again whenever its work has grown by this factor") \
  X(restart_table_share, double, "restart-table-share", 0, 100, only(wired, 0.2), \
    "a pass of the cluster tables then gets this share of that work") \
  X(compact_edges, int, "compact-edges", 0, 1e9, only(wired, 500), \
    "a graph with more is numbered anew as it shrinks, to keep neighbours near in memory") \
  X(many_destinations, int, "many-destinations", 1, 1e9, only(wired, 16), \
    "from this many on, the tests that need no bound go first, and the cluster tables join them") \
  X(many_destinations_share, double, "many-destinations-share", 0, 1, only(wired, 0.005), \
    "they must also be this share of the nodes") \
  X(weak_ascent_share, double, "weak-ascent-share", 0, 1, only(wired, 0.2), \
    "and the first ascent must eliminate less than this share") \
  X(first_extension_trees, int, "first-extension-trees", 0, 1e6, only(wired, 6), \
    "extension-trees in the first passes without a bound") \
  X(light_extension_trees, int, "light-extension-trees", 0, 1e6, only(wired, 24), \
    "and in the later ones") \
  X(table_width, int, "table-width", 2, 64, only(wired, 28), \
    "the most nodes on the boundary of a cluster, as it is first planned") \
  X(first_table_width, int, "first-table-width", 2, 64, only(wired, 11), \
    "a graph that has a whole plan within this many gets its tables before the first ascent") \
  X(narrow_table_width, int, "narrow-table-width", 0, 8, only(wired, 4), \
    "a cluster with at most this many always gets its table") \
  X(first_table_work, double, "first-table-work", 0, 1e12, only(wired, 2e3), \
    "the work on the others, for each edge, in a pass of the first round") \
  X(table_work, double, "table-work", 0, 1e12, only(wired, 8e3), \
    "the same in later rounds") \
  X(table_finish_factor, double, "table-finish-factor", 1, 1000, only(wired, 3), \
    "a pass that is likely to leave nothing may take this many times as much") \
  X(table_forests, int, "table-forests", 0, 1e9, only(wired, 6e6), \
    "the most forests in all tables, which take 32 bytes each") \
  X(table_share, double, "table-share", 0.001, 1, only(wired, 0.18), \
    "repeat the passes, and the rounds that have them, while one removes this share") \
  X(block_work, double, "block-work", 0, 1e15, only(wired, 1e5), \
    "the LP work, for each edge, after which a block stays with the rest") \
  X(level_dominance_relays, int, "level-dominance-relays", 0, 1e9, only(wireless, 20'000), \
    "relays that level dominance may try for one sender, beyond 8 for each receiver") \
  X(presolve_share, double, "presolve-share", 0, 1, networks(0.05), \
    "repeat ascent and elimination while a round removes this share") \
  X(idle_roots, int, "idle-roots", 1, 100, only(wired, 3), \
    "several-roots stops after this many roots in a row that remove less") \
  X(ascent_work, std::int64_t, "ascent-work", 0, 1e15, networks(1e9), \
    "columns that one dual ascent may visit") \
  X(ascent_turn_slack, double, "ascent-turn-slack", 1, 100, networks(1.25), \
    "a destination keeps its turn while its row is within this factor of the smallest") \
  X(ascent_refinements, int, "ascent-refinements", 0, 1000, by_medium(10, 3), \
    "rounds of elimination, copies and ascent in a row") \
  X(ascent_columns, int, "ascent-columns", 0, 1e9, networks(400'000), \
    "columns of all those rounds together") \
  X(ascent_gain, double, "ascent-gain", 0, 1, limited(0.03), \
    "such a round is idle if it closes less than this share of the gap") \
  X(ascent_idle_rounds, int, "ascent-idle-rounds", 1, 1000, limited(3), \
    "stop after this many idle rounds in a row") \
  X(elimination_gap_share, double, "elimination-gap-share", 0, 1, networks(0.75), \
    "the root eliminates by distances again once its gap has shrunk to this share") \
  X(elimination_rounds, int, "elimination-rounds", 1, 1000, networks(5), \
    "it also does so every this many rounds") \
  /* Trees */ \
  X(presolve_sweeps, double, "presolve-sweeps", 0, 1000, by_kind(1, 0.5, 2, 2), \
    "steps for each arc of the tree, in each local search before the LP") \
  X(large_graph_arcs, int, "large-graph-arcs", 0, 1e9, only(wired, 10'000), \
    "on a plain graph with more, only the best tree is swept, and not in the first round") \
  X(local_searches, int, "local-searches", 1, 64, networks(2), \
    "searches that run side by side, whatever the number of threads") \
  X(first_tree_noise, double, "first-tree-noise", 0, 0.9, networks(0.3), \
    "all but one build their first tree at prices that are off by up to this share") \
  X(ascent_discount, double, "ascent-discount", 0, 1, networks(0.8), \
    "how much cheaper the columns that the ascent used up look to the local search") \
  X(local_search_share, double, "local-search-share", 0, 10, by_kind(0.12, 0.12, 0.12, 0.2), \
    "the local search's work as a share of the LP's") \
  X(guided_sweeps, double, "guided-sweeps", 0, 1000, networks(1), \
    "sweeps of a local search that starts from the LP") \
  X(improving_period, int, "improving-period", 1, 1000, networks(8), \
    "every so many searches start from the best tree instead") \
  X(improving_sweeps, double, "improving-sweeps", 0, 1000, networks(4), \
    "sweeps of such a search") \
  X(heuristic_effort, double, "heuristic-effort", 0, 1000, networks(4), \
    "the method heuristic multiplies presolve-sweeps by this") \
  X(heuristic_sweeps, double, "heuristic-sweeps", 0, 1e4, networks(10), \
    "it then sweeps this often from the ascent, and twice as often from the best tree") \
  X(sweep_work, double, "sweep-work", 1, 1e12, networks(2e7), \
    "arcs that a local search may scan for each sweep") \
  X(local_search_work, double, "local-search-work", 1, 1e15, networks(6e7), \
    "arcs that one local search may scan, however many its sweeps") \
  X(repair_work, std::int64_t, "repair-work", 0, 1e15, networks(1e8), \
    "arcs that one repair may scan") \
  X(repair_labels, int, "repair-labels", 0, 400, networks(30), \
    "labels for each node in a constrained shortest path search") \
  X(path_work, std::int64_t, "path-work", 0, 1e15, networks(2e6), \
    "arcs that such a search may scan") \
  X(heat, double, "heat", 0, 100, by_medium(0.15, 0.5), \
    "the annealing's first temperature, as a share of the mean cost of a tree's arc") \
  X(slight_noise, double, "slight-noise", 0, 0.9, networks(0.05), \
    "half the repairs see prices that are off by up to this share") \
  X(strong_noise, double, "strong-noise", 0, 0.9, networks(0.4), \
    "and the others by up to this") \
  X(ruin_size, int, "ruin-size", 1, 1000, by_medium(8, 5), \
    "the most nearby nodes whose key paths or power an ordinary step removes") \
  X(ruin_neighbours, int, "ruin-neighbours", 0, 1000, networks(6), \
    "a node's cheapest arcs that count as near when choosing them") \
  X(reroute_chance, double, "reroute-chance", 0, 1, only(wired_limit, 0.2), \
    "of a step that removes much of a path from the source") \
  X(reroute_share, double, "reroute-share", 0, 1, only(wired_limit, 0.6), \
    "the share of that path which it removes") \
  X(detour_chance, double, "detour-chance", 0, 1, any_wired(0.4), \
    "of a step that leads the tree through a neighbouring node") \
  X(detour_neighbours, int, "detour-neighbours", 1, 1000, any_wired(8), \
    "the nearest neighbours that it chooses from") \
  X(raise_chance, double, "raise-chance", 0, 1, any_wireless(0.4), \
    "of a step that raises one power and silences the senders in its range") \
  X(silence_chance, double, "silence-chance", 0, 1, any_wireless(0.7), \
    "that an ordinary step silences a sender, and does not just lower its power") \
  X(recombination_start, double, "recombination-start", 0, 1e15, any_wired(3e5), \
    "the LP's work at the first recombination") \
  X(recombination_growth, double, "recombination-growth", 1, 100, any_wired(1.3), \
    "the factor by which that work grows until the next") \
  X(recombination_share, double, "recombination-share", 0, 100, any_wired(0.1), \
    "a recombination's LP work, as a share of that so far") \
  X(recombination_use, double, "recombination-use", 0, 1, any_wired(0.1), \
    "the LP value from which it takes an arc") \
  /* The search over subsets */ \
  X(subset_destinations, int, "subset-destinations", 0, 64, by_kind(64, {}, 20, {}), \
    "the most destinations for the search over subsets") \
  X(subset_even_destinations, int, "subset-even-destinations", 0, 64, unlimited(12), \
    "with this many it gets as much time as the LP; each one more halves that") \
  X(subset_columns, double, "subset-columns", 0.01, 1e9, only(wired, 6), \
    "it also gets as much time if the LP has this many columns for each subset of one size") \
  X(subset_least_share, double, "subset-least-share", 0, 1, unlimited(1.0 / 32), \
    "its least time, as a share of the LP's") \
  X(subset_most_share, double, "subset-most-share", 1, 1e6, unlimited(4), \
    "its most time, likewise") \
  X(subset_head_start, double, "subset-head-start", 0, 1e12, unlimited(150), \
    "the LP work, for each column, that it may match before the LP begins") \
  X(subset_branches, int, "subset-branches", 0, 1e9, unlimited(4e6), \
    "it gives up at this many branches, which take about 75 bytes each") \
  /* The search over discs */ \
  X(disc_columns, int, "disc-columns", 0, 1e9, only(wireless, 400), \
    "the search over discs takes the models with at least this many columns") \
  X(disc_depth, int, "disc-depth", 0, 10, only(wireless, 6), \
    "the most ancestors in one of its chains") \
  X(disc_band, double, "disc-band", 1, 1e9, only(wireless, 3), \
    "pricing gives one chain for a sender's discs within this ratio of their costs") \
  X(disc_idle_cost, double, "disc-idle-cost", 0, 1e6, only(wireless, 0.1), \
    "a chain is idle if its reduced cost is over this share of its own and the mean cost") \
  X(disc_separations, int, "disc-separations", 1, 100, only(wireless, 3), \
    "searches for rows in one round, which prices once") \
  X(disc_passes, int, "disc-passes", 1, 1e4, only(wireless, 40), \
    "passes over the rows after each") \
  X(disc_step, double, "disc-step", 0.01, 100, only(wireless, 6), \
    "as estimate-step") \
  X(disc_rise, double, "disc-rise", 0.01, 1e3, only(wireless, 0.07), \
    "those passes raise a multiplier by at most this share of the mean cost, and 30%") \
  X(disc_root_rounds, int, "disc-root-rounds", 0, 1e6, only(wireless, 6), \
    "as root-tailing-rounds") \
  X(disc_root_share, double, "disc-root-share", 0, 1, only(wireless, 0.07), \
    "as root-tailing-share; twice that in half the rounds, while the chains are short") \
  X(disc_node_rounds, int, "disc-node-rounds", 0, 1e6, only(wireless, 2), \
    "as node-tailing-rounds") \
  X(disc_node_share, double, "disc-node-share", 0, 1, only(wireless, 0.12), \
    "as node-tailing-share") \
  X(disc_exact_gap, double, "disc-exact-gap", 0, 1, only(wireless, 0.0003), \
    "the simplex takes over a node that stalls with a relative gap below this") \
  X(disc_age, int, "disc-age", 0, 1e6, only(wireless, 3), \
    "a slack row or an idle chain leaves after so many searches for rows") \
  X(disc_violation, double, "disc-violation", 1e-3, 0.5, only(wireless, 0.04), \
    "the least violation of a cover row") \
  X(disc_side_starts, double, "disc-side-starts", 0, 1000, only(wireless, 1), \
    "the sides that a search grows, for each node; at least one for each destination") \
  X(disc_side_work, int, "disc-side-work", 0, 1e9, only(wireless, 40'000), \
    "a side grows by at most this many nodes, divided by the number of destinations") \
  X(disc_enough_sides, int, "disc-enough-sides", 0, 1e9, only(wireless, 5), \
    "with fewer violated ones it also runs max flows") \
  X(disc_near_activity, double, "disc-near-activity", 1, 1.3, only(wireless, 1.3), \
    "a grown side with less than this may be part of a pair cut") \
  X(disc_pair_starts, int, "disc-pair-starts", 0, 1e6, only(wireless, 700), \
    "pairs that those cuts are grown from, for each thousand rows") \
  X(disc_pair_cuts, int, "disc-pair-cuts", 0, 1e6, only(wireless, 120), \
    "the most cuts that a search adds, likewise") \
  X(disc_probe_passes, int, "disc-probe-passes", 1, 1e4, only(wireless, 10), \
    "passes for each case in strong branching") \
  X(disc_batch, int, "disc-batch", 1, 1e4, only(wireless, 32), \
    "the most search nodes that are solved side by side, whatever the number of threads") \
  X(disc_open_mb, double, "disc-open-mb", 0, 1e9, only(wireless, 500), \
    "once the open nodes take about this much memory, it goes on depth first") \
  X(disc_tree_share, double, "disc-tree-share", 0, 100, only(wireless, 0.15), \
    "its work on trees, as a share of that on the LP; twice that if annealed by regions") \
  X(annealing_arcs, int, "annealing-arcs", 0, 1e9, only(wireless, 6000), \
    "with this many arcs, annealing takes the place of the presolve's local search") \
  X(first_annealing_steps, double, "first-annealing-steps", 0, 1e6, only(wireless, 40), \
    "its steps there, for each node") \
  X(annealing_steps, double, "annealing-steps", 0, 1e6, only(wireless, 20), \
    "steps for each node in one annealing") \
  X(annealing_heat, double, "annealing-heat", 0, 100, only(wireless, 0.3), \
    "its first temperature, as a share of a sender's mean power") \
  X(annealed_nodes, int, "annealed-nodes", 2, 256, only(wireless, 256), \
    "a larger network is annealed region by region") \
  X(region_nodes, int, "region-nodes", 2, 256, only(wireless, 120), \
    "the nodes of such a region") \
  X(exact_region_nodes, int, "exact-region-nodes", 2, 1e4, only(wireless, 40), \
    "the nodes of one that is solved exactly") \
  X(exact_region_work, double, "exact-region-work", 0, 1e15, only(wireless, 1e7), \
    "the LP work after which that gives up") \
  X(whole_layout_arcs, int, "whole-layout-arcs", 0, 1e9, only(wireless, 2'000'000), \
    "a layout with more pairs within range begins with its nearest arcs") \
  X(near_arcs_of_node, int, "near-arcs-of-node", 1, 1e9, only(wireless, 120), \
    "this many for each node") \
  /* The search without the limit */ \
  X(greedy_lateness, double, "greedy-lateness", 0, 1e6, limited(1.6), \
    "it begins at once if a greedy tree overruns its deadlines by at most this factor") \
  X(lead_lateness, double, "lead-lateness", 0, 1e6, limited(1.25), \
    "it gets half the work while its best tree overruns them by at most this factor") \
  X(lead_work, double, "lead-work", 0, 1e15, limited(3e8), \
    "and a head start of this much LP work; with a tree that is in time it gets all") \
  X(unlimited_share, double, "unlimited-share", 0, 100, limited(0.05), \
    "otherwise its LP work, as a share of that with the limit") \
  X(unlimited_presolve_work, double, "unlimited-presolve-work", 0, 1e9, limited(1000), \
    "the work that its presolve counts as, for each arc") \
  X(large_limited_arcs, int, "large-limited-arcs", 0, 1e9, only(wireless_limit, 300'000), \
    "with this many arcs its root goes first, after a local search on the senders of half as many") \
  X(few_relays_work, double, "few-relays-work", 0, 1e15, only(wireless_limit, 2.5e8), \
    "arcs that this search may scan") \
  X(repair_sweeps, double, "repair-sweeps", 0, 1000, by_kind({}, 1, {}, 4), \
    "sweeps of the local search from each of its late trees") \
  X(loose_columns, int, "loose-columns", 0, 1e9, only(wireless_limit, 400), \
    "with fewer columns, a model is solved before it would pay to ask if its limit is loose") \
  X(loose_price, double, "loose-price", 0, 1, only(wireless_limit, 0.05), \
    "it is not if the best tree costs this share more with it than without") \
  X(loose_gap_share, double, "loose-gap-share", 0, 1e6, only(wireless_limit, 0.2), \
    "nor if that difference is over this share of the root's gap without it") \
  X(loose_nodes, int, "loose-nodes", 0, 1e9, only(wireless_limit, 24), \
    "the nodes that it may search to tell") \
  /* Rows */ \
  X(stall_rounds, int, "stall-rounds", 0, 1e6, stabilised(3), \
    "the cut loop is stabilised once this many rounds have closed too little of the gap") \
  X(stall_share, double, "stall-share", 0, 1, stabilised(0.15), \
    "too little is at most this share") \
  X(stabilised_rows, int, "stabilised-rows", 1, 1e6, stabilised(48), \
    "a round seeks about this many cover rows at the stabilised point") \
  X(node_stabilised_rows, int, "node-stabilised-rows", 1, 1e6, stabilised(48, 16), \
    "the same below the root") \
  X(stabilised_violation, double, "stabilised-violation", 1e-5, 1, stabilised(1e-4), \
    "it keeps those that the LP's solution violates by this much") \
  X(enough_stabilised_rows, int, "enough-stabilised-rows", 1, 1e6, stabilised(5), \
    "with fewer, it also seeks them at the solution itself") \
  X(solution_weight, double, "solution-weight", 0, 1, stabilised(1, 0.1), \
    "the solution's share in the stabilised point; the rest is the average") \
  X(average_weight, double, "average-weight", 0, 1, stabilised(0.05), \
    "its share in that running average") \
  X(least_average, double, "least-average", 0, 1, stabilised(1e-4), \
    "a column leaves the average once it has less than this") \
  X(node_solution_weight, double, "node-solution-weight", 0, 1, stabilised(1, 0.7), \
    "as solution-weight, below the root") \
  X(node_average_weight, double, "node-average-weight", 0, 1, stabilised(0.5), \
    "as average-weight, below the root") \
  X(cheap_value, double, "cheap-value", 0, 1, stabilised(0.03, 0.003), \
    "what the point adds to a column with no reduced cost; dearer ones get less") \
  X(cheap_columns, double, "cheap-columns", 0, 1e6, stabilised(20, 4), \
    "the most columns that it adds to, for each one in use") \
  X(cheap_cost, double, "cheap-cost", 0, 1e6, stabilised(1), \
    "their highest reduced cost, as a share of the mean cost of those in use") \
  X(cut_rest, int, "cut-rest", 0, 1000, networks(8), \
    "the most rounds for which others go before a destination that had no stabilised cut") \
  X(relabel_share, double, "relabel-share", 0, 100, by_medium(0.15, 1), \
    "such a cut's search renews all labels once it has scanned this share of the arcs") \
  X(flow_groups, int, "flow-groups", 1, 1024, by_kind(8, 8, 2, 8), \
    "the most groups of destinations whose max flows run side by side") \
  X(flow_group_size, int, "flow-group-size", 1, 1e6, networks(4), \
    "the fewest destinations of a group; larger groups share more flow") \
  X(nested_cuts, int, "nested-cuts", 1, 100, by_kind(4, 1, 1, 1), \
    "disjoint minimum cuts for one destination in a round") \
  X(far_cuts, int, "far-cuts", 0, 1e6, by_medium(3, 100), \
    "a group with fewer cuts than this also takes the cut nearest the source") \
  X(thinning_start, int, "thinning-start", 0, 1e9, by_kind(1e9, 15, 15, 15), \
    "a round with more cover rows than this keeps only dissimilar ones") \
  X(thinning_rows, int, "thinning-rows", 1, 1e6, by_kind(1000, 40, 50, 20), \
    "it then keeps at most this many") \
  X(thinning_overlap, double, "thinning-overlap", 0, 1, by_kind(1, 0.5, 1, 1), \
    "and none with a larger share of its columns in the rows kept before it") \
  X(local_row_violation, double, "local-row-violation", 1e-4, 1, any_wired(1e-3), \
    "the least violation of a local row") \
  X(enough_local_rows, int, "enough-local-rows", 1, 1e6, any_wired(12), \
    "a round with this many local rows runs no max flow") \
  X(few_destinations_share, double, "few-destinations-share", 0, 1, only(wired_limit, 0.14), \
    "unless the destinations are at most this share of the nodes") \
  X(enough_cover_rows, int, "enough-cover-rows", 0, 1e6, any_wireless(100), \
    "a round with more cover rows seeks no right-hand-side-2 cut") \
  X(rounds_before_pair_cuts, int, "rounds-before-pair-cuts", 0, 1e6, by_kind({}, {}, 0, 40), \
    "nor does the root before this round, while it finds cover rows") \
  X(pair_cut_violation, double, "pair-cut-violation", 1e-4, 1, any_wireless(0.04), \
    "the least violation of a right-hand-side-2 cut") \
  X(root_pair_cuts, int, "root-pair-cuts", 0, 1e6, any_wireless(40), \
    "the most of those cuts in a round at the root") \
  X(node_pair_cuts, int, "node-pair-cuts", 0, 1e6, by_kind({}, {}, 20, 10), \
    "the same below the root") \
  /* Cuts from the same rows are nearly parallel. */ \
  X(pair_cuts_per_row, int, "pair-cuts-per-row", 1, 1e6, any_wireless(3), \
    "the most of them that one cover row may be part of") \
  X(root_pairs, int, "root-pairs", 0, 1e9, any_wireless(800), \
    "pairs of rows that they are grown from at the root, but at least one for each row") \
  X(node_pairs, int, "node-pairs", 0, 1e9, any_wireless(400), \
    "the same below the root") \
  /* Time copies */ \
  X(all_copies_times, int, "all-copies-times", 0, 1000, by_kind({}, 12, {}, 24), \
    "every arrival gets a copy before the LP, if no node has more than this many") \
  X(all_copies_arcs, int, "all-copies-arcs", 0, 1e9, limited(500'000), \
    "and if they have at most this many arcs") \
  X(all_copies_share, double, "all-copies-share", 0, 1, limited(0.15), \
    "ascent and elimination then repeat while a round removes this share") \
  X(latest_time_scans, double, "latest-time-scans", 0, 1e12, limited(5e7), \
    "the most destinations times arcs for which each destination gets its own latest times") \
  X(window_update_share, double, "window-update-share", 0, 1, limited(0.85), \
    "recompute the time windows once less than this share of the arcs is left") \
  X(soonest_copy_grain, double, "soonest-copy-grain", 0, 1, limited(0.02), \
    "copy a node whose earliest time has moved by this share of the latest deadline") \
  X(early_copy_use, double, "early-copy-use", 0.001, 1, only(wireless_limit, 0.1), \
    "the LP value from which an arc's arrival may get an early copy") \
  X(early_copy_grain, double, "early-copy-grain", 0, 1, only(wireless_limit, 0.03), \
    "it does if it is rounded down by this share of the latest deadline") \
  X(first_copy_coarseness, double, "first-copy-coarseness", 1, 1000, only(wireless_limit, 3), \
    "both are this many times larger until the cut loop stalls") \
  X(chain_use, double, "chain-use", 0.001, 1, only(wired_limit, 0.02), \
    "the LP value from which an arc is followed in the search for late chains") \
  X(chain_lateness, double, "chain-lateness", 0, 1, only(wired_limit, 0.4), \
    "the share of its lateness that a chain may lose by rounding") \
  X(chain_grain, double, "chain-grain", 0, 1, only(wired_limit, 0.015), \
    "the share of the latest deadline that each of its arcs may lose") \
  /* The cut loop */ \
  X(root_tailing_rounds, int, "root-tailing-rounds", 0, 1e6, by_kind(60, 60, 10, 12, 10), \
    "the root branches once this many rounds have closed too little of the gap") \
  X(root_tailing_share, double, "root-tailing-share", 0, 1, by_kind(0.02, 0.02, 0.02, 0.04, 0.01), \
    "too little is at most this share") \
  X(wide_gap, double, "wide-gap", 0, 1, by_kind(1, 1, 1, 0.1, 1), \
    "a relative gap above this is taken for a slow loop, which branching would not mend") \
  X(wide_gap_patience, int, "wide-gap-patience", 1, 1000, all(8), \
    "the root then waits for this many times as many rounds") \
  X(node_tailing_rounds, int, "node-tailing-rounds", 0, 1e6, by_medium(4, 1, 2), \
    "as root-tailing-rounds, below the root") \
  X(node_tailing_share, double, "node-tailing-share", 0, 1, by_medium(0.1, 0.25, 0.1), \
    "as root-tailing-share, below the root") \
  X(round_gain_share, double, "round-gain-share", 0, 1e6, by_kind(0, 0.5, 0, 0.5, 0), \
    "a node also goes on while a round gains this share of what a branching does; 0 for never") \
  /* Wireless rows are dense, so the LP gets few of them, and keeps them briefly. */ \
  X(cuts_per_round, int, "cuts-per-round", 1, 1e6, by_medium(1000, 60, 500), \
    "the most rows that enter the LP at once") \
  X(cut_age, int, "cut-age", 0, 1e6, by_kind(6, 6, 2, 1, 3), \
    "a row that is slack for more solves than this leaves the LP for the pool") \
  /* Keeping a pooled row up with new copies costs more than finding it again. */ \
  X(pool_nonzeros, std::int64_t, "pool-nonzeros", 0, 1e12, by_kind(150'000, 0, 150'000, 0, 300'000), \
    "the size of that pool") \
  X(pricing_start, double, "pricing-start", 0, 1e9, by_kind(1e9, 20, 1e9, 15), \
    "pricing is for a model with at least this many columns for each node") \
  X(priced_columns_per_row, double, "priced-columns-per-row", 0, 1e6, by_medium(2, 1.5), \
    "with pricing, the columns that the LP holds for each of its rows") \
  X(least_priced_columns, int, "least-priced-columns", 0, 1e9, networks(200), \
    "and this many more") \
  X(entering_columns, int, "entering-columns", 1, 1e6, networks(50), \
    "the fewest columns with negative reduced costs that enter at once, if there are as many") \
  X(stale_row_share, double, "stale-row-share", 0, 1, all(1.0 / 16), \
    "slack rows leave the LP only once they are this share of all") \
  X(dead_column_share, double, "dead-column-share", 0, 1, all(0.1), \
    "columns that are zero for good leave once they are more than this share") \
  /* Estimates */ \
  X(estimate_rows, int, "estimate-rows", 0, 1e9, stabilised(1000, 300), \
    "the root turns from the simplex to an estimate once its LP has this many rows") \
  X(estimate_start, double, "estimate-start", 0, 1e15, stabilised(5e6, 3e7), \
    "and it has done this much work") \
  X(estimate_first_rows, int, "estimate-first-rows", 0, 1e9, stabilised(4000), \
    "it starts with one if dual ascent gives this many rows") \
  X(estimate_passes, int, "estimate-passes", 1, 1e4, stabilised(40), \
    "passes over the rows in a round") \
  X(estimate_step, double, "estimate-step", 0.01, 100, by_kind(3, 1, {}, 2), \
    "how far a pass moves a column whose reduced cost is the mean cost of those in use") \
  X(estimate_held_cost, double, "estimate-held-cost", 0, 1e6, stabilised(0.4, 0.2), \
    "a round leaves out the unused columns whose reduced cost is over this share of that mean") \
  X(estimate_root_rounds, int, "estimate-root-rounds", 0, 1e6, stabilised(40, 8), \
    "as root-tailing-rounds, for an estimate") \
  X(estimate_root_share, double, "estimate-root-share", 0, 1, stabilised(0.04, 0.07), \
    "as root-tailing-share") \
  X(estimate_node_rounds, int, "estimate-node-rounds", 0, 1e6, stabilised(3, 1), \
    "as node-tailing-rounds") \
  X(estimate_node_share, double, "estimate-node-share", 0, 1, stabilised(0.1, 0.25), \
    "as node-tailing-share") \
  X(estimate_cuts_per_round, int, "estimate-cuts-per-round", 1, 1e6, stabilised(5000, 200), \
    "as cuts-per-round") \
  X(estimate_cut_age, int, "estimate-cut-age", 0, 1e6, stabilised(10, 3), \
    "as cut-age") \
  X(estimate_sweep_destinations, int, "estimate-sweep-destinations", 0, 1e9, only(wired, 90), \
    "from this many destinations on, a round seeks a cover row for each, in one sweep") \
  X(estimate_cover_rows, int, "estimate-cover-rows", 1, 1e6, stabilised(32), \
    "as stabilised-rows") \
  X(estimate_node_cover_rows, int, "estimate-node-cover-rows", 1, 1e6, stabilised(16), \
    "as node-stabilised-rows") \
  X(estimate_cheap_value, double, "estimate-cheap-value", 0, 1, stabilised(0.02, 0.002), \
    "as cheap-value; less while few rows are found") \
  X(estimate_cheap_cost, double, "estimate-cheap-cost", 0, 1e6, stabilised(0.25, 0.1), \
    "as cheap-cost") \
  X(estimate_local_violation, double, "estimate-local-violation", 1e-4, 1, any_wired(0.01), \
    "as local-row-violation") \
  X(estimate_chain_use, double, "estimate-chain-use", 0.001, 1, only(wired_limit, 0.05), \
    "as chain-use") \
  X(estimate_fineness, double, "estimate-fineness", 0, 10, only(wired_limit, 0.35), \
    "chain-lateness and chain-grain are multiplied by this") \
  X(estimate_fraction, double, "estimate-fraction", 0.001, 0.5, stabilised(0.05), \
    "the value that each case of a branching must exclude") \
  X(estimate_probe_passes, int, "estimate-probe-passes", 0, 1e4, by_kind(60, 0, {}, 0), \
    "passes for each case in strong branching; 0 for none") \
  X(estimate_patience, int, "estimate-patience", 0, 1e6, stabilised(10), \
    "rounds that its bound gets to close a node; twice as many if it looks integral") \
  X(estimate_most_rounds, int, "estimate-most-rounds", 0, 1e6, stabilised(2000), \
    "the simplex takes a node over after this many rounds") \
  /* Branching and the tree */ \
  X(propagation_passes, int, "propagation-passes", 0, 1e4, only(other, 20), \
    "rounds of bound propagation; general integers could creep up by one for ever") \
  X(probe_history, int, "probe-history", 0, 1e6, by_kind(2, 2, 2, 0, 4), \
    "strong branching tries a branching until it has this many observations each way") \
  X(most_probes, int, "most-probes", 1, 1e6, by_medium(8, 8, 20), \
    "the most branchings that it tries at a node") \
  X(probe_lookahead, int, "probe-lookahead", 1, 1e6, all(4), \
    "it stops after this many in a row that do not beat the best") \
  X(probe_iterations, int, "probe-iterations", 1, 1e9, by_medium(25, 20, 40), \
    "simplex iterations for each case") \
  X(region_power_share, double, "region-power-share", 0.001, 1, any_wireless(0.2), \
    "a node is well within a transmission's range if this share of the power reaches it") \
  X(region_use, double, "region-use", 0.001, 0.5, any_wireless(0.1), \
    "the LP value that each case of a region's branching must exclude") \
  X(dive_share, double, "dive-share", 0, 1, all(0.3), \
    "best-bound order dives on while the child is in this lowest share of the gap") \
  /* About a gigabyte: in best-bound order the open nodes pile up, and each keeps its rows. */ \
  X(warm_start_nonzeros, std::int64_t, "warm-start-nonzeros", 0, 1e15, all(2e8), \
    "open nodes times the LP's nonzeros, beyond which new ones start from an ancestor's basis") \
  /* Threads */ \
  X(lane_count, int, "lane-count", 1, 64, networks(4), \
    "subtrees that are searched side by side, whatever the number of threads") \
  X(nodes_before_lanes, int, "nodes-before-lanes", 1, 1e9, by_kind(16, 8, 16, 8), \
    "search nodes before they start") \
  /* Longer turns leave lanes idle that run dry, and shorter ones those that wait for the last. */ \
  X(nodes_per_turn, int, "nodes-per-turn", 1, 1e4, by_kind(4, 2, 4, 2), \
    "a lane's turn lasts for the work of this many average nodes") \
  X(helper_nonzeros, std::int64_t, "helper-nonzeros", 0, 1e12, all(20'000), \
    "the size from which an LP's iterations use a second thread") \
  /* The thesis's methods */ \
  X(h1_repeats, int, "h1-repeats", 0, 1e4, only(other, 500), \
    "the thesis's K: runs of H1 on perturbed costs") \
  X(h1_work, double, "h1-work", 0, 1e15, only(other, 1e7), \
    "the most runs times arcs times destinations before a model of chapter 5") \
  X(rounding_depth, int, "rounding-depth", 0, 1e6, only(other, 4), \
    "a thesis model's LP solution is rounded up to a tree at each node above this depth") \
  X(rounding_period, int, "rounding-period", 1, 1e6, only(other, 8), \
    "and at one of so many nodes below") \
  X(closure_nodes, int, "closure-nodes", 1, 1e9, only(other, 20'000), \
    "search nodes for one closure cut")
// clang-format on

namespace treecast {

/// The first four are for the methods `auto` and `heuristic`. `other` is the thesis's and `mip`.
enum class ProblemKind { wired, wired_limit, wireless, wireless_limit, other };

inline constexpr std::array kProblemKindNames{"wired", "wired+limit", "wireless", "wireless+limit",
                                              "other"};

/// The values for one kind of problem.
struct Parameters {
#define TREECAST_FIELD(field, type, name, least, most, defaults, help) type field = (least);
  TREECAST_PARAMETERS(TREECAST_FIELD)
#undef TREECAST_FIELD

  explicit Parameters(ProblemKind kind);
  /// Throws `InputError` for an unknown name or a value out of range.
  void set(const std::string& name, double value);

 private:
  ProblemKind kind_;
};

}  // namespace treecast
