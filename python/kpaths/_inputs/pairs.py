"""Reads the pairs for `Network.routes` from a frame or any other container."""

import warnings
from typing import Any

from kpaths import _native
from kpaths._edges import node_list
from kpaths._inputs.frames import EndNames, Frame
from kpaths._labels import is_numpy_time
from kpaths._values import as_list

ADVICE = "name them with pair_columns=(SOURCE, TARGET)"
# This stack level points a warning at the user's call of `Network.routes`.
USERS_FRAME = 5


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


def as_pairs(
    pairs: Any, chosen: EndNames | None, own: EndNames | None
) -> list[tuple[Any, Any]]:
    frame = Frame.of(pairs)
    if frame is not None:
        sources, targets = map(node_list, pair_ends(frame, chosen, own))
        return list(zip(sources, targets, strict=True))
    if chosen:
        raise ValueError("pair_columns= is only for a frame")
    rows = list(map(node_list, pairs)) if is_numpy_time(pairs) else as_list(pairs)
    try:
        return [(source, target) for source, target in rows]
    except (TypeError, ValueError) as error:
        kind = TypeError if isinstance(error, TypeError) else ValueError
        fault = f"pairs must be a frame, or each be a source and a target: {error}"
        raise kind(fault) from None
