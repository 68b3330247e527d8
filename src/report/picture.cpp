#include "report/picture.hpp"

#include <algorithm>
#include <cmath>
#include <unordered_map>

#include "problem/courses.hpp"
#include "report/markup.hpp"
#include "report/text.hpp"
#include "treecast/report.hpp"
#include "treecast/verify.hpp"
#include "util/containers.hpp"

namespace treecast::report {

namespace {

constexpr double kPictureWidth = 900;
constexpr double kHeading = 56;
constexpr double kLegend = 40;
constexpr double kMargin = 48;
constexpr double kTallest = 680;
/// Beyond these, more would only blacken the picture and swell the file.
constexpr int kMostBackgroundItems = 8000;
constexpr int kMostLabels = 120;
constexpr const char* kDashed = R"( stroke-dasharray="3 2")";

double length_between(Point a, Point b) { return std::hypot(a.x - b.x, a.y - b.y); }

void append_line(std::string& path, const std::vector<Point>& line) {
  for (size_t k = 0; k < line.size(); ++k)
    append(path, "{}{:.1f} {:.1f}", k == 0 ? 'M' : 'L', line[k].x, line[k].y);
}

/// Cut short at a character's start.
std::string shortened(const std::string& text, size_t most) {
  if (text.size() <= most) return text;
  while (most > 0 && (static_cast<unsigned char>(text[most]) & 0xC0U) == 0x80) --most;
  return text.substr(0, most) + "…";
}

}  // namespace

Picture::Picture(const Problem& problem, const Result& result)
    : problem_(problem),
      result_(result),
      parts_(problem.nodes.size(), Part::unused),
      parent_(problem.nodes.size(), -1),
      parent_link_(problem.nodes.size(), -1),
      power_(problem.nodes.size(), -1),
      service_(problem.nodes.size()) {
  validate(problem);
  std::unordered_map<std::string_view, int> index;
  for (int v = 0; v < size_of(problem.nodes); ++v) index[problem.nodes[v].id] = v;
  if (result.objective) {
    for (const Route& route : short_routes(problem, result, 1)) {  // This verifies the tree.
      service_[index.at(route.nodes.back())] =
          fmt::format("{} {}{}", measure_name(limit_kind(problem)), number(route.value, 7),
                      route.limit ? ", limit " + number(route.limit, 7) : "");
    }
    for (const TreeArc& arc : result.tree) {
      parent_[index.at(arc.to)] = index.at(arc.from);
      if (!problem.is_layout()) parent_link_[index.at(arc.to)] = arc.edge.value_or(0) - 1;
      parts_[index.at(arc.to)] = Part::relay;
    }
    for (const Power& entry : result.powers) power_[index.at(entry.node)] = entry.power;
  }
  for (const Unserved& entry : result.unserved) {
    if (index.contains(entry.node)) service_[index.at(entry.node)] = "cannot be served";
  }
  for (const int node : problem.destinations) parts_[node] = Part::destination;
  for (const int node : optional_destinations(problem)) {
    const bool is_served = !service_[node].empty();
    if (is_served || parts_[node] == Part::unused)
      parts_[node] = is_served ? Part::destination : Part::skipped;
    service_[node] +=
        (is_served ? "; prize " : "misses its prize of ") + number(problem.nodes[node].prize);
  }
  for (const int node : sources_of(problem)) parts_[node] = Part::source;
  if (result.objective && result.root && index.contains(*result.root))
    parts_[index.at(*result.root)] = Part::source;
  fit(layout_of(problem));
}

void Picture::fit(std::vector<Point> places) {
  if (has_own_layout(problem_)) bends_.resize(problem_.courses.size());
  const double squeeze = bends_.empty() ? 1 : squeeze_of(problem_);
  for (size_t k = 0; k < bends_.size(); ++k) {
    const std::vector<Position>& course = problem_.courses[k].points;
    for (size_t step = 1; step + 1 < course.size(); ++step)
      places.push_back(bends_[k].emplace_back(Point{course[step].x * squeeze, course[step].y}));
  }
  const auto [left, right] = std::ranges::minmax(places, {}, &Point::x);
  const auto [bottom, top] = std::ranges::minmax(places, {}, &Point::y);
  const double across = right.x - left.x;
  const double up = top.y - bottom.y;
  const double per_pixel =
      std::max({across / (kPictureWidth - 2 * kMargin), up / kTallest, 1e-300});
  const double drawn_height = std::max(up / per_pixel, 120.0);
  height_ = kHeading + drawn_height + 2 * kMargin;
  for (Point& place : places) {
    place = {kPictureWidth / 2 + (place.x - left.x - across / 2) / per_pixel,
             kHeading + kMargin + drawn_height / 2 - (place.y - bottom.y - up / 2) / per_pixel};
  }
  auto next = places.begin() + size_of(problem_.nodes);
  points_.assign(places.begin(), next);
  for (std::vector<Point>& bends : bends_) {
    for (Point& bend : bends) bend = *next++;
  }
  radius_ = std::clamp(60 / std::sqrt(static_cast<double>(points_.size())), 1.5, 7.5);
}

std::vector<Point> Picture::line_between(int from, int to, int link) const {
  std::vector<Point> line =
      link >= 0 && link < size_of(bends_) ? bends_[link] : std::vector<Point>();
  if (!line.empty() && problem_.links[link].from != from) std::ranges::reverse(line);
  line.insert(line.begin(), points_[from]);
  line.push_back(points_[to]);
  return line;
}

std::string Picture::mark(Part part, Point at, double radius, const std::string& details) const {
  const std::string title = details.empty() ? "" : "<title>" + escaped(details) + "</title>";
  if (part == Part::source) {
    const double half = std::max(1.2 * radius, 6.0);
    return fmt::format(
        R"(<rect x="{:.1f}" y="{:.1f}" width="{:.1f}" height="{:.1f}" fill="{}">{}</rect>)",
        at.x - half, at.y - half, 2 * half, 2 * half, kRed, title);
  }
  if (part == Part::skipped) {
    return fmt::format(
        R"(<circle cx="{:.1f}" cy="{:.1f}" r="{:.1f}" fill="#fff" stroke="{}" stroke-width="{:.1f}">{}</circle>)",
        at.x, at.y, 0.8 * radius, kBlue, 0.25 * radius, title);
  }
  if (part == Part::relay) {
    return fmt::format(
        R"(<path d="M{0:.1f} {1:.1f}m0 -{2:.1f}l{2:.1f} {2:.1f}l-{2:.1f} {2:.1f}l-{2:.1f} -{2:.1f}z" fill="{3}">{4}</path>)",
        at.x, at.y, 1.25 * radius, kAmber, title);
  }
  return fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="{:.1f}" fill="{}">{}</circle>)", at.x,
                     at.y, part == Part::unused ? 0.65 * radius : radius,
                     part == Part::unused ? kGrey : kBlue, title);
}

