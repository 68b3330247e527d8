"""Compares `solve` with the model of oracle.py, on networks too large for brute force.

TREECAST_ORACLE_DRAWS=N draws each recipe N times. The first draw is the one listed, whose seed was
picked to be telling and quick for CBC; the others are taken as they come.
"""
import itertools
import json
import math
import os
import random
from dataclasses import replace
from typing import Callable, NamedTuple

import networkx as nx
import pytest

from harness import run, solve, write
from oracle import Problem, checked_cost, optimum

pytestmark = pytest.mark.release_only

DRAWS = int(os.environ.get("TREECAST_ORACLE_DRAWS", 1))
LP_SEARCH = ("--off", "dual-ascent,local-search,subset-search", "--threads", 2)
MANY_ITERATIONS = 100


def radio(rng, size):
    """Scattered nodes, linked within a range, at the square of their distance."""
    side = 100
    spots = [divmod(cell, side) for cell in rng.sample(range(side * side), size)]
    # About seven neighbours each. No whole squared distance is near the square of k + 1/2.
    reach = int(side * math.sqrt(7 / (math.pi * size))) + 0.5
    return layout(spots, reach)


def lattice(rng, size):
    """Radios in rows, a few of them missing, so that nearly all powers tie."""
    side = math.isqrt(size) + 1
    return layout([divmod(cell, side) for cell in rng.sample(range(side * side), size)], 1.5)


def layout(spots, reach):
    graph = nx.Graph(reach=reach)
    graph.add_nodes_from((node, {"x": x, "y": y}) for node, (x, y) in enumerate(spots))
    for one, other in itertools.combinations(graph, 2):
        distance = math.dist(spots[one], spots[other])
        if distance <= reach:
            graph.add_edge(one, other, cost=round(distance ** 2))
    return graph


def blocks(size):
    width = math.isqrt(size)
    return ([(node - 1, node) for node in range(size) if node % width]
            + [(node - width, node) for node in range(width, size)])


def grid(rng, size):
    """A full grid with only two prices, and so many ties."""
    return nx.Graph((*link, {"cost": rng.choice((2, 3))}) for link in blocks(size))


def streets(rng, size):
    """A grid of uneven blocks, with some streets closed."""
    return nx.Graph((*link, {"cost": rng.randint(40, 99)})
                    for link in blocks(size) if rng.random() < 0.92)


def sparse(rng, size):
    """Random links of nearly equal costs, which leave the LP fractional more often."""
    links = {(rng.randrange(node), node) for node in range(1, size)}
    while len(links) < 2.2 * size:
        links.add(tuple(sorted(rng.sample(range(size), 2))))
    return nx.Graph((*link, {"cost": rng.randint(20, 29)}) for link in sorted(links))


class Recipe(NamedTuple):
    medium: str
    limit: str
    shape: Callable
    size: int
    destinations: int
    one_way: bool
    seed: int

    def __str__(self):
        shape = self.shape.__name__ + ("-oneway" if self.one_way else "")
        return f"{self.medium}-{self.limit}-{shape}-{self.size}-{self.destinations}-{self.seed}"


RECIPES = [Recipe(*row) for row in [
    # medium, limit, shape, nodes, destinations, some links one-way, seed
    ("wired", "none", grid, 80, 12, False, 79),
    ("wired", "none", sparse, 50, 20, False, 292),
    ("wired", "none", streets, 64, 16, True, 41),
    ("wired", "none", radio, 30, 29, True, 47),
    ("wired", "hops", sparse, 80, 16, False, 234),
    ("wired", "hops", radio, 30, 29, False, 178),
    ("wired", "hops", streets, 56, 18, True, 156),
    ("wired", "hops", grid, 49, 14, False, 60),
    ("wired", "delay", sparse, 40, 39, False, 247),
    ("wired", "delay", streets, 72, 12, True, 75),
    ("wired", "delay", grid, 42, 16, False, 223),
    ("wired", "delay", radio, 50, 10, False, 60),
    ("wired", "reliability", sparse, 60, 20, True, 64),
    ("wired", "reliability", grid, 36, 35, False, 127),
    ("wired", "reliability", streets, 80, 8, False, 31),
    ("wireless", "none", radio, 30, 29, False, 22),
    ("wireless", "none", lattice, 45, 12, False, 40),
    ("wireless", "none", sparse, 40, 14, True, 7),
    ("wireless", "none", streets, 80, 8, True, 1),
    ("wireless", "hops", radio, 80, 12, False, 10),
    ("wireless", "hops", lattice, 42, 20, False, 34),
    ("wireless", "hops", sparse, 36, 35, True, 0),
    ("wireless", "delay", radio, 50, 12, False, 135),
    ("wireless", "delay", grid, 30, 29, False, 82),
    ("wireless", "delay", streets, 64, 14, True, 238),
    ("wireless", "reliability", radio, 60, 10, False, 77),
    ("wireless", "reliability", lattice, 32, 31, False, 73),
    ("wireless", "reliability", sparse, 70, 14, True, 53),
]]
CASES = [recipe._replace(seed=recipe.seed + 1000 * again)
         for again in range(DRAWS) for recipe in RECIPES]


