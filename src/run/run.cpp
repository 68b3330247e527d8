#include "run/run.hpp"

#include <fmt/format.h>

#include "util/assert.hpp"
#include "util/words.hpp"

namespace treecast {
namespace {

/// Whether a tree within these arcs of the reduced network, if they hold one, is as good a tree of
/// the whole.
bool is_undone_exactly(const Network& whole, const ReducedNetwork& reduced,
                       const std::vector<int>& arcs) {
  const std::optional<Tree> small = tree_within(reduced.network, arcs);
  if (!small || arcs.empty()) return true;
  const std::optional<Tree> lifted = tree_within(whole, reduced.lift(small->arcs));
  return lifted && lifted->cost <= (reduced.offset + small->cost) * (1 + 1e-9);
}

}  // namespace

Run::Run(const Network& network, Config config, const Budget& budget, const Reporter& reporter)
    : network_(network),
      config_(std::move(config)),
      budget_(budget),
      reporter_(reporter),
      incumbent_(network, !config_.relax) {}

bool Run::offer(const std::vector<int>& arcs, FoundBy found_by) {
  if (!offer_told(arcs, found_by)) return false;
  if (incumbent_.cost() == incumbent_.cost_to_beat() && reporter_.wants(Step::Kind::tree))
    tell_tree();
  return true;
}

bool Run::offer_told(const std::vector<int>& arcs, FoundBy found_by) {
  std::optional<Tree> tree = tree_within(network_, arcs);
  if (tree && audit_ && found_by == FoundBy::heuristic)
    tree->cost += audit_->handicap(tree->cost, incumbent_.step());
  if (!tree || tree->cost >= incumbent_.cost()) return false;
  const Cost bound = incumbent_.bound();
  incumbent_.replace(std::move(*tree), found_by);
  raise_bound(bound);  // It may be above the new cutoff.
  return true;
}

bool Run::offer(const ReducedNetwork& reduced, const std::vector<int>& arcs, FoundBy found_by) {
  TREECAST_ASSERT(is_undone_exactly(network_, reduced, arcs), "reductions are undone exactly");
  return offer(reduced.lift(arcs), found_by);
}

void Run::tell_tree() const {
  Listing arcs;
  for (const int a : incumbent_.tree()->arcs) {
    const Arc& arc = network_.arc(a);
    if (arc.cost > 0 || reporter_.instance().is_users(arc))
      arcs.add([&] { return reporter_.name(arc.tail, ">", arc.head); });
  }
  const bool is_exact = incumbent_.found_by() == FoundBy::exact;
  reporter_.tell({.kind = Step::Kind::tree,
                  .text = fmt::format("{} a tree of cost {:.12g}, the best so far: {}.",
                                      is_exact ? "That gives" : "A heuristic finds",
                                      incumbent_.cost(), arcs.text()),
                  .value = incumbent_.cost()});
}

void Run::raise_bound(Cost bound) {
  if (audit() != nullptr && bound > audit_->cost() * (1 + 1e-9))
    audit_->fail(fmt::format("a lower bound of {}", bound));
  incumbent_.raise_bound(bound);
}

bool Run::is_over() const {
  return incumbent_.is_proved() || incumbent_.is_within(budget_.limits().gap) ||
         budget_.exhausted();
}

Audit* Run::audit() {
  const bool is_of_interest = audit_ && !audit_->has_given_up() &&
                              audit_->cost() <= incumbent_.cutoff() && incumbent_.cost() > 0;
  return is_of_interest ? &*audit_ : nullptr;
}

void Run::end_audit() {
  audit_.reset();
  if (!incumbent_.tree()) return;
  const std::vector<int>& arcs = incumbent_.tree()->arcs;
  incumbent_.replace({arcs, cost_of(network_, arcs)}, incumbent_.found_by());
}

}  // namespace treecast
