#include <ostream>

#include "report/text.hpp"
#include "treecast/report.hpp"

namespace treecast {

namespace {

constexpr int kMostSteps = 3000;
constexpr size_t kLineWidth = 96;

void print_wrapped(std::ostream& out, std::string_view text, size_t indent) {
  for (size_t margin = indent; !text.empty(); margin = indent + 4) {
    size_t end =
        text.size() + margin <= kLineWidth ? text.size() : text.rfind(' ', kLineWidth - margin);
    if (end == std::string::npos) end = std::min(text.find(' '), text.size());
    out << std::string(margin, ' ') << text.substr(0, end) << '\n';
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  out << std::flush;
}

}  // namespace

void Explanation::on_note(std::string_view text) {
  if (steps_ < kMostSteps) print_wrapped(out_, "(" + report::printable(text) + ")", 0);
}

bool Explanation::wants(Step::Kind /*kind*/) const { return steps_ < kMostSteps; }

void Explanation::on_step(const Step& step) {
  if (step.kind == Step::Kind::node) out_ << '\n';
  print_wrapped(out_, report::printable(step.text),
                in_search_ && step.kind != Step::Kind::node ? 2 : 0);
  in_search_ = in_search_ || step.kind == Step::Kind::node;
  if (++steps_ == kMostSteps)
    out_ << "\nThe explanation stops here, after " << kMostSteps << " steps. The solve goes on.\n";
}

void Explanation::on_progress(const Progress& progress) {
  if (progress.cause != Progress::Cause::end) return;
  if (progress.best && progress.bound >= progress.best)
    out_ << "\nNothing is left that could cost less, so the best tree is optimal.\n";
  out_ << '\n' << std::flush;
}

}  // namespace treecast
