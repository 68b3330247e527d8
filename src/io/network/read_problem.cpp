// From a file's bytes to a problem: decode them, find the format, read it, give its fields their
// meanings, and apply the flags.

#include <algorithm>

#include "io/network/amounts.hpp"
#include "io/network/format.hpp"
#include "io/network/radio_flags.hpp"
#include "io/text/bytes.hpp"

namespace treecast {
namespace io {
namespace {

std::string decoded(std::string bytes, const std::string& name, Reading& reading) {
  Text text = decode(std::move(bytes), name);
  if (text.from_code_page) reading.note({name, 1}, "not UTF-8; read as Windows-1252");
  return std::move(text.content);
}

void add_second_table(Listed& listed, const std::string& path, Reading& first) {
  // A header from the flags is the first file's.
  ReadOptions options = first.options;
  options.columns.clear();
  Reading reading(options, first.findings);
  const std::string name = display_name(path);
  const std::string text = decoded(read_bytes(path), name, reading);
  const Source source{text, name, reading};
  const Format& format = format_of(source);
  if (!is_among(format.name, "table matrix json edge-list"))
    source.at(1).fail("a second file must be a table");
  Listed other = std::get<0>(format.read)(source);
  if (listed.has_bare_nodes && other.nodes) listed.nodes.reset();
  if (other.has_bare_nodes && listed.nodes) other.nodes.reset();
  if ((listed.nodes && other.nodes) || (listed.links && other.links))
    source.at(1).fail("of the two files, one must list the nodes and the other the links");
  if (other.nodes) {
    listed.nodes = std::move(other.nodes);
  } else {
    listed.links = std::move(other.links);
    listed.directed = other.directed;
  }
}

Problem read_any(const Source& source) {
  const ReadOptions& options = source.reading.options;
  const Format& format = options.format ? format_named(*options.format) : format_of(source);
  source.reading.findings.format = format.name;
  if (!options.columns.empty() && format.name != "table")
    throw InputError(fmt::format("{}: --columns is for a table, and this is read as {}",
                                 source.name, format.name));
  if (format.read.index() == 1) return interpret(std::get<1>(format.read)(source), source);
  Listed listed = std::get<0>(format.read)(source);
  if (options.second_table) add_second_table(listed, *options.second_table, source.reading);
  return interpret(listed, source.reading);
}

void tell_of_idle_limit(const Source& source, const Problem& problem) {
  const bool is_stp = source.reading.findings.format == "stp";
  if (problem.min_reliability && !can_fail(problem)) {
    source.reading.guess(
        !is_stp, source.at(1),
        "no node or link has a reliability below 1, so every path meets the limit",
        "--node-field reliability=NAME or --reliability-field says which field holds them");
  } else if (limit_kind(problem) == LimitKind::delay && !has_delays(problem)) {
    source.reading.guess(!is_stp, source.at(1),
                         "nothing has a delay, so every path meets the limit",
                         "--delay-field says which field holds them");
  }
}

template <class Step>
void naming_file(const std::string& name, Step step) {
  try {
    step();
  } catch (const InputError& error) {
    throw InputError(name + ": " + error.what());
  }
}

Problem read_network(std::string bytes, const std::string& name, ReadOptions options,
                     Inspection& findings) {
  Overrides& flags = options.overrides;
  flags.wireless = flags.wireless || states_radios(options);
  if (flags.sources && flags.sources->empty()) throw InputError("the list of sources is empty");
  if (flags.sources) flags.source = flags.sources->front();
  if (options.decimal_mark.value_or('.') != '.' && options.decimal_mark != ',')
    throw InputError("the decimal mark must be a point or a comma");
  wanted_unit(options,
              Dimension::time);  // Refuses a wrong name, whether or not any field has a unit.
  Reading reading(options, findings);
  const std::string text = decoded(std::move(bytes), name, reading);
  const Source source{text, name, reading};
  Problem problem = read_any(source);
  Overrides others = options.overrides;
  others.source.reset();
  others.sources.reset();
  others.destinations.reset();
  naming_file(name, [&] {
    apply(others, problem);
    apply_path_loss(reading, problem);
    if (problem.reference_power != 1) validate(problem);
  });
  if (!options.power_levels.empty()) {
    apply_power_levels(source, problem);
    naming_file(name, [&] { validate(problem); });
  }
  tell_of_idle_limit(source, problem);
  return problem;
}

}  // namespace
}  // namespace io

Problem parse_problem(std::string bytes, const std::string& name, const ReadOptions& options) {
  Inspection unused;
  return io::read_network(std::move(bytes), name, options, unused);
}

Problem read_problem(const std::string& path, const ReadOptions& options) {
  return parse_problem(io::read_bytes(path), io::display_name(path), options);
}

Inspection inspect(const std::string& path, const ReadOptions& options) {
  Inspection findings;
  try {
    findings.problem =
        io::read_network(io::read_bytes(path), io::display_name(path), options, findings);
  } catch (const InputError& error) {
    findings.error = error.what();
  }
  return findings;
}

}  // namespace treecast
