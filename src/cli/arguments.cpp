// The commands and their flags.

#include <CLI/CLI.hpp>
#include <iostream>

#include "cli/commands.hpp"
#include "cli/flag_kinds.hpp"
#include "cli/network_flags.hpp"

namespace treecast::cli {
namespace {

void add_output(CLI::App& command, Arguments& arguments) {
  command.add_option("-o,--output", arguments.output, "Default: standard output")
      ->type_name("PATH");
}

void set_parameter(Options& options, const std::string& assignment) {
  const size_t sign = assignment.find('=');
  const std::optional<double> value =
      sign == std::string::npos ? std::nullopt : io::to_number(assignment.substr(sign + 1));
  if (!value) throw InputError("--set needs NAME=NUMBER, not " + io::cited(assignment));
  options.parameters[assignment.substr(0, sign)] = *value;
}

void add_search_flags(CLI::App& command, Arguments& arguments) {
  command.option_defaults()->group("Search");
  Options& options = arguments.options;
  add_number(command, "--time-limit", "S", options.limits.seconds, "Stop after S seconds");
  add_number(command, "--node-limit", "N", options.limits.nodes, "Stop after N search nodes");
  add_number(command, "--memory-limit", "MB", options.limits.memory_mb,
             "Stop when the process holds more");
  add_number(command, "--gap", "G", options.limits.gap,
             "Stop within this relative gap, such as 0.01");
  command.add_flag("--relax", options.relax, "Stop at the LP bound");
  add_number(command, "--threads", "N", options.threads,
             "Default: one for each core, up to 8. The result is the same");
  add_number(command, "--seed", "N", options.seed, "For the randomised heuristics");
  command
      .add_option_function<std::string>(
          "--node-order",
          [&options](const std::string& name) {
            options.node_order =
                name == "best-bound" ? NodeOrder::best_bound : NodeOrder::depth_first;
          },
          "Which open node comes next")
      ->check(CLI::IsMember({"depth-first", "best-bound"}));
  command
      .add_option_function<std::vector<std::string>>(
          "--set",
          [&options](const std::vector<std::string>& assignments) {
            for (const std::string& assignment : assignments) set_parameter(options, assignment);
          },
          "Tune the search; `treecast parameters` lists the names")
      ->type_name("NAME=VALUE,...")
      ->delimiter(',')
      ->allow_extra_args(false);
  command.option_defaults()->group("Options");
}

void add_switch_flags(CLI::App& command, Arguments& arguments) {
  for (const bool on : {true, false}) {
    command
        .add_option_function<std::vector<std::string>>(
            on ? "--on" : "--off",
            [&arguments, on](const std::vector<std::string>& names) {
              for (const std::string& name : names) arguments.options.switches[name] = on;
            },
            std::string("Turn techniques ") + (on ? "on" : "off") +
                "; `treecast methods` lists them")
        ->type_name("NAME,...")
        ->delimiter(',')
        ->allow_extra_args(false)
        ->group("Search");
  }
}

class CommandLine {
 public:
  /// Declaring a command's flags takes longer than solving a small network, so if `first_word`
  /// names a command, the others are left out.
  explicit CommandLine(std::string_view first_word) {
    app_.get_formatter()->column_width(34);
    app_.set_version_flag("--version", std::string("treecast ") + version());
    app_.require_subcommand(0, 1);
    app_.footer(
        "Examples:\n"
        "  treecast solve instances/power-30.stp --svg tree.svg\n"
        "  treecast solve sensors.csv --source gateway --max-hops 3 --html report.html\n"
        "  treecast sweep instances/delay-60.stp --csv curve.csv\n"
        "  treecast generate power --nodes 40 --destinations 10 | treecast solve -\n"
        "  treecast solve --help");
    using Declare = void (CommandLine::*)();
    const std::vector<std::pair<std::string_view, Declare>> commands{
        {"solve", &CommandLine::add_solve},          {"inspect", &CommandLine::add_inspect},
        {"verify", &CommandLine::add_verify},        {"sweep", &CommandLine::add_sweep},
        {"compare", &CommandLine::add_compare},      {"export", &CommandLine::add_export},
        {"convert", &CommandLine::add_convert},      {"generate", &CommandLine::add_generate},
        {"methods", &CommandLine::add_methods},      {"mip", &CommandLine::add_mip},
        {"parameters", &CommandLine::add_parameters}};
    const bool is_named = std::ranges::any_of(
        commands, [&](const auto& command) { return command.first == first_word; });
    for (const auto& [name, declare] : commands) {
      if (!is_named || name == first_word) (this->*declare)();
    }
  }

