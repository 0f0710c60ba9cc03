"""Errors reach Python as fields, so no character in a name can garble a message."""

import errno
import os

import networkx
import pytest

from kpaths import Network


def ladder_file(folder, prefix):
    """Write a network with 2^40 equally long paths, whose names start with `prefix`."""
    rows = (f"{prefix}{node},{prefix}{node + 1},1\n" * 2 for node in range(40))
    file = folder / "ladder.csv"
    file.write_text("from,to,km\n" + "".join(rows))
    return file


@pytest.mark.parametrize("prefix", ["stop ", "stop: "])
@pytest.mark.filterwarnings("ignore:.*repeats link")
def test_a_failed_pair_is_named_once_whatever_its_names_hold(tmp_path, prefix):
    network = Network.load(ladder_file(tmp_path, prefix))
    source, target = f"{prefix}0", f"{prefix}40"
    with pytest.raises(MemoryError) as alone:
        list(network.paths(source, target, max_memory=20_000))
    expected = f"from {source!r} to {target!r}: {alone.value}"

    with pytest.raises(MemoryError) as raised:
        network.routes([(source, target)], k=None, max_memory=20_000)
    assert str(raised.value) == expected

    with pytest.warns(UserWarning, match="1 pair failed"):
        routes = network.routes(
            [(source, target)], k=None, max_memory=20_000, keep_going=True
        )
    [(_, error)] = routes.faults
    assert (type(error), str(error)) == (MemoryError, expected)


def test_a_faulty_link_keeps_the_name_of_its_column():
    network = Network.from_edges(["a: 1"], ["b: 2"], columns={"toll: cars": ["free"]})
    with pytest.raises(ValueError) as raised:
        network.paths("a: 1", "b: 2", where="toll: cars < 3")
    expected = 'link 0: column "toll: cars": found "free", expected a number'
    assert (type(raised.value), str(raised.value)) == (ValueError, expected)


@pytest.mark.skipif(os.name == "nt", reason="Windows refuses to open a folder")
def test_a_read_error_keeps_its_type_and_its_cause(tmp_path):
    folder = tmp_path / "roads: 2024"
    folder.mkdir()
    with pytest.raises(IsADirectoryError) as raised:
        Network.load(folder)
    cause = f"{os.strerror(errno.EISDIR)} (os error {errno.EISDIR})"
    assert str(raised.value) == f"{folder}: cannot read: {cause}"


@pytest.mark.parametrize("condition", ["lanes ~ 2", ">= 2", "width => 2"])
def test_a_malformed_condition_is_refused_alike_for_a_graph_and_for_arrays(condition):
    graph = networkx.DiGraph([(0, 1, {"weight": 1, "lanes": 2})])
    arrays = Network.from_edges([0], [1], columns={"lanes": [2]})
    for network in (Network.from_networkx(graph), arrays):
        with pytest.raises(ValueError, match="^where: .* expected COLUMN OP VALUE"):
            network.paths(0, 1, where=condition)
