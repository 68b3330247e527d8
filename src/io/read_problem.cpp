// Finds a file's format from its content, and hands it to that reader.

#include "io/bytes.hpp"
#include "io/lines.hpp"
#include "io/readers.hpp"

namespace treecast {

void io::choose_builtin_fields(const Source& source, Problem& problem) {
  const ReadOptions& options = source.options;
  const bool is_layout = problem.links.empty() && (problem.wireless || options.overrides.wireless);
  const auto refuse = [&](const std::string& field, const char* choices) {
    return InputError(
        fmt::format("{}: there is no field {}; {}", source.name, quoted(field), choices));
  };
  if (is_layout) {
    if (options.cost_field)
      throw refuse(*options.cost_field, "a layout's powers come from its coordinates");
    if (!options.delay_field || same_word(*options.delay_field, "delay")) return;
    if (!same_word(*options.delay_field, "distance"))
      throw refuse(*options.delay_field, "a layout has 'delay' and 'distance'");
    problem.delay_per_distance = 1;
    return;
  }
  const auto member = [&](const std::string& field) {
    if (!same_word(field, "cost") && !same_word(field, "delay"))
      throw refuse(field, "the links have 'cost' and 'delay'");
    return same_word(field, "cost") ? &Link::cost : &Link::delay;
  };
  const auto cost = member(options.cost_field.value_or("cost"));
  const auto delay = member(options.delay_field.value_or("delay"));
  for (Link& link : problem.links)
    std::tie(link.cost, link.delay) = std::pair(link.*cost, link.*delay);
}

Problem parse_problem(std::string bytes, const std::string& name, const ReadOptions& options) {
  const io::Text text = io::decode(std::move(bytes), name);
  const io::Source source{text.content, name, options};
  if (text.from_code_page) source.note(1, "not UTF-8; read as Windows-1252");
  Problem problem = io::read_stp(source);
  try {
    apply(options.overrides, problem);
  } catch (const InputError& error) {
    throw InputError(name + ": " + error.what());
  }
  return problem;
}

Problem read_problem(const std::string& path, const ReadOptions& options) {
  return parse_problem(io::read_bytes(path), io::display_name(path), options);
}

}  // namespace treecast
