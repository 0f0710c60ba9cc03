"""kpaths as a NetworkX backend. NetworkX loads this as it starts, so it imports little."""

from collections.abc import Hashable, Iterator
from typing import Any

from kpaths._networkx import ranked


def Graph(graph: Any) -> Any:
    """Pickles of format 1 name this, in the cache of a graph that the backend had seen."""
    return graph


class Backend:
    """The functions that NetworkX looks for. They work on its own graphs."""

    @staticmethod
    def convert_from_nx(graph: Any, *_: Any, **__: Any) -> Any:
        # NetworkX is about to put the result in this entry of the graph's cache. Taken
        # out, the entry is not copied or pickled with the graph, and brings no warning.
        cache = getattr(graph, "__networkx_cache__", None) or {}
        cache.get("backends", {}).pop("kpaths", None)
        return graph

    @staticmethod
    def convert_to_nx(result: Any, **_: Any) -> Any:
        return result

    @staticmethod
    def shortest_simple_paths(
        G: Any, source: Hashable, target: Hashable, weight: Any = None
    ) -> Iterator[list[Any]]:
        return ranked(G, source, target, weight, is_backend=True)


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
