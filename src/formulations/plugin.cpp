#include "formulations/plugin.hpp"

#include "cuts/closure.hpp"
#include "cuts/rhs_two.hpp"

namespace treecast::formulations {

std::vector<mip::Cut> violated_rows(Run& run, const Formulation& model,
                                    const std::vector<double>& x, bool integral) {
  std::vector<mip::Cut> cuts;
  for (int k = 0; k < size_of(model.families) && cuts.empty(); ++k) {
    model.families[k].separate(x, integral, [&](lp::Row row) {
      cuts.push_back({.row = mip::segmented(std::move(row)), .family = k});
    });
    run.statistics().count(model.families[k].label, size_of(cuts));
  }
  const mip::SummedPoint point(x);
  const auto is_violated = [&](const mip::Cut& cut) {
    return point.violation(cut.row) > mip::kLeastViolation;
  };
  if (integral && std::ranges::none_of(cuts, is_violated) &&
      !tree_within(model.setting.network, model.bought_arcs(x))) {
    cuts.push_back({.row = mip::segmented(model.exclusion(x)), .family = kExclusion});
    run.statistics().count("exclusions", 1);
  }
  return cuts;
}

std::vector<mip::Branching> FormulationPlugin::branchings(const mip::Context& context,
                                                          double tolerance) {
  if (context.depth() == 0) {
    root_values = context.values();
    root_proof = context.proof();
    root_cuts = context.cuts();
  }
  return IntegerPlugin::branchings(context, tolerance);
}

void FormulationPlugin::add_gomory_cuts(mip::Context& context) {
  const Switches& on = run_.config().switches;
  if (!on.row_cuts && !on.greedy_cuts && !on.closure_cuts) return;
  std::vector<mip::SegmentRow> listed;
  listed.reserve(formulation_.cover_rows.size());
  for (const int row : formulation_.cover_rows)
    listed.push_back(mip::segmented(formulation_.model.rows[row]));
  std::vector<const mip::SegmentRow*> covers;
  covers.reserve(listed.size());
  for (const mip::SegmentRow& row : listed) covers.push_back(&row);
  for (const mip::CutPtr& cut : context.cuts()) {
    if (cut->family >= 0 && formulation_.families[cut->family].is_cover)
      covers.push_back(&cut->row);
  }
  if (covers.empty()) return;
  std::vector<mip::SegmentRow> found;
  if (on.row_cuts || on.greedy_cuts) {
    // One cut a round, as in section 3.4.
    const cuts::RhsTwoSearch search{
        .row_criterion = on.row_cuts, .greedy_criterion = on.greedy_cuts, .most_cuts = 1};
    for (const std::vector<int>& set : cuts::find_rhs_two_sets(covers, context.values(), search)) {
      std::vector<const mip::SegmentRow*> members;
      members.reserve(set.size());
      for (const int row : set) members.push_back(covers[row]);
      found.push_back(cuts::rhs_two_cut(members));
    }
  }
  if (on.closure_cuts && found.empty()) {
    const auto cut = cuts::closure_cut(covers, context.values(),
                                       run_.config().parameters(ProblemKind::other), run_.budget());
    if (cut) found.push_back(*cut);
  }
  if (!found.empty()) run_.statistics().count("Chvatal-Gomory cuts", size_of(found));
  for (mip::SegmentRow& row : found) context.add_cut({.row = std::move(row), .family = kGomory});
}

void FormulationPlugin::separate(mip::Context& context, bool integral) {
  std::vector<mip::Cut> cuts;
  if (rows_ == Rows::all) cuts = violated_rows(run_, formulation_, context.values(), integral);
  if (cuts.empty() && !integral && context.depth() == 0) add_gomory_cuts(context);
  for (mip::Cut& cut : cuts) context.add_cut(std::move(cut));
}

void FormulationPlugin::offer(mip::Context& context, const std::vector<int>& arcs,
                              FoundBy found_by) {
  const Setting& setting = formulation_.setting;
  if (run_.offer(setting.reduced, arcs, found_by) &&
      context.report_solution(setting.objective().value_of(run_.incumbent().cost()))) {
    solution.clear();
  }
}

void FormulationPlugin::accept(mip::Context& context) {
  const Setting& setting = formulation_.setting;
  const std::vector<int> arcs = formulation_.bought_arcs(context.values());
  offer(context, arcs, FoundBy::exact);
  // The cost comes from the data, not from the LP, so it is a whole multiple of the costs' step.
  if (rows_ == Rows::listed &&
      context.report_solution(cost_of(setting.network, arcs) * setting.cost_scale)) {
    solution = context.values();
  }
}

/// Rounds everything up.
void FormulationPlugin::find_solutions(mip::Context& context, bool last) {
  const Parameters& parameters = run_.config().parameters(ProblemKind::other);
  if (last && (context.depth() < parameters.rounding_depth ||
               context.nodes() % parameters.rounding_period == 0)) {
    offer(context, formulation_.bought_arcs(context.values(), 1e-4), FoundBy::heuristic);
  }
}

/// Judges by the arcs that the node has bought and has left, and branches on the dearest open one.
mip::Judgement FormulationPlugin::judge_without_lp(mip::Context& context) {
  if (run_.config().relax) return {};
  const Network& network = formulation_.setting.network;
  std::vector<int> bought;
  std::vector<int> allowed;
  int open = -1;
  for (int j = 0; j < size_of(formulation_.buys); ++j) {
    const int a = formulation_.buys[j];
    const auto [lower, upper] = context.domain().columns[j];
    if (a < 0 || upper == 0) continue;
    allowed.push_back(a);
    if (lower > 0) bought.push_back(a);
    if (lower == 0 && (open < 0 || network.arc(a).cost > network.arc(formulation_.buys[open]).cost))
      open = j;
  }
  offer(context, bought, FoundBy::heuristic);
  if (open < 0 || !tree_within(network, allowed) ||
      cost_of(network, bought) * formulation_.setting.cost_scale > context.cutoff()) {
    return {.is_closed = true};
  }
  return {
      .branching = mip::Branching{
          {.subject = open}, {}, {{{{.index = open, .upper = 0}}, {{.index = open, .lower = 1}}}}}};
}

std::string FormulationVocabulary::reason(const mip::Cut& cut, std::vector<int>& /*side*/) const {
  if (cut.family == kExclusion)
    return "this solution passes only within the LP's tolerance, and a tree needs another arc";
  if (cut.family == kGomory)
    return "cover rows, added with weights and rounded up, give a Chvatal-Gomory cut";
  return model_.families[cut.family].reason;
}

}  // namespace treecast::formulations
