#include "cli/heap.hpp"

#include <malloc.h>
#include <sys/mman.h>

#include <cstdint>
#include <cstdlib>

namespace treecast::cli {

void prepare_heap() {
#if defined(__GLIBC__) && defined(MADV_HUGEPAGE) && !defined(__SANITIZE_ADDRESS__)
  constexpr int kHugePage = 2 << 20;
  constexpr int kPrepared = 15 * kHugePage;
  // The block must come from the heap, and stay there when it is freed.
  mallopt(M_MMAP_THRESHOLD, kPrepared + kHugePage);
  mallopt(M_TRIM_THRESHOLD, 2 * kPrepared);
  char* const block = static_cast<char*>(std::malloc(kPrepared));
  if (block == nullptr) return;
  const size_t before_page = kHugePage - reinterpret_cast<std::uintptr_t>(block) % kHugePage;
  madvise(block + before_page, kPrepared - kHugePage, MADV_HUGEPAGE);
  // Keeping the part before the first huge page makes the next allocation start on it.
  [[maybe_unused]] static void* volatile kept = std::realloc(block, before_page);
#endif
}

}  // namespace treecast::cli
