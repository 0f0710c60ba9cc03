"""`timeout` ends one pair's search. The searches here are either endless or tiny."""

import math
import pickle
from decimal import Decimal
from fractions import Fraction
from itertools import islice

import networkx as nx
import numpy as np
import pytest

from kpaths import Network

FAR, NEAR = ((0, 0), (29, 29)), ((0, 0), (1, 1))
# `FAR` has about 3e16 shortest paths, and `NEAR` has two.
SHORTEST = {"k": None, "max_stretch": 1}
SHORT = 0.02


@pytest.fixture(scope="module")
def grid():
    return Network.from_networkx(nx.grid_2d_graph(30, 30))


@pytest.mark.parametrize("source", [(0, 0), [(0, 0), (0, 1)]])
def test_paths_end_with_an_error_after_the_right_paths(grid, source):
    paths, found = grid.paths(source, (29, 29), timeout=SHORT), []
    with pytest.raises(TimeoutError, match="0.02 s.*timeout="):
        found.extend(paths)
    assert found == list(islice(grid.paths(source, (29, 29)), len(found)))
    with pytest.raises(RuntimeError, match="cannot go on"):
        next(paths)


@pytest.mark.parametrize(
    "limits",
    [
        {"k": 10**15, "kth": True},
        {"k": None, "max_hops": 100},
        {"k": None, "max_overlap": 0.9},
        {"k": 10**6, "penalty": 1.01},
    ],
)
def test_routes_name_the_pair_that_ran_out_of_time(grid, limits):
    with pytest.raises(TimeoutError, match=r"^from \(0, 0\) to \(29, 29\): "):
        grid.routes([FAR], timeout=SHORT, **limits)


@pytest.mark.parametrize("threads", [1, 3])
def test_a_run_goes_on_after_a_timeout_and_its_result_can_be_pickled(grid, threads):
    # A pair with equal ends is not searched, so no timeout is too short for it.
    trivial = ((5, 5), (5, 5))
    with pytest.warns(UserWarning, match="3 pairs failed"):
        routes = grid.routes(
            [FAR, trivial] * 3,
            timeout=SHORT,
            keep_going=True,
            threads=threads,
            **SHORTEST,
        )
    paths = routes.by_pair()
    assert paths[FAR] == list(islice(grid.paths(*FAR), len(paths[FAR])))
    assert np.bincount(routes.pair_positions)[1::2].tolist() == [1, 1, 1]
    loaded = pickle.loads(pickle.dumps(routes))
    assert np.array_equal(loaded.link_positions, routes.link_positions)
    assert [(pair, type(error), str(error)) for pair, error in loaded.faults] == [
        (FAR, TimeoutError, str(error)) for _, error in routes.faults
    ]


@pytest.mark.parametrize(
    "timeout",
    [None, math.inf, 1e300, 3600, Decimal(3600), Fraction(3600), np.float32(3600)],
)
def test_a_generous_timeout_changes_nothing(grid, timeout):
    expected = list(grid.paths(*NEAR, 1000))
    assert list(grid.paths(*NEAR, 1000, timeout=timeout)) == expected
    assert list(grid.routes([NEAR], 1000, timeout=timeout)) == expected


@pytest.mark.parametrize("timeout", [0, 0.0, -1, -math.inf, math.nan, "5", False])
def test_a_timeout_must_be_a_positive_number(grid, timeout):
    with pytest.raises(ValueError, match="^timeout: .* seconds above 0"):
        grid.paths(*NEAR, timeout=timeout)
    with pytest.raises(ValueError, match="^timeout: .* seconds above 0"):
        grid.routes([NEAR], timeout=timeout, keep_going=True)
