#include "cli/heap.hpp"

#include <malloc.h>
#include <sys/mman.h>
#include <sys/resource.h>

#include <cstdint>
#include <cstdlib>

namespace treecast::cli {

void prepare_heap() {
#if defined(__GLIBC__) && defined(MADV_HUGEPAGE) && !defined(__SANITIZE_ADDRESS__)
  constexpr int kHugePage = 2 << 20;
  constexpr int kLargestBlock = 15 * kHugePage;
  // Only pages that are used take memory, but all count against a limit on addresses.
  rlimit addresses{};
  const bool has_room =
      getrlimit(RLIMIT_AS, &addresses) == 0 && addresses.rlim_cur == RLIM_INFINITY;
  const int prepared = has_room ? 8 * kLargestBlock : kLargestBlock;
  // The block must come from the heap, with the rest behind it, and all must stay when it is freed.
  mallopt(M_MMAP_THRESHOLD, kLargestBlock + kHugePage);
  mallopt(M_TRIM_THRESHOLD, prepared + kLargestBlock);
  mallopt(M_TOP_PAD, prepared - kLargestBlock);
  char* const block = static_cast<char*>(std::malloc(kLargestBlock));
  mallopt(M_TOP_PAD, kHugePage / 16);
  if (block == nullptr) return;
  const size_t before_page = kHugePage - reinterpret_cast<std::uintptr_t>(block) % kHugePage;
  madvise(block + before_page, prepared - kHugePage, MADV_HUGEPAGE);
  // Keeping the part before the first huge page makes the next allocation start on it.
  [[maybe_unused]] static void* volatile kept = std::realloc(block, before_page);
#endif
}

}  // namespace treecast::cli
