"""The coordinates of nodes and links, and the line that a path follows."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from math import dist
from typing import Any

Point = tuple[float, float]


@dataclass(frozen=True)
class Geography:
    """The points of nodes and the lines of links, keyed by their positions."""

    points: Mapping[int, Point] = field(default_factory=dict)
    lines: Mapping[int, Any] = field(default_factory=dict)
    crs: Any = None

    def part(self, nodes: Iterable[int], links: Iterable[int]) -> "Geography":
        return Geography(
            {at: self.points[at] for at in nodes if at in self.points},
            {at: self.lines[at] for at in links if at in self.lines},
            self.crs,
        )


def of_networkx(
    graph: Any, nodes: Sequence[Any], attributes: list[Mapping[Any, Any]]
) -> Geography:
    """Read the attributes that OSMnx uses: `x`, `y`, `geometry` and `crs`."""
    places = map(dict(graph.nodes(data=True)).__getitem__, nodes)
    return Geography(
        {
            at: (place["x"], place["y"])
            for at, place in enumerate(places)
            if "x" in place and "y" in place
        },
        {
            at: link["geometry"]
            for at, link in enumerate(attributes)
            if "geometry" in link
        },
        graph.graph.get("crs"),
    )


def of_frame(table: Any) -> Geography | None:
    """Read the lines of a GeoDataFrame, which has no points for its nodes."""
    if not hasattr(type(table), "crs") or not hasattr(table, "geometry"):
        return None
    return Geography({}, dict(enumerate(table.geometry.tolist())), table.crs)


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
