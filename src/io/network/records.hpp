#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "io/network/readers.hpp"
#include "io/text/lines.hpp"

namespace treecast::io {

/// Nodes or links with named fields, whether from a table, GML or JSON.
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

  /// Adds a cell to the last row, and the field if it is new.
  void set(const std::string& field, std::string value);
  Where at(const Row& row) const { return {file, row.line}; }
  Where at_header() const { return {file, line}; }
  /// The cell as `to_number` reads it.
  std::string numeral(const Row& row, int field) const;

  std::string file;
  long line;
  std::vector<std::string> fields;
  std::vector<Row> rows;
  bool decimal_comma = false;

 private:
  std::unordered_map<std::string, int> index_;
};

inline constexpr int kMostFields = 1000;

/// A network as its file lists it. Without links it is a wireless layout.
struct Listed {
  std::string name;
  std::optional<Records> nodes;
  std::optional<Records> links;
  bool directed = false;
  bool is_table = false;
};

Listed read_tables(const Source& source);
Listed read_tsplib(const Source& source);
Listed read_gml(const Source& source);
Listed read_node_link(const Source& source);

/// Gives the fields their meanings, and checks each value at its line.
Problem to_problem(const Listed& listed, const ReadOptions& options);

}  // namespace treecast::io
