"""A course site's own export, with one column filled in and every other byte as it was."""

import re
from collections.abc import Sequence
from fractions import Fraction
from pathlib import Path

from ..files.reader.stage1_grid.sources import content_of, decoded, encoding_of
from ..files.reader.stage1_grid.workbooks import is_workbook
from ..model.errors import ProblemError
from ..model.phrases import counted, listing
from ..model.quantities import write_number
from .columns import (
    Column,
    columns_of,
    heading_line,
    identified,
    is_points_row,
    is_student,
    named_column,
)
from .marking import Marks
from .notes import Note
from .roster import separator_of
from .students import MOODLE, Student

EXCUSED = "EX"  # as Canvas writes it
_NUMBER = r"\d+(?:[.,]\d+)?"
_BLACKBOARD_MAXIMUM = re.compile(rf"\[Total Pts: (?:up to )?({_NUMBER})")


class Gradebook:
    """It is read and checked before any work is marked."""

    def __init__(self, path: Path, column: str, encoding: str | None) -> None:
        content, assumed = content_of(path), list[str]()
        assert isinstance(content, bytes)
        if is_workbook(content):
            raise ProblemError(f"{path.name} is a workbook. Export the gradebook as CSV or text.")
        self._separator = separator_of(decoded(content, encoding, assumed))
        # An encoding such as utf-16 would write its own byte-order mark, in place of the file's.
        if not encoding or "".encode(encoding):
            encoding = encoding_of(content, [])
        self._encoding = encoding
        self.notes = list(map(Note, assumed))
        text = content.decode(self._encoding)
        self._mark = "\ufeff" if text.startswith("\ufeff") else ""
        self._fields, self._endings = _fields(text.removeprefix("\ufeff"), self._separator)
        self._rows = [list(map(_value, fields)) for fields in self._fields]
        top = heading_line(self._rows)
        if top is None:
            raise ProblemError(f"{path.name} has no line of headings with a name or an ID.")
        self._columns = columns_of(self._rows[top], self._rows[top + 1 :])
        self._column = named_column(self._columns, column)
        self._listed = {
            k: identified(row, self._columns)
            for k, row in enumerate(self._rows)
            if k > top and is_student(row, self._columns)
        }
        if self._column.content in ("name", "id"):
            raise ProblemError(f"The column {self._column} identifies the students. Name another.")
        self._maxima = {k: self._maximum(self._rows[k]) for k in self._listed}

    def _maximum(self, row: Sequence[str]) -> str:
        """As the file writes it; empty if it states none."""
        stated = [self._column.of(other) for other in self._rows if is_points_row(other)]
        stated += _BLACKBOARD_MAXIMUM.findall(self._column.heading)
        wanted = f"maximum {self._column.heading.casefold()}"
        stated += [x.of(row) for x in self._columns if x.heading.casefold() == wanted]
        if self._columns[0].site == MOODLE:  # In any language, it follows the grade.
            after = self._columns[self._column.place + 1 :][:1]
            stated += [x.of(row) for x in after if self._column.place > 1 and x.of(row) != "-"]
        maximum = next(filter(None, stated), "")
        if maximum and not (re.fullmatch(_NUMBER, maximum) and maximum.strip("0.,")):
            raise ProblemError(
                f"The column {self._column} cannot take a score: its maximum is {maximum!r}."
            )
        return maximum

    def filled(self, marks: Marks) -> bytes:
        lines, done = [list(fields) for fields in self._fields], 0
        places = self._places(list(marks.students))
        for student, mark in marks.students.items():
            if student not in places:
                self._note("No one row of the gradebook is that of {}", student)
            elif mark.works:
                k = places[student]
                old = self._column.of(self._rows[k])
                score = _scaled(mark.best.attempt.score, self._maxima[k])
                if old.upper() == EXCUSED:
                    self._note(f"The {EXCUSED} of {{}} means excused, and stays", student)
                    continue
                if old not in ("", "-", score):
                    self._note("The mark of {} is replaced", student, f": {old!r} by {score}")
                self._put(score, lines[k], self._column)
                done += 1
        if not places:
            raise ProblemError("No student of this set is in the gradebook. Is it this course's?")
        maximum = listing(sorted(set(self._maxima.values())))
        out_of = f"out of {maximum}" if maximum else "out of 100, as the file states no maximum"
        self.notes.append(Note(f"Put {counted(done, 'score')} in {self._column}, {out_of}."))
        rows = (self._separator.join(x) + end for x, end in zip(lines, self._endings, strict=True))
        return (self._mark + "".join(rows)).encode(self._encoding)

    def _note(self, words: str, student: Student, detail: str = "") -> None:
        text = f"{words.format(student.title)}{detail}."
        self.notes.append(Note(text, words.format("a student"), student.title + detail))

    def _put(self, score: str, fields: list[str], column: Column) -> None:
        fields += [""] * (column.place + 1 - len(fields))
        is_quoted = fields[column.place].startswith('"') or self._separator in score
        fields[column.place] = f'"{score}"' if is_quoted else score

    def _places(self, students: list[Student]) -> dict[Student, int]:
        """By an ID under the same heading, then by any ID, and last by name. Never one of two."""
        places: dict[Student, int] = {}
        for keys in (_headed_ids, _ids, _names):
            ours = {x: keys(x) for x in students if x not in places}
            theirs = {k: keys(x) for k, x in self._listed.items() if k not in places.values()}
            fits = {x: [k for k in theirs if ours[x] & theirs[k]] for x in ours}
            claimed = [k for rows in fits.values() for k in rows]
            for student, rows in fits.items():
                if len(rows) != 1 or claimed.count(rows[0]) > 1:
                    continue
                if keys is _names:
                    if dict(student.ids).keys() & dict(self._listed[rows[0]].ids).keys():
                        continue  # The same kind of ID, and another value: a namesake.
                    self._note("The row of {} was found by name alone", student)
                places[student] = rows[0]
        return places


def _headed_ids(student: Student) -> set[object]:
    return {(heading.casefold(), value.casefold()) for heading, value in student.ids}


def _ids(student: Student) -> set[object]:
    """A short number may be a line's, and the same for two people in two files."""
    return {key for key in student.id_keys if len(key) > 3}


def _names(student: Student) -> set[object]:
    return set(student.name_keys)


def _fields(text: str, separator: str) -> tuple[list[list[str]], list[str]]:
    """Each row's fields, quotes and all, and its line ending. `csv` would keep neither."""
    field = re.compile(rf'((?: *"(?:[^"]|"")*+")?[^{separator}\r\n]*)({separator}|\r\n?|\n|\Z)')
    rows: list[list[str]] = [[]]
    endings = []
    for found in field.finditer(text):
        rows[-1].append(found[1])
        if found[2] != separator:
            endings.append(found[2])
            rows.append([])
    return rows[:-1], endings


def _value(field: str) -> str:
    if quoted := re.fullmatch(r' *"(.*)" *', field, re.DOTALL):
        field = quoted[1].replace('""', '"')
    return " ".join(field.split())


def _scaled(score: int, maximum: str) -> str:
    """To two places, with the decimal mark that the maximum has."""
    points = score * Fraction(maximum.replace(",", ".") or 100) / 100
    written = write_number(Fraction(int(100 * points + Fraction(1, 2)), 100))
    return written.replace(".", ",") if "," in maximum else written
