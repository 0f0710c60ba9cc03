"""A stand-in for `networkx.shortest_simple_paths`."""

import warnings
from collections.abc import Hashable, Iterator
from typing import Any

from kpaths._edges import of_networkx


class Converted:
    """A NetworkX graph under one weight, ready to be searched."""

    def __init__(self, graph: Any, weight: Any) -> None:
        edges = of_networkx(graph, weight)
        self.nodes, self.engine = edges.nodes, edges.build()
        self.names = {node: str(index + 1) for index, node in enumerate(self.nodes)}
        # To NetworkX, an edge of infinite weight is open.
        self.has_infinity = not callable(weight) and float("inf") in (
            edges.lengths or ()
        )

    def paths(self, source: Hashable, target: Hashable) -> Iterator[list[Any]]:
        import networkx

        for role, node in (("source", source), ("target", target)):
            if not isinstance(node, Hashable) or node not in self.names:
                raise networkx.NodeNotFound(f"{role} node {node} not in graph")
        nodes, path = self.nodes, None
        for path in self.engine.paths([self.names[source]], [self.names[target]], {}):
            yield [nodes[position] for position in path[2]]
        if path is None:
            raise networkx.NetworkXNoPath(f"No path between {source} and {target}.")


def shortest_simple_paths(
    G: Any, source: Hashable, target: Hashable, weight: Any = None
) -> Iterator[list[Any]]:
    """Generate the simple paths from `source` to `target`, as NetworkX's function does.

    `weight` is an edge attribute (1 where it is missing), a function of two nodes and
    their edge's attributes (`None` hides the edge), or `None` to count edges. Equally
    long paths come in the order of their nodes, which is not NetworkX's order.
    """
    if G.is_multigraph():
        import networkx

        raise networkx.NetworkXNotImplemented("not implemented for multigraph type")

    def generate() -> Iterator[list[Any]]:
        converted = Converted(G, weight)
        for doubt in converted.engine.warnings():
            warnings.warn(doubt, stacklevel=2)
        yield from converted.paths(source, target)

    return generate()
