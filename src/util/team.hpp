// The one place with an OpenMP region. OpenMP keeps a pool of threads for each calling thread, and
// a library that lives in other people's processes has three things to guard against:
//
// - GCC's runtime ends the process if it cannot start a thread. So plain threads are tried first.
// - It ends the threads that a smaller team leaves idle, and starts new ones for the next larger
//   one. So a solve always asks for the same number, even for a job that needs only two.
// - After `fork`, the child has the pool but not its threads, and would wait for them for ever. So
//   the pool is given up just before.

#pragma once

#include <functional>

namespace treecast {

/// Calls `body(member)` on each thread of a team, with the caller as member 0. The team has fewer
/// than `threads` members if the system refuses more, and one inside any OpenMP region. An
/// exception in `body` is rethrown here.
void run_team(int threads, const std::function<void(int member)>& body);

/// The members that this thread's teams of `threads` get, as far as is known yet.
int team_size(int threads);
/// Lets the next team try again for threads that were refused. Call it once for each solve.
void forget_refused_threads();

}  // namespace treecast
