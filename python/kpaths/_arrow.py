"""Labels as Arrow arrays."""

import warnings
from typing import Any

import numpy as np
import pyarrow

from kpaths._labels import LabelList

# Arrow's usual lists and strings have 32-bit offsets.
LARGE = 2**31
UNFIT = (pyarrow.ArrowException, OverflowError, TypeError, ValueError)


def as_arrow(labels: LabelList, name: str) -> Any:
    """Convert all labels, so that the type does not depend on which the paths use."""
    if isinstance(labels, range):
        return pyarrow.array(np.arange(labels.start, labels.stop))
    try:
        return typed(labels)
    except MemoryError:
        # Arrow's own kind of it is also an `ArrowException`.
        raise
    except UNFIT:
        message = f"Arrow has no one type for the {name}, so they are given as text"
        warnings.warn(message, stacklevel=4)
        return pyarrow.array(map(str, labels))


def typed(labels: list[Any]) -> Any:
    are_tuples = bool(labels) and all(isinstance(label, tuple) for label in labels)
    if are_tuples and len(set(map(len, labels))) == 1:
        items = [typed(list(column)) for column in zip(*labels, strict=True)]
        if len({item.type for item in items}) > 1:
            return pyarrow.StructArray.from_arrays(items, map(str, range(len(items))))
        if items:
            return pyarrow.array(labels, pyarrow.list_(items[0].type))
    try:
        array = pyarrow.array(labels)
    except OverflowError:
        return pyarrow.array(labels, pyarrow.uint64())
    if pyarrow.types.is_temporal(array.type) and array.to_pylist() != labels:
        raise ValueError("Arrow has cut these times to a coarser unit")
    return array


def as_lists(labels: Any, positions: Any, offsets: Any) -> Any:
    """Return the labels at `positions`, cut into lists at the `offsets`."""
    if pyarrow.types.is_string(labels.type):
        sizes = np.diff(np.frombuffer(labels.buffers()[1], np.int32, len(labels) + 1))
        if sizes[positions].sum(dtype=np.int64) >= LARGE:
            labels = labels.cast(pyarrow.large_string())
    if len(positions) >= LARGE:
        return pyarrow.LargeListArray.from_arrays(offsets, labels.take(positions))
    return pyarrow.ListArray.from_arrays(
        offsets.astype(np.int32), labels.take(positions)
    )
