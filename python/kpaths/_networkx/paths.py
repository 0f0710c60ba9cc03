"""A stand-in for `networkx.shortest_simple_paths`, which reads only what it needs."""

import math
from collections.abc import Generator, Hashable, Iterator
from functools import cached_property, partial
from typing import Any

from kpaths import _native
from kpaths._labels import sorted_if_possible
from kpaths._networkx.adjacency import adjacencies

# These may come from a weight function, or from a weight that kpaths cannot take. The
# backend then falls back on NetworkX, which may accept the weight or never reach it.
DECLINED = (ArithmeticError, AttributeError, LookupError, TypeError, ValueError)
# NetworkX's own search raises these if an edge or node of an earlier path is removed.
STALE = (AttributeError, LookupError, TypeError)
CANNOT_GO_ON = (
    "this search was interrupted or has failed, and cannot go on; start a new one"
)


class TieOrder:
    """Ranks nodes for breaking ties.

    The order is the sorted one if all the graph's nodes can be sorted, and otherwise
    the graph's own.
    """

    def __init__(self, graph: Any) -> None:
        self.graph = graph

    @cached_property
    def _all_places(self) -> dict[Hashable, int] | None:
        """The rank of every node, or None if the nodes are clearly sortable."""
        return (
            None
            if _native.are_alike(self.graph)
            else places(sorted_if_possible(self.graph))
        )

    def is_by_value(self) -> bool:
        return self._all_places is None

    def keys(self, nodes: list[Hashable]) -> list[int]:
        known = self._all_places or places(sorted_if_possible(nodes))
        # A node without a rank, because the graph was edited, goes last.
        return [known.get(node, len(known)) for node in nodes]


def places(nodes: list[Hashable]) -> dict[Hashable, int]:
    return dict(zip(nodes, range(len(nodes)), strict=True))


class Ranking(Generator[list[Any], None, None]):
    """The paths of one call.

    A plain generator that has raised an error would end as if no path were left. This
    one raises `RuntimeError` from then on.
    """

    __slots__ = ("__weakref__", "_ends", "_has_failed", "_is_first", "_paths")

    def __init__(
        self,
        graph: Any,
        source: Hashable,
        target: Hashable,
        weight: Any,
        is_backend: bool,
    ) -> None:
        self._paths = ranked(graph, source, target, weight, is_backend)
        self._ends = source, target
        self._has_failed = False
        self._is_first = True

    def __next__(self) -> list[Any]:
        if self._has_failed:
            raise RuntimeError(CANNOT_GO_ON)
        # This is set beforehand, because Ctrl-C could also interrupt an `except` clause.
        self._has_failed = True
        path = next(self._paths, None)
        was_first, self._is_first = self._is_first, False
        self._has_failed = False
        if path is not None:
            return path
        if not was_first:
            raise StopIteration
        import networkx

        source, target = self._ends
        raise networkx.NetworkXNoPath(f"No path between {source} and {target}.")

    def send(self, value: None) -> list[Any]:
        return next(self)

    def throw(self, *error: Any) -> list[Any]:
        self._has_failed = True
        return self._paths.throw(*error)

    def close(self) -> None:
        self._paths.close()
        self._has_failed = self._is_first = False


def ranked(
    graph: Any, source: Hashable, target: Hashable, weight: Any, is_backend: bool
) -> Generator[list[Any], None, None]:
    """Generate the paths, falling back on NetworkX where kpaths cannot go on.

    The backend gives NetworkX's answer for every weight. The stand-in function raises
    an error for an invalid weight, and falls back only after an overflow.
    """
    for role, node in (("source", source), ("target", target)):
        if node not in graph:
            import networkx

            raise networkx.NodeNotFound(f"{role} node {node} not in graph")
    search = _native.LivePaths(source, target, is_backend)
    successors, predecessors = adjacencies(graph)
    order = TieOrder(graph)
    declined = DECLINED if is_backend else (OverflowError,)
    while True:
        try:
            path = search.next(successors, predecessors, weight, order)
        except declined:
            is_unfinished = True
            break
        if path is None:
            is_unfinished = is_backend and search.has_met_infinity
            break
        yield path
    if is_unfinished:
        weight = weight if is_backend else closed_if_infinite(weight)
        yield from by_networkx(graph, source, target, weight, search.given())


def closed_if_infinite(weight: Any) -> Any:
    def length(tail: Hashable, head: Hashable, edge: Any) -> Any:
        value = weight(tail, head, edge) if callable(weight) else edge.get(weight, 1)
        return None if value == math.inf else value

    return length


def by_networkx(
    graph: Any,
    source: Hashable,
    target: Hashable,
    weight: Any,
    earlier: list[list[Any]],
) -> Iterator[list[Any]]:
    """Generate NetworkX's own paths, except the `earlier` ones.

    If an edit of the graph breaks NetworkX's search, the search is started again.
    """
    import networkx

    original = networkx.algorithms.simple_paths.shortest_simple_paths
    start = partial(original, graph, source, target, weight, backend="networkx")
    given = set(map(tuple, earlier))
    paths, may_be_edited = start(), False
    while True:
        try:
            path = next(paths, None)
        except (networkx.NetworkXNoPath, networkx.NodeNotFound):
            return
        except (*STALE, networkx.NetworkXError):
            if not may_be_edited:
                raise
            paths, may_be_edited = start(), False
            continue
        if path is None:
            return
        if tuple(path) not in given:
            given.add(tuple(path))
            may_be_edited = True
            yield list(path)


def shortest_simple_paths(
    G: Any, source: Hashable, target: Hashable, weight: Any = None
) -> Iterator[list[Any]]:
    """Generate the simple paths from `source` to `target`, as NetworkX's function does.

    `weight` is an edge attribute (1 where it is missing), a function of two nodes and
    their edge's attributes, or `None` to count edges. A length of `None` or `inf` hides
    its edge. Equally long paths come in the order of their nodes, which is not
    NetworkX's order. Each call reads afresh the part of `G` that its paths need.
    """
    if G.is_multigraph():
        import networkx

        raise networkx.NetworkXNotImplemented("not implemented for multigraph type")
    return Ranking(G, source, target, weight, is_backend=False)
