"""Disjoint sets, penalties, shuffled ties, probabilities and lines."""

import math
import pickle
import random
from itertools import chain

import networkx as nx
import osmnx as ox
import pandas as pd
import pytest
import scipy.sparse
from shapely import LineString

from kpaths import Network


def again(value):
    return pickle.loads(pickle.dumps(value))


def least_flow(graph, source, target, kind, k):
    """NetworkX's count and cost, with each node as an arc of its own."""
    flow = nx.DiGraph()
    for node in graph:
        is_shared = kind == "links" or node in (source, target)
        flow.add_edge((node, 0), (node, 1), capacity=k if is_shared else 1)
    for tail, head, length in graph.to_directed().edges(data="weight"):
        flow.add_edge((tail, 1), (head, 0), capacity=1, weight=length)
    units = nx.max_flow_min_cost(flow, (source, 0), (target, 1))
    return units[source, 0][source, 1], nx.cost_of_flow(flow, units)


@pytest.mark.parametrize("kind", ["links", "nodes"])
@pytest.mark.parametrize("seed", range(12))
def test_disjoint_sets_cost_what_the_least_flow_does(kind, seed):
    rng = random.Random(seed)
    graph = [
        nx.gnm_random_graph(150, 900, seed=seed, directed=True),
        nx.connected_watts_strogatz_graph(150, 6, 0.05, seed=seed),
        nx.convert_node_labels_to_integers(nx.grid_2d_graph(10, 15)),
    ][seed % 3]
    for _, _, edge in graph.edges(data=True):
        edge["weight"] = rng.randint(0, [2, 100][seed % 2])
    pairs, k = [rng.sample(range(150), 2) for _ in range(12)], rng.randint(2, 6)
    routes = Network.from_networkx(graph).routes(pairs, k, disjoint=kind)
    for at, (source, target) in enumerate(pairs):
        paths = [routes[index] for index in (routes.pair_positions == at).nonzero()[0]]
        total = sum(path.length for path in paths)
        assert (len(paths), total) == least_flow(graph, source, target, kind, k)
        unshared = [*chain(*(path.links for path in paths))]
        if kind == "nodes":
            unshared += chain(*(path.nodes[1:-1] for path in paths))
        assert len(set(unshared)) == len(unshared)
        assert all(nx.is_simple_path(graph, path.nodes) for path in paths)


@pytest.mark.filterwarnings("ignore:.*repeats link")
def test_keywords_are_the_programs_options():
    network = Network.from_edges("abba", "bccc", [10, 1, 1, 12])
    links = lambda **limits: [p.links for p in network.paths("a", "c", **limits)]
    assert links(k=2, penalty=1.2) == [[0, 1], [3]]
    assert links(disjoint="links") == [[0, 1], [3]]
    assert {links(k=1, shuffle_ties=seed)[0][1] for seed in range(20)} == {1, 2}
    for seed in (False, None):
        assert [
            p.links
            for p in Network.from_edges("a" * 9, "b" * 9).paths(
                "a", "b", shuffle_ties=seed
            )
        ] == [[link] for link in range(9)]
    many = Network.from_edges("a" * 12, "b" * 12)
    assert len(many.routes([("a", "b")], k=None, max_length=1)) == 12
    for limits, reason in [
        ({"disjoint": True}, "expected 'links' or 'nodes'"),
        ({"disjoint": "nodes", "max_hops": 3}, "disjoint= with max_hops=:"),
        ({"penalty": 1.1}, "needs a k"),
    ]:
        with pytest.raises(ValueError, match=reason):
            links(**limits)


