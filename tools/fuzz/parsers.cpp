// The libFuzzer target for treecast's own parsers. TREECAST_PARSER chooses one: problem, model or
// solution. Bad input may throw `InputError` and nothing else; good input must survive writing.

#include <cstdint>
#include <cstdlib>
#include <string>

#include "treecast/treecast.hpp"

namespace treecast::fuzz {
namespace {

void read_as_problem(const std::string& bytes) {
  Problem problem;
  try {
    problem = parse_problem(bytes, "input");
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
  if (parser == "problem") treecast::fuzz::read_as_problem(bytes);
  if (parser == "model") treecast::fuzz::read_as_model(bytes);
  if (parser == "solution") treecast::fuzz::read_as_solution(bytes);
  return 0;
}
