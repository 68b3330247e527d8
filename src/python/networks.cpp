// Problems, results and what is written of them.

#include "io/network/formats/table_header.hpp"
#include "io/network/graph_attributes.hpp"
#include "io/network/read_problem.hpp"
#include "python/bindings.hpp"

namespace treecast::python {
namespace {

/// A name for messages, the fields, and each row's cells.
using Rows =
    std::tuple<std::string, std::vector<std::string>, std::vector<std::vector<std::string>>>;

/// A row's line is its place, from 1, and the header's is 0.
std::optional<io::Records> records_from(std::optional<Rows> table) {
  if (!table) return std::nullopt;
  auto& [name, fields, rows] = *table;
  io::Records records(name, 0);
  long line = 1;
  for (std::vector<std::string>& cells : rows) {
    io::Records::Row& row = records.rows.emplace_back(io::Records::Row{line++});
    for (int k = 0; k < std::ssize(cells); ++k) {
      if (!cells[k].empty()) row.cells.emplace_back(k, std::move(cells[k]));
    }
  }
  records.fields = std::move(fields);
  return records;
}

/// What `inspect` gives, and the row of each link.
struct Read {
  Inspection findings;
  std::vector<int> link_rows;
};

Read read_file(const std::string& path, const py::dict& keywords) {
  const ReadOptions options = read_options(keywords);
  const py::gil_scoped_release release;
  return {inspect(path, options)};
}

Read read_rows(const std::string& name, std::optional<Rows> nodes, std::optional<Rows> links,
               std::map<std::string, std::string> attributes, const py::dict& keywords) {
  const ReadOptions options = read_options(keywords);
  const py::gil_scoped_release release;
  io::Listed listed{.nodes = records_from(std::move(nodes)),
                    .links = records_from(std::move(links)),
                    .attributes = std::move(attributes),
                    .begins_with_names = name == "graph"};
  // A table's text may have thousands marks, as a file's may.
  for (std::optional<io::Records>* records : {&listed.nodes, &listed.links}) {
    if (*records && name == "table") (*records)->delimiter = ',';
  }
  listed.x_is_longitude = io::states_degrees(listed);
  Read read{{.format = name}};
  try {
    read.findings.problem = io::read_listed(listed, name, options, read.findings, read.link_rows);
  } catch (const InputError& error) {
    read.findings.error = error.what();
  }
  return read;
}

py::list nodes_of(const Problem& problem) {
  py::list nodes;
  for (const Node& node : problem.nodes) {
    const Position at = node.position.value_or(Position());
    nodes.append(py::make_tuple(
        node.id, node.label, node.position ? py::object(py::make_tuple(at.x, at.y)) : py::none()));
  }
  return nodes;
}

py::tuple link_at(const Problem& problem, size_t k) {
  const Link& link = problem.links.at(k);
  return py::make_tuple(link.cost, link.delay);
}

}  // namespace

void bind_networks(py::module_& module) {
  py::class_<Problem>(module, "Problem")
      .def_readonly("wireless", &Problem::wireless)
      .def("nodes", nodes_of)
      .def("link", link_at)
      .def("has_delays", has_delays)
      .def("geojson_warning", geojson_warning)
      .def(py::pickle([](const Problem& problem) { return py::bytes(to_stp(problem)); },
                      [](const py::bytes& text) { return parse_problem(text, "pickle"); }));

  py::class_<Read>(module, "Read")
      .def_readonly("link_rows", &Read::link_rows)
      .def("problem", [](const Read& read) { return read.findings.problem; })
      .def("to_json", [](const Read& read) { return to_json(read.findings); })
      .def("summary", [](const Read& read) { return py::bytes(summary(read.findings)); });
  module.def("read_file", read_file);
  module.def("read_rows", read_rows);
  module.def("lists_links", [](const std::vector<std::string>& fields, const py::dict& keywords) {
    return io::kind_of_table(fields, read_options(keywords)) == io::Table::links;
  });

  py::class_<Result>(module, "Result")
      .def("to_json", [](const Result& result) { return to_json(result); })
      .def(py::pickle([](const Result& result) { return py::bytes(to_json(result)); },
                      [](const py::bytes& text) { return parse_result(text, "pickle"); }));
  module.def("parse_solution", parse_solution, WithoutGil());
  module.def("read_solution", read_solution, WithoutGil());

  using Writer = std::string (*)(const Problem&, const Result&);
  module.def("summary", static_cast<Writer>(summary), WithoutGil());
  module.def("to_svg", static_cast<Writer>(to_svg), WithoutGil());
  module.def("to_csv", static_cast<Writer>(to_csv), WithoutGil());
  module.def("to_geojson", to_geojson, WithoutGil());
  module.def(
      "to_html",
      [](const Problem& problem, const Result& result, const Line& line) {
        return to_html(problem, result, line.recording);
      },
      WithoutGil());
  module.def("check_writable", check_writable);
  module.def("write_file", write_file, WithoutGil());
}

}  // namespace treecast::python
