"""The paths of many pairs."""

import gc
import os
from collections.abc import Hashable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from itertools import pairwise
from typing import Any, overload

from kpaths import _native, _pickles
from kpaths._geography import Geography, Point
from kpaths._inputs.files import FilePath
from kpaths._inputs.node_files import NodeFiles
from kpaths._labels import LabelList, Nodes
from kpaths._parts import Parts
from kpaths._results.lines import Tracer
from kpaths._results.path import DraftPath, Path


@contextmanager
def collector_paused() -> Iterator[None]:
    """Pause the garbage collector, which would rescan millions of new lists often."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def selected_runs(positions: Any, offsets: Any, indices: Any) -> tuple[Any, Any]:
    """Return the positions and offsets of only the paths at these `indices`."""
    import numpy as np

    starts = offsets[indices]
    counts = offsets[indices + 1] - starts
    new_offsets = np.concatenate([[0], counts.cumsum()])
    shifts = np.repeat(starts - new_offsets[:-1], counts)
    return positions[np.arange(new_offsets[-1]) + shifts], new_offsets


def line_string(points: list[Point]) -> Any:
    """Make a Shapely line. Shapely reports a lack of memory as an error of its own."""
    import shapely

    try:
        return shapely.LineString(points)
    except shapely.errors.GEOSException as error:
        if "bad_alloc" in str(error):
            raise MemoryError from error
        raise


class Routes:
    """The paths of many pairs, in order. They stay in arrays until they are asked for.

    An index gives a `Path`, and a slice gives `Routes` of fewer paths for the same pairs.

    `pairs` are the pairs that were asked for, and `faults` has each failed pair with
    its error. The other attributes are NumPy arrays:

    - `pair_positions`, `ranks` and `lengths` have an entry for each path. So has
      `probabilities`, which is None unless the network has them.
    - `node_positions` has the nodes of all paths, end to end, by their positions in
      `Network.nodes`. Path i has those from `node_offsets[i]` up to `node_offsets[i + 1]`.
    - `link_positions` and `link_offsets` are the same for `Network.links`.
    """

    probabilities: Any = None
    _geography = Geography()
    # For a network from a file, the engine, which holds the coordinates of the nodes.
    _placed_by: _native.Network | None = None
    # For a network from a GeoDataFrame, the engine, which says where its lines meet.
    _joined_by: _native.Network | None = None
    # The network's `Nodes.aliases` and `Parts.dialect`, for reading coordinates.
    _aliases: list[Any] | None = None
    _dialect: dict[str, Any] | None = None

    def __init__(
        self,
        table: dict[str, bytes],
        pairs: list[tuple[Hashable, Hashable]],
        labels: tuple[LabelList, LabelList],
        summed: list[str],
        is_whole: bool,
        faults: list[tuple[tuple[Hashable, Hashable], Exception]],
        parts: Parts | None = None,
    ) -> None:
        import numpy as np

        self.pairs, self.faults = pairs, faults
        self._labels, self._summed = labels, summed
        self.pair_positions = np.frombuffer(table["pairs"], np.int64)
        self.ranks = np.frombuffer(table["ranks"], np.int64)
        count = len(self.ranks)
        self.lengths: Any = np.frombuffer(table["float_lengths"])
        whole = np.frombuffer(table["whole_lengths"], np.uint64)
        if is_whole and len(whole) == count:
            self.lengths = (
                whole.view(np.int64) if whole.max(initial=0) < 2**63 else whole
            )
        node_counts = np.frombuffer(table["node_counts"], np.int64)
        self.node_offsets = np.concatenate([[0], node_counts.cumsum()])
        self.link_offsets = self.node_offsets - np.arange(count + 1)
        self.node_positions = np.frombuffer(table["nodes"], np.uint32)
        self.link_positions = np.frombuffer(table["links"], np.uint32)
        self._sums = np.frombuffer(table["sums"]).reshape(count, len(summed))
        if parts is not None:
            self._geography = parts.geography or Geography()
            self._placed_by = parts.engine if parts.is_file else None
            if parts.geography is not None and parts.attributes is None:
                self._joined_by = parts.engine
            self._aliases, self._dialect = parts.nodes.aliases, parts.dialect
            if parts.engine.has_probabilities:
                self.probabilities = np.frombuffer(table["probabilities"])

    def __len__(self) -> int:
        return len(self.ranks)

    @overload
    def __getitem__(self, index: int) -> Path: ...
    @overload
    def __getitem__(self, index: slice) -> "Routes": ...
    def __getitem__(self, index: int | slice) -> "Path | Routes":
        if isinstance(index, slice):
            return self._sliced(index)
        index = range(len(self))[index]
        nodes, links = (
            _native.labelled(
                labels, positions[offsets[index] : offsets[index + 1]].tobytes()
            )
            for labels, positions, offsets in self._runs().values()
        )
        sums = dict(zip(self._summed, self._sums[index].tolist(), strict=True))
        path = Path(
            self.ranks[index].item(), self.lengths[index].item(), nodes, links, sums
        )
        if self.probabilities is None:
            return path
        return DraftPath.with_probability(path, self.probabilities[index].item())

    def _sliced(self, chosen: slice) -> "Routes":
        import numpy as np

        indices = np.arange(*chosen.indices(len(self)))
        part = object.__new__(type(self))
        vars(part).update(vars(self))
        for name in ("pair_positions", "ranks", "lengths", "probabilities", "_sums"):
            if (values := getattr(self, name)) is not None:
                setattr(part, name, values[indices])
        part.node_positions, part.node_offsets = selected_runs(
            self.node_positions, self.node_offsets, indices
        )
        part.link_positions, part.link_offsets = selected_runs(
            self.link_positions, self.link_offsets, indices
        )
        return part

    def by_pair(self) -> dict[tuple[Any, Any], list[Path]]:
        """Return the paths of each of `pairs`, in order.

        A pair without a path has an empty list. A pair that was asked for more than once
        has its paths once.
        """
        paths: dict[tuple[Any, Any], list[Path]] = {pair: [] for pair in self.pairs}
        first_positions: dict[tuple[Any, Any], int] = {}
        with collector_paused():
            for index, position in enumerate(self.pair_positions.tolist()):
                pair = self.pairs[position]
                if first_positions.setdefault(pair, position) == position:
                    paths[pair].append(self[index])
        return paths

    def __iter__(self) -> Iterator[Path]:
        return map(self.__getitem__, range(len(self)))

    def __repr__(self) -> str:
        return f"<kpaths.Routes: {len(self):,} paths of {len(self.pairs):,} pairs>"

    def _runs(self) -> dict[str, tuple[LabelList, Any, Any]]:
        """Return the labels, positions and offsets of the nodes and of the links."""
        return {
            "nodes": (self._labels[0], self.node_positions, self.node_offsets),
            "links": (self._labels[1], self.link_positions, self.link_offsets),
        }

    def _end_positions(self) -> dict[str, Any]:
        return {
            "source": self.node_positions[self.node_offsets[:-1]],
            "target": self.node_positions[self.node_offsets[1:] - 1],
        }

    def _columns(self, ends: dict[str, Any], lists: dict[str, Any]) -> dict[str, Any]:
        sums = {
            f"sum_{name}": self._sums[:, at] for at, name in enumerate(self._summed)
        }
        columns = {**ends, "rank": self.ranks, "length": self.lengths, **lists}
        if self.probabilities is not None:
            columns["probability"] = self.probabilities
        return {**columns, **sums}

    def to_pandas(self) -> Any:
        """Return a `DataFrame` with a row for each path.

        Its columns are source, target, rank, length, nodes and links, then probability
        if the network has probabilities, and `sum_COLUMN` for each summed column.
        """
        import pandas

        ends = {
            name: _native.labelled(self._labels[0], positions.tobytes())
            for name, positions in self._end_positions().items()
        }
        with collector_paused():
            lists = {
                name: _native.labelled_runs(
                    labels, positions.tobytes(), offsets.tobytes()
                )
                for name, (labels, positions, offsets) in self._runs().items()
            }
        return pandas.DataFrame(self._columns(ends, lists))

    def to_arrow(self) -> Any:
        """The columns of `to_pandas` as a `pyarrow.Table`, with list columns.

        Tuples become lists, or structs if their items differ in type. Labels that Arrow
        has no one type for become text, with a warning.
        """
        import pyarrow

        from kpaths._arrow import as_arrow, as_lists

        labels = {name: as_arrow(run[0], name) for name, run in self._runs().items()}
        ends = {
            name: labels["nodes"].take(positions)
            for name, positions in self._end_positions().items()
        }
        lists = {
            name: as_lists(labels[name], positions, offsets)
            for name, (_, positions, offsets) in self._runs().items()
        }
        return pyarrow.table(self._columns(ends, lists))

    def _own_geography(self) -> Geography:
        """Return the geography of only those nodes and links that the paths use."""
        if self._placed_by is None and self._geography == Geography():
            return self._geography
        import numpy as np

        nodes = np.unique(self.node_positions).tolist()
        own = self._geography.part(nodes, np.unique(self.link_positions).tolist())
        if self._placed_by is not None:
            places = map(self._placed_by.node_place, nodes)
        elif self._joined_by is not None:
            from kpaths._results.places import Junctions

            junctions = Junctions(self._geography.lines, self._joined_by.link_nodes())
            places = map(junctions.place, nodes)
        else:
            return own
        placed = zip(nodes, places, strict=True)
        return replace(own, points={at: place for at, place in placed if place})

    def _points(self, coordinates: Mapping[Any, Point] | FilePath) -> dict[int, Point]:
        """Return the user's coordinates for the nodes that the paths use, by position."""
        nodes = Nodes(self._labels[0], aliases=self._aliases)
        if isinstance(coordinates, str | os.PathLike):
            files = NodeFiles.of(nodes, self._placed_by, self._dialect or {})
            coordinates = files.coordinates(coordinates)
        return {
            at: coordinates[name]
            for at in set(self.node_positions.tolist())
            for name in nodes.names_of(at)
            if name in coordinates
        }

    def to_geopandas(
        self, coordinates: Mapping[Any, Point] | FilePath | None = None, crs: Any = None
    ) -> Any:
        """The rows of `to_pandas` as a `GeoDataFrame`, each with its path's line.

        Lines follow each link's `geometry` where it has one. `coordinates` gives the x and
        y of any nodes, in the network's own system. It is a mapping, or the path of any
        file that `kpaths route --coordinates` reads. `crs` names that system, where the
        network does not.
        """
        import geopandas

        geography, names = self._own_geography(), self._labels[0]
        if coordinates is not None:
            points = self._points(coordinates)
            geography = replace(geography, points={**geography.points, **points})
        tracer = Tracer(
            geography,
            lambda at: ValueError(
                f"node {names[at]!r} has no x and y; give them with coordinates="
            ),
        )
        runs = [
            [positions[start:end].tolist() for start, end in pairwise(offsets)]
            for _, positions, offsets in self._runs().values()
        ]
        lines = [line_string(tracer.trace(*run)) for run in zip(*runs, strict=True)]
        own_crs = crs if geography.crs is None else geography.crs
        frame = geopandas.GeoDataFrame(self.to_pandas(), geometry=lines, crs=own_crs)
        if crs is not None and frame.crs != crs:
            raise ValueError(
                f"the network's CRS is {own_crs}; use to_crs on the result"
            )
        return frame

    def incidence(self) -> Any:
        """Return the incidence matrix of paths and links, as a SciPy `csr_array`.

        It has a row for each path, a column for each of `Network.links`, and a 1 where
        the path uses the link. With a flow for each path, `flows @ routes.incidence()`
        is each link's load. Both directions of a two-way link count in its one column.
        """
        import numpy as np
        import scipy.sparse

        count, shape = len(self.link_positions), (len(self), len(self._labels[1]))
        index = np.int32 if count < 2**31 else np.int64
        columns, starts = (
            self.link_positions.astype(index),
            self.link_offsets.astype(index),
        )
        return scipy.sparse.csr_array((np.ones(count), columns, starts), shape)

    def __getstate__(self) -> tuple[Any, ...]:
        own = {
            "_geography": self._own_geography(),
            "_placed_by": None,
            "_joined_by": None,
        }
        return _pickles.routes_state({**vars(self), **own})

    def __setstate__(self, state: tuple[Any, ...] | dict[str, Any]) -> None:
        vars(self).update(_pickles.routes_fields(state))
