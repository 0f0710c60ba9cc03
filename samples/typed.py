"""Print the likeliest routes of some trips. `mypy --strict` accepts every call here."""

import math

import pandas

import kpaths


def chance_of_none(paths: list[kpaths.Path]) -> float:
    """The probability that all paths fail, if they share no link."""
    return math.prod(1 - path.probability for path in paths)


network = kpaths.Network.from_edges(
    ["gate", "mill", "gate"],
    ["mill", "quay", "quay"],
    [0.9, 0.8, 0.5],
    probabilities=True,
)
trips = pandas.DataFrame({"from": ["gate", "mill"], "to": ["quay", "quay"]})
routes: kpaths.Routes = network.routes(trips, k=2, max_hops=math.inf)[:3]
for (source, target), paths in routes.by_pair().items():
    print(source, target, round(chance_of_none(paths), 2))
