"""Runs two builds in turn on each instance, and lists what got slower. Exits with 1 if any did."""
import argparse
import math
import subprocess
import sys
from pathlib import Path
from statistics import fmean

import solvers
from campaigns import ROOT
from job import contradicts, laid_out
from plan import chosen_campaigns

# Less than both is within the noise of a shared machine.
SLOWER_BY_SHARE = 0.2
SLOWER_BY_SECONDS = 0.02
ATTEMPTS = 3
Pair = list[solvers.Outcome]


def program_of(build: str) -> str:
    """A program's path, or a git revision, which is built under build/revisions."""
    if Path(build).is_file():
        return str(Path(build).resolve())
    git = ["git", "-C", str(ROOT)]
    found = subprocess.run([*git, "rev-parse", "--verify", "--quiet", build + "^{commit}"],
                           stdout=subprocess.PIPE, text=True)
    if found.returncode != 0:
        raise SystemExit(f"error: {build} is neither a program nor a revision")
    folder = ROOT / "build/revisions" / found.stdout[:12]
    if not (folder / "build/treecast").exists():
        folder.mkdir(parents=True, exist_ok=True)
        sources = subprocess.check_output([*git, "archive", found.stdout.strip()])
        subprocess.run(["tar", "-x", "-C", folder], input=sources, check=True)
        subprocess.run([folder / "tools/build"], check=True)
    return str(folder / "build/treecast")


def is_proved(outcome: solvers.Outcome) -> bool:
    return outcome.status in solvers.PROOFS


def is_slower(old: solvers.Outcome, new: solvers.Outcome) -> bool:
    most = max(old.seconds * (1 + SLOWER_BY_SHARE), old.seconds + SLOWER_BY_SECONDS)
    return is_proved(old) and (not is_proved(new) or new.seconds > most)


def disagree(old: solvers.Outcome, new: solvers.Outcome) -> bool:
    return is_proved(old) and is_proved(new) and (
        old.status != new.status or not math.isclose(old.objective or 0, new.objective or 0,
                                                     rel_tol=1e-7))


def measure(programs: list[str], path: str, seconds: float, flags: list[str]) -> Pair:
    """The best run of each. Only a pair that looks slower is run again."""
    runs: list[Pair] = [[], []]
    for _ in range(ATTEMPTS):
        for program, own in zip(programs, runs):
            Path("result.json").unlink(missing_ok=True)
            own.append(solvers.run_treecast(path, seconds, flags, program))
        best = [min(own, key=lambda run: (not is_proved(run), run.seconds)) for own in runs]
        if not is_slower(*best):
            break
    return best


def main() -> int:
    parser = argparse.ArgumentParser("bench/compare-builds", description=__doc__)
    parser.add_argument("old", help="a program, or a git revision")
    parser.add_argument("new", nargs="?", default=solvers.TREECAST, help="default: this checkout")
    for name in ["campaigns", "folder", "seconds"]:
        parser.add_argument("--" + name, default=argparse.SUPPRESS, help="as for bench/run")
    settings = vars(parser.parse_args())
    builds = [settings.pop("old"), settings.pop("new")]
    chosen = chosen_campaigns(settings, Path.cwd())
    programs = list(map(program_of, builds))
    findings, logs = [], []
    for name, campaign in chosen.items():
        flags = ["--" + setting for setting in campaign.solvers[0].split("+")[1:]]
        for instance in campaign.instances:
            with laid_out(instance) as path:
                old, new = measure(programs, path, campaign.seconds, flags)
            logs.append(math.log((new.seconds + solvers.SHIFT_SECONDS)
                                 / (old.seconds + solvers.SHIFT_SECONDS)))
            is_faulty = (new.status in ["failed", "rejected"] or disagree(old, new)
                         or contradicts(new, instance))
            if is_faulty or is_slower(old, new):
                findings.append(instance.name)
                print(f"{'faulty' if is_faulty else 'slower'}: {name} {instance.name}: "
                      + ", then ".join(f"{run.status} {run.objective} in {run.seconds:.3f} s"
                                       for run in (old, new)), flush=True)
    print(f"{len(findings)} of {len(logs)} are slower or faulty; the new build takes "
          f"{math.exp(fmean(logs)):.2f} times as long on the geometric mean")
    return 1 if findings else 0


if __name__ == "__main__":
    sys.exit(main())
