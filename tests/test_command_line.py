import csv
import gzip
import json
import os
import resource
import signal
import subprocess
import zlib
from pathlib import Path
from xml.etree import ElementTree

import pytest

from harness import INSTANCES, PROGRAM, generate, run, solve, write

POWER = INSTANCES / "power-30.stp"
DELAY = INSTANCES / "delay-60.stp"


def test_result_follows_the_contract():
    result = solve(DELAY)
    assert list(result)[:9] == ["format", "status", "objective", "lower_bound", "root_bound",
                                "nodes", "seconds", "tree", "powers"]
    assert (result["format"], result["status"]) == (1, "optimal")
    assert {key: type(value) for key, value in result["tree"][0].items()} == {
        "from": str, "to": str, "edge": int}


def test_results_and_progress_go_to_their_own_streams():
    done = run("solve", POWER)
    assert "transmitter" in done.stdout and "gap" in done.stderr
    assert run("solve", POWER, "--quiet").stderr == ""
    told = run("solve", POWER, "--explain", "--json", "-")
    assert json.loads(told.stdout)["status"] == "optimal" and "Dual ascent" in told.stderr


def test_verify_accepts_and_rejects():
    run("solve", POWER, "--json", "result.json", "--certificate", "proof.json")
    assert "by more than a relative 1e-8" in run("verify", POWER, "proof.json").stdout
    assert "certified" in run("verify", POWER, "result.json", "--certificate", "proof.json").stdout
    assert "beyond the limit" in run("verify", POWER, "result.json", "--max-hops", 1, code=1).stdout
    proof = json.loads(Path("proof.json").read_text())
    proof["certificate_cases"][-1]["multipliers"] = []
    Path("proof.json").write_text(json.dumps(proof))
    assert "certificate fails" in run("verify", POWER, "proof.json", code=1).stdout


@pytest.mark.parametrize("arguments, message", [
    (["solve", "missing.stp"], "missing.stp: cannot be read"),
    (["solve", POWER, "--time-limit", "soon"], "not a number"),
    (["solve", POWER, "--method", "magic"], "does not exist"),
    (["solve", POWER, "--source", "99"], "'99' is not a node"),
    (["solve", DELAY, "--max-hops", 3], "two limits at once"),
    (["solve", DELAY, "--certificate", "proof.json"], "no limit"),
    (["solve", POWER, "--json", "nowhere/result.json"], "cannot be written"),
    (["solve", POWER, "--json", "same", "--svg", "same"], "same place"),
    (["export", POWER, "--method", "cover-full", "-o", "model.lp"], "chain-flow"),
    (["export", POWER, "-o", "model.txt"], ".lp or .mps"),
    (["sweep", POWER, "--over", "delay"], "no delays"),
    (["mip", POWER], "not a model"),
])
def test_bad_usage_exits_with_2_and_writes_nothing(arguments, message):
    done = run(*arguments, code=2)
    assert message in done.stderr and done.stdout == "" and os.listdir() == []


def test_gzip_standard_input_and_convert():
    Path("packed").write_bytes(gzip.compress((INSTANCES / "sensors.csv").read_bytes()))
    with open("packed", "rb") as packed:
        converted = run("convert", "-", "--max-hops", 2, stdin=packed).stdout
    direct = solve(INSTANCES / "sensors.csv", "--max-hops", 2)
    assert solve("-", input=converted)["tree"] == direct["tree"]


def test_a_destination_may_have_a_comma():
    table = 'id,x,y\ngw,0,0\n"Hall, east",1,1\nb,9,9\nc,2,2\n'
    assert solve("-", "--destinations", '"Hall, east", c', input=table)["objective"] == 4


def test_sweep_and_compare_write_their_files():
    run("sweep", DELAY, "--csv", "curve.csv", "--svg", "curve.svg")
    points = list(csv.DictReader(open("curve.csv")))
    assert len(points) > 1 and ElementTree.parse("curve.svg").getroot().tag.endswith("svg")
    for point in points:
        assert solve(DELAY, "--max-delay", point["delay"])["objective"] == float(point["cost"])
    rows = solve(INSTANCES / "power-10.stp", command="compare")["methods"]
    assert len({row["objective"] for row in rows if row["method"] != "bip"}) == 1


def test_help_has_examples_and_every_command():
    text = run("--help").stdout
    for command in "solve inspect verify sweep compare export convert generate mip".split():
        assert command in text and "Examples:" in run(command, "--help").stdout
    assert run("--version").stdout.startswith("treecast 0.")


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_ends_with_the_best_tree(number):
    hard = generate("hard.stp", "power", "--nodes", 200)
    with subprocess.Popen([PROGRAM, "solve", hard, "--json", "result.json"], text=True,
                          stdout=subprocess.DEVNULL, stderr=subprocess.PIPE) as process:
        assert "wireless network" in process.stderr.readline() and process.stderr.readline()
        process.send_signal(number)
        process.stderr.read()
    result = json.loads(Path("result.json").read_text())
    assert (process.returncode, result["status"]) == (130, "interrupted")
    resumed = solve(hard, "--start", "result.json", "--time-limit", 0)
    assert resumed["objective"] <= result["objective"]


@pytest.mark.parametrize("command, solution", [("solve", "tree"), ("mip", "values")])
def test_the_time_limit_holds_while_reading(command, solution):
    reader, writer = os.pipe()
    result = solve("-", "--time-limit", 0.1, command=command, stdin=reader)
    os.close(writer)
    assert (result["status"], result["objective"], result[solution]) == ("time_limit", None, [])


