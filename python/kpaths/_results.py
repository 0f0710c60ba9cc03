"""What searches give."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any


@dataclass(frozen=True, slots=True)
class Path:
    """A path that visits no node twice, with its `rank` from 1 and the `sums` asked for."""

    rank: int
    length: float
    nodes: list[Any]
    links: list[Any]
    sums: dict[str, float] = field(default_factory=dict)


class Routes:
    """The paths of many pairs, in order. They stay in arrays until they are asked for.

    `pairs` are those asked for. `pair_positions`, `ranks` and `lengths` are NumPy arrays
    with an entry for each path. `faults` has the error of each pair that failed.
    """

    def __init__(
        self,
        table: dict[str, bytes],
        pairs: list[tuple[Hashable, Hashable]],
        labels: tuple[Sequence[Hashable], Sequence[Hashable]],
        summed: list[str],
        is_whole: bool,
        faults: list[tuple[tuple[Hashable, Hashable], Exception]],
    ) -> None:
        import numpy as np

        self.pairs, self.faults, self._labels, self._summed = (
            pairs,
            faults,
            labels,
            summed,
        )
        self.pair_positions = np.frombuffer(table["pairs"], np.int64)
        self.ranks = np.frombuffer(table["ranks"], np.int64)
        self.lengths: Any = np.frombuffer(table["float_lengths"])
        whole = np.frombuffer(table["whole_lengths"], np.uint64)
        if is_whole and len(whole) == len(self):
            self.lengths = (
                whole.view(np.int64) if whole.max(initial=0) < 2**63 else whole
            )
        self._starts = np.concatenate(
            [[0], np.frombuffer(table["node_counts"], np.int64).cumsum()]
        )
        self._nodes = np.frombuffer(table["nodes"], np.uint32)
        self._links = np.frombuffer(table["links"], np.uint32)
        self._sums = np.frombuffer(table["sums"]).reshape(len(self), len(summed))

    def __len__(self) -> int:
        return len(self.ranks)

    def __getitem__(self, index: int) -> Path:
        index = range(len(self))[index]
        (nodes, links), (start, end) = (
            self._labels,
            self._starts[index : index + 2].tolist(),
        )
        return Path(
            self.ranks[index].item(),
            self.lengths[index].item(),
            [nodes[position] for position in self._nodes[start:end].tolist()],
            [
                links[number - 1]
                for number in self._links[start - index : end - index - 1].tolist()
            ],
            dict(zip(self._summed, self._sums[index].tolist(), strict=True)),
        )

    def __iter__(self) -> Iterator[Path]:
        return map(self.__getitem__, range(len(self)))

    def __repr__(self) -> str:
        return f"<kpaths.Routes: {len(self):,} paths of {len(self.pairs):,} pairs>"

    def to_pandas(self) -> Any:
        """A row a path: source, target, rank, length, nodes, links, and `sum_COLUMN`."""
        import pandas

        paths = list(self)
        columns = {
            "source": [path.nodes[0] for path in paths],
            "target": [path.nodes[-1] for path in paths],
            "rank": self.ranks,
            "length": self.lengths,
            "nodes": [path.nodes for path in paths],
            "links": [path.links for path in paths],
        }
        sums = {
            f"sum_{name}": self._sums[:, at] for at, name in enumerate(self._summed)
        }
        return pandas.DataFrame(columns | sums)
