#pragma once

#include <cstdint>
#include <optional>

namespace treecast {

/// The state of a search, as one line of a progress table shows it.
struct Progress {
  enum class Cause { round, node, solution, end };

  Cause cause = Cause::node;
  double seconds = 0;
  std::int64_t nodes = 0;
  std::int64_t open_nodes = 0;
  std::int64_t iterations = 0;  ///< Of the simplex.
  int rows = 0;
  int columns = 0;
  std::optional<double> bound;
  std::optional<double> best;
};

/// Which open node a search takes after it finishes a dive.
enum class NodeOrder { depth_first, best_bound };

}  // namespace treecast
