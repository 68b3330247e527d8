#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "treecast/progress.hpp"

namespace treecast {

/// One step of a solve, in words and in data.
struct Step {
  enum class Kind {
    reduction,
    bound,   ///< A bound found without the LP.
    tree,    ///< A new best tree.
    node,    ///< The search opens a node.
    lp,      ///< An LP solution.
    cut,     ///< A violated row enters the LP, or the model is refined.
    fixing,  ///< Columns are fixed at this node.
    branch,
    prune,  ///< The node is closed.
  };

  /// How much of an arc is in use. Its ends are positions in `Problem::nodes`.
  struct Share {
    int from = 0;
    int to = 0;
    double value = 0;
  };

  Kind kind = Kind::reduction;
  std::string text;        ///< What happened and why, for people.
  std::int64_t node = -1;  ///< Of the search tree; -1 outside it.
  std::int64_t parent = -1;
  std::optional<double> value;  ///< The bound, or the new tree's cost.
  std::vector<Share> shares;    ///< The LP solution; for a cut, the part of it that the row counts.
  std::vector<int> side;        ///< The nodes that a cut separates from the source.
  double seconds = 0;
  /// A node below the root is one answer to a question about the node in `side` or the arc in
  /// `shares`, if it has either. This is the answer that asks for it, and not the one that forbids.
  bool is_yes = false;
};

/// The solver prints nothing; it tells an observer. Calls come from the thread that called `solve`.
class Observer {
 public:
  virtual ~Observer() = default;

  /// One line on a finished step, such as what a reduction removed.
  virtual void on_note(std::string_view /*text*/) {}
  /// Frequent: after each node and each of the root's LP solves.
  virtual void on_progress(const Progress& /*progress*/) {}

  /// Steps take time to put into words, so each is made only if it is wanted just then.
  virtual bool wants(Step::Kind /*kind*/) const { return false; }
  virtual void on_step(const Step& /*step*/) {}
};

/// Passes everything on to several observers, which must outlive it.
class Observers : public Observer {
 public:
  void add(Observer& observer) { all_.push_back(&observer); }

  void on_note(std::string_view text) override;
  void on_progress(const Progress& progress) override;
  bool wants(Step::Kind kind) const override;
  void on_step(const Step& step) override;

 private:
  std::vector<Observer*> all_;
};

}  // namespace treecast
