#include "fuzz/draw_features.hpp"

#include "fuzz/ways.hpp"

namespace treecast::fuzz {
namespace {

class FeatureDraw {
 public:
  FeatureDraw(Random& random, Problem& problem) : random_(random), problem_(problem) {}

  std::vector<std::string> run() {
    if (problem_.is_layout() && wants("a path loss", 0.3))
      problem_.reference_power = random_.pick(std::vector{1e-5, 0.3, 4.0});
    for (const std::vector<Way>& ways : ways_of(problem_)) {
      for (const Way& way : ways) costs_.push_back(way.cost);
    }
    if (costs_.empty()) costs_ = {1};
    do {
      add_some();
    } while (added_.empty());
    return added_;
  }

 private:
  bool wants(const char* name, double probability) {
    if (!random_.chance(probability)) return false;
    added_.emplace_back(name);
    return true;
  }
  int any_node() { return random_.below(size_of(problem_.nodes)); }
  double amount() {
    return random_.pick(costs_) * random_.pick(std::vector{0.5, 1.0, 1.0, 2.0, 3.0});
  }

  void add_some() {
    if (wants("prizes", 0.55)) add_prizes();
    for (int k = !problem_.unrooted && wants("several sources", 0.4) ? random_.between(1, 2) : 0;
         k > 0; --k) {
      const int node = any_node();
      if (std::ranges::count(problem_.other_sources, node) == 0)
        problem_.other_sources.push_back(node);
    }
    if (wants("node costs", 0.4)) {
      const double share = random_.pick(std::vector{0.3, 1.0});
      for (Node& node : problem_.nodes) node.cost = random_.chance(share) ? amount() / 2 : 0;
    }
    if (wants("leaf destinations", 0.2)) {
      problem_.leaf_destinations = true;
      std::erase_if(problem_.destinations, [&](int /*node*/) { return random_.chance(0.4); });
    }
    if (problem_.min_reliability && !problem_.links.empty() && wants("links that fail", 0.8))
      add_link_reliabilities();
    if (problem_.wireless && wants("power levels", 0.5)) add_levels();
  }

  void add_prizes() {
    const double share = random_.pick(std::vector{0.3, 0.6, 1.0});
    for (Node& node : problem_.nodes) node.prize = random_.chance(share) ? amount() : 0;
    const double required = random_.pick(std::vector{0.0, 0.0, 0.5});
    std::erase_if(problem_.destinations, [&](int /*node*/) { return !random_.chance(required); });
    if (problem_.wireless || !wants("no source", 0.35)) return;
    problem_.unrooted = true;
    problem_.destinations.clear();
    double& prize = problem_.nodes[any_node()].prize;
    if (prize == 0) prize = std::max(std::ranges::max(costs_), 1.0);
  }

  void add_link_reliabilities() {
    const double limit = problem_.min_reliability.value_or(1);
    for (Link& link : problem_.links) {
      link.reliability =
          random_.pick(std::vector{1.0, 1.0, 0.99, 0.95, 0.9, std::sqrt(limit),
                                   random_.uniform(0.8, 1), random_.chance(0.3) ? 0 : limit});
    }
  }

  void add_levels() {
    for (int k = random_.between(1, 5); k > 0; --k) problem_.power_levels.push_back(amount());
    if (random_.chance(0.5)) problem_.power_levels.push_back(std::ranges::max(costs_));
    if (random_.chance(0.3)) problem_.power_unit = "dBm";
  }

  Random& random_;
  Problem& problem_;
  std::vector<double> costs_;
  std::vector<std::string> added_;
};

}  // namespace

std::vector<std::string> add_features(Random& random, Problem& problem) {
  return FeatureDraw(random, problem).run();
}

}  // namespace treecast::fuzz
