#include "lp/scaling.hpp"

#include <Eigen/SparseCore>
#include <algorithm>
#include <cmath>

#include "util/containers.hpp"

namespace treecast::lp {
namespace {

using Sparse = Eigen::SparseMatrix<double>;

constexpr int kPasses = 4;
constexpr double kWellScaled = 4;
constexpr double kLargestScale = 0x1p40;

/// For each column of `magnitudes`, 1 / sqrt(least * largest) of its entries times `crossing`.
Eigen::VectorXd geometric_scales(const Sparse& magnitudes, const Eigen::VectorXd& crossing) {
  Eigen::VectorXd scales = Eigen::VectorXd::Ones(magnitudes.cols());
  for (int line = 0; line < magnitudes.cols(); ++line) {
    double least = kInfinity;
    double largest = 0;
    for (Sparse::InnerIterator entry(magnitudes, line); entry; ++entry) {
      least = std::min(least, entry.value() * crossing[entry.row()]);
      largest = std::max(largest, entry.value() * crossing[entry.row()]);
    }
    if (largest > 0) scales[line] = 1 / (std::sqrt(least) * std::sqrt(largest));
  }
  return scales;
}

}  // namespace

double nearest_power_of_two(double number) {
  return std::exp2(std::round(std::log2(std::clamp(number, 1e-150, 1e150))));
}

std::vector<double> column_scales(const Model& model) {
  std::vector<double> scales(model.columns.size(), 1);
  const auto is_near_one = [](const Entry& entry) {
    return entry.value == 0 ||
           (std::abs(entry.value) <= kWellScaled && std::abs(entry.value) >= 1 / kWellScaled);
  };
  if (std::ranges::all_of(model.rows, [&](const Row& row) {
        return std::ranges::all_of(row.entries, is_near_one);
      }))
    return scales;

  std::vector<Eigen::Triplet<double>> triplets;
  for (int i = 0; i < size_of(model.rows); ++i) {
    for (const Entry& entry : model.rows[i].entries) {
      if (entry.value != 0) triplets.emplace_back(i, entry.index, std::abs(entry.value));
    }
  }
  Sparse by_column(size_of(model.rows), size_of(model.columns));
  by_column.setFromTriplets(triplets.begin(), triplets.end());
  const Sparse by_row = by_column.transpose();
  Eigen::VectorXd columns = Eigen::VectorXd::Ones(by_column.cols());
  for (int pass = 0; pass < kPasses; ++pass) {
    columns = geometric_scales(by_column, geometric_scales(by_row, columns));
  }
  for (int j = 0; j < size_of(scales); ++j) {
    // A column shrunk to the size of the tolerance could stray anywhere within its bounds.
    const double range = model.columns[j].upper - model.columns[j].lower;
    const double wanted = range > 0 ? std::min(columns[j], 4 * range) : columns[j];
    scales[j] = nearest_power_of_two(std::clamp(wanted, 1 / kLargestScale, kLargestScale));
  }
  return scales;
}

double equilibrating_scale(const std::vector<Entry>& entries) {
  double largest = 0;
  for (const Entry& entry : entries) largest = std::max(largest, std::abs(entry.value));
  if (largest == 0 || (largest >= 1 && largest <= 2)) return 1;
  return nearest_power_of_two(1 / largest);
}

}  // namespace treecast::lp
