// Graphs in JSON: node-link as NetworkX and d3 write it, NetworkX's adjacency form, and
// Cytoscape's. Also one table, as pandas writes it by columns, by records or split.

#include <algorithm>

#include "io/network/formats/readers.hpp"
#include "io/network/formats/table_header.hpp"
#include "io/network/yes_or_no.hpp"
#include "io/text/json.hpp"

namespace treecast::io {

namespace {

/// Sets the last row's fields from an object, and those of the objects within it.
void set_members(Records& records, const ParsedJson& object, const std::string& prefix = "") {
  for (const auto& [key, value] : object.items()) {
    if (value.is_object()) {
      set_members(records, value, prefix + key + ".");
    } else if (prefix.empty()) {
      records.set(key, text_of(value));
    } else {
      records.set_part(records.rows.back(), prefix + key, text_of(value));
    }
  }
}

/// A link may be [from, to], with a weight or with attributes after them.
void set_from_list(Records& links, const ParsedJson& item) {
  if (item.size() < 2 || item.size() > 3)
    links.at(links.rows.back()).fail("a link in a list has its two ends, and at most a weight");
  links.set("source", text_of(item[0]));
  links.set("target", text_of(item[1]));
  if (item.size() == 3)
    set_members(links, item[2].is_object() ? item[2] : ParsedJson{{"weight", item[2]}});
}

Records records_of(const Source& source, const ParsedJson& list, const std::string& key,
                   int depth) {
  const std::vector<long> lines = lines_of_objects(source.text, key, depth);
  Records records(source.name);
  if (!list.is_array()) records.at_header().fail("\"{}\" must be a list", key);
  for (const ParsedJson& item : list) {
    const size_t k = records.rows.size();
    records.add_row(k < lines.size() ? lines[k] : records.line);
    if (item.is_object()) {
      // Cytoscape keeps all attributes under one key.
      const bool is_wrapped = item.contains("data") && item["data"].is_object() &&
                              !item.contains("id") && !item.contains("source");
      set_members(records, is_wrapped ? item["data"] : item);
      if (is_wrapped && item.contains("position") && item["position"].is_object())
        set_members(records, item["position"], "position.");
    } else if (key == "nodes" && item.is_primitive()) {
      records.set("id", text_of(item));
    } else if (is_among(key, "links edges") && item.is_array()) {
      set_from_list(records, item);
    } else {
      records.at(records.rows.back()).fail("{}[{}] must be an object", key, k);
    }
  }
  return records;
}

Records adjacent_links(const Source& source, const ParsedJson& document, bool is_directed) {
  const ParsedJson& nodes = document["nodes"];
  const ParsedJson& lists = document["adjacency"];
  if (!lists.is_array() || lists.size() != nodes.size())
    source.at(1).fail("\"adjacency\" must have one list for each node");
  Records links(source.name);
  for (size_t k = 0; k < lists.size(); ++k) {
    for (ParsedJson item : lists[k]) {
      if (!item.contains("id") || !nodes[k].contains("id"))
        source.at(1).fail("adjacency[{}] and its node need objects with ids", k);
      item["from"] = nodes[k]["id"];
      item["to"] = item["id"];
      item.erase("id");
      if (!is_directed && item["to"].dump() < item["from"].dump())
        continue;  // Listed at both ends.
      links.add_row(1);
      set_members(links, item);
    }
  }
  return links;
}

void collect_attributes(const ParsedJson& object, const std::string& prefix, Listed& listed) {
  for (const auto& [key, value] : object.items()) {
    if (!value.is_object() && !value.is_null() && !is_among(key, "nodes links edges adjacency"))
      listed.attributes[prefix + key] = text_of(value);
  }
}

Listed read_graph(const Source& source, const ParsedJson& document, const ParsedJson& lists,
                  int depth) {
  const Where start = source.at(1);
  if (lists.contains("links") && lists.contains("edges"))
    start.fail(R"(a graph has "links" or "edges", not both)");
  Listed listed;
  if (document.contains("directed")) {
    listed.directed = yes_or_no(text_of(document["directed"]));
    if (!listed.directed) start.fail("\"directed\" must be true or false");
  }
  collect_attributes(document, "", listed);
  for (const char* key : {"graph", "options", "attributes", "data"}) {
    if (document.contains(key) && document[key].is_object())
      collect_attributes(document[key], key + std::string("."), listed);
  }
  if (lists.contains("nodes")) listed.nodes = records_of(source, lists["nodes"], "nodes", depth);
  for (const char* key : {"links", "edges"}) {
    if (lists.contains(key)) listed.links = records_of(source, lists[key], key, depth);
  }
  if (!listed.links && listed.nodes && lists.contains("adjacency"))
    listed.links = adjacent_links(source, lists, listed.directed == true);
  if (!listed.links)
    start.fail(R"(not node-link JSON, which has "nodes" and one of "links" and "edges")");
  const auto graph = document.find("graph");
  if (graph != document.end() && graph->contains("name") && (*graph)["name"].is_string())
    listed.name = (*graph)["name"];
  return listed;
}

/// The rows of {"columns": [...], "data": [[...], ...]}.
Records split_table(const Source& source, const ParsedJson& document) {
  const ParsedJson& columns = document["columns"];
  Records records(source.name);
  for (const ParsedJson& row : document["data"]) {
    if (!row.is_array() || !columns.is_array() || row.size() != columns.size())
      source.at(1).fail("each row of \"data\" must have one value for each column");
    const size_t number = records.rows.size();
    records.add_row(1);
    if (document.contains("index") && document["index"].is_array() &&
        number < document["index"].size())
      records.set("index", text_of(document["index"][number]));
    for (size_t k = 0; k < row.size(); ++k)
      set_members(records, ParsedJson{{text_of(columns[k]), row[k]}});
  }
  return records;
}

/// The rows of {"column": {"row's name": value, ...}, ...}, in the file's order.
Records table_by_columns(const Source& source, const ParsedJson& document) {
  const ParsedJson& first = document.front();
  std::vector<std::string> names;
  std::string first_key;
  const auto collect = [&](int depth, ParsedJson::parse_event_t event, const ParsedJson& key) {
    if (event != ParsedJson::parse_event_t::key) return true;
    if (depth == 1) first_key = key;
    if (depth == 2 && first_key == document.begin().key() && first.contains(key))
      names.push_back(key);
    return true;
  };
  [[maybe_unused]] const ParsedJson again = ParsedJson::parse(source.text, collect);
  Records records(source.name);
  for (const std::string& name : names) {
    records.add_row(1);
    if (!document.contains("index")) records.set("index", name);
    for (const auto& [column, values] : document.items()) {
      if (values.contains(name)) set_members(records, ParsedJson{{column, values[name]}});
    }
  }
  return records;
}

}  // namespace

Listed read_json(const Source& source) {
  const std::string text = with_quoted_nans(source.text);
  const Source strict{text, source.name, source.reading};
  const ParsedJson document = parse_json(text, source.name);
  if (document.contains("nodes") || document.contains("links") || document.contains("edges"))
    return read_graph(strict, document, document, 2);
  if (document.contains("graph") && document["graph"].contains("nodes"))
    return read_graph(strict, document, document["graph"], 3);
  if (document.contains("elements") && document["elements"].is_object())
    return read_graph(strict, document, document["elements"], 3);

  const bool is_by_columns =
      document.is_object() && !document.empty() &&
      std::all_of(document.begin(), document.end(),
                  [](const ParsedJson& column) { return column.is_object(); });
  Records records = document.is_array() ? records_of(strict, document, "", 1)
                    : document.contains("columns") && document.contains("data")
                        ? split_table(strict, document)
                    : document.contains("schema") && document.contains("data")
                        ? records_of(strict, document["data"], "data", 2)
                    : is_by_columns ? table_by_columns(strict, document)
                                    : Records(source.name);
  const std::optional<Table> kind = kind_of_table(records.fields, source.reading.options);
  if (!kind)
    source.at(1).fail(
        R"(not node-link JSON, which has "nodes" and one of "links" and "edges", nor a table of nodes or links)");
  Listed listed;
  (kind == Table::nodes ? listed.nodes : listed.links) = std::move(records);
  return listed;
}

}  // namespace treecast::io
