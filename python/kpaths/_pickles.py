"""The pickled state of `Network` and `Routes`. Every earlier format must still load.

A network's state is a tuple that starts with the number of its format:

- Format 1 is (1, source, is_whole). `source` is the bytes of a loaded file, or else a
  dict of the lists and options that the network was built from.
- Format 2 is (2, engine, is_whole, labels), with the engine as bytes and the other
  parts in a dict. Older pickles of this format lack the keys that are read with `get`.
- Format 3 is (3, engine, is_whole, labels, checksums). The engine has its own checksum.

The state of `Routes` is the dict of its fields. In format 1 it is the bare dict, and
links are numbers from 1. In format 2 it is (2, fields), and in format 3 it is (3, fields,
checksums). A field that an older pickle lacks takes the default of its class.
"""

from typing import Any

from kpaths import _native
from kpaths._checksums import checksums_of, verify
from kpaths._edges import Edges
from kpaths._inputs.files import of_loaded
from kpaths._labels import Links, Nodes
from kpaths._parts import Parts

VERSION = 3


def refuse_later(version: int) -> None:
    if version > VERSION:
        raise ValueError(f"the pickle has format {version}, which needs a newer kpaths")


def stored(parts: Parts, is_whole: bool) -> tuple[Any, ...]:
    labels: dict[str, Any] = {"end_names": parts.end_names, "dialect": parts.dialect}
    if not parts.is_file:
        labels.update(
            nodes=parts.nodes.labels,
            aliases=parts.nodes.aliases,
            links=parts.links.labels,
            is_undirected=parts.links.is_undirected,
            attributes=parts.attributes,
            geography=parts.geography,
            given=sorted(parts.given),
        )
    checksums = checksums_of({**labels, "is_whole": is_whole})
    return VERSION, parts.engine.to_bytes(), is_whole, labels, checksums


def restored(state: tuple[Any, ...]) -> tuple[Parts, bool]:
    refuse_later(state[0])
    _, source, is_whole = state[:3]
    if isinstance(source, dict):
        return rebuilt(source), is_whole
    engine = _native.Network.from_bytes(source)
    # The length says what the state has, since its format's number has no checksum.
    labels = state[3] if len(state) > 3 else {}
    if len(state) > 4:
        verify({**labels, "is_whole": is_whole}, state[4])
    if "nodes" not in labels:
        parts = of_loaded(engine, labels.get("end_names"))
        return parts._replace(dialect=labels.get("dialect")), is_whole
    nodes, links = (
        Nodes(labels["nodes"], aliases=labels.get("aliases")),
        Links(labels["links"], labels["is_undirected"]),
    )
    parts = Parts(engine, nodes, links, labels["attributes"], labels["end_names"])
    given = frozenset(labels.get("given", ()))
    return parts._replace(geography=labels.get("geography"), given=given), is_whole


def rebuilt(source: dict[str, Any]) -> Parts:
    """Rebuild a network from format 1.

    In that format, a network made from a frame has no lengths, and no names for its two
    node columns.
    """
    edges = Edges(
        source["nodes"], source["sources"], source["targets"], source["links"]
    )
    columns, options = source["columns"], source["options"]
    if source["lengths"] is not None:
        is_directed = "undirected" not in options
        parts = edges.weighed(source["lengths"], is_directed, columns=columns)
        return parts._replace(attributes=source["attributes"])
    ends = [
        (
            "" if name in columns else name,
            [edges.nodes[at] for at in source[f"{name}s"]],
        )
        for name in ("source", "target")
    ]
    return edges.tabled([*ends, *columns.items()], options)


def routes_state(fields: dict[str, Any]) -> tuple[Any, ...]:
    return VERSION, fields, checksums_of(fields)


def routes_fields(state: tuple[Any, ...] | dict[str, Any]) -> dict[str, Any]:
    if isinstance(state, tuple):
        refuse_later(state[0])
        if len(state) > 2:
            verify(state[1], state[2])
        return dict(state[1])
    import numpy as np

    fields = dict(state)
    offsets = fields["node_offsets"] = fields.pop("_starts")
    fields["link_offsets"] = offsets - np.arange(len(offsets))
    fields["node_positions"] = fields.pop("_nodes")
    fields["link_positions"] = fields.pop("_links") - np.uint32(1)
    return fields
