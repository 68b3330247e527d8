#include "run/run.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "mip/cutoff.hpp"
#include "util/parallel.hpp"
#include "util/words.hpp"

namespace treecast {

Run::Run(const Instance& instance, const Network& network, const Options& options,
         const Budget& budget)
    : instance_(instance),
      network_(network),
      options_(options),
      budget_(budget),
      switches_(options.switches),
      threads_(thread_count(options.threads)) {
  mip::CommonStep common;
  for (const Arc& arc : network.arcs()) common.add(arc.cost);
  cost_step_ = common.step();
}

bool Run::offer(const std::vector<int>& arcs, FoundBy found_by) {
  std::optional<Tree> tree = tree_within(network(), arcs);
  if (tree && audit_ && found_by == FoundBy::heuristic)
    tree->cost += audit_->handicap(tree->cost, cost_step_);
  if (!tree || tree->cost >= best_cost()) return false;
  best_ = std::move(tree);
  best_found_by_ = found_by;
  raise_bound(bound_);
  if (wants(Step::Kind::tree)) tell_tree(found_by);
  return true;
}

void Run::tell_tree(FoundBy found_by) const {
  Listing arcs;
  for (const int a : best_->arcs)
    arcs.add([&] { return name(network().arc(a).tail) + ">" + name(network().arc(a).head); });
  tell({.kind = Step::Kind::tree,
        .text = fmt::format("{} a tree of cost {:.12g}, the best so far: {}.",
                            found_by == FoundBy::exact ? "That gives" : "A heuristic finds",
                            best_->cost, arcs.text()),
        .value = best_->cost});
}

void Run::tell(Step step) const {
  step.seconds = budget_.seconds();
  options_.observer->on_step(step);
}

Cost Run::cutoff() const { return mip::cutoff_below(best_cost(), cost_step_, best_cost()); }

void Run::raise_bound(Cost bound) {
  if (is_audited() && bound > audit_->cost() * (1 + 1e-9))
    audit_->fail(fmt::format("a lower bound of {}", bound));
  if (!options_.relax)
    bound = bound > cutoff() ? best_cost() : mip::round_bound_up(bound, cost_step_);
  bound_ = std::min(std::max(bound_, bound), best_cost());
}

bool Run::is_within_gap() const {
  return best_ && best_->cost - bound_ <= budget_.limits().gap * best_->cost;
}

bool Run::is_over() const { return is_proved() || is_within_gap() || budget_.exhausted(); }

bool Run::deserves_new_scale(Cost scaled_for) const {
  return scaled_for == kInfiniteCost ||
         (!is_over() && !stopped_by_ && best_cost() < scaled_for / 4);
}

mip::Settings Run::search_settings(Cost offset, double scale) const {
  mip::Settings settings;
  settings.node_order = options_.node_order.value_or(NodeOrder::depth_first);
  if (budget_.limits().nodes) settings.node_limit = *budget_.limits().nodes - result_.nodes;
  settings.probes = switches_.strong_branching;
  settings.relax = options_.relax;
  settings.threads = threads_;
  settings.work_limit = work_limit_;
  settings.incumbent = (best_cost() - offset) * scale;
  settings.known_bound = (bound_ - offset) * scale;
  settings.objective_constant = offset * scale;
  settings.objective_step = cost_step_ * scale;
  settings.fix_by_reduced_cost = switches_.elimination;
  if (options_.observer == nullptr) return settings;
  settings.on_progress = [this, offset, scale](Progress progress) {
    if (progress.cause == Progress::Cause::end) return;
    progress.nodes += result_.nodes;
    progress.iterations += result_.iterations;
    progress.best = best_ ? std::optional(best_->cost) : std::nullopt;
    const Cost bound = offset + progress.bound.value_or(-kInfiniteCost) / scale;
    progress.bound = std::min(std::max(bound, bound_), best_cost());
    options_.observer->on_progress(progress);
  };
  return settings;
}

void Run::absorb(const mip::Ending& ending, Cost offset, double scale) {
  if (result_.nodes == 0 && ending.nodes > 0) {
    result_.root_bound = std::max(bound_, offset + ending.root_bound / scale);
  }
  result_.nodes += ending.nodes;
  result_.iterations += ending.iterations;
  result_.rows = std::max(result_.rows, ending.rows);
  result_.columns = std::max(result_.columns, ending.columns);
  raise_bound(offset + ending.bound / scale);
  if (ending.status == Status::node_limit || ending.status == Status::relaxed) {
    stopped_by_ = ending.status;
  }
}

void Run::absorb(Run& lane) {
  if (lane.best_cost() < best_cost()) offer(lane.best_->arcs, lane.best_found_by_);
  for (const auto& [name, amount] : std::exchange(lane.result_.counts, {})) count(name, amount);
  saw_node(lane.last_node_);
}

void Run::count(const std::string& name, std::int64_t amount) {
  const auto found =
      std::ranges::find(result_.counts, name, &std::pair<std::string, std::int64_t>::first);
  if (found == result_.counts.end()) {
    result_.counts.emplace_back(name, amount);
  } else {
    found->second += amount;
  }
}

void Run::note(const std::string& text) const {
  if (options_.observer != nullptr) options_.observer->on_note(text);
}

void Run::report(Progress::Cause cause) const {
  if (options_.observer == nullptr) return;
  options_.observer->on_progress({cause, budget_.seconds(), result_.nodes, 0, result_.iterations,
                                  result_.rows, result_.columns, bound_,
                                  best_ ? std::optional(best_->cost) : std::nullopt});
}

Result Run::finish() {
  if (best_) {
    best_->cost = cost_of(network(), best_->arcs);  // An audit may have raised it.
    bound_ = std::min(bound_, best_->cost);
    instance_.describe(*best_, result_);
  }
  result_.lower_bound = bound_;
  result_.root_bound = std::min(result_.root_bound.value_or(bound_), bound_);
  if (options_.relax && (stopped_by_ == Status::relaxed || is_proved())) {
    result_.status = Status::relaxed;
  } else if (is_proved()) {
    result_.status = Status::optimal;
    // A problem settled before any LP still had its root.
    result_.nodes = std::max<std::int64_t>(result_.nodes, 1);
  } else if (is_within_gap()) {
    result_.status = Status::gap_limit;
  } else {
    result_.status =
        stopped_by_.value_or(budget_.exhausted() ? budget_.reason() : Status::feasible);
  }
  report(Progress::Cause::end);
  return result_;
}

}  // namespace treecast
