#include "util/parallel.hpp"

#include <atomic>

#include "util/team.hpp"

namespace treecast {

void parallel_for(int count, int threads, const std::function<void(int item, int worker)>& body) {
  std::atomic<int> next = 0;
  run_team(count <= 1 ? 1 : threads, [&](int worker) {
    for (int item = 0; (item = next.fetch_add(1, std::memory_order_relaxed)) < count;)
      body(item, worker);
  });
}

}  // namespace treecast
