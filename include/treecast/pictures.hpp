#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "treecast/observer.hpp"
#include "treecast/problem.hpp"
#include "treecast/result.hpp"

namespace treecast {

/// The network, the tree, the radio ranges and a legend. A graph without coordinates gets a layout.
/// Throws `InputError` if the result has a tree that does not fit the problem.
std::string to_svg(const Problem& problem, const Result& result);

/// Keeps what `to_html` shows of a solve. Everything is capped, so any run gives a few megabytes.
class Recording : public Observer {
 public:
  /// One LP solution at the root, and the first of the cuts that removed it.
  struct Round {
    Step lp;
    std::vector<Step> cuts;
  };

  struct SearchNode {
    Step opening;
    std::optional<double> bound;
    Step::Kind last = Step::Kind::node;  ///< `branch` or `prune`, once it is done.
    std::string ending;
    bool found_tree = false;
    std::optional<Step> lp;  ///< Its last solution, if it had one and there was room.
  };

  void on_note(std::string_view text) override;
  void on_progress(const Progress& progress) override;
  bool wants(Step::Kind kind) const override;
  void on_step(const Step& step) override;

  const std::vector<std::string>& notes() const { return notes_; }
  /// The moments at which the bound or the best tree changed.
  const std::vector<Progress>& history() const { return history_; }
  const std::vector<Round>& rounds() const { return rounds_; }
  const std::map<std::int64_t, SearchNode>& nodes() const { return nodes_; }
  bool lacks_rounds() const { return lacks_rounds_; }
  bool lacks_solutions() const;

 private:
  void add_to_history(double seconds, std::optional<double> bound, std::optional<double> best);
  void add_to_rounds(const Step& step);
  void add_to_node(const Step& step);
  bool has_room_for_nodes() const;

  std::vector<std::string> notes_;
  std::vector<Progress> history_;
  std::vector<Round> rounds_;
  std::map<std::int64_t, SearchNode> nodes_;
  std::int64_t current_ = -1;  ///< The open node, if it is recorded.
  bool at_root_ = false;
  bool lacks_rounds_ = false;
  std::size_t round_bytes_ = 0;
  std::size_t solution_bytes_ = 0;
};

/// One page that needs no network: the picture, the paths, the bound over time, the root's cut
/// rounds, and the search tree with each node's branchings and LP solution.
std::string to_html(const Problem& problem, const Result& result, const Recording& recording);

}  // namespace treecast
