"""Files of pairs and of coordinates, which are read as the program reads them."""

import os
from collections.abc import Hashable
from dataclasses import dataclass
from typing import Any

from kpaths import _native
from kpaths._geography import Point
from kpaths._inputs.files import FilePath, in_file, naming_file
from kpaths._labels import LabelList, Nodes


def by_text(nodes: Nodes) -> dict[str, Hashable]:
    """Return the node, or igraph's name for it, that each text in a file stands for."""
    names = [name for name in nodes.aliases or () if isinstance(name, str)]
    found: dict[str, Hashable] = {name: name for name in names}
    # A mix of names and indices could not be told apart.
    if any(map(str.isdigit, names)):
        return found
    for node in nodes.labels:
        text = str(node)
        if text in found:
            raise ValueError(
                f"a file cannot tell the nodes {found[text]!r} and {node!r} apart"
            )
        found[text] = node
    return found


@dataclass(frozen=True)
class NodeFiles:
    """Reads the files that name a network's nodes."""

    # An engine that knows the nodes by their text, and the user's node at each position.
    engine: _native.Network
    nodes: LabelList
    # The options of `Network.load` that also apply to these files.
    options: dict[str, Any]

    @classmethod
    def of(
        cls, nodes: Nodes, loaded: _native.Network | None, options: dict[str, Any]
    ) -> "NodeFiles":
        """`loaded` is the network's own engine, if that came from a file."""
        if loaded is not None:
            return cls(loaded, nodes.labels, options)
        found = by_text(nodes)
        engine = _native.Network.from_names(list(found))
        return cls(engine, [found[text] for text in engine.node_names() or ()], options)

    def pairs(
        self, path: FilePath, columns: list[str] | None, keep_going: bool
    ) -> tuple[list[Any], dict[int, Exception], list[str]]:
        """Return the sources and targets in turn, the errors, and the warnings.

        The errors are those of the pairs with an unknown node, by the pairs' positions in
        the file. The sources and targets leave those pairs out.
        """
        with naming_file(path):
            positions, errors, messages = _native.read_pairs(
                self.engine, path, self.options, columns, keep_going
            )
        return (
            _native.labelled(self.nodes, positions),
            {at: in_file(path, error) for at, error in errors},
            [f"{os.fspath(path)}: {message}" for message in messages],
        )

    def coordinates(self, path: FilePath) -> dict[Hashable, Point]:
        with naming_file(path):
            places = _native.read_coordinates(self.engine, path, self.options)
        return {self.nodes[at]: point for at, point in places}
