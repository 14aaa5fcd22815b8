"""The class list: who the students are, and notes on how that was decided."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

from ..files.reader.stage1_grid.cells import GridLine
from ..files.reader.stage1_grid.delimited import split
from ..files.reader.stage1_grid.sources import content_of, decoded
from ..files.reader.stage1_grid.workbooks import is_workbook, sheets_of
from ..model.errors import ProblemError
from ..model.phrases import listing
from ..model.quantities import quoted
from .columns import (
    Column,
    begins_with_headings,
    columns_of,
    heading_line,
    identified,
    is_points_row,
    is_student,
    named_column,
)
from .students import Student, check_count

ALL = ["all"]


def roster(
    source: Any,
    headings: bool | None = None,
    encoding: str | None = None,
    named: Sequence[str] = (),
) -> tuple[list[Student], list[str]]:
    """`named` gives the columns that identify a student. With ALL, every line is one, whole."""
    notes: list[str] = []
    lines = _lines(source, encoding, notes)
    heads, lines = _under_the_headings(lines, headings, named == ALL, notes)
    columns = columns_of(heads, [line.texts for line in lines])
    taken = columns
    if named != ALL:
        known = [column for column in columns if column.content in ("name", "id")]
        chosen = [_identifying(named_column(columns, name)) for name in named]
        if _is_export(columns, lines):
            lines = _students_only(lines, known or chosen, notes)
            taken = chosen or known
        else:
            taken = chosen or columns
    students = [identified(line.texts, taken) for line in lines]
    if named or taken is columns:
        titles = (" ".join(filter(None, (x.of(line.texts) for x in taken))) for line in lines)
        students = [_titled(x, title) for x, title in zip(students, titles, strict=True)]
    _check(students, lines)
    return students, [*notes, _columns_note(columns, taken)]


def _lines(source: Any, encoding: str | None, notes: list[str]) -> list[GridLine]:
    content = content_of(source)
    if is_workbook(content):
        return next((sheet.lines for sheet in sheets_of(content)), [])
    text = decoded(content, encoding, notes)
    return split(text, separator_of(text))


def separator_of(text: str) -> str:
    return max("\t;,", key=text.count)


def _under_the_headings(
    lines: list[GridLine], headings: bool | None, has_no_title: bool, notes: list[str]
) -> tuple[list[str], list[GridLine]]:
    if not lines:
        raise ProblemError("The roster is empty.")
    rows = [line.texts for line in lines]
    k = heading_line(rows)
    if has_no_title:
        k = 0 if begins_with_headings(rows) else None
    if headings is not None:
        k = (k or 0) if headings else None
    if k is None:
        if not has_no_title and headings is None and _begins_with_title(lines):
            notes.append(_title_note(lines[0]))
            lines = lines[1:]
        notes.append(
            f"No line of the roster was taken as headings, so {lines[0].text!r} is a student. "
            "If that is wrong, add --headings yes."
        )
        return [], lines
    notes += map(_title_note, lines[:k])
    notes.append(
        f"Line {lines[k].number}, {quoted(lines[k].text)}, was taken as the headings. "
        "If it is a student, add --headings no."
    )
    return rows[k], lines[k + 1 :]


def _begins_with_title(lines: list[GridLine]) -> bool:
    """One cell, and a blank line, above a table of several columns."""
    first, *rest = lines
    is_table = len(rest) > 1 and all(len(line.filled) > 1 for line in rest)
    return is_table and len(first.filled) == 1 and not rest[0].touches(first)


def _title_note(line: GridLine) -> str:
    return f"Line {line.number}, {quoted(line.text)}, was left out as a title."


def _identifying(column: Column) -> Column:
    return column if column.content == "id" else column._replace(content="name")


def _titled(student: Student, title: str) -> Student:
    if student.name or student.ids:
        return student._replace(title=title)
    return Student.from_title(title)


def _is_export(columns: list[Column], lines: list[GridLine]) -> bool:
    has_records = any(column.content == "record" for column in columns)
    return has_records or any(is_points_row(line.texts) for line in lines)


def _students_only(lines: list[GridLine], known: list[Column], notes: list[str]) -> list[GridLine]:
    if not known:
        raise ProblemError(
            "No column of the roster is plainly a name or an ID. Say which are, by heading or by "
            "number, as in --columns 1,2."
        )
    kept = []
    for line in lines:
        if is_student(line.texts, known):
            kept.append(line)
        elif name := identified(line.texts, known).name:
            notes.append(f"Line {line.number} was left out: {name!r} is no student.")
        else:
            notes.append(f"Line {line.number} was left out: it has no name or ID.")
    return kept


def _check(students: list[Student], lines: list[GridLine]) -> None:
    check_count(len(students))
    for student, line in zip(students, lines, strict=True):
        if not student.title:
            raise ProblemError(f"Line {line.number} of the roster is empty in the chosen columns.")
    title, uses = Counter(student.title for student in students).most_common(1)[0]
    if uses > 1:
        raise ProblemError(
            f"The roster lists {title!r} {uses} times. Add an ID to tell them apart."
        )


def _columns_note(columns: list[Column], taken: list[Column]) -> str:
    def holding(content: str, among: list[Column]) -> str:
        return listing(str(column) for column in among if column.content == content)

    roles = f"The name is {holding('name', taken) or 'not set apart'}"
    roles += f", and the ID {ids}." if (ids := holding("id", taken)) else ", and there is no ID."
    if taken is not columns:
        return f"{roles} No other column is used, kept or printed. To choose, use --columns."
    if private := holding("record", columns):
        return f"Each whole line is printed on its student's sheet, with {private}. {roles}"
    return (
        f"{roles} No grades were seen, so each whole line is printed, and decides that student's "
        "problem. To leave a column out, use --columns."
    )