std::string Picture::details(int node) const {
  static constexpr std::array kNames{"source", "destination", "relay", "skipped", "not used"};
  const Node& own = problem_.nodes[node];
  std::string text =
      known_as(own) + ": " +
      (problem_.unrooted && parts_[node] == Part::source ? "root"
                                                         : kNames[static_cast<int>(parts_[node])]);
  if (parent_[node] >= 0) text += "; receives from " + known_as(problem_.nodes[parent_[node]]);
  if (power_[node] >= 0) text += "; power " + power_setting(problem_, power_[node], 7);
  if (own.cost > 0) text += "; costs " + number(own.cost);
  if (own.reliability < 1) text += "; works with probability " + number(own.reliability);
  return service_[node].empty() ? text : text + "; " + service_[node];
}

std::string Picture::links() const {
  std::string path;
  for (int k = 0; k < std::min(size_of(problem_.links), kMostBackgroundItems); ++k)
    append_line(path, line_between(problem_.links[k].from, problem_.links[k].to, k));
  if (path.empty()) return "";
  return fmt::format(R"(<path d="{}" stroke="{}" stroke-opacity="{}" fill="none"/>)"
                     "\n",
                     path, kGrey, problem_.links.size() > 400 ? 0.25 : 0.55);
}

std::string Picture::ranges() const {
  if (!problem_.is_layout()) return "";
  std::vector<double> reach(points_.size(), 0);
  for (int v = 0; v < size_of(points_); ++v) {
    if (parent_[v] >= 0)
      reach[parent_[v]] =
          std::max(reach[parent_[v]], length_between(points_[v], points_[parent_[v]]));
  }
  std::string text = fmt::format(
      R"(<g fill="{0}" fill-opacity=".07" stroke="{0}" stroke-opacity=".4" pointer-events="none">)",
      kGreen);
  for (int v = 0; v < size_of(points_); ++v) {
    if (reach[v] > 0)
      append(text, R"(<circle cx="{:.1f}" cy="{:.1f}" r="{:.1f}"/>)", points_[v].x, points_[v].y,
             reach[v]);
  }
  return text + "</g>\n";
}

