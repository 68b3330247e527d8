"""`steiner_tree` against brute force, and as a replacement for NetworkX's."""
import itertools
import random

import networkx as nx
import pytest

import treecast

NODES = [1, "1", (1, 2), "all", "", 2.5, frozenset([3]), "a,b", " 1", "nan"]


def drawn(kind, seed):
    draw = random.Random(seed)
    graph = kind(name="drawn")
    graph.add_nodes_from(NODES, prize=100, cost=7, role="source")
    for pair in [*zip(NODES, NODES[1:] + NODES[:1]), *(draw.sample(NODES, 2) for _ in range(14))]:
        graph.add_edge(*pair, weight=draw.randrange(1, 80) / 4, cost=1, oneway=True)
    return graph, draw.sample(NODES, 4)


def best_by_brute_force(graph, terminals):
    others = [node for node in graph if node not in terminals]
    weights = []
    for count in range(len(others) + 1):
        for relays in itertools.combinations(others, count):
            part = graph.subgraph([*terminals, *relays]).copy()
            if len(nx.descendants(part, terminals[0])) < len(part) - 1:
                continue
            if part.is_directed():
                part.remove_edges_from(list(part.in_edges(terminals[0])))
                weights.append(nx.minimum_spanning_arborescence(part).size("weight"))
            else:
                weights.append(nx.minimum_spanning_tree(part).size("weight"))
    return min(weights)


@pytest.mark.parametrize("kind", [nx.Graph, nx.MultiGraph, nx.DiGraph, nx.MultiDiGraph])
@pytest.mark.parametrize("seed", range(5))
def test_it_is_optimal_with_any_nodes_and_only_weights_count(kind, seed):
    graph, terminals = drawn(kind, seed)
    tree = treecast.steiner_tree(graph, terminals)
    assert type(tree) is kind and nx.is_tree(tree) and tree.name == "drawn"
    assert set(terminals[1:]) <= nx.descendants(tree, terminals[0])
    assert tree.size("weight") == best_by_brute_force(graph, terminals)
    assert all(tree.edges[edge] == graph.edges[edge] for edge in tree.edges)
    assert all(tree.nodes[node]["prize"] == 100 for node in tree)


def test_it_beats_the_approximation_that_it_replaces():
    graph = nx.complete_graph(5)
    nx.set_edge_attributes(graph, 19, "length")
    graph.add_edges_from(((node, "hub") for node in range(5)), length=10)
    theirs = nx.approximation.steiner_tree(graph, list(range(5)), weight="length")
    ours = treecast.steiner_tree(G=graph, terminal_nodes=range(5), weight="length", method="kou")
    assert (theirs.size("length"), ours.size("length")) == (76, 50)
    assert nx.is_frozen(ours) == nx.is_frozen(theirs)


def test_weights():
    graph = nx.cycle_graph(5)
    graph.edges[0, 1]["weight"] = 10
    assert treecast.steiner_tree(graph, {0, 1}).size() == 4
    assert treecast.steiner_tree(graph, iter([0, 1]), weight=None).size() == 1
    assert treecast.steiner_tree(graph, [1, 2], lambda u, v, _: None if u == 1 else 1).size() == 4
    graph.edges[2, 3]["weight"] = -1
    with pytest.raises(ValueError, match=r"edge \(2, 3\): the cost must not be negative"):
        treecast.steiner_tree(graph, [0, 1])


def test_few_terminals_and_other_components():
    graph = nx.Graph([(0, 0), (0, 1), (2, 3)])
    assert len(treecast.steiner_tree(graph, [])) == 0
    alone = treecast.steiner_tree(graph, [0, 0])
    assert (list(alone), alone.size()) == ([0], 0)
    assert list(treecast.steiner_tree(graph, [3, 2]).edges) == [(2, 3)]


@pytest.mark.parametrize("terminals, theirs",
                         [([0, 2], nx.NetworkXError), ([0, 9], nx.NodeNotFound)])
def test_errors_are_also_networkxs(terminals, theirs):
    with pytest.raises(ValueError) as caught:
        treecast.steiner_tree(nx.Graph([(0, 1), (2, 3)]), terminals)
    assert isinstance(caught.value, theirs)


def test_a_directed_graph_needs_to_know_its_source():
    graph = nx.DiGraph([(0, 1), (1, 2), (2, 0)])
    with pytest.raises(ValueError, match="source"):
        treecast.steiner_tree(graph, {0, 1})
    assert treecast.steiner_tree(graph, {0, 1}, source=1).size() == 2


def test_a_tree_that_is_not_proved_gets_a_warning():
    cube = nx.hypercube_graph(7)
    with pytest.warns(treecast.TreecastWarning, match="time_limit.*none weighs less than"):
        tree = treecast.steiner_tree(cube, [node for node in cube if sum(node) % 2], time_limit=0.2)
    assert nx.is_tree(tree)
