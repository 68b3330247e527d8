// The libFuzzer target for treecast's own parsers. TREECAST_PARSER chooses one: problem, model or
// solution. Bad input may throw `InputError` and nothing else; good input must survive writing.

#include <cstdint>
#include <cstdlib>
#include <string>

#include "treecast/treecast.hpp"

namespace treecast::fuzz {
namespace {

/// Flags that bring more fields into use, or force a reader on any text.
ReadOptions options_by(size_t choice) {
  const std::vector<std::string> formats = network_formats();
  const std::vector<ReadOptions> all{
      {.overrides = {.wireless = true, .min_reliability = 0.5}, .directed = true},
      {.overrides = {.source = "1", .max_delay = 5}, .units = {"ms", "km"}, .decimal_mark = ','},
      {.cost_field = "distance * 2 + cost", .link_ends = LinkEnds::from_0},
      {.columns = {"from", "to", "cost"}, .hash_begins_comment = false},
      {.format = formats[choice / 5 % formats.size()]}};
  return all[choice % all.size()];
}

void read_as_problem(const std::string& bytes, const ReadOptions& options) {
  Problem problem;
  try {
    problem = parse_problem(bytes, "input", options);
  } catch (const InputError&) {
    return;
  }
  if (problem.nodes.size() < 1000 && parse_problem(to_stp(problem), "its STP") != problem)
    std::abort();
}

void read_as_model(const std::string& bytes) {
  mip::Model model;
  std::string text;
  try {
    model = parse_model(bytes, "input");
    text = bytes.size() % 2 == 0 ? to_lp(model) : to_mps(model);
  } catch (const InputError&) {
    return;
  }
  if (parse_model(text, "its export").lp.columns.size() < model.lp.columns.size()) std::abort();
}

void read_as_solution(const std::string& bytes) {
  static const Problem kProblem = generate(PowerRecipe{.nodes = 10, .seed = 3});
  try {
    verify(kProblem, parse_solution(bytes, "input", kProblem));
  } catch (const InputError&) {
    return;
  }
}

}  // namespace
}  // namespace treecast::fuzz

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const char* const kChosen = std::getenv("TREECAST_PARSER");
  const std::string parser = kChosen != nullptr ? kChosen : "problem";
  const std::string bytes(data, data + size);
  if (parser == "problem") {
    treecast::fuzz::read_as_problem(bytes, {});
    treecast::fuzz::read_as_problem(bytes, treecast::fuzz::options_by(size));
  }
  if (parser == "model") treecast::fuzz::read_as_model(bytes);
  if (parser == "solution") treecast::fuzz::read_as_solution(bytes);
  return 0;
}
