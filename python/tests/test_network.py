"""The package's own interface."""

import gc
import multiprocessing
import signal
import subprocess
import sys
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse

import kpaths
from kpaths import Network

HERE = Path(__file__).parent
SAMPLES = HERE.parents[1] / "samples"
TOLLS = "id,from,to,km,toll\na,1,2,1.5,4\nb,2,3,1,4\nc,1,3,5,0.5\n"


def lengths(network, *ends, **limits):
    return [path.length for path in network.paths(*ends, **limits)]


def grid(side):
    return Network.from_networkx(nx.grid_2d_graph(side, side))


def test_a_file_takes_the_options_and_limits_of_route(tmp_path):
    (file := tmp_path / "tolls.csv").write_text(TOLLS)
    network = Network.load(file, link_id="id", undirected=True)
    first = next(network.paths(3, 1, sums="toll"))
    assert first == kpaths.Path(1, 2.5, [3, 2, 1], ["b", "a"], {"toll": 8})
    for limits in [
        {"budget": {"toll": 7.9}},
        {"where": "toll < 4"},
        {"max_hops": 1},
        {"avoid": [2]},
        {"avoid_links": ["a"]},
        {"k": 2, "kth": True},
    ]:
        assert lengths(network, 1, 3, **limits) == [5]
    assert lengths(network, 1, [2, 3], k=3) == [1.5, 2.5, 5]
    assert repr(network) == "<kpaths.Network: 3 nodes, 3 links>"


def test_errors_name_keywords_and_links(tmp_path):
    (file := tmp_path / "two.csv").write_text("from,to,km,time\n1,2,3,4\n")
    with pytest.raises(ValueError, match="two.csv: line 1: .* weight=COLUMN"):
        Network.load(file)
    with pytest.raises(FileNotFoundError):
        Network.load(tmp_path / "none")
    for bad in [float("nan"), -1, -0.5, "2", None, [1]]:
        with pytest.raises(ValueError, match="link 1, from 'b' to 'c'"):
            Network.from_edges("ab", "bc", [1, bad])
    with pytest.raises(MemoryError, match="max_memory="):
        list(grid(9).paths((0, 0), (8, 8), max_memory=20_000))
    with pytest.raises(ValueError, match="max_hops"):
        grid(2).paths((0, 0), (1, 1), max_hops=-1)
    with pytest.raises(TypeError, match="max_hop"):
        grid(2).paths((0, 0), (1, 1), max_hop=1)


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])
def test_links_are_networkx_edge_keys(kind):
    graph = kind()
    graph.add_edges_from(
        [
            ("s", (1, 2), {"km": 1, "toll": 3}),
            ((1, 2), 7, {"km": 2, "toll": 0}),
            ("s", 7, {"km": 9, "toll": 1}),
        ]
    )
    network = Network.from_networkx(graph, weight="km")
    paths = list(network.paths("s", 7))
    assert [sum(graph.edges[link]["km"] for link in path.links) for path in paths] == [
        3,
        9,
    ]
    assert lengths(network, "s", 7, budget={"toll": 2}) == [9]
    assert lengths(network, "s", 7, avoid_links=paths[1].links) == [3]
    assert lengths(network, 7, "s") == ([] if graph.is_directed() else [3, 9])


def test_ties_go_by_sorted_order_or_else_by_insertion():
    for middles, expected in [([10, 9], [9, 10]), (["x", 9], ["x", 9])]:
        network = Network.from_edges([0, 0, *middles], [*middles, 1, 1])
        assert [path.nodes[1] for path in network.paths(0, 1)] == expected


def test_integers_stay_exact_and_floats_stay_floats():
    big = 2**62 + 1
    assert lengths(Network.from_edges([0, 1, 0], [1, 2, 2], [big] * 3), 0, 2) == [
        big,
        2 * big,
    ]
    network = Network.from_edges(
        np.zeros(2, int), np.ones(2, int), np.array([np.inf, 2.0])
    )
    assert [repr(length) for length in lengths(network, 0, 1)] == ["2.0"]


