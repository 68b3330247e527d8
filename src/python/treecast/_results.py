"""What the commands return. Each has the keys of the program's JSON as attributes."""
import json
import os
from collections.abc import Hashable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from . import _core
from ._messages import with_keywords
from ._network import Network, is_path


def _with_nodes(data: dict[str, Any], name: Any) -> dict[str, Any]:
    """A result's JSON, with `name` applied to each node."""
    data = dict(data)
    for key, fields in [("tree", ("from", "to")), ("powers", ("node",)), ("unserved", ("node",))]:
        if data.get(key):
            data[key] = [{**entry, **{field: name(entry[field]) for field in fields}}
                         for entry in data[key]]
    if data.get("skipped"):
        data["skipped"] = list(map(name, data["skipped"]))
    for key in ("root", "critical"):
        if data.get(key) not in (None, ""):
            data[key] = name(data[key])
    return data


def result_from(given: Any, network: Network) -> _core.Result:
    """From a `Result`, a dictionary with its keys, or the path of a result or a solution file."""
    if is_path(given):
        return _core.read_solution(os.fsencode(given), network.problem)
    data = given.to_dict() if isinstance(given, Result) else given
    try:
        text = json.dumps(_with_nodes(data, network.id), default=float)
    except (KeyError, TypeError, ValueError):
        raise _core.InputError(f"this is no result: {given!r:.80}") from None
    return _core.parse_solution(text, "the result", network.problem)


def _frame(rows: list[dict[str, Any]], columns: list[str]) -> Any:
    import pandas
    return pandas.DataFrame(rows, columns=columns)


class _Answer:
    warnings: list[str]

    def __init__(self, data: dict[str, Any]) -> None:
        self._data = data
        vars(self).update(data)

    def __getitem__(self, key: str) -> Any:
        return self._data[key]

    def to_dict(self) -> dict[str, Any]:
        """The JSON's keys and values, with the caller's own nodes."""
        return dict(self._data)


