#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "cover/model/model.hpp"
#include "heuristics/local_search.hpp"
#include "run/run.hpp"

namespace treecast::cover {

/// Runs local searches on one model, always as many side by side whatever the number of threads,
/// and offers what they find to the run.
class TreeFinder {
 public:
  TreeFinder(Run& run, const CoverModel& model, std::uint64_t seed);

  /// Builds trees at prices scaled by `guide` (by arc; empty for none), and improves them.
  void search(const std::vector<float>& guide, double sweeps);
  /// Improves the best tree of this model, or these arcs if there are any.
  void intensify(double sweeps, const std::vector<int>& start = {});
  std::int64_t work() const;
  /// By arc: whether any tree that it has found had it.
  const std::vector<char>& tried_arcs() const { return tried_arcs_; }
  /// The best that it has found or adopted, in the model's arcs. The run may know a better one.
  const std::optional<Tree>& best() const { return best_; }
  /// Takes over the best tree of a finder on the same model, if that is better.
  void adopt(const TreeFinder& other) {
    if (other.best_ && (!best_ || other.best_->cost < best_->cost)) best_ = other.best_;
  }
  /// Takes over the run's tree, if that is better and the network is wireless. A wired one has
  /// merged its arcs.
  void adopt_incumbent();

 private:
  void run_searches(double sweeps, const std::function<bool(heuristics::LocalSearch&, int)>& begin);

  Run& run_;
  const CoverModel& model_;
  std::vector<char> tried_arcs_;
  std::vector<heuristics::LocalSearch> searches_;
  std::optional<Tree> best_;
};

/// Makes each arc as much cheaper as the columns that open it have `weight` (from 0 to 1).
std::vector<float> guide_by(const Expansion& expansion, ColumnValues weight);

}  // namespace treecast::cover
