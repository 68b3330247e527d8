#include <fmt/format.h>

#include <iostream>

#include "cli/commands.hpp"
#include "report/text.hpp"

namespace treecast::cli {

int run_solve(Arguments& arguments) {
  check_outputs(arguments, {arguments.json});
  const Problem problem = load_problem(arguments);
  Options& options = arguments.options;
  if (arguments.start) options.start = read_result(*arguments.start);
  Log log(std::cerr);
  if (!arguments.quiet) {
    options.observer = &log;
    log.on_note(describe(problem));
  }
  arm_limits(arguments);
  const Result result = solve(problem, options);
  if (arguments.json) write_file(*arguments.json, to_json(result));
  if (arguments.json != "-") write_file("-", summary(problem, result));
  return exit_code(result.status);
}

int run_verify(Arguments& arguments) {
  const Problem problem = load_problem(arguments);
  const Result result = read_result(arguments.result_file);
  const Verification verdict = verify(problem, result);
  for (const std::string& fault : verdict.faults)
    write_file("-", "rejected: " + report::printable(fault) + "\n");
  if (!verdict.ok()) return kExitFailure;
  if (verdict.cost) {
    write_file("-", fmt::format("valid: the tree serves every destination, and costs {}\n",
                                report::number(verdict.cost, 12)));
  } else {
    write_file("-", result.status == Status::infeasible ? "valid: the problem is infeasible\n"
                                                        : "valid: the result claims no tree\n");
  }
  return kExitOk;
}

int run_methods(Arguments& /*arguments*/) {
  report::Table table("<<<<", {"method", "applies to", "exact", "what it is"});
  for (const MethodInfo& method : methods()) {
    table.add({method.name, method.applies_to, method.exact ? "yes" : "no", method.description});
  }
  report::Table techniques("<<<", {"switch (--on, --off)", "default", "what it does"});
  for (const SwitchInfo& entry : switches())
    techniques.add({entry.name, entry.on_by_default ? "on" : "off", entry.help});
  write_file("-", table.text() + "\n" + techniques.text());
  return kExitOk;
}

int run_mip(Arguments& arguments) {
  check_outputs(arguments, {arguments.json});
  const mip::Model model = read_model(arguments.file);
  arm_limits(arguments);
  mip::Options options{arguments.options.limits,
                       arguments.options.node_order.value_or(NodeOrder::depth_first),
                       arguments.options.relax};
  Log log(std::cerr);
  if (!arguments.quiet) {
    log.on_note(fmt::format("{}{} rows, {} columns, {} of them integer",
                            model.name.empty() ? "" : model.name + ": ", model.lp.rows.size(),
                            model.lp.columns.size(),
                            std::count(model.integer.begin(), model.integer.end(), true)));
    options.on_progress = [&](const Progress& progress) { log.on_progress(progress); };
  }
  const mip::Result result = mip::solve(model, options);
  if (arguments.json) write_file(*arguments.json, to_json(result, model));
  if (arguments.json != "-") write_file("-", summary(model, result));
  return exit_code(result.status);
}

}  // namespace treecast::cli
