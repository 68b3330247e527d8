"""Checks of the readers' rule, as a user meets it."""
import shlex
from dataclasses import dataclass

import pytest

from harness import run, solve, write


@dataclass
class Case:
    """A file and its optimum. A guess has a word that its warning names, and the flags that settle
    it, each with the optimum that they give."""

    text: str
    optimum: float
    flags: str = ""
    warns: str = ""
    settled: dict = None
    nodes: str = ""

    def check(self):
        arguments = [write(self.text), *shlex.split(self.flags)]
        if self.nodes:
            arguments += ["--nodes", write(self.nodes, "nodes")]
        result = solve(*arguments)
        assert result["objective"] == pytest.approx(self.optimum, rel=1e-7)
        if not self.warns:
            assert result["warnings"] == []
            return
        [warning] = result["warnings"]
        assert self.warns in warning
        assert warning in run("solve", *arguments, "--strict", code=2).stderr
        for flags, optimum in (self.settled or {}).items():
            assert shlex.split(flags)[0] in warning
            settled = solve(*arguments, *shlex.split(flags), "--strict")
            assert settled["objective"] == pytest.approx(optimum, rel=1e-7)


def cases(**named):
    return pytest.mark.parametrize("case", named.values(), ids=named.keys())


def gml(nodes, links, head=""):
    """Each node is its attributes; each link is its ends and its attributes."""
    return (
        f"graph [ {head}\n"
        + "".join(f"node [ id {k} {node} ]\n" for k, node in enumerate(nodes))
        + "".join(f"edge [ source {a} target {b} {rest} ]\n" for a, b, rest in links)
        + "]\n"
    )
