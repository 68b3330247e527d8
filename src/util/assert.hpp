// Assertions of the invariants that soundness rests on. Every build compiles them, and the builds
// with `-Dassertions` (by default, those with a sanitizer) evaluate them. So a condition may be
// slow, but must change nothing, not even a count of work.

#pragma once

// Without its folder, the checkout's path stays out of the objects, and ccache can share them.
#ifdef __FILE_NAME__
#define TREECAST_FILE __FILE_NAME__
#else
#define TREECAST_FILE __FILE__
#endif

namespace treecast {

#ifdef TREECAST_ASSERTIONS
inline constexpr bool kHasAssertions = true;
#else
inline constexpr bool kHasAssertions = false;
#endif

/// Throws `std::logic_error`, and does not abort, so that the fuzzer can shrink the instance.
[[noreturn]] void fail_assertion(const char* invariant, const char* file, int line);

}  // namespace treecast

#define TREECAST_ASSERT(condition, invariant) \
  (!::treecast::kHasAssertions || (condition) \
       ? void()                               \
       : ::treecast::fail_assertion(invariant, TREECAST_FILE, __LINE__))
