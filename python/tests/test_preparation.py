"""Preparing a network changes no path, whoever does it and however it is interrupted."""

import multiprocessing
import pickle
import random
import signal
import sys
from concurrent.futures import ThreadPoolExecutor
from itertools import islice

import networkx as nx
import numpy as np
import pytest

from kpaths import Network

SIDE = 20
PAIRS = [(0, SIDE**2 - 1), (7, 250), (399, 31), (5, 5)]


@pytest.fixture(scope="module")
def roads():
    graph = nx.convert_node_labels_to_integers(nx.grid_2d_graph(SIDE, SIDE))
    rng = random.Random(1)
    for *_, edge in graph.edges(data=True):
        edge.update(weight=rng.randrange(1, 10**9), lanes=rng.randrange(10))
    return graph


def by_networkx(graph):
    rankings = (nx.shortest_simple_paths(graph, *pair, "weight") for pair in PAIRS)
    return [path for ranking in rankings for path in islice(ranking, 3)]


@pytest.fixture(scope="module")
def expected(roads):
    return by_networkx(roads)


def by_kpaths(network, **limits):
    return [path.nodes for path in network.routes(PAIRS, 3, **limits)]


@pytest.mark.parametrize("threads", [0, 1, 3])
def test_a_prepared_network_gives_the_same_paths(roads, expected, threads):
    network = Network.from_networkx(roads)
    pickled = pickle.dumps(network)
    assert network.prepare(threads=threads).prepare() is network
    assert by_kpaths(network, prepare="never") == expected
    assert pickle.dumps(network) == pickled


@pytest.mark.parametrize("prepare", ["auto", "always", "never", None])
def test_every_rule_gives_the_same_paths(roads, expected, prepare):
    assert by_kpaths(Network.from_networkx(roads), prepare=prepare) == expected
    paths = Network.from_networkx(roads).paths(*PAIRS[0], 3, prepare=prepare)
    assert [path.nodes for path in paths] == expected[:3]


@pytest.mark.parametrize("prepare", ["sometimes", "", True, False])
def test_an_unknown_rule_is_refused(roads, prepare):
    with pytest.raises(ValueError, match="^prepare: .* 'auto', 'always' or 'never'"):
        Network.from_networkx(roads).paths(0, 1, prepare=prepare)


def test_new_lengths_and_conditions_do_not_use_the_old_data(roads):
    network, changed = Network.from_networkx(roads).prepare(), roads.copy()
    for *_, edge in changed.edges(data=True):
        edge["weight"] = 10**9 - edge["weight"]
    lengths = [changed.edges[link]["weight"] for link in network.links]
    assert by_kpaths(network.with_lengths(lengths)) == by_networkx(changed)
    wide = nx.subgraph_view(roads, filter_edge=lambda *at: roads.edges[at]["lanes"] > 0)
    assert by_kpaths(network, where="lanes > 0", prepare="always") == by_networkx(wide)


@pytest.mark.parametrize("graph", [nx.Graph(), nx.empty_graph(3), nx.path_graph(2)])
def test_a_network_with_nothing_to_speed_up_can_be_prepared(graph):
    network = Network.from_networkx(graph)
    assert network.prepare() is network


def test_threads_can_prepare_and_search_at_once(roads, expected):
    network = Network.from_networkx(roads)
    with ThreadPoolExecutor(4) as pool:
        preparations = [pool.submit(network.prepare) for _ in range(2)]
        searches = [pool.submit(by_kpaths, network) for _ in range(6)]
    assert [preparation.result() for preparation in preparations] == [network] * 2
    assert [search.result() for search in searches] == [expected] * 6


@pytest.mark.skipif(sys.platform == "win32", reason="needs fork")
def test_preparing_works_after_a_fork(roads, expected):
    networks = Network.from_networkx(roads).prepare(), Network.from_networkx(roads)

    def check():
        for network in networks:
            assert by_kpaths(network.prepare(threads=2)) == expected

    child = multiprocessing.get_context("fork").Process(target=check)
    child.start()
    child.join(120)
    assert child.exitcode == 0


@pytest.mark.skipif(sys.platform == "win32", reason="needs timers")
def test_ctrl_c_stops_a_long_preparation():
    """A second interruption shows that the first call did not run to its end."""
    nodes = np.arange(700 * 700).reshape(700, 700)
    sources = np.concatenate([nodes[:-1].ravel(), nodes[:, :-1].ravel()])
    targets = np.concatenate([nodes[1:].ravel(), nodes[:, 1:].ravel()])
    lengths = np.random.default_rng(1).integers(1, 1000, len(sources))
    network = Network.from_edges(sources, targets, lengths, directed=False)
    nearby = list(network.paths(0, 1, 3))
    handler = signal.signal(signal.SIGALRM, signal.default_int_handler)
    try:
        for _ in range(2):
            with pytest.raises(KeyboardInterrupt):
                signal.setitimer(signal.ITIMER_REAL, 0.01)
                network.prepare(threads=1)
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, handler)
    assert list(network.paths(0, 1, 3, prepare="never")) == nearby
