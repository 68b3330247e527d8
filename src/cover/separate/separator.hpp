#pragma once

#include <vector>

#include "cover/model/model.hpp"
#include "cover/model/techniques.hpp"
#include "cover/separate/flow_separator.hpp"
#include "mip/plugin.hpp"

namespace treecast::cover {

/// One round of the cut loop: which rows and copies to look for, cheapest first, and which to keep.
/// It leaves out the max flows only in a round that has other rows.
class Separator {
 public:
  Separator(Run& run, CoverModel& model, const Techniques& uses);

  void separate(mip::Context& context, bool integral);

 private:
  void add_cuts(mip::Context& context, std::vector<mip::Cut> cuts, const char* name);
  bool wants_rhs_two_cuts(const mip::Context& context, int covers) const;
  std::vector<mip::Cut> rhs_two_cuts(const mip::Context& context) const;
  void add_copies(mip::Context& context, std::vector<NodeTime> times);

  Run& run_;
  CoverModel& model_;
  const Parameters& parameters_;
  Techniques uses_;
  FlowSeparator flows_;
};

}  // namespace treecast::cover
