#include "reduce/prize_graph.hpp"

#include <algorithm>

#include "util/random.hpp"

namespace treecast::reduce {

bool PrizeGraph::fits(const Problem& problem) {
  return !problem.wireless && limit_kind(problem) == LimitKind::none &&
         std::ranges::none_of(problem.links, &Link::directed);
}

PrizeGraph::PrizeGraph(const Problem& problem)
    : roles_(roles_of(problem)),
      ways_(roles_.size()),
      is_kept_(problem.links.size(), 1),
      is_excluded_(roles_.size(), 0),
      labels_(roles_.size()),
      labelled_(size_of(roles_)),
      settled_(size_of(roles_)) {
  for (int v = 0; v < size_of(roles_); ++v) {
    const Node& node = problem.nodes[v];
    const bool is_source = roles_[v] == Role::source;
    const bool is_certain = roles_[v] == Role::destination || (is_source && node.cost == 0);
    gain_.push_back(is_certain  ? kInfiniteCost
                    : is_source ? -kInfiniteCost
                                : node.prize - node.cost);
    relays_.push_back(static_cast<char>(
        is_source ? is_certain : roles_[v] == Role::relay || !problem.leaf_destinations));
  }
  for (int k = 0; k < size_of(problem.links); ++k) {
    const Link& link = problem.links[k];
    if (link.from == link.to) continue;
    ways_[link.from].push_back({link.cost, link.to, k});
    ways_[link.to].push_back({link.cost, link.from, k});
  }
  for (std::vector<Way>& ways : ways_) std::ranges::stable_sort(ways, {}, &Way::cost);
}

/// Each node is settled once, so that a path collects no gain twice.
void PrizeGraph::remove_long_links_of(int start, int scans) {
  const Cost longest = ways_[start].back().cost;
  labelled_.clear();
  settled_.clear();
  heap_.clear();
  labelled_.insert(start);
  labels_[start] = {};
  heap_.push(0, start);
  while (!heap_.empty() && scans > 0) {
    const int node = heap_.pop().second;
    if (!settled_.insert(node)) continue;
    const Label here = labels_[node];
    const Cost onward = node == start ? 0 : std::max(here.open - gain_[node], 0.0);
    for (const Way& way : ways_[node]) {
      const Cost open = onward + way.cost;
      if (open > longest) break;
      if (!is_kept_[way.link]) continue;
      scans -= node == start ? 0 : 1;
      if (settled_.contains(way.to) || gain_[way.to] == -kInfiniteCost) continue;
      const Label label{open, std::max(here.dearest, open), way.link};
      if (!labelled_.insert(way.to) && label.dearest > labels_[way.to].dearest) continue;
      labels_[way.to] = label;
      if (relays_[way.to]) heap_.push(label.dearest, way.to);
    }
  }
  for (const Way& way : ways_[start]) {
    const Label& label = labels_[way.to];
    if (labelled_.contains(way.to) && label.link != way.link && label.dearest <= way.cost)
      is_kept_[way.link] = 0;
  }
}

/// As Prim does, with the dearest stretch that ends at a node for its distance.
std::vector<PrizeGraph::Branch> PrizeGraph::grow_forest(int first) const {
  const int count = size_of(ways_);
  std::vector<Branch> forest(count);
  std::vector<Cost> open(count, kInfiniteCost);
  MinHeap<Cost> heap;
  for (int k = 0; k < count; ++k) {
    const int root = (first + k) % count;
    if (forest[root].depth < 0 && relays_[root]) heap.push(open[root] = 0, root);
    while (!heap.empty()) {
      const int node = heap.pop().second;
      Branch& branch = forest[node];
      if (branch.depth >= 0) continue;
      branch.depth = node == root ? 0 : forest[branch.parent].depth + 1;
      branch.root = root;
      if (!relays_[node]) continue;
      const Cost owed = std::max(open[node] - gain_[node], 0.0);
      for (const Way& way : ways_[node]) {
        if (forest[way.to].depth >= 0 || owed + way.cost >= open[way.to] ||
            gain_[way.to] == -kInfiniteCost)
          continue;
        forest[way.to] = {.parent = node, .link = way.link, .cost = way.cost};
        heap.push(open[way.to] = owed + way.cost, way.to);
      }
    }
  }
  return forest;
}

/// Whether no stretch of the forest's path between the two costs more than `most`.
bool PrizeGraph::has_cheap_path(const std::vector<Branch>& forest, int a, int b, Cost most) const {
  if (forest[a].root < 0 || forest[a].root != forest[b].root) return false;
  // Each end climbs, with the dearest stretch that ends where it is; negative until it has moved.
  Cost open_a = -1;
  Cost open_b = -1;
  while (a != b) {
    if (forest[a].depth < forest[b].depth) {
      std::swap(a, b);
      std::swap(open_a, open_b);
    }
    open_a = (open_a < 0 ? 0 : std::max(open_a - gain_[a], 0.0)) + forest[a].cost;
    if (open_a > most) return false;
    a = forest[a].parent;
  }
  return open_a < 0 || open_b < 0 || open_a + open_b - gain_[a] <= most;
}

void PrizeGraph::remove_links_beside_forest(int first) {
  const std::vector<Branch> forest = grow_forest(first);
  for (int node = 0; node < size_of(ways_); ++node) {
    for (const Way& way : ways_[node]) {
      if (way.to < node && way.link != forest[node].link && way.link != forest[way.to].link &&
          has_cheap_path(forest, node, way.to, way.cost))
        is_kept_[way.link] = 0;
    }
  }
  forget_removed_links();
}

void PrizeGraph::forget_removed_links() {
  for (std::vector<Way>& ways : ways_)
    std::erase_if(ways, [&](const Way& way) { return !is_kept_[way.link]; });
}

void PrizeGraph::remove_long_links(int scans, const Budget& budget) {
  constexpr double kShareOfLastForest = 0.95;
  Random random(0);
  const auto kept = [&] { return static_cast<double>(std::ranges::count(is_kept_, 1)); };
  for (double before = kInfiniteCost;
       kept() < kShareOfLastForest * before && !budget.exhausted();) {
    before = kept();
    remove_links_beside_forest(random.below(size_of(ways_)));
  }
  for (int node = 0; node < size_of(ways_) && !budget.exhausted(); ++node) {
    std::erase_if(ways_[node], [&](const Way& way) { return !is_kept_[way.link]; });
    if (ways_[node].size() > 1 && (relays_[node] || roles_[node] == Role::source))
      remove_long_links_of(node, scans);
  }
  forget_removed_links();
}

std::vector<int> PrizeGraph::implied_by(std::optional<int> root) {
  std::vector<int> implied;
  settled_.clear();
  heap_.clear();
  for (int node = 0; node < size_of(gain_); ++node) {
    if (gain_[node] == kInfiniteCost || node == root) heap_.push(-kInfiniteCost, node);
  }
  // A key is what the path to the node still owes, with the node's own gain taken off.
  while (!heap_.empty()) {
    const auto [owed, node] = heap_.pop();
    if (!settled_.insert(node)) continue;
    if (owed <= 0 && roles_[node] == Role::optional) implied.push_back(node);
    if (!relays_[node]) continue;
    for (const Way& way : ways_[node]) {
      if (!settled_.contains(way.to) && !is_excluded_[way.to] && gain_[way.to] > -kInfiniteCost)
        heap_.push(std::max(owed, 0.0) + way.cost - gain_[way.to], way.to);
    }
  }
  return implied;
}

std::vector<int> PrizeGraph::exclude(int node) {
  std::vector<int> excluded;
  heap_.clear();
  heap_.push(0, node);
  // A key is the net cost of the path from the node on, without the node's own gain.
  while (!heap_.empty()) {
    const auto [net, next] = heap_.pop();
    if (std::exchange(is_excluded_[next], 1) != 0) continue;
    excluded.push_back(next);
    for (const Way& way : ways_[next]) {
      const Cost through = net - gain_[next] + way.cost;
      if (through <= 0 && !is_excluded_[way.to]) heap_.push(through, way.to);
    }
  }
  return excluded;
}

}  // namespace treecast::reduce
