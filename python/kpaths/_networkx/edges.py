"""Lists all edges of a NetworkX graph, with what each has in the opposite direction."""

import warnings
from collections.abc import Hashable, Iterator, Mapping
from typing import Any, NamedTuple

from kpaths._networkx.adjacency import is_consistent, own_adjacencies, stores_edges

Attributes = Mapping[Any, Any]
# The two nodes of an edge, and its key in a multigraph.
Label = tuple[Any, ...]

# This stack level points a warning at the user's call of `Network.from_networkx`.
USERS_FRAME = 5
ABSENT = object()


class GraphEdges(NamedTuple):
    """A graph's edges. An undirected one is listed once, in a direction that it has."""

    # Each edge's label, followed by its attributes.
    rows: list[tuple[Any, ...]]
    # Each edge's attributes in the opposite direction, or None where that is hidden.
    # There is no list if the graph is directed, or if no edge differs by direction.
    opposite: list[Attributes | None] | None = None


def edges_of(graph: Any) -> GraphEdges:
    """List the edges, and warn if undirected ones differ by direction."""
    kind: type = type(graph)
    if stores_edges(kind) and is_consistent(graph):
        keys = {"keys": True} if graph.is_multigraph() else {}
        return GraphEdges(list(graph.edges(data=True, **keys)))
    arcs = dict(arcs_of(graph))
    if graph.is_directed():
        return GraphEdges([(*label, data) for label, data in arcs.items()])
    kept: dict[Label, Attributes] = {}
    for label, data in arcs.items():
        if turned(label) not in kept:
            kept[label] = data
    rows = [(*label, data) for label, data in kept.items()]
    opposite = [arcs.get(turned(label)) for label in kept]
    pairs = zip(kept.items(), opposite, strict=True)
    uneven = [(label, data, back) for (label, data), back in pairs if data is not back]
    warn_of_differences(uneven)
    return GraphEdges(rows, opposite if uneven else None)


def arcs_of(graph: Any) -> Iterator[tuple[Label, Attributes]]:
    """Generate the label and the attributes of each direction of each edge."""
    outgoing, _ = own_adjacencies(graph)
    is_multigraph = graph.is_multigraph()
    for tail in graph:
        for head, data in outgoing[tail].items():
            if is_multigraph:
                yield from (((tail, head, key), edge) for key, edge in data.items())
            else:
                # A class that computes its neighbours may have no attributes for them.
                yield (tail, head), {} if data is None else data


def turned(label: Label) -> Label:
    return (label[1], label[0], *label[2:])


def are_equal(one: Any, other: Any) -> bool:
    try:
        return one is other or bool(one == other)
    except (TypeError, ValueError):
        # Arrays and some missing values compare to something that has no truth value.
        return False


def differing_names(one: Attributes, other: Attributes) -> list[Hashable]:
    return [
        name
        for name in {**one, **other}
        if not are_equal(one.get(name, ABSENT), other.get(name, ABSENT))
    ]


def warn_of_differences(
    edges: list[tuple[Label, Attributes, Attributes | None]],
) -> None:
    """Warn of what a network cannot hold, since a link has one set of attributes."""
    names: dict[Hashable, None] = {}
    for _, data, back in edges:
        if back is not None:
            names.update(dict.fromkeys(differing_names(data, back)))
    one_way = next((label for label, _, back in edges if back is None), None)
    faults = []
    if names:
        faults.append(
            f"the two directions of some edges differ in {', '.join(map(repr, names))}: "
            "each has its own length, but limits, sums and with_lengths read only the "
            "direction in net.links"
        )
    if one_way is not None:
        faults.append(
            f"some edges, such as {one_way!r}, are hidden in one direction: "
            "it is closed, but with_lengths opens it"
        )
    if faults:
        advice = "pass G.to_directed() for a link in each direction"
        warnings.warn("; ".join([*faults, advice]), stacklevel=USERS_FRAME)


def backward_weights(edges: GraphEdges, weight: Any) -> list[Any] | None:
    """Return each undirected edge's weight against its row, with None for a hidden one.

    There is no list if the weights cannot differ by direction.
    """
    if edges.opposite is None:
        if not callable(weight):
            return None
        return [weight(row[1], row[0], row[-1]) for row in edges.rows]

    def weigh(row: tuple[Any, ...], back: Attributes | None) -> Any:
        if back is None:
            return None
        if callable(weight):
            return weight(row[1], row[0], back)
        return 1 if weight is None else back.get(weight, 1)

    return list(map(weigh, edges.rows, edges.opposite))
