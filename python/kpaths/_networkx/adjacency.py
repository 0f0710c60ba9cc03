"""The edges that leave and enter each node of a NetworkX graph."""

from collections.abc import Hashable
from functools import lru_cache
from typing import Any

READING_METHODS = ("neighbors", "successors", "predecessors", "get_edge_data")


class ByMethods:
    """An adjacency mapping for a graph class that computes its edges in methods."""

    def __init__(self, graph: Any, is_outward: bool) -> None:
        self.graph, self.is_outward = graph, is_outward

    def __getitem__(self, node: Hashable) -> dict[Hashable, Any]:
        graph = self.graph
        if node not in graph:
            return {}
        if self.is_outward:
            return {
                head: graph.get_edge_data(node, head) for head in graph.neighbors(node)
            }
        tails = (
            graph.predecessors(node) if graph.is_directed() else graph.neighbors(node)
        )
        return {tail: graph.get_edge_data(tail, node) for tail in tails}


@lru_cache
def stores_edges(kind: type) -> bool:
    methods = (getattr(kind, name) for name in READING_METHODS if hasattr(kind, name))
    return all(method.__module__.startswith("networkx.classes") for method in methods)


def adjacencies(graph: Any) -> tuple[Any, Any]:
    """Return the mappings from each node to its outgoing and its incoming edges."""
    kind: type = type(graph)
    if not stores_edges(kind):
        return ByMethods(graph, True), ByMethods(graph, False)
    return graph._adj, graph._pred if graph.is_directed() else graph._adj
