"""kpaths as a NetworkX backend. NetworkX loads this as it starts, so it imports little."""

from collections.abc import Hashable, Iterator
from typing import Any

from kpaths._networkx import Converted


class Graph:
    """What NetworkX caches: its own graph, and that graph under each weight used."""

    __networkx_backend__ = "kpaths"

    def __init__(self, graph: Any) -> None:
        self.graph = graph
        self.converted: dict[Hashable, Converted] = {}

    def __reduce__(self) -> tuple[Any, ...]:
        # The cache travels with a pickled or copied graph.
        return Graph, (self.graph,)

    def is_multigraph(self) -> bool:
        return bool(self.graph.is_multigraph())

    def is_directed(self) -> bool:
        return bool(self.graph.is_directed())

    def under(self, weight: Any) -> Converted:
        """Declines whatever would not give NetworkX's own lengths."""
        converted = self.converted.get(weight)
        if converted is None:
            try:
                converted = Converted(self.graph, weight)
            except ValueError as error:
                raise NotImplementedError(str(error)) from error
            # To NetworkX, an edge of infinite weight is open.
            has_infinity = not callable(weight) and float("inf") in converted.lengths
            if (
                has_infinity
                or converted.engine.warnings()
                or converted.engine.may_overflow()
            ):
                raise NotImplementedError("the weights are too far apart to be exact")
            # A function may answer differently next time.
            if not callable(weight):
                self.converted[weight] = converted
        return converted


class Backend:
    """The functions that NetworkX looks for."""

    @staticmethod
    def convert_from_nx(graph: Any, *_: Any, **__: Any) -> Graph:
        return Graph(graph)

    @staticmethod
    def convert_to_nx(result: Any, **_: Any) -> Any:
        return result.graph if isinstance(result, Graph) else result

    @staticmethod
    def shortest_simple_paths(
        G: Graph, source: Hashable, target: Hashable, weight: Any = None
    ) -> Iterator[list[Any]]:
        return G.under(weight).paths(source, target)


def describe() -> dict[str, Any]:
    """What NetworkX's documentation and dispatcher say of this backend."""
    ties = "Equally long paths come in the order of their nodes."
    return {
        "backend_name": "kpaths",
        "project": "kpaths",
        "package": "kpaths",
        "short_summary": "Exact k shortest simple paths, in Rust.",
        "functions": {"shortest_simple_paths": {"additional_docs": ties}},
    }
