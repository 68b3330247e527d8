#pragma once

#include <functional>
#include <string>

#include "transform/instance.hpp"

namespace treecast {

/// Names the core's nodes and arcs. A helper goes by what it means to the user: "open g" and
/// "skip 7" are choices, and "7 settled" is served or skipped.
class Wording {
 public:
  /// `own_name` names the user's nodes, and `space` stands between words.
  Wording(const Instance& instance, std::function<std::string(int)> own_name, std::string space)
      : instance_(instance), own_name_(std::move(own_name)), space_(std::move(space)) {}

  std::string node(int v) const;
  /// `sign` stands between two of the user's nodes. A reduction may have merged other nodes into
  /// the ends.
  std::string arc(int tail, const std::string& sign, int head) const;

 private:
  const Instance& instance_;
  std::function<std::string(int)> own_name_;
  std::string space_;
};

}  // namespace treecast
