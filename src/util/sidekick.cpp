#include "util/sidekick.hpp"

#include <omp.h>

#include <exception>
#include <thread>
#include <utility>

namespace treecast {
namespace {

/// Spins, but lets the other thread run if the two share a core.
class Patience {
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

bool Sidekick::try_job() {
  Stage expected = Stage::offered;
  if (!stage_.compare_exchange_strong(expected, Stage::taken, std::memory_order_acquire))
    return false;
  try {
    job_();
  } catch (...) {
    job_failure_ = std::current_exception();
  }
  stage_.store(Stage::idle, std::memory_order_release);
  return true;
}

void Sidekick::finish() {
  try_job();
  for (Patience patience; stage_.load(std::memory_order_acquire) != Stage::idle;) patience.wait();
  if (job_failure_) std::rethrow_exception(std::exchange(job_failure_, nullptr));
}

void Sidekick::stand_by() {
  for (Patience patience;;) {
    const Stage stage = stage_.load(std::memory_order_relaxed);
    if (stage == Stage::dismissed) return;
    if (stage != Stage::offered || !try_job()) patience.wait();
  }
}

void Sidekick::accompany(const std::function<void()>& work) {
  std::exception_ptr failure;
#pragma omp parallel num_threads(2) default(none) shared(work, failure)
  if (omp_get_thread_num() == 0) {
    try {
      work();
    } catch (...) {
      failure = std::current_exception();
    }
    stage_ = Stage::dismissed;
  } else {
    stand_by();
  }
  stage_ = Stage::idle;
  if (failure) std::rethrow_exception(failure);
}

}  // namespace treecast
