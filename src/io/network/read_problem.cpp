// From a file's bytes to a problem: decode them, find the format, read it, give its fields their
// meanings, and apply the flags.

#include "io/network/read_problem.hpp"

#include <algorithm>

#include "io/network/amounts.hpp"
#include "io/network/format.hpp"
#include "io/network/radio_flags.hpp"
#include "io/text/bytes.hpp"
#include "io/text/zip.hpp"

namespace treecast {
namespace io {
namespace {

std::string decoded(std::string bytes, const std::string& name, Reading& reading) {
  if (is_zip(bytes)) return bytes;
  Text text = decode(std::move(bytes), name);
  if (text.from_code_page) reading.note({name, 1}, "not UTF-8; read as Windows-1252");
  return std::move(text.content);
}

const Format& format_for(const Source& source, const std::optional<std::string>& stated) {
  // A workbook's sheets may be tables or matrices.
  if (is_zip(source.text) && is_among(stated.value_or("xlsx"), "xlsx table matrix"))
    return format_named("xlsx");
  if (is_zip(source.text))
    throw InputError(fmt::format("{}: this is a zip archive, and not {}", source.name, *stated));
  return stated ? format_named(*stated) : format_of(source);
}

void add_second_table(Listed& listed, const std::string& path, Reading& first) {
  // A header from the flags is the first file's.
  ReadOptions options = first.options;
  options.columns.clear();
  options.format.reset();
  if (first.findings.format == "xlsx") options.sheets.clear();
  Reading reading(options, first.findings);
  const std::string name = display_name(path);
  const std::string text = decoded(read_bytes(path), name, reading);
  const Source source{text, name, reading};
  const Format& format = format_for(source, std::nullopt);
  if (!is_among(format.name, "table matrix json edge-list geojson xlsx"))
    source.at(1).fail("a second file must be a table or a map");
  if (!listed.complete_with(std::get<0>(format.read)(source)))
    source.at(1).fail("of the two files, one must list the nodes and the other the links");
  first.add_fields_met_by(reading);
}

/// Saves the guessing of what the format fixes. The flags go first.
void state_names(const Listed& listed, ReadOptions& options) {
  if (listed.direction_field) options.link_fields.try_emplace("directed", *listed.direction_field);
  if (!listed.begins_with_names) return;
  if (listed.nodes && !listed.nodes->rows.empty())
    options.node_fields.try_emplace("id", listed.nodes->fields[0]);
  if (listed.links && !listed.links->rows.empty()) {
    options.link_fields.try_emplace("from", listed.links->fields[0]);
    options.link_fields.try_emplace("to", listed.links->fields[1]);
  }
  options.link_ends = options.link_ends.value_or(LinkEnds::id);
}

/// `options` are those of the source's reading.
Problem read_any(const Source& source, ReadOptions& options) {
  const Format& format = format_for(source, options.format);
  source.reading.findings.format = format.name;
  const auto refuse_unless = [&](bool fits, const char* flags, const char* purpose) {
    if (fits) return;
    throw InputError(fmt::format("{}: {} for {}, and this is read as {}", source.name, flags,
                                 purpose, format.name));
  };
  refuse_unless(options.columns.empty() || is_among(format.name, "table xlsx"), "--columns is",
                "a table");
  refuse_unless(options.sheets.empty() || format.name == "xlsx" || options.second_table,
                "--sheets is", "a workbook");
  if (format.read.index() == 1) return interpret(std::get<1>(format.read)(source), source);
  Listed listed = std::get<0>(format.read)(source);
  if (options.second_table) add_second_table(listed, *options.second_table, source.reading);
  state_names(listed, options);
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

void prepare(ReadOptions& options) {
  Overrides& flags = options.overrides;
  flags.wireless = flags.wireless || states_radios(options);
  if (flags.sources && flags.sources->empty()) throw InputError("the list of sources is empty");
  if (flags.sources) flags.source = flags.sources->front();
  if (options.decimal_mark.value_or('.') != '.' && options.decimal_mark != ',')
    throw InputError("the decimal mark must be a point or a comma");
  wanted_unit(options,
              Dimension::time);  // Refuses a wrong name, whether or not any field has a unit.
}

Problem with_flags(Problem problem, const Source& source) {
  const ReadOptions& options = source.reading.options;
  const std::string& name = source.name;
  Overrides others = options.overrides;
  others.source.reset();
  others.sources.reset();
  others.destinations.reset();
  naming_file(name, [&] {
    apply(others, problem);
    apply_path_loss(source.reading, problem);
    if (problem.reference_power != 1) validate(problem);
  });
  if (!options.power_levels.empty()) {
    apply_power_levels(source, problem);
    naming_file(name, [&] { validate(problem); });
  }
  tell_of_idle_limit(source, problem);
  return problem;
}

Problem read_network(std::string bytes, const std::string& name, ReadOptions options,
                     Inspection& findings) {
  prepare(options);
  Reading reading(options, findings);
  const std::string text = decoded(std::move(bytes), name, reading);
  const Source source{text, name, reading};
  return with_flags(read_any(source, options), source);
}

}  // namespace

Problem read_listed(const Listed& listed, const std::string& name, ReadOptions options,
                    Inspection& findings, std::vector<int>& link_rows) {
  prepare(options);
  state_names(listed, options);
  Reading reading(options, findings);
  Problem problem = with_flags(interpret(listed, reading), {"", name, reading});
  link_rows = std::move(reading.link_rows);
  return problem;
}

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
