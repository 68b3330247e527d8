#pragma once

#include <optional>
#include <string>

namespace treecast {

/// The threads to use for a request. 0 asks for one for each core that this thread may run on and
/// that a container's quota pays for, up to 8 and to OMP_NUM_THREADS. Throws `InputError` for a
/// request out of range.
int thread_count(int requested);

/// The tightest CPU quota of the process's control groups and their ancestors, in cores.
/// `membership` is a file like /proc/self/cgroup, and `mounts` a folder like /sys/fs/cgroup.
std::optional<double> cpu_quota(const std::string& membership, const std::string& mounts);

}  // namespace treecast
