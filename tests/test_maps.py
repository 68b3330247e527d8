"""GeoJSON in and out. The optima come from geometry worked out here, and from GDAL."""
import csv
import itertools
import json
import math
import random
import subprocess
from pathlib import Path

import networkx as nx
import pytest

from harness import INSTANCES, run, solve, write
from reading import Case, cases

VILLAGE = INSTANCES / "village.geojson"
DEGREE = 6371.0088 * math.pi / 180
STEP = DEGREE / 1000


def km(a, b):
    (x1, y1), (x2, y2) = (map(math.radians, point[:2]) for point in (a, b))
    half = math.sin((y1 - y2) / 2)**2 + math.cos(y1) * math.cos(y2) * math.sin((x1 - x2) / 2)**2
    return 2 * 6371.0088 * math.asin(math.sqrt(half))


def feature(kind, coordinates, **properties):
    return {"type": "Feature", "properties": properties,
            "geometry": {"type": kind, "coordinates": coordinates}}


def line(*points, **properties):
    """In thousandths of a degree, which near the equator are `STEP` long."""
    return feature("LineString", [[x / 1000, y / 1000] for x, y in points], **properties)


def point(x, y, name, **properties):
    return feature("Point", [x / 1000, y / 1000], name=name, **properties)


def geojson(*features, **members):
    head = json.dumps({"type": "FeatureCollection", **members})[:-1]
    return head + ', "features": [\n' + ",\n".join(map(json.dumps, features)) + "\n]}"


def crs(code):
    return {"type": "name", "properties": {"name": f"urn:ogc:def:crs:EPSG::{code}"}}


ENDS = [point(0, 0, "a"), point(10, 0, "b")]
STREET = line((0, 0), (10, 0))
CROSS = [STREET, line((5, -5), (5, 5)), line((0, 0), (0, 5), (5, 5)), ENDS[1], point(5, -5, "c")]
METRES = [feature("LineString", [[500000, 5000000], [500300, 5000400]])]


@cases(
    bends=Case(geojson(line((0, 0), (3, 4), (10, 4), (10, 0)), *ENDS), 16 * STEP),
    shared_inner_vertex=Case(geojson(line((0, 0), (4, 0), (10, 0)), line((4, -9), (4, 0), (4, 3)),
                                     ENDS[0], point(4, 3, "c")), 7 * STEP),
    only_lines=Case(geojson(STREET, line((10, 0), (10, 2)), line((0, 0), (10, 2))), 12 * STEP),
    only_points=Case(geojson(*ENDS), (10 * STEP)**2),
    service_line=Case(geojson(STREET, ENDS[0], point(4, 3, "house")), 7 * STEP),
    beyond_the_end=Case(geojson(STREET, ENDS[0], point(13, 4, "house")), 15 * STEP),
    opposite_houses=Case(geojson(STREET, point(4, -1, "c"), point(4, 3, "d")), 4 * STEP),
    point_on_a_line=Case(geojson(STREET, point(2, 0, "c"), point(7, 0, "d")), 5 * STEP,
                         "--max-hops 1"),
    two_in_one_place=Case(geojson(STREET, *ENDS, point(10, 0, "c")), 10 * STEP),
    ends_on_a_line=Case(geojson(STREET, line((4, 0), (4, 3)), ENDS[0], point(4, 3, "c")), 7 * STEP),
    bridge=Case(geojson(*CROSS), 30 * STEP),
    crossing=Case(geojson(*CROSS), 10 * STEP, "--crossings join"),
    gap=Case(geojson(line((0, 0), (4, 0)), line((4.002, 0), (10, 0)),
                     line((0, 0), (0, 1), (10, 1), (10, 0)), *ENDS), 12 * STEP, warns="short of",
             settled={"--snap 0.5": 10 * STEP, "--snap 0": 12 * STEP}),
    date_line=Case(geojson(feature("LineString", [[179.99, 0], [-179.99, 0]]),
                           feature("Point", [179.99, 0]), feature("Point", [180, 0.01])),
                   0.02 * DEGREE),
    parts=Case(geojson(feature("MultiLineString", [[[0, 0], [.01, 0]], [[.01, 0], [.04, 0]]],
                               cost=8), *ENDS), 2),
    cost_is_shared=Case(geojson(line((0, 0), (10, 0), cost=50), ENDS[0], point(4, 0, "c")), 20),
    rate=Case(geojson(line((0, 0), (10, 0), cost_per_km=3), *ENDS), 30 * STEP),
    length_of_a_bridge=Case(geojson(line((0, 0), (4, 0), length="35"), line((4, 0), (10, 0)),
                                    *ENDS), 10 * STEP),
    some_prices=Case(geojson(line((0, 0), (4, 0), weight=35), line((4, 0), (10, 0)), *ENDS),
                     10 * STEP, warns="'weight'", settled={"--cost-field distance": 10 * STEP}),
    service_cost=Case(geojson(line((0, 0), (10, 0), cost=10), line((10, 0), (20, 0), cost=30),
                              ENDS[0], point(4, 3, "house")), 4 + 3 * 2, warns="mean cost",
                      settled={"--service-cost 100": 4 + 300 * STEP}),
    delay_is_shared=Case(geojson(line((0, 0), (10, 0), delay=50), ENDS[0], point(4, 0, "c")),
                         4 * STEP, "--max-delay 20.001"),
    one_way=Case(geojson(line((10, 0), (0, 0), oneway="yes"),
                         line((10, 0), (10, 1), (0, 1), (0, 0)), *ENDS), 12 * STEP),
    backwards=Case(geojson(line((10, 0), (0, 0), oneway="-1"), *ENDS), 10 * STEP),
    way_back=Case(geojson(line((0, 0), (10, 0), cost=10, reverse_cost=30), point(6, 0, "c"),
                          ENDS[0]), 18),
    some_names=Case(geojson(STREET, feature("Point", [0, 0]), ENDS[1]), 10 * STEP, "--source b"),
    polygon=Case(geojson(STREET, feature("Polygon", [[[0, 0], [1, 0], [0, 1], [0, 0]]])), 10 * STEP,
                 warns="polygon", settled={"--ignore-field polygons": 10 * STEP}),
    projected=Case(geojson(*METRES, crs=crs(32632)), 500),
    mercator=Case(geojson(*METRES, crs=crs(3857)), 500, warns="stretches",
                  settled={"--ignore-field crs": 500}),
    unnamed_projection=Case(geojson(*METRES), 500, warns="plane",
                            settled={"--ignore-field crs": 500}),
    second_map=Case(geojson(STREET), 7 * STEP, nodes=geojson(ENDS[0], point(4, 3, "house"))),
    table_of_nodes=Case(geojson(STREET), 7 * STEP, nodes="id,lat,lon\na,0,0\nb,0.003,0.004\n"),
)
def test_reading(case):
    case.check()


