"""The program's threads, as the operating system sees them."""
import json
import os
import re
import resource
import subprocess
from pathlib import Path

import pytest

from harness import PROGRAM, generate, run, solve

# The sanitizers reserve terabytes of addresses, and start threads of their own.
pytestmark = pytest.mark.release_only


@pytest.fixture
def network():
    """Large enough for the search over discs, or else for the simplex's second thread."""
    return generate("power.stp", "power", "--nodes", 70, "--seed", 2)


def without_time(result):
    return {**result, "seconds": 0}


def threads_started(*arguments, **options):
    subprocess.run(["strace", "-f", "-o", "calls", "-e", "trace=clone,clone3", "--seccomp-bpf",
                    PROGRAM, *arguments], check=True, capture_output=True, **options)
    return len(re.findall(r"clone.* = [1-9]", Path("calls").read_text()))


@pytest.mark.parametrize("flags", [[], ["--off", "disc-search"]], ids=["discs", "simplex"])
def test_a_solve_starts_its_team_once(network, flags):
    # Seven on trial, and then OpenMP's seven.
    assert threads_started("solve", network, "--node-limit", "30", "--threads", "8", *flags) == 14


def test_by_default_one_core_gets_no_second_thread(network):
    core = min(os.sched_getaffinity(0))
    assert threads_started("solve", network, "--node-limit", "3",
                           preexec_fn=lambda: os.sched_setaffinity(0, {core})) == 0


def limit_memory(addresses_mb, stack_mb):
    resource.setrlimit(resource.RLIMIT_AS, (addresses_mb << 20, addresses_mb << 20))
    resource.setrlimit(resource.RLIMIT_STACK, (stack_mb << 20, stack_mb << 20))


@pytest.mark.parametrize("addresses_mb, stack_mb, environment, used", [
    (1000, 2000, {}, "1"),
    (1000, 8, {"OMP_STACKSIZE": "2G"}, "1"),
    (700, 8, {}, "3"),
    # The stacks alone would fit, and leave nothing for the solve.
    (32, 8, {}, "1"), (72, 8, {}, "1"), (100, 8, {}, "1"),
])
def test_a_solve_does_without_the_threads_that_cannot_start(network, addresses_mb, stack_mb,
                                                            environment, used):
    done = run("solve", network, "--node-limit", 3, "--threads", 8, "--json", "-",
               preexec_fn=lambda: limit_memory(addresses_mb, stack_mb),
               env={**os.environ, **environment})
    assert f"refused more threads, so {used} of 8 were used" in done.stderr
    assert without_time(json.loads(done.stdout)) == without_time(solve(network, "--node-limit", 3))


def test_so_does_a_large_lp():
    run("export", generate("small.stp", "power", "--nodes", 18), "-o", "model.mps")
    command = ["mip", "model.mps", "--relax", "--threads", "2000", "--json", "-"]
    # One reads the large file. The simplex has use for only one more, which is first tried.
    assert threads_started(*command) == 3
    done = run(*command, preexec_fn=lambda: limit_memory(1000, 2000))
    assert without_time(json.loads(done.stdout)) == without_time(json.loads(run(*command).stdout))
