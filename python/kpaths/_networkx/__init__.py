"""Reads NetworkX's graphs, and stands in for its `shortest_simple_paths`."""

from kpaths._networkx.paths import shortest_simple_paths

__all__ = ["shortest_simple_paths"]
