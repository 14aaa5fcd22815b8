"""A course site's own export, with one column filled in and every other byte as it was."""

import re
from collections.abc import Sequence
from fractions import Fraction

from ..files.reader.stage1_grid.sources import decoded, encoding_of
from ..files.reader.stage1_grid.workbooks import is_workbook
from ..model.errors import ProblemError
from ..model.phrases import counted, listing
from ..model.quantities import write_number
from .columns import Column, is_moodle_worksheet, is_points_row, named_column
from .marks import Marks
from .matching import disagreements, rows_by_id, rows_by_name
from .notes import Note
from .roster import separator_of
from .students import Student, plain_words

EXCUSED = "EX"  # as Canvas writes it
_NUMBER = r"\d+(?:[.,]\d+)?"
_BLACKBOARD_MAXIMUM = re.compile(rf"\[Total Pts: (?:up to )?({_NUMBER})")


class Gradebook:
    """It is read and checked before any work is marked. Call `find`, and then `filled`."""

    def __init__(self, content: bytes, column: str, encoding: str | None) -> None:
        if is_workbook(content):
            raise ProblemError("The gradebook is a workbook. Export it as CSV or text.")
        assumed: list[str] = []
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
        # A title has one cell.
        top = next((k for k, row in enumerate(self._rows) if sum(map(bool, row)) > 1), 0)
        self.headings = self._rows[top]
        self.is_moodles = is_moodle_worksheet(self._rows[top + 1 :])
        columns = [Column(*x, "other") for x in enumerate(self.headings)]
        self._column = named_column(columns, column)

    def find(self, students: list[Student]) -> None:
        """Find each student's row. Where the ID and the name disagree, there is none."""
        places, kinds = rows_by_id(students, self.headings, self._rows)
        self._disputed = disagreements(places, self.headings, self._rows)
        self._places = {x: k for x, k in places.items() if x not in self._disputed}
        for student, k in rows_by_name(students, self._rows, places, kinds).items():
            self._places[student] = k
            self._note("The row of {} was found by name alone", student)
        if not self._places and not self._disputed:
            raise ProblemError("No student of this set is in the gradebook. Is it this course's?")
        found = (self._places | places).items()
        if all(_identifies(self._column.of(self._rows[k]), x) for x, k in found):
            raise ProblemError(f"The column {self._column} identifies the students. Name another.")
        self._maxima = {k: self._maximum(self._rows[k]) for k in self._places.values()}
        self._first_notes = self.notes

    def _maximum(self, row: Sequence[str]) -> str:
        """As the file writes it; empty if it states none."""
        stated = [self._column.of(other) for other in self._rows if is_points_row(other)]
        stated += _BLACKBOARD_MAXIMUM.findall(self._column.heading)
        if self.is_moodles and self._column.place > 1:  # In any language, it follows the grade.
            stated += [x for x in row[self._column.place + 1 :][:1] if x != "-"]
        maximum = next(filter(None, stated), "")
        if maximum and not (re.fullmatch(_NUMBER, maximum) and maximum.strip("0.,")):
            raise ProblemError(
                f"The column {self._column} cannot take a score: its maximum is {maximum!r}."
            )
        return maximum

    def filled(self, marks: Marks) -> bytes:
        """It may be filled again, and its `notes` are those of the last time."""
        self.notes = list(self._first_notes)
        lines = [list(fields) for fields in self._fields]
        done = 0
        for student, mark in marks.students.items():
            if name := self._disputed.get(student):
                words = "Nothing is filled in for {}, whose ID stands beside another name"
                self._note(words, student, f": {name!r}")
            elif student not in self._places:
                self._note("No one row of the gradebook is that of {}", student)
            elif mark.works:
                k = self._places[student]
                old = self._column.of(self._rows[k])
                score = _scaled(mark.best.attempt.score, self._maxima[k])
                if old.upper() == EXCUSED:
                    self._note(f"The {EXCUSED} of {{}} means excused, and stays", student)
                    continue
                if old not in ("", "-", score):
                    self._note("The mark of {} is replaced", student, f": {old!r} by {score}")
                self._put(score, lines[k], self._column)
                done += 1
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


def _identifies(cell: str, student: Student) -> bool:
    is_name = bool(words := set(plain_words(cell))) and words <= set(plain_words(student.name))
    return is_name or cell in dict(student.ids).values() or "@" in cell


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
