"""Answers input in the judge's format."""

import os
import warnings

from kpaths import _native


def solve(
    text: str | bytes | os.PathLike[str],
    *,
    threads: int = 0,
    max_memory: int | None = None,
) -> str:
    """Answer judge input (POJ 3137), and return one line of output for each dataset.

    `text` is the input itself, or the `pathlib.Path` of a file. Bytes and files may be
    gzipped. `threads=0` uses all cores. Invalid input raises a `ValueError` that names
    its line.
    """
    if isinstance(text, str):
        text = text.encode()
    source = text if isinstance(text, os.PathLike) else bytes(memoryview(text))
    answers, messages = _native.solve(source, threads, max_memory)
    for message in messages:
        warnings.warn(message, stacklevel=2)
    return answers
