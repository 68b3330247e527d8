#include "util/budget.hpp"

#include <unistd.h>

#include <fstream>

#include "treecast/error.hpp"

namespace treecast {
namespace {

constexpr double kSecondsBetweenMemoryChecks = 0.01;

double resident_mb() {
  double virtual_pages = 0;
  double resident_pages = 0;
  std::ifstream("/proc/self/statm") >> virtual_pages >> resident_pages;
  return resident_pages * static_cast<double>(sysconf(_SC_PAGESIZE)) / (1024 * 1024);
}

}  // namespace

Budget::Budget(const Limits& limits) : limits_(limits) {
  if (!(limits.seconds.value_or(0) >= 0)) throw InputError("the time limit must be at least 0");
  if (limits.nodes.value_or(0) < 0) throw InputError("the node limit must be at least 0");
  if (!(limits.memory_mb.value_or(1) > 0)) throw InputError("the memory limit must be above 0");
  if (!(limits.gap >= 0)) throw InputError("the gap must be at least 0");
}

double Budget::seconds() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

bool Budget::exhausted() const {
  if (reason_ != Status::optimal) return true;
  if (outer_ != nullptr && outer_->exhausted()) {
    reason_ = outer_->reason();
  } else if (limits_.interrupt != nullptr && *limits_.interrupt) {
    reason_ = Status::interrupted;
  } else if (limits_.seconds && seconds() >= *limits_.seconds) {
    reason_ = Status::time_limit;
  } else if (limits_.memory_mb && seconds() >= next_memory_check_) {
    next_memory_check_ = seconds() + kSecondsBetweenMemoryChecks;
    if (resident_mb() > *limits_.memory_mb) reason_ = Status::memory_limit;
  }
  return reason_ != Status::optimal;
}

std::string_view to_string(Status status) {
  switch (status) {
    case Status::optimal:
      return "optimal";
    case Status::infeasible:
      return "infeasible";
    case Status::unbounded:
      return "unbounded";
    case Status::feasible:
      return "feasible";
    case Status::relaxed:
      return "relaxed";
    case Status::gap_limit:
      return "gap_limit";
    case Status::time_limit:
      return "time_limit";
    case Status::node_limit:
      return "node_limit";
    case Status::memory_limit:
      return "memory_limit";
    case Status::interrupted:
      return "interrupted";
  }
  return "unknown";
}

}  // namespace treecast
