// The syntax of other solvers' solution files.

#include "io/model/solution_file.hpp"

#include <algorithm>

#include "io/text/lines.hpp"
#include "problem/size_limits.hpp"

namespace treecast::io {
namespace {

class SolutionParser {
 public:
  SolutionParser(std::string_view text, const std::string& name) : lines_(text, name) {}

  SolutionFile parse() {
    next();
    if (begins("Model status")) {
      parse_highs();
    } else if (has("- objective value ")) {
      parse_cbc();
    } else if (begins("Problem:")) {
      parse_glpk_report();
    } else if (begins("c Problem:") || begins("s mip ")) {
      parse_glpk_values();
    } else if (begins("solution status:") || begins("objective value:")) {
      parse_scip();
    } else if (begins("#") || (words_.size() == 2 && to_number(words_[1]))) {
      parse_gurobi();
    } else {
      lines_.fail(
          "not a treecast result in JSON, nor a solution file of HiGHS (in its default style), "
          "CBC, GLPK, SCIP or Gurobi");
    }
    return std::move(file_);
  }

 private:
  using enum SolutionFile::Claim;

  /// To the next line that is not blank.
  bool next() {
    while (lines_.next()) {
      split_words(lines_.text(), words_);
      if (!words_.empty()) return true;
    }
    words_.clear();
    return false;
  }
  bool begins(std::string_view start) const {
    return !words_.empty() && lines_.text().starts_with(start);
  }
  bool has(std::string_view part) const {
    return lower_case(lines_.text()).find(part) != std::string::npos;
  }

  void take_objective(std::string_view word) {
    file_.objective = lines_.number(word, "the objective");
    if (file_.claim == nothing) file_.claim = solution;
  }
  void take_column(std::string_view name, std::string_view value) {
    if (lines_.number(value, "a column's value") > 0.5) file_.ones.emplace_back(name);
  }
  void take_pair(size_t most_words) {
    if (words_.size() < 2 || words_.size() > most_words)
      lines_.fail("expected a column and its value");
    take_column(words_[0], words_[1]);
  }

  void parse_highs() {
    next();
    if (begins("Infeasible")) file_.claim = infeasible;
    const bool is_optimal = begins("Optimal");
    bool in_columns = false;
    while (next() && !begins("# Rows") && !begins("# Dual")) {
      if (in_columns) take_pair(3);
      if (!in_columns && words_.size() == 2 && words_[0] == "Objective") take_objective(words_[1]);
      in_columns = in_columns || begins("# Columns");
    }
    if (is_optimal && file_.claim == solution) file_.claim = optimum;
  }

  void parse_cbc() {
    if (has("infeasible")) file_.claim = infeasible;
    if (has("infeasible") || has("no integer solution")) return;
    if (begins("Optimal")) file_.claim = optimum;
    take_objective(words_.back());
    while (next()) {
      std::erase(words_, "**");
      if (words_.size() != 4)
        lines_.fail("expected an index, a column, its value and its reduced cost");
      take_column(words_[1], words_[2]);
    }
  }

  /// Of `glpsol -o`.
  void parse_glpk_report() {
    while (next() && !has("no. column name")) {
      if (begins("Status:") && (has("empty") || has("infeasible"))) file_.claim = infeasible;
      if (begins("Status:") && (has("undefined") || file_.claim == infeasible)) return;
      if (begins("Status:") && words_.back() == "OPTIMAL") file_.claim = optimum;
      if (begins("Objective:") && words_.size() > 2) take_objective(words_[words_.size() - 2]);
    }
    if (!next()) lines_.fail("the report ends before its columns");
    while (next() && to_number(words_[0])) {
      if (words_.size() < 2) lines_.fail("expected a number and a column");
      const std::string_view name = words_[1];
      // A long name has its line to itself. A star or a status may stand before the value.
      const size_t first = words_.size() == 2 && next() ? 0 : 2;
      const auto value = std::find_if(words_.begin() + std::min(first, words_.size()), words_.end(),
                                      [](std::string_view word) { return to_number(word); });
      if (value == words_.end()) lines_.fail("the column {} has no value", cited(name));
      take_column(name, *value);
    }
  }

  /// Of `glpsol -w`.
  void parse_glpk_values() {
    while (begins("c") && next()) continue;
    if (!begins("s mip ") || words_.size() != 6)
      lines_.fail("expected 's mip', the numbers of rows and columns, a status and the objective");
    if (words_[4] == "n") file_.claim = infeasible;
    if (words_[4] == "n" || words_[4] == "u") return;
    if (words_[4] == "o") file_.claim = optimum;
    take_objective(words_[5]);
    const int count = lines_.integer(words_[3], "the number of columns", 1, kMostLinks);
    while (next()) {
      if (words_[0] != "j") continue;
      const int number = static_cast<int>(file_.by_position.size()) + 1;
      if (words_.size() != 3 || to_number(words_[1]) != number)
        lines_.fail("expected the value of column {}", number);
      file_.by_position.push_back(lines_.number(words_[2], "a column's value"));
    }
    if (std::ssize(file_.by_position) != count)
      lines_.fail("the file has {} of {} columns", file_.by_position.size(), count);
  }

  void parse_scip() {
    const bool is_optimal = has("optimal solution found");
    if (has("infeasible")) file_.claim = infeasible;
    if (begins("solution status:")) next();
    if (!begins("objective value:")) return;
    take_objective(words_.back());
    if (is_optimal) file_.claim = optimum;
    while (next()) take_pair(3);
  }

  /// Its documented format is only pairs and comments. The objective is in one of those.
  void parse_gurobi() {
    for (bool has_line = true; has_line; has_line = next()) {
      if (begins("# Objective value =")) take_objective(words_.back());
      if (begins("#")) continue;
      take_pair(2);
      file_.claim = solution;
    }
  }

  Lines lines_;
  std::vector<std::string_view> words_;
  SolutionFile file_;
};

}  // namespace

SolutionFile parse_solution_file(std::string_view text, const std::string& name) {
  return SolutionParser(text, name).parse();
}

}  // namespace treecast::io
