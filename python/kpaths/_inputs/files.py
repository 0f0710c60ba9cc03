"""Network files, and the options for reading them."""

import os
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import combinations
from typing import Any

from kpaths import _native
from kpaths._labels import LabelList, Links, Nodes
from kpaths._limits import listed
from kpaths._parts import Parts

FilePath = str | os.PathLike[str]

# These options also apply to files of pairs and of coordinates.
DIALECT_OPTIONS = ("encoding", "separator", "quote", "no_quotes", "no_comments")
DIRECTION_OPTIONS = ("directed", "undirected", "two_way")
# The engine takes each of these as true if it is given at all.
SWITCHES = (
    "directed",
    "undirected",
    "unweighted",
    "probabilities",
    "merge_parallel",
    "no_comments",
    "no_quotes",
)
CONFLICTS = (
    *combinations(DIRECTION_OPTIONS, 2),
    ("weight", "unweighted"),
    ("probabilities", "unweighted"),
    ("quote", "no_quotes"),
)


def is_set(name: str, value: Any) -> bool:
    if name in SWITCHES:
        return bool(value)
    return value is not None and (value is not False or name == "header")


def reading_options(**given: Any) -> dict[str, Any]:
    """Drop the options that are not set, and refuse those that conflict."""
    options = {name: value for name, value in given.items() if is_set(name, value)}
    for one, other in CONFLICTS:
        if one in options and other in options:
            raise ValueError(f"{one}= and {other}= cannot both be given")
    return {**options, "where": listed(options.get("where", []))}


def warn_if_not_directed(
    directed: bool | None, options: dict[str, Any], engine: _native.Network
) -> None:
    """Warn if `directed=False` left links one-way, unlike in `Network.from_edges`."""
    is_settled = any(name in options for name in DIRECTION_OPTIONS)
    if directed is None or is_settled or not engine.has_one_way_links():
        return
    message = (
        "directed=False leaves the directions to the table or file, and some links "
        "are one-way; make all links two-way with undirected=True, or leave directed= out"
    )
    warnings.warn(message, stacklevel=3)


def as_labels(names: list[str] | None, count: int) -> LabelList:
    """Convert a file's names to labels, which are integers if all are written so.

    Without names, the labels are the numbers from 1 to `count`.
    """
    if not names:
        return range(1, count + 1)
    try:
        numbers = list(map(int, names))
    except ValueError:
        return names
    return numbers if list(map(str, numbers)) == names else names


def of_loaded(engine: _native.Network, end_names: Any = None) -> Parts:
    nodes = Nodes(
        as_labels(engine.node_names(), engine.node_count), engine.node_position
    )
    links = Links(as_labels(engine.link_ids(), engine.link_count))
    return Parts(engine, nodes, links, end_names=end_names, is_file=True)


def in_file(path: FilePath, error: Exception) -> Exception:
    return type(error)(f"{os.fspath(path)}: {error}")


@contextmanager
def naming_file(path: FilePath) -> Iterator[None]:
    try:
        yield
    except (ValueError, OSError) as error:
        raise in_file(path, error) from None


def of_file(path: FilePath, options: dict[str, Any]) -> Parts:
    with naming_file(path):
        engine = _native.Network.load(path, options)
    dialect = {name: options[name] for name in DIALECT_OPTIONS if name in options}
    return of_loaded(engine, options.get("columns"))._replace(dialect=dialect)


def respelled(link: Any) -> Any:
    """Return the other form of a link's id: "7" for 7, and 7 for "7"."""
    try:
        return int(link) if isinstance(link, str) else str(link)
    except ValueError:
        return link
