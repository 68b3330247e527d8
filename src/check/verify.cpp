// The verifier works from the problem as stated, in extended precision, and deliberately includes
// nothing of the solver: a fault there must not be able to hide itself here.

#include "treecast/verify.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <numbers>
#include <set>
#include <unordered_map>

#include "treecast/error.hpp"

namespace treecast {
namespace {

using Real = long double;

constexpr Real kUnlimited = std::numeric_limits<Real>::infinity();
constexpr Real kCostTolerance = 1e-9;
/// The solver's own tolerance is a shade tighter, so either answer is right in between.
constexpr Real kSurelyWithin = 0.99 * kLimitTolerance;

struct Passage {
  Real cost = 0;
  Real delay = 0;
  Real reliability = 1;
};

class Checker {
 public:
  Checker(const Problem& problem, const Result& result)
      : problem_(problem),
        result_(result),
        kind_(limit_kind(problem)),
        count_(static_cast<int>(problem.nodes.size())),
        links_from_(count_),
        is_source_(count_, 0),
        is_wanted_(count_, 0),
        parent_(count_, -1),
        used_(count_, kUnlimited) {
    for (int v = 0; v < count_; ++v) index_[problem.nodes[v].id] = v;
    starts_ = sources_of(problem);
    for (const int v : starts_) is_source_[v] = 1;
    std::ranges::copy_if(problem.destinations, std::back_inserter(required_),
                         [&](int v) { return !is_source_[v]; });
    for (const int v : required_) is_wanted_[v] = 1;
    for (int v = 0; v < count_; ++v) {
      if (problem.nodes[v].prize == 0 || is_source_[v] || is_wanted_[v]) continue;
      optional_.push_back(v);
      is_wanted_[v] = 1;
    }
    for (int k = 0; k < static_cast<int>(problem.links.size()); ++k) {
      const Link& link = problem.links[k];
      links_from_[link.from].emplace(link.to, k);
      if (!link.directed && link.to != link.from) links_from_[link.to].emplace(link.from, k);
    }
  }

  Verification run() {
    if (result_.objective) {
      check_tree();
    } else if (!result_.tree.empty() || !result_.powers.empty()) {
      fault("the result has a tree but no objective");
    }
    check_status();
    if (result_.certificate) check_certificate(*result_.certificate);
    return verdict_;
  }

  std::vector<Route> routes(int end_nodes) const {
    // By node: the nodes on its path, and the last of the first `end_nodes` of them.
    std::vector<int> length(count_, 0);
    std::vector<int> end_of_start(count_, -1);
    for (const int v : starts_) {
      length[v] = 1;
      end_of_start[v] = v;
    }
    std::vector<int> served = required_;
    served.insert(served.end(), won_.begin(), won_.end());
    std::vector<int> unknown;
    std::vector<Route> found;
    for (const int destination : served) {
      for (int v = destination; length[v] == 0; v = parent_[v]) unknown.push_back(v);
      for (; !unknown.empty(); unknown.pop_back()) {
        const int v = unknown.back();
        length[v] = length[parent_[v]] + 1;
        end_of_start[v] = length[v] <= end_nodes ? v : end_of_start[parent_[v]];
      }
      Route& route = found.emplace_back();
      for (int v = destination; v >= 0; v = parent_[v]) {
        if (std::ssize(route.nodes) == end_nodes) v = end_of_start[v];
        route.nodes.push_back(problem_.nodes[v].id);
      }
      std::ranges::reverse(route.nodes);
      route.value = shown(used_[destination]);
      if (limit(destination) < kUnlimited) route.limit = static_cast<double>(limit(destination));
    }
    return found;
  }

 private:
  template <class... Arguments>
  void fault(fmt::format_string<Arguments...> message, Arguments&&... arguments) {
    verdict_.faults.push_back(fmt::format(message, std::forward<Arguments>(arguments)...));
  }

  int node(const std::string& id) {
    const auto found = index_.find(id);
    if (found != index_.end()) return found->second;
    fault("'{}' is not a node of the network", id);
    return -1;
  }

