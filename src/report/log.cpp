#include <fmt/format.h>

#include <algorithm>
#include <ostream>

#include "report/text.hpp"
#include "treecast/report.hpp"

namespace treecast {
namespace {

constexpr int kLinesBetweenHeaders = 25;
constexpr const char* kColumns = "{:1} {:>8} {:>8} {:>6} {:>6} {:>7} {:>10} {:>14} {:>14} {:>8}\n";

}  // namespace

void Log::on_note(std::string_view text) {
  out_ << report::printable(text) << '\n' << std::flush;
  lines_ = 0;
}

void Log::on_progress(const Progress& progress) {
  const bool is_solution = progress.cause == Progress::Cause::solution;
  if (!is_solution && progress.cause != Progress::Cause::end && progress.seconds < next_line_at_)
    return;
  next_line_at_ = progress.seconds + std::clamp(progress.seconds / 2, 0.02, 5.0);
  if (lines_++ % kLinesBetweenHeaders == 0) {
    out_ << '\n'
         << fmt::format(kColumns, "", "time", "nodes", "open", "rows", "columns", "iterations",
                        "bound", "best", "gap");
  }
  out_ << fmt::format(kColumns, is_solution ? "*" : "", fmt::format("{:.2f}s", progress.seconds),
                      progress.nodes, progress.open_nodes, progress.rows, progress.columns,
                      progress.iterations, report::number(progress.bound, 9),
                      report::number(progress.best, 9), report::gap(progress.bound, progress.best))
       << (progress.cause == Progress::Cause::end ? "\n" : "") << std::flush;
}

}  // namespace treecast
