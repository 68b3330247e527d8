"""The commands as functions, on each kind of network, beside the program."""
import json
import pickle
import re
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import harness
import treecast
from harness import INSTANCES

LINE = np.array([[0, 0], [1, 0], [3, 0], [6, 0]])
LINKS = pd.DataFrame({"from": [10, 20, 10], "to": [20, 30, 30], "cost": [1.201, 2, 5],
                      "delay": [4, 4, 1], "owner": ["us", "us", "them"]})
NODES = pd.DataFrame({"role": ["source", "relay", "destination"]}, index=[10, 20, 30])


def ends(result):
    return [(arc["from"], arc["to"]) for arc in result.tree]


@pytest.mark.parametrize("name, flags, keywords", [
    ("sensors.csv", ["--destinations", "lab 1,office", "--max-hops", 2],
     dict(destinations=["lab 1", "office"], max_hops=2)),
    ("reliability-20.stp",
     ["--min-reliability", 0.75, "--off", "local-search", "--set", "cut-age=5"],
     dict(min_reliability=0.75, off=["local-search"], set={"cut-age": 5})),
    ("power-10.stp", ["--source", 3, "--method", "bip"], dict(source=3, method="bip")),
    ("power-10.stp", ["--max-range", 1], dict(max_range=1)),
    ("town.csv", [], {}),
    ("village.geojson", ["--service-cost", 3], dict(service_cost=3)),
])
def test_a_file_gives_what_the_program_gives(name, flags, keywords):
    outputs = {kind: "ours." + kind for kind in ("csv", "svg", "json", "html")}
    result = treecast.solve(INSTANCES / name, **keywords, **outputs)
    expected = harness.solve(INSTANCES / name, *flags, "--csv", "its.csv", "--svg", "its.svg")
    expected["seconds"] = result.seconds
    assert {key: getattr(result, key) for key in expected} == expected
    assert json.loads(Path("ours.json").read_text()) == expected
    assert Path("ours.csv").read_text() == Path("its.csv").read_text()
    assert Path("ours.svg").read_text() == Path("its.svg").read_text() == result._repr_svg_()
    assert result.to_svg() in Path("ours.html").read_text()
    assert treecast.verify(INSTANCES / name, result, **{
        key: value for key, value in keywords.items() if key not in ("method", "off", "set")})


@pytest.mark.parametrize("command", ["solve", "sweep", "compare"])
def test_each_flag_is_a_keyword(command):
    flags = re.findall(r"^  (?:-\w,)?--([a-z-]+)", harness.run(command, "--help").stdout, re.M)
    unset = {flag.replace("-", "_"): None for flag in flags if flag != "help"}
    assert len(unset) > 50
    assert getattr(treecast, command)(LINE, **unset).warnings == []


def test_coordinates_go_by_their_index_or_their_key():
    result = treecast.solve(LINE, source=0, destinations=np.array([3]))
    assert (result.objective, ends(result)) == (14, [(0, 1), (1, 2), (2, 3)])
    assert treecast.solve(LINE.tolist(), max_hops=1, kappa=3).powers == [{"node": 0, "power": 216}]
    named = treecast.solve({("a", 1): (0, 0, 0), "b": (1, 2, 2)}, source="b")
    assert (named.objective, ends(named)) == (9, [("b", ("a", 1))])
    assert result.to_pandas().to_dict("list") == {"from": [0, 1, 2], "to": [1, 2, 3],
                                                  "power": [1, 4, 9]}
    assert result.to_networkx().nodes[2]["pos"] == (3, 0)


def test_a_graph_is_read_as_a_file_is():
    graph = nx.MultiGraph()
    graph.add_edge((0, 0), "b", length=1, latency=9, id="slow")
    graph.add_edge((0, 0), "b", length=3, latency=1, id="fast")
    graph.add_edge("c", "b", length=5, latency=1, oneway=True)
    graph.add_node("c", prize=4, id="its own")
    result = treecast.solve(graph, source=(0, 0), destinations=["b"], max_delay=2, strict=True)
    assert (result.objective, result.skipped) == (7, ["c"])
    assert list(result.to_networkx().edges(data="id")) == [((0, 0), "b", "fast")]
    assert treecast.solve(graph, terminals=["b", "c"]).objective == 5
    assert treecast.inspect(graph, source=(0, 0)).optional_destinations == ["c"]


