#pragma once

#include <cstdint>
#include <optional>

#include "treecast/problem.hpp"

/// Random instances by the thesis's recipes, street grids and radio meshes. A seed gives the same
/// one on every platform. Parameters that make no instance throw `InputError`.
namespace treecast {

/// Section 2.8: nodes on a 10000 × 10000 grid, with a random source and destinations.
struct PowerRecipe {
  int nodes = 20;
  std::optional<int> destinations;  ///< None is a broadcast.
  double kappa = 2;
  std::uint64_t seed = 1;
};

/// Section 4.6.1: nodes on a 5000 × 5000 grid, each working with a probability in [0.85, 0.95].
struct ReliabilityRecipe {
  int nodes = 20;
  std::optional<int> destinations;  ///< None is a broadcast.
  double alpha = 0.7;
  double kappa = 2;
  /// Redraw the source's probability until the instance is feasible.
  bool feasible = true;
  std::uint64_t seed = 1;
};

/// Like SteinLib's B to E: a random connected graph with whole costs from 1 to 10.
struct GraphRecipe {
  int nodes = 50;
  int edges = 100;
  int destinations = 9;
  std::uint64_t seed = 1;
};

/// Section 5.9.1: delays for the links of a graph, and a bound just above the least feasible one.
struct DelayRecipe {
  bool correlated = false;  ///< Each delay is 0.8 to 1.2 times its cost, not 1 to 100.
  double slack = 0.1;       ///< The bound is 1 + slack times the least feasible one.
  std::uint64_t seed = 1;
};

/// A square grid with a fifth of its streets missing, the source in the middle, and a delay bound.
/// A street's delay is its length, 400 to 1600. Half cost as much, and the rest 1.5 or 2.5 times
/// that.
struct StreetsRecipe {
  int nodes = 400;                  ///< If it is no square, the last row is short.
  std::optional<int> destinations;  ///< None is one node in 15.
  double slack = 0.1;               ///< The bound is 1 + slack times the least feasible one.
  std::uint64_t seed = 1;
};

/// A survey of radios with eight power levels, from -25 to 0 dBm, on a square with 400 m² for each.
/// The path loss is 40 dB at a metre, with an exponent of 3 and shadowing of about 4 dB, and the
/// receivers need `kSensitivity`. Each direction has a delivery ratio, which falls with its signal.
struct MeshRecipe {
  static constexpr double kSensitivity = -90;  ///< In dBm.

  int nodes = 50;
  int gateways = 2;                 ///< The first nodes.
  std::optional<int> destinations;  ///< None is all the others.
  double alpha = 0.9;               ///< The draw is repeated until this reliability is feasible.
  std::uint64_t seed = 1;
};

Problem generate(const MeshRecipe& recipe);
Problem generate(const StreetsRecipe& recipe);
Problem generate(const PowerRecipe& recipe);
Problem generate(const ReliabilityRecipe& recipe);
Problem generate(const GraphRecipe& recipe);
Problem generate(const DelayRecipe& recipe, Problem graph);

}  // namespace treecast
