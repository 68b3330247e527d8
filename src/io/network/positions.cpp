#include "io/network/positions.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "io/network/amounts.hpp"
#include "io/network/numerals.hpp"
#include "problem/size_limits.hpp"
#include "util/containers.hpp"

namespace treecast::io {
namespace {

using Axes = std::array<Amounts, 3>;

/// The numbers of "(1, 2)", "[1 2 3]", "POINT (1 2)" or "1,2".
std::vector<double> coordinates_in(std::string_view cell, const Where& where) {
  std::string text = lower_case(cell);
  for (const std::string_view wrapper :
       {"np.float64", "np.float32", "np.int64", "array", "point z", "point"}) {
    for (size_t at = 0; (at = text.find(wrapper, at)) != std::string::npos;)
      text.erase(at, wrapper.size());
  }
  std::ranges::replace_if(
      text, [](char c) { return std::string_view("()[],;!\"").find(c) != std::string::npos; }, ' ');
  std::vector<std::string_view> words;
  split_words(text, words);
  if (words.size() != 2 && words.size() != 3)
    where.fail("a position has two or three coordinates, not {}", cited(cell));
  std::vector<double> coordinates;
  coordinates.reserve(words.size());
  for (const std::string_view word : words)
    coordinates.push_back(where.number(word, "a coordinate"));
  return coordinates;
}

class PositionReader {
 public:
  PositionReader(Fields& nodes, bool needs_distances)
      : nodes_(nodes),
        records_(nodes.records),
        reading_(nodes.reading),
        matters_(needs_distances) {}

  /// Changes nothing if it throws.
  Unit read(Problem& problem) {
    choose_fields();
    if (fields_[0] < 0 && !matters_) return {};
    if (fields_[0] < 0) {
      records_.at_header().fail(
          "the nodes have no coordinates, which {} needs: name them with --node-field "
          "x=NAME,y=NAME{}",
          problem.links.empty() ? "a network without links" : "a distance",
          problem.links.empty() ? ", or the ends of links with --link-field from=NAME,to=NAME"
                                : "");
    }
    Axes axes = is_in_one_field() ? split_field() : read_axes();
    if (!geographic_) unify_units(axes);
    std::vector<std::optional<Position>> positions;
    positions.reserve(records_.rows.size());
    for (int v = 0; v < size_of(records_.rows); ++v)
      positions.push_back(position_of(axes, v, problem.links.empty()));
    for (int v = 0; v < size_of(positions); ++v) problem.nodes[v].position = positions[v];
    problem.geographic = geographic_;
    take_fields(axes);
    warn_of_degrees(axes);
    return geographic_ ? to_unit("km") : axes[0].unit;
  }

 private:
  bool is_in_one_field() const { return fields_[0] == fields_[1]; }

  void choose_fields() {
    using enum Meaning;
    const std::array plane{nodes_.best(x), nodes_.best(y)};
    const std::array globe{nodes_.best(longitude), nodes_.best(latitude)};
    const int whole = nodes_.best(position);
    const auto is_nested = [&](int field) {
      return nodes_.name(field).leaf() != nodes_.name(field).plain();
    };
    const bool has_plane = plane[0] >= 0 && plane[1] >= 0;
    const bool is_plane_stated = nodes_.stated(x) || nodes_.stated(y) || nodes_.stated(position);
    geographic_ = globe[0] >= 0 && globe[1] >= 0 && !is_plane_stated;
    if (geographic_) {
      fields_ = {globe[0], globe[1], -1};
      if (has_plane && !is_nested(plane[0]) && !nodes_.stated(latitude)) warn_of_other_pair(plane);
    } else if (whole >= 0 && (!has_plane || is_nested(plane[0]) || nodes_.stated(position))) {
      fields_ = {whole, whole, -1};
    } else if (has_plane) {
      fields_ = {plane[0], plane[1], -1};
      std::vector<int> heights = nodes_.candidates(z);
      std::erase_if(heights, [&](int field) {
        return !nodes_.stated(z) && (is_nested(field) != is_nested(plane[0]) ||
                                     (nodes_.is_doubtful(field, z) && !nodes_.has_number(field)));
      });
      fields_[2] = nodes_.best_of(heights, z);
    }
  }

  void warn_of_other_pair(const std::array<int, 2>& plane) const {
    const bool are_the_same = std::ranges::all_of(records_.rows, [&](const Records::Row& row) {
      return row[plane[0]] == row[fields_[0]] && row[plane[1]] == row[fields_[1]];
    });
    if (are_the_same || !matters_) return;
    reading_.warn(records_.at_header(),
                  "the distances come from latitude and longitude, not from x and y",
                  fmt::format("{} settles it, and {} takes the other pair",
                              nodes_.flag_for(Meaning::latitude, fields_[1]),
                              nodes_.flag_for(Meaning::x, plane[0])));
  }

  Axes split_field() const {
    Axes axes;
    for (Amounts& axis : axes) {
      axis.unit = to_unit(nodes_.name(fields_[0]).unit());
      axis.written_unit = axis.unit.symbol;
      axis.values.resize(records_.rows.size());
    }
    for (int v = 0; v < size_of(records_.rows); ++v) {
      const Records::Row& row = records_.rows[v];
      if (is_missing(row[fields_[0]])) continue;
      const std::vector<double> coordinates = coordinates_in(row[fields_[0]], records_.at(row));
      for (size_t k = 0; k < coordinates.size(); ++k) axes[k].values[v] = coordinates[k];
    }
    return axes;
  }

