#include "io/network/graph_attributes.hpp"

#include <algorithm>

#include "io/network/field_names.hpp"
#include "io/network/yes_or_no.hpp"
#include "problem/node_names.hpp"

namespace treecast::io {

std::optional<bool> stated_direction(const Listed& listed) {
  if (listed.directed) return listed.directed;
  for (const auto& [name, value] : listed.attributes) {
    const std::string leaf = FieldName(name).leaf();
    if (is_among(leaf, "directed isdirected") && yes_or_no(value)) return yes_or_no(value);
    if (is_among(leaf, "type edgedefault") && is_among(lower_case(value), "directed undirected"))
      return same_word(value, "directed");
  }
  return std::nullopt;
}

bool states_degrees(const Listed& listed) {
  return std::ranges::any_of(listed.attributes, [](const auto& attribute) {
    return FieldName(attribute.first).leaf() == "crs" &&
           is_among(letters_of(attribute.second), "epsg4326 initepsg4326 wgs84");
  });
}

void warn_of_unread_attributes(const Listed& listed, const Where& where, Reading& reading,
                               const Problem& problem) {
  const Overrides& flags = reading.options.overrides;
  const bool has_limit = flags.max_delay || flags.max_hops || flags.min_reliability;
  for (const auto& [name, value] : listed.attributes) {
    const std::string leaf = FieldName(name).leaf();
    // A "source" is as often where the data came from.
    const bool is_source = is_among(leaf, "source root gateway sink") && !flags.source &&
                           NodeFinder(problem).find(value, std::nullopt) != NameIndex::kNone;
    const char* const flag =
        is_source ? "--source"
        : is_among(leaf, "terminals terminalnodes destinations targets receivers") &&
                !flags.destinations
            ? "--terminals"
        : has_limit                                      ? nullptr
        : is_among(leaf, "maxdelay delaybound deadline") ? "--max-delay"
        : is_among(leaf, "maxhops hoplimit")             ? "--max-hops"
        : leaf == "minreliability"                       ? "--min-reliability"
                                                         : nullptr;
    if (flag == nullptr || reading.ignores(name)) continue;
    reading.warn(
        where,
        fmt::format("the graph's attribute {}, which is {}, is skipped", cited(name), cited(value)),
        fmt::format("{} states it, and --ignore-field {} settles it as it is", flag, name));
  }
}

}  // namespace treecast::io
