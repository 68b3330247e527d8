#include "check/choices.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>
#include <tuple>

#include "treecast/error.hpp"

namespace treecast::certificate {

namespace {

/// A layout's powers are rounded to doubles. None may exceed the true one by this share.
constexpr double kPowerRounding = 1e-12;

/// The same operations as the solver's, so that both round alike and see the same ties.
double rounded_great_circle(const Position& a, const Position& b) {
  const double degree = std::numbers::pi / 180;
  double east = a.x - b.x;
  if (std::abs(east) > 359) {
    const double turns = 360 * std::round(east / 360);
    east = std::abs(east) > 540            ? (a.x - turns / 2) - (b.x + turns / 2)
           : std::abs(a.x) > std::abs(b.x) ? (a.x - turns) - b.x
                                           : a.x - (b.x + turns);
  }
  double radii = 1;
  for (const double latitude : {a.y, b.y}) {
    radii *= std::abs(latitude) > 89 ? std::sin((90 - std::abs(latitude)) * degree)
                                     : std::cos(latitude * degree);
  }
  const auto share = [&](double north, double across) {
    const double along = std::sin(north * degree / 2);
    return along * along + radii * across * across;
  };
  const double direct = share(a.y - b.y, std::sin(east * degree / 2));
  const double half_angle =
      direct <= 0.9999 ? std::asin(std::sqrt(direct))
                       : std::acos(std::sqrt(share(a.y + b.y, std::cos(east * degree / 2))));
  return 2 * 6371.0088 * half_angle;
}

double rounded_squared_distance(const Problem& problem, int from, int to) {
  const Position& a = *problem.nodes[from].position;
  const Position& b = *problem.nodes[to].position;
  if (!problem.geographic)
    return (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y) + (a.z - b.z) * (a.z - b.z);
  const double length = rounded_great_circle(a, b);
  return length * length;
}

}  // namespace

/// Checked exactly against the coordinates if the plane is flat and kappa is whole.
double Choices::layout_power(int from, int to) const {
  const double squared = rounded_squared_distance(problem_, from, to);
  const double power = problem_.kappa == 2 ? squared : std::pow(squared, problem_.kappa / 2);
  if (!std::isfinite(power)) throw InputError("a power is too large");
  if (problem_.geographic || problem_.kappa != std::floor(problem_.kappa)) return power;
  mpq_class exact = 0;
  for (const auto axis : {&Position::x, &Position::y, &Position::z}) {
    const mpq_class side =
        mpq_class((*problem_.nodes[from].position).*axis) - (*problem_.nodes[to].position).*axis;
    exact += side * side;
  }
  mpq_class true_square = 1;
  for (int k = 0; k < problem_.kappa; ++k) true_square *= exact;
  const mpq_class lowered = mpq_class(power) * (1 - kPowerRounding);
  if (lowered * lowered > true_square)
    throw InputError("a power is too small to be computed accurately");
  return power;
}

std::vector<Choices::DirectedLink> Choices::all_arcs() const {
  std::vector<DirectedLink> arcs;
  const auto is_usable = [&](int from, int to) {
    return from != to && to != problem_.source &&
           (!problem_.max_range || std::sqrt(rounded_squared_distance(problem_, from, to)) <=
                                       *problem_.max_range * (1 + kLimitTolerance));
  };
  for (int from = 0; problem_.is_layout() && from < nodes_; ++from) {
    for (int to = 0; to < nodes_; ++to) {
      if (is_usable(from, to)) arcs.push_back({from, to, layout_power(from, to), 0});
    }
  }
  for (int k = 0; k < static_cast<int>(problem_.links.size()); ++k) {
    const Link& link = problem_.links[k];
    if (is_usable(link.from, link.to)) arcs.push_back({link.from, link.to, link.cost, k});
    if (!link.directed && is_usable(link.to, link.from))
      arcs.push_back({link.to, link.from, link.cost, k});
  }
  return arcs;
}

/// Keeps the arcs that lie on some walk from the source to a destination.
void Choices::drop_useless_arcs() {
  const auto closure = [&](std::vector<char> reached, int DirectedLink::*start,
                           int DirectedLink::*finish) {
    std::vector<std::vector<int>> next(nodes_);
    for (const DirectedLink& arc : arcs_) next[arc.*start].push_back(arc.*finish);
    std::vector<int> stack;
    for (int node = 0; node < nodes_; ++node) {
      if (reached[node]) stack.push_back(node);
    }
    while (!stack.empty()) {
      const int node = stack.back();
      stack.pop_back();
      for (const int other : next[node]) {
        if (!reached[other]) stack.push_back(other);
        reached[other] = 1;
      }
    }
    return reached;
  };
  std::vector<char> source(nodes_, 0);
  source[problem_.source] = 1;
  const std::vector<char> is_reachable = closure(source, &DirectedLink::from, &DirectedLink::to);
  const std::vector<char> leads_on =
      closure(is_destination_, &DirectedLink::to, &DirectedLink::from);
  std::erase_if(
      arcs_, [&](const DirectedLink& arc) { return !is_reachable[arc.from] || !leads_on[arc.to]; });
}

Choices::Choices(const Problem& problem)
    : problem_(problem),
      nodes_(static_cast<int>(problem.nodes.size())),
      is_destination_(nodes_, 0),
      arcs_(all_arcs()),
      begin_(nodes_ + 1, 0) {
  for (const int node : problem.destinations) {
    is_destination_[node] = static_cast<char>(node != problem.source);
    has_destination_ = has_destination_ || node != problem.source;
  }
  drop_useless_arcs();
  const auto chooser = [&](const DirectedLink& arc) {
    return problem.wireless ? arc.from : arc.to;
  };
  std::ranges::sort(arcs_, {},
                    [&](const DirectedLink& arc) { return std::tuple(chooser(arc), arc.cost); });
  const DirectedLink* previous = nullptr;
  for (DirectedLink& arc : arcs_) {
    if (!problem.wireless || previous == nullptr || previous->from != arc.from ||
        previous->cost != arc.cost) {
      choices_.push_back({arc.cost, arc.from, arc.link});
      ++begin_[chooser(arc) + 1];
    }
    arc.choice = size() - 1;
    previous = &arc;
  }
  std::partial_sum(begin_.begin(), begin_.end(), begin_.begin());
}

bool Choices::must_choose(int node) const {
  return problem_.wireless ? node == problem_.source && has_destination_ : is_destination(node);
}

std::vector<ChoiceRange> Choices::coefficients(const Certificate::Row& row) const {
  // How many of the sets each choice enters.
  std::vector<int> entered(size(), 0);
  for (const std::vector<int>& set : row) {
    std::vector<char> inside(nodes_, 0);
    for (const int node : set) inside[node] = 1;
    int done = 0;
    for (const DirectedLink& arc : arcs_) {
      if (inside[arc.from] || !inside[arc.to] || arc.choice < done) continue;
      done = problem_.wireless ? end(arc.from) : arc.choice + 1;
      for (int k = arc.choice; k < done; ++k) ++entered[k];
    }
  }
  std::vector<ChoiceRange> ranges;
  const auto add_ranges = [&](int least) {
    for (int k = 0; k < size(); ++k) {
      if (entered[k] < least) continue;
      if (ranges.empty() || ranges.back().last != k) ranges.push_back({k, k});
      ++ranges.back().last;
    }
  };
  add_ranges(1);
  if (row.size() > 1) add_ranges(static_cast<int>(row.size()));
  return ranges;
}

}  // namespace treecast::certificate
