// Nodes and arcs are plain numbers, as in the network. Copies and columns have types of their own.

#pragma once

#include "graph/network.hpp"
#include "mip/domain.hpp"
#include "util/id.hpp"

namespace treecast::cover {

using CopyId = Id<struct CopyTag>;
using ColumnId = Id<struct ColumnTag>;

template <class T>
using ByCopy = IdVector<CopyId, T>;
template <class T>
using ByColumn = IdVector<ColumnId, T>;
/// An LP solution, or other weights.
using ColumnValues = IdSpan<ColumnId, double>;

struct NodeTime {
  int node = 0;
  Time time = 0;

  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 misreads the generated comparison.
  auto operator<=>(const NodeTime&) const = default;
};

// The search numbers the columns as the expansion does.

inline lp::Entry entry_of(ColumnId j, double value) { return {j.index(), value}; }
inline ColumnId column_of(const lp::Entry& entry) { return ColumnId(entry.index); }
inline bool is_allowed(const mip::Domain& domain, ColumnId j) {
  return domain.columns[j.index()].upper > 0;
}

}  // namespace treecast::cover
