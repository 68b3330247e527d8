#include "heuristics/plain_annealing.hpp"

#include <algorithm>

#include "heuristics/repair.hpp"

namespace treecast::heuristics {

std::optional<PlainAnnealing> PlainAnnealing::of(const Network& network,
                                                 const Parameters& parameters) {
  std::optional<std::vector<int>> reverse = reverse_arcs(network);
  if (!reverse) return std::nullopt;
  return PlainAnnealing(network, parameters, std::move(*reverse));
}

PlainAnnealing::PlainAnnealing(const Network& network, const Parameters& parameters,
                               std::vector<int> reverse)
    : network_(&network),
      parameters_(&parameters),
      reverse_(std::move(reverse)),
      seen_(network.node_count()),
      has_top_(network.node_count()),
      top_(network.node_count()),
      distance_(network.node_count()),
      onward_(network.node_count()) {}

void PlainAnnealing::link(int node, int arc) {
  if (parent_[node] >= 0) {
    --children_[above_[node]];
    cost_ -= network_->arc(parent_[node]).cost;
  }
  parent_[node] = arc;
  above_[node] = arc < 0 ? -1 : network_->arc(arc).tail;
  if (arc < 0) return;
  ++children_[above_[node]];
  cost_ += network_->arc(arc).cost;
}

void PlainAnnealing::set_parent(int node, int arc) {
  journal_.emplace_back(node, parent_[node]);
  link(node, arc);
}

void PlainAnnealing::undo_to(int changes) {
  for (; size_of(journal_) > changes; journal_.pop_back())
    link(journal_.back().first, journal_.back().second);
}

void PlainAnnealing::start_from(const Tree& tree) {
  parent_.assign(network_->node_count(), -1);
  above_ = parent_;
  children_.assign(network_->node_count(), 0);
  journal_.clear();
  cost_ = 0;
  for (const int a : tree.arcs) link(network_->arc(a).head, a);
  best_cost_ = cost_;
}

Tree PlainAnnealing::take_best() {
  undo_to(0);
  Tree tree{arcs_to_destinations(*network_, parent_)};
  tree.cost = cost_of(*network_, tree.arcs);
  return tree;
}

void PlainAnnealing::prune_upwards(int node) {
  while (children_[node] == 0 && !is_terminal(node) && parent_[node] >= 0) {
    const int next = above_[node];
    set_parent(node, -1);
    node = next;
  }
}

/// The one with the arc into `node`.
void PlainAnnealing::cut_key_path(int node) {
  const int next = above_[node];
  set_parent(node, -1);
  prune_upwards(next);
  while (children_[node] == 1 && !is_terminal(node)) {
    int a = network_->out(node).first;
    while (parent_[network_->arc(a).head] != a) ++a;
    node = network_->arc(a).head;
    set_parent(node, -1);
  }
  tops_.push_back(node);
}

void PlainAnnealing::ruin(int centre, Random& random) {
  constexpr int kMostVisited = 200;
  seen_.clear();
  seen_.insert(centre);
  queue_.assign(1, centre);
  int wanted = 1 + random.below(parameters_->ruin_size);
  for (int k = 0; k < std::min(size_of(queue_), kMostVisited) && wanted > 0; ++k) {
    std::swap(queue_[k], queue_[k + random.below(std::min(size_of(queue_) - k, 4))]);
    const int node = queue_[k];
    if (parent_[node] >= 0) {
      if (seen_.insert(above_[node])) queue_.push_back(above_[node]);
      cut_key_path(node);
      --wanted;
    }
    const IndexRange arcs = network_->out(node);
    for (int a = arcs.first; a < std::min(arcs.last, arcs.first + parameters_->ruin_neighbours);
         ++a) {
      if (seen_.insert(network_->arc(a).head)) queue_.push_back(network_->arc(a).head);
    }
  }
  work_ += 8 * size_of(queue_);
}

/// It remembers the first part of the way up, until `has_top_` is cleared. Other walks from nearby
/// join it there, or hardly at all.
int PlainAnnealing::top_of(int node) {
  constexpr int kRemembered = 64;
  int top = node;
  for (; above_[top] >= 0 && !has_top_.contains(top); ++work_) top = above_[top];
  if (has_top_.contains(top)) top = top_[top];
  for (int k = 0; k < kRemembered && node >= 0 && has_top_.insert(node); ++k, node = above_[node])
    top_[node] = top;
  return top;
}

/// Dijkstra backwards from the part below `top`, to any other. False if that is over `limit` away.
bool PlainAnnealing::attach(int top, Cost limit, double noise, std::uint64_t seed) {
  constexpr int kMostStarts = 24;
  seen_.clear();
  has_top_.clear();
  heap_.clear();
  // The part's own nodes cost nothing to reach. A large part begins with those near its top.
  queue_.assign(1, top);
  for (int k = 0; k < size_of(queue_); ++k) {
    const int node = queue_[k];
    seen_.insert(node);
    onward_[node] = -1;
    heap_.push(distance_[node] = 0, node);
    if (children_[node] == 0 || size_of(queue_) >= kMostStarts) continue;
    for (const int a : network_->out(node)) {
      if (parent_[network_->arc(a).head] == a) queue_.push_back(network_->arc(a).head);
    }
  }
  const bool has_all_starts = size_of(queue_) < kMostStarts;
  int end = -1;
  while (!heap_.empty() && heap_.least() < limit) {
    const auto [so_far, node] = heap_.pop();
    if (so_far > distance_[node]) continue;
    work_ += 8;
    for (const int a : network_->in(node)) {
      const Arc& arc = network_->arc(a);
      ++work_;
      if (so_far + (1 - noise) * arc.cost >= limit) break;
      const Cost through = so_far + arc.cost * noise_factor(arc.link, noise, seed);
      if (through >= limit || (seen_.contains(arc.tail) && through >= distance_[arc.tail]))
        continue;
      const bool is_end = is_in_use(arc.tail);
      if (is_end && !has_all_starts && top_of(arc.tail) == top) continue;
      seen_.insert(arc.tail);
      distance_[arc.tail] = through;
      onward_[arc.tail] = a;
      if (is_end) {
        end = arc.tail;
        limit = through;
      } else {
        heap_.push(through, arc.tail);
      }
    }
  }
  if (end < 0) return false;

  int arc = onward_[end];
  for (int node = network_->arc(arc).head; onward_[node] >= 0; node = network_->arc(arc).head) {
    set_parent(node, arc);
    arc = onward_[node];
  }
  // The part turns around between there and its top.
  while (arc >= 0) {
    const int node = network_->arc(arc).head;
    const int old = parent_[node];
    set_parent(node, arc);
    arc = old >= 0 ? reverse_[old] : -1;
  }
  return true;
}

void PlainAnnealing::step(Cost tolerance, Random& random) {
  const int changes = size_of(journal_);
  const Cost before = cost_;
  int centre = random.below(network_->node_count());
  for (; parent_[centre] < 0; ++work_) centre = random.below(network_->node_count());
  int detour = -1;
  const IndexRange arcs = network_->out(centre);
  if (arcs.size() > 0 && random.chance(parameters_->detour_chance)) {
    centre =
        network_
            ->arc(arcs.first + random.below(std::min(arcs.size(), parameters_->detour_neighbours)))
            .head;
    if (!is_in_use(centre)) detour = centre;
  }
  tops_.clear();
  ruin(centre, random);
  random.shuffle(tops_);

  const double noise = random.chance(0.5) ? parameters_->slight_noise : parameters_->strong_noise;
  const std::uint64_t seed = random.next();
  // Pruning afterwards may free more, so the repair may spend beyond what the ruin freed.
  const Cost most = before + tolerance + 0.3 * (before - cost_);
  const auto join = [&](int top) { return attach(top, (1 + noise) * (most - cost_), noise, seed); };
  bool is_whole = detour < 0 || join(detour);
  for (const int top : tops_) {
    const bool is_cut_off = parent_[top] < 0 && is_in_use(top);
    is_whole = is_whole && (!is_cut_off || join(top));
  }
  if (is_whole) {
    for (const int top : tops_) prune_upwards(top);
    if (detour >= 0) prune_upwards(detour);
  }
  work_ += 50 + 2 * (size_of(journal_) - changes);
  if (!is_whole || cost_ > before + tolerance) {
    undo_to(changes);
    cost_ = before;
  } else if (cost_ <= best_cost_) {
    best_cost_ = cost_;
    journal_.clear();
  }
}

}  // namespace treecast::heuristics
