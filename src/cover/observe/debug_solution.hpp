// The debug solution: the audit's known optimum as columns of a model. Until the run has a tree
// that is as good, every row must hold for it, no fixing may touch it, and the one node whose cases
// include it must not be closed. The first step that breaks this is the faulty one.

#pragma once

#include <string>
#include <vector>

#include "cover/model/model.hpp"
#include "mip/monitor.hpp"
#include "run/run.hpp"

namespace treecast::cover {

/// It is silent once the run no longer needs that tree.
class DebugSolution : public mip::Monitor {
 public:
  DebugSolution(Run& run, const CoverModel& model);

  /// Its columns, which must all be alive after `step`.
  std::vector<ColumnId> columns(const std::string& step) const;

  void on_open(const mip::Node& node, const mip::Domain& domain) override;
  void on_cuts(const mip::Node& node, const mip::Context& context,
               const std::vector<mip::CutPtr>& cuts) override;
  void on_narrow(const mip::Node& node, const mip::Domain& domain,
                 const std::vector<mip::BoundChange>& changes, mip::Narrowing why) override;
  void on_branch(const mip::Node& node, const mip::Branching& branching,
                 std::array<std::int64_t, 2> children) override;
  void on_close(const mip::Node& node, mip::Closing why, mip::Relaxation& relaxation) override;

  void check_cut(const mip::Cut& cut, const std::string& step) const;

 private:
  bool is_held_by(const mip::Node& node) const {
    return node.id == holder_ && run_.audit() != nullptr;
  }
  /// Its value of each column, then of each node's row.
  std::array<std::vector<double>, 2> point(const std::string& step) const;
  void check_domain(const mip::Domain& domain, const std::string& step) const;

  Run& run_;
  const Expansion& expansion_;
  Tree tree_;
  std::int64_t holder_ = 0;  ///< The search node whose cases include it.
};

}  // namespace treecast::cover
