"""Times as the tables give them."""


def duration(seconds: float) -> str:
    units = [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs")]
    size, unit = next((unit for unit in units if seconds >= unit[0]), units[-1])
    count = seconds / size
    return f"{count:.{int(count < 100)}f} {unit}"


def cells(ours: float, peer: str, theirs: float) -> str:
    """Our time, the peer, and its time with how many times as long that is."""
    ratio = theirs / ours
    times = f"{ratio:.0f}" if ratio >= 10 else f"{ratio:.2g}"
    return f"{duration(ours)} | {peer} | {duration(theirs)} ({times}×)"
