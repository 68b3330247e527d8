import re
import subprocess

import pytest

from harness import BUILD


def test_unit(unit_test):
    pattern = re.sub(r"([,\[\]])", r"\\\1", unit_test)
    done = subprocess.run([BUILD / "tests/unit-tests", "--warn", "NoAssertions", pattern],
                          capture_output=True, text=True, timeout=300)
    assert done.returncode == 0 and "All tests passed" in done.stdout, done.stdout + done.stderr


def fuzz(first, count):
    done = subprocess.run([BUILD / "tools/fuzz/differential", f"--first={first}",
                           f"--count={count}"], capture_output=True, text=True)
    assert done.returncode == 0 and done.stdout.endswith(" 0 faults\n"), done.stdout + done.stderr
    return dict(re.findall(r"solves with (.*): (\d+)", done.stdout))


@pytest.mark.long
@pytest.mark.release_only
@pytest.mark.parametrize("first", range(1, 4500, 1500))
def test_differential_fuzzer(first):
    assert set(fuzz(first, 1500)) >= {
        "the LP", "branching", "cover rows", "local rows", "right-hand-side-2 cuts", "time copies",
        "subsets", "recombinations", "turns of the lanes", "estimated rounds", "restarts",
        "chains", "regions solved", "near arcs", "blocks", "roots", "two-way forms",
        "links removed by prize tests", *(f"arcs removed by {test}" for test in (
            "extended tests", "node replacement", "cluster tables", "blocks"))}


def test_differential_fuzzer_in_every_build():
    assert "the LP" in fuzz(10001, 75)
