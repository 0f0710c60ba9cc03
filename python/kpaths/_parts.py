"""What a `Network` consists of: its engine, and what the engine does not hold."""

from collections.abc import Hashable, Mapping
from typing import Any, NamedTuple

from kpaths import _native
from kpaths._geography import Geography
from kpaths._labels import Links, Nodes


class Parts(NamedTuple):
    """The parts of a `Network`. The last four depend on what it was made from."""

    engine: _native.Network
    nodes: Nodes
    links: Links
    # A graph's attributes for each link. They become columns when a limit reads them.
    attributes: list[Mapping[Any, Any]] | None = None
    # A table's names for its two node columns, which a frame of pairs may also use.
    end_names: tuple[Hashable, Hashable] | None = None
    # The nodes and links of a file can also be named by their text, such as "7" for 7.
    is_file: bool = False
    # The geometry of a graph or a frame. For a file, the engine holds the coordinates.
    geography: Geography | None = None