  int run(int argc, const char* const* argv) {
    try {
      app_.parse(argc, argv);
    } catch (const CLI::Success& request) {
      std::ostringstream text;
      app_.exit(request, text);
      write_file("-", text.str());
      return kExitOk;
    } catch (const CLI::ParseError& error) {
      throw InputError(std::string(error.what()) + " (--help lists the options)");
    }
    if (command_ == nullptr) {
      std::cerr << app_.help();
      return kExitUsage;
    }
    check_names(arguments_);
    return command_(arguments_);
  }

 private:
  CLI::App& add_command(const char* name, const char* help, int (*function)(Arguments&),
                        const std::string& examples = "") {
    CLI::App& command = *app_.add_subcommand(name, help);
    command.callback([this, function] { command_ = function; });
    command.footer(examples.empty() ? "" : "Examples:\n" + examples);
    add_message_flags(command);
    return command;
  }

  void add_message_flags(CLI::App& command) {
    command.add_flag("-q,--quiet", arguments_.quiet, "Print no progress and no notes");
    command.add_flag("--strict", arguments_.strict, "Make each warning an error");
  }

  void add_instance(CLI::App& command) {
    command.add_option("FILE", arguments_.file, "The network; - is standard input")
        ->required()
        ->type_name("");
    add_network_flags(command, arguments_);
  }

  void add_solve() {
    CLI::App& command =
        add_command("solve", "Find the best multicast tree", run_solve,
                    "  treecast solve instances/power-30.stp --max-hops 3\n"
                    "  treecast solve instances/delay-60.stp --time-limit 10 --json result.json");
    add_instance(command);
    command
        .add_option("--method", arguments_.options.method,
                    "Default: auto; `treecast methods` lists them")
        ->type_name("NAME");
    add_text(command, "--start", "RESULT", arguments_.start, "Begin with this result's tree");
    add_text(command, "--json", "PATH", arguments_.json,
             "Write the result as JSON; - is standard output");
    add_text(command, "--svg", "PATH", arguments_.svg, "Draw the network and the tree");
    add_text(command, "--html", "PATH", arguments_.html, "Write a page on the tree and the search");
    add_text(command, "--csv", "PATH", arguments_.csv, "Write the tree's links, or the powers");
    add_text(command, "--geojson", "PATH", arguments_.geojson, "Write the tree for a map");
    command.add_flag("--explain", arguments_.explain,
                     "Tell the solve step by step; for small instances");
    add_text(command, "--certificate", "PATH", arguments_.certificate,
             "Write the result with a proof for `verify`");
    add_text(command, "--debug-solution", "RESULT", arguments_.debug_solution,
             "Fail at the first step that loses this optimum");
    add_search_flags(command, arguments_);
    add_switch_flags(command, arguments_);
  }

  void add_inspect() {
    CLI::App& command =
        add_command("inspect", "Show how a file is read, and solve nothing", run_inspect,
                    "  treecast inspect instances/sensors.csv\n"
                    "  treecast inspect links.csv --cost-field length --json -");
    add_instance(command);
    add_text(command, "--json", "PATH", arguments_.json,
             "Write the findings as JSON; - is standard output");
  }

  void add_verify() {
    CLI::App& command = add_command("verify", "Check a result against its instance", run_verify,
                                    "  treecast verify instances/delay-60.stp result.json");
    add_instance(command);
    command
        .add_option("RESULT", arguments_.result_file,
                    "A result, a certificate, or another solver's solution file")
        ->required()
        ->type_name("");
    add_text(command, "--certificate", "PATH", arguments_.certificate,
             "Also check this proof of the result's bound");
    add_text(command, "--json", "PATH", arguments_.json, "Write the valid result as JSON");
    command
        .add_option("--method", arguments_.export_method,
                    "Not needed: a column's name tells its arc")
        ->type_name("NAME");
  }

