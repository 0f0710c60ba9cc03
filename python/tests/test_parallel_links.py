"""Links that are listed more than once."""

import pickle
import random

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import rustworkx

from kpaths import Network

pytestmark = pytest.mark.filterwarnings("error")

BOTH_WAYS = [(0, 1, 1), (1, 0, 1), (1, 2, 1), (2, 1, 1), (0, 2, 5), (2, 0, 5)]
REPEATED = [(0, 1, 1), (1, 2, 1), (0, 2, 5), (0, 1, 1), (1, 2, 1)]


def frame(rows):
    return pd.DataFrame(rows, columns=["source", "target", "weight"])


def by_file(rows, folder, **options):
    frame(rows).to_csv(folder / "links.csv", index=False)
    return Network.load(folder / "links.csv", **options)


def by_networkx(rows, _, **options):
    graph = nx.MultiDiGraph()
    graph.add_weighted_edges_from(rows)
    return Network.from_networkx(graph, **options)


def by_igraph(rows, _, **options):
    weights = {"weight": [row[2] for row in rows]}
    graph = igraph.Graph([row[:2] for row in rows], directed=True, edge_attrs=weights)
    return Network.from_igraph(graph, **options)


def by_rustworkx(rows, _, **options):
    graph = rustworkx.PyDiGraph()
    graph.extend_from_weighted_edge_list(rows)
    return Network.from_rustworkx(graph, int, **options)


def by_edges(rows, _, **options):
    return Network.from_edges(*zip(*rows, strict=True), **options)


def by_frame(rows, _, **options):
    return Network.from_pandas(frame(rows), **options)


WAYS_IN = [by_file, by_networkx, by_igraph, by_rustworkx, by_edges, by_frame]


def lengths(network, **limits):
    return [path.length for path in network.paths(0, 2, **limits)]


@pytest.mark.parametrize("way_in", WAYS_IN)
def test_repeats_are_warned_of_once_or_merged(way_in, tmp_path):
    assert lengths(way_in(REPEATED, tmp_path, merge_parallel=True)) == [2, 5]
    for search in (lengths, lambda network: network.routes([(0, 2)])):
        network = way_in(REPEATED, tmp_path)
        assert lengths(network, k=1) == [2]
        with pytest.warns(UserWarning, match="exactly.*merge_parallel=True") as caught:
            search(network)
        assert [warning.filename for warning in caught] == [__file__]
        assert lengths(network.with_lengths([1] * 5)) == [1, 2, 2, 2, 2]


def test_links_that_differ_in_anything_are_no_repeats():
    graph = nx.MultiDiGraph([(0, 2, {"line": "red"}), (0, 2, {"line": "blue"})])
    for network in (
        Network.from_networkx(graph),
        Network.from_edges([0, 0], [2, 2], columns={"line": ["red", "blue"]}),
        Network.from_edges([0, 0], [2, 2]).with_columns(line=["red", "blue"]),
    ):
        assert lengths(network) == [1, 1]
    assert lengths(Network.from_edges([0, 0], [2, 2]).with_lengths([1, 2])) == [1, 2]


@pytest.mark.parametrize(
    ("way_in", "two_way"),
    [
        (by_file, {"undirected": True}),
        (by_frame, {"two_way": "weight > 0"}),
        (by_edges, {"directed": False}),
    ],
)
def test_rows_listed_both_ways_are_warned_of_or_merged(way_in, two_way, tmp_path):
    with pytest.warns(UserWarning, match="6 of 6 two-way rows.*merge_parallel=True"):
        doubled = way_in(BOTH_WAYS, tmp_path, **two_way)
    assert lengths(doubled, k=2, disjoint="links") == [2, 2]
    merged = way_in(BOTH_WAYS, tmp_path, merge_parallel=True, **two_way)
    for network in (merged, pickle.loads(pickle.dumps(merged))):
        assert lengths(network, k=2, disjoint="links") == [2, 5]


def test_a_matrix_has_both_directions_as_one_link_if_merged():
    matrix = np.array([[0, 1, 1], [1, 0, 1], [1, 1, 0]])
    assert lengths(Network.from_scipy(matrix), avoid_links=[(2, 0)]) == [1, 2]
    merged = Network.from_scipy(matrix, merge_parallel=True)
    assert lengths(merged, avoid_links=[(2, 0)]) == [2]


def test_merged_multigraphs_rank_as_networkx_ranks_their_lightest_edges():
    rng = random.Random(1)
    for _ in range(100):
        graph = rng.choice([nx.MultiGraph, nx.MultiDiGraph])([(0, 1), (1, 2)])
        graph.add_edges_from((rng.randrange(6), rng.randrange(6)) for _ in range(20))
        network = Network.from_networkx(graph, merge_parallel=True)
        weights = {link: rng.randrange(1, 9) for link in network.links}
        simple = nx.DiGraph() if graph.is_directed() else nx.Graph()
        for link in sorted(weights, key=weights.get, reverse=True):
            simple.add_edge(*link[:2], weight=weights[link])
        expected = sorted(
            (nx.path_weight(simple, nodes, "weight"), nodes)
            for nodes in nx.all_simple_paths(simple, 0, 2)
        )
        paths = list(network.with_lengths(weights).paths(0, 2))
        assert [(path.length, path.nodes) for path in paths] == expected
        assert all(sum(map(weights.get, path.links)) == path.length for path in paths)
