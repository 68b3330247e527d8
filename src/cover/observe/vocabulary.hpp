#pragma once

#include <string>
#include <vector>

#include "cover/model/cover_row.hpp"
#include "cover/model/model.hpp"
#include "run/narrator.hpp"

namespace treecast::cover {

/// The default method in words.
class CoverVocabulary : public Vocabulary {
 public:
  CoverVocabulary(const CoverModel& model, const Reporter& reporter)
      : model_(model), reporter_(reporter) {}

  std::string legend() const override;
  std::string column(int j) const override;
  bool is_retired(int j) const override { return !model_.expansion().is_alive(ColumnId(j)); }
  int arc(int j) const override { return model_.expansion().column(ColumnId(j)).arcs.last - 1; }
  std::string reason(const mip::Cut& cut, std::vector<int>& side) const override;
  std::string condition(const mip::Branching& branching, int side) const override;
  Subject subject(const mip::Branching& branching) const override;

  /// "node@time".
  std::string copy(CopyId c) const;

 private:
  std::string name(int node) const { return reporter_.name(model_.reduced().original_node(node)); }
  const Helper* helper(int node) const {
    return reporter_.instance().helper(model_.reduced().original_node(node));
  }
  /// "@time", or nothing with no limit.
  std::string time_of(CopyId c) const;
  std::string arc_name(int a, const std::string& sign) const;
  std::string nodes_of(const Cover& cover) const;

  const CoverModel& model_;
  const Reporter& reporter_;
};

}  // namespace treecast::cover
