"""Pairs and coordinates from files, and pairs in great numbers."""

import gzip
import itertools
import pickle
import signal

import igraph
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

from kpaths import Network
from kpaths._inputs.pairs import ROWS_PER_CHUNK

pytestmark = pytest.mark.filterwarnings("error")


@pytest.fixture
def written(tmp_path):
    numbers = itertools.count()

    def write(content):
        path = tmp_path / f"file{next(numbers)}"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return write


@pytest.fixture(params=["file", "edges", "pickle"])
def chain(request, written):
    """The nodes 1, 2 and 10, whose order as numbers is not their order as text."""
    if request.param == "edges":
        return Network.from_edges([1, 2], [2, 10])
    network = Network.load(written("1 2 1\n2 10 1\n"))
    return network if request.param == "file" else pickle.loads(pickle.dumps(network))


@pytest.mark.parametrize(
    ("content", "keywords"),
    [
        ("1 10\n2 10\n", {}),
        ("trips,to,from\n5,10,1\n6,10,2\n", {}),
        ("work;n;home\n10;5;1\n10;6;2\n", {"pair_columns": ("home", "work")}),
        ("10 1\n10 2\n", {"pair_columns": (2, 1)}),
        (gzip.compress(b"1,10\n2,10\n", mtime=0), {}),
        ("p aux sp p2p 2\nq 1 10\nq 2 10\n", {}),
        (
            (
                "<NUMBER OF ZONES> 3\n<END OF METADATA>\n"
                "Origin 1\n2 : 0.0; 10 : 5.0;\nOrigin 2\n10 : 1.0;\n"
            ),
            {},
        ),
    ],
)
def test_pairs_may_be_a_file(chain, written, content, keywords):
    for path in (written(content), str(written(content))):
        routes = chain.routes(path, **keywords)
        assert routes.pairs == [(1, 10), (2, 10)]
        assert routes.lengths.tolist() == [2, 1]


def test_an_unknown_node_in_a_file_is_named_with_its_line(chain, written):
    path = written("1 2\n1 7\n2 10\n")
    with pytest.raises(ValueError, match=f'{path.name}: line 2: unknown node "7"'):
        chain.routes(path)
    with pytest.warns(UserWarning, match='line 2: unknown node "7"'):
        routes = chain.routes(path, keep_going=True)
    assert routes.pairs == [(1, 2), (None, None), (2, 10)]
    assert routes.pair_positions.tolist() == [0, 2]
    with pytest.raises(FileNotFoundError, match="absent.csv"):
        chain.routes(path.with_name("absent.csv"))


def test_other_files_are_read_as_the_networks_own_was(written):
    links = written("p,q,km\nKöln,Bonn,3\n".encode("cp1252"))
    loaded = Network.load(links, columns=("p", "q"), encoding="cp1252")
    for network in (loaded, pickle.loads(pickle.dumps(loaded))):
        routes = network.routes(written("q,p\nBonn,Köln\n".encode("cp1252")))
        assert routes.pairs == [("Köln", "Bonn")]
        places = written("node,x,y\nKöln,1,2\nBonn,3,4\n".encode("cp1252"))
        frame = pickle.loads(pickle.dumps(routes)).to_geopandas(places)
        assert list(frame.geometry[0].coords) == [(1, 2), (3, 4)]


def test_a_file_names_igraphs_vertices(written):
    graph = igraph.Graph([(0, 1), (1, 2)], vertex_attrs={"name": ["a", "b", "c"]})
    routes = Network.from_igraph(graph).routes(written("from,to\na,1\n"))
    assert [path.nodes for path in routes] == [[0, 1]]
    for places in (written("node,x,y\na,1,2\n1,3,4\n"), {"a": (1, 2), 1: (3, 4)}):
        assert list(routes.to_geopandas(places).geometry[0].coords) == [(1, 2), (3, 4)]

    graph.vs["name"] = ["2", "1", "7"]
    network = Network.from_igraph(graph)
    assert network.routes(written("2 1\n"))[0].nodes == [0, 1]
    with pytest.raises(ValueError, match='unknown node "0"'):
        network.routes(written("0 1\n"))


def test_nodes_that_are_written_alike_are_refused(written):
    with pytest.raises(ValueError, match="cannot tell the nodes 1 and '1' apart"):
        Network.from_edges([1], ["1"]).routes(written("1 1\n"))


@pytest.mark.parametrize(
    "content",
    [
        "id,lat,lon\n10,6,5\n1,2,1\n2,4,3\n99,0,0\n",
        "Node\tX\tY\t;\n1\t1\t2\t;\n2\t3\t4\t;\n10\t5\t6\t;\n",
        "p aux sp co 3\nv 1 1000000 2000000\nv 2 3000000 4000000\nv 10 5000000 6000000\n",
    ],
)
def test_coordinates_may_be_a_file(chain, written, content):
    frame = chain.routes([(1, 10)]).to_geopandas(written(content))
    assert list(frame.geometry[0].coords) == [(1, 2), (3, 4), (5, 6)]


@pytest.mark.parametrize(
    "container",
    [
        np.asarray,
        lambda rows: iter(rows.tolist()),
        lambda rows: pd.DataFrame(rows, index=np.arange(len(rows))[::-1] / 2),
        lambda rows: pl.DataFrame({"from": rows[:, 0], "to": rows[:, 1]}),
        lambda rows: pa.table({"from": rows[:, 0], "to": rows[:, 1]}),
    ],
)
def test_many_pairs_keep_their_order(container):
    rows = np.random.default_rng(1).integers(3, size=(ROWS_PER_CHUNK + 5, 2))
    routes = Network.from_edges([0, 1], [1, 2]).routes(container(rows), 1)
    assert routes.pairs == list(map(tuple, rows.tolist()))


def test_float32_pairs_find_float32_nodes():
    pairs = np.array([[0.1, 0.2]], "f4")
    assert len(Network.from_edges(*pairs.T).routes(pairs)) == 1


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="needs a timer signal")
def test_ctrl_c_stops_the_reading_of_an_array():
    # The rows share their memory. No list could hold them, so only a signal ends this.
    endless = np.broadcast_to(np.array([0, 1]), (2**55, 2))
    network = Network.from_edges([0], [1])
    earlier = signal.signal(signal.SIGALRM, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            signal.setitimer(signal.ITIMER_REAL, 0.05)
            network.routes(endless)
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, earlier)
