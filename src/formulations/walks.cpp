#include "formulations/walks.hpp"

#include <memory>

namespace treecast::formulations {

namespace {

struct WalkSearch {
  const Setting& setting;
  std::vector<Variable> z;
  std::vector<int> starts;
  std::function<Walk(const std::vector<int>&)> judge;

  /// Emits up to `most` rows that x violates; with x empty, all rows.
  void run(const std::vector<double>& x, int most, const Emit& emit) const {
    // Enumerating may wander among allowed walks without ever filling the list.
    constexpr std::int64_t kMostSteps = 200'000'000;
    const Network& network = setting.network;
    std::vector<char> visited(network.node_count(), 0);
    std::int64_t steps = 0;
    for (const int start : starts) {
      std::vector<int> arcs;
      std::vector<double> missing{0};
      int a = network.out(start).first;
      for (int node = start; most > 0 && (a < network.out(node).last || !arcs.empty()); ++a) {
        if (++steps % 4096 == 0 && setting.budget.exhausted()) return;
        if (x.empty() && steps > kMostSteps)
          refuse_size(setting, "an uncounted number of", kMostListedRows);
        if (a == network.out(node).last) {
          visited[node] = 0;
          a = arcs.back();
          node = network.arc(a).tail;
          arcs.pop_back();
          missing.pop_back();
          continue;
        }
        const int head = network.arc(a).head;
        const double lacking = missing.back() + (x.empty() ? 0 : 1 - x[z[a].column]);
        if (visited[head] || lacking > 1 - 1e-5) continue;
        arcs.push_back(a);
        const Walk verdict = judge(arcs);
        if (verdict == Walk::forbid) {
          emit(sum(z, arcs) <= size_of(arcs) - 1);
          --most;
        }
        if (verdict != Walk::extend || head == start) {
          arcs.pop_back();
          continue;
        }
        missing.push_back(lacking);
        visited[node = head] = 1;
        a = network.out(node).first - 1;
      }
    }
  }
};

}  // namespace

Family forbidden_walks(const Setting& setting, std::vector<Variable> z, std::vector<int> starts,
                       std::function<Walk(const std::vector<int>&)> judge) {
  const auto search = std::make_shared<const WalkSearch>(
      WalkSearch{setting, std::move(z), std::move(starts), std::move(judge)});
  return {.separate =
              [search](const std::vector<double>& x, bool /*integral*/, const Emit& emit) {
                search->run(x, 2 * search->setting.network.node_count(), emit);
              },
          .enumerate = [search](const Emit& emit) { search->run({}, kMostListedRows + 1, emit); }};
}

}  // namespace treecast::formulations
