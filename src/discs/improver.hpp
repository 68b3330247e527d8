// The search's work on trees, in jobs that run beside its nodes.
//
// A network that one annealing can hold is annealed from the best tree, or from a random rounding
// of a node's estimate. A larger one is annealed region by region. Small regions are also solved
// exactly. Each kind of job gets work in proportion to how often it has paid.

#pragma once

#include <array>
#include <optional>
#include <vector>

#include "discs/node_lp.hpp"
#include "discs/region.hpp"
#include "heuristics/power_annealing.hpp"
#include "run/run.hpp"

namespace treecast::discs {

/// A whole method, for the solve within the solve.
using ExactMethod = void (*)(Run&);

class Improver {
 public:
  /// The run's network is wireless, has no limit, and has a tree.
  Improver(Run& run, ExactMethod solve);

  /// An arc that the LP uses, for the next jobs.
  struct Hint {
    int arc;
    double value;
  };
  void follow(std::vector<Hint> hints) { hints_ = std::move(hints); }

  /// Anneals from the run's tree, before there is any LP, and reports each gain.
  void find_first_trees();
  /// Goes on until the latter half of its work has found nothing, and reports each gain.
  void work_until_idle();
  /// Does the jobs that are due after this much work on the LP. Returns whether one has paid.
  bool catch_up(double lp_work);

  // The same in steps, to run beside other work.

  /// Returns how many there are.
  int plan(double lp_work);
  /// Several threads may each do one.
  void run(int job);
  /// Offers their trees, and returns whether one is the best so far.
  bool gather();

 private:
  enum Kind { kFromBest, kFromRounding, kAnnealedRegion, kExactRegion, kKinds };
  struct Job {
    Kind kind;
    std::uint64_t seed;
    std::optional<Region> region;
    std::vector<int> arcs;  ///< Of a better tree, in the region's network if it has one.
    double work = 0;
  };
  struct Record {
    bool applies = false;
    int jobs = 0;
    double work = 0;
    double successes = 0;
  };

  double work() const;
  void add_job(Kind kind);
  bool run_all();
  heuristics::PowerAnnealing::Task annealing_task(const Network& network, Random& random) const;
  void anneal_whole(Job& job, Random& random) const;
  void improve_region(Job& job, Random& random) const;
  std::vector<int> solve_exactly(const Region& region, double& work) const;

  Run& run_;
  ExactMethod solve_;
  const Parameters& parameters_;
  std::optional<heuristics::PowerAnnealing> whole_;
  std::vector<Hint> hints_;
  std::array<Record, kKinds> records_;
  std::vector<Job> jobs_;
  std::uint64_t jobs_so_far_ = 0;
};

}  // namespace treecast::discs
