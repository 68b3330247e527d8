"""Where warnings go, and what `inspect` shows."""
import json
import os
from pathlib import Path

import pytest

from harness import INSTANCES, run, solve, write

DOUBTFUL = "from,to,<toll>\na,b,3\nb,c,4\n"


@pytest.mark.parametrize("command", ["solve", "sweep", "compare"])
def test_a_warning_is_in_the_result_and_on_standard_error_even_when_quiet(command):
    done = run(command, write(DOUBTFUL), "--quiet", "--json", "-")
    [warning] = json.loads(done.stdout)["warnings"]
    assert warning.startswith("input:1: ") and done.stderr == f"warning: {warning}\n"


@pytest.mark.parametrize(
    "arguments",
    [
        ["solve", "input", "--json", "out"],
        ["sweep", "input", "--csv", "out"],
        ["compare", "input", "--csv", "out"],
        ["convert", "input", "-o", "out"],
        ["export", "input", "-o", "out.lp"],
        ["verify", "input", "result"],
        ["generate", "delay", "--graph", "input", "-o", "out"],
    ],
    ids=lambda arguments: arguments[0],
)
def test_strict_makes_it_an_error_and_writes_nothing(arguments):
    write(DOUBTFUL)
    done = run(*arguments, "--strict", code=2)
    assert "error: input:1: " in done.stderr and done.stdout == "" and os.listdir() == ["input"]


def test_a_recipe_can_be_quiet():
    recipe = ["generate", "delay", "--graph", write("from,to,cost\na,b,3\nb,c,4\n")]
    assert run(*recipe).stderr.startswith("note: ") and run(*recipe, "--quiet").stderr == ""


def test_a_warning_stays_with_its_result_and_is_text_on_the_page():
    run("solve", write(DOUBTFUL), "--json", "result", "--html", "page")
    stored = json.loads(Path("result").read_text())["warnings"]
    assert json.loads(run("verify", "input", "result", "--json", "-").stdout)["warnings"] == stored
    assert "&#60;toll&#62;" in Path("page").read_text() and "<toll>" not in Path("page").read_text()


def test_strict_keeps_the_result_of_a_run_that_ends_with_a_warning():
    run(
        "solve",
        INSTANCES / "power-30.stp",
        "--time-limit",
        0,
        "--certificate",
        "proof",
        "--json",
        "result",
        "--strict",
        code=2,
    )
    assert "no certificate" in json.loads(Path("result").read_text())["warnings"][0]


@pytest.mark.parametrize("path", sorted(INSTANCES.iterdir()), ids=lambda path: path.name)
def test_our_instances_are_clear(path):
    flags = {"six.csv": ["--wireless"], "mesh-50.csv": ["--sensitivity", -90]}.get(path.name, [])
    assert solve(path, "--strict", *flags)["warnings"] == []


def test_inspect_shows_the_reading():
    network = write(
        "id,name,role,delay (us),seen\n1,Ulm,source,5,May\n2,Hof,destination,5,May\n"
        "3,Kiel,relay,5,May\n\n"
        "from,to,km,cost/km,latency_ms\n1,2,2,10,1\n"
    )
    found = json.loads(run("inspect", network, "--json", "-").stdout)
    assert [found[key] for key in ("input_format", "source", "destinations", "warnings")] == [
        "table",
        "1",
        ["2"],
        [],
    ]
    assert {field["name"]: (field["meaning"], field["unit"]) for field in found["fields"]} == {
        "id": ("id", ""),
        "name": ("label", ""),
        "role": ("role", ""),
        "delay (us)": ("delay", "us, converted to ms"),
        "seen": ("skipped", ""),
        "from": ("from", ""),
        "to": ("to", ""),
        "km": ("length", "km"),
        "cost/km": ("cost", "per km"),
        "latency_ms": ("delay", "ms"),
    }
    text = run("inspect", network).stdout
    assert "Source       1 (Ulm)\nDestinations 2 (Hof)\n" in text and "costs from 20 to 20" in text
    assert "Status" not in text


def test_inspect_shows_how_far_it_got():
    done = run("inspect", write("from,to,cost\na,b,dear\n"), code=2)
    assert "links  from   from" in done.stdout and "input:2: the cost must be" in done.stderr
