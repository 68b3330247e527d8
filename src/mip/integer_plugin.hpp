#pragma once

#include <vector>

#include "mip/plugin.hpp"

namespace treecast::mip {

/// The plugin of a model whose integer columns are its decisions: it branches on them, rounds LP
/// solutions, and keeps the best solution. Models with generated rows derive from it.
class IntegerPlugin : public Plugin {
 public:
  IntegerPlugin(const lp::Model& model, const std::vector<bool>& integer);

  std::vector<Branching> branchings(const Context& context, double tolerance) override;
  void accept(Context& context) override;
  void find_solutions(Context& context, bool last) override;

  /// Empty until there is one.
  const std::vector<double>& best() const { return best_; }

 protected:
  /// Reports x if it meets the model's listed rows and bounds.
  void try_solution(Context& context, std::vector<double> x);

 private:
  const lp::Model& model_;
  const std::vector<bool>& integer_;
  /// By column: whether some row could be broken by lowering it, and by raising it.
  std::vector<std::array<bool, 2>> locked_;
  std::vector<double> best_;
};

/// The largest step between the costs of any two solutions; 0 if there is none.
double objective_step(const lp::Model& model, const std::vector<bool>& integer);

}  // namespace treecast::mip
