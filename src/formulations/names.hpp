#pragma once

#include <string>
#include <vector>

#include "formulations/formulation.hpp"
#include "transform/wording.hpp"

namespace treecast::formulations {

/// Spells names as `x_3_7`: legal in LP and MPS files, whatever the nodes are called. Nodes go by
/// their ids if all of those are short and alphanumeric, and else by their positions from 1. One
/// of several parallel arcs also has its link's position, as in `y_3_7_e12`. A choice that is no
/// link has words, as in `y_skip.7`.
class Speller {
 public:
  Speller(const Instance& instance, const ReducedNetwork& reduced);

  std::string operator()(const Name& name) const;
  std::string node(int v) const { return wording_.node(reduced_.original_node(v)); }
  std::string arc(int a) const;

 private:
  const Instance& instance_;
  const ReducedNetwork& reduced_;
  const Network& network_;
  Wording wording_;
  std::vector<char> is_parallel_;
};

}  // namespace treecast::formulations