def test_a_failed_output_is_reported_and_spares_the_others():
    done = run("solve", POWER, "--json", "/dev/full", "--svg", "tree.svg", code=1)
    assert "No space left" in done.stderr and "optimal" in done.stdout
    assert os.listdir() == ["tree.svg"]


def test_a_closed_pipe_is_reported():
    reader, writer = os.pipe()
    os.close(reader)
    assert "Broken pipe" in run("solve", POWER, "--quiet", code=1, stdout=writer).stderr
    os.close(writer)


def test_a_file_that_cannot_be_finished_leaves_the_old_one():
    Path("tree.svg").write_text("old")
    run("solve", POWER, "--svg", "tree.svg", code=1,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000)))
    assert os.listdir() == ["tree.svg"] and Path("tree.svg").read_text() == "old"


def gzip_bomb():
    packer = zlib.compressobj(1, wbits=31)
    return (packer.compress(b" " * 2**24) + packer.flush()) * 128


@pytest.mark.release_only
@pytest.mark.parametrize("content", [
    lambda: b"SECTION Graph\nNodes 2000000000\nEND\nEOF\n",
    lambda: b"DIMENSION: 2000000000\nEDGE_WEIGHT_TYPE: EUC_2D\n",
    lambda: b'{"nodes": ' + b"[" * 10**7,
    lambda: b"graph [" + b" a [" * 10**6,
    lambda: b"," * 10**7,
    gzip_bomb,
], ids=["stp", "tsplib", "json", "gml", "table", "gzip"])
def test_huge_claims_are_refused_under_a_cap(content):
    def cap():
        resource.setrlimit(resource.RLIMIT_AS, (300 << 20, 300 << 20))
        resource.setrlimit(resource.RLIMIT_CPU, (20, 20))

    Path("huge").write_bytes(content())
    message = run("solve", "huge", code=2, preexec_fn=cap).stderr
    assert any(word in message for word in ["limit", "from 1 to", "more than"])


def test_the_debug_mode_stops_while_it_solves_a_reduced_network():
    """Each link has a twin, and the reductions drop those of the debug solution. So a hypercube is
    solved anew, which would take hours."""
    links = [f"{v},{v | 1 << k}\n" for v in range(512) for k in range(9) if not v & 1 << k]
    even = ["--terminals", ",".join(str(v) for v in range(512) if bin(v).count("1") % 2 == 0)]
    known = solve(write("from,to\n" + "".join(links)), *even, "--method", "heuristic")
    for arc in known["tree"][::2]:
        arc["edge"] += len(links)
    write(json.dumps(known), "known")
    twice = write("from,to\n" + "".join(2 * links))
    result = solve(twice, *even, "--debug-solution", "known", "--time-limit", 1)
    assert result["status"] == "time_limit"


def test_parameters_lists_what_set_accepts():
    rows = [line.split() for line in run("parameters").stdout.splitlines() if line[:2] == "  "]
    assert rows[0][3:8] == ["wired", "wired+limit", "wireless", "wireless+limit", "other"]
    wired_limit = [f"{row[0]}={row[5]}" for row in rows[1:] if row[5] != "-"]
    assert len(wired_limit) > 50
    plain, restated = solve(DELAY), solve(DELAY, "--set", ",".join(wired_limit))
    assert {**restated, "seconds": 0} == {**plain, "seconds": 0}


def test_set_changes_the_effort_and_not_the_optimum():
    plain = solve(POWER, "--off", "subset-search")
    tuned = solve(POWER, "--off", "subset-search", "--set", "cuts-per-round=1", "--set", "heat=2")
    assert tuned["objective"] == plain["objective"] and tuned["iterations"] != plain["iterations"]


def test_set_reaches_the_mip_search():
    run("export", INSTANCES / "power-10.stp", "--method", "power-cut", "-o", "model.lp")
    plain = solve("model.lp", command="mip")
    tuned = solve("model.lp", "--set", "probe-history=0", command="mip")
    assert tuned["objective"] == plain["objective"] and tuned["iterations"] != plain["iterations"]


@pytest.mark.parametrize("command", ["solve", "sweep", "compare", "mip"])
@pytest.mark.parametrize("assignment, message", [
    ("magic=1", "no parameter 'magic'"),
    ("cut-age", "NAME=NUMBER"),
    ("cut-age=", "NAME=NUMBER"),
    ("cut-age=nan", "NAME=NUMBER"),
    ("cut-age=1.5", "a whole number from 0 to"),
    ("dive-share=2", "a number from 0 to 1, not 2"),
])
def test_a_bad_assignment_is_refused(command, assignment, message):
    assert message in run(command, POWER, "--set", assignment, code=2).stderr


def test_with_entering_rows_f2_needs_no_connectivity_row():
    """As Table 4.1 of the thesis reports. The model as it is printed needs some."""
    instance = generate("instance.stp", "reliability", "--nodes", 6, "--alpha", 0.7, "--seed", 2)
    flags = ["--method", "cumulative", "--off", "lazy-rows"]
    printed, entered = (solve(instance, *flags, *more) for more in ([], ["--on", "entering-rows"]))
    assert printed["objective"] == entered["objective"] == solve(instance)["objective"]
    assert printed["counts"]["rows (4.10)"] > entered["counts"]["rows (4.10)"] == 0
