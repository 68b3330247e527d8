#include "cover/separate/stabiliser.hpp"

#include <algorithm>
#include <numeric>

namespace treecast::cover {

std::vector<double> Stabiliser::next_point(const mip::Context& context) {
  const std::vector<double>& x = context.values();
  if (average_.empty()) average_ = x;
  average_.resize(x.size(), 0);
  std::vector<double> point(x.size());
  const Parameters& parameters = model_.parameters();
  const bool at_root = context.depth() == 0;
  const double weight = at_root ? parameters.average_weight : parameters.node_average_weight;
  const double share = at_root ? parameters.solution_weight : parameters.node_solution_weight;
  for (int j = 0; j < size_of(x); ++j) {
    double& mean = average_[j];
    mean += weight * (x[j] - mean);
    if (mean < parameters.least_average) mean = 0;
    point[j] = is_allowed(context.domain(), ColumnId(j)) ? mean + share * (x[j] - mean) : 0;
  }
  add_cheap_columns(
      context, {parameters.cheap_value, parameters.cheap_cost, parameters.cheap_columns}, point);
  return point;
}

void add_cheap_columns(const mip::Context& context, const CheapColumns& amounts,
                       std::vector<double>& point) {
  // The rest would add under a hundredth of the value, and only enlarge the graph.
  constexpr double kLeastNearness = 0.2;
  const std::vector<double>& x = context.values();
  const double mean_cost =
      context.proof().bound / std::max(std::accumulate(x.begin(), x.end(), 0.0), 1.0);
  double dear = amounts.cost * mean_cost;
  // Columns that were split in this round have no reduced cost yet.
  const std::vector<double>& reduced = context.proof().reduced;
  std::vector<std::pair<double, int>> cheap;
  for (int j = 0; j < size_of(reduced); ++j) {
    if (reduced[j] < dear && is_allowed(context.domain(), ColumnId(j)))
      cheap.emplace_back(std::max(reduced[j], 0.0), j);
  }
  const auto in_use = std::ranges::count_if(x, [](double value) { return value > 0; });
  const double most = amounts.columns * static_cast<double>(in_use);
  if (most < size_of(cheap)) {
    const auto last = cheap.begin() + static_cast<int>(most);
    std::ranges::nth_element(cheap, last);
    dear = last->first;
    cheap.erase(last, cheap.end());
  }
  for (const auto& [cost, j] : cheap) {
    const double nearness = dear > 0 ? 1 - cost / dear : 1;
    if (nearness > kLeastNearness) point[j] += amounts.value * nearness * nearness * nearness;
  }
}

}  // namespace treecast::cover
