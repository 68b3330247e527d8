"""Sums up the finished jobs in a folder as results.csv, summary.md and two plots.

report.py FOLDER [CAMPAIGN…] plots only those campaigns.
"""
import csv
import json
import math
import sys
from collections import defaultdict
from collections.abc import Callable
from pathlib import Path
from statistics import fmean
from typing import Any

import matplotlib.pyplot as plt  # type: ignore[import]

from solvers import PROOFS, SHIFT_SECONDS

HARD_SECONDS = 1
FAULTS = ["wrong", "rejected", "failed"]
Job = dict[str, Any]
Groups = dict[str, dict[str, list[Job]]]
Curves = dict[str, list[float]]


def charged_seconds(job: Job) -> float:
    """An exact run that proves nothing counts as the limit."""
    is_done = job["status"] in [*PROOFS, "feasible"]
    return float(min(job["seconds"], job["limit"]) if is_done else job["limit"])


def shifted_mean(jobs: list[Job]) -> float:
    logs = [math.log(charged_seconds(job) + SHIFT_SECONDS) for job in jobs]
    return math.exp(fmean(logs)) - SHIFT_SECONDS


def mark_disagreements(jobs: list[Job]) -> None:
    """A bound above any solver's solution is wrong, also where no optimum is known."""
    best: dict[object, float] = defaultdict(lambda: math.inf)
    for job in jobs:
        if job["objective"] is not None and job["status"] not in FAULTS:
            best[job["problem"]] = min(best[job["problem"]], job["objective"])
    for job in jobs:
        least = best[job["problem"]]
        if job["bound"] is not None and job["bound"] > least + 1e-6 * abs(least) + 1e-9:
            job["status"] = "wrong"


def uncapped_ratio(jobs: list[Job], first: list[Job]) -> str:
    """Over the instances that both prove and either finds hard, so that neither the limit nor
    starting up decides it."""
    proofs = {job["instance"]: job for job in first if job["status"] in PROOFS}
    pairs = [(job, other) for job in jobs
             if job["status"] in PROOFS and (other := proofs.get(job["instance"]))
             and max(job["seconds"], other["seconds"]) > HARD_SECONDS]
    if not pairs or jobs is first:
        return "-"
    ratio = shifted_mean([job for job, _ in pairs]) / shifted_mean([other for _, other in pairs])
    return f"{ratio:.3g} on {len(pairs)}"


def mean_excess(jobs: list[Job]) -> str:
    shares = [job["objective"] / job["optimum"] - 1 for job in jobs
              if job["objective"] and job["optimum"]]
    return f"{abs(fmean(shares)):.2%}" if shares else "-"


def mean_gap(jobs: list[Job]) -> str:
    gaps = [1 - job["bound"] / job["objective"] for job in jobs
            if job["objective"] and job["bound"] is not None]
    return f"{abs(fmean(gaps)):.2%}" if gaps else "-"


def table(groups: Groups) -> str:
    lines = ["| campaign | solver | proved | mean s | ratio | hard mean s | uncapped ratio "
             "| longest s | peak MB | excess | gap |", "|---|---|" + "--:|" * 9]
    for name, by_solver in groups.items():
        first = next(iter(by_solver.values()))
        # Without the instances on which starting up decides.
        hard = {job["instance"] for jobs in by_solver.values() for job in jobs
                if job["status"] != "not_run" and charged_seconds(job) > HARD_SECONDS}
        for solver, jobs in by_solver.items():
            if jobs[0]["status"] == "not_run":
                lines.append(f"| {name} | {solver} | not run |" + " |" * 8)
                continue
            proved = sum(job["status"] in PROOFS for job in jobs)
            slow = [job for job in jobs if job["instance"] in hard]
            hard_mean = f"{shifted_mean(slow):.3g} of {len(slow)}" if slow else "-"
            lines.append(f"| {name} | {solver} | {proved}/{len(jobs)} | {shifted_mean(jobs):.3g} | "
                         f"{shifted_mean(jobs) / shifted_mean(first):.3g} | {hard_mean} | "
                         f"{uncapped_ratio(jobs, first)} | "
                         f"{max(job['seconds'] for job in jobs):.2f} | "
                         f"{max(job['megabytes'] for job in jobs) or '-'} | {mean_excess(jobs)} | "
                         f"{mean_gap(jobs)} |")
    return "\n".join(lines) + "\n"


def proof_times(by_solver: dict[str, list[Job]]) -> Curves:
    return {solver: [charged_seconds(job) for job in jobs if job["status"] in PROOFS]
            for solver, jobs in by_solver.items()}


def ratios_to_fastest(by_solver: dict[str, list[Job]]) -> Curves:
    """Dolan and Moré's performance profile. The shift keeps starting up from deciding a ratio."""
    times = {solver: {job["instance"]: charged_seconds(job) + SHIFT_SECONDS
                      for job in jobs if job["status"] in PROOFS}
             for solver, jobs in by_solver.items()}
    return {solver: [seconds / min(other.get(name, math.inf) for other in times.values())
                     for name, seconds in own.items()] for solver, own in times.items()}


def plot(groups: Groups, curves_of: Callable[[dict[str, list[Job]]], Curves], label: str,
         path: Path) -> None:
    """For each campaign and solver, the share of the instances that is proved within each value."""
    rows, columns = (len(groups) + 2) // 3, min(len(groups), 3)
    plt.rcParams["svg.fonttype"] = "none"
    figure = plt.figure(figsize=(3.7 * columns, 3 * rows), layout="constrained")
    for place, (name, by_solver) in enumerate(groups.items(), 1):
        axes = figure.add_subplot(rows, columns, place, title=name, xscale="log", xlabel=label,
                                  ylabel="share proved", ylim=(0, 1.03))
        curves = curves_of({solver: jobs for solver, jobs in by_solver.items()
                            if jobs[0]["status"] != "not_run"})
        everything = [value for values in curves.values() for value in values] or [1]
        for solver, values in curves.items():
            counts = [*range(len(values) + 1), len(values)]
            axes.step([min(everything), *sorted(values), 2 * max(everything)],
                      [count / len(by_solver[solver]) for count in counts], where="post",
                      label=solver)
        if curves:
            axes.legend()
    figure.savefig(path, metadata={"Date": None})


def main(folder: Path, plotted: list[str]) -> int:
    jobs = [json.loads(path.read_text()) for path in sorted(folder.glob("jobs/*/*/*.json"))]
    if not jobs or not all("limit" in job for job in jobs):
        print(f"error: {folder}/jobs is empty, or from an older bench/: delete it", file=sys.stderr)
        return 1
    mark_disagreements(jobs)
    groups: Groups = {}
    for job in sorted(jobs, key=lambda job: (job["campaign"], job["place"])):
        groups.setdefault(job["campaign"], {}).setdefault(job["solver"], []).append(job)
    with open(folder / "results.csv", "w", newline="") as file:
        writer = csv.DictWriter(file, list(jobs[0]))
        writer.writeheader()
        writer.writerows(jobs)
    faults = [f"- {job['status']}: {job['solver']} on {job['instance']}\n"
              for job in jobs if job["status"] in FAULTS]
    summary = table(groups) + "\n" + "".join(faults)
    (folder / "summary.md").write_text(summary)
    groups = {name: groups[name] for name in plotted} or groups
    plot(groups, proof_times, "seconds", folder / "solved.svg")
    plot(groups, ratios_to_fastest, "times the fastest solver's time", folder / "profile.svg")
    print(summary)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]), sys.argv[2:]))
