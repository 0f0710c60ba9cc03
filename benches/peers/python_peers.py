"""Time one Python library on the judge input that comes on standard input.

Prints JSON: the seconds for all datasets, and each one's k-th length or null.
Only the search is timed, not reading the input or building the graph. kpaths' stand-ins
get the same graph as the library does, so their reading of it is timed.
"""

import json
import sys
import time
import warnings
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import islice
from typing import Any

Search = Callable[[], float | None]


@dataclass
class Dataset:
    """Nodes are numbered from 0."""

    nodes: int
    k: int
    start: int
    goal: int
    tails: list[int]
    heads: list[int]
    lengths: list[float]


def read_datasets(text: str) -> Iterator[Dataset]:
    numbers = map(int, text.split())
    while header := list(islice(numbers, 5)):
        nodes, count, k, start, goal = header
        arcs = list(islice(numbers, 3 * count))
        tails, heads = ([node - 1 for node in arcs[end::3]] for end in (0, 1))
        lengths = [float(length) for length in arcs[2::3]]
        yield Dataset(nodes, k, start - 1, goal - 1, tails, heads, lengths)


def with_scipy(dataset: Dataset, stand_in: Any = None) -> Search:
    from scipy.sparse import csr_matrix
    from scipy.sparse.csgraph import yen

    entries = (dataset.lengths, (dataset.tails, dataset.heads))
    matrix = csr_matrix(entries, shape=(dataset.nodes, dataset.nodes))

    def search() -> float | None:
        lengths = (stand_in or yen)(matrix, dataset.start, dataset.goal, dataset.k)
        return float(lengths[-1]) if len(lengths) == dataset.k else None

    return search


def with_igraph(dataset: Dataset) -> Search:
    import igraph

    warnings.filterwarnings("ignore", "Couldn't reach some vertices")
    ends = list(zip(dataset.tails, dataset.heads, strict=True))
    graph = igraph.Graph(dataset.nodes, ends, directed=True)

    def search() -> float | None:
        paths = graph.get_k_shortest_paths(
            dataset.start, dataset.goal, dataset.k, dataset.lengths, output="epath"
        )
        if len(paths) < dataset.k:
            return None
        return float(sum(dataset.lengths[arc] for arc in paths[-1]))

    return search


def with_networkx(dataset: Dataset, stand_in: Any = None) -> Search:
    import networkx

    graph = networkx.DiGraph()
    graph.add_nodes_from(range(dataset.nodes))
    graph.add_weighted_edges_from(
        zip(dataset.tails, dataset.heads, dataset.lengths, strict=True)
    )

    def search() -> float | None:
        paths = (stand_in or networkx.shortest_simple_paths)(
            graph, dataset.start, dataset.goal, "weight"
        )
        try:
            path = next(islice(paths, dataset.k - 1, None))
        except (StopIteration, networkx.NetworkXNoPath):
            return None
        return float(networkx.path_weight(graph, path, "weight"))

    return search


def kpaths_yen(dataset: Dataset) -> Search:
    import kpaths

    return with_scipy(dataset, kpaths.yen)


def kpaths_simple_paths(dataset: Dataset) -> Search:
    import kpaths

    return with_networkx(dataset, kpaths.shortest_simple_paths)


LIBRARIES: dict[str, Callable[[Dataset], Search]] = {
    "SciPy": with_scipy,
    "igraph": with_igraph,
    "NetworkX": with_networkx,
    "kpaths.yen": kpaths_yen,
    "kpaths.shortest_simple_paths": kpaths_simple_paths,
}


def main(library: str) -> None:
    searches = list(map(LIBRARIES[library], read_datasets(sys.stdin.read())))
    passes: list[float] = []
    lengths: list[float | None] = []
    while sum(passes) < 1:
        began = time.perf_counter()
        lengths = [search() for search in searches]
        passes.append(time.perf_counter() - began)
    json.dump([min(passes), lengths], sys.stdout)


if __name__ == "__main__":
    main(sys.argv[1])
