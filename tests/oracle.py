"""The cheapest multicast tree, from the problem's definition alone, by PuLP and CBC.

Every limit is a budget on a whole amount that each arc of a path spends: one hop, its delay, or the
risk of the node that it enters. A node of risk r works with probability SURVIVAL ** r.

The model gives each destination a path of its own from the source, as a binary unit flow within the
budget, and pays for what the paths use: each arc if wired, and one power for each sender if
wireless. It is exact, because

- a tree's own paths are a solution of the same cost, and
- the paths of a solution need not form a tree, but the shortest-path tree (by what is spent) of
  their union does. It reaches each destination no later than its path did, and costs no more.

The only arcs left out of a destination's flow are those that enter the source, leave the
destination, or lie on no walk within the budget. All coefficients are whole numbers, so a tolerance
can neither admit a late path nor hide a cheaper tree.
"""
import math
from collections import defaultdict
from dataclasses import dataclass
from fractions import Fraction
from typing import Optional

import networkx as nx
import pulp

SURVIVAL = 0.98
CBC_SECONDS = 120  # Only so that a hard draw fails, and does not hang.
# Plain branch-and-bound leaves the least of CBC to trust.
CBC_OPTIONS = ["preprocess off", "heuristics off", "cuts off"]


@dataclass(frozen=True)
class Problem:
    network: nx.DiGraph  # Arcs have a cost and a delay, and nodes a risk.
    wireless: bool
    source: int
    destinations: tuple
    limit: str = "none"  # Or hops, delay or reliability.
    budget: Optional[int] = None

    def spent(self, tail, head, _attributes=None):
        if self.limit == "delay":
            return self.network[tail][head]["delay"]
        if self.limit == "reliability":
            # The source can fail too, and each path leaves it once.
            risk = self.network.nodes(data="risk")
            return risk[head] + (risk[tail] if tail == self.source else 0)
        return 1

    def least_spent(self, network, start):
        return nx.single_source_dijkstra_path_length(network, start, weight=self.spent)

    def reliability(self, node):
        return f"{SURVIVAL ** self.network.nodes[node]['risk']:.5f}"

    def min_reliability(self):
        # Half a step of risk is 1%, and rounding moves a path of 80 nodes by under 0.05%.
        return f"{SURVIVAL ** (self.budget + 0.5):.5f}"


def checked_cost(problem, arcs):
    """The cost of these arcs, which must be a tree that serves every destination in the limit."""
    network = problem.network
    assert all(network.has_edge(*arc) for arc in arcs), "an arc is not in the network"
    tree = nx.DiGraph(arcs)
    assert tree.number_of_edges() == len(arcs), "an arc is repeated"
    assert nx.is_arborescence(tree), "the arcs are no tree"
    assert problem.source in tree and tree.in_degree(problem.source) == 0, "the root is wrong"
    paths = nx.single_source_shortest_path(tree, problem.source)
    for destination in problem.destinations:
        assert destination in paths, f"{destination} is not reached"
        assert meets_limit(problem, paths[destination]), f"{destination} is beyond the limit"
    if problem.wireless:
        return sum(max((network[sender][child]["cost"] for child in tree[sender]), default=0)
                   for sender in tree)
    return sum(network.edges[arc]["cost"] for arc in arcs)


def meets_limit(problem, path):
    """Uses the numbers as the files give them, and not `spent`, so that it checks the model too."""
    if problem.limit == "hops":
        return len(path) - 1 <= problem.budget
    if problem.limit == "delay":
        return nx.path_weight(problem.network, path, "delay") <= problem.budget
    if problem.limit == "reliability":
        product = math.prod(Fraction(problem.reliability(node)) for node in path)
        return product >= Fraction(problem.min_reliability())
    return True


def usable_arcs(problem, destination):
    arcs = [(tail, head) for tail, head in problem.network.edges
            if head != problem.source and tail != destination]
    if problem.budget is None:
        return arcs
    network = nx.DiGraph(arcs)
    before = problem.least_spent(network, problem.source)
    after = nx.single_source_dijkstra_path_length(
        network.reverse(), destination, weight=lambda head, tail, _: problem.spent(tail, head))
    return [(tail, head) for tail, head in arcs if tail in before and head in after
            and before[tail] + problem.spent(tail, head) + after[head] <= problem.budget]


def add_path(model, problem, destination):
    flow = {(tail, head): pulp.LpVariable(f"path_{destination}_{tail}_{head}", cat=pulp.LpBinary)
            for tail, head in usable_arcs(problem, destination)}
    outflow = defaultdict(pulp.LpAffineExpression)
    for (tail, head), used in flow.items():
        outflow[tail] += used
        outflow[head] -= used
    for node, balance in outflow.items():
        model += balance == (node == problem.source) - (node == destination)
    if problem.budget is not None:
        spent = pulp.lpSum(problem.spent(*arc) * used for arc, used in flow.items())
        model += spent <= problem.budget
    return flow


def pay_for_arcs(model, network, flows):
    bought = {(tail, head): pulp.LpVariable(f"buy_{tail}_{head}", cat=pulp.LpBinary)
              for tail, head in network.edges}
    for flow in flows:
        for arc, used in flow.items():
            model += used <= bought[arc]
    return pulp.lpSum(network.edges[arc]["cost"] * buy for arc, buy in bought.items())


def pay_for_powers(model, network, flows):
    total = pulp.LpAffineExpression()
    for sender in network:
        needs = {head: arc["cost"] for head, arc in network[sender].items()}
        sends_at = {power: pulp.LpVariable(f"send_{sender}_{power}", cat=pulp.LpBinary)
                    for power in sorted(set(needs.values()))}
        total += pulp.lpSum(power * chosen for power, chosen in sends_at.items())
        for flow in flows:
            leaving = [(need, flow[sender, head]) for head, need in needs.items()
                       if (sender, head) in flow]
            # A path leaves a node once, so its arcs that need this much can share one row.
            for least in sorted({need for need, _ in leaving}):
                model += (pulp.lpSum(used for need, used in leaving if need >= least)
                          <= pulp.lpSum(sends_at[power] for power in sends_at if power >= least))
    return total


def optimum(problem):
    """The least cost, as proved by CBC and attained by a tree that `checked_cost` accepts."""
    model = pulp.LpProblem("multicast", pulp.LpMinimize)
    flows = [add_path(model, problem, destination) for destination in problem.destinations]
    pay = pay_for_powers if problem.wireless else pay_for_arcs
    model.setObjective(pay(model, problem.network, flows))
    model.solve(pulp.COIN_CMD(msg=False, gapRel=0, timeLimit=CBC_SECONDS, options=CBC_OPTIONS))
    # PuLP's `status` says optimal even of a run that was stopped with a solution in hand.
    assert model.sol_status == pulp.LpSolutionOptimal, "CBC proved no optimum"

    union = nx.DiGraph(arc for flow in flows for arc, used in flow.items() if used.value() > 0.5)
    paths = nx.single_source_dijkstra_path(union, problem.source, weight=problem.spent)
    tree = {arc for end in problem.destinations for arc in nx.utils.pairwise(paths[end])}
    cost = checked_cost(problem, sorted(tree))
    assert abs(cost - model.objective.value()) < 0.01, "the oracle's tree belies its objective"
    return cost
