"""Runs work that needs much memory under limits on the address space, on Linux.

Usage: low_memory.py CASE SPARE_MEBIBYTES...

Each limit gets a process of its own, and a line of output that says how it ended.
"""

import os
import pickle
import resource
import signal
import sys
import traceback
from contextlib import suppress
from functools import partial
from pathlib import Path

import numpy as np

import kpaths

# Python shares its small integers, and has to allocate those from here on.
FIRST = 1000
# A panic without memory can deadlock, and must not outlive the test.
DEADLOCK_SECONDS = 300
FITTED, RAISED, FAILED = range(3)
OUTCOMES = {FITTED: "fitted", RAISED: "MemoryError", FAILED: "failed"}


def ladder(stages, slow=2):
    """Return a network with 2^stages paths, and the pair that has them."""
    nodes = np.arange(FIRST, FIRST + stages).repeat(2)
    network = kpaths.Network.from_edges(nodes, nodes + 1, [1, slow] * stages)
    return network, (FIRST, FIRST + stages)


def routes_of_one_pair(stages, slow=2):
    network, pair = ladder(stages, slow)
    return partial(network.routes, [pair], k=None)


def many_pairs():
    network, pair = ladder(1000)
    return partial(network.routes, [pair] * 10_000, k=1000, threads=3, keep_going=True)


def unknown_pairs():
    return partial(ladder(1)[0].routes, [(0, 1)] * 100_000, keep_going=True)


def listed_paths():
    network, pair = ladder(100)
    return lambda: list(network.paths(*pair))


def several_ends():
    network, (source, target) = ladder(100)
    return lambda: list(network.paths([source, source + 1], [target - 1, target]))


def diamonds():
    """Return a graph with 2^100 paths from 0 to 300, and no parallel edges."""
    import networkx

    steps = [(0, 1), (0, 2), (1, 3), (2, 3)]
    edges = [(at + tail, at + head) for at in range(0, 300, 3) for tail, head in steps]
    return networkx.DiGraph(edges)


def networkx_stand_in():
    return partial(list, kpaths.shortest_simple_paths(diamonds(), 0, 300))


def scipy_stand_in():
    import networkx

    matrix = networkx.to_scipy_sparse_array(diamonds())
    return partial(kpaths.yen, matrix, 0, 300, 10**9, return_predecessors=True)


def judge():
    """The input is so small that only the answers can use up the memory."""
    import gzip

    nodes = range(10**8, 10**8 + 200)
    arcs = "".join(f"{node} {node + 1} 1\n" for node in nodes)
    dataset = f"{nodes.stop} {len(nodes)} 1 {nodes.start} {nodes.stop}\n{arcs}"
    return partial(kpaths.solve, gzip.compress(dataset.encode() * 100) * 1000)


def preparation(earlier_prepare):
    """`prepare` needs memory only if the earlier search has left it work to do."""
    nodes = np.arange(100_000)
    network = kpaths.Network.from_edges(nodes, nodes + 1, directed=False)
    next(network.paths(0, 1, prepare=earlier_prepare))
    return partial(with_heap_filled, network.prepare)


def with_heap_filled(work):
    """Use up all but a little memory first, including what the allocator has kept."""
    blocks = []
    with suppress(MemoryError):
        while True:
            blocks.append(bytes(1 << 20))
    del blocks[-2:]
    work()


def conversion(convert, module=None):
    if module:
        __import__(module)
    network, pair = ladder(300)
    # A network from arrays numbers its links, so their labels are made on demand.
    return partial(convert, network.routes([pair], k=20_000))


CASES = {
    "one_pair": partial(routes_of_one_pair, 300),
    "short_paths": partial(routes_of_one_pair, 30),
    "tied_paths": partial(routes_of_one_pair, 30, slow=1),
    "many_pairs": many_pairs,
    "unknown_pairs": unknown_pairs,
    "listed_paths": listed_paths,
    "several_ends": several_ends,
    "networkx_stand_in": networkx_stand_in,
    "scipy_stand_in": scipy_stand_in,
    "judge": judge,
    "unprepared": partial(preparation, "never"),
    "prepared": partial(preparation, "always"),
    "iterated": partial(conversion, list),
    "by_pair": partial(conversion, kpaths.Routes.by_pair),
    "to_pandas": partial(conversion, kpaths.Routes.to_pandas, "pandas"),
    "incidence": partial(conversion, kpaths.Routes.incidence, "scipy.sparse"),
    "pickled": partial(conversion, pickle.dumps),
}


def outcome(work, spare_bytes):
    signal.alarm(DEADLOCK_SECONDS)
    pages = int(Path("/proc/self/statm").read_text().split()[0])
    limit = pages * resource.getpagesize() + spare_bytes
    resource.setrlimit(resource.RLIMIT_AS, (limit, limit))
    try:
        work()
    except MemoryError:
        return RAISED
    except BaseException:  # noqa: BLE001
        traceback.print_exc()
        return FAILED
    return FITTED


def main(case, *spare_mebibytes):
    work = CASES[case]()
    for spare in spare_mebibytes:
        if os.fork() == 0:
            os._exit(outcome(work, int(float(spare) * 2**20)))
        status = os.waitstatus_to_exitcode(os.wait()[1])
        print(OUTCOMES.get(status, f"died({status})"), flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