class Result(_Answer):
    """A solve's outcome. It prints as a summary, and a notebook shows its picture.

    `status` is "optimal", "infeasible" or the reason for a stop. `objective` is the cost of `tree`,
    or None without one, and no tree costs less than `lower_bound`. Each arc of `tree` is a
    dictionary with "from", "to" and, among links, "edge", the link's position from 1. Each entry of
    `powers` has "node" and "power". docs/formats.md has the other keys.
    """

    status: str
    objective: float | None
    lower_bound: float | None
    root_bound: float | None
    nodes: int
    seconds: float
    tree: list[dict[str, Any]]
    powers: list[dict[str, Any]]
    method: str
    iterations: int
    rows: int
    columns: int
    counts: dict[str, int]
    skipped: list[Hashable] | None = None
    root: Hashable = None
    unserved: list[dict[str, Any]] | None = None
    feasible_limit: float | None = None
    certified_bound: float | None = None
    # Of a sweep's point.
    limit: float | None = None
    critical: Hashable = None

    def __init__(self, network: Network, data: dict[str, Any]) -> None:
        super().__init__(_with_nodes(data, network.node))
        self._network = network
        self._text = json.dumps(data)

    def _written(self, write: Any) -> str:
        problem = self._network.problem
        return str(write(problem, _core.parse_solution(self._text, "the result", problem)))

    def __repr__(self) -> str:
        return (f"<treecast.Result: {self.status}, objective {self.objective}, "
                f"lower bound {self.lower_bound}, {len(self.tree)} arcs>")

    def __str__(self) -> str:
        return with_keywords(self._written(_core.summary))

    def _repr_svg_(self) -> str:
        return self.to_svg()

    def to_json(self) -> str:
        """The result file, in which nodes are text."""
        return self._written(lambda _, result: result.to_json())

    def to_svg(self) -> str:
        """The picture of the network and the tree."""
        return self._written(_core.to_svg)

    def to_csv(self) -> str:
        """The tree's links, or if it is wireless, the powers."""
        return self._written(_core.to_csv)

    def to_geojson(self) -> str:
        """The tree for a map."""
        return self._written(_core.to_geojson)

    def _arc_attributes(self, arc: dict[str, Any]) -> dict[Any, Any]:
        if "edge" not in arc:
            return {}
        network, link = self._network, arc["edge"] - 1
        cost, delay = network.problem.link(link)
        own = {"cost": cost, **({"delay": delay} if self._has_delays else {})}
        own.update({key: arc[key] for key in ("edge", "service") if key in arc})
        if network.link_table is None:
            return own
        return {**network.link_table.records[network.link_rows[link]], **own}

    @cached_property
    def _has_delays(self) -> bool:
        return self._network.problem.has_delays()

    def to_networkx(self) -> Any:
        """The tree as a DiGraph that points away from the source.

        Nodes and edges keep the attributes of a graph or a table. In place of any with those names,
        an edge has the `cost` and `delay` that were solved for, and a sender its `power`.
        """
        import networkx
        network = self._network
        tree = networkx.DiGraph()
        if self.objective is not None:
            starts = network.findings["sources"][:1] if not self.tree else []
            tree.add_nodes_from(map(network.node, starts) if self.root is None else [self.root])
        tree.add_edges_from((arc["from"], arc["to"], self._arc_attributes(arc))
                            for arc in self.tree)
        for k, (id, label, position) in enumerate(network.problem.nodes()):
            if (node := network.node(id)) in tree:
                tree.nodes[node].update({key: value for key, value in
                                         [("label", label), ("pos", position)] if value})
                tree.nodes[node].update(network.node_table.records[k] if network.node_table else {})
        for entry in self.powers:
            tree.nodes[entry["node"]]["power"] = entry["power"]
        return tree

    def to_pandas(self) -> Any:
        """A row for each arc of the tree: its ends, and its attributes or its sender's power."""
        power = {entry["node"]: entry["power"] for entry in self.powers}
        rows = [{**self._arc_attributes(arc), "from": arc["from"], "to": arc["to"],
                 **({"power": power[arc["from"]]} if power else {})} for arc in self.tree]
        columns = ["from", "to", *(key for row in rows for key in row)]
        return _frame(rows, list(dict.fromkeys(columns)))


class _Report(_Answer):
    def __init__(self, data: dict[str, Any], summary: str) -> None:
        super().__init__(data)
        self._summary = summary

    def __repr__(self) -> str:
        return self._summary


class Sweep(_Report):
    """The curve of cost against a limit. Each of `points` is a `Result` with a `limit`."""

    status: str
    over: str
    points: list[Result]

    def __init__(self, network: Network, data: dict[str, Any], summary: str, svg: str) -> None:
        super().__init__({**data, "points": [Result(network, point) for point in data["points"]]},
                         summary)
        self._svg = svg

    def _repr_svg_(self) -> str:
        return self._svg

    def to_dict(self) -> dict[str, Any]:
        return {**self._data, "points": [point.to_dict() for point in self.points]}

    def to_svg(self) -> str:
        """The picture of the curve."""
        return self._svg

    def to_pandas(self) -> Any:
        """A row for each point."""
        return _frame([point.to_dict() for point in self.points],
                      ["limit", "objective", "lower_bound", "status", "critical", "seconds"])


class Comparison(_Report):
    """The methods side by side. `methods` has a dictionary for each."""

    methods: list[dict[str, Any]]

    def to_pandas(self) -> Any:
        """A row for each method."""
        return _frame(self.methods, ["method", "status", "objective", "lower_bound", "lp_bound",
                                     "lp_gap", "rows", "columns", "nodes", "seconds", "refusal"])


class Inspection(_Report):
    """How a network is read: what each of `fields` is taken for, or else the `error`."""

    input_format: str
    fields: list[dict[str, str]]
    notes: list[str]
    error: str | None = None


@dataclass(frozen=True)
class Verification:
    """True if the result holds. `cost` is that of its tree, worked out from the network."""

    faults: list[str]
    cost: float | None

    @property
    def ok(self) -> bool:
        return not self.faults

    def __bool__(self) -> bool:
        return self.ok
