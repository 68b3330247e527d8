#pragma once

#include <functional>

namespace treecast {

/// Calls `body(item, worker)` for each item below `count`, with `worker` below `threads`.
/// Callers store results by item and merge them in order, so the outcome is the same for any
/// number of threads. An exception in `body` is rethrown here.
void parallel_for(int count, int threads, const std::function<void(int item, int worker)>& body);

}  // namespace treecast
