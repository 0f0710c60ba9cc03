"""Network files, and the options for reading them."""

import os
from itertools import combinations
from typing import Any

from kpaths import _native
from kpaths._labels import LabelList, Links, Nodes
from kpaths._limits import listed
from kpaths._parts import Parts

DIRECTION_OPTIONS = ("directed", "undirected", "two_way")
CONFLICTS = (
    *combinations(DIRECTION_OPTIONS, 2),
    ("weight", "unweighted"),
    ("probabilities", "unweighted"),
    ("quote", "no_quotes"),
)


def reading_options(**given: Any) -> dict[str, Any]:
    """Drop the options that are not set, and refuse those that conflict."""
    options = {
        name: value
        for name, value in given.items()
        if value is not None and (value is not False or name == "header")
    }
    for one, other in CONFLICTS:
        if one in options and other in options:
            raise ValueError(f"{one}= and {other}= cannot both be given")
    return {**options, "where": listed(options.get("where", []))}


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


def of_file(path: str | os.PathLike[str], options: dict[str, Any]) -> Parts:
    try:
        engine = _native.Network.load(path, options)
    except (ValueError, OSError) as error:
        raise type(error)(f"{os.fspath(path)}: {error}") from None
    return of_loaded(engine, options.get("columns"))


def respelled(link: Any) -> Any:
    """Return the other form of a link's id: "7" for 7, and 7 for "7"."""
    try:
        return int(link) if isinstance(link, str) else str(link)
    except ValueError:
        return link
