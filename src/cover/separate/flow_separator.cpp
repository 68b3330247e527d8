#include "cover/separate/flow_separator.hpp"

#include <algorithm>
#include <utility>

#include "util/parallel.hpp"
#include "util/random.hpp"

namespace treecast::cover {
namespace {

/// A flow from this much on counts as whole: what is left is below the search's least violation.
constexpr double kWholeFlow = 1 - 1e-5;
constexpr double kNearlyWholeFlow = 0.995;

}  // namespace

FlowSeparator::FlowSeparator(const CoverModel& model, int threads, const Budget& budget)
    : expansion_(model.expansion()),
      latest_times_(model.latest_times()),
      parameters_(model.parameters()),
      budget_(budget),
      workers_(threads, Worker{.cut = MinCut(parameters_.relabel_share),
                               .builder = CoverBuilder(expansion_, latest_times_)}),
      rests_(expansion_.network().node_count()) {}

/// Adds the minimum cut nearest the destination, then the cuts nested behind it. The one nearest
/// the source serves many destinations.
void FlowSeparator::add_cuts(const SupportGraph& support, int destination, double value, int nested,
                             Worker& worker, Separation& found) const {
  const auto add_cut = [&](const std::vector<int>& vertices) {
    found.cuts.push_back(worker.builder.build(destination, support.copies_among(vertices)));
  };
  MaxFlow& flow = worker.flow;
  for (int count = 0; value < kWholeFlow;) {
    add_cut(flow.sink_side());
    if (count == 0 && size_of(found.cuts) < parameters_.far_cuts) add_cut(flow.far_sink_side());
    if (++count == nested || !flow.widen_cut()) break;
    value += flow.push(support.vertex_of(destination), 1 - value);
  }
}

void FlowSeparator::trace_late_paths(const SupportGraph& support, int destination, Worker& worker,
                                     Separation& found) const {
  const Network& network = expansion_.network();
  while (worker.flow.take_path(support.vertex_of(destination), worker.path) > 0) {
    const size_t before = found.late_arrivals.size();
    Time time = 0;
    for (const int a : worker.path) {
      const CopyArc* origin = support.origin_of(a);
      if (origin == nullptr) continue;
      const Arc& arc = network.arc(origin->arc);
      time = std::min(std::max(time + arc.time, origin->arrival), kNever);
      if (time > expansion_.copy(origin->to).time) found.late_arrivals.push_back({arc.head, time});
    }
    if (time <= network.deadline(destination)) found.late_arrivals.resize(before);
  }
}

Separation FlowSeparator::by_flows(const SupportGraph& support, int groups, int nested) {
  const auto job = [&](std::span<const int> destinations, Worker& worker, Separation& found) {
    worker.flow.attach(support.graph());
    worker.flow.add_source(support.source());
    for (const int destination : destinations) {
      if (budget_.exhausted()) return;
      const int sink = support.vertex_of(destination);
      if (support.is_timed()) {
        worker.flow.clear_flow();
        worker.flow.set_deadlines(latest_times_.of(destination));
      }
      const double value = worker.flow.push(sink, 1);
      if (value < kWholeFlow) {
        add_cuts(support, destination, value, nested, worker, found);
      } else if (support.is_timed()) {
        trace_late_paths(support, destination, worker, found);
      }
      // With no limit, any cut around a later destination and this one was this one's to find.
      if (!support.is_timed()) worker.flow.add_source(sink);
    }
  };
  return in_groups(groups, job);
}

std::vector<mip::Cut> FlowSeparator::separate_spread(ColumnValues point, int enough) {
  const SupportGraph support(expansion_, point, SupportGraph::Of::copies);
  const int quota = (enough - 1) / group_count() + 1;
  const auto job = [&](std::span<const int> destinations, Worker& worker, Separation& found) {
    if (std::exchange(worker.attached_in, rounds_) != rounds_)
      worker.cut.attach(support.graph(), support.source());
    std::vector<int> due(destinations.begin(), destinations.end());
    std::ranges::stable_sort(due, {}, [&](int destination) { return rests_[destination].second; });
    // Each costs a pass over the whole graph, and the next round takes others.
    due.resize(std::min(size_of(due), quota));
    for (const int destination : due) {
      if (budget_.exhausted() || size_of(found.cuts) >= quota) return;
      MinCut& cut = worker.cut;
      const double value = cut.find(support.vertex_of(destination), latest_times_.of(destination));
      auto& [rest, end] = rests_[destination];
      rest = value >= kNearlyWholeFlow ? std::min(2 * rest + 4, parameters_.cut_rest) : 0;
      end = rounds_ + rest;
      if (value >= kWholeFlow) continue;
      const std::vector<CopyId> near = support.copies_among(cut.sink_side());
      found.cuts.push_back(worker.builder.build(destination, near));
      if (size_of(found.cuts) >= parameters_.far_cuts) continue;
      const std::vector<CopyId> far = support.copies_among(cut.far_sink_side());
      if (far.size() > near.size()) found.cuts.push_back(worker.builder.build(destination, far));
    }
  };
  return in_groups(group_count(), job).cuts;
}

int FlowSeparator::group_count() const {
  return std::clamp(size_of(expansion_.network().destinations()) / parameters_.flow_group_size, 1,
                    parameters_.flow_groups);
}

Separation FlowSeparator::in_groups(int groups, const GroupJob& job) {
  std::vector<int> order = expansion_.network().destinations();
  Random(++rounds_).shuffle(order);
  std::vector<Separation> found(groups);
  parallel_for(groups, size_of(workers_), [&](int group, int worker) {
    const std::span<const int> destinations(order.data() + order.size() * group / groups,
                                            order.data() + order.size() * (group + 1) / groups);
    job(destinations, workers_[worker], found[group]);
  });
  Separation all;
  for (Separation& part : found) {
    std::ranges::move(part.cuts, std::back_inserter(all.cuts));
    std::ranges::copy(part.late_arrivals, std::back_inserter(all.late_arrivals));
  }
  return all;
}

}  // namespace treecast::cover
