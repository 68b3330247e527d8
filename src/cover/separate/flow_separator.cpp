#include "cover/separate/flow_separator.hpp"

#include <algorithm>
#include <utility>

#include "util/parallel.hpp"
#include "util/random.hpp"

namespace treecast::cover {
namespace {

constexpr double kSupport = 1e-9;
constexpr double kUnbounded = 1e9;
/// A flow from this much on counts as whole: what is left is below the search's least violation.
constexpr double kWholeFlow = 1 - 1e-5;

}  // namespace

FlowSeparator::FlowSeparator(const CoverModel& model, int threads, const Budget& budget)
    : expansion_(model.expansion()),
      latest_times_(model.latest_times()),
      parameters_(model.parameters()),
      budget_(budget),
      workers_(threads, Worker{.builder = CoverBuilder(expansion_, latest_times_)}) {}

/// Waiting is free. A wireless copy feeds a chain with one vertex for each level in use, and the
/// arc into it carries that level and all above; so a cut counts each column once, as the row does.
FlowSeparator::Capacities FlowSeparator::capacities(ColumnValues x) const {
  const CopyGraph& graph = expansion_.graph();
  Capacities result;
  std::vector<FlowArc> arcs;
  std::vector<int> node_of(expansion_.copy_count());
  const auto add = [&](int from, int to, double capacity, const CopyArc* origin) {
    arcs.push_back({from, to, capacity, origin != nullptr ? origin->arrival : kNoTime});
    result.origin_of.push_back(origin);
  };
  for (const CopyId c : expansion_.copies()) {
    const Copy& copy = expansion_.copy(c);
    int vertex = c.index();
    node_of[vertex] = copy.node;
    if (copy.next.exists()) add(vertex, copy.next.index(), kUnbounded, nullptr);
    const std::span<const CopyArc> leaving = graph.from(c);
    if (!expansion_.network().wireless()) {
      for (const CopyArc& arc : leaving) {
        if (x[arc.column] > kSupport) add(vertex, arc.to.index(), x[arc.column], &arc);
      }
      continue;
    }
    double remaining = 0;
    for (const ColumnId j : copy.columns) remaining += x[j] > kSupport ? x[j] : 0;
    auto arc = leaving.begin();
    for (const ColumnId j : copy.columns) {
      if (x[j] <= kSupport) continue;
      const int level = size_of(node_of);
      node_of.push_back(copy.node);
      add(std::exchange(vertex, level), level, remaining, nullptr);
      remaining -= x[j];
      for (; arc != leaving.end() && arc->column <= j; ++arc)
        add(level, arc->to.index(), kUnbounded, &*arc);
    }
  }
  result.graph = FlowGraph(std::move(arcs), std::move(node_of));
  return result;
}

/// Adds the minimum cut nearest the destination, then the cuts nested behind it. The one nearest
/// the source serves many destinations.
void FlowSeparator::add_cuts(int destination, double value, Worker& worker,
                             Separation& found) const {
  const auto add_cut = [&](const std::vector<int>& vertices) {
    worker.side.clear();
    for (const int vertex : vertices) {
      if (vertex < expansion_.copy_count()) worker.side.emplace_back(vertex);
    }
    found.cuts.push_back(worker.builder.build(destination, worker.side));
  };
  MaxFlow& flow = worker.flow;
  for (int count = 0; value < kWholeFlow;) {
    add_cut(flow.sink_side());
    if (count == 0 && size_of(found.cuts) < parameters_.far_cuts) add_cut(flow.far_sink_side());
    if (++count == parameters_.nested_cuts || !flow.widen_cut()) break;
    value += flow.push(sink_of(destination), 1 - value);
  }
}

void FlowSeparator::trace_late_paths(int destination, Worker& worker, Separation& found) const {
  const Network& network = expansion_.network();
  while (worker.flow.take_path(sink_of(destination), worker.path) > 0) {
    const size_t before = found.late_arrivals.size();
    Time time = 0;
    for (const int a : worker.path) {
      const CopyArc* origin = support_.origin_of[a];
      if (origin == nullptr) continue;
      const Arc& arc = network.arc(origin->arc);
      time = std::min(std::max(time + arc.time, origin->arrival), kNever);
      if (time > expansion_.copy(origin->to).time) found.late_arrivals.push_back({arc.head, time});
    }
    if (time <= network.deadline(destination)) found.late_arrivals.resize(before);
  }
}

void FlowSeparator::separate_group(std::span<const int> destinations, Worker& worker,
                                   Separation& found) const {
  const bool timed = expansion_.network().timed();
  worker.flow.attach(support_.graph);
  worker.flow.add_source(expansion_.source_copy().index());
  for (const int destination : destinations) {
    if (budget_.exhausted()) return;
    const int sink = sink_of(destination);
    if (timed) {
      worker.flow.clear_flow();
      worker.flow.set_deadlines(latest_times_.of(destination));
    }
    const double value = worker.flow.push(sink, 1);
    if (value < kWholeFlow) {
      add_cuts(destination, value, worker, found);
    } else if (timed) {
      trace_late_paths(destination, worker, found);
    }
    // With no limit, any cut around a later destination and this one was this one's to find.
    if (!timed) worker.flow.add_source(sink);
  }
}

Separation FlowSeparator::separate(ColumnValues x) {
  support_ = capacities(x);
  std::vector<int> order = expansion_.network().destinations();
  Random(++rounds_).shuffle(order);
  const int groups =
      std::clamp(size_of(order) / parameters_.flow_group_size, 1, parameters_.flow_groups);
  std::vector<Separation> found(groups);
  parallel_for(groups, size_of(workers_), [&](int group, int worker) {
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
