#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "treecast/problem.hpp"

namespace treecast::report {

/// Up to `digits` significant digits, whole numbers in full; "-" for none.
std::string number(std::optional<double> value, int digits = 10);
/// The distance from the bound to the best, as a percentage of the best; "-" without both.
std::string gap(std::optional<double> bound, std::optional<double> best);
/// A share as a percentage; "-" for none.
std::string percent(std::optional<double> share);
/// "1 node", "2 nodes".
std::string counted(long count, std::string_view noun);
/// Users' text with its control characters replaced, so that it cannot steer a terminal.
std::string printable(std::string_view text);
/// A node as people know it: its id, and its label if it has another.
std::string known_as(const Node& node);
/// A power in the user's own unit, such as "-5 dBm".
std::string power_setting(const Problem& problem, double power, int digits = 10);
/// What the objective is the total of: "power" or "cost".
const char* objective_name(const Problem& problem);
/// What `Route::value` measures: "delay", "reliability" or "hops".
const char* measure_name(LimitKind kind);

/// `known_as` for the ids of a result. The problem must outlive it.
class Names {
 public:
  explicit Names(const Problem& problem);

  const std::string& operator()(const std::string& id) const;

 private:
  std::map<std::string_view, std::string> labelled_;
};

/// Columns of text. `alignment` has '<' or '>' for each.
class Table {
 public:
  Table(std::string alignment, std::vector<std::string> header) : alignment_(std::move(alignment)) {
    add(std::move(header));
  }

  void add(std::vector<std::string> row);
  std::string text() const;

 private:
  std::string alignment_;
  std::vector<std::vector<std::string>> rows_;
};

}  // namespace treecast::report
