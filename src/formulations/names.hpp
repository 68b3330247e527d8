#pragma once

#include <string>
#include <vector>

#include "formulations/formulation.hpp"

namespace treecast::formulations {

/// Spells names as `x_3_7`: legal in LP and MPS files, whatever the nodes are called. Nodes go by
/// their ids if all of those are short and alphanumeric, and else by their positions from 1. One
/// of several parallel arcs also has its link's position, as in `y_3_7_e12`.
class Speller {
 public:
  Speller(const Problem& problem, const ReducedNetwork& reduced);

  std::string operator()(const Name& name) const;
  const std::string& node(int v) const { return nodes_[v]; }
  std::string arc(int a) const;

 private:
  const Network& network_;
  std::vector<std::string> nodes_;
  std::vector<char> is_parallel_;
};

}  // namespace treecast::formulations
