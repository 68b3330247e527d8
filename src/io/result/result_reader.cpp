#include <cmath>

#include <algorithm>
#include "io/text/bytes.hpp"
#include "io/text/json.hpp"
#include "io/text/lines.hpp"
#include "treecast/files.hpp"

namespace treecast {
namespace {

using io::ParsedJson;

/// An id may be written as a whole number.
bool is_text(const ParsedJson& value) { return value.is_string() || value.is_number_integer(); }
using io::text_of;

/// Reads an object's members, and names the one that is wrong.
class Members {
 public:
  Members(const ParsedJson& object, std::string place) : object_(object), place_(std::move(place)) {
    if (!object.is_object()) throw InputError(place_ + " must be an object");
  }

  const ParsedJson* find(const char* key) const {
    const auto found = object_.find(key);
    return found == object_.end() || found->is_null() ? nullptr : &*found;
  }
  InputError wrong(const char* key, std::string_view wanted) const {
    return InputError(fmt::format("{}: \"{}\" must be {}", place_, key, wanted));
  }
  std::optional<double> number(const char* key) const {
    const ParsedJson* value = find(key);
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
  bool is_true(const char* key) const { return find(key) != nullptr && *find(key) == true; }
  std::string text(const char* key) const {
    const ParsedJson* value = find(key);
    if (value == nullptr || !is_text(*value)) throw wrong(key, "a string");
    return text_of(*value);
  }
  std::optional<std::vector<std::string>> texts(const char* key) const {
    const ParsedJson* list = find(key);
    if (list == nullptr) return std::nullopt;
    if (!list->is_array() || !std::ranges::all_of(*list, is_text))
      throw wrong(key, "a list of strings");
    std::vector<std::string> items;
    std::ranges::transform(*list, std::back_inserter(items), text_of);
    return items;
  }
  template <class Use>
  void each(const char* key, Use use) const {
    const ParsedJson* list = find(key);
    if (list == nullptr) return;
    if (!list->is_array()) throw wrong(key, "a list");
    for (size_t k = 0; k < list->size(); ++k)
      use(Members((*list)[k], fmt::format("{}: {}[{}]", place_, key, k)));
  }

 private:
  const ParsedJson& object_;
  std::string place_;
};

Status status_of(const Members& members) {
  const std::string name = members.text("status");
  for (int code = 0; code <= static_cast<int>(Status::interrupted); ++code) {
    if (to_string(static_cast<Status>(code)) == name) return static_cast<Status>(code);
  }
  throw members.wrong("status", "a status such as \"optimal\", not " + io::cited(name));
}

template <class Value>
Value list_of(const ParsedJson& json, const std::string& what) {
  try {
    return json.get<Value>();
  } catch (const ParsedJson::exception&) {
    throw InputError(what + " is not a list of the right form");
  }
}

/// From a position that counts from 1. One out of range stays so, for the checker to reject.
int from_zero(double position) {
  return position >= 1 && position <= 1e9 && position == std::floor(position)
             ? static_cast<int>(position) - 1
             : -1;
}

Certificate::Case case_of(const Members& members, const std::string& name) {
  const auto* const kind = std::ranges::find(io::kCaseKinds, members.text("kind"));
  if (kind == io::kCaseKinds.end())
    throw members.wrong("kind", "power, node, link, bound or empty");
  Certificate::Case read{static_cast<Certificate::Case::Kind>(kind - io::kCaseKinds.begin()),
                         from_zero(members.number("node").value_or(1)),
                         from_zero(members.number("link").value_or(1)),
                         members.number("power").value_or(0)};
  if (const ParsedJson* list = members.find("multipliers")) {
    for (const auto& [row, value] :
         list_of<std::vector<std::pair<double, double>>>(*list, name + ": multipliers")) {
      read.multipliers.push_back({from_zero(row), value});
    }
  }
  return read;
}

Certificate certificate_of(const Members& members, const std::string& name) {
  Certificate certificate{*members.number("certified_bound")};
  if (const ParsedJson* rows = members.find("certificate_rows")) {
    for (const auto& row : list_of<std::vector<std::vector<std::vector<double>>>>(
             *rows, name + ": certificate_rows")) {
      Certificate::Row& sets = certificate.rows.emplace_back();
      for (const std::vector<double>& set : row)
        std::ranges::transform(set, std::back_inserter(sets.emplace_back()), from_zero);
    }
  }
  members.each("certificate_cases",
               [&](const Members& one) { certificate.cases.push_back(case_of(one, name)); });
  return certificate;
}

}  // namespace

Result parse_result(std::string bytes, const std::string& name) {
  const ParsedJson json = io::parse_json(io::decode(std::move(bytes), name).content, name);
  const Members members(json, name);
  const int format = members.whole<int>("format").value_or(io::kResultFormat);
  if (format != io::kResultFormat) {
    throw InputError(
        fmt::format("{}: result format {} is not one that this version reads (it reads {})", name,
                    format, io::kResultFormat));
  }
  Result result{status_of(members),
                members.number("objective"),
                members.number("lower_bound"),
                members.number("root_bound"),
                members.whole<std::int64_t>("nodes").value_or(0),
                members.number("seconds").value_or(0)};
  members.each("tree", [&](const Members& arc) {
    result.tree.push_back(
        {arc.text("from"), arc.text("to"), arc.whole<int>("edge"), arc.is_true("service")});
  });
  members.each("powers", [&](const Members& entry) {
    const std::optional<double> power = entry.number("power");
    if (!power) throw entry.wrong("power", "a number");
    result.powers.push_back({entry.text("node"), *power});
  });
  result.skipped = members.texts("skipped");
  if (members.find("root") != nullptr) result.root = members.text("root");
  if (members.find("method") != nullptr) result.method = members.text("method");
  result.iterations = members.whole<std::int64_t>("iterations").value_or(0);
  result.rows = members.whole<int>("rows").value_or(0);
  result.columns = members.whole<int>("columns").value_or(0);
  if (const ParsedJson* counts = members.find("counts")) {
    const Members each(*counts, name + ": counts");
    for (const auto& [key, value] : counts->items())
      result.counts.emplace_back(key, each.whole<std::int64_t>(key.c_str()).value_or(0));
  }
  members.each("unserved", [&](const Members& entry) {
    result.unserved.push_back({entry.text("node"), entry.number("best_possible"),
                               entry.number("limit"),
                               entry.texts("blocked_by").value_or(std::vector<std::string>())});
  });
  result.feasible_limit = members.number("feasible_limit");
  if (const ParsedJson* warnings = members.find("warnings"))
    result.warnings = list_of<std::vector<std::string>>(*warnings, name + ": warnings");
  if (members.number("certified_bound")) result.certificate = certificate_of(members, name);
  return result;
}

Result read_result(const std::string& path) {
  return parse_result(io::read_bytes(path), io::display_name(path));
}

}  // namespace treecast
