#pragma once

#include <string_view>

namespace treecast::report {

inline constexpr std::string_view kPageStyle = R"css(
body { font: 15px/1.5 system-ui, Helvetica, Arial, sans-serif; color: #222b36; background: #fff;
       max-width: 900px; margin: 0 auto; padding: 12px 16px 60px; }
h1 { font-size: 22px; margin-bottom: 0; overflow-wrap: anywhere; }
h2 { font-size: 17px; margin-top: 36px; border-bottom: 1px solid #dde2e7; }
svg { max-width: 100%; height: auto; display: block; }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: 2px 16px 2px 0; text-align: left; vertical-align: top; }
th { position: sticky; top: 0; background: #fff; }
.scroll { max-height: 340px; overflow: auto; }
.muted { color: #5a6675; }
.warning { background: #fff4d6; padding: 8px 12px; overflow-wrap: anywhere; }
.controls { display: flex; gap: 12px; align-items: center; }
#round { flex: 1; }
#cuts label { display: block; margin: 4px 0; overflow-wrap: anywhere; font-size: 13px; }
#tip { position: fixed; max-width: 360px; padding: 5px 9px; border-radius: 4px; font-size: 13px;
       color: #fff; background: #222b36; pointer-events: none; overflow-wrap: anywhere; }
)css";

/// Users' text reaches the page only through `textContent`.
inline constexpr std::string_view kPageScript = R"js(
"use strict";
const byId = id => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);

for (const title of document.querySelectorAll("svg title")) {
  title.parentNode.dataset.tip = title.textContent;
  title.remove();
}
document.addEventListener("mousemove", event => {
  const text = event.target.dataset && event.target.dataset.tip, tip = byId("tip");
  tip.hidden = !text;
  if (!text) return;
  tip.textContent = text;
  tip.style.left = Math.max(0, Math.min(event.clientX + 14, innerWidth - 400)) + "px";
  tip.style.top = event.clientY + 14 + "px";
});

function draw(name, attributes) {
  const shape = document.createElementNS(byId("overlay").namespaceURI, name);
  for (const key in attributes) shape.setAttribute(key, attributes[key]);
  return byId("overlay").appendChild(shape);
}

function drawShares(shares, colour) {
  for (const [from, to, value] of shares) {
    const [x1, y1] = data.points[from], [x2, y2] = data.points[to];
    // Each arc bends to its own right, so that the two directions stay apart.
    const bendX = (x1 + x2) / 2 - (y2 - y1) / 10, bendY = (y1 + y2) / 2 + (x2 - x1) / 10;
    const arc = draw("path", {d: `M${x1} ${y1}Q${bendX} ${bendY} ${x2} ${y2}`, fill: "none",
      stroke: colour, "stroke-width": 1 + 2.5 * value, "stroke-dasharray": value < 0.999 ? "6 3" : "0"});
    arc.dataset.tip = `${data.ids[from]} > ${data.ids[to]}: ${value}`;
    const angle = Math.atan2(y2 - bendY, x2 - bendX) * 180 / Math.PI, size = data.radius;
    draw("path", {d: `M${-size} 0l${-1.6 * size} ${0.7 * size}v${-1.4 * size}z`, fill: colour,
      transform: `translate(${x2} ${y2}) rotate(${angle})`});
  }
}

function drawRound(round, cut) {
  byId("overlay").replaceChildren();
  for (const node of cut ? cut.side : []) {
    const [cx, cy] = data.points[node];
    draw("circle", {cx, cy, r: 2.4 * data.radius, fill: "#f6c9ab"});
  }
  drawShares(round.shares, "#222b36");
  if (cut) drawShares(cut.shares, "#d55e00");
}

function showRound() {
  const index = Number(byId("round").value), round = data.rounds[index];
  byId("round-name").textContent = `Round ${index + 1} of ${data.rounds.length}: bound ${round.bound}`;
  byId("cuts").replaceChildren(...round.cuts.map((cut, k) => {
    const label = document.createElement("label"), choice = document.createElement("input");
    Object.assign(choice, {type: "radio", name: "cut", checked: k === 0,
                           onchange: () => drawRound(round, cut)});
    label.append(choice, " " + cut.text);
    return label;
  }));
  if (!round.cuts.length) byId("cuts").textContent = "No cut follows this solution.";
  drawRound(round, round.cuts[0]);
}

if (data.rounds.length) {
  byId("round").addEventListener("input", showRound);
  showRound();
}
)js";

}  // namespace treecast::report
