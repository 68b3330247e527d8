// The threads themselves. Cases tagged [threads], here and elsewhere, also run under
// ThreadSanitizer.

#include <omp.h>
#include <sched.h>
#include <sys/wait.h>
#include <unistd.h>

#include <filesystem>
#include <fstream>
#include <future>
#include <thread>

#include "support.hpp"
#include "util/cores.hpp"
#include "util/helper_thread.hpp"
#include "util/parallel.hpp"
#include "util/team.hpp"

namespace treecast::test {

namespace {

/// Whether `check` returns true in a child process, rather than false or not at all.
bool holds_after_fork(const std::function<bool()>& check) {
  const pid_t child = fork();
  if (child == 0) {
    alarm(120);
    _exit(check() ? 0 : 1);
  }
  int status = -1;
  waitpid(child, &status, 0);
  return status == 0;
}

int members_of_team(int threads) {
  std::atomic<int> members = 0;
  run_team(threads, [&](int /*member*/) { ++members; });
  return members;
}

class ControlGroups {
 public:
  ~ControlGroups() {
    std::error_code unused;
    std::filesystem::remove_all(folder_, unused);
  }

  void write(const std::string& path, const std::string& text) const {
    std::filesystem::create_directories((folder_ / path).parent_path());
    std::ofstream(folder_ / path) << text;
  }
  std::optional<double> quota(const std::string& membership) const {
    write("membership", membership);
    return cpu_quota(folder_ / "membership", folder_);
  }

 private:
  std::filesystem::path folder_ =
      std::filesystem::temp_directory_path() / ("treecast-groups-" + std::to_string(getpid()));
};

}  // namespace

TEST_CASE("a helper thread's job is done once for each request, with or without its thread",
          "[threads]") {
  int done = 0;
  HelperThread helper([&] { ++done; });
  const auto ask = [&] {
    for (int k = 0; k < 20'000; ++k) helper.beside([] {});
  };
  for (const int threads : {1, 2, 5}) helper.accompany(threads, ask);
  CHECK(done == 60'000);
  CHECK_THROWS_WITH(
      helper.accompany(2, [&] { helper.beside([] { throw std::runtime_error("mine"); }); }),
      "mine");
  CHECK(done == 60'001);
  HelperThread failing([] { throw std::runtime_error("its own"); });
  CHECK_THROWS_WITH(failing.accompany(2, [&] { failing.beside([] {}); }), "its own");
}

TEST_CASE("a parallel loop takes each item once, and passes an exception on", "[threads]") {
  std::vector<int> taken(1000, 0);
  parallel_for(size_of(taken), 3, [&](int item, int /*worker*/) { ++taken[item]; });
  CHECK(taken == std::vector(1000, 1));
  const auto fail_once = [](int item, int /*worker*/) {
    if (item == 17) throw std::runtime_error("seventeen");
  };
  CHECK_THROWS_WITH(parallel_for(100, 3, fail_once), "seventeen");
}

TEST_CASE("solves run side by side, from plain threads and from the caller's own team",
          "[threads]") {
  const Problem problem = generate(PowerRecipe{.nodes = 30, .seed = 4});
  const Options options{.threads = 2, .switches = {{"subset-search", false}}};
  const Result alone = solve(problem, options);
  auto other = std::async(std::launch::async, [&] { return solve(problem, options); });
  std::vector<Result> results(2);
#pragma omp parallel for num_threads(2) default(none) shared(results, problem, options)
  for (int k = 0; k < 2; ++k) results[k] = solve(problem, options);
  results.push_back(other.get());
  for (const Result& result : results) {
    CHECK(result.tree == alone.tree);
    CHECK(result.iterations == alone.iterations);
  }
}

TEST_CASE("a team inside an OpenMP region has one member, even if that region has only one") {
  int members = 0;
#pragma omp parallel num_threads(1) default(none) shared(members)
  members = members_of_team(3);
  CHECK(members == 1);
}

TEST_CASE("threads that were refused are tried again at the next solve") {
  const Problem problem = generate(PowerRecipe{});
  const auto members_after_solve = [&] {
    solve(problem, {.threads = 4});
    return members_of_team(4);
  };
  REQUIRE(members_of_team(2) == 2);
  // The runtime has read its settings, so only the trial sees this.
  setenv("OMP_STACKSIZE", "1000000G", 1);
  CHECK(members_after_solve() == 2);
  unsetenv("OMP_STACKSIZE");
  CHECK(members_after_solve() == 4);
}

TEST_CASE("a child process solves with threads, after its parent has") {
  const Problem problem = generate(PowerRecipe{.nodes = 30, .seed = 4});
  const Result expected = solve(problem, {.threads = 3});
  const auto solves = [&] {
    return solve(problem, {.threads = 3}).tree == expected.tree && members_of_team(3) == 3;
  };
  CHECK(holds_after_fork([&] { return solves() && holds_after_fork(solves); }));
  CHECK(solves());
}

TEST_CASE("a child process solves with threads, after its parent has used OpenMP for itself") {
  int members = 0;
#pragma omp parallel num_threads(3) default(none) reduction(+ : members)
  ++members;
  REQUIRE(members == 3);
  CHECK(holds_after_fork(
      [] { return solve(generate(PowerRecipe{}), {.threads = 2}).status == Status::optimal; }));
}

TEST_CASE("by default there are no more threads than cores that the caller may use just now") {
  cpu_set_t allowed;
  REQUIRE(sched_getaffinity(0, sizeof allowed, &allowed) == 0);
  cpu_set_t one;
  CPU_ZERO(&one);
  CPU_SET(sched_getcpu(), &one);
  REQUIRE(sched_setaffinity(0, sizeof one, &one) == 0);
  CHECK(thread_count(0) == 1);
  CHECK(thread_count(3) == 3);
  REQUIRE(sched_setaffinity(0, sizeof allowed, &allowed) == 0);
}

TEST_CASE("a container's quota is the tightest of its control group and those above") {
  const ControlGroups groups;
  CHECK(groups.quota("0::/\n") == std::nullopt);
  groups.write("jobs/one/cpu.max", "max 100000\n");
  CHECK(groups.quota("0::/jobs/one\n") == std::nullopt);
  groups.write("jobs/cpu.max", "250000 100000\n");
  groups.write("cpu.max", "400000 100000\n");
  CHECK(groups.quota("0::/jobs/one\n") == 2.5);
  CHECK(groups.quota("0::/seen/only/by/the/host\n") == 4);

  groups.write("cpu/cpu.cfs_quota_us", "-1\n");
  groups.write("cpu/cpu.cfs_period_us", "100000\n");
  groups.write("cpu/box/cpu.cfs_quota_us", "25000\n");
  groups.write("cpu/box/cpu.cfs_period_us", "50000\n");
  CHECK(groups.quota("3:cpuset:/box\n2:cpu,cpuacct:/\n") == std::nullopt);
  CHECK(groups.quota("3:cpuset:/\n2:cpu,cpuacct:/box\n") == 0.5);
}

// Hidden: it shows that ThreadSanitizer sees inside a team.
TEST_CASE("two members of a team race on purpose", "[.][race]") {
  int unguarded = 0;
  run_team(2, [&](int member) { unguarded += member + 1; });
  CHECK(unguarded > 0);
}

}  // namespace treecast::test
