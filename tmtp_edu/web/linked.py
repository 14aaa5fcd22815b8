"""What a page's address opens: a worksheet, the workbench on a problem, or one file of work."""

from collections.abc import Mapping
from contextlib import suppress
from urllib.parse import unquote
from zlib import crc32

from ..classroom.class_link import class_link_in
from ..classroom.scoring import ALL_THE_WORKING, RULE_OF_VERSION
from ..display.document import Block, Folded, Heading, say, strong
from ..display.render import html
from ..files.keeping import KeptFile
from ..files.links import Task
from ..files.reader.from_link import task_in
from ..model.errors import ProblemError
from ..model.phrases import indexed
from ..model.problem import Problem
from ..teaching.exercises.answer_file import ANSWERS, attempts_of
from ..teaching.exercises.catalogue import NAMES
from ..teaching.practice import Practice
from ..teaching.practice.work_file import LINK, WORK
from ..widgets.editing import Editor
from ..widgets.formats import BENCH, GRID
from ..widgets.panel import Panel
from ..widgets.solving import Workbench
from .class_sheet import ClassSheet
from .course import LINKED
from .owners import Owner
from .pieces import Piece
from .sheet import SheetTutor
from .shelf import Shelf
from .views import Message

# The solves of every linked problem are named after the student's own workbench.
OWN_BENCH = "my-problem.json"


def opened(link: str, shelf: Shelf, edits: str = "") -> Panel:
    """The widget for a link. `edits` names the file of what this tab has done to its problem."""
    pieces = shelf.pieces()
    name = unquote(link.removeprefix("#"))
    try:
        if name.endswith(".json"):
            return _file(name, pieces.get(name), shelf)
        if of_class := class_link_in(link):
            return ClassSheet(of_class, shelf, edits)
        task = task_in(link)
        if task.sheet is not None:
            return _worksheet(task, shelf)
        if edits in pieces and pieces[edits].kind == BENCH:
            return _file(edits, pieces[edits], shelf)
        return _bench(task, shelf)
    except ProblemError as error:
        return Message(f"The link was not opened. {error}")


def _worksheet(task: Task, shelf: Shelf) -> SheetTutor:
    owner = Owner.of_sheet(task.sheet)
    rule = task.sheet.get("rule") if owner and task.sheet else None
    if not (owner and isinstance(rule, int) and rule in RULE_OF_VERSION):
        raise ProblemError("Its worksheet cannot be read.")

    def solve() -> Practice:
        keep = shelf.sheet_of(owner, task.problem)
        work = Practice(task.problem, task.objective, task.start, (), ALL_THE_WORKING, keep)
        work.beside[LINK] = task.fragment()
        return work

    marks = Folded("How it is marked", [say(RULE_OF_VERSION[rule].text)])
    return SheetTutor(solve, shelf, Heading(owner.title), marks)


def _bench(task: Task, shelf: Shelf) -> "LinkedBench":
    """A link opens its own problem, whatever was made of that before."""
    name = f"{LINKED}-{crc32(task.fragment().encode()):08x}.json"
    earlier = shelf.pieces().get(name)
    if not earlier or any(earlier.data.get(x) for x in ("earlier", "changes", "workings")):
        name = shelf.free_name(name)
    choices = {"method": task.method, "start": str(task.start), **(task.bounds or {})}
    if not isinstance(task.start, str):
        choices |= {indexed("x", cell): text for cell, text in task.start.items()}
        choices["start"] = "given"
    bench = LinkedBench(task.problem, task.objective, name, shelf, choices)
    if task.working:
        bench.show_working(task.working)
    return bench


def _file(name: str, piece: Piece | None, shelf: Shelf) -> Panel:
    if piece is None:
        raise ProblemError(f"This browser has no work {name!r}. “My work” lists all that it has.")
    shelf.chosen = name
    path = shelf.folder / name
    if piece.kind == WORK and (arguments := piece.arguments):
        title = Heading(piece.owner.title if piece.owner else name)
        return SheetTutor(lambda: Practice(**arguments, keep=path), shelf, title)
    if piece.kind == GRID:
        return Editor(piece.problem, "total", KeptFile(path, GRID))
    if piece.kind == BENCH:
        return LinkedBench(piece.problem, "total", name, shelf, {})
    if piece.kind == ANSWERS:
        return OtherAnswers(piece)
    raise ProblemError(f"Only its own notebook can open {name}. Download it from “My work”.")


class LinkedBench(Workbench):
    """Its grid has a file of its own, so the student's own grid is left as it is."""

    def __init__(
        self, problem: Problem, objective: str, name: str, shelf: Shelf, choices: dict[str, str]
    ) -> None:
        self._name = shelf.chosen = name
        file = KeptFile(shelf.folder / name, BENCH)
        super().__init__(problem, objective, file, choices, shelf.folder / OWN_BENCH)
        self._notes = ["This grid is apart from your own, which “Solve your own” leads back to."]
        self.refresh()

    def act(self, action: list[str], fields: Mapping[str, str], attached: bytes) -> None:
        """Also have the page's address hold the problem as it now stands, to be passed on."""
        super().act(action, fields, attached)
        address = ""
        with suppress(ProblemError):
            address = self.fragment()
        self.send({"address": address, "edits": self._name})


class OtherAnswers(Panel):
    """Answers that gave way to others for the same exercises."""

    def __init__(self, piece: Piece) -> None:
        self._attempts = attempts_of(piece.data)
        super().__init__()

    def draw(self) -> str:
        return html.draw(self.still())

    def still(self) -> list[Block]:
        blocks: list[Block] = [say("The lessons show another answer of yours to each of these.")]
        for label, attempt in self._attempts.items():
            typed = ";  ".join(f"{box}: {text}" for box, text in attempt.typed.items() if text)
            blocks.append(say(strong(f"{NAMES.get(label, label).replace('-', ' ')}. "), typed))
        return blocks
