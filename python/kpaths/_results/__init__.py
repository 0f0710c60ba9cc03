"""What a network gives back.

Stored pickles name these classes in this module, so they must stay importable from it.
"""

from kpaths._results.path import DraftPath, Path, ProbablePath
from kpaths._results.routes import Routes

__all__ = ["DraftPath", "Path", "ProbablePath", "Routes"]
