"""The k shortest paths that visit no node twice, exactly and in one fixed order.

`Network` ranks routes, and `solve` answers contest input. `shortest_simple_paths` and
`yen` stand in for NetworkX's and SciPy's functions of those names.
"""

from kpaths._judge import solve
from kpaths._limits import Limits
from kpaths._native import VERSION as __version__
from kpaths._network import Network
from kpaths._networkx import shortest_simple_paths
from kpaths._results import Path, ProbablePath, Routes
from kpaths._scipy import yen

__all__ = [
    "Limits",
    "Network",
    "Path",
    "ProbablePath",
    "Routes",
    "__version__",
    "shortest_simple_paths",
    "solve",
    "yen",
]