  Real distance(int from, int to) const {
    const Position& a = *problem_.nodes[from].position;
    const Position& b = *problem_.nodes[to].position;
    if (!problem_.geographic) return std::hypot(Real{a.x} - b.x, Real{a.y} - b.y, Real{a.z} - b.z);
    const auto sine = [](Real degrees) {
      return std::sin(degrees * std::numbers::pi_v<Real> / 180);
    };
    // Longitudes lose their whole turns one by one, before a difference could lose digits to them.
    const Real turns = std::round((Real{a.x} - b.x) / 360);
    const Real own_turns = std::abs(turns) > 1             ? turns / 2
                           : std::abs(a.x) > std::abs(b.x) ? turns
                                                           : 0;
    const Real east = (a.x - 360 * own_turns) - (b.x + 360 * (turns - own_turns));
    const Real parallels = sine(90 - Real{std::abs(a.y)}) * sine(90 - Real{std::abs(b.y)});
    // The half chords to the other node and to its antipode.
    const Real near =
        std::hypot(sine((Real{a.y} - b.y) / 2), std::sqrt(parallels) * sine(east / 2));
    const Real far = std::hypot(sine((Real{a.y} + b.y) / 2),
                                std::sqrt(parallels) * sine(90 - std::abs(east) / 2));
    return 2 * 6371.0088L * std::atan2(near, far);
  }

  /// The ways to go straight from one node to another, only by link `edge` if that is given.
  std::vector<Passage> passages(int from, int to, std::optional<int> edge, Real tolerance) const {
    if (problem_.max_range && distance(from, to) > *problem_.max_range * (1 + tolerance)) return {};
    if (problem_.is_layout()) {
      const Real length = distance(from, to);
      return {{problem_.reference_power * std::pow(length, Real{problem_.kappa}),
               length * problem_.delay_per_distance}};
    }
    std::vector<Passage> found;
    const auto [first, last] = links_from_[from].equal_range(to);
    for (auto entry = first; entry != last; ++entry) {
      const Link& link = problem_.links[entry->second];
      if (!edge || *edge == entry->second + 1)
        found.push_back({link.cost, link.delay, link.reliability});
    }
    return found;
  }

  // A path's measure grows along it: its delay, its hops, or one over its reliability.
  Real at_source(int v) const {
    return kind_ == LimitKind::reliability ? 1 / Real{problem_.nodes[v].reliability} : 0;
  }
  Real extended(Real measure, int from, int to, const Passage& passage) const {
    if (kind_ == LimitKind::reliability) {
      return passage.reliability == 0
                 ? kUnlimited
                 : measure / problem_.nodes[to].reliability / passage.reliability;
    }
    return measure + (kind_ == LimitKind::delay ? problem_.nodes[from].delay + passage.delay : 1);
  }
  double shown(Real measure) const {
    return static_cast<double>(kind_ == LimitKind::reliability ? 1 / measure : measure);
  }
  Real limit(int destination) const {
    if (kind_ == LimitKind::reliability) return *problem_.min_reliability;
    if (kind_ == LimitKind::hops) return *problem_.max_hops;
    const double none = std::numeric_limits<double>::infinity();
    return std::min(problem_.max_delay.value_or(none),
                    problem_.nodes[destination].deadline.value_or(none));
  }
  bool meets_limit(int destination, Real measure, Real tolerance) const {
    if (measure == kUnlimited) return false;
    if (kind_ == LimitKind::reliability) return 1 / measure >= limit(destination) * (1 - tolerance);
    return measure <= limit(destination) * (1 + tolerance);
  }

  bool may_send(int v) const { return !problem_.leaf_destinations || !is_wanted_[v]; }
  bool is_level(Real power) const {
    return problem_.power_levels.empty() ||
           std::ranges::any_of(problem_.power_levels, [&](double level) {
             return std::abs(power - level) <= kCostTolerance * level;
           });
  }

  std::vector<Real> read_powers() {
    std::vector<Real> power(count_, 0);
    std::set<int> listed;
    if (!problem_.wireless && !result_.powers.empty()) fault("a wired tree has no powers");
    for (const Power& entry : result_.powers) {
      const int v = node(entry.node);
      if (v < 0) continue;
      if (!listed.insert(v).second) fault("node {} has two powers", entry.node);
      if (!(entry.power >= 0)) fault("node {} has a negative power", entry.node);
      if (entry.power > 0 && !is_level(entry.power))
        fault("node {} has the power {}, which is none of the levels", entry.node, entry.power);
      power[v] = entry.power;
    }
    return power;
  }

