#include "reduce/extension.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <limits>

#include "util/assert.hpp"

namespace treecast::reduce {
namespace {

/// A saving must be more than rounding could fake.
constexpr double kClearlyLess = 1 - 1e-11;
constexpr int kMostWaysOn = 6;

}  // namespace

Extension::Extension(Graph& graph, const ReducedCosts* reduced, const ExtensionEffort& effort)
    : graph_(graph),
      reduced_(reduced),
      cap_(reduced != nullptr ? 2 * reduced->room + std::numeric_limits<Cost>::min() : 0),
      effort_(effort),
      distances_(graph, effort.terminals, effort.close_nodes),
      is_member_(graph.node_count(), 0) {
  TREECAST_ASSERT(graph.is_plain(),
                  "a walk replaces a subtree only if it is two-way and has no limit");
  TREECAST_ASSERT(effort.degree <= kMostWaysOn, "the parameter's range keeps to this");
}

void Extension::begin_at(int node) {
  shrink_to(0);
  members_.push_back({.node = node});
  is_member_[node] = 1;
  trees_left_ = effort_.trees;
}

/// False if the edge would close a cycle.
bool Extension::add(int parent, int e) {
  const Edge& edge = graph_.edge(e);
  const int from = members_[parent].node;
  if (std::exchange(is_member_[edge.other(from)], 1) != 0) return false;
  Member member{edge.other(from), parent, 1, edge.cost, members_.back().total + edge.cost};
  if (reduced_ != nullptr) {
    const Cost outwards = capped(reduced_->of_edge[e][edge.leaving(from)]);
    member.reduced = members_.back().reduced + outwards;
    member.turned =
        members_[parent].turned + capped(reduced_->of_edge[e][edge.entering(from)]) - outwards;
  }
  ++members_[parent].degree;
  members_.push_back(member);
  return true;
}

void Extension::shrink_to(int size) {
  for (; size_of(members_) > size; members_.pop_back()) {
    is_member_[members_.back().node] = 0;
    if (members_.back().parent >= 0) --members_[members_.back().parent].degree;
  }
}

/// Between this leaf and another member. The member `fork`, if any, may yet get more edges.
bool Extension::has_long_key_path(int leaf, int fork) {
  constexpr Cost kUnknown = -1;
  stretches_.assign(members_.size(), {kUnknown, 0});
  const auto step = [&](int from, int to, Cost cost) {
    const bool is_fork = from == fork || members_[from].degree > 2;
    const Cost open = (is_fork ? 0 : stretches_[from].open) + cost;
    const Cost longest = std::max(stretches_[from].longest, open);
    stretches_[to] = {open, longest};
    return distances_.between(members_[leaf].node, members_[to].node) < kClearlyLess * longest;
  };
  stretches_[leaf] = {0, 0};
  for (int k = leaf; k > 0; k = members_[k].parent) {
    if (step(k, members_[k].parent, members_[k].cost)) return true;
  }
  for (int k = 1; k < size_of(members_); ++k) {
    if (stretches_[k].open == kUnknown && step(members_[k].parent, k, members_[k].cost))
      return true;
  }
  return false;
}

/// Prim's algorithm.
bool Extension::is_dearer_than_its_leaves() {
  unspanned_.clear();
  for (const Member& member : members_) {
    if (member.degree == 1) unspanned_.emplace_back(member.node, kInfiniteCost);
  }
  if (size_of(unspanned_) < 3) return false;  // A path is one key path.
  Cost left = kClearlyLess * members_.back().total;
  for (int last = size_of(unspanned_) - 1; last > 0 && left > 0; --last) {
    int nearest = 0;
    for (int k = 0; k < last; ++k) {
      auto& [node, distance] = unspanned_[k];
      distance = std::min(distance, distances_.between(unspanned_[last].first, node));
      if (distance < unspanned_[nearest].second) nearest = k;
    }
    left -= unspanned_[nearest].second;
    std::swap(unspanned_[nearest], unspanned_[last - 1]);
  }
  return left > 0;
}

/// The root's path may also enter at the member `fork`, if there is one.
bool Extension::exceeds_room(int fork) const {
  if (reduced_ == nullptr) return false;
  Cost total = members_.back().reduced;
  Cost least_entry = kInfiniteCost;
  for (int k = 0; k < size_of(members_); ++k) {
    const Member& member = members_[k];
    if (member.degree > 1 && k != fork) continue;
    const Cost onward = k == fork ? 0 : capped(reduced_->to_terminal[member.node]);
    total += onward;
    least_entry =
        std::min(least_entry, capped(reduced_->from_root[member.node]) + member.turned - onward);
  }
  return kClearlyLess * (total + least_entry) > reduced_->room;
}

/// The members from `first_new` on have not been tested yet, and only those are extended.
bool Extension::is_ruled_out(int first_new, int depth) {
  const int size = size_of(members_);
  if (exceeds_room(-1)) return true;
  for (int k = first_new; k < size; ++k) {
    if (members_[k].degree == 1 && has_long_key_path(k, -1)) return true;
  }
  if (is_dearer_than_its_leaves()) return true;
  for (int k = first_new; k < size && depth > 0; ++k) {
    if (members_[k].degree == 1 && is_ruled_out_beyond(k, depth - 1)) return true;
  }
  return false;
}

bool Extension::is_ruled_out_beyond(int leaf, int depth) {
  const int node = members_[leaf].node;
  if (graph_.is_terminal(node) || size_of(graph_.incident(node)) > 2 * effort_.degree + 1)
    return false;
  // An edge that fails whatever joins it need not be tried in any set.
  const int size = size_of(members_);
  std::array<int, kMostWaysOn> ways{};
  int count = 0;
  for (const int e : graph_.incident(node)) {
    if (!add(leaf, e)) continue;
    const bool fails = exceeds_room(leaf) || has_long_key_path(size, leaf);
    shrink_to(size);
    if (fails) continue;
    if (count == effort_.degree) return false;
    ways[count++] = e;
  }
  for (unsigned set = 1; set < 1U << count; ++set) {
    if (--trees_left_ < 0) return false;
    bool is_tree = true;
    for (unsigned rest = set; rest != 0 && is_tree; rest &= rest - 1)
      is_tree = add(leaf, ways[std::countr_zero(rest)]);
    const bool fails = !is_tree || is_ruled_out(size, depth);
    shrink_to(size);
    if (!fails) return false;
  }
  return true;
}

bool Extension::rules_out_edge(int e) {
  begin_at(graph_.edge(e).end[0]);
  add(0, e);
  return is_ruled_out(0, effort_.depth);
}

bool Extension::rules_out_star(int centre, std::span<const int> edges) {
  TREECAST_ASSERT(!graph_.is_terminal(centre) && edges.size() >= 2, "the centre is an inner node");
  begin_at(centre);
  return !std::ranges::all_of(edges, [&](int e) { return add(0, e); }) ||
         is_ruled_out(1, effort_.depth);
}

}  // namespace treecast::reduce
