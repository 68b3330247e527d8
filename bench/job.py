"""One job of a campaign: job.py CAMPAIGN SOLVER INSTANCE OUTPUT"""
import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

import solvers
from campaigns import Instance, campaigns


def contradicts(outcome: solvers.Outcome, instance: Instance) -> bool:
    slack = 1e-6 * abs(outcome.objective or 0) + 1e-9
    return ((outcome.objective is not None and outcome.objective < instance.lower - slack)
            or (outcome.bound is not None and outcome.bound > instance.upper + slack))


def main(campaign_name: str, solver: str, name: str, output: str) -> None:
    campaign = campaigns()[campaign_name]
    instance = next(one for one in campaign.instances if one.name == name)
    target = Path(output).resolve()
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        if instance.path is None:
            subprocess.run([solvers.TREECAST, "generate", *instance.recipe.split(), "-o", "i.stp"],
                           check=True)
        path = str(instance.path or "i.stp")
        if instance.flags:
            subprocess.run([solvers.TREECAST, "convert", path, *instance.flags, "-q",
                            "-o", "limited.stp"], check=True)
            path = "limited.stp"
        outcome = solvers.run(solver, path, campaign.seconds)
    target.write_text(json.dumps({
        "campaign": campaign_name, "solver": solver, "instance": name,
        "status": "wrong" if contradicts(outcome, instance) else outcome.status,
        "seconds": round(outcome.seconds, 5), "megabytes": round(outcome.megabytes),
        "objective": outcome.objective, "bound": outcome.bound}))


if __name__ == "__main__":
    main(*sys.argv[1:])
