// A field called "role" is taken at its word. One called "type" or "kind" more often holds kinds of
// device, some of which, as "router" and "gateway", sound like roles.

#include "io/network/role_field.hpp"

#include <algorithm>
#include <map>

#include "io/network/numerals.hpp"
#include "util/containers.hpp"

namespace treecast::io {
namespace {

/// A `member` is in the network to be served, unless others are named as the destinations.
enum class Role { blank, source, destination, relay, member, unknown };

constexpr std::string_view kWordsForDevices =
    "gateway router sink sender receiver other none s d t r";

Role role_of(std::string_view cell, bool is_role_field) {
  const std::string word = cell == "-" ? "none" : letters_of(cell);
  if (is_among(word, "source src s gateway root sender origin")) return Role::source;
  if (is_among(word, "destination dest dst d terminal t target receiver sink"))
    return Role::destination;
  if (is_among(word, "relay r router steiner optional none other")) return Role::relay;
  if (is_missing(cell)) return Role::blank;
  if (!is_role_field) return Role::unknown;
  if (suggests_source(word) || is_among(word, "transmitter quelle")) return Role::source;
  if (is_among(word, "customer client subscriber demand required ziel")) return Role::destination;
  if (is_among(word,
               "repeater junction transit nonmember steinernode relaynode nonterminal relais"))
    return Role::relay;
  return is_among(word, "sensor mote node sensornode enddevice") ? Role::member : Role::unknown;
}

class RoleReader {
 public:
  RoleReader(Fields& nodes, int field, Terminals& terminals)
      : nodes_(nodes),
        records_(nodes.records),
        flags_(nodes.reading.options.overrides),
        field_(field),
        is_sure_(nodes.stated(Meaning::role) ||
                 !nodes.name(field).fit(Meaning::role).value_or(Fit{0, true}).is_doubtful),
        terminals_(terminals) {
    for (int v = 0; v < size_of(records_.rows); ++v) with_[role_of(cell(v), is_sure_)].push_back(v);
  }

  /// Whether the field holds roles.
  bool read() {
    const bool has_terminals = has(Role::source) || has(Role::destination);
    if (!is_sure_ && !has_terminals &&
        (!has(Role::relay) || has(Role::unknown) || !has(Role::blank))) {
      doubt_device_types(false);
      return false;
    }
    nodes_.take(field_, "role");
    terminals_.destinations = with_[Role::destination];
    terminals_.relays = with_[Role::relay];
    if (has(Role::source)) read_source();
    if (is_sink_the_source()) read_sink();
    if (!flags_.destinations) doubt_destinations();
    if (!is_sure_ && terminals_.destinations.empty()) doubt_device_types(true);
    return true;
  }

 private:
  std::string_view cell(int node) const { return records_.rows[node][field_]; }
  bool has(Role role) { return !with_[role].empty(); }
  void warn(int node, const std::string& cause, const std::string& remedy) const {
    nodes_.reading.warn(records_.at(records_.rows[node]), cause, remedy);
  }

  /// With `is_in_use`, the other words of the field are taken for roles.
  void doubt_device_types(bool is_in_use) const {
    for (int v = 0; v < size_of(records_.rows) && !flags_.destinations; ++v) {
      const Role role = role_of(cell(v), true);
      const bool sounds_like_role = (role == Role::relay || role == Role::destination) &&
                                    !is_among(letters_of(cell(v)), kWordsForDevices) &&
                                    cell(v) != "-";
      if (!sounds_like_role || (is_in_use && role_of(cell(v), false) != Role::unknown)) continue;
      return warn(v,
                  fmt::format("{} in {} is read as a type of device, not as a role, and does not "
                              "choose the destinations",
                              cited(cell(v)), nodes_.cite(field_)),
                  nodes_.state_or_ignore(Meaning::role, field_));
    }
  }

  void read_source() {
    const std::vector<int>& sources = with_[Role::source];
    terminals_.sources = sources;
    if (sources.size() == 1 || is_sure_ || letters_of(cell(sources[1])) == "source") return;
    terminals_.sources.resize(1);
    if (flags_.source) return;
    warn(sources[1],
         fmt::format("{} is {} here too, and only the node of line {} is the source",
                     nodes_.cite(field_), cited(cell(sources[1])),
                     records_.rows[sources.front()].line),
         nodes_.flag_for(Meaning::role, field_) +
             " makes all of them sources, and --source or --sources settles it too");
  }

