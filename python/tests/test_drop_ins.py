"""The stand-ins, under NetworkX's and SciPy's own tests and beside their functions."""

import functools
import inspect
import random
import sys

import networkx as nx
import numpy as np
import pytest
import scipy.sparse
from networkx.algorithms.tests import test_simple_paths as their_networkx
from scipy.sparse.csgraph import NegativeCycleError, yen
from scipy.sparse.csgraph.tests import test_shortest_path as their_scipy

import kpaths

BACKEND = functools.partial(nx.shortest_simple_paths, backend="kpaths")
# These assert NetworkX's own order among equally long paths.
OF_TIES = {
    "test_shortest_simple_paths",
    "test_shortest_simple_paths_directed_with_weight_function",
}


def calling(module, call):
    tests = [
        test
        for name, test in vars(module).items()
        if name.startswith("test_") and call in inspect.getsource(test)
    ]
    assert len(tests) >= 6
    return tests


@pytest.mark.parametrize(
    "ours", [kpaths.shortest_simple_paths, BACKEND], ids=["function", "backend"]
)
@pytest.mark.parametrize("test", calling(their_networkx, "nx.shortest_simple_paths("))
def test_by_networkx(test, ours, monkeypatch):
    monkeypatch.setattr(nx, "shortest_simple_paths", ours)
    if test.__name__ in OF_TIES:
        with pytest.raises(AssertionError):
            test()
    else:
        test()


@pytest.mark.parametrize("test", calling(their_scipy, " yen("))
def test_by_scipy(test, monkeypatch):
    monkeypatch.setattr(their_scipy, "yen", kpaths.yen)
    marks = [
        mark for mark in getattr(test, "pytestmark", []) if mark.name == "parametrize"
    ]
    for arguments in marks[0].args[1] if marks else [()]:
        test(*arguments)


@pytest.mark.parametrize("seed", range(60))
def test_beside_networkx(seed):
    rng = random.Random(seed)
    graph = nx.gnp_random_graph(9, 0.4, seed, directed=seed % 2 == 0)
    nx.add_path(graph, [0, 4, 8])
    for _, _, data in graph.edges(data=True):
        data.update(
            {"w": rng.choice([0, 1, 2, rng.random()])} if rng.random() < 0.9 else {}
        )
    weight = ["w", None, lambda u, v, data: data.get("w", 1) + u][seed % 3]
    weigh = weight if callable(weight) else lambda u, v, data: data.get(weight, 1)
    ours, theirs = (
        list(search(graph, 0, 8, weight))
        for search in (kpaths.shortest_simple_paths, nx.shortest_simple_paths)
    )
    assert sorted(ours) == sorted(theirs)
    lengths = [
        sum(weigh(u, v, graph[u][v]) for u, v in nx.utils.pairwise(path))
        for path in ours
    ]
    assert lengths == pytest.approx(sorted(lengths))


@pytest.mark.parametrize("seed", range(60))
def test_beside_scipy(seed):
    rng = np.random.default_rng(seed)
    matrix = rng.random((8, 8)) * (rng.random((8, 8)) < 0.5)
    directed = seed % 4 > 0
    if seed % 4 == 1:
        heights = rng.random(8)
        matrix += (matrix > 0) * (heights[:, None] - heights)
    graph = scipy.sparse.csr_array(matrix) if seed % 3 else matrix
    ours, theirs = (
        search(graph, 0, 7, 12, directed=directed, return_predecessors=True)
        for search in (kpaths.yen, yen)
    )
    np.testing.assert_allclose(ours[0], theirs[0])
    np.testing.assert_array_equal(ours[1], theirs[1], strict=True)


@pytest.mark.parametrize("container", [np.array, scipy.sparse.csr_array])
def test_yen_takes_a_float32_at_its_binary_value_as_scipy_does(container):
    graph = container(np.array([[0, 0.1, 0.3], [0, 0, 0.2], [0, 0, 0]], np.float32))
    np.testing.assert_allclose(kpaths.yen(graph, 0, 2, 2), yen(graph, 0, 2, 2), 1e-15)


def test_a_negative_cycle_is_scipys_error():
    with pytest.raises(NegativeCycleError):
        kpaths.yen([[0, -2], [1, 0]], 0, 1, 1)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("dead", [1e9, sys.maxsize, 1e300])
def test_yen_ranks_floats_beside_a_dead_link(dead):
    found = kpaths.yen([[0, 1 / 3, dead], [0, 0, 1 / 7], [0, 0, 0]], 0, 2, 2)
    np.testing.assert_allclose(found, [1 / 3 + 1 / 7, float(dead)], rtol=1e-15)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("negative", [(4, 0), (4, 1), (3, 4), (1, 4), (4, 3)])
def test_a_negative_link_that_no_path_takes_has_no_say(negative):
    matrix = np.zeros((5, 5))
    matrix[0, 1], matrix[0, 2], matrix[1, 3], matrix[2, 3] = 2, 1, 1, 1
    matrix[negative] = -1e15
    assert kpaths.yen(matrix, 0, 3, 1).tolist() == [2]
    assert kpaths.yen(matrix, 0, 3, 5).tolist() == [2, 3]


def test_a_negative_link_that_dwarfs_other_paths_is_said():
    with pytest.warns(UserWarning, match="dwarfs"):
        kpaths.yen([[0, -1e15, 2], [0, 0, 1], [0, 0, 0]], 0, 2, 2)
