"""The drill widget: practice, with a button for another problem."""

from collections.abc import Mapping
from contextlib import suppress
from os import PathLike
from pathlib import Path

from ..files.keeping import Data, KeptFile
from ..files.paths import at_home
from ..model.errors import ProblemError
from ..model.quantities import quoted
from ..teaching.drills import drill_named, drill_practice
from ..teaching.practice import Practice
from .formats import BOOKMARK
from .panel import button, controls
from .practising import PracticeWidget


class DrillWidget(PracticeWidget):
    def __init__(self, name: str, folder: Path | None) -> None:
        drill_named(name)
        self._name = name
        self._folder = folder
        self._bookmark = KeptFile(folder / f"{name}.json", BOOKMARK) if folder else None
        self.number = self._where_it_was_left()
        super().__init__(self._problem(self.number))

    def _where_it_was_left(self) -> int:
        """The bookmark's problem, or without one the highest that was begun."""
        if not self._bookmark:
            return 1
        with suppress(ProblemError):
            if data := self._bookmark.load():
                return number_in(data)
        files = self._bookmark.path.parent.glob(f"{self._name}-*.json")
        begun = [path.stem.removeprefix(f"{self._name}-") for path in files]
        return max((int(text) for text in begun if text.isdecimal()), default=1)

    def _problem(self, number: int) -> Practice:
        keep = self._folder / f"{self._name}-{number}.json" if self._folder else None
        return drill_practice(self._name, number, keep)

    @property
    def kept_files(self) -> list[KeptFile]:
        return [self._bookmark, *super().kept_files] if self._bookmark else []

    def act(self, action: list[str], fields: Mapping[str, str], attached: bytes) -> None:
        if action not in (["another"], ["previous"]):
            super().act(action, fields, attached)
            return
        super().act(["edit"], fields, attached)
        number = self.number + 1 if action == ["another"] else max(self.number - 1, 1)
        self.take_up(self._problem(number))
        self.number = number
        if self._bookmark:
            self._bookmark.written_elsewhere()
            self._bookmark.accept()  # Of two tabs' bookmarks, the later stands.
            self._bookmark.save({"number": number})

    def draw(self) -> str:
        kind = "primary" if self.practice.stage == "done" else ""
        another = button("Another problem", "another", kind)
        previous = button("The one before", "previous", on=self.number > 1)
        return controls(another, previous, f"<b>Problem {self.number}</b>") + super().draw()


def number_in(bookmark: Data) -> int:
    number = bookmark.get("number")
    if not isinstance(number, int) or number < 1:
        raise ProblemError("is damaged")
    return number


def drill(name: str, keep: str | PathLike[str] | None = None) -> DrillWidget:
    """Practice at one thing, on one short problem after another.

    Args:
        name: A start rule, as for `simplex`; or "degenerate", "dummy", "long-loop", "profit",
            "bottleneck", "paper-delta", "paper-pivot" or "exam". Or "question", which is a whole
            exam question with no help unasked.
        keep: A folder's name, such as "drills", which all the drills can share. Each problem's
            moves are saved in a file there, and the same call later opens the one you were on.

    Returns:
        The widget. Its `practice` is the `teaching.Practice` of the problem on the screen.

    >>> drill("exam").practice.stage
    'start'
    """
    if keep is not None and not isinstance(keep, str | PathLike):
        raise ProblemError(
            f'keep takes the name of a folder, such as "drills", not {quoted(keep)}.'
        )
    return DrillWidget(name, None if keep is None else at_home(keep).absolute())
