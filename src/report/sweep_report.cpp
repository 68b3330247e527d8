#include <algorithm>

#include "report/chart.hpp"
#include "report/markup.hpp"
#include "report/text.hpp"
#include "treecast/sweep.hpp"

namespace treecast {

namespace {

/// How much tighter and dearer a point is than the cheapest, as shares.
std::pair<std::optional<double>, std::optional<double>> against_cheapest(const Sweep& curve,
                                                                         const SweepPoint& point) {
  const auto change = [](double now, double first) {
    return first > 0 ? std::optional(std::abs(now / first - 1)) : std::nullopt;
  };
  return {change(point.limit, curve.points.front().limit),
          change(*point.result.objective, *curve.points.front().result.objective)};
}

}  // namespace

std::string summary(const Sweep& curve) {
  if (curve.status == Status::infeasible)
    return "No tree meets even the loosest limit; `treecast solve` says why.\n";
  report::Table table(">>>><", {report::measure_name(curve.kind), "cost", "tighter by", "dearer by",
                                "on the limit"});
  for (const SweepPoint& point : curve.points) {
    const auto [tighter, dearer] = against_cheapest(curve, point);
    table.add({report::number(point.limit), report::number(point.result.objective),
               report::percent(tighter), report::percent(dearer), point.critical});
  }
  const std::string points = report::counted(static_cast<long>(curve.points.size()), "point");
  return table.text() + (curve.status == Status::optimal
                             ? fmt::format("\n{}, all proved optimal. Each tree is the cheapest "
                                           "from its limit to the looser one above it.\n",
                                           points)
                             : fmt::format("\n{}. The curve is not proved complete: {}.\n", points,
                                           to_string(curve.status)));
}

std::string to_csv(const Sweep& curve) {
  std::string text =
      fmt::format("{},cost,status,critical_destination\n", report::measure_name(curve.kind));
  for (const SweepPoint& point : curve.points) {
    report::append(text, "{},{},{},{}\n", point.limit, *point.result.objective,
                   to_string(point.result.status), report::csv_text(point.critical));
  }
  return text;
}

std::string to_svg(const Sweep& curve) {
  report::Series line{"cheapest tree", report::kBlue, {}, curve.kind == LimitKind::reliability};
  for (const SweepPoint& point : curve.points)
    line.points.push_back({point.limit, *point.result.objective});
  std::ranges::sort(line.points, {}, &report::Point::x);
  return report::step_chart({line}, std::string("limit on ") + report::measure_name(curve.kind),
                            "cost");
}

}  // namespace treecast
