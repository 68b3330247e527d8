#pragma once

#include <functional>

namespace treecast {

/// The threads to use for a request; 0 asks for one for each core, up to 8.
int thread_count(int requested);

/// Calls `body(item, worker)` for each item below `count`, with `worker` below `threads`.
/// Callers store results by item and merge them in order, so the outcome is the same for any
/// number of threads. An exception in `body` is rethrown here.
void parallel_for(int count, int threads, const std::function<void(int item, int worker)>& body);

}  // namespace treecast
