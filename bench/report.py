"""Sums up the finished jobs in a folder as results.csv, summary.md and solved.svg."""
import csv
import json
import math
import sys
from collections import defaultdict
from pathlib import Path
from statistics import fmean
from typing import Any

import matplotlib.pyplot as plt  # type: ignore[import]

from campaigns import campaigns

SHIFT_SECONDS = 0.01
HARD_SECONDS = 1
FAULTS = ["wrong", "rejected", "failed"]
Job = dict[str, Any]
Groups = dict[str, dict[str, list[Job]]]


def charged_seconds(job: Job) -> float:
    """An exact run that proves nothing counts as the limit."""
    limit = campaigns()[job["campaign"]].seconds
    return min(float(job["seconds"]), limit) if job["status"] in ["optimal", "feasible"] else limit


def shifted_mean(jobs: list[Job]) -> float:
    logs = [math.log(charged_seconds(job) + SHIFT_SECONDS) for job in jobs]
    return math.exp(fmean(logs)) - SHIFT_SECONDS


def mark_disagreements(jobs: list[Job]) -> None:
    """A bound above any solver's solution is wrong, also where no optimum is known."""
    # Files in different folders may have one name.
    problems = {(name, one.name): (one.path, one.recipe, one.flags)
                for name, campaign in campaigns().items() for one in campaign.instances}
    best: dict[object, float] = defaultdict(lambda: math.inf)
    for job in jobs:
        if job["objective"] is not None and job["status"] not in FAULTS:
            problem = problems[job["campaign"], job["instance"]]
            best[problem] = min(best[problem], job["objective"])
    for job in jobs:
        least = best[problems[job["campaign"], job["instance"]]]
        if job["bound"] is not None and job["bound"] > least + 1e-6 * abs(least) + 1e-9:
            job["status"] = "wrong"


def mean_excess(name: str, jobs: list[Job]) -> str:
    known = {one.name: one.upper for one in campaigns()[name].instances if one.lower == one.upper}
    shares = [job["objective"] / known[job["instance"]] - 1 for job in jobs
              if job["objective"] and known.get(job["instance"])]
    return f"{abs(fmean(shares)):.2%}" if shares else "-"


def mean_gap(jobs: list[Job]) -> str:
    gaps = [1 - job["bound"] / job["objective"] for job in jobs
            if job["objective"] and job["bound"] is not None]
    return f"{abs(fmean(gaps)):.2%}" if gaps else "-"


def table(groups: Groups) -> str:
    lines = ["| campaign | solver | proved | mean s | ratio | hard mean s | longest s | peak MB "
             "| excess | gap |", "|---|---|--:|--:|--:|--:|--:|--:|--:|--:|"]
    for name, by_solver in groups.items():
        first = shifted_mean(next(iter(by_solver.values())))
        # Without the instances on which starting up decides.
        hard = {job["instance"] for jobs in by_solver.values() for job in jobs
                if job["status"] != "not_run" and charged_seconds(job) > HARD_SECONDS}
        for solver, jobs in by_solver.items():
            if jobs[0]["status"] == "not_run":
                lines.append(f"| {name} | {solver} | not run | | | | | | | |")
                continue
            proved = sum(job["status"] == "optimal" for job in jobs)
            slow = [job for job in jobs if job["instance"] in hard]
            hard_mean = f"{shifted_mean(slow):.3g} of {len(slow)}" if slow else "-"
            lines.append(f"| {name} | {solver} | {proved}/{len(jobs)} | {shifted_mean(jobs):.3g} | "
                         f"{shifted_mean(jobs) / first:.3g} | {hard_mean} | "
                         f"{max(job['seconds'] for job in jobs):.2f} | "
                         f"{max(job['megabytes'] for job in jobs)} | {mean_excess(name, jobs)} | "
                         f"{mean_gap(jobs)} |")
    return "\n".join(lines) + "\n"


def plot(groups: Groups, path: Path) -> None:
    contests = {name: by_solver for name, by_solver in groups.items()
                if any(not solver.startswith("treecast") for solver in list(by_solver)[1:])}
    rows = max((len(contests) + 2) // 3, 1)
    plt.rcParams["svg.fonttype"] = "none"
    figure = plt.figure(figsize=(11, 3 * rows), layout="constrained")
    for place, (name, by_solver) in enumerate(contests.items(), 1):
        axes = figure.add_subplot(rows, 3, place, title=name, xscale="log", xlabel="seconds",
                                  ylabel="instances solved")
        for solver, jobs in by_solver.items():
            times = sorted(charged_seconds(job) for job in jobs if job["status"] == "optimal")
            if jobs[0]["status"] != "not_run":
                axes.step([*times, campaigns()[name].seconds],
                          [*range(1, len(times) + 1), len(times)], where="post", label=solver)
        axes.set_ylim(bottom=0)
        axes.legend()
    figure.savefig(path, metadata={"Date": None})


def main(folder: Path) -> int:
    jobs = [json.loads(path.read_text()) for path in sorted(folder.glob("jobs/*/*/*.json"))]
    if not jobs:
        print("no job has run; most campaigns need ../shared", file=sys.stderr)
        return 1
    mark_disagreements(jobs)
    groups: Groups = {}
    for name, campaign in campaigns().items():
        for solver in campaign.solvers:
            if own := [job for job in jobs if (job["campaign"], job["solver"]) == (name, solver)]:
                groups.setdefault(name, {})[solver] = own
    with open(folder / "results.csv", "w", newline="") as file:
        writer = csv.DictWriter(file, list(jobs[0]))
        writer.writeheader()
        writer.writerows(jobs)
    faults = [f"- {job['status']}: {job['solver']} on {job['instance']}\n"
              for job in jobs if job["status"] in FAULTS]
    summary = table(groups) + "\n" + "".join(faults)
    (folder / "summary.md").write_text(summary)
    plot(groups, folder / "solved.svg")
    print(summary)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))
