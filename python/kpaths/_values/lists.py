"""Writes a cell that holds several values as the list that the engine's conditions read."""

import math
import numbers
from collections.abc import Iterator, Sequence
from collections.abc import Set as AbstractSet
from functools import lru_cache
from typing import Any

from kpaths._values.columns import as_list, plain

# The types whose own `repr` is a literal.
LITERAL_TYPES = {str, int, bool, type(None)}


def cell_text(value: Any) -> str:
    """Return the text of a cell that is neither a number nor a string."""
    kind: type = type(value)
    if kind is list and LITERAL_TYPES.issuperset(map(type, value)):
        return repr(value)
    if not (is_list_type(kind) or is_arrow_type(kind)):
        return str(value)
    value = plain(value)
    if not is_list(value):
        return "" if value is None else str(value)
    return f"[{', '.join(literals(value))}]"


@lru_cache
def is_arrow_type(kind: type) -> bool:
    return hasattr(kind, "as_py")


@lru_cache
def is_list_type(kind: type) -> bool:
    if issubclass(kind, str | bytes | bytearray):
        return False
    is_array = hasattr(kind, "__array__") and hasattr(kind, "__len__")
    return is_array or issubclass(kind, Sequence | AbstractSet)


def is_list(value: Any) -> bool:
    kind: type = type(value)
    return is_list_type(kind) and getattr(value, "ndim", 1) > 0


def literals(items: Any) -> Iterator[str]:
    """Generate a literal for each item, and for each item of a nested list."""
    # A set is sorted, so that its text is the same in every run.
    listed = sorted(items, key=repr) if isinstance(items, AbstractSet) else items
    for item in as_list(listed):
        if is_list(item):
            yield from literals(item)
        else:
            yield literal(item)


def literal(item: Any) -> str:
    if type(item) in LITERAL_TYPES:
        return repr(item)
    kind = getattr(getattr(item, "dtype", None), "kind", None)
    if kind in ("b", "i", "u"):
        return repr(item.item())
    if kind != "f" and not isinstance(item, numbers.Real):
        return repr(str(item))
    # NumPy prints a narrow float as its own shortest decimal.
    number = float(str(item) if kind == "f" else item)
    if math.isnan(number):
        return "None"
    return repr(number if math.isfinite(number) else str(number))
