#pragma once

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <atomic>
#include <memory>

#include "treecast/compare.hpp"
#include "treecast/error.hpp"
#include "treecast/export.hpp"
#include "treecast/files.hpp"
#include "treecast/pictures.hpp"
#include "treecast/report.hpp"
#include "treecast/solve.hpp"
#include "treecast/sweep.hpp"
#include "treecast/verify.hpp"
#include "treecast/version.hpp"

/// The module `treecast._core`. It only carries data across; the package beside it is the
/// interface, and `treecast/_core.pyi` describes what is bound here.
namespace treecast::python {

namespace py = pybind11;

/// Lets other Python threads run during a call.
using WithoutGil = py::call_guard<py::gil_scoped_release>;

/// One call's line to Python: the flag that stops it, and the events that it reports.
class Line : public Observer {
 public:
  /// `post` takes a `Progress` or a piece of text. It is called from the thread that solves.
  Line(py::function post, bool with_progress, bool with_log, bool explains, bool records);
  Line(const Line&) = delete;
  Line& operator=(const Line&) = delete;
  ~Line() override;

  /// Null if nobody listens.
  Observer* observer() { return is_heard_ ? this : nullptr; }

  void on_note(std::string_view text) override;
  void on_progress(const Progress& progress) override;
  bool wants(Step::Kind kind) const override { return all_.wants(kind); }
  void on_step(const Step& step) override;

  std::atomic<bool> interrupt = false;
  Recording recording;

 private:
  struct Teller;

  void post_text();

  py::function post_;
  bool with_progress_;
  bool is_heard_;
  double next_progress_at_ = 0;
  std::unique_ptr<Teller> teller_;
  Observers all_;
};

/// From keywords that the package has checked and put in their plainest form.
ReadOptions read_options(const py::dict& keywords);
Options search_options(const py::dict& keywords);

void bind_networks(py::module_& module);
void bind_solves(py::module_& module);
void bind_engine(py::module_& module);

}  // namespace treecast::python
