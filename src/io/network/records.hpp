#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "io/text/lines.hpp"
#include "treecast/problem.hpp"

namespace treecast::io {

/// Nodes or links with named fields, whatever the format. Nothing in them has a meaning yet.
class Records {
 public:
  struct Row {
    long line = 0;
    std::vector<std::pair<int, std::string>> cells;  ///< By field; those that are not empty.

    /// Empty if the row lacks the field, or the field is -1.
    std::string_view operator[](int field) const;
  };

  explicit Records(std::string its_file, long its_line = 1)
      : file(std::move(its_file)), line(its_line) {}

  /// Begins a row; the first also gives the records their line.
  void add_row(long its_line);
  /// Adds a cell to the last row, and the field if it is new.
  void set(const std::string& field, std::string value) {
    set(rows.back(), field, std::move(value));
  }
  /// The same for a part of a field, named as in "data.weight". Such parts can be countless, so
  /// those beyond half of `kMostFields` are dropped.
  void set_part(Row& row, const std::string& field, std::string value);

  void set(Row& row, const std::string& field, std::string value);

  Where at(const Row& row) const { return {file, row.line}; }
  Where at_header() const { return {file, line}; }

  std::string file;
  long line;
  std::vector<std::string> fields;
  std::vector<Row> rows;
  std::map<int, std::string> units;  ///< By field, from a row of units.
  /// Between a table's cells. Other formats have none, and their numbers have decimal points.
  std::optional<char> delimiter;
  bool lacks_parts = false;
  bool may_lack_ids = false;  ///< A name that not all rows have, or not one alone, is only a label.

 private:
  std::unordered_map<std::string, int> index_;
};

/// What a map's coordinates are.
struct Frame {
  bool is_globe = true;
  std::string crs;  ///< If it is named, and is not WGS 84.
};

/// The places of nodes that are a map's points, by row.
struct MapPoints {
  Frame frame;
  std::vector<Position> positions;
};

/// The shapes of links that are a map's lines. Their rows name no ends.
struct MapLines {
  Frame frame;
  std::vector<std::vector<Position>> courses;
  std::vector<int> rows;      ///< By course, in order. Each row has at least one.
  std::vector<int> features;  ///< By row, its place in the file from 1.
};

/// A network as its file lists it. Without links it is a wireless layout.
struct Listed {
  std::string name;
  std::optional<Records> nodes;
  std::optional<Records> links;
  std::optional<bool> directed;  ///< If the format says.
  /// Of the graph as a whole, by their names.
  std::map<std::string, std::string> attributes;
  /// The nodes only fix an order, as a matrix's do, and a node table may replace them.
  bool has_bare_nodes = false;
  /// Which link field is the cost, where the format knows better than the names do.
  std::vector<std::string> likely_costs;
  /// The nodes' first field is their id, and the links' first two are their ends, as written.
  bool begins_with_names = false;
  std::optional<std::string> direction_field;  ///< The only one that may hold it, or "none".
  bool x_is_longitude = false;
  std::optional<MapPoints> points;
  std::optional<MapLines> lines;

  /// Adds the nodes or the links that it lacks. False if the other has more, or has the same.
  bool complete_with(Listed other);
};

}  // namespace treecast::io
