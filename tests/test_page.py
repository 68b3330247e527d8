"""The HTML page in headless Chromium."""
import html
import json
import os
import re
import subprocess
from pathlib import Path

import pytest

from harness import generate, run

PROBE = """<script>
const seen = {};
const slider = document.getElementById("round");
const state = () => [byId("round-name").textContent, byId("overlay").innerHTML,
                     byId("cuts").textContent];
seen.first = state();
slider.value = slider.max;
slider.dispatchEvent(new Event("input"));
seen.last = state();
document.querySelector(".nodes rect").dispatchEvent(new MouseEvent("mousemove", {bubbles: true}));
seen.tip = byId("tip").hidden ? "" : byId("tip").textContent;
seen.paths = [...byId("paths").rows].map(row => row.cells[0].textContent);
seen.pictures = [...document.querySelectorAll("svg")].map(svg => svg.getAttribute("aria-label"));
seen.scripts = document.scripts.length;
seen.fetched = performance.getEntriesByType("resource").length;
document.body.textContent = "SEEN" + JSON.stringify(seen) + "NEES";
</script></body>"""


REPLAY = """<script>
const seen = [...document.querySelectorAll(".choice")].map(circle => {
  circle.dispatchEvent(new MouseEvent("click"));
  return {name: byId("step-name").textContent, ending: byId("ending").textContent,
          branchings: [...byId("branchings").children].map(li => [li.className, li.textContent]),
          marks: [...byId("replay").querySelectorAll("circle, line")].map(mark => mark.dataset.tip),
          arcs: byId("replay").querySelectorAll("path[data-tip]").length,
          path: document.querySelectorAll(".above").length,
          isChosen: document.querySelector(".chosen") === circle};
});
document.body.textContent = "SEEN" + JSON.stringify(seen) + "NEES";
</script></body>"""


def seen_by(probe, tmp_path):
    Path("probed.html").write_text(Path("page.html").read_text().replace("</body>", probe))
    flags = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
             "--disable-background-networking", "--disable-component-update", "--dump-dom",
             f"--user-data-dir={tmp_path / 'profile'}"]
    flags += ["--no-sandbox"] if os.geteuid() == 0 else []
    dom = subprocess.run(["chromium", *flags, (tmp_path / "probed.html").as_uri()], check=True,
                         capture_output=True, text=True, timeout=120).stdout
    return json.loads(html.unescape(re.search("SEEN([{[].*)NEES", dom)[1]))


@pytest.mark.release_only
@pytest.mark.parametrize("recipe, flags", [
    ("power -n 9 --seed 3", "--method incremental-cut"),
    ("power -n 50", "--off disc-search,pair-cuts"),
    ("power -n 100 --seed 2", "--node-limit 12"),
], ids=["thesis", "cover", "discs"])
def test_choosing_a_node_shows_its_branchings_its_solution_and_its_end(recipe, flags, tmp_path):
    run("solve", generate("network.stp", *recipe.split()), *flags.split(), "--html", "page.html")
    nodes = seen_by(REPLAY, tmp_path)
    assert len(nodes) > 2 and nodes[0]["branchings"] == [] and all(one["isChosen"] for one in nodes)
    for node in nodes[1:]:
        number = re.match(r"Node (\d+): bound", node["name"])[1]
        kind, last = node["branchings"][-1]
        assert last.startswith(f"Node {number}, below")
        assert len(node["branchings"]) == node["path"] - 1
        assert (kind == "no") == bool(re.search("= 0|: no |is below|silent", last))
        assert last in node["marks"] or "range" not in last and "sends with" in last
        assert node["ending"].startswith(("Branch", f"Prune node {number}: ", "The run stopped"))
        assert (node["arcs"] == 0) == ("before its LP" in node["ending"])
        assert node["arcs"] > 0 or not node["ending"].startswith("Branch")


@pytest.mark.release_only
def test_the_page_works_offline_and_keeps_names_as_text(tmp_path):
    Path("nodes.csv").write_text(
        "id,x,y\n<script>,0,0\n</script><script>a(),3,1\n=1+1,6,0\nd,4,5\ne,9,4\nf,1,7\n")
    run("solve", "nodes.csv", "--method", "incremental-cut", "--html", "page.html")
    seen = seen_by(PROBE, tmp_path)
    assert seen["first"][0].startswith("Round 1 of") and "must leave" in seen["first"][2]
    assert seen["first"][0] != seen["last"][0] and seen["first"][1] != seen["last"][1]
    assert seen["tip"].startswith("<script>: source; power")
    assert seen["paths"][1:3] == ["</script><script>a()", "=1+1"]
    assert seen["pictures"][1:] == ["cost against seconds", "The LP solution", "The search tree",
                                    "The LP solution"]
    assert (seen["scripts"], seen["fetched"]) == (3, 0)
