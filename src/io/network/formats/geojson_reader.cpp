// GeoJSON (RFC 7946), and the "crs" that GDAL still writes for a projection. Points are the rows of
// the nodes, and lines those of the links; map_links.cpp joins them.

#include <algorithm>
#include <cmath>

#include "io/network/formats/readers.hpp"
#include "io/text/json.hpp"
#include "problem/size_limits.hpp"
#include "util/containers.hpp"

namespace treecast::io {
namespace {

/// Null if there is none.
const ParsedJson& member_of(const ParsedJson& object, const char* key) {
  static const ParsedJson kNull;
  return object.contains(key) ? object[key] : kNull;
}

class GeojsonReader {
 public:
  explicit GeojsonReader(const Source& source)
      : source_(source), where_(source.at(1)), nodes_(source.name), links_(source.name) {
    nodes_.may_lack_ids = true;
  }

  Listed read() {
    const std::string text = with_quoted_nans(source_.text);
    const ParsedJson document = parse_json(text, source_.name);
    if (member_of(document, "type") == "FeatureCollection") {
      const ParsedJson& features = member_of(document, "features");
      if (!features.is_array()) where_.fail(R"(a FeatureCollection needs a list of "features")");
      const std::vector<long> lines = lines_of_objects(text, "features", 2);
      for (const ParsedJson& feature : features) {
        if (number_ < size_of(lines)) where_.line = lines[number_];
        add_feature(feature);
      }
    } else {
      add_feature(document);
    }
    tell_of_skipped();
    if (nodes_.rows.empty() && links_.rows.empty())
      source_.at(1).fail("the map has no points and no lines");
    points_.frame = lines_.frame = frame_of(document);
    Listed listed{.name = text_of(member_of(document, "name"))};
    if (!nodes_.rows.empty()) {
      listed.nodes = std::move(nodes_);
      listed.points = std::move(points_);
    }
    if (!links_.rows.empty()) {
      listed.links = std::move(links_);
      listed.lines = std::move(lines_);
      listed.directed = false;
    }
    return listed;
  }

 private:
  struct Skipped {
    int count = 0;
    long line = 0;
  };

  [[noreturn]] void fail(std::string_view cause) const {
    where_.fail("feature {}: {}", number_, cause);
  }
  void skip(Skipped& skipped) const {
    if (skipped.count++ == 0) skipped.line = where_.line;
  }

  void add_feature(const ParsedJson& feature) {
    ++number_;
    if (!feature.is_object()) fail("it must be an object");
    const bool is_bare = !feature.contains("geometry") && member_of(feature, "type") != "Feature";
    add_geometry(is_bare ? feature : member_of(feature, "geometry"), feature);
  }

  const ParsedJson& list(const ParsedJson& value) const {
    if (!value.is_array()) fail("the geometry needs a list of coordinates here");
    return value;
  }

  void add_geometry(const ParsedJson& geometry, const ParsedJson& feature) {
    const std::string type = text_of(member_of(geometry, "type"));
    const ParsedJson& coordinates = member_of(geometry, "coordinates");
    if (geometry.is_null() || (coordinates.is_array() && coordinates.empty())) {
      skip(shapeless_);
    } else if (type == "Point") {
      add_point(coordinates, feature);
    } else if (type == "MultiPoint") {
      for (const ParsedJson& point : list(coordinates)) add_point(point, feature);
    } else if (type == "LineString") {
      add_line(coordinates, feature);
    } else if (type == "MultiLineString") {
      for (const ParsedJson& line : list(coordinates)) add_line(line, feature);
    } else if (type == "GeometryCollection") {
      for (const ParsedJson& part : list(member_of(geometry, "geometries")))
        add_geometry(part, feature);
    } else if (type.ends_with("Polygon")) {
      skip(polygons_);
    } else {
      fail(cited(type) + " is no type of geometry");
    }
  }

  Position position_of(const ParsedJson& coordinates) {
    const auto is_fair = [](const ParsedJson& axis) {
      constexpr double kLargestCoordinate = 1e12;
      return axis.is_number() && std::abs(axis.get<double>()) <= kLargestCoordinate;
    };
    if (list(coordinates).size() < 2 ||
        !std::all_of(coordinates.begin(), coordinates.end(), is_fair))
      fail("a position is two or three numbers up to 1e12, not " + cited(coordinates.dump()));
    const auto axis = [&](size_t k) {
      return k < coordinates.size() ? coordinates[k].get<double>() + 0.0 : 0;
    };
    if (std::abs(axis(0)) > 360 || std::abs(axis(1)) > 90) skip(off_globe_);
    return {axis(0), axis(1), axis(2)};
  }

  void add_point(const ParsedJson& coordinates, const ParsedJson& feature) {
    const Position position = position_of(coordinates);
    points_.positions.push_back({position.x, position.y});
    add_row(nodes_, feature);
    const std::string id = text_of(member_of(feature, "id"));
    // An id that only counts the features, as GeoPandas's does, goes after a name.
    const bool is_count = id == std::to_string(number_) || id == std::to_string(number_ - 1);
    if (nodes_.rows.size() == 1) id_field_ = is_count ? "index" : "id";
    if (!id.empty() && member_of(member_of(feature, "properties"), id_field_).is_null())
      nodes_.set(id_field_, id);
  }

