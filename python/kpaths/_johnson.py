"""Johnson's reweighting, which lets `yen` take negative lengths as SciPy does.

Each node gets a potential p, and a link from u to v gets the length w + p(u) - p(v).
That is never negative, and changes all paths between two nodes by the same amount.
"""

import warnings
from typing import Any

# A reweighted length below this fraction of the original is a zero with rounding error.
NEGLIGIBLE = 1e-12
# A path loses its last digits if its reweighted length is this many times the sum of
# the absolute lengths of its links.
PRECISION_LOSS_RATIO = 1e6


def bellman_ford(
    potentials: Any, rows: Any, columns: Any, values: Any
) -> tuple[Any, bool]:
    """Relax all links repeatedly. Return the potentials, and whether they converged."""
    import numpy as np

    for _ in range(len(potentials) + 1):
        lower = potentials.copy()
        np.minimum.at(lower, columns, potentials[rows] + values)
        if (lower == potentials).all():
            return potentials, True
        potentials = lower
    return potentials, False


def negative_cycle() -> Exception:
    try:
        from scipy.sparse.csgraph import NegativeCycleError
    except ImportError:
        return ValueError("Negative cycle detected")
    error: Exception = NegativeCycleError("Negative cycle detected")
    return error


class Reweighting:
    """Non-negative lengths under which the paths from one source keep their order."""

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
        if not directed or not bellman_ford(np.zeros(size), rows, columns, values)[1]:
            raise negative_cycle()

        # The potentials are distances from the source, so a link that no path can use
        # has no effect on their precision.
        is_open = (columns != source) & (rows != sink) & np.isfinite(values)
        potentials = np.full(size, np.inf)
        potentials[source] = 0
        potentials, _ = bellman_ford(
            potentials, rows[is_open], columns[is_open], values[is_open]
        )
        is_open &= np.isfinite(potentials[rows])
        rows, columns, values = rows[is_open], columns[is_open], values[is_open]
        lengths = potentials[rows] + values - potentials[columns]
        lengths[lengths <= np.abs(values) * NEGLIGIBLE] = 0
        self.lengths = np.full(len(is_open), np.inf)
        self.lengths[is_open] = lengths

    def true_lengths(self, links: Any, path_of_link: Any, reweighted: Any) -> Any:
        """Return the original length of each path, and warn if precision was lost.

        `links` has the links of all paths, `path_of_link` the path of each, and
        `reweighted` each path's length under the reweighting.
        """
        import numpy as np

        values, count = self.values[links], len(reweighted)
        sizes = np.bincount(path_of_link, np.abs(values), count)
        if ((reweighted / PRECISION_LOSS_RATIO > sizes) & (sizes > 0)).any():
            message = (
                "a negative length dwarfs some paths, which may then be out of order"
            )
            warnings.warn(message, stacklevel=3)
        return np.bincount(path_of_link, values, count).astype(np.float64)
