"""One job of a campaign: job.py JOB OUTPUT"""
import contextlib
import json
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import solvers
from instances import Instance
from plan import Job


def contradicts(outcome: solvers.Outcome, instance: Instance) -> bool:
    slack = 1e-6 * abs(outcome.objective or 0) + 1e-9
    return ((outcome.objective is not None and outcome.objective < instance.lower - slack)
            or (outcome.bound is not None and outcome.bound > instance.upper + slack)
            or (outcome.status == "infeasible" and instance.upper < float("inf")))


@contextlib.contextmanager
def laid_out(instance: Instance) -> Iterator[str]:
    """Enters a scratch folder, and gives the path of the instance with its flags applied."""
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        path = instance.path or Path(folder, "drawn.stp")
        if instance.path is None:
            subprocess.run([solvers.TREECAST, "generate", *instance.recipe.split(), "-o", path],
                           check=True)
        if instance.flags:
            # A flag may name a second table beside the first.
            limited = Path(folder, "limited.stp")
            subprocess.run([solvers.TREECAST, "convert", path, *instance.flags, "-q",
                            "-o", limited], check=True, cwd=path.parent)
            path = limited
        yield str(path)


def main(text: str, output: str) -> None:
    job = Job.from_text(text)
    instance = job.instance
    try:
        with laid_out(instance) as path:
            outcome = solvers.run(job.solver, path, job.seconds)
    except subprocess.CalledProcessError:
        outcome = solvers.Outcome("failed")
    Path(output).write_text(json.dumps({
        "campaign": job.campaign, "solver": job.solver, "instance": instance.name,
        "status": "wrong" if contradicts(outcome, instance) else outcome.status,
        "seconds": round(outcome.seconds, 5), "megabytes": round(outcome.megabytes),
        "objective": outcome.objective, "bound": outcome.bound, "limit": job.seconds,
        "optimum": instance.upper if instance.lower == instance.upper else None, "place": job.place,
        "problem": " ".join([str(instance.path or instance.recipe), *instance.flags])}))


if __name__ == "__main__":
    main(*sys.argv[1:])
