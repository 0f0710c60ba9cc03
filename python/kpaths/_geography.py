"""The coordinates of nodes and links."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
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
