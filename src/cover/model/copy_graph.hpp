#pragma once

#include <span>
#include <vector>

#include "cover/model/ids.hpp"

namespace treecast::cover {

/// An arc taken from a copy. It lands on its head's latest copy not after `arrival`.
struct CopyArc {
  CopyId from;
  CopyId to;
  ColumnId column;  ///< The cheapest living column that opens it.
  int arc = 0;
  Time arrival = 0;
};

class Expansion;

/// The arcs between copies that living columns open and that can be in time.
class CopyGraph {
 public:
  void rebuild(const Expansion& expansion);

  /// By their tails, and then in the order of their columns.
  const std::vector<CopyArc>& all() const { return leaving_; }
  std::span<const CopyArc> from(CopyId c) const { return part(leaving_, leaving_begin_, c); }
  std::span<const CopyArc> into(CopyId c) const { return part(entering_, entering_begin_, c); }

 private:
  static std::span<const CopyArc> part(const std::vector<CopyArc>& arcs, const ByCopy<int>& begin,
                                       CopyId c) {
    return {arcs.data() + begin[c], arcs.data() + begin[c + 1]};
  }

  std::vector<CopyArc> leaving_;
  std::vector<CopyArc> entering_;
  ByCopy<int> leaving_begin_;
  ByCopy<int> entering_begin_;
};

}  // namespace treecast::cover
