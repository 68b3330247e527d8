// LP and free MPS format, within what HiGHS, CBC and GLPK all read alike.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <unordered_set>

#include "io/text/lines.hpp"
#include "lp/validate.hpp"
#include "treecast/error.hpp"
#include "treecast/export.hpp"
#include "util/containers.hpp"

namespace treecast {

namespace {

constexpr const char* kObjectiveRow = "cost";

bool is_name_character(char c) {
  return c == '_' || c == '.' || io::is_digit(c) || (c >= 'a' && c <= 'z') ||
         (c >= 'A' && c <= 'Z');
}

bool is_legal_name(const std::string& name) {
  static const std::unordered_set<std::string> kReserved{
      kObjectiveRow, "st",      "subject",  "such",    "to",       "free",     "inf",
      "infinity",    "bound",   "bounds",   "end",     "gen",      "general",  "generals",
      "bin",         "binary",  "binaries", "int",     "integer",  "integers", "semi",
      "semis",       "sos",     "min",      "max",     "minimize", "maximize", "minimise",
      "maximise",    "minimum", "maximum",  "constant"};
  const bool looks_like_exponent = name.starts_with('e') || name.starts_with('E');
  return !name.empty() && name.size() < 100 && !io::is_digit(name[0]) && name[0] != '.' &&
         std::ranges::all_of(name, is_name_character) &&
         !(looks_like_exponent && (name.size() == 1 || io::is_digit(name[1]))) &&
         !kReserved.contains(io::lower_case(name));
}

void legalise(std::vector<std::string>& names, size_t count, char prefix) {
  std::unordered_set<std::string_view> seen;
  const auto is_fine = [&](const std::string& name) {
    return is_legal_name(name) && seen.insert(name).second;
  };
  if (names.size() == count && std::ranges::all_of(names, is_fine)) return;
  names.resize(count);
  for (size_t k = 0; k < count; ++k) names[k] = fmt::format("{}{}", prefix, k + 1);
}

void check_bounds(const lp::Model& model) {
  const auto check = [](const auto& bounded) {
    for (const double bound : {bounded.lower, bounded.upper}) {
      if (std::isfinite(bound) && std::abs(bound) >= 1e20)
        throw InputError(
            fmt::format("a bound of {} would be read as infinite: scale the data down", bound));
    }
  };
  std::ranges::for_each(model.columns, check);
  std::ranges::for_each(model.rows, check);
}

/// Readers differ on objective constants, ranges and empty models, so the result has none.
mip::Model portable(mip::Model model) {
  lp::validate(model.lp);
  check_bounds(model.lp);
  std::vector<lp::Row>& rows = model.lp.rows;
  model.integer.resize(model.lp.columns.size(), false);
  legalise(model.column_names, model.lp.columns.size(), 'C');
  if (model.objective_constant != 0 || model.lp.columns.empty()) {
    model.lp.columns.push_back({model.objective_constant, 1, 1});
    model.integer.push_back(false);
    model.column_names.emplace_back("constant");
  }
  if (rows.empty()) rows.emplace_back();
  model.row_names.resize(rows.size());
  for (size_t i = 0, count = rows.size(); i < count; ++i) {
    if (rows[i].lower == -lp::kInfinity && rows[i].upper == lp::kInfinity) rows[i] = {.lower = 0};
    if (rows[i].lower == rows[i].upper || !std::isfinite(rows[i].upper - rows[i].lower)) continue;
    rows.push_back({rows[i].entries, -lp::kInfinity, std::exchange(rows[i].upper, lp::kInfinity)});
    model.row_names.push_back(model.row_names[i] + "_upper");
  }
  legalise(model.row_names, rows.size(), 'R');
  std::ranges::replace_if(
      model.name, [](char c) { return !is_name_character(c) && c != '-'; }, '_');
  model.name = model.name.empty() ? "treecast" : model.name.substr(0, 60);
  return model;
}

double right_side(const lp::Row& row) {
  return (row.lower > -lp::kInfinity ? row.lower : row.upper) + 0.0;
}

class ModelText {
 public:
  template <class... Arguments>
  void add(fmt::format_string<Arguments...> format, Arguments&&... arguments) {
    fmt::format_to(std::back_inserter(text), format, std::forward<Arguments>(arguments)...);
  }

