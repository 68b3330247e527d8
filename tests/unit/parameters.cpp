#include <fstream>
#include <set>

#include "fuzz/pareto_oracle.hpp"
#include "run/config.hpp"
#include "support.hpp"

namespace treecast::test {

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
  std::vector<std::pair<Problem, Result>> cases;
  for (Problem problem :
       {generate(GraphRecipe{30, 120, 6, 2}),
        generate(DelayRecipe{.slack = 0.3, .seed = 3}, generate(GraphRecipe{30, 70, 6, 3})),
        generate(PowerRecipe{.nodes = 14, .destinations = 5, .seed = 2}),
        generate(ReliabilityRecipe{.nodes = 12, .destinations = 5, .alpha = 0.6, .seed = 2})}) {
    Result optimum = *fuzz::optimum_by_pareto_fronts(problem);
    cases.emplace_back(std::move(problem), std::move(optimum));
  }
  for (const ParameterInfo& parameter : parameters()) {
    for (const double value : {parameter.least, parameter.most}) {
      for (int kind = 0; kind < size_of(cases); ++kind) {
        if (!parameter.defaults[kind]) continue;
        CAPTURE(parameter.name, value, kind);
        for (Options options : {with("auto"), by_search_alone()}) {
          options.parameters[parameter.name] = value;
          CHECK(fuzz::fault_of({cases[kind].first, options}, cases[kind].second).empty());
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
