#pragma once

#include <memory>

#include "cover/bound/presolved.hpp"
#include "mip/lane.hpp"
#include "run/narrator.hpp"
#include "run/search_adapter.hpp"

namespace treecast::cover {

/// A lane of the search on `main`, with a run, a model and a plugin of its own. The network must
/// have no limit and no added copies, so that all lanes agree on the columns.
std::unique_ptr<mip::Lane> make_lane(Run& run, Presolved& main, const Narrator& narrator,
                                     LpObjective objective, int number);

}  // namespace treecast::cover
