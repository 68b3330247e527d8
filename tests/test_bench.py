"""The benchmark harness on a user's folder. Nothing here depends on how fast a solver is."""
import csv
import os
import shutil
import subprocess
from pathlib import Path

import pytest

from harness import INSTANCES, PROGRAM, ROOT, write

pytestmark = pytest.mark.release_only


def bench(script, *arguments, code=0):
    done = subprocess.run([ROOT / "bench" / script, *arguments], capture_output=True, text=True,
                          env={**os.environ, "BENCH_OUTPUT": "out", "BENCH_DATA": "nowhere"})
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


def test_the_profile_has_each_time_over_the_fastest(monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "bench")
    import report

    def jobs(*times):
        return [{"instance": k, "seconds": (seconds or 9) - report.SHIFT_SECONDS, "limit": 9,
                 "status": "optimal" if seconds else "time_limit"}
                for k, seconds in enumerate(times)]
    assert report.ratios_to_fastest({"a": jobs(1, 6, None, 3), "b": jobs(4, 2, None, None)}) == {
        "a": pytest.approx([1, 3, 1]), "b": pytest.approx([4, 1])}


def test_two_builds():
    folder = folder_with("line.csv,,5\n")
    # This one proves nothing, which counts as slower however long either takes.
    Path(write(f"#!/bin/sh\nexec '{PROGRAM}' \"$@\" --method=bip\n", "lazy")).chmod(0o755)
    assert "slower: my-" in bench("compare-builds", PROGRAM, "lazy", "--folder", folder, code=1)
    assert "0 of 1 are slower" in bench("compare-builds", "lazy", "--folder", folder)
    assert "neither" in bench("compare-builds", "no-such-build", code=1)
