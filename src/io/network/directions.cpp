#include "io/network/directions.hpp"

#include <algorithm>
#include <tuple>

#include "io/network/numerals.hpp"
#include "io/network/yes_or_no.hpp"
#include "util/containers.hpp"

namespace treecast::io {
namespace {

enum class Way { both, forward, backward };

/// By a word that says it whatever the field's name.
std::optional<Way> way_named(std::string_view cell) {
  if (is_among(cell, "-> --> => > →")) return Way::forward;
  if (is_among(cell, "<- <-- <= < ←")) return Way::backward;
  if (is_among(cell, "<-> <--> <=> <> ↔")) return Way::both;
  const std::string word = letters_of(cell);
  if (is_among(word, "oneway directed unidirectional uni simplex forward fwd")) return Way::forward;
  if (is_among(word, "reverse reversed backward backwards")) return Way::backward;
  if (is_among(
          word,
          "both bothways twoway bi undirected bidirectional mutual duplex reversible alternating"))
    return Way::both;
  return std::nullopt;
}

class WayField {
 public:
  WayField(const Fields& links, int field, Meaning meaning)
      : is_inverted_(meaning == Meaning::two_way),
        takes_only_words_(links.is_doubtful(field, meaning) &&
                          links.name(field).leaf().ends_with("type")),
        has_b_(std::ranges::any_of(links.records.rows,
                                   [&](const Records::Row& row) { return row[field] == "B"; })) {}

  std::optional<Way> operator()(std::string_view cell) const {
    if (const std::optional<Way> way = way_named(cell); way || takes_only_words_) return way;
    // Street maps' shapefiles write F for forward, T for backward and B for both.
    if (has_b_ && is_among(cell, "B F T"))
      return cell == "B" ? Way::both : cell == "F" ? Way::forward : Way::backward;
    if (const std::optional<bool> yes = yes_or_no(cell))
      return *yes == is_inverted_ ? Way::both : Way::forward;
    if (is_inverted_) return std::nullopt;
    const std::string word = lower_case(cell);
    if (is_among(word, "-1 -1.0 tf")) return Way::backward;
    if (word == "from") return Way::backward;
    if (letters_of(word) == "tofrom") return Way::both;
    if (word == "ft" || word == "to") return Way::forward;
    return is_among(word, "2 unknown") ? std::optional(Way::both) : std::nullopt;
  }

