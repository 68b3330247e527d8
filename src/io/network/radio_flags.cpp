#include "io/network/radio_flags.hpp"

#include <algorithm>
#include <cmath>

#include "io/network/numerals.hpp"

namespace treecast::io {
namespace {

/// The unit of a problem's numbers, given that of its summaries.
Unit summed_unit(const Unit& shown) { return shown.is_in_decibels ? to_unit("mW") : shown; }

/// In the unit of the distances; 1 if they have none.
double metre_of(const Reading& reading, const Problem& problem) {
  Unit unit = to_unit(problem.geographic ? "km" : "");
  for (const Inspection::Field& field : reading.findings.fields) {
    // As in "ft", or "ft, converted to m".
    if (!problem.geographic && is_among(field.meaning, "x position"))
      unit = to_unit(field.unit.substr(field.unit.rfind(' ') + 1));
  }
  return unit.dimension == Dimension::length ? converted(1, to_unit("m"), unit) : 1;
}

std::vector<Numeral> levels_as_written(const std::vector<std::string>& texts) {
  std::vector<Numeral> levels;
  for (const std::string& text : texts) {
    const std::optional<double> bare = to_number(text);
    const std::optional<Numeral> level = bare ? Numeral{bare} : to_numeral(text);
    if (!level || !level->with_point ||
        !(level->unit.empty() || level->unit.dimension == Dimension::power))
      throw InputError("--power-levels takes powers such as 4, 2.5mW or -5dBm, not " + cited(text));
    levels.push_back(*level);
  }
  return levels;
}

void convert_powers(const Unit& shown, Problem& problem) {
  const Unit from = summed_unit(to_unit(problem.power_unit));
  problem.power_unit = shown.symbol;
  if (from.empty()) return;
  const Unit to = summed_unit(shown);
  for (Link& link : problem.links) link.cost = converted(link.cost, from, to);
  for (Node& node : problem.nodes) {
    node.cost = converted(node.cost, from, to);
    node.prize = converted(node.prize, from, to);
  }
  if (problem.is_layout()) problem.reference_power = converted(problem.reference_power, from, to);
}

}  // namespace

bool states_radios(const ReadOptions& options) {
  return !options.power_levels.empty() || options.sensitivity || options.tx_power ||
         options.path_loss || options.reference_distance;
}

void apply_path_loss(const Reading& reading, Problem& problem) {
  const ReadOptions& options = reading.options;
  if (!problem.is_layout()) {
    if (options.path_loss || options.reference_distance)
      throw InputError("a path loss is for a layout, and this network lists its links");
    return;
  }
  if (options.tx_power)
    throw InputError("--tx-power is for links with an RSSI, and this is a layout");
  if (!options.path_loss && !options.sensitivity && !options.reference_distance) return;
  if (!options.path_loss || !options.sensitivity)
    throw InputError("a layout's powers in dBm need both --path-loss and --sensitivity");
  if (options.sensitivity >= 0)
    throw InputError(fmt::format("a sensitivity in dBm is negative, not {}", *options.sensitivity));
  const double distance = options.reference_distance.value_or(1) * metre_of(reading, problem);
  if (options.path_loss < 0)
    throw InputError(fmt::format("a path loss in dB is positive, not {}", *options.path_loss));
  if (!(distance > 0)) throw InputError("the reference distance must be above 0");
  problem.reference_power =
      converted(*options.sensitivity + *options.path_loss, to_unit("dBm"), to_unit("mW")) /
      std::pow(distance, problem.kappa);
  if (!problem.power_levels.empty() && summed_unit(to_unit(problem.power_unit)).symbol != "mW" &&
      options.power_levels.empty())
    throw InputError(
        "a path loss gives mW, and the file's levels are not in mW or dBm: state them with "
        "--power-levels");
  problem.power_unit = "dBm";
}

void apply_power_levels(const Source& source, Problem& problem) {
  const std::vector<Numeral> levels = levels_as_written(source.reading.options.power_levels);
  // As in "-10,0,10dBm", a unit holds for the numbers that have none.
  Unit shown = to_unit(problem.power_unit);
  for (const Numeral& level : levels) shown = level.unit.empty() ? shown : level.unit;
  if (problem.power_unit.empty() && !shown.empty()) {
    source.reading.warn(
        source.at(1),
        fmt::format(
            "the levels are in {}, but the network's powers have no unit, and are taken for {}",
            shown.symbol, summed_unit(shown).symbol),
        problem.is_layout() ? "--path-loss and --sensitivity settle it"
                            : "--field-unit NAME=UNIT settles it");
  } else if (!shown.empty() && levels.back().unit.empty()) {
    source.reading.note(source.at(1), "the power levels are in " + shown.symbol);
  }
  convert_powers(shown, problem);
  problem.power_levels.clear();
  for (const Numeral& level : levels) {
    const double value = level.with_point.value_or(0);
    const double power =
        converted(value, level.unit.empty() ? shown : level.unit, summed_unit(shown));
    if (power < 0)
      throw InputError(
          fmt::format("the power level {0} is negative; if it is in dBm, write {0}dBm", value));
    problem.power_levels.push_back(power + 0.0);
  }
  std::ranges::sort(problem.power_levels);
}

}  // namespace treecast::io
