#pragma once

#include <vector>

#include "treecast/lp.hpp"

namespace treecast::lp {

// Every scale is a power of two, so scaling rounds nothing and the scaled LP *is* the given one.

/// The power of two nearest to a positive number.
double nearest_power_of_two(double number);

/// Column scales from passes that bring each row's and column's geometric mean to 1. All are 1 if
/// the coefficients are already of one size.
std::vector<double> column_scales(const Model& model);

/// The scale that brings a line's largest entry near 1; 1 if it is near enough.
double equilibrating_scale(const std::vector<Entry>& entries);

}  // namespace treecast::lp
