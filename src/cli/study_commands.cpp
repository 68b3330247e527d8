// The commands that run many solves, or none.

#include <fmt/format.h>
#include <unistd.h>

#include <iostream>

#include "cli/commands.hpp"
#include "io/text/lines.hpp"
#include "report/text.hpp"

namespace treecast::cli {

int run_compare(Arguments& arguments) {
  constexpr double kDefaultSeconds = 10;
  check_outputs(arguments, {arguments.json, arguments.csv});
  arguments.read.limits_are_final = true;
  const Problem problem = load_problem(arguments);
  Log log(std::cerr);
  if (!arguments.quiet) arguments.options.observer = &log;
  const double seconds = arguments.options.limits.seconds.value_or(kDefaultSeconds);
  arm_limits(arguments);
  arguments.options.limits.seconds = seconds;
  validate(arguments.outside, problem);
  std::vector<Comparison> rows = compare(problem, arguments.options, arguments.methods);
  add_outside_solvers(rows, problem, arguments.options, arguments.outside);
  Outputs outputs;
  outputs.write(arguments.json, [&] { return to_json(rows, arguments.warnings); });
  outputs.write(arguments.csv, [&] { return to_csv(rows); });
  outputs.finish(arguments, [&] { return summary(rows); });
  return *arguments.options.limits.interrupt ? kExitInterrupted : kExitOk;
}

int run_sweep(Arguments& arguments) {
  check_outputs(arguments, {arguments.json, arguments.csv, arguments.svg});
  const Problem problem = load_problem(arguments);
  SweepRange& range = arguments.sweep;
  const Overrides& flags = arguments.read.overrides;
  if (flags.max_delay || flags.min_reliability || flags.max_hops) {
    if (range.kind.value_or(limit_kind(problem)) != limit_kind(problem))
      throw InputError(
          "two limits at once are not supported: --over names one, and a flag another");
    range.loosest = flags.max_hops    ? *flags.max_hops
                    : flags.max_delay ? *flags.max_delay
                                      : *flags.min_reliability;
  }
  Log log(std::cerr);
  if (!arguments.quiet) arguments.options.observer = &log;
  arm_limits(arguments);
  Sweep curve = sweep(problem, range, arguments.options);
  curve.warnings = arguments.warnings;
  Outputs outputs;
  outputs.write(arguments.json, [&] { return to_json(curve); });
  outputs.write(arguments.csv, [&] { return to_csv(curve); });
  outputs.write(arguments.svg, [&] { return to_svg(curve); });
  outputs.finish(arguments, [&] { return summary(curve); });
  return exit_code(curve.status);
}

int run_export(Arguments& arguments) {
  std::string format = arguments.format;
  const std::string path = io::lower_case(arguments.output);
  if (format.empty())
    format = path.ends_with(".mps") ? "mps" : path.ends_with(".lp") || path == "-" ? "lp" : "";
  if (format.empty())
    throw InputError(arguments.output +
                     ": the name must end in .lp or .mps, unless --format says which");
  check_outputs(arguments, {arguments.output});
  arguments.read.limits_are_final = true;
  arguments.options.method = arguments.export_method;
  const mip::Model model = export_model(load_problem(arguments), arguments.options);
  write_file(arguments.output, format == "lp" ? to_lp(model) : to_mps(model));
  if (!arguments.quiet)
    std::cerr << arguments.export_method << ": " << model.lp.rows.size() << " rows, "
              << model.lp.columns.size() << " columns\n";
  return kExitOk;
}

int run_convert(Arguments& arguments) {
  check_outputs(arguments, {arguments.output});
  write_file(arguments.output, to_stp(load_problem(arguments)));
  return kExitOk;
}

int run_inspect(Arguments& arguments) {
  check_outputs(arguments, {arguments.json});
  arguments.read.limits_are_final = true;
  arguments.read.on_warning = [&](const std::string& warning) {
    // The summary lists them, so a terminal would show each twice.
    if (arguments.prints_a_file || arguments.strict || isatty(STDOUT_FILENO) == 0)
      warn(arguments, warning);
  };
  const Inspection inspection = inspect(arguments.file, arguments.read);
  Outputs outputs;
  outputs.write(arguments.json, [&] { return to_json(inspection); });
  outputs.finish(arguments, [&] { return summary(inspection); });
  if (!inspection.problem) throw InputError(inspection.error);
  refuse_warnings_if_strict(arguments);
  return kExitOk;
}

int run_methods(Arguments& /*arguments*/) {
  report::Table table("<<<<", {"method", "applies to", "exact", "what it is"});
  for (const MethodInfo& method : methods())
    table.add({method.name, method.applies_to, method.exact ? "yes" : "no", method.description});
  report::Table techniques(
      "<<<", {"switch (--on, --off)", "default", "what it does, for auto unless it names others"});
  for (const SwitchInfo& entry : switches())
    techniques.add({entry.name, entry.on_by_default ? "on" : "off", entry.help});
  write_file("-", table.text() + "\n" + techniques.text());
  return kExitOk;
}

int run_parameters(Arguments& /*arguments*/) {
  const std::vector<std::string> kinds = problem_kinds();
  std::vector<std::string> header{"parameter (--set)", "range"};
  header.insert(header.end(), kinds.begin(), kinds.end());
  header.emplace_back("what it is");
  report::Table table("<<" + std::string(kinds.size(), '>') + "<", header);
  for (const ParameterInfo& entry : parameters()) {
    std::vector<std::string> row{entry.name, fmt::format("{:g} to {:g}", entry.least, entry.most)};
    for (const std::optional<double> value : entry.defaults)
      row.push_back(value ? fmt::format("{:g}", *value) : "-");
    row.push_back(entry.help);
    table.add(row);
  }
  write_file(
      "-", table.text() +
               "\nThe defaults are by the kind of problem, for the methods auto and heuristic; "
               "'other' is\n"
               "for the thesis's methods and mip. With '-', the parameter has no effect there.\n");
  return kExitOk;
}

}  // namespace treecast::cli
