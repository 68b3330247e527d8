#include "formulations/solving.hpp"

#include "run/search_adapter.hpp"

namespace treecast::formulations {

namespace {

mip::Ending search_with(Run& run, const Formulation& model, FormulationPlugin& plugin, bool relax) {
  const Setting& setting = model.setting;
  mip::Settings settings =
      search_settings(run, setting.objective(), run.config().parameters(ProblemKind::other));
  settings.relax = relax;
  if (relax) settings.node_limit.reset();
  settings.fix_by_reduced_cost = true;
  std::optional<FormulationVocabulary> words;
  std::optional<Narrator> narrator;
  if (run.reporter().is_observed()) {
    words.emplace(run.reporter().instance(), model);
    settings.monitors.push_back(
        &narrator.emplace(run, setting.reduced, *words, setting.objective()));
  }
  return mip::Search({model.model, model.integer, plugin, settings, run.budget()}).run();
}

}  // namespace

std::optional<Relaxed> solve_relaxation(Run& run, Formulation& model, Rows rows) {
  FormulationPlugin plugin(run, model, rows);
  mip::Ending ending = search_with(run, model, plugin, true);
  const bool is_solved = ending.status == Status::relaxed && !plugin.root_values.empty();
  // It is a step of the method, not a search of its own.
  ending.status = Status::optimal;
  ending.nodes = 0;
  absorb_search(run, ending, model.setting.objective());
  if (!is_solved || run.is_over()) return std::nullopt;
  for (const mip::CutPtr& cut : plugin.root_cuts) {
    if (cut->family >= 0) model.list(model.families[cut->family], cut->row.expanded());
  }
  return Relaxed{std::move(plugin.root_values), std::move(plugin.root_proof)};
}

std::optional<std::vector<double>> solve_listed(Run& run, const Formulation& model) {
  FormulationPlugin plugin(run, model, Rows::listed);
  const mip::Ending ending = search_with(run, model, plugin, false);
  absorb_search(run, ending, model.setting.objective());
  run.statistics().count("integer programs", 1);
  if (run.is_over() || ending.status == Status::node_limit || plugin.solution.empty())
    return std::nullopt;
  return std::move(plugin.solution);
}

void branch_and_cut(Run& run, const Formulation& model) {
  FormulationPlugin plugin(run, model, Rows::all);
  absorb_search(run, search_with(run, model, plugin, run.config().relax),
                model.setting.objective());
}

void solve_and_add_rows(Run& run, Formulation& model) {
  if (run.config().relax || run.config().switches.lazy_rows) {
    branch_and_cut(run, model);
    return;
  }
  while (const std::optional<std::vector<double>> x = solve_listed(run, model)) {
    const mip::SummedPoint point(*x);
    bool is_cut_off = false;
    for (mip::Cut& cut : violated_rows(run, model, *x, true)) {
      is_cut_off = is_cut_off || point.violation(cut.row) > mip::kLeastViolation;
      model.list(cut.family >= 0 ? model.families[cut.family] : Family{"exclusion"},
                 cut.row.expanded());
    }
    if (!is_cut_off) return;
  }
}

}  // namespace treecast::formulations