def test_frames_and_matrices():
    frame = pd.DataFrame(
        {"source": [1, 2], "target": [2, 3], "length": [4, 5], "oneway": [None, "-1"]},
        index=["p", "q"],
    )
    assert list(Network.from_pandas(frame).paths(3, 1)) == [
        kpaths.Path(1, 9, [3, 2, 1], ["q", "p"])
    ]
    matrix = scipy.sparse.csr_array(([0, 2], ([0, 1], [1, 2])), shape=(3, 3))
    assert next(Network.from_scipy(matrix).paths(0, 2)).links == [(0, 1), (1, 2)]
    assert lengths(Network.from_scipy(matrix.toarray()), 0, 2) == []


def test_routes_equal_paths_and_keep_going(capsys):
    network = grid(6)
    pairs = [(source, target) for source in network.nodes for target in network.nodes]
    routes = network.routes(pairs, k=3, progress=True)
    assert list(routes) == [
        path for pair in pairs for path in network.paths(*pair, k=3)
    ]
    assert "1,296 pairs in" in capsys.readouterr().err
    assert list(routes.to_pandas()) == [
        "source",
        "target",
        "rank",
        "length",
        "nodes",
        "links",
    ]
    assert network.routes([]).to_pandas().empty
    with pytest.raises(ValueError, match="unknown node 'x'"):
        network.routes([("x", (0, 0))])
    with pytest.warns(UserWarning, match="1 pair failed"):
        routes = network.routes([("x", (0, 0)), ((0, 0), (0, 1))], k=1, keep_going=True)
    assert (routes.pair_positions.tolist(), routes.faults[0][0]) == ([1], ("x", (0, 0)))


def test_an_iterator_keeps_its_network_alive():
    paths = grid(3).paths((0, 0), (2, 2))
    gc.collect()
    assert len(list(paths)) == 12


@pytest.mark.skipif(sys.platform == "win32", reason="needs fork")
def test_a_network_works_after_a_fork():
    network, pairs = grid(8), [((0, 0), (7, 7))] * 2000
    expected = len(network.routes(pairs))
    child = multiprocessing.get_context("fork").Process(
        target=lambda: sys.exit(len(network.routes(pairs)) != expected)
    )
    child.start()
    child.join(120)
    assert child.exitcode == 0


@pytest.mark.skipif(sys.platform == "win32", reason="needs timers")
def test_a_signal_stops_an_endless_search():
    network, ends = grid(30), ((0, 0), (29, 29))
    arcs = "".join(f"{a} {b} 1\n" for a in range(1, 31) for b in range(1, 31))
    handler = signal.signal(signal.SIGALRM, signal.default_int_handler)
    for search in [
        lambda: next(network.paths(*ends, k=10**15, kth=True)),
        lambda: network.routes([ends] * 4, k=10**15, kth=True),
        lambda: kpaths.solve(f"30 900 {10**15} 1 30\n{arcs}"),
    ]:
        with pytest.raises(KeyboardInterrupt):
            signal.setitimer(signal.ITIMER_REAL, 0.05)
            search()
    signal.signal(signal.SIGALRM, handler)


def test_judge_input_and_the_command():
    sample, answers = SAMPLES / "contest.in", (SAMPLES / "contest.out").read_text()
    assert {
        kpaths.solve(text) for text in (sample, sample.read_text(), sample.read_bytes())
    } == {answers}
    assert (
        subprocess.check_output([sys.executable, "-m", "kpaths", sample], text=True)
        == answers
    )
    with pytest.raises(ValueError, match="line 2"):
        kpaths.solve("2 1 1 1 2\n1 3 5\n")


def test_importing_loads_no_other_library():
    script = "import sys, kpaths; assert not {'numpy', 'scipy', 'pandas', 'networkx'} & set(sys.modules)"
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0
