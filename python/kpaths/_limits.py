"""The keyword arguments that say which paths count."""

import math
import re
from collections.abc import Hashable, Iterable, Mapping
from decimal import Decimal
from typing import Any, Literal, TypedDict

REPEATED = {"avoid", "avoid_links", "where", "sums"}
# Infinity sets none of these.
CEILINGS = {"max_length", "max_stretch", "max_hops"}


class Limits(TypedDict, total=False):
    """The keyword arguments that `Network.paths` and `Network.routes` share.

    They hold for the first path too, and combine unless a `ValueError` says why not. An
    infinite limit is none. A float that limits a sum also admits what differs from it
    only by rounding.

    - `kth`: give only the k-th path.
    - `with_ties`: go on past k while the length equals the k-th's.
    - `disjoint`: the k paths that share no "links", or no "nodes", with the least total.
    - `penalty`: routes that differ; each one found makes its links this many times as long.
    - `shuffle_ties`: a seed, for an order of equally long paths that favours no node.
    - `max_length`: only paths no longer than this.
    - `max_stretch`: only paths at most this many times as long as the first.
    - `max_hops`: only paths of at most this many links.
    - `max_overlap`: only paths that share at most this part of each earlier one.
    - `budget`: for each column, the most that its sum along a path may be.
    - `avoid`, `avoid_links`: nodes and links that no path may use.
    - `where`: one or more conditions that links must pass, such as `"lanes >= 2"`.
    - `sums`: columns whose sum each path is to carry.
    - `max_memory`: the bytes that one search may take; 2 GiB by default.
    """

    kth: bool
    with_ties: bool
    disjoint: Literal["links", "nodes"] | None
    penalty: float | Decimal | None
    shuffle_ties: int | None
    max_length: float | Decimal | None
    max_stretch: float | Decimal | None
    max_hops: int | None
    max_overlap: float | Decimal | None
    budget: Mapping[str, float | Decimal] | None
    avoid: Iterable[Hashable] | None
    avoid_links: Iterable[Hashable] | None
    where: str | Iterable[str] | None
    sums: str | Iterable[str] | None
    max_memory: int | None


def listed(values: Any) -> list[Any]:
    """One string is one value, not its letters."""
    return (
        [values]
        if isinstance(values, str) or not isinstance(values, Iterable)
        else list(values)
    )


def normalised(limits: Mapping[str, Any]) -> dict[str, Any]:
    """Without what is not set, and with a list for whatever may be repeated."""
    keywords = {name: value for name, value in limits.items() if value is not None}
    # It would otherwise be the seed 0.
    if keywords.get("shuffle_ties") is False:
        del keywords["shuffle_ties"]
    for name in keywords.keys() & REPEATED:
        keywords[name] = listed(keywords[name])
    for name in keywords.keys() & CEILINGS:
        if keywords[name] == math.inf:
            del keywords[name]
    if "budget" in keywords:
        budgets = dict(keywords["budget"]).items()
        keywords["budget"] = [budget for budget in budgets if budget[1] != math.inf]
    return keywords


def columns_of(keywords: Mapping[str, Any]) -> list[str]:
    """The columns that normalised limits read."""
    tested = [
        re.split("[=!<>]", str(test))[0].strip() for test in keywords.get("where", ())
    ]
    budgets = [column for column, _ in keywords.get("budget", ())]
    return [*tested, *budgets, *keywords.get("sums", ())]
