#include "cover/observe/debug_solution.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "graph/paths.hpp"

namespace treecast::cover {

DebugSolution::DebugSolution(Run& run, const CoverModel& model)
    : run_(run),
      expansion_(model.expansion()),
      tree_(run.audit()->follow(model.reduced(), "the reductions")) {}

std::vector<ColumnId> DebugSolution::columns(const std::string& step) const {
  if (run_.audit() == nullptr) return {};
  const Network& network = expansion_.network();
  std::vector<Time> arrival(network.node_count(), 0);
  std::vector<int> farthest(network.node_count(), -1);
  for (const int a : tree_.arcs) {
    const Arc& arc = network.arc(a);
    arrival[arc.head] = arrival[arc.tail] + arc.time;
    farthest[arc.tail] = std::max(farthest[arc.tail], a);
  }
  std::vector<ColumnId> found;
  for (const int a : tree_.arcs) {
    const int tail = network.arc(a).tail;
    if (network.wireless() && a != farthest[tail]) continue;
    Range<ColumnId> options{};
    for (const CopyId c : expansion_.copies_of(tail)) {
      if (expansion_.copy(c).time <= arrival[tail]) options = expansion_.copy(c).columns;
    }
    const size_t before = found.size();
    for (const ColumnId j : options) {
      const IndexRange own = expansion_.column(j).arcs;
      if (own.first <= a && a < own.last && expansion_.is_alive(j)) found.push_back(j);
    }
    if (found.size() == before) run_.audit()->fail(step);
  }
  return found;
}

std::array<std::vector<double>, 2> DebugSolution::point(const std::string& step) const {
  const Network& network = expansion_.network();
  std::array values{std::vector<double>(expansion_.column_count(), 0),
                    std::vector<double>(network.node_count(), 0)};
  for (const ColumnId j : columns(step)) {
    values[0][j.index()] = 1;
    values[1][expansion_.chooser_of(j)] += 1;
  }
  return values;
}

void DebugSolution::check_domain(const mip::Domain& domain, const std::string& step) const {
  const std::array<std::vector<double>, 2> values = point(step);
  for (const int on_row : {0, 1}) {
    const std::vector<mip::Domain::Interval>& bounds = on_row ? domain.rows : domain.columns;
    for (int k = 0; k < size_of(bounds); ++k) {
      if (values[on_row][k] < bounds[k].lower || values[on_row][k] > bounds[k].upper)
        run_.audit()->fail(step);
    }
  }
  for (const mip::CutPtr& branching_row : domain.branching_rows) {
    if (mip::SummedPoint(values[0]).activity(branching_row->row) < 1) run_.audit()->fail(step);
  }
}

void DebugSolution::check_cut(const mip::Cut& cut, const std::string& step) const {
  if (run_.audit() == nullptr) return;
  double left = 0;
  for (const ColumnId j : columns("a refinement")) left += cut.row.coefficient(j.index());
  if (left < cut.row.lower || left > cut.row.upper) run_.audit()->fail(step);
}

void DebugSolution::on_open(const mip::Node& node, const mip::Domain& domain) {
  if (is_held_by(node))
    check_domain(domain, fmt::format("the fixings that node {} inherits", node.id));
}

void DebugSolution::on_cuts(const mip::Node& node, const mip::Context& context,
                            const std::vector<mip::CutPtr>& cuts) {
  // A refinement changes the old rows too.
  for (const std::vector<mip::CutPtr>* rows : {&cuts, &context.cuts()}) {
    for (const mip::CutPtr& cut : *rows) check_cut(*cut, fmt::format("a cut at node {}", node.id));
    if (!expansion_.network().timed()) break;
  }
}

void DebugSolution::on_narrow(const mip::Node& node, const mip::Domain& domain,
                              const std::vector<mip::BoundChange>& /*changes*/,
                              mip::Narrowing why) {
  if (!is_held_by(node)) return;
  check_domain(
      domain,
      fmt::format("a fixing by {} at node {}",
                  why == mip::Narrowing::probing ? "strong branching" : "reduced costs", node.id));
}

void DebugSolution::on_branch(const mip::Node& node, const mip::Branching& branching,
                              std::array<std::int64_t, 2> children) {
  if (!is_held_by(node)) return;
  const std::string step = fmt::format("the branching at node {}", node.id);
  const std::array<std::vector<double>, 2> values = point(step);
  const auto allows = [&](const mip::BoundChange& change) {
    const double value = values[change.on_row ? 1 : 0][change.index];
    return change.lower <= value && value <= change.upper;
  };
  const bool is_in_first = std::ranges::all_of(branching.cases[0], allows);
  if (is_in_first) holder_ = children[0];
  if (std::ranges::all_of(branching.cases[1], allows) && !(branching.requires_one && is_in_first))
    holder_ = children[1];
  if (holder_ == node.id) run_.audit()->fail(step);
}

void DebugSolution::on_close(const mip::Node& node, mip::Closing why,
                             mip::Relaxation& /*relaxation*/) {
  if (is_held_by(node) && why != mip::Closing::unresolved) {
    run_.audit()->fail(fmt::format("the pruning of node {}", node.id));
  }
}

}  // namespace treecast::cover
