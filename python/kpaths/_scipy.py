"""A stand-in for `scipy.sparse.csgraph.yen`."""

import operator
import warnings
from typing import Any

from kpaths import _native
from kpaths._matrices import cheapest, entries

NO_PREDECESSOR = -9999


def potentials(size: int, rows: Any, columns: Any, values: Any, directed: bool) -> Any:
    """Johnson's heights, under which no length is negative, by Bellman and Ford."""
    import numpy as np

    heights = np.zeros(size)
    for _ in range(size + 1 if directed else 0):
        lowered = heights.copy()
        np.minimum.at(lowered, columns, heights[rows] + values)
        if (lowered == heights).all():
            return heights
        heights = lowered
    try:
        from scipy.sparse.csgraph import NegativeCycleError
    except ImportError:
        raise ValueError("Negative cycle detected") from None
    raise NegativeCycleError("Negative cycle detected")


def yen(
    csgraph: Any,
    source: int,
    sink: int,
    K: int,
    *,
    directed: bool = True,
    return_predecessors: bool = False,
    unweighted: bool = False,
) -> Any:
    """The lengths of the `K` shortest simple paths, as `scipy.sparse.csgraph.yen` gives.

    With `return_predecessors`, also a row for each path with each node's predecessor on
    it, or -9999. Equally long paths come in the order of their nodes.
    """
    import numpy as np

    size, rows, columns, values = entries(csgraph)
    source, sink, count = int(source), int(sink), operator.index(K)
    if not (0 <= source < size and 0 <= sink < size):
        raise ValueError(
            "For csgraph with shape (N, N), must have 0 <= source < N and "
            f"0 <= sink < N. Got N={size}, source={source}, sink={sink}."
        )
    if count < 0:
        raise ValueError("K must not be negative")
    values = (
        np.ones(len(values)) if unweighted else values.astype(np.float64, copy=False)
    )
    if not (directed and getattr(csgraph, "has_canonical_format", False)):
        rows, columns, values = cheapest(size, rows, columns, values, directed)
    lengths, is_reweighted = values, len(values) > 0 and not values.min() >= 0
    if is_reweighted:
        values = np.where(np.isnan(values), np.inf, values)
        heights = potentials(size, rows, columns, values, directed or values.min() >= 0)
        lengths = values + heights[rows] - heights[columns]
        # What is left of a zero after rounding is no length.
        lengths[lengths <= -heights.min() * 1e-14] = 0
    arrays = (
        rows.astype(np.uint32).tobytes(),
        columns.astype(np.uint32).tobytes(),
        lengths.tobytes(),
    )
    engine = _native.Network.from_arrays(size, arrays, bool(directed))
    for doubt in () if is_reweighted else engine.warnings():
        warnings.warn(doubt, stacklevel=2)
    table = engine.paths([str(source + 1)], [str(sink + 1)], {"k": count}).table()
    distances = np.frombuffer(table["float_lengths"]).copy()
    if not (is_reweighted or return_predecessors):
        return distances
    counts = np.frombuffer(table["node_counts"], np.int64)
    path_of_step = np.arange(len(counts)).repeat(counts - 1)
    if is_reweighted:
        links = np.frombuffer(table["links"], np.uint32) - 1
        distances = np.bincount(path_of_step, values[links], len(counts)).astype(
            np.float64
        )
    if not return_predecessors:
        return distances
    nodes, ends = np.frombuffer(table["nodes"], np.uint32), counts.cumsum()
    predecessors = np.full((len(counts), size), NO_PREDECESSOR, np.int32)
    predecessors[path_of_step, np.delete(nodes, ends - counts)] = np.delete(
        nodes, ends - 1
    )
    return distances, predecessors