def test_a_directed_street_graph_in_degrees():
    graph = nx.MultiDiGraph(crs="epsg:4326")
    graph.add_nodes_from([(1, {"x": 0, "y": 0}), (2, {"x": 1, "y": 0})])
    graph.add_edge(1, 2, oneway=False)
    result = treecast.solve(graph, cost_field="distance", geojson="tree.geojson", strict=True)
    assert result.objective == pytest.approx(111.19508)
    assert treecast.solve(graph, source=2, cost_field="none").unserved[0]["node"] == 1


def test_tables():
    for result in [treecast.solve(LINKS, nodes=NODES), treecast.solve(NODES, links=LINKS),
                   treecast.solve((NODES, LINKS)), treecast.solve(LINKS, terminals=[10, 30])]:
        assert (result.objective, ends(result)) == (3.201, [(10, 20), (20, 30)])
    assert list(treecast.solve(LINKS, nodes=NODES, max_delay=2).to_pandas()["owner"]) == ["them"]
    assert ends(treecast.solve(pd.DataFrame(LINE[:2], columns=["x", "y"]))) == [(0, 1)]
    matrix = pd.DataFrame([[0, 1, 5], [1, 0, 2], [5, 2, 0]], [*"abc"], [*"abc"])
    assert treecast.solve(matrix, source="c").objective == 3


def test_tables_as_pandas_leaves_them():
    masts = pd.DataFrame(LINE, columns=["x", "y"]).rename_axis("mast")
    assert ends(treecast.solve(masts, source=1, destinations=[2])) == [(1, 2)]
    assert ends(treecast.solve(LINKS.astype({"to": float}), terminals=iter([10, 30]))) == [
        (10, 20), (20, 30)]
    back = treecast.solve(LINKS.assign(reverse_cost=[10, 20, 90]), source=30)
    assert back.to_pandas()["cost"].sum() == back.objective == 30
    with pytest.warns(treecast.TreecastWarning, match="decimal_mark"):
        treecast.solve(LINKS.assign(cost=["1.200", "950", "990"]))


@pytest.mark.parametrize("rows", [[(0, 1, 4), (1, 2, 3), (0, 2, 9)],
                                  [[0, 3, 9], [3, 0, 4], [9, 4, 0]]])
def test_rows_that_may_be_no_coordinates_get_a_warning(rows):
    with pytest.warns(treecast.TreecastWarning, match="look like"):
        treecast.solve(rows)
    assert treecast.solve(dict(enumerate(rows))).warnings == []


def test_geopandas():
    geopandas = pytest.importorskip("geopandas")
    village = INSTANCES / "village.geojson"
    shapes = geopandas.read_file(village)
    streets, houses = (shapes[shapes.geom_type == kind] for kind in ("LineString", "Point"))
    optimum = treecast.solve(village).objective
    assert treecast.solve(streets, nodes=houses).objective == optimum
    metres = treecast.solve(streets.to_crs(32632), nodes=houses.to_crs(32632))
    assert metres.objective == pytest.approx(1000 * optimum, rel=4e-3)
    assert "32632" in metres.to_geojson()
    with pytest.raises(ValueError, match="different systems"):
        treecast.solve(streets, nodes=houses.to_crs(32632))
    link = pd.DataFrame({"from": ["exchange"], "to": ["inn"]})
    direct = treecast.solve(link, nodes=houses, destinations=["inn"], cost_field="distance")
    assert direct.objective == pytest.approx(0.3, abs=0.05)


def test_a_table_beside_a_file():
    LINKS.to_csv("links.csv", index=False)
    assert treecast.solve("links.csv", nodes=NODES, max_delay=2).objective == 5
    NODES.to_csv("nodes.csv")
    assert treecast.solve(LINKS, nodes="nodes.csv", max_delay=2).objective == 5


def test_sweep_and_compare():
    curve = treecast.sweep(LINKS, terminals=[10, 30])
    assert [(point.limit, point.objective, point.critical) for point in curve.points] == [
        (8, 3.201, 30), (1, 5, 30)]
    assert ends(curve.points[1]) == [(10, 30)] and curve.points[1].to_svg().startswith("<svg")
    assert list(curve.to_pandas()["limit"]) == [8, 1] and curve._repr_svg_().startswith("<svg")
    assert json.loads(json.dumps(curve.to_dict()))["points"][1]["limit"] == 1
    assert len(treecast.sweep(LINKS, terminals=[10, 30], max_delay=7).points) == 1
    table = treecast.compare(LINE, methods=["auto", "incremental-cut"]).to_pandas()
    assert list(table["objective"]) == [14, 14] and table["lp_bound"].max() <= 14
    [outside] = treecast.compare(LINE, methods="none", solvers=["cbc"]).methods
    assert (outside["method"], outside["status"], outside["objective"]) == ("cbc", "optimal", 14)


