"""A network, and the two ways to search it."""

from __future__ import annotations

import os
import warnings
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from functools import partial
from typing import TYPE_CHECKING, Any

from kpaths import _native, _pickles
from kpaths._edges import between
from kpaths._inputs import attributes, files, frames, graphs
from kpaths._inputs.files import reading_options
from kpaths._inputs.matrices import of_matrix
from kpaths._inputs.pairs import Asked, Pairs, read_pairs
from kpaths._limits import Limits, columns_of, normalised
from kpaths._parts import Parts
from kpaths._results import DraftPath, Path, Routes
from kpaths._results.progress import Progress
from kpaths._results.repeats import RepeatWarning, used_links
from kpaths._values import as_lengths

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Network:
    """An immutable set of nodes and links. Make one with `load` or a `from_` method.

    Shorter paths come first. Ties are broken by the sorted order of the nodes, or by
    their given order if they cannot be sorted, and then by the order of the links.
    Integer lengths stay exact, floats are ranked to a relative precision of 1e-9, and a
    length of `inf` closes a link. A network can be pickled, shared by threads, and used
    after a fork.

    With `probabilities=True`, the weights are probabilities, here and in
    `with_lengths`. Paths then rank by the product of their weights, which each path has
    as `probability`.

    With `merge_parallel=True`, all links between two nodes count as one, which has the
    least length in each direction. `links` still has them all, and a path names the one
    that gave its length.
    """

    def __init__(self, parts: Parts, repeats: RepeatWarning | None = None) -> None:
        self._parts = parts
        self._repeats = repeats or RepeatWarning(parts)
        self._is_whole = parts.engine.has_integer_lengths

    def _warned(self) -> Network:
        for message in self._parts.engine.warnings():
            warnings.warn(message, stacklevel=3)
        return self

    @classmethod
    def _of(cls, parts: Parts, has_probabilities: bool, is_merged: bool) -> Network:
        if is_merged:
            parts = parts._replace(engine=parts.engine.merge_parallel())
        network = cls(parts)
        if not has_probabilities:
            return network
        try:
            return cls(parts._replace(engine=parts.engine.to_probabilities()))
        except _native.LinkError as error:
            raise network._named(error) from None

    @classmethod
    def load(
        cls,
        path: str | os.PathLike[str],
        *,
        weight: str | int | None = None,
        unweighted: bool = False,
        columns: tuple[str | int, str | int] | None = None,
        undirected: bool = False,
        directed: bool | None = None,
        where: str | Iterable[str] | None = None,
        link_id: str | int | None = None,
        encoding: str | None = None,
        header: bool | None = None,
        no_comments: bool = False,
        no_quotes: bool = False,
        separator: str | None = None,
        quote: str | None = None,
        two_way: str | None = None,
        node_names: str | None = None,
        probabilities: bool = False,
        merge_parallel: bool = False,
    ) -> Network:
        """Read any file that `kpaths route` reads, with the options of the same names.

        Nodes and link ids are integers if all are written as integers, and strings
        otherwise. Without `link_id`, links are numbered from 1. Anything ambiguous in
        the file causes a warning. Only `undirected=True` makes every link two-way:
        `directed=False` does not.
        """
        options = reading_options(
            weight=weight,
            unweighted=unweighted,
            columns=columns and tuple(columns),
            undirected=undirected,
            directed=directed,
            where=where,
            link_id=link_id,
            encoding=encoding,
            header=header,
            no_comments=no_comments,
            no_quotes=no_quotes,
            separator=separator,
            quote=quote,
            two_way=two_way,
            node_names=node_names,
            probabilities=probabilities,
            merge_parallel=merge_parallel,
        )
        parts = files.of_file(path, options)
        files.warn_if_not_directed(directed, options, parts.engine)
        return cls(parts)._warned()

    @classmethod
    def from_networkx(
        cls,
        G: Any,
        weight: Any = "weight",
        *,
        probabilities: bool = False,
        merge_parallel: bool = False,
    ) -> Network:
        """Take any of NetworkX's four graph classes. Links are its edge keys.

        `weight` is an attribute (1 where it is missing), a function of two nodes and one
        edge's attributes, or `None` to count links. A length of `None` hides its edge.
        An attribute that a limit names is read from `G` on first use.
        """
        parts = graphs.of_networkx(G, weight)
        return cls._of(parts, probabilities, merge_parallel)._warned()

    @classmethod
    def from_igraph(
        cls,
        graph: Any,
        weight: Any = "weight",
        *,
        probabilities: bool = False,
        merge_parallel: bool = False,
    ) -> Network:
        """Take an igraph `Graph`. Nodes and links are their indices.

        Searches also take a vertex's `name` in place of its index, if it is a string.

        `weight` is an edge attribute, a length for each edge, or `None` to count links.
        Limits can name the edges' attributes.
        """
        parts = graphs.of_igraph(graph, weight)
        return cls._of(parts, probabilities, merge_parallel)._warned()

    @classmethod
    def from_rustworkx(
        cls,
        graph: Any,
        weight_fn: Any = None,
        *,
        probabilities: bool = False,
        merge_parallel: bool = False,
    ) -> Network:
        """Take a `PyGraph` or a `PyDiGraph`. Nodes and links are their indices.

        `weight_fn` gives a length for an edge's payload, or `None` to hide it. Without
        one, each length is 1. Limits can name the keys of payloads that are mappings.
        """
        parts = graphs.of_rustworkx(graph, weight_fn)
        return cls._of(parts, probabilities, merge_parallel)._warned()

    @classmethod
    def from_edges(
        cls,
        sources: Iterable[Hashable],
        targets: Iterable[Hashable],
        lengths: Iterable[Any] | None = None,
        *,
        directed: bool = True,
        columns: Mapping[str, Iterable[Any]] | None = None,
        probabilities: bool = False,
        merge_parallel: bool = False,
    ) -> Network:
        """Take equally long sequences or arrays. Links are positions in them, from 0.

        Without `lengths`, each is 1. `columns` are further values for limits to use.
        """
        parts = between(sources, targets).weighed(lengths, directed, columns=columns)
        return cls._of(parts, probabilities, merge_parallel)._warned()

    @classmethod
    def from_pandas(
        cls,
        frame: Any,
        source: Hashable = "source",
        target: Hashable = "target",
        weight: Hashable | None = None,
        *,
        unweighted: bool = False,
        undirected: bool = False,
        directed: bool | None = None,
        two_way: str | None = None,
        where: str | Iterable[str] | None = None,
        probabilities: bool = False,
        merge_parallel: bool = False,
    ) -> Network:
        """Take a frame with a row for each link. Links are labelled by its index.

        The length and the directions are found among the columns as they are in a file.
        `source` and `target` may also name levels of the index. A frame of polars or
        Arrow works too, and its links are positions from 0.
        """
        options = reading_options(
            weight=weight,
            unweighted=unweighted,
            undirected=undirected,
            directed=directed,
            two_way=two_way,
            where=where,
            probabilities=probabilities,
            merge_parallel=merge_parallel,
        )
        parts = frames.of_frame(frame, (source, target), options)
        files.warn_if_not_directed(directed, options, parts.engine)
        return cls(parts)._warned()

    @classmethod
    def from_scipy(
        cls,
        matrix: Any,
        *,
        directed: bool = True,
        probabilities: bool = False,
        merge_parallel: bool = False,
    ) -> Network:
        """Take a square matrix by SciPy's rules. A link is its (row, column).

        Every stored entry of a sparse matrix is a link. In a dense one, zero, infinity
        and NaN stand for none.
        """
        parts = of_matrix(matrix, directed, probabilities)
        return cls._of(parts, probabilities, merge_parallel)._warned()

    def with_lengths(self, values: Any) -> Network:
        """Return a network of the same nodes, links, directions and zones, reweighted.

        `values` has a number for each of `links`, either in that order or as a mapping
        from links. It may also be the name of a column or attribute. The call takes one
        pass over the links. A link that was closed by a length of `inf` opens again,
        but one that was closed by a condition does not.

        For a network made from a graph, a name also refreshes every attribute that
        limits have read so far.
        """
        parts = self._parts
        if isinstance(values, str) and parts.attributes is not None:
            parts = attributes.refreshed(parts)
            assert parts.attributes is not None
            if values not in parts.given:
                values = graphs.lengths_in(parts.attributes, values)
        elif isinstance(values, Mapping):
            values = parts.links.values_from(values)
        else:
            frames.warn_of_other_order(values, parts.links)
        try:
            if isinstance(values, str):
                engine = parts.engine.with_lengths_from(values)
            else:
                engine = parts.engine.with_lengths(as_lengths(values))
        except _native.LinkError as error:
            raise self._named(error) from None
        return type(self)(parts._replace(engine=engine), self._repeats)._warned()

    def with_columns(self, /, **columns: Any) -> Network:
        """Return the network with new values in columns, for limits and sums to use.

        Each column has a value for each of `links`, either in that order or as a mapping
        from links. It replaces any column or attribute of its name, at the cost of one
        pass over the links. Lengths and directions stay as they are.
        """
        for values in columns.values():
            frames.warn_of_other_order(values, self._parts.links)
        network = type(self)(attributes.with_given(self._parts, columns), self._repeats)
        network._is_whole = self._is_whole
        return network

    def prepare(self, *, threads: int = 0) -> Network:
        """Build the data that makes searches faster now, and return this network.

        Otherwise a search stops to build it once that pays. No path changes. `threads=0`
        uses all cores. After Ctrl-C, the next call goes on with the work, and once it is
        done, a call returns at once. If there is no room, this raises `MemoryError`, and
        the network can still be searched.

        A network from `with_lengths` or a pickle starts unprepared, and so does a search
        with `where`.
        """
        self._parts.engine.prepare(threads)
        return self

    @property
    def nodes(self) -> Sequence[Any]:
        """Every node, in the order that breaks ties."""
        return self._parts.nodes.labels

    @property
    def links(self) -> Sequence[Any]:
        """Every link, open or closed, by the label that it has in paths."""
        return self._parts.links.labels

    def describe(self) -> str:
        """Return what `kpaths inspect` prints: the reading, counts and first links."""
        return self._parts.engine.describe(
            lambda at: str(self.nodes[at]), lambda at: str(self.links[at])
        )

    def to_pandas(self) -> Any:
        """Return a `DataFrame` with a row for each link, indexed by `links`.

        Its columns are source, target, length and directed, and then the network's own.
        A closed link has the length `inf`, and a two-way link is not `directed`. If
        lengths differ by direction, reverse_length has those from target to source.
        `from_pandas` reads the frame back.
        """
        from kpaths._results.link_frame import link_frame

        return link_frame(
            attributes.up_to_date(self._parts, stacklevel=2), self._is_whole
        )

    def _named(self, error: _native.LinkError) -> ValueError:
        reason, position = error.args
        return ValueError(f"link {self.links[position]!r}: {reason}")

    def _link_positions(self, link: Hashable) -> list[int]:
        positions = self._parts.links.positions(link)
        if not positions and self._parts.is_file:
            positions = self._parts.links.positions(files.respelled(link))
        if not positions:
            raise ValueError(f"avoid_links: unknown link {link!r}")
        return positions

    def _query(
        self, k: int | None, limits: Limits
    ) -> tuple[_native.Network, dict[str, Any]]:
        """Return an engine with the columns that `limits` read, and its keywords."""
        if not limits:
            return self._parts.engine, {} if k is None else {"k": k}
        keywords = normalised({"k": k, **limits})
        if "avoid" in keywords:
            keywords["avoid"] = self._parts.nodes.find(keywords["avoid"])
        if "avoid_links" in keywords:
            links = map(self._link_positions, keywords["avoid_links"])
            keywords["avoid_links"] = [at for positions in links for at in positions]
        if self._parts.attributes is None:
            return self._parts.engine, keywords
        parts = self._parts = attributes.with_missing(self._parts, columns_of(keywords))
        return parts.engine, keywords

    def paths(
        self,
        source: Hashable | list[Any],
        target: Hashable | list[Any],
        k: int | None = None,
        **limits: Unpack[Limits],
    ) -> Iterator[Path]:
        """Iterate lazily over the first `k` paths from `source` to `target`.

        Without `k`, the iterator continues until there are no more paths. With a list
        of sources or of targets, the paths of all those pairs are ranked together.
        `Limits` describes the other keywords.
        """
        engine, keywords = self._query(k, limits)
        nodes, links = self._parts.nodes, self._parts.links
        sources, targets = nodes.find(source), nodes.find(target)
        summed = keywords.get("sums", ())
        repeats = self._repeats
        check = partial(repeats.check, self._parts) if repeats.is_due else None
        view = (nodes.labels, links.labels, self._is_whole, summed, DraftPath, check)
        try:
            return engine.paths(sources, targets, keywords, view)
        except _native.LinkError as error:
            raise self._named(error) from None

    def routes(
        self,
        pairs: Pairs,
        k: int | None = 10,
        *,
        threads: int = 0,
        keep_going: bool = False,
        progress: bool | None = None,
        pair_columns: tuple[Hashable, Hashable] | None = None,
        **limits: Unpack[Limits],
    ) -> Routes:
        """Find the first `k` paths of each pair, in parallel.

        `k=None` finds all paths that keep to the limits. `threads=0` uses all cores.

        `pairs` may be a frame of pandas, polars or Arrow. Its columns are found by
        name, as in a file of pairs, unless `pair_columns` names them. If it has just
        two columns with unfamiliar names, they are the source and the target. It may
        also be the path of any file that `kpaths route --pairs` reads.

        With `keep_going`, a pair with an unknown node or a failed search goes into
        `Routes.faults` and raises nothing. By default, progress is shown in a terminal
        or notebook after half a second. `Limits` describes the other keywords.
        """
        # NumPy's linear algebra library ends the process if it starts with too little
        # memory, so it has to start before the results take any.
        import numpy  # noqa: F401

        engine, keywords = self._query(k, limits)
        asked = read_pairs(pairs, pair_columns, self._parts, keep_going)
        progress_line = Progress(len(asked.pairs), progress)
        table: dict[str, bytes] = {}
        try:
            table, failed = engine.routes(
                asked.sources,
                asked.targets,
                keywords,
                threads,
                keep_going,
                progress_line,
            )
        except _native.LinkError as error:
            raise self._named(error) from None
        finally:
            progress_line.finish(bool(table))
        faults = [
            (asked.pairs[at], self._reworded(asked, at, error)) for at, error in failed
        ]
        if not table:
            raise faults[0][1]
        if faults:
            count = "1 pair" if len(faults) == 1 else f"{len(faults)} pairs"
            warnings.warn(f"{count} failed; the first: {faults[0][1]}", stacklevel=2)
        if self._repeats.is_due:
            self._repeats.check(self._parts, used_links(table["links"]), stacklevel=3)
        labels = (self._parts.nodes.labels, self._parts.links.labels)
        summed = keywords.get("sums", [])
        return Routes(
            table, asked.pairs, labels, summed, self._is_whole, faults, self._parts
        )

    def _reworded(self, asked: Asked, at: int, error: Exception) -> Exception:
        """Put the labels of a pair's nodes in front of the engine's reason."""
        if at in asked.errors:
            return asked.errors[at]
        pair, reason = asked.pairs[at], str(error)
        try:
            self._parts.nodes.find(list(pair))
        except ValueError as unknown:
            reason = str(unknown)
        return type(error)(f"from {pair[0]!r} to {pair[1]!r}: {reason}")

    def __repr__(self) -> str:
        return f"<kpaths.Network: {len(self.nodes):,} nodes, {len(self.links):,} links>"

    def __getstate__(self) -> tuple[Any, ...]:
        return _pickles.stored(self._parts, self._is_whole)

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        self._parts, self._is_whole = _pickles.restored(state)
        self._repeats = RepeatWarning(self._parts)
