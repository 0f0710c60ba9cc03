"""Nulls, narrow floats and lists, in the columns of every library."""

import array
import ast
import math
from decimal import Decimal

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.compute as pc
import pytest
import scipy.sparse

import kpaths
from kpaths import Network
from kpaths._values.lists import cell_text

pytestmark = pytest.mark.filterwarnings("error")


def in_chunks(column):
    return pa.chunked_array([column[:1], column[1:]])


def in_pandas(column):
    return pd.Series(pd.arrays.ArrowExtensionArray(column))


def as_categorical(column):
    encoded = column.dictionary_encode()
    codes = encoded.indices.fill_null(-1).to_numpy()
    return pd.Series(pd.Categorical.from_codes(codes, encoded.dictionary.to_pandas()))


# Each makes a column from a plain Arrow array.
ENCODINGS = {
    "arrow": lambda column: column,
    "chunks": in_chunks,
    "dictionary": lambda column: column.dictionary_encode(),
    "dictionary in chunks": lambda column: in_chunks(column.dictionary_encode()),
    "null in the dictionary": lambda column: in_chunks(
        column.dictionary_encode(null_encoding="encode")
    ),
    "runs": pc.run_end_encode,
    "runs in chunks": lambda column: in_chunks(pc.run_end_encode(column)),
    "pandas on arrow": in_pandas,
    "pandas on a dictionary": lambda column: in_pandas(
        in_chunks(column.dictionary_encode())
    ),
    "pandas on runs": lambda column: in_pandas(pc.run_end_encode(column)),
    "pandas": lambda column: column.to_pandas(),
    "pandas categorical": as_categorical,
    "pandas nullable": lambda column: column.to_pandas().convert_dtypes(),
    "polars": pl.Series,
}
encodings = pytest.mark.parametrize("encode", ENCODINGS.values(), ids=ENCODINGS)


def frame_of(**columns):
    """Make a frame of the library that its first column, of those not lists, is from."""
    column = next(column for column in columns.values() if not isinstance(column, list))
    if isinstance(column, pl.Series):
        return pl.DataFrame(columns)
    is_arrow = isinstance(column, pa.Array | pa.ChunkedArray)
    return pa.table(columns) if is_arrow else pd.DataFrame(columns)


def lengths(network, *ends, **limits):
    return [path.length for path in network.paths(*ends, **limits)]


def assert_no_node(column, others):
    with pytest.raises(ValueError, match="link 1 has no node: its source"):
        Network.from_edges(column, pa.array(others))
    with pytest.raises(ValueError, match="link 1 has no node: its target"):
        Network.from_pandas(frame_of(source=others, target=column), unweighted=True)
    with pytest.raises(ValueError, match="unknown node"):
        Network.from_edges(others, others).routes(
            frame_of(source=column, target=others)
        )


@encodings
@pytest.mark.parametrize("nodes", [[1, 2, 3], ["a", "b", "c"]])
def test_a_null_is_no_node(encode, nodes):
    assert_no_node(encode(pa.array([nodes[0], None, nodes[2]])), nodes)


@pytest.mark.parametrize("kind", [pl.Categorical, pl.Enum(["a", "b", "c"])])
def test_a_null_among_polars_categories_is_no_node(kind):
    column = pl.Series(["a", None, "c"], dtype=kind)
    assert_no_node(column, ["a", "b", "c"])
    assert_no_node(pa.chunked_array([column.to_arrow()]), ["a", "b", "c"])


@encodings
@pytest.mark.parametrize("kind", [pa.int64(), pa.float32(), pa.float64()], ids=str)
def test_a_null_is_no_length(encode, kind):
    column, ends = encode(pa.array([1, None, 3], kind)), [[0, 1, 2], [1, 2, 3]]
    frame = frame_of(source=ends[0], target=ends[1], length=column)
    with_column = Network.from_edges(*ends, columns={"km": column})
    for attempt in [
        lambda: Network.from_edges(*ends, column),
        lambda: Network.from_edges(*ends).with_lengths(column),
        lambda: Network.from_pandas(frame),
        lambda: Network.from_pandas(frame, weight="length"),
        lambda: Network.from_igraph(igraph.Graph(zip(*ends, strict=True)), column),
        lambda: with_column.with_lengths("km"),
    ]:
        with pytest.raises(ValueError, match="link 1"):
            attempt()
    assert lengths(with_column, 1, 2, where="km >= 0") == []


def test_a_null_is_not_the_node_that_a_file_names_so(tmp_path):
    (file := tmp_path / "towns.csv").write_text("from,to,km\nNone,b,1\nnan,b,2\n")
    for column in (pa.array([None], pa.string()), pd.Series([None], dtype="category")):
        with pytest.raises(ValueError, match="unknown node"):
            Network.load(file).routes(frame_of(source=column, target=["b"]))


