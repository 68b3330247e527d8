#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "graph/network.hpp"
#include "run/parameters.hpp"
#include "run/retired_names.hpp"
#include "run/switches.hpp"
#include "treecast/options.hpp"

namespace treecast {

/// How a run is to work: the user's options, checked and resolved. A solve within a solve starts
/// from a copy, and changes what it must.
class Config {
 public:
  /// Throws `InputError` for an unknown name or a value out of range.
  explicit Config(const Options& options, std::span<const RetiredName> retired = retired_names());

  const Parameters& parameters(ProblemKind kind) const { return by_kind_[static_cast<int>(kind)]; }
  /// By the network as it is now: one that has lost its slow arcs has no limit any more.
  const Parameters& parameters(const Network& network) const;
  /// One for each retired name.
  const std::vector<std::string>& warnings() const { return warnings_; }

  Switches switches;
  int threads;
  std::uint64_t seed;
  bool relax;
  std::optional<NodeOrder> node_order;
  /// The LP work after which a search gives up.
  std::optional<double> work_limit;

 private:
  std::vector<Parameters> by_kind_;
  std::vector<std::string> warnings_;
};

}  // namespace treecast
