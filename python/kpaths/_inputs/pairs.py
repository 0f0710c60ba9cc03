"""Reads the pairs for `Network.routes` from a file, a frame or any other container."""

import os
import warnings
from array import array
from collections.abc import Hashable, Iterable, Iterator
from itertools import islice
from operator import itemgetter
from typing import Any, NamedTuple, Protocol

from kpaths import _native
from kpaths._edges import node_list
from kpaths._inputs.files import FilePath
from kpaths._inputs.frames import EndNames, Frame
from kpaths._inputs.node_files import NodeFiles
from kpaths._labels import is_numpy_time
from kpaths._parts import Parts
from kpaths._values import as_plain_list

ADVICE = "name them with pair_columns=(SOURCE, TARGET)"
# This stack level points a warning about a frame at the call of `Network.routes`.
USERS_FRAME = 6
# Python notices Ctrl-C only between two conversions, so each takes only this many rows.
ROWS_PER_CHUNK = 1 << 16
# It stands for a pair in a file that has an unknown node.
UNKNOWN_PAIR = (None, None)


class Table(Protocol):
    """A frame or an array of any library."""

    @property
    def shape(self) -> Any: ...


Pair = tuple[Any, Any]
Pairs = Iterable[Iterable[Hashable]] | Table | FilePath


class Asked(NamedTuple):
    """The pairs of a call, and their nodes' positions in the form that the engine takes.

    An unknown node has an invalid position, so that the engine reports the failures of
    all pairs in order.
    """

    pairs: list[Pair]
    sources: bytes
    targets: bytes
    # For a file, the error of each pair that has an unknown node, by its position.
    errors: dict[int, Exception]


def usual_ends(names: list[Any]) -> list[int] | None:
    try:
        return _native.pair_columns(list(map(str, names)))
    except ValueError:
        return None


def by_usual_names(frame: Frame) -> EndNames | None:
    for candidate in (frame, frame.with_index()):
        if ends := usual_ends(candidate.names):
            return candidate.names[ends[0]], candidate.names[ends[1]]
    return None


def pair_ends(frame: Frame, chosen: EndNames | None, own: EndNames | None) -> list[Any]:
    """Return the columns of sources and of targets.

    The names that the user has `chosen` come first, then the usual names, then the
    network's `own`. Failing all three, the first two columns are taken.
    """
    usual = by_usual_names(frame)
    if own and not frame.with_index().has(own):
        own = None
    if not chosen and usual and own and set(usual) != set(own):
        warn_of_guess(usual)
    if named := chosen or usual or own:
        frame, ends = frame.find(named, ADVICE)
        return [frame.columns[at] for at in ends]
    names = frame.names
    has_no_header = len(names) > 2 and names == list(range(len(names)))
    if len(names) != 2 and not has_no_header:
        raise ValueError(f"the source and target are not clear among {names}; {ADVICE}")
    first_is_a_target = usual_ends([names[0], "source"]) is not None
    second_is_a_source = usual_ends([names[1], "target"]) is not None
    if first_is_a_target or second_is_a_source:
        warn_of_guess((names[0], names[1]))
    return frame.columns[:2]


def warn_of_guess(ends: EndNames) -> None:
    message = (
        f"{ends[0]!r} is taken as the source and {ends[1]!r} as the target; {ADVICE}"
    )
    warnings.warn(message, stacklevel=USERS_FRAME)


def chunks(values: Any) -> Iterator[Any]:
    """Cut an array or an iterator into pieces. Anything else is one piece."""
    if hasattr(values, "__array__") and len(values) > ROWS_PER_CHUNK:
        by_position = getattr(values, "iloc", values)
        for start in range(0, len(values), ROWS_PER_CHUNK):
            yield by_position[start : start + ROWS_PER_CHUNK]
    elif isinstance(values, Iterator):
        while chunk := list(islice(values, ROWS_PER_CHUNK)):
            yield chunk
    else:
        yield values


def in_rows(chunk: Any) -> list[Pair]:
    rows = list(map(node_list, chunk)) if is_numpy_time(chunk) else as_plain_list(chunk)
    try:
        return [(source, target) for source, target in rows]
    except (TypeError, ValueError) as error:
        kind = TypeError if isinstance(error, TypeError) else ValueError
        fault = f"pairs must be a frame, or each be a source and a target: {error}"
        raise kind(fault) from None


def in_memory(given: Any, chosen: EndNames | None, own: EndNames | None) -> list[Pair]:
    frame = Frame.of(given)
    if frame is None and chosen:
        raise ValueError("pair_columns= is only for a frame or a file")
    pairs: list[Pair] = []
    if frame is None:
        for chunk in chunks(given):
            pairs += in_rows(chunk)
    else:
        source_chunks, target_chunks = map(chunks, pair_ends(frame, chosen, own))
        for sources, targets in zip(source_chunks, target_chunks, strict=True):
            pairs += zip(node_list(sources), node_list(targets), strict=True)
    return pairs


def in_file(
    path: FilePath, chosen: EndNames | None, parts: Parts, keep_going: bool
) -> tuple[list[Pair], dict[int, Exception]]:
    options = dict(parts.dialect or {})
    if parts.end_names:
        options["columns"] = parts.end_names
    files = NodeFiles.of(parts.nodes, parts.engine if parts.is_file else None, options)
    columns = list(map(str, chosen)) if chosen else None
    ends, errors, messages = files.pairs(path, columns, keep_going)
    for message in messages:
        warnings.warn(message, stacklevel=4)
    known = zip(ends[::2], ends[1::2], strict=True)
    count = len(ends) // 2 + len(errors)
    return [
        UNKNOWN_PAIR if at in errors else next(known) for at in range(count)
    ], errors


def read_pairs(
    given: Pairs, chosen: EndNames | None, parts: Parts, keep_going: bool
) -> Asked:
    if isinstance(given, str | os.PathLike):
        pairs, errors = in_file(given, chosen, parts, keep_going)
    else:
        pairs, errors = in_memory(given, chosen, parts.end_names), {}
    position = parts.nodes.position_or_past
    sources = array("I", map(position, map(itemgetter(0), pairs)))
    targets = array("I", map(position, map(itemgetter(1), pairs)))
    for at in errors:
        sources[at] = len(parts.nodes.labels)
    return Asked(pairs, sources.tobytes(), targets.tobytes(), errors)