def test_every_way_in_takes_probabilities(tmp_path):
    frame = pd.DataFrame(
        {"source": [0, 1, 0, 2], "target": [1, 2, 2, 0], "p": [0.9, 0.8, 0.7, 0]}
    )
    frame.to_csv(tmp_path / "links.csv")
    graph = nx.from_pandas_edgelist(frame, edge_attr="p", create_using=nx.DiGraph)
    matrix = scipy.sparse.csr_array((frame.p, (frame.source, frame.target)))
    for network in [
        Network.load(tmp_path / "links.csv", probabilities=True),
        Network.from_pandas(frame, probabilities=True),
        Network.from_networkx(graph, "p", probabilities=True),
        Network.from_edges(frame.source, frame.target, frame.p, probabilities=True),
        Network.from_scipy(matrix, probabilities=True),
    ]:
        paths = list(again(network).paths(0, 2))
        assert [path.probability for path in paths] == [0.72, 0.7]
        assert paths[0].length == pytest.approx(-math.log(0.72), rel=1e-12)
        routes = again(network.routes([(0, 2), (2, 0)]))
        assert list(routes) == again(paths)
        assert routes.to_pandas()["probability"].tolist() == [0.72, 0.7]
        assert next(network.with_lengths([0.5] * 4).paths(2, 1)).probability == 0.25
    with pytest.raises(ValueError, match="link 1: found 2.0, expected a probability"):
        Network.from_edges("ab", "bc", [1, 2], probabilities=True)


def test_an_undirected_matrix_keeps_the_likelier_way():
    matrix = scipy.sparse.csr_array([[0, 0.2, math.inf], [0.9, 0, 0], [0.5, 0, 0]])
    network = Network.from_scipy(matrix, directed=False, probabilities=True)
    assert network.routes([(0, 1), (0, 2)]).probabilities.tolist() == [0.9, 0.5]


def streets(kind):
    graph = kind(crs="epsg:4326")
    for node, (x, y) in enumerate([(0, 0), (2, 0), (3, 0)]):
        graph.add_node(node, x=x, y=y)
    graph.add_edge(0, 1, length=3, geometry=LineString([(0, 0), (1, 1), (2, 0)]))
    graph.add_edge(0, 1, length=4)
    graph.add_edge(1, 2, length=1)
    return graph


def lines(frame):
    return [list(line.coords) for line in frame.geometry]


CURVED, STRAIGHT = [(0, 0), (1, 1), (2, 0), (3, 0)], [(0, 0), (2, 0), (3, 0)]


def test_lines_follow_each_links_geometry_either_way():
    network = again(Network.from_networkx(streets(nx.MultiGraph), "length"))
    routes = network.with_lengths("length").routes([(0, 2), (2, 0), (2, 2)])
    for frame in (routes.to_geopandas(), again(routes).to_geopandas()):
        assert lines(frame) == [
            CURVED,
            STRAIGHT,
            CURVED[::-1],
            STRAIGHT[::-1],
            [(3, 0)] * 2,
        ]
        assert frame.crs == "epsg:4326" and frame["length"].tolist() == [4, 5, 4, 5, 0]
    assert len(network.routes([]).to_geopandas()) == 0


def test_coordinates_add_to_what_a_graph_has():
    graph = streets(nx.MultiGraph)
    graph.nodes[0].clear()
    routes = Network.from_networkx(graph, "length").routes([(0, 2)])
    assert lines(routes.to_geopandas({0: (0, 0)}, crs=4326)) == [CURVED, STRAIGHT]
    with pytest.raises(ValueError, match="use to_crs"):
        routes.to_geopandas({0: (0, 0)}, crs=3857)


def test_lines_from_frames_and_files(tmp_path):
    graph = streets(nx.MultiDiGraph)
    nodes, edges = ox.graph_to_gdfs(graph)
    routes = Network.from_pandas(edges, "u", "v", "length").routes([(0, 2)])
    assert lines(routes.to_geopandas()) == [CURVED, STRAIGHT]
    frame = routes.to_geopandas(
        {node: (row.x, row.y) for node, row in nodes.iterrows()}
    )
    assert lines(frame) == [CURVED, STRAIGHT] and frame.crs == "epsg:4326"

    ox.save_graphml(graph, tmp_path / "streets.graphml")
    routes = again(Network.load(tmp_path / "streets.graphml")).routes([(0, 2)], k=1)
    frame = again(routes).to_geopandas(crs=4326)
    assert lines(frame) == [STRAIGHT] and frame.crs == "epsg:4326"
