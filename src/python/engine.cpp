// The simplex and the MIP search. Models cross as tuples.

#include "python/bindings.hpp"

namespace treecast::python {
namespace {

using Entries = std::vector<std::pair<int, double>>;
/// The cost, the bounds, whether it is integer, and the name.
using ColumnTuple = std::tuple<double, double, double, bool, std::string>;
using RowTuple = std::tuple<Entries, double, double, std::string>;
/// Also whether to maximise, the constant and the name.
using ModelTuple =
    std::tuple<std::vector<ColumnTuple>, std::vector<RowTuple>, bool, double, std::string>;

std::vector<lp::Entry> entries_from(const Entries& pairs) {
  std::vector<lp::Entry> entries;
  for (const auto& [index, value] : pairs) entries.push_back({index, value});
  return entries;
}

mip::Model model_from(const ModelTuple& given) {
  const auto& [columns, rows, maximise, constant, name] = given;
  mip::Model model{.name = name, .maximise = maximise, .objective_constant = constant};
  for (const auto& [cost, lower, upper, is_integer, own_name] : columns) {
    model.lp.columns.push_back({cost, lower, upper});
    model.integer.push_back(is_integer);
    model.column_names.push_back(own_name);
  }
  for (const auto& [entries, lower, upper, own_name] : rows) {
    model.lp.rows.push_back({entries_from(entries), lower, upper});
    model.row_names.push_back(own_name);
  }
  return model;
}

ModelTuple tuple_from(const mip::Model& model) {
  const auto name_in = [](const std::vector<std::string>& names, size_t k) {
    return k < names.size() ? names[k] : "";
  };
  std::vector<ColumnTuple> columns;
  for (const auto& [cost, lower, upper] : model.lp.columns) {
    const size_t k = columns.size();
    columns.emplace_back(cost, lower, upper, k < model.integer.size() && model.integer[k],
                         name_in(model.column_names, k));
  }
  std::vector<RowTuple> rows;
  for (const lp::Row& row : model.lp.rows) {
    Entries entries;
    for (const auto [index, value] : row.entries) entries.emplace_back(index, value);
    rows.emplace_back(std::move(entries), row.lower, row.upper,
                      name_in(model.row_names, rows.size()));
  }
  return {std::move(columns), std::move(rows), model.maximise, model.objective_constant,
          model.name};
}

/// The outcome, and unless it is optimal nothing more.
py::tuple solve_lp(lp::Solver& solver, std::int64_t iterations, Line& line) {
  lp::Outcome outcome{};
  {
    const py::gil_scoped_release release;
    outcome = solver.solve(
        {.iterations = iterations, .requested = [&] { return line.interrupt.load(); }});
  }
  if (outcome != lp::Outcome::optimal) return py::make_tuple(static_cast<int>(outcome));
  return py::make_tuple(static_cast<int>(outcome), solver.objective(), solver.values(),
                        solver.duals(), solver.reduced_costs());
}

py::tuple solve_mip(const ModelTuple& given, const py::dict& keywords, Line& line) {
  const Options search = search_options(keywords);
  mip::Options options{
      search.limits,  search.node_order.value_or(NodeOrder::depth_first),
      search.relax,   [&](const Progress& progress) { line.on_progress(progress); },
      search.threads, search.parameters};
  options.limits.interrupt = &line.interrupt;
  mip::Result result;
  {
    const py::gil_scoped_release release;
    result = mip::solve(model_from(given), options);
  }
  return py::make_tuple(to_string(result.status), result.objective, result.bound, result.root_bound,
                        result.values, result.nodes, result.iterations, result.seconds,
                        result.warnings);
}

}  // namespace

void bind_engine(py::module_& module) {
  py::class_<lp::Solver>(module, "Simplex")
      .def(py::init([](const ModelTuple& model) { return lp::Solver(model_from(model).lp); }))
      .def("solve", solve_lp)
      .def("add_row",
           [](lp::Solver& solver, const Entries& entries, double lower, double upper) {
             solver.add_rows({{entries_from(entries), lower, upper}});
           })
      .def("add_column",
           [](lp::Solver& solver, double cost, double lower, double upper, const Entries& entries) {
             solver.add_column({cost, lower, upper}, entries_from(entries));
           })
      .def("remove_rows", &lp::Solver::remove_rows)
      .def("remove_columns", &lp::Solver::remove_columns)
      .def("set_column_bounds", &lp::Solver::set_column_bounds)
      .def("set_row_bounds", &lp::Solver::set_row_bounds)
      .def("set_cost", &lp::Solver::set_cost)
      .def("column_count", &lp::Solver::column_count)
      .def("row_count", &lp::Solver::row_count)
      .def("iterations", &lp::Solver::iterations);
  module.def("solve_mip", solve_mip);
  module.def(
      "read_model", [](const std::string& path) { return tuple_from(read_model(path)); },
      WithoutGil());
  module.def(
      "model_text",
      [](const ModelTuple& model, bool as_mps) {
        return (as_mps ? to_mps : to_lp)(model_from(model));
      },
      WithoutGil());
  module.def("export_model", [](const Problem& problem, const py::dict& keywords) {
    const Options options = search_options(keywords);
    const py::gil_scoped_release release;
    return tuple_from(export_model(problem, options));
  });
}

}  // namespace treecast::python
