"""GraphML, as NetworkX and OSMnx write it, and in the manner of the Topology Zoo and of yEd."""
import json
from pathlib import Path

import networkx as nx
import pytest

from harness import ROOT, run, solve, write
from reading import Case, cases
from test_written_by_libraries import NAMES, network, spanning_cost

OSMNX = ROOT / "tests/samples/problem/osmnx.graphml"


def graphml(body, keys="", default="undirected"):
    return ('<?xml version="1.0" encoding="utf-8"?>\n'
            '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n'
            f'{keys}<graph edgedefault="{default}">\n{body}</graph></graphml>\n')


def key(name, domain="edge", default=""):
    return f'<key id="{name}" for="{domain}" attr.name="{name}">{default}</key>'


def data(**values):
    return "".join(f'<data key="{name}">{value}</data>' for name, value in values.items())


def edge(ends, more="", **values):
    return f'<edge source="{ends[0]}" target="{ends[1]}" {more}>{data(**values)}</edge>\n'


NODES = '<node id="a"/><node id="b"/><node id="c"/>\n'
ZOO_KEYS = "".join(key(name, "node") for name in ["id", "label", "Latitude", "Longitude"])
ZOO = "".join(f'<node id="{k}">{data(id=7 - k, label=name, Latitude=0, Longitude=k)}</node>'
              for k, name in enumerate(["Quito", "Kampala"]))
DRAWN = '<data key="g"><y:Edge xmlns:y="y"><y:EdgeLabel>{}</y:EdgeLabel></y:Edge></data>'


@pytest.mark.parametrize("names", NAMES.values(), ids=NAMES.keys())
@pytest.mark.parametrize("kind", [nx.Graph, nx.MultiGraph, nx.DiGraph, nx.MultiDiGraph])
@pytest.mark.parametrize("name", ["file", "file.gz"])
def test_networkx(names, kind, name):
    graph = kind()
    graph.add_weighted_edges_from(network(names, kind).edges(data="weight"))
    # A whole number gets a key of its own.
    graph.add_edge(names[0], names[4], weight=1)
    nx.write_graphml(graph, name)
    if graph.is_directed():
        lengths = nx.single_source_dijkstra_path_length(graph, names[0])
        result = solve(name, "--strict", "--terminals", f"{names[0]},{names[5]}")
        assert result["objective"] == lengths[names[5]]
    else:
        assert solve(name, "--strict")["objective"] == spanning_cost(graph)


def test_osmnx_gives_degrees_one_way_streets_and_their_shapes():
    graph = nx.read_graphml(OSMNX, force_multigraph=True)
    first, *others = graph
    for last in others:
        optimum = nx.dijkstra_path_length(
            graph, first, last, lambda u, v, own: min(float(one["length"]) for one in own.values()))
        result = solve(OSMNX, "--strict", "--terminals", f"{first},{last}")
        assert result["objective"] == pytest.approx(optimum)
    run("solve", OSMNX, "--strict", "--geojson", "tree.geojson")
    shapes = [one["geometry"] for one in json.loads(Path("tree.geojson").read_text())["features"]]
    assert any(len(shape["coordinates"]) > 2 for shape in shapes)


@cases(
    default=Case(graphml(NODES + edge("ab") + edge("bc", cost=2) + edge("ac", cost=9),
                         key("cost", default="<default>5</default>")), 7),
    mixed=Case(graphml(NODES + edge("ba", 'directed="true"', cost=1) + edge("bc", cost=2)
                       + edge("ca", cost=9), key("cost")), 11),
    data_named_like_the_ends=Case(graphml(
        NODES + edge("ab", source="survey", to="a", **{"from": "c"}) + edge("bc"),
        key("source") + key("from") + key("to")), 2),
    nested=Case(graphml('<node id="a"><graph edgedefault="undirected"><node id="b"/></graph></node>'
                        + edge("ab", cost=3), key("cost")), 3),
    zoo=Case(graphml(ZOO + edge("01"), ZOO_KEYS), 1, "--source Kampala", warns="'distance'",
             settled={"--cost-field distance": 111.19508023}),
    yed=Case(graphml(NODES + "".join(f'<edge source="a" target="{end}">{DRAWN.format(4)}</edge>'
                                     for end in "bc"), '<key id="g" yfiles.type="edgegraphics"/>'),
             2, warns="'label'", settled={"--cost-field label": 8}),
    one_way_in_no_order=Case(graphml(NODES + edge("ba", oneway=True) + edge("bc", oneway=False),
                                     key("oneway")), 2, warns="'oneway'",
                             settled={"--direction two-way": 2}),
    no_direction=Case(graphml(NODES + edge("ba") + edge("ac") + edge("cb") + edge("bc"))
                      .replace(' edgedefault="undirected"', ""), 2, warns="edgedefault",
                      settled={"--direction one-way": 2}),
)
def test_reading(case):
    case.check()


@pytest.mark.parametrize("text, message", [
    (graphml(NODES + edge("ad")), "input:5: the link's end 'd' is not among the nodes"),
    (graphml(NODES + edge("ab", cost=1)), "input:5: no <key> declares 'cost'"),
    (graphml(NODES + edge("ab", cost=-2), key("cost")), "input:5: the cost must not be negative"),
    (graphml(NODES + "<hyperedge/>"), "input:5: a hyperedge"),
    (graphml(NODES + '</graph><graph edgedefault="directed">'), "input:5: a second graph"),
    (graphml("<node/>"), "input:4: this <node> has no id"),
    (graphml(NODES)[:-20], "not valid XML: it ends inside 'graph'"),
    (graphml("<a>" * 200), "nested deeper"),
    (graphml('<node id="&who;"/>'), "input:4: not valid XML: undefined entity"),
    ('<?xml version="1.0"?>\n<gexf/>', "input:2: this XML is 'gexf'"),
    (graphml("".join(f'<node id="{k}"/>' for k in range(600)),
             key("note", "node", f"<default>{'x' * 2**20}</default>")), "limit of 512 MB"),
], ids=lambda value: "" if "<?" in value else value)
def test_faults(text, message):
    assert message in run("solve", write(text), code=2).stderr


def test_no_entity_is_read():
    secret = Path(write("swordfish", "secret")).resolve()
    doctype = f'\n<!DOCTYPE graphml [<!ENTITY x SYSTEM "{secret.as_uri()}">]>\n'
    text = graphml(f'<node id="a">{data(label="&x;")}</node>', key("label", "node"))
    done = run("inspect", write(text.replace("\n", doctype, 1)), code=2)
    assert "input:2: a DOCTYPE is refused" in done.stderr
    assert "swordfish" not in done.stdout + done.stderr
