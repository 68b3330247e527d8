#pragma once

#include <span>

namespace treecast {

/// A switch or a parameter that a release had and this one has not. It is still accepted, with a
/// warning, so that scripts keep working.
struct RetiredName {
  const char* name;
  const char* advice;  ///< Why it is gone, or what to use instead.
};

std::span<const RetiredName> retired_names();

}  // namespace treecast
