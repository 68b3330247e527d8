#include "support.hpp"

namespace treecast::test {

TEST_CASE("a node table reads the same however it was saved") {
  const Problem plain = parse_problem("id,x,y\nCafé 1,0,0\nb,1.5,2\nc,-3,4.25\n", "f");
  CHECK(plain.nodes[0].id == "Café 1");
  CHECK(plain.nodes[2].position == Position{-3, 4.25});
  CHECK(plain.is_layout());
  std::string utf16 = "\xFF\xFE";
  for (const char c : std::string("id\tx\ty\r\nCaf\xE9 1\t0\t0\r\nb\t1,5\t2\r\nc\t-3\t4,25\r\n"))
    utf16 += {c, '\0'};
  for (const std::string& text : std::vector<std::string>{
           utf16, "\xEF\xBB\xBFNode;X (m);Y (m)\r\nCafé 1;0;0\r\n;;\r\nb;1,5;2\r\n\r\nc;-3;4,25",
           "Name,x_m,y_m,\rCaf\xE9 1,0,0,\rb,\"1,5\",2,\rc,-3,\"4,25\",\r",
           "Site survey, March\n\nid  x [m]  y [m]\n\"Café 1\" 0 0\n b  1,5 2\nc -3 4,25\n",
           "sep=;\ny;note;x;id\n0;\"two\nlines\";0;Café 1\n2;;1.5;b\n4.25e0;;-3;c\n",
           "Café 1, 0, 0\nb, 1.5, 2\nc, -3, 4.25\n",
           "Positions\nCafé 1\t0\t0\nb\t1.5\t2\nc\t-3\t4.25\n",
           "# id x y\n\"Café 1\" 0 0\n# d 9 9\nb 1.5 2\nc -3 4.25\n",
           ",id,x,y\n0,Café 1,0,0\n1,b,1.5,2\n2,c,-3,4.25\n"}) {
    CAPTURE(text);
    CHECK(parse_problem(text, "f") == plain);
  }
}

TEST_CASE("roles, reliabilities, links and both tables together") {
  const Problem nodes = read_problem(in_project("tests/samples/problem/nodes.csv"));
  CHECK(nodes.destinations == std::vector{2});
  CHECK(nodes.nodes[1].reliability == 0.95);
  const Problem both = read_problem(in_project("tests/samples/problem/both.tsv"));
  CHECK(both.geographic);
  CHECK(both.links[1] == Link{1, 2, 2, 1, true});
  CHECK(solve(both).objective == 4);
  CHECK(solve(read_problem(in_project("tests/samples/problem/bare.txt"))).objective == 2);
  CHECK(parse_problem("1 2 4\n1 3 1\n3 2 1\n", "f").links.size() == 3);
  const Problem joined =
      parse_problem("from,to,cost\nKüche 1,c,8\n", "f",
                    {.second_table = in_project("tests/samples/problem/nodes.csv")});
  CHECK(joined.nodes == nodes.nodes);
  CHECK(solve(joined).objective == 8);
}

TEST_CASE("an id that only looks like another is the same node, or gets a warning") {
  std::string notes;
  const ReadOptions options{.on_note = [&](const std::string& note) { notes += note; }};
  CHECK(parse_problem("from,to,cost\na,b c,1\nb\u00A0c\u200B,A,1\n", "f", options).nodes.size() ==
        3);
  CHECK_THAT(notes, Contains("f:3: 'A' and 'a' are different nodes"));
}

TEST_CASE("a warning goes to its own callback, which may refuse it") {
  const std::string text = "from,to,toll,delay\na,b,3,soon\n";
  std::vector<std::string> notes;
  std::vector<std::string> warnings;
  ReadOptions options{
      .on_note = [&](const std::string& note) { notes.push_back(note); },
      .on_warning = [&](const std::string& warning) { warnings.push_back(warning); }};
  parse_problem(text, "f", options);
  REQUIRE(warnings.size() == 2);
  CHECK_THAT(warnings[0], Contains("f:2:") && Contains("skipped the links' delays"));
  CHECK(std::ranges::count(notes, warnings[1]) == 0);
  options.on_warning = [](const std::string& warning) { throw InputError(warning); };
  CHECK_THROWS_WITH(parse_problem("from\tto\tdelay\na\tb\t1.500\n", "f", options),
                    Contains("thousands") && !Contains("skipped"));
}

TEST_CASE("a header's own words count") {
  CHECK(parse_problem("name,X (longitude),Y (latitude)\na,2.35,48.85\n", "f").geographic);
  CHECK(parse_problem("id,x,y,reliability (%)\na,0,0,99\n", "f").nodes[0].reliability == 0.99);
  CHECK(parse_problem("from,to,length km,Monthly cost (EUR),direction\na,b,1,7,one way\n", "f")
            .links[0] == Link{0, 1, 7, 0, true});
  CHECK(parse_problem("1 0 0\n2 3 0\n3 1 4\n", "f").is_layout());
  CHECK(parse_problem("from,to,cost,q\na,b,1,0.5\n", "f").links[0].reliability == 0.5);
}

TEST_CASE("a faulty or ambiguous table gets its line and cause") {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"id,x,y\na,0,0\nb,1,1\na,2,2\n", "f:4: duplicate id 'a': line 2"},
      {"id,x,y\na,0,NaN\n", "f:2: 'y' must be a finite number"},
      {"id,x,y\na,0\n", "f:2: 'y' must be a finite number"},
      {"id,x,y\na,1,5,2,5\n", "f:2: this row has 5 cells for 3 columns"},
      {"id,x,y\n\"a,0,0\n", "f:2: a quote is never closed"},
      {"id,lat,lon\na,95,0\n", "f:2: latitude 95"},
      {"id,x,y\n", "f:1: the table has a header and no rows"},
      {"from,to,cost\na,b,-1\n", "f:2: the cost must not be negative"},
      {"from,to,cost\na,b,1\nb,c\n", "f:3: this link has no 'cost'"},
      {"id,x,x,y\na,0,0,0\n", "ambiguous whether 'x' or 'x'"},
      {"1 0.5 2 0.9\n2 1.5 3 0.8\n", "ambiguous what column 4 holds"},
      {"id,x,y,,from,to,cost\na,0,0,,a,a,1\n", "both nodes and links"},
      {"Knoten;Ost;Nord\na;1;2\n", "f:1: this header is not recognised"},
      {"Dear reader,\nthis is a letter.\n", "not a network in any format"},
      {"PK\x03\x04", "the zip archive is damaged"},
      {"\xD0\xCF\x11\xE0", "save the table as CSV"}};
  for (const auto& [text, message] : cases)
    CHECK_THROWS_WITH(parse_problem(text, "f"), Contains(message));
}

}  // namespace treecast::test
