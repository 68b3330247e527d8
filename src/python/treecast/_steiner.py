"""NetworkX's `steiner_tree`, solved exactly."""
from __future__ import annotations

import json
from collections.abc import Callable, Hashable, Iterable
from typing import TYPE_CHECKING, Any

from . import _core, _tables
from ._calls import call_with
from ._core import InputError
from ._keywords import SearchKeywords, checked
from ._messages import warn
from ._network import Network

if TYPE_CHECKING:
    from typing_extensions import Unpack

Weight = Hashable | Callable[[Any, Any, Any], float | None]


def _cost_of(edge: Any, attributes: Any, weight: Weight, is_multigraph: bool) -> Any:
    if callable(weight):
        # As in NetworkX, it gets a multigraph's edges by their keys, and None hides an edge.
        cost = weight(edge[0], edge[1], {edge[2]: attributes} if is_multigraph else attributes)
    else:
        cost = 1 if weight is None else attributes.get(weight, 1)
    return float("inf") if cost is None and callable(weight) else cost


def steiner_tree(G: Any, terminal_nodes: Iterable[Hashable], weight: Weight = "weight",
                 method: str | None = None, *, source: Hashable = None,
                 **keywords: Unpack[SearchKeywords]) -> Any:
    """The lightest tree in a NetworkX graph that connects the terminals.

    It replaces `networkx.approximation.steiner_tree`, and like that returns a view of `G`, with all
    attributes. An edge without the attribute `weight` weighs 1, and no other attribute counts.
    `weight` may also be None, or a function of an edge's ends and attributes. NetworkX's methods
    "kou" and "mehlhorn" are accepted, and change nothing.

    In a directed graph, the tree leads from `source`, or else from the first terminal.

    If `time_limit` or Ctrl-C stops the search, the best tree is returned, with a `TreecastWarning`
    that gives the bound. Terminals that are missing or cannot be connected raise a ValueError.
    """
    if not _tables.is_graph(G):
        raise InputError(f"steiner_tree takes a NetworkX graph, not {type(G).__name__}")
    from ._graph_errors import TerminalNotFound, TerminalsNotConnected
    settings = checked("steiner_tree", keywords, SearchKeywords,
                       method=None if method in ("kou", "mehlhorn") else method)
    terminals = ([] if source is None else [source]) + list(terminal_nodes)
    for terminal in terminals:
        if terminal not in G:
            raise TerminalNotFound(f"the terminal {terminal!r} is not in the graph")
    terminals = list(dict.fromkeys(terminals))
    if len(terminals) < 2:
        return _without_edges(G, terminals)
    if source is None and isinstance(terminal_nodes, (set, frozenset)):
        if G.is_directed():
            raise InputError("a set has no first terminal for the tree to start at: give a source")
        # A set's order may change between runs, and with it the choice among equal trees.
        terminals = [node for node in G if node in terminal_nodes]

    edges, attributes = _tables.edges_of(G)
    costs: list[Any] = [{"weight": _cost_of(edge, own, weight, G.is_multigraph())}
                        for edge, own in zip(edges, attributes)]
    stated = {"terminals": terminals, "cost_field": "weight", "limits_are_final": True}
    network = Network().read_graph(G, [{}] * len(G), edges, costs, stated, {})
    problem = network.problem
    result = json.loads(
        call_with(settings).run(lambda line: _core.solve(problem, settings, line)).to_json())
    if result["status"] == "infeasible":
        cut_off = network.node(result["unserved"][0]["node"])
        raise TerminalsNotConnected(f"no path leads from {terminals[0]!r} to {cut_off!r}")
    if result["objective"] is None:
        raise InputError(f"the search ended with the status {result['status']}, and has no tree")
    if result["status"] not in ("optimal", "gap_limit"):
        result["warnings"].append(
            f"the search ended with the status {result['status']}: this tree weighs "
            f"{result['objective']}, and none weighs less than {result['lower_bound']}")
    warn(result["warnings"], strict=False)
    return G.edge_subgraph(edges[arc["edge"] - 1] for arc in result["tree"])


def _without_edges(graph: Any, nodes: list[Hashable]) -> Any:
    import networkx
    return networkx.subgraph_view(graph, filter_node=networkx.filters.show_nodes(nodes),
                                  filter_edge=_no_edge)


def _no_edge(*_: Any) -> bool:
    return False
