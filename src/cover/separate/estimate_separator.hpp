// Cover rows and copies for an estimate of the LP's solution (mip/proximal.hpp).
//
// An estimate is spread over many columns and misses rows by a little, so a max flow at it would
// find a feeble cut for each destination. The cuts are taken at a stabilised point instead, whose
// added columns shrink while they hide the cuts. Columns cost an estimate little, so it gets finer
// copies than the simplex does, and finer still once the cuts run out.
#pragma once

#include <vector>

#include "cover/model/model.hpp"
#include "cover/separate/flow_separator.hpp"
#include "mip/plugin.hpp"

namespace treecast::cover {

class EstimateSeparator {
 public:
  EstimateSeparator(const CoverModel& model, FlowSeparator& flows)
      : expansion_(model.expansion()), parameters_(model.parameters()), flows_(flows) {}

  std::vector<mip::Cut> cover_rows(const mip::Context& context);
  /// Whether the last `cover_rows` found few, although little was hiding them.
  bool has_run_dry() const { return has_run_dry_; }
  /// See late_chains.hpp.
  std::vector<NodeTime> late_chains(ColumnValues x) const;
  /// By a max flow for each destination: the rows that are clearly violated, and the arrivals on
  /// late paths that are rounded down the most.
  Separation by_flows(ColumnValues x);

 private:
  const Expansion& expansion_;
  const Parameters& parameters_;
  FlowSeparator& flows_;
  double cheap_share_ = 1;
  bool has_run_dry_ = false;
};

}  // namespace treecast::cover
