"""Keeps the type of a float32 or float16, which stands for its own shortest decimal.

Every library lists such a float as a Python float, which turns 0.1 into
0.10000000149011612. As a NumPy scalar it keeps its type, and the engine widens it.
"""

from typing import Any

# NumPy's name for each narrow type, by the name or code that some library gives it.
NARROW_TYPES = {
    "Float32": "float32",
    "float": "float32",
    "torch.float32": "float32",
    "f": "float32",
    "Float16": "float16",
    "e": "float16",
    "halffloat": "float16",
    "torch.float16": "float16",
}
# The attributes that lead from a column to its type, and from there to the type of the
# values in an encoded, categorical, sparse or list column.
TO_COLUMN_TYPE = ("dtype", "type", "typecode")
TO_VALUE_TYPE = (
    "pyarrow_dtype",
    "value_type",
    "categories",
    "dtype",
    "subtype",
    "inner",
)


def first_attribute(holder: Any, names: tuple[str, ...]) -> Any:
    for name in names:
        if (value := getattr(holder, name, None)) is not None:
            return value
    return None


def narrow_type(values: Any) -> str | None:
    """Return "float32" or "float16" if a column or an Arrow scalar holds such floats."""
    kind = first_attribute(values, TO_COLUMN_TYPE)
    if kind is None:
        return None
    while (inner := first_attribute(kind, TO_VALUE_TYPE)) is not None:
        kind = inner
    # NumPy's types are told by their code, which leaves out the byte order.
    kind = getattr(kind, "char", kind)
    return NARROW_TYPES.get(str(kind))


def with_type(values: list[Any], narrow: str) -> list[Any]:
    """Convert floats, also in nested lists, to NumPy scalars of the type `narrow`."""
    import numpy as np

    scalar = np.dtype(narrow).type

    def converted(value: Any) -> Any:
        if isinstance(value, list):
            return list(map(converted, value))
        return scalar(value) if isinstance(value, float) else value

    return list(map(converted, values))
