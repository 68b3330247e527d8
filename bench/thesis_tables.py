"""The thesis's experiments, rerun. Each cell has our figure, then its own in brackets."""
import argparse
import json
import re
import shlex
import subprocess
import sys
from functools import cache, partial
from statistics import fmean
from typing import Any, Callable, Iterable, Sequence

import thesis_figures as thesis
from campaigns import SHARED
from solvers import TREECAST

Result = dict[str, Any]
STEINLIB = SHARED / "data/steinlib"
settings = argparse.Namespace()


def treecast(arguments: str, instance: bytes | None = None) -> bytes:
    return subprocess.check_output([TREECAST, *shlex.split(arguments), "--quiet"], input=instance)


@cache
def instance_of(recipe: str) -> bytes:
    """A recipe is the commands that make an instance, each reading the output of the one before."""
    before, _, last = recipe.rpartition(" | ")
    return treecast(last, instance_of(before) if before else None)


@cache
def solve(recipe: str, flags: str, seconds: float | None = None) -> Result:
    """The integer programs are solved anew after added rows, as in the thesis."""
    result: Result = json.loads(treecast(
        f"solve - --threads=1 --json=- --off=lazy-rows --time-limit={seconds or settings.seconds} "
        + flags, instance_of(recipe)))
    return result


def optimum(recipe: str) -> float:
    result = solve(recipe, "", 600)
    assert result["status"] == "optimal", recipe
    return float(result["objective"])


def lp_bound(recipe: str, flags: str) -> float | None:
    result = solve(recipe, "--relax " + flags)
    return result["lower_bound"] if result["status"] == "relaxed" else None


def draws(recipe: str, count: int | None = None) -> list[str]:
    return [f"generate {recipe} --seed {seed + 1}" for seed in range(count or settings.draws)]


def cell(values: Sequence[float], theirs: object, total: int = 0) -> str:
    """The mean of the runs that finished, and the share of those that did not."""
    out = f", {1 - len(values) / total:.0%} out" if len(values) < total else ""
    return f"{round(fmean(values), 4) + 0:.3g}{out} [{theirs}]" if values else f"all out [{theirs}]"


def measure(recipes: list[str], flags: str, key: str, theirs: object) -> str:
    if theirs == "":
        return ""
    if theirs == "all out":
        return f"not run [{theirs}]"
    solved = [recipe for recipe in recipes if solve(recipe, flags)["status"] == "optimal"]
    results = [solve(recipe, flags) for recipe in solved]
    assert all(abs(result["objective"] / optimum(recipe) - 1) < 1e-8
               for recipe, result in zip(solved, results))
    values = [result.get(key, result["counts"].get(key, 0)) for result in results]
    return cell(values, theirs, len(recipes) if key == "seconds" else 0)


