"""The NetworkX stand-in and the backend, which read a graph as they need it."""

import math
import pickle
import random
import signal
import sys
from fractions import Fraction
from functools import partial
from itertools import islice

import networkx as nx
import numpy as np
import pytest

import kpaths

BACKEND = partial(nx.shortest_simple_paths, backend="kpaths")
both = pytest.mark.parametrize(
    "search", [kpaths.shortest_simple_paths, BACKEND], ids=["function", "backend"]
)
pytestmark = pytest.mark.filterwarnings("error")


def weighted(seed, size=300, weights=range(1, 6)):
    rng = random.Random(seed)
    graph = nx.gnm_random_graph(size, 3 * size, seed, directed=seed % 2 == 0)
    nx.add_path(graph, [0, *rng.sample(range(2, size), 5), 1])
    for *_, data in graph.edges(data=True):
        data["weight"] = rng.choice(weights)
    return graph


def lengths(graph, paths):
    return [nx.path_weight(graph, path, "weight") for path in paths]


def triangle(direct, first=1, second=1):
    graph = nx.DiGraph()
    graph.add_weighted_edges_from([(0, 2, direct), (0, 1, first), (1, 2, second)])
    return graph


LABELS = {
    "integers": lambda node: node * 7919 % 1009,
    "negative": lambda node: -node,
    "huge": lambda node: node * 2**61,
    "strings": str,
    "tuples": lambda node: (node % 7, str(node)),
    "ragged": lambda node: (node,) * (1 + node % 3),
    "numpy": np.int64,
    "one stray": lambda node: "x" if node == 299 else 1000 - node,
    "numpy beside tuples": lambda node: (node, 1) if node % 2 else np.int64(-node),
}


@both
@pytest.mark.parametrize("labels", LABELS)
@pytest.mark.parametrize("seed", range(4))
def test_the_order_is_that_of_the_whole_network(search, labels, seed):
    label = LABELS[labels]
    graph = nx.relabel_nodes(weighted(seed), label)
    ends = label(0), label(1)
    for weight in ("weight", None):
        whole = kpaths.Network.from_networkx(graph, weight).paths(*ends, k=40)
        found = islice(search(graph, *ends, weight), 40)
        assert repr(list(found)) == repr([path.nodes for path in whole])


@both
@pytest.mark.parametrize("seed", range(10))
def test_lengths_are_networkxs_on_graphs_and_views(search, seed):
    graph = weighted(
        seed, weights=[0, 1, 0.1, 1 / 3, 2.5, 1e-12, 1e15, None, np.float64(0.7)]
    )
    nx.add_path(graph, [0, "direct", 1], weight=1e300)
    hidden = nx.restricted_view(graph, range(50, 90), list(graph.edges)[5:200:3])
    for view in (graph, hidden, graph.to_undirected(as_view=True)):
        ours, theirs = (
            islice(f(view, 0, 1, "weight"), 8)
            for f in (search, nx.shortest_simple_paths)
        )
        assert lengths(view, ours) == pytest.approx(
            lengths(view, theirs), rel=1e-9, abs=0
        )


@both
def test_every_call_sees_the_graph_as_it_is(search):
    graph = triangle(1)
    view = graph.subgraph([0, 1, 2])
    assert [next(search(seen, 0, 2, "weight")) for seen in (graph, view)] == [
        [0, 2]
    ] * 2
    graph[0][2]["weight"] = 50
    assert next(search(graph, 0, 2, "weight")) == [0, 1, 2]
    graph.remove_edge(0, 1)
    assert list(search(view, 0, 2, "weight")) == [[0, 2]]
    assert b"kpaths" not in pickle.dumps(graph)


@both
def test_only_the_needed_part_is_read(search):
    graph, read = nx.grid_2d_graph(60, 60), []
    graph.add_edge("far", "away")

    def weight(tail, head, _):
        read.append(tail)
        return 1 + abs(tail[0] - head[0])

    assert len(list(islice(search(graph, (30, 30), (32, 31), weight), 3))) == 3
    assert len(read) < 500


@both
def test_a_class_that_computes_its_edges_is_asked_for_them(search):
    class Complement(nx.Graph):
        def neighbors(self, node):
            return iter(set(self) - set(self._adj[node]) - {node})

        def get_edge_data(self, *_):
            return {}

    assert list(search(Complement([(0, 1), (1, 2), (2, 3)]), 0, 1, "weight")) == [
        [0, 3, 1]
    ]


