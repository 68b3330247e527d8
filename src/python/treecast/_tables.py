"""Graphs, arrays and data frames as tables of text, which are then read as a file's would be."""
import numbers
import sys
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from ._core import InputError


@dataclass
class Table:
    """`keys` has what the caller knows each row by, and `records` its attributes."""

    kind: str
    keys: list[Any]
    records: list[Mapping[Any, Any]]
    # Fields that come before the attributes.
    leading: dict[str, list[str]] = field(default_factory=dict)

    def rows(self) -> tuple[str, list[str], list[list[str]]]:
        cells = [_cells_of(record) for record in self.records]
        fields = list(dict.fromkeys(name for row in cells for name in row))
        rows = [[column[k] for column in self.leading.values()]
                + [row.get(name, "") for name in fields] for k, row in enumerate(cells)]
        return self.kind, [_unused(name, fields) for name in self.leading] + fields, rows


def _unused(name: str, taken: Sequence[str]) -> str:
    return _unused(name + "_", taken) if name in taken else name


def text_of(value: Any) -> str:
    if type(value) in (int, float):
        text = repr(value)
        # A number is never in doubt, as the text 1.234 would be.
        return text + "0" if text[-4:-3] == "." else text
    if isinstance(value, str):
        return value.encode(errors="replace").decode().replace("\0", "?")
    if value is None or type(value).__name__ in ("NAType", "NaTType"):
        return ""
    if isinstance(value, (list, tuple)) or getattr(value, "ndim", 0) > 0:
        return "(" + ", ".join(map(text_of, value)) + ")"
    if isinstance(value, numbers.Real) and not isinstance(value, numbers.Integral):
        return text_of(float(value))
    return text_of(str(value))


def _cells_of(record: Mapping[Any, Any], prefix: str = "") -> dict[str, str]:
    cells = {}
    for key, value in record.items():
        if isinstance(value, dict) and prefix.count(".") < 3:
            cells.update(_cells_of(value, f"{prefix}{text_of(key)}."))
        else:
            cells[prefix + text_of(key)] = text_of(value)
    return cells


def ids_of(nodes: Iterable[Hashable]) -> dict[Hashable, str]:
    """A different text for each node, though 1 and "1" print alike."""
    ids: dict[Hashable, str] = {}
    taken = {""}
    for node in nodes:
        name = text_of(str(node)).strip()
        while name in taken:
            name += f"#{len(ids)}"
        taken.add(name)
        ids[node] = name
    return ids


def is_graph(value: Any) -> bool:
    return isinstance(value, getattr(sys.modules.get("networkx"), "Graph", ()))


def is_frame(value: Any) -> bool:
    return isinstance(value, getattr(sys.modules.get("pandas"), "DataFrame", ()))


def edges_of(graph: Any) -> tuple[list[Any], list[Mapping[Any, Any]]]:
    """Each edge as (u, v), or in a multigraph (u, v, key); and the attributes of each."""
    edges = list(graph.edges(keys=True, data=True) if graph.is_multigraph()
                 else graph.edges(data=True))
    return [edge[:-1] for edge in edges], [edge[-1] for edge in edges]


def graph_tables(ids: Mapping[Hashable, str], nodes: list[Mapping[Any, Any]], edges: list[Any],
                 attributes: list[Mapping[Any, Any]]) -> tuple[Table, Table]:
    ends = {"from": [ids[edge[0]] for edge in edges], "to": [ids[edge[1]] for edge in edges]}
    return (Table("node", list(ids), nodes, {"id": list(ids.values())}),
            Table("edge", edges, attributes, ends))


def array_table(points: Any) -> Table:
    try:
        rows = [list(point) for point in (points.values() if isinstance(points, Mapping)
                                          else points)]
    except TypeError:
        raise InputError("a network is a NetworkX graph, an array of coordinates, a pandas table "
                         f"or a path, not {type(points).__name__}") from None
    for k, row in enumerate(rows):
        if len(row) not in (2, 3) or len(row) != len(rows[0]):
            raise InputError(f"point {k} has {len(row)} coordinates; all need two, or all three")
    keys = list(points) if isinstance(points, Mapping) else list(range(len(rows)))
    return Table("point", keys, [dict(zip("xyz", row)) for row in rows],
                 {"id": list(ids_of(keys).values())})


def other_reading_of(points: Table) -> str:
    """What else rows that are read as coordinates look like; empty if nothing."""
    rows = [list(record.values()) for record in points.records]
    count = len(rows)
    if count == len(rows[0]) == 3 and all(rows[i][j] == rows[j][i] and (rows[i][j] == 0) == (i == j)
                                          for i in range(count) for j in range(count)):
        return "a matrix of costs"
    ends = {end for row in rows for end in row[:2]}
    are_counted = any(ends == set(range(first, first + len(ends))) for first in (0, 1))
    is_list = count > 2 and len(rows[0]) == 3 and all(row[0] != row[1] for row in rows)
    return "weighted edges" if is_list and are_counted and len(ends) <= count + 1 else ""


def is_geo_frame(value: Any) -> bool:
    return isinstance(value, getattr(sys.modules.get("geopandas"), "GeoDataFrame", ()))


def crs_of(frame: Any) -> str:
    """Any system in degrees counts as WGS 84."""
    crs = frame.crs if is_geo_frame(frame) else None
    return "" if crs is None else "EPSG:4326" if crs.is_geographic else str(crs.to_string())


def frame_as_json(frame: Any) -> Any:
    """GeoJSON if it has a geometry, and else a list of records."""
    is_map = is_geo_frame(frame)
    table = frame_table(frame.drop(columns=frame.geometry.name) if is_map else frame, "")
    records = [_cells_of(record) for record in table.records]
    if not is_map:
        return records
    return {"type": "FeatureCollection",
            "crs": {"type": "name", "properties": {"name": crs_of(frame)}},
            "features": [{"type": "Feature", "properties": record,
                          "geometry": getattr(shape, "__geo_interface__", None)}
                         for record, shape in zip(records, frame.geometry)]}


def frame_table(frame: Any, kind: str) -> Table:
    """The index is a field too, so that a node can go by it."""
    if not frame.columns.is_unique:
        raise InputError(f"two columns are called {frame.columns[frame.columns.duplicated()][0]!r}")
    keys = list(frame.index)
    if all(name not in frame.columns for name in frame.index.names) and "index" not in frame:
        # An index that was given a name is what the nodes go by, whatever that name is.
        is_id = frame.index.name is not None and "id" not in [*frame.columns, frame.index.name]
        frame = (frame.assign(id=frame.index) if is_id else frame).reset_index()
    return Table(kind, keys, frame.to_dict("records"))
