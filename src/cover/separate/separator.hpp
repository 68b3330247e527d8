#pragma once

#include <vector>

#include "cover/model/model.hpp"
#include "cover/model/techniques.hpp"
#include "cover/separate/estimate_separator.hpp"
#include "cover/separate/flow_separator.hpp"
#include "cover/separate/stabiliser.hpp"
#include "mip/plugin.hpp"

namespace treecast::cover {

/// One round of the cut loop: which rows and copies to look for, cheapest first, and which to keep.
/// It leaves out the max flows at the solution only in a round that has other rows.
class Separator {
 public:
  Separator(Run& run, CoverModel& model, const Techniques& uses);

  void separate(mip::Context& context, bool integral);
  /// A lane keeps the copies that it wants as wishes, which the main search takes and grants.
  void take_wishes_of(Separator& lane);
  /// Returns the parents of the new columns.
  std::vector<int> add_wished_copies();

 private:
  void separate_solution(mip::Context& context, bool integral);
  void separate_estimate(mip::Context& context, bool integral);
  std::vector<NodeTime> early_arrivals(const mip::Context& context) const;
  void watch_for_stall(const mip::Context& context);
  Separation cover_rows(mip::Context& context, bool integral);
  void thin_out(std::vector<mip::Cut>& cuts, const mip::Context& context) const;
  std::vector<int> refine(std::vector<NodeTime> times);
  void add_cuts(mip::Context& context, std::vector<mip::Cut> cuts, const char* name);
  bool wants_rhs_two_cuts(const mip::Context& context, int covers) const;
  std::vector<mip::Cut> rhs_two_cuts(const mip::Context& context) const;
  void add_copies(mip::Context& context, std::vector<NodeTime> times);

  Run& run_;
  CoverModel& model_;
  const Parameters& parameters_;
  Techniques uses_;
  FlowSeparator flows_;
  Stabiliser stabiliser_;
  EstimateSeparator estimates_;
  std::vector<NodeTime> wishes_;
  std::vector<double> bounds_;  ///< Of the rounds until it has stalled.
  bool has_stalled_ = false;
};

}  // namespace treecast::cover
