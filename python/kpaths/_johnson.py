"""Negative lengths, by Johnson's reweighting."""

import warnings
from typing import Any

# A reweighted length this small, beside its link's own, is what rounding left of a zero.
NEGLIGIBLE = 1e-12
# A reweighted path this many times as long as its links' sizes hides their last digits.
DWARFING = 1e6


def lowered(heights: Any, rows: Any, columns: Any, values: Any) -> tuple[Any, bool]:
    """By Bellman and Ford. Also says if the heights came to rest."""
    import numpy as np

    for _ in range(len(heights) + 1):
        lower = heights.copy()
        np.minimum.at(lower, columns, heights[rows] + values)
        if (lower == heights).all():
            return heights, True
        heights = lower
    return heights, False


def negative_cycle() -> Exception:
    try:
        from scipy.sparse.csgraph import NegativeCycleError
    except ImportError:
        return ValueError("Negative cycle detected")
    error: Exception = NegativeCycleError("Negative cycle detected")
    return error


class Reweighting:
    """Lengths from 0 up, under which the paths from one source keep their order."""

    def __init__(
        self,
        size: int,
        rows: Any,
        columns: Any,
        values: Any,
        directed: bool,
        source: int,
        sink: int,
    ) -> None:
        import numpy as np

        self.values = self.lengths = values = np.where(np.isnan(values), np.inf, values)
        if values.min() >= 0:
            return
        # As in SciPy, a negative cycle anywhere is an error.
        if not directed or not lowered(np.zeros(size), rows, columns, values)[1]:
            raise negative_cycle()

        # The heights are distances from the source, so no link that its paths cannot
        # take has a say in their precision.
        is_open = (columns != source) & (rows != sink) & np.isfinite(values)
        heights = np.full(size, np.inf)
        heights[source] = 0
        heights, _ = lowered(heights, rows[is_open], columns[is_open], values[is_open])
        is_open &= np.isfinite(heights[rows])
        rows, columns, values = rows[is_open], columns[is_open], values[is_open]
        lengths = heights[rows] + values - heights[columns]
        lengths[lengths <= np.abs(values) * NEGLIGIBLE] = 0
        self.lengths = np.full(len(is_open), np.inf)
        self.lengths[is_open] = lengths

    def true_lengths(self, links: Any, path_of_link: Any, reweighted: Any) -> Any:
        """For paths with these links, and these lengths under the reweighting."""
        import numpy as np

        values, count = self.values[links], len(reweighted)
        sizes = np.bincount(path_of_link, np.abs(values), count)
        if ((reweighted / DWARFING > sizes) & (sizes > 0)).any():
            doubt = (
                "a negative length dwarfs some paths, which may then be out of order"
            )
            warnings.warn(doubt, stacklevel=3)
        return np.bincount(path_of_link, values, count).astype(np.float64)
