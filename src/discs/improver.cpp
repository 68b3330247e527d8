#include "discs/improver.hpp"

#include <algorithm>
#include <bit>

#include "discs/setting.hpp"
#include "run/outcome.hpp"
#include "util/parallel.hpp"

namespace treecast::discs {

using heuristics::PowerAnnealing;

Improver::Improver(Run& run, ExactMethod solve)
    : run_(run), solve_(solve), parameters_(run.config().parameters(run.network())) {
  const Switches& on = run.config().switches;
  const int nodes = run.network().node_count();
  const bool is_small = nodes <= parameters_.annealed_nodes;
  if (on.local_search && is_small) whole_.emplace(run.network(), run.budget());
  records_[kFromBest].applies = records_[kFromRounding].applies = whole_.has_value();
  records_[kAnnealedRegion].applies = on.local_search && !is_small;
  records_[kExactRegion].applies = on.region_solves && nodes > 2 * parameters_.exact_region_nodes;
}

double Improver::work() const {
  double total = 0;
  for (const Record& record : records_) total += record.work;
  return total;
}

void Improver::add_job(Kind kind) {
  jobs_.push_back({kind, mix(mix(run_.config().seed) + mix(++jobs_so_far_)) +
                             std::bit_cast<std::uint64_t>(run_.incumbent().cost())});
}

int Improver::plan(double lp_work) {
  constexpr int kMostJobs = 32;
  const double due = (whole_ ? 1 : 2) * parameters_.disc_tree_share * lp_work;
  const auto due_at = [](const Record& record) {
    return record.applies ? (record.work + 1) / (1 + record.successes) : kInfiniteCost;
  };
  std::array<Record, kKinds> expected = records_;
  for (double total = work(); total < due && size_of(jobs_) < kMostJobs;) {
    Record& next = *std::ranges::min_element(expected, {}, due_at);
    if (!next.applies) break;
    // In twos of a kind, which take about equally long.
    for (int k = 0; k < 2; ++k) add_job(static_cast<Kind>(&next - expected.data()));
    const double more = 2 * (next.jobs > 0 ? next.work / next.jobs : due);
    total += more;
    next.work += more;
    next.jobs += 2;
  }
  return size_of(jobs_);
}

bool Improver::run_all() {
  parallel_for(size_of(jobs_), run_.config().threads, [&](int job, int /*worker*/) { run(job); });
  return gather();
}

bool Improver::catch_up(double lp_work) { return plan(lp_work) > 0 && run_all(); }

void Improver::find_first_trees() {
  const Kind kind = whole_ ? kFromBest : kAnnealedRegion;
  const int nodes = run_.network().node_count();
  const int size = whole_ ? nodes : parameters_.region_nodes;
  // Regions of one turn should seldom overlap.
  const int turn = std::clamp(nodes / size / 8 * 2, 2, 32);
  // Five times as much for a few hundred nodes, where it takes no time and finds the large discs.
  const double steps = parameters_.first_annealing_steps * (nodes + 4 * std::min(nodes, 500));
  const double jobs = steps / std::max(parameters_.annealing_steps * size, 1.0);
  for (int done = 0; done < jobs && records_[kind].applies && !run_.is_over(); done += turn) {
    for (int k = 0; k < turn; ++k) add_job(whole_ && k % 2 == 1 ? kFromRounding : kind);
    if (run_all()) report_progress(run_, Progress::Cause::solution);
  }
}

void Improver::work_until_idle() {
  for (double paid_at = work(); work() <= 2 * paid_at && !run_.is_over();) {
    if (plan(work() / std::max(parameters_.disc_tree_share, 1e-9) + 1) == 0) return;
    if (!run_all()) continue;
    paid_at = work();
    report_progress(run_, Progress::Cause::solution);
  }
}

PowerAnnealing::Task Improver::annealing_task(const Network& network, Random& random) const {
  return {.steps = static_cast<int>(parameters_.annealing_steps * network.node_count()),
          .heat = parameters_.annealing_heat,
          .seed = random.next()};
}

void Improver::anneal_whole(Job& job, Random& random) const {
  PowerAnnealing::Task task = annealing_task(run_.network(), random);
  for (const Hint& hint : hints_) {
    task.hints.push_back(hint.arc);
    if (job.kind == kFromRounding && hint.value > random.uniform(0.2, 0.8))
      task.start.push_back(hint.arc);
  }
  if (job.kind == kFromBest) {
    task.start = run_.incumbent().tree()->arcs;
  } else if (!hints_.empty()) {
    // Briefly, to keep what the LP says.
    task.steps /= 4;
    task.heat /= 2;
  }
  PowerAnnealing::Outcome outcome = whole_->run(task);
  job.work = outcome.work;
  if (outcome.cost <= run_.incumbent().cutoff()) job.arcs = std::move(outcome.arcs);
}

std::vector<int> Improver::solve_exactly(const Region& region, double& work) const {
  Config config = run_.config();
  config.work_limit = parameters_.exact_region_work;
  config.threads = 1;
  config.node_order.reset();
  config.switches.region_solves = config.switches.lanes = config.switches.subset_search = false;
  const Budget budget = run_.budget().inner();
  Run inner(region.network(), std::move(config), budget, run_.reporter().redirected(nullptr));
  inner.offer(region.first_tree());
  if (!inner.is_over()) solve_(inner);
  work +=
      kOperationsPerLpOperation * inner.statistics().work + 2000.0 * region.network().arc_count();
  return inner.incumbent().tree()->arcs;
}

void Improver::improve_region(Job& job, Random& random) const {
  const Network& network = run_.network();
  const Tree& tree = *run_.incumbent().tree();
  const int size =
      job.kind == kExactRegion ? parameters_.exact_region_nodes : parameters_.region_nodes;
  const Region& region =
      job.region.emplace(network, tree, network.arc(random.pick(tree.arcs)).head, size);
  const Network& part = region.network();
  job.work = 200.0 * part.arc_count() + 50.0 * network.node_count();
  if (part.destinations().empty()) return;
  if (job.kind == kExactRegion) {
    job.arcs = solve_exactly(region, job.work);
  } else {
    PowerAnnealing::Task task = annealing_task(part, random);
    task.start = region.first_tree();
    for (const Hint& hint : hints_) task.hints.push_back(hint.arc);
    task.hints = region.own_among(task.hints);
    const PowerAnnealing::Outcome outcome = PowerAnnealing(part, run_.budget()).run(task);
    job.work += outcome.work;
    if (const std::optional<Tree> found = tree_within(part, outcome.arcs)) job.arcs = found->arcs;
  }
  const Cost saving = cost_of(part, region.first_tree()) - cost_of(part, job.arcs);
  if (saving <= 1e-10 * tree.cost) job.arcs.clear();
}

void Improver::run(int job) {
  if (run_.budget().exhausted()) return;
  Job& own = jobs_[job];
  Random random(own.seed);
  own.kind < kAnnealedRegion ? anneal_whole(own, random) : improve_region(own, random);
}

bool Improver::gather() {
  const Cost before = run_.incumbent().cost();
  constexpr double kMemory = 0.8;
  for (const Job& job : std::exchange(jobs_, {})) {
    Record& record = records_[job.kind];
    ++record.jobs;
    record.work += job.work + 1e4;
    if (job.kind == kExactRegion) run_.statistics().count("regions solved", 1);
    if (job.arcs.empty() ||
        !run_.offer(job.region ? job.region->replace_in(*run_.incumbent().tree(), job.arcs)
                               : job.arcs))
      continue;
    for (Record& other : records_) other.successes *= kMemory;
    ++record.successes;
  }
  return run_.incumbent().cost() < before;
}

}  // namespace treecast::discs
