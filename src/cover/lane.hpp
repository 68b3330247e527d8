#pragma once

#include <memory>

#include "cover/bound/workspace.hpp"
#include "mip/lane.hpp"
#include "run/narrator.hpp"

namespace treecast::cover {

/// A lane of the search on `space`, with a run, a workspace and a plugin of its own. The network
/// must have no limit and no added copies, so that all lanes agree on the columns.
std::unique_ptr<mip::Lane> make_lane(Workspace& space, const Narrator& narrator, double scale,
                                     int number);

}  // namespace treecast::cover