@both
@pytest.mark.parametrize(
    "weights", [range(1, 6), [1, 2, math.inf], [1, 2, Fraction(1, 3)]]
)
@pytest.mark.parametrize("seed", range(6))
def test_edits_under_way_neither_crash_nor_repeat(search, weights, seed):
    rng, graph = random.Random(seed), weighted(seed, 60, weights)
    nx.add_path(graph, [0, -1, 1], weight=3)
    given = []
    for path in islice(search(graph, 0, 1, "weight"), 40):
        given.append(tuple(path))
        graph.remove_nodes_from(
            rng.sample(path[1:-1], min(len(path) - 2, rng.randrange(2)))
        )
        for tail, head in list(graph.edges)[rng.randrange(50) :: 50]:
            graph[tail][head]["weight"] = rng.choice([None, 1, 9])
        graph.add_edge(rng.randrange(60), object(), weight=1)
        if len(given) == 30:
            graph.clear()
        path.clear()
    assert len(given) == len(set(given)) > 0


@both
def test_a_weight_function_may_edit_the_graph(search):
    graph = nx.complete_graph(5)

    def weight(tail, head, _):
        graph.add_edge(tail, object())
        return 1 if {tail, head} <= set(range(5)) else None

    assert len(list(search(graph, 0, 1, weight))) == 16


@both
@pytest.mark.parametrize("big", [2**53, sys.maxsize, 2**64, 10**30])
def test_integers_of_any_size_are_exact(search, big):
    assert list(search(triangle(2 * big + 1, big, big), 0, 2, "weight")) == [
        [0, 1, 2],
        [0, 2],
    ]
    assert list(search(triangle(2 * big - 1, big, big), 0, 2, "weight")) == [
        [0, 2],
        [0, 1, 2],
    ]
    assert list(search(triangle(4 * big, big, 0.5), 0, 2, "weight")) == [
        [0, 1, 2],
        [0, 2],
    ]


@pytest.mark.parametrize("weight", ["weight", lambda tail, head, edge: edge["weight"]])
def test_infinity_is_open_to_the_backend_alone(weight):
    graph = triangle(math.inf)
    assert list(BACKEND(graph, 0, 2, weight)) == [[0, 1, 2], [0, 2]]
    assert list(kpaths.shortest_simple_paths(graph, 0, 2, weight)) == [[0, 1, 2]]
    graph.remove_node(1)
    assert list(BACKEND(graph, 0, 2, weight)) == [[0, 2]]
    with pytest.raises(nx.NetworkXNoPath):
        next(kpaths.shortest_simple_paths(graph, 0, 2, weight))


def test_the_backend_leaves_to_networkx_what_is_not_exact(monkeypatch):
    third = Fraction(1, 3)
    graphs = [triangle(2 * third - third**99, third, third), triangle(5, 3, -1)]
    expected = [
        list(nx.shortest_simple_paths(graph, 0, 2, "weight")) for graph in graphs
    ]
    monkeypatch.setattr(nx.config.backend_priority, "algos", ["kpaths"])
    assert [
        list(nx.shortest_simple_paths(graph, 0, 2, "weight")) for graph in graphs
    ] == expected
    assert next(
        nx.shortest_simple_paths(nx.DiGraph([(0, 2), (0, 1), (1, 3), (2, 3)]), 0, 3)
    ) == [0, 1, 3]
    with pytest.raises(TypeError):
        list(nx.shortest_simple_paths(triangle("5"), 0, 2, "weight"))


@pytest.mark.parametrize("bad", [-1, -(10**30), math.nan, "5"])
def test_the_stand_in_names_a_bad_edge(bad):
    with pytest.raises(ValueError, match="edge from 0 to 2"):
        list(kpaths.shortest_simple_paths(triangle(bad), 0, 2, "weight"))


@both
@pytest.mark.skipif(sys.platform == "win32", reason="needs timers")
def test_a_signal_stops_an_endless_reading(search):
    class Endless(nx.Graph):
        def neighbors(self, node):
            return iter([node + 2])

        def __contains__(self, node):
            return True

    handler = signal.signal(signal.SIGALRM, signal.default_int_handler)
    with pytest.raises(KeyboardInterrupt):
        signal.setitimer(signal.ITIMER_REAL, 0.05)
        next(search(Endless(), 0, 1))
    signal.signal(signal.SIGALRM, handler)
