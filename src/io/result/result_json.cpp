#include <cmath>

#include "io/text/bytes.hpp"
#include "io/text/json.hpp"
#include "io/text/lines.hpp"
#include "treecast/compare.hpp"
#include "treecast/files.hpp"
#include "treecast/sweep.hpp"

namespace treecast {
namespace {

using io::Json;
using io::json_number;

template <class AnyResult>
Json common_keys(const AnyResult& result, const char* bound_key, std::optional<double> bound) {
  return {{"format", io::kResultFormat},
          {"status", to_string(result.status)},
          {"objective", json_number(result.objective)},
          {bound_key, json_number(bound)},
          {"root_bound", json_number(result.root_bound)},
          {"nodes", result.nodes},
          {"seconds", std::round(result.seconds * 1e6) / 1e6}};
}

void add_certificate(const Certificate& certificate, Json& json) {
  using Kind = Certificate::Case::Kind;
  json["certified_bound"] = json_number(certificate.bound);
  Json& rows = json["certificate_rows"] = Json::array();
  for (Certificate::Row row : certificate.rows) {
    for (std::vector<int>& set : row) {
      for (int& node : set) ++node;
    }
    rows.push_back(row);
  }
  Json& cases = json["certificate_cases"] = Json::array();
  for (const Certificate::Case& one : certificate.cases) {
    Json& written = cases.emplace_back(Json{{"kind", io::kCaseKinds[static_cast<int>(one.kind)]}});
    if (one.kind != Kind::bound && one.kind != Kind::empty) written["node"] = one.node + 1;
    if (one.kind == Kind::power) written["power"] = json_number(one.power);
    if (one.kind == Kind::link) written["link"] = one.link + 1;
    for (const auto [row, value] : one.multipliers)
      written["multipliers"].push_back({row + 1, value});
  }
}

Json json_of(const Result& result) {
  Json json = common_keys(result, "lower_bound", result.lower_bound);
  json["tree"] = Json::array();
  for (const TreeArc& arc : result.tree) {
    json["tree"].push_back({{"from", arc.from}, {"to", arc.to}});
    if (arc.edge) json["tree"].back()["edge"] = *arc.edge;
    if (arc.service) json["tree"].back()["service"] = true;
  }
  json["powers"] = Json::array();
  for (const Power& entry : result.powers)
    json["powers"].push_back({{"node", entry.node}, {"power", json_number(entry.power)}});
  if (result.skipped) json["skipped"] = *result.skipped;
  if (result.root) json["root"] = *result.root;
  json["method"] = result.method;
  json["iterations"] = result.iterations;
  json["rows"] = result.rows;
  json["columns"] = result.columns;
  json["counts"] = Json::object();
  for (const auto& [name, count] : result.counts) json["counts"][name] = count;
  for (const Unserved& entry : result.unserved) {
    json["unserved"].push_back({{"node", entry.node},
                                {"best_possible", json_number(entry.best_possible)},
                                {"limit", json_number(entry.limit)}});
    if (!entry.blocked_by.empty()) json["unserved"].back()["blocked_by"] = entry.blocked_by;
  }
  if (result.status == Status::infeasible)
    json["feasible_limit"] = json_number(result.feasible_limit);
  json["warnings"] = result.warnings;
  if (result.certificate) add_certificate(*result.certificate, json);
  return json;
}

}  // namespace

std::string to_json(const Result& result) { return io::json_text(json_of(result)); }

std::string to_json(const std::vector<Comparison>& comparisons) { return to_json(comparisons, {}); }

std::string to_json(const std::vector<Comparison>& comparisons,
                    const std::vector<std::string>& warnings) {
  Json rows = Json::array();
  for (const Comparison& one : comparisons) {
    Json& row = rows.emplace_back(Json{{"method", one.method}, {"status", one.failure}});
    if (!one.result) {
      row["refusal"] = one.refusal;
      continue;
    }
    row.update(json_of(*one.result));
    for (const char* key : {"format", "tree", "powers", "skipped", "root", "warnings"})
      row.erase(key);
    row["lp_bound"] = json_number(one.lp_bound);
    row["lp_gap"] = json_number(one.lp_gap);
  }
  return io::json_text(
      {{"format", io::kResultFormat}, {"methods", std::move(rows)}, {"warnings", warnings}});
}

std::string to_json(const Sweep& curve) {
  Json points = Json::array();
  for (const SweepPoint& point : curve.points) {
    points.emplace_back(Json{{"limit", json_number(point.limit)}, {"critical", point.critical}})
        .update(json_of(point.result));
  }
  const char* kind = curve.kind == LimitKind::delay  ? "delay"
                     : curve.kind == LimitKind::hops ? "hops"
                                                     : "reliability";
  return io::json_text({{"format", io::kResultFormat},
                        {"status", to_string(curve.status)},
                        {"over", kind},
                        {"points", std::move(points)},
                        {"warnings", curve.warnings}});
}

std::string to_json(const mip::Result& result, const mip::Model& model) {
  // When maximising, the solution is the lower bound and the proof gives the upper.
  Json json = common_keys(result, "lower_bound", model.maximise ? result.objective : result.bound);
  json["upper_bound"] = json_number(model.maximise ? result.bound : result.objective);
  json["iterations"] = result.iterations;
  Json values = Json::array();
  for (size_t j = 0; j < result.values.size(); ++j) {
    if (result.values[j] == 0) continue;
    values.push_back({{"column", j < model.column_names.size() ? model.column_names[j]
                                                               : fmt::format("C{}", j + 1)},
                      {"value", json_number(result.values[j])}});
  }
  json["values"] = std::move(values);
  json["warnings"] = result.warnings;
  return io::json_text(json);
}

std::string to_json(const Inspection& inspection) {
  Json json{{"format", io::kResultFormat}, {"input_format", inspection.format}};
  if (const std::optional<Problem>& problem = inspection.problem) {
    json["wireless"] = problem->wireless;
    json["nodes"] = problem->nodes.size();
    json["links"] = problem->links.size();
    const auto ids_of = [&](const std::vector<int>& nodes) {
      Json ids = Json::array();
      for (const int node : nodes) ids.push_back(problem->nodes[node].id);
      return ids;
    };
    json["source"] = problem->unrooted ? Json() : Json(problem->nodes[problem->source].id);
    json["sources"] = ids_of(sources_of(*problem));
    json["destinations"] = ids_of(problem->destinations);
    json["optional_destinations"] = ids_of(optional_destinations(*problem));
  } else {
    json["error"] = inspection.error;
  }
  json["fields"] = Json::array();
  for (const auto& [table, name, meaning, unit] : inspection.fields)
    json["fields"].push_back(
        {{"table", table}, {"name", name}, {"meaning", meaning}, {"unit", unit}});
  json["notes"] = inspection.notes;
  json["warnings"] = inspection.warnings;
  return io::json_text(json);
}

}  // namespace treecast
