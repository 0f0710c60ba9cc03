"""A network's links as a pandas frame, which `Network.from_pandas` reads back."""

import math
import re
from collections.abc import Hashable
from typing import Any

import pandas

from kpaths import _native
from kpaths._inputs.frames import LINK_FRAME_MARK, REVERSE_COST
from kpaths._labels import LabelList
from kpaths._parts import Parts

Column = tuple[Hashable, list[Any]]

# A leading zero marks a code, such as a postcode, and not a number.
INTEGER = re.compile(r"0|-?[1-9][0-9]*")
NUMBER = re.compile(
    r"[-+]?((0|[1-9][0-9]*)(\.[0-9]*)?|\.[0-9]+)([eE][-+]?[0-9]+)?|-?inf"
)
TRUTHS = {"true": True, "false": False}
# Floats hold every integer up to this one.
LARGEST_EXACT = 2**53
# A column of the user's gets this prefix if the frame needs its name.
RENAMED = "original_"


def typed(cells: list[str]) -> list[Any]:
    """Convert the text of cells to the one type that suits all. An empty cell is None."""
    texts = set(cells) - {""}
    values: dict[str, Any]
    if all(map(INTEGER.fullmatch, texts)):
        values = {text: int(text) for text in texts}
    elif all(map(NUMBER.fullmatch, texts)):
        values = {text: float(text) for text in texts}
    elif all(text.lower() in TRUTHS for text in texts):
        values = {text: TRUTHS[text.lower()] for text in texts}
    else:
        values = {text: text for text in texts}
    return list(map(values.get, cells))


def as_series(values: list[Any]) -> Any:
    """Let pandas choose the type, unless it would round integers to floats."""
    series = pandas.Series(values)
    is_rounded = series.dtype.kind == "f" and any(
        isinstance(value, int) and abs(value) > LARGEST_EXACT for value in values
    )
    return pandas.Series(values, dtype=object) if is_rounded else series


def as_index(links: LabelList) -> Any:
    """Make an index, which has several levels if all links are tuples of one size."""
    if isinstance(links, range):
        return pandas.RangeIndex(links.start, links.stop)
    sizes = {len(link) if isinstance(link, tuple) else 0 for link in links}
    return pandas.Index(links, tupleize_cols=len(sizes) == 1 and min(sizes) > 1)


def users_columns(parts: Parts) -> list[Column]:
    """Return each column or attribute, with the values that a limit would see."""
    stored = parts.engine.link_columns()
    is_from_frame = parts.end_names is not None and not parts.is_file
    if is_from_frame:
        # The first two are the frame's sources and targets, unless they were replaced.
        stored[:2] = [column for column in stored[:2] if column[0] in parts.given]
    columns: list[Column] = [(name, typed(cells)) for name, cells in stored]
    if parts.attributes is None:
        return columns
    names = dict.fromkeys(name for link in parts.attributes for name in link)
    current = {name: [link.get(name) for link in parts.attributes] for name in names}
    return list({**current, **dict(columns)}.items())


def measures(
    engine: _native.Network, is_whole: bool, has_reverse_cost: bool
) -> dict[str, list[Any]]:
    """Return the columns of lengths, directions and any probabilities."""
    lengths = engine.link_lengths(is_whole)
    forward, backward = lengths[::2], lengths[1::2]
    each_way = {"length": lengths}
    if (probabilities := engine.link_probabilities()) is not None:
        each_way["probability"] = probabilities
    columns: dict[str, list[Any]] = {name: both[::2] for name, both in each_way.items()}
    differs = any(
        back not in (math.inf, ahead)
        for ahead, back in zip(forward, backward, strict=True)
    )
    # A reverse cost of the user's would decide the directions, unless the length has one.
    if differs or has_reverse_cost:
        columns |= {f"reverse_{name}": both[1::2] for name, both in each_way.items()}
    columns["directed"] = [length == math.inf for length in backward]
    return columns


def link_frame(parts: Parts, is_whole: bool) -> Any:
    users = users_columns(parts)
    ends = _native.labelled(parts.nodes.labels, parts.engine.link_nodes())
    has_reverse_cost = any(REVERSE_COST.search(str(name)) for name, _ in users)
    own: dict[Hashable, list[Any]] = {"source": ends[::2], "target": ends[1::2]}
    own.update(measures(parts.engine, is_whole, has_reverse_cost).items())
    columns = list(own.items())
    taken = {*own, *(name for name, _ in users)}
    for name, values in users:
        if name not in own:
            columns.append((name, values))
        elif values != own[name]:
            while name in taken:
                name = f"{RENAMED}{name}"
            columns.append((name, values))
    # Columns go by position until the end, since their names may repeat.
    frame = pandas.DataFrame(dict(enumerate(as_series(cells) for _, cells in columns)))
    frame.columns = pandas.Index([name for name, _ in columns], tupleize_cols=False)
    frame.index = as_index(parts.links.labels)
    frame.attrs[LINK_FRAME_MARK] = {"had_zones": parts.engine.has_impassable_nodes}
    return frame