  void add_sweep() {
    CLI::App& command = add_command(
        "sweep", "The exact curve of cost against the limit on delay, reliability or hops",
        run_sweep,
        "  treecast sweep instances/delay-60.stp --svg curve.svg\n"
        "  treecast sweep instances/power-30.stp --over hops --csv -\n"
        "A limit flag, such as --max-delay, gives the loosest point; the file's own limit does "
        "not.");
    add_instance(command);
    command
        .add_option_function<std::string>(
            "--over",
            [this](const std::string& name) {
              arguments_.sweep.kind = name == "delay"  ? LimitKind::delay
                                      : name == "hops" ? LimitKind::hops
                                                       : LimitKind::reliability;
            },
            "Default: what the network has")
        ->check(CLI::IsMember({"delay", "reliability", "hops"}));
    add_number(command, "--until", "LIMIT", arguments_.sweep.tightest,
               "The tightest limit of interest");
    command.add_option("--method", arguments_.options.method, "Default: auto")->type_name("NAME");
    add_text(command, "--csv", "PATH", arguments_.csv, "Write the points as CSV");
    add_text(command, "--json", "PATH", arguments_.json, "Write the points with their trees");
    add_text(command, "--svg", "PATH", arguments_.svg, "Draw the curve");
    add_search_flags(command, arguments_);
    add_switch_flags(command, arguments_);
  }

  void add_compare() {
    CLI::App& command =
        add_command("compare", "Run the methods side by side", run_compare,
                    "  treecast compare instances/power-10.stp --csv methods.csv\n"
                    "  treecast compare instances/power-30.stp --methods auto --solvers highs,cbc\n"
                    "The time limit is for each run, and 10 s by default.");
    add_instance(command);
    command.add_option("--methods,--method", arguments_.methods, "Default: all that fit; or none")
        ->type_name("NAME,...")
        ->delimiter(',')
        ->allow_extra_args(false);
    command
        .add_option("--solvers", arguments_.outside.names,
                    "Also these, if on PATH: highs, cbc, glpsol, scip")
        ->type_name("NAME,...")
        ->delimiter(',')
        ->allow_extra_args(false);
    command
        .add_option("--export-method", arguments_.outside.method,
                    "The model that those get (default: chain-flow)")
        ->type_name("NAME");
    add_text(command, "--csv", "PATH", arguments_.csv, "Write the table as CSV");
    add_text(command, "--json", "PATH", arguments_.json, "Write the table as JSON");
    add_search_flags(command, arguments_);
    add_switch_flags(command, arguments_);
  }

  void add_export() {
    CLI::App& command =
        add_command("export", "Write a model in LP or MPS format for another solver", run_export,
                    "  treecast export instances/delay-60.stp --method spanning-mtz -o model.mps");
    add_instance(command);
    command.add_option("--method", arguments_.export_method, "Default: chain-flow")
        ->type_name("NAME");
    add_output(command, arguments_);
    command.add_option("--format", arguments_.format, "Default: by the output's name")
        ->check(CLI::IsMember({"lp", "mps"}));
    add_switch_flags(command, arguments_);
  }

  void add_convert() {
    CLI::App& command = add_command(
        "convert", "Write any network as native STP, with the problem flags applied", run_convert,
        "  treecast convert backbone.gml --delay-field dist --max-delay 600 -o backbone.stp");
    add_instance(command);
    add_output(command, arguments_);
  }

  CLI::App& add_recipe(CLI::App& generate, const char* name, const char* help) {
    CLI::App& recipe = *generate.add_subcommand(name, help);
    recipe.footer("");
    add_message_flags(recipe);
    recipe.callback([this, name] { arguments_.recipe = name; });
    add_number(recipe, "-n,--nodes", "N", arguments_.nodes, "The number of nodes");
    add_number(recipe, "-m,--destinations", "M", arguments_.destination_count,
               "The number of destinations");
    add_number(recipe, "--seed", "N", arguments_.seed, "Default: 1");
    add_output(recipe, arguments_);
    return recipe;
  }

