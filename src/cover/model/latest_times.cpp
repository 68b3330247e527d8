#include "cover/model/latest_times.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "util/parallel.hpp"

namespace treecast::cover {
namespace {

// Comparing 64-bit integers in vectors needs more than every x86-64 has, so there the program picks
// a version when it starts.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) && \
    !defined(__SANITIZE_THREAD__)
#define TREECAST_WIDE_VECTORS __attribute__((target_clones("avx2", "default")))
#else
#define TREECAST_WIDE_VECTORS
#endif

constexpr int kTargetsAtOnce = 16;

/// Times in one machine word, which vector instructions can handle, if the network's allow it.
template <class Word>
struct Packing {
  static constexpr int kShift = sizeof(Word) < sizeof(Time) ? kFineBits : 0;
  using Latest = std::array<Word, kTargetsAtOnce>;

  static constexpr Word pack(Time time) { return static_cast<Word>(time >> kShift); }
  static constexpr Time unpack(Word word) { return static_cast<Time>(word) << kShift; }
};

bool fits_one_word(const Network& network) {
  Time bits = 0;
  for (const Arc& arc : network.arcs()) bits |= arc.time;
  for (const Time deadline : network.deadlines()) bits |= deadline;
  return bits % kCoarseUnit == 0;
}

/// Lets the tail of an arc leave as late as its head allows. Returns whether that is later.
template <class Word, class Latest>
TREECAST_WIDE_VECTORS bool pull_back(const Latest& head, Word duration, Word earliest,
                                     Word deadline, Latest& tail) {
  Word gained = 0;
  for (int k = 0; k < kTargetsAtOnce; ++k) {
    const Word time = std::min(head[k] - duration, deadline);
    const Word latest = std::max(tail[k], time >= earliest ? time : Packing<Word>::pack(kNoTime));
    gained |= latest - tail[k];
    tail[k] = latest;
  }
  return gained != 0;
}

/// Fills in the `tables` of a few targets with their `latest_times`. Correcting all their labels in
/// one pass scans an arc more often than Dijkstra would, but without a heap or a branch, which is
/// far quicker.
template <class Word>
void fill_tables(const Network& network, const std::vector<Time>& earliest,
                 std::span<const int> targets, std::vector<std::vector<Time>>& tables) {
  using Times = Packing<Word>;
  typename Times::Latest none;
  none.fill(Times::pack(kNoTime));
  std::vector latest(network.node_count(), none);
  std::vector<char> is_queued(network.node_count(), 0);
  std::vector<int> queue(targets.begin(), targets.end());
  for (int k = 0; k < size_of(targets); ++k) {
    latest[targets[k]][k] = Times::pack(network.deadline(targets[k]));
    is_queued[targets[k]] = 1;
  }
  while (!queue.empty()) {
    for (const int node : std::exchange(queue, {})) {
      is_queued[node] = 0;
      for (const int a : network.in(node)) {
        const Arc& arc = network.arc(a);
        const Time deadline =
            network.is_destination(arc.tail) ? network.deadline(arc.tail) : kNever;
        if (pull_back(latest[node], Times::pack(arc.time), Times::pack(earliest[arc.tail]),
                      Times::pack(deadline), latest[arc.tail]) &&
            std::exchange(is_queued[arc.tail], 1) == 0) {
          queue.push_back(arc.tail);
        }
      }
    }
  }
  for (int k = 0; k < size_of(targets); ++k) {
    std::vector<Time>& table = tables[targets[k]];
    table.resize(latest.size());
    for (int node = 0; node < size_of(table); ++node) table[node] = Times::unpack(latest[node][k]);
  }
}

}  // namespace

void LatestTimes::compute(const Network& network, int threads, const Budget& budget) {
  const std::span<const int> destinations = network.destinations();
  const double scans =
      static_cast<double>(destinations.size()) * (network.arc_count() + network.node_count());
  if (!network.timed() || scans > most_scans_) return;
  tables_.resize(network.node_count());
  const auto fill = fits_one_word(network) ? fill_tables<std::int64_t> : fill_tables<Time>;
  const int batches = (size_of(destinations) + kTargetsAtOnce - 1) / kTargetsAtOnce;
  parallel_for(batches, threads, [&](int batch, int /*worker*/) {
    if (budget.exhausted()) return;
    const int first = batch * kTargetsAtOnce;
    const std::span<const int> targets =
        destinations.subspan(first, std::min(kTargetsAtOnce, size_of(destinations) - first));
    fill(network, windows_.earliest, targets, tables_);
  });
}

}  // namespace treecast::cover
