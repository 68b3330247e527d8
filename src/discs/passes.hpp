// Improves a node's estimate by the proximal method of multipliers, as mip/proximal.hpp explains.
//
// This version is for rows whose coefficients are 1 or 2. Eight neighbouring columns are one
// vector, and a row's part of them is one byte, so a pass reads little memory. The LP holds few of
// all the chains, so a multiplier may rise only so far before they are priced again.

#pragma once

#include <cstdint>
#include <vector>

#include "discs/node_lp.hpp"
#include "discs/row_bits.hpp"
#include "discs/setting.hpp"
#include "util/wide_vectors.hpp"

namespace treecast::discs {

class Passes {
 public:
  /// What the two cases of a branching would add to the objective, roughly.
  struct Gains {
    double forbidding;
    double requiring;
  };

  /// `boldness` scales how far the multipliers may rise.
  Passes(const Setting& setting, NodeLp& lp, double boldness, Random& random);

  /// Returns the Lagrangian at the estimate. That is no bound, but nearer the LP's value than the
  /// bound is.
  double run(int passes) { return run(state_, passes); }
  /// Hands the estimate back to the LP. False, and nothing, if the passes overflowed.
  bool store() const;
  /// Leaves the estimate as it is.
  std::vector<Gains> probe(const std::vector<RowPtr>& families, int passes);

 private:
  struct Response;
  struct Entry {
    int block;
    std::uint8_t once;
    std::uint8_t twice;
  };
  struct Line {
    int first;
    int last;
    float demand;
    float multiplier;
    float ceiling;
    int index;  ///< In the LP.
    int idle_passes = 0;
  };
  /// In units in which the step is 1, and each column is divided by its scale.
  struct State {
    std::vector<float> centre;
    std::vector<float> point;  ///< The centre less the reduced cost. Its positive part is x.
    std::vector<Line> lines;
  };

  IndexRange load(const Row& row);
  double run(State& state, int passes);
  template <bool kCountsTwice, class Visit>
  void for_each_block(const Line& line, float* point, Visit visit) const;
  template <bool kCountsTwice>
  void meet(Line& line, float* point) const;

  const Setting& setting_;
  NodeLp& lp_;
  Random& random_;
  RowBits bits_;
  double step_;
  std::vector<float> scale_;
  std::vector<Entry> entries_;
  State state_;
};

}  // namespace treecast::discs
