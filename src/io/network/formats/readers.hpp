#pragma once

#include "io/network/interpret.hpp"
#include "io/network/reading.hpp"
#include "io/network/records.hpp"

/// One reader for each format. It knows the syntax, and leaves the fields' meanings and the flags
/// to `interpret`. Each `is_` function tells its format by a text's start or shape.
namespace treecast::io {

Stated read_stp(const Source& source);
Stated read_dimacs(const Source& source);
Stated read_or_library(const Source& source);
bool is_or_library(const Source& source);

Listed read_tables(const Source& source);
Listed read_matrix(const Source& source);
bool is_matrix(const Source& source);
Listed read_tsplib(const Source& source);
Listed read_gml(const Source& source);
Listed read_graphml(const Source& source);
Listed read_geojson(const Source& source);
bool is_geojson(const Source& source);
/// The source's text is the archive's bytes.
Listed read_workbook(const Source& source);
Listed read_json(const Source& source);
Listed read_edge_list(const Source& source);
Listed read_adjacency_list(const Source& source);
Listed read_sndlib(const Source& source);

/// Nodes with the ids 1 to `count`.
inline std::vector<Node> numbered_nodes(int count) {
  std::vector<Node> nodes(count);
  for (int v = 0; v < count; ++v) nodes[v].id = std::to_string(v + 1);
  return nodes;
}

}  // namespace treecast::io
