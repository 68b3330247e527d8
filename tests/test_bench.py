"""The benchmark harness on a user's folder. Nothing here depends on how fast a solver is."""
import csv
import importlib
import os
import shutil
import subprocess
from pathlib import Path

import pytest

from harness import INSTANCES, PROGRAM, ROOT, write

pytestmark = pytest.mark.release_only


def bench(script, *arguments, code=0, data="nowhere"):
    done = subprocess.run([ROOT / "bench" / script, *arguments], capture_output=True, text=True,
                          env={**os.environ, "BENCH_OUTPUT": "out", "BENCH_DATA": data})
    assert done.returncode == code, done.stdout + done.stderr
    return done.stdout + done.stderr


def folder_with(cases):
    Path("my cases").mkdir()
    shutil.copy(INSTANCES / "sensors.csv", "my cases")
    write("id,x,y\na,0,0\nb,1,0\nc,3,0\n", "my cases/line.csv")
    write("file,flags,optimum\n" + cases, "my cases/cases.csv")
    return "my cases"


def statuses():
    return {(row["solver"], row["instance"]): row["status"]
            for row in csv.DictReader(Path("out/results.csv").read_text().splitlines())}


def test_a_folder_with_flags_and_known_optima():
    folder = folder_with("line.csv,--max-hops 1,9\nline.csv,,4\n"
                         "sensors.csv,--destinations 'lab 1',\n")
    summary = bench("run", "--config", f"folder={folder}", "solvers=treecast,cbc", code=1)
    assert statuses() == {(solver, name): "wrong" if name == "line" else "optimal"
                          for solver in ("treecast", "cbc")
                          for name in ("line", "line-max-hops-1", "sensors-destinations-lab-1")}
    assert "| cbc | 2/3 |" in summary and "- wrong: treecast on line\n" in summary
    assert "fastest solver" in Path("out/profile.svg").read_text()


def test_the_default_needs_no_data():
    bench("run", "--config", "solvers=treecast")
    assert set(statuses().values()) == {"optimal"} and len(statuses()) == 18
    assert "has no instances" in bench("run", "--config", "campaigns=steiner", code=1)


@pytest.fixture
def report(monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "bench")
    return importlib.import_module("report")


def jobs(*times):
    """Each time is one after the shift."""
    return [{"instance": k, "seconds": (seconds or 9) - 0.01, "limit": 9,
             "status": "optimal" if seconds else "time_limit"} for k, seconds in enumerate(times)]


def test_the_profile_has_each_time_over_the_fastest(report):
    assert report.ratios_to_fastest({"a": jobs(1, 6, None, 3), "b": jobs(4, 2, None, None)}) == {
        "a": pytest.approx([1, 3, 1]), "b": pytest.approx([4, 1])}


def test_the_uncapped_ratio_leaves_out_open_and_quick_instances(report):
    assert report.uncapped_ratio(jobs(0.9, 8, 8, None, 5), jobs(0.02, 2, 8, 2, None)) == "2 on 2"
    assert report.uncapped_ratio(jobs(0.9, None), jobs(0.02, 2)) == "-"


@pytest.mark.parametrize("has_steinlib", [True, False])
def test_the_thesis_uses_steinlib_where_it_is_present(has_steinlib):
    if has_steinlib:
        # A star of terminals, whose only tree is every heuristic's and every LP's.
        Path("data/data/steinlib/B").mkdir(parents=True)
        write("SECTION Graph\nNodes 3\nEdges 2\nE 1 2 4\nE 1 3 5\nEND\n"
              "SECTION Terminals\nTerminals 3\nT 1\nT 2\nT 3\nEND\nEOF\n",
              "data/data/steinlib/B/b04.stp")
    tables = bench("thesis", "--tables", "5.1", "5.5", "--graphs", "b04", data="data")
    assert ("draws graphs" in tables) != has_steinlib
    assert ("| B Ran 0.1 | 0 [9.44] | 0 [7.54] |" in tables) == has_steinlib
    assert tables.count("| B ") == 8 and "| C " not in tables


def test_two_builds():
    folder = folder_with("line.csv,,5\n")
    # This one proves nothing, which counts as slower however long either takes.
    Path(write(f"#!/bin/sh\nexec '{PROGRAM}' \"$@\" --method=bip\n", "lazy")).chmod(0o755)
    assert "slower: my-" in bench("compare-builds", PROGRAM, "lazy", "--folder", folder, code=1)
    assert "0 of 1 are slower" in bench("compare-builds", "lazy", "--folder", folder)
    assert "neither" in bench("compare-builds", "no-such-build", code=1)
