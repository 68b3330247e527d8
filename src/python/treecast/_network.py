"""Whatever the caller has, as the solver's problem; and the way back to the caller's nodes."""
import json
import os
import re
import tempfile
from collections.abc import Hashable, Iterator, Mapping
from typing import Any

from . import _core, _tables
from ._calls import is_boolean
from ._core import InputError
from ._keywords import Settings, items_of
from ._messages import warn, with_keywords
from ._tables import Table


def is_path(value: Any) -> bool:
    return isinstance(value, (str, bytes, os.PathLike))


class Network:
    """A network that has been read. Its ids are text, and the caller's nodes are anything."""

    def __init__(self) -> None:
        self.findings: dict[str, Any] = {}
        self.description = ""
        self.node_table: Table | None = None
        self.link_table: Table | None = None
        self.link_rows: list[int] = []
        self._ids: dict[Hashable, str] = {}
        self._nodes: dict[str, Hashable] = {}
        self._problem: _core.Problem | None = None

    @property
    def problem(self) -> _core.Problem:
        if self._problem is None:
            raise InputError(self.findings["error"])
        return self._problem

    def node(self, id: str) -> Hashable:
        return self._nodes.get(id, id)

    def id(self, node: Any) -> str:
        """A label is passed on as it is."""
        is_known = isinstance(node, Hashable) and node in self._ids
        return self._ids[node] if is_known else _tables.text_of(str(node))

    def tell(self, settings: Settings) -> "Network":
        """Raises the reading's error, and gives its warnings."""
        self.problem
        warn(self.findings["warnings"], settings.get("strict", False))
        return self

    def read(self, network: Any, settings: Settings) -> "Network":
        if isinstance(network, tuple) and len(network) == 2 and any(map(_tables.is_frame, network)):
            name = "links" if self._lists_links(network[1], settings) else "nodes"
            network, settings = network[0], {**settings, name: network[1]}
        if "nodes" in settings and "links" in settings:
            raise InputError("give one table as the network, and the other as nodes or links")
        other = settings.get("nodes", settings.get("links"))
        if not (other is None or is_path(other) or _tables.is_frame(other)):
            raise InputError("nodes and links take a pandas table or a path")
        both = [network, other]
        # Unless links name their ends, shapes are a map's.
        is_map = (any(map(_tables.is_geo_frame, both))
                  and not any(self._lists_links(one, settings) for one in both))
        if _tables.is_frame(network) and not (is_path(other) or is_map or _is_matrix(network)):
            self._read_frames(network, other, settings)
        elif is_path(network) or _tables.is_frame(network):
            self._read_files(network, other, settings)
        elif other is not None:
            raise InputError("nodes and links go with a table or a path")
        elif _tables.is_graph(network):
            self.read_graph(network, [data for _, data in network.nodes(data=True)],
                            *_tables.edges_of(network), settings, network.graph)
        else:
            self.node_table = _tables.array_table(network)
            self._name_nodes(dict(zip(self.node_table.keys, self.node_table.leading["id"])))
            self._read_tables("points", {}, settings)
            if self._problem is not None and not isinstance(network, Mapping) and (
                    lookalike := _tables.other_reading_of(self.node_table)):
                self.findings["warnings"].append(
                    f"the rows are read as coordinates, and look like {lookalike}, which go in a "
                    "graph or a pandas table; a dictionary of the points settles it")
        return self

    def read_graph(self, graph: Any, nodes: list[Mapping[Any, Any]], edges: list[Any],
                   attributes: list[Mapping[Any, Any]], settings: Settings,
                   of_graph: Mapping[Any, Any]) -> "Network":
        self._name_nodes(_tables.ids_of(graph))
        self.node_table, self.link_table = _tables.graph_tables(self._ids, nodes, edges, attributes)
        # The class says it. An undirected edge has no order of ends for "oneway" to refer to.
        self._read_tables("graph", of_graph, {"direction": int(graph.is_directed()), **settings})
        return self

    def _name_nodes(self, ids: dict[Hashable, str]) -> None:
        self._ids = ids
        self._nodes = {id: node for node, id in ids.items()}

    def _lists_links(self, table: Any, settings: Settings) -> bool:
        return _tables.is_frame(table) and _core.lists_links(
            [str(name) for name in [*table.index.names, *table.columns]], self._with_ids(settings))

    def _read_frames(self, first: Any, other: Any, settings: Settings) -> None:
        has_links_first = "nodes" in settings or (other is None
                                                  and self._lists_links(first, settings))
        nodes, links = (other, first) if has_links_first else (first, other)
        self.node_table = None if nodes is None else _tables.frame_table(nodes, "node row")
        self.link_table = None if links is None else _tables.frame_table(links, "link row")
        self._read_tables("table", {"crs": _tables.crs_of(nodes)}, settings)
        self._name_nodes_as_in(self.node_table or self.link_table)

    def _name_nodes_as_in(self, table: Table | None) -> None:
        """By the cells of the fields that turned out to be the ids, or else the links' ends."""
        meanings = ["from", "to"] if table is self.link_table else ["id"]
        fields = [one["name"] for one in self.findings["fields"] if one["meaning"] in meanings]
        for record in table.records if table else []:
            for value in (value for name, value in record.items() if str(name) in fields):
                if isinstance(value, Hashable):
                    self._ids.setdefault(value, _tables.text_of(value))
                    self._nodes.setdefault(_tables.text_of(value), value)
                # Beside a column of whole numbers, 2.0 is read as 2.
                if isinstance(value, float) and value.is_integer():
                    self._nodes.setdefault(str(int(value)), int(value))

    def _read_files(self, first: Any, other: Any, settings: Settings) -> None:
        """A matrix, a map, and a table beside a file go through files of their own."""
        with tempfile.TemporaryDirectory() as folder:
            def path_of(table: Any, name: str) -> bytes:
                if is_path(table):
                    return os.fsencode(table)
                path = os.path.join(folder, name)
                if _is_matrix(table):
                    self._name_nodes(_tables.ids_of(table.index))
                    table.rename(index=self._ids, columns=self._ids).to_csv(path, index_label="")
                else:
                    with open(path, "w") as file:
                        json.dump(_tables.frame_as_json(table), file)
                return os.fsencode(path)

            path = path_of(first, "table")
            second = {} if other is None else {"second_table": path_of(other, "other table")}
            self._keep(_core.read_file(path, {**self._with_ids(settings), **second}), folder)
        nodes = settings.get("nodes", first)
        if _tables.is_frame(nodes) and not _is_matrix(nodes):
            self._name_nodes_as_in(_tables.frame_table(nodes, "node row"))

    def _read_tables(self, name: str, attributes: Mapping[Any, Any], settings: Settings) -> None:
        nodes, links = (None if table is None else table.rows()
                        for table in (self.node_table, self.link_table))
        texts = {str(key): _tables.text_of(value) for key, value in attributes.items()}
        self._keep(_core.read_rows(name, nodes, links, texts, self._with_ids(settings)))

    def _ids_in(self, name: str, nodes: Any) -> list[str]:
        if isinstance(nodes, Hashable) and nodes in self._ids:
            return [self._ids[nodes]] * 2  # Twice, since a lone "all" would mean all.
        try:
            items = items_of(nodes)
        except TypeError:
            raise InputError(f"{name} takes a list of nodes, not {nodes!r}") from None
        if items and all(map(is_boolean, items)) and not any(map(is_boolean, self._ids)):
            raise InputError(f"{name} takes a list of nodes, not a mask")
        ids = list(map(self.id, items))
        return ids * 2 if ids == ["all"] and "all" in self._ids else ids

    def _with_ids(self, settings: Settings) -> Settings:
        stated = [name for name in ("terminals", "sources", "source", "destinations")
                  if name in settings]
        if len(stated) > 1 and (stated[0] == "terminals" or stated[1] == "source"):
            raise InputError(f"{stated[0]} and {stated[1]} exclude each other")
        for name in stated:
            # It is gone through more than once.
            if isinstance(settings[name], Iterator):
                settings[name] = list(settings[name])
        named = {name: self.id(settings[name]) if name == "source"
                 else self._ids_in(name, settings[name]) for name in stated}
        if "terminals" in named:
            if not named["terminals"]:
                raise InputError("the list of terminals is empty")
            named = {"source": named["terminals"][0], "destinations": named["terminals"]}
        given = [id for ids in named.values() for id in ([ids] if isinstance(ids, str) else ids)]
        # The caller's own nodes are never in doubt.
        are_own = self._nodes and all(id in self._nodes for id in given)
        return {**({"names": 0} if are_own else {}), **settings, **named}

    def _keep(self, read: _core.Read, folder: str = "") -> None:
        def worded(message: str) -> str:
            return self._worded(message.replace(folder + os.sep, "") if folder else message)

        self.findings = json.loads(read.to_json())
        for key in ("notes", "warnings"):
            self.findings[key] = list(map(worded, self.findings[key]))
        if "error" in self.findings:
            self.findings["error"] = worded(self.findings["error"])
        lines = read.summary().decode(errors="replace").split("\n")
        self.description = "\n".join(map(worded, lines))
        self.link_rows = read.link_rows
        self._problem = read.problem()

    def _worded(self, message: str) -> str:
        """Names a row by its node or edge, where a file's message has its line."""
        for table in filter(None, (self.node_table, self.link_table)):
            if found := re.search(rf"\b({table.kind}|graph|table|points):(\d+): ", message):
                is_row = found[1] == table.kind and int(found[2]) > 0
                place = f"{table.kind} {table.keys[int(found[2]) - 1]!r}: " if is_row else ""
                message = message.replace(found[0], place, 1)
        return with_keywords(message)


def _is_matrix(frame: Any) -> bool:
    return len(frame) > 1 and list(frame.index) == list(frame.columns)
