"""Long work, done one step at a time, so that whoever drives it can show progress and stop it."""

from collections.abc import Generator
from typing import TypeVar

from ..model.progress import Progress

Result = TypeVar("Result")
# It yields a few words on how far it has come, and returns its result.
Steps = Generator[str, None, Result]


def finished(steps: Steps[Result], title: str = "Working") -> Result:
    """Take all the steps. If that is slow, standard error shows their progress."""
    with Progress(title):
        while True:
            try:
                Progress.report(next(steps))
            except StopIteration as end:
                result: Result = end.value
                return result
