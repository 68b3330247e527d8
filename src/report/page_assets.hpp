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
#round, #step { flex: 1; }
.choice { cursor: pointer; stroke: transparent; stroke-width: 6; }
.choice.above, .choice.chosen { stroke: #222b36; stroke-width: 1.5; }
.choice.chosen { stroke-width: 4; }
#ending { min-height: 4.5em; }
#ending, #branchings { overflow-wrap: anywhere; }
#branchings .yes::marker { color: #009e73; font-weight: bold; }
#branchings .no::marker { color: #d55e00; font-weight: bold; }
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

function draw(layer, name, attributes) {
  const shape = document.createElementNS(layer.namespaceURI, name);
  for (const key in attributes) shape.setAttribute(key, attributes[key]);
  return layer.appendChild(shape);
}

function drawShares(layer, shares, colour) {
  for (const [from, to, value] of shares) {
    const [x1, y1] = data.points[from], [x2, y2] = data.points[to];
    // Each arc bends to its own right, so that the two directions stay apart.
    const bendX = (x1 + x2) / 2 - (y2 - y1) / 10, bendY = (y1 + y2) / 2 + (x2 - x1) / 10;
    const arc = draw(layer, "path", {d: `M${x1} ${y1}Q${bendX} ${bendY} ${x2} ${y2}`, fill: "none",
      stroke: colour, "stroke-width": 1 + 2.5 * value, "stroke-dasharray": value < 0.999 ? "6 3" : "0"});
    arc.dataset.tip = `${data.ids[from]} > ${data.ids[to]}: ${value}`;
    const angle = Math.atan2(y2 - bendY, x2 - bendX) * 180 / Math.PI, size = data.radius;
    draw(layer, "path", {d: `M${-size} 0l${-1.6 * size} ${0.7 * size}v${-1.4 * size}z`, fill: colour,
      transform: `translate(${x2} ${y2}) rotate(${angle})`});
  }
}

function drawRound(round, cut) {
  const layer = byId("overlay");
  layer.replaceChildren();
  for (const node of cut ? cut.side : []) {
    const [cx, cy] = data.points[node];
    draw(layer, "circle", {cx, cy, r: 2.4 * data.radius, fill: "#f6c9ab"});
  }
  drawShares(layer, round.shares, "#222b36");
  if (cut) drawShares(layer, cut.shares, "#d55e00");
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

const nodeById = new Map(data.nodes.map(node => [node.id, node]));

function drawBranching(layer, node, depth) {
  const colour = node.yes ? "#009e73" : "#d55e00";
  const places = node.side.map(member => data.points[member]);
  const marks = places.map(([cx, cy]) => draw(layer, "circle", {cx, cy, r: 2.6 * data.radius,
    fill: colour, "fill-opacity": 0.3, stroke: colour}));
  for (const [from, to] of node.arcs) {
    const [x1, y1] = data.points[from], [x2, y2] = data.points[to];
    marks.push(draw(layer, "line", {x1, y1, x2, y2, stroke: colour, "stroke-width": 9,
      "stroke-opacity": 0.4, "stroke-linecap": "round"}));
    places.push([(x1 + x2) / 2, (y1 + y2) / 2]);
  }
  for (const mark of marks) mark.dataset.tip = node.opening;
  if (!places.length) return;
  // Branchings on one node stand side by side.
  const key = String(places[0]), [x, y] = places[0];
  const before = [...layer.querySelectorAll("text")].filter(text => text.dataset.at === key).length;
  const number = draw(layer, "text", {x: x - 2.6 * data.radius - 16 * before, y: y + 2.6 * data.radius + 8,
    fill: colour, "font-weight": 700, "text-anchor": "end"});
  number.dataset.at = key;
  number.textContent = depth;
}

function showNode() {
  const chosen = data.nodes[Number(byId("step").value)], layer = byId("replay");
  const path = [];
  for (let node = chosen; node; node = nodeById.get(node.parent)) path.unshift(node);
  for (const node of data.nodes) {
    byId("node" + node.id).classList.toggle("above", path.includes(node));
    byId("node" + node.id).classList.toggle("chosen", node === chosen);
  }
  const branchings = path.filter(node => node.parent >= 0);
  layer.replaceChildren();
  branchings.forEach((node, k) => drawBranching(layer, node, k + 1));
  drawShares(layer, chosen.shares || [], "#222b36");
  byId("branchings").replaceChildren(...branchings.map(node => Object.assign(
    document.createElement("li"), {textContent: node.opening, className: node.yes ? "yes" : "no"})));
  byId("step-name").textContent = `Node ${chosen.id}: bound ${chosen.bound}`;
  byId("ending").textContent = [
    chosen.ending || "The run stopped before this node was done.",
    chosen.branched && data.nodes.filter(node => node.parent === chosen.id).length < 2
      ? "A case that is not drawn was closed unopened by a better tree, or lies beyond this record." : "",
    chosen.found ? "It found a better tree." : "",
    chosen.shares ? "" : data.isCapped ? "No LP solution is kept of it."
                                       : "It was closed before its LP had a solution."].filter(Boolean).join(" ");
}

if (data.nodes.length) {
  byId("step").addEventListener("input", showNode);
  data.nodes.forEach((node, k) => byId("node" + node.id).addEventListener("click", () => {
    byId("step").value = k;
    showNode();
  }));
  showNode();
}

if (data.rounds.length) {
  byId("round").addEventListener("input", showRound);
  showRound();
}
)js";

}  // namespace treecast::report
