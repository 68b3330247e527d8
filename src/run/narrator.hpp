#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include <memory>
#include <mutex>
#include <optional>
#include "mip/monitor.hpp"
#include "run/lp_objective.hpp"
#include "run/run.hpp"

namespace treecast {

/// A model's columns, rows and branchings in the problem's words.
class Vocabulary {
 public:
  virtual ~Vocabulary() = default;

  /// What the columns mean, said once.
  virtual std::string legend() const = 0;
  virtual std::string column(int j) const = 0;
  /// Whether it is zero for good, and so not worth naming in a row.
  virtual bool is_retired(int /*j*/) const { return false; }
  /// The reduced network's arc that the column buys, or -1.
  virtual int arc(int j) const = 0;
  /// Why the row holds. Puts in `side` the reduced network's nodes that it separates from the
  /// source.
  virtual std::string reason(const mip::Cut& cut, std::vector<int>& side) const = 0;
  virtual std::string condition(const mip::Branching& branching, int side) const = 0;

  /// In the reduced network; -1 for neither.
  struct Subject {
    int node = -1;
    int arc = -1;
  };
  virtual Subject subject(const mip::Branching& branching) const = 0;
};

/// Turns a search's decisions into steps for the run's observer.
class Narrator : public mip::Monitor {
 public:
  Narrator(Run& run, const ReducedNetwork& reduced, const Vocabulary& words, LpObjective objective);
  /// For a lane of the search that `main` tells of.
  Narrator(const Narrator& main, Run& run, const Vocabulary& words);

  void on_open(const mip::Node& node, const mip::Domain& domain) override;
  void on_lp(const mip::Node& node, const mip::Context& context) override;
  void on_cuts(const mip::Node& node, const mip::Context& context,
               const std::vector<mip::CutPtr>& cuts) override;
  void on_narrow(const mip::Node& node, const mip::Domain& domain,
                 const std::vector<mip::BoundChange>& changes, mip::Narrowing why) override;
  void on_branch(const mip::Node& node, const mip::Branching& branching,
                 std::array<std::int64_t, 2> children) override;
  void on_close(const mip::Node& node, mip::Closing why, mip::Relaxation& relaxation) override;

  /// A row that x violates.
  Step cut_step(const mip::Cut& cut, const std::vector<double>& x) const;

 private:
  std::int64_t number(std::int64_t id) const { return id < 0 ? -1 : first_number_ + id; }
  void tell(const mip::Node& node, Step step) const;
  std::optional<Step> take_condition(const mip::Node& node);
  void add_shares(int arc, double value, Step& step) const;

  Run& run_;
  const ReducedNetwork& reduced_;
  const Vocabulary& words_;
  LpObjective objective_;
  std::int64_t first_number_;
  /// What sets each waiting node apart from its parent. Nodes move between lanes, which share this.
  struct Conditions {
    std::mutex mutex;
    std::unordered_map<std::int64_t, Step> by_node;
  };
  std::shared_ptr<Conditions> conditions_ = std::make_shared<Conditions>();
};

}  // namespace treecast
