// Lines become links. Equal coordinates are one vertex. Whatever else meets a line adds a cut to
// one of its segments, and at the end each line is parted at its cuts and its shared vertices.

#include "io/map/join.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "io/map/segment_index.hpp"
#include "problem/geometry.hpp"
#include "problem/size_limits.hpp"
#include "treecast/error.hpp"
#include "util/containers.hpp"

namespace treecast::io {
namespace {

/// Degrees with seven decimals, as OpenStreetMap has them, are about half as far apart.
constexpr double kTouchMetres = 0.02;

class Joiner {
 public:
  explicit Joiner(const Drawing& drawing)
      : drawing_(drawing), surface_(drawing.is_globe), index_(surface_, list_segments()) {}

  Joined join() {
    for (int v = 0, count = size_of(vertices_); v < count; ++v) {
      if (vertices_[v].is_end) meet_other_lines(v);
    }
    find_crossings();
    for (int point = 0; point < size_of(drawing_.points); ++point) connect_point(point);
    part_lines();
    for (const auto& [from, to] : service_lines_) {
      joined_.pieces.push_back(
          {-1, node_at(from), node_at(to), {vertices_[from].position, vertices_[to].position}});
    }
    return std::move(joined_);
  }

 private:
  using Place = Surface::Place;

  struct Vertex {
    Position position;
    Place place;
    int same_as = 0;  ///< Itself, or one that it has been joined with.
    bool is_end = false;
    bool is_node = false;
    int node = -1;
    std::vector<int> segments;  ///< Those that end here.
  };

  struct Segment {
    int line = 0;
    int step = 0;  ///< The place of its second point in the line.
    int from = 0;
    int to = 0;
    std::map<double, int> cuts;  ///< Vertices, by their distance from `from`.
  };

  int add_vertex(const Position& position) {
    vertices_.push_back(
        {{position.x, position.y}, surface_.place_of(position), size_of(vertices_)});
    return size_of(vertices_) - 1;
  }

  std::vector<std::pair<Place, Place>> list_segments() {
    std::map<std::pair<double, double>, int> known;
    std::vector<std::pair<Place, Place>> places;
    for (int line = 0; line < size_of(drawing_.lines); ++line) {
      int last = -1;
      for (int step = 0; step < size_of(drawing_.lines[line]); ++step) {
        const Position& at = drawing_.lines[line][step];
        const auto [entry, is_new] = known.try_emplace({at.x, at.y}, size_of(vertices_));
        const int v = is_new ? add_vertex(at) : entry->second;
        if (v == last) continue;
        vertices_[v].is_node = !is_new;
        if (last < 0) mark_end(v);
        if (last >= 0) {
          for (const int end : {last, v}) vertices_[end].segments.push_back(size_of(segments_));
          segments_.push_back({line, step, last, v});
          places.emplace_back(vertices_[last].place, vertices_[v].place);
        }
        last = v;
      }
      if (last >= 0) mark_end(last);
    }
    return places;
  }

  void mark_end(int v) { vertices_[v].is_end = vertices_[v].is_node = true; }
  double metres(int v, const Place& place) const { return (vertices_[v].place - place).norm(); }
  int other_end(int segment, int v) const {
    return segments_[segment].from + segments_[segment].to - v;
  }

  int root_of(int v) {
    while (vertices_[v].same_as != v)
      v = vertices_[v].same_as = vertices_[vertices_[v].same_as].same_as;
    return v;
  }

  /// The vertex at this place on the segment, which becomes a node. If there is none, `spare` is
  /// put there, or a new one.
  int cut(int segment, const Place& place, std::optional<int> spare = std::nullopt) {
    Segment& own = segments_[segment];
    const double along = metres(own.from, place);
    const auto near = own.cuts.lower_bound(along - kTouchMetres);
    const int end = along <= metres(own.to, place) ? own.from : own.to;
    int v = end;
    if (metres(end, place) > kTouchMetres) {
      const bool is_there = near != own.cuts.end() && near->first <= along + kTouchMetres;
      v = is_there ? near->second : spare ? *spare : add_vertex(surface_.position_of(place));
      if (!is_there) own.cuts[along] = v;
      if (!is_there && ++cuts_ > kMostNodes)
        throw InputError(fmt::format("the lines meet in more than {} places", kMostNodes));
    }
    vertices_[v].is_node = true;
    return v;
  }

  /// Makes the vertex a part of the segment.
  void weld(int v, int segment, const Place& place) {
    const int there = root_of(cut(segment, place, v));
    vertices_[root_of(v)].same_as = there;
  }

  static void count(Joined::Meetings& meetings, int line, int other, const Position& at) {
    if (meetings.count++ == 0) meetings = {1, line, other, at};
  }

  /// The segments that are joined to the vertex without leaving its surroundings.
  std::set<int> joined_nearby(int start, double radius) const {
    std::set<int> found;
    for (std::vector<int> stack{start}; !stack.empty();) {
      const int v = stack.back();
      stack.pop_back();
      for (const int segment : vertices_[v].segments) {
        const int next = other_end(segment, v);
        if (found.insert(segment).second && metres(next, vertices_[start].place) <= radius)
          stack.push_back(next);
      }
    }
    return found;
  }

  /// A line that only passes above the place where others meet does not touch them.
  bool can_touch(int v, int segment, const Place& foot) const {
    const std::vector<int>& own = vertices_[v].segments;
    const bool is_dead_end = std::ranges::all_of(
        own, [&](int one) { return other_end(one, v) == other_end(own.front(), v); });
    return is_dead_end || metres(segments_[segment].from, foot) <= kTouchMetres ||
           metres(segments_[segment].to, foot) <= kTouchMetres;
  }

