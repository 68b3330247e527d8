#include <fmt/ranges.h>

#include <algorithm>

#include "report/chart.hpp"
#include "report/markup.hpp"
#include "report/page_assets.hpp"
#include "report/picture.hpp"
#include "report/search_tree.hpp"
#include "report/text.hpp"
#include "treecast/report.hpp"
#include "treecast/verify.hpp"
#include "util/words.hpp"

namespace treecast {

namespace {

using report::append;
using report::escaped;

std::string cells(const char* tag, const std::vector<std::string>& texts) {
  std::string row = "<tr>";
  for (const std::string& text : texts) append(row, "<{0}>{1}</{0}>", tag, escaped(text));
  return row + "</tr>\n";
}

std::string paths_section(const Problem& problem, const Result& result) {
  constexpr size_t kMostPathBytes = 700'000;
  if (!result.objective)
    return "<h2>Outcome</h2><pre>" + report::escaped_lines(summary(problem, result)) + "</pre>\n";
  std::string text =
      "<h2>Paths</h2><div class=\"scroll\"><table id=\"paths\">" +
      cells("th", {"destination", report::measure_name(limit_kind(problem)), "limit", "path"});
  const report::Names name(problem);
  for (Route& route : routes(problem, result)) {
    for (std::string& node : route.nodes) node = name(node);
    if (text.size() > kMostPathBytes)
      return text +
             "</table></div><p class=\"muted\">The other paths are left out; the JSON result has "
             "the whole tree.</p>\n";
    text += cells(
        "td", {route.nodes.back(), report::number(route.value, 7), report::number(route.limit, 7),
               fmt::format("{}", fmt::join(route.nodes, " › "))});
  }
  text += "</table></div>\n";
  Listing skipped;
  for (const std::string& id : result.skipped.value_or(std::vector<std::string>()))
    skipped.add([&] { return name(id); });
  return skipped.empty() ? text : text + "<p>Skipped: " + escaped(skipped.text()) + "</p>\n";
}

std::string history_section(const Recording& recording, const Result& result) {
  std::vector<report::Series> lines{{"best tree", report::kRed}, {"lower bound", report::kBlue}};
  // The first, crude values would flatten the part that matters.
  const double scale = result.objective.value_or(0);
  for (const Progress& moment : recording.history()) {
    if (moment.best && *moment.best <= 1.5 * scale)
      lines[0].points.push_back({moment.seconds, *moment.best});
    if (moment.bound && *moment.bound >= 0.25 * result.lower_bound.value_or(0))
      lines[1].points.push_back({moment.seconds, *moment.bound});
  }
  return "<h2>Bound and best tree</h2>" + report::step_chart(lines, "seconds", "cost");
}

/// A JSON string that is also safe inside a script element.
std::string script_string(std::string_view text) {
  std::string safe = "\"";
  for (const char c : report::printable(text)) {
    if (std::string_view("\"\\<>&").find(c) == std::string::npos) {
      safe += c;
    } else {
      append(safe, "\\u{:04x}", static_cast<int>(c));
    }
  }
  return safe + '"';
}

template <class Items, class Write>
std::string script_list(const Items& items, Write write) {
  std::string text;
  for (const auto& item : items) text += (text.empty() ? "" : ",") + write(item);
  return "[" + text + "]";
}

std::string script_data(const Problem& problem, const report::Picture& picture,
                        const Recording& recording) {
  if (recording.rounds().empty()) return R"({"rounds":[],"nodes":[]})";
  const auto shares = [](const Step& step) {
    return script_list(step.shares, [](const Step::Share& share) {
      return fmt::format("[{},{},{:.3g}]", share.from, share.to, share.value);
    });
  };
  const auto cut = [&](const Step& step) {
    return fmt::format(R"({{"text":{},"side":[{}],"shares":{}}})", script_string(step.text),
                       fmt::join(step.side, ","), shares(step));
  };
  const auto round = [&](const Recording::Round& one) {
    return fmt::format(
        "\n"
        R"({{"bound":"{}","shares":{},"cuts":{}}})",
        report::number(one.lp.value, 7), shares(one.lp), script_list(one.cuts, cut));
  };
  const auto search_node = [&](const std::pair<const std::int64_t, Recording::SearchNode>& entry) {
    const Recording::SearchNode& node = entry.second;
    return fmt::format(
        "\n"
        R"({{"id":{},"parent":{},"opening":{},"yes":{},"side":[{}],"arcs":{},"bound":"{}","shares":{},"ending":{},"branched":{},"found":{}}})",
        entry.first, node.opening.parent, script_string(node.opening.text), node.opening.is_yes,
        fmt::join(node.opening.side, ","), shares(node.opening), report::number(node.bound, 8),
        node.lp ? shares(*node.lp) : "null", script_string(node.ending),
        node.last == Step::Kind::branch, node.found_tree);
  };
  return fmt::format(
      R"({{"radius":{:.1f},"ids":{},"points":{},"rounds":{},"nodes":{},"isCapped":{}}})",
      picture.node_radius(),
      script_list(problem.nodes,
                  [](const Node& node) { return script_string(report::known_as(node)); }),
      script_list(picture.points(),
                  [](report::Point at) { return fmt::format("[{:.1f},{:.1f}]", at.x, at.y); }),
      script_list(recording.rounds(), round), script_list(recording.nodes(), search_node),
      recording.lacks_solutions());
}

std::string search_sections(const report::Picture& picture, const Recording& recording,
                            const Result& result) {
  std::string text = "<h2>Cut rounds at the root</h2>";
  if (recording.rounds().empty()) {
    return text +
           "<p>This run solved no LP. If reductions and dual ascent settled it, <code>--off "
           "dual-ascent,local-search</code> leaves the work to cuts.</p>\n";
  }
  append(
      text,
      R"(<p class="muted">Solid arcs are whole and dashed ones fractional; a wireless arc also reaches every nearer node. The chosen cut asks for more to enter the shaded nodes than the orange arcs carry.{}</p>)"
      R"(<div class="controls"><input id="round" type="range" min="0" max="{}" value="0" aria-label="Cut round"><output id="round-name"></output></div>{}<div id="cuts"></div>)"
      "\n",
      recording.lacks_rounds() ? " Only the first rounds are kept." : "",
      recording.rounds().size() - 1, picture.backdrop("overlay"));
  text += "<h2>Search tree</h2>";
  if (static_cast<std::int64_t>(recording.nodes().size()) < result.nodes) {
    append(text, R"(<p class="muted">The first {} of {} nodes.</p>)", recording.nodes().size(),
           result.nodes);
  }
  append(
      text,
      R"(<p class="muted">Choose a node, or step through them. Green marks what its branchings ask for and orange what they forbid; the black arcs are its last LP solution.</p>)"
      R"({}<div class="controls"><input id="step" type="range" min="0" max="{}" value="0" aria-label="Search node"><output id="step-name"></output></div>)"
      R"(<p id="ending"></p>{}<ol id="branchings"></ol>)"
      "\n",
      report::search_tree_svg(recording), std::max<size_t>(recording.nodes().size(), 1) - 1,
      picture.backdrop("replay"));
  return text;
}

}  // namespace

std::string to_svg(const Problem& problem, const Result& result) {
  return report::Picture(problem, result).svg();
}

std::string to_html(const Problem& problem, const Result& result, const Recording& recording) {
  const report::Picture picture(problem, result);
  const std::string title = escaped(problem.name.empty() ? "Multicast tree" : problem.name);
  std::string page = fmt::format(
      "<!DOCTYPE html>\n"
      R"(<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width,initial-scale=1">)"
      "<title>{0} - treecast</title><style>{1}</style></head>\n<body><h1>{0}</h1>\n",
      title, report::kPageStyle);
  append(
      page,
      R"(<p class="muted">Method {}, lower bound {}, gap {}, {}, {:.3f} s. Point at a node for its details.</p>)"
      "\n",
      escaped(result.method), report::number(result.lower_bound),
      report::gap(result.lower_bound, result.objective),
      report::counted(result.nodes, "search node"), result.seconds);
  for (const std::string& warning : result.warnings)
    page += "<p class=\"warning\"><b>Warning:</b> " + escaped(warning) + "</p>\n";
  page += picture.svg() + paths_section(problem, result);
  if (result.status != Status::infeasible)
    page += history_section(recording, result) + search_sections(picture, recording, result);
  if (!recording.notes().empty()) page += "<h2>Log</h2>";
  for (const std::string& note : recording.notes())
    page += "<div class=\"muted\">" + escaped(note) + "</div>\n";
  append(page,
         R"(<div id="tip" hidden></div><script id="data" type="application/json">{}</script>)"
         "\n<script>{}</script></body></html>\n",
         script_data(problem, picture, recording), report::kPageScript);
  return page;
}

}  // namespace treecast