def test_a_point_far_off_the_map_gets_a_warning():
    swapped = feature("Point", [47.0, 11.0], name="swapped")
    street = feature("LineString", [[11.0, 47.0], [11.01, 47.0]])
    [warning] = solve(write(geojson(street, feature("Point", [11.0, 47.0]), swapped)))["warnings"]
    assert warning.startswith("input:4: ") and "longitude comes first" in warning


@pytest.mark.parametrize("text, message", [
    (geojson(STREET, feature("LineString", [[0, 0]])), "input:3: feature 2: a line needs two"),
    (geojson(STREET, feature("Point", ["0", 0])), "input:3: feature 2: a position is"),
    (geojson(feature("Curve", [[0, 0]])), "input:2: feature 1: 'Curve' is no type"),
    (geojson(line((0, 0), (1, 0), cost=1), STREET), "input:3: this link has no 'cost'"),
    (geojson(), "no points and no lines"),
    (geojson(STREET)[:-9], "not valid JSON"),
])
def test_faults(text, message):
    assert message in run("solve", write(text), code=2).stderr


def test_layers_in_two_systems_are_refused():
    done = run("solve", write(geojson(*METRES, crs=crs(32632))), "--nodes",
               write(geojson(*ENDS), "nodes"), code=2)
    assert "different systems" in done.stderr


@pytest.mark.parametrize("seed", range(4))
def test_a_town_against_an_independent_reading(seed):
    """Each house's nearest place on any street is found by a search along each segment."""
    draw = random.Random(seed)
    corner = {(i, j): (25 + (i + draw.uniform(-.3, .3)) / 500,
                       60 + (j + draw.uniform(-.3, .3)) / 999)
              for i in range(5) for j in range(5)}
    streets = [[corner[i, j] for i in range(5)] for j in range(5)]
    streets += [[corner[i, j] for j in range(5)] for i in draw.sample(range(5), 3)]
    houses = [(25 + draw.uniform(0, 4) / 500, 60 + draw.uniform(0, 4) / 999) for _ in range(3)]

    def foot(house, a, b):
        low, high = 0, 1
        for _ in range(70):
            one, two = (2 * low + high) / 3, (low + 2 * high) / 3
            near, far = ((a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1])) for t in (one, two))
            low, high = (low, two) if km(house, near) < km(house, far) else (one, high)
        return km(house, near), (a, b), low, near

    stops = {pair: [] for street in streets for pair in itertools.pairwise(street)}
    graph = nx.Graph()
    for house in houses:
        length, segment, share, place = min(foot(house, *pair) for pair in stops)
        stops[segment].append((share, place))
        graph.add_edge(house, place, weight=length)
    for (a, b), between in stops.items():
        for u, v in itertools.pairwise([a, *(place for _, place in sorted(between)), b]):
            graph.add_edge(u, v, weight=km(u, v))
    # The best tree for three is a star of shortest paths.
    lengths = [nx.single_source_dijkstra_path_length(graph, house) for house in houses]
    optimum = min(sum(length[node] for length in lengths) for node in graph)
    town = geojson(*(feature("LineString", street) for street in streets),
                   *(feature("Point", house) for house in houses))
    assert solve(write(town), "--strict")["objective"] == pytest.approx(optimum, abs=1e-5)


