#pragma once

#include <array>
#include <vector>

#include "mip/plugin.hpp"
#include "mip/relaxation.hpp"
#include "mip/settings.hpp"
#include "util/budget.hpp"

namespace treecast::mip {

/// The mean gain in bound per unit of distance, by key and direction.
class Pseudocosts {
 public:
  void record(int key, int side, double distance, double gain);
  /// A key without history gets the mean of all keys.
  double estimate(int key, int side, double distance) const;
  int observations(int key) const;
  /// Adds the observations that `later` has beyond `earlier`.
  void add_growth(const Pseudocosts& earlier, const Pseudocosts& later);

 private:
  struct Mean {
    double sum = 0;
    int count = 0;
  };
  std::vector<std::array<Mean, 2>> by_key_;
  std::array<Mean, 2> overall_{};
};

struct RatedBranching {
  int candidate = 0;
  std::array<double, 2> gain{};
  std::array<bool, 2> closed{};  ///< Probing proved that the case holds nothing of interest.
  CutPtr branching_row{};        ///< The second case's, if it has one.

  Restriction restriction(const Branching& branching, int side, int known_columns) const {
    return {branching.cases[side], known_columns, side == 1 ? branching_row : nullptr};
  }
};

/// Reliability branching: candidates are ranked by the product of their estimated gains, and a few
/// dual simplex iterations replace the estimates that rest on too little history.
class Brancher {
 public:
  Brancher(Relaxation& relaxation, const Settings& settings, const Budget& budget)
      : relaxation_(relaxation), settings_(settings), budget_(budget) {}

  /// Leaves the LP at the same vertex. Returns at once a candidate with a closed case.
  RatedBranching choose(const std::vector<Branching>& candidates, const Domain& domain,
                        double cutoff);
  Pseudocosts& pseudocosts() { return pseudocosts_; }

 private:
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
