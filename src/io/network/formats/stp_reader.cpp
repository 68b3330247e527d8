// SteinLib's STP format, with the sections that docs/formats.md adds.

#include <algorithm>
#include <array>
#include <map>
#include <set>

#include "io/network/directions.hpp"
#include "io/network/formats/readers.hpp"
#include "io/text/lines.hpp"
#include "problem/size_limits.hpp"
#include "util/containers.hpp"

namespace treecast::io {
namespace {

/// Sections and keys that would change the problem, and so must never be skipped.
constexpr std::array<std::pair<std::string_view, std::string_view>, 15> kUnsupported{{
    {"maximumdegrees", "degree limits"},
    {"maxdegrees", "degree limits"},
    {"md", "degree limits"},
    {"prizes", "prizes in a form of its own (write TP lines in SECTION Terminals)"},
    {"profits", "prizes in a form of its own (write TP lines in SECTION Terminals)"},
    {"hoplimit", "a bound on the tree's size (--max-hops bounds each path)"},
    {"hopconstraint", "a bound on the tree's size (--max-hops bounds each path)"},
    {"obstacles", "obstacles"},
    {"groups", "terminal groups"},
    {"g", "terminal groups"},
    {"tg", "terminal groups"},
    {"tl", "single terminals that must be leaves (LeafDestinations makes all so)"},
    {"budget", "a budget"},
    {"aa", "edges with two costs (write A, the ends and both costs)"},
    {"ea", "edges with two costs (write A, the ends and both costs)"},
}};

class StpReader {
 public:
  explicit StpReader(const Source& source) : source_(source), lines_(source.text, source.name) {}

  Stated read() {
    bool ended = false;
    for (bool first = true; !ended && next_line(); first = false) {
      ended = is("eof");
      if (ended || (first && is("33d32945"))) continue;
      if (!is("section") || words_.size() < 2)
        lines_.fail("expected SECTION or EOF, not {}", cited(words_[0]));
      read_section();
    }
    if (ended && next_line()) lines_.fail("text follows EOF: {}", cited(words_[0]));
    if (!ended)
      source_.reading.warn(lines_, "the file has no EOF line, and may be cut short",
                           "add that line to settle it");
    finish();
    return {std::move(problem_), std::move(terminals_)};
  }

 private:
  using KeyReader = bool (StpReader::*)();

  bool next_line() {
    while (lines_.next()) {
      split_words(lines_.text(), words_);
      words_.erase(
          std::ranges::find_if(words_, [](std::string_view word) { return word.starts_with('#'); }),
          words_.end());
      if (!words_.empty()) return true;
    }
    return false;
  }

  bool is(std::string_view key) const { return same_word(words_[0], key); }

  /// Whether the line has this key; if so, it must have exactly `values` values.
  bool has(std::string_view key, int values) const {
    if (!is(key)) return false;
    if (size_of(words_) != values + 1) {
      lines_.fail("{} takes {} value{}, and has {}", words_[0], values, values == 1 ? "" : "s",
                  words_.size() - 1);
    }
    return true;
  }

  /// The same for a key that may appear once, or once for each node if `per_node`.
  bool has_once(std::string_view key, int values, bool per_node = false) {
    if (!has(key, values)) return false;
    if (!given_.emplace(key, per_node ? node(1) : -1).second) {
      lines_.fail("a second {} line{}", words_[0],
                  per_node ? fmt::format(" for node {}", words_[1]) : "");
    }
    return true;
  }

  int node(int word) const {
    if (problem_.nodes.empty())
      lines_.fail("a node is named before the Nodes line of SECTION Graph");
    return lines_.integer(words_[word], "a node", 1, size_of(problem_.nodes)) - 1;
  }

