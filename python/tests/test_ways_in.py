"""Every way into a network, with every container, against exhaustive search."""

import datetime
import math
import pickle
import random
import warnings
from decimal import Decimal

import igraph
import networkx as nx
import numpy as np
import osmnx as ox
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
import rustworkx as rx
import scipy.sparse

from kpaths import Network

pytestmark = pytest.mark.filterwarnings("error")
SIZE = 6
DAY = datetime.timedelta(1)
START = datetime.datetime.fromisoformat("2020-01-01")

CONTAINERS = {
    "list": list,
    "iterator": iter,
    "numpy": np.array,
    "numpy scalars": lambda values: list(np.array(values)),
    "masked": np.ma.array,
    "pandas": pd.Series,
    "nullable": lambda values: pd.Series(values).convert_dtypes(),
    "categories": lambda values: pd.Series(values, dtype="category"),
    "pandas on arrow": lambda values: pd.Series(
        pd.arrays.ArrowExtensionArray(pa.array(values))
    ),
    "polars": pl.Series,
    "arrow": pa.array,
    "arrow scalars": lambda values: list(pa.array(values)),
    "chunked": lambda values: pa.chunked_array([values]),
}
FRAMES = {
    "pandas": pd.DataFrame,
    "nullable": lambda columns: pd.DataFrame(columns).convert_dtypes(),
    "polars": pl.DataFrame,
    "arrow": pa.table,
    "batch": pa.record_batch,
    "records": lambda columns: pd.DataFrame(columns).to_records(index=False),
}
# Each keeps the order of the numbers.
LABELS = {
    "integers": lambda node: 10 * node - 20,
    "scattered": lambda node: node * 10**15,
    "floats": lambda node: node / 2,
    "strings": lambda node: "abcdef"[node],
    "times": lambda node: START + node * DAY,
}


