#pragma once

#include <cmath>

#include "treecast/problem.hpp"

namespace treecast {

inline constexpr double kEarthRadiusKm = 6371.0088;

/// Between two longitudes (x) and latitudes (y).
double great_circle_km(const Position& a, const Position& b);

/// Between two nodes that have positions: along the great circle in km, or in a straight line.
double squared_distance(const Problem& problem, int from, int to);

inline double distance(const Problem& problem, int from, int to) {
  return std::sqrt(squared_distance(problem, from, to));
}

/// What a layout's link needs, before any power level rounds it up.
inline double power_for(const Problem& layout, double squared_length) {
  return layout.reference_power *
         (layout.kappa == 2 ? squared_length : std::pow(squared_length, layout.kappa / 2));
}

/// Keeps the solver a hair inside the tolerance, so that rounding never takes it past the verifier.
inline constexpr double kSliver = 1e-4 * kLimitTolerance;
inline constexpr double kSolverTolerance = kLimitTolerance - kSliver;

/// Whether the problem's radio range, if it has one, allows a link between the two.
inline bool in_range(const Problem& problem, int from, int to) {
  return !problem.max_range ||
         distance(problem, from, to) <= *problem.max_range * (1 + kSolverTolerance);
}

}  // namespace treecast
