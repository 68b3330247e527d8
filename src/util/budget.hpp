#pragma once

#include <atomic>
#include <chrono>

#include "treecast/limits.hpp"

namespace treecast {

/// One run's clock, and the limits that depend on the outside world: time, memory, interrupts.
/// They only ever stop a run; no decision reads the clock, so finished runs are reproducible.
class Budget {
 public:
  explicit Budget(const Limits& limits = {});
  /// For a solve within a solve: it stops with this one, but has no limit on nodes or the gap.
  Budget inner() const { return Budget(this); }

  const Limits& limits() const { return limits_; }
  double seconds() const;
  /// Once true, stays true. Safe to call from several threads.
  bool exhausted() const;
  /// Which limit ended the run; only meaningful once `exhausted`.
  Status reason() const { return reason_; }

 private:
  explicit Budget(const Budget* outer) : outer_(outer) {}

  const Budget* outer_ = nullptr;
  Limits limits_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  mutable std::atomic<Status> reason_ = Status::optimal;
  mutable std::atomic<double> next_memory_check_ = 0;
};

}  // namespace treecast
