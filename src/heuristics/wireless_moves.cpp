// Ruining and trimming a wireless tree.

#include <algorithm>
#include <cmath>

#include "heuristics/local_search.hpp"

namespace treecast::heuristics {

/// Lets one node reach farther and silences the transmitters that it now covers: the move that a
/// repair path by path never finds. Returns what the silenced ones cost.
Cost LocalSearch::raise_power(int node) {
  const IndexRange arcs = network_.out(node);
  int first = arcs.first;
  while (first < arcs.last && trial_.is_open(network_.arc(first))) ++first;
  if (first == arcs.last) return 0;
  // Mostly small steps, but any level can come up.
  const double draw = random_.unit();
  const int target = first + static_cast<int>(draw * draw * (arcs.last - first));
  const Cost power = network_.arc(target).cost;
  if (power >= current_cost_) return 0;
  trial_.set_power(node, power);
  repair_.bought().push_back(target);
  Cost freed = 0;
  const double keep = random_.chance(0.5) ? 0 : 0.5;
  for (int a = arcs.first; a <= target; ++a) {
    const int head = network_.arc(a).head;
    if (head == network_.source() || random_.chance(keep)) continue;
    freed += trial_.power(head);
    trial_.set_power(head, 0);
  }
  return freed;
}

Cost LocalSearch::ruin_wireless() {
  const Arc& picked = network_.arc(random_.pick(current_.tree()));
  if (random_.chance(parameters_.raise_chance)) {
    const double draw = random_.unit();
    return raise_power(draw < 0.4   ? picked.tail
                       : draw < 0.7 ? picked.head
                                    : random_.below(network_.node_count()));
  }
  collect_around(random_.chance(0.5) ? picked.tail : picked.head,
                 1 + random_.below(parameters_.ruin_size));
  Cost freed = 0;
  for (const int node : nearby_) {
    const Cost power =
        random_.chance(parameters_.silence_chance) ? 0 : trial_.power(node) * random_.unit();
    freed += trial_.power(node) - power;
    trial_.set_power(node, power);
  }
  return freed;
}

/// Gives each transmitter in turn the least power that keeps everyone served. Unless `everywhere`,
/// only those whose farthest neighbour has a new way to hear the message.
void LocalSearch::lower_powers(bool everywhere) {
  seen_.clear();
  for (const int bought : repair_.bought()) {
    const int tail = network_.arc(bought).tail;
    for (int a = network_.out(tail).first; a <= bought; ++a) seen_.insert(network_.arc(a).head);
  }
  nearby_.clear();
  for (int node = 0; node < network_.node_count(); ++node) {
    if (!trial_.is_reached(node)) trial_.set_power(node, 0);
    if (trial_.power(node) > 0) nearby_.push_back(node);
  }
  random_.shuffle(nearby_);
  for (const int node : nearby_) {
    const IndexRange arcs = network_.out(node);
    int top = arcs.first - 1;
    while (top + 1 < arcs.last && trial_.is_open(network_.arc(top + 1))) ++top;
    if (top < arcs.first || (everywhere && budget_.exhausted())) continue;
    const int farthest = network_.arc(top).head;
    if (!everywhere && !seen_.contains(farthest)) continue;
    if (!everywhere && network_.is_destination(farthest)) {
      // A destination that hears nobody else pins the power, which spares the search.
      const auto is_other_way = [&](int a) { return a != top && trial_.is_open(network_.arc(a)); };
      work_ += size_of(network_.in(farthest));
      if (std::ranges::none_of(network_.in(farthest), is_other_way)) continue;
    }
    trial_.set_power(node, 0);
    trial_.recompute();
    for (int a = arcs.first; a <= top && trial_.unserved() > 0; ++a) {
      const Arc& arc = network_.arc(a);
      if (trial_.arrivals()[node] + arc.time < trial_.arrivals()[arc.head]) trial_.buy(a);
    }
  }
}

}  // namespace treecast::heuristics
