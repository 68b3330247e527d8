// The calls that search. Each runs without the GIL, and takes it only to post an event.

#include <sstream>

#include "python/bindings.hpp"

namespace treecast::python {

struct Line::Teller {
  std::ostringstream text;
  Log log{text};
  Explanation explanation{text};
};

Line::Line(py::function post, bool with_progress, bool with_log, bool explains, bool records)
    : post_(std::move(post)),
      with_progress_(with_progress),
      is_heard_(with_progress || with_log || explains || records),
      teller_(std::make_unique<Teller>()) {
  if (explains) all_.add(teller_->explanation);
  if (with_log && !explains) all_.add(teller_->log);
  if (records) all_.add(recording);
}

Line::~Line() = default;

void Line::post_text() {
  if (teller_->text.view().empty()) return;
  const py::gil_scoped_acquire acquire;
  post_(py::bytes(teller_->text.str()));
  teller_->text.str("");
}

void Line::on_note(std::string_view text) {
  all_.on_note(text);
  post_text();
}

void Line::on_step(const Step& step) {
  all_.on_step(step);
  post_text();
}

void Line::on_progress(const Progress& progress) {
  // Waiting for the GIL at each node would slow the search.
  constexpr double kSecondsBetweenEvents = 0.1;
  all_.on_progress(progress);
  post_text();
  const bool is_news =
      progress.cause == Progress::Cause::solution || progress.cause == Progress::Cause::end;
  if (!with_progress_ || (!is_news && progress.seconds < next_progress_at_)) return;
  next_progress_at_ =
      progress.cause == Progress::Cause::end ? 0 : progress.seconds + kSecondsBetweenEvents;
  const py::gil_scoped_acquire acquire;
  post_(py::make_tuple(progress.seconds, progress.nodes, progress.open_nodes, progress.iterations,
                       progress.bound, progress.best));
}

namespace {

Options options_on(Line& line, const py::dict& keywords) {
  Options options = search_options(keywords);
  options.limits.interrupt = &line.interrupt;
  options.observer = line.observer();
  return options;
}

Result solve_on(const Problem& problem, const py::dict& keywords, Line& line) {
  const Options options = options_on(line, keywords);
  const py::gil_scoped_release release;
  line.on_note(describe(problem));
  return solve(problem, options);
}

py::tuple sweep_on(const Problem& problem, const py::dict& keywords, Line& line,
                   std::optional<int> over, std::optional<double> loosest,
                   std::optional<double> tightest) {
  const Options options = options_on(line, keywords);
  SweepRange range{std::nullopt, loosest, tightest};
  if (over) range.kind = static_cast<LimitKind>(*over);
  Sweep curve;
  {
    const py::gil_scoped_release release;
    curve = sweep(problem, range, options);
  }
  return py::make_tuple(to_json(curve), summary(curve), to_csv(curve), to_svg(curve));
}

py::tuple compare_on(const Problem& problem, const py::dict& keywords, Line& line,
                     const std::vector<std::string>& names, std::vector<std::string> solvers,
                     std::string export_method) {
  const OutsideSolvers outside{std::move(solvers), std::move(export_method)};
  validate(outside, problem);
  const Options options = options_on(line, keywords);
  std::vector<Comparison> rows;
  {
    const py::gil_scoped_release release;
    rows = compare(problem, options, names);
    add_outside_solvers(rows, problem, options, outside);
  }
  return py::make_tuple(to_json(rows), summary(rows), to_csv(rows));
}

std::pair<std::vector<std::string>, std::optional<double>> verdict_on(const Problem& problem,
                                                                      const Result& result) {
  const Verification verdict = verify(problem, result);
  return {verdict.faults, verdict.cost};
}

}  // namespace

void bind_solves(py::module_& module) {
  py::class_<Line>(module, "Line")
      .def(py::init<py::function, bool, bool, bool, bool>())
      .def("stop", [](Line& line) { line.interrupt = true; });
  module.def("solve", solve_on);
  module.def("sweep", sweep_on);
  module.def("compare", compare_on);
  module.def("verify", verdict_on, WithoutGil());
}

}  // namespace treecast::python
