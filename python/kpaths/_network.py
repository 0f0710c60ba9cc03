"""A network, and the two ways to search it."""

from __future__ import annotations

import os
import warnings
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any

from kpaths import _native
from kpaths._edges import Edges, as_list, direction, of_networkx, of_pandas
from kpaths._limits import Limits, columns_of, listed, normalised
from kpaths._matrices import of_matrix
from kpaths._progress import Progress
from kpaths._results import Path, Routes

if TYPE_CHECKING:
    from typing_extensions import Unpack

# Of the pickled state. Every earlier version must still load.
PICKLE_VERSION = 1


def reading_options(**given: Any) -> dict[str, Any]:
    """Without what is not set."""
    options = {
        name: value
        for name, value in given.items()
        if value is not None and (value is not False or name == "header")
    }
    for one, other in (("directed", "undirected"), ("weight", "unweighted")):
        if one in options and other in options:
            raise ValueError(f"{one}= and {other}= cannot both be given")
    return {**options, "where": listed(options.get("where", []))}


def as_integers(names: list[str]) -> Sequence[Hashable]:
    """Integers if all are plainly written as such."""
    try:
        numbers = list(map(int, names))
    except ValueError:
        return names
    return numbers if list(map(str, numbers)) == names else names


def exact(text: str) -> float:
    return float(text) if "." in text else int(text)


