#pragma once

#include "discs/discs.hpp"
#include "run/config.hpp"
#include "util/budget.hpp"

namespace treecast::discs {

/// Those that are counted here, in the time of one of the simplex's.
inline constexpr double kOperationsPerLpOperation = 5;

/// What all parts of one search read, and none changes.
struct Setting {
  const Discs& discs;
  const Parameters& parameters;
  const Switches& switches;
  const Budget& budget;
};

}  // namespace treecast::discs
