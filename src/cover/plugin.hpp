#pragma once

#include <vector>

#include "cover/bound/workspace.hpp"
#include "cover/primal/recombination.hpp"
#include "cover/separate/flow_separator.hpp"
#include "mip/plugin.hpp"

namespace treecast::cover {

/// The cover model as the search sees it. The LP's objective is `scale` * (cost - stage offset).
class CoverPlugin : public mip::Plugin {
 public:
  CoverPlugin(Workspace& space, double scale);

  std::vector<mip::Branching> branchings(const mip::Context& context, double tolerance) override;
  std::vector<mip::Branching> stronger_branchings(const mip::Context& context) override;
  void separate(mip::Context& context, bool integral) override;
  void accept(mip::Context& context) override;
  void find_solutions(mip::Context& context, bool last) override;
  void eliminate(mip::Context& context) override;
  void retire(int column) override { space_.expansion.kill(column); }

 private:
  void add_cuts(mip::Context& context, std::vector<mip::Cut> cuts, const char* name);
  std::vector<mip::Cut> rhs_two_cuts(const mip::Context& context) const;
  void narrow_windows();
  void refine(mip::Context& context, std::vector<NodeTime> times);
  void report_best(mip::Context& context) const;

  Workspace& space_;
  Run& run_;
  double scale_;
  FlowSeparator separator_;
  Recombiner recombiner_;
  std::int64_t work_before_;
  int searches_ = 0;
  double eliminated_at_gap_ = lp::kInfinity;
};

}  // namespace treecast::cover
