#pragma once

namespace treecast {

/// How many more threads like OpenMP's, up to `wanted`, the process can hold just now, and still
/// have as much memory left as they take. It finds out by starting them, as limits on processes,
/// memory and system calls each refuse in their own way.
int spare_threads(int wanted);

}  // namespace treecast
