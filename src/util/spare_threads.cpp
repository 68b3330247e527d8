#include "util/spare_threads.hpp"

#include <pthread.h>
#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <cctype>
#include <chrono>
#include <csignal>
#include <cstdlib>
#include <deque>
#include <mutex>
#include <string_view>
#include <thread>

namespace treecast {
namespace {

/// In bytes, as OMP_STACKSIZE states it: a number of kB, or of the unit after it. 0 if it does not.
size_t stated_stack_size() {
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

/// A thread that waits at a gate, on a stack of its own making: the C library would keep one of its
/// own for later, and so withhold the memory from the solve.
class TrialThread {
 public:
  explicit TrialThread(std::mutex& gate) : gate_(gate) {
    // The C library reserves this many addresses for each thread's heap.
    constexpr size_t kHeapAddresses = size_t{64} << 20U;
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    size_t stack = 0;
    pthread_attr_getstacksize(&attributes, &stack);
    stack = std::max(stack, stated_stack_size());
    reserved_ = 2 * (stack + kHeapAddresses);
    memory_ = mmap(nullptr, reserved_, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_STACK, -1, 0);
    has_started_ = memory_ != MAP_FAILED &&
                   mprotect(memory_, 2 * stack, PROT_READ | PROT_WRITE) == 0 &&
                   pthread_attr_setstack(&attributes, memory_, stack) == 0 &&
                   pthread_create(&handle_, &attributes, wait_at_gate, this) == 0;
    pthread_attr_destroy(&attributes);
  }
  TrialThread(const TrialThread&) = delete;
  TrialThread& operator=(const TrialThread&) = delete;

  /// The gate must be open.
  ~TrialThread() {
    if (has_started_) wait_until_gone();
    if (memory_ != MAP_FAILED) munmap(memory_, reserved_);
  }

  bool has_started() const { return has_started_; }

 private:
  static void* wait_at_gate(void* self) {
    TrialThread& thread = *static_cast<TrialThread*>(self);
    thread.task_ = gettid();
    const std::scoped_lock passing(thread.gate_);
    return nullptr;
  }

  /// A joined thread counts against the limits on processes until the kernel has removed it. Under
  /// a debugger that may take long, so the wait is bounded.
  void wait_until_gone() const {
    pthread_join(handle_, nullptr);
    const auto latest = std::chrono::steady_clock::now() + std::chrono::milliseconds(100);
    while (tgkill(getpid(), task_, 0) == 0 && std::chrono::steady_clock::now() < latest)
      std::this_thread::yield();
  }

  std::mutex& gate_;
  void* memory_;
  size_t reserved_;
  pthread_t handle_{};
  pid_t task_ = 0;
  bool has_started_;
};

}  // namespace

int spare_threads(int wanted) {
  std::mutex gate;
  std::deque<TrialThread> threads;
  const std::scoped_lock closed(gate);
  int started = 0;
  while (started < wanted && threads.emplace_back(gate).has_started()) ++started;
  return started;
}

}  // namespace treecast
