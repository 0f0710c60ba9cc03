"""Reads links from a data frame of pandas, polars or Arrow."""

import re
import warnings
from collections.abc import Hashable
from dataclasses import dataclass
from typing import Any

from kpaths import _geography, _native
from kpaths._edges import between, node_list
from kpaths._labels import LabelList, Links
from kpaths._parts import Parts
from kpaths._values import as_list

EndNames = tuple[Hashable, Hashable]

# The key in a frame's `attrs` which says that `Network.to_pandas` made it.
LINK_FRAME_MARK = "kpaths_links"
DIRECTION_NAMES = ("directed", "oneway", "one_way")
# This stack level points a warning at the user's call of `Network.from_pandas`.
USERS_FRAME = 4
# Matches every name that the engine may take for a reverse cost.
REVERSE_COST = re.compile(r"(?<![a-z])(reverse|rev)(?![a-z])|^rcost", re.IGNORECASE)


@dataclass(frozen=True)
class Frame:
    """A frame of any library. Columns go by position, since their names may repeat."""

    names: list[Any]
    columns: list[Any]
    # The index of a pandas frame, and None for any other.
    index: Any = None

    @classmethod
    def of(cls, table: Any) -> "Frame | None":
        """Wrap `table`, or return None if it has no named columns."""
        if hasattr(table, "to_frame") and hasattr(type(table), "levels"):
            table = table.to_frame(index=False, allow_duplicates=True)
        if hasattr(table, "itertuples"):
            columns = [table.iloc[:, at] for at in range(table.shape[1])]
            return cls(list(table.columns), columns, table.index)
        if hasattr(table, "get_columns"):
            return cls(list(table.columns), table.get_columns())
        if hasattr(table, "column_names"):
            return cls(list(table.column_names), list(table.columns))
        fields = getattr(getattr(table, "dtype", None), "names", None)
        return cls(list(fields), [table[name] for name in fields]) if fields else None

    def with_index(self) -> "Frame":
        """Return a frame with the named levels of the index as further columns."""
        levels = {
            name: self.index.get_level_values(at)
            for at, name in enumerate(() if self.index is None else self.index.names)
            if name is not None and name not in self.names
        }
        return Frame(
            [*self.names, *levels], [*self.columns, *levels.values()], self.index
        )

    def cells(self, at: int) -> tuple[str, list[Any]]:
        """Return a column's name and values, as the engine takes them."""
        return str(self.names[at]), as_list(self.columns[at])

    def has(self, ends: EndNames) -> bool:
        return all(name in self.names for name in ends)

    def position(self, name: Hashable) -> int:
        if self.names.count(name) > 1:
            raise ValueError(f"several columns are named {name!r}; rename all but one")
        return self.names.index(name)

    def find(self, ends: EndNames, advice: str) -> "tuple[Frame, list[int]]":
        """Return a frame that has both `ends` as columns, and their positions."""
        frame = self if self.has(ends) else self.with_index()
        if not frame.has(ends):
            raise ValueError(
                f"found no columns {ends[0]!r} and {ends[1]!r} among {frame.names}; {advice}"
            )
        return frame, [frame.position(name) for name in ends]


def node_text(node: Any) -> str:
    """Spell a node alike whether it is an integer, a whole float or read from a file."""
    return str(node).removesuffix(".0")


def travelled_ends(frame: Frame, ends: list[int], options: dict[str, Any]) -> list[Any]:
    """Return the sources and the targets, in the direction of travel.

    In the edges of an undirected OSMnx graph, `u` and `v` may be swapped, and only
    `from` and `to` say which way a one-way street runs. The engine has the same rule
    for files, but takes the ends of a frame as they are given.
    """
    given = [frame.columns[at] for at in ends]
    is_settled = "directed" in options or "undirected" in options
    goes_by_oneway = "oneway" in frame.names and not is_settled
    has_one_way_streets = goes_by_oneway or "two_way" in options
    if not (has_one_way_streets and frame.has(("from", "to"))):
        return given
    travelled = [frame.position("from"), frame.position("to")]
    if set(travelled) & set(ends):
        return given
    u, v, starts, stops = (node_list(frame.columns[at]) for at in (*ends, *travelled))
    swapped_count = other_count = 0
    for at, row in enumerate(zip(u, v, starts, stops, strict=True)):
        source, target, *travel = map(node_text, row)
        if travel == [target, source] and source != target:
            u[at], v[at] = v[at], u[at]
            swapped_count += 1
        elif travel != [source, target]:
            other_count += 1
    if not other_count:
        return [u, v]
    if swapped_count and 2 * other_count <= len(u):
        message = (
            f"links run as in the columns {frame.names[ends[0]]!r} and "
            f"{frame.names[ends[1]]!r}, but 'from' and 'to' have {swapped_count} of "
            "them the other way round; follow those with source='from', target='to'"
        )
        warnings.warn(message, stacklevel=USERS_FRAME)
    return given


