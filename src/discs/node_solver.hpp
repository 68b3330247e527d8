// One node of the search over discs: rounds of passes and new rows until the bound stalls, and then
// an elimination and a branching. What it makes of a node depends on that node and the
// cutoff alone, so nodes can be solved side by side.

#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "discs/families.hpp"
#include "discs/pricing.hpp"

namespace treecast::discs {

struct SearchNode {
  std::shared_ptr<const Start> start;
  RowPtr family;  ///< Of the branching that made it; null at the root.
  bool requires_family = false;
  double bound = 0;
  std::int64_t number = 0;
  std::int64_t parent = -1;
  int idle_ancestors = 0;  ///< How many in a row above it hardly raised the bound.
};

struct Verdict {
  double bound = 0;  ///< On the node's trees that are within the cutoff.
  /// What the node's two cases start from, and the question between them. With none, the node is
  /// closed if its bound is over the cutoff, and otherwise the solver can do no more for it.
  std::shared_ptr<const Start> start;
  std::optional<Family> family;
  std::vector<int> tree;  ///< The discs of a whole solution of the LP.
  std::vector<UsedDisc> used;
};

/// What a solver has done since it was last asked.
struct Tally {
  double work = 0;
  std::int64_t iterations = 0;
  std::int64_t rounds = 0;
  std::int64_t cover_rows = 0;
  std::int64_t pair_cuts = 0;
  std::int64_t chains = 0;
  int most_rows = 0;

  void operator+=(const Tally& other);
};

class NodeSolver {
 public:
  NodeSolver(const Setting& setting, std::uint64_t seed, int threads)
      : setting_(setting), seed_(seed), threads_(threads), lp_(setting.discs), random_(seed) {}

  void open(const SearchNode& node);
  /// Gives the verdict once there is one.
  std::optional<Verdict> take_round(double cutoff);

  const NodeLp& lp() const { return lp_; }
  double bound() const { return bound_; }
  /// The root's, from before its chains had ancestors. None until they have.
  std::optional<double> plain_bound() const { return plain_bound_; }
  Tally take_tally();

 private:
  bool has_stalled(double cutoff) const;
  int add(std::vector<RowPtr> rows);
  void separate(bool with_flows);
  bool improve_estimate();
  int full_depth() const;
  bool goes_on_gathering(const Pricing::Outcome& priced, double cutoff);
  Pricing::Outcome price(double wanted);
  Start narrowed(double cutoff, const Pricing::Outcome& priced) const;
  Verdict branch(Start start, std::vector<Family> families, double cutoff);
  Verdict settle_exactly(double cutoff, const Pricing::Outcome& priced);

  const Setting& setting_;
  std::uint64_t seed_;
  int threads_;
  NodeLp lp_;
  Random random_;
  bool is_root_ = false;
  bool has_chains_ = false;  ///< Of the depth that its LP has now.
  bool distrusts_estimates_ = false;
  /// Rounds left in which the root only gathers chains, as its bound is far below its multipliers.
  int gathering_rounds_ = 0;
  double bound_ = 0;
  std::optional<double> plain_bound_;
  std::vector<double> heights_;  ///< By round, the best bound since the chains were last deepened.
  Tally tally_;
};

}  // namespace treecast::discs
