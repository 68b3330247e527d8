#include "report/markup.hpp"
#include "report/text.hpp"
#include "treecast/compare.hpp"

namespace treecast {

std::string summary(const std::vector<Comparison>& comparisons) {
  report::Table table("<<>>>>>>>>", {"method", "status", "objective", "bound", "LP bound", "LP gap",
                                     "rows", "columns", "nodes", "seconds"});
  std::string refusals;
  for (const Comparison& row : comparisons) {
    if (!row.result) {
      table.add({row.method, row.failure});
      report::append(refusals, "\n{}: {}", row.method, report::printable(row.refusal));
      continue;
    }
    const Result& result = *row.result;
    table.add({row.method, std::string(to_string(result.status)), report::number(result.objective),
               report::number(result.lower_bound), report::number(row.lp_bound, 7),
               report::percent(row.lp_gap), std::to_string(result.rows),
               std::to_string(result.columns), std::to_string(result.nodes),
               fmt::format("{:.3f}", result.seconds)});
  }
  return table.text() + refusals + (refusals.empty() ? "" : "\n");
}

std::string to_csv(const std::vector<Comparison>& comparisons) {
  using report::csv_number;
  std::string text =
      "method,status,objective,lower_bound,lp_bound,lp_gap,rows,columns,nodes,seconds,refusal\n";
  for (const Comparison& row : comparisons) {
    if (!row.result) {
      report::append(text, "{},{},,,,,,,,,{}\n", row.method, row.failure,
                     report::csv_text(row.refusal));
      continue;
    }
    const Result& result = *row.result;
    report::append(text, "{},{},{},{},{},{},{},{},{},{:.6f},\n", row.method,
                   to_string(result.status), csv_number(result.objective),
                   csv_number(result.lower_bound), csv_number(row.lp_bound), csv_number(row.lp_gap),
                   result.rows, result.columns, result.nodes, result.seconds);
  }
  return text;
}

}  // namespace treecast
