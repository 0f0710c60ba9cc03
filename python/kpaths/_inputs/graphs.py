"""Converts whole graphs of NetworkX, igraph and rustworkx to networks."""

import math
import numbers
import warnings
from collections.abc import Hashable, Iterable, Mapping
from itertools import starmap
from typing import Any

from kpaths import _geography
from kpaths._edges import Edges, among
from kpaths._labels import Nodes, sorted_if_possible
from kpaths._networkx.edges import backward_weights, edges_of
from kpaths._parts import Attributes, Parts

# The method of `Network` that takes a graph, by the top-level package of its class.
CONSTRUCTORS = {
    "networkx": "from_networkx",
    "igraph": "from_igraph",
    "rustworkx": "from_rustworkx",
}
# This stack level points a warning at the user's call of a `Network` method.
USERS_FRAME = 4


def refuse_other_library(graph: Any, library: str) -> None:
    packages = {kind.__module__.partition(".")[0] for kind in type(graph).__mro__}
    for other in packages & CONSTRUCTORS.keys() if library not in packages else ():
        raise TypeError(
            f"this is a graph of {other}; use Network.{CONSTRUCTORS[other]}"
        )


def closed_where_none(lengths: Iterable[Any]) -> list[Any]:
    return [math.inf if length is None else length for length in lengths]


def numeric_names(attributes: Attributes) -> list[Hashable]:
    """Return the numeric attributes, sorted because igraph's order varies by run."""
    kinds = {(name, type(value)) for link in attributes for name, value in link.items()}
    names = {
        name
        for name, kind in kinds
        if issubclass(kind, numbers.Number) and not issubclass(kind, bool)
    }
    return sorted(names, key=repr)


def warn_of_missing(attributes: Attributes, weight: Hashable) -> None:
    """Warn if edges lack the attribute `weight`.

    In NetworkX it is normal to omit the attribute "weight" where it is 1. That name
    therefore draws a warning only if no edge has it and there are other numeric
    attributes.
    """
    missing = sum(weight not in link for link in attributes)
    others = numeric_names(attributes) if missing == len(attributes) else []
    if others:
        message = (
            f"no edge has {weight!r}, so paths count their edges; the numeric attributes are "
            f"{', '.join(map(repr, others))}; choose with weight=, or count with weight=None"
        )
    elif missing and weight != "weight":
        message = f"{missing} edges lack {weight!r}, and have length 1"
    else:
        return
    warnings.warn(message, stacklevel=USERS_FRAME)


def by_attribute(attributes: Attributes, weight: Hashable) -> list[Any]:
    """Read lengths as NetworkX does: a missing one is 1, and None hides its edge."""
    return closed_where_none(link.get(weight, 1) for link in attributes)


def refuse_unknown(attributes: Attributes, name: str) -> None:
    if attributes and not any(name in link for link in attributes):
        raise ValueError(f"no link has the attribute {name!r}")


def lengths_in(attributes: Attributes, name: str) -> list[Any]:
    """Read lengths from an attribute that the user named, so some link must have it."""
    refuse_unknown(attributes, name)
    warn_of_missing(attributes, name)
    return by_attribute(attributes, name)


def of_networkx(graph: Any, weight: Any) -> Parts:
    refuse_other_library(graph, "networkx")
    listed = edges_of(graph)
    rows = listed.rows
    attributes = [row[-1] for row in rows]
    lengths = None
    if callable(weight):
        lengths = closed_where_none(weight(row[0], row[1], row[-1]) for row in rows)
    elif weight is not None:
        warn_of_missing(attributes, weight)
        lengths = by_attribute(attributes, weight)
    weights = None if graph.is_directed() else backward_weights(listed, weight)
    backward = None if weights is None else closed_where_none(weights)
    sources, targets = (row[0] for row in rows), (row[1] for row in rows)
    links = [row[:-1] for row in rows]
    edges = among(sorted_if_possible(graph), sources, targets, links)

    def reread() -> Attributes:
        # An edge that was removed and added again has a new dict of attributes.
        current = starmap(graph.get_edge_data, links)
        pairs = zip(attributes, current, strict=True)
        return [first if now is None else now for first, now in pairs]

    parts = edges.weighed(
        lengths, graph.is_directed(), backward=backward, attributes=attributes
    )
    return parts._replace(
        geography=_geography.of_networkx(graph, edges.nodes, attributes), reread=reread
    )


def igraph_attributes(graph: Any) -> Attributes:
    """Copy the attributes of the edges. igraph has None where an edge lacks one."""
    attributes: list[dict[Any, Any]] = [{} for _ in range(graph.ecount())]
    for name in graph.es.attributes():
        for link, value in zip(attributes, graph.es[name], strict=True):
            if value is not None:
                link[name] = value
    return list(attributes)


def of_igraph(graph: Any, weight: Any) -> Parts:
    refuse_other_library(graph, "igraph")
    ends, attributes = graph.get_edgelist(), igraph_attributes(graph)
    lengths = weight
    if isinstance(weight, str):
        lengths = graph.es[weight] if weight in graph.es.attributes() else None
        if weight != "weight":
            refuse_unknown(attributes, weight)
        if lengths is None:
            warn_of_missing(attributes, weight)

    def reread() -> Attributes | None:
        # New edges come last, and removing an edge renumbers those after it.
        has_every_link = graph.get_edgelist()[: len(ends)] == ends
        return igraph_attributes(graph)[: len(ends)] if has_every_link else None

    sources, targets = [end[0] for end in ends], [end[1] for end in ends]
    edges = Edges(range(graph.vcount()), sources, targets, range(len(ends)))
    parts = edges.weighed(lengths, graph.is_directed(), attributes=attributes)
    names = graph.vs["name"] if "name" in graph.vs.attributes() else None
    return parts._replace(nodes=Nodes(edges.nodes, aliases=names), reread=reread)


def payload_attributes(payloads: Iterable[Any]) -> Attributes:
    return [payload if isinstance(payload, Mapping) else {} for payload in payloads]


def of_rustworkx(graph: Any, weight_fn: Any) -> Parts:
    refuse_other_library(graph, "rustworkx")
    # Removed nodes and edges leave gaps among the indices.
    links = list(graph.edge_indices())
    rows = list(map(dict(graph.edge_index_map().items()).__getitem__, links))
    payloads = [row[2] for row in rows]
    lengths = None if weight_fn is None else closed_where_none(map(weight_fn, payloads))

    def reread() -> Attributes | None:
        present = dict(graph.edge_index_map().items())
        # A new edge may have taken the index of a removed one.
        for link, row in zip(links, rows, strict=True):
            if link not in present or present[link][:2] != row[:2]:
                return None
        return payload_attributes(present[link][2] for link in links)

    sources, targets = (row[0] for row in rows), (row[1] for row in rows)
    edges = among(sorted(graph.node_indices()), sources, targets, links)
    is_directed = hasattr(graph, "predecessors")
    parts = edges.weighed(lengths, is_directed, attributes=payload_attributes(payloads))
    return parts._replace(reread=reread)
