#include <fstream>
#include <set>

#include "run/config.hpp"
#include "support.hpp"

namespace treecast::test {

namespace {

/// A tiny instance, and options under which it branches and takes each path that its kind has.
fuzz::Trial long_search(bool wireless, LimitKind limit) {
  Options options = by_search_alone();
  options.switches["elimination"] = false;
  options.parameters = {{"root-tailing-rounds", 0},
                        {"recombination-start", 0},
                        {"nodes-before-lanes", 1},
                        {"lane-count", 1}};
  for (int seed = 0; seed < 20'000; ++seed) {
    Random random(seed);
    const Problem problem =
        fuzz::draw_set_cover(random, {.wireless = wireless, .limit = limit, .wild_costs = false});
    const Result result = solve(problem, options);
    const auto has = [&](const char* path) { return count_of(result, path) > 0; };
    if (result.nodes > 2 && has(limit == LimitKind::none ? "turns of the lanes" : "time copies") &&
        (wireless || has("recombinations")))
      return {problem, options};
  }
  FAIL("no draw takes all the paths");
  return {};
}

}  // namespace

TEST_CASE("each parameter has a name of its own, and defaults that it would accept") {
  std::set<std::string> names;
  for (const SwitchInfo& entry : switches()) names.insert(entry.name);
  for (const ParameterInfo& parameter : parameters()) {
    CAPTURE(parameter.name);
    CHECK(names.insert(parameter.name).second);
    CHECK(parameter.defaults.size() == problem_kinds().size());
    CHECK(std::ranges::max(parameter.defaults).has_value());
    for (const std::optional<double> value : parameter.defaults) {
      if (value) CHECK_NOTHROW(Config({.parameters = {{parameter.name, *value}}}));
    }
  }
}

TEST_CASE("a network gets the defaults of its kind, and a set value replaces them all") {
  const auto network = [](bool wireless, Time time) {
    return Network({{0, 1, 1, time}}, 0, {kNoTime, 9}, wireless);
  };
  const Config config({.parameters = {{"cut-age", 17}}});
  const std::vector<ParameterInfo> all = parameters();
  const ParameterInfo& listed = *std::ranges::find(all, "thinning-rows", &ParameterInfo::name);
  for (int kind = 0; kind < 4; ++kind) {
    const Parameters& values = config.parameters(network(kind / 2 == 1, kind % 2));
    CHECK(values.thinning_rows == listed.defaults[kind]);
    CHECK(values.cut_age == 17);
  }
}

TEST_CASE("each parameter, at either end of its range, keeps the optimum") {
  std::vector<std::vector<fuzz::Trial>> by_kind;
  for (const bool wireless : {false, true}) {
    for (const LimitKind limit : {LimitKind::none, LimitKind::delay}) {
      const fuzz::Trial searched = long_search(wireless, limit);
      by_kind.push_back(
          {searched, {searched.problem, with("auto")}, {searched.problem, with("heuristic")}});
    }
  }
  by_kind.push_back({{by_kind[1][0].problem, with("cut-mtz")},
                     {by_kind[2][0].problem, with("power-cut")},
                     {by_kind[2][0].problem, with("cover-generate", {{"closure-cuts", true}})}});
  for (int kind = 0; kind < size_of(by_kind); ++kind) {
    for (const fuzz::Trial& usual : by_kind[kind]) {
      const std::optional<Result> optimum = fuzz::brute_force(usual.problem);
      for (const ParameterInfo& parameter : parameters()) {
        // The method `heuristic` shares all its other parameters with `auto`.
        const bool is_heuristic = usual.options.method == "heuristic";
        if (!parameter.defaults[kind] || is_heuristic != parameter.name.starts_with("heuristic"))
          continue;
        for (const double value : {parameter.least, parameter.most}) {
          CAPTURE(kind, usual.options.method, parameter.name, value);
          fuzz::Trial trial = usual;
          trial.options.parameters[parameter.name] = value;
          CHECK(fuzz::fault_of(trial, optimum).empty());
        }
      }
    }
  }
}

TEST_CASE("a retired switch or parameter is accepted with a warning, and an unknown one is not") {
  const std::vector<RetiredName> retired{{"old-trick", "it never paid"},
                                         {"old-size", "use cut-age"}};
  const Options options{.switches = {{"old-trick", false}}, .parameters = {{"old-size", 3}}};
  CHECK(Config(options, retired).warnings() ==
        std::vector<std::string>{
            "the switch 'old-trick' is retired and has no effect: it never paid",
            "the parameter 'old-size' is retired and has no effect: use cut-age"});
  CHECK_THROWS_AS(Config(options), InputError);
}

TEST_CASE("every switch and parameter that was released is still accepted") {
  std::ifstream file(in_project("tests/samples/released-names.txt"));
  std::set<std::string> released;
  for (std::string kind, name; file >> kind >> name;) {
    CAPTURE(name);
    released.insert(name);
    Options options;
    if (kind == "switch") {
      options.switches[name] = true;
    } else {
      file >> options.parameters[name];
    }
    CHECK_NOTHROW(Config(options));
  }
  for (const SwitchInfo& entry : switches()) CHECK(released.contains(entry.name));
  for (const ParameterInfo& entry : parameters()) CHECK(released.contains(entry.name));
}

}  // namespace treecast::test
