#include <fmt/format.h>

#include <algorithm>
#include <iostream>

#include "cli/commands.hpp"
#include "report/text.hpp"

namespace treecast::cli {

int run_solve(Arguments& arguments) {
  check_outputs(arguments, {arguments.json, arguments.svg, arguments.html, arguments.csv,
                            arguments.geojson, arguments.certificate});
  Problem problem;
  arguments.read.limits_are_final = true;
  read_within_limits(
      arguments, [&] { problem = load_problem(arguments); },
      [](const Result& nothing) { return to_json(nothing); });
  if (const std::string flaw = arguments.geojson ? geojson_warning(problem) : ""; !flaw.empty())
    warn(arguments, flaw);
  Options& options = arguments.options;
  if (arguments.start) options.start = read_solution(*arguments.start, problem);
  if (arguments.debug_solution)
    options.debug_solution = read_solution(*arguments.debug_solution, problem);
  options.certify = arguments.certificate.has_value();

  Log log(std::cerr);
  Explanation explanation(arguments.prints_a_file ? std::cerr : std::cout);
  Recording recording;
  Observers observers;
  if (arguments.explain) observers.add(explanation);
  if (!arguments.explain && !arguments.quiet) observers.add(log);
  if (arguments.html) observers.add(recording);
  if (arguments.explain || !arguments.quiet || arguments.html) options.observer = &observers;
  observers.on_note(describe(problem));

  arm_limits(arguments);
  Result result = solve(problem, options);
  for (const std::string& warning : result.warnings) {
    if (std::ranges::count(arguments.warnings, warning) == 0) warn(arguments, warning);
  }
  if (options.certify && !result.certificate) {
    warn(arguments, std::string("no certificate is written: ") +
                        (result.status == Status::infeasible
                             ? "`treecast verify` checks infeasibility without one"
                             : "the run ended before its proof was complete"));
  }
  result.warnings = arguments.warnings;
  Outputs outputs;
  if (result.certificate) outputs.write(arguments.certificate, [&] { return to_json(result); });
  result.certificate.reset();
  outputs.write(arguments.json, [&] { return to_json(result); });
  outputs.write(arguments.csv, [&] { return to_csv(problem, result); });
  outputs.write(arguments.geojson, [&] { return to_geojson(problem, result); });
  outputs.write(arguments.svg, [&] { return to_svg(problem, result); });
  outputs.write(arguments.html, [&] { return to_html(problem, result, recording); });
  outputs.finish(arguments, [&] { return summary(problem, result); });
  // Only now, so that a warning of the solver's does not cost the user the result.
  if (result.status != Status::interrupted) refuse_warnings_if_strict(arguments);
  return exit_code(result.status);
}

int run_verify(Arguments& arguments) {
  check_outputs(arguments, {arguments.json});
  arguments.read.limits_are_final = true;
  const Problem problem = load_problem(arguments);
  Result result = read_solution(arguments.result_file, problem);
  if (arguments.certificate) {
    result.certificate = read_result(*arguments.certificate).certificate;
    if (!result.certificate)
      throw InputError(*arguments.certificate + ": this file holds no certificate");
  }
  for (const std::string& warning : arguments.warnings) {
    if (std::ranges::count(result.warnings, warning) == 0) result.warnings.push_back(warning);
  }
  const Verification verdict = verify(problem, result);
  std::string text;
  for (const std::string& fault : verdict.faults)
    text += "rejected: " + report::printable(fault) + "\n";
  if (!verdict.ok()) {
    std::cerr << (arguments.prints_a_file ? text : "")
              << (arguments.quiet ? ""
                                  : "note: verify needs the same problem flags as the solve had\n");
  } else if (verdict.cost) {
    text = fmt::format("valid: the tree serves every destination, and costs {}\n",
                       report::number(verdict.cost, 12));
  } else {
    text = result.status == Status::infeasible ? "valid: the problem is infeasible\n"
                                               : "valid: the result claims no tree\n";
  }
  if (verdict.ok() && result.certificate) {
    text += fmt::format(
        "certified: no tree costs less than {} by more than a relative 1e-8, in exact arithmetic "
        "over {} and {}\n",
        report::number(result.certificate->bound, 12),
        report::counted(std::ssize(result.certificate->cases), "case"),
        report::counted(std::ssize(result.certificate->rows), "row"));
  }
  Outputs outputs;
  if (verdict.ok()) outputs.write(arguments.json, [&] { return to_json(result); });
  outputs.finish(arguments, [&] { return text; });
  return verdict.ok() ? kExitOk : kExitFailure;
}

int run_mip(Arguments& arguments) {
  check_outputs(arguments, {arguments.json});
  mip::Model model;
  read_within_limits(
      arguments, [&] { model = read_model(arguments.file); },
      [](const Result& nothing) {
        return to_json(
            mip::Result{
                .status = nothing.status, .seconds = nothing.seconds, .warnings = nothing.warnings},
            mip::Model());
      });
  arm_limits(arguments);
  mip::Options options{arguments.options.limits,
                       arguments.options.node_order.value_or(NodeOrder::depth_first),
                       arguments.options.relax};
  options.threads = arguments.options.threads;
  options.parameters = arguments.options.parameters;
  Log log(std::cerr);
  if (!arguments.quiet) {
    log.on_note(fmt::format("{}{} rows, {} columns, {} of them integer",
                            model.name.empty() ? "" : model.name + ": ", model.lp.rows.size(),
                            model.lp.columns.size(),
                            std::count(model.integer.begin(), model.integer.end(), true)));
    options.on_progress = [&](const Progress& progress) { log.on_progress(progress); };
  }
  const mip::Result result = mip::solve(model, options);
  Outputs outputs;
  outputs.write(arguments.json, [&] { return to_json(result, model); });
  outputs.finish(arguments, [&] { return summary(model, result); });
  return exit_code(result.status);
}

}  // namespace treecast::cli
