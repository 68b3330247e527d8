"""The threaded paths under ThreadSanitizer, which `tools/test --races` builds."""
import json
import os
import subprocess
from pathlib import Path

import pytest

from harness import BUILD, INSTANCES, PROGRAM, generate, run

pytestmark = pytest.mark.races


def unit_tests(selection):
    return subprocess.run([BUILD / "tests/unit-tests", selection], capture_output=True, text=True)


@pytest.fixture(autouse=True)
def openmp_is_understood(monkeypatch):
    # The runtime itself is not instrumented. Its tool Archer tells what its barriers order.
    monkeypatch.setenv("TSAN_OPTIONS", "ignore_noninstrumented_modules=1 halt_on_error=1 "
                       + os.environ.get("TSAN_OPTIONS", ""))


def test_a_race_is_reported():
    done = unit_tests("[race]")
    assert done.returncode != 0 and "data race" in done.stderr


def test_the_unit_tests_of_threads():
    done = unit_tests("[threads]")
    assert done.returncode == 0 and "All tests passed" in done.stdout, done.stdout + done.stderr


@pytest.mark.parametrize("recipe, flags, path", [
    ("power --nodes 45 --seed 2", "--off pair-cuts,strong-branching,disc-search --html report.html",
     "turns of the lanes"),
    ("power --nodes 45 --seed 2", "--set disc-columns=0,disc-depth=1,disc-root-rounds=2,"
     "annealed-nodes=20,region-nodes=16,exact-region-nodes=12", "regions solved"),
    ("power --nodes 40 --seed 3", "--on row-cuts,greedy-cuts", "right-hand-side-2 cuts"),
    ("reliability --nodes 28 --alpha 0.55 --seed 3", "", "time copies"),
    ("delay --nodes 150 --edges 330 -m 50 --slack 0.4 --seed 4", "", "recombinations"),
])
def test_a_solve(recipe, flags, path):
    network = generate("network.stp", *recipe.split())
    done = run("solve", network, *flags.split(), "--threads", 3, "--set", "helper-nonzeros=0",
               "--json", "-")
    result = json.loads(done.stdout)
    assert result["status"] == "optimal" and result["counts"][path] > 0


def test_lanes_that_a_signal_stops():
    network = generate("network.stp", "power", "--nodes", 80, "--seed", 2)
    # Lanes poll the memory limit too. Without these techniques, the search is far from its end.
    with subprocess.Popen([PROGRAM, "solve", network, "--off",
                           "pair-cuts,region-branching,disc-search",
                           "--set", "nodes-before-lanes=1,root-tailing-rounds=0", "--threads", "4",
                           "--memory-limit", "100000", "--json", "result.json"],
                          stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True) as solver:
        rows = (line.lstrip("*").split() for line in solver.stderr)
        next(row for row in rows if len(row) > 2 and row[1].isdigit() and int(row[1]) > 40)
        solver.terminate()
        log = solver.stderr.read()
    assert solver.returncode == 130, log
    assert json.loads(Path("result.json").read_text())["counts"]["turns of the lanes"] > 0


def test_the_perturbed_heuristic():
    done = run("solve", INSTANCES / "delay-60.stp", "--method", "h1-perturbed", "--threads", 3)
    assert "feasible" in done.stdout


def test_the_fuzzer():
    done = subprocess.run([BUILD / "tools/fuzz/differential", "--first=20001", "--count=150",
                           "--cbc-every=0"], capture_output=True, text=True)
    assert done.returncode == 0 and done.stdout.endswith(" 0 faults\n"), done.stdout + done.stderr
