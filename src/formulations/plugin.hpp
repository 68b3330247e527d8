#pragma once

#include <vector>

#include "formulations/formulation.hpp"
#include "formulations/names.hpp"
#include "mip/integer_plugin.hpp"
#include "run/narrator.hpp"

namespace treecast::formulations {

/// Which rows a search of a formulation respects.
enum class Rows {
  listed,  ///< A relaxation, whose solution the caller goes on to separate.
  all,     ///< The families' too, generated as they are violated.
};

/// The rows of the first family that x violates, counted in the run. For an integral x that
/// violates none and yet holds no tree, its exclusion.
std::vector<mip::Cut> violated_rows(Run& run, const Formulation& model,
                                    const std::vector<double>& x, bool integral);

/// A formulation as the search sees it.
class FormulationPlugin : public mip::IntegerPlugin {
 public:
  FormulationPlugin(Run& run, const Formulation& model, Rows rows)
      : IntegerPlugin(model.model, model.integer), run_(run), formulation_(model), rows_(rows) {}

  std::vector<mip::Branching> branchings(const mip::Context& context, double tolerance) override;
  void separate(mip::Context& context, bool integral) override;
  void accept(mip::Context& context) override;
  void find_solutions(mip::Context& context, bool last) override;

  mip::Judgement judge_without_lp(mip::Context& context) override;

  std::vector<double> solution;  ///< The best integral one of the listed rows.
  // Of the root's last LP.
  std::vector<double> root_values;
  lp::SafeBound root_proof;
  std::vector<mip::CutPtr> root_cuts;

 private:
  void add_gomory_cuts(mip::Context& context);
  void offer(mip::Context& context, const std::vector<int>& arcs, FoundBy found_by);

  Run& run_;
  const Formulation& formulation_;
  Rows rows_;
};

class FormulationVocabulary : public Vocabulary {
 public:
  FormulationVocabulary(const Instance& instance, const Formulation& model)
      : model_(model), spell_(instance, model.setting.reduced) {}

  std::string legend() const override { return "Its columns are named as in an export."; }
  std::string column(int j) const override { return spell_(model_.column_names[j]); }
  int arc(int j) const override { return model_.buys[j]; }
  std::string reason(const mip::Cut& cut, std::vector<int>& side) const override;
  Subject subject(const mip::Branching& branching) const override {
    return {.arc = arc(branching.question.subject)};
  }
  std::string condition(const mip::Branching& branching, int side) const override {
    return column(branching.question.subject) + (side == 0 ? " = 0" : " = 1");
  }

 private:
  const Formulation& model_;
  Speller spell_;
};

/// The tags of generated rows, besides the positions of the families.
inline constexpr int kExclusion = -1;
inline constexpr int kGomory = -2;

}  // namespace treecast::formulations
