"""Finds where the nodes of a GeoDataFrame lie, since it has only the lines of links.

A line may be drawn against its link's direction. Which of its ends belongs to which
node shows in the other lines that meet there.
"""

from collections.abc import Iterator, Mapping
from itertools import islice
from math import dist
from typing import Any

import numpy as np

from kpaths._geography import Point
from kpaths._results.lines import Line, Misfit, fitted, parts_of

# A few lines settle where a node is, and a hub may have thousands.
MOST_LINES_COMPARED = 8


class Junctions:
    """`link_nodes` has the positions of each link's source and target, as uint32."""

    def __init__(self, lines: Mapping[int, Any], link_nodes: bytes) -> None:
        self._lines = lines
        self._parts: dict[int, list[Line]] = {}
        ends = np.frombuffer(link_nodes, np.uint32)
        order = np.argsort(ends, kind="stable")
        self._ends = ends.reshape(-1, 2)
        self._sorted_nodes, self._sorted_links = ends[order], order // 2

    def _drawn_links(self, node: int) -> Iterator[int]:
        """Yield the links at a node that have a line, in order."""
        bounds = np.array([node, node + 1], np.uint32)
        start, stop = self._sorted_nodes.searchsorted(bounds)
        for link in map(int, self._sorted_links[start:stop]):
            if link not in self._parts:
                self._parts[link] = parts_of(self._lines.get(link))
            if self._parts[link]:
                yield link

    def _misfit(self, node: int, other_end: int) -> Misfit:
        """Measure a point's distance from the ends of the other lines at `node`."""
        # A line between the same two nodes cannot tell them apart.
        links = (
            at for at in self._drawn_links(node) if other_end not in self._ends[at]
        )
        tips = [
            [part[end] for part in self._parts[link] for end in (0, -1)]
            for link in islice(links, MOST_LINES_COMPARED)
        ]
        return lambda point: sum(min(dist(point, tip) for tip in own) for own in tips)

    def place(self, node: int) -> Point | None:
        """Return the node's end of its first line, or None if it has no line."""
        link = next(self._drawn_links(node), None)
        if link is None:
            return None
        source, target = self._ends[link].tolist()
        misfits = self._misfit(source, target), self._misfit(target, source)
        line = fitted(self._parts[link], *misfits)
        return line[0] if node == source else line[-1]
