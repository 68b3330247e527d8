#include "transform/draft.hpp"

#include <algorithm>

namespace treecast {

std::vector<Role> roles_of(const Problem& problem) {
  std::vector<Role> roles(problem.nodes.size(), Role::relay);
  for (const int node : optional_destinations(problem)) roles[node] = Role::optional;
  for (const int node : problem.destinations) roles[node] = Role::destination;
  for (const int node : sources_of(problem)) roles[node] = Role::source;
  return roles;
}

std::string feature_with_helpers(const Problem& problem) {
  if (!optional_destinations(problem).empty()) return "prizes";
  if (sources_of(problem).size() > 1) return "several sources";
  const auto has_cost = [](const Node& node) { return node.cost > 0; };
  return std::ranges::any_of(problem.nodes, has_cost) ? "node costs" : "";
}

bool is_for_core(const Problem& problem) {
  return feature_with_helpers(problem).empty() && !problem.leaf_destinations &&
         problem.power_levels.empty();
}

Draft::Draft(const Problem& its_problem, std::vector<Arc> its_arcs)
    : problem(its_problem),
      roles(roles_of(problem)),
      arcs(std::move(its_arcs)),
      first_added_link(problem.is_layout() ? size_of(arcs) : size_of(problem.links)),
      root_(problem.source) {}

int Draft::add_helper(Helper helper) {
  helpers.push_back(helper);
  return size_of(problem.nodes) + size_of(helpers) - 1;
}

int Draft::add_link(int original) {
  added_links.push_back(original);
  return first_added_link + size_of(added_links) - 1;
}

int Draft::helper_root() {
  if (!has_helper_root()) root_ = add_helper({Helper::Kind::root});
  return root_;
}

int Draft::add_payment(Helper helper, Cost price) {
  int sender = helper_root();
  const int destination = add_helper(helper);
  if (problem.wireless) {
    sender = add_helper({Helper::Kind::payer, helper.node});
    add_arc(root_, sender, 0);
  }
  add_arc(sender, destination, price);
  return destination;
}

void Draft::add_arc(int tail, int head, Cost cost) {
  arcs.push_back({tail, head, cost, 0, add_link(-1)});
}

void Draft::set_apart(Arc& arc) { arc.link = add_link(arc.link); }

}  // namespace treecast
