#include "subsets/search.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "util/assert.hpp"

namespace treecast::subsets {
namespace {

/// Two sums of the same costs differ by less than this factor.
constexpr double kRoundingOfSums = 1 + 1e-11;

/// The most that a branch may cost, if its subset can hang like this.
Cost most_for(const Hanging& hanging) { return hanging.cost * kRoundingOfSums; }

}  // namespace

bool SubsetSearch::fits(const Network& network, int options, const Parameters& parameters) {
  const int destinations = size_of(network.destinations());
  const double slots = network.node_count() + (network.wireless() ? options : 0);
  return destinations > 0 && destinations <= parameters.subset_destinations &&
         destinations * slots <= parameters.subset_branches;
}

SubsetSearch::SubsetSearch(SubsetGraph graph, const Parameters& parameters, const Budget& budget)
    : graph_(std::move(graph)),
      anchors_(graph_.network()),
      budget_(budget),
      most_branches_(parameters.subset_branches),
      source_(graph_.source()),
      destinations_(graph_.destinations()),
      bit_of_(graph_.node_count(), 0),
      by_size_(destinations_.size() + 1),
      best_at_(graph_.slot_count()),
      distance_(graph_.node_count(), kInfiniteCost),
      best_slot_(graph_.node_count(), -1),
      kept_as_(graph_.slot_count()) {
  for (int k = 0; k < size_of(destinations_); ++k) {
    bit_of_[destinations_[k]] = Subset{1} << k;
    splits_.push_back({bit_of_[destinations_[k]]});
  }
}

SubsetSearch::State SubsetSearch::advance(double work, Cost cutoff) {
  TREECAST_ASSERT(cutoff <= cutoff_, "no branch that was dropped becomes of interest again");
  cutoff_ = cutoff;
  while (size_ <= size_of(destinations_)) {
    if (size_of(branches_) > most_branches_ || size_of(splits_) > most_branches_ / 2)
      return State::too_large;
    if (static_cast<double>(work_) >= work || budget_.exhausted()) return State::running;
    if (2 * part_size_ <= size_) {
      list_some_splits();
    } else if (splits_taken_ < size_of(splits_)) {
      take_next_subset();
    } else {
      ++size_;
      part_size_ = 1;
      splits_taken_ = 0;
      splits_.clear();
    }
  }
  return State::finished;
}

void SubsetSearch::list_some_splits() {
  constexpr int kWorkOfCall = 100'000;
  constexpr int kWorkOfSplit = 40;
  const std::vector<SubsetBranches>& parts = by_size_[part_size_];
  const std::vector<SubsetBranches>& others = by_size_[size_ - part_size_];
  const std::int64_t last_work = work_ + kWorkOfCall;
  for (; parts_listed_ < size_of(parts) && work_ < last_work; ++parts_listed_) {
    const SubsetBranches& part = parts[parts_listed_];
    for (const SubsetBranches& other :
         std::span(others).subspan(2 * part_size_ == size_ ? parts_listed_ : 0)) {
      if ((part.subset & other.subset) != 0 || (part.nodes & other.nodes).none()) continue;
      splits_.push_back({part.subset | other.subset, &part, &other});
      work_ += kWorkOfSplit;
    }
    work_ += size_of(others);
  }
  if (parts_listed_ < size_of(parts)) return;
  parts_listed_ = 0;
  if (2 * ++part_size_ > size_) std::ranges::stable_sort(splits_, {}, &Split::whole);
}

void SubsetSearch::take_next_subset() {
  subset_ = splits_[splits_taken_].whole;
  const int first_split = splits_taken_;
  while (splits_taken_ < size_of(splits_) && splits_[splits_taken_].whole == subset_)
    ++splits_taken_;
  const std::span splits = std::span(splits_).subspan(first_split, splits_taken_ - first_split);
  hanging_ = nearest_anchor_ = {};
  for (Subset rest = subset_; rest != 0 && anchors_.is_two_way(); rest &= rest - 1)
    nearest_anchor_.improve(anchors_.nearest(destinations_[std::countr_zero(rest)], subset_));
  if (size_ == 1) {
    consider({0, graph_.silent_slot(destinations_[std::countr_zero(subset_)])});
  } else {
    for (const auto& [whole, first, second] : splits)
      hanging_.improve(combined(first->subset, first->hanging, second->subset, second->hanging));
    for (const auto& [whole, first, second] : splits) {
      if (first->least + second->least <= most_for(hanging_)) join(*first, *second);
    }
  }
  ++subsets_done_;
  if (used_slots_.empty()) return;
  graph_.focus_on(subset_);
  work_ += size_ * size_of(destinations_);
  for (const int s : used_slots_)
    hang_from(graph_.slot(s).node, best_at_[s].cost + graph_.slot(s).price);
  std::erase_if(used_slots_, [&](int s) {
    if (may_be_optimal(s, best_at_[s].cost)) return false;
    best_at_[s] = {};
    return true;
  });
  for (const int s : used_slots_) queue(s);
  spread();
  keep();
}

/// Notes that the subset can be served from this node for this much.
void SubsetSearch::hang_from(int node, Cost cost) {
  if (cost >= hanging_.cost) return;
  if (node == source_ || (bit_of_[node] & ~subset_) != 0)
    return hanging_.improve({cost, bit_of_[node]});
  Hanging path = anchors_.nearest(node, subset_);
  path.improve(nearest_anchor_);
  hanging_.improve({cost + path.cost, path.anchors});
}

void SubsetSearch::join(const SubsetBranches& first, const SubsetBranches& second) {
  work_ += 2 * (first.patches.size() + second.patches.size());
  const Cost most = most_for(hanging_);
  for (int p = first.patches.first, q = second.patches.first;
       p < first.patches.last && q < second.patches.last;) {
    const Patch& one = patches_[p];
    const Patch& other = patches_[q];
    p += static_cast<int>(one.number <= other.number);
    q += static_cast<int>(other.number <= one.number);
    if (one.number != other.number || (one.nodes & other.nodes) == 0) continue;
    if (graph_.network().wireless()) {
      join_levels({one.first, patches_[p].first}, {other.first, patches_[q].first});
      continue;
    }
    for (std::uint64_t both = one.nodes & other.nodes; both != 0; both &= both - 1, work_ += 6) {
      const std::uint64_t before = (both & -both) - 1;
      const int a = one.first + std::popcount(one.nodes & before);
      const int b = other.first + std::popcount(other.nodes & before);
      const Cost cost = branches_[a].cost + branches_[b].cost;
      if (cost <= most) consider({cost, branches_[a].slot, -1, a, b});
    }
  }
}

/// A slot can also send the branches of the lower slots of its node.
void SubsetSearch::join_levels(IndexRange first, IndexRange second) {
  work_ += 2 * (first.size() + second.size());
  const Branch* const branches = branches_.data();
  for (int a = first.first, b = second.first; a < first.last && b < second.last;) {
    const int node = branches[a].node;
    const int other_node = branches[b].node;
    if (node != other_node) {
      a += static_cast<int>(node < other_node);
      b += static_cast<int>(other_node < node);
      continue;
    }
    consider({branches[a].cost + branches[b].cost, std::max(branches[a].slot, branches[b].slot), -1,
              a, b});
    const int next_of_a = branches[a].next_slot;
    const int next_of_b = branches[b].next_slot;
    a += static_cast<int>(next_of_a <= next_of_b);
    b += static_cast<int>(next_of_b <= next_of_a);
  }
}

inline void SubsetSearch::consider(const Branch& branch) {
  Branch& best = best_at_[branch.slot];
  if (branch.cost >= best.cost) return;
  if (best.cost == kInfiniteCost) used_slots_.push_back(branch.slot);
  best = branch;
}

inline bool SubsetSearch::may_be_optimal(int s, Cost cost) {
  work_ += 4 + size_;
  return cost <= most_for(hanging_) && cost + graph_.least_rest(s) <= cutoff_ * kRoundingOfSums;
}

inline void SubsetSearch::queue(int s) {
  const auto [node, price] = graph_.slot(s);
  const Cost total = best_at_[s].cost + price;
  if (total >= distance_[node]) return;
  best_slot_[node] = s;
  heap_.push(distance_[node] = total, node);
  work_ += 20;
}

/// Dijkstra towards the source.
void SubsetSearch::spread() {
  while (!heap_.empty() && heap_.least() <= most_for(hanging_)) {
    const auto [cost, node] = heap_.pop();
    if (cost > distance_[node]) continue;
    hang_from(node, cost);
    if (node == source_ || (bit_of_[node] & ~subset_) != 0) continue;
    if (!may_be_optimal(graph_.silent_slot(node), cost)) continue;
    work_ += 2 * size_of(graph_.entries(node));
    for (const SubsetGraph::Entry& entry : graph_.entries(node)) {
      const Cost through = cost + entry.toll;
      if (through >= best_at_[entry.slot].cost || !may_be_optimal(entry.slot, through)) continue;
      consider({through, entry.slot, entry.arc, best_slot_[node]});
      queue(entry.slot);
    }
  }
  heap_.clear();
}

void SubsetSearch::keep() {
  const Cost most = most_for(hanging_);
  std::ranges::sort(used_slots_);
  work_ += 15 * size_of(used_slots_);
  SubsetBranches kept{subset_,
                      {size_of(branches_), size_of(branches_)},
                      {size_of(patches_) - 1, size_of(patches_) - 1},
                      hanging_};
  int node = -1;
  Cost to_beat = kInfiniteCost;
  for (const int s : used_slots_) {
    Branch branch = std::exchange(best_at_[s], {});
    if (std::exchange(node, graph_.slot(s).node) != graph_.slot(s).node) to_beat = kInfiniteCost;
    distance_[node] = kInfiniteCost;
    // Other branches may lead on from a node's best slot, even if a lower one has drawn level.
    if (branch.cost > most || (branch.cost >= to_beat && s != best_slot_[node])) continue;
    const bool is_first_at_node = std::exchange(to_beat, branch.cost) == kInfiniteCost;
    kept_as_[s] = kept.branches.last++;
    kept.least = std::min(kept.least, branch.cost);
    kept.nodes.set(node % kept.nodes.size());
    if (!is_first_at_node) branches_.back().next_slot = s;
    branch.node = node;
    branches_.push_back(branch);
    if (kept.patches.size() == 0 || patches_[kept.patches.last - 1].number != node / 64) {
      patches_.back().number = node / 64;
      patches_.emplace_back();
      ++kept.patches.last;
    }
    patches_[kept.patches.last - 1].nodes |= std::uint64_t{1} << node % 64;
    patches_.back().first = size_of(branches_);
  }
  used_slots_.clear();
  for (const int b : kept.branches) {
    if (branches_[b].arc >= 0) branches_[b].first = kept_as_[branches_[b].first];
  }
  if (kept.branches.size() > 0) by_size_[size_].push_back(kept);
}

int SubsetSearch::breadth() const {
  return size_of(*std::ranges::max_element(by_size_, {}, &std::vector<SubsetBranches>::size));
}

std::optional<Tree> SubsetSearch::best_tree() const {
  std::vector<int> pending;
  Cost least = kInfiniteCost;
  for (const SubsetBranches& kept : by_size_.back()) {
    for (const int b : kept.branches) {
      const auto [node, price] = graph_.slot(branches_[b].slot);
      if (node != source_ || branches_[b].cost + price >= least) continue;
      least = branches_[b].cost + price;
      pending = {b};
    }
  }
  if (pending.empty()) return std::nullopt;
  std::vector<int> arcs;
  while (!pending.empty()) {
    const Branch& branch = branches_[pending.back()];
    pending.pop_back();
    if (branch.arc >= 0) arcs.push_back(branch.arc);
    for (const int part : {branch.first, branch.second}) {
      if (part >= 0) pending.push_back(part);
    }
  }
  return Tree{std::move(arcs), least};
}

}  // namespace treecast::subsets
