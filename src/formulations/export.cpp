#include "formulations/export.hpp"

#include <unordered_map>

#include "formulations/algorithms.hpp"
#include "formulations/names.hpp"
#include "treecast/error.hpp"

namespace treecast::formulations {

namespace {

void allow_one_root(const Instance& instance, Formulation& model) {
  const Network& network = model.setting.network;
  Sum roots;
  for (int j = 0; j < size_of(model.buys); ++j) {
    if (model.buys[j] < 0) continue;
    const Arc& arc = network.arc(model.buys[j]);
    if (arc.tail == network.source() && instance.helper(arc.head) == nullptr) roots += Variable{j};
  }
  model.require({"oneroot"}, roots <= 1);
}

}  // namespace

mip::Model write_out(const Instance& instance, Model model, const Switches& switches,
                     bool by_windows) {
  const ReducedNetwork reduced = usable_arcs(instance.network(), by_windows);
  const Budget unlimited;
  Setting setting(reduced, switches, unlimited);
  setting.take_stated_limits(instance);
  Formulation written(setting);
  if (!reduced.network.destinations().empty()) model(written);
  if (instance.problem().unrooted) allow_one_root(instance, written);
  written.list_all_rows();

  // Whether an arc has a parallel one is a matter of the whole network, as it is for the reader.
  const ReducedNetwork whole{instance.network()};
  const Speller spell(instance, whole);
  const std::vector<int> original = reduced.lift(indices(reduced.network.arc_count()));
  const auto spell_all = [&](const std::vector<Name>& names) {
    std::vector<std::string> spelled;
    spelled.reserve(names.size());
    for (Name name : names) {
      if (name.arc >= 0) name.arc = original[name.arc];
      spelled.push_back(spell(name));
    }
    return spelled;
  };
  return {.name = instance.problem().name,
          .lp = std::move(written.model),
          .integer = std::move(written.integer),
          .column_names = spell_all(written.column_names),
          .row_names = spell_all(written.row_names)};
}

std::vector<int> arcs_of_columns(const Instance& instance, const std::vector<std::string>& names) {
  const ReducedNetwork whole{instance.network()};
  const Speller spell(instance, whole);
  std::unordered_map<std::string, int> by_name;
  for (int a = 0; a < whole.network.arc_count(); ++a) by_name[spell.arc(a)] = a;
  std::vector<int> arcs;
  for (const std::string& name : names) {
    const bool is_path = name.starts_with("t_");  // With its destination first.
    if (!is_path && !name.starts_with("x_") && !name.starts_with("y_") && !name.starts_with("z_")) {
      arcs.push_back(-1);
      continue;
    }
    const auto found = by_name.find(name.substr(is_path ? name.find('_', 2) + 1 : 2));
    if (found == by_name.end())
      throw InputError("the column " + name + " names no arc of this network");
    arcs.push_back(found->second);
  }
  return arcs;
}

}  // namespace treecast::formulations