def test_a_null_in_a_matrix_is_no_link():
    columns = [pa.array(column).dictionary_encode() for column in ([None, 2], [5, 0])]
    network = Network.from_scipy(pa.table(columns, names=["a", "b"]))
    assert network.links == [(0, 1), (1, 0)]


def assert_are_tenths(network, has_column=True):
    """Check a path of two links, which both have 0.1 as their length and their grade."""
    assert lengths(network, 0, 2, max_length=0.2) == [0.2]
    assert lengths(network, 0, 2, max_length=0.19999999) == []
    if has_column:
        assert lengths(network, 0, 2, budget={"grade": 0.2}) == [0.2]
        assert lengths(network, 0, 2, where="grade = 0.1") == [0.2]
        assert lengths(network.with_lengths("grade"), 0, 2) == [0.2]


def assert_is_read_as_tenths(column):
    ends = [0, 1], [1, 2]
    assert_are_tenths(Network.from_edges(*ends, column, columns={"grade": column}))
    assert_are_tenths(Network.from_edges(*ends).with_lengths(column), has_column=False)


@encodings
def test_a_float32_is_its_shortest_decimal_in_any_frame(encode):
    column = encode(pa.array([0.1, 0.1], pa.float32()))
    assert_is_read_as_tenths(column)
    frame = frame_of(source=[0, 1], target=[1, 2], grade=column)
    assert_are_tenths(Network.from_pandas(frame, weight="grade"))
    assert_are_tenths(
        Network.from_pandas(frame, weight="grade", where="grade <= 0.1"),
    )


CONTAINERS = {
    "array": lambda values: values,
    "swapped bytes": lambda values: values.astype(values.dtype.newbyteorder()),
    "masked": np.ma.array,
    "scalars": list,
    "arrays without a dimension": lambda values: list(map(np.array, values)),
    "pandas": pd.Series,
    "pandas sparse": lambda values: pd.Series(pd.arrays.SparseArray(values)),
    "polars": pl.Series,
    "arrow": pa.array,
    "arrow scalars": lambda values: list(pa.array(values)),
}


@pytest.mark.parametrize("container", CONTAINERS.values(), ids=CONTAINERS)
@pytest.mark.parametrize("kind", [np.float32, np.float16])
def test_a_narrow_float_is_its_shortest_decimal_in_any_container(container, kind):
    assert_is_read_as_tenths(container(np.array([0.1, 0.1], kind)))


def test_the_standard_librarys_array_has_narrow_floats_too():
    assert_is_read_as_tenths(array.array("f", [0.1, 0.1]))


@encodings
def test_a_float32_beside_a_null_is_its_shortest_decimal(encode):
    column = encode(pa.array([0.1, None], pa.float32()))
    network = Network.from_edges([0, 0], [1, 1], columns={"grade": column})
    assert lengths(network, 0, 1, where="grade = 0.1") == [1]


@pytest.mark.parametrize("kind", [np.float32, np.float16, pa.float32()], ids=str)
def test_a_narrow_float_is_its_shortest_decimal_in_a_graph(kind):
    def narrow(value):
        return kind(value) if callable(kind) else pa.scalar(value, kind)

    graph = nx.DiGraph()
    graph.add_edges_from([(0, 1), (1, 2)], grade=narrow(0.1))
    assert_are_tenths(Network.from_networkx(graph, "grade"))
    assert_are_tenths(Network.from_igraph(igraph.Graph.from_networkx(graph), "grade"))
    # The two paths tie, so they come in the order of their nodes.
    for detour in (1, 3):
        graph = nx.DiGraph([(0, 2, {"weight": 0.2})])
        nx.add_path(graph, [0, detour, 2], weight=narrow(0.1))
        found = list(kpaths.shortest_simple_paths(graph, 0, 2, "weight"))
        assert found == sorted([[0, 2], [0, detour, 2]])


@pytest.mark.parametrize("container", [np.array, scipy.sparse.csr_array])
def test_a_float32_is_its_shortest_decimal_in_a_matrix(container):
    matrix = container(np.diag(np.array([0.1, 0.1], np.float32), 1))
    assert_are_tenths(Network.from_scipy(matrix), has_column=False)


@pytest.mark.parametrize(
    "narrow", [np.float32, np.float16, lambda value: pa.scalar(value, pa.float32())]
)
def test_a_narrow_limit_is_its_shortest_decimal(narrow):
    network = Network.from_edges([0, 0], [1, 1], [10, 13], columns={"km": [0.7, 0.8]})
    assert lengths(network, 0, 1, budget={"km": narrow(0.7)}) == [10]
    assert lengths(network.with_lengths("km"), 0, 1, max_length=narrow(0.7)) == [0.7]
    assert lengths(network, 0, 1, max_stretch=narrow(1.3)) == [10, 13]


