// A run's state in the terms of the public interface.

#pragma once

#include "run/run.hpp"
#include "treecast/result.hpp"

namespace treecast {

/// Tells the observer where a run stands between its searches.
void report_progress(const Run& run, Progress::Cause cause);

/// For a run on the instance's own network.
Result result_of(const Run& run, const Instance& instance);

}  // namespace treecast
