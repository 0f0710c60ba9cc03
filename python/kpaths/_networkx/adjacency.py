"""The edges that leave and enter each node of a NetworkX graph.

A path may go from u to v if `G[u]` has v, and then has the attributes `G[u][v]`. In
most undirected graphs, `G[v][u]` is the same edge. In a view it may be another, or
hidden, so the edges that enter a node cannot be read from that node's own entry.
"""

from collections.abc import Hashable, Iterator
from functools import lru_cache
from typing import Any

READING_METHODS = ("neighbors", "successors", "predecessors", "get_edge_data")
# The functions of NetworkX whose edge filters treat both directions alike.
SYMMETRIC_FILTERS = {
    f"networkx.classes.filters.{name}"
    for name in (
        "no_filter",
        "hide_edges",
        "show_edges",
        "hide_multiedges",
        "show_multiedges",
    )
}


class ByMethods:
    """An adjacency mapping for a graph class that computes its edges in methods."""

    def __init__(self, graph: Any, is_outward: bool) -> None:
        self.graph, self.is_outward = graph, is_outward

    def __contains__(self, node: Hashable) -> bool:
        return node in self.graph

    def __getitem__(self, node: Hashable) -> dict[Hashable, Any]:
        graph = self.graph
        if node not in graph:
            raise KeyError(node)
        if self.is_outward:
            return {
                head: graph.get_edge_data(node, head) for head in graph.neighbors(node)
            }
        return {tail: graph.get_edge_data(tail, node) for tail in tails_of(graph, node)}


def tails_of(graph: Any, node: Hashable) -> Any:
    return graph.predecessors(node) if graph.is_directed() else graph.neighbors(node)


class Transposed:
    """The edges that enter each node, as the `outgoing` edges of their tails give them."""

    def __init__(self, graph: Any, outgoing: Any) -> None:
        self.graph, self.outgoing, self.base = graph, outgoing, graph
        while (parent := viewed(self.base)) is not None:
            self.base = parent

    def _possible_tails(self, node: Hashable) -> Iterator[Hashable]:
        # Views hide edges or turn them round, so the graph beneath them has every tail.
        yield from self.base._adj.get(node, ())
        yield from getattr(self.base, "_pred", {}).get(node, ())
        if isinstance(self.outgoing, ByMethods):
            yield from tails_of(self.graph, node)

    def __contains__(self, node: Hashable) -> bool:
        return node in self.outgoing

    def __getitem__(self, node: Hashable) -> dict[Hashable, Any]:
        if node not in self:
            raise KeyError(node)
        edges = {}
        for tail in filter(
            self.__contains__, dict.fromkeys(self._possible_tails(node))
        ):
            heads = self.outgoing[tail]
            if node in heads:
                edges[tail] = heads[node]
        return edges


@lru_cache
def stores_edges(kind: type) -> bool:
    methods = (getattr(kind, name) for name in READING_METHODS if hasattr(kind, name))
    return all(method.__module__.startswith("networkx.classes") for method in methods)


def viewed(graph: Any) -> Any:
    """Return the graph of which `graph` is a view, or None if it is not a view."""
    parent = getattr(graph, "_graph", None)
    return parent if parent is not None and hasattr(parent, "_adj") else None


def has_symmetric_filter(view: Any) -> bool:
    edge_filter = getattr(view, "_EDGE_OK", None)
    if edge_filter is None:
        return True
    maker = getattr(edge_filter, "__qualname__", "").partition(".")[0]
    return f"{getattr(edge_filter, '__module__', '')}.{maker}" in SYMMETRIC_FILTERS


def is_consistent(graph: Any) -> bool:
    """Whether each edge is sure to look the same from its head as from its tail."""
    parent = viewed(graph)
    if graph.is_directed():
        return parent is None or is_consistent(parent)
    # A planar embedding calls itself undirected, but stores each direction apart.
    if hasattr(graph, "_pred"):
        return False
    if parent is None:
        return type(graph._adj) is dict
    if parent.is_directed():
        return False
    return has_symmetric_filter(graph) and is_consistent(parent)


def own_adjacencies(graph: Any) -> tuple[Any, Any]:
    """Return the outgoing edges, and what the graph itself gives as the incoming."""
    kind: type = type(graph)
    if not stores_edges(kind):
        return ByMethods(graph, True), ByMethods(graph, False)
    return graph._adj, graph._pred if graph.is_directed() else graph._adj


def adjacencies(graph: Any) -> tuple[Any, Any]:
    """Return the mappings from each node to its outgoing and its incoming edges."""
    outgoing, incoming = own_adjacencies(graph)
    if is_consistent(graph):
        return outgoing, incoming
    return outgoing, Transposed(graph, outgoing)