  void add_generate() {
    CLI::App& command =
        add_command("generate", "Draw an instance by a recipe", run_generate,
                    "  treecast generate power --nodes 50 --destinations 10 --seed 7 -o power.stp\n"
                    "  treecast generate reliability --nodes 30 --alpha 0.7\n"
                    "  treecast generate delay --graph network.stp --correlated --slack 0.5");
    command.require_subcommand(1);
    Overrides& overrides = arguments_.read.overrides;
    CLI::App& power = add_recipe(command, "power",
                                 "Minimum power multicast (2.8); by default a 20-node broadcast");
    CLI::App& reliability =
        add_recipe(command, "reliability", "The same with unreliable nodes (4.6.1)");
    CLI::App& graph = add_recipe(
        command, "graph", "A Steiner tree problem on a random graph, by default of 50 nodes");
    CLI::App& delay =
        add_recipe(command, "delay", "A delay-constrained Steiner tree problem (5.9.1)");
    CLI::App& streets =
        add_recipe(command, "streets", "The same on a street grid, by default of 400 nodes");
    CLI::App& mesh = add_recipe(command, "mesh",
                                "Radios with eight power levels and measured links, by default 50");
    add_number(mesh, "--gateways", "G", arguments_.mesh.gateways, "Default: 2");
    add_number(mesh, "--alpha,--min-reliability", "A", arguments_.mesh.alpha, "Default: 0.9");
    mesh.add_flag("--survey", arguments_.as_survey,
                  "Write tables of the nodes and the measurements, not STP");
    for (CLI::App* recipe : {&power, &reliability})
      add_number(*recipe, "--kappa", "K", overrides.kappa, "Default: 2");
    add_number(reliability, "--alpha,--min-reliability", "A", arguments_.alpha, "Default: 0.7");
    reliability.add_flag("--allow-infeasible", arguments_.allow_infeasible,
                         "Do not redraw the source's reliability");
    for (CLI::App* recipe : {&graph, &delay})
      add_number(*recipe, "--edges", "E", arguments_.edges, "Default: twice the nodes");
    delay.add_flag("--correlated", arguments_.delay.correlated,
                   "Delays follow the costs, instead of being 1 to 100");
    for (CLI::App* recipe : {&delay, &streets}) {
      add_number(*recipe, "--slack", "S", arguments_.delay.slack,
                 "The bound is 1 + S times the least feasible (default 0.1)");
    }
    add_text(delay, "--graph", "FILE", arguments_.graph,
             "Use this network and its terminals, not a random one");
    CLI::Option* given = delay.get_option("--graph");
    for (const char* flag : {"--nodes", "--edges", "--destinations"}) given->excludes(flag);
    add_text(delay, "--source", "ID", overrides.source, "The source in --graph");
    add_text(delay, "--cost-field", "NAME", arguments_.read.cost_field,
             "The cost of the links of --graph");
    for (const char* flag : {"--source", "--cost-field"}) delay.get_option(flag)->needs(given);
  }

  void add_methods() { add_command("methods", "List the methods and the switches", run_methods); }

  void add_parameters() {
    add_command("parameters", "List the tuning parameters", run_parameters,
                "  treecast solve instances/power-30.stp --set cuts-per-round=20,cut-age=5");
  }

  void add_mip() {
    CLI::App& command = add_command("mip", "Solve an LP or MIP in MPS or LP format", run_mip,
                                    "  treecast mip model.mps.gz --time-limit 60 --json -");
    command.add_option("MODEL", arguments_.file, "The model; - is standard input")
        ->required()
        ->type_name("");
    add_text(command, "--json", "PATH", arguments_.json,
             "Write the result as JSON; - is standard output");
    add_search_flags(command, arguments_);
  }

  CLI::App app_{"treecast: an exact solver for multicast trees", "treecast"};
  Arguments arguments_;
  int (*command_)(Arguments&) = nullptr;
};

}  // namespace

int run(int argc, const char* const* argv) {
  return CommandLine(argc > 1 ? argv[1] : "").run(argc, argv);
}

}  // namespace treecast::cli
