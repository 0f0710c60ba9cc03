"""Floats, the limits on their sums, and new lengths."""

import math
import random
import sys
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import kpaths
from kpaths import Network

pytestmark = pytest.mark.filterwarnings("error")


def lengths(network, *ends, **limits):
    return [path.length for path in network.paths(*ends, **limits)]


def chain(values):
    nodes = range(len(values) + 1)
    return Network.from_edges(nodes[:-1], nodes[1:], values, columns={"cost": values})


@pytest.mark.parametrize("seed", range(40))
def test_floats_of_any_size_rank_as_their_exact_sums(seed):
    rng = random.Random(seed)
    graph = nx.gnp_random_graph(7, 0.6, seed, directed=True)
    nx.add_path(graph, range(7))
    spread = [1, 10, 30, 300][seed % 4]
    sizes = [10.0 ** rng.randint(-spread, spread) for _ in range(3)]
    for *_, data in graph.edges(data=True):
        data["weight"] = rng.choice(
            [rng.random() * size for size in sizes] + [0.1, 7, sys.maxsize]
        )

    def exact(nodes):
        return float(
            sum(
                Fraction(graph.edges[step]["weight"])
                for step in nx.utils.pairwise(nodes)
            )
        )

    expected = pytest.approx(
        sorted(map(exact, nx.all_simple_paths(graph, 0, 6))), rel=1e-9, abs=0
    )
    frame = nx.to_pandas_edgelist(graph)
    for network in (
        Network.from_networkx(graph),
        Network.from_pandas(frame),
        Network.from_pandas(frame, unweighted=True).with_lengths("weight"),
    ):
        paths = list(network.paths(0, 6))
        assert [path.length for path in paths] == expected
        assert [exact(path.nodes) for path in paths] == expected
        assert network.routes([(0, 6)], 999).lengths.tolist() == expected
    assert (
        list(map(exact, kpaths.shortest_simple_paths(graph, 0, 6, "weight")))
        == expected
    )
    assert (
        kpaths.yen(nx.to_scipy_sparse_array(graph, dtype=float), 0, 6, 999).tolist()
        == expected
    )


@pytest.mark.parametrize("kind", [np.float64, np.float32, np.float16])
@pytest.mark.parametrize("seed", range(30))
def test_a_path_keeps_to_a_limit_of_its_own_sum(kind, seed):
    rng = np.random.default_rng(seed)
    values = np.array([2 / 3, 1 / 7] if seed == 0 else rng.random(1 + seed % 6), kind)
    network, target = chain(values), len(values)
    path = next(network.paths(0, target, sums="cost"))
    printed = sum(float(str(value)) for value in values)
    for own in (path.length, path.sums["cost"], values.sum(), sum(values), printed):
        for limits in ({"max_length": own}, {"budget": {"cost": own}}):
            assert lengths(network, 0, target, **limits) == [path.length]
    less = path.length * (1 - 1e-10)
    assert lengths(network, 0, target, max_length=less) == []
    assert lengths(network, 0, target, budget={"cost": less}) == []


def test_limits_on_integers_and_decimals_are_exact():
    network = chain([10**15, 1])
    for most in (10**15, 1e15, Decimal("1000000000000000.9")):
        assert lengths(network, 0, 2, max_length=most) == []
        assert lengths(network, 0, 2, budget={"cost": most}) == []
    assert lengths(network, 0, 2, max_length=1e15 + 1) == [10**15 + 1]
    for whole, less in [
        (3, 2.9999999999999),
        (10**16 + 1, 1e16),
        (10**12 + 1, 1e12 + 0.5),
    ]:
        assert lengths(chain([whole]), 0, 1, max_length=less) == []
        assert lengths(chain([whole]), 0, 1, budget={"cost": less}) == []
    with pytest.raises(OverflowError):
        lengths(chain([2**63, 2**63]), 0, 2)


@pytest.mark.parametrize("values", [[5 / 6, 1 / 6], [0.1] * 10, np.full(9, 11e6, "f4")])
def test_floats_keep_to_their_sum_as_any_type(values):
    own = sum(values)
    for most in (own, round(own) if isinstance(values, list) else own):
        for limits in ({"max_length": most}, {"budget": {"cost": most}}):
            assert len(lengths(chain(values), 0, len(values), **limits)) == 1


def test_a_files_decimals_keep_to_their_sum_as_floats(tmp_path):
    rows = "".join(f"{node},{node + 1},0.1\n" for node in range(10))
    (file := tmp_path / "chain.csv").write_text("from,to,cost\n" + rows)
    network = Network.load(file)
    assert lengths(network, 0, 10, max_length=0.9999999999999999) == [1]
    assert lengths(network, 0, 10, max_length=Decimal("0.9999999999999999")) == []


