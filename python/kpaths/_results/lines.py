"""The line that a path follows."""

from collections.abc import Callable
from math import dist
from typing import Any

from kpaths._geography import Geography, Point


def points_of(line: Any) -> list[Point]:
    """Return the points of a line, or none if `line` is not a single line.

    A string is read as WKT, which is how OSMnx's files hold lines.
    """
    import shapely

    if isinstance(line, str):
        line = shapely.from_wkt(line, on_invalid="ignore")
    if isinstance(line, shapely.MultiLineString):
        line = shapely.line_merge(line)
    if not isinstance(line, shapely.LineString):
        return []
    return [(x, y) for x, y in shapely.get_coordinates(line).tolist()]


class Tracer:
    """Turns paths into lines.

    `unplaced` makes the error for a node whose point is needed but unknown.
    """

    def __init__(
        self, geography: Geography, unplaced: Callable[[int], Exception]
    ) -> None:
        self._points, self._unplaced = geography.points, unplaced
        self._lines = {at: points_of(line) for at, line in geography.lines.items()}

    def _point(self, node: int) -> Point:
        if node not in self._points:
            raise self._unplaced(node)
        x, y = self._points[node]
        return float(x), float(y)

    def _runs_backward(self, line: list[Point], tail: int, head: int) -> bool:
        start, end = self._point(tail), self._point(head)
        as_drawn = dist(start, line[0]) + dist(end, line[-1])
        return dist(start, line[-1]) + dist(end, line[0]) < as_drawn

    def trace(self, nodes: list[int], links: list[int]) -> list[Point]:
        """Return a path's points. A line needs two, so a lone node is repeated."""
        points: list[Point] = []
        for link, tail, head in zip(links, nodes, nodes[1:], strict=False):
            line = self._lines.get(link) or [self._point(tail), self._point(head)]
            if self._runs_backward(line, tail, head):
                line = line[::-1]
            points += line[1:] if points[-1:] == line[:1] else line
        return points or [self._point(nodes[0])] * 2
