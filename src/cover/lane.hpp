#pragma once

#include <memory>

#include "cover/bound/presolved.hpp"
#include "cover/plugin.hpp"
#include "mip/lane.hpp"
#include "run/narrator.hpp"
#include "run/search_adapter.hpp"

namespace treecast::cover {

/// A lane of the search on `main`, with a run and a plugin of its own. It only reads the model, and
/// leaves the copies that it wants to `main_plugin`.
std::unique_ptr<mip::Lane> make_lane(Run& run, Presolved& main, CoverPlugin& main_plugin,
                                     const Narrator& narrator, LpObjective objective, int number);

}  // namespace treecast::cover
