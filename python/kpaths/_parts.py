"""What a `Network` consists of: its engine, and what the engine does not hold."""

from collections.abc import Callable, Hashable, Mapping
from typing import Any, NamedTuple

from kpaths import _native
from kpaths._geography import Geography
from kpaths._labels import Links, Nodes

Attributes = list[Mapping[Any, Any]]


class Parts(NamedTuple):
    """The parts of a `Network`. All but the first three depend on what it was made from."""

    engine: _native.Network
    nodes: Nodes
    links: Links
    # A graph's attributes for each link. They become columns when a limit reads them.
    attributes: Attributes | None = None
    # A table's names for its two node columns, which a frame of pairs may also use.
    end_names: tuple[Hashable, Hashable] | None = None
    # The nodes and links of a file can also be named by their text, such as "7" for 7.
    is_file: bool = False
    # The geometry of a graph or a frame. For a file, the engine holds the coordinates.
    geography: Geography | None = None
    # The columns that `with_columns` set. No attribute of a graph replaces them.
    given: frozenset[str] = frozenset()
    # Fetches `attributes` anew, for a graph whose edits may not show in them. It returns
    # None if the graph has lost some of the links.
    reread: Callable[[], Attributes | None] | None = None
    # How a file was written. Files of pairs and of coordinates are read in the same way.
    dialect: dict[str, Any] | None = None