  /// The rest of the line from a word on, without its quotes and escapes.
  std::string text_from(int word) const {
    if (word >= size_of(words_)) return {};
    const std::string_view raw =
        trim(lines_.text().substr(words_[word].data() - lines_.text().data()));
    if (!raw.starts_with('"')) return std::string(raw);
    std::string text;
    for (size_t at = 1; at < raw.size() && raw[at] != '"'; ++at) {
      constexpr std::string_view kEscapes = "\\\"nr";
      const size_t escape =
          raw[at] == '\\' && at + 1 < raw.size() ? kEscapes.find(raw[at + 1]) : std::string::npos;
      if (escape != std::string::npos) ++at;
      text += escape == std::string::npos ? raw[at] : "\\\"\n\r"[escape];
    }
    return text;
  }

  void refuse_if_unsupported(const std::string& name, std::string_view as_written) const {
    const auto* found = std::ranges::find(kUnsupported, name,
                                          &std::pair<std::string_view, std::string_view>::first);
    if (found != kUnsupported.end())
      lines_.fail("{} states {}, which treecast does not support", as_written, found->second);
  }

  void read_section() {
    static const std::map<std::string, KeyReader> kReaders{
        {"comment", &StpReader::comment_key},
        {"comments", &StpReader::comment_key},
        {"graph", &StpReader::graph_key},
        {"terminals", &StpReader::terminals_key},
        {"nodeweights", &StpReader::node_weights_key},
        {"coordinates", &StpReader::coordinates_key},
        {"wireless", &StpReader::wireless_key},
        {"reliability", &StpReader::reliability_key},
        {"delays", &StpReader::delays_key},
        {"map", &StpReader::map_key},
        {"names", &StpReader::names_key}};
    const std::string title =
        fmt::format("SECTION {}", fmt::join(words_.begin() + 1, words_.end(), " "));
    const std::string name =
        lower_case(fmt::format("{}", fmt::join(words_.begin() + 1, words_.end(), "")));
    refuse_if_unsupported(name, title);
    const auto reader = kReaders.find(name);
    const bool known = reader != kReaders.end();
    if (!known)
      skip(title, name, "",
           is_among(name, "treedecomposition drawing solutions solution finalsolution"));
    if (known && !section_lines_.emplace(name, lines_.line).second)
      lines_.fail("a second {}", title);
    const long opened = lines_.line;
    std::set<std::string> keys;
    while (true) {
      if (!next_line() || is("eof") || is("section"))
        lines_.fail("{} of line {} has no END", cited(title), opened);
      if (is("end")) break;
      const bool is_new = known && keys.insert(lower_case(words_[0])).second;
      if (known && (this->*reader->second)()) {
        if (is_new)
          source_.reading.findings.fields.push_back(
              {title, std::string(words_[0]), meaning_of(name)});
        continue;
      }
      refuse_if_unsupported(lower_case(words_[0]), words_[0]);
      if (is("tp") || is("rootp") || is("nw"))
        lines_.fail("{} belongs in SECTION {}", words_[0], is("nw") ? "NodeWeights" : "Terminals");
      if (!known) continue;
      if (to_number(words_[0]))
        lines_.fail("a line must start with a key, not with {}", cited(words_[0]));
      if (is_new) skip(title, lower_case(words_[0]), words_[0], is("optimal"));
    }
    check_counts();
  }

  /// For `inspect`, what the key of this line is taken for.
  std::string meaning_of(const std::string& section) const {
    static const std::map<std::string, std::string> kMeanings{
        {"e", "edge and its cost"},
        {"a", "one-way arc and its cost"},
        {"t", "terminal"},
        {"root", "source"},
        {"dd", "position"},
        {"ddd", "position"},
        {"q", "reliability"},
        {"alpha", "least reliability"},
        {"bound", "greatest delay"},
        {"f", "forwarding delay"},
        {"hops", "most hops"},
        {"nodes", "count"},
        {"edges", "count"},
        {"arcs", "count"},
        {"terminals", "count"},
        {"tp", "prize"},
        {"rootp", "source"},
        {"nw", "node's cost"},
        {"l", "link's reliability"},
        {"levels", "power levels"},
        {"display", "unit of the summary's powers"}};
    const std::string key = lower_case(words_[0]);
    if (section.starts_with("comment")) return key == "name" ? key : "skipped";
    if (key == "d") return section == "delays" ? "link's delay" : "position";
    if (key == "a" && words_.size() == 5) return "link and its cost each way";
    return kMeanings.contains(key) ? kMeanings.at(key) : key;
  }

