"""The thesis's experiments on fresh draws. Each cell has our figure, then its own in brackets."""
import argparse
import json
import subprocess
from functools import cache
from statistics import fmean
from typing import Any, Iterable, Sequence

import thesis_figures as thesis
from solvers import TREECAST

Result = dict[str, Any]
# Nodes, edges and destinations, after instances of SteinLib's B and C.
GRAPHS = {"B": [(50, 63, 12), (75, 150, 18), (100, 125, 49)],
          "C": [(500, 625, 9), (500, 1000, 9), (500, 625, 82)]}
settings = argparse.Namespace()


@cache
def solve(recipe: str, flags: str, seconds: float | None = None) -> Result:
    """The integer programs are solved anew after added rows, as in the thesis."""
    instance = subprocess.check_output([TREECAST, "generate", *recipe.split()])
    command = [TREECAST, "solve", "-", "--quiet", "--threads=1", "--json=-", "--off=lazy-rows",
               f"--time-limit={seconds or settings.seconds}", *flags.split()]
    result: Result = json.loads(subprocess.check_output(command, input=instance))
    return result


def optimum(recipe: str) -> float:
    result = solve(recipe, "", 600)
    assert result["status"] == "optimal", recipe
    return float(result["objective"])


def lp_bound(recipe: str, flags: str) -> float | None:
    result = solve(recipe, "--relax " + flags)
    return result["lower_bound"] if result["status"] == "relaxed" else None


def draws(recipe: str, count: int | None = None) -> list[str]:
    return [f"{recipe} --seed {seed}" for seed in range(1, 1 + (count or settings.draws))]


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


def chapter_2() -> None:
    def gap(recipe: str, method: str) -> float:
        return optimum(recipe) / float(solve(recipe, f"--relax --method={method}", 600)
                                       ["lower_bound"]) - 1

    table("Table 2.1: (optimum - LP) / LP, over 20 draws", ["n", "m", "(2.2)", "set covering"], (
        [n, m, *(cell([gap(recipe, method) for recipe in draws(f"power -n {n} -m {m}", 20)], figure)
                 for method, figure in zip(["incremental-cut", "cover-generate"], figures))]
        for (n, m), figures in thesis.GAPS.items()))
    columns = [("cover-full", "seconds"), ("cover-enumerate", "seconds"),
               ("cover-enumerate", "iterations of the method"), ("cover-generate", "seconds"),
               ("cover-generate", "iterations of the method")]
    table("Tables 2.2 to 2.4: seconds and iterations",
          ["n", "m", "whole model", "method I", "iterations", "method II", "iterations"], (
              [n, m, *(measure(draws(f"power -n {n} -m {m}"), f"--method={method}", key, figure)
                       for (method, key), figure in zip(columns, figures))]
              for (n, m), figures in thesis.POWER_TIMES.items()))


def chapter_3() -> None:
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


def chapter_4() -> None:
    def recipes(n: int, alpha: float) -> list[str]:
        return draws(f"reliability -n {n} --alpha {alpha}")

    def flags(method: str) -> str:
        return f"--method={method} --on=entering-rows"

    families = [("path", "rows (4.4)"), ("path", "rows (4.5)"), ("cumulative", "rows (4.10)")]
    table("Table 4.1: rows generated, until the end or the time limit",
          ["n", "alpha", "F1 (4.4)", "F1 (4.5)", "F2 (4.10)"], (
              [n, alpha, *(cell([solve(recipe, flags(method))["counts"][family]
                                 for recipe in recipes(n, alpha)], figure)
                           for (method, family), figure in zip(families, figures))]
              for (n, alpha), figures in thesis.GENERATED_ROWS.items()))
    table("Tables 4.2 and 4.3: seconds", ["n", "alpha", "F1", "F2", "F3"], (
        [n, alpha, *(measure(recipes(n, alpha), flags(method), "seconds", figure)
                     for method, figure in zip(["path", "cumulative", "flow"], figures))]
        for (n, alpha), figures in thesis.RELIABILITY_TIMES.items()))


def chapter_5() -> None:
    def graphs(size: str) -> list[str]:
        return [f"-n {n} --edges {e} -m {m}" for n, e, m in GRAPHS[size]]

    def gaps(recipes: list[str], flags: str, theirs: float) -> str:
        return cell([100 * (1 - bound / optimum(recipe)) for recipe in recipes
                     if (bound := lp_bound(recipe, flags)) is not None], theirs, len(recipes))

    def removed(recipe: str) -> list[float]:
        counts = solve(recipe, "--relax --method=spanning-mtz")["counts"]
        n, e, m = map(int, recipe.split()[2:7:2])
        return [100 * (1 - counts.get(f"{what} after preprocessing", 0) / before)
                for what, before in [("nodes", n), ("destinations", m), ("arcs", 2 * e)]]

    classes = [(f"{size} {kind} {slack}",
                [f"delay {graph} --slack {slack}" + " --correlated" * (kind == "Cor")
                 for graph in graphs(size)]) for size, kind, slack in thesis.CLASSES]
    table("Tables 5.1 and 5.4: the gap of H1', and what degree-delay preprocessing removes, in %",
          ["class", "H1'", "nodes", "destinations", "arcs"], (
              [name, cell([100 * (solve(r, "--method=h1-perturbed", 600)["objective"] / optimum(r)
                                  - 1) for r in recipes], thesis.HEURISTIC_GAPS[k]),
               *map(cell, zip(*map(removed, recipes)), thesis.REDUCTIONS[k])]
              for k, (name, recipes) in enumerate(classes)))
    table("Tables 5.3 and 5.5: (optimum - LP) / optimum, in %",
          ["class", "F1", "F2", "F3", "F4", "F1 unlifted", "F2 unlifted"], (
              [name, *(gaps(recipes, f"--method={m}", row[k]) for m, row in thesis.LP_GAPS.items()),
               *(gaps(recipes, f"--method={m} --off=lifted-mtz", row[k]) if k < len(row) else ""
                 for m, row in thesis.UNLIFTED_GAPS.items())]
              for k, (name, recipes) in enumerate(classes)))
    for title, flag, times in [
            ("Table 5.2: seconds", "", thesis.DELAY_TIMES),
            ("Table 5.3: seconds without LP preprocessing", " --off=lp-preprocessing",
             thesis.TIMES_WITHOUT_LP_PREPROCESSING)]:
        table(title, ["class", "F1", "F2", "F3", "F4"], (
            [name, *(measure(recipes, f"--method={method}{flag}", "seconds", row.split("|")[k])
                     for method, row in times.items())]
            for k, (name, recipes) in enumerate(classes)))
    table("Table 5.6: seconds of F1 with no delay bound", ["class", "F1"], (
        [size, measure([f"graph {graph}" for graph in graphs(size)], "--method=spanning-mtz",
                       "seconds", figure)] for size, figure in thesis.PLAIN_TIMES.items()))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=30, help="the limit of each run")
    parser.add_argument("--draws", type=int, default=3, help="for each row of chapters 2 and 4")
    chapters = {2: chapter_2, 3: chapter_3, 4: chapter_4, 5: chapter_5}
    parser.add_argument("--chapters", type=int, nargs="+", choices=chapters, default=list(chapters))
    parser.parse_args(namespace=settings)
    for number in settings.chapters:
        chapters[number]()
