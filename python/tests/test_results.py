"""Routes as frames, tables and loads."""

import dataclasses
import pickle
import runpy
import subprocess
import sys
from collections import Counter
from pathlib import Path

import networkx as nx
import numpy as np
import pyarrow as pa
import pyarrow.parquet
import pytest

import kpaths
from kpaths import Network

ROOT = Path(__file__).parents[2]
pytestmark = pytest.mark.filterwarnings("error")


def routed(label=int, kind=nx.Graph):
    graph = kind(nx.relabel_nodes(nx.wheel_graph(6), label))
    nx.set_edge_attributes(graph, 0.5, "toll")
    graph.add_node(label(9))
    network = Network.from_networkx(graph, None)
    return network, network.routes(
        [(one, other) for one in graph for other in graph], 3, sums="toll"
    )


def rows(routes):
    return [
        {
            "source": path.nodes[0],
            "target": path.nodes[-1],
            "rank": path.rank,
            "length": path.length,
            "nodes": path.nodes,
            "links": path.links,
            "sum_toll": path.sums["toll"],
        }
        for path in routes
    ]


def test_a_path_is_a_frozen_dataclass():
    path = next(Network.from_edges([0], [1]).paths(0, 1))
    assert type(path) is kpaths.Path
    assert dataclasses.astuple(path) == (1, 1, [0, 1], [0], {})
    with pytest.raises(dataclasses.FrozenInstanceError):
        path.rank = 2


@pytest.mark.parametrize("label", [int, str, lambda node: (node, "x")])
def test_a_frame_has_a_row_for_each_path(label):
    _, routes = routed(label)
    assert routes.to_pandas().to_dict("records") == rows(routes)


def test_the_flat_arrays_are_positions():
    network, routes = routed(str)
    for at, path in enumerate(routes):
        nodes = routes.node_positions[
            routes.node_offsets[at] : routes.node_offsets[at + 1]
        ]
        links = routes.link_positions[
            routes.link_offsets[at] : routes.link_offsets[at + 1]
        ]
        assert [network.nodes[node] for node in nodes] == path.nodes
        assert [network.links[link] for link in links] == path.links


@pytest.mark.parametrize(
    "chosen",
    [np.s_[:], np.s_[3:20], np.s_[-5:], np.s_[::-3], np.s_[9:2], np.s_[40:9999:7]],
    ids=str,
)
def test_a_slice_is_routes_of_those_paths(chosen):
    _, routes = routed(str)
    for part in (routes[chosen], pickle.loads(pickle.dumps(routes[chosen]))):
        assert list(part) == list(routes)[chosen]
        assert part.to_pandas().to_dict("records") == rows(routes)[chosen]
        assert part.to_arrow().num_rows == len(part)
        assert (part.incidence() != routes.incidence()[chosen]).nnz == 0
        ends = [(path.nodes[0], path.nodes[-1]) for path in part]
        assert [part.pairs[at] for at in part.pair_positions] == ends


def test_a_slice_keeps_probabilities():
    network = Network.from_edges("aa", "bb", [0.5, 0.25], probabilities=True)
    assert [path.probability for path in network.routes(["ab"])[1:]] == [0.25]


def test_paths_by_pair_are_those_of_each_pair_alone():
    network, _ = routed()
    pairs = [(1, 3), (1, 9), (2, 2), (1, 3), (3, 1)]
    expected = {pair: list(network.paths(*pair, 3)) for pair in pairs}
    assert list(network.routes(pairs, 3).by_pair().items()) == list(expected.items())
    assert expected[1, 9] == []


def test_flows_times_the_incidence_are_loads():
    network, routes = routed()
    flows, loads = np.arange(len(routes)), Counter()
    for flow, path in zip(flows, routes, strict=True):
        loads.update(dict.fromkeys(path.links, flow))
    routes.incidence().sort_indices()
    assert (flows @ routes.incidence()).tolist() == [
        loads[link] for link in network.links
    ]
    assert network.routes([]).incidence().shape == (0, len(network.links))


@pytest.mark.parametrize("label", [int, str, np.int32, lambda node: 2**64 - 1 - node])
def test_an_arrow_table_has_the_frames_columns(label):
    network, routes = routed(label)
    expected = [{**row, "links": list(map(list, row["links"]))} for row in rows(routes)]
    assert routes.to_arrow().to_pylist() == expected
    assert network.routes([], sums="toll").to_arrow().schema == routes.to_arrow().schema


def test_arrow_takes_labels_of_mixed_types():
    links = routed(str, nx.MultiGraph)[1].to_arrow()["links"]
    assert links[1].as_py() == [{"0": "0", "1": "1", "2": 0}]
    with pytest.warns(UserWarning, match="as text"):
        table = routed(lambda node: node or "hub")[1].to_arrow()
    assert table["nodes"][1].as_py() == ["hub", "1"]


def test_the_typed_sample_runs(capsys):
    runpy.run_path(str(ROOT / "samples/typed.py"))
    assert capsys.readouterr().out == "gate quay 0.14\nmill quay 0.2\n"


def test_the_dask_recipe_writes_every_route(tmp_path):
    recipe = (
        (ROOT / "docs/reference/cluster.md")
        .read_text("utf-8")
        .split("```python")[1]
        .split("```")[0]
    )
    (script := tmp_path / "recipe.py").write_text(recipe)
    file = ROOT / "samples/harbour.csv"
    subprocess.run(
        [sys.executable, script, file, "parts"], cwd=tmp_path, check=True, timeout=300
    )
    network = Network.load(file)
    pairs = [
        (one, other) for one in network.nodes for other in network.nodes if one != other
    ]
    parts = sorted((tmp_path / "parts").iterdir())
    written = pa.concat_tables(map(pyarrow.parquet.read_table, parts))
    assert len(parts) > 1
    assert written.to_pylist() == network.routes(pairs).to_pandas().to_dict("records")
