#include "cover/separate/flow_separator.hpp"

#include <algorithm>

#include "util/parallel.hpp"
#include "util/random.hpp"

namespace treecast::cover {
namespace {

constexpr double kSupport = 1e-9;
constexpr double kUnbounded = 1e9;
/// A flow from this much on counts as whole: what is left is below the search's least violation.
constexpr double kWholeFlow = 1 - 1e-5;

}  // namespace

FlowSeparator::FlowSeparator(const Expansion& expansion, const LatestTimes& latest_times,
                             int threads, const Budget& budget)
    : expansion_(expansion),
      latest_times_(latest_times),
      threads_(threads),
      budget_(budget),
      workers_(threads, Worker{.builder = CoverBuilder(expansion, latest_times)}) {}

/// Waiting is free. A wireless copy feeds a chain with one vertex for each level in use, and the
/// arc into it carries that level and all above; so a cut counts each column once, as the row does.

FlowSeparator::Capacities FlowSeparator::capacities(const std::vector<double>& x) const {
  Capacities result;
  std::vector<FlowArc> arcs;
  std::vector<int> node_of(expansion_.copy_count());
  const auto add = [&](int from, int to, double capacity, const CopyArc* hop) {
    arcs.push_back({from, to, capacity, hop != nullptr ? hop->arrival : kNoTime});
    result.hop_of.push_back(hop);
  };
  for (int c = 0; c < expansion_.copy_count(); ++c) {
    const Copy& copy = expansion_.copy(c);
    node_of[c] = copy.node;
    if (copy.next >= 0) add(c, copy.next, kUnbounded, nullptr);
    const std::span<const CopyArc> hops = expansion_.arcs_from(c);
    if (!expansion_.network().wireless()) {
      for (const CopyArc& hop : hops) {
        if (x[hop.column] > kSupport) add(c, hop.to, x[hop.column], &hop);
      }
      continue;
    }
    double remaining = 0;
    for (const int j : copy.columns) remaining += x[j] > kSupport ? x[j] : 0;
    int link = c;
    auto hop = hops.begin();
    for (const int j : copy.columns) {
      if (x[j] <= kSupport) continue;
      const int level = size_of(node_of);
      node_of.push_back(copy.node);
      add(std::exchange(link, level), level, remaining, nullptr);
      remaining -= x[j];
      for (; hop != hops.end() && hop->column <= j; ++hop) add(level, hop->to, kUnbounded, &*hop);
    }
  }
  result.graph = FlowGraph(std::move(arcs), std::move(node_of));
  return result;
}

/// Adds the minimum cut nearest the destination, then the cuts nested behind it.
void FlowSeparator::add_cuts(int destination, double value, Worker& worker,
                             Separation& found) const {
  const Network& network = expansion_.network();
  // Nested rows pay only on a plain graph. The cuts nearest the source serve many destinations.
  const int nested = network.wireless() || network.timed() ? 1 : 4;
  const int farthest = network.wireless() ? 100 : 3;
  MaxFlow& flow = worker.support;
  for (int count = 0; value < kWholeFlow;) {
    found.cuts.push_back(worker.builder.build(destination, flow.sink_side()));
    if (count == 0 && size_of(found.cuts) < farthest)
      found.cuts.push_back(worker.builder.build(destination, flow.far_sink_side()));
    if (++count == nested || !flow.widen_cut()) break;
    value += flow.push(sink_of(destination), 1 - value);
  }
}

void FlowSeparator::trace_late_paths(int destination, Worker& worker, Separation& found) const {
  const Network& network = expansion_.network();
  while (worker.support.take_path(sink_of(destination), worker.path) > 0) {
    const size_t before = found.late_arrivals.size();
    Time time = 0;
    for (const int a : worker.path) {
      const CopyArc* hop = support_.hop_of[a];
      if (hop == nullptr) continue;
      const Arc& arc = network.arc(hop->arc);
      time = std::min(std::max(time + arc.time, hop->arrival), kNever);
      if (time > expansion_.copy(hop->to).time) found.late_arrivals.push_back({arc.head, time});
    }
    if (time <= network.deadline(destination)) found.late_arrivals.resize(before);
  }
}

void FlowSeparator::separate_group(std::span<const int> destinations, Worker& worker,
                                   Separation& found) const {
  const bool timed = expansion_.network().timed();
  worker.support.attach(support_.graph);
  worker.support.add_source(expansion_.source_copy());
  for (const int destination : destinations) {
    if (budget_.exhausted()) return;
    const int sink = sink_of(destination);
    if (timed) {
      worker.support.clear_flow();
      worker.support.set_deadlines(latest_times_.of(destination));
    }
    const double value = worker.support.push(sink, 1);
    if (value < kWholeFlow) {
      add_cuts(destination, value, worker, found);
    } else if (timed) {
      trace_late_paths(destination, worker, found);
    }
    // With no limit, any cut around a later destination and this one was this one's to find.
    if (!timed) worker.support.add_source(sink);
  }
}

Separation FlowSeparator::separate(const std::vector<double>& x) {
  support_ = capacities(x);
  std::vector<int> order = expansion_.network().destinations();
  Random(++rounds_).shuffle(order);
  // Larger groups share more flow, and more of them keep more threads busy.
  constexpr int kLeastOfGroup = 4;
  const Network& network = expansion_.network();
  const int most_groups = network.wireless() && !network.timed() ? 2 : 8;
  const int groups = std::clamp<int>(size_of(order) / kLeastOfGroup, 1, most_groups);
  std::vector<Separation> found(groups);
  parallel_for(groups, threads_, [&](int group, int worker) {
    const std::span<const int> destinations(order.data() + order.size() * group / groups,
                                            order.data() + order.size() * (group + 1) / groups);
    separate_group(destinations, workers_[worker], found[group]);
  });
  Separation all;
  for (Separation& part : found) {
    std::ranges::move(part.cuts, std::back_inserter(all.cuts));
    std::ranges::copy(part.late_arrivals, std::back_inserter(all.late_arrivals));
  }
  return all;
}

}  // namespace treecast::cover