class Network:
    """Nodes and links, fixed once made. Make one with `load` or a `from_` method.

    Shorter paths come first. Ties go by the nodes' sorted order, or by the order they
    were given in where they cannot be sorted, and then by the order of the links.
    Integer lengths stay exact, floats are ranked to one part in 10^9, and `inf` closes a
    link. A network can be pickled, shared by threads, and used after a fork.
    """

    def __init__(self, source: Edges | _native.Network) -> None:
        self._edges = source if isinstance(source, Edges) else None
        self._engine = source.build() if isinstance(source, Edges) else source
        self._is_whole = self._engine.has_whole_lengths
        self._column_count = len(source.columns) if isinstance(source, Edges) else 0

    def _warned(self) -> Network:
        for doubt in self._engine.warnings():
            warnings.warn(doubt, stacklevel=3)
        return self

    @classmethod
    def load(
        cls,
        path: str | os.PathLike[str],
        *,
        weight: str | int | None = None,
        unweighted: bool = False,
        columns: tuple[str | int, str | int] | None = None,
        undirected: bool = False,
        directed: bool = False,
        where: str | Iterable[str] | None = None,
        link_id: str | int | None = None,
        encoding: str | None = None,
        header: bool | None = None,
        no_comments: bool = False,
        no_quotes: bool = False,
    ) -> Network:
        """Read any file that `kpaths route` reads, with the options of the same names.

        Nodes and link ids are integers if all are written so, and else strings. Without
        `link_id`, links are numbered from 1. What is in doubt becomes a warning.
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
        )
        try:
            return cls(_native.Network.load(path, options))._warned()
        except (ValueError, OSError) as error:
            raise type(error)(f"{os.fspath(path)}: {error}") from None

    @classmethod
    def from_networkx(cls, G: Any, weight: Any = "weight") -> Network:
        """Take any of NetworkX's four graph classes. Links are its edge keys.

        `weight` is an attribute (1 where it is missing), a function of two nodes and one
        edge's attributes (`None` hides it), or `None` to count links. An attribute that
        a limit names is read from `G` on first use.
        """
        edges = of_networkx(G, weight)
        if weight not in (None, "weight") and not callable(weight) and edges.attributes:
            missing = sum(weight not in link for link in edges.attributes)
            if missing:
                warnings.warn(
                    f"{missing} edges lack {weight!r}, and have length 1", stacklevel=2
                )
        return cls(edges)._warned()

    @classmethod
    def from_edges(
        cls,
        sources: Iterable[Hashable],
        targets: Iterable[Hashable],
        lengths: Iterable[Any] | None = None,
        *,
        directed: bool = True,
        columns: Mapping[str, Iterable[Any]] | None = None,
    ) -> Network:
        """Take equally long sequences or arrays. Links are positions in them, from 0.

        Without `lengths`, each is 1. `columns` are further values for limits to use.
        """
        tails = as_list(sources)
        edges = Edges.between(
            tails,
            targets,
            links=range(len(tails)),
            lengths=[1] * len(tails) if lengths is None else as_list(lengths),
            options=direction(directed),
            columns={name: as_list(values) for name, values in (columns or {}).items()},
        )
        return cls(edges)._warned()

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
        directed: bool = False,
        where: str | Iterable[str] | None = None,
    ) -> Network:
        """Take a row for each link, whose label is its index.

        The length and the directions are found among the columns as they are in a file.
        """
        options = reading_options(
            weight=weight,
            unweighted=unweighted,
            undirected=undirected,
            directed=directed,
            where=where,
        )
        network = cls(of_pandas(frame, source, target, options))
        weighed = (
            frame[[weight]]
            if weight in frame.columns
            else frame.drop(columns=[source, target])
        )
        network._is_whole &= unweighted or all(
            kind.kind != "f" for kind in weighed.dtypes
        )
        return network._warned()

    @classmethod
    def from_scipy(cls, matrix: Any, *, directed: bool = True) -> Network:
        """Take a square matrix by SciPy's rules. A link is its (row, column).

        Every stored entry of a sparse matrix is a link. In a dense one, zero, infinity
        and NaN stand for none.
        """
        return cls(of_matrix(matrix, directed))._warned()

    @cached_property
    def nodes(self) -> Sequence[Any]:
        """Every node, in the order that breaks ties."""
        if self._edges is not None:
            return self._edges.nodes
        names = self._engine.node_names()
        return (
            range(1, self._engine.node_count + 1)
            if names is None
            else as_integers(names)
        )

    @cached_property
    def links(self) -> Sequence[Any]:
        """Every link, open or closed, as paths name it."""
        if self._edges is not None:
            return self._edges.links
        return as_integers(self._engine.link_ids()) or range(
            1, self._engine.link_count + 1
        )

    @cached_property
    def _node_names(self) -> dict[Hashable, str]:
        return {node: str(index + 1) for index, node in enumerate(self.nodes)}

    @cached_property
    def _link_names(self) -> dict[Hashable, list[str]]:
        names: dict[Hashable, list[str]] = {}
        for index, link in enumerate(self.links):
            names.setdefault(link, []).append(str(index + 1))
        return names

    def _node_name(self, node: Hashable) -> str:
        """The engine's name for a node. A file's nodes it knows, and suggests, itself."""
        if self._edges is None:
            return str(node)
        if node not in self._node_names:
            raise ValueError(f"unknown node {node!r}")
        return self._node_names[node]

    def _names_of_link(self, link: Any) -> list[str]:
        if self._edges is None:
            return [str(link)]
        if (
            link not in self._link_names
            and "undirected" in self._edges.options
            and isinstance(link, tuple)
        ):
            link = (*link[1::-1], *link[2:])
        if link not in self._link_names:
            raise ValueError(f"avoid_links: unknown link {link!r}")
        return self._link_names[link]

    def _keywords(self, k: int | None, limits: Limits) -> dict[str, Any]:
        keywords = normalised({"k": k, **limits})
        if "avoid" in keywords:
            keywords["avoid"] = list(map(self._node_name, keywords["avoid"]))
        if "avoid_links" in keywords:
            keywords["avoid_links"] = [
                name
                for link in keywords["avoid_links"]
                for name in self._names_of_link(link)
            ]
        if self._edges is not None:
            self._edges.add_columns(columns_of(keywords))
            if len(self._edges.columns) != self._column_count:
                count = len(self._edges.columns)
                self._engine, self._column_count = self._edges.build(), count
        return keywords

    def paths(
        self,
        source: Hashable | list[Any],
        target: Hashable | list[Any],
        k: int | None = None,
        **limits: Unpack[Limits],
    ) -> Iterator[Path]:
        """The first `k` paths from `source` to `target`, found as they are asked for.

        Without `k` it goes on while there are paths. A list of sources or of targets
        ranks the paths of all those pairs together. `Limits` has the other keywords.
        """
        keywords = self._keywords(k, limits)
        sources, targets = (
            list(map(self._node_name, end if isinstance(end, list | set) else [end]))
            for end in (source, target)
        )
        nodes, links, summed = self.nodes, self.links, keywords.get("sums", ())
        number = int if self._is_whole else float
        return (
            Path(
                rank,
                number(length),
                [nodes[position] for position in positions],
                [links[link - 1] for link in numbers],
                dict(zip(summed, map(exact, sums), strict=True)),
            )
            for rank, length, positions, numbers, sums in self._engine.paths(
                sources, targets, keywords
            )
        )

    def routes(
        self,
        pairs: Iterable[tuple[Hashable, Hashable]],
        k: int = 10,
        *,
        threads: int = 0,
        keep_going: bool = False,
        progress: bool | None = None,
        **limits: Unpack[Limits],
    ) -> Routes:
        """The first `k` paths of each pair, on `threads` threads; 0 is all cores.

        With `keep_going`, a pair with an unknown node or a failed search goes into
        `Routes.faults` and raises nothing. By default, `progress` shows in a terminal or
        notebook after half a second. `Limits` has the other keywords.
        """
        keywords = self._keywords(k, limits)
        rows = (
            pairs.itertuples(index=False)
            if hasattr(pairs, "itertuples")
            else as_list(pairs)
        )
        asked = [(source, target) for source, target in rows]
        # No node has the name 0, so the engine reports an unknown one in its turn.
        name = (
            str if self._edges is None else lambda node: self._node_names.get(node, "0")
        )
        named = [(name(source), name(target)) for source, target in asked]
        watcher = Progress(len(asked), progress)
        table: dict[str, bytes] = {}
        try:
            table, failed = self._engine.routes(
                named, keywords, threads, keep_going, watcher
            )
        finally:
            watcher.finish(bool(table))
        faults = [(asked[at], self._reworded(asked[at], error)) for at, error in failed]
        if not table:
            raise faults[0][1]
        if faults:
            warnings.warn(
                f"{len(faults)} pairs failed; the first: {faults[0][1]}", stacklevel=2
            )
        return Routes(
            table,
            asked,
            (self.nodes, self.links),
            keywords.get("sums", []),
            self._is_whole,
            faults,
        )

    def _reworded(self, pair: tuple[Hashable, Hashable], error: Exception) -> Exception:
        """In the user's own nodes, where the engine knows them by number."""
        if self._edges is None:
            return error
        unknown = [node for node in pair if node not in self._node_names]
        cause = (
            f"unknown node {unknown[0]!r}" if unknown else str(error).split(": ", 1)[-1]
        )
        return type(error)(f"from {pair[0]!r} to {pair[1]!r}: {cause}")

    def __repr__(self) -> str:
        return f"<kpaths.Network: {self._engine.node_count:,} nodes, {self._engine.link_count:,} links>"

    def __getstate__(self) -> tuple[int, bytes | dict[str, Any], bool]:
        source = self._engine.to_bytes() if self._edges is None else vars(self._edges)
        return PICKLE_VERSION, source, self._is_whole

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        if state[0] > PICKLE_VERSION:
            raise ValueError(
                f"the pickle has format {state[0]}, which needs a newer kpaths"
            )
        _, source, is_whole = state
        Network.__init__(
            self,
            _native.Network.from_bytes(source)
            if isinstance(source, bytes)
            else Edges(**source),
        )
        self._is_whole = is_whole
