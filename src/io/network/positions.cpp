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
  PositionReader(Fields& nodes, bool needs_distances, Degrees degrees)
      : nodes_(nodes),
        records_(nodes.records),
        reading_(nodes.reading),
        matters_(needs_distances),
        degrees_(degrees) {}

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
    const std::array plane = filled(x, y);
    const std::array globe = filled(longitude, latitude);
    const int whole = filled(position);
    const bool has_plane = plane[0] >= 0 && plane[1] >= 0;
    const bool has_own_plane = has_plane && !nodes_.name(plane[0]).is_nested();
    const bool is_plane_stated = nodes_.stated(x) || nodes_.stated(y) || nodes_.stated(position);
    geographic_ = globe[0] >= 0 && globe[1] >= 0 && !is_plane_stated;
    if (geographic_) {
      fields_ = {globe[0], globe[1], -1};
      if (has_own_plane && !nodes_.stated(latitude)) warn_of_other_pair(plane);
      return;
    }
    const bool is_whole = whole >= 0 && (!has_plane || nodes_.stated(position) ||
                                         (!has_own_plane && !nodes_.is_doubtful(whole, position)));
    if (!is_whole && !has_plane) return;
    fields_ = {is_whole ? whole : plane[0], is_whole ? whole : plane[1], -1};
    geographic_ = degrees_ == Degrees::sure && !nodes_.stated(x);
    if (geographic_) return;
    std::vector<int> heights = nodes_.candidates(z);
    std::erase_if(heights, [&](int field) {
      return !nodes_.stated(z) &&
             (nodes_.name(field).is_nested() != nodes_.name(fields_[0]).is_nested() ||
              (nodes_.is_doubtful(field, z) && !nodes_.has_number(field)));
    });
    fields_[2] = nodes_.best_of(heights, z);
  }

  /// The best field that is not blank throughout. A "location" may be a street, and no position.
  int filled(Meaning meaning) const {
    std::vector<int> fields = nodes_.candidates(meaning);
    std::erase_if(fields, [&](int field) {
      const auto is_point = [&](const Records::Row& row) {
        return row[field].ends_with(')') || row[field].ends_with(']') ||
               row[field].find("; ") != std::string_view::npos;
      };
      return !nodes_.stated(meaning) &&
             (!nodes_.has_value(field) || (nodes_.is_doubtful(field, meaning) &&
                                           std::ranges::none_of(records_.rows, is_point)));
    });
    return nodes_.best_of(fields, meaning);
  }

  /// If only one of the two is blank, that is a fault to name at its line.
  std::array<int, 2> filled(Meaning first, Meaning second) const {
    std::array pair{filled(first), filled(second)};
    if (pair[0] >= 0 && pair[1] < 0) pair[1] = nodes_.best(second);
    if (pair[1] >= 0 && pair[0] < 0) pair[0] = nodes_.best(first);
    return pair;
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

  Axes split_field() {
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
    if (std::ranges::count(axes[2].values, std::optional<double>()) < size_of(records_.rows))
      fields_[2] = -1;
    if (fields_[2] >= 0)
      axes[2] =
          read_amounts(nodes_, fields_[2], nodes_.cite(fields_[2]), Scale::coordinate, matters_);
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
                   nodes_.state_or_ignore(Meaning::z, fields_[2]));
  }

  std::optional<Position> position_of(const Axes& axes, int node, bool is_layout) {
    const Records::Row& row = records_.rows[node];
    if ((!matters_ || !is_layout) && !axes[0].values[node] && !axes[1].values[node])
      return std::nullopt;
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
    if (is_in_one_field()) nodes_.take(fields_[0], "position", axes[0].unit_text());
    const std::array names =
        geographic_ ? std::array{"longitude", "latitude", ""} : std::array{"x", "y", "z"};
    for (int k = is_in_one_field() ? 2 : 0; k < 3; ++k)
      nodes_.take(fields_[k], names[k], geographic_ ? "deg" : axes[k].unit_text());
    if (!matters_ || fields_[2] >= 0) return;
    for (const int field : nodes_.free_fields()) {
      const FieldName& name = nodes_.name(field);
      if (!(name.plain() == "depth" || (geographic_ && name.fit(Meaning::z))) ||
          !nodes_.has_number(field))
        continue;
      reading_.warn(records_.at_header(),
                    fmt::format("the distances leave out {}", nodes_.cite(field)),
                    nodes_.flag_to_ignore(field) + " settles it");
    }
  }

  /// Map programs call longitude and latitude x and y. Then a town is a speck far from the origin.
  void warn_of_degrees(const Axes& axes) const {
    if (geographic_ || !matters_ || nodes_.stated(Meaning::x) || nodes_.stated(Meaning::position))
      return;
    std::array<double, 2> least{INFINITY, INFINITY};
    std::array<double, 2> most{};
    for (int k = 0; k < 2; ++k) {
      for (const std::optional<double> value : axes[k].values) {
        least[k] = std::min(least[k], std::abs(value.value_or(INFINITY)));
        most[k] = std::max(most[k], std::abs(value.value_or(0)));
      }
    }
    const double spread = std::max(most[0] - least[0], most[1] - least[1]);
    const bool is_a_speck =
        axes[0].unit.empty() && spread > 0 && spread < 1 && std::max(least[0], least[1]) > 20;
    const bool is_hinted = degrees_ != Degrees::unsaid || nodes_.find("osmid") >= 0 ||
                           nodes_.name(fields_[0]).plain() == "geometrycoordinates" ||
                           axes[0].unit.dimension == Dimension::angle;
    if ((!is_hinted && !is_a_speck) || std::max(most[0], most[1]) > 360 ||
        std::min(most[0], most[1]) > 90)
      return;
    reading_.warn(
        records_.at_header(), "the coordinates look like degrees, and are read as a plane",
        is_in_one_field()
            ? nodes_.flag_for(Meaning::position, fields_[0]) +
                  " settles it; only fields for longitude and latitude give km"
            : fmt::format(
                  "--node-field longitude=NAME,latitude=NAME gives km, and {} settles it as it is",
                  nodes_.flag_for(Meaning::x, fields_[0])));
  }

  Fields& nodes_;
  const Records& records_;
  Reading& reading_;
  bool matters_;
  Degrees degrees_;
  std::array<int, 3> fields_{-1, -1, -1};
  bool geographic_ = false;
};

}  // namespace

Unit read_positions(Fields& nodes, bool needs_distances, Degrees degrees, Problem& problem) {
  Unit unit;
  nodes.reading.attempt(needs_distances ? Need::now : Need::never, "the coordinates", [&] {
    unit = PositionReader(nodes, needs_distances, degrees).read(problem);
  });
  return unit;
}

}  // namespace treecast::io
