"""`compare --solvers`, with the real ones and with scripts in their place; and their files."""
import json
import os
import shutil
import signal
import subprocess
import time
from pathlib import Path

import pytest

from harness import INSTANCES, PROGRAM, ROOT, generate, run, solve, write

SAMPLES = ROOT / "tests/samples/solution"
LINE = "id,x,y\na,0,0\nb,1,0\nc,3,0\n"


def rows(*arguments, **options):
    table = solve(*arguments, command="compare", **options)
    return {row["method"]: row for row in table["methods"]}


@pytest.mark.parametrize("name", ["cbc", "glpsol", "highs", "scip"])
@pytest.mark.parametrize("problem", [
    ["power-10.stp", "--export-method", "cover-full"],
    ["sensors.csv", "--max-hops", 2, "--destinations", "office"],
    ["village.geojson"],
    ["power-10.stp", "--max-range", 1],
], ids=["power", "hops", "map", "infeasible"])
def test_a_real_solver_agrees(name, problem):
    if shutil.which(name) is None:
        pytest.skip(f"{name} is not on PATH")
    table = rows(INSTANCES / problem[0], *problem[1:], "--methods", "auto", "--solvers", name)
    assert table[name]["status"] == table["auto"]["status"] != "time_limit"
    assert table[name]["objective"] == pytest.approx(table["auto"]["objective"])


def test_an_unrooted_problem():
    table = rows(write("id,prize\na,2\nb,3\nc,4\n\nfrom,to,cost\na,b,9\nb,c,1\n"),
                 "--methods", "none", "--solvers", "cbc")
    assert (table["cbc"]["status"], table["cbc"]["objective"]) == ("optimal", 3)


@pytest.mark.parametrize("name", ["cbc", "glpsol", "highs", "scip"])
def test_a_real_solver_out_of_time(name):
    if shutil.which(name) is None:
        pytest.skip(f"{name} is not on PATH")
    instance = generate("hard.stp", "reliability", "--nodes", 20, "--alpha", 0.5)
    row = rows(instance, "--methods", "none", "--solvers", name, "--export-method", "flow",
               "--time-limit", 0.3)[name]
    assert row["status"] in ("time_limit", "overran")


def in_place_of_cbc(script):
    """An environment whose PATH has only that, in a folder that a shell would stumble over."""
    folder = Path("my tools; $(exit)").resolve()
    folder.mkdir(exist_ok=True)
    (folder / "cbc").write_text(f"#!/bin/sh\nPATH={os.defpath}\n{script}\n")
    (folder / "cbc").chmod(0o755)
    Path("scratch").mkdir(exist_ok=True)
    return {**os.environ, "PATH": str(folder), "TMPDIR": str(Path("scratch").resolve())}


def answer(head, *columns):
    lines = "\n".join([head, *(f"0 {name} 1 0" for name in columns)])
    return f"echo '{lines}' >solution.txt"


@pytest.mark.parametrize("script, status, words", [
    ("echo no licence; exit 3", "failed", "code 3, after 'no licence'"),
    ("kill -SEGV $$", "failed", "signal 11"),
    ("true", "failed", "no solution file"),
    ("echo what >solution.txt", "failed", "its solution file:1: "),
    (answer("Optimal - objective value 1", "y_a_b"), "rejected", "c"),
    (answer("Optimal - objective value 9", "y_a_c"), "rejected", "above the tree of auto"),
    (answer("Infeasible - objective value 0"), "rejected", "infeasible"),
])
def test_a_solver_that_fails_is_a_row(script, status, words):
    table = rows(write(LINE), "--methods", "auto", "--solvers", "cbc,scip",
                 env=in_place_of_cbc(script))
    assert [row["status"] for row in table.values()] == ["optimal", status, "missing"]
    assert words in table["cbc"]["refusal"]
    assert os.listdir("scratch") == []


def test_time_that_ends_while_a_solver_reads_is_no_failure():
    table = rows(write(LINE), "--methods", "none", "--solvers", "cbc",
                 env=in_place_of_cbc("echo 'ERROR:   Parser reached timeout'; exit 255"))
    assert (table["cbc"]["status"], table["cbc"]["objective"]) == ("time_limit", None)


def is_running(pid_file):
    state = Path("/proc", pid_file.read_text().strip(), "stat")
    return state.exists() and state.read_text().split()[2] != "Z"


def eventually(holds):
    return any(holds() or time.sleep(0.05) for _ in range(1200))


def test_one_that_overruns_is_killed_with_its_children():
    child = Path("child").resolve()
    done = run("compare", write(LINE), "--methods", "none", "--solvers", "cbc", "--time-limit", 0,
               "--csv", "-", env=in_place_of_cbc(f"sleep 500 & echo $! >'{child}'; wait"))
    assert done.stdout.splitlines()[1].startswith("cbc,overran,")
    assert eventually(lambda: not is_running(child))


def test_ctrl_c_stops_it_and_keeps_the_table():
    child = Path("child").resolve()
    process = subprocess.Popen(
        [PROGRAM, "compare", write(LINE), "--methods", "auto", "--solvers", "cbc", "--json", "-",
         "--time-limit", "500"], stdout=subprocess.PIPE,
        env=in_place_of_cbc(f"echo $$ >'{child}.new'; mv '{child}.new' '{child}'; sleep 500"))
    assert eventually(child.exists)
    process.send_signal(signal.SIGINT)
    table = json.loads(process.communicate(timeout=60)[0])["methods"]
    assert [row["status"] for row in table] == ["optimal", "interrupted"]
    assert process.returncode == 130
    assert not is_running(child) and os.listdir("scratch") == []


def test_only_known_programs_are_run():
    assert "no outside solver 'sh'" in run("compare", write(LINE), "--solvers", "sh", code=2).stderr


@pytest.mark.parametrize("method", ["chain-flow", "power-cut"])
@pytest.mark.parametrize("model", ["--freemps model.mps", "--lp model.lp"])
def test_glpks_files(model, method):
    instance = write("id,x,y\nsourcenode,0,0\nrelaynode,1,0\nlastnode,3,0\nd,3,2\n")
    run("export", instance, "--method", method, "-o", model.split()[1])
    subprocess.run(["glpsol", *model.split(), "-o", "report", "-w", "values"], check=True)
    for name in ("report", "values"):
        assert "costs 9\n" in run("verify", instance, name).stdout
    Path("short").write_text(Path("values").read_text().rsplit("j ", 1)[0])
    assert "columns" in run("verify", instance, "short", code=2).stderr


@pytest.mark.parametrize("text", [
    (SAMPLES / "scip.sol").read_text(),
    # Gurobi's documented format. Gurobi itself has not been run.
    "# Solution file\ny_a_b  1.0\ny_a_c  0\ny_b_c  1.0\n",
    "# Solution for model obj\n# Objective value = 5.0000000000000000e+00\ny_a_b 1\ny_a_c -0\n"
    "y_b_c 9.9999999999999989e-01\n",
], ids=["scip", "gurobi", "gurobi with its objective"])
def test_scips_and_gurobis_files(text):
    assert "costs 5\n" in run("verify", write(LINE), write(text, "solution")).stdout
    run("verify", write(LINE), write(text.replace("y_b_c", "f_b_c"), "solution"), code=1)
    run("verify", write(LINE), write(text.replace("y_b_c", "y_b_e"), "solution"), code=2)
