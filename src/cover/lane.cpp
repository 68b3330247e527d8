#include "cover/lane.hpp"

#include <set>

#include "cover/observe/vocabulary.hpp"
#include "cover/plugin.hpp"

namespace treecast::cover {
namespace {

/// Holds a lane's steps back until the thread that called `solve` can tell them.
class Backlog : public Observer {
 public:
  bool wants(Step::Kind kind) const override { return wanted_.contains(kind); }
  void on_step(const Step& step) override { steps_.push_back(step); }

  /// Trees are left out, as only the whole run knows which is the best so far.
  void ask(const Run& run) {
    using enum Step::Kind;
    wanted_.clear();
    for (const Step::Kind kind : {node, lp, cut, fixing, branch, prune}) {
      if (run.wants(kind)) wanted_.insert(kind);
    }
  }

  void tell(const Run& run) {
    for (Step& step : std::exchange(steps_, {})) {
      if (run.wants(step.kind)) run.tell(std::move(step));
    }
  }

 private:
  std::set<Step::Kind> wanted_;
  std::vector<Step> steps_;
};

class CoverLane : public mip::Lane {
 public:
  CoverLane(Workspace& main, const Narrator& narrator, double scale, int number)
      : main_(main.run),
        main_finder_(main.finder),
        options_(own_options(main.run.options())),
        run_(main_.instance(), main_.network(), options_, main_.budget()),
        space_(run_, main.stage, main.windows, number + 1),
        plugin_(space_, scale),
        words_(space_),
        narrator_(narrator, run_, words_) {
    for (int j = 0; j < main.expansion.column_count(); ++j) {
      if (!main.expansion.is_alive(j)) space_.expansion.kill(j);
    }
  }

  mip::Plugin& plugin() override { return plugin_; }
  std::vector<mip::Monitor*> monitors() override { return {&narrator_}; }

  void catch_up() override {
    if (main_.best_cost() < run_.best_cost()) run_.offer(main_.best()->arcs);
    space_.finder.adopt(main_finder_);
    backlog_.ask(main_);
  }

  void report_back() override {
    backlog_.tell(main_);
    main_.absorb(run_);
    main_finder_.adopt(space_.finder);
  }

 private:
  Options own_options(Options options) {
    options.threads = 1;
    options.observer = &backlog_;
    return options;
  }

  Run& main_;
  TreeFinder& main_finder_;
  Backlog backlog_;
  Options options_;
  Run run_;
  Workspace space_;
  CoverPlugin plugin_;
  CoverVocabulary words_;
  Narrator narrator_;
};

}  // namespace

std::unique_ptr<mip::Lane> make_lane(Workspace& space, const Narrator& narrator, double scale,
                                     int number) {
  return std::make_unique<CoverLane>(space, narrator, scale, number);
}

}  // namespace treecast::cover
