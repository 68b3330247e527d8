#include "mip/search_tree.hpp"

#include <algorithm>
#include <utility>

#include "util/assert.hpp"

namespace treecast::mip {
namespace {

bool is_later(const Node& a, const Node& b) {
  return a.bound != b.bound ? a.bound > b.bound : a.id < b.id;
}

}  // namespace

void SearchTree::push(Node node) {
  least_.push_back(std::min(waiting_.empty() ? lp::kInfinity : least_.back(), node.bound));
  waiting_.push_back(std::move(node));
  if (order_ == NodeOrder::best_bound) std::ranges::push_heap(waiting_, is_later);
}

Node SearchTree::pop() {
  if (order_ == NodeOrder::best_bound) std::ranges::pop_heap(waiting_, is_later);
  Node node = std::move(waiting_.back());
  waiting_.pop_back();
  least_.pop_back();
  return node;
}

double SearchTree::waiting_bound() const {
  if (waiting_.empty()) return lp::kInfinity;
  return order_ == NodeOrder::best_bound ? waiting_.front().bound : least_.back();
}

double SearchTree::bound() const {
  double least = std::min(waiting_bound(), given_up_bound_);
  if (dive_) least = std::min(least, dive_->bound);
  if (active_) least = std::min(least, active_->bound);
  return least;
}

Node& SearchTree::activate_next() {
  TREECAST_ASSERT(!active_, "no node is dropped unfinished");
  return active_.emplace(dive_ ? *std::exchange(dive_, std::nullopt) : pop());
}

void SearchTree::give_up(double bound) { given_up_bound_ = std::min(given_up_bound_, bound); }

std::array<std::int64_t, 2> SearchTree::take_ids() {
  const std::int64_t first = std::exchange(next_id_, next_id_ + id_stride_);
  return {first, first + 1};
}

void SearchTree::add_children(Node preferred, Node other, double cutoff) {
  TREECAST_ASSERT(!dive_, "no node is dropped unfinished");
  push(std::move(other));
  const double least = waiting_bound();
  if (order_ == NodeOrder::best_bound && preferred.bound > least + dive_share_ * (cutoff - least)) {
    push(std::move(preferred));
  } else {
    dive_ = std::move(preferred);
  }
}

void SearchTree::take_all_of(SearchTree& other) {
  std::vector<Node> nodes;
  if (other.active_) nodes.push_back(*std::exchange(other.active_, std::nullopt));
  if (other.dive_) nodes.push_back(*std::exchange(other.dive_, std::nullopt));
  while (!other.waiting_.empty()) nodes.push_back(other.pop());
  for (auto node = nodes.rbegin(); node != nodes.rend(); ++node) push(std::move(*node));
  next_id_ = std::max(next_id_, other.next_id_);
  give_up(other.given_up_bound_);
}

void SearchTree::number_as_lane(const SearchTree& main, int lane, int count) {
  next_id_ = main.next_id_ + std::int64_t{2} * lane;
  id_stride_ = 2 * count;
}

}  // namespace treecast::mip
