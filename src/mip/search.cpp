#include "mip/search.hpp"

#include <algorithm>
#include <cmath>

#include "mip/cutoff.hpp"

namespace treecast::mip {
namespace {

/// Best-bound order dives on while the child is in this lowest share of the gap.
constexpr double kDiveShare = 0.3;

}  // namespace

Search::Search(const lp::Model& model, const std::vector<bool>& integer, Plugin& plugin,
               const Settings& settings, const Budget& budget)
    : model_(model),
      integer_(integer),
      plugin_(plugin),
      settings_(settings),
      budget_(budget),
      relaxation_(model, [&] { return budget.exhausted(); }),
      brancher_(relaxation_, settings, budget),
      open_(settings.node_order),
      global_(model),
      root_domain_(global_),
      domain_(global_) {
  relaxation_.simplex().set_threads(settings.threads);
  if (!settings.splits_columns && !settings.relax && !budget.exhausted())
    propagator_.emplace(model, integer);
}

void Search::add_initial_cut(Cut cut) {
  cut.known_columns = relaxation_.splits().columns();
  relaxation_.add_cut(std::make_shared<Cut>(std::move(cut)));
}

bool Search::report_solution(double objective) {
  if (objective >= ending_.best || settings_.relax) return false;
  ending_.best = objective;
  const double size = std::abs(objective + settings_.objective_constant);
  cutoff_ = cutoff_below(objective, settings_.objective_step,
                         std::max(size, settings_.least_objective_size));
  if (node_is_active_) report(Progress::Cause::solution);
  return true;
}

double Search::global_bound() const {
  double bound = std::min(open_.least_bound(), unresolved_bound_);
  if (dive_) bound = std::min(bound, dive_->bound);
  if (node_is_active_) bound = std::min(bound, node_.bound);
  if (bound > cutoff_) return ending_.best;
  if (!settings_.relax) bound = round_bound_up(bound, settings_.objective_step);
  return std::min(bound, ending_.best);
}

void Search::report(Progress::Cause cause) const {
  if (!settings_.on_progress) return;
  const lp::Simplex& simplex = relaxation_.simplex();
  const auto known = [](double value) {
    return std::isfinite(value) ? std::optional(value) : std::nullopt;
  };
  settings_.on_progress({cause, budget_.seconds(), ending_.nodes, open_.size() + (dive_ ? 1 : 0),
                         iterations(), simplex.rows(), simplex.columns(), known(global_bound()),
                         known(ending_.best)});
}

std::optional<Status> Search::limit_reached() const {
  if (budget_.exhausted()) return budget_.reason();
  if (work() > settings_.work_limit) return Status::node_limit;
  if (settings_.rival && settings_.rival(work() + lane_work_)) return Status::interrupted;
  const Limits& limits = budget_.limits();
  // A lane knows the bounds of only its own nodes.
  if (limits.gap > 0 && !is_lane_ && ending_.best < lp::kInfinity &&
      ending_.best - global_bound() <=
          limits.gap * std::abs(ending_.best + settings_.objective_constant)) {
    return Status::gap_limit;
  }
  return std::nullopt;
}

/// Sets up the node's bounds; false if they leave nothing.
bool Search::activate(const Node& node) {
  if (cutoff_ < root_fixed_at_ && !root_proof_.reduced.empty()) {
    root_fixed_at_ = cutoff_;
    restrict_globally(
        {reduced_cost_fixings(root_proof_, root_domain_), size_of(root_proof_.reduced)});
  }
  domain_ = global_;
  bool feasible = !global_is_empty_;
  for (const Path* step = node.path.get(); step != nullptr; step = step->parent.get()) {
    feasible = domain_.narrow(step->restriction, relaxation_.splits()) && feasible;
  }
  for (Monitor* monitor : settings_.monitors) monitor->on_open(node, domain_);
  if (!feasible || !propagator_) return feasible;
  if (node.path) return restrict(node.path->restriction.changes, Narrowing::propagation);
  std::vector<BoundChange> every_row(global_.rows.size());
  for (int i = 0; i < size_of(every_row); ++i) every_row[i] = {.index = i, .on_row = true};
  return restrict(std::move(every_row), Narrowing::propagation);
}

Search::Verdict Search::close(Closing why) {
  for (Monitor* monitor : settings_.monitors) monitor->on_close(node_, why, relaxation_);
  return Verdict::closed;
}

Search::Verdict Search::branch(const std::vector<Branching>& candidates) {
  const double objective = relaxation_.simplex().working_objective();
  const RatedBranching choice = brancher_.choose(candidates, domain_, cutoff_);
  const Branching& branching = candidates[choice.candidate];
  if (settings_.fix_by_probing && (choice.closed[0] || choice.closed[1])) {
    if (choice.closed[0] && choice.closed[1]) return close(Closing::probed);
    const bool is_left =
        choice.closed[0] ? restrict(branching.cases[1], Narrowing::probing, choice.branching_row)
                         : restrict(branching.cases[0], Narrowing::probing);
    return is_left ? Verdict::open : close(Closing::emptied);
  }
  if (node_.depth == 0 && settings_.fix_by_reduced_cost) {
    root_proof_ = relaxation_.safe_bound();
    root_domain_ = domain_;
    root_fixed_at_ = cutoff_;
  }
  const bool has_room = settings_.node_order == NodeOrder::depth_first ||
                        (open_.size() + open_elsewhere_) * relaxation_.simplex().nonzeros() <
                            settings_.warm_start_nonzeros;
  const auto start =
      has_room ? std::make_shared<const WarmStart>(relaxation_.warm_start()) : node_.start;
  const std::array<std::int64_t, 2> ids{next_id_, next_id_ + 1};
  next_id_ += id_stride_;
  for (Monitor* monitor : settings_.monitors) monitor->on_branch(node_, branching, ids);
  const auto child = [&](int side) {
    const Restriction restriction =
        choice.restriction(branching, side, relaxation_.splits().columns());
    return Node{ids[side],
                node_.id,
                node_.depth + 1,
                node_.bound,
                std::make_shared<const Path>(Path{node_.path, restriction}),
                start,
                branching.key,
                side,
                branching.distance[side],
                objective};
  };
  // Until there is a solution, go up: forcing a choice finds one sooner than excluding one.
  const int first = ending_.best < lp::kInfinity && choice.gain[0] < choice.gain[1] ? 0 : 1;
  open_.push(child(1 - first));
  const double least = open_.least_bound();
  if (settings_.node_order == NodeOrder::best_bound &&
      node_.bound > least + kDiveShare * (cutoff_ - least)) {
    open_.push(child(first));
  } else {
    dive_ = child(first);
  }
  return Verdict::branched;
}

/// Takes nodes until none is left or it should pause, or else says which limit stopped it.
std::optional<Status> Search::explore(const std::function<bool()>& should_pause) {
  std::optional<Status> stop;
  while (!stop && (dive_ || !open_.empty()) && !should_pause()) {
    const bool diving = dive_.has_value();
    node_ = diving ? *std::exchange(dive_, std::nullopt) : open_.pop();
    if (node_.bound > cutoff_) {
      close(Closing::inherited_bound);
      continue;
    }
    node_is_active_ = true;
    stop = limit_reached();
    if (!stop && ending_.nodes >= settings_.node_limit.value_or(ending_.nodes + 1)) {
      stop = Status::node_limit;
    }
    if (stop) break;
    ++ending_.nodes;
    Verdict verdict = Verdict::closed;
    if (activate(node_)) {
      relaxation_.set_bounds(domain_);
      if (!diving && node_.start) relaxation_.restore(*node_.start);

      verdict = process();
    } else {
      close(Closing::emptied);
    }
    if (node_.depth == 0) {
      const double bound = verdict == Verdict::closed ? unresolved_bound_ : node_.bound;
      ending_.root_bound = std::min(bound, ending_.best);
    }
    if (verdict == Verdict::unbounded) stop = Status::unbounded;
    if (verdict == Verdict::stopped) stop = limit_reached().value_or(Status::relaxed);
    node_is_active_ = stop.has_value();
    if (!stop) report(Progress::Cause::node);
  }

  return stop;
}

Ending Search::run() {
  report_solution(settings_.incumbent);
  relaxation_.drop_zero_columns(global_);
  dive_ = Node{.bound = settings_.known_bound};
  std::optional<Status> stop = explore([&] { return is_ready_for_lanes(); });
  if (!stop && is_ready_for_lanes()) stop = explore_in_lanes();

  ending_.bound = global_bound();
  if (stop && ending_.bound < ending_.best) {
    ending_.status = *stop;
  } else if (ending_.bound < ending_.best) {
    ending_.status = Status::feasible;
  } else {
    ending_.status = ending_.best < lp::kInfinity ? Status::optimal : Status::infeasible;
  }
  ending_.iterations = iterations();
  ending_.columns = relaxation_.splits().columns();
  report(Progress::Cause::end);
  return ending_;
}

}  // namespace treecast::mip
