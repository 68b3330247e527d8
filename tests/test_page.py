"""The HTML page in headless Chromium."""
import html
import json
import os
import re
import subprocess
from pathlib import Path

import pytest

from harness import run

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


@pytest.mark.release_only
def test_the_page_works_offline_and_keeps_names_as_text(tmp_path):
    Path("nodes.csv").write_text(
        "id,x,y\n<script>,0,0\n</script><script>a(),3,1\n=1+1,6,0\nd,4,5\ne,9,4\nf,1,7\n")
    run("solve", "nodes.csv", "--method", "incremental-cut", "--html", "page.html")
    Path("probed.html").write_text(Path("page.html").read_text().replace("</body>", PROBE))
    flags = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
             "--disable-background-networking", "--disable-component-update", "--dump-dom",
             f"--user-data-dir={tmp_path / 'profile'}"]
    flags += ["--no-sandbox"] if os.geteuid() == 0 else []
    dom = subprocess.run(["chromium", *flags, (tmp_path / "probed.html").as_uri()], check=True,
                         capture_output=True, text=True, timeout=120).stdout
    seen = json.loads(html.unescape(re.search("SEEN({.*})NEES", dom)[1]))
    assert seen["first"][0].startswith("Round 1 of") and "must leave" in seen["first"][2]
    assert seen["first"][0] != seen["last"][0] and seen["first"][1] != seen["last"][1]
    assert seen["tip"].startswith("<script>: source; power")
    assert seen["paths"][1:3] == ["</script><script>a()", "=1+1"]
    assert seen["pictures"][1:] == ["cost against seconds", "The LP solution", "The search tree"]
    assert (seen["scripts"], seen["fetched"]) == (3, 0)
