"""A stand-in for `scipy.sparse.csgraph.yen`."""

import operator
from typing import Any

from kpaths import _native
from kpaths._inputs.matrices import cheapest, entries
from kpaths._johnson import Reweighting
from kpaths._values import as_positions

NO_PREDECESSOR = -9999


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
    lengths, reweighting = values, None
    if len(values) > 0 and not values.min() >= 0:
        reweighting = Reweighting(size, rows, columns, values, directed, source, sink)
        lengths = reweighting.lengths
    engine = _native.Network.from_arrays(
        size,
        as_positions(rows),
        as_positions(columns),
        ("f", lengths.tobytes()),
        bool(directed),
    )
    table = engine.table(source, sink, count)
    distances = np.frombuffer(table["float_lengths"]).copy()
    if reweighting is None and not return_predecessors:
        return distances
    counts = np.frombuffer(table["node_counts"], np.int64)
    path_of_step = np.arange(len(counts)).repeat(counts - 1)
    if reweighting is not None:
        links = np.frombuffer(table["links"], np.uint32)
        distances = reweighting.true_lengths(links, path_of_step, distances)
    if not return_predecessors:
        return distances
    nodes, ends = np.frombuffer(table["nodes"], np.uint32), counts.cumsum()
    predecessors = np.full((len(counts), size), NO_PREDECESSOR, np.int32)
    predecessors[path_of_step, np.delete(nodes, ends - counts)] = np.delete(
        nodes, ends - 1
    )
    return distances, predecessors
