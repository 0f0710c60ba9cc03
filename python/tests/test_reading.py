"""What is guessed about a file can be seen, and settled by a keyword."""

import io
import pickle
import re
import subprocess
import sys
import warnings
from pathlib import Path

import numpy as np
import pandas
import pytest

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


def load(tmp_path, text, **options):
    (tmp_path / "in").write_text(text, encoding="utf-8")
    return Network.load(tmp_path / "in", **options)


def lengths(network):
    return [path.length for path in network.paths("b", "a")]


@pytest.mark.parametrize(
    ("text", "advice", "options"),
    [
        ("from#to#km\nb#a#4\na#b#5\n", 'separator="#"', {"separator": "#"}),
        ("b x 1,5\nx y 1,5\ny a 1\n", 'separator="space"', {"separator": "space"}),
        ("from,to,line,km\nb,a,'0 0,1 1',4\n", 'quote="\'"', {"quote": "'"}),
        ("from,to,time,km\nb,a,0:05,4\n", 'weight="km"', {"weight": "km"}),
        (
            "a,b,From Bus,To Bus,km\nx,y,b,a,4\n",
            'columns=("From Bus", "To Bus")',
            {"columns": ("From Bus", "To Bus")},
        ),
        (
            "from,to,km,is_bidirectional\na,b,4,1\na,b,5,0\n",
            'two_way="is_bidirectional = 1"',
            {"two_way": "is_bidirectional = 1"},
        ),
        (
            "graph [ node [ id 0 code a ] node [ id 1 code b ] edge [ source 1 target 0 km 4 ] ]",
            'node_names="code"',
            {"node_names": "code"},
        ),
    ],
)
def test_following_the_advice_gives_the_right_answer(tmp_path, text, advice, options):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        with pytest.raises((ValueError, UserWarning), match=re.escape(advice)):
            lengths(load(tmp_path, text))
        assert lengths(load(tmp_path, text, **options)) == [4]


def test_two_way_reads_a_frame_too():
    frame = pandas.DataFrame(
        {"source": "a", "target": "b", "km": [4, 5], "both": [True, False]}
    )
    assert lengths(Network.from_pandas(frame, two_way="both = true")) == [4]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"separator": "ab"}, "one character"),
        ({"two_way": "3 > 0", "directed": True}, "cannot both"),
        ({"quote": "'", "no_quotes": True}, "cannot both"),
        ({"node_names": "label"}, "leave out node_names=$"),
    ],
)
def test_options_that_make_no_sense_are_refused(tmp_path, options, message):
    with pytest.raises(ValueError, match=message):
        load(tmp_path, "b a 4\n", **options)


@pytest.mark.parametrize(
    "encoding",
    ["utf-8-sig", "utf-16", "utf-16-le", "utf_16_be", "cp932", "cp936", "cp949"],
)
def test_encodings_have_the_names_of_python(tmp_path, encoding):
    (tmp_path / "in").write_text("山,川,4\n", encoding=encoding)
    assert list(Network.load(tmp_path / "in", encoding=encoding).nodes) == ["山", "川"]


@pytest.fixture(params=["file", "frame"])
def read(request, tmp_path):
    """Make a network of a table's text, as a file or as a frame."""

    def read(text, **options):
        if request.param == "file":
            return load(tmp_path, text, **options)
        return Network.from_pandas(pandas.read_csv(io.StringIO(text)), **options)

    return read


@pytest.mark.parametrize("false", [False, np.False_, 0])
def test_directed_false_says_that_links_stay_one_way(read, false):
    with pytest.warns(UserWarning, match="undirected=True") as caught:
        network = read("source,target,km\na,b,4\n", directed=false)
    assert [warning.filename for warning in caught] == [__file__]
    assert lengths(network) == []


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    ("oneway", "options", "expected"),
    [
        ("yes", {}, []),
        ("yes", {"undirected": np.False_, "unweighted": 0}, []),
        ("yes", {"directed": False, "undirected": True}, [4]),
        ("yes", {"directed": False, "two_way": "km = 4"}, [4]),
        ("no", {"directed": False}, [4]),
        ("no", {"directed": np.False_}, [4]),
        ("no", {"directed": True}, []),
    ],
)
def test_directions_that_mislead_nobody_give_no_warning(
    read, oneway, options, expected
):
    text = f"source,target,km,oneway\na,b,4,{oneway}\n"
    assert lengths(read(text, **options)) == expected
