"""The pairs that `routes` is given, in any container."""

import warnings
from typing import Any

from kpaths import _native
from kpaths._edges import node_list
from kpaths._frames import EndNames, Frame
from kpaths._labels import is_numpy_time
from kpaths._values import as_list


def usual_ends(names: list[Any]) -> list[int] | None:
    try:
        return _native.pair_columns(list(map(str, names)))
    except ValueError:
        return None


def pair_ends(frame: Frame, chosen: EndNames | None, own: EndNames | None) -> list[Any]:
    """The columns of a pair's nodes: those `chosen`, the network's `own`, or the usual ones."""
    advice = "name them with pair_columns=(SOURCE, TARGET)"
    named = chosen or (own if own and frame.with_index().has(own) else None)
    if named:
        frame, ends = frame.find(named, advice)
        return [frame.columns[at] for at in ends]
    for candidate in (frame, frame.with_index()):
        if usual := usual_ends(candidate.names):
            return [candidate.columns[at] for at in usual]
    names = frame.names
    has_no_header = len(names) > 2 and names == list(range(len(names)))
    if len(names) != 2 and not has_no_header:
        raise ValueError(f"the source and target are not clear among {names}; {advice}")
    if usual_ends([names[0], "source"]) or usual_ends([names[1], "target"]):
        doubt = f"{names[0]!r} is taken as the source and {names[1]!r} as the target; {advice}"
        warnings.warn(doubt, stacklevel=4)
    return frame.columns[:2]


def as_pairs(
    pairs: Any, chosen: EndNames | None, own: EndNames | None
) -> list[tuple[Any, Any]]:
    frame = Frame.of(pairs)
    if frame is not None:
        sources, targets = map(node_list, pair_ends(frame, chosen, own))
        return list(zip(sources, targets, strict=True))
    if chosen:
        raise ValueError("pair_columns= is only for a frame")
    rows = map(node_list, pairs) if is_numpy_time(pairs) else as_list(pairs)
    return [(source, target) for source, target in rows]
