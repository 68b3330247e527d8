#include "util/parallel.hpp"

#include <omp.h>

#include <algorithm>
#include <exception>

namespace treecast {

int thread_count(int requested) {
  // The parallel loops are short, so more threads than this only add waiting.
  constexpr int kMostByDefault = 8;
  return requested > 0 ? requested : std::min(omp_get_max_threads(), kMostByDefault);
}

void parallel_for(int count, int threads, const std::function<void(int item, int worker)>& body) {
  if (threads <= 1 || count <= 1) {
    for (int item = 0; item < count; ++item) body(item, 0);
    return;
  }
  std::exception_ptr failure;
#pragma omp parallel for schedule(dynamic) num_threads(threads) default(none) \
    shared(count, body, failure)
  for (int item = 0; item < count; ++item) {
    try {
      body(item, omp_get_thread_num());
    } catch (...) {
#pragma omp critical
      failure = std::current_exception();
    }
  }
  if (failure) std::rethrow_exception(failure);
}

}  // namespace treecast
