#include "cover/case_solver.hpp"

#include <algorithm>

#include "transform/two_way.hpp"

namespace treecast::cover {
namespace {

/// Passes on what one case tells, with the bound and the best tree of the whole.
class CaseObserver : public Observer {
 public:
  CaseObserver(const Run& whole, Cost bound_of_rest, bool has_notes)
      : whole_(whole), bound_of_rest_(bound_of_rest), has_notes_(has_notes) {}

  void on_note(std::string_view text) override {
    if (has_notes_) whole_.reporter().note(std::string(text));
  }
  void on_progress(const Progress& own) override {
    const Incumbent& best = whole_.incumbent();
    Progress progress = own;
    if (progress.cause == Progress::Cause::solution && progress.best >= best.cost()) return;
    progress.best = std::min(own.best.value_or(kInfiniteCost), best.cost());
    progress.bound =
        std::max(std::min({own.bound.value_or(0), bound_of_rest_, best.cost()}), best.bound());
    whole_.reporter().report(progress);
  }
  bool wants(Step::Kind kind) const override { return whole_.reporter().wants(kind); }
  void on_step(const Step& step) override { whole_.reporter().tell(step); }

 private:
  const Run& whole_;
  Cost bound_of_rest_;
  bool has_notes_;
};

}  // namespace

Incumbent CaseSolver::search(const Network& network, Cost bound_of_rest) {
  CaseObserver observer(run_, bound_of_rest, !std::exchange(has_begun_, true));
  Reporter& reporter = run_.reporter();
  Run inner(network, run_.config(), run_.budget(),
            reporter.redirected(reporter.is_observed() ? &observer : nullptr));
  inner.reporter().saw_node(reporter.last_node());
  inner.statistics() = run_.statistics();
  const std::optional<Status> stopped_by = std::exchange(inner.statistics().stopped_by, {});
  if (!run_.config().relax) inner.set_ceiling(run_.incumbent().cost());
  method_(inner);
  reporter.saw_node(inner.reporter().last_node());
  run_.statistics() = inner.statistics();
  if (!inner.statistics().stopped_by) run_.statistics().stopped_by = stopped_by;
  return inner.incumbent();
}

CaseSolver::Outcome CaseSolver::solve(const RootCase& trees, Cost bound_of_rest) {
  const Instance& instance = run_.reporter().instance();
  const ReducedNetwork directed = network_of(instance, trees);
  if (!is_feasible(directed.network, fastest_paths(directed.network).distance)) return {};
  std::vector<char> is_source(directed.network.node_count(), 0);
  for (const int node : sources_of(instance.problem())) is_source[node] = 1;
  const std::optional<ReducedNetwork> form =
      uses_two_way_form_ ? two_way_form(directed.network, is_source) : std::nullopt;
  if (form) run_.statistics().count("two-way forms", 1);
  const Network& network = form ? form->network : directed.network;

  const Incumbent found = search(network, bound_of_rest);
  if (!found.tree()) return {found.bound()};
  const std::vector<int>& arcs = found.tree()->arcs;
  run_.offer_told(directed.lift(form ? form->lift(arcs) : arcs), found.found_by());
  if (!found.is_proved() && !found.is_within(run_.budget().limits().gap)) return {found.bound()};
  if (found.cost() > run_.incumbent().cutoff())
    return {found.is_proved() ? kInfiniteCost : found.bound()};
  // It lost something on the way back.
  Outcome outcome{std::min(found.bound(), found.cost() * (1 - kOptimalityTolerance / 2))};
  for (const int a : arcs) {
    const int node = network.arc(a).head;
    if (is_source[node] && network.arc(a).tail != network.source() && !trees.is_open[node] &&
        instance.problem().nodes[node].cost > 0)
      outcome.passed_source = node;
  }
  return outcome;
}

}  // namespace treecast::cover
