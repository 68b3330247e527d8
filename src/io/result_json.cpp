#include <cmath>

#include "io/bytes.hpp"
#include "io/json.hpp"
#include "io/lines.hpp"
#include "treecast/files.hpp"

namespace treecast {
namespace {

using io::Json;
using io::json_number;

constexpr int kFormat = 1;

template <class AnyResult>
Json common_keys(const AnyResult& result, const char* bound_key, std::optional<double> bound) {
  return {{"format", kFormat},
          {"status", to_string(result.status)},
          {"objective", json_number(result.objective)},
          {bound_key, json_number(bound)},
          {"root_bound", json_number(result.root_bound)},
          {"nodes", result.nodes},
          {"seconds", std::round(result.seconds * 1e6) / 1e6}};
}

/// Reads an object's members, and names the one that is wrong.
class Members {
 public:
  Members(const Json& object, std::string place) : object_(object), place_(std::move(place)) {
    if (!object.is_object()) throw InputError(place_ + " must be an object");
  }

  const Json* find(const char* key) const {
    const auto found = object_.find(key);
    return found == object_.end() || found->is_null() ? nullptr : &*found;
  }
  InputError wrong(const char* key, std::string_view wanted) const {
    return InputError(fmt::format("{}: \"{}\" must be {}", place_, key, wanted));
  }
  std::optional<double> number(const char* key) const {
    const Json* value = find(key);
    if (value != nullptr && !value->is_number()) throw wrong(key, "a number");
    return value == nullptr ? std::nullopt : std::optional(value->get<double>());
  }
  template <class Integer>
  std::optional<Integer> whole(const char* key) const {
    const std::optional<double> value = number(key);
    if (!value) return std::nullopt;
    if (*value != std::floor(*value) ||
        std::abs(*value) >= static_cast<double>(std::numeric_limits<Integer>::max())) {
      throw wrong(key, "a whole number");
    }
    return static_cast<Integer>(*value);
  }
  std::string text(const char* key) const {
    const Json* value = find(key);
    if (value == nullptr || !(value->is_string() || value->is_number_integer()))
      throw wrong(key, "a string");
    return value->is_string() ? value->get<std::string>() : value->dump();
  }
  template <class Use>
  void each(const char* key, Use use) const {
    const Json* list = find(key);
    if (list == nullptr) return;
    if (!list->is_array()) throw wrong(key, "a list");
    for (size_t k = 0; k < list->size(); ++k)
      use(Members((*list)[k], fmt::format("{}: {}[{}]", place_, key, k)));
  }

 private:
  const Json& object_;
  std::string place_;
};

Status status_of(const Members& members) {
  const std::string name = members.text("status");
  for (int code = 0; code <= static_cast<int>(Status::interrupted); ++code) {
    if (to_string(static_cast<Status>(code)) == name) return static_cast<Status>(code);
  }
  throw members.wrong("status", "a status such as \"optimal\", not " + io::quoted(name));
}

}  // namespace

std::string to_json(const Result& result) {
  Json json = common_keys(result, "lower_bound", result.lower_bound);
  json["tree"] = Json::array();
  for (const TreeArc& arc : result.tree) {
    json["tree"].push_back({{"from", arc.from}, {"to", arc.to}});
    if (arc.edge) json["tree"].back()["edge"] = *arc.edge;
  }
  json["powers"] = Json::array();
  for (const Power& entry : result.powers)
    json["powers"].push_back({{"node", entry.node}, {"power", json_number(entry.power)}});
  json["method"] = result.method;
  json["iterations"] = result.iterations;
  json["rows"] = result.rows;
  json["columns"] = result.columns;
  json["counts"] = Json::object();
  for (const auto& [name, count] : result.counts) json["counts"][name] = count;
  for (const Unserved& entry : result.unserved) {
    json["unserved"].push_back({{"node", entry.node},
                                {"best_possible", json_number(entry.best_possible)},
                                {"limit", json_number(entry.limit)}});
  }
  if (result.status == Status::infeasible)
    json["feasible_limit"] = json_number(result.feasible_limit);
  return io::json_text(json);
}

Result parse_result(std::string bytes, const std::string& name) {
  const Json json = io::parse_json(io::decode(std::move(bytes), name).content, name);
  const Members members(json, name);
  const int format = members.whole<int>("format").value_or(kFormat);
  if (format != kFormat) {
    throw InputError(
        fmt::format("{}: result format {} is not one that this version reads (it reads {})", name,
                    format, kFormat));
  }
  Result result{status_of(members),
                members.number("objective"),
                members.number("lower_bound"),
                members.number("root_bound"),
                members.whole<std::int64_t>("nodes").value_or(0),
                members.number("seconds").value_or(0)};
  members.each("tree", [&](const Members& arc) {
    result.tree.push_back({arc.text("from"), arc.text("to"), arc.whole<int>("edge")});
  });
  members.each("powers", [&](const Members& entry) {
    const std::optional<double> power = entry.number("power");
    if (!power) throw entry.wrong("power", "a number");
    result.powers.push_back({entry.text("node"), *power});
  });
  if (members.find("method") != nullptr) result.method = members.text("method");
  result.iterations = members.whole<std::int64_t>("iterations").value_or(0);
  result.rows = members.whole<int>("rows").value_or(0);
  result.columns = members.whole<int>("columns").value_or(0);
  if (const Json* counts = members.find("counts")) {
    const Members each(*counts, name + ": counts");
    for (const auto& [key, value] : counts->items())
      result.counts.emplace_back(key, each.whole<std::int64_t>(key.c_str()).value_or(0));
  }
  members.each("unserved", [&](const Members& entry) {
    result.unserved.push_back(
        {entry.text("node"), entry.number("best_possible"), entry.number("limit")});
  });
  result.feasible_limit = members.number("feasible_limit");
  return result;
}

Result read_result(const std::string& path) {
  return parse_result(io::read_bytes(path), io::display_name(path));
}

std::string to_json(const mip::Result& result, const mip::Model& model) {
  // When maximising, the solution is the lower bound and the proof gives the upper.
  Json json = common_keys(result, "lower_bound", model.maximise ? result.objective : result.bound);
  json["upper_bound"] = json_number(model.maximise ? result.bound : result.objective);
  json["iterations"] = result.iterations;
  Json values = Json::array();
  for (size_t j = 0; j < result.values.size(); ++j) {
    if (result.values[j] == 0) continue;
    values.push_back({{"column", j < model.column_names.size() ? model.column_names[j]
                                                               : fmt::format("C{}", j + 1)},
                      {"value", json_number(result.values[j])}});
  }
  json["values"] = std::move(values);
  return io::json_text(json);
}

}  // namespace treecast
