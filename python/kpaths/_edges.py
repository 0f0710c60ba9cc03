"""Numbers the user's nodes, and builds the engine from links between them.

The engine is a `_native.Network`, which knows nodes and links only by position.
"""

from collections.abc import Hashable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import chain
from typing import Any

from kpaths import _native
from kpaths._labels import (
    LabelList,
    Links,
    Nodes,
    is_numpy_time,
    moment,
    sorted_if_possible,
)
from kpaths._parts import Parts
from kpaths._values import (
    as_array,
    as_lengths,
    as_list,
    as_plain_list,
    as_positions,
    position_at,
)

# Integer nodes are numbered through a lookup table if that needs at most this many
# entries for each link, and otherwise by sorting.
TABLE_ENTRIES_PER_LINK = 8


@dataclass(frozen=True)
class Edges:
    """Links between positions in `nodes`."""

    nodes: LabelList
    sources: "_native.Positions"
    targets: "_native.Positions"
    links: LabelList

    @contextmanager
    def naming_faults(self) -> Iterator[None]:
        """Turn a `LinkError` into a `ValueError` that names the link and its nodes."""
        try:
            yield
        except _native.LinkError as error:
            reason, at = error.args
            source = self.nodes[position_at(self.sources, at)]
            target = self.nodes[position_at(self.targets, at)]
            link = f"link {self.links[at]!r}, from {source!r} to {target!r}"
            raise ValueError(f"{link}: {reason}") from None

    def weighed(
        self,
        lengths: Any,
        is_directed: bool,
        *,
        backward: list[Any] | None = None,
        columns: Mapping[str, Any] | None = None,
        attributes: list[Mapping[Any, Any]] | None = None,
    ) -> Parts:
        """Build a network with these `lengths`, or with lengths of 1 for None.

        `backward` has the lengths in the opposite direction, if they differ.
        """
        given = [1] * len(self.links) if lengths is None else as_lengths(lengths)
        with self.naming_faults():
            engine = _native.Network.from_arrays(
                len(self.nodes), self.sources, self.targets, given, is_directed
            )
            if backward is not None:
                forward = given if isinstance(given, list) else as_list(lengths)
                engine = engine.with_lengths_each_way(forward, backward)
        for name, values in (columns or {}).items():
            cells = as_list(values)
            if len(cells) != len(self.links):
                raise ValueError(f"column {name!r} must have one value for each link")
            engine = engine.with_column(name, cells)
        return Parts(
            engine, Nodes(self.nodes), Links(self.links, not is_directed), attributes
        )

    def tabled(
        self, columns: list[tuple[str, list[Any]]], options: dict[str, Any]
    ) -> Parts:
        """Build a network whose lengths and directions are found among `columns`.

        The first two columns are the sources and the targets.
        """
        with self.naming_faults():
            engine = _native.Network.from_table(
                len(self.nodes), self.sources, self.targets, columns, options
            )
        return Parts(
            engine, Nodes(self.nodes), Links(self.links, "undirected" in options)
        )


def among(
    nodes: list[Any],
    sources: Iterable[Hashable],
    targets: Iterable[Hashable],
    links: LabelList,
) -> Edges:
    """Make links among `nodes`, which are complete and in their final order."""
    position = dict(zip(nodes, range(len(nodes)), strict=True)).__getitem__
    return Edges(
        nodes, list(map(position, sources)), list(map(position, targets)), links
    )


def between(sources: Any, targets: Any, links: LabelList | None = None) -> Edges:
    """Make links, and take the nodes from their ends.

    Without `links`, each link is labelled by its position.
    """
    arrays = [as_array(ends, "iu") for ends in (sources, targets)]
    are_integers = all(array is not None and len(array) for array in arrays)
    ends = arrays if are_integers else node_lists(sources, targets)
    if len(ends[0]) != len(ends[1]):
        raise ValueError("sources and targets must be equally long")
    links = range(len(ends[0])) if links is None else links
    if are_integers:
        return between_integers(ends[0], ends[1], links)
    distinct = dict.fromkeys(chain.from_iterable(zip(*ends, strict=True)))
    if any(map(is_missing, distinct)):
        refuse_missing(ends, links)
    return among(sorted_if_possible(distinct), ends[0], ends[1], links)


def between_integers(sources: Any, targets: Any, links: LabelList) -> Edges:
    import numpy as np

    # NumPy would turn a mix of signed and unsigned 64-bit integers into floats.
    kind = np.result_type(sources, targets)
    ends = np.concatenate(
        [sources, targets], dtype=object if kind.kind == "f" else kind
    )
    least, most = int(ends.min()), int(ends.max())
    if most - least <= TABLE_ENTRIES_PER_LINK * len(links) and most < 2**63:
        offsets = ends.astype(np.int64, copy=False) - least
        is_node = np.zeros(most - least + 1, bool)
        is_node[offsets] = True
        nodes = np.flatnonzero(is_node) + least
        positions = (is_node.cumsum(dtype=np.uint32) - 1)[offsets]
    else:
        nodes, positions = np.unique(ends, return_inverse=True)
    tails, heads = map(as_positions, np.split(positions, 2))
    return Edges(nodes.tolist(), tails, heads, links)


def has_polars_nanoseconds(values: Any) -> bool:
    unit = getattr(getattr(values, "dtype", None), "time_unit", None)
    return unit == "ns" and bool((values.to_physical() % 1000 != 0).any())


def node_list(values: Any) -> list[Any]:
    """Convert a column of nodes to a list.

    Times in nanoseconds or finer units become NumPy scalars, because NumPy's `tolist`
    would turn them into integers, and polars would round them.
    """
    if has_polars_nanoseconds(values):
        values = values.to_numpy()
    nodes = as_plain_list(values)
    if is_numpy_time(values) and int in set(map(type, nodes)):
        return list(values)
    return nodes


def node_lists(sources: Any, targets: Any) -> list[list[Any]]:
    """List both ends, with one label for equal times of different units or types."""
    lists = [node_list(sources), node_list(targets)]
    samples = {type(node): node for node in chain(*lists)}.values()
    if not any(map(is_numpy_time, (sources, targets, *samples))):
        return lists
    first: dict[Hashable, Any] = {}
    label = {
        node: first.setdefault(moment(node) or (node,), node)
        for node in dict.fromkeys(chain(*lists))
        if not is_missing(node)
    }
    return [[label.get(node) for node in nodes] for nodes in lists]


def is_missing(node: Any) -> bool:
    """Whether `node` is None, NaN or NaT."""
    return node is None or bool(node != node)  # noqa: PLR0124


def refuse_missing(ends: list[list[Any]], links: LabelList) -> None:
    for link, source, target in zip(links, *ends, strict=True):
        for role, node in (("source", source), ("target", target)):
            if is_missing(node):
                raise ValueError(f"link {link!r} has no node: its {role} is missing")
