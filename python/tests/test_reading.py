"""What is guessed about a file can be seen, and settled by a keyword."""

import pickle
import subprocess
import sys
from pathlib import Path

from kpaths import Network

HARBOUR = Path(__file__).parents[2] / "samples/harbour.csv"


def test_describe_gives_what_inspect_prints():
    command = [sys.executable, "-m", "kpaths", "inspect", HARBOUR, "--undirected"]
    printed = subprocess.check_output(command, text=True)
    network = Network.load(HARBOUR, undirected=True)
    assert "column minutes" in printed
    assert network.describe() == printed
    assert pickle.loads(pickle.dumps(network)).describe() == printed


def test_describe_has_the_users_own_labels_and_the_present_lengths():
    network = Network.from_edges(
        ["x", "y"], ["y", (1, 2)], [4, 5], directed=False, columns={"toll": [7, 8]}
    )
    assert "link 1     y <-> (1, 2): 5\n" in network.describe()
    tolled = network.with_lengths("toll").describe()
    assert "column toll" in tolled
    assert "7 to 8" in tolled
    assert "1e-200 to 1e200" in network.with_lengths([1e200, 1e-200]).describe()
    closed = network.with_lengths([1, float("inf")]).describe()
    assert "0 one-way, 1 two-way, 1 closed" in closed
