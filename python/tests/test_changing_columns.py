"""Columns that change between searches, by `with_columns` or by edits to a graph."""

import pickle
import random
from pathlib import Path

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
import rustworkx as rx

from kpaths import Network

VALLEY = Path(__file__).parents[2] / "samples/valley.csv"
pytestmark = pytest.mark.filterwarnings("error")


def lengths(network, **limits):
    return [path.length for path in network.paths(0, 1, **limits)]


def test_a_simulation_books_what_networkx_would():
    rng = random.Random(1)
    graph = nx.gnm_random_graph(12, 30, seed=1)
    for _, _, link in graph.edges(data=True):
        link.update(weight=rng.randrange(1, 10**6), free=10)
    network, refused = Network.from_networkx(graph), 0
    for _ in range(80):
        ends, size = rng.sample(range(12), 2), rng.randint(1, 5)
        network = network.with_columns(free=nx.get_edge_attributes(graph, "free"))
        path = next(network.paths(*ends, where=f"free >= {size}"), None)
        full = [(u, v) for u, v, free in graph.edges(data="free") if free < size]
        roomy = nx.restricted_view(graph, [], full)
        if not nx.has_path(roomy, *ends):
            assert path is None
            refused += 1
            continue
        assert path.nodes == nx.shortest_path(roomy, *ends, "weight")
        for link in path.links:
            graph.edges[link]["free"] -= size
    assert 0 < refused < 80


@pytest.mark.parametrize(
    "container",
    [
        list,
        iter,
        np.array,
        pd.Series,
        pl.Series,
        pa.array,
        lambda v: dict(enumerate(v)),
    ],
)
def test_columns_come_in_any_container_and_leave_the_old_network_alone(container):
    old = Network.from_edges(
        [0, 0], [1, 1], [3, 4], columns={"free": [9, 9], "toll": [1, 2]}
    )
    new = old.with_columns(free=container([0, 9]), self=container([7, 8]))
    assert lengths(old, where="free > 5") == [3, 4]
    (path,) = new.paths(0, 1, where="free > 5", sums=["toll", "self"])
    assert (path.length, path.sums) == (4, {"toll": 2, "self": 8})


def test_replacing_the_column_of_lengths_keeps_the_lengths():
    network = Network.load(VALLEY, weight="km").with_columns(km=[1] * 9)
    assert next(network.paths("Alder", "Fir")).length == 22
    assert next(network.with_lengths("km").paths("Alder", "Fir")).length == 2


@pytest.mark.parametrize(
    ("values", "error", "message"),
    [
        ([1], ValueError, "'free' must have one value for each of the 2 links"),
        ({0: 1}, ValueError, "link 1 has no value"),
        ("ab", TypeError, "'free' must be a sequence"),
        (5, TypeError, "'free' must be a sequence"),
        ({1, 2}, TypeError, "'free' must be a sequence"),
        (np.ones((2, 1)), TypeError, "'free' must be a sequence"),
    ],
)
def test_what_is_no_column_is_refused(values, error, message):
    with pytest.raises(error, match=message):
        Network.from_edges([0, 0], [1, 1]).with_columns(free=values)


def test_a_series_in_another_order_gives_a_warning():
    with pytest.warns(UserWarning, match="another order") as caught:
        Network.from_edges([0, 0], [1, 1]).with_columns(free=pd.Series([1, 2])[::-1])
    assert caught[0].filename == __file__


LINKS = [{"km": 3, "free": 9, "toll": 1}, {"km": 4, "free": 9, "toll": 2}]


def of_networkx():
    graph = nx.MultiGraph([(0, 1, link) for link in LINKS])
    return Network.from_networkx(graph, "km"), graph[0][1][0].update, graph.clear_edges


def of_igraph():
    graph = igraph.Graph(2)
    for link in LINKS:
        graph.add_edge(0, 1, **link)
    network = Network.from_igraph(graph, "km")
    return network, graph.es[0].update_attributes, lambda: graph.delete_edges(0)


def of_rustworkx():
    graph = rx.PyGraph()
    graph.extend_from_weighted_edge_list([(0, 1, dict(link)) for link in LINKS])
    return (
        Network.from_rustworkx(graph, lambda link: link["km"]),
        lambda **new: graph.update_edge_by_index(0, {**LINKS[0], **new}),
        lambda: graph.remove_edge_from_index(0),
    )


@pytest.mark.parametrize("make", [of_networkx, of_igraph, of_rustworkx])
def test_lengths_by_a_name_refresh_every_attribute_read_so_far(make):
    network, edit, _ = make()
    assert lengths(network, where="free >= 5") == [3, 4]
    edit(km=2, free=0, toll=7)
    assert lengths(network, where="free >= 5") == [3, 4]
    assert lengths(network, where="toll < 5") == [4]
    assert lengths(network.with_lengths("km")) == [2, 4]
    assert lengths(network.with_lengths("km"), where="free >= 5") == [4]


@pytest.mark.parametrize("make", [of_networkx, of_igraph, of_rustworkx])
def test_a_given_column_hides_the_attribute_for_good(make):
    given = make()[0].with_columns(free=[1, 6])
    for network in (given, pickle.loads(pickle.dumps(given))):
        assert lengths(network.with_lengths("km"), where="free >= 5") == [4]
        assert lengths(network.with_lengths("free")) == [1, 6]


@pytest.mark.parametrize("make", [of_igraph, of_rustworkx])
def test_attributes_are_not_read_from_renumbered_edges(make):
    network, _, remove_first = make()
    remove_first()
    with pytest.warns(UserWarning, match="edges were removed") as by_lengths:
        assert lengths(network.with_lengths("toll")) == [1, 2]
    with pytest.warns(UserWarning, match="edges were removed") as by_limit:
        assert lengths(network, where="toll = 1") == [3]
    assert by_lengths[0].filename == by_limit[0].filename == __file__


def test_an_edge_that_was_removed_and_added_again_is_read_again():
    graph = nx.DiGraph([("a", "b", {"weight": 1, "free": 9})])
    network = Network.from_networkx(graph)
    assert len(list(network.paths("a", "b", where="free >= 5"))) == 1
    graph.remove_edge("a", "b")
    graph.add_edge("a", "b", weight=1, free=0)
    assert list(network.with_lengths("weight").paths("a", "b", where="free >= 5")) == []


def test_a_float32_passes_a_condition_that_was_formatted_from_it():
    for value in np.random.default_rng(1).random(100, np.float32):
        free = np.array([value, np.nextafter(value, np.float32(0))])
        frame = pd.DataFrame({"source": "a", "target": "b", "km": 1, "free": free})
        network = Network.from_pandas(frame, weight="km")
        for text in (f"{value}", f"{value!s}"):
            where = f"free >= {text}"
            filtered = Network.from_pandas(frame, weight="km", where=where)
            assert [path.links for path in filtered.paths("a", "b")] == [[0]]
            for kept in (network, pickle.loads(pickle.dumps(network))):
                paths = kept.paths("a", "b", where=where)
                assert [path.links for path in paths] == [[0]]
    doubles = Network.from_edges("a", "b", columns={"free": [0.1]})
    assert list(doubles.paths("a", "b", where="free >= 0.10000000149011612")) == []
