"""Time everyday calls from Python: a few paths, one pair a call, on graphs that change.

Prints a table. Both sides get the same seeded calls, in turn, and must find the same
lengths. A race whose library is not installed is left out.
"""

import math
import random
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from itertools import islice, pairwise
from typing import Any

import networkx as nx
import numpy as np
from figures import cells

import kpaths

PASSES = 5
# A slow peer gets fewer passes, once it has taken this long.
MOST_SECONDS = 10


@dataclass
class Race:
    """`theirs` and `ours` each make `calls` calls, and give the lengths that they found."""

    peer: str
    calls: int
    theirs: Callable[[], list[float]]
    ours: Callable[[], list[float]]


def weighed(graph: Any) -> Any:
    rng = random.Random(1)
    for _, _, edge in graph.edges(data=True):
        edge["weight"] = rng.uniform(1, 100)
    return graph


def small_world(size: int) -> Any:
    return weighed(nx.connected_watts_strogatz_graph(size, 4, 0.15, seed=1))


def random_graph() -> Any:
    return weighed(nx.gnm_random_graph(5000, 50_000, seed=1, directed=True))


def grid(side: int) -> Any:
    return weighed(nx.grid_2d_graph(side, side))


def random_pairs(graph: Any, count: int) -> list[Any]:
    rng, nodes = random.Random(2), list(graph)
    return [rng.sample(nodes, 2) for _ in range(count)]


def ranking(
    graph: Any, weight: str | None, k: int, pairs: Any, ours: Any = None
) -> Race:
    """NetworkX's function. One weight of each first path is then doubled, as by traffic."""
    pairs = random_pairs(graph, pairs) if isinstance(pairs, int) else pairs

    def run(function: Any) -> list[float]:
        found, loaded = [], []
        for source, target in pairs:
            paths = list(islice(function(graph, source, target, weight), k))
            edges = [graph[tail][head] for tail, head in pairwise(paths[-1])]
            found.append(sum(edge.get(weight, 1) for edge in edges))
            loaded.append(graph[source][paths[0][1]])
            loaded[-1]["weight"] *= 2
        for edge in loaded:
            edge["weight"] /= 2
        return found

    ours = ours or kpaths.shortest_simple_paths
    return Race(
        "NetworkX",
        len(pairs),
        partial(run, nx.shortest_simple_paths),
        partial(run, ours),
    )


def as_backend() -> Race:
    backend = partial(nx.shortest_simple_paths, backend="kpaths")
    return ranking(small_world(50), "weight", 3, 200, backend)


def near_ties() -> Race:
    """To order a tie takes a look at the type of every node."""
    corners = [((at, at), (at + 1, at + 1)) for at in range(100, 120)]
    return ranking(grid(300), None, 1, corners)


def built_network() -> Race:
    import netgraph_core

    graph = small_world(50).to_directed()
    tails, heads = map(list, zip(*graph.edges, strict=True))
    lengths = [round(length) for *_, length in graph.edges(data="weight")]
    peer = netgraph_core.Graph(len(graph), tails, heads, [1] * len(tails), lengths, 1)
    options = netgraph_core.KspOptions(4)
    network, pairs = (
        kpaths.Network.from_edges(tails, heads, lengths),
        random_pairs(graph, 1000),
    )
    return Race(
        "netgraph-core",
        len(pairs),
        lambda: [netgraph_core.ksp(peer, s, t, options)[-1][0] for s, t in pairs],
        lambda: [list(network.paths(s, t, k=4))[-1].length for s, t in pairs],
    )


def new_lengths() -> Race:
    import igraph

    graph = small_world(750)
    peer = igraph.Graph.from_networkx(graph)
    network, pairs = kpaths.Network.from_igraph(peer), random_pairs(graph, 100)
    draws = np.random.default_rng(3).uniform(1, 100, (len(pairs), peer.ecount()))

    def by_igraph(pair: list[int], lengths: Any) -> float:
        paths = peer.get_k_shortest_paths(*pair, 4, lengths.tolist(), output="epath")
        return float(lengths[paths[-1]].sum())

    def by_kpaths(pair: list[int], lengths: Any) -> float:
        return list(network.with_lengths(lengths).paths(pair[0], pair[1], k=4))[
            -1
        ].length

    return Race(
        "igraph",
        len(pairs),
        lambda: list(map(by_igraph, pairs, draws)),
        lambda: list(map(by_kpaths, pairs, draws)),
    )


def results(lengths_by: Callable[[Any, Any], Any]) -> Race:
    graph = small_world(750)
    network, pairs = kpaths.Network.from_networkx(graph), random_pairs(graph, 10_000)
    weights = np.array([graph.edges[link]["weight"] for link in network.links])
    search = partial(network.routes, pairs, k=4, threads=1, progress=False)
    routes = search()
    return Race(
        "its search",
        1,
        lambda: search().lengths.tolist(),
        lambda: lengths_by(routes, weights).tolist(),
    )


RACES: dict[str, Callable[[], Race]] = {
    "10 nodes, k = 1": lambda: ranking(small_world(10), "weight", 1, 1000),
    "50 nodes, k = 1": lambda: ranking(small_world(50), "weight", 1, 500),
    "50 nodes, k = 3": lambda: ranking(small_world(50), "weight", 3, 200),
    "50 nodes, k = 3, as the backend": as_backend,
    "5,000 nodes at random, k = 1": lambda: ranking(random_graph(), "weight", 1, 30),
    "5,000 nodes at random, k = 3": lambda: ranking(random_graph(), "weight", 3, 15),
    "5,000 nodes at random, by hops, k = 1": lambda: ranking(
        random_graph(), None, 1, 100
    ),
    "70 × 70 grid, k = 3": lambda: ranking(grid(70), "weight", 3, 6),
    "300 × 300 grid, two hops with a tie, k = 1": near_ties,
    "`paths` on 50 nodes, k = 4": built_network,
    "`with_lengths` and `paths` on 750 nodes, k = 4": new_lengths,
    "`to_pandas` of 40,000 paths": partial(
        results, lambda routes, _: routes.to_pandas()["length"]
    ),
    "`incidence` of the same": partial(
        results, lambda routes, weights: routes.incidence() @ weights
    ),
}


def best_seconds(race: Race) -> list[float]:
    """For one call of theirs, and one of ours."""
    best, began = [math.inf, math.inf], time.perf_counter()
    for _ in range(PASSES):
        found = []
        for side, work in enumerate((race.theirs, race.ours)):
            start = time.process_time()
            found.append(work())
            best[side] = min(best[side], time.process_time() - start)
        np.testing.assert_allclose(found[1], found[0], rtol=1e-9)
        if time.perf_counter() - began > MOST_SECONDS:
            break
    return [seconds / race.calls for seconds in best]


def main() -> None:
    print("| call | kpaths | beside | which takes |\n|---|--:|---|--:|")
    for name, prepare in RACES.items():
        try:
            race = prepare()
            theirs, ours = best_seconds(race)
        except ImportError as error:
            print(f"{name} is left out: {error}", file=sys.stderr)
            continue
        print(f"| {name} | {cells(ours, race.peer, theirs)} |", flush=True)


if __name__ == "__main__":
    main()
