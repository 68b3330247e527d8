// TSPLIB. Coordinates are a wireless layout, whose distances are not rounded as TSPLIB's are.
// Explicit weights are a wired network.

#include <cmath>

#include "io/network/formats/readers.hpp"
#include "io/network/formats/square.hpp"
#include "problem/size_limits.hpp"
#include "util/containers.hpp"

namespace treecast::io {

namespace {

/// GEO writes degrees and minutes as DDD.MM.
double decimal_degrees(double written) {
  return std::trunc(written) + (written - std::trunc(written)) * 100 / 60;
}

class TsplibReader {
 public:
  explicit TsplibReader(const Source& source)
      : source_(source), lines_(source.text, source.name), nodes_(source.name) {}

  Listed read() {
    while (lines_.next() && read_line(trim(lines_.text()))) {
    }
    if (is_explicit_) read_links();
    const size_t count = nodes_.rows.size();
    if (count == 0) lines_.fail("there is no NODE_COORD_SECTION with nodes");
    if (dimension_ && count != static_cast<size_t>(*dimension_))
      lines_.fail("DIMENSION is {}, and {} nodes are listed", *dimension_, count);
    listed_.nodes = std::move(nodes_);
    return std::move(listed_);
  }

 private:
  bool has_coordinates(const std::string& section) const {
    return section == "node_coord_section" || (is_explicit_ && section == "display_data_section");
  }
  bool has_weights(const std::string& section) const {
    return is_explicit_ && section == "edge_weight_section";
  }

  /// False at the end.
  bool read_line(std::string_view line) {
    if (line.empty()) return true;
    if (is_digit(line[0]) || line[0] == '-') {
      if (section_.empty()) lines_.fail("numbers outside a section");
      split_words(line, words_);
      if (has_coordinates(section_)) read_node();
      for (const std::string_view word :
           has_weights(section_) ? words_ : std::vector<std::string_view>())
        weights_.emplace_back(word, lines_.line);
      return true;
    }
    const size_t end = std::min(line.find_first_of(": \t"), line.size());
    const std::string key = lower_case(line.substr(0, end));
    std::string_view value = trim(line.substr(end));
    if (value.starts_with(':')) value = trim(value.substr(1));
    if (key == "eof") return false;
    if ((has_coordinates(section_) || has_weights(section_)) && !key.ends_with("_section"))
      lines_.fail("expected {}, not {}", has_weights(section_) ? "a weight" : "a node's number",
                  cited(line));
    section_ = key.ends_with("_section") ? key : "";
    if (!section_.empty() && !has_coordinates(section_) && !has_weights(section_))
      skip_section(line);
    if (key == "name") listed_.name = value;
    if (key == "dimension") dimension_ = lines_.integer(value, "DIMENSION", 1, kMostNodes);
    if (key == "edge_weight_type") read_type(value);
    if (key == "edge_weight_format") weight_format_ = lower_case(value);
    return true;
  }

  void skip_section(std::string_view title) const {
    const bool names_the_source =
        section_ == "depot_section" && !source_.reading.options.overrides.source;
    const bool matters =
        names_the_source || is_among(section_, "edge_data_section fixed_edges_section");
    source_.reading.guess(!source_.reading.ignores(section_) && matters, lines_,
                          "skipped " + cited(title),
                          fmt::format("{}--ignore-field {} settles it",
                                      names_the_source ? "--source or " : "", section_));
  }

  void read_type(std::string_view value) {
    const std::string type = lower_case(value);
    if (!nodes_.rows.empty()) lines_.fail("EDGE_WEIGHT_TYPE must come before the nodes");
    is_explicit_ = type == "explicit";
    in_minutes_ = type == "geo";
    geographic_ = in_minutes_ || type == "geom";
    axes_ = type == "euc_3d" ? 3 : 2;
    if (!is_among(type, "explicit geo geom euc_2d euc_3d ceil_2d att")) {
      lines_.fail("EDGE_WEIGHT_TYPE {} is not supported: it must be Euclidean, GEO or EXPLICIT",
                  cited(value));
    }
  }

  void read_node() {
    if (words_.size() != axes_ + 1)
      lines_.fail("a node has its number and {} coordinates, and this line has {} values", axes_,
                  words_.size());
    nodes_.add_row(lines_.line);
    nodes_.set("id", std::to_string(lines_.integer(words_[0], "a node's number", 0,
                                                   std::numeric_limits<int>::max())));
    const std::array names =
        geographic_ ? std::array{"latitude", "longitude", ""} : std::array{"x", "y", "z"};
    for (size_t k = 0; k < axes_; ++k) {
      const double value = lines_.number(words_[k + 1], "a coordinate");
      nodes_.set(names[k], fmt::format("{}", in_minutes_ ? decimal_degrees(value) : value));
    }
  }

  void read_links() {
    if (!is_among(weight_format_,
                  "full_matrix upper_row lower_row upper_diag_row lower_diag_row upper_col "
                  "lower_col upper_diag_col lower_diag_col"))
      lines_.fail("EXPLICIT needs an EDGE_WEIGHT_FORMAT such as FULL_MATRIX or UPPER_ROW, not {}",
                  cited(weight_format_));
    const std::int64_t count = dimension_.value_or(0);
    const bool is_full = weight_format_ == "full_matrix";
    const int diagonal = weight_format_.find("diag") != std::string::npos ? 1 : 0;
    const std::int64_t expected =
        is_full ? count * count : count * (count - 1) / 2 + diagonal * count;
    if (std::ssize(weights_) != expected)
      lines_.fail("DIMENSION is {}, which takes {} weights, and {} are listed", count, expected,
                  weights_.size());
    if (expected > kMostLinks) lines_.fail("more than {} links", kMostLinks);

    Square square{.cells = std::vector(count, std::vector<Square::Cell>(count))};
    // One half by columns is the other half by rows.
    const bool is_upper = weight_format_.starts_with("upper") == weight_format_.ends_with("row");
    auto weight = weights_.begin();
    for (int from = 0; from < count; ++from) {
      square.names.push_back(std::to_string(from + 1));
      const std::int64_t last = is_full || is_upper ? count : from + diagonal;
      for (int to = !is_full && is_upper ? from + 1 - diagonal : 0; to < last; ++to, ++weight) {
        square.cells[from][to] = {std::string(weight->first), weight->second};
        if (!is_full) square.cells[to][from] = square.cells[from][to];
      }
    }
    for (const std::string& name :
         nodes_.rows.empty() ? square.names : std::vector<std::string>()) {
      nodes_.add_row(1);
      nodes_.set("id", name);
    }
    listed_.links.emplace(source_.name);
    list_links(square, source_.reading.options.directed == true, listed_);
  }

  const Source& source_;
  Lines lines_;
  Records nodes_;
  Listed listed_;
  std::string section_;
  std::string weight_format_;
  std::vector<std::string_view> words_;
  std::vector<std::pair<std::string_view, long>> weights_;  ///< With their lines.
  std::optional<int> dimension_;
  size_t axes_ = 2;
  bool is_explicit_ = false;
  bool geographic_ = false;
  bool in_minutes_ = false;
};

}  // namespace

Listed read_tsplib(const Source& source) { return TsplibReader(source).read(); }

}  // namespace treecast::io