std::string Picture::tree() const {
  std::string lines;
  std::string service_lines;
  std::string heads;
  for (int v = 0; v < size_of(points_); ++v) {
    if (parent_[v] < 0) continue;
    const std::vector<Point> line = line_between(parent_[v], v, parent_link_[v]);
    append_line(course_of(problem_, parent_link_[v]).is_service ? service_lines : lines, line);
    const Point from = line[line.size() - 2];
    const Point to = line.back();
    const double length = length_between(from, to);
    const double size = 1.25 * radius_;
    if (length < 2 * radius_ + size || radius_ < 2.5) continue;
    const Point along{(to.x - from.x) / length, (to.y - from.y) / length};
    append(heads, "M{:.1f} {:.1f}l{:.1f} {:.1f}l{:.1f} {:.1f}z", to.x - radius_ * along.x,
           to.y - radius_ * along.y, size * (-along.x - 0.4 * along.y),
           size * (-along.y + 0.4 * along.x), size * 0.8 * along.y, size * -0.8 * along.x);
  }
  const auto stroke = [&](const std::string& path, const char* style) {
    return fmt::format(R"(<path d="{}" stroke="{}" stroke-width="{:.1f}" fill="none"{}/>)", path,
                       kInk, std::clamp(radius_ / 4, 1.0, 1.8), style);
  };
  return stroke(lines, "") + (service_lines.empty() ? "" : stroke(service_lines, kDashed)) +
         fmt::format("<path d=\"{}\"/>\n", heads);
}

std::string Picture::nodes() const {
  std::string text = R"(<g class="nodes" stroke="#fff" stroke-width=".8">)"
                     "\n";
  for (const Part part :
       {Part::unused, Part::skipped, Part::relay, Part::destination, Part::source}) {
    for (int v = 0, drawn = 0; v < size_of(points_) && drawn < kMostBackgroundItems; ++v) {
      if (parts_[v] != part) continue;
      text += mark(part, points_[v], radius_, details(v)) + "\n";
      ++drawn;
    }
  }
  return text + "</g>\n";
}