  std::optional<Passage> passage_of(const TreeArc& arc, int from, int to, Real power) {
    std::vector<Passage> ways = passages(from, to, arc.edge, kLimitTolerance);
    if (ways.empty()) {
      fault("no link{} leads from {} to {}{}", arc.edge ? fmt::format(" {}", *arc.edge) : "",
            arc.from, arc.to, problem_.max_range ? " within range" : "");
      return std::nullopt;
    }
    if (problem_.wireless) {
      const Real needed = std::ranges::min(ways, {}, &Passage::cost).cost;
      std::erase_if(ways, [&](const Passage& passage) {
        return passage.cost > power * (1 + kCostTolerance) + 1e-300;
      });
      if (power == 0 && !is_level(0)) fault("node {} sends, and has no power level", arc.from);
      if (!ways.empty()) {
        return std::ranges::min(ways, {},
                                [&](const Passage& way) { return extended(1, from, to, way); });
      }
      fault("node {} needs a power of {} to reach {}, and has {}", arc.from,
            static_cast<double>(needed), arc.to, static_cast<double>(power));
      return std::nullopt;
    }
    if (ways.size() == 1) return ways.front();
    fault("several links lead from {} to {}, and the result names none", arc.from, arc.to);
    return std::nullopt;
  }

  /// A result that does not name it has it as the first node of its tree, or as the one prize that
  /// it does not skip.
  void find_root() {
    verdict_.root = result_.root;
    std::set<std::string_view> heads;
    for (const TreeArc& arc : result_.tree) heads.insert(arc.to);
    for (const TreeArc& arc : result_.tree) {
      if (!verdict_.root && !heads.contains(arc.from)) verdict_.root = arc.from;
    }
    if (!verdict_.root && result_.skipped) {
      const std::set<std::string> skipped(result_.skipped->begin(), result_.skipped->end());
      for (const int v : optional_) {
        if (!skipped.contains(problem_.nodes[v].id)) verdict_.root = problem_.nodes[v].id;
      }
    }
    if (const int root = verdict_.root ? node(*verdict_.root) : -1; root >= 0) {
      starts_ = {root};
      is_source_[root] = 1;
    }
  }

  void check_tree() {
    const std::vector<Real> power = read_powers();
    if (problem_.unrooted) find_root();
    if (!problem_.unrooted && result_.root)
      fault("the result has a root, but the problem a source");
    Real cost = 0;
    for (const Real amount : power) cost += amount;
    std::vector<std::vector<std::pair<int, Passage>>> children(count_);
    for (const TreeArc& arc : result_.tree) {
      const int from = node(arc.from);
      const int to = node(arc.to);
      if (from < 0 || to < 0) continue;
      if (!may_send(from) && children[from].empty())
        fault("destination {} sends, and must be a leaf", arc.from);
      if (is_source_[to] || parent_[to] >= 0) {
        fault("node {} has {}", arc.to,
              parent_[to] >= 0 ? "two parents" : "a parent, but is the source");
      } else if (const std::optional<Passage> passage = passage_of(arc, from, to, power[from])) {
        parent_[to] = from;
        children[from].emplace_back(to, *passage);
        if (!problem_.wireless) cost += passage->cost;
      }
    }
    if (!verdict_.ok()) return;

    for (const int v : starts_) used_[v] = at_source(v);
    std::vector<int> reached = starts_;
    for (size_t k = 0; k < reached.size(); ++k) {
      const int v = reached[k];
      if (parent_[v] >= 0 || problem_.unrooted || !children[v].empty() || power[v] > 0)
        cost += problem_.nodes[v].cost;
      for (const auto& [child, passage] : children[v]) {
        used_[child] = extended(used_[v], v, child, passage);
        reached.push_back(child);
      }
    }
    if (reached.size() != result_.tree.size() + starts_.size())
      fault("some arcs are cut off from the source");
    check_destinations();
    cost += missed_prizes();
    verdict_.cost = static_cast<double>(cost);
    if (!(std::abs(cost - *result_.objective) <= kCostTolerance * cost)) {
      fault("the objective is {}, but the tree costs {}", *result_.objective, *verdict_.cost);
    }
  }

  Real missed_prizes() {
    std::set<int> listed;
    for (const std::string& id : result_.skipped.value_or(std::vector<std::string>()))
      listed.insert(node(id));
    if (!optional_.empty()) verdict_.skipped.emplace();
    Real missed = 0;
    for (const int v : optional_) {
      const Node& own = problem_.nodes[v];
      const bool is_listed = listed.erase(v) > 0;
      const bool is_served = meets_limit(v, used_[v], is_listed ? kSurelyWithin : kLimitTolerance);
      if (result_.skipped && is_listed == is_served)
        fault(
            "node {} is {}", own.id,
            is_served ? "served, but listed as skipped" : "not served, and not listed as skipped");
      if (is_served) {
        won_.push_back(v);
      } else if (verdict_.skipped) {
        verdict_.skipped->push_back(own.id);
        missed += own.prize;
      }
    }
    for (const int v : listed) {
      if (v >= 0) fault("node {} is listed as skipped, but is not optional", problem_.nodes[v].id);
    }
    return missed;
  }