def test_verify_start_and_certificates():
    result = treecast.solve(LINE, certificate="proof.json", json="result.json")
    assert treecast.verify(LINE, "proof.json").cost == 14
    assert "certificate_cases" in Path("proof.json").read_text()
    assert not treecast.verify(LINE, result, max_hops=2)
    assert "13" in treecast.verify(LINE, {**result.to_dict(), "objective": 13}).faults[0]
    for start in (result, "result.json"):
        assert treecast.solve(LINE, start=start, debug_solution=start).objective == 14


def test_a_result_survives_pickling():
    for result in [treecast.solve(INSTANCES / "village.geojson"), treecast.solve(LINKS),
                   treecast.solve(nx.grid_2d_graph(2, 2))]:
        copy = pickle.loads(pickle.dumps(result))
        assert (copy.tree, str(copy), copy.to_svg()) == (result.tree, str(result), result.to_svg())


def test_a_warning_names_the_keyword_that_settles_it():
    graph = nx.Graph([("a", "b", {"weight": 2, "length": 3})])
    with pytest.warns(treecast.TreecastWarning, match="cost_field='weight' settles") as caught:
        result = treecast.solve(graph)
    assert caught[0].filename == __file__ and result.warnings == [str(caught[0].message)]
    with pytest.raises(ValueError, match="cost_field"):
        treecast.solve(graph, strict=True)
    assert treecast.solve(graph, cost_field="weight").objective == 2


@pytest.mark.parametrize("network, keywords, message", [
    ("missing.csv", {}, "missing.csv: cannot be read"),
    (7, {}, "not int"),
    ([], {}, "no nodes"),
    ([[0, 0], [1]], {}, "point 1 has 1 coordinates"),
    ([[0, 0], [1, np.nan]], {}, "point 1: 'y' must be a finite number"),
    (LINE, dict(source=4), "'4' is not a node"),
    (LINE, dict(max_hops=1.5), "max_hops takes a whole number"),
    (LINE, dict(time_limit=-1), "time_limit takes a number of at least 0"),
    (LINE, dict(direction="up"), "'one-way' or 'two-way'"),
    (LINE, dict(method="magic"), "magic"),
    (LINE, dict(source=0, terminals=[0, 1]), "exclude each other"),
    (LINE, dict(destinations=7.5), "list of nodes"),
    (LINE, dict(destinations=LINE[:, 0] > 1), "not a mask"),
    (LINE, dict(json="same", csv="same"), "would overwrite"),
    (LINE, dict(start={"tree": 3}), "no result"),
    (LINKS.assign(cost=[1, "dear", 2]), {}, "link row 1: the cost must be a finite number"),
    (nx.Graph([(1, (2,), {"weight": 1}), (1, 3)]), {}, r"edge \(1, 3\): this link has no 'weight'"),
    (nx.Graph(), {}, "no nodes"),
], ids=lambda value: value if isinstance(value, str) else "")
def test_bad_input_is_a_value_error(network, keywords, message):
    with pytest.raises(ValueError, match=message):
        treecast.solve(network, **keywords)


@pytest.mark.parametrize("failing", ["json", "svg", "certificate"])
def test_an_output_that_fails_does_not_cost_the_others(failing, tmp_path):
    paths = {name: tmp_path / name for name in ["json", "svg", "certificate"] if name != failing}
    with pytest.raises(RuntimeError, match="/dev/full"):
        treecast.solve(LINE, **paths, **{failing: "/dev/full"})
    assert all(path.stat().st_size > 0 for path in paths.values())


def test_a_misspelled_keyword():
    with pytest.raises(TypeError, match="did you mean 'max_hops'"):
        treecast.solve(LINE, max_hop=2)


def test_the_log_and_the_explanation_go_through_python(capsys):
    treecast.solve(LINE)
    assert capsys.readouterr() == ("", "")
    treecast.solve(LINE, quiet=False)
    assert "wireless network of 4 nodes" in capsys.readouterr().err
    treecast.solve(INSTANCES / "six.csv", wireless=True, explain=True, method="incremental-cut")
    assert "must leave" in capsys.readouterr().out