/// The most important nodes go first, each to the first corner where it covers nothing.
std::string Picture::labels() const {
  struct Box {
    double left, top, right, bottom;
  };
  std::vector<Box> taken;
  const bool is_small = size_of(points_) <= kMostLabels;
  const double font = points_.size() <= 40 ? 13 : 11;
  for (int v = 0; is_small && v < size_of(points_); ++v) {
    taken.push_back({points_[v].x - radius_ / 2, points_[v].y - radius_ / 2,
                     points_[v].x + radius_ / 2, points_[v].y + radius_ / 2});
  }
  std::vector<int> order = indices(size_of(points_));
  std::ranges::stable_sort(order, {}, [&](int v) { return parts_[v]; });
  const auto sources = std::ranges::count(parts_, Part::source);
  const auto served = std::ranges::count(parts_, Part::destination);
  if (!is_small)
    order.resize(std::min<long>(sources, 40) + (sources <= 40 && served <= 40 ? served : 0));
  std::string text = fmt::format(
      R"(<g font-size="{}" stroke="#fff" stroke-width="3" stroke-linejoin="round" paint-order="stroke" pointer-events="none">)",
      font);
  for (const int v : order) {
    const std::string name = shortened(
        problem_.nodes[v].label.empty() ? problem_.nodes[v].id : problem_.nodes[v].label, 24);
    const double width = 0.58 * font * static_cast<double>(name.size());
    for (int corner = 0; corner < 4; ++corner) {
      const double left = points_[v].x + (corner % 2 == 0 ? radius_ + 1 : -radius_ - 1 - width);
      const double top = points_[v].y + (corner < 2 ? -radius_ / 2 - font : radius_ / 2);
      const Box box{left, top, left + width, top + font};
      const auto overlaps = [&](const Box& other) {
        return box.left < other.right && other.left < box.right && box.top < other.bottom &&
               other.top < box.bottom;
      };
      if (box.left < 0 || box.right > kPictureWidth || std::ranges::any_of(taken, overlaps))
        continue;
      taken.push_back(box);
      append(text, R"(<text x="{:.1f}" y="{:.1f}"{}{}>{}</text>)",
             corner % 2 == 0 ? box.left : box.right, box.bottom - 2,
             corner % 2 == 0 ? "" : R"( text-anchor="end")",
             parts_[v] == Part::unused ? R"( fill="#667")" : "", escaped(name));
      break;
    }
  }
  return text + "</g>\n";
}

std::string Picture::legend() const {
  std::string text = fmt::format(R"(<rect y="{:.0f}" width="100%" height="{}" fill="#fff"/>)",
                                 height_, kLegend + 1);
  Point at{30, height_ + kLegend / 2};
  const auto entry = [&](const std::string& symbol, std::string_view name) {
    append(text, R"({}<text x="{:.0f}" y="{:.0f}">{}</text>)", symbol, at.x + 15, at.y + 4.5, name);
    at.x += 50 + 7 * static_cast<double>(name.size());
  };
  const auto stroke = [&](const char* colour, double width, const char* style = "") {
    return fmt::format(R"(<path d="M{:.0f} {:.0f}h20" stroke="{}" stroke-width="{}"{}/>)",
                       at.x - 10, at.y, colour, width, style);
  };
  entry(mark(Part::source, at, 6, ""), problem_.unrooted ? "root" : "source");
  entry(mark(Part::destination, at, 6, ""), "destination");
  entry(mark(Part::relay, at, 6, ""), "relay");
  if (std::ranges::count(parts_, Part::skipped) > 0)
    entry(mark(Part::skipped, at, 6, ""), "skipped");
  entry(mark(Part::unused, at, 6, ""), "not used");
  entry(stroke(kInk, 1.8), "tree");
  if (std::ranges::count(result_.tree, true, &TreeArc::service) > 0)
    entry(stroke(kInk, 1.8, kDashed), "service line");
  if (problem_.is_layout()) {
    entry(
        fmt::format(
            R"(<circle cx="{0:.0f}" cy="{1:.0f}" r="9" fill="{2}" fill-opacity=".12" stroke="{2}" stroke-opacity=".5"/>)",
            at.x, at.y, kGreen),
        "radio range");
  } else {
    entry(stroke(kGrey, 1),
          size_of(problem_.links) > kMostBackgroundItems ? "link (a part of them)" : "link");
  }
  return text + "\n";
}

std::string Picture::svg() const {
  const std::string status(to_string(result_.status));
  const std::string outcome = result_.objective
                                  ? fmt::format("Total {} {} ({})", objective_name(problem_),
                                                number(result_.objective), status)
                                  : "No tree (" + status + ")";
  return begin_svg(kPictureWidth, height_ + kLegend, outcome) + ranges() + links() + tree() +
         nodes() + labels() +
         fmt::format(
             R"(<rect width="100%" height="{}" fill="#fff"/><text x="20" y="26" font-size="17" font-weight="600">{}</text><text x="20" y="46" fill="#556">{}</text>)"
             "\n",
             kHeading, outcome, escaped(shortened(describe(problem_), 125))) +
         legend() + "</svg>\n";
}

std::string Picture::backdrop(const std::string& overlay_id) const {
  return begin_svg(kPictureWidth, height_ - kHeading, "The LP solution") +
         fmt::format("<g transform=\"translate(0 -{})\">", kHeading) + links() + "<g id=\"" +
         overlay_id + "\"></g>" + nodes() + labels() + "</g></svg>\n";
}

}  // namespace treecast::report
