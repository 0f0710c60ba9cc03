"""A stand-in for `networkx.shortest_simple_paths`."""

import warnings
from collections.abc import Hashable, Iterator
from typing import Any

from kpaths._edges import Edges, direction, in_order, weighed


class Converted:
    """A NetworkX graph under one weight, ready to be searched."""

    def __init__(self, graph: Any, weight: Any) -> None:
        # Paths name no links here, so each way of an edge is simply a link of its own.
        nodes, around = in_order(graph), list(graph.adjacency())
        self.positions = positions = {node: index for index, node in enumerate(nodes)}
        sources = [
            index for node, heads in around for index in [positions[node]] * len(heads)
        ]
        targets = [positions[head] for _, heads in around for head in heads]
        attributes = [link for _, heads in around for link in heads.values()]
        ends = ((node, head) for node, heads in around for head in heads)
        lengths = weighed(weight, ends, attributes)
        edges = Edges(
            nodes, sources, targets, range(len(sources)), lengths, direction(True)
        )
        self.nodes, self.engine = edges.nodes, edges.build()
        self.lengths = lengths

    def paths(self, source: Hashable, target: Hashable) -> Iterator[list[Any]]:
        import networkx

        for role, node in (("source", source), ("target", target)):
            if not isinstance(node, Hashable) or node not in self.positions:
                raise networkx.NodeNotFound(f"{role} node {node} not in graph")
        nodes, path = self.nodes, None
        sources, targets = (
            [str(self.positions[source] + 1)],
            [str(self.positions[target] + 1)],
        )
        for path in self.engine.paths(sources, targets, {}):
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
