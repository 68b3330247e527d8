#include <algorithm>
#include <cmath>
#include <set>

#include "io/network/fields.hpp"
#include "io/network/records.hpp"
#include "problem/size_limits.hpp"
#include "util/containers.hpp"
#include "util/words.hpp"

namespace treecast::io {

namespace {

/// Finds the fields of one kind of records, and knows which are left unused.
class FieldPicker {
 public:
  explicit FieldPicker(const Records& records) : records_(records) {}

  int operator()(Meaning meaning) {
    int rival = -1;
    const int field = find_field(records_.fields, meaning, &rival);
    if (rival >= 0) {
      records_.at_header().fail("it is ambiguous whether {} or {} is meant: rename one",
                                cited(records_.fields[field]), cited(records_.fields[rival]));
    }
    used_.insert(field);
    return field;
  }

  /// The field that a flag names.
  int named(const std::string& name) {
    const std::vector<std::string>& fields = records_.fields;
    auto found = std::ranges::find(fields, name);
    if (found == fields.end()) found = std::ranges::find(fields, lower_case(name), lower_case);
    if (found == fields.end()) found = std::ranges::find(fields, plain_name(name), plain_name);
    if (found == fields.end())
      records_.at_header().fail("there is no field {}; there are {}", cited(name), names({}));
    return *used_.insert(static_cast<int>(found - fields.begin())).first;
  }

  void give_back(int field) { used_.erase(field); }
  std::string unused() const { return names(used_); }

 private:
  std::string names(const std::set<int>& except) const {
    Listing list;
    for (int k = 0; k < size_of(records_.fields); ++k) {
      if (!except.contains(k)) list.add([&] { return cited(records_.fields[k]); });
    }
    return list.text();
  }

  const Records& records_;
  std::set<int> used_;
};

class ProblemBuilder {
 public:
  ProblemBuilder(const Listed& listed, const ReadOptions& options)
      : listed_(listed), options_(options) {}

  Problem build() {
    problem_.name = listed_.name;
    problem_.wireless = !listed_.links;
    if (listed_.nodes) read_nodes(*listed_.nodes);
    if (listed_.links) read_links(*listed_.links);
    const Records& first = listed_.nodes ? *listed_.nodes : *listed_.links;
    if (problem_.nodes.empty()) first.at_header().fail("no nodes are listed");
    if (!listed_.links) choose_builtin_fields({"", first.file, options_}, problem_);
    problem_.source = source_.value_or(0);
    if (!source_ && !options_.overrides.source) {
      note(first,
           "no source is named, so it is the first node, " + cited(problem_.nodes.front().id));
    }
    if (problem_.destinations.empty()) {
      problem_.destinations = indices(size_of(problem_.nodes));
      std::erase_if(problem_.destinations, [&](int node) { return named_relays_.contains(node); });
    }
    return std::move(problem_);
  }

 private:
  void note(const Records& records, const std::string& message) const {
    Source{"", records.file, options_}.note(records.line, message);
  }

  int add_node(const Where& where, std::string id) {
    if (id.empty()) where.fail("a node has no id");
    if (size_of(problem_.nodes) == kMostNodes) where.fail("more than {} nodes", kMostNodes);
    const auto [place, is_new] = index_.try_emplace(id, size_of(problem_.nodes));
    if (!is_new)
      where.fail("duplicate id {}: line {} has it too", cited(id), node_lines_[place->second]);
    problem_.nodes.push_back({std::move(id)});
    node_lines_.push_back(where.line);
    return place->second;
  }

  void check_axes(const Records& records, const std::array<int, 3>& axes) const {
    std::set<std::string> units;
    for (const int field : axes) units.insert(field < 0 ? "" : unit_of(records.fields[field]));
    units.erase("");
    if (units.size() > 1)
      records.at_header().fail("the coordinates have different units, and treecast converts none");
    if (axes[2] >= 0 && plain_name(records.fields[axes[2]]) != "z")
      note(records, "the field " + cited(records.fields[axes[2]]) +
                        " is a third coordinate, in the unit of x and y");
  }

