"""Known optima of the public and reference instances in ../shared."""
import csv
import re
import shlex

import pytest

from harness import SHARED, needs_shared, run, solve

pytestmark = [needs_shared, pytest.mark.release_only]


def check_optima(folder, pattern, count, *arguments, command="solve"):
    rows = [row for row in csv.DictReader(open(SHARED / folder / "optima.csv"))
            if re.search(pattern, row["file"])]
    assert len(rows) == count
    for row in rows:
        result = solve(SHARED / folder / row["file"], *arguments, command=command)
        lower = float(row.get("lower", row.get("optimum")))
        upper = float(row.get("upper", lower))
        slack = 1e-6 * abs(upper) + 1e-9
        assert result["status"] == "optimal", row
        assert lower - slack <= result["objective"] <= upper + slack, row


def test_netlib():
    check_optima("data", "^netlib/", 91, command="mip")


def test_miplib():
    check_optima("data", r"/(p0033|p0201|lseu|stein27|flugpl|enigma|misc03)\.", 7, command="mip")


def test_steinlib():
    check_optima("data", "^steinlib/[BCD]/", 58)


@pytest.mark.parametrize("pattern, count", [
    (r"mpm-n(\d\d-|100-m(1|5|10)-)", 51), (r"pmeb-n[123]\d-", 60), (r"dcst-(b|c\d\d-...-10)", 100)])
def test_reference(pattern, count):
    check_optima("reference", pattern, count)


@pytest.mark.parametrize("method", [
    "chain-flow", "incremental-cut", "arborescence-cut", "power-cut", "reach-cut", "cover-full",
    "cover-enumerate", "cover-generate", "steiner-arborescence"])
def test_power_methods(method):
    check_optima("reference", "mpm-n10-", 6, "--method", method)


@pytest.mark.parametrize("method", ["chain-flow", "path", "cumulative", "flow"])
def test_reliability_methods(method):
    check_optima("reference", "pmeb-n10-", 15, "--method", method)


@pytest.mark.parametrize("method", ["chain-flow", "spanning-mtz", "cut-mtz", "flow", "multi-cut"])
def test_wired_methods(method):
    # F4 takes a minute on b06 with the loosest bound; bench/ has that one.
    pattern, count = ("(?!6-ran-50)", 23) if method == "multi-cut" else ("", 24)
    check_optima("reference", f"dcst-b0{pattern}[1-6]", count, "--method", method)


def test_audit_and_certificates():
    for path in sorted((SHARED / "reference/mpm").glob("mpm-n[123]?-*")):
        run("solve", path, "--threads", 1, "--certificate", "proof.json")
        assert "certified" in run("verify", path, "proof.json").stdout
        assert solve(path, "--debug-solution", "proof.json")["status"] == "optimal"


def test_ordinary_files_are_read_right_or_get_their_warning():
    rows = list(csv.DictReader(open(SHARED / "inputs/cases.csv", encoding="utf-8")))
    assert rows
    for row in rows:
        command, *flags = shlex.split(row["command"])
        result = solve(row["file"], *flags, command=command, cwd=SHARED / "inputs")
        word = row["or_a_warning_that_names"]
        if word and any(word in warning.split(": ", 1)[1] for warning in result["warnings"]):
            continue
        assert result["status"] == "optimal", row
        if row["right"] != "optimal":
            assert result["objective"] == pytest.approx(float(row["right"])), row


def test_arcs_with_two_costs():
    rows = [row for row in csv.reader(open(SHARED / "field/cases.csv")) if row[0] == "gene"]
    assert len(rows) == 5
    for _, file, _, optimum, *_ in rows:
        assert solve(SHARED / "field" / file, "--strict")["objective"] == float(optimum)


def test_prizes():
    rows = [row for row in csv.reader(open(SHARED / "field/cases.csv")) if row[0][:6] == "prizes"]
    assert len(rows) == 143
    for _, file, _, optimum, *_ in rows:
        result = solve(SHARED / "field" / file, "--strict")
        assert (result["status"], result["objective"]) == ("optimal", pytest.approx(float(optimum)))


def test_users_files():
    data = SHARED / "data"
    for folder in ["sensors", "tsplib", "topologies", "pace2018"]:
        for path in (data / folder).iterdir():
            assert run("convert", path).stdout.endswith("EOF\n")
    assert solve(data / "sensors/intel_lab_motes.txt", "--source", 1)["objective"] == 531.5
    assert solve(data / "tsplib/berlin52.tsp", "--source", 1)["objective"] == 639475
    for name in ["germany50.gml", "germany50.json"]:
        result = solve(data / "topologies" / name, "--source", 16, "--max-delay", 600,
                       "--destinations", "3,21,34,29,11,17,27,40",
                       "--cost-field", "dist", "--delay-field", "dist")
        assert result["objective"] == pytest.approx(1737.27)