def table(title: str, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    print(f"\n### {title}\n\n| {' | '.join(header)} |\n|{'---|' * len(header)}")
    for row in rows:
        print("| " + " | ".join(map(str, row)) + " |", flush=True)


def power_gaps() -> None:
    def gap(recipe: str, method: str) -> float:
        return optimum(recipe) / float(solve(recipe, f"--relax --method={method}", 600)
                                       ["lower_bound"]) - 1

    table("Table 2.1: (optimum - LP) / LP, over 20 draws", ["n", "m", "(2.2)", "set covering"], (
        [n, m, *(cell([gap(recipe, method) for recipe in draws(f"power -n {n} -m {m}", 20)], figure)
                 for method, figure in zip(["incremental-cut", "cover-generate"], figures))]
        for (n, m), figures in thesis.GAPS.items()))


def power_times() -> None:
    columns = [("cover-full", "seconds"), ("cover-enumerate", "seconds"),
               ("cover-enumerate", "iterations of the method"), ("cover-generate", "seconds"),
               ("cover-generate", "iterations of the method")]
    table("Tables 2.2 to 2.4: seconds and iterations",
          ["n", "m", "whole model", "method I", "iterations", "method II", "iterations"], (
              [n, m, *(measure(draws(f"power -n {n} -m {m}"), f"--method={method}", key, figure)
                       for (method, key), figure in zip(columns, figures))]
              for (n, m), figures in thesis.POWER_TIMES.items()))


def power_cuts() -> None:
    def gap(recipe: str, flags: str = "") -> float:
        result = solve(recipe, "--relax --method=cover-full " + flags)
        return optimum(recipe) / float(result["lower_bound"]) - 1

    candidates = draws("power -n 10", 20) + draws("power -n 15 -m 10", 20)
    recipes = [recipe for recipe in candidates if gap(recipe) > 1e-6]
    rows = []
    for name, closed in thesis.CLOSED_BY_CUTS.items():
        gaps = [gap(recipe, f"--on={name}") for recipe in recipes]
        runs = [solve(recipe, f"--relax --method=cover-full --on={name}") for recipe in recipes]
        rows.append([f"`{name}`", f"{sum(g < 5e-4 for g in gaps)} of {len(gaps)} [{closed}]",
                     f"{fmean(gaps):.4f}",
                     f"{fmean(run['counts'].get('Chvatal-Gomory cuts', 0) for run in runs):.1f}",
                     sum(run["status"] == "time_limit" for run in runs)])
    table(f"Table 3.1: cuts where the LP has a gap, of {fmean(map(gap, recipes)):.4f} on average",
          ["separation", "gap closed", "gap left", "cuts", "out of time"], rows)


def unreliable_layouts(n: int, alpha: float) -> list[str]:
    return draws(f"reliability -n {n} --alpha {alpha}")


def with_entering_rows(method: str) -> str:
    return f"--method={method} --on=entering-rows"


def reliability_rows() -> None:
    families = [("path", "rows (4.4)"), ("path", "rows (4.5)"), ("cumulative", "rows (4.10)")]
    table("Table 4.1: rows generated, until the end or the time limit",
          ["n", "alpha", "F1 (4.4)", "F1 (4.5)", "F2 (4.10)"], (
              [n, alpha, *(cell([solve(recipe, with_entering_rows(method))["counts"][family]
                                 for recipe in unreliable_layouts(n, alpha)], figure)
                           for (method, family), figure in zip(families, figures))]
              for (n, alpha), figures in thesis.GENERATED_ROWS.items()))


def reliability_times() -> None:
    table("Tables 4.2 and 4.3: seconds", ["n", "alpha", "F1", "F2", "F3"], (
        [n, alpha, *(measure(unreliable_layouts(n, alpha), with_entering_rows(method), "seconds",
                             figure)
                     for method, figure in zip(["path", "cumulative", "flow"], figures))]
        for (n, alpha), figures in thesis.RELIABILITY_TIMES.items()))


def graphs(size: str) -> list[str]:
    """The chosen ones of SteinLib's class, or in place of a missing one a draw of its size."""
    recipes = []
    for number, (n, edges, terminals) in enumerate(thesis.GRAPHS[size], 1):
        path = STEINLIB / size / f"{size.lower()}{number:02}.stp"
        if re.match(settings.graphs, path.stem):
            recipes.append(f"convert {shlex.quote(str(path))}" if path.exists() else
                           f"generate graph -n {n} --edges {edges} -m {terminals - 1}")
    return recipes


def delay_classes() -> list[tuple[int, str, list[str]]]:
    """Each class with a chosen graph: its place in the thesis's tables, its name, its recipes."""
    return [(place, f"{size} {kind} {slack}",
             [f"{graph} | generate delay --graph - --slack {slack}"
              + " --correlated" * (kind == "Cor") for graph in graphs(size)])
            for place, (size, kind, slack) in enumerate(thesis.CLASSES) if graphs(size)]


def heuristic_and_preprocessing() -> None:
    def excess(recipe: str) -> float:
        return 100 * (float(solve(recipe, "--method=h1-perturbed", 600)["objective"])
                      / optimum(recipe) - 1)

    def removed(recipe: str) -> list[float]:
        read = json.loads(treecast("inspect - --json=-", instance_of(recipe)))
        counts = solve(recipe, "--relax --method=spanning-mtz")["counts"]
        return [100 * (1 - counts.get(f"{what} after preprocessing", 0) / before)
                for what, before in [("nodes", read["nodes"]),
                                     ("destinations", len(read["destinations"])),
                                     ("arcs", 2 * read["links"])]]

    table("Tables 5.1 and 5.4: the gap of H1', and what degree-delay preprocessing removes, in %",
          ["class", "H1'", "nodes", "destinations", "arcs"], (
              [name, cell(list(map(excess, recipes)), thesis.HEURISTIC_GAPS[k]),
               *map(cell, zip(*map(removed, recipes)), thesis.REDUCTIONS[k])]
              for k, name, recipes in delay_classes()))


def delay_gaps() -> None:
    def gaps(recipes: list[str], flags: str, theirs: float) -> str:
        return cell([100 * (1 - bound / optimum(recipe)) for recipe in recipes
                     if (bound := lp_bound(recipe, flags)) is not None], theirs, len(recipes))

    table("Tables 5.3 and 5.5: (optimum - LP) / optimum, in %",
          ["class", "F1", "F2", "F3", "F4", "F1 unlifted", "F2 unlifted"], (
              [name, *(gaps(recipes, f"--method={m}", row[k]) for m, row in thesis.LP_GAPS.items()),
               *(gaps(recipes, f"--method={m} --off=lifted-mtz", row[k]) if k < len(row) else ""
                 for m, row in thesis.UNLIFTED_GAPS.items())]
              for k, name, recipes in delay_classes()))


def delay_times(title: str, flags: str, times: dict[str, str]) -> None:
    table(title, ["class", "F1", "F2", "F3", "F4"], (
        [name, *(measure(recipes, f"--method={method} {flags}", "seconds", row.split("|")[k])
                 for method, row in times.items())]
        for k, name, recipes in delay_classes()))


def plain_times() -> None:
    table("Table 5.6: seconds of F1 with no delay bound", ["class", "F1"], (
        [size, measure(graphs(size), "--method=spanning-mtz", "seconds", figure)]
        for size, figure in thesis.PLAIN_TIMES.items() if graphs(size)))


TABLES: dict[str, Callable[[], None]] = {
    "2.1": power_gaps, "2.2": power_times, "3.1": power_cuts,
    "4.1": reliability_rows, "4.2": reliability_times, "5.1": heuristic_and_preprocessing,
    "5.2": partial(delay_times, "Table 5.2: seconds", "", thesis.DELAY_TIMES),
    "5.3": partial(delay_times, "Table 5.3: seconds without LP preprocessing",
                   "--off=lp-preprocessing", thesis.TIMES_WITHOUT_LP_PREPROCESSING),
    "5.5": delay_gaps, "5.6": plain_times}

if __name__ == "__main__":
    parser = argparse.ArgumentParser("bench/thesis", description=__doc__)
    parser.add_argument("--seconds", type=float, default=30, help="the limit of each run")
    parser.add_argument("--draws", type=int, default=3, help="for each row of chapters 2 and 4")
    parser.add_argument("--graphs", default="", metavar="PATTERN",
                        help="of b01 to b18 and c01 to c10, those that this regex matches")
    parser.add_argument("--chapters", nargs="+", choices=list("2345"), default=list("2345"))
    parser.add_argument("--tables", nargs="+", choices=TABLES, default=list(TABLES))
    parser.parse_args(namespace=settings)
    if "5" in settings.chapters and not STEINLIB.exists():
        print(f"note: with no {STEINLIB}, chapter 5 draws graphs of its sizes", file=sys.stderr)
    for chapter in settings.chapters:
        for name in settings.tables:
            if name.startswith(chapter):
                TABLES[name]()
