#include "io/network/node_ids.hpp"

#include <algorithm>
#include <unordered_set>

#include "problem/node_names.hpp"
#include "problem/size_limits.hpp"
#include "util/containers.hpp"

namespace treecast::io {
namespace {

class IdReader {
 public:
  IdReader(Fields& nodes, const Ends* ends, Problem& problem)
      : nodes_(nodes),
        records_(nodes.records),
        reading_(nodes.reading),
        ends_(ends),
        problem_(problem) {}

  void read() {
    const int likeliest = likeliest_field();
    int id = likeliest;
    const std::optional<LinkEnds> stated = reading_.options.link_ends;
    if (stated == LinkEnds::from_0 || stated == LinkEnds::from_1)
      first_position_ = stated == LinkEnds::from_0 ? 0 : 1;
    if (stated == LinkEnds::label && ends_ != nullptr) {
      id = label_field(-1);
      if (id < 0)
        records_.at_header().fail("the nodes have no labels for --link-ends; name them with {}",
                                  nodes_.flag_for(Meaning::label));
    }
    if (!stated && ends_ != nullptr) id = field_that_links_name(likeliest);
    add_nodes(id);
    nodes_.take(id, "id");
    const int label = likeliest != id && likeliest >= 0 && !nodes_.stated(Meaning::label)
                          ? likeliest
                          : label_field(id);
    nodes_.take(label, "label");
    for (int v = 0; v < size_of(records_.rows); ++v)
      problem_.nodes[v].label = records_.rows[v][label];
    tell_of_numbers(id);
    if (ends_ != nullptr) join_listed_nodes(*ends_, first_position_, problem_);
  }

 private:
  bool is_unique(int field) const {
    std::unordered_set<std::string_view> seen{""};
    return std::ranges::all_of(
        records_.rows, [&](const Records::Row& row) { return seen.insert(row[field]).second; });
  }

  bool has_other_meaning(int field) const {
    using enum Meaning;
    return std::ranges::any_of(
        std::array{x, y, z, position, latitude, longitude, role, reliability, delay, deadline,
                   prize, node_cost},
        [&](Meaning meaning) { return nodes_.name(field).fit(meaning).has_value(); });
  }

  /// The first column, if its name says nothing and it could tell the nodes apart.
  bool could_begin_with_ids() const {
    return records_.delimiter && !nodes_.stated(Meaning::id) && nodes_.is_free(0) &&
           !has_other_meaning(0) && is_unique(0);
  }

  int likeliest_field() const {
    const std::vector<int> all = nodes_.candidates(Meaning::id);
    if (all.empty()) return could_begin_with_ids() && nodes_.name(0).is_index() ? 0 : -1;
    if (records_.may_lack_ids && !nodes_.stated(Meaning::id)) {
      const auto first = std::ranges::find_if(all, [&](int field) { return is_unique(field); });
      return first == all.end() ? -1 : *first;
    }
    // A "device" or a "site" that repeats is a kind or a place.
    std::vector<int> unique = all;
    if (all.size() > 1 && !nodes_.name(all[0]).plain().ends_with("id"))
      std::erase_if(unique, [&](int field) { return !is_unique(field); });
    return nodes_.best_of(unique.empty() ? all : unique, Meaning::id);
  }

  int label_field(int id) const {
    for (const int field : nodes_.candidates(Meaning::label)) {
      if (field != id) return field;
    }
    return -1;
  }

  template <class Test>
  bool all_ends(Test test) const {
    return std::ranges::all_of(ends_->links.records.rows, [&](const Records::Row& row) {
      return test(row[ends_->from]) && test(row[ends_->to]);
    });
  }

  bool holds_the_ends(int field) const {
    NameIndex index;
    for (int v = 0; v < size_of(records_.rows); ++v)
      index.add(std::string(records_.rows[v][field]), v);
    return all_ends(
        [&](std::string_view name) { return index.find(std::string(name)) != NameIndex::kNone; });
  }

  void warn_of_rival(int id) const {
    for (const int field : nodes_.free_fields()) {
      const std::string& name = nodes_.name(field).plain();
      const auto differs = [&](const Records::Row& row) { return row[field] != row[id]; };
      const bool names_ids =
          std::ranges::any_of(std::array{"id", "no", "nr", "number", "code", "node"},
                              [&](const char* end) { return name.ends_with(end); });
      if (!names_ids || std::ranges::none_of(records_.rows, differs) || !is_unique(field) ||
          !holds_the_ends(field))
        continue;
      return reading_.warn(records_.at_header(),
                           fmt::format("the links' ends are read as {}, and could as well be {}",
                                       nodes_.cite(id), nodes_.cite(field)),
                           fmt::format("{} or {} settles it", nodes_.flag_for(Meaning::id, id),
                                       nodes_.flag_for(Meaning::id, field)));
    }
  }

