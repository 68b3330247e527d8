#include "util/helper_thread.hpp"

#include <exception>
#include <thread>
#include <utility>

#include "util/team.hpp"

namespace treecast {
namespace {

/// Spins, but lets the other thread run if the two share a core.
class SpinWait {
 public:
  void wait() {
    constexpr int kSpinsBetweenYields = 2000;
    if (++spins_ % kSpinsBetweenYields == 0) std::this_thread::yield();
#ifdef __x86_64__
    __builtin_ia32_pause();
#endif
  }

 private:
  unsigned spins_ = 0;
};

}  // namespace

bool HelperThread::try_job() {
  JobState expected = JobState::offered;
  if (!state_.compare_exchange_strong(expected, JobState::taken, std::memory_order_acquire))
    return false;
  try {
    job_();
  } catch (...) {
    job_failure_ = std::current_exception();
  }
  state_.store(JobState::idle, std::memory_order_release);
  return true;
}

void HelperThread::finish() {
  try_job();
  for (SpinWait spin; state_.load(std::memory_order_acquire) != JobState::idle;) spin.wait();
  if (job_failure_) std::rethrow_exception(std::exchange(job_failure_, nullptr));
}

void HelperThread::stand_by() {
  for (SpinWait spin;;) {
    const JobState state = state_.load(std::memory_order_relaxed);
    if (state == JobState::dismissed) return;
    if (state != JobState::offered || !try_job()) spin.wait();
  }
}

void HelperThread::accompany(int threads, const std::function<void()>& work) {
  std::exception_ptr failure;
  run_team(threads, [&](int member) {
    if (member == 1) stand_by();
    if (member > 0) return;
    try {
      work();
    } catch (...) {
      failure = std::current_exception();
    }
    state_ = JobState::dismissed;
  });
  state_ = JobState::idle;
  if (failure) std::rethrow_exception(failure);
}

}  // namespace treecast