def labelling_levels(
    frame: Frame, ends: list[int], options: dict[str, Any]
) -> list[int]:
    """Return the levels of the index that only label the rows, by position in `with_index`.

    An index usually holds ids or times, which the search for the length must not see.
    A level is more than a label if an option tests it, if it gives directions, or if it
    has numbers and the name of a length when no column has such a name.
    """
    whole = frame.with_index()
    is_length_chosen = "weight" in options or "unweighted" in options
    names = [str(name) for at, name in enumerate(frame.names) if at not in ends]
    lacks_length = not any(map(_native.is_length_name, names))
    conditions = [*options["where"], options.get("two_way")]
    tested = set(map(_native.condition_column, conditions))

    def is_label(name: str, kind: str) -> bool:
        is_direction = name.lower() in DIRECTION_NAMES or REVERSE_COST.search(name)
        if name in tested or is_direction:
            return False
        # In an index, this more often tells the two directions of a bus line apart.
        if name.lower() == "direction":
            return True
        is_like_length = kind in "iuf" and _native.is_length_name(name)
        return not (is_length_chosen or (lacks_length and is_like_length))

    return [
        at
        for at in range(len(frame.names), len(whole.names))
        if is_label(str(whole.names[at]), whole.columns[at].dtype.kind)
    ]


def warn_of_unread_length(
    frame: Frame, labelling: list[int], options: dict[str, Any]
) -> None:
    """Warn if a level of the index has fractions, and nothing is named as a length."""
    names = (str(name) for at, name in enumerate(frame.names) if at not in labelling)
    is_length_chosen = "weight" in options or "unweighted" in options
    levels = [at for at in labelling if frame.columns[at].dtype.kind == "f"]
    if levels and not is_length_chosen and not any(map(_native.is_length_name, names)):
        name = frame.names[levels[0]]
        message = (
            f"the index level {name!r} is not taken as the length; "
            f"take it with weight={name!r}, or count links with unweighted=True"
        )
        warnings.warn(message, stacklevel=USERS_FRAME)


def link_frame_options(
    frame: Frame, mark: dict[str, bool], options: dict[str, Any]
) -> dict[str, Any]:
    """Name the weight of a frame from `Network.to_pandas`, and warn of what it lacks."""
    if mark["had_zones"]:
        message = (
            "the frame's network had zones that no path may pass through, "
            "but in this one they are ordinary nodes"
        )
        warnings.warn(message, stacklevel=USERS_FRAME)
    weight = "probability" if "probabilities" in options else "length"
    if weight in frame.names and "unweighted" not in options:
        return {"weight": weight, **options}
    return options


def of_frame(table: Any, names: EndNames, options: dict[str, Any]) -> Parts:
    frame = Frame.of(table)
    if frame is None:
        raise TypeError(f"found a {type(table).__name__}, expected a frame")
    frame, ends = frame.find(names, "name them with source= and target=")
    is_link_frame = LINK_FRAME_MARK in getattr(table, "attrs", ())
    if is_link_frame:
        options = link_frame_options(frame, table.attrs[LINK_FRAME_MARK], options)
    labelling = labelling_levels(frame, ends, options)
    frame = frame.with_index()
    if is_link_frame:
        sources, targets = (frame.columns[at] for at in ends)
    else:
        sources, targets = travelled_ends(frame, ends, options)
    links: LabelList | None = None if frame.index is None else frame.index.tolist()
    edges = between(sources, targets, links)
    others = [
        at
        for at, name in enumerate(frame.names)
        if at not in ends and at not in labelling and name != "geometry"
    ]
    parts = edges.tabled([frame.cells(at) for at in (*ends, *others)], options)
    warn_of_unread_length(frame, labelling, options)
    engine = parts.engine
    for at in labelling:
        engine = engine.with_column(*frame.cells(at))
    return parts._replace(
        engine=engine, end_names=names, geography=_geography.of_frame(table)
    )


def warn_of_other_order(values: Any, links: Links) -> None:
    """Warn of a reordered series, which pandas would align but a network does not."""
    is_series = hasattr(type(values), "reindex")
    if is_series and links.are_shuffled_in(values.index.tolist()):
        message = (
            "the series has the links in another order, and is taken by position; "
            "pass series.to_dict() to go by its index, or series.to_numpy()"
        )
        warnings.warn(message, stacklevel=3)
