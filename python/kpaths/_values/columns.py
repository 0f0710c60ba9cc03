"""Converts columns of values, given as lists or by NumPy, pandas, polars or Arrow."""

from collections.abc import Mapping
from typing import Any

from kpaths import _native
from kpaths._values.narrow import narrow_type, with_type

# The types of pandas' missing values. They are matched by name to avoid importing it.
MISSING_TYPES = {"NAType", "NaTType"}


def as_list(values: Any) -> list[Any]:
    """Convert a column to a list, in which a float32 or float16 is a NumPy scalar."""
    narrow = narrow_type(values)
    if narrow is None:
        return as_plain_list(values)
    array = as_array(values, "f")
    if array is None:
        return with_type(as_plain_list(values), narrow)
    return list(array.astype(narrow, copy=False))


def as_plain_list(values: Any) -> list[Any]:
    """Convert a column to a list of plain Python values, with None for missing ones."""
    for method in ("to_pylist", "tolist", "to_list"):
        if hasattr(values, method):
            values = getattr(values, method)()
            break
    listed = list(values)
    kinds = set(map(type, listed))
    if any(hasattr(kind, "as_py") or kind.__name__ in MISSING_TYPES for kind in kinds):
        return list(map(plain, listed))
    return listed


def plain(value: Any) -> Any:
    """Convert an Arrow scalar, or a missing value of pandas, as `as_list` would."""
    if type(value).__name__ in MISSING_TYPES:
        return None
    if not hasattr(value, "as_py"):
        return value
    narrow = narrow_type(value) if getattr(value, "is_valid", False) else None
    return value.as_py() if narrow is None else with_type([value.as_py()], narrow)[0]


def has_arrow_nulls(values: Any) -> bool:
    """Whether `values` is an Arrow column with nulls, which NumPy must not convert.

    In a dictionary-encoded column, that would put another value in each null's place.
    """
    return hasattr(values, "to_pylist") and bool(getattr(values, "null_count", 0))


def as_array(values: Any, kinds: str) -> Any:
    """Return `values` as a flat NumPy array of one of these `kinds`, or else None."""
    if not hasattr(values, "__array__") or has_arrow_nulls(values):
        return None
    import numpy as np

    # A masked array would lose its mask.
    if isinstance(values, np.ndarray) and type(values) is not np.ndarray:
        return None
    try:
        array = np.asarray(values)
    except (TypeError, ValueError, RuntimeError):
        return None
    return array if array.ndim == 1 and array.dtype.kind in kinds else None


def as_positions(array: Any) -> bytes:
    """Convert an array of positions to the form that the engine takes."""
    packed: bytes = array.astype("u4", copy=False).tobytes()
    return packed


def position_at(positions: "_native.Positions", index: int) -> int:
    if isinstance(positions, list):
        return positions[index]
    return memoryview(positions).cast("I")[index]


def as_lengths(values: Any) -> "_native.Lengths":
    """Convert a length for each link to the form that the engine takes.

    That is a list, or a letter and the bytes of an array: "u" for uint64, "f" for
    float64, "s" for float32, and "h" for float16 that is stored as float32.
    """
    if isinstance(values, Mapping | set | frozenset):
        raise TypeError(f"lengths must be in order, and not a {type(values).__name__}")
    if len(getattr(values, "shape", ())) > 1:
        raise TypeError(f"lengths must be one column, and not of shape {values.shape}")
    array = as_array(values, "iuf")
    if array is None:
        return as_list(values)
    if array.dtype.kind == "f":
        narrow = narrow_type(values) or narrow_type(array)
        if narrow is None:
            return "f", array.astype("f8", copy=False).tobytes()
        letter = "s" if narrow == "float32" else "h"
        return letter, array.astype("f4", copy=False).tobytes()
    if array.min(initial=0) < 0:
        return as_list(array)
    return "u", array.astype("u8", copy=False).tobytes()
