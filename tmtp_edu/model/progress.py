"""A line on standard error for work that turns out to be slow."""

import sys
from time import monotonic
from typing import ClassVar

QUIET_SECONDS = 3.0
REFRESH_SECONDS = 0.5


class Progress:
    """A context that stays silent at first. When nested, the outermost one speaks for all."""

    _running: ClassVar[list["Progress"]] = []

    def __init__(self, work: str) -> None:
        self._work, self._advice = work, ""
        self._began = monotonic()
        self._due = self._began + QUIET_SECONDS
        self._shown = False

    def __enter__(self) -> None:
        self._running.append(self)

    def __exit__(self, *_: object) -> None:
        self._running.remove(self)
        if self._shown:
            print(file=sys.stderr)

    @classmethod
    def report(cls, status: str) -> None:
        if cls._running:
            cls._running[0]._refresh(status)

    @classmethod
    def advise(cls, advice: str) -> None:
        """What to say first, if the work does turn out to be slow."""
        cls._running[-1]._advice = advice

    def _refresh(self, status: str) -> None:
        now = monotonic()
        if now >= self._due:
            if self._advice and not self._shown:
                print(self._advice, file=sys.stderr)
            self._due, self._shown = now + REFRESH_SECONDS, True
            line = f"{self._work}: {status}, {now - self._began:.0f} s (interrupt to stop)"
            print(f"\r{line:<78}", end="", file=sys.stderr, flush=True)
