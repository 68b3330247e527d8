#include "util/cores.hpp"

#include <omp.h>

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <fstream>

#include "treecast/error.hpp"

namespace treecast {
namespace {

/// "No limit" is "max" in version 2 of control groups, and -1 in version 1.
std::optional<double> quota_of_group(const std::filesystem::path& group, bool is_version_2) {
  double quota = 0;
  double period = 0;
  if (is_version_2) {
    std::ifstream(group / "cpu.max") >> quota >> period;
  } else if (std::ifstream(group / "cpu.cfs_quota_us") >> quota; quota > 0) {
    std::ifstream(group / "cpu.cfs_period_us") >> period;
  }
  return quota > 0 && period > 0 ? std::optional(quota / period) : std::nullopt;
}

}  // namespace

std::optional<double> cpu_quota(const std::string& membership, const std::string& mounts) {
  std::optional<double> tightest;
  std::ifstream lines(membership);
  std::string number;
  std::string controllers;
  std::string path;
  while (std::getline(lines, number, ':') && std::getline(lines, controllers, ':') &&
         std::getline(lines, path)) {
    const bool is_version_2 = controllers.empty();
    if (!is_version_2 && ("," + controllers + ",").find(",cpu,") == std::string::npos) continue;
    const std::filesystem::path mount = std::filesystem::path(mounts) / (is_version_2 ? "" : "cpu");
    // A container may see its own group at the mount, and not under the path that the host knows.
    for (auto group = std::filesystem::path(path).relative_path();; group = group.parent_path()) {
      const std::optional<double> quota = quota_of_group(mount / group, is_version_2);
      if (quota && (!tightest || *quota < *tightest)) tightest = quota;
      if (group.empty()) break;
    }
  }
  return tightest;
}

int thread_count(int requested) {
  constexpr int kMostThreads = 1024;
  // The parallel loops are short, so more threads than this only add waiting.
  constexpr int kMostByDefault = 8;
  if (requested < 0 || requested > kMostThreads)
    throw InputError("the number of threads must be from 0 to " + std::to_string(kMostThreads));
  if (requested > 0) return requested;
  // The runtime's own default dates from the program's start, and the affinity may have changed.
  const int cores = std::min({omp_get_max_threads(), omp_get_num_procs(), kMostByDefault});
  const double quota = cpu_quota("/proc/self/cgroup", "/sys/fs/cgroup").value_or(cores);
  return static_cast<int>(std::min<double>(cores, std::ceil(quota)));
}

}  // namespace treecast