  int field_that_links_name(int likeliest) {
    if (likeliest >= 0 && holds_the_ends(likeliest)) {
      if (!nodes_.stated(Meaning::id) && records_.delimiter) warn_of_rival(likeliest);
      return likeliest;
    }
    const bool are_numbers =
        all_ends([](std::string_view name) { return position_in(name).has_value(); });
    for (const int field : nodes_.stated(Meaning::id) ? std::vector<int>() : nodes_.free_fields()) {
      // Any field of small numbers might hold them by chance.
      const bool is_likely =
          nodes_.name(field).fit(Meaning::id) || (field == 0 && could_begin_with_ids());
      if ((!is_likely && are_numbers) || !is_unique(field) || !holds_the_ends(field)) continue;
      reading_.note(records_.at_header(),
                    "the ids are " + nodes_.cite(field) + ", which the links refer to");
      return field;
    }
    if (are_numbers) count_by_position(likeliest);
    return likeliest;
  }

  /// Sets `first_position_` if the ends can only be positions in the list of nodes.
  void count_by_position(int id) {
    const int count = size_of(records_.rows);
    const auto none_is = [&](auto test) {
      return all_ends([&](std::string_view name) { return !test(position_in(name).value_or(0)); });
    };
    const bool may_start_at_0 = none_is([&](int position) { return position >= count; });
    const bool may_start_at_1 =
        none_is([&](int position) { return position == 0 || position > count; });
    const bool is_json = reading_.findings.format == "json";
    const bool has_numbers_as_ids = std::ranges::any_of(
        records_.rows, [&](const Records::Row& row) { return position_in(row[id]).has_value(); });
    // NetworkX 1 wrote positions even beside numbered nodes. Elsewhere such an end is a mistake.
    if (has_numbers_as_ids ? !is_json || !may_start_at_0 : !may_start_at_0 && !may_start_at_1)
      return;
    first_position_ = may_start_at_0 && (!may_start_at_1 || (is_json && id >= 0)) ? 0 : 1;
    reading_.guess(
        has_numbers_as_ids || (may_start_at_0 && may_start_at_1), ends_->links.records.at_header(),
        fmt::format("the links' ends are no ids, and are read as an index of the nodes from {}",
                    *first_position_),
        "--link-ends from-0 or from-1 settles it");
  }

  void add_nodes(int id) {
    NameIndex index;
    bool has_twins = false;
    for (const Records::Row& row : records_.rows) {
      const Where where = records_.at(row);
      const int node = size_of(problem_.nodes);
      std::string name =
          id >= 0 ? std::string(row[id]) : std::to_string(node + first_position_.value_or(1));
      if (name.empty()) where.fail("a node has no id");
      if (node == kMostNodes) where.fail("more than {} nodes", kMostNodes);
      if (const int twin = index.find_as_written(name); twin >= 0)
        where.fail("duplicate id {}: line {} has it too", cited(name), records_.rows[twin].line);
      const int twin = index.find(name);
      if (twin >= 0 && reading_.options.link_ends != LinkEnds::id &&
          !std::exchange(has_twins, true)) {
        reading_.warn(
            where,
            fmt::format(
                "{} is another spelling of the id in line {}, and they are read as two nodes",
                cited(name), records_.rows[twin].line),
            "drop one, or settle it with --link-ends id");
      }
      index.add(name, node);
      problem_.nodes.push_back({std::move(name)});
    }
  }

  /// A number in a flag could mean a row, or the entry of a first column that has no telling name.
  void tell_of_numbers(int id) const {
    if (records_.rows.empty()) return;
    if (id < 0)
      reading_.note(records_.at_header(),
                    fmt::format("the nodes have no ids, and are numbered from {}",
                                problem_.nodes.front().id));
    const bool is_guess =
        id < 0 ? could_begin_with_ids()
               : id == 0 && !nodes_.stated(Meaning::id) && !nodes_.name(0).fit(Meaning::id);
    if (!is_guess) return;
    const Overrides& flags = reading_.options.overrides;
    std::vector<std::string> names = flags.destinations.value_or(std::vector<std::string>());
    if (flags.source) names.push_back(*flags.source);
    if (flags.sources) names.insert(names.end(), flags.sources->begin(), flags.sources->end());
    std::unordered_set<std::string_view> entries;
    for (const Records::Row& row : records_.rows) entries.insert(row[0]);
    const auto has_two_readings = [&](std::string_view name) {
      const int row = position_in(name).value_or(0) - 1;
      return row >= 0 && row < size_of(records_.rows) && entries.contains(name) &&
             records_.rows[row][0] != name;
    };
    const bool is_at_stake =
        std::ranges::any_of(names, has_two_readings) ||
        (ends_ != nullptr && !nodes_.name(0).is_index() &&
         all_ends([&](std::string_view name) { return position_in(name).value_or(0) > 0; }) &&
         !all_ends([&](std::string_view name) { return !has_two_readings(name); }));
    if (id < 0 && !is_at_stake) return;
    reading_.guess(is_at_stake, records_.at_header(),
                   fmt::format("{} is {}taken for an index column that gives the ids",
                               nodes_.cite(0), id < 0 ? "not " : ""),
                   fmt::format("{} settles it, and {} numbers the rows from 1",
                               nodes_.flag_for(Meaning::id, 0), nodes_.flag_for_none(Meaning::id)));
  }

  Fields& nodes_;
  const Records& records_;
  Reading& reading_;
  const Ends* ends_;
  Problem& problem_;
  std::optional<int> first_position_;
};

}  // namespace

void read_ids(Fields& nodes, const Ends* ends, Problem& problem) {
  IdReader(nodes, ends, problem).read();
}

}  // namespace treecast::io
