// Between the core's trees and the user's results.

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "problem/courses.hpp"
#include "transform/instance.hpp"

namespace treecast {
namespace {

/// A tree of the core without its helpers, and without the branches that then serve nobody.
struct Forest {
  std::vector<int> arcs;
  std::vector<char> is_served;  ///< By node: an optional destination that is reached in time.
  std::optional<int> root;      ///< Of an unrooted problem.
};

Forest forest_of(const Instance& instance, const Tree& tree) {
  const Network& network = instance.network();
  Forest forest{.is_served = std::vector<char>(network.node_count(), 0)};
  std::vector<Time> arrival(network.node_count(), kNever);
  arrival[network.source()] = 0;
  for (const int a : network.out(network.source())) {
    const Arc& arc = network.arc(a);
    if (instance.helper(arc.head) == nullptr && instance.role(arc.head) == Role::source)
      arrival[arc.head] = arc.time;
  }
  for (const int a : tree.arcs) {
    const Arc& arc = network.arc(a);
    if (instance.helper(arc.head) != nullptr || instance.role(arc.head) == Role::source) continue;
    arrival[arc.head] = std::min(arrival[arc.tail] + arc.time, kNever);
    if (instance.is_users(arc)) {
      forest.arcs.push_back(a);
    } else {
      forest.root = arc.head;
    }
  }
  for (const int node : network.destinations()) {
    const Helper* helper = instance.helper(node);
    if (helper != nullptr && helper->kind == Helper::Kind::prize)
      forest.is_served[helper->node] =
          static_cast<char>(arrival[helper->node] <= network.deadline(node));
  }

  std::vector<char> is_needed = forest.is_served;
  for (const int node : network.destinations()) is_needed[node] = 1;
  for (auto a = forest.arcs.rbegin(); a != forest.arcs.rend(); ++a) {
    if (is_needed[network.arc(*a).head]) is_needed[network.arc(*a).tail] = 1;
  }
  std::erase_if(forest.arcs, [&](int a) { return !is_needed[network.arc(a).head]; });
  return forest;
}

}  // namespace

void Instance::describe(const Tree& tree, Result& result) const {
  const Forest forest = forest_of(*this, tree);
  result.tree.clear();
  result.powers.clear();
  Cost cost = 0;
  std::vector<int> place(problem_.nodes.size(), -1);
  std::vector<char> is_paid(problem_.nodes.size(), 0);
  for (const int a : forest.arcs) {
    const Arc& arc = network_.arc(a);
    const std::string& tail = problem_.nodes[arc.tail].id;
    result.tree.push_back({tail, problem_.nodes[arc.head].id,
                           problem_.is_layout() ? std::nullopt : std::optional(link_of(arc) + 1),
                           !problem_.is_layout() && course_of(problem_, link_of(arc)).is_service});
    is_paid[arc.tail] = is_paid[arc.head] = 1;
    if (!problem_.wireless) {
      cost += own_cost(arc);
      continue;
    }
    if (place[arc.tail] < 0) {
      place[arc.tail] = size_of(result.powers);
      result.powers.push_back({tail, 0});
    }
    double& power = result.powers[place[arc.tail]].power;
    power = std::max(power, own_cost(arc));
  }
  for (const int k : place) cost += k < 0 ? 0 : result.powers[k].power;

  result.root.reset();
  if (forest.root) {
    result.root = problem_.nodes[*forest.root].id;
    is_paid[*forest.root] = 1;
  }
  for (const int node : marked(is_paid)) cost += problem_.nodes[node].cost;
  result.skipped.reset();
  for (const int node : optional_destinations(problem_)) {
    if (!result.skipped) result.skipped.emplace();
    if (forest.is_served[node]) continue;
    result.skipped->push_back(problem_.nodes[node].id);
    cost += problem_.nodes[node].prize;
  }
  result.objective = cost;
}

/// Those that make a tree of the core out of the result's.
std::vector<int> Instance::helper_arcs_of(const Result& result) const {
  std::unordered_set<std::string_view> skipped;
  if (result.skipped) skipped.insert(result.skipped->begin(), result.skipped->end());
  const auto is_used = [&](const Arc& arc) {
    const Helper* head = helper(arc.head);
    if (head == nullptr) return !problem_.unrooted || result.root == problem_.nodes[arc.head].id;
    return head->kind != Helper::Kind::prize ||
           skipped.contains(problem_.nodes[head->node].id) == (helper(arc.tail) != nullptr);
  };
  std::vector<int> arcs;
  for (int a = 0; !helpers_.empty() && a < network_.arc_count(); ++a) {
    if (!is_users(network_.arc(a)) && is_used(network_.arc(a))) arcs.push_back(a);
  }
  return arcs;
}

std::vector<int> Instance::arcs_of(const Result& result) const {
  std::unordered_map<std::string_view, int> index;
  for (int v = 0; v < size_of(problem_.nodes); ++v) index[problem_.nodes[v].id] = v;
  std::vector<Cost> power(problem_.nodes.size(), problem_.wireless ? 0 : kInfiniteCost);
  for (const Power& entry : result.powers) power[index.at(entry.node)] = entry.power * (1 + 1e-9);
  std::vector<int> arcs = helper_arcs_of(result);
  for (const TreeArc& wanted : result.tree) {
    const int tail = index.at(wanted.from);
    for (const int a : network_.in(index.at(wanted.to))) {
      const Arc& arc = network_.arc(a);
      if (arc.tail != tail) continue;
      const bool right_link =
          !wanted.edge || problem_.is_layout() || link_of(arc) == *wanted.edge - 1;
      if (right_link && own_cost(arc) <= power[tail]) arcs.push_back(a);
    }
  }
  return arcs;
}

}  // namespace treecast
