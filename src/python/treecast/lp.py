"""Linear programs, and a dual simplex that keeps its basis through every edit.

>>> from treecast import lp
>>> model = lp.Model()
>>> x, y = model.add_column(cost=1), model.add_column(cost=2)
>>> model.add_row({x: 1, y: 1}, lower=3)
0
>>> solver = lp.Solver(model)
>>> solver.solve().objective
3.0
>>> solver.add_row({x: 1}, upper=1)
1
>>> solver.solve().values
[1.0, 2.0]
"""
import math
import operator
import os
import threading
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from . import _core
from ._calls import Call
from ._keywords import Path

__all__ = ["Column", "Model", "Row", "Solution", "Solver", "read", "solve"]

# Coefficients by their column, or those of a column by their row.
Entries = Mapping[int, float] | Iterable[tuple[int, float]]


class Column(NamedTuple):
    cost: float = 0
    lower: float = 0
    upper: float = math.inf
    integer: bool = False
    name: str = ""


class Row(NamedTuple):
    entries: list[tuple[int, float]]
    lower: float = -math.inf
    upper: float = math.inf
    name: str = ""


def _pairs(entries: Entries) -> list[tuple[int, float]]:
    pairs = entries.items() if isinstance(entries, Mapping) else entries
    try:
        return [(_index(index), float(value)) for index, value in pairs]
    except TypeError:
        raise _core.InputError("entries are a dictionary from indices to numbers, or a list of "
                               f"such pairs, not {entries!r:.60}") from None


def _index(value: int) -> int:
    if not 0 <= operator.index(value) < 2**31:
        raise _core.InputError(f"the index {value} is out of range")
    return operator.index(value)


@dataclass(repr=False)
class Model:
    """Minimise or maximise cost·x + constant, with bounds on each row and each column."""

    columns: list[Column] = field(default_factory=list)
    rows: list[Row] = field(default_factory=list)
    maximise: bool = False
    constant: float = 0
    name: str = ""

    def __repr__(self) -> str:
        return f"<treecast.lp.Model: {len(self.rows)} rows, {len(self.columns)} columns>"

    def add_column(self, cost: float = 0, lower: float = 0, upper: float = math.inf,
                   integer: bool = False, name: str = "") -> int:
        """Returns its index. Only `treecast.mip` heeds `integer`."""
        self.columns.append(
            Column(float(cost), float(lower), float(upper), bool(integer), str(name)))
        return len(self.columns) - 1

    def add_row(self, entries: Entries, lower: float = -math.inf, upper: float = math.inf,
                name: str = "") -> int:
        """Adds lower <= sum of coefficient * column <= upper, and returns its index."""
        self.rows.append(Row(_pairs(entries), float(lower), float(upper), str(name)))
        return len(self.rows) - 1

    def to_lp(self) -> str:
        """The model in CPLEX's LP format."""
        return _core.model_text(self._as_tuple(), False)

    def to_mps(self) -> str:
        """The model in free MPS format."""
        return _core.model_text(self._as_tuple(), True)

    def _as_tuple(self) -> "_core.ModelTuple":
        return self.columns, self.rows, self.maximise, self.constant, self.name

    @staticmethod
    def _from_tuple(model: "_core.ModelTuple") -> "Model":
        columns, rows, maximise, constant, name = model
        return Model([Column(*column) for column in columns],
                     [Row(list(row[0]), *row[1:]) for row in rows],
                     maximise, constant, name)


def read(path: Path) -> Model:
    """Reads a file in MPS or LP format."""
    return Model._from_tuple(_core.read_model(os.fsencode(path)))


@dataclass(frozen=True)
class Solution:
    """`status` is "optimal", "infeasible", "unbounded", "stopped" or "failed".

    Only an optimal one has the rest. A row's dual is the objective's change for each unit of its
    binding bound, and the reduced costs are cost - A'·duals.
    """

    status: str
    objective: float | None = None
    values: list[float] = field(default_factory=list)
    duals: list[float] = field(default_factory=list)
    reduced_costs: list[float] = field(default_factory=list)


# In the order of `lp::Outcome`.
_STATUSES = ["optimal", "infeasible", "unbounded", "cutoff", "stopped", "failed"]


class Solver:
    """A copy of a model's relaxation. After an edit, `solve` goes on from the last basis."""

    def __init__(self, model: Model | None = None) -> None:
        model = model or Model()
        self._sign = -1 if model.maximise else 1
        self._constant = model.constant
        columns = [column._replace(cost=self._sign * column.cost) for column in model.columns]
        self._simplex = _core.Simplex((columns, model.rows, False, 0, ""))
        # A solve lets other threads run, which must not edit under it.
        self._lock = threading.Lock()

    def solve(self, iteration_limit: int | None = None) -> Solution:
        """Ctrl-C and the limit both end it as "stopped"."""
        most = 2**63 - 1 if iteration_limit is None else _index(iteration_limit)
        with self._lock:
            outcome, *found = Call().run(lambda line: self._simplex.solve(most, line))
        if not found:
            return Solution(_STATUSES[outcome])
        objective, values, *multipliers = found
        duals, reduced_costs = ([self._sign * one + 0.0 for one in each] for each in multipliers)
        return Solution("optimal", self._sign * objective + self._constant, values, duals,
                        reduced_costs)

    def add_row(self, entries: Entries, lower: float = -math.inf, upper: float = math.inf) -> int:
        """Returns its index."""
        with self._lock:
            self._simplex.add_row(_pairs(entries), float(lower), float(upper))
            return self._simplex.row_count() - 1

    def add_column(self, cost: float = 0, lower: float = 0, upper: float = math.inf,
                   entries: Entries = ()) -> int:
        """Returns its index. `entries` are its coefficients by row."""
        with self._lock:
            self._simplex.add_column(self._sign * float(cost), float(lower), float(upper),
                                     _pairs(entries))
            return self._simplex.column_count() - 1

    def remove_rows(self, rows: Iterable[int]) -> None:
        """Later rows move down to close the gaps."""
        with self._lock:
            self._simplex.remove_rows(list(map(_index, rows)))

    def remove_columns(self, columns: Iterable[int]) -> None:
        """Later columns move down to close the gaps."""
        with self._lock:
            self._simplex.remove_columns(list(map(_index, columns)))

    def set_column_bounds(self, column: int, lower: float, upper: float) -> None:
        """Equal bounds fix the column."""
        with self._lock:
            self._simplex.set_column_bounds(_index(column), float(lower), float(upper))

    def set_row_bounds(self, row: int, lower: float, upper: float) -> None:
        """Equal bounds make an equation."""
        with self._lock:
            self._simplex.set_row_bounds(_index(row), float(lower), float(upper))

    def set_cost(self, column: int, cost: float) -> None:
        """In the model's own sense."""
        with self._lock:
            self._simplex.set_cost(_index(column), self._sign * float(cost))

    @property
    def column_count(self) -> int:
        return self._simplex.column_count()

    @property
    def row_count(self) -> int:
        return self._simplex.row_count()

    @property
    def iterations(self) -> int:
        """Of all solves so far."""
        return self._simplex.iterations()


def solve(model: Model | Path) -> Solution:
    """Solves the relaxation of a model, or of a file in MPS or LP format."""
    return Solver(model if isinstance(model, Model) else read(model)).solve()
