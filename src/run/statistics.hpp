#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "treecast/limits.hpp"

namespace treecast {

/// What a run's searches have done so far. `Result` has the meanings.
struct Statistics {
  using Count = std::pair<std::string, std::int64_t>;

  std::int64_t nodes = 0;
  std::int64_t iterations = 0;
  double work = 0;  ///< Of the LP, in counted operations.
  int rows = 0;
  int columns = 0;
  std::optional<double> root_bound;
  /// If a search ended at a limit of its own, which the budget does not know.
  std::optional<Status> stopped_by;
  std::vector<Count> counts;

  void count(const std::string& name, std::int64_t amount) {
    const auto found = std::ranges::find(counts, name, &Count::first);
    (found != counts.end() ? *found : counts.emplace_back(name, 0)).second += amount;
  }
};

}  // namespace treecast
