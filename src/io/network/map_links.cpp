#include "io/network/map_links.hpp"

#include <algorithm>
#include <cmath>
#include <span>
#include <unordered_set>

#include "problem/size_limits.hpp"
#include "util/containers.hpp"

namespace treecast::io {
namespace {

Drawing drawing_of(const MapLines& lines, const Records* nodes, const ReadOptions& options,
                   const Problem& problem) {
  for (const std::optional<double>& amount :
       {options.snap, options.service_cost, options.service_delay}) {
    if (!(amount.value_or(0) >= 0 && amount.value_or(0) <= kLargestNumber))
      throw InputError("--snap, --service-cost and --service-delay take a number of at least 0");
  }
  Drawing drawing{lines.frame.is_globe,
                  lines.courses,
                  {},
                  options.snap,
                  options.joins_crossings.value_or(false)};
  for (int v = 0; nodes != nullptr && v < size_of(problem.nodes); ++v) {
    const std::optional<Position>& position = problem.nodes[v].position;
    if (!position) nodes->at(nodes->rows[v]).fail("this node has no place on the map");
    drawing.points.push_back(*position);
  }
  return drawing;
}

/// The diagonal of the box around the lines.
double extent_of(const MapLines& lines) {
  Position low = lines.courses[0][0];
  Position high = low;
  for (const std::vector<Position>& course : lines.courses) {
    for (const Position& at : course) {
      low = {std::min(low.x, at.x), std::min(low.y, at.y)};
      high = {std::max(high.x, at.x), std::max(high.y, at.y)};
    }
  }
  const Position middle{(low.x + high.x) / 2, (low.y + high.y) / 2};
  return length_along({low, middle, high}, lines.frame.is_globe);
}

}  // namespace

MapLinks::MapLinks(const MapLines& lines, const Fields& links, const Records* nodes,
                   Problem& problem)
    : lines_(lines),
      links_(links),
      nodes_(nodes),
      joined_(join(drawing_of(lines, nodes, links.reading.options, problem))),
      lengths_(links.records.rows.size(), 0),
      first_piece_(lengths_.size() + 1, 0) {
  for (int k = 0; k < size_of(joined_.pieces) && joined_.pieces[k].line >= 0; ++k) {
    const int row = lines.rows[joined_.pieces[k].line];
    lengths_[row] += length_along(joined_.pieces[k].course, lines.frame.is_globe);
    first_piece_[row + 1] = k + 1;
  }
  // Their ends only tell the directions apart.
  problem.links.assign(lengths_.size(), {0, 1});
  tell_of_meetings();
}

Where MapLinks::at_line(int line) const {
  return links_.records.at(links_.records.rows[lines_.rows[line]]);
}

void MapLinks::tell_of_meetings() const {
  Reading& reading = links_.reading;
  const auto words = [&](const Joined::Meetings& meetings, std::string_view verb, bool is_capped) {
    return fmt::format(
        "feature {} {} feature {} at {:.9g}, {:.9g}{}", lines_.features[lines_.rows[meetings.line]],
        verb, lines_.features[lines_.rows[meetings.other]], meetings.at.x, meetings.at.y,
        meetings.count == 1 ? ""
                            : fmt::format(" (one of {}{} such places)",
                                          is_capped ? "at least " : "", meetings.count));
  };
  const Joined::Meetings& touches = joined_.touches;
  const Joined::Meetings& gaps = joined_.gaps;
  const Joined::Meetings& crossings = joined_.crossings;
  if (touches.count > 0)
    reading.note(at_line(touches.line), words(touches, "ends on", false) + ", and is joined to it");
  if (gaps.count > 0) {
    reading.warn(at_line(gaps.line),
                 words(gaps, "ends just short of", false) + ", and is not joined to it",
                 fmt::format("--snap {} closes such gaps, and --snap 0 settles it as it is",
                             Joined::kNarrowGapMetres));
  }
  if (crossings.count > 0 && !reading.options.joins_crossings) {
    reading.note(at_line(crossings.line),
                 words(crossings, "crosses", crossings.count == Joined::kMostCounted) +
                     " with no common point, as a bridge does; --crossings join joins them");
  }
}

void MapLinks::add_junctions(Terminals& terminals, Problem& problem) const {
  std::unordered_set<std::string> taken;
  for (const Node& node : problem.nodes) taken.insert({node.id, node.label});
  int number = 0;
  for (const Position& position : joined_.junctions) {
    std::string id = fmt::format("j{}", ++number);
    while (taken.contains(id)) id = fmt::format("j{}", ++number);
    if (nodes_ != nullptr) terminals.relays.push_back(size_of(problem.nodes));
    problem.nodes.push_back({std::move(id), position});
  }
}

double MapLinks::service_rate(const std::vector<Link>& whole, const std::vector<int>& rows,
                              double Link::*amount, bool matters) const {
  constexpr double kSameRate = 0.02;
  const bool is_cost = amount == &Link::cost;
  const ReadOptions& options = links_.reading.options;
  if (const std::optional<double> stated = is_cost ? options.service_cost : options.service_delay)
    return *stated;
  double total = 0;
  double length = 0;
  for (int k = 0; k < size_of(whole); ++k) {
    if (whole[k].from == whole[k].to) continue;
    total += whole[k].*amount;
    length += lengths_[rows[k]];
  }
  const double rate = length > 0 ? total / length : 0;
  double spread = 0;
  for (int k = 0; k < size_of(whole); ++k) {
    if (whole[k].from != whole[k].to)
      spread += std::abs(whole[k].*amount - rate * lengths_[rows[k]]);
  }
  if (rate != 0 && (rate != 1 || spread > 0)) {
    links_.reading.guess(matters && spread > kSameRate * total, links_.records.at_header(),
                         fmt::format("a service line has the lines' mean {}, {:.6g} for each {}",
                                     is_cost ? "cost" : "delay", rate,
                                     lines_.frame.is_globe ? "km" : "unit of length"),
                         fmt::format("--service-{} settles it", is_cost ? "cost" : "delay"));
  }
  return rate;
}

void MapLinks::add_service_lines(const std::vector<Link>& whole, const std::vector<int>& rows,
                                 Problem& problem) const {
  const std::span services = std::span(joined_.pieces).subspan(first_piece_.back());
  if (services.empty()) return;
  const auto length_of = [&](const Joined::Piece& piece) {
    return length_along(piece.course, lines_.frame.is_globe);
  };
  Reading& reading = links_.reading;
  const Joined::Piece& longest = *std::ranges::max_element(services, {}, length_of);
  const bool is_limited = reading.options.overrides.max_delay ||
                          std::ranges::any_of(problem.nodes, [](const Node& node) {
                            return node.deadline.has_value();
                          });
  const bool has_length = length_of(longest) > 0;
  const double cost = service_rate(whole, rows, &Link::cost, has_length);
  const double delay = service_rate(whole, rows, &Link::delay,
                                    has_length && reading.need_under(is_limited) != Need::never);
  for (const Joined::Piece& piece : services) {
    const double length = length_of(piece);
    problem.links.push_back({piece.from, piece.to, cost * length, delay * length});
    problem.courses.push_back({.points = piece.course, .is_service = true});
  }

  constexpr double kFarOff = 10;
  const bool serves_a_point = nodes_ != nullptr && longest.to < size_of(nodes_->rows);
  reading.guess(
      length_of(longest) > kFarOff * extent_of(lines_) && !reading.options.service_cost,
      serves_a_point ? nodes_->at(nodes_->rows[longest.to]) : links_.records.at_header(),
      fmt::format("added {} service line{}, of up to {:.6g}{} to {}", services.size(),
                  services.size() == 1 ? "" : "s", length_of(longest),
                  lines_.frame.is_globe ? " km" : "", cited(problem.nodes[longest.to].id)),
      "that is far off the map, so check that its longitude comes first; if it is meant, "
      "--service-cost settles it");
}

void MapLinks::lay_out(const std::vector<int>& rows, Terminals& terminals, Problem& problem) const {
  add_junctions(terminals, problem);
  const std::vector<Link> whole = std::exchange(problem.links, {});
  const int name = links_.find("name");
  for (int k = 0; k < size_of(whole); ++k) {
    const Link& line = whole[k];
    const int row = rows[k];
    for (int p = first_piece_[row]; p < first_piece_[row + 1] && line.from != line.to; ++p) {
      const Joined::Piece& piece = joined_.pieces[p];
      const double share = lengths_[row] > 0
                               ? length_along(piece.course, lines_.frame.is_globe) / lengths_[row]
                               : 1.0 / (first_piece_[row + 1] - first_piece_[row]);
      Link& link = problem.links.emplace_back(Link{piece.from, piece.to, share * line.cost,
                                                   share * line.delay, line.directed,
                                                   std::pow(line.reliability, share)});
      Course& course = problem.courses.emplace_back(
          Course{piece.course, lines_.features[row], std::string(links_.records.rows[row][name])});
      if (line.from == 0) continue;
      std::swap(link.from, link.to);
      std::ranges::reverse(course.points);
    }
  }
  add_service_lines(whole, rows, problem);
}

}  // namespace treecast::io
