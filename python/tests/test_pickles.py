"""Each stored file was written by the version of the format in its name, and never changes."""

import copy
import pickle
from pathlib import Path

import networkx as nx
import pytest

from kpaths import Network, Routes

HERE = Path(__file__).parent


def stored(name):
    return pickle.loads((HERE / f"{name}.pickle").read_bytes())


def again(value):
    return pickle.loads(pickle.dumps(value))


def test_networks_of_the_first_format_open():
    for first in stored("networks-v1"):
        for network in (first, again(first)):
            paths = list(network.paths(1, 3, sums="toll"))
            assert [(path.length, path.nodes, path.sums["toll"]) for path in paths] == [
                (2.5, [1, 2, 3], 8),
                (5, [1, 3], 0.5),
            ]


@pytest.mark.parametrize("version", [1, 2])
@pytest.mark.parametrize("way_in", ["file", "attribute", "function", "edges", "frame"])
def test_networks_and_results_open_whole(version, way_in):
    first = stored(f"results-v{version}")["results"][way_in]
    for kept in (first, again(first), copy.deepcopy(first)):
        network, routes, paths = kept["network"], kept["routes"], kept["paths"]
        assert (list(network.nodes), list(network.links)) == (
            kept["nodes"],
            kept["links"],
        )
        assert [path.length for path in paths[:3]] == [2.5, 5, 1]
        assert list(routes) == paths
        assert list(network.routes([(1, 3), (2, 3)], sums="toll")) == paths
        assert routes.to_pandas()["links"].tolist() == [path.links for path in paths]
        assert routes.incidence().sum() == sum(len(path.links) for path in paths)
        assert (routes.pairs[1], routes.faults[0][0]) == ((1, 9), (1, 9))
        assert next(network.with_lengths("toll").paths(1, 3)).length == 0.5


@pytest.mark.filterwarnings("ignore:Note. conversions")
def test_a_graph_with_the_first_formats_cache_opens():
    graph = stored("results-v1")["graph"]
    graph[0][1]["weight"] = None
    graph._adj[0][2] = graph._adj[2][0] = {}
    assert list(nx.shortest_simple_paths(graph, 0, 2, "weight", backend="kpaths")) == [
        [0, 2]
    ]


def test_new_lengths_are_pickled_whole():
    lengths = [1e-200, 1 / 3, 1e200, float("inf")]
    network = again(Network.from_edges("aaaa", "bbbb").with_lengths(lengths))
    assert [path.length for path in network.paths("a", "b")] == lengths[:3]
    assert len(list(network.with_lengths([1] * 4).paths("a", "b"))) == 4


def test_damaged_bytes_and_later_formats_are_errors():
    version, whole, *rest = Network.load(
        HERE.parents[1] / "samples/harbour.csv"
    ).__getstate__()
    for length in range(len(whole)):
        with pytest.raises(ValueError, match="damaged"):
            Network.__new__(Network).__setstate__((version, whole[:length], *rest))
    for kind in (Network, Routes):
        with pytest.raises(ValueError, match="newer kpaths"):
            kind.__new__(kind).__setstate__((version + 1, {}))
