// A tree for a map program: a line for each link, in the direction of the message, and a point for
// each node that has a part of its own to play.

#include <algorithm>
#include <unordered_map>

#include "io/text/json.hpp"
#include "problem/courses.hpp"
#include "treecast/error.hpp"
#include "treecast/files.hpp"
#include "treecast/verify.hpp"
#include "util/containers.hpp"

namespace treecast {
namespace {

using io::Json;

Json feature_of(Json properties, const std::vector<Position>& points) {
  const bool has_height = std::ranges::any_of(points, [](const Position& at) { return at.z != 0; });
  Json coordinates = Json::array();
  for (const auto& [x, y, z] : points)
    coordinates.push_back(has_height ? Json{x, y, z} : Json{x, y});
  Json geometry;
  if (points.size() == 1) geometry = {{"type", "Point"}, {"coordinates", coordinates[0]}};
  if (points.size() > 1) geometry = {{"type", "LineString"}, {"coordinates", coordinates}};
  return {{"type", "Feature"}, {"properties", std::move(properties)}, {"geometry", geometry}};
}

class TreeFeatures {
 public:
  TreeFeatures(const Problem& problem, const Result& result) : problem_(problem), result_(result) {
    for (int v = 0; v < size_of(problem.nodes); ++v) index_[problem.nodes[v].id] = v;
  }

  Json link(const TreeArc& arc) const {
    const int from = index_.at(arc.from);
    const int link = problem_.is_layout() ? -1 : arc.edge.value_or(0) - 1;
    const Course& course = course_of(problem_, link);
    Json properties{
        {"kind", course.is_service ? "service" : "link"}, {"from", arc.from}, {"to", arc.to}};
    std::vector<Position> points = course.points;
    if (link >= 0) {
      properties["edge"] = link + 1;
      properties["cost"] = problem_.links[link].cost;
      if (has_delays_) properties["delay"] = problem_.links[link].delay;
      if (problem_.links[link].from != from) std::ranges::reverse(points);
    }
    if (course.feature > 0) properties["feature"] = course.feature;
    if (!course.name.empty()) properties["name"] = course.name;
    const std::optional<Position>& start = problem_.nodes[from].position;
    const std::optional<Position>& end = problem_.nodes[index_.at(arc.to)].position;
    if (points.empty() && start && end) points = {*start, *end};
    return feature_of(std::move(properties), points);
  }

  void add_nodes(Json& features) const {
    std::vector<const char*> kinds(problem_.nodes.size(), nullptr);
    std::vector<std::optional<double>> powers(problem_.nodes.size());
    const auto mark = [&](const std::string& id, const char* kind) {
      if (const auto found = index_.find(id); found != index_.end()) kinds[found->second] = kind;
    };
    for (const Power& entry : result_.objective ? result_.powers : std::vector<Power>()) {
      mark(entry.node, "relay");
      powers[index_.at(entry.node)] = entry.power;
    }
    for (const int node : optional_destinations(problem_)) kinds[node] = "destination";
    for (const int node : problem_.destinations) kinds[node] = "destination";
    for (const int node : sources_of(problem_)) kinds[node] = "source";
    for (const std::string& id : result_.skipped.value_or(std::vector<std::string>()))
      mark(id, "skipped");
    for (const Unserved& entry : result_.unserved) mark(entry.node, "unserved");
    if (result_.root) mark(*result_.root, "source");
    for (int v = 0; v < size_of(kinds); ++v) {
      const Node& node = problem_.nodes[v];
      if (kinds[v] == nullptr) continue;
      // GDAL would take an "id" for the feature's own, and drop repeats.
      Json properties{{"kind", kinds[v]}, {"node", node.id}};
      if (!node.label.empty()) properties["name"] = node.label;
      if (powers[v]) properties["power"] = *powers[v];
      features.push_back(feature_of(std::move(properties), node.position
                                                               ? std::vector{*node.position}
                                                               : std::vector<Position>()));
    }
  }

 private:
  const Problem& problem_;
  const Result& result_;
  bool has_delays_ = has_delays(problem_);
  std::unordered_map<std::string_view, int> index_;
};

}  // namespace

std::string geojson_warning(const Problem& problem) {
  const auto is_placed = [](const Node& node) { return node.position.has_value(); };
  if (std::ranges::none_of(problem.nodes, is_placed))
    throw InputError("a map needs coordinates, and this network has none");
  if (!std::ranges::all_of(problem.nodes, is_placed))
    return "some nodes have no coordinates, so on the map they and their links have no geometry";
  if (problem.geographic || !problem.crs.empty()) return "";
  return "the map gets x and y as they are, and a map program will take them for degrees";
}

std::string to_geojson(const Problem& problem, const Result& result) {
  validate(problem);
  geojson_warning(problem);
  if (result.objective) short_routes(problem, result, 1);  // This verifies the tree.
  Json json{{"type", "FeatureCollection"}, {"name", "tree"}};
  if (!problem.crs.empty())
    json["crs"] = {{"type", "name"}, {"properties", {{"name", problem.crs}}}};
  json["status"] = to_string(result.status);
  json["objective"] = io::json_number(result.objective);
  const TreeFeatures tree(problem, result);
  Json features = Json::array();
  for (const TreeArc& arc : result.objective ? result.tree : std::vector<TreeArc>())
    features.push_back(tree.link(arc));
  tree.add_nodes(features);
  json["features"] = std::move(features);
  return io::json_text(json);
}

}  // namespace treecast