  void meet_other_lines(int v) {
    const double reach = drawing_.snap.value_or(Joined::kNarrowGapMetres);
    if (vertices_[v].segments.empty() || reach == 0) return;
    const Place place = vertices_[v].place;
    const int line = segments_[vertices_[v].segments.front()].line;
    const std::set<int> joined = joined_nearby(v, 2 * reach);
    std::pair<double, int> nearest{INFINITY, -1};
    for (const int segment :
         index_.meeting({place - Place::Constant(reach), place + Place::Constant(reach)})) {
      if (joined.contains(segment)) continue;
      const Place foot = index_.foot(place, segment);
      const double gap = metres(v, foot);
      if (gap <= std::min(kTouchMetres, reach) && can_touch(v, segment, foot))
        weld(v, segment, foot);
      nearest = std::min(nearest, {gap, segment});
    }
    const auto [gap, segment] = nearest;
    if (gap > reach) return;
    const Place foot = index_.foot(place, segment);
    if (gap <= kTouchMetres && can_touch(v, segment, foot)) {
      count(joined_.touches, line, segments_[segment].line, vertices_[v].position);
    } else if (!drawing_.snap) {
      count(joined_.gaps, line, segments_[segment].line, vertices_[v].position);
    } else if (const int there = cut(segment, foot);
               closed_gaps_.insert(std::minmax(v, there)).second) {
      service_lines_.emplace_back(there, v);
    }
  }

  void find_crossings() {
    for (int one = 0; one < size_of(segments_); ++one) {
      const Place a = vertices_[segments_[one].from].place;
      const Place b = vertices_[segments_[one].to].place;
      for (const int other : index_.meeting(surface_.box_around(a, b))) {
        if (other <= one) continue;
        const std::optional<Place> place = surface_.crossing(
            a, b, vertices_[segments_[other].from].place, vertices_[segments_[other].to].place);
        if (!place) continue;
        if (drawing_.joins_crossings) {
          weld(cut(one, *place), other, *place);
        } else if (!is_at_an_end(one, *place) && !is_at_an_end(other, *place)) {
          count(joined_.crossings, segments_[one].line, segments_[other].line,
                surface_.position_of(*place));
          if (joined_.crossings.count == Joined::kMostCounted) return;
        }
      }
    }
  }

  bool is_at_an_end(int segment, const Place& place) const {
    const auto is_there = [&](int v) {
      return vertices_[v].is_end && metres(v, place) <= kTouchMetres;
    };
    return is_there(segments_[segment].from) || is_there(segments_[segment].to);
  }

  /// A point on a line is one of its nodes, unless another point is that already.
  void connect_point(int point) {
    const int own = add_vertex(drawing_.points[point]);
    const Place place = vertices_[own].place;
    const int segment = index_.nearest(place);
    const Place foot = index_.foot(place, segment);
    const bool is_on_line = metres(own, foot) <= kTouchMetres;
    const int there = cut(segment, foot, is_on_line ? std::optional(own) : std::nullopt);
    if (is_on_line && vertices_[root_of(there)].node < 0) {
      vertices_[root_of(there)].node = point;
      return;
    }
    vertices_[own].node = point;
    service_lines_.emplace_back(there, own);
  }

  int node_at(int v) {
    Vertex& root = vertices_[root_of(v)];
    if (root.node >= 0) return root.node;
    joined_.junctions.push_back(root.position);
    return root.node = size_of(drawing_.points) + size_of(joined_.junctions) - 1;
  }

  void part_lines() {
    Joined::Piece piece;
    const auto pass = [&](int v, const Position& at) {
      piece.course.push_back(at);
      if (!vertices_[v].is_node) return;
      piece.to = node_at(v);
      joined_.pieces.push_back(piece);
      piece = {piece.line, piece.to, 0, {at}};
    };
    for (const Segment& segment : segments_) {
      const Position& start = drawing_.lines[segment.line][segment.step - 1];
      const Position& end = drawing_.lines[segment.line][segment.step];
      if (piece.line != segment.line) piece = {segment.line, node_at(segment.from), 0, {start}};
      const double length = metres(segment.from, vertices_[segment.to].place);
      for (const auto& [along, v] : segment.cuts) {
        const Position& at = vertices_[v].position;
        pass(v, {at.x, at.y, start.z + (end.z - start.z) * along / length});
      }
      pass(segment.to, end);
    }
  }

  const Drawing& drawing_;
  Surface surface_;
  std::vector<Vertex> vertices_;
  std::vector<Segment> segments_;
  SegmentIndex index_;
  int cuts_ = 0;
  std::vector<std::pair<int, int>> service_lines_;  ///< From a line's vertex to what it serves.
  std::set<std::pair<int, int>> closed_gaps_;
  Joined joined_;
};

}  // namespace

Joined join(const Drawing& drawing) { return Joiner(drawing).join(); }

double length_along(const std::vector<Position>& course, bool is_globe) {
  double length = 0;
  for (size_t k = 1; k < course.size(); ++k) {
    const Position& a = course[k - 1];
    const Position& b = course[k];
    length += is_globe ? great_circle_km(a, b) : std::hypot(a.x - b.x, a.y - b.y);
  }
  return length;
}

}  // namespace treecast::io
