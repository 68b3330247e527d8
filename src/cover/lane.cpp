#include "cover/lane.hpp"

#include <set>
#include <utility>

#include "cover/observe/vocabulary.hpp"

namespace treecast::cover {
namespace {

/// Holds a lane's steps back until the thread that called `solve` can tell them.
class Backlog : public Observer {
 public:
  bool wants(Step::Kind kind) const override { return wanted_.contains(kind); }
  void on_step(const Step& step) override { steps_.push_back(step); }

  /// Trees are left out, as only the whole run knows which is the best so far.
  void ask(const Reporter& reporter) {
    using enum Step::Kind;
    wanted_.clear();
    for (const Step::Kind kind : {node, lp, cut, fixing, branch, prune}) {
      if (reporter.wants(kind)) wanted_.insert(kind);
    }
  }

  void tell(const Reporter& reporter) {
    for (Step& step : std::exchange(steps_, {})) {
      if (reporter.wants(step.kind)) reporter.tell(std::move(step));
    }
  }

 private:
  std::set<Step::Kind> wanted_;
  std::vector<Step> steps_;
};

Config on_one_thread(Config config) {
  config.threads = 1;
  return config;
}

class CoverLane : public mip::Lane {
 public:
  CoverLane(Run& run, Presolved& main, CoverPlugin& main_plugin, const Narrator& narrator,
            LpObjective objective, int number)
      : main_run_(run),
        main_trees_(main.trees()),
        main_plugin_(main_plugin),
        run_(run.network(), on_one_thread(run.config()), run.budget(),
             run.reporter().redirected(&backlog_)),
        trees_(run_, main.model(), number + 1),
        plugin_(run_, main.model(), trees_, objective),
        words_(main.model(), run_.reporter()),
        narrator_(narrator, run_, words_) {}

  mip::Plugin& plugin() override { return plugin_; }
  std::vector<mip::Monitor*> monitors() override { return {&narrator_}; }

  void catch_up() override {
    const Incumbent& best = main_run_.incumbent();
    if (best.cost() < run_.incumbent().cost()) run_.offer(best.tree()->arcs);
    trees_.adopt(main_trees_);
    backlog_.ask(main_run_.reporter());
  }

  /// The lane's bound holds only for its own subtrees, and stays here.
  void report_back() override {
    backlog_.tell(main_run_.reporter());
    main_run_.reporter().saw_node(run_.reporter().last_node());
    const Incumbent& best = run_.incumbent();
    if (best.cost() < main_run_.incumbent().cost())
      main_run_.offer(best.tree()->arcs, best.found_by());
    for (const auto& [name, amount] : std::exchange(run_.statistics().counts, {}))
      main_run_.statistics().count(name, amount);
    main_trees_.adopt(trees_);
    main_plugin_.take_wishes_of(plugin_);
  }

 private:
  Run& main_run_;
  TreeFinder& main_trees_;
  CoverPlugin& main_plugin_;
  Backlog backlog_;
  Run run_;
  TreeFinder trees_;
  CoverPlugin plugin_;
  CoverVocabulary words_;
  Narrator narrator_;
};

}  // namespace

std::unique_ptr<mip::Lane> make_lane(Run& run, Presolved& main, CoverPlugin& main_plugin,
                                     const Narrator& narrator, LpObjective objective, int number) {
  return std::make_unique<CoverLane>(run, main, main_plugin, narrator, objective, number);
}

}  // namespace treecast::cover
