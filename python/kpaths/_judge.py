"""Contest input."""

import os
import warnings

from kpaths import _native


def solve(
    text: str | bytes | os.PathLike[str],
    *,
    threads: int = 0,
    max_memory: int | None = None,
) -> str:
    """Answer judge input (POJ 3137), and give the judge's output: a line a dataset.

    `text` is the input itself, or a `pathlib.Path` of it; bytes and files may be
    gzipped. With 0 `threads`, all cores work. A fault is a `ValueError` with its line.
    """
    if isinstance(text, str):
        text = text.encode()
    source = text if isinstance(text, os.PathLike) else bytes(memoryview(text))
    answers, doubts = _native.solve(source, threads, max_memory)
    for doubt in doubts:
        warnings.warn(doubt, stacklevel=2)
    return answers
