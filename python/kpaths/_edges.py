"""Links from Python's own containers, as columns for the engine's builder."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import chain
from typing import Any

from kpaths import _native

# No attribute is likely to have these names.
ENDS = ("(source)", "(target)")
LENGTH = "(length)"


def as_list(values: Any) -> list[Any]:
    """Arrays give Python's own numbers, which are far quicker to read."""
    return values.tolist() if hasattr(values, "tolist") else list(values)


def in_order(nodes: Iterable[Hashable]) -> list[Hashable]:
    """Sorted, or else as they come."""
    distinct: list[Any] = list(dict.fromkeys(nodes))
    try:
        return sorted(distinct)
    except TypeError:
        return distinct


@dataclass
class Edges:
    """Links between positions in `nodes`, and the labels that users know them by."""

    nodes: Sequence[Hashable]
    sources: list[int]
    targets: list[int]
    links: Sequence[Hashable]
    # Without lengths, the builder finds them and the directions among `columns`.
    lengths: list[Any] | None
    options: dict[str, Any]
    columns: dict[str, list[Any]] = field(default_factory=dict)
    # Each link's attributes, which become columns only when a limit reads them.
    attributes: list[Mapping[Any, Any]] | None = None

    @classmethod
    def between(
        cls,
        sources: Any,
        targets: Any,
        nodes: Iterable[Hashable] | None = None,
        **rest: Any,
    ) -> "Edges":
        sources, targets = as_list(sources), as_list(targets)
        if len(sources) != len(targets):
            raise ValueError("sources and targets must be equally long")
        ordered = in_order(
            chain.from_iterable(zip(sources, targets, strict=True))
            if nodes is None
            else nodes
        )
        position = {node: index for index, node in enumerate(ordered)}.__getitem__
        return cls(
            ordered, list(map(position, sources)), list(map(position, targets)), **rest
        )

    def add_columns(self, names: Iterable[str]) -> None:
        """Make columns of these attributes."""
        new = [name for name in names if name not in self.columns]
        if self.attributes is None or not new:
            return
        for name in new:
            if not any(name in link for link in self.attributes):
                raise ValueError(f"no link has the attribute {name!r}")
        self.columns.update(
            {name: [link.get(name) for link in self.attributes] for name in new}
        )

    def build(self) -> _native.Network:
        columns = dict(zip(ENDS, [self.sources, self.targets], strict=True))
        options = {"columns": ENDS, **self.options}
        if self.lengths is not None:
            columns[LENGTH] = self.lengths
            options.update(weight=LENGTH, keep=tuple(self.columns))
        columns.update(self.columns)
        if any(len(column) != len(self.sources) for column in columns.values()):
            raise ValueError("every column must have one value for each link")
        is_plain = self.lengths is not None
        try:
            return _native.Network.build(
                len(self.nodes),
                list(columns),
                list(columns.values()),
                is_plain,
                options,
            )
        except ValueError as error:
            if len(error.args) != 2:
                raise
            cause, index = error.args
            link = self.links[index]
            source, target = (
                self.nodes[self.sources[index]],
                self.nodes[self.targets[index]],
            )
            cause = cause.removeprefix(f"column {LENGTH}: ")
            raise ValueError(
                f"link {link!r}, from {source!r} to {target!r}: {cause}"
            ) from None


def direction(directed: bool) -> dict[str, Any]:
    return {"directed" if directed else "undirected": True}


def weighed(
    weight: Any, ends: Iterable[tuple[Any, ...]], attributes: list[Any]
) -> list[Any]:
    """Each edge's length, by NetworkX's rules for `weight`."""
    if callable(weight):
        lengths = (
            weight(*pair, link) for pair, link in zip(ends, attributes, strict=True)
        )
        return [float("inf") if length is None else length for length in lengths]
    return (
        [1] * len(attributes)
        if weight is None
        else [link.get(weight, 1) for link in attributes]
    )


def of_networkx(graph: Any, weight: Any) -> Edges:
    """`weight` is an attribute, a function of two nodes and their attributes, or None."""
    is_directed = graph.is_directed()
    if graph.is_multigraph():
        rows = list(graph.edges(keys=True, data=True))
    else:
        rows = list(graph.edges(data=True))
    if callable(weight) and not is_directed:
        # A function may weigh the two ways of an edge differently.
        rows += [(row[1], row[0], *row[2:]) for row in rows]
        is_directed = True
    attributes = [row[-1] for row in rows]
    lengths = weighed(weight, (row[:2] for row in rows), attributes)
    return Edges.between(
        [row[0] for row in rows],
        [row[1] for row in rows],
        graph,
        links=[row[:-1] for row in rows],
        lengths=lengths,
        options=direction(is_directed),
        attributes=attributes,
    )


def of_pandas(
    frame: Any, source: Hashable, target: Hashable, options: dict[str, Any]
) -> Edges:
    if source not in frame.columns or target not in frame.columns:
        raise ValueError(
            f"found no columns {source!r} and {target!r} among {list(frame.columns)}; name them with source= and target="
        )
    for end in (source, target):
        if frame[end].isna().any():
            raise ValueError(
                f"link {frame[end].isna().idxmax()!r} has no node in column {end!r}"
            )
    kept = [name for name in frame.columns if name not in (source, target, "geometry")]
    filled = {
        str(name): frame[name].astype(object).where(frame[name].notna(), None).tolist()
        for name in kept
    }
    return Edges.between(
        frame[source],
        frame[target],
        links=frame.index.tolist(),
        lengths=None,
        options=options,
        columns=filled,
    )
