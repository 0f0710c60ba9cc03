"""Checksums for the parts of a pickle, so that a damaged one gives no other answers.

A part is summed as JSON, whose text, unlike a pickle's, is the same in every version of
Python. What is summed here is part of the stored format, and must not change.

A part that holds any object of another kind gets no checksum. Such an object may refer
back to the network, and the part is then still incomplete when the network is restored.
"""

import json
import zlib
from typing import Any

from kpaths._geography import Geography

Checksums = list[int | None]


def as_json(value: Any) -> Any:
    if isinstance(value, range):
        return [value.start, value.stop, value.step]
    if isinstance(value, Geography):
        return vars(value)
    is_numpy = type(value).__module__ == "numpy" and hasattr(value, "tobytes")
    if is_numpy and value.dtype.kind in "biuf" and value.dtype.itemsize <= 8:
        portable = value.astype(value.dtype.newbyteorder("<"), copy=False)
        return [portable.dtype.str, value.shape, zlib.crc32(portable.tobytes())]
    raise TypeError


def checksum(part: Any) -> int | None:
    try:
        text = json.dumps(part, default=as_json, separators=(",", ":"))
    except (TypeError, ValueError, RecursionError):
        return None
    return zlib.crc32(text.encode())


def summed(parts: dict[str, Any]) -> list[Any]:
    """Return what has a checksum: the names of the parts, and then each part."""
    return [list(parts), *parts.values()]


def checksums_of(parts: dict[str, Any]) -> Checksums:
    return list(map(checksum, summed(parts)))


def verify(parts: dict[str, Any], stored: Checksums) -> None:
    """Raise `ValueError` unless `parts` are those that gave the `stored` checksums."""
    values = summed(parts)
    is_intact = len(values) == len(stored) and all(
        expected is None or checksum(value) == expected
        for value, expected in zip(values, stored, strict=True)
    )
    if not is_intact:
        raise ValueError("the pickle is damaged")
