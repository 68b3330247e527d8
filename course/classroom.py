"""What the lessons share: one small network, its covering model, pictures and the checks."""
import itertools
import math
from collections.abc import Callable, Collection, Mapping
from typing import Any

import matplotlib.pyplot as plt  # type: ignore[import]

from treecast import lp

Arc = tuple[str, str]
Places = Mapping[Any, tuple[float, float]]

# The source s broadcasts to the other five.
RADIOS = {"s": (0, 2), "a": (3, 0), "b": (15, 2), "c": (18, 6), "d": (14, 12), "e": (6, 9)}
ARCS = [(i, j) for i in RADIOS for j in RADIOS if i != j]
# Each set that holds the source and misses a node, as a string of names.
SETS = ["s" + "".join(others) for size in range(5)
        for others in itertools.combinations("abcde", size)]


def power(i: str, j: str) -> int:
    """The squared distance."""
    return sum((one - other)**2 for one, other in zip(RADIOS[i], RADIOS[j]))


def reached(i: str, j: str) -> set[str]:
    """Who hears i when it sends with just the power that reaches j."""
    return {k for k in RADIOS if power(i, k) <= power(i, j)}


def leaving(inside: str) -> dict[int, float]:
    """The covering row of a set: the columns of the transmissions that leave it."""
    return {k: 1 for k, (i, j) in enumerate(ARCS) if i in inside and reached(i, j) - set(inside)}


def covering_model() -> lp.Model:
    """A column for each of `ARCS`, and a row for each of `SETS`."""
    model = lp.Model()
    for i, j in ARCS:
        model.add_column(cost=power(i, j), upper=1, integer=True, name=f"x_{i}{j}")
    for inside in SETS:
        model.add_row(leaving(inside), lower=1, name=inside)
    return model


def all_broadcasts() -> list[set[int]]:
    """By brute force, the columns of each choice of one power or none that reaches everyone."""
    rows = [leaving(inside).keys() for inside in SETS]
    choices = [[-1, *(k for k, (i, _) in enumerate(ARCS) if i == node)] for node in RADIOS]
    settings = (set(choice) - {-1} for choice in itertools.product(*choices))
    return [columns for columns in settings if all(row & columns for row in rows)]


def in_use(arcs: Collection[Any], values: list[float]) -> dict[Any, float]:
    return {arc: value for arc, value in zip(arcs, values) if value > 1e-6}


def panels(count: int) -> Any:
    return plt.subplots(1, count, figsize=(4.2 * count, 3.4), squeeze=False, layout="tight")[1][0]


def draw(axes: Any, places: Places, shares: Mapping[Any, float], title: str, *,
         links: Collection[Any] = (), marked: Collection[Any] = (), discs: bool = False) -> None:
    """Arcs by their share, dashed if fractional, over grey links. Marked nodes are orange."""
    for i, j in links:
        axes.plot(*zip(places[i], places[j]), color="#d5dae0", zorder=0)
    for (i, j), share in shares.items():
        axes.annotate("", places[j], places[i], arrowprops={
            "arrowstyle": "-|>", "shrinkA": 9, "shrinkB": 9, "color": "#222b36",
            "linewidth": 0.6 + 1.6 * share, "linestyle": "-" if share > 0.999 else "--",
            "connectionstyle": "arc3,rad=0.12"})
        (x1, y1), (x2, y2) = places[i], places[j]
        if share <= 0.999:
            axes.text((x1 + x2) / 2 + (y2 - y1) / 9, (y1 + y2) / 2 - (x2 - x1) / 9, f"{share:.2g}",
                      fontsize=8, ha="center", va="center")
        if discs:
            axes.add_artist(plt.Circle(places[i], math.dist(places[i], places[j]), color="#009e73",
                                       alpha=0.16 * share, linewidth=0))
    for node, place in places.items():
        axes.scatter(*place, s=260, color="#e69f00" if node in marked else "#a9d3ec", zorder=3)
        axes.text(*place, str(node), ha="center", va="center", zorder=4, fontsize=8)
    axes.set(title=title, xticks=[], yticks=[], aspect="equal" if discs else "auto")
    axes.margins(0.12)


def check(holds: Callable[[], bool], hint: str) -> None:
    """Says whether an exercise is solved."""
    try:
        print("Correct." if holds() else f"Not yet: {hint}")
    except NotImplementedError:
        print("Not yet: write the function above, and run both cells again.")
