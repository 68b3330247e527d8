#pragma once

#include <vector>

#include "io/network/amounts.hpp"

namespace treecast::io {

/// The nodes' costs and prizes. A field that only may be one, as "revenue" may, gets a warning and
/// is skipped.
class NodeAmounts {
 public:
  NodeAmounts(Fields& nodes, Problem& problem);

  /// Puts them in the unit of the links' costs, which may be none, or warns that they are not.
  void match_unit(Unit unit);

 private:
  struct Read {
    int field = -1;
    Meaning meaning = Meaning::prize;
    double Node::*member = nullptr;
    Amounts amounts;
  };

  void read(Meaning meaning, double Node::*member);
  void store(const Read& one);

  Fields& nodes_;
  Problem& problem_;
  std::vector<Read> read_;
};

}  // namespace treecast::io