  Axes read_axes() const {
    Axes axes;
    axes[2].values.resize(records_.rows.size());
    for (int k = 0; k < 3 && fields_[k] >= 0; ++k)
      axes[k] = read_amounts(nodes_, fields_[k], nodes_.cite(fields_[k]),
                             geographic_ ? Scale::small : Scale::coordinate, matters_);
    return axes;
  }

  void unify_units(Axes& axes) const {
    Unit common = wanted_unit(reading_.options, Dimension::length);
    const bool is_stated = !common.empty();
    for (int k = 0; k < 3; ++k) {
      if (axes[k].unit.empty()) continue;
      if (common.empty()) common = axes[k].unit;
      if (!is_convertible(axes[k].unit, common)) {
        records_.at_header().fail(
            "the coordinates have different units, and {} cannot be converted to {}",
            axes[k].unit.symbol, common.symbol);
      }
      if (axes[k].unit.symbol == common.symbol) continue;
      reading_.guess(matters_ && k < 2 && !is_stated, records_.at_header(),
                     fmt::format("the units of the coordinates differ, and {} is converted to {}",
                                 axes[k].unit.symbol, common.symbol),
                     fmt::format("--units {} settles it", common.symbol));
      axes[k].convert_to(common);
    }
    if (fields_[2] < 0 || !nodes_.is_doubtful(fields_[2], Meaning::z)) return;
    reading_.guess(matters_ && (axes[0].unit.empty() || axes[2].unit.empty()), records_.at_header(),
                   fmt::format("the field {} is a third coordinate, in the unit of x and y",
                               nodes_.cite(fields_[2])),
                   fmt::format("{} or {} settles it", nodes_.flag_for(Meaning::z, fields_[2]),
                               nodes_.flag_to_ignore(fields_[2])));
  }

  std::optional<Position> position_of(const Axes& axes, int node, bool is_layout) {
    const Records::Row& row = records_.rows[node];
    if (!matters_ && !axes[0].values[node] && !axes[1].values[node]) return std::nullopt;
    const auto axis = [&](int k) {
      const double value = axes[k].values[node].value_or(k == 2 ? 0 : NAN);
      if (std::abs(value) <= kLargestNumber / 3) return value + 0.0;
      const int field = fields_[is_in_one_field() ? 0 : k];
      records_.at(row).fail("{} must be a finite number, not {}", nodes_.cite(field),
                            cited(row[field]));
    };
    const Position position{axis(0), axis(1), axis(2)};
    if (!geographic_ || (std::abs(position.x) <= 360 && std::abs(position.y) <= 90))
      return position;
    const std::string fault = fmt::format("latitude {} and longitude {} are not a place on Earth",
                                          position.y, position.x);
    if (is_layout) records_.at(row).fail("{}", fault);
    // Some backbones keep a drawing's coordinates under these names.
    reading_.guess(matters_, records_.at(row), fault + ", so all are read as x and y",
                   "--node-field x=NAME,y=NAME settles it");
    geographic_ = false;
    return position;
  }

  void take_fields(const Axes& axes) const {
    if (is_in_one_field()) return nodes_.take(fields_[0], "position", axes[0].unit_text());
    const std::array names =
        geographic_ ? std::array{"longitude", "latitude", ""} : std::array{"x", "y", "z"};
    for (int k = 0; k < 3; ++k)
      nodes_.take(fields_[k], names[k], geographic_ ? "deg" : axes[k].unit_text());
    for (const int height :
         geographic_&& matters_ ? nodes_.candidates(Meaning::z) : std::vector<int>()) {
      if (!nodes_.has_number(height)) continue;
      reading_.warn(records_.at_header(),
                    fmt::format("great-circle distances leave out {}", nodes_.cite(height)),
                    nodes_.flag_to_ignore(height) + " settles it");
    }
  }

  /// OSMnx calls longitude and latitude x and y.
  void warn_of_degrees(const Axes& axes) const {
    if (geographic_ || !matters_ || is_in_one_field() || nodes_.stated(Meaning::x)) return;
    const auto is_within = [](const Amounts& axis, double most) {
      return std::ranges::all_of(axis.values, [&](std::optional<double> value) {
        return std::abs(value.value_or(0)) <= most;
      });
    };
    const bool is_hinted = nodes_.find("osmid") >= 0 || nodes_.find("street_count") >= 0 ||
                           axes[0].unit.dimension == Dimension::angle;
    if (!is_hinted || !is_within(axes[0], 360) || !is_within(axes[1], 90)) return;
    reading_.warn(
        records_.at_header(), "x and y look like degrees, and are read as a plane",
        fmt::format("--node-field longitude={},latitude={} gives km, and {} settles it as it is",
                    records_.fields[fields_[0]], records_.fields[fields_[1]],
                    nodes_.flag_for(Meaning::x, fields_[0])));
  }

  Fields& nodes_;
  const Records& records_;
  Reading& reading_;
  bool matters_;
  std::array<int, 3> fields_{-1, -1, -1};
  bool geographic_ = false;
};

}  // namespace

Unit read_positions(Fields& nodes, bool needs_distances, Problem& problem) {
  Unit unit;
  nodes.reading.attempt(needs_distances ? Need::now : Need::never, "the coordinates",
                        [&] { unit = PositionReader(nodes, needs_distances).read(problem); });
  return unit;
}

}  // namespace treecast::io
