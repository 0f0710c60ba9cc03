"""The line that a path follows.

A link's geometry may be drawn in either direction, and in several parts with gaps
between them. A path follows every part, and crosses each gap in a straight line.
"""

from collections.abc import Callable, Iterator
from functools import partial
from math import dist
from typing import Any

from kpaths._geography import Geography, Point

Line = list[Point]
# How far a point is from where a line should start or end.
Misfit = Callable[[Point], float]


def parts_of(geometry: Any) -> list[Line]:
    """Return the unbroken lines in a geometry, which may be none.

    A string is read as WKT, which is how OSMnx's files hold lines.
    """
    import shapely

    if isinstance(geometry, str):
        geometry = shapely.from_wkt(geometry, on_invalid="ignore")
    if not isinstance(geometry, shapely.Geometry):
        return []
    parts: list[Line] = []
    for part in shapely.get_parts(geometry):
        if isinstance(part, shapely.LineString) and not part.is_empty:
            points = [(x, y) for x, y in shapely.get_coordinates(part).tolist()]
            if parts and parts[-1][-1] == points[0]:
                parts[-1] += points[1:]
            else:
                parts.append(points)
    return parts


def extend(line: Line, more: Line) -> None:
    line += more[1:] if line[-1:] == more[:1] else more


def chains(parts: list[Line]) -> Iterator[tuple[Line, float]]:
    """Yield a line through all parts from each end of each part, with its total gap.

    Each line goes on to the nearest part that is left. Those that start as the parts
    are drawn come first.
    """
    oriented = [*enumerate(parts), *enumerate(part[::-1] for part in parts)]
    for first, start in oriented:
        line, total_gap = list(start), 0.0
        left = [(at, part) for at, part in oriented if at != first]
        while left:
            gaps = [dist(line[-1], part[0]) for _, part in left]
            nearest, following = left[gaps.index(min(gaps))]
            extend(line, following)
            total_gap += min(gaps)
            left = [(at, part) for at, part in left if at != nearest]
        yield line, total_gap


def fitted(parts: list[Line], at_start: Misfit, at_end: Misfit) -> Line:
    """Join parts into the line that fits best. A tie goes to the direction drawn."""

    def misfit(chain: tuple[Line, float]) -> float:
        line, total_gap = chain
        return at_start(line[0]) + at_end(line[-1]) + total_gap

    onward = list(chains(parts))
    # Going on to the nearest part can go astray from one end, and not from the other.
    backward = [(line[::-1], total_gap) for line, total_gap in onward]
    return min(onward + backward, key=misfit)[0]


class Tracer:
    """Turns paths into lines.

    `unplaced` makes the error for a node whose point is needed but unknown.
    """

    def __init__(
        self, geography: Geography, unplaced: Callable[[int], Exception]
    ) -> None:
        self._geography, self._unplaced = geography, unplaced
        self._lines: dict[tuple[int, int], Line] = {}

    def _point(self, node: int) -> Point:
        if node not in self._geography.points:
            raise self._unplaced(node)
        x, y = self._geography.points[node]
        return float(x), float(y)

    def _line(self, link: int, tail: int, head: int) -> Line:
        start, end = self._point(tail), self._point(head)
        parts = parts_of(self._geography.lines.get(link))
        if not parts:
            return [start, end]
        return fitted(parts, partial(dist, start), partial(dist, end))

    def trace(self, nodes: list[int], links: list[int]) -> Line:
        """Return a path's points. A line needs two, so a lone node is repeated."""
        points: Line = []
        for link, tail, head in zip(links, nodes, nodes[1:], strict=False):
            if (link, tail) not in self._lines:
                self._lines[link, tail] = self._line(link, tail, head)
            extend(points, self._lines[link, tail])
        return points or [self._point(nodes[0])] * 2
