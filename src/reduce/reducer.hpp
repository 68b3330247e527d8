#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "reduce/graph.hpp"
#include "reduce/tests.hpp"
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
  /// Splits the graph at its cut nodes; `solve` is for those of a plain one.
  void split(const BlockSolver& solve);

  // These do nothing unless the graph is plain.

  /// The extended tests and the replacement of nodes, once. `reduced` must be of the graph as it
  /// is.
  void extend(std::optional<ReducedCosts> reduced);
  /// The same with no bound, in passes that get deeper as the graph shrinks.
  void extend_lightly();
  /// The cluster tables, if the graph is so narrow that they may well leave nothing.
  void tabulate_if_narrow();
  /// The cluster tables and light extended tests in turn, for as long as that pays.
  void tabulate(double work_per_edge);

  /// Tells the observer what each test has removed since the last report.
  void report();

 private:
  const Parameters& parameters() const { return run_.config().parameters(run_.network()); }
  bool has_plain_work() const;
  void apply(bool wanted, const Rule& rule, const std::function<void(Graph&)>& test);
  void test_degrees();
  void tidy();
  void extend_once(ReducedCosts* reduced, int trees);
  void tabulate_once(int width, double work, double finishing_work);
  void tell_changes(const Rule& rule, const Graph& before) const;

  Run& run_;
  Graph graph_;
  Size size_;
  std::uint64_t tie_breaks_ = 0;
  std::vector<std::pair<std::string, Size>> removed_;
};

}  // namespace treecast::reduce
