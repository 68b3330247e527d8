#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "mip/brancher.hpp"
#include "mip/fixing.hpp"
#include "mip/monitor.hpp"
#include "mip/node.hpp"
#include "mip/plugin.hpp"
#include "mip/propagator.hpp"
#include "mip/relaxation.hpp"
#include "mip/settings.hpp"
#include "util/budget.hpp"

namespace treecast::mip {

/// What is to be searched, and how. All of it must outlive the search.
struct Task {
  const lp::Model& model;
  /// The columns that propagation and reduced costs may round the bounds of.
  const std::vector<bool>& integer;
  Plugin& plugin;
  const Settings& settings;
  const Budget& budget;
};

/// Takes one node at a time through its LP and its cut loop, until it can close it or must branch.
/// It closes a node only by a safe bound or a checked proof of infeasibility, and knows nothing of
/// the other nodes.
class NodeProcessor final : private Context {
 public:
  /// What it needs of whoever hands it the nodes.
  class Owner {
   public:
    virtual double cutoff() const = 0;
    virtual std::int64_t nodes() const = 0;
    virtual bool report_solution(double objective) = 0;
    virtual void report_root_round() = 0;
    virtual bool should_stop() = 0;
    virtual bool should_pause() = 0;

   protected:
    ~Owner() = default;
  };

  enum class Verdict {
    closed,
    branched,    ///< See `decision`.
    unresolved,  ///< By numerical trouble. Its bound must stay in the result.
    postponed,   ///< Until the columns are split as the plugin has asked.
    paused,      ///< Between two rounds; see `resume`.
    stopped,
    unbounded,
  };

  struct Decision {
    Branching branching;
    std::array<Restriction, 2> cases;
    std::array<double, 2> gain{};  ///< Estimated, or found by strong branching.
    double objective = 0;          ///< Of the node's last LP.
  };

  NodeProcessor(const Task& task, Owner& owner);

  /// See `Relaxation::renew_columns`.
  void choose_first_columns(const std::vector<double>& reduced, int more_rows) {
    relaxation_.renew_columns(reduced, more_rows);
  }
  /// Needs `Settings::estimating`. The root calls it once the simplex proves too slow.
  void begin_estimating();
  /// Puts a generated row in the first LP. An estimate starts from its `multiplier`.
  void add_initial_cut(Cut cut, double multiplier);
  /// For a lane: takes over the columns that `main` has split, and what it has fixed for good.
  void adopt_columns(const NodeProcessor& main);
  /// Between nodes: tells the plugin what the root's reduced costs rule out by now.
  void fix_by_root_proof();
  void add_split_columns(const std::vector<int>& parents);
  void drop_zero_columns() {
    relaxation_.drop_zero_columns(global_.domain(), settings_.tuning.dead_column_share);
  }

  /// Raises the node's bound and extends its path. In a dive, the LP has its parent's basis.
  Verdict process(Node& node, bool is_dive);
  /// Goes on with the node that is paused.
  Verdict resume() { return run_cut_loop(); }
  /// Closes a node whose own bound is above the cutoff already.
  void discard(const Node& node);
  const Decision& decision() const { return decision_; }

  const Relaxation& relaxation() const { return relaxation_; }
  Pseudocosts& pseudocosts() { return brancher_.pseudocosts(); }
  const lp::SafeBound& proof() const override { return proof_; }
  int most_rows() const { return most_rows_; }

 private:
  /// None while the node's loop goes on.
  using Progression = std::optional<Verdict>;

  // Bounds and branching: node_processor.cpp.
  bool set_up_domain();
  bool restrict(Restriction restriction, Narrowing why);
  void restrict_globally(const Restriction& restriction);
  bool fix_columns();
  Progression branch(const std::vector<Branching>& candidates);
  Verdict close(Closing why);

  // The LP and its rows: cut_loop.cpp.
  Verdict run_cut_loop();
  Progression solve_lp(lp::Finish finish);
  bool tighten_lp(bool integral);
  bool ignores_new_cuts() const;
  bool is_tailing_off() const;
  Progression settle();
  Progression do_without_lp();
  Progression take_solution();
  void record_gain();
  Progression branch_at_last(const std::vector<Branching>& candidates);

  // estimated_rounds.cpp
  bool should_begin_estimating() const;
  Progression end_estimating();
  Progression take_estimated_round();
  Progression settle_estimate();
  double lag() const;
  ProximalSteps next_steps();
  bool estimate_has_settled() const;

  const std::vector<double>& values() const override { return values_; }
  bool is_estimate() const override { return relaxation_.is_estimating(); }
  const Domain& domain() const override { return domain_; }
  const std::vector<CutPtr>& cuts() const override { return relaxation_.cuts(); }
  int depth() const override { return node_->depth; }
  int round() const override { return size_of(objectives_) - 1; }
  std::int64_t nodes() const override { return owner_.nodes(); }
  double work() const override { return relaxation_.work(); }
  double cutoff() const override { return owner_.cutoff(); }
  void add_cut(Cut cut) override;
  bool may_split() const override { return !settings_.is_lane; }
  void request_split() override { wants_split_ = true; }
  void split_columns(const std::vector<int>& parents) override;
  void forbid(int column) override { forbidden_.push_back({.index = column, .upper = 0}); }
  bool report_solution(double objective) override { return owner_.report_solution(objective); }

  Owner& owner_;
  Plugin& plugin_;
  const Settings& settings_;
  const Budget& budget_;
  std::vector<bool> integer_;
  Relaxation relaxation_;
  Brancher brancher_;
  std::optional<Propagator> propagator_;
  GlobalDomain global_;
  int troubled_nodes_ = 0;
  int most_rows_ = 0;
  bool has_estimated_ = false;
  double step_boost_ = 1;
  double branching_gain_ = 0;  ///< A running mean of what a node's first LP gains on its parent's.

  // The node in hand.
  Node* node_ = nullptr;
  Domain domain_;
  std::vector<double> values_;
  lp::SafeBound proof_;
  std::vector<double> objectives_;  ///< Of its LP solves.
  lp::Finish finish_ = lp::Finish::perturbed;
  std::vector<CutPtr> new_cuts_;
  int dry_rounds_ = 0;   ///< In a row, with an estimate that gave no row or column.
  int idle_rounds_ = 0;  ///< In a row, with an estimate that looks integral.
  bool was_refined_ = false;
  bool wants_split_ = false;
  std::vector<BoundChange> forbidden_;
  Decision decision_;
};

}  // namespace treecast::mip