  /// Skips a section, or a `key` in it. What is not known to be harmless may be a slip of the pen.
  void skip(const std::string& title, const std::string& name, std::string_view key,
            bool is_harmless) const {
    source_.reading.findings.fields.push_back({title, std::string(key), "skipped"});
    source_.reading.guess(
        !source_.reading.ignores(name) && !is_harmless, lines_,
        key.empty() ? "skipped " + cited(title) : "skipped the unknown key " + cited(key),
        fmt::format("--ignore-field {} settles it", name));
  }

  void check_counts() {
    // SteinLib counts arcs with two costs as edges.
    if (counts_.contains("Edges") && counts_["Edges"].found == 0 && !counts_["Arcs"].stated)
      std::swap(counts_["Edges"].found, counts_["Arcs"].found);
    // The DIMACS challenge's files count a RootP line, and others do not.
    if (Count& terminals = counts_["Terminals"]; terminals.stated == terminals.found + prize_roots_)
      terminals.found += prize_roots_;
    for (const auto& [key, count] : std::exchange(counts_, {})) {
      if (count.stated && *count.stated != count.found) {
        lines_.fail("the section says {} {}, and lists {}", key, *count.stated, count.found);
      }
    }
  }

  bool count_key(std::string_view key, int most) {
    if (!has_once(key, 1)) return false;
    counts_[key].stated = lines_.integer(words_[1], key, 0, most);
    return true;
  }

  bool comment_key() {
    if (is("name")) problem_.name = text_from(1);
    return true;
  }

  bool graph_key() {
    const bool has_two_costs = is("a") && words_.size() == 5;
    if (has_two_costs || has("e", 3) || has("a", 3)) {
      if (size_of(problem_.links) == kMostLinks) lines_.fail("more than {} links", kMostLinks);
      problem_.links.push_back({node(1), node(2)});
      TwoCosts& costs = costs_.emplace_back(TwoCosts{lines_.amount(words_[3], "the cost")});
      if (has_two_costs || is("e"))
        costs.backward = has_two_costs ? lines_.amount(words_[4], "the cost") : costs.forward;
      ++counts_[is("a") ? "Arcs" : "Edges"].found;
    } else if (has_once("nodes", 1)) {
      problem_.nodes = numbered_nodes(lines_.integer(words_[1], "Nodes", 1, kMostNodes));
    } else {
      return count_key("Edges", kMostLinks) || count_key("Arcs", kMostLinks);
    }
    return true;
  }

  bool terminals_key() {
    if (has("t", 1)) {
      terminals_.destinations.push_back(node(1));
      ++counts_["Terminals"].found;
    } else if (has_once("tp", 2, true)) {
      problem_.nodes[node(1)].prize = lines_.amount(words_[2], "the prize");
      ++counts_["Terminals"].found;
      terminals_.is_complete = true;
    } else if (has_once("root", 1, true) || has_once("rootp", 1, true)) {
      terminals_.sources.push_back(node(1));
      prize_roots_ += is("rootp") ? 1 : 0;
    } else if (has_once("leafdestinations", 0)) {
      problem_.leaf_destinations = true;
    } else {
      return count_key("Terminals", 2 * kMostNodes);
    }
    return true;
  }

  /// SteinLib lists one weight for each node, in order.
  bool node_weights_key() {
    if (is("nw") && words_.size() == 2) {
      if (weights_read_ == size_of(problem_.nodes))
        lines_.fail("more NW lines than the {} nodes", weights_read_);
      if (!given_.emplace("nw", weights_read_).second)
        lines_.fail("a second NW line for node {}", weights_read_ + 1);
      problem_.nodes[weights_read_++].cost = lines_.amount(words_[1], "the node's cost");
    } else if (has_once("nw", 2, true)) {
      problem_.nodes[node(1)].cost = lines_.amount(words_[2], "the node's cost");
    } else {
      return false;
    }
    return true;
  }

