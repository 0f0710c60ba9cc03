"""`Network.to_pandas`, and the way back by `from_pandas`."""

import itertools
import math
import pickle
from pathlib import Path

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import rustworkx as rx

from kpaths import Network

HERE = Path(__file__).parent
INF = math.inf
pytestmark = pytest.mark.filterwarnings("error")


def load(tmp_path, text, **options):
    (tmp_path / "in").write_text(text, encoding="utf-8")
    return Network.load(tmp_path / "in", **options)


def check_round_trip(network, **options):
    frame = network.to_pandas()
    assert frame.index.tolist() == list(network.links)
    assert frame.equals(pickle.loads(pickle.dumps(network)).to_pandas())
    again = Network.from_pandas(frame, **options)
    pairs = list(itertools.permutations(again.nodes, 2))
    expected = list(network.routes(pairs, 20))
    assert expected
    assert list(again.routes(pairs, 20)) == expected


def test_a_frame_has_each_links_nodes_length_and_columns(tmp_path):
    text = (
        "id,from,to,km,length,zip,lanes,lit,oneway\n"
        "p,a,b,1.5,7,01,2,true,no\n"
        "q,b,c,inf,8,02,,false,yes\n"
        "r,c,a,3,9,03,1,TRUE,-1\n"
    )
    frame = load(tmp_path, text, weight="km", link_id="id").to_pandas()
    expected = {
        "source": ["a", "b", "c"],
        "target": ["b", "c", "a"],
        "length": [1.5, INF, INF],
        "reverse_length": [1.5, INF, 3],
        "directed": [False, True, False],
        "id": ["p", "q", "r"],
        "km": [1.5, INF, 3],
        "original_length": [7, 8, 9],
        "zip": ["01", "02", "03"],
        "lanes": [2, None, 1],
        "lit": [True, False, True],
        "oneway": ["no", "yes", "-1"],
    }
    pd.testing.assert_frame_equal(frame, pd.DataFrame(expected, ["p", "q", "r"]))


def test_a_plain_frame_comes_back_as_it_was():
    frame = pd.DataFrame({"a": [1, 2], "b": [2, 3], "length": [5, 6]}, ["x", "y"])
    expected = frame.rename(columns={"a": "source", "b": "target"}).assign(
        directed=True
    )
    assert Network.from_pandas(frame, "a", "b").to_pandas().equals(expected)


PGROUTING = "source,target,cost,reverse_cost,km\n1,2,1,2,7\n2,3,-1,4,8\n3,1,5,-1,9\n"


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("1 2 5 7\n2 3 0.1 8\n3 3 1 9\n", {"weight": 3}),
        ("p sp 3 2\na 1 2 5\na 2 3 6\n", {}),
        ("from,to,km,kind\na,b,1,x\nb,c,,y\nc,a,2,x\n", {"where": "kind = x"}),
        ("from,to,km,kind\na,b,1,x\nb,c,5,y\n", {"two_way": "kind = x"}),
        ("from,to,time_ab,time_ba\na,b,1,2\nb,c,3,4\n", {"undirected": True}),
        ("from,to,km,oneway\na,b,1,no\nb,a,1,no\nb,c,2,yes\n", {}),
        ("from,to,km,directed\na,b,1,0\nb,c,2,0\n", {"directed": True}),
        (
            "u,v,from,to,km,oneway\na,b,b,a,1,yes\n",
            {"columns": ("u", "v"), "directed": True},
        ),
        (PGROUTING, {"weight": "cost"}),
        (PGROUTING, {"weight": "km"}),
        (PGROUTING, {"weight": "km", "undirected": True}),
    ],
)
def test_a_files_frame_gives_the_same_routes(tmp_path, text, options):
    check_round_trip(load(tmp_path, text, **options))


def grid(kind):
    graph = kind(nx.grid_2d_graph(2, 3))
    for at, (_, _, link) in enumerate(graph.edges(data=True)):
        link.update(weight=(at + 1) / 7, length=at, tags=["a", "b"])
    return graph


