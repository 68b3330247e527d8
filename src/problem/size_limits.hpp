#pragma once

#include <cstdint>

// What treecast refuses to take on. docs/guarantees.md lists these for users.
namespace treecast {

inline constexpr int kMostNodes = 5'000'000;
inline constexpr int kMostLinks = 20'000'000;
/// Pairs of nodes within range in a wireless layout: 5,000 nodes with no maximum range.
inline constexpr std::int64_t kMostWirelessArcs = 25'000'000;
inline constexpr int kMostLayoutNodes = 50'000;
/// Of a cost, delay or coordinate, so that no sum overflows.
inline constexpr double kLargestNumber = 1e100;
inline constexpr double kLargestKappa = 20;
/// After decompression.
inline constexpr std::int64_t kMostFileBytes = std::int64_t{512} << 20;

}  // namespace treecast
