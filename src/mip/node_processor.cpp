#include "mip/node_processor.hpp"

#include <algorithm>
#include <utility>

#include "util/assert.hpp"

namespace treecast::mip {
namespace {

/// A split column hands down only its upper bound, so a lower one would be wrong after a split.
bool survives_splitting(const Restriction& restriction) {
  return std::ranges::all_of(restriction.changes, [](const BoundChange& change) {
    return change.on_row || change.lower <= 0;
  });
}

}  // namespace

NodeProcessor::NodeProcessor(const Task& task, Owner& owner)
    : owner_(owner),
      plugin_(task.plugin),
      settings_(task.settings),
      budget_(task.budget),
      integer_(task.integer),
      relaxation_(task.model, task.settings.pricing,
                  [&budget = task.budget] { return budget.exhausted(); }),
      brancher_(relaxation_, settings_, budget_),
      global_(task.model),
      domain_(global_.domain()) {
  relaxation_.simplex().set_threads({settings_.threads, settings_.tuning.helper_nonzeros});
  if (!settings_.splits_columns && !settings_.relax && !budget_.exhausted())
    propagator_.emplace(task.model, task.integer, settings_.tuning.propagation_passes);
}

void NodeProcessor::add_initial_cut(Cut cut, double multiplier) {
  cut.known_columns = relaxation_.splits().columns();
  relaxation_.add_cut(std::make_shared<Cut>(std::move(cut)), multiplier);
}

void NodeProcessor::add_split_columns(const std::vector<int>& parents) {
  if (parents.empty()) return;
  relaxation_.split_columns(parents);
  for (const int parent : parents) {
    global_.split(parent);
    domain_.columns.push_back(domain_.columns[parent]);
    integer_.push_back(integer_[parent]);
    values_.push_back(0);
  }
}

void NodeProcessor::fix_by_root_proof() {
  restrict_globally(global_.root_fixings(integer_, cutoff(), !settings_.splits_columns));
}

void NodeProcessor::adopt_columns(const NodeProcessor& main) {
  relaxation_.splits().share_cuts_with(main.relaxation_.splits());
  add_split_columns(main.relaxation_.splits().parents_from(relaxation_.splits().columns()));
  global_ = main.global_;
  drop_zero_columns();
}

NodeProcessor::Verdict NodeProcessor::process(Node& node, bool is_dive) {
  node_ = &node;
  if (!set_up_domain()) return close(Closing::emptied);
  relaxation_.set_bounds(domain_);
  if (!is_dive && node.start) relaxation_.restore(*node.start);
  objectives_.clear();
  dry_rounds_ = idle_rounds_ = 0;
  new_cuts_.clear();
  finish_ = lp::Finish::perturbed;
  return run_cut_loop();
}

void NodeProcessor::discard(const Node& node) {
  TREECAST_ASSERT(node.bound > cutoff(), "only a bound above the cutoff closes a node");
  for (Monitor* monitor : settings_.monitors)
    monitor->on_close(node, Closing::inherited_bound, relaxation_);
}

NodeProcessor::Verdict NodeProcessor::close(Closing why) {
  // These ask a copy of the relaxation, since the question counts as work.
  TREECAST_ASSERT(why != Closing::bound || node_->bound > cutoff() ||
                      Relaxation(relaxation_).safe_bound().bound > cutoff(),
                  "only a safe bound above the cutoff closes a node");
  TREECAST_ASSERT(why != Closing::infeasible || Relaxation(relaxation_).infeasibility_is_proved(),
                  "only a checked ray shows that a node is infeasible");
  for (Monitor* monitor : settings_.monitors) monitor->on_close(*node_, why, relaxation_);
  return why == Closing::unresolved ? Verdict::unresolved : Verdict::closed;
}

/// False if the node's bounds leave nothing.
bool NodeProcessor::set_up_domain() {
  fix_by_root_proof();
  domain_ = global_.domain();
  bool feasible = !global_.is_empty();
  for (const Path* step = node_->path.get(); step != nullptr; step = step->parent.get())
    feasible = domain_.narrow(step->restriction, relaxation_.splits()) && feasible;
  for (const CutPtr& row : domain_.branching_rows) relaxation_.splits().extend(*row);
  if (!node_->was_postponed) {
    for (Monitor* monitor : settings_.monitors) monitor->on_open(*node_, domain_);
  }
  if (!feasible || !propagator_) return feasible;

  Restriction news{.known_columns = relaxation_.splits().columns()};
  if (node_->path) {
    news.changes = node_->path->restriction.changes;
  } else {
    for (int i = 0; i < size_of(domain_.rows); ++i)
      news.changes.push_back({.index = i, .on_row = true});
  }
  return restrict(std::move(news), Narrowing::propagation);
}

void NodeProcessor::restrict_globally(const Restriction& restriction) {
  for (const int column : global_.restrict(restriction, relaxation_.splits())) {
    if (!settings_.is_lane) plugin_.retire(column);
  }
}

/// Applies the changes and their implications to this node and all below it. False if they leave
/// nothing.
bool NodeProcessor::restrict(Restriction restriction, Narrowing why) {
  if (restriction.changes.empty() && !restriction.branching_row) return true;
  TREECAST_ASSERT(!settings_.splits_columns || survives_splitting(restriction),
                  "a column that may be split is never fixed at 1");
  // Changes to be propagated have been told already.
  const int told = why == Narrowing::propagation ? size_of(restriction.changes) : 0;
  const bool feasible = domain_.narrow(restriction, relaxation_.splits()) &&
                        (!propagator_ || propagator_->propagate(domain_, restriction.changes, 0));
  for (Monitor* monitor : settings_.monitors) {
    monitor->on_narrow(*node_, domain_,
                       {restriction.changes.begin() + told, restriction.changes.end()}, why);
  }
  if (!feasible) return false;
  relaxation_.set_bounds(domain_);
  if (depth() == 0) {
    restrict_globally(restriction);
  } else {
    node_->path = std::make_shared<const Path>(Path{node_->path, std::move(restriction)});
  }
  return true;
}

bool NodeProcessor::fix_columns() {
  if (settings_.relax || !settings_.fix_by_reduced_cost) return true;
  TREECAST_ASSERT(size_of(proof_.reduced) == relaxation_.splits().columns(),
                  "the reduced costs cover every column");
  forbidden_ = reduced_cost_fixings(proof_, domain_, integer_, cutoff(), !settings_.splits_columns);
  plugin_.eliminate(*this);
  return restrict({std::exchange(forbidden_, {}), relaxation_.splits().columns()},
                  Narrowing::reduced_costs);
}

NodeProcessor::Progression NodeProcessor::branch(const std::vector<Branching>& candidates) {
  const double objective = relaxation_.objective();
  const RatedBranching choice = brancher_.choose(candidates, domain_, cutoff());
  const Branching& branching = candidates[choice.candidate];
  const auto case_of = [&](int side) {
    return choice.restriction(branching, side, relaxation_.splits().columns());
  };
  if (settings_.fix_by_probing && (choice.closed[0] || choice.closed[1])) {
    if (choice.closed[0] && choice.closed[1]) return close(Closing::probed);
    if (restrict(case_of(choice.closed[0] ? 1 : 0), Narrowing::probing)) return std::nullopt;
    return close(Closing::emptied);
  }
  if (depth() == 0 && settings_.fix_by_reduced_cost)
    global_.keep_root_proof(relaxation_.safe_bound(), domain_, cutoff());
  decision_ = {branching, {case_of(0), case_of(1)}, choice.gain, objective};
  TREECAST_ASSERT(
      !settings_.splits_columns || std::ranges::all_of(decision_.cases, survives_splitting),
      "a column that may be split is never fixed at 1");
  return Verdict::branched;
}

}  // namespace treecast::mip
