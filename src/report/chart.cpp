#include "report/chart.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "report/markup.hpp"
#include "report/text.hpp"

namespace treecast::report {

namespace {

constexpr double kChartWidth = 900;
constexpr double kChartHeight = 380;
constexpr Point kPlotFrom{96, kChartHeight - 52};
constexpr Point kPlotTo{kChartWidth - 30, 40};

/// Covers the values with a few round ticks.
class Axis {
 public:
  Axis(double least, double most, double from, double to) : from_(from), to_(to) {
    const double span = most - least > 1e-9 * std::abs(most) + 1e-290
                            ? most - least
                            : std::max(std::abs(most), 1e-6) / 5;
    step_ = std::pow(10, std::floor(std::log10(span / 4)));
    step_ *= span / step_ > 20 ? 5 : span / step_ > 8 ? 2 : 1;
    first_ = std::floor(least / step_) * step_;
    steps_ = std::max(1, static_cast<int>(std::ceil((most - first_) / step_ + 1e-6)));
  }

  int steps() const { return steps_; }
  double tick(int k) const { return first_ + k * step_; }
  double place(double value) const {
    return from_ + (to_ - from_) * (value - first_) / (steps_ * step_);
  }

 private:
  double from_;
  double to_;
  double first_;
  double step_;
  int steps_;
};

Axis axis_of(const std::vector<Series>& all, double Point::*coordinate) {
  double least = std::numeric_limits<double>::infinity();
  double most = -least;
  for (const Series& series : all) {
    for (const Point& point : series.points) {
      least = std::min(least, point.*coordinate);
      most = std::max(most, point.*coordinate);
    }
  }
  if (least > most) least = most = 0;
  return {least, most, kPlotFrom.*coordinate, kPlotTo.*coordinate};
}

}  // namespace

std::string step_chart(const std::vector<Series>& series, const std::string& x_name,
                       const std::string& y_name) {
  const Axis x = axis_of(series, &Point::x);
  const Axis y = axis_of(series, &Point::y);
  std::string text = begin_svg(kChartWidth, kChartHeight, y_name + " against " + x_name);
  for (int k = 0; k <= x.steps(); ++k) {
    append(
        text,
        R"(<path d="M{0:.1f} {1}V{2}" stroke="#e4e8ec"/><text x="{0:.1f}" y="{3}" text-anchor="middle">{4}</text>)",
        x.place(x.tick(k)), kPlotFrom.y, kPlotTo.y, kPlotFrom.y + 18, number(x.tick(k), 7));
  }
  for (int k = 0; k <= y.steps(); ++k) {
    append(
        text,
        R"(<path d="M{1} {0:.1f}H{2}" stroke="#e4e8ec"/><text x="{3}" y="{0:.1f}" dy="4" text-anchor="end">{4}</text>)",
        y.place(y.tick(k)), kPlotFrom.x, kPlotTo.x, kPlotFrom.x - 8, number(y.tick(k), 7));
  }
  append(
      text,
      R"(<text x="{}" y="{}" text-anchor="middle" font-weight="600">{}</text><text x="{}" y="24" text-anchor="end" font-weight="600">{}</text>)"
      "\n",
      (kPlotFrom.x + kPlotTo.x) / 2, kChartHeight - 10, escaped(x_name), kPlotFrom.x - 8,
      escaped(y_name));
  double legend_x = kPlotFrom.x + 30;
  for (const Series& line : series) {
    if (line.points.empty()) continue;
    std::string path;
    std::string dots;
    for (const Point& point : line.points) {
      const Point at{x.place(point.x), y.place(point.y)};
      if (path.empty())
        append(path, "M{:.1f} {:.1f}", line.holds_leftwards ? kPlotFrom.x : at.x, at.y);
      path += line.holds_leftwards ? fmt::format("V{:.1f}H{:.1f}", at.y, at.x)
                                   : fmt::format("H{:.1f}V{:.1f}", at.x, at.y);
      if (line.points.size() > 150) continue;
      append(dots, R"(<circle cx="{:.1f}" cy="{:.1f}" r="3"><title>{} {}: {}</title></circle>)",
             at.x, at.y, escaped(x_name), number(point.x, 7), number(point.y));
    }
    if (!line.holds_leftwards) append(path, "H{}", kPlotTo.x);
    append(
        text,
        R"(<path d="{0}M{1} 20h22" stroke="{2}" stroke-width="2" fill="none"/><g fill="{2}">{3}</g><text x="{4}" y="24">{5}</text>)"
        "\n",
        path, legend_x, line.colour, dots, legend_x + 28, escaped(line.name));
    legend_x += 60 + 7 * static_cast<double>(line.name.size());
  }
  return text + "</svg>\n";
}

}  // namespace treecast::report
