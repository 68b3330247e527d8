#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include "mip/branching.hpp"
#include "mip/domain.hpp"
#include "mip/relaxation.hpp"

namespace treecast::mip {

/// The restrictions on the way from the root, shared between the nodes below them.
struct Path {
  std::shared_ptr<const Path> parent;
  Restriction restriction;
};

/// A node of the search tree.
struct Node {
  /// The case that it is, for the pseudocosts.
  struct Origin {
    Question question;
    int side = 0;
    double distance = 0;
    double parent_objective = 0;
  };

  std::int64_t id = 0;
  std::int64_t parent = -1;
  int depth = 0;
  double bound = -lp::kInfinity;
  std::shared_ptr<const Path> path;  ///< Ends with the branching that made this node.
  std::shared_ptr<const WarmStart> start;
  std::optional<Origin> origin;  ///< None for the root.
  bool was_postponed = false;
};

}  // namespace treecast::mip
