// Reliability branching (Achterberg, Koch and Martin). A good branching raises the bound in both
// its cases, so the candidates are ranked by the product of their two gains. The gains are
// estimated from earlier branchings on the same question. Where that history is short, a few dual
// simplex iterations on each case stand in for it, which is strong branching, or a *probe*.
//
// The choice cannot make the search wrong. A probe closes a case only by the proofs that close a
// node.

#pragma once

#include <array>
#include <optional>
#include <vector>

#include "mip/branching.hpp"
#include "mip/pseudocosts.hpp"
#include "mip/relaxation.hpp"
#include "mip/settings.hpp"
#include "util/budget.hpp"

namespace treecast::mip {

struct RatedBranching {
  int candidate = 0;
  std::array<double, 2> gain{};
  std::array<bool, 2> closed{};  ///< Probing proved that the case holds nothing of interest.
  CutPtr branching_row{};        ///< The second case's, if it has one.

  Restriction restriction(const Branching& branching, int side, int known_columns) const {
    return {branching.cases[side], known_columns, side == 1 ? branching_row : nullptr};
  }
};

class Brancher {
 public:
  Brancher(Relaxation& relaxation, const Settings& settings, const Budget& budget)
      : relaxation_(relaxation), settings_(settings), budget_(budget) {}

  /// Leaves the LP at the same vertex. Returns at once a candidate with a closed case.
  RatedBranching choose(const std::vector<Branching>& candidates, const Domain& domain,
                        double cutoff);
  Pseudocosts& pseudocosts() { return pseudocosts_; }

 private:
  struct Trial {
    bool is_closed = false;
    std::optional<double> gain;
  };

  Trial try_with_simplex(const Domain& narrowed, const Domain& domain, double cutoff);
  Trial try_with_estimate(const Domain& narrowed, double cutoff);
  bool needs_probe(const Branching& branching) const;
  void prepare_probes(const std::vector<Branching>& candidates,
                      std::vector<RatedBranching>& choices);
  void probe(const Branching& branching, const Domain& domain, double cutoff,
             RatedBranching& choice);

  Relaxation& relaxation_;
  const Settings& settings_;
  const Budget& budget_;
  Pseudocosts pseudocosts_;
};

}  // namespace treecast::mip
