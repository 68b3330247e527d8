#include "treecast/compare.hpp"

#include <algorithm>

#include "methods/lp_gaps.hpp"
#include "methods/registry.hpp"
#include "treecast/error.hpp"

namespace treecast {

void set_lp_gaps(std::vector<Comparison>& rows) {
  Cost best = kInfiniteCost;
  for (const Comparison& row : rows) {
    if (row.result) best = std::min(best, row.result->objective.value_or(best));
  }
  for (Comparison& row : rows) {
    if (row.lp_bound && best < kInfiniteCost)
      row.lp_gap = best > 0 ? std::max(1 - *row.lp_bound / best, 0.0) : 0;
  }
}

std::vector<Comparison> compare(const Problem& problem, const Options& options,
                                const std::vector<std::string>& names) {
  validate(problem);
  if (names == std::vector<std::string>{"none"}) return {};
  // What is wrong for all methods is an error, not a refusal by each.
  static_cast<void>(Config(options));
  static_cast<void>(Budget(options.limits));
  std::vector<MethodInfo> chosen = names.empty() ? methods(problem) : std::vector<MethodInfo>{};
  for (const std::string& name : names) chosen.push_back(find_method(name, problem).info);

  std::vector<Comparison> rows;
  for (const MethodInfo& method : chosen) {
    if (options.relax && !method.exact) continue;
    if (options.observer != nullptr) options.observer->on_note("running " + method.name);
    Comparison& row = rows.emplace_back(Comparison{method.name});
    Options own = options;
    own.method = method.name;
    own.observer = nullptr;
    try {
      row.result = solve(problem, own);
      if (row.result->status == Status::interrupted) break;
      if (!method.exact) continue;
      own.relax = true;
      const Result relaxed = options.relax ? *row.result : solve(problem, own);
      if (relaxed.status == Status::relaxed) row.lp_bound = relaxed.lower_bound;
    } catch (const InputError& error) {
      row.refusal = error.what();
    }
  }
  set_lp_gaps(rows);
  return rows;
}

}  // namespace treecast
