#pragma once

#include <vector>

#include "cover/bound/elimination.hpp"
#include "cover/model/techniques.hpp"
#include "cover/primal/lp_heuristics.hpp"
#include "cover/separate/separator.hpp"
#include "mip/plugin.hpp"
#include "run/search_adapter.hpp"

namespace treecast::cover {

/// The cover model as the search sees it: passes each request on to the folder that has the answer.
class CoverPlugin : public mip::Plugin {
 public:
  CoverPlugin(Run& run, CoverModel& model, TreeFinder& trees, LpObjective objective);

  std::vector<mip::Branching> branchings(const mip::Context& context, double tolerance) override;
  std::vector<mip::Branching> stronger_branchings(const mip::Context& context) override;
  void separate(mip::Context& context, bool integral) override;
  void accept(mip::Context& context) override;
  void find_solutions(mip::Context& context, bool last) override;
  void eliminate(mip::Context& context) override { elimination_.eliminate_if_due(context); }
  void retire(int column) override { model_.kill(ColumnId(column)); }
  std::vector<int> split_as_requested() override { return separator_.add_wished_copies(); }
  void take_wishes_of(CoverPlugin& lane) { separator_.take_wishes_of(lane.separator_); }

 private:
  void report_best(mip::Context& context) const;

  Run& run_;
  CoverModel& model_;
  LpObjective objective_;
  Techniques uses_;
  Separator separator_;
  LpHeuristics heuristics_;
  LpElimination elimination_;
};

}  // namespace treecast::cover