  void read_positions(const Records& records, FieldPicker& pick) {
    std::array axes{pick(Meaning::longitude), pick(Meaning::latitude), -1};
    problem_.geographic = axes[0] >= 0 && axes[1] >= 0;
    if (!problem_.geographic) {
      for (const int field : axes) pick.give_back(field);
      axes = {pick(Meaning::x), pick(Meaning::y), pick(Meaning::z)};
      check_axes(records, axes);
    } else if (!listed_.links && find_field(records.fields, Meaning::x) >= 0) {
      records.at_header().fail(
          "it is ambiguous whether x and y or latitude and longitude give the distances: rename "
          "one pair");
    }
    for (int v = 0; v < size_of(records.rows); ++v) {
      const Records::Row& row = records.rows[v];
      if (listed_.links && row[axes[0]].empty() && row[axes[1]].empty()) continue;
      const auto axis = [&](int k, const char* name) {
        return records.at(row).number(records.numeral(row, axes[k]),
                                      axes[k] >= 0 ? cited(records.fields[axes[k]]) : name);
      };
      const Position position{axis(0, "x"), axis(1, "y"), row[axes[2]].empty() ? 0 : axis(2, "z")};
      problem_.nodes[v].position = position;
      if (!problem_.geographic || (std::abs(position.x) <= 360 && std::abs(position.y) <= 90))
        continue;
      if (!listed_.links)
        records.at(row).fail("latitude {} and longitude {} are not a place on Earth", position.y,
                             position.x);
      problem_.geographic =
          false;  // Some backbones keep a drawing's coordinates under these names.
    }
  }

  void read_roles(const Records& records, FieldPicker& pick) {
    const int field = pick(Meaning::role);
    if (field < 0) return;
    // A "type" is as likely to be a make of sensor.
    const auto is_role = [&](const Records::Row& row) { return to_role(row[field]).has_value(); };
    const auto is_terminal = [&](const Records::Row& row) {
      return to_role(row[field]).value_or(Role::relay) != Role::relay;
    };
    if (!plain_name(records.fields[field]).ends_with("role") &&
        !std::ranges::all_of(records.rows, is_role) &&
        std::ranges::none_of(records.rows, is_terminal)) {
      pick.give_back(field);
      return;
    }
    for (int v = 0; v < size_of(records.rows); ++v) {
      const Records::Row& row = records.rows[v];
      const std::optional<Role> role = to_role(row[field]);
      if (!role)
        records.at(row).fail("the role must be source, destination or relay, not {}",
                             cited(row[field]));
      if (role == Role::source && source_)
        records.at(row).fail("a second source: line {} has one", node_lines_[*source_]);
      if (role == Role::source) source_ = v;
      if (role == Role::destination) problem_.destinations.push_back(v);
      if (role == Role::relay && !row[field].empty()) named_relays_.insert(v);
    }
  }

  void read_nodes(const Records& records) {
    FieldPicker pick(records);
    const int id = pick(Meaning::id);
    const int label = pick(Meaning::label);
    const int reliability = pick(Meaning::reliability);
    const int delay = pick(Meaning::delay);
    const int deadline = pick(Meaning::deadline);
    if (id < 0 && !records.rows.empty())
      note(records, "the nodes have no ids, and are numbered from 1");
    for (const Records::Row& row : records.rows) {
      const Where where = records.at(row);
      Node& node = problem_.nodes[add_node(
          where, id >= 0 ? std::string(row[id]) : std::to_string(problem_.nodes.size() + 1))];
      if (label != id) node.label = row[label];
      if (!row[reliability].empty()) {
        std::string text = records.numeral(row, reliability);
        if (records.fields[reliability].find('%') != std::string::npos && !text.ends_with('%'))
          text += '%';
        if (text.ends_with('%')) text = std::string(trim(text.substr(0, text.size() - 1))) + "e-2";
        node.reliability = where.probability(text, "the reliability");
      }
      if (!row[delay].empty()) node.delay = where.amount(records.numeral(row, delay), "the delay");
      if (!row[deadline].empty())
        node.deadline = where.amount(records.numeral(row, deadline), "the deadline");
    }
    read_positions(records, pick);
    read_roles(records, pick);
    if (!pick.unused().empty()) note(records, "skipped the node fields " + pick.unused());
  }

