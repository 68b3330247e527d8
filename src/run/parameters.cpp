#include "run/parameters.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <type_traits>
#include <unordered_map>

#include "treecast/error.hpp"
#include "treecast/options.hpp"

namespace treecast {
namespace {
namespace table {

/// None where the parameter has no effect.
using Default = std::optional<double>;
using Defaults = std::array<Default, kProblemKindNames.size()>;

constexpr Defaults by_kind(Default wired, Default wired_limit, Default wireless,
                           Default wireless_limit, Default other = {}) {
  return {wired, wired_limit, wireless, wireless_limit, other};
}
constexpr Defaults by_medium(Default wired, Default wireless, Default other = {}) {
  return by_kind(wired, wired, wireless, wireless, other);
}
constexpr Defaults all(double value) { return by_medium(value, value, value); }
constexpr Defaults networks(double value) { return by_medium(value, value); }
constexpr Defaults any_wired(double value) { return by_medium(value, {}); }
constexpr Defaults any_wireless(double value) { return by_medium({}, value); }
constexpr Defaults limited(double value) { return by_kind({}, value, {}, value); }
constexpr Defaults unlimited(double value) { return by_kind(value, {}, value, {}); }
/// For the kinds whose cut loop may be stabilised and estimated.
constexpr Defaults stabilised(double wired, double wireless) {
  return by_kind(wired, wired, {}, wireless);
}
constexpr Defaults stabilised(double value) { return stabilised(value, value); }
constexpr Defaults only(ProblemKind kind, double value) {
  Defaults defaults;
  defaults[static_cast<int>(kind)] = Default(value);
  return defaults;
}

struct Row {
  const char* name;
  double least;
  double most;
  bool is_whole;
  Defaults defaults;
  const char* help;
  void (*assign)(Parameters&, double);
};

using enum ProblemKind;

#define TREECAST_ROW(field, type, name, least, most, defaults, help) \
  Row{name,                                                          \
      least,                                                         \
      most,                                                          \
      std::is_integral_v<type>,                                      \
      defaults,                                                      \
      help,                                                          \
      [](Parameters& values, double value) { values.field = static_cast<type>(value); }},
constexpr std::array kRows{TREECAST_PARAMETERS(TREECAST_ROW)};
#undef TREECAST_ROW

}  // namespace table
}  // namespace

Parameters::Parameters(ProblemKind kind) : kind_(kind) {
  for (const table::Row& row : table::kRows) {
    if (const table::Default value = row.defaults[static_cast<int>(kind)])
      row.assign(*this, *value);
  }
}

void Parameters::set(const std::string& name, double value) {
  static const auto kByName = [] {
    std::unordered_map<std::string_view, const table::Row*> rows;
    for (const table::Row& one : table::kRows) rows.emplace(one.name, &one);
    return rows;
  }();
  const auto found = kByName.find(name);
  if (found == kByName.end())
    throw InputError("there is no parameter '" + name + "'; `treecast parameters` lists them");
  const table::Row* const row = found->second;
  if (!(value >= row->least && value <= row->most) ||
      (row->is_whole && value != std::floor(value))) {
    throw InputError(fmt::format("the parameter '{}' must be a {}number from {:g} to {:g}, not {}",
                                 name, row->is_whole ? "whole " : "", row->least, row->most,
                                 value));
  }
  if (row->defaults[static_cast<int>(kind_)]) row->assign(*this, value);
}

std::vector<std::string> problem_kinds() {
  return {kProblemKindNames.begin(), kProblemKindNames.end()};
}

std::vector<ParameterInfo> parameters() {
  std::vector<ParameterInfo> list;
  list.reserve(table::kRows.size());
  for (const table::Row& row : table::kRows) {
    list.push_back({row.name,
                    row.least,
                    row.most,
                    row.is_whole,
                    {row.defaults.begin(), row.defaults.end()},
                    row.help});
  }
  return list;
}

}  // namespace treecast
