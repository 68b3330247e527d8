#include "reduce/reducer.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "reduce/tests.hpp"

namespace treecast::reduce {
namespace {

constexpr double kWorthwhileShare = 0.02;

}  // namespace

template <class Test>
void Reducer::apply(bool wanted, const std::string& name, Test test) {
  if (!wanted || graph_.destination_count() == 0 || run_.budget().exhausted()) return;
  test(graph_);
  const Size before = std::exchange(size_, graph_.size());
  if (before.arcs == size_.arcs && before.nodes == size_.nodes) return;
  auto entry = std::ranges::find(removed_, name, &std::pair<std::string, Size>::first);
  if (entry == removed_.end()) entry = removed_.insert(entry, {name, {}});
  entry->second.nodes += before.nodes - size_.nodes;
  entry->second.arcs += before.arcs - size_.arcs;
  entry->second.destinations += before.destinations - size_.destinations;
}

void Reducer::reduce() {
  const Switches& on = run_.switches();
  const bool plain = graph_.is_plain();
  const auto degree_tests = [&] { apply(on.degree_tests, "degree tests", apply_degree_tests); };
  int before = 0;
  int pass = 0;
  do {
    before = size_.arcs;
    apply(on.time_windows && !plain, "time windows", apply_time_windows);
    degree_tests();
    apply(on.bottleneck_distance && plain, "bottleneck distance", apply_bottleneck_distance);
    degree_tests();
    apply(on.nearest_vertex && plain, "nearest vertex", apply_nearest_vertex);
    apply(on.path_dominance && (pass++ % 4 == 0 || !plain), "path dominance",
          [&](Graph& graph) { apply_path_dominance(graph, run_.budget()); });
    degree_tests();
  } while (size_.arcs < (1 - kWorthwhileShare) * before);
}

void Reducer::reduce_by_degree_and_delay() {
  int before = 0;
  do {
    before = size_.arcs;
    apply(true, "degree tests", apply_degree_tests);
    apply(true, "time windows", apply_time_windows);
  } while (size_.arcs < before);
}

void Reducer::keep_only(const Snapshot& snapshot, const std::vector<char>& kept) {
  apply(true, "reduced costs", [&](Graph& graph) { graph.keep_only(snapshot, kept); });
}

void Reducer::report() const {
  for (const auto& [name, size] : removed_) {
    run_.note(fmt::format("{} removed {} nodes and {} arcs", name, size.nodes, size.arcs));
  }
  run_.note(fmt::format("reduced to {} nodes, {} arcs and {} destinations", size_.nodes, size_.arcs,
                        size_.destinations));
}

}  // namespace treecast::reduce
