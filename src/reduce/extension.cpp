#include "reduce/extension.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <limits>

#include "util/assert.hpp"

namespace treecast::reduce {

Extension::Extension(Graph& graph, const ReducedCosts* reduced, const ExtensionEffort& effort)
    : graph_(graph),
      reduced_(reduced),
      cap_(reduced != nullptr ? 2 * reduced->room + std::numeric_limits<Cost>::min() : 0),
      effort_(effort),
      distances_(graph, effort.terminals, effort.close_nodes),
      between_(kMostMembers),
      is_member_(graph.node_count(), 0),
      fans_(effort.depth + 1) {
  TREECAST_ASSERT(graph.is_plain(),
                  "a walk replaces a subtree only if it is two-way and has no limit");
  TREECAST_ASSERT(
      effort.degree <= kMostWays && effort.degree * effort.depth + kMostWays < kMostMembers,
      "the parameters' ranges keep to this");
}

Extension::Member Extension::member_at(int node, Cost turned) const {
  Member member{.node = node, .turned = turned};
  if (reduced_ == nullptr) return member;
  member.onward = capped(reduced_->to_terminal[node]);
  member.entry = capped(reduced_->from_root[node]) + turned - member.onward;
  return member;
}

void Extension::begin_at(int node) {
  shrink_to(0);
  members_.push_back(member_at(node, 0));
  is_member_[node] = 1;
  trees_left_ = effort_.trees;
}

void Extension::shrink_to(int size) {
  for (; size_of(members_) > size; members_.pop_back()) {
    is_member_[members_.back().node] = 0;
    if (members_.back().parent >= 0) --members_[members_.back().parent].degree;
  }
}

void Extension::measure_stretches(int leaf) {
  const auto step = [&](int from, int to, Cost length) {
    const Stretches& before = stretches_[from];
    const bool is_fork = members_[from].degree > 2;
    const bool has_forked = before.has_forked || is_fork;
    const Cost last = (is_fork ? 0 : before.last) + length;
    stretches_[to] = {has_forked ? before.first : last, last, std::max(before.longest, last),
                      has_forked};
  };
  stretches_[leaf] = {};
  std::uint64_t above = std::uint64_t{1} << leaf;
  for (int k = leaf; k > 0; k = members_[k].parent) {
    step(k, members_[k].parent, members_[k].length);
    above |= std::uint64_t{1} << members_[k].parent;
  }
  for (int k = 1; k < size_of(members_); ++k) {
    if ((above >> k & 1U) == 0) step(members_[k].parent, k, members_[k].length);
  }
}

void Extension::open(Fan& fan, int leaf) {
  fan.leaf = leaf;
  fan.count = 0;
  fan.reduced = 0;
  fan.entry = kInfiniteCost;
  for (int k = 0; k < size_of(members_); ++k) {
    fan.reduced += members_[k].reduced;
    if (members_[k].degree > 1 || k == leaf) continue;
    fan.reduced += members_[k].onward;
    fan.entry = std::min(fan.entry, members_[k].entry);
  }
  measure_stretches(leaf);
}

bool Extension::exceeds_room(Cost reduced) const {
  return reduced_ != nullptr && kClearlyLess * reduced > reduced_->room;
}

/// Lists the edge, unless it fails whatever else is added at the leaf. Returns whether it did.
bool Extension::offer(Fan& fan, int e) {
  const Edge& edge = graph_.edge(e);
  const Member& leaf = members_[fan.leaf];
  const int node = edge.other(leaf.node);
  if (is_member_[node]) return false;
  const auto reduced = [&](int direction) {
    return reduced_ != nullptr ? capped(reduced_->of_edge[e][direction]) : 0;
  };
  const Cost outwards = reduced(edge.leaving(leaf.node));
  Way& way = fan.ways[fan.count];
  way.member = member_at(node, leaf.turned + reduced(edge.entering(leaf.node)) - outwards);
  way.member.parent = fan.leaf;
  way.member.degree = 1;
  way.member.length = edge.length;
  way.member.reduced = outwards;
  // The root's path may also enter by another edge at the leaf.
  const Cost entry = std::min({fan.entry, way.member.entry, leaf.entry + leaf.onward});
  if (exceeds_room(fan.reduced + outwards + way.member.onward + entry)) return false;

  way.fails_alone = false;
  for (int k = size_of(members_) - 1; k >= 0; --k) {
    const Cost distance = way.to_member[k] = distances_.between(node, members_[k].node);
    if (distance < kClearlyLess * std::max(edge.length, stretches_[k].longest)) return false;
    way.fails_alone |= distance < kClearlyLess * (edge.length + stretches_[k].first);
  }
  way.clashes = 0;
  for (int k = 0; k < fan.count; ++k) {
    const Member& other = fan.ways[k].member;
    way.to_way[k] = distances_.between(node, other.node);
    if (other.node == node || way.to_way[k] < kClearlyLess * std::max(edge.length, other.length))
      way.clashes |= 1U << k;
  }
  ++fan.count;
  return true;
}

/// False, and adds none, if a key path or the reduced costs rule these ways out.
bool Extension::add(const Fan& fan, unsigned set) {
  if (std::has_single_bit(set) && fan.ways[std::countr_zero(set)].fails_alone) return false;
  Cost reduced = fan.reduced;
  Cost entry = fan.entry;
  for (unsigned rest = set; rest != 0; rest &= rest - 1) {
    const Way& way = fan.ways[std::countr_zero(rest)];
    if ((way.clashes & set) != 0) return false;
    reduced += way.member.reduced + way.member.onward;
    entry = std::min(entry, way.member.entry);
  }
  if (members_[fan.leaf].degree == 0 && std::has_single_bit(set)) {
    // The first member is a leaf too.
    reduced += members_[fan.leaf].onward;
    entry = std::min(entry, members_[fan.leaf].entry);
  }
  if (exceeds_room(reduced + entry)) return false;

  const int size = size_of(members_);
  for (unsigned rest = set; rest != 0; rest &= rest - 1) {
    const Way& way = fan.ways[std::countr_zero(rest)];
    Cost* distance = std::copy_n(way.to_member.data(), size, between_[members_.size()].data());
    for (unsigned added = set & ~rest; added != 0; added &= added - 1)
      *distance++ = way.to_way[std::countr_zero(added)];
    members_.push_back(way.member);
    is_member_[way.member.node] = 1;
    ++members_[fan.leaf].degree;
  }
  return true;
}

/// Prim's algorithm.
bool Extension::is_dearer_than_its_leaves() {
  std::array<int, kMostMembers> leaves;  // NOLINT(*-member-init)
  ByMember distance;
  int count = 0;
  Cost left = 0;
  for (int k = 0; k < size_of(members_); ++k) {
    left += kClearlyLess * members_[k].length;
    leaves[count] = k;
    distance[count] = kInfiniteCost;
    count += static_cast<int>(members_[k].degree == 1);
  }
  for (int last = count - 1; last > 0 && left > 0; --last) {
    int nearest = 0;
    for (int k = 0; k < last; ++k) {
      const auto [earlier, later] = std::minmax(leaves[k], leaves[last]);
      distance[k] = std::min(distance[k], between_[later][earlier]);
      nearest = distance[k] < distance[nearest] ? k : nearest;
    }
    left -= distance[nearest];
    std::swap(leaves[nearest], leaves[last - 1]);
    distance[nearest] = distance[last - 1];
  }
  return left > 0;
}

/// Only the leaves that this makes are extended further.
bool Extension::is_ruled_out_with(const Fan& fan, unsigned set, int depth) {
  const int size = size_of(members_);
  if (!add(fan, set)) return true;
  bool fails = is_dearer_than_its_leaves();
  for (int k = size == 1 ? 0 : size; k < size_of(members_) && depth > 0 && !fails; ++k)
    fails = members_[k].degree == 1 && is_ruled_out_beyond(k, depth - 1);
  shrink_to(size);
  return fails;
}

bool Extension::is_ruled_out_beyond(int leaf, int depth) {
  const int node = members_[leaf].node;
  if (trees_left_ <= 0 || graph_.is_terminal(node) ||
      size_of(graph_.incident(node)) > 2 * effort_.degree + 1)
    return false;
  Fan& fan = fans_[depth];
  open(fan, leaf);
  for (const int e : graph_.incident(node)) {
    if (offer(fan, e) && fan.count > effort_.degree) return false;
  }
  for (unsigned set = 1; set < 1U << fan.count; ++set) {
    if (--trees_left_ < 0 || !is_ruled_out_with(fan, set, depth)) return false;
  }
  return true;
}

bool Extension::rules_out(int node, std::span<const int> edges) {
  TREECAST_ASSERT(size_of(edges) <= kMostWays, "the parameter's range keeps to this");
  begin_at(node);
  Fan& fan = fans_.back();
  open(fan, 0);
  return !std::ranges::all_of(edges, [&](int e) { return offer(fan, e); }) ||
         is_ruled_out_with(fan, (1U << fan.count) - 1, effort_.depth);
}

bool Extension::rules_out_edge(int e) { return rules_out(graph_.edge(e).end[0], {&e, 1}); }

bool Extension::rules_out_star(int centre, std::span<const int> edges) {
  TREECAST_ASSERT(!graph_.is_terminal(centre) && edges.size() >= 2, "the centre is an inner node");
  return rules_out(centre, edges);
}

}  // namespace treecast::reduce