class Case:
    """A graph with no parallel links, so that a path's nodes tell it from others."""

    def __init__(self, seed):
        rng = random.Random(seed)
        self.is_directed = seed % 2 == 0
        graph = nx.gnp_random_graph(SIZE, 0.6, seed, self.is_directed)
        nx.add_path(graph, range(SIZE))
        self.ends = rng.sample(list(graph.edges), len(graph.edges))
        unit = [1, Decimal("0.1")][seed // 2 % 2]
        self.exact = [rng.randrange(1, 5) * unit for _ in self.ends]
        self.lengths = [length if unit == 1 else float(length) for length in self.exact]
        self.tolls = [rng.random() < 0.3 for _ in self.ends]
        self.graph = type(graph)()
        for at, ends in enumerate(self.ends):
            self.graph.add_edge(*ends, at=at, km=self.lengths[at], toll=self.tolls[at])

    def columns(self, label=int):
        sources, targets = ([label(ends[end]) for ends in self.ends] for end in (0, 1))
        return {
            "source": sources,
            "target": targets,
            "km": self.lengths,
            "toll": self.tolls,
        }

    def expected(self, is_open=lambda at: True):
        paths = []
        for nodes in nx.all_simple_paths(self.graph, 0, SIZE - 1):
            links = [self.graph.edges[step]["at"] for step in nx.utils.pairwise(nodes)]
            if all(map(is_open, links)):
                paths.append((sum(self.exact[at] for at in links), nodes, links))
        return [(float(length), nodes, links) for length, nodes, links in sorted(paths)]

    def check(self, network, label=int, links=None, has_tolls=True):
        """`links` are the network's labels for the case's links."""
        links = links or range(len(self.ends))
        ends = label(0), label(SIZE - 1)

        def found(network, **limits):
            paths = list(network.paths(*ends, **limits))
            assert paths == list(network.routes([ends], 999, **limits))
            return [
                (
                    path.length,
                    list(map(network.nodes.index, path.nodes)),
                    list(map(links.index, path.links)),
                )
                for path in paths
            ]

        assert found(network) == self.expected()
        assert found(network, avoid_links=[links[0]]) == self.expected(
            lambda at: at != 0
        )
        in_order = [self.lengths[links.index(link)] for link in network.links]
        ones = network.with_lengths([math.inf] + [1] * (len(links) - 1))
        assert found(ones.with_lengths(np.array(in_order))) == self.expected()
        if has_tolls:
            for where in ("toll != True", "toll = false", "toll != 1", "toll < 1"):
                assert found(network, where=where) == self.expected(
                    lambda at: not self.tolls[at]
                )
            assert found(network, budget={"toll": 0}) == self.expected(
                lambda at: not self.tolls[at]
            )
            assert found(ones.with_lengths("km")) == self.expected()


@pytest.fixture(params=range(4))
def case(request):
    return Case(request.param)


@pytest.mark.parametrize("labels", LABELS)
@pytest.mark.parametrize("container", CONTAINERS)
def test_edges(case, container, labels):
    columns, make = case.columns(LABELS[labels]), CONTAINERS[container]
    for make_targets in (make, list):
        network = Network.from_edges(
            make(columns["source"]),
            make_targets(columns["target"]),
            make(columns["km"]),
            directed=case.is_directed,
            columns={name: make(columns[name]) for name in ("km", "toll")},
        )
        case.check(network, LABELS[labels])


@pytest.mark.parametrize("labels", LABELS)
@pytest.mark.parametrize("kind", FRAMES)
def test_frames(case, kind, labels):
    frame = FRAMES[kind](case.columns(LABELS[labels]))
    case.check(
        Network.from_pandas(frame, undirected=not case.is_directed), LABELS[labels]
    )


def test_files(case, tmp_path):
    pd.DataFrame(case.columns()).to_csv(file := tmp_path / "links.csv", index=False)
    network = Network.load(file, undirected=not case.is_directed)
    case.check(network, links=range(1, len(case.ends) + 1), has_tolls=False)
    free = network.paths(0, SIZE - 1, where="toll != 1")
    assert [path.nodes for path in free] == [
        path[1] for path in case.expected(lambda at: not case.tolls[at])
    ]


@pytest.mark.parametrize("weight", ["km", lambda tail, head, edge: edge["km"]])
def test_networkx(case, weight):
    links = [
        ends[:2]
        for ends in sorted(case.graph.edges(data="at"), key=lambda edge: edge[2])
    ]
    network = Network.from_networkx(case.graph, weight)
    case.check(network, links=links)
    if not case.is_directed:
        for ends in (links[0], links[0][::-1]):
            assert all(
                len(path.links) > 1
                for path in network.paths(*ends, avoid_links=[links[0][::-1]])
            )


def test_matrices(case):
    links = [ends if case.is_directed else tuple(sorted(ends)) for ends in case.ends]
    matrix = scipy.sparse.coo_array(
        (case.lengths, np.transpose(case.ends)), (SIZE, SIZE)
    )
    for form in (matrix, matrix.toarray()):
        case.check(
            Network.from_scipy(form, directed=case.is_directed),
            links=links,
            has_tolls=False,
        )


def test_igraph(case):
    graph = igraph.Graph(
        SIZE,
        case.ends,
        case.is_directed,
        edge_attrs={"km": case.lengths, "toll": case.tolls},
    )
    for weight in ("km", case.lengths):
        case.check(Network.from_igraph(graph, weight))


def test_igraphs_vertices_go_by_name_or_index():
    graph = igraph.Graph([(0, 1), (1, 2), (0, 2), (3, 4)])
    graph.vs["name"] = ["2", "mill", "0", "twin", "twin"]
    made = Network.from_igraph(graph)
    for network in (made, pickle.loads(pickle.dumps(made)), made.with_lengths([1] * 4)):
        expected = graph.get_k_shortest_paths("2", "0", k=2)
        assert expected == [[0, 2], [0, 1, 2]]
        for ends in [("2", "0"), (0, 2), (0, "0")]:
            assert [path.nodes for path in network.paths(*ends)] == expected
            assert [path.nodes for path in network.routes([ends])] == expected
        assert len(list(network.paths(0, 2, avoid="mill"))) == 1
        with pytest.raises(ValueError, match="unknown node 'quay'"):
            network.paths("quay", 0)
        with pytest.raises(ValueError, match=r"nodes \[3, 4\] are all named 'twin'"):
            network.routes([("twin", 0)])


def test_rustworkx_with_gaps_among_its_indices(case):
    graph = rx.PyDiGraph() if case.is_directed else rx.PyGraph()
    graph.add_nodes_from(range(SIZE + 1))
    graph.add_edge(0, 1, None)
    links = [
        graph.add_edge(tail + 1, head + 1, case.graph[tail][head])
        for tail, head in case.ends
    ]
    graph.remove_node(0)
    case.check(
        Network.from_rustworkx(graph, lambda edge: edge["km"]),
        lambda node: node + 1,
        links,
    )
    assert next(Network.from_rustworkx(graph).paths(1, 2)).length == 1


def test_another_librarys_graph_is_pointed_on():
    for graph, method in [
        (igraph.Graph(), "from_igraph"),
        (rx.PyGraph(), "from_rustworkx"),
    ]:
        with pytest.raises(TypeError, match=method):
            Network.from_networkx(graph)
    with pytest.raises(TypeError, match="from_networkx"):
        Network.from_igraph(nx.Graph())


def test_counting_edges_beside_other_numbers_is_said():
    graph = nx.Graph(
        [(0, 1, {"length": 5, "name": "Quay", "lanes": np.int8(2), "toll": True})]
    )
    for make, source in [
        (Network.from_networkx, graph),
        (Network.from_igraph, igraph.Graph.from_networkx(graph)),
    ]:
        with pytest.warns(UserWarning, match="'lanes', 'length';") as caught:
            make(source)
        assert caught[0].filename == __file__
        make(source, weight=None)
    Network.from_networkx(nx.Graph([(0, 1, {"name": "Quay"})]))


def test_a_function_weighs_each_way_of_one_link():
    network = Network.from_networkx(
        nx.path_graph(3), lambda tail, head, _: None if head == 0 else tail + 1
    )
    assert network.links == [(0, 1), (1, 2)]
    assert [
        [path.length for path in network.paths(*ends)]
        for ends in [(0, 2), (2, 1), (2, 0)]
    ] == [[3], [3], []]


@pytest.mark.parametrize(
    "nodes",
    [
        [1, None],
        [1.0, math.nan],
        ["a", pd.NA],
        np.array([1, np.nan]),
        np.ma.array([1, 2], mask=[False, True]),
        np.array(["2020-01-01", "NaT"], "M8[ns]"),
        pd.Series([1, None], dtype="Int64"),
        pd.Series([START, None]),
        pl.Series([1, None]),
        pa.chunked_array([["a", None]]),
    ],
    ids=repr,
)
def test_a_missing_node_is_an_error(nodes):
    with pytest.raises(ValueError, match="link 1 .* target is missing"):
        Network.from_edges([7, 8], nodes)


@pytest.mark.parametrize("units", [("D", "D"), ("ns", "ns"), ("D", "ns"), ("s", "us")])
def test_a_time_is_one_node_in_any_unit_and_type(units):
    days = np.arange("2020-01-01", "2020-01-04", dtype="M8[D]")
    network = Network.from_edges(
        days[:2].astype(f"M8[{units[0]}]"), days[1:].astype(f"M8[{units[1]}]")
    )
    for source in (
        days[0],
        days[0].astype("M8[ns]"),
        START,
        pd.Timestamp(START),
        START.date(),
    ):
        assert next(network.paths(source, days[2])).length == 2
    pairs = days.astype("M8[ns]")[np.array([[0, 2], [1, 2]])]
    assert network.routes(pairs).lengths.tolist() == [2, 1]


def test_numpy_integers_beside_tuples_keep_their_places():
    for middle in [(1,), (1, 2)]:
        network = Network.from_edges([middle, np.int64(0)], [np.int64(0), np.int64(-1)])
        assert repr(network.nodes) == repr([middle, np.int64(0), np.int64(-1)])


def test_integer_arrays_of_any_type_give_the_same_nodes():
    for sources, targets in [
        (np.array([-128], "i1"), np.array([127], "i1")),
        (np.array([-1]), np.array([2**64 - 1], "u8")),
        (np.array([2**64 - 2], "u8"), np.array([2**64 - 1], "u8")),
    ]:
        assert Network.from_edges(sources, targets).nodes == [
            int(sources[0]),
            int(targets[0]),
        ]


def test_a_condition_tests_the_frames_own_nodes():
    frame = pd.DataFrame({"a": [10, 20, 10], "b": [20, 30, 30], "km": [1, 1, 5]})
    assert (
        next(Network.from_pandas(frame, "a", "b", where="b != 20").paths(10, 30)).length
        == 5
    )
    assert (
        next(Network.from_pandas(frame, "a", "b").paths(10, 30, where="a < 20")).length
        == 5
    )
    with pytest.raises(ValueError, match='no column "target"'):
        Network.from_pandas(frame, "a", "b", where="target != 20")


def test_repeated_column_names_matter_only_where_they_are_used():
    frame = pd.DataFrame(
        [[1, 2, 3, 4, 5]], columns=["source", "target", "km", "x", "x"]
    )
    assert next(Network.from_pandas(frame).paths(1, 2)).length == 3
    for arguments in [{"source": "x"}, {"weight": "x"}, {"where": "x = 4"}]:
        with pytest.raises(ValueError, match="several columns are named"):
            Network.from_pandas(frame, **arguments)


def indexed(levels, **columns):
    frame = pd.DataFrame({"source": [1, 2], "target": [2, 3], **columns})
    return frame.set_index(levels)


@pytest.mark.parametrize(
    ("frame", "options", "expected"),
    [
        (indexed("length", length=[3, 4]), {}, 7),
        (indexed(["id", "km"], id=[8, 9], km=[3, 4], lanes=[1, 2]), {}, 7),
        (indexed(["source", "km"], km=[3, 4]), {}, 7),
        (indexed("toll", toll=[3, 4], km=[1, 1]), {"weight": "toll"}, 7),
        (indexed("time", time=[8, 9], km=[3, 4]), {}, 7),
        (indexed("time", time=pd.date_range(START, periods=2)), {}, 2),
        (indexed("road", road=[8, 9]), {}, 2),
        (indexed("km", km=[3, 4]), {"unweighted": True}, 2),
    ],
)
def test_the_length_may_be_in_the_index(frame, options, expected):
    assert next(Network.from_pandas(frame, **options).paths(1, 3)).length == expected


def test_directions_and_limits_may_use_the_index():
    for frame in (
        indexed("oneway", oneway=False, km=[3, 4]),
        indexed("reverse_cost", reverse_cost=[5, 2], cost=[1, 1]),
    ):
        assert next(Network.from_pandas(frame).paths(3, 1)).length == 7
    frame = indexed("road", road=[8, 9], km=[3, 4])
    assert next(Network.from_pandas(frame).paths(1, 3, sums="road")).sums["road"] == 17
    assert not list(Network.from_pandas(frame, where="road != 9").paths(1, 3))


@pytest.mark.parametrize("is_undirected", [False, True])
def test_osmnx_frames_run_as_the_streets_do(is_undirected):
    streets = nx.MultiDiGraph(crs="epsg:4326")
    streets.add_nodes_from(
        (node, {"x": node / 100, "y": node % 2 / 100}) for node in range(4)
    )
    for osmid, (tail, head, oneway) in enumerate(
        [(1, 0, True), (1, 2, False), (3, 2, True), (0, 3, True)]
    ):
        for ends in [(tail, head)] if oneway else [(tail, head), (head, tail)]:
            streets.add_edge(
                *ends,
                osmid=osmid,
                oneway=oneway,
                reversed=ends[0] != tail,
                length=osmid + 1.5,
            )
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        graph = ox.convert.to_undirected(streets) if is_undirected else streets
        frame = ox.graph_to_gdfs(graph, nodes=False)
    expected = dict(nx.all_pairs_dijkstra_path_length(streets, weight="length"))
    for table, two_way in [
        (frame, None),
        (frame.reset_index(), None),
        (frame, "oneway = False"),
        (frame.assign(directed=frame["oneway"]) if is_undirected else frame, None),
        (frame.rename(columns={"oneway": "single"}), "single = False"),
    ]:
        with warnings.catch_warnings():
            # The directed frame lists each two-way street in both directions.
            warnings.filterwarnings("ignore", ".*merge_parallel")
            network = Network.from_pandas(table, "u", "v", "length", two_way=two_way)
        found = {
            s: {t: next(network.paths(s, t)).length for t in streets} for s in streets
        }
        assert found == expected
    with pytest.raises(ValueError, match="'u', 'v', 'key'.* source="):
        Network.from_pandas(frame)


@pytest.mark.parametrize("kind", FRAMES)
def test_a_frame_of_pairs_is_read_by_its_names(kind):
    network = Network.from_pandas(pd.DataFrame({"p": [1, 2], "q": [2, 3]}), "p", "q")
    sources, targets, trips = [1, 2, 1], [3, 3, 2], [3, 2, 1]
    for columns, keywords in [
        ({"target": targets, "source": sources}, {}),
        ({"trips": trips, "Destination": targets, "Origin": sources}, {}),
        ({"q": targets, "p": sources}, {}),
        ({"home": sources, "work": targets}, {}),
        (
            {"work": targets, "n": trips, "home": sources},
            {"pair_columns": ("home", "work")},
        ),
    ]:
        assert network.routes(FRAMES[kind](columns), **keywords).pairs == [
            (1, 3),
            (2, 3),
            (1, 2),
        ]
    with pytest.raises(ValueError, match="pair_columns="):
        network.routes(FRAMES[kind]({"n": trips, "home": sources, "work": targets}))
    with pytest.warns(UserWarning, match="'target' is taken as the source"):
        network.routes(FRAMES[kind]({"target": targets, "home": sources}))


def test_usual_names_of_pairs_come_before_the_networks_own():
    links = pd.DataFrame({"source": [1], "target": [2], "p": [1], "q": [2]})
    backward = Network.from_pandas(links, "target", "source", unweighted=True)
    assert backward.routes(pd.DataFrame({"source": [2], "target": [1]})).pairs == [
        (2, 1)
    ]
    with pytest.warns(UserWarning, match="'source' is taken as the source") as caught:
        Network.from_pandas(links, "p", "q", unweighted=True).routes(links)
    assert caught[0].filename == __file__


def test_what_holds_no_pairs_is_named():
    with pytest.raises(TypeError, match="each be a source and a target"):
        Network.from_edges([1], [2]).routes(pd.Series([5]))


@pytest.mark.parametrize("container", [np.array, pd.Series, pl.Series, pa.array])
def test_times_a_nanosecond_apart_stay_apart(container):
    times = np.datetime64("2020-01-01", "ns") + np.arange(3)
    network = Network.from_edges(container(times[:2]), container(times[1:]))
    routes = network.routes([(times[0], times[2])])
    assert routes.lengths.tolist() == [2]
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Arrow has no one type")
        assert len(set(routes.to_arrow()["nodes"][0].as_py())) == 3


def test_pairs_may_be_a_frames_index():
    trips = pd.DataFrame({"to": [2], "from": [1], "cars": [1], "vans": [2]}).set_index(
        ["to", "from"]
    )
    for pairs in (trips, trips.index):
        assert Network.from_edges([1], [2]).routes(pairs).pairs == [(1, 2)]


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("kind", [int, float, str])
def test_from_and_to_give_the_direction_whatever_their_type(kind):
    frame = pd.DataFrame({"u": [1, 2], "v": [2, 3], "length": 5, "oneway": True})
    frame["from"], frame["to"] = [kind(2), kind(2)], [kind(1), kind(3)]
    for options in ({}, {"two_way": "oneway != true"}):
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "no row passes")
            network = Network.from_pandas(frame, "u", "v", "length", **options)
        assert [path.nodes for path in network.paths(2, 1)] == [[2, 1]]
        assert list(network.paths(1, 2)) == []
    frame["to"] = [kind(1), kind(9)]
    with pytest.warns(UserWarning, match="1 of them the other way round"):
        Network.from_pandas(frame, "u", "v", "length")


@pytest.mark.filterwarnings("error")
def test_an_index_that_only_labels_rows_changes_no_route():
    frame = pd.DataFrame({"source": ["a", "b", "a"], "target": ["b", "c", "c"]})

    def lengths(index, **options):
        network = Network.from_pandas(frame.set_index(index), **options)
        assert list(network.paths("c", "a")) == []
        return [path.length for path in network.paths("a", "c")]

    assert lengths(pd.Index(["8:00", "8:05", "8:10"], name="time")) == [1, 2]
    assert lengths(pd.to_timedelta([1, 2, 3], "s").rename("time")) == [1, 2]
    assert lengths(pd.Index([0, 1, 0], name="direction"), unweighted=True) == [1, 2]
    with pytest.warns(UserWarning, match="weight='stamp'"):
        assert lengths(pd.Index([0.5, 1.5, 2.5], name="stamp")) == [1, 2]