def features_in(path):
    return json.loads(Path(path).read_text())["features"]


def test_the_tree_keeps_the_streets_shapes_and_shows_the_service_lines():
    result = solve(VILLAGE, "--geojson", "tree.geojson", "--csv", "tree.csv", "--svg", "tree.svg")
    lines = [one for one in features_in("tree.geojson") if one["geometry"]["type"] == "LineString"]
    drawn = features_in(VILLAGE)
    place = {one["properties"]["name"]: one["geometry"]["coordinates"] for one in drawn}
    reached = [place["exchange"]]
    for arc, one in zip(result["tree"], lines, strict=True):
        points, properties = one["geometry"]["coordinates"], one["properties"]
        assert points[0] in reached
        reached.append(points[-1])
        assert properties["cost"] == pytest.approx(sum(map(km, points, points[1:])))
        assert (properties["kind"] == "service") == arc.get("service", False)
        if "feature" in properties:
            own = drawn[properties["feature"] - 1]
            assert all(at in own["geometry"]["coordinates"] for at in points[1:-1])
            assert properties["name"] == own["properties"]["name"]
        else:
            assert points[-1] == place[arc["to"]]
    assert max(len(one["geometry"]["coordinates"]) for one in lines) > 3
    rows = list(csv.DictReader(Path("tree.csv").read_text().splitlines()))
    assert sum(float(row["cost"]) for row in rows) == pytest.approx(result["objective"])
    assert [row["kind"] for row in rows].count("service") == 8
    assert "service line" in Path("tree.svg").read_text()
    assert "a service line" in run("solve", VILLAGE).stdout


def test_stp_keeps_the_map():
    run("convert", VILLAGE, "-o", "village.stp")
    for name, path in [("direct", VILLAGE), ("converted", "village.stp")]:
        run("solve", path, "--strict", "--geojson", name, "--json", name + ".json")
    assert features_in("direct") == features_in("converted")
    run("verify", VILLAGE, "converted.json")


def gdal(*command):
    done = subprocess.run(command, check=True, capture_output=True, text=True)
    assert done.stderr == ""
    return done.stdout


@pytest.mark.release_only
def test_gdal_writes_the_map_and_reads_the_tree():
    optimum = solve(VILLAGE)["objective"]
    gdal("ogr2ogr", "-t_srs", "EPSG:32632", "metres.geojson", VILLAGE)
    result = solve("metres.geojson", "--strict", "--geojson", "tree.geojson")
    # The ellipsoid differs from the sphere by this much.
    assert result["objective"] == pytest.approx(1000 * optimum, rel=4e-3)
    assert "UTM zone 32N" in gdal("ogrinfo", "-al", "-so", "tree.geojson")
    total = gdal("ogrinfo", "-q", "tree.geojson", "-dialect", "sqlite", "-sql",
                 "select sum(st_length(geometry)) from tree")
    assert float(total.split("=")[-1]) == pytest.approx(result["objective"])

    gdal("ogr2ogr", "-lco", "RFC7946=YES", "standard.geojson", "metres.geojson")
    result = solve("standard.geojson", "--strict", "--geojson", "tree.geojson")
    assert result["objective"] == pytest.approx(optimum, rel=1e-4)
    assert f"Feature Count: {len(result['tree']) + 9}" in gdal("ogrinfo", "-al", "-so",
                                                               "tree.geojson")


def test_radios_on_a_map_and_in_a_table():
    result = solve(write(geojson(point(0, 0, "=1+1"), point(1, 0, 'a,"b'), point(2, 0, "c"))),
                   "--geojson", "tree.geojson", "--csv", "tree.csv")
    rows = list(csv.DictReader(Path("tree.csv").read_text().splitlines()))
    assert [(row["node"], row["sends_to"]) for row in rows] == [("'=1+1", 'a,"b'), ('a,"b', "c")]
    assert sum(float(row["power"]) for row in rows) == result["objective"]
    powers = [one["properties"].get("power", 0) for one in features_in("tree.geojson")]
    assert sum(powers) == result["objective"]


def test_a_map_needs_coordinates():
    done = run("solve", write("from,to\na,b\n"), "--geojson", "tree.geojson", code=2)
    assert "needs coordinates" in done.stderr and not Path("tree.geojson").exists()
    [warning] = solve(INSTANCES / "sensors.csv", "--geojson", "tree.geojson")["warnings"]
    assert "degrees" in warning
