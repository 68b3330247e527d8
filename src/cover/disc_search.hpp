#pragma once

#include <functional>

#include "cover/bound/presolved.hpp"
#include "discs/search.hpp"
#include "mip/explorer.hpp"
#include "mip/settings.hpp"

namespace treecast::cover {

/// The model's living columns, and the rows of its latest ascent.
discs::Search::Input input_from(const Run& run, Presolved& presolved);

/// The search over discs on a presolved model, within the limits that `mip::Search` would keep.
class DiscSearch {
 public:
  /// The latest ascent must have kept its rows.
  DiscSearch(Run& run, Presolved& presolved, const mip::Settings& settings);

  /// As `BranchAndCut::advance`.
  bool advance(const std::function<bool()>& should_pause);
  mip::Effort effort() const;
  const discs::Search& search() const { return search_; }

 private:
  bool must_stop();
  void report(Progress::Cause cause) const;
  void hand_over_statistics();

  Run& run_;
  const mip::Settings& settings_;
  discs::Search search_;
};

}  // namespace treecast::cover
