#include "util/spare_threads.hpp"

#include <pthread.h>
#include <unistd.h>

#include <cctype>
#include <chrono>
#include <csignal>
#include <cstdlib>
#include <mutex>
#include <string_view>
#include <thread>
#include <vector>

namespace treecast {
namespace {

/// In bytes, as OMP_STACKSIZE states it: a number of kB, or of the unit after it. 0 if it does not.
size_t openmp_stack_size() {
  const char* text = std::getenv("OMP_STACKSIZE");
  if (text == nullptr) text = std::getenv("GOMP_STACKSIZE");
  if (text == nullptr) return 0;
  char* unit = nullptr;
  const size_t amount = std::strtoull(text, &unit, 10);
  while (*unit == ' ') ++unit;
  const size_t power = std::string_view("bkmg").find(
      *unit == '\0' ? 'k' : static_cast<char>(std::tolower(static_cast<unsigned char>(*unit))));
  return power == std::string_view::npos ? 0 : amount << (10 * power);
}

struct TrialThread {
  std::mutex* gate = nullptr;
  pthread_t handle{};
  pid_t task = 0;
};

void* wait_at_gate(void* argument) {
  TrialThread& thread = *static_cast<TrialThread*>(argument);
  thread.task = gettid();
  const std::scoped_lock passing(*thread.gate);
  return nullptr;
}

/// A joined thread counts against the limits on processes until the kernel has removed it. Under a
/// debugger that may take long, so the wait is bounded.
void wait_until_gone(const TrialThread& thread) {
  pthread_join(thread.handle, nullptr);
  const auto latest = std::chrono::steady_clock::now() + std::chrono::milliseconds(100);
  while (tgkill(getpid(), thread.task, 0) == 0 && std::chrono::steady_clock::now() < latest)
    std::this_thread::yield();
}

}  // namespace

int spare_threads(int wanted) {
  std::mutex gate;
  std::vector<TrialThread> threads(wanted, {&gate});
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  if (const size_t size = openmp_stack_size()) pthread_attr_setstacksize(&attributes, size);
  int started = 0;
  {
    const std::scoped_lock closed(gate);
    while (started < wanted && pthread_create(&threads[started].handle, &attributes, wait_at_gate,
                                              &threads[started]) == 0)
      ++started;
  }
  pthread_attr_destroy(&attributes);
  for (int k = 0; k < started; ++k) wait_until_gone(threads[k]);
  return started;
}

}  // namespace treecast
