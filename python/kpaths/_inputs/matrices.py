"""Reads links from a square matrix, by SciPy's rules."""

from typing import Any

from kpaths._edges import Edges
from kpaths._parts import Parts
from kpaths._values import as_list, as_positions, has_arrow_nulls


def as_dense(matrix: Any) -> Any:
    """Convert a matrix to a NumPy array, with NaN for the nulls of an Arrow table."""
    import numpy as np

    if not (
        hasattr(matrix, "column_names") and any(map(has_arrow_nulls, matrix.columns))
    ):
        return np.asanyarray(matrix)
    columns = map(as_list, matrix.columns)
    return np.column_stack(
        [[np.nan if cell is None else cell for cell in column] for column in columns]
    )


def entries(matrix: Any) -> tuple[int, Any, Any, Any]:
    """Return the matrix's size, and the row, column and value of each link.

    In a sparse or masked matrix, every entry that is there is a link, even a zero. In a
    dense one, zero, infinity and NaN stand for no link.
    """
    import numpy as np

    is_sparse = hasattr(matrix, "tocsr")
    matrix = matrix.tocsr() if is_sparse else as_dense(matrix)
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise ValueError("graph should be a square array")
    size = matrix.shape[0]
    if is_sparse:
        starts = matrix.indptr
        rows = np.arange(size).repeat(starts[1:] - starts[:-1])
        return size, rows, matrix.indices[: len(rows)], matrix.data[: len(rows)]
    values = np.asarray(matrix)
    is_link = (
        ~np.ma.getmaskarray(matrix)
        if np.ma.isMaskedArray(matrix)
        else (values != 0) & np.isfinite(values)
    )
    rows, columns = np.nonzero(is_link)
    return size, rows, columns, values[rows, columns]


def cheapest(
    size: int,
    rows: Any,
    columns: Any,
    values: Any,
    directed: bool,
    are_probabilities: bool = False,
) -> tuple[Any, Any, Any]:
    """Keep the best of parallel links, since a matrix's paths differ only by nodes."""
    import numpy as np

    if not directed:
        rows, columns = np.minimum(rows, columns), np.maximum(rows, columns)
    keys = rows.astype(np.int64, copy=False) * size + columns
    if (keys[1:] > keys[:-1]).all():
        return rows, columns, values
    costs = values
    if are_probabilities:
        # Infinity closes a link, as zero does.
        costs = -np.nan_to_num(values.astype(float), nan=np.nan, posinf=0)
    order = np.lexsort((costs, keys))
    kept = order[np.unique(keys[order], return_index=True)[1]]
    return rows[kept], columns[kept], values[kept]


def of_matrix(matrix: Any, directed: bool, are_probabilities: bool) -> Parts:
    size, rows, columns, values = entries(matrix)
    rows, columns, values = cheapest(
        size, rows, columns, values, directed, are_probabilities
    )
    links = list(zip(rows.tolist(), columns.tolist(), strict=True))
    edges = Edges(range(size), as_positions(rows), as_positions(columns), links)
    return edges.weighed(values, directed)
