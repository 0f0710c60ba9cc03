"""Maps the user's labels for nodes and links to the engine's positions."""

import datetime
import math
import sys
from collections.abc import Callable, Hashable, Iterable, Mapping
from functools import cached_property
from typing import Any

from kpaths._values import plain

# The label at each position. A range always has a step of 1.
LabelList = list[Any] | range
# Finds a node's position by its name in a file. Its error suggests a similar name.
ByName = Callable[[str], int]


def sorted_if_possible(distinct: Iterable[Hashable]) -> list[Any]:
    """Sort nodes, or keep their given order if they cannot be compared."""
    nodes: list[Any] = list(distinct)
    numpy = sys.modules.get("numpy")
    # A NumPy number compares with a tuple as with an array, where a Python number would
    # raise an error. So NumPy's numbers are sorted as Python's.
    numbers = numpy.number if numpy else ()
    has_numbers = any(issubclass(kind, numbers) for kind in set(map(type, nodes)))

    def unwrapped(node: Any) -> Any:
        return node.item() if isinstance(node, numbers) else node

    try:
        return sorted(nodes, key=unwrapped) if has_numbers else sorted(nodes)
    except (TypeError, ValueError):
        return nodes


def is_numpy_time(values: Any) -> bool:
    """Whether `values` is a NumPy array or scalar of times or durations."""
    kind = getattr(getattr(values, "dtype", None), "kind", None)
    return kind in ("M", "m") and type(values).__module__.startswith("numpy")


def moment(value: Any) -> Hashable | None:
    """Return a key for a time or duration that does not depend on its type or unit.

    Any other value, and a time that has a time zone, gives None.
    """
    is_pythons = isinstance(value, datetime.date | datetime.timedelta)
    if not (is_pythons or is_numpy_time(value)) or getattr(value, "tzinfo", None):
        return None
    import numpy as np

    if hasattr(value, "to_numpy"):
        value = value.to_numpy()
    is_duration = isinstance(value, datetime.timedelta | np.timedelta64)
    nanoseconds = np.array(value, "m8[ns]" if is_duration else "M8[ns]").view("i8")
    return is_duration, int(nanoseconds)


def position_in_range(labels: range, label: Any) -> int | None:
    """Find `label` in a range by the equality of a `dict`, without building one."""
    try:
        number = int(label)
    except (TypeError, ValueError, OverflowError):
        return None
    return number - labels.start if number == label and number in labels else None


class Positions(dict[Hashable, int]):
    """The position of each node. Looking up an unknown one raises `ValueError`."""

    def __init__(
        self, labels: LabelList, by_name: ByName | None, aliases: list[Any] | None
    ) -> None:
        if isinstance(labels, list):
            super().__init__(zip(labels, range(len(labels)), strict=True))
        self.labels, self.by_name, self.aliases = labels, by_name, aliases

    @cached_property
    def _by_alias(self) -> dict[str, list[int]]:
        positions: dict[str, list[int]] = {}
        for position, alias in enumerate(self.aliases or ()):
            if isinstance(alias, str):
                positions.setdefault(alias, []).append(position)
        return positions

    @cached_property
    def _by_moment(self) -> dict[Hashable, int]:
        return {moment(label): at for at, label in enumerate(self.labels)}

    def __missing__(self, node: Any) -> int:
        if isinstance(self.labels, range):
            position = position_in_range(self.labels, node)
            if position is not None:
                return position
        if hasattr(node, "as_py"):
            return self[node.as_py()]
        # A missing value must not find a node that is named "None" or "nan".
        is_missing = node is None or (isinstance(node, float) and math.isnan(node))
        if self.by_name is not None and not is_missing:
            return self.by_name(str(node))
        if named := self._by_alias.get(node):
            if len(named) > 1:
                raise ValueError(f"the nodes {named} are all named {node!r}")
            return named[0]
        key = moment(node)
        if key is None or key not in self._by_moment:
            raise ValueError(f"unknown node {node!r}")
        return self._by_moment[key]


class Nodes:
    """Every node, in the order that breaks ties.

    `by_name` finds the nodes of a file. `aliases` has igraph's name for each node. As in
    igraph, only a string counts as a name, so a number always means an index.
    """

    def __init__(
        self,
        labels: LabelList,
        by_name: ByName | None = None,
        aliases: list[Any] | None = None,
    ) -> None:
        self.labels, self._by_name, self.aliases = labels, by_name, aliases

    @cached_property
    def positions(self) -> Positions:
        return Positions(self.labels, self._by_name, self.aliases)

    def find(self, nodes: Any) -> list[int]:
        """Return the positions of one node, or of a list or set of nodes."""
        if isinstance(nodes, (list, set)):
            return list(map(self.positions.__getitem__, nodes))
        return [self.positions[nodes]]

    def names_of(self, position: int) -> list[Hashable]:
        """Return a node's label, and its alias if that belongs to this node alone."""
        alias = self.aliases[position] if self.aliases else None
        is_own = isinstance(alias, str) and self.position_or_past(alias) == position
        return [self.labels[position], alias] if is_own else [self.labels[position]]

    def position_or_past(self, node: Hashable) -> int:
        """Return a node's position, or one past the last if the node is unknown."""
        try:
            return self.positions[node]
        except ValueError:
            return len(self.labels)


class Links:
    """Every link. Several links may share a label."""

    def __init__(self, labels: LabelList, is_undirected: bool = False) -> None:
        self.labels = labels
        # If so, a link labelled (u, v, ...) is also found as (v, u, ...).
        self.is_undirected = is_undirected

    @cached_property
    def _positions(self) -> dict[Hashable, list[int]]:
        positions: dict[Hashable, list[int]] = {}
        for position, link in enumerate(self.labels):
            positions.setdefault(link, []).append(position)
        return positions

    def positions(self, link: Any) -> list[int]:
        link = plain(link)
        if isinstance(self.labels, range):
            position = position_in_range(self.labels, link)
            return [] if position is None else [position]
        if (
            self.is_undirected
            and isinstance(link, tuple)
            and link not in self._positions
        ):
            link = (*link[1::-1], *link[2:])
        return self._positions.get(link, [])

    def values_from(self, mapping: Mapping[Any, Any]) -> list[Any]:
        """Return the value of each link, in order. Keys of no link are ignored."""
        found: dict[int, Any] = {}
        for link, value in mapping.items():
            for at in self.positions(link):
                if at in found and found[at] != value:
                    raise ValueError(
                        f"link {self.labels[at]!r} has two values, {found[at]!r} and {value!r}"
                    )
                found[at] = value
        for at, link in enumerate(self.labels):
            if at not in found:
                raise ValueError(f"link {link!r} has no value")
        return [found[at] for at in range(len(self.labels))]

    def are_shuffled_in(self, labels: list[Any]) -> bool:
        """Whether `labels` are the links in another order."""
        if len(labels) != len(self.labels) or labels == list(self.labels):
            return False
        if not all(map(self.positions, labels)):
            return False
        return any(at not in self.positions(link) for at, link in enumerate(labels))
