#pragma once

#include <string_view>

#include "treecast/progress.hpp"

namespace treecast {

/// The solver prints nothing; it tells an observer. Calls come from the thread that called `solve`.
class Observer {
 public:
  virtual ~Observer() = default;

  /// One line on a finished step, such as what a reduction removed.
  virtual void on_note(std::string_view /*text*/) {}
  /// Frequent: after each node and each of the root's LP solves.
  virtual void on_progress(const Progress& /*progress*/) {}
};

}  // namespace treecast
