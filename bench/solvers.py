"""Runs one solver on one instance, in a scratch folder that is the current one."""
import gzip
import json
import os
import re
import shutil
import signal
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path

from campaigns import GENERAL_SOLVERS, ROOT

TREECAST = str(ROOT / "build/treecast")
FIRST_RELEASE = str(ROOT / "build/first-release/build/treecast")
GRACE_SECONDS = 5
SHIFT_SECONDS = 0.01
PROOFS = ["optimal", "infeasible"]


@dataclass
class Outcome:
    status: str
    seconds: float = 0
    megabytes: float = 0
    objective: float | None = None
    bound: float | None = None
    output: str = ""


def timed(command: list[str], limit: float, grace: float = GRACE_SECONDS) -> Outcome:
    """The whole process's time and peak memory. One that overstays its limit is killed.

    Many runs take a few milliseconds, so as little Python as possible runs while the clock does.
    """
    program = shutil.which(command[0]) or command[0]
    with open(os.devnull) as nothing, open("output.txt", "w") as output:
        streams = [(os.POSIX_SPAWN_DUP2, file.fileno(), number)
                   for number, file in enumerate([nothing, output, output])]
        environment = dict(os.environb)
        started = time.perf_counter()
        process = os.posix_spawn(program, command, environment, file_actions=streams)
        signal.signal(signal.SIGALRM, lambda *_: os.kill(process, signal.SIGKILL))
        signal.setitimer(signal.ITIMER_REAL, limit + grace)
        usage = os.wait4(process, 0)[2]
        seconds = time.perf_counter() - started
        signal.setitimer(signal.ITIMER_REAL, 0)
    return Outcome("time_limit" if seconds >= limit else "failed", seconds, usage.ru_maxrss / 1024,
                   output=Path("output.txt").read_text(errors="replace"))


def is_valid(instance: str, solution: str) -> bool:
    done = subprocess.run([TREECAST, "verify", instance, solution], capture_output=True)
    return done.returncode == 0


def run_treecast(instance: str, limit: float, flags: list[str], program: str = TREECAST) -> Outcome:
    is_model = ".mps" in instance
    threads = [] if any(flag.startswith("--threads") for flag in flags) else ["--threads=1"]
    outcome = timed([program, "mip" if is_model else "solve", instance, "--quiet",
                     f"--time-limit={limit}", "--json=result.json", *threads, *flags], limit)
    if Path("result.json").exists():
        result = json.loads(Path("result.json").read_text())
        outcome.status = result["status"]
        outcome.objective, outcome.bound = result["objective"], result["lower_bound"]
        if not is_model and not is_valid(instance, "result.json"):
            outcome.status = "rejected"
    return outcome


def run_check(instance: str, limit: float, name: str) -> Outcome:
    if name == "certificate":
        outcome = run_treecast(instance, limit, ["--certificate=proof.json"])
        outcome.status = outcome.status if is_valid(instance, "proof.json") else "rejected"
        return outcome
    run_treecast(instance, limit, [])
    Path("result.json").rename("known.json")
    return run_treecast(instance, limit, ["--debug-solution=known.json"])


def unpacked(instance: str) -> Path:
    """A copy for a peer, which may be built without zlib. The suffix tells it the format."""
    path = Path(instance)
    copy = Path("copy" + Path(path.name.removesuffix(".gz")).suffix)
    data = path.read_bytes()
    copy.write_bytes(gzip.decompress(data) if path.suffix == ".gz" else data)
    return copy


def run_scip_jack(instance: str, limit: float) -> Outcome:
    """Given a time limit, it gives up well before it. So it gets none, and is killed instead."""
    if shutil.which("scipstp") is None:
        return Outcome("not_run")
    graph = unpacked(instance)
    graph.write_text(re.sub(r"(?m)^Optimal .*\n", "", graph.read_text()))
    outcome = timed(["scipstp", "-c", f"read {graph}", "-c", "optimize", "-c", "quit"], limit, 0)
    # It prints these for its subproblems too.
    last = outcome.output.rpartition("SCIP Status")[2]
    found = re.search(r"(?s)optimal solution found.*Primal Bound +: (\S+)", last)
    if found and outcome.seconds < limit:
        outcome.status = "optimal"
        outcome.objective = outcome.bound = float(found[1])
    return outcome


def run_on_export(instance: str, limit: float, name: str) -> Outcome:
    """`treecast compare` writes the model, times the solver and verifies its tree."""
    solver, _, model = name.partition("-")
    done = subprocess.run(
        [TREECAST, "compare", instance, "--quiet", "--methods=none", f"--solvers={solver}",
         f"--export-method={'spanning-mtz' if model else 'chain-flow'}", f"--time-limit={limit}",
         "--threads=1", "--json=-"], check=True, stdout=subprocess.PIPE)
    [row] = json.loads(done.stdout)["methods"]
    status = {"missing": "not_run", "overran": "time_limit"}.get(row["status"], row["status"])
    return Outcome(status, row.get("seconds", limit if status == "time_limit" else 0),
                   objective=row.get("objective"), bound=row.get("lower_bound"))


def run_simplex(instance: str, limit: float, name: str) -> Outcome:
    model, seconds = str(unpacked(instance)), f"{limit:.0f}"
    command, optimum = {
        "highs-simplex": (["highs", "--threads", "1", "--parallel", "off", "--time_limit", seconds,
                           model, "--solver", "simplex"],
                          r"(?s)Model status +: Optimal.*Objective value +: +(\S+)"),
        "clp": (["clp", model, "-seconds", seconds, "-dualsimplex"], r"Optimal objective (\S+)"),
    }[name]
    if shutil.which(command[0]) is None:
        return Outcome("not_run")
    outcome = timed(command, limit)
    if found := re.search(optimum, outcome.output):
        outcome.status, outcome.objective = "optimal", float(found[1])
        outcome.bound = outcome.objective
    elif re.search("(?i)time limit", outcome.output):
        outcome.status = "time_limit"
    return outcome


def run(name: str, instance: str, limit: float) -> Outcome:
    program, *settings = name.split("+")
    flags = ["--" + setting for setting in settings]
    if program == "treecast":
        return run_treecast(instance, limit, flags)
    if program == "scipstp":
        return run_scip_jack(instance, limit)
    if program == "first-release":
        if not Path(FIRST_RELEASE).exists():
            return Outcome("not_run")
        return run_treecast(instance, limit, flags, FIRST_RELEASE)
    if name in ["certificate", "audit"]:
        return run_check(instance, limit, name)
    if name in ["highs-simplex", "clp"]:
        return run_simplex(instance, limit, name)
    if name not in [*GENERAL_SOLVERS, "highs-mtz"]:
        raise SystemExit(f"error: there is no solver {name}")
    return run_on_export(instance, limit, name)