  /// Some readers have a limit on the length of a line.
  void add_terms(const std::vector<lp::Entry>& entries, const std::vector<std::string>& names) {
    if (entries.empty()) add(" 0 {}", names.front());
    size_t line_start = text.size();
    for (const lp::Entry& entry : entries) {
      if (text.size() > line_start + 80) {
        text += "\n   ";
        line_start = text.size();
      }
      text += entry.value < 0 ? " -" : " +";
      if (std::abs(entry.value) != 1) add(" {}", std::abs(entry.value));
      add(" {}", names[entry.index]);
    }
  }

  std::string text;
};

}  // namespace

std::string to_lp(const mip::Model& model) {
  const mip::Model plain = portable(model);
  const std::vector<std::string>& names = plain.column_names;
  ModelText out;
  out.add("\\ {}\n{}\n {}:", plain.name, plain.maximise ? "Maximize" : "Minimize", kObjectiveRow);
  // Every column is listed here, which keeps their order and the ones that are in no row.
  std::vector<lp::Entry> costs(names.size());
  for (int j = 0; j < size_of(names); ++j) costs[j] = {j, plain.lp.columns[j].cost};
  out.add_terms(costs, names);
  out.add("\nSubject To\n");
  for (int i = 0; i < size_of(plain.lp.rows); ++i) {
    const lp::Row& row = plain.lp.rows[i];
    out.add(" {}:", plain.row_names[i]);
    out.add_terms(row.entries, names);
    out.add(" {} {}\n",
            row.lower == row.upper       ? "="
            : row.upper == lp::kInfinity ? ">="
                                         : "<=",
            right_side(row));
  }
  out.add("Bounds\n");
  for (int j = 0; j < size_of(names); ++j) {
    const lp::Column& column = plain.lp.columns[j];
    out.add(" {} <= {} <= {}{}\n", column.lower + 0.0, names[j],
            column.upper == lp::kInfinity ? "+" : "", column.upper + 0.0);
  }
  if (std::ranges::count(plain.integer, true) > 0) out.add("Generals\n");
  for (int j = 0; j < size_of(names); ++j) {
    if (plain.integer[j]) out.add(" {}\n", names[j]);
  }
  return std::move(out.text) + "End\n";
}

std::string to_mps(const mip::Model& model) {
  const mip::Model plain = portable(model);
  const std::vector<std::string>& names = plain.column_names;
  ModelText out;
  out.add("NAME {} FREE\n{}ROWS\n N {}\n", plain.name, plain.maximise ? "OBJSENSE\n MAX\n" : "",
          kObjectiveRow);
  std::vector<std::vector<lp::Entry>> columns(names.size());
  for (int i = 0; i < size_of(plain.lp.rows); ++i) {
    const lp::Row& row = plain.lp.rows[i];
    out.add(" {} {}\n",
            row.lower == row.upper       ? 'E'
            : row.upper == lp::kInfinity ? 'G'
                                         : 'L',
            plain.row_names[i]);
    for (const lp::Entry& entry : row.entries) columns[entry.index].push_back({i, entry.value});
  }
  out.add("COLUMNS\n");
  for (int j = 0; j < size_of(names); ++j) {
    if (plain.integer[j] && (j == 0 || !plain.integer[j - 1]))
      out.add(" MARKER 'MARKER' 'INTORG'\n");
    out.add(" {} {} {}\n", names[j], kObjectiveRow, plain.lp.columns[j].cost + 0.0);
    for (const lp::Entry& entry : columns[j])
      out.add(" {} {} {}\n", names[j], plain.row_names[entry.index], entry.value);
    if (plain.integer[j] && (j + 1 == size_of(names) || !plain.integer[j + 1]))
      out.add(" MARKER 'MARKER' 'INTEND'\n");
  }
  out.add("RHS\n");
  for (int i = 0; i < size_of(plain.lp.rows); ++i) {
    if (right_side(plain.lp.rows[i]) != 0)
      out.add(" RHS {} {}\n", plain.row_names[i], right_side(plain.lp.rows[i]));
  }
  out.add("BOUNDS\n");
  for (int j = 0; j < size_of(names); ++j) {
    const lp::Column& column = plain.lp.columns[j];
    if (column.lower == -lp::kInfinity) {
      out.add(" MI BOUND {}\n", names[j]);
    } else {
      out.add(" LO BOUND {} {}\n", names[j], column.lower + 0.0);
    }
    if (column.upper == lp::kInfinity) {
      out.add(" PL BOUND {}\n", names[j]);
    } else {
      out.add(" UP BOUND {} {}\n", names[j], column.upper + 0.0);
    }
  }
  return std::move(out.text) + "ENDATA\n";
}

}  // namespace treecast
