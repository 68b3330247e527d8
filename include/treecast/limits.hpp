#pragma once

#include <atomic>
#include <cstdint>
#include <optional>
#include <string_view>

namespace treecast {

/// "Optimal" means that nothing is better by this relative amount.
inline constexpr double kOptimalityTolerance = 1e-8;

/// When to stop before optimality is proved. A stopped run keeps its best solution and its bound.
struct Limits {
  std::optional<double> seconds;
  std::optional<std::int64_t> nodes;  ///< Search nodes; 1 stops after the root.
  std::optional<double> memory_mb;    ///< Resident memory of the whole process.
  double gap = 0;                     ///< Stop once (best - bound) / |best| is at most this.
  const std::atomic<bool>* interrupt = nullptr;  ///< Set it, from any thread or a signal, to stop.
};

/// How a run ended.
enum class Status {
  optimal,
  infeasible,
  unbounded,  ///< Only for general LPs and MIPs.
  feasible,   ///< A heuristic's solution.
  relaxed,    ///< Stopped, as asked, at the LP bound.
  gap_limit,
  time_limit,
  node_limit,
  memory_limit,
  interrupted,
};

/// The status as result files spell it.
std::string_view to_string(Status status);

}  // namespace treecast
