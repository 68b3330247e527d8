"""From the settings of a run to its jobs."""
import hashlib
import json
import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from typing import Any

from campaigns import GENERAL_SOLVERS, PUBLISHED, SHARED, Campaign, campaigns
from instances import Instance, in_folder, name_of


@dataclass(frozen=True)
class Job:
    campaign: str
    solver: str
    place: int  # Of the solver in its campaign. The first is the one that ratios refer to.
    seconds: float
    instance: Instance

    def to_text(self) -> str:
        """As hexadecimal JSON, since Snakemake would fill in what stands between braces."""
        return json.dumps(asdict(self), default=str).encode().hex()

    @staticmethod
    def from_text(text: str) -> "Job":
        job = json.loads(bytes.fromhex(text))
        one = job["instance"]
        one.update(path=one["path"] and Path(one["path"]), flags=tuple(one["flags"]))
        job["instance"] = Instance(**one)
        return Job(**job)


def own_campaign(folder: Path, solvers: list[str]) -> dict[str, Campaign]:
    instances = in_folder(folder)
    repeated = Counter(one.name for one in instances)
    instances = [replace(one, name=f"{one.name}-{k}") if repeated[one.name] > 1 else one
                 for k, one in enumerate(instances, 1)]
    # Two folders of one name must not resume each other's jobs.
    name = name_of(folder.name, hashlib.sha256(bytes(folder)).hexdigest()[:4])
    return {name: Campaign(instances, solvers or ["treecast", *GENERAL_SOLVERS], 20)}


def chosen_campaigns(settings: Mapping[str, Any], here: Path) -> dict[str, Campaign]:
    """`here` is what a relative folder is relative to."""
    if unknown := settings.keys() - {"campaigns", "solvers", "folder", "seconds"}:
        raise SystemExit(f"error: there is no setting {', '.join(sorted(unknown))}")
    names, solvers = (str(settings[key]).split(",") if key in settings else []
                      for key in ("campaigns", "solvers"))
    if not names and "folder" not in settings:
        names = [name for name in campaigns() if name.startswith("drawn-")]
    if names in (["all"], ["published"]):
        names = [name for name, campaign in campaigns().items()
                 if campaign.instances and (names == ["all"] or re.match(PUBLISHED, name))]
    chosen = {}
    for name in names:
        if name not in campaigns():
            raise SystemExit(f"error: {name} is none of the campaigns {', '.join(campaigns())}")
        whole = campaigns()[name]
        chosen[name] = replace(whole, solvers=[one for one in whole.solvers
                                               if not solvers or one.split("+")[0] in solvers])
        if not whole.instances:
            raise SystemExit(f"error: {name} has no instances in {SHARED}; see docs/benchmarks.md")
    if "folder" in settings:
        own = own_campaign((here / str(settings["folder"])).resolve(), solvers)
        if not all(campaign.instances for campaign in own.values()):
            raise SystemExit(f"error: {settings['folder']} is no folder with instances")
        chosen.update(own)
    if "seconds" not in settings:
        return chosen
    seconds = float(settings["seconds"])
    return {f"{name}-{seconds:g}s": replace(campaign, seconds=seconds)
            for name, campaign in chosen.items()}


def jobs_of(settings: Mapping[str, Any], here: Path) -> list[Job]:
    return [Job(name, solver, place, campaign.seconds, instance)
            for name, campaign in chosen_campaigns(settings, here).items()
            for instance in campaign.instances for place, solver in enumerate(campaign.solvers)]
