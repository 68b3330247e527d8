#pragma once

#include <atomic>
#include <exception>
#include <functional>
#include <utility>

namespace treecast {

/// A second thread for one job of a few microseconds that recurs many times, too short for a
/// thread to be woken. A job that it has not begun by `finish` is done by the caller, so a busy
/// machine, or no second thread, costs nothing, and the outcome is always the same.
class HelperThread {
 public:
  explicit HelperThread(std::function<void()> job) : job_(std::move(job)) {}

  /// Calls `work`, with a second thread of a team of `threads` standing by until it returns.
  void accompany(int threads, const std::function<void()>& work);

  /// Calls `own` while the job is done once. Either may throw.
  template <class Own>
  void beside(Own own) {
    state_.store(JobState::offered, std::memory_order_release);
    try {
      own();
    } catch (...) {
      finish();
      throw;
    }
    finish();
  }

 private:
  enum class JobState { idle, offered, taken, dismissed };

  bool try_job();
  void finish();
  void stand_by();

  std::function<void()> job_;
  std::exception_ptr job_failure_;
  alignas(64) std::atomic<JobState> state_ = JobState::idle;
};

}  // namespace treecast
