// NetworkX's node-link JSON.

#include "io/network/records.hpp"
#include "io/text/json.hpp"

namespace treecast::io {

namespace {

Records records_of(const Source& source, const ParsedJson& document, const std::string& key) {
  const std::vector<long> lines = lines_of_objects(source.text, key);
  Records records(source.name, lines.empty() ? 1 : lines.front());
  if (!document[key].is_array()) records.at_header().fail("\"{}\" must be a list", key);
  for (const ParsedJson& item : document[key]) {
    const size_t k = records.rows.size();
    records.rows.push_back({k < lines.size() ? lines[k] : records.line});
    if (!item.is_object()) records.at(records.rows.back()).fail("{}[{}] must be an object", key, k);
    for (const auto& [field, value] : item.items()) {
      if (field == "pos" && value.is_array() && value.size() >= 2 && !item.contains("x")) {
        records.set("x", value[0].dump());
        records.set("y", value[1].dump());
      } else if (!value.is_null() && !value.is_object()) {
        records.set(field, value.is_string() ? value.get<std::string>() : value.dump());
      }
    }
  }
  return records;
}

}  // namespace

Listed read_node_link(const Source& source) {
  const ParsedJson document = parse_json(source.text, source.name);
  const Where start{source.name, 1};
  if (!document.contains("nodes") || document.contains("links") == document.contains("edges")) {
    start.fail(R"(not node-link JSON, which has "nodes" and one of "links" and "edges")");
  }
  Listed listed{
      .nodes = records_of(source, document, "nodes"),
      .links = records_of(source, document, document.contains("links") ? "links" : "edges")};
  if (document.contains("directed") && !document["directed"].is_boolean())
    start.fail("\"directed\" must be true or false");
  listed.directed = document.value("directed", false);
  const auto graph = document.find("graph");
  if (graph != document.end() && graph->contains("name") && (*graph)["name"].is_string())
    listed.name = (*graph)["name"];
  return listed;
}

}  // namespace treecast::io