  /// In a sensor network, the sink is the base station: the root of the tree, not its one leaf.
  bool is_sink_the_source() {
    const std::vector<int>& sinks = with_[Role::destination];
    return !has(Role::source) && !flags_.source && sinks.size() == 1 &&
           letters_of(cell(sinks[0])) == "sink" &&
           (sinks[0] == 0 || has(Role::unknown) || has(Role::member));
  }

  void read_sink() {
    terminals_.sources = std::exchange(terminals_.destinations, {});
    const int sink = terminals_.sources.front();
    if (sink == 0 && flags_.destinations) return;
    warn(
        sink,
        fmt::format(
            "the one node whose {} is {} is taken for the source, and not for the only destination",
            nodes_.cite(field_), cited(cell(sink))),
        "--source and --destinations settle it");
  }

  void doubt_destinations() {
    const bool has_named = std::ranges::any_of(terminals_.destinations, [&](int node) {
      return !flags_.source || terminals_.destinations.size() > 1 || !suggests_source(cell(node));
    });
    const std::string remedy =
        fmt::format("--destinations or {} settles it", nodes_.flag_to_ignore(field_));
    for (const Role role : {Role::unknown, Role::member}) {
      if (!has(role) || !(has_named || (is_sure_ && role == Role::unknown))) continue;
      const int node = with_[role].front();
      return warn(
          node,
          fmt::format("{} in {} is no role, so such nodes are taken for {}", cited(cell(node)),
                      nodes_.cite(field_), has_named ? "relays" : "destinations"),
          remedy);
    }
    for (int v = 0; v < size_of(records_.rows) && !is_sure_; ++v) {
      const Role role = role_of(cell(v), false);
      if (role == Role::source ||
          (!terminals_.sources.empty() && v == terminals_.sources.front()) ||
          !is_among(letters_of(cell(v)), kWordsForDevices))
        continue;
      if (role == Role::destination
              ? !has_named
              : !has_named && with_[Role::relay].size() + 1 == records_.rows.size())
        continue;
      return warn(
          v,
          fmt::format("{} in {} could be a type of device, and is taken for the role of a {}",
                      cited(cell(v)), nodes_.cite(field_),
                      role == Role::relay ? "relay" : "destination"),
          nodes_.state_or_ignore(Meaning::role, field_));
    }
  }

  Fields& nodes_;
  const Records& records_;
  const Overrides& flags_;
  int field_;
  bool is_sure_;
  Terminals& terminals_;
  std::map<Role, std::vector<int>> with_;
};

/// Whatever its name, a field of nothing but unmistakable roles holds roles. If it has other words
/// too, it gets a warning.
bool spells_out_roles(const Fields& nodes, int field) {
  bool has_role = false;
  bool has_others = false;
  for (const Records::Row& row : nodes.records.rows) {
    const std::string word = letters_of(row[field]);
    has_role = has_role || is_among(word, "source destination terminal");
    has_others = has_others || !(is_missing(row[field]) ||
                                 is_among(word, "source root destination terminal relay steiner"));
  }
  const Overrides& flags = nodes.reading.options.overrides;
  if (has_role && has_others && !(flags.source && flags.destinations)) {
    nodes.reading.warn(nodes.records.at_header(),
                       nodes.cite(field) + " names some roles among other types, and is skipped",
                       nodes.state_or_ignore(Meaning::role, field));
  }
  return has_role && !has_others;
}

}  // namespace

void read_role_field(Fields& nodes, Terminals& terminals) {
  for (const int field : nodes.candidates(Meaning::role)) {
    if (nodes.has_value(field) && RoleReader(nodes, field, terminals).read()) return;
  }
  for (const int field : nodes.stated(Meaning::role) ? std::vector<int>() : nodes.free_fields()) {
    const FieldName& name = nodes.name(field);
    if (name.is_styling() || name.fit(Meaning::role)) continue;
    if (spells_out_roles(nodes, field) && RoleReader(nodes, field, terminals).read()) return;
  }
}

}  // namespace treecast::io
