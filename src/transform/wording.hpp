#pragma once

#include <functional>
#include <string>

#include "transform/instance.hpp"

namespace treecast {

/// Names the core's nodes and arcs. What involves a helper goes by its meaning to the user, such as
/// "open g" or "skip 7".
class Wording {
 public:
  /// `own_name` names the user's nodes, and `space` stands between words.
  Wording(const Instance& instance, std::function<std::string(int)> own_name, char space)
      : instance_(instance), own_name_(std::move(own_name)), space_(space) {}

  std::string node(int v) const;
  /// `sign` stands between two of the user's nodes. A reduction may have merged other nodes into
  /// the ends.
  std::string arc(int tail, const std::string& sign, int head) const;

 private:
  std::string spaced(std::string words) const;

  const Instance& instance_;
  std::function<std::string(int)> own_name_;
  char space_;
};

}  // namespace treecast
