"""Time sets of routes: penalties beside AequilibraE, and disjoint paths beside NetworkX.

Standard input has the networks as JSON, each a name, its arcs and its first node that is
no zone. Prints a table. Both sides get the same seeded pairs and one thread, and no one's
graph building is timed. kpaths starts each race on a new network, so its preparation is.
"""

import json
import random
import sys
import tempfile
import time
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import networkx as nx
import numpy as np
from figures import cells

import kpaths

PAIRS = 2000
# NetworkX takes seconds a pair, so it gets only the first few.
FLOW_PAIRS = 5
PENALTY = 1.1
ROUTES = 5
DISJOINT_PATHS = 2
# For a network without zones, as AequilibraE routes only between nodes that it is told of.
ENDS = 1000

Pair = tuple[int, int]


@dataclass
class Roads:
    """Nodes are numbered from 1, as AequilibraE and TNTP want them."""

    name: str
    arcs: list[tuple[int, int, int]]
    zone_count: int

    def ends(self) -> list[int]:
        if self.zone_count:
            return list(range(1, self.zone_count + 1))
        nodes = sorted({tail for tail, _, _ in self.arcs})
        return sorted(random.Random(1).sample(nodes, min(ENDS, len(nodes))))

    def network(self) -> kpaths.Network:
        """By way of a TNTP file, the one way in that has zones."""
        heading = {
            "NUMBER OF ZONES": self.zone_count,
            "NUMBER OF NODES": max(max(tail, head) for tail, head, _ in self.arcs),
            "FIRST THRU NODE": self.zone_count + 1,
            "NUMBER OF LINKS": len(self.arcs),
        }
        lines = [f"<{name}> {count}" for name, count in heading.items()]
        lines += ["<END OF METADATA>", "~\tinit_node\tterm_node\tlength\t;"]
        lines += [f"\t{tail}\t{head}\t{length}\t;" for tail, head, length in self.arcs]
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "roads.tntp")
            path.write_text("\n".join(lines) + "\n")
            return kpaths.Network.load(path, weight="length")

    def pairs(self) -> list[Pair]:
        """Different ones, each with a path."""
        rng, ends = random.Random(2), self.ends()
        drawn = [(rng.choice(ends), rng.choice(ends)) for _ in range(2 * PAIRS)]
        pairs = [pair for pair in dict.fromkeys(drawn) if pair[0] != pair[1]]
        joined = self.network().routes(pairs, k=1, progress=False).pair_positions
        return [pairs[at] for at in joined[:PAIRS]]


def timed(work: Callable[[], Any], pairs: list[Pair]) -> tuple[float, Any]:
    """The processor time for one of the pairs, and the result."""
    start = time.process_time()
    result = work()
    return (time.process_time() - start) / len(pairs), result


def by_kpaths(roads: Roads, pairs: list[Pair], **limits: Any) -> tuple[float, Any]:
    network = roads.network()
    return timed(
        lambda: network.routes(pairs, threads=1, progress=False, **limits), pairs
    )


def route_choice(roads: Roads, pairs: list[Pair]) -> Any:
    import pandas
    from aequilibrae.paths import Graph, RouteChoice

    links = pandas.DataFrame(roads.arcs, columns=["a_node", "b_node", "cost"])
    graph = Graph()
    graph.network = links.assign(
        link_id=links.index + 1, direction=1, cost=links["cost"].astype(float)
    )
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        graph.prepare_graph(np.array(roads.ends()))
    graph.set_graph("cost")
    graph.set_blocked_centroid_flows(roads.zone_count > 0)
    choice = RouteChoice(graph)
    choice.set_cores(1)
    choice.set_choice_set_generation(
        "lp", max_routes=ROUTES, max_depth=10 * ROUTES, penalty=PENALTY
    )
    # The first call builds what the later ones share.
    choice.execute_single(*pairs[0])
    choice.prepare(pairs)
    return choice


def race_penalties(roads: Roads) -> tuple[float, float]:
    """Ties part the later routes, so only each pair's shortest is compared."""
    pairs = roads.pairs()
    choice = route_choice(roads, pairs)
    theirs, _ = timed(lambda: choice.execute(perform_assignment=False), pairs)
    ours, routes = by_kpaths(roads, pairs, k=ROUTES, penalty=PENALTY)

    found = choice.get_results()
    lengths = np.array([length for _, _, length in roads.arcs])
    found["length"] = [lengths[np.array(ids) - 1].sum() for ids in found["route set"]]
    shortest = found.groupby(["origin id", "destination id"])["length"].min()
    np.testing.assert_allclose(
        routes.lengths[routes.ranks == 1], shortest.loc[pairs], rtol=1e-9
    )
    return ours, theirs


def flow_graph(roads: Roads, pair: Pair) -> Any:
    """The pair's demands, on the arcs that it may use."""
    graph = nx.MultiDiGraph()
    for tail, head, length in roads.arcs:
        if all(node > roads.zone_count or node in pair for node in (tail, head)):
            graph.add_edge(tail, head, weight=length, capacity=1)
    graph.nodes[pair[0]]["demand"] = -DISJOINT_PATHS
    graph.nodes[pair[1]]["demand"] = DISJOINT_PATHS
    return graph


def race_disjoint(roads: Roads) -> tuple[float, float]:
    """Between nodes that are no zones, as a zone often has only one link."""
    nodes = sorted({tail for tail, _, _ in roads.arcs if tail > roads.zone_count})
    rng = random.Random(3)
    pairs = [(rng.choice(nodes), rng.choice(nodes)) for _ in range(PAIRS)]
    ours, routes = by_kpaths(roads, pairs, k=DISJOINT_PATHS, disjoint="links")
    full_sets = routes.pair_positions[routes.ranks == DISJOINT_PATHS][:FLOW_PAIRS]

    few = [pairs[at] for at in full_sets]
    graphs = [flow_graph(roads, pair) for pair in few]
    theirs, totals = timed(lambda: list(map(nx.min_cost_flow_cost, graphs)), few)
    own_totals = [routes.lengths[routes.pair_positions == at].sum() for at in full_sets]
    np.testing.assert_array_equal(own_totals, totals)
    return ours, theirs


RACES = {
    f"`penalty={PENALTY}`, k = {ROUTES}": ("AequilibraE", race_penalties),
    f'`disjoint="links"`, k = {DISJOINT_PATHS}': ("NetworkX", race_disjoint),
}


def main() -> None:
    print("| call | network | kpaths | beside | which takes |\n|---|---|--:|---|--:|")
    for name, arcs, zone_count in json.load(sys.stdin):
        from_one = [(tail + 1, head + 1, length) for tail, head, length in arcs]
        roads = Roads(name, from_one, zone_count)
        for call, (peer, race) in RACES.items():
            try:
                ours, theirs = race(roads)
            except ImportError as error:
                print(f"{peer} is left out: {error}", file=sys.stderr)
                continue
            print(f"| {call} | {name} | {cells(ours, peer, theirs)} |", flush=True)


if __name__ == "__main__":
    main()
