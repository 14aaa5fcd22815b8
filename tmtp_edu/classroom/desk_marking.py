"""The desk's second half: from the course site's zip to marks, a filled gradebook and feedback."""

from contextlib import suppress
from io import BytesIO
from pathlib import PurePath
from typing import Any
from zipfile import BadZipFile, ZipFile

from ..display.document import Block, Heading, say
from ..display.render import html
from ..files.reader.stage1_grid.sources import MAX_BYTES
from ..files.saving import zipped
from ..model.errors import ProblemError
from ..model.phrases import counted
from ..widgets.panel import Panel, announced, button, controls, labelled, menu
from . import reports
from .assignment import FILE_NAME, Assignment, assignment_in
from .class_link import ClassLink, required_class_link
from .desk_half import Half, reading_of
from .feedback_pages import feedback_for
from .gradebook import Gradebook
from .handed_in import HandedIn
from .marking import Mark
from .results import Export, Results, mark_work
from .steps import Steps


class MarkingDesk(Half):
    takes = ("file", "encoding")

    def __init__(self, desk: Panel) -> None:
        super().__init__(desk, {"link": "", "column": ""})
        self._columns: dict[str, str] = {}
        self.forget_results()

    def forget_results(self) -> None:
        self._results: Results | None = None
        self._summary = ""
        self._opened = -1  # the place of the student whose working shows

    def press(self, action: list[str]) -> None:
        match action:
            case ["received", "gradebook"]:
                self._list_columns()
            case ["start"]:
                self.begin(self._mark())
            case ["open", place]:
                self._opened = -1 if self._opened == int(place) else int(place)
            case ["download", what] if self._results:
                self._download(what, self._results)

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
            with suppress(BadZipFile, StopIteration), ZipFile(BytesIO(content)) as archive:
                name = next(x for x in archive.namelist() if PurePath(x).name == FILE_NAME)
                content = archive.open(name).read(MAX_BYTES)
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
        mistakes = [Heading("The commonest mistakes"), *reports.commonest_mistakes(results.marks)]
        self._summary = html.draw(mistakes)
        self._results = results

    def _download(self, what: str, results: Results) -> None:
        if what == "gradebook":
            (name,) = self.files["gradebook"]
            self.desk.download(f"filled-{name}", results.gradebook)
        elif what == "feedback":
            self.desk.download("feedback.zip", zipped(results.feedback))
        else:
            self.desk.download("marks.csv", reports.marks_csv(results.marks).encode("utf-8-sig"))

    def draw(self) -> str:
        drawn = ""
        if "set" not in self.files:
            drawn = controls(labelled("Class link", "link", self.boxes["link"], 'class="long"'))
        a_set = self.picker("set", "The set's zip, or its set.json")
        drawn += f"<details><summary>I set worksheets from a roster</summary>{a_set}</details>"
        drawn += self.picker("work", "The students' files, as your course site zips them")
        drawn += self.picker("gradebook", "The gradebook's export, if you want it filled")
        if "gradebook" in self.files:
            columns = {"": "Choose the one to fill…"} | self._columns
            drawn += controls(menu("column", columns, self.boxes["column"]))
        return drawn + self.starter("Mark") + (self._marks(self._results) if self._results else "")

    def _marks(self, results: Results) -> str:
        marks = results.marks.students
        marked = sum(bool(mark.works) for mark in marks.values())
        said: list[Block] = [
            say(f"Marked {marked} of {counted(len(marks), 'student')}.", kind="good")
        ]
        saves = controls(
            button("Download the gradebook", "download gradebook", on=bool(results.gradebook)),
            button("Download the feedback", "download feedback"),
            button("Download the marks", "download marks"),
        )
        rows = []
        for place, (student, mark) in sorted(
            enumerate(marks.items()), key=lambda x: _ease(x[1][1])
        ):
            name = reports.printable(student.title)
            opens = button("Open", f"open {place}", spoken=f"Open the working of {name}")
            score = mark.best.attempt.score if mark.works else "no mark"
            note = html.text(reports.printable(mark.note))
            about = f"{html.text(name)}: <b>{score}</b><br><small>{note}</small>"
            rows.append(f"<li><div>{about}</div>{opens}</li>")
            if place == self._opened:
                working = [*feedback_for(results.marks, student), *reports.path_of(mark)]
                rows.append(f'<li><div class="tmtp-explanation">{html.draw(working)}</div></li>')
        return (
            announced(said, 0)
            + self.noted(results.notes, "warning")
            + saves
            + self._summary
            + html.draw([Heading("The marks, with doubts first")])
            + f'<ul class="tmtp-shelf">{"".join(rows)}</ul>'
        )


def _ease(mark: Mark) -> int:
    """Least for a file that earned no mark. A student who handed in nothing is no doubt."""
    if not mark.works:
        return 0 if mark.unmarked_file else 2
    return 1 if mark.all_notes else 3
