#include "io/network/link_ends.hpp"

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "problem/node_names.hpp"
#include "problem/size_limits.hpp"
#include "util/containers.hpp"

namespace treecast::io {
namespace {

/// A network's nodes turn up at both ends of its links, unless it is a star or has two sides.
bool share_a_name(const Records& records, int from, int to) {
  std::unordered_set<std::string_view> tails;
  for (const Records::Row& row : records.rows) tails.insert(row[from]);
  tails.erase("");
  return std::ranges::any_of(records.rows,
                             [&](const Records::Row& row) { return tails.contains(row[to]); });
}

struct EndPair {
  Fit fit;
  int from;
  int to;
};

std::vector<EndPair> possible_pairs(const Fields& links) {
  const auto fields_for = [&](Meaning meaning) {
    return links.stated(meaning) ? links.candidates(meaning) : links.free_fields();
  };
  const bool is_half_stated = links.stated(Meaning::from) || links.stated(Meaning::to);
  const FieldName any_from("from");
  const FieldName any_to("to");
  std::vector<int> heads = fields_for(Meaning::to);
  if (!links.stated(Meaning::to))
    std::erase_if(heads, [&](int to) { return !could_be_head(links.name(to)); });
  std::vector<EndPair> pairs;
  for (const int from : fields_for(Meaning::from)) {
    for (const int to : heads) {
      std::optional<Fit> fit = fit_as_ends(links.name(from), links.name(to));
      if (!fit && is_half_stated) {
        fit = fit_as_ends(links.stated(Meaning::from) ? any_from : links.name(from),
                          links.stated(Meaning::to) ? any_to : links.name(to));
      }
      if (fit) pairs.push_back({*fit, from, to});
    }
  }
  std::ranges::stable_sort(pairs, {}, [](const EndPair& pair) { return pair.fit.rank; });
  return pairs;
}

template <class NodeOf>
void add_links(const Ends& ends, Problem& problem, NodeOf node_of) {
  const Records& records = ends.links.records;
  problem.links.reserve(records.rows.size());
  for (const Records::Row& row : records.rows) {
    const Where where = records.at(row);
    if (size_of(problem.links) == kMostLinks) where.fail("more than {} links", kMostLinks);
    if (row[ends.from].empty() || row[ends.to].empty()) where.fail("a link needs both its ends");
    problem.links.push_back(
        {node_of(where, std::string(row[ends.from])), node_of(where, std::string(row[ends.to]))});
  }
}

/// Beside "1.1", "1.0" is a name like any other, and may not mean 1.
bool has_fraction(std::string_view name) {
  return name.find('.') != std::string_view::npos && to_number(name) && !whole_number_in(name);
}

/// With no list of the nodes, a slip in one id makes a new node.
void warn_of_lookalikes(const Ends& ends, const Problem& problem, const std::vector<long>& lines) {
  std::unordered_map<std::string, int> spelled;
  for (int v = 0; v < size_of(problem.nodes); ++v) {
    const std::string& id = problem.nodes[v].id;
    std::string key = whole_number_in(id).value_or(case_folded(id));
    std::erase(key, ' ');
    if (std::ranges::all_of(key, is_digit)) key.erase(0, key.find_first_not_of('0'));
    const auto [twin, is_new] = spelled.emplace(std::move(key), v);
    if (is_new) continue;
    ends.links.reading.warn(
        {ends.links.records.file, lines[v]},
        cited(id) + " and " + cited(problem.nodes[twin->second].id) + " are different nodes",
        "spell them alike if they are one, or settle it with --link-ends id");
    return;
  }
}

}  // namespace

std::optional<int> position_in(std::string_view name) {
  const std::string digits = whole_number_in(name).value_or(std::string(name));
  if (digits.empty() || digits.size() > 9 || !std::ranges::all_of(digits, is_digit))
    return std::nullopt;
  return std::stoi(digits);
}

Ends choose_ends(Fields& links) {
  const Records& records = links.records;
  const std::vector<EndPair> pairs = possible_pairs(links);
  if (pairs.empty())
    records.at_header().fail(
        "a link needs both its ends, and no fields name them: say which with --link-field "
        "from=NAME,to=NAME");
  const auto [fit, from, to] = pairs.front();
  for (auto other = pairs.begin() + 1; other != pairs.end(); ++other) {
    const bool is_rival =
        other->fit.is_doubtful == fit.is_doubtful &&
        (other->fit.rank == fit.rank ||
         (!share_a_name(records, from, to) && share_a_name(records, other->from, other->to)));
    if (!is_rival) continue;
    links.reading.warn(
        records.at_header(),
        fmt::format("the links' ends are taken from {} and {}, not {} and {}", links.cite(from),
                    links.cite(to), links.cite(other->from), links.cite(other->to)),
        "--link-field from=NAME,to=NAME settles it");
    break;
  }
  links.take(from, "from");
  links.take(to, "to");
  return {links, from, to};
}

void join_new_nodes(const Ends& ends, Problem& problem) {
  const Records& records = ends.links.records;
  const bool as_written = ends.links.reading.options.link_ends.has_value();
  NameIndex index(std::ranges::none_of(records.rows, [&](const Records::Row& row) {
    const std::string_view from = row[ends.from];
    const std::string_view to = row[ends.to];
    // A link between "1" and "1.0" shows that they are two.
    return has_fraction(from) || has_fraction(to) || whole_number_in(from) == to ||
           whole_number_in(to) == from;
  }));
  std::vector<long> lines;
  bool mixes_spellings = false;
  add_links(ends, problem, [&](const Where& where, std::string id) {
    const int node = as_written ? index.find_as_written(id) : index.find(id);
    if (node >= 0 && problem.nodes[node].id != id && !std::exchange(mixes_spellings, true))
      ends.links.reading.note(where, cited(id) + " and " + cited(problem.nodes[node].id) +
                                         " are two spellings of one node");
    if (node >= 0) return node;
    if (size_of(problem.nodes) == kMostNodes) where.fail("more than {} nodes", kMostNodes);
    index.add(id, size_of(problem.nodes));
    problem.nodes.push_back({std::move(id)});
    lines.push_back(where.line);
    return size_of(problem.nodes) - 1;
  });
  if (mixes_spellings && index.equates_numbers()) {
    for (Node& node : problem.nodes) node.id = whole_number_in(node.id).value_or(node.id);
  }
  if (!as_written) warn_of_lookalikes(ends, problem, lines);
}

void join_listed_nodes(const Ends& ends, std::optional<int> first_position, Problem& problem) {
  const int count = size_of(problem.nodes);
  NameIndex index;
  for (int v = 0; v < count && !first_position; ++v) index.add(problem.nodes[v].id, v);
  add_links(ends, problem, [&](const Where& where, const std::string& name) {
    const int node =
        first_position ? position_in(name).value_or(-1) - *first_position : index.find(name);
    if (node < 0 || node >= count)
      where.fail("the link's end {} is not among the nodes", cited(name));
    return node;
  });
}

}  // namespace treecast::io
