// TSPLIB coordinate files, as wireless layouts. Distances are not rounded as TSPLIB's are.

#include <cmath>

#include "io/network/records.hpp"
#include "problem/size_limits.hpp"

namespace treecast::io {

namespace {

/// GEO writes degrees and minutes as DDD.MM.
double decimal_degrees(double written) {
  return std::trunc(written) + (written - std::trunc(written)) * 100 / 60;
}

class TsplibReader {
 public:
  explicit TsplibReader(const Source& source) : source_(source), lines_(source.text, source.name) {}

  Listed read() {
    Listed listed{.nodes = Records(source_.name)};
    std::string section;
    while (lines_.next()) {
      const std::string_view line = trim(lines_.text());
      if (line.empty()) continue;
      if (is_digit(line[0]) || line[0] == '-') {
        if (section.empty()) lines_.fail("numbers outside a section");
        if (section == "node_coord_section") read_node(*listed.nodes);
        continue;
      }
      const size_t end = std::min(line.find_first_of(": \t"), line.size());
      const std::string key = lower_case(line.substr(0, end));
      std::string_view value = trim(line.substr(end));
      if (value.starts_with(':')) value = trim(value.substr(1));
      if (key == "eof") break;
      if (section == "node_coord_section" && !key.ends_with("_section"))
        lines_.fail("expected a node's number, not {}", cited(line));
      section = key.ends_with("_section") ? key : "";
      if (!section.empty() && section != "node_coord_section")
        source_.note(lines_.line, "skipped " + cited(line));
      if (key == "name") listed.name = value;
      if (key == "dimension") dimension_ = lines_.integer(value, "DIMENSION", 1, kMostNodes);
      if (key == "edge_weight_type") read_type(value, *listed.nodes);
    }
    const size_t count = listed.nodes->rows.size();
    if (count == 0) lines_.fail("there is no NODE_COORD_SECTION with nodes");
    if (dimension_ && count != static_cast<size_t>(*dimension_))
      lines_.fail("DIMENSION is {}, and {} nodes are listed", *dimension_, count);
    return listed;
  }

 private:
  void read_type(std::string_view value, const Records& nodes) {
    const std::string type = lower_case(value);
    if (!nodes.rows.empty()) lines_.fail("EDGE_WEIGHT_TYPE must come before the nodes");
    in_minutes_ = type == "geo";
    geographic_ = in_minutes_ || type == "geom";
    axes_ = type == "euc_3d" ? 3 : 2;
    if (!geographic_ && type != "euc_2d" && type != "euc_3d" && type != "ceil_2d" &&
        type != "att") {
      lines_.fail(
          "EDGE_WEIGHT_TYPE {} is not supported: a layout needs Euclidean or GEO coordinates",
          cited(value));
    }
  }

  void read_node(Records& nodes) {
    split_words(lines_.text(), words_);
    if (words_.size() != axes_ + 1)
      lines_.fail("a node has its number and {} coordinates, and this line has {} values", axes_,
                  words_.size());
    if (nodes.rows.empty()) nodes.line = lines_.line;
    nodes.rows.push_back({lines_.line});
    nodes.set("id", std::to_string(lines_.integer(words_[0], "a node's number", 0,
                                                  std::numeric_limits<int>::max())));
    const std::array names =
        geographic_ ? std::array{"latitude", "longitude", ""} : std::array{"x", "y", "z"};
    for (size_t k = 0; k < axes_; ++k) {
      const double value = lines_.number(words_[k + 1], "a coordinate");
      nodes.set(names[k], fmt::format("{}", in_minutes_ ? decimal_degrees(value) : value));
    }
  }

  const Source& source_;
  Lines lines_;
  std::vector<std::string_view> words_;
  std::optional<int> dimension_;
  size_t axes_ = 2;
  bool geographic_ = false;
  bool in_minutes_ = false;
};

}  // namespace

Listed read_tsplib(const Source& source) { return TsplibReader(source).read(); }

}  // namespace treecast::io
