"""kpaths as a NetworkX backend. NetworkX loads this on import, so keep it light."""

from collections.abc import Hashable, Iterator
from typing import Any

from kpaths._networkx.paths import Ranking


def Graph(graph: Any) -> Any:
    """Return `graph`. Pickles of format 1 may call this to restore a graph's cache."""
    return graph


class Backend:
    """The functions that NetworkX looks for. They work on its own graphs."""

    @staticmethod
    def convert_from_nx(graph: Any, *_: Any, **__: Any) -> Any:
        # NetworkX is about to store the result in this entry of the graph's cache.
        # Removing the entry keeps it from being copied or pickled with the graph, and
        # avoids NetworkX's warning about cached graphs.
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
        return Ranking(G, source, target, weight, is_backend=True)


def describe() -> dict[str, Any]:
    """Describe this backend for NetworkX's documentation and dispatcher."""
    ties = "Equally long paths come in the order of their nodes."
    return {
        "backend_name": "kpaths",
        "project": "kpaths",
        "package": "kpaths",
        "short_summary": "Exact k shortest simple paths, in Rust.",
        "functions": {"shortest_simple_paths": {"additional_docs": ties}},
    }
