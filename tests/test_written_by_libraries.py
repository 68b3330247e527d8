"""Files that NetworkX and pandas really write. The optima are NetworkX's own spanning trees and
shortest paths, so they owe nothing to treecast."""
import json
import math
import random
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest

from harness import solve

NAMES = {
    "words": ["Köln", "São_Paulo", "R&D", "x", "y", "東京", "end", "a"],
    "numbers": [5, 3, 12, 0, 7, 1, 9, 2],
}


def network(names, kind=nx.Graph):
    draw = random.Random(len(str(names)))
    graph = kind()
    for name in names:
        graph.add_node(
            name,
            type="router",
            seen="2024-05-01 12:30",
            load=math.nan,
            pos=(draw.randrange(100), draw.random(), draw.random()),
        )
    for k, name in enumerate(names):
        for other in (names[k - 1], names[k - 3]):
            graph.add_edge(
                name,
                other,
                weight=draw.randrange(1, 4000) / 4,
                medium="fibre, leased",
                meta={"year": 2020},
            )
    return graph


def spanning_cost(graph, weight="weight"):
    return pytest.approx(nx.minimum_spanning_tree(graph, weight).size(weight))


def dump(data, **options):
    Path("file").write_text(json.dumps(data, **options))


GRAPH_WRITERS = {
    "gml": lambda graph: nx.write_gml(graph, "file"),
    "node-link": lambda graph: dump(nx.node_link_data(graph), indent=1),
    "adjacency": lambda graph: dump(nx.adjacency_data(graph)),
    "cytoscape": lambda graph: dump(nx.cytoscape_data(graph), ensure_ascii=False),
}
LIST_WRITERS = {
    "edge list": lambda graph: nx.write_edgelist(graph, "file"),
    "edge list with commas": lambda graph: nx.write_edgelist(graph, "file", delimiter=","),
    "weighted edge list": lambda graph: nx.write_weighted_edgelist(graph, "file"),
    "multiline adjacency list": lambda graph: nx.write_multiline_adjlist(graph, "file"),
    "csv": lambda graph: nx.to_pandas_edgelist(graph).to_csv("file"),
    "csv without the index": lambda graph: nx.to_pandas_edgelist(graph).to_csv("file", index=False),
    "german csv": lambda graph: nx.to_pandas_edgelist(graph).to_csv(
        "file", sep=";", decimal=",", encoding="utf-8-sig"
    ),
    "utf-16 tsv": lambda graph: nx.to_pandas_edgelist(graph).to_csv(
        "file", sep="\t", encoding="utf-16", quoting=1
    ),
    "csv of dictionaries": lambda graph: pd.DataFrame(
        list(graph.edges(data=True)), columns=["u", "v", "data"]
    ).to_csv("file"),
    **{
        f"json by {orient}": lambda graph, orient=orient: nx.to_pandas_edgelist(graph).to_json(
            "file", orient=orient
        )
        for orient in ("columns", "records", "split", "table")
    },
    "matrix": lambda graph: nx.to_pandas_adjacency(graph, nonedge=math.nan).to_csv("file"),
}
each_naming = pytest.mark.parametrize("names", NAMES.values(), ids=NAMES.keys())


@each_naming
@pytest.mark.parametrize("writer", [*GRAPH_WRITERS, *LIST_WRITERS])
def test_a_spanning_tree(names, writer):
    graph = network(names)
    {**GRAPH_WRITERS, **LIST_WRITERS}[writer](graph)
    assert solve("file", "--strict")["objective"] == spanning_cost(graph)


@each_naming
@pytest.mark.parametrize("kind", [nx.DiGraph, nx.MultiDiGraph, nx.MultiGraph])
@pytest.mark.parametrize("writer", GRAPH_WRITERS)
def test_a_shortest_path(names, kind, writer):
    graph = network(names, kind)
    GRAPH_WRITERS[writer](graph)
    flags = ["--names", "label"] if writer == "gml" else []
    result = solve("file", "--terminals", f"{names[0]},{names[1]}", "--strict", *flags)
    assert result["objective"] == pytest.approx(nx.dijkstra_path_length(graph, names[0], names[1]))


@pytest.mark.parametrize("writer", GRAPH_WRITERS)
def test_costs_from_positions_in_space(writer):
    graph = network(NAMES["words"])
    GRAPH_WRITERS[writer](graph)
    for a, b in graph.edges:
        graph[a][b]["length"] = math.dist(graph.nodes[a]["pos"], graph.nodes[b]["pos"])
    assert solve("file", "--cost-field", "distance", "--strict")["objective"] == spanning_cost(
        graph, "length"
    )


def test_unweighted_lists():
    graph = nx.grid_2d_graph(3, 3)
    nx.write_edgelist(graph, "edges")
    nx.write_adjlist(nx.convert_node_labels_to_integers(graph), "neighbours")
    nx.write_edgelist(network(NAMES["words"]), "pairs", data=False)
    assert [solve(name, "--strict")["objective"] for name in ("edges", "neighbours", "pairs")] == [
        8,
        8,
        7,
    ]


def test_an_adjacency_matrix_has_zeros_for_no_link():
    graph = network(NAMES["numbers"])
    nx.to_pandas_adjacency(graph).to_csv("file")
    result = solve("file")
    assert result["objective"] == spanning_cost(graph) and "zero" in result["warnings"][0]


def test_a_list_of_links_from_numpy():
    graph = network(NAMES["numbers"])
    np.savetxt("file", list(graph.edges(data="weight")))
    result = solve("file", "--source", 0)
    assert result["objective"] == spanning_cost(graph) and "header" in result["warnings"][0]


def test_ids_that_pandas_turned_into_floats():
    graph = network(NAMES["numbers"])
    links = nx.to_pandas_edgelist(graph).astype({"target": float})
    links.to_csv("file", index=False)
    pd.DataFrame.from_dict(dict(graph.nodes(data=True)), orient="index").to_csv("nodes")
    assert solve("file", "--strict")["objective"] == spanning_cost(graph)
    assert solve("file", "--nodes", "nodes", "--strict")["objective"] == spanning_cost(graph)


def test_a_layout_with_an_index_and_gaps():
    frame = pd.DataFrame(
        {
            "x": [0, 3, 6],
            "y": [0, 4, 8],
            "role": ["source", None, "destination"],
            "reliability": [1, None, 0.9],
            "time": pd.date_range("2024-05-01", periods=3),
        },
        index=["gw", "#1", "far"],
    )
    frame.to_csv("file", na_rep="NaN", quoting=2)
    assert solve("file", "--strict", "--min-reliability", 0.9)["tree"] == [
        {"from": "gw", "to": "#1"},
        {"from": "#1", "to": "far"},
    ]
