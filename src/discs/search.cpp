#include "discs/search.hpp"

#include <algorithm>

#include "util/parallel.hpp"

namespace treecast::discs {

Search::Search(Run& run, const Input& input, ExactMethod solve)
    : run_(run),
      discs_(run.network(), input.powers, run.incumbent().cost()),
      setting_{discs_, run.config().parameters(run.network()), run.config().switches, run.budget()},
      improver_(run, solve),
      teller_(run, discs_),
      solvers_(run.config().threads, NodeSolver(setting_, run.config().seed, 1)) {
  Start start{std::vector<bool>(discs_.count(), true)};
  std::vector<Member> side;
  for (const ChargedSide& charged : input.sides) {
    side.clear();
    for (const int node : charged.nodes) side.push_back(static_cast<Member>(discs_.node_of(node)));
    start.rows.push_back({cover_row(side), charged.multiplier / discs_.unit()});
  }
  for (const int node : discs_.destinations())
    start.rows.push_back({cover_row(std::array{static_cast<Member>(node)})});
  root_ = {.start = std::make_shared<const Start>(std::move(start)),
           .bound = run.incumbent().bound() / discs_.unit()};
  root_solver_.emplace(setting_, run.config().seed, run.config().threads).open(*root_);

  for (int node = 0; node < size_of(input.known_powers); ++node) {
    if (input.known_powers[node] < 0) continue;
    for (const int disc : discs_.of(discs_.node_of(node))) {
      if (run.network().arc(discs_.arc(disc)).cost < input.known_powers[node]) continue;
      known_discs_.push_back(disc);
      break;
    }
  }
}

void Search::hint_at(const std::vector<UsedDisc>& used) {
  constexpr double kLeastValue = 0.02;
  std::vector<Improver::Hint> hints;
  for (const auto [disc, value] : used) {
    if (value > kLeastValue) hints.push_back({discs_.arc(disc), value});
  }
  improver_.follow(std::move(hints));
}

void Search::take_root_round() {
  if (std::exchange(nodes_, 1) == 0) teller_.tell_opening(*root_);
  const std::optional<Verdict> verdict = root_solver_->take_round(cutoff());
  tally_ += root_solver_->take_tally();
  root_->bound = root_solver_->bound();
  if (const auto plain = root_solver_->plain_bound()) plain_bound_ = *plain * discs_.unit();
  const std::vector<UsedDisc> used = root_solver_->lp().used_discs();
  teller_.tell_round(*root_, root_->bound, used);
  hint_at(used);
  improver_.catch_up(tally_.work);
  if (!verdict) return;
  root_bound_ = std::min(verdict->bound * discs_.unit(), run_.incumbent().cost());
  absorb(*std::exchange(root_, {}), *verdict);
  root_sides_ = root_sides();
  root_solver_.reset();
}

std::vector<ChargedSide> Search::root_sides() const {
  if (!root_solver_) return root_sides_;
  std::vector<ChargedSide> sides;
  for (const NodeLp::HeldRow& held : root_solver_->lp().rows()) {
    if (held.multiplier <= 0 || held.row->side.empty()) continue;
    ChargedSide& side = sides.emplace_back(ChargedSide{{}, held.multiplier * discs_.unit()});
    for (const int node : held.row->side) side.nodes.push_back(discs_.original(node));
  }
  return sides;
}

std::vector<SearchNode> Search::take_batch(std::int64_t most_nodes) {
  const Parameters& parameters = setting_.parameters;
  // A small search keeps close to the order of the bounds, and soon shares a better tree.
  const auto count = static_cast<int>(std::min<std::int64_t>(
      {2 + nodes_ / 16 * 2, parameters.disc_batch, most_nodes, size_of(open_)}));
  double bytes = 0;
  for (const SearchNode& node : open_) bytes += static_cast<double>(node.start->bytes());
  const bool goes_deep =
      run_.config().node_order == NodeOrder::depth_first || bytes > 1e6 * parameters.disc_open_mb;
  const auto goes_later = [&](const SearchNode& one, const SearchNode& other) {
    return goes_deep || one.bound == other.bound ? one.number < other.number
                                                 : one.bound > other.bound;
  };
  const auto first = open_.end() - count;
  std::ranges::nth_element(open_, first, goes_later);
  std::vector<SearchNode> batch(first, open_.end());
  open_.erase(first, open_.end());
  std::ranges::sort(batch, {}, &SearchNode::number);
  return batch;
}

void Search::solve_batch(const std::vector<SearchNode>& batch) {
  std::vector<std::optional<Verdict>> verdicts(batch.size());
  const double limit = cutoff();
  const int jobs = improver_.plan(tally_.work);
  parallel_for(size_of(batch) + jobs, size_of(solvers_), [&](int item, int worker) {
    if (item >= size_of(batch)) return improver_.run(item - size_of(batch));
    NodeSolver& solver = solvers_[worker];
    if (!run_.budget().exhausted()) solver.open(batch[item]);
    while (!verdicts[item] && !run_.budget().exhausted()) verdicts[item] = solver.take_round(limit);
  });
  improver_.gather();
  for (NodeSolver& solver : solvers_) tally_ += solver.take_tally();
  for (int k = 0; k < size_of(batch); ++k) {
    if (!verdicts[k]) {
      open_.push_back(batch[k]);
      continue;
    }
    ++nodes_;
    teller_.tell_opening(batch[k]);
    if (!verdicts[k]->used.empty())
      teller_.tell_round(batch[k], verdicts[k]->bound, verdicts[k]->used);
    absorb(batch[k], *verdicts[k]);
  }
}

bool Search::holds_known_tree(const SearchNode& node) const {
  const auto is_met = [&](const RowPtr& row) {
    return std::ranges::any_of(known_discs_, [&](int disc) {
      return discs_.level(disc) >= (*row->family)[discs_.sender(disc)];
    });
  };
  return std::ranges::all_of(known_discs_, [&](int disc) { return node.start->is_left[disc]; }) &&
         (!node.family || is_met(node.family) == node.requires_family) &&
         std::ranges::all_of(node.start->rows, [&](const ChargedRow& charged) {
           return !charged.row->family || is_met(charged.row);
         });
}

void Search::absorb(const SearchNode& node, const Verdict& verdict) {
  std::vector<int> arcs;
  for (const int disc : verdict.tree) arcs.push_back(discs_.arc(disc));
  if (!arcs.empty()) run_.offer(arcs, FoundBy::exact);

  std::vector<SearchNode> cases;
  if (verdict.family && verdict.bound <= cutoff()) {
    const bool has_risen = verdict.bound - node.bound > 0.01 * (cutoff() - node.bound);
    for (const bool is_required : {false, true}) {
      cases.push_back({verdict.start, verdict.family->row, is_required, verdict.bound, numbered_++,
                       node.number, has_risen ? 0 : node.idle_ancestors + 1});
    }
    hint_at(verdict.used);
    teller_.tell_branching(node, verdict, cases.front().number);
  } else {
    unresolved_bound_ = std::min(unresolved_bound_, verdict.bound);
    teller_.tell_end(node, verdict.bound, verdict.bound > cutoff());
  }
  if (const Audit* audit = run_.audit(); audit != nullptr && holds_known_tree(node)) {
    const auto holds = [&](const SearchNode& other) { return holds_known_tree(other); };
    if (verdict.bound * discs_.unit() > audit->cost() * (1 + 1e-9) ||
        (!cases.empty() && std::ranges::none_of(cases, holds)))
      audit->fail("a node of the search over discs");
  }
  open_.insert(open_.end(), cases.begin(), cases.end());
}

void Search::step(std::int64_t most_nodes) {
  root_ ? take_root_round() : solve_batch(take_batch(most_nodes));
  std::erase_if(open_, [&](const SearchNode& node) { return node.bound > cutoff(); });
  double least = root_ ? root_->bound : unresolved_bound_;
  for (const SearchNode& node : open_) least = std::min(least, node.bound);
  run_.raise_bound(least * discs_.unit());
}

}  // namespace treecast::discs