  void check_destinations() {
    for (const int v : required_) {
      if (meets_limit(v, used_[v], kLimitTolerance)) continue;
      if (used_[v] == kUnlimited) {
        fault("destination {} is not reached", problem_.nodes[v].id);
      } else {
        fault("the path to destination {} has {} {}, beyond the limit of {}", problem_.nodes[v].id,
              kind_ == LimitKind::hops    ? "hop count"
              : kind_ == LimitKind::delay ? "delay"
                                          : "reliability",
              shown(used_[v]), static_cast<double>(limit(v)));
      }
    }
  }

  /// The best paths together serve every destination if any tree does.
  bool has_feasible_tree() const {
    std::vector<Real> best(count_, kUnlimited);
    std::set<std::pair<Real, int>> open;
    for (const int v : starts_) open.emplace(best[v] = at_source(v), v);
    const Real highest = problem_.power_levels.empty()
                             ? kUnlimited
                             : std::ranges::max(problem_.power_levels) * (1 + kSurelyWithin);
    while (!open.empty()) {
      const int from = open.extract(open.begin()).value().second;
      if (!may_send(from)) continue;
      const auto relax = [&](int to) {
        for (const Passage& passage : passages(from, to, std::nullopt, kSurelyWithin)) {
          const Real measure = extended(best[from], from, to, passage);
          if (measure >= best[to] || passage.cost > highest) continue;
          open.erase({best[to], to});
          open.emplace(best[to] = measure, to);
        }
      };
      for (int to = 0; problem_.is_layout() && to < count_; ++to) {
        if (best[to] > best[from]) relax(to);
      }
      for (const auto& [to, link] : links_from_[from]) relax(to);
    }
    return std::ranges::all_of(required_,
                               [&](int v) { return meets_limit(v, best[v], kSurelyWithin); });
  }

  void check_certificate(const Certificate& certificate) {
    const double claimed = result_.status == Status::optimal ? result_.objective.value_or(0)
                                                             : result_.lower_bound.value_or(0);
    if (claimed > certificate.bound)
      fault("the certificate is for a bound of {}, not {}", certificate.bound, claimed);
    for (const std::string& text : verify(problem_, certificate).faults) fault("{}", text);
  }

  void check_status() {
    const std::optional<double>& objective = result_.objective;
    if (result_.status == Status::unbounded) fault("a tree's cost cannot be unbounded");
    if (result_.status == Status::infeasible && (objective || has_feasible_tree())) {
      fault("the result says infeasible, but a tree exists");
    }
    const bool promises_tree = result_.status == Status::optimal ||
                               result_.status == Status::feasible ||
                               result_.status == Status::gap_limit;
    if (promises_tree && !objective) fault("the status promises a tree, and there is none");
    if (!objective) return;
    for (const std::optional<double>& bound : {result_.lower_bound, result_.root_bound}) {
      if (bound && *bound > *objective * (1 + kOptimalityTolerance)) {
        fault("the lower bound {} is above the objective {}", *bound, *objective);
      }
    }
    if (result_.status == Status::optimal && result_.lower_bound &&
        *result_.lower_bound < *objective * (1 - kOptimalityTolerance)) {
      fault("the result says optimal, but its bound {} is below its objective",
            *result_.lower_bound);
    }
  }

  const Problem& problem_;
  const Result& result_;
  LimitKind kind_;
  int count_;
  std::unordered_map<std::string_view, int> index_;
  std::vector<std::multimap<int, int>> links_from_;  ///< By node: neighbour to link.
  std::vector<int> starts_;                          ///< The sources, or an unrooted tree's root.
  std::vector<int> required_;
  std::vector<int> optional_;
  std::vector<int> won_;  ///< The optional destinations that are served.
  std::vector<char> is_source_;
  std::vector<char> is_wanted_;  ///< A destination of either kind.
  std::vector<int> parent_;
  std::vector<Real> used_;
  Verification verdict_;
};

}  // namespace

Verification verify(const Problem& problem, const Result& result) {
  validate(problem);
  return Checker(problem, result).run();
}

std::vector<Route> routes(const Problem& problem, const Result& result) {
  return short_routes(problem, result, std::numeric_limits<int>::max());
}

std::vector<Route> short_routes(const Problem& problem, const Result& result, int end_nodes) {
  validate(problem);
  Checker checker(problem, result);
  const Verification verdict = checker.run();
  if (!verdict.ok()) throw InputError(verdict.faults.front());
  if (!verdict.cost) throw InputError("the result has no tree");
  return checker.routes(std::max(end_nodes, 1));
}

}  // namespace treecast