@pytest.mark.parametrize("infinity", [math.inf, np.float32("inf"), Decimal("inf")])
def test_an_infinite_limit_is_none(infinity):
    limits = dict.fromkeys(["max_length", "max_stretch", "max_hops"], infinity)
    assert lengths(chain([1, 2]), 0, 2, budget={"cost": infinity}, **limits) == [3]


@pytest.mark.parametrize("bad", [math.nan, -1.0, -math.inf])
def test_a_limit_that_is_no_length_is_named(bad):
    with pytest.raises(ValueError, match="max_length: found"):
        chain([1]).paths(0, 1, max_length=bad)


def test_sums_of_floats_may_be_far_apart():
    assert next(chain([1e-300, 1 / 3, 1e300]).paths(0, 2, sums="cost")).sums == {
        "cost": 1 / 3
    }


def test_new_lengths_leave_the_old_network_as_it_was():
    network = Network.from_networkx(nx.cycle_graph(3))
    paths = network.paths(0, 1)
    changed = network.with_lengths({(1, 0): 5.5, (1, 2): 1, (2, 0): 2})
    assert (lengths(changed, 1, 0), [path.length for path in paths]) == (
        [3, 5.5],
        [1, 2],
    )
    assert (
        repr(lengths(changed.with_lengths(np.array([1, 2, 2**62 + 1])), 0, 1))
        == f"[1, {2**62 + 3}]"
    )


def test_new_lengths_keep_zones_and_directions(tmp_path):
    (file := tmp_path / "net.tntp").write_text(
        "<NUMBER OF NODES> 3\n<FIRST THRU NODE> 2\n~ from to fftt km\n2 1 1 1\n1 3 1 1\n2 3 4 8\n"
    )
    network = Network.load(file)
    assert lengths(network.with_lengths([0, 0, 7]), 2, 3) == [7]
    assert lengths(network.with_lengths("km"), 2, 3) == [8]
    assert lengths(network.with_lengths("km"), 3, 2) == []


def test_faulty_new_lengths_are_named():
    frame = pd.DataFrame(
        {"source": [1, 2], "target": [2, 3], "km": [1, 2], "x": [1, "a"]},
        index=["p", "q"],
    )
    network = Network.from_pandas(frame)
    for values, message in [
        ([1], "1 length for 2 links"),
        ([1, -1], "link 'q': found -1"),
        (np.array([1, np.nan]), "link 'q': found NaN"),
        ([None, 1], "link 'p': found None"),
        ({"p": 1}, "link 'q' has no value"),
        ("x", "link 'q': column x"),
        ("y", 'no column "y"'),
    ]:
        with pytest.raises(ValueError, match=message):
            network.with_lengths(values)
    with pytest.raises(ValueError, match="link 'q': column x"):
        network.paths(1, 3, sums="x")
    with pytest.raises(TypeError, match="one column"):
        network.with_lengths(frame)
    with pytest.raises(ValueError, match="have no columns"):
        Network.from_edges([1], [2]).with_lengths("km")
    with pytest.raises(ValueError, match="two values, 1 and 2"):
        Network.from_networkx(nx.path_graph(2)).with_lengths({(0, 1): 1, (1, 0): 2})


def test_a_series_in_another_order_is_said():
    frame = pd.DataFrame({"source": [0, 1], "target": [1, 2]}, index=["p", "q"])
    for network, index in [
        (Network.from_pandas(frame), ["p", "q"]),
        (Network.from_edges([0, 1], [1, 2]), [0, 1]),
        (Network.from_networkx(nx.path_graph(3)), [(1, 0), (1, 2)]),
    ]:
        series = pd.Series([5, 7], pd.Index(index))
        assert lengths(network.with_lengths(series), 0, 1) == [5]
        with pytest.warns(UserWarning, match="another order") as caught:
            network.with_lengths(series[::-1])
        assert caught[0].filename == __file__
        assert lengths(network.with_lengths(series[::-1].to_dict()), 0, 1) == [5]


def test_an_attribute_that_is_read_again_is_summed_as_it_is_now():
    graph = nx.Graph([(0, 1, {"time": 1})])
    network = Network.from_networkx(graph, "time")
    assert next(network.paths(0, 1, sums="time")).sums == {"time": 1}
    graph[0][1]["time"] = 9
    path = next(network.with_lengths("time").paths(0, 1, sums="time"))
    assert (path.length, path.sums) == (9, {"time": 9})
