#include "util/team.hpp"

#include <omp.h>
#include <pthread.h>

#include <exception>
#include <vector>

#include "util/spare_threads.hpp"

namespace treecast {
namespace {

/// This thread's pool: the last team that it asked for, and what it got.
struct Pool {
  int asked = 1;
  int members = 1;
};
thread_local Pool pool;

void give_up_pool() {
  omp_pause_resource_all(omp_pause_soft);
  pool = {};
}

// At the start, since the pool may also be one that the program made for its own loops.
[[maybe_unused]] const int kForkHandler = pthread_atfork(give_up_pool, nullptr, nullptr);

int enlist(int threads) {
  if (threads == pool.asked) return pool.members;
  const int missing = threads - pool.members;
  const int spare = missing > 0 ? spare_threads(missing) : missing;
  // Where threads are short, others may be after the last ones too, so it leaves them half.
  pool = {threads, spare == missing ? threads : pool.members + (spare + 1) / 2};
  return pool.members;
}

}  // namespace

int team_size(int threads) { return threads == pool.asked ? pool.members : threads; }

void forget_refused_threads() { pool.asked = pool.members; }

void run_team(int threads, const std::function<void(int member)>& body) {
  // A nested team has no pool, even inside a team of one, and would start new threads each time.
  const int members = threads <= 1 || omp_get_level() > 0 ? 1 : enlist(threads);
  if (members == 1) return body(0);
  std::vector<std::exception_ptr> failures(members);
#pragma omp parallel num_threads(members) default(none) shared(body, failures)
  try {
    body(omp_get_thread_num());
  } catch (...) {
    failures[omp_get_thread_num()] = std::current_exception();
  }
  for (const std::exception_ptr& failure : failures) {
    if (failure) std::rethrow_exception(failure);
  }
}

}  // namespace treecast
