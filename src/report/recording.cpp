#include <algorithm>

#include "treecast/pictures.hpp"

namespace treecast {

namespace {

constexpr size_t kMostNotes = 200;
constexpr size_t kMostMoments = 2000;
constexpr size_t kMostRounds = 400;
constexpr size_t kMostCutsOfRound = 6;
constexpr size_t kMostRoundBytes = 1'500'000;
constexpr size_t kMostSearchNodes = 1000;
constexpr size_t kMostSolutionBytes = 1'500'000;

size_t page_bytes(const Step& step) {
  constexpr size_t kBytesOfShare = 18;
  return step.text.size() + kBytesOfShare * step.shares.size() + 5 * step.side.size();
}

}  // namespace

void Recording::on_note(std::string_view text) {
  if (notes_.size() < kMostNotes) notes_.emplace_back(text);
}

void Recording::add_to_history(double seconds, std::optional<double> bound,
                               std::optional<double> best) {
  Progress moment = history_.empty() ? Progress{} : history_.back();
  if (bound <= moment.bound && (!best || best == moment.best)) return;
  moment.seconds = seconds;
  moment.bound = std::max(bound, moment.bound);
  moment.best = best ? best : moment.best;
  if (history_.size() == kMostMoments) {
    for (size_t k = 1; 2 * k < kMostMoments; ++k) history_[k] = history_[2 * k];
    history_.resize(kMostMoments / 2);
  }
  history_.push_back(moment);
}

void Recording::on_progress(const Progress& progress) {
  add_to_history(progress.seconds, progress.bound, progress.best);
}

bool Recording::has_room_for_nodes() const { return nodes_.size() < kMostSearchNodes; }

bool Recording::wants(Step::Kind kind) const {
  const bool records_rounds = at_root_ && !lacks_rounds_;
  switch (kind) {
    case Step::Kind::bound:
    case Step::Kind::tree:
      return true;
    case Step::Kind::node:
      return has_room_for_nodes() || current_ >= 0;
    case Step::Kind::lp:
      return records_rounds || (current_ >= 0 && !lacks_solutions());
    case Step::Kind::cut:
      return records_rounds && !rounds_.empty() && rounds_.back().cuts.size() < kMostCutsOfRound;
    case Step::Kind::branch:
    case Step::Kind::prune:
      return current_ >= 0;
    default:
      return false;
  }
}

void Recording::add_to_rounds(const Step& step) {
  round_bytes_ += page_bytes(step);
  lacks_rounds_ = round_bytes_ > kMostRoundBytes ||
                  (step.kind == Step::Kind::lp && rounds_.size() == kMostRounds);
  if (lacks_rounds_) return;
  if (step.kind == Step::Kind::lp) {
    rounds_.push_back({step});
  } else {
    rounds_.back().cuts.push_back(step);
  }
}

bool Recording::lacks_solutions() const { return solution_bytes_ > kMostSolutionBytes; }

void Recording::add_to_node(const Step& step) {
  const auto node = nodes_.find(step.node);
  if (node == nodes_.end() || lacks_solutions()) return;
  std::optional<Step>& kept = node->second.lp;
  if (kept) solution_bytes_ -= page_bytes(*kept);
  kept = step;
  kept->text.clear();
  solution_bytes_ += page_bytes(*kept);
  // An earlier round's would pass for its last.
  if (lacks_solutions()) kept.reset();
}

void Recording::on_step(const Step& step) {
  if (step.kind == Step::Kind::bound) add_to_history(step.seconds, step.value, std::nullopt);
  if (step.kind == Step::Kind::tree) add_to_history(step.seconds, std::nullopt, step.value);
  if (step.kind == Step::Kind::tree && current_ >= 0) nodes_[current_].found_tree = true;
  if (step.kind == Step::Kind::lp) add_to_node(step);
  const bool is_of_round =
      step.kind == Step::Kind::lp || (step.kind == Step::Kind::cut && wants(step.kind));
  if (is_of_round && at_root_ && !lacks_rounds_) add_to_rounds(step);
  if (step.kind == Step::Kind::node) {
    current_ = has_room_for_nodes() ? step.node : -1;
    at_root_ = step.parent < 0 && current_ >= 0;
    if (current_ >= 0) nodes_[current_] = {step};
  }
  if ((step.kind == Step::Kind::branch || step.kind == Step::Kind::prune) &&
      step.node == current_) {
    SearchNode& node = nodes_[current_];
    node.bound = step.value;
    node.last = step.kind;
    node.ending = step.text;
  }
}

}  // namespace treecast