  int end_of_link(const Where& where, std::string_view id) {
    if (id.empty()) where.fail("a link needs both its ends");
    const auto found = index_.find(std::string(id));
    if (found != index_.end()) return found->second;
    if (listed_.nodes) where.fail("the link's end {} is not among the nodes", cited(id));
    return add_node(where, std::string(id));
  }

  static bool is_true(const Where& where, std::string_view text) {
    const std::string word = lower_case(text);
    const auto is_among = [&](std::initializer_list<const char*> words) {
      return std::ranges::count(words, word) > 0;
    };
    if (is_among({"1", "true", "yes", "one way", "one-way", "wahr", "vrai"})) return true;
    if (!is_among({"0", "false", "no", "both", "two way", "two-way", "falsch", "faux"}))
      where.fail("directed must be yes or no, not {}", cited(text));
    return false;
  }

  void read_links(const Records& records) {
    if (records.rows.empty()) return;
    FieldPicker pick(records);
    const int from = pick(Meaning::from);
    const int to = pick(Meaning::to);
    const int cost = options_.cost_field ? pick.named(*options_.cost_field) : pick(Meaning::cost);
    const int delay =
        options_.delay_field ? pick.named(*options_.delay_field) : pick(Meaning::delay);
    const int directed = pick(Meaning::directed);
    if (options_.overrides.min_reliability &&
        find_field(records.fields, Meaning::reliability) >= 0) {
      records.at_header().fail(
          "links that can fail are not supported: reliability is a property of nodes");
    }
    const auto is_numeric = [&](const auto& cell) {
      return cell.first != from && cell.first != to &&
             to_number(records.numeral(records.rows[0], cell.first));
    };
    if (cost < 0 && !pick.unused().empty() && listed_.is_table &&
        std::ranges::any_of(records.rows[0].cells, is_numeric)) {
      records.at_header().fail(
          "it is ambiguous which field is the cost: name one of {} with --cost-field",
          pick.unused());
    }
    if (cost < 0) note(records, "no field is a cost, so each link costs 1; --cost-field names one");
    if (cost >= 0 && !options_.cost_field && plain_name(records.fields[cost]) != "cost") {
      note(records, "the cost is the field " + cited(records.fields[cost]));
    }
    for (const Records::Row& row : records.rows) {
      const Where where = records.at(row);
      if (size_of(problem_.links) == kMostLinks) where.fail("more than {} links", kMostLinks);
      const auto amount = [&](int field, const char* what) {
        if (row[field].empty()) where.fail("this link has no {}", cited(records.fields[field]));
        return where.amount(records.numeral(row, field), what);
      };
      problem_.links.push_back(
          {end_of_link(where, row[from]), end_of_link(where, row[to]),
           cost < 0 ? 1 : amount(cost, "the cost"), delay < 0 ? 0 : amount(delay, "the delay"),
           row[directed].empty() ? listed_.directed : is_true(where, row[directed])});
    }
    if (!pick.unused().empty()) note(records, "skipped the link fields " + pick.unused());
    if (!listed_.nodes) note_lookalikes(records);
  }

  /// With no list of the nodes, a slip in one id makes a new node.
  void note_lookalikes(const Records& records) const {
    std::unordered_map<std::string, int> spelled;
    for (int v = 0; v < size_of(problem_.nodes); ++v) {
      std::string key = lower_case(problem_.nodes[v].id);
      std::erase(key, ' ');
      const auto [twin, is_new] = spelled.emplace(std::move(key), v);
      if (is_new) continue;
      Source{"", records.file, options_}.note(
          node_lines_[v], cited(problem_.nodes[v].id) + " and " +
                              cited(problem_.nodes[twin->second].id) + " are different nodes");
      return;
    }
  }

  const Listed& listed_;
  const ReadOptions& options_;
  Problem problem_;
  std::unordered_map<std::string, int> index_;
  std::vector<long> node_lines_;
  std::optional<int> source_;
  std::set<int> named_relays_;
};

}  // namespace

Problem to_problem(const Listed& listed, const ReadOptions& options) {
  return ProblemBuilder(listed, options).build();
}

}  // namespace treecast::io
