"""The class list: who the students are, and notes on how that was decided."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

from ..files.reader.stage1_grid.cells import GridLine
from ..files.reader.stage1_grid.delimited import split
from ..files.reader.stage1_grid.sources import content_of, decoded
from ..files.reader.stage1_grid.workbooks import is_workbook, sheets_of
from ..model.advice import Advice, Option
from ..model.errors import ProblemError
from ..model.phrases import listing
from ..model.quantities import quoted
from .columns import (
    Column,
    Rows,
    begins_with_headings,
    columns_of,
    heading_line,
    identified,
    is_points_row,
    is_student,
    is_summary,
    named_column,
)
from .notes import Note, condensed
from .shapes import has_headings, to_print
from .students import Student, check_count

ALL = ["all"]
_SOME_COLUMNS = Option({"columns": "1,2"}, "")  # only an example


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
    seeds, is_export = _seeds(heads, lines)
    if heads is None and headings is None and has_headings([line.texts for line in lines]):
        heads, *lines = lines
    notes.append(_headings_note(heads, lines))
    columns = columns_of(heads.texts if heads else [], [line.texts for line in lines])
    printed = columns if named == ALL else [_identifying(named_column(columns, x)) for x in named]
    if named != ALL:
        lines = _students_only(lines, columns, printed, is_export, notes)
    check_count(len(lines))
    rows = [line.texts for line in lines]
    printed = printed or to_print(columns, rows)
    students = [identified(row, printed) for row in rows]
    if named or not is_export:
        students = [
            _titled(x, _joined(row, printed)) for x, row in zip(students, rows, strict=True)
        ]
    if named:
        seeds = {line.number: _joined(line.texts, printed) for line in lines}
    own = [seeds[line.number] or x.title for line, x in zip(lines, students, strict=True)]
    _check(own, lines)
    students = _told_apart(students, own)
    return students, [*notes, *_preview(students, columns, printed)]


def _seeds(heads: GridLine | None, lines: list[GridLine]) -> tuple[dict[int, str], bool]:
    """By each line's number; and whether the roster is an export, with grades or the like.

    Both go by known headings alone, so that no student's problem ever changes.
    """
    rows = [line.texts for line in lines]
    columns = columns_of(heads.texts if heads else [], rows)
    if all(x.content != "record" for x in columns) and not any(map(is_points_row, rows)):
        return {line.number: _joined(line.texts, columns) for line in lines}, False
    known = _seeding(columns, rows)
    seeding = _seeding(columns, [row for row in rows if is_student(row, known)])
    return {line.number: identified(line.texts, seeding).title for line in lines}, True


def _joined(row: Sequence[str], columns: list[Column]) -> str:
    return " ".join(filter(None, (x.of(row) for x in columns)))


def _seeding(columns: list[Column], rows: Rows) -> list[Column]:
    """What decides a problem in an export: all that seems a name or an ID, but no stray remark."""
    ids = [x._replace(site="") for x in columns if x.content == "id"]
    names = [x for x in columns if x.content == "name" and (x.identifies or all(map(x.of, rows)))]
    return names + ids or [x for x in columns if x.identifies]


def _told_apart(students: list[Student], seeds: list[str]) -> list[Student]:
    """Where too little may be printed to tell who is who, the place in the roster does."""
    uses, result = Counter(student.title for student in students), []
    for k, (student, seed) in enumerate(zip(students, seeds, strict=True), 1):
        if not student.title:
            student = Student(f"Student {k}", f"Student {k}")
        elif uses[student.title] > 1:
            student = student._replace(title=f"{student.title} (student {k})")
        result.append(student._replace(seed=seed))
    return result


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
) -> tuple[GridLine | None, list[GridLine]]:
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
        return None, lines
    notes += map(_title_note, lines[:k])
    return lines[k], lines[k + 1 :]


def _headings_note(heads: GridLine | None, lines: list[GridLine]) -> str:
    if heads is None:
        fact = f"No line of the roster was taken as headings, so {lines[0].text!r} is a student."
        option = Option({"headings": "yes"}, "Take its first line as headings")
        return Advice(fact, "If that is wrong, add {}.", option)
    fact = f"Line {heads.number}, {quoted(heads.text)}, was taken as the headings."
    option = Option({"headings": "no"}, "Take that line as a student")
    return Advice(fact, "If it is a student, add {}.", option)


def _begins_with_title(lines: list[GridLine]) -> bool:
    """One cell, and a blank line, above a table of several columns."""
    first, *rest = lines
    is_table = len(rest) > 1 and all(len(line.filled) > 1 for line in rest)
    return is_table and len(first.filled) == 1 and not rest[0].touches(first)


def _title_note(line: GridLine) -> str:
    return f"Line {line.number}, {quoted(line.text)}, was left out as a title."


def _identifying(column: Column) -> Column:
    return column if column.content == "id" or column.site else column._replace(content="name")


def _titled(student: Student, title: str) -> Student:
    if student.name or student.ids:
        return student._replace(title=title)
    return Student.from_title(title)


def _students_only(
    lines: list[GridLine],
    columns: list[Column],
    chosen: list[Column],
    is_export: bool,
    notes: list[str],
) -> list[GridLine]:
    rows = [line.texts for line in lines]
    known = _seeding(columns, rows) or chosen or to_print(columns, rows)
    if is_export and not known:
        fact = "No column of the roster is plainly a name or an ID."
        remedy = "Say which are, by heading or by number, as in {}."
        raise ProblemError(Advice(fact, remedy, _SOME_COLUMNS))
    kept, left_out = [], []
    for line in lines:
        if is_student(line.texts, known) if is_export else not is_summary(line.texts, known):
            kept.append(line)
        else:
            name = identified(line.texts, known).name
            cause = f"{name!r} is no student" if name else "it has no name or ID"
            text = f"Line {line.number} was left out: {cause}."
            left_out.append(Note(text, "A line was left out", f"line {line.number}, as {cause}"))
    notes += condensed(left_out)
    return kept


def _check(seeds: list[str], lines: list[GridLine]) -> None:
    for seed, line in zip(seeds, lines, strict=True):
        if not seed:
            raise ProblemError(f"Line {line.number} of the roster is empty in the chosen columns.")
    seed, uses = Counter(seeds).most_common(1)[0]
    if uses > 1:
        raise ProblemError(f"The roster lists {seed!r} {uses} times. Add an ID to tell them apart.")


def _preview(students: list[Student], columns: list[Column], printed: list[Column]) -> list[str]:
    """A phone number that was taken for an ID, or half a name, shows here."""
    numbered = ", ".join(f"{x.place + 1} {x.heading!r}".removesuffix(" ''") for x in columns)
    used = listing(str(x.place + 1) for x in printed) or "none, as none is plainly a name or an ID"
    return [
        f"The sheets will say {listing(repr(x.title) for x in students[:3])}.",
        Advice(
            f"The columns are {numbered}. Printed and kept: {used}.",
            "To choose others, give their numbers, as in {}.",
            _SOME_COLUMNS,
        ),
    ]
