#pragma once

#include "cover/bound/workspace.hpp"
#include "run/narrator.hpp"

namespace treecast::cover {

/// The default method in words.
class CoverVocabulary : public Vocabulary {
 public:
  explicit CoverVocabulary(const Workspace& space) : space_(space) {}

  std::string legend() const override;
  std::string column(int j) const override;
  int arc(int j) const override { return space_.expansion.column(j).arcs.last - 1; }
  std::string reason(const mip::Cut& cut, std::vector<int>& side) const override;
  std::string condition(const mip::Branching& branching, int side) const override;

  const std::string& name(int node) const {
    return space_.run.name(space_.stage.original_node(node));
  }
  /// "node@time".
  std::string copy(int c) const;

 private:
  std::string nodes_of(const Cover& cover) const;

  const Workspace& space_;
};

}  // namespace treecast::cover
