// OpenMP's idle threads spin for milliseconds, which on a busy machine starves the very thread that
// they wait for. The setting is the whole process's, so the program makes it and the library does
// not.

#include <cstdlib>

namespace {

/// Runs before a statically linked runtime reads its settings.
__attribute__((constructor(101))) void shorten_spinning() {
  if (std::getenv("OMP_WAIT_POLICY") == nullptr) setenv("GOMP_SPINCOUNT", "5000", 0);
}

}  // namespace
