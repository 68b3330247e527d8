"""Mixed-integer programs. The search has no presolve and no general cuts, so it suits small ones.

>>> from treecast import mip
>>> knapsack = mip.Model(maximise=True)
>>> items = [knapsack.add_column(cost=value, upper=1, integer=True) for value in (6, 5, 4)]
>>> knapsack.add_row(zip(items, (5, 3, 3)), upper=6)
0
>>> mip.solve(knapsack).objective
9.0
"""
from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

from . import _core
from ._calls import call_with
from ._keywords import Path, SearchKeywords, checked
from ._messages import warn
from .lp import Model, read

if TYPE_CHECKING:
    from typing_extensions import Unpack

__all__ = ["Model", "Result", "read", "solve"]


@dataclass(frozen=True)
class Result:
    """`bound` is a lower one when minimising, and an upper one when maximising.

    `values` is by column, and empty without a solution.
    """

    status: str
    objective: float | None
    bound: float | None
    root_bound: float | None
    values: list[float]
    nodes: int
    iterations: int
    seconds: float
    warnings: list[str]


def solve(model: Model | Path, **keywords: Unpack[SearchKeywords]) -> Result:
    """Solves a model, or a file in MPS or LP format. The keywords are `treecast.solve`'s."""
    settings = checked("solve", keywords, SearchKeywords)
    given = (model if isinstance(model, Model) else read(model))._as_tuple()
    result = Result(*call_with(settings).run(lambda line: _core.solve_mip(given, settings, line)))
    warn(result.warnings, strict=False)
    return result