  void add_line(const ParsedJson& coordinates, const ParsedJson& feature) {
    std::vector<Position> course;
    for (const ParsedJson& point : list(coordinates)) course.push_back(position_of(point));
    if (course.size() < 2) fail("a line needs two or more positions");
    if (std::ranges::all_of(
            course, [&](const Position& at) { return at.x == course[0].x && at.y == course[0].y; }))
      return;
    if (lines_.features.empty() || lines_.features.back() != number_) {
      lines_.features.push_back(number_);
      add_row(links_, feature);
    }
    lines_.courses.push_back(std::move(course));
    lines_.rows.push_back(size_of(links_.rows) - 1);
  }

  void add_row(Records& records, const ParsedJson& feature) {
    records.add_row(where_.line);
    const ParsedJson& properties = member_of(feature, "properties");
    if (!properties.is_object() && !properties.is_null()) fail("its properties must be an object");
    add_properties(records, properties, "");
  }

  /// Layers that were merged have each other's properties, as nulls.
  void add_properties(Records& records, const ParsedJson& properties, const std::string& prefix) {
    for (const auto& [key, value] : properties.items()) {
      if (value.is_object()) {
        add_properties(records, value, prefix + key + ".");
      } else if (!value.is_null()) {
        std::string cell = text_of(value);
        // Each point of a MultiPoint has a copy.
        cell_bytes_ += std::ssize(cell) + static_cast<long>(sizeof(std::string));
        if (cell_bytes_ > kMostFileBytes)
          fail(fmt::format("the properties exceed the limit of {} MB", kMostFileBytes >> 20));
        // OpenStreetMap has countless tags such as "name:de".
        if (prefix.empty() && key.find(':') == std::string::npos) {
          records.set(key, std::move(cell));
        } else {
          records.set_part(records.rows.back(), prefix + key, std::move(cell));
        }
      }
    }
  }

  void tell_of_skipped() const {
    for (const auto& [skipped, name] : {std::pair(polygons_, "polygons"), {shapeless_, "empty"}}) {
      if (skipped.count == 0) continue;
      source_.reading.guess(
          !source_.reading.ignores(name), source_.at(skipped.line),
          fmt::format("skipped {} feature{} with {}", skipped.count, skipped.count == 1 ? "" : "s",
                      name == std::string("empty") ? "no geometry"
                                                   : "a polygon, which is neither node nor link"),
          fmt::format("give each a point or a line, or settle it with --ignore-field {}", name));
    }
  }

  Frame frame_of(const ParsedJson& document) const {
    const std::string crs =
        text_of(member_of(member_of(member_of(document, "crs"), "properties"), "name"));
    const std::string code = lower_case(crs.substr(crs.rfind(':') + 1));
    // EPSG numbers its older systems in degrees from 4001 to 4999.
    const bool is_standard = crs.empty() || is_among(code, "crs84 4326");
    const bool is_in_degrees = is_standard || code.starts_with("crs") ||
                               (code.size() == 4 && code.starts_with('4')) ||
                               is_among(code, "6318 6668 7844");
    const Where start = source_.at(1);
    if (is_in_degrees && off_globe_.count == 0) return {true, is_standard ? "" : crs};
    const bool is_settled = source_.reading.ignores("crs");
    if (is_standard) {
      source_.reading.guess(!is_settled, source_.at(off_globe_.line),
                            "a position is no longitude and latitude, so all are read as a plane",
                            "put the longitude first, or settle it with --ignore-field crs");
      return {false};
    }
    const bool is_mercator = is_among(code, "3857 900913 3395 4087");
    source_.reading.guess(
        !is_settled && (is_mercator || off_globe_.count == 0), start,
        fmt::format("lengths are in the plane of {}{}", cited(crs),
                    is_mercator ? ", which stretches them away from the equator" : ""),
        "save the map in WGS 84 for great-circle km, or settle it with --ignore-field crs");
    return {false, crs};
  }

  const Source& source_;
  Where where_;
  int number_ = 0;  ///< Of the current feature, from 1.
  Records nodes_;
  Records links_;
  MapPoints points_;
  MapLines lines_;
  const char* id_field_ = "id";
  std::int64_t cell_bytes_ = 0;
  Skipped polygons_;
  Skipped shapeless_;
  Skipped off_globe_;
};

}  // namespace

bool is_geojson(const Source& source) {
  if (!trim(source.text).starts_with('{')) return false;
  const std::string_view type = top_level_text(source.text, "type");
  return is_among(type,
                  "FeatureCollection Feature GeometryCollection MultiLineString LineString "
                  "MultiPoint Point MultiPolygon Polygon");
}

Listed read_geojson(const Source& source) { return GeojsonReader(source).read(); }

}  // namespace treecast::io