def test_float32_nodes_keep_their_values():
    ends = np.array([[0.1, 0.2]], np.float32)
    network = Network.from_edges(ends[:, 0], ends[:, 1])
    assert network.nodes == ends[0].tolist()
    assert lengths(network, *ends[0]) == [1]
    assert network.routes(ends).lengths.tolist() == [1]


def narrow_samples():
    """Every float16, and float32s of every size, with powers of two and halfway cases."""
    rng = np.random.default_rng(0)
    yield np.arange(0x7C00, dtype="u2").view("f2")
    yield rng.integers(0, 0x7F800000, 10_000, "u4").view("f4")
    yield (10 ** rng.uniform(-6, 17, 20_000)).astype("f4")
    yield (rng.integers(1, 2**24, 10_000) / 2 ** rng.integers(0, 12, 10_000)).astype(
        "f4"
    )
    powers = np.arange(1, 255, dtype="u4") << 23
    yield np.concatenate([powers - 1, powers, powers + 1]).view("f4")


@pytest.mark.parametrize("values", list(narrow_samples()))
def test_narrow_floats_are_read_as_numpy_prints_them(values):
    # Lengths of like size share a network, so that its one scale suits them all.
    _, exponents = np.frexp(values)
    for group in np.unique(exponents // 8):
        alike = values[exponents // 8 == group]
        sources = 2 * np.arange(len(alike))
        network = Network.from_edges(sources, sources + 1, alike)
        found = network.routes(np.column_stack([sources, sources + 1]), k=1).lengths
        assert found.tolist() == [float(str(value)) for value in alike]


TAGS = [["footway", "steps"], ["footway", "path"]]
LISTS = {
    "lists": TAGS,
    "tuples": list(map(tuple, TAGS)),
    "sets": list(map(set, TAGS)),
    "frozen sets": list(map(frozenset, TAGS)),
    "arrays": list(map(np.array, TAGS)),
    "arrays of objects": [np.array(tags, object) for tags in TAGS],
    "lists of NumPy's strings": [list(np.array(tags)) for tags in TAGS],
    "arrays that NumPy would abridge": [
        np.array(tags[:1] * 600 + tags + tags[:1] * 600) for tags in TAGS
    ],
    "nested": [[[tag] for tag in tags] for tags in TAGS],
    "series of pandas": list(map(pd.Series, TAGS)),
    "series of polars": list(map(pl.Series, TAGS)),
    "arrays of arrow": list(map(pa.array, TAGS)),
    "scalars of arrow": list(pa.array(TAGS)),
    "pandas from arrow": pa.array(TAGS).to_pandas(),
    "pandas on arrow": in_pandas(pa.array(TAGS)),
    "polars": pl.Series(TAGS),
    "arrow": pa.array(TAGS),
}


@pytest.mark.parametrize("cells", LISTS.values(), ids=LISTS)
def test_a_list_passes_only_if_every_item_does(cells):
    graph = nx.MultiDiGraph()
    for weight, cell in zip([3, 8], cells, strict=True):
        graph.add_edge(0, 1, weight=weight, highway=cell)
    column = pd.Series(cells, dtype=object) if isinstance(cells, list) else cells
    frame = frame_of(source=[0, 0], target=[1, 1], length=[3, 8], highway=column)
    for network in [
        Network.from_networkx(graph),
        Network.from_pandas(frame),
        Network.from_edges([0, 0], [1, 1], [3, 8], columns={"highway": cells}),
    ]:
        assert lengths(network, 0, 1, where="highway != steps") == [8]
        assert lengths(network, 0, 1, where="highway = footway|steps") == [3]
    assert lengths(Network.from_pandas(frame, where="highway != steps"), 0, 1) == [8]


GRADES = np.array([[0.1, 0.2], [0.1, 0.05]], np.float32)


@pytest.mark.parametrize(
    "cells",
    [
        GRADES,
        list(GRADES),
        list(map(list, GRADES)),
        pa.array(list(GRADES)),
        list(pa.array(list(GRADES))),
        in_pandas(pa.array(list(GRADES))),
        pl.Series(GRADES),
        pl.Series(pa.array(list(GRADES))),
    ],
)
def test_a_float32_in_a_list_is_its_shortest_decimal(cells):
    network = Network.from_edges([0, 0], [1, 1], [3, 8], columns={"grade": cells})
    assert lengths(network, 0, 1, where="grade <= 0.1") == [8]


def test_a_list_is_written_as_a_literal_of_plain_items():
    items = (np.int64(-2), np.True_, np.str_("it's"), Decimal("1.5"), 2.5, math.inf)
    text = cell_text([*items, math.nan, pd.NA, None])
    assert ast.literal_eval(text) == [-2, True, "it's", "1.5", 2.5, "inf", *[None] * 3]