def draw_network(rng, recipe):
    graph = recipe.shape(rng, recipe.size)
    network = nx.DiGraph(**graph.graph)
    for node, place in sorted(graph.nodes(data=True)):
        network.add_node(node, risk=rng.randint(0, 4), **place)
    for one, other, cost in graph.edges(data="cost"):
        arcs = [(one, other), (other, one)]
        if recipe.one_way and rng.random() < 0.25:
            arcs = [rng.choice(arcs)]
        network.add_edges_from(arcs, cost=cost, delay=rng.randint(1, 9))
    return network


def draw(recipe):
    rng = random.Random(str(recipe))
    while True:
        network = draw_network(rng, recipe)
        source, *destinations = rng.sample(range(recipe.size), recipe.destinations + 1)
        if len(network) == recipe.size == len(nx.descendants(network, source)) + 1:
            break
    problem = Problem(network, recipe.medium == "wireless", source, tuple(destinations),
                      recipe.limit)
    if recipe.limit == "none":
        return problem
    # Just above the least feasible limit: it binds, and still leaves a choice of paths.
    least = problem.least_spent(network, source)
    slack = rng.randint(0, {"hops": 2, "delay": 6, "reliability": 3}[recipe.limit])
    return replace(problem, budget=max(least[node] for node in destinations) + slack)


def links(network):
    """Each link once, and whether it is one-way."""
    for tail, head, link in network.edges(data=True):
        one_way = not network.has_edge(head, tail)
        if one_way or tail < head:
            yield tail + 1, head + 1, link["cost"], link["delay"], one_way


def write_table(name, rows):
    return write("".join(",".join(map(str, row)) + "\n" for row in rows), name)


def write_tables(problem):
    network = problem.network
    roles = {problem.source: "source", **dict.fromkeys(problem.destinations, "destination")}
    # A layout's delays would be its distances, which are not whole, so those come as links.
    as_layout = problem.wireless and "reach" in network.graph and problem.limit != "delay"
    axes = ("x", "y") if as_layout else ()
    nodes = write_table("nodes.csv", [("id", *axes, "role", "reliability")] + [
        (node + 1, *(fields[axis] for axis in axes), roles.get(node, "relay"),
         problem.reliability(node)) for node, fields in network.nodes(data=True)])
    if as_layout:
        return [nodes, "--max-range", network.graph["reach"]]
    table = write_table("links.csv", [("from", "to", "cost", "delay", "oneway")] + [
        (*link, "yes" if one_way else "no") for *link, one_way in links(network)])
    return [table, "--nodes", nodes] + (["--wireless"] if problem.wireless else [])


def write_stp(problem):
    network = problem.network
    listed = list(links(network))
    sections = {
        "Graph": [f"Nodes {len(network)}", f"Edges {len(listed)}"]
        + [f"E {one} {other} {cost}" for one, other, cost, _, _ in listed],
        "Terminals": [f"Root {problem.source + 1}"]
        + [f"T {node + 1}" for node in problem.destinations],
        "Delays": [f"D {one} {other} {delay}" for one, other, _, delay, _ in listed],
        "Reliability": [f"Q {node + 1} {problem.reliability(node)}" for node in network],
    }
    text = "".join("\n".join([f"SECTION {name}", *lines, "END\n"])
                   for name, lines in sections.items())
    return [write(text + "EOF\n", "network.stp")]


def write_network(problem):
    """The arguments that state the problem, but for its limit."""
    two_way = not any(one_way for *_, one_way in links(problem.network))
    return write_stp(problem) if two_way and not problem.wireless else write_tables(problem)


def limit_flags(problem):
    if problem.limit == "reliability":
        return ["--min-reliability", problem.min_reliability()]
    return [] if problem.limit == "none" else [f"--max-{problem.limit}", problem.budget]


def solve_with(*arguments):
    """Unlike `harness.solve`, leaves the number of threads alone."""
    return json.loads(run("solve", *arguments, "--json", "-").stdout)


def tree_cost(problem, result):
    arcs = [(int(arc["from"]) - 1, int(arc["to"]) - 1) for arc in result["tree"]]
    return checked_cost(problem, arcs)


@pytest.mark.parametrize("recipe", CASES, ids=str)
def test_solve_finds_the_oracles_optimum(recipe):
    problem = draw(recipe)
    network = write_network(problem)
    best = optimum(problem)
    for settings in (), LP_SEARCH:
        arguments = [*network, *limit_flags(problem), *settings]
        command = f"in {os.getcwd()}: treecast solve {' '.join(map(str, arguments))}"
        result = solve_with(*arguments)
        assert (result["status"], result["warnings"]) == ("optimal", []), command
        assert tree_cost(problem, result) == best, command
        assert result["objective"] == pytest.approx(best, rel=1e-9), command
        assert result["lower_bound"] == pytest.approx(best, rel=1e-8), command
        assert result["root_bound"] <= best * (1 + 1e-8), command

    if problem.limit != "none" and recipe in RECIPES:
        # Any cheaper tree shows that the limit binds, so a checked one saves a run of CBC.
        unlimited = replace(problem, limit="none", budget=None)
        assert tree_cost(unlimited, solve(*network)) < best, "the limit does not bind"


def test_the_cases_make_the_lp_search_work():
    results = [solve_with(*write_network(problem), *limit_flags(problem), *LP_SEARCH)
               for problem in map(draw, RECIPES)]
    branched = sum(result["nodes"] > 1 for result in results)
    worked = sum(result["nodes"] > 1 or result["iterations"] >= MANY_ITERATIONS
                 for result in results)
    # Well under the shares that the seeds were picked for, so that the solver may improve.
    assert branched >= len(results) / 5
    assert worked >= len(results) / 2
