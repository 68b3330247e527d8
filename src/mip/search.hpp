#pragma once

#include <optional>
#include <vector>

#include "mip/brancher.hpp"
#include "mip/monitor.hpp"
#include "mip/node.hpp"
#include "mip/plugin.hpp"
#include "mip/propagator.hpp"
#include "mip/relaxation.hpp"
#include "mip/settings.hpp"
#include "util/budget.hpp"

namespace treecast::mip {

/// How a search ended, in the LP's own objective. `optimal` covers the caller's incumbent too.
/// `feasible` means that numerical trouble left a node open, and `bound` accounts for it.
struct Ending {
  Status status = Status::optimal;
  double best = lp::kInfinity;
  double bound = -lp::kInfinity;
  double root_bound = -lp::kInfinity;
  std::int64_t nodes = 0;
  std::int64_t iterations = 0;
  int rows = 0;  ///< The most that the LP had.
  int columns = 0;
};

/// Branch-and-cut. A node is closed only by a safe bound or a checked proof of infeasibility.
class Search final : private Context {
 public:
  /// `integer` marks the columns that propagation and reduced costs may round the bounds of.
  /// All arguments must outlive the search.
  Search(const lp::Model& model, const std::vector<bool>& integer, Plugin& plugin,
         const Settings& settings, const Budget& budget);

  /// Puts a generated row in the first LP.
  void add_initial_cut(Cut cut);
  Ending run();

 private:
  enum class Verdict { closed, open, branched, stopped, unbounded };

  // The tree: search.cpp.
  std::optional<Status> explore(const std::function<bool()>& should_pause);
  bool activate(const Node& node);
  Verdict branch(const std::vector<Branching>& candidates);
  std::optional<Status> limit_reached() const;
  double global_bound() const;
  void report(Progress::Cause cause) const;
  Verdict close(Closing why);

  std::int64_t iterations() const { return relaxation_.simplex().iterations() + lane_iterations_; }

  // Subtrees side by side: lanes.cpp.
  struct Runner;
  bool is_ready_for_lanes() const;
  std::optional<Status> explore_in_lanes();
  void deal_nodes(std::vector<std::unique_ptr<Runner>>& runners);
  void gather(std::vector<std::unique_ptr<Runner>>& runners);
  std::vector<Node> give_up_nodes();

  // One node: cut_loop.cpp.
  Verdict process();
  Verdict solve_lp(lp::Finish finish);
  bool tighten_lp(bool integral);
  bool ignores_new_cuts() const;
  bool is_tailing_off() const;
  Verdict settle(lp::Finish& finish);
  Verdict do_without_lp();

  // Bounds: fixing.cpp.
  bool restrict(std::vector<BoundChange> changes, Narrowing why, CutPtr branching_row = nullptr);
  void restrict_globally(const Restriction& restriction);
  std::vector<BoundChange> reduced_cost_fixings(const lp::SafeBound& proof,
                                                const Domain& domain) const;
  bool fix_columns();

  const std::vector<double>& values() const override { return values_; }
  const lp::SafeBound& proof() const override { return proof_; }
  const Domain& domain() const override { return domain_; }
  const std::vector<CutPtr>& cuts() const override { return relaxation_.cuts(); }
  int depth() const override { return node_.depth; }
  int round() const override { return size_of(objectives_) - 1; }
  std::int64_t nodes() const override { return ending_.nodes; }
  double work() const override { return relaxation_.simplex().work(); }
  double cutoff() const override { return cutoff_; }
  void add_cut(Cut cut) override;
  void split_columns(const std::vector<int>& parents) override;
  void forbid(int column) override { forbidden_.push_back({.index = column, .upper = 0}); }
  bool report_solution(double objective) override;

  const lp::Model& model_;
  std::vector<bool> integer_;
  Plugin& plugin_;
  const Settings& settings_;
  const Budget& budget_;
  Relaxation relaxation_;
  Brancher brancher_;
  std::optional<Propagator> propagator_;
  NodeQueue open_;
  std::optional<Node> dive_;  ///< The child to take next, whose parent's basis is still in the LP.
  std::int64_t next_id_ = 1;
  int id_stride_ = 2;
  bool is_lane_ = false;
  int open_elsewhere_ = 0;  ///< In a lane: the nodes that were not dealt.
  std::int64_t lane_iterations_ = 0;
  double lane_work_ = 0;
  Ending ending_;
  double cutoff_ = lp::kInfinity;
  int troubled_nodes_ = 0;
  double unresolved_bound_ = lp::kInfinity;

  Domain global_;
  bool global_is_empty_ = false;
  /// The root's last reduced costs, which fix more columns whenever the cutoff falls.
  lp::SafeBound root_proof_;
  Domain root_domain_;
  double root_fixed_at_ = lp::kInfinity;

  Node node_;
  bool node_is_active_ = false;
  Domain domain_;
  std::vector<double> values_;
  lp::SafeBound proof_;
  std::vector<double> objectives_;  ///< Of this node's LP solves.
  std::vector<CutPtr> new_cuts_;
  bool was_refined_ = false;
  std::vector<BoundChange> forbidden_;
};

}  // namespace treecast::mip
