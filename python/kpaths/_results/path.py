"""One path."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any


@dataclass(frozen=True, slots=True)
class Path:
    """A path that visits no node twice, with its `rank` from 1 and the `sums` asked for."""

    rank: int
    length: float
    nodes: list[Any]
    links: list[Any]
    sums: dict[str, float] = field(default_factory=dict)

    if TYPE_CHECKING:
        # A type checker cannot know whether a network has probabilities.
        @property
        def probability(self) -> float:
            """Only a `ProbablePath` has this."""


@dataclass(frozen=True, slots=True)
class ProbablePath(Path):
    """A path on a network of probabilities. Its length is -ln(`probability`).

    `probability` is the product of the probabilities of its links.
    """

    probability: float = 1.0


class DraftPath:
    """A mutable `Path`. The engine fills it in, and then sets its class to `finished`.

    A frozen class is so slow to initialise that it would double the time of a small query.
    """

    __slots__ = ("length", "links", "nodes", "rank", "sums")
    finished = Path

    @staticmethod
    def with_probability(path: Path, probability: float) -> ProbablePath:
        return ProbablePath(
            path.rank, path.length, path.nodes, path.links, path.sums, probability
        )
