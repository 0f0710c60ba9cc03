"""Warns where listed paths may differ only by rows that repeat exactly."""

import warnings

from kpaths._networkx.edges import are_equal
from kpaths._parts import Parts


def repeats_in(parts: Parts) -> dict[int, int]:
    """Map each link that repeats an earlier one to that one, by their positions."""
    repeats = parts.engine.repeated_links()
    return {link: first for link, first in repeats if are_alike(parts, link, first)}


def are_alike(parts: Parts, one: int, other: int) -> bool:
    """Compare what the engine has not seen: a graph's attributes, or a frame's lines."""
    if parts.attributes is not None:
        return are_equal(parts.attributes[one], parts.attributes[other])
    lines = {} if parts.geography is None else parts.geography.lines
    return are_equal(lines.get(one), lines.get(other))


def used_links(positions: bytes) -> list[int]:
    """Return the distinct links in the bytes of an array of uint32."""
    import numpy as np

    counts = np.bincount(np.frombuffer(positions, np.uint32))
    return [int(link) for link in np.flatnonzero(counts)]


class RepeatWarning:
    """One warning for a network and all that are made from it.

    New lengths and columns can only tell repeats apart, so if the first network has
    none, the warning is never due.
    """

    def __init__(self, parts: Parts) -> None:
        self._latest = parts, repeats_in(parts)
        self.is_due = bool(self._latest[1])

    def check(self, parts: Parts, links: list[int], stacklevel: int = 2) -> None:
        """Warn if these `links` of listed paths, given by position, include a repeat."""
        if not self.is_due:
            return
        latest_parts, repeats = self._latest
        if latest_parts is not parts:
            repeats = repeats_in(parts)
            self._latest = parts, repeats
        link = next(filter(repeats.__contains__, links), None)
        if link is None:
            return
        self.is_due = False
        label, first = (parts.links.labels[at] for at in (link, repeats[link]))
        earlier = "an earlier link" if label == first else f"link {first!r}"
        message = (
            f"link {label!r} repeats {earlier} exactly, so a route can be listed once "
            "for each; count them as one with merge_parallel=True"
        )
        warnings.warn(message, stacklevel=stacklevel)
