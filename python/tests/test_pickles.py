"""Each stored file was written by the version of the format in its name, and never changes."""

import copy
import pickle
import pickletools
from itertools import pairwise
from pathlib import Path

import networkx as nx
import pytest

from kpaths import Network, Routes

HERE = Path(__file__).parent


def stored(name):
    return pickle.loads((HERE / "stored" / f"{name}.pickle").read_bytes())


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


@pytest.mark.parametrize("version", [1, 2, 3])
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


def flipped(data):
    for bit in range(8 * len(data)):
        damaged = bytearray(data)
        damaged[bit // 8] ^= 1 << bit % 8
        yield bytes(damaged)


def answers(kept):
    if isinstance(kept, Routes):
        return list(kept), kept.pairs
    return list(kept.nodes), list(kept.paths("gate", "quay", sums="toll"))


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("way_in", ["file", "graph", "edges", "routes"])
def test_a_flipped_bit_in_any_value_never_gives_other_answers(way_in, tmp_path):
    rows = [("gate", "mill", 0.5, 3), ("mill", "quay", 2, 5), ("gate", "quay", 5, 1)]
    sources, targets, lengths, tolls = zip(*rows, strict=True)
    kept = Network.from_edges(sources, targets, lengths, columns={"toll": tolls})
    if way_in == "file":
        lines = ["from,to,km,toll", *(",".join(map(str, row)) for row in rows)]
        (file := tmp_path / "links.csv").write_text("\n".join(lines))
        kept = Network.load(file)
    elif way_in == "graph":
        edges = [(u, v, {"weight": km, "toll": toll}) for u, v, km, toll in rows]
        kept = Network.from_networkx(nx.DiGraph(edges))
    elif way_in == "routes":
        kept = kept.routes([("gate", "quay")], sums="toll")
    data, refused = pickle.dumps(kept, protocol=5), 0
    # A damaged instruction or NumPy type can crash pickle itself, so those stay whole.
    kinds = bytes | bytearray if way_in == "routes" else str | bytes
    instructions = list(pickletools.genops(data))
    for (_, value, start), (_, _, end) in pairwise(instructions):
        is_text = isinstance(value, kinds)
        size = len(value) if is_text else end - start - 1
        is_number = way_in != "routes" and data[start] in b"KMJG"
        if not (is_text or is_number):
            continue
        for damage in flipped(data[end - size : end]):
            try:
                loaded = pickle.loads(data[: end - size] + damage + data[end:])
            except Exception:  # noqa: BLE001
                refused += 1
            else:
                assert answers(loaded) == answers(kept)
    assert refused > 1000


class Agent:
    pass


def test_a_network_that_its_own_attributes_refer_to_opens():
    graph = nx.DiGraph([(0, 1, {"weight": 2, "owner": Agent()})])
    graph[0][1]["owner"].network = Network.from_networkx(graph)
    network = copy.deepcopy(graph)[0][1]["owner"].network
    assert next(network.paths(0, 1, sums="weight")).sums == {"weight": 2}
