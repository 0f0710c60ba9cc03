"""An iterator of paths that has raised an error never ends as if no path were left."""

import gc
import signal
import sys
import weakref
from collections.abc import Generator
from fractions import Fraction
from functools import partial
from itertools import islice

import networkx as nx
import pytest

import kpaths

BACKEND = partial(nx.shortest_simple_paths, backend="kpaths")
both = pytest.mark.parametrize(
    "search", [kpaths.shortest_simple_paths, BACKEND], ids=["function", "backend"]
)


def assert_refuses(paths):
    for _ in range(2):
        with pytest.raises(RuntimeError, match="cannot go on"):
            next(paths)
    paths.close()
    assert list(paths) == []


@pytest.fixture
def interrupt_in():
    """Give a function that has the effect of Ctrl-C after so many seconds."""
    if sys.platform == "win32":
        pytest.skip("needs timers")
    handler = signal.signal(signal.SIGALRM, signal.default_int_handler)
    yield partial(signal.setitimer, signal.ITIMER_REAL)
    signal.setitimer(signal.ITIMER_REAL, 0)
    signal.signal(signal.SIGALRM, handler)


def of_network(graph, source, target):
    return kpaths.Network.from_networkx(graph).paths(source, target)


@pytest.mark.parametrize("search", [of_network, kpaths.shortest_simple_paths, BACKEND])
@pytest.mark.parametrize("delay", [0.001, 0.003, 0.01, 0.03])
def test_after_ctrl_c_the_next_path_comes_or_an_error(search, delay, interrupt_in):
    graph = nx.complete_graph(20)
    paths, found = search(graph, 0, 1), []
    with pytest.raises(KeyboardInterrupt):
        interrupt_in(delay)
        found.extend(paths)
    try:
        found.append(next(paths))
    except RuntimeError:
        assert_refuses(paths)
    assert found == list(islice(search(graph, 0, 1), len(found)))


def test_ctrl_c_in_a_long_search_is_not_the_end(interrupt_in):
    paths = kpaths.Network.from_networkx(nx.complete_graph(20)).paths(
        0, 1, k=10**9, kth=True
    )
    with pytest.raises(KeyboardInterrupt):
        interrupt_in(0.01)
        next(paths)
    assert_refuses(paths)


def test_a_networks_error_is_not_the_end():
    complete = kpaths.Network.from_networkx(nx.complete_graph(20))
    long = kpaths.Network.from_edges([0, 2], [2, 1], [2**63, 2**63])
    for paths, error in [
        (complete.paths(0, 1, max_memory=20_000), MemoryError),
        (long.paths(0, 1), OverflowError),
    ]:
        with pytest.raises(error):
            list(paths)
        assert_refuses(paths)


@both
@pytest.mark.parametrize("error", [KeyboardInterrupt, OSError, KeyError])
@pytest.mark.parametrize("length", [1, Fraction(1, 3)])
def test_an_error_in_a_weight_function_is_not_the_end(search, error, length):
    is_broken = False

    def weight(*_):
        if is_broken:
            raise error
        return length

    paths = search(nx.cycle_graph(200), 0, 1, weight)
    assert next(paths) == [0, 1]
    is_broken = True
    with pytest.raises(error):
        next(paths)
    assert_refuses(paths)


@both
def test_ctrl_c_while_nodes_are_compared_is_not_lost(search):
    class Stop:
        is_interrupted = False

        def __hash__(self):
            return 0

        def __eq__(self, other):
            if Stop.is_interrupted:
                raise KeyboardInterrupt
            return isinstance(other, Stop)

    # One node is stored as two equal objects, which the search has to compare.
    graph = nx.DiGraph([(0, Stop()), (0, 1), (1, Stop()), (1, 2)])
    paths = search(graph, 0, 2)
    Stop.is_interrupted = True
    with pytest.raises(KeyboardInterrupt):
        next(paths)
    assert_refuses(paths)


@both
def test_a_search_that_finds_no_path_has_ended(search):
    paths = search(nx.empty_graph(2), 0, 1)
    with pytest.raises(nx.NetworkXNoPath):
        next(paths)
    assert list(paths) == []


@both
def test_the_paths_act_as_a_generator(search):
    graph = nx.complete_graph(4)
    graph.graph["paths"] = paths = search(graph, 0, 1)
    assert isinstance(paths, Generator)
    assert paths.send(None) == [0, 1]
    with pytest.raises(OSError):
        paths.throw(OSError())
    assert_refuses(paths)
    reference = weakref.ref(paths)
    del graph, paths
    gc.collect()
    assert reference() is None
