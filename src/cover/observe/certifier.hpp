// Writes down a search as a certificate: each branching as a question, and at each leaf the LP's
// multipliers, with the rows as the node sets that define them. Nothing here needs to be trusted,
// since src/check derives all the rest anew, in exact arithmetic.

#pragma once

#include <map>
#include <memory>
#include <optional>
#include <unordered_map>

#include "cover/model/cover_row.hpp"
#include "mip/monitor.hpp"
#include "treecast/certificate.hpp"

namespace treecast::cover {

/// The search must be on the instance's own network, with no limit, and must narrow nothing but by
/// branching.
class Certifier : public mip::Monitor {
 public:
  /// The LP's objective is `scale` * cost.
  Certifier(const Network& network, double scale) : network_(network), scale_(scale) {}

  void on_branch(const mip::Node& node, const mip::Branching& branching,
                 std::array<std::int64_t, 2> children) override;
  void on_close(const mip::Node& node, mip::Closing why, mip::Relaxation& relaxation) override;

  /// None if a node is still open.
  std::optional<Certificate> finish(Cost bound);

 private:
  int row_of(const mip::Cut& cut);

  const Network& network_;
  double scale_;
  std::unordered_map<std::int64_t, Certificate::Case> cases_;
  std::unordered_map<std::int64_t, std::array<std::int64_t, 2>> children_;
  std::map<Certificate::Row, int> rows_;
};

}  // namespace treecast::cover
