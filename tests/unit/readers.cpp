#include <numbers>

#include "support.hpp"

namespace treecast::test {

namespace {

Problem sample(const std::string& name, const ReadOptions& options = {}) {
  return read_problem(in_project("tests/samples/problem/" + name), options);
}

std::string stp_with(const std::string& graph, const std::string& more = "") {
  return "SECTION Graph\nNodes 3\n" + graph + "END\n" + more + "EOF\n";
}

}  // namespace

TEST_CASE("STP keeps everything in a problem") {
  for (int seed = 0; seed < 300; ++seed) {
    Random random(seed);
    Problem problem = fuzz::draw_problem(random, fuzz::draw_shape(random, 1, 8));
    apply({}, problem);
    REQUIRE(parse_problem(to_stp(problem), "its STP") == problem);
  }
  const Problem wired = sample("wired.stp");
  CHECK(wired.nodes[3].label == "Zürich \"West\"");
  CHECK(wired.links[4] == Link{0, 2, 3, 2, true});
  CHECK(solve(wired).objective == 4);
  CHECK(solve(sample("wireless.stp")).tree == std::vector<TreeArc>{{"1", "2"}, {"2", "3"}});
}

TEST_CASE("STP is read as it occurs") {
  std::vector<std::string> notes;
  const Problem problem = parse_problem(
      "# no header\r\nsection GRAPH\r\nnodes 3\r\ne 1 2 1.5e1 # a comment\r\nA 2 3 2\r\nColour "
      "red\r\nend\r\n"
      "SECTION Tree Decomposition\r\nb 1 2\r\nEND\r\nSECTION Terminals\r\nT 1\r\nT "
      "3\r\nEND\r\nEOF\r\n",
      "f", {.on_note = [&](const std::string& note) { notes.push_back(note); }});
  CHECK(solve(problem).objective == 17);
  CHECK(notes == std::vector<std::string>{
                     "f:6: skipped the unknown key 'Colour'; --ignore-field colour settles it",
                     "f:8: skipped 'SECTION Tree Decomposition'"});
}

TEST_CASE("faulty or unsupported STP gets its line and cause") {
  const std::vector<std::pair<std::string, std::string>> cases{
      {stp_with("E 1 4 1\n"), "f:3: a node must be a whole number from 1 to 3"},
      {stp_with("E 1 2 -1\n"), "f:3: the cost must not be negative"},
      {stp_with("E 1 2 nan\n"), "f:3: the cost must be a finite number"},
      {stp_with("E 1 2\n"), "f:3: E takes 3 values"},
      {stp_with("Edges 2\nE 1 2 1\n"), "says Edges 2, and lists 1"},
      {stp_with("HopLimit 3\n"), "f:3: HopLimit states"},
      {stp_with("", "SECTION Terminals\nTG 1 5\nEND\n"), "f:5: TG states terminal groups"},
      {stp_with("", "SECTION MaximumDegrees\nEND\n"), "degree limits"},
      {stp_with("E 1 2 1\n", "SECTION Delays\nBound 3\nD 2 3 1\nEND\n"), "f:7: D lines follow"},
      {stp_with("", "SECTION Reliability\nQ 1 1.5\nEND\n"),
       "f:5: the reliability must be a probability"},
      {"SECTION Graph\nNodes 3\nE 1 2 1\n", "has no END"},
      {"", "f:1: the file is empty"},
      {"\x1f\x8b\x08 damaged", "gzip"}};
  for (const auto& [text, message] : cases)
    CHECK_THROWS_WITH(parse_problem(text, "f"), Contains(message));
}

TEST_CASE("GML and node-link JSON give the same network, with nodes by id or label") {
  const ReadOptions options{
      .overrides = {.source = "Zürich", .destinations = {{"2"}}, .max_delay = 9},
      .delay_field = "lag"};
  for (const char* name : {"triangle.gml", "triangle.json"}) {
    const Problem problem = sample(name, options);
    CHECK(problem.nodes[1].label == "Bern & Thun");
    CHECK(problem.links == std::vector<Link>{{0, 1, 2, 5}, {1, 2, 2, 5}, {0, 2, 5, 1}});
    CHECK(solve(problem).objective == 5);
    CHECK_THROWS_WITH(sample(name, {.cost_field = "price"}),
                      Contains("no field 'price'") && Contains("'dist'"));
    CHECK_THROWS_WITH(sample(name, {.overrides = {.source = "Basel"}}),
                      Contains("'Basel' is not a node"));
    CHECK_THROWS_WITH(sample(name, {.overrides = {.max_delay = 3}}), Contains("--delay-field"));
  }
  CHECK_THROWS_WITH(parse_problem("graph [\n node [ id 1 ]\n edge [ source 1 target 2 ]\n]", "f"),
                    Contains("f:3: the link's end '2'"));
  CHECK_THROWS_WITH(parse_problem("graph [\n node [ id 1 ", "f"), Contains("ends inside"));
  CHECK_THROWS_WITH(parse_problem("{\"nodes\": [\n{\"id\": 1},\n{\"id\": 1}], \"edges\": []}", "f"),
                    Contains("f:3: duplicate id '1'"));
}

TEST_CASE("TSPLIB's GEO is in degrees and minutes, on the great circle") {
  const double step = 6371.0088 * 1.5 * std::numbers::pi / 180;
  CHECK(*solve(sample("places.tsp")).objective == near(2 * step * step));
  const std::string head = "NAME: t\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: ";
  CHECK(solve(parse_problem(head + "EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 1 1\n", "f")).objective ==
        2);
  CHECK_THROWS_WITH(parse_problem(head + "EUC_2D\nNODE_COORD_SECTION\n1 0 0\n", "f"),
                    Contains("DIMENSION is 2"));
  CHECK_THROWS_WITH(parse_problem(head + "MAN_2D\n", "f"),
                    Contains("f:3:") && Contains("not supported"));
}

TEST_CASE("a graph with --wireless has measured powers") {
  CHECK(solve(parse_problem("from,to,cost\na,b,3\na,c,4\n", "f")).objective == 7);
  CHECK(solve(parse_problem("from,to,cost\na,b,3\na,c,4\n", "f", {.overrides = {.wireless = true}}))
            .objective == 4);
}

}  // namespace treecast::test