 private:
  bool is_inverted_;
  bool takes_only_words_;  ///< Gephi's "Type" does, and a "type" of 1 is a kind of link.
  bool has_b_;
};

/// Fills in the ways that the field states, and says whether it is about direction at all.
bool read_ways(Fields& links, int field, Meaning meaning, std::vector<std::optional<Way>>& ways) {
  const Records& records = links.records;
  const WayField way_of(links, field, meaning);
  const auto is_known = [&](const Records::Row& row) { return way_of(row[field]).has_value(); };
  const auto stranger = std::ranges::find_if(records.rows, [&](const Records::Row& row) {
    return !is_missing(row[field]) && !is_known(row);
  });
  const bool has_known = std::ranges::any_of(records.rows, is_known);
  if (stranger != records.rows.end() && links.is_doubtful(field, meaning)) {
    if (has_known || links.name(field).leaf().starts_with("dir")) {
      links.reading.warn(
          records.at(*stranger),
          fmt::format("{} is no direction of a link, so {} is skipped", cited((*stranger)[field]),
                      links.cite(field)),
          "write 'one way' or 'both', or settle it with " + links.flag_to_ignore(field));
    }
    return false;
  }
  if (stranger != records.rows.end())
    records.at(*stranger).fail("{} must be yes or no, not {}; {} skips it", links.cite(field),
                               cited((*stranger)[field]), links.flag_to_ignore(field));
  if (!has_known) return false;
  for (int k = 0; k < size_of(ways); ++k) ways[k] = way_of(records.rows[k][field]);
  links.take(field, name_of(meaning));
  return true;
}

/// Whatever its name, a field that says nothing but "one way" and "two way" is about direction.
bool spells_out_ways(const Records& records, int field) {
  bool has_one_way = false;
  for (const Records::Row& row : records.rows) {
    if (row[field].empty()) continue;
    const bool is_one_way = is_among(letters_of(row[field]), "oneway directed unidirectional");
    if (!is_one_way && way_named(row[field]) != Way::both) return false;
    has_one_way = has_one_way || is_one_way;
  }
  return has_one_way;
}

/// A column that only ever says yes may mean no by a blank.
void doubt_blanks(const Fields& links, int field, const std::vector<std::optional<Way>>& ways) {
  const auto blank = std::ranges::find(ways, std::optional<Way>());
  if (blank == ways.end() || std::ranges::count(ways, Way::forward) > 0) return;
  links.reading.warn(links.records.at(links.records.rows[blank - ways.begin()]),
                     links.cite(field) + " is blank, which is not read as no",
                     "write yes or no in each row, or settle it with --direction two-way");
}

bool read_first_way_field(Fields& links, bool is_directed, std::vector<std::optional<Way>>& ways) {
  std::vector<std::pair<int, Meaning>> fields;
  for (const Meaning meaning : {Meaning::directed, Meaning::two_way}) {
    for (const int field : links.candidates(meaning)) fields.emplace_back(field, meaning);
  }
  std::ranges::stable_sort(fields, {}, [&](const auto& one) {
    return std::pair(!links.stated(one.second), links.is_doubtful(one.first, one.second));
  });
  for (const int field :
       links.stated(Meaning::directed) ? std::vector<int>() : links.free_fields()) {
    if (spells_out_ways(links.records, field)) fields.emplace_back(field, Meaning::directed);
  }
  for (const auto& [field, meaning] : fields) {
    if (!read_ways(links, field, meaning, ways)) continue;
    if (meaning == Meaning::two_way && !is_directed) doubt_blanks(links, field, ways);
    return true;
  }
  return false;
}

/// A file that lists links both ways without saying so was likely a directed graph.
void doubt_two_way_links(const Fields& links, const std::vector<TwoCosts>& costs,
                         const Problem& problem) {
  using Key = std::tuple<int, int, double, double, double>;
  const bool can_fail =
      links.reading.need_under(links.reading.options.overrides.min_reliability.has_value()) !=
      Need::never;
  const auto key = [&](int k, bool is_reversed) {
    const Link& link = problem.links[k];
    return Key(is_reversed ? link.to : link.from, is_reversed ? link.from : link.to,
               costs[k].forward.value_or(-1), link.delay, can_fail ? link.reliability : 0);
  };
  std::vector<Key> sorted;
  sorted.reserve(costs.size());
  for (int k = 0; k < size_of(costs); ++k) sorted.push_back(key(k, false));
  std::ranges::sort(sorted);
  int paired = 0;
  std::optional<int> alone;
  std::optional<int> unequal;
  for (int k = 0; k < size_of(costs); ++k) {
    const Link& link = problem.links[k];
    if (link.from == link.to) continue;
    const auto back = std::ranges::lower_bound(sorted, Key(link.to, link.from, -1, 0, 0));
    const bool has_back =
        back != sorted.end() && std::get<0>(*back) == link.to && std::get<1>(*back) == link.from;
    paired += has_back ? 1 : 0;
    if (!has_back && !alone) alone = k;
    if (has_back && !unequal && !std::ranges::binary_search(sorted, key(k, true))) unequal = k;
  }
  if (!unequal && (!alone || 2 * paired < size_of(costs))) return;
  links.reading.warn(
      links.records.at(links.records.rows[unequal.value_or(alone.value_or(0))]),
      fmt::format("{}, as in a directed graph, yet every link is read as going both ways",
                  unequal ? "this link is also listed in reverse, with other numbers"
                          : "most links are also listed in reverse and this one is not"),
      "--direction one-way or two-way settles it");
}

}  // namespace

std::vector<int> apply_costs(const std::vector<TwoCosts>& costs, std::vector<Link>& links) {
  std::vector<int> rows = indices(size_of(costs));
  for (int k = 0; k < size_of(costs); ++k) {
    const auto& [forward, backward] = costs[k];
    Link& link = links[k];
    link.cost = forward.value_or(backward.value_or(0));
    link.directed = forward != backward;
    if (!forward)
      std::tie(link.from, link.to) = std::pair(backward ? link.to : link.from, link.from);
    if (!forward || !backward || !link.directed) continue;
    links.push_back({link.to, link.from, *backward, link.delay, true, link.reliability});
    rows.push_back(k);
  }
  return rows;
}

std::vector<int> read_directions(Fields& links, Costs costs, std::optional<bool> by_format,
                                 Problem& problem) {
  const std::optional<bool> by_flag = links.reading.options.directed;
  std::vector<std::optional<Way>> ways(costs.by_row.size());
  const bool has_field = !by_flag && read_first_way_field(links, by_format == true, ways);
  if (!by_flag && !has_field && !by_format && !costs.has_reverse)
    doubt_two_way_links(links, costs.by_row, problem);
  const bool is_directed = by_flag.value_or(by_format == true && !costs.has_reverse);
  for (size_t k = 0; k < ways.size(); ++k) {
    TwoCosts& own = costs.by_row[k];
    const Way way = ways[k].value_or(is_directed ? Way::forward : Way::both);
    if (way == Way::forward) own.backward.reset();
    if (way == Way::backward) own.forward.reset();
    if (by_flag == false && !own.backward) own.backward = own.forward;
    if (by_flag == false && !own.forward) own.forward = own.backward;
  }
  return apply_costs(costs.by_row, problem.links);
}

}  // namespace treecast::io
