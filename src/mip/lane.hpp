#pragma once

#include <vector>

#include "mip/monitor.hpp"
#include "mip/plugin.hpp"

namespace treecast::mip {

/// A model's part in searching subtrees side by side. While the lanes run, each may change only
/// what is its own. In between, they are called one at a time and in order.
class Lane {
 public:
  virtual ~Lane() = default;

  virtual Plugin& plugin() = 0;
  virtual std::vector<Monitor*> monitors() { return {}; }

  /// Learns what the other lanes have found.
  virtual void catch_up() {}
  /// Hands over what this one has found.
  virtual void report_back() = 0;
};

}  // namespace treecast::mip
