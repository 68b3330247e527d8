#include "fuzz/draw.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

#include "treecast/solve.hpp"
#include "treecast/verify.hpp"

namespace treecast::fuzz {

namespace {

using Draw = std::function<double()>;

/// One way to draw amounts, kept for a whole instance.
Draw amounts(Random& random, bool wild) {
  const double unit = wild && random.chance(0.3) ? std::pow(10, random.between(-6, 16)) : 1;
  switch (random.below(wild ? 6 : 5)) {
    case 0:
      return [&random, unit] { return unit * random.between(0, 2); };
    case 1:
      return [&random, unit] { return unit * random.between(1, 4); };
    case 2:
      return [&random, unit] { return unit * random.between(1, 100); };
    case 3:
      return [&random, unit] { return unit * random.between(0, 30) / 10; };
    case 4:
      return [&random, unit] { return unit * random.uniform(1, 2); };
    default:
      return [&random] { return std::pow(10, random.uniform(-6, 18)); };
  }
}

void place_nodes(Random& random, const Shape& shape, Problem& problem) {
  const int side = random.pick(std::vector{2, 3, 5, 100, 10000});
  const int kind = random.below(8);
  const double unit =
      shape.wild_costs && random.chance(0.3) ? std::pow(10, random.between(-3, 2)) : 1;
  for (Node& node : problem.nodes) {
    const double spread = kind == 2 && shape.wild_costs ? std::pow(10, random.between(-3, 0)) : 1;
    const auto axis = [&] {
      return unit * spread * random.below(shape.wild_costs ? side : std::min(side, 100));
    };
    node.position = Position{axis(), kind == 0 ? 0 : axis(), kind == 1 ? axis() : 0};
  }
  if (!problem.wireless || !random.chance(0.15)) return;
  const Position a = *random.pick(problem.nodes).position;
  const Position b = *random.pick(problem.nodes).position;
  problem.max_range = std::hypot(a.x - b.x, a.y - b.y, a.z - b.z);
}

void add_links(Random& random, const Shape& shape, Problem& problem) {
  const Draw cost = amounts(random, shape.wild_costs);
  const double directed = random.pick(std::vector{0.0, 0.0, 0.3, 1.0});
  // Dear links between terminals and cheap ones through relays make the LP fractional.
  const bool favours_relays = random.chance(0.4);
  const auto is_terminal = [&](int v) {
    return v == problem.source || std::ranges::count(problem.destinations, v) > 0;
  };
  const bool connected = random.chance(0.85);
  for (int k = random.between(shape.nodes, 3 * shape.nodes); k > 0; --k) {
    const bool spans = connected && k < shape.nodes;
    const int from = random.below(spans ? k : shape.nodes);
    const int to = spans ? k : random.below(shape.nodes);
    const double factor = favours_relays && is_terminal(from) && is_terminal(to) ? 2 : 1;
    problem.links.push_back({from, to, factor * cost(), 0, random.chance(directed)});
  }
}

/// The worst path of the cheapest tree, or of the fastest; or something between them.
double telling_limit(Random& random, Problem problem, LimitKind kind) {
  const bool by_reliability = kind == LimitKind::reliability;
  (by_reliability ? problem.min_reliability : problem.max_delay) = by_reliability ? 1 : 0;
  const double tightest = solve(problem, {.method = "heuristic", .threads = 1})
                              .feasible_limit.value_or(by_reliability ? 1 : 0);
  (by_reliability ? problem.min_reliability : problem.max_delay) = by_reliability ? 1e-300 : 1e100;
  const Result cheap = solve(problem, {.method = "heuristic", .threads = 1});
  if (cheap.tree.empty()) return std::min(tightest, 1.0);
  const double on_a_path = random.pick(routes(problem, cheap)).value;
  const double limit = random.pick(
      std::vector{tightest, tightest, on_a_path, on_a_path * (by_reliability ? 1 + 3e-9 : 1 - 3e-9),
                  (tightest + on_a_path) / 2, tightest * (by_reliability ? 0.85 : 1.3)});
  return by_reliability ? std::min(limit, 1.0) : limit;
}

void add_limit(Random& random, const Shape& shape, Problem& problem) {
  if (shape.limit == LimitKind::hops) problem.max_hops = random.between(1, 4) + shape.nodes / 25;
  if (shape.limit == LimitKind::reliability) {
    const bool few_values = random.chance(0.5);
    for (Node& node : problem.nodes)
      node.reliability =
          few_values ? random.pick(std::vector{1.0, 0.9, 0.9, 0.8}) : random.uniform(0.8, 1);
    problem.min_reliability = telling_limit(random, problem, shape.limit);
  }
  if (shape.limit != LimitKind::delay) return;
  const Draw delay = amounts(random, shape.wild_costs && random.chance(0.3));
  for (Link& link : problem.links) link.delay = delay();
  if (problem.is_layout() || random.chance(0.2)) {
    for (Node& node : problem.nodes) node.delay = delay();
  }
  if (problem.is_layout() && random.chance(0.3)) problem.delay_per_distance = 0.5;
  problem.max_delay = telling_limit(random, problem, shape.limit);
  if (!random.chance(0.3)) return;
  for (Node& node : problem.nodes) {
    if (random.chance(0.5)) node.deadline = *problem.max_delay * random.between(7, 10) / 8;
  }
  *problem.max_delay *= 1.5;
}

int add_helper_node(Problem& problem) {
  problem.nodes.push_back({"helper " + std::to_string(problem.nodes.size())});
  return size_of(problem.nodes) - 1;
}

/// The first piece has the link's cost, and all share its delay.
void add_chain(Problem& problem, const Link& link, int pieces) {
  int from = link.from;
  for (int k = 1; k <= pieces; ++k) {
    const int to = k == pieces ? link.to : add_helper_node(problem);
    problem.links.push_back({from, to, k == 1 ? link.cost : 0, link.delay / pieces, link.directed});
    from = to;
  }
}

}  // namespace

Shape draw_shape(Random& random, int least_nodes, int most_nodes) {
  return {
      std::max(random.between(least_nodes, most_nodes), random.between(least_nodes, most_nodes)),
      random.chance(0.5),
      random.pick(std::vector{LimitKind::none, LimitKind::none, LimitKind::reliability,
                              LimitKind::delay, LimitKind::delay, LimitKind::hops})};
}

Problem draw_problem(Random& random, const Shape& shape) {
  Problem problem{.source = random.chance(0.7) ? 0 : random.below(shape.nodes),
                  .wireless = shape.wireless};
  const double share = random.pick(std::vector{0.2, 0.5, 0.5, 0.7, 1.0});
  for (int v = 0; v < shape.nodes; ++v) {
    problem.nodes.push_back({std::to_string(v + 1)});
    if (random.chance(share)) problem.destinations.push_back(v);
  }
  if (shape.most_destinations) {
    random.shuffle(problem.destinations);
    problem.destinations.resize(std::min(*shape.most_destinations, size_of(problem.destinations)));
  }
  if (shape.wireless) place_nodes(random, shape, problem);
  if (!shape.wireless || random.chance(0.25)) {
    add_links(random, shape, problem);
  } else if (shape.wild_costs) {
    problem.kappa = random.pick(std::vector{2.0, 2.0, 2.0, 2.5, 3.0, 4.0, 5.0});
  }
  add_limit(random, shape, problem);
  return problem;
}

Problem draw_set_cover(Random& random, const Shape& shape) {
  const int relays = random.between(3, 5);
  const int nodes = 1 + relays + random.between(relays, 6);
  const int base = random.pick(std::vector{2, 10, 1000});
  const double one_way = random.pick(std::vector{1.0, 1.0, 0.8});
  Problem problem{.wireless = shape.wireless};
  std::vector<double> price(1 + relays);
  for (int v = 0; v < nodes; ++v) problem.nodes.push_back({std::to_string(v + 1)});
  // A wired relay is paid for by its link from the source, and a wireless one by its power.
  for (int relay = 1; relay <= relays; ++relay) {
    price[relay] = base + random.below(3);
    problem.links.push_back({0, relay, shape.wireless ? 1 : price[relay], 0, true});
  }
  for (int v = 1 + relays; v < nodes; ++v) {
    problem.destinations.push_back(v);
    // The first ones join the relays in a ring, and an odd ring is covered by halves.
    const int step = v <= 2 * relays ? 1 : random.between(1, relays - 1);
    for (int k = random.chance(0.8) ? 1 : 2; k >= 0; --k) {
      const int relay = 1 + (v + k * step) % relays;
      const double cost = (shape.wireless ? price[relay] : base) + (random.chance(0.25) ? 1 : 0);
      problem.links.push_back({relay, v, cost, 0, random.chance(one_way)});
    }
  }
  add_limit(random, shape, problem);
  return problem;
}

Problem draw_mesh(Random& random, int relays) {
  const int terminals = random.between(2, 40);
  std::vector<int> order = indices(terminals + relays);
  random.shuffle(order);
  Problem problem{.source = order.front(),
                  .destinations = {order.begin() + 1, order.begin() + terminals}};
  std::vector<char> is_terminal(order.size(), 0);
  for (int k = 0; k < terminals; ++k) is_terminal[order[k]] = 1;
  const Draw cost = amounts(random, random.chance(0.3));
  const int reach = random.between(2, 9);
  const int most_links = random.between(2, 5);
  const double between_terminals = random.between(1, 3);
  for (int v = 0; v < size_of(order); ++v) {
    problem.nodes.push_back({std::to_string(v + 1)});
    for (int k = v > 0 ? random.between(1, most_links) : 0; k > 0; --k) {
      const int other = v - random.between(1, std::min(reach, v));
      problem.links.push_back(
          {other, v, (is_terminal[v] && is_terminal[other] ? between_terminals : 1) * cost()});
    }
  }
  return problem;
}

Problem disguised(const Problem& problem, Random& random, double& factor) {
  std::vector<int> place = indices(size_of(problem.nodes));
  random.shuffle(place);
  Problem other = problem;
  for (int v = 0; v < size_of(place); ++v) other.nodes[place[v]] = problem.nodes[v];
  other.source = place[problem.source];
  for (int& node : other.destinations) node = place[node];
  for (int& node : other.other_sources) node = place[node];
  const double stretch = std::ldexp(1, 2 * random.between(-4, 4));
  for (Link& link : other.links)
    link = {place[link.from], place[link.to], link.cost * stretch,
            link.delay,       link.directed,  link.reliability};
  random.shuffle(other.links);
  factor = problem.is_layout() ? std::pow(stretch, problem.kappa) : stretch;
  for (Node& node : other.nodes) {
    node.cost *= factor;
    node.prize *= factor;
  }
  for (double& level : other.power_levels) level *= factor;
  if (!problem.is_layout()) return other;
  for (Node& node : other.nodes)
    node.position = {stretch * node.position->x, stretch * node.position->y,
                     stretch * node.position->z};
  if (other.max_range) *other.max_range *= stretch;
  other.delay_per_distance /= stretch;
  return other;
}

std::optional<Problem> drawn_out(const Problem& problem, Random& random) {
  if (!problem.max_delay || problem.links.empty() || problem.max_range) return std::nullopt;
  Problem other = problem;
  other.links.clear();
  other.max_delay.reset();
  double earliest = *problem.max_delay;
  for (Node& node : other.nodes) {
    node.deadline = std::min(node.deadline.value_or(*problem.max_delay), *problem.max_delay);
    earliest = std::min(earliest, *node.deadline);
  }
  const double first_delay = problem.nodes[problem.source].delay;
  if (earliest == 0 || first_delay > 2 * earliest) return std::nullopt;
  // No reduction shortens a wireless chain, so the search would take long on the longest.
  const int longest = random.pick(std::vector{3, 40, problem.wireless ? 40 : 400});
  for (Link link : problem.links) {
    // A wireless link is paid for by whichever end sends, so each way needs a chain of its own.
    const bool needs_two = problem.wireless && !link.directed;
    link.directed = link.directed || needs_two;
    add_chain(other, link, random.between(longest / 2, longest));
    std::swap(link.from, link.to);
    if (needs_two) add_chain(other, link, random.between(longest / 2, longest));
  }
  const int late = add_helper_node(other);
  const double delay = earliest * random.uniform(4e6, 9e6);
  other.links.push_back({problem.source, late, 0, delay, true});
  other.nodes[late].deadline = first_delay + delay;
  other.destinations.push_back(late);
  return other;
}

}  // namespace treecast::fuzz
