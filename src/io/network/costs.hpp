#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/network/measures.hpp"

namespace treecast::io {

/// A row's cost each way; none where it cannot be passed.
struct TwoCosts {
  std::optional<double> forward;
  std::optional<double> backward;
};

struct Costs {
  std::vector<TwoCosts> by_row;
  bool has_reverse = false;  ///< A field gives the way back its own cost.
  Unit unit;
  std::string power_unit;  ///< As written, if it is one of power.
};

/// `likely` names the fields to try first, in that order.
Costs read_costs(Measures& measures, const std::vector<std::string>& likely);

}  // namespace treecast::io
