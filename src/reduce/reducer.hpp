#pragma once

#include <optional>
#include <string>
#include <vector>

#include "reduce/graph.hpp"
#include "reduce/reduced_costs.hpp"
#include "run/run.hpp"

namespace treecast::reduce {

struct Rule {
  const char* name;
  const char* reason;
};

/// Runs the tests that are switched on, and keeps account of what each removed.
class Reducer {
 public:
  explicit Reducer(Run& run) : run_(run), graph_(run.network()), size_(graph_.size()) {}

  const Graph& graph() const { return graph_; }
  const Size& size() const { return size_; }

  /// Repeats the tests while they remove a worthwhile share of the arcs.
  void reduce();
  /// Only the thesis's degree-delay preprocessing (5.6.1), until nothing changes.
  void reduce_by_degree_and_delay();
  /// Removes what reduced costs have ruled out.
  void keep_only(const Snapshot& snapshot, const std::vector<char>& kept);
  /// The extended tests and the replacement of nodes, once. `reduced` must be of the graph as it
  /// is.
  void extend(std::optional<ReducedCosts> reduced);
  /// Tells the observer what each test removed.
  void report() const;

 private:
  template <class Test>
  void apply(bool wanted, const Rule& rule, Test test);
  void tell_changes(const Rule& rule, const Graph& before) const;

  Run& run_;
  Graph graph_;
  Size size_;
  std::vector<std::pair<std::string, Size>> removed_;
};

}  // namespace treecast::reduce
