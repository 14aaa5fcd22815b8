"""The desk's second half: from the course site's zip to marks, a filled gradebook and feedback."""

from collections.abc import Hashable
from contextlib import suppress
from io import BytesIO
from pathlib import PurePath
from typing import Any
from zipfile import ZipFile

from ..display.document import Heading, say
from ..display.render import html
from ..files.reader.stage1_grid.sources import MAX_BYTES
from ..files.saving import zipped
from ..files.unzipping import UNREADABLE, unzipped
from ..model.errors import ProblemError
from ..model.phrases import counted
from ..widgets.panel import Panel, announced, button, controls, labelled, menu
from . import reports
from .assignment import FILE_NAME, Assignment, assignment_in
from .class_link import ClassLink, required_class_link
from .desk_half import Half, folded, reading_of
from .feedback_pages import feedback_on
from .gradebook import Gradebook
from .handed_in import HandedIn
from .marks import Held, Mark, Work
from .notes import printable
from .results import Export, Results, mark_work
from .scoring import Rule
from .steps import Steps
from .students import Student


class MarkingDesk(Half):
    takes = ("file", "encoding")

    def __init__(self, desk: Panel) -> None:
        super().__init__(desk, {"link": "", "column": ""})
        self._columns: dict[str, str] = {}
        # To whom the instructor gave each piece of held work. It holds if they mark again.
        self._given: dict[Hashable, str] = {}
        self.forget_results()

    def forget_results(self) -> None:
        self._results: Results | None = None
        self._order: list[int] = []  # of the rows, which stay in place as work is settled
        self._opened = ""  # the row whose working shows

    def press(self, action: list[str]) -> None:
        match action:
            case ["received", "gradebook"]:
                self._list_columns()
            case ["start"]:
                self.begin(self._mark())
            case ["open", place]:
                self._opened = "" if self._opened == place else place
            case ["settle", place, to] if self._results:
                self._settle(self._results, self._results.marks.held[int(place)], to)
            case ["download", what] if self._results:
                self._download(what, self._results)

    def _settle(self, results: Results, held: Held, to: str) -> None:
        """`to` is a place among those who may have done the work, or "nobody", or "undo"."""
        student = _candidates(held)[int(to)] if to.isdecimal() else None
        results.settle(held, student, is_settled=to != "undo")
        self._given[held.key] = student.title if student else ""
        if to == "undo":
            del self._given[held.key]

    @property
    def _encoding(self) -> str | None:
        return self.options.get("gradebook", {}).get("encoding")

    def take(self, arguments: dict[str, Any]) -> None:
        """Another code page, for the gradebook. The column that was chosen stays so."""
        column = self.boxes["column"]
        self.options["gradebook"] = {"encoding": arguments["encoding"]}
        self._changed()
        self._list_columns()
        self.boxes["column"] = column
        if column:
            self.press(["start"])

    def _list_columns(self) -> None:
        self._columns = {}
        self.boxes["column"] = ""
        with reading_of("gradebook"):
            headings = Gradebook(self.content("gradebook") or b"", "1", self._encoding).headings
        self._columns = {str(k): f"{k}. {heading}" for k, heading in enumerate(headings, 1)}

    def _task(self) -> Assignment | ClassLink:
        if (content := self.content("set")) is not None:
            with suppress(StopIteration, *UNREADABLE), ZipFile(BytesIO(content)) as archive:
                found = (x for x in archive.infolist() if PurePath(x.filename).name == FILE_NAME)
                content = unzipped(archive, next(found), MAX_BYTES)
            return assignment_in(content, "The file of the set")
        if not self.boxes["link"].strip():
            raise ProblemError("Paste the class link that you gave out, or give the set's zip.")
        return required_class_link(self.boxes["link"])

    def _mark(self) -> Steps[None]:
        task = self._task()
        if "work" not in self.files:
            raise ProblemError("Give the zip of the students' files, from your course site.")
        export = None
        if (content := self.content("gradebook")) is not None:
            if not self.boxes["column"] and self._columns:
                raise ProblemError("Choose the gradebook's column that is to be filled.")
            export = Export(content, self.boxes["column"], self._encoding)
        results = yield from mark_work(task, HandedIn(self.files["work"]), export)
        for held in results.marks.held:
            titles = {"": None} | {student.title: student for student in _candidates(held)}
            if held.key in self._given and self._given[held.key] in titles:
                results.settle(held, titles[self._given[held.key]])
        marks = list(results.marks.students.values())
        self._order = sorted(range(len(marks)), key=lambda place: _ease(marks[place]))
        self._results = results

    def _download(self, what: str, results: Results) -> None:
        if what == "gradebook":
            (name,) = self.files["gradebook"]
            self.desk.download(f"filled-{name}", results.gradebook)
        elif what == "feedback":
            self.desk.download("feedback.zip", zipped(results.feedback))
        elif what == "report":
            self.desk.download("class.html", reports.class_page(results.marks).encode())
        else:
            self.desk.download("marks.csv", reports.marks_csv(results.marks).encode("utf-8-sig"))

    def draw(self) -> str:
        link = controls(labelled("Class link", "link", self.boxes["link"], 'class="long"'))
        link *= "set" not in self.files
        a_set = self.picker("set", "The set's zip, or its set.json")
        if self.desk.website:
            drawn = link + folded("I set worksheets from a roster", a_set)
        else:
            drawn = a_set + folded("I gave out a class link", link, bool(self.boxes["link"]))
        drawn += self.picker("work", "The students' files, as your course site zips them")
        drawn += self.picker("gradebook", "The gradebook's export, if you want it filled")
        if "gradebook" in self.files:
            columns = {"": "Choose the one to fill…"} | self._columns
            drawn += controls(menu("column", columns, self.boxes["column"]))
        return drawn + self.starter("Mark") + (self._marks(self._results) if self._results else "")

    def _marks(self, results: Results) -> str:
        """Held work comes first, so that nothing above it moves as it is settled."""
        marks = results.marks
        students = list(marks.students.items())
        marked = sum(bool(mark.works) for mark in marks.students.values())
        summary = f"Marked {marked} of {counted(len(students), 'student')}."
        if waiting := sum(not held.is_settled for held in marks.held):
            summary += f" Held for you: {waiting}."
        saves = controls(
            button("Download the gradebook", "download gradebook", on=bool(results.gradebook)),
            button("Download the feedback", "download feedback"),
            button("Download the marks", "download marks"),
            button("Download the class report", "download report"),
        )
        held = [self._held_row(place, x, marks.rule) for place, x in enumerate(marks.held)]
        rows = [self._row(place, *students[place], marks.rule) for place in self._order]
        return (
            announced([say(summary, kind="good")], 0)
            + (_listed("Held work", held) if held else "")
            + self.noted(results.notes, "warning")
            + saves
            + html.draw([Heading("The commonest mistakes"), *reports.commonest_mistakes(marks)])
            + _listed("The marks, with doubts first", rows)
        )

    def _held_row(self, place: int, held: Held, rule: Rule) -> str:
        who = printable(held.who)
        score = held.work.attempt.score
        result = f"held, and would score {score}"
        if held.is_settled:
            result = f"{score} given to {held.given_to.title}" if held.given_to else "no mark"
        choices = {str(k): f"Give {score} to {x.title}" for k, x in enumerate(_candidates(held))}
        choices["nobody"] = "Give no mark"
        buttons = [
            button(html.text(printable(words)), f"settle {place} {to}", on=not held.is_settled)
            for to, words in choices.items()
        ]
        undo = button("Undo", f"settle {place} undo", on=held.is_settled)
        about = _about(who, result, f"{held.work.file}. {held.evidence}") + controls(*buttons, undo)
        return self._item(f"held-{place}", who, about, held.work, rule)

    def _row(self, place: int, student: Student, mark: Mark, rule: Rule) -> str:
        name = printable(student.title)
        result = str(mark.best.attempt.score) if mark.works else mark.status
        work = mark.best if mark.works else next((held.work for held in mark.held), None)
        return self._item(str(place), name, _about(name, result, mark.note), work, rule)

    def _item(self, key: str, name: str, about: str, work: Work | None, rule: Rule) -> str:
        """A row of a list, and beneath it the working if that is open."""
        opens = button("Open", f"open {key}", spoken=f"Open the working of {name}", on=bool(work))
        item = f"<li><div>{about}</div>{opens}</li>"
        if work and key == self._opened:
            working = html.draw([*feedback_on(work, rule), *reports.path_of(work)])
            item += f'<li><div class="tmtp-explanation">{working}</div></li>'
        return item


def _candidates(held: Held) -> tuple[Student, ...]:
    return held.uploaders + held.others


def _about(name: str, result: str, note: str) -> str:
    heading = f"{html.text(name)}: <b>{html.text(printable(result))}</b>"
    return f"{heading}<br><small>{html.text(printable(note))}</small>"


def _listed(heading: str, rows: list[str]) -> str:
    return html.draw([Heading(heading)]) + f'<ul class="tmtp-shelf">{"".join(rows)}</ul>'


def _ease(mark: Mark) -> int:
    """Least for a file that earned no mark. A student who handed in nothing is no doubt."""
    if not mark.works:
        return 2 if mark.status == "absent" else 0
    return 1 if mark.all_notes else 3
