#include "report/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace treecast::report {
namespace {

size_t width_of(std::string_view text) {
  return std::ranges::count_if(
      text, [](char c) { return (static_cast<unsigned char>(c) & 0xC0U) != 0x80; });
}

}  // namespace

std::string number(std::optional<double> value, int digits) {
  if (!value) return "-";
  const bool in_full = std::abs(*value) < 1e15 &&
                       (*value == std::floor(*value) || std::abs(*value) >= std::pow(10, digits));
  return in_full ? fmt::format("{:.0f}", *value + 0.0) : fmt::format("{:.{}g}", *value, digits);
}

std::string gap(std::optional<double> bound, std::optional<double> best) {
  if (!bound || !best || (*best == 0 && *bound != 0)) return "-";
  return fmt::format("{:.2f}%", *best == *bound ? 0 : 100 * std::abs((*best - *bound) / *best));
}

std::string percent(std::optional<double> share) {
  return share ? fmt::format("{:.2f}%", 100 * *share) : "-";
}

std::string counted(long count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string printable(std::string_view text) {
  std::string shown(text);
  std::ranges::replace_if(
      shown, [](char c) { return static_cast<unsigned char>(c) < ' ' || c == '\x7F'; }, '?');
  return shown;
}

std::string known_as(const Node& node) {
  return node.label.empty() || node.label == node.id ? node.id : node.id + " (" + node.label + ")";
}

Names::Names(const Problem& problem) {
  for (const Node& node : problem.nodes) {
    if (!node.label.empty()) labelled_[node.id] = known_as(node);
  }
}

const std::string& Names::operator()(const std::string& id) const {
  const auto found = labelled_.find(id);
  return found == labelled_.end() ? id : found->second;
}

std::string power_setting(const Problem& problem, double power, int digits) {
  const std::string& unit = problem.power_unit;
  if (!unit.starts_with("dB")) return number(power, digits) + (unit.empty() ? "" : " " + unit);
  if (power == 0) return "0 mW";
  // A setting that is rounded down would not reach.
  const double decibels = 10 * std::log10(power) - (unit == "dBW" ? 30 : 0);
  return number(std::ceil(decibels * 1e4 - 1e-4) / 1e4) + " " + unit;
}

const char* objective_name(const Problem& problem) {
  const auto is_priced = [](const Node& node) { return node.cost > 0 || node.prize > 0; };
  return problem.wireless && std::ranges::none_of(problem.nodes, is_priced) ? "power" : "cost";
}

const char* measure_name(LimitKind kind) {
  return kind == LimitKind::delay         ? "delay"
         : kind == LimitKind::reliability ? "reliability"
                                          : "hops";
}

void Table::add(std::vector<std::string> row) {
  for (std::string& cell : row) cell = printable(cell);
  rows_.push_back(std::move(row));
}

std::string Table::text() const {
  std::vector<size_t> widths(alignment_.size(), 0);
  for (const std::vector<std::string>& row : rows_) {
    for (size_t k = 0; k < row.size(); ++k) widths[k] = std::max(widths[k], width_of(row[k]));
  }
  std::string text;
  for (const std::vector<std::string>& row : rows_) {
    for (size_t k = 0; k < row.size(); ++k) {
      const std::string padding(widths[k] - width_of(row[k]), ' ');
      text += "  " + (alignment_[k] == '>' ? padding + row[k] : row[k] + padding);
    }
    text.erase(text.find_last_not_of(' ') + 1);
    text += '\n';
  }
  return text;
}

}  // namespace treecast::report
