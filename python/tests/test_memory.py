"""Results count against `max_memory`, and a lack of memory is a `MemoryError`."""

import pickle
import subprocess
import sys
from itertools import islice
from pathlib import Path

import numpy as np
import pytest

from kpaths import Network

STAGES = 100
LIMIT = 1 << 20
ENDLESS, SMALL = (0, STAGES), (0, 3)


@pytest.fixture(scope="module")
def ladder():
    """Two links join each node to the next, so there are 2^n paths over n stages."""
    nodes = [*range(STAGES)] * 2
    lengths = [1] * STAGES + [2] * STAGES
    return Network.from_edges(nodes, [node + 1 for node in nodes], lengths)


def array_bytes(routes):
    arrays = [value for value in vars(routes).values() if isinstance(value, np.ndarray)]
    return sum(array.nbytes for array in arrays)


@pytest.mark.parametrize("k", [None, 2000])
def test_a_pairs_results_count_against_its_limit(ladder, k):
    with pytest.raises(MemoryError, match="^from 0 to 100: .* 1 MiB.*max_memory="):
        ladder.routes([SMALL, ENDLESS], k, max_memory=LIMIT)


def test_paths_that_are_handed_out_one_by_one_do_not_count(ladder):
    assert len(list(ladder.paths(*ENDLESS, 2000, max_memory=LIMIT))) == 2000


@pytest.mark.parametrize("threads", [1, 3])
def test_a_pair_over_its_limit_keeps_its_paths_and_the_run_goes_on(ladder, threads):
    pairs = [ENDLESS, SMALL] * 20
    with pytest.warns(UserWarning, match="20 pairs failed"):
        routes = ladder.routes(
            pairs, None, max_memory=LIMIT, keep_going=True, threads=threads
        )
    faults = [(pair, type(error)) for pair, error in routes.faults]
    assert faults == [(ENDLESS, MemoryError)] * 20
    counts = np.bincount(routes.pair_positions).tolist()
    assert counts == [counts[0], 2**3] * 20
    kept = routes[: counts[0]]
    assert LIMIT / 2 < array_bytes(kept) <= LIMIT
    assert list(kept) == list(islice(ladder.paths(*ENDLESS), len(kept)))
    assert len(pickle.loads(pickle.dumps(routes)).faults) == 20


@pytest.mark.parametrize("threads", [1, 3])
def test_the_limit_is_for_each_pair_and_not_for_the_run(ladder, threads):
    routes = ladder.routes([ENDLESS] * 100, 50, max_memory=LIMIT, threads=threads)
    assert len(routes) == 5000
    assert array_bytes(routes) > 3 * LIMIT


def test_arrows_lack_of_memory_does_not_turn_labels_into_text(monkeypatch):
    import pyarrow

    def refuse(_):
        raise pyarrow.ArrowMemoryError

    routes = Network.from_edges([(0, 0)], [(0, 1)]).routes([((0, 0), (0, 1))])
    monkeypatch.setattr("kpaths._arrow.typed", refuse)
    with pytest.raises(MemoryError):
        routes.to_arrow()


def test_shapelys_lack_of_memory_is_a_memory_error(monkeypatch):
    import shapely

    def refuse(*_, **__):
        raise shapely.errors.GEOSException("std::bad_alloc")

    routes = Network.from_edges([0], [1]).routes([(0, 1)])
    monkeypatch.setattr(shapely, "linestrings", refuse)
    with pytest.raises(MemoryError):
        routes.to_geopandas({0: (0, 0), 1: (1, 1)})


def assert_outcome_under_low_memory(case, expected):
    if sys.platform != "linux":
        pytest.skip("needs a limit on address space")
    script = Path(__file__).with_name("low_memory.py")
    spare_mebibytes = ["6", "9", "13"]
    command = [sys.executable, script, case, *spare_mebibytes]
    run = subprocess.run(command, capture_output=True, text=True, check=False)
    assert run.stdout.split() == [expected] * len(spare_mebibytes), run.stderr


@pytest.mark.parametrize(
    "case",
    [
        "one_pair",
        "short_paths",
        "tied_paths",
        "many_pairs",
        "unknown_pairs",
        "listed_paths",
        "several_ends",
        "networkx_stand_in",
        "scipy_stand_in",
        "judge",
        "iterated",
        "by_pair",
        "to_pandas",
        "incidence",
        "pickled",
    ],
)
def test_a_lack_of_address_space_is_a_memory_error(case):
    assert_outcome_under_low_memory(case, "MemoryError")


def test_preparing_needs_room_unless_a_search_has_done_it():
    assert_outcome_under_low_memory("unprepared", "MemoryError")
    assert_outcome_under_low_memory("prepared", "fitted")
