"""The drill widget: practice, with a button for another problem."""

from collections.abc import Mapping
from contextlib import suppress
from os import PathLike
from pathlib import Path

from ..display.document import Block, Heading, say, strong
from ..display.render import html
from ..files.keeping import Data, KeptFile
from ..files.paths import at_home
from ..model.errors import ProblemError
from ..model.quantities import quoted
from ..teaching.drills import drill_named, drill_practice
from ..teaching.examiner.examining import check_working
from ..teaching.examiner.findings import STAGES, Finding
from ..teaching.examiner.slipping import working_with_a_slip
from ..teaching.practice import Practice
from .formats import BOOKMARK, solved_in
from .panel import Panel, announced, button, controls
from .practising import PracticeWidget
from .scripts import as_texts, table_of

SLIP_DRILL = "find-the-slip"


class Bookmark:
    """The number of the problem that a drill is on."""

    def __init__(self, name: str, folder: Path | None) -> None:
        self._name = name
        self._file = KeptFile(folder / f"{name}.json", BOOKMARK) if folder else None
        self.files = [self._file] if self._file else []
        self._solved: set[int] = set()
        self.number = self._where_it_was_left()

    def _where_it_was_left(self) -> int:
        """The file's problem, or without one the highest that was begun."""
        if not self._file:
            return 1
        with suppress(ProblemError):
            if data := self._file.load():
                self._solved = solved_in(data)
                return number_in(data)
        files = self._file.path.parent.glob(f"{self._name}-*.json")
        begun = [path.stem.removeprefix(f"{self._name}-") for path in files]
        return max((int(text) for text in begun if text.isdecimal()), default=1)

    def wanted(self, action: list[str]) -> int:
        """The problem that a press asks for, or 0."""
        return {"another": self.number + 1, "previous": max(self.number - 1, 1)}.get(action[0], 0)

    def move_to(self, number: int) -> None:
        self.number = number
        if self._file:
            self._solved |= solved_in(self._file.written_elsewhere() or {})
            self._file.accept()  # Of two tabs' bookmarks, the later stands.
            solved = {"solved": sorted(self._solved)} if self._solved else {}
            self._file.save({"number": number} | solved)

    def count_as_solved(self) -> None:
        self._solved.add(self.number)
        self.move_to(self.number)

    def draw(self, is_done: bool) -> str:
        another = button("Another problem", "another", "primary" if is_done else "")
        previous = button("The one before", "previous", on=self.number > 1)
        return controls(another, previous, f"<b>Problem {self.number}</b>")


class DrillWidget(PracticeWidget):
    actions = *PracticeWidget.actions, "another", "previous"

    def __init__(self, name: str, folder: Path | None) -> None:
        drill_named(name)
        self._name = name
        self._folder = folder
        self._bookmark = Bookmark(name, folder)
        super().__init__(self._problem(self.number))

    @property
    def number(self) -> int:
        return self._bookmark.number

    def _problem(self, number: int) -> Practice:
        keep = self._folder / f"{self._name}-{number}.json" if self._folder else None
        return drill_practice(self._name, number, keep)

    @property
    def kept_files(self) -> list[KeptFile]:
        return self._bookmark.files + super().kept_files

    def act(self, action: list[str], fields: Mapping[str, str], attached: bytes) -> None:
        number = self._bookmark.wanted(action)
        super().act(["edit"] if number else action, fields, attached)
        if number:
            self.take_up(self._problem(number))
            self._bookmark.move_to(number)

    def draw(self) -> str:
        return self._bookmark.draw(self.practice.stage == "done") + super().draw()


class SlipDrill(Panel):
    """Someone's working has one slip, and the student says where it is."""

    actions = "blame", "another", "previous"

    def __init__(self, folder: Path | None) -> None:
        self._bookmark = Bookmark(SLIP_DRILL, folder)
        self._take_up(self._bookmark.number)
        super().__init__()

    def _take_up(self, number: int) -> None:
        problem, working = working_with_a_slip(number)
        self.practice = Practice(problem, "total")
        pricing = self.practice.pricing
        self._tables = [table_of(pricing, as_texts(pricing, written)) for written in working]
        self._findings = check_working(problem, working).findings[:-1]
        self._tried: Finding | None = None

    @property
    def kept_files(self) -> list[KeptFile]:
        return self._bookmark.files

    @property
    def screen(self) -> str:
        return str(self._bookmark.number)

    def act(self, action: list[str], fields: Mapping[str, str], attached: bytes) -> None:
        if number := self._bookmark.wanted(action):
            self._take_up(number)
            self._bookmark.move_to(number)
        elif action[0] == "blame":
            self._tried = self._findings[int(action[1])]
            if self._tried.verdict == "wrong":
                self._bookmark.count_as_solved()

    def draw(self) -> str:
        tried = self._tried
        drawn = self._bookmark.draw(is_done=tried is not None and tried.verdict == "wrong")
        for k, table in enumerate(self._tables):
            stages = [
                button(STAGES[finding.stage], f"blame {place}")
                for place, finding in enumerate(self._findings)
                if finding.tableau == k
            ]
            reply = [_reply_to(tried)] if tried and tried.tableau == k else []
            drawn += html.draw([Heading(f"Tableau {k + 1}"), table])
            drawn += controls("The slip is in:", *stages) + announced(reply, 3)
        return drawn

    def still(self) -> list[Block]:
        return [x for k, y in enumerate(self._tables, 1) for x in (Heading(f"Tableau {k}"), y)]


def _reply_to(finding: Finding) -> Block:
    if finding.verdict == "wrong":
        return say(strong("✓ That is the slip. "), finding.message, kind="good")
    why = "That stage has no slip."
    if finding.verdict == "follows":
        why = "That only follows from the slip. Look earlier."
    return say(strong("Not yet. "), why, kind="warning")


def number_in(bookmark: Data) -> int:
    number = bookmark.get("number")
    if not isinstance(number, int) or number < 1:
        raise ProblemError("is damaged")
    return number


def drill(name: str, keep: str | PathLike[str] | None = None) -> DrillWidget | SlipDrill:
    """Practice at one thing, on one short problem after another.

    Args:
        name: A start rule, as for `simplex`; or "degenerate", "dummy", "long-loop", "profit",
            "bottleneck", "paper-delta", "paper-pivot", "paper-whole" or "exam". Or "question",
            which is a whole exam question with no help unasked. Or "find-the-slip", in someone
            else's working.
        keep: A folder's name, such as "drills", which all the drills can share. Each problem's
            moves are saved in a file there, and the same call later opens the one you were on.

    Returns:
        The widget. Its `practice` is the `teaching.Practice` of the problem on the screen.
        For "find-the-slip", that is a solve of its problem which has not begun.

    >>> drill("exam").practice.stage
    'start'
    """
    if keep is not None and not isinstance(keep, str | PathLike):
        raise ProblemError(
            f'keep takes the name of a folder, such as "drills", not {quoted(keep)}.'
        )
    folder = None if keep is None else at_home(keep).absolute()
    return SlipDrill(folder) if name == SLIP_DRILL else DrillWidget(name, folder)