  bool coordinates_key() {
    if (has_once("geographic", 0)) return problem_.geographic = true;
    if (!has("d", 2) && !has("dd", 3) && !has("ddd", 4)) return false;
    const auto axis = [&](int word) {
      return word < size_of(words_) ? lines_.number(words_[word], "a coordinate") : 0;
    };
    std::optional<Position>& position = problem_.nodes[node(1)].position;
    if (position) lines_.fail("node {} has coordinates already", words_[1]);
    position = {axis(2), axis(3), axis(4)};
    return true;
  }

  bool wireless_key() {
    if (has_once("kappa", 1)) {
      problem_.kappa = lines_.amount(words_[1], "Kappa");
      if (problem_.kappa == 0 || problem_.kappa > kLargestKappa)
        lines_.fail("Kappa must be in (0, {}]", kLargestKappa);
      kappa_line_ = lines_.line;
    } else if (has_once("range", 1)) {
      problem_.max_range = lines_.amount(words_[1], "Range");
    } else if (has_once("reference", 1)) {
      problem_.reference_power = lines_.amount(words_[1], "Reference");
      if (problem_.reference_power == 0) lines_.fail("Reference must be above 0");
    } else if (has_once("display", 1)) {
      const Unit unit = to_unit(words_[1]);
      if (unit.dimension != Dimension::power)
        lines_.fail("Display takes a unit of power, such as dBm or W, not {}", cited(words_[1]));
      problem_.power_unit = unit.symbol;
    } else if (is("levels") && has_once("levels", std::max(size_of(words_) - 1, 1))) {
      for (int k = 1; k < size_of(words_); ++k)
        problem_.power_levels.push_back(lines_.amount(words_[k], "a power level"));
    } else {
      return false;
    }
    return true;
  }

  bool reliability_key() {
    if (has_once("alpha", 1)) {
      problem_.min_reliability = lines_.probability(words_[1], "Alpha");
    } else if (has_once("q", 2, true)) {
      problem_.nodes[node(1)].reliability = lines_.probability(words_[2], "the reliability");
    } else if (has("l", 2)) {
      const int link = lines_.integer(words_[1], "a link", 1, size_of(problem_.links)) - 1;
      if (!given_.emplace("l", link).second) lines_.fail("a second L line for link {}", link + 1);
      problem_.links[link].reliability =
          to_number(words_[2]) == 0 ? 0 : lines_.probability(words_[2], "the reliability");
    } else {
      return false;
    }
    return true;
  }

  void read_link_delay() {
    if (delays_read_ == size_of(problem_.links))
      lines_.fail("more D lines than the {} links", delays_read_);
    const bool has_way_back = costs_[delays_read_].backward.has_value();
    Link& link = problem_.links[delays_read_++];
    const bool reversed = has_way_back && link.from == node(2) && link.to == node(1);
    if (!reversed && (link.from != node(1) || link.to != node(2))) {
      lines_.fail("D lines follow the links' order, and link {} joins {} and {}", delays_read_,
                  link.from + 1, link.to + 1);
    }
    link.delay = lines_.amount(words_[3], "the delay");
  }

  bool delays_key() {
    if (has("d", 3)) {
      read_link_delay();
    } else if (has_once("bound", 1)) {
      problem_.max_delay = lines_.amount(words_[1], "Bound");
    } else if (has_once("hops", 1)) {
      problem_.max_hops = lines_.integer(words_[1], "Hops", 0, std::numeric_limits<int>::max());
    } else if (has_once("perdistance", 1)) {
      problem_.delay_per_distance = lines_.amount(words_[1], "PerDistance");
    } else if (has_once("f", 2, true)) {
      problem_.nodes[node(1)].delay = lines_.amount(words_[2], "the forwarding delay");
    } else if (has_once("deadline", 2, true)) {
      problem_.nodes[node(1)].deadline = lines_.amount(words_[2], "the deadline");
    } else {
      return false;
    }
    return true;
  }