def each_way(tail, head, link):
    return None if head == (0, 1) else link["length"] + (tail < head)


WAYS_IN = {
    "graph": lambda: Network.from_networkx(grid(nx.Graph)),
    "multidigraph": lambda: Network.from_networkx(grid(nx.MultiDiGraph)),
    "function": lambda: Network.from_networkx(grid(nx.Graph), each_way),
    "igraph": lambda: Network.from_igraph(igraph.Graph.from_networkx(grid(nx.Graph))),
    "rustworkx": lambda: Network.from_rustworkx(rx.generators.cycle_graph(4)),
    "scipy": lambda: Network.from_scipy(np.arange(9).reshape(3, 3), directed=False),
    "huge": lambda: Network.from_edges("abc", "bca", [2**60 + 1, 3, INF]),
    "wide": lambda: Network.from_edges("ab", "bc").with_lengths([1e-200, 1e200]),
}


@pytest.mark.parametrize("way_in", WAYS_IN)
def test_any_networks_frame_gives_the_same_routes(way_in):
    check_round_trip(WAYS_IN[way_in]())


@pytest.mark.parametrize("version", [1, 2])
def test_an_old_pickles_frame_gives_the_same_routes(version):
    stored = pickle.loads((HERE / "stored" / f"results-v{version}.pickle").read_bytes())
    for kept in stored["results"].values():
        check_round_trip(kept["network"])
        assert "toll" in kept["network"].to_pandas()


@pytest.mark.parametrize("lengths", [[1, 2], [0.5, 0.25], [1e-200, 1 / 3], [1, INF]])
def test_a_loop_keeps_its_length(lengths):
    made = Network.from_edges("aa", "ba", lengths, directed=False)
    for network in (made, made.with_lengths([7, 7]).with_lengths(lengths)):
        assert network.to_pandas()["length"].tolist() == lengths
        check_round_trip(network)
    likely = Network.from_edges("aa", "ba", [0.5, 0.25], probabilities=True)
    assert likely.to_pandas()["probability"].tolist() == [0.5, 0.25]


def test_zones_are_not_lost_in_silence(tmp_path):
    text = (
        "<NUMBER OF ZONES> 1\n<NUMBER OF NODES> 2\n<FIRST THRU NODE> {}\n"
        "<NUMBER OF LINKS> 1\n<END OF METADATA>\n"
        "~\tinit_node\tterm_node\tcapacity\tlength\tfree_flow_time\t;\n"
        "\t1\t2\t9\t4\t5\t;\n"
    )
    check_round_trip(load(tmp_path, text.format(1)))
    frame = load(tmp_path, text.format(2)).to_pandas()
    with pytest.warns(UserWarning, match="had zones") as caught:
        Network.from_pandas(frame)
    assert caught[0].filename == __file__


def test_probabilities_come_back():
    network = Network.from_edges(
        "abc", "bca", [0.9, 0.8, 0], directed=False, probabilities=True
    )
    assert network.to_pandas()["probability"].tolist() == [0.9, 0.8, 0]
    check_round_trip(network, probabilities=True)


def test_a_frame_shows_the_values_that_limits_see():
    graph = nx.Graph([(0, 1, {"weight": 1, "read": 1, "unread": 1, "given": 1})])
    network = Network.from_networkx(graph).with_columns(given=[3], new=["x"])
    assert next(network.paths(0, 1, sums="read")).sums == {"read": 1}
    graph[0][1].update(read=2, unread=2, given=2)
    row = network.to_pandas().loc[0, 1]
    assert row[["read", "unread", "given", "new"]].tolist() == [1, 2, 3, "x"]


def test_a_network_without_links_has_an_empty_frame():
    frame = Network.from_networkx(nx.empty_graph(2)).to_pandas()
    assert frame.empty
    assert list(frame) == ["source", "target", "length", "directed"]
