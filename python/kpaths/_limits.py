"""The keyword arguments that say which paths count."""

import math
from collections.abc import Hashable, Iterable, Mapping
from decimal import Decimal
from typing import Any, Literal, TypedDict

from kpaths import _native

REPEATED = {"avoid", "avoid_links", "where", "sums"}
# For these limits, infinity means that there is no limit.
CEILINGS = {"max_length", "max_stretch", "max_hops", "timeout"}


class Limits(TypedDict, total=False):
    """The keyword arguments that `Network.paths` and `Network.routes` share.

    Limits apply to the first path too. They can be combined, and a `ValueError`
    explains any combination that cannot. An infinite limit is no limit. A float that
    limits a sum also admits sums that exceed it only by rounding.

    - `kth`: give only the k-th path.
    - `with_ties`: go on past k while the length equals that of the k-th path.
    - `disjoint`: the k paths of least total length that share no "links", or no
      "nodes".
    - `penalty`: find routes that differ, by multiplying the lengths of each found
      route's links by this factor.
    - `shuffle_ties`: a seed for an order of equally long paths that favours no node.
    - `max_length`: only paths no longer than this.
    - `max_stretch`: only paths at most this many times as long as the first.
    - `max_hops`: only paths of at most this many links.
    - `max_overlap`: only paths that share at most this fraction of each earlier one.
    - `budget`: for each column, the most that its sum along a path may be.
    - `avoid`, `avoid_links`: nodes and links that no path may use.
    - `where`: one or more conditions that links must pass, such as `"lanes >= 2"`.
    - `sums`: columns to add up along each path, for `Path.sums`.
    - `max_memory`: the bytes that one pair's search may take, in `routes` together with
      that pair's results; 2 GiB by default. Past that it raises `MemoryError`.
    - `timeout`: the seconds that one pair's search may take. Past that it raises
      `TimeoutError`.
    - `prepare`: when the call may do the work of `Network.prepare`: once that pays
      ("auto", the default), before its first pair ("always"), or "never".
    """

    kth: bool
    with_ties: bool
    disjoint: Literal["links", "nodes"] | None
    penalty: float | Decimal | None
    shuffle_ties: int | None
    max_length: float | Decimal | None
    max_stretch: float | Decimal | None
    # A whole number, or infinity, whose type is float.
    max_hops: float | None
    max_overlap: float | Decimal | None
    budget: Mapping[str, float | Decimal] | None
    avoid: Iterable[Hashable] | None
    avoid_links: Iterable[Hashable] | None
    where: str | Iterable[str] | None
    sums: str | Iterable[str] | None
    max_memory: int | None
    timeout: float | Decimal | None
    prepare: Literal["auto", "always", "never"] | None


def listed(values: Any) -> list[Any]:
    """Make a list of one value or of several. A string counts as one value."""
    return (
        [values]
        if isinstance(values, str) or not isinstance(values, Iterable)
        else list(values)
    )


def normalised(limits: Mapping[str, Any]) -> dict[str, Any]:
    """Drop the limits that are not set, and make a list of each repeatable one."""
    keywords = {name: value for name, value in limits.items() if value is not None}
    # False would otherwise be taken as the seed 0.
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
    """Return the names of the columns that normalised limits read."""
    tested = filter(None, map(_native.condition_column, keywords.get("where", ())))
    budgets = [column for column, _ in keywords.get("budget", ())]
    return [*tested, *budgets, *keywords.get("sums", ())]
