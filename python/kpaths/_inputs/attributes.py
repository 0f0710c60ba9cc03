"""Fills a network's columns, from the user's values or from a graph's attributes."""

import warnings
from collections.abc import Iterable, Mapping
from typing import Any

from kpaths._inputs.graphs import refuse_unknown
from kpaths._labels import Links
from kpaths._parts import Parts
from kpaths._values import as_list


def cells_of(name: str, values: Any, links: Links) -> list[Any]:
    if isinstance(values, Mapping):
        return as_list(links.values_from(values))
    is_unordered = isinstance(values, set | frozenset)
    is_single = isinstance(values, str | bytes) or not isinstance(values, Iterable)
    if is_unordered or is_single or len(getattr(values, "shape", ())) > 1:
        raise TypeError(
            f"column {name!r} must be a sequence or a mapping with a value for each "
            f"link, and not this {type(values).__name__}"
        )
    cells = as_list(values)
    if len(cells) != len(links.labels):
        raise ValueError(
            f"column {name!r} must have one value for each of the {len(links.labels)} "
            f"links, and not {len(cells)}"
        )
    return cells


def with_given(parts: Parts, columns: Mapping[str, Any]) -> Parts:
    """Add or replace columns. They hide a graph's attributes of the same names."""
    engine = parts.engine
    for name, values in columns.items():
        engine = engine.with_column(name, cells_of(name, values, parts.links))
    return parts._replace(engine=engine, given=parts.given.union(columns))


def up_to_date(parts: Parts, stacklevel: int) -> Parts:
    """Make `parts.attributes` show the graph as it is now. No column changes."""
    if parts.reread is None:
        return parts
    attributes = parts.reread()
    if attributes is not None:
        return parts._replace(attributes=attributes)
    message = (
        "edges were removed from the graph, so its attributes are not read again; "
        "make a new network, or use with_columns"
    )
    warnings.warn(message, stacklevel=stacklevel + 1)
    return parts._replace(reread=None)


def with_copies(parts: Parts, names: Iterable[str]) -> Parts:
    """Copy attributes into columns, for limits to use."""
    assert parts.attributes is not None
    engine = parts.engine
    for name in names:
        cells = as_list(link.get(name) for link in parts.attributes)
        engine = engine.with_column(name, cells)
    return parts._replace(engine=engine)


def refreshed(parts: Parts) -> Parts:
    """Read again every attribute that has been read so far."""
    names = [name for name in parts.engine.columns() if name not in parts.given]
    return with_copies(up_to_date(parts, stacklevel=3), names)


def with_missing(parts: Parts, names: list[str]) -> Parts:
    """Read those of these attributes that are not columns yet."""
    missing = [name for name in names if name not in parts.engine.columns()]
    if not missing:
        return parts
    parts = up_to_date(parts, stacklevel=4)
    assert parts.attributes is not None
    for name in missing:
        refuse_unknown(parts.attributes, name)
    return with_copies(parts, dict.fromkeys(missing))
