"""A line on standard error for work that turns out to be slow."""

import sys
from time import monotonic
from typing import ClassVar, Self

QUIET_SECONDS = 3.0
REFRESH_SECONDS = 0.5


class Progress:
    """A context that stays silent at first. When nested, only the outermost one speaks."""

    _running: ClassVar[list["Progress"]] = []

    def __init__(self, work: str) -> None:
        self._work = work
        self._began = monotonic()
        self._due = self._began + QUIET_SECONDS
        self._status = "working"
        self._shown = False

    def __enter__(self) -> Self:
        self._running.append(self)
        return self

    def __exit__(self, *_: object) -> None:
        self._running.remove(self)
        if self._shown:
            print(file=sys.stderr)

    def report(self, status: str) -> None:
        self._status = status
        self._running[0]._refresh()

    def _refresh(self) -> None:
        now = monotonic()
        if now >= self._due:
            self._due, self._shown = now + REFRESH_SECONDS, True
            line = f"{self._work}: {self._status}, {now - self._began:.0f} s (interrupt to stop)"
            print(f"\r{line:<78}", end="", file=sys.stderr, flush=True)
