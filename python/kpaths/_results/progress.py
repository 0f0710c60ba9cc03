"""One line of progress, for a terminal or a notebook."""

import sys
import time

QUIET_SECONDS = 0.5
REDRAW_SECONDS = 0.2


class Progress:
    """A progress line on standard error, which is shown if `wanted` is true.

    If `wanted` is None, it is shown only for a long run in a terminal or a notebook.
    """

    def __init__(self, total: int, wanted: bool | None) -> None:
        is_watched = "ipykernel" in sys.modules or (
            sys.stderr is not None and sys.stderr.isatty()
        )
        self.total, self.began, self.is_shown = total, time.monotonic(), bool(wanted)
        self.due = (
            0.0
            if wanted
            else QUIET_SECONDS
            if wanted is None and is_watched
            else float("inf")
        )

    def __call__(self, done: int) -> None:
        elapsed = time.monotonic() - self.began
        if elapsed >= self.due:
            left = (
                f", {elapsed * (self.total - done) / done:.0f} s left" if done else ""
            )
            self.draw(f"{done:,}/{self.total:,} pairs{left}", "")
            self.due, self.is_shown = elapsed + REDRAW_SECONDS, True

    def finish(self, ended_well: bool) -> None:
        if self.is_shown:
            elapsed = time.monotonic() - self.began
            self.draw(
                f"{self.total:,} pairs in {elapsed:.2f} s" if ended_well else "stopped",
                "\n",
            )

    @staticmethod
    def draw(status: str, end: str) -> None:
        print(f"\rkpaths: {status:<50}", end=end, file=sys.stderr, flush=True)