  bool names_key() {
    if (!is("id") && !is("label")) return false;
    if (words_.size() < 3 || text_from(2).empty())
      lines_.fail("{} takes a node and a name", words_[0]);
    Node& named = problem_.nodes[node(1)];
    (is("id") ? named.id : named.label) = text_from(2);
    return true;
  }

  Course& course() {
    if (problem_.links.empty() || words_.size() < 2) lines_.fail("{} needs a link", words_[0]);
    const int link = lines_.integer(words_[1], "a link", 1, size_of(problem_.links)) - 1;
    problem_.courses.resize(problem_.links.size());
    return problem_.courses[link];
  }

  bool map_key() {
    if (is("crs")) {
      problem_.crs = text_from(1);
    } else if (has("service", 1)) {
      course().is_service = true;
    } else if (is("feature")) {
      if (words_.size() < 3) lines_.fail("Feature takes a link, a number and a name");
      course().feature = lines_.integer(words_[2], "a feature", 0, kMostLinks + kMostNodes);
      course().name = text_from(3);
    } else if (is("course")) {
      std::vector<Position>& points = course().points;
      if (words_.size() < 8 || words_.size() % 3 != 2 || !points.empty())
        lines_.fail("a link has one Course, with x, y and z of two or more points");
      const auto axis = [&](size_t word) { return lines_.number(words_[word], "a coordinate"); };
      for (size_t k = 2; k < words_.size(); k += 3)
        points.push_back({axis(k), axis(k + 1), axis(k + 2)});
    } else {
      return false;
    }
    return true;
  }

  void finish() {
    if (problem_.nodes.empty()) lines_.fail("there is no SECTION Graph with a Nodes line");
    const auto at = [&](const std::string& section) {
      return Where{source_.name, section_lines_[section]};
    };
    const bool has_forwarding =
        std::ranges::any_of(given_, [](const auto& key) { return key.first == "f"; });
    const bool needs_delays = delays_read_ > 0 || (problem_.max_delay && !has_forwarding);
    if (needs_delays && delays_read_ != size_of(problem_.links)) {
      at("delays").fail("the section has {} D lines for {} links", delays_read_,
                        problem_.links.size());
    }
    if (weights_read_ > 0 && weights_read_ != size_of(problem_.nodes)) {
      at("nodeweights")
          .fail("the section has {} NW lines for {} nodes", weights_read_, problem_.nodes.size());
    }
    problem_.wireless = section_lines_.contains("wireless");
    if (kappa_line_ > 0 && !problem_.links.empty()) {
      Where{source_.name, kappa_line_}.fail(
          "Kappa gives powers from coordinates, but SECTION Graph lists links too: drop one");
    }
    const auto unplaced =
        std::ranges::find_if(problem_.nodes, [](const Node& one) { return !one.position; });
    if (problem_.is_layout() && problem_.nodes.size() > 1 && unplaced != problem_.nodes.end()) {
      at(section_lines_.contains("coordinates") ? "coordinates" : "wireless")
          .fail("node {} has no DD line, which a wireless network without links needs",
                unplaced - problem_.nodes.begin() + 1);
    }
    apply_costs(costs_, problem_.links);
    const bool needs_source =
        !has_prizes(problem_) || problem_.wireless || source_.reading.options.overrides.wireless;
    if (needs_source && terminals_.sources.empty() && !terminals_.destinations.empty())
      terminals_.sources = {terminals_.destinations.front()};
    terminals_.is_complete = terminals_.is_complete || !terminals_.sources.empty();
  }

  struct Count {
    std::optional<int> stated;
    int found = 0;
  };

  const Source& source_;
  Lines lines_;
  std::vector<std::string_view> words_;
  Problem problem_;
  std::map<std::string, long> section_lines_;
  std::map<std::string_view, Count> counts_;
  std::set<std::pair<std::string_view, int>> given_;
  std::vector<TwoCosts> costs_;  ///< By link.
  Terminals terminals_;
  int delays_read_ = 0;
  int weights_read_ = 0;
  int prize_roots_ = 0;
  long kappa_line_ = 0;
};

}  // namespace

Stated read_stp(const Source& source) { return StpReader(source).read(); }

}  // namespace treecast::io
