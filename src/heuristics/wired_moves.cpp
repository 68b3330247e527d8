// Ruining a wired tree. A key path runs between destinations or branching nodes with none inside;
// no part of it is any use without the rest, so it goes as a whole.

#include "heuristics/local_search.hpp"

namespace treecast::heuristics {

void LocalSearch::count_children() {
  if (network_.wireless()) return;
  std::ranges::fill(child_count_, 0);
  for (const int a : current_.tree()) {
    ++child_count_[network_.arc(a).tail];
    some_child_[network_.arc(a).tail] = network_.arc(a).head;
  }
}

/// Removes the key path with the arc into `node`, and returns what it cost.
Cost LocalSearch::cut_key_path(int node) {
  const auto is_inner = [&](int v) {
    return child_count_[v] == 1 && !network_.is_destination(v) && v != network_.source();
  };
  while (is_inner(node)) node = some_child_[node];
  Cost freed = 0;
  do {
    const int a = current_.parents()[node];
    if (trial_.is_open(network_.arc(a))) freed += network_.arc(a).cost;
    trial_.close_link(a);
    node = network_.arc(a).tail;
  } while (is_inner(node));
  return freed;
}

/// May name a node outside the tree that the repair should go through.
Cost LocalSearch::ruin_wired(int& forced) {
  const Arc& picked = network_.arc(random_.pick(current_.tree()));
  Cost freed = 0;
  if (network_.timed() && random_.chance(parameters_.reroute_chance)) {
    // Much of the way back to the source, so that a subtree can be fed by a faster route.
    for (int v = picked.head; v != network_.source();
         v = network_.arc(current_.parents()[v]).tail) {
      if (random_.chance(parameters_.reroute_share)) freed += cut_key_path(v);
    }
    return freed;
  }
  int centre = picked.head;
  const IndexRange arcs = network_.out(centre);
  if (arcs.size() > 0 && random_.chance(parameters_.detour_chance)) {
    centre =
        network_
            .arc(arcs.first + random_.below(std::min(arcs.size(), parameters_.detour_neighbours)))
            .head;
    if (!current_.is_reached(centre)) forced = centre;
  }
  collect_around(centre, 1 + random_.below(parameters_.ruin_size));
  for (const int node : nearby_) {
    freed += cut_key_path(node);
    if (network_.is_destination(node) || child_count_[node] < 2) continue;
    for (const int a : network_.out(node)) {
      const int head = network_.arc(a).head;
      if (current_.parents()[head] == a) freed += cut_key_path(head);
    }
  }
  return freed;
}

}  // namespace treecast::heuristics
