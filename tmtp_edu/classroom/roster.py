"""The class list. A student's problem depends on their line, so that text must never change."""

from collections import Counter
from typing import Any

from ..files.reader.stage1_grid.delimited import split
from ..files.reader.stage1_grid.sources import content_of, decoded
from ..files.reader.stage1_grid.workbooks import is_workbook, sheets_of
from ..files.reader.words import words_of
from ..model.errors import ProblemError

MOST_STUDENTS = 1000
# No student is called one of these.
_SURE = words_of(
    "name names surname firstname lastname fullname forename id number email login username "
    "nachname vorname matrikelnummer matrikel matrikelnr nom prenom matricule nombre apellido "
    "apellidos correo nome cognome matricola naam voornaam achternaam studentnummer imie nazwisko "
    "фамилия имя фио 姓名 学号"
)
# These could as well be an initial, a grade, a role or a surname.
_POSSIBLE = words_of(
    "first last full given family student students no nr roll e mail address user sis grade mark "
    "section group class course role"
)


def numbered(count: int) -> list[str]:
    _check_count(count)
    return [f"Student {k}" for k in range(1, count + 1)]


def _check_count(count: int) -> None:
    if not 1 <= count <= MOST_STUDENTS:
        raise ProblemError(f"Worksheets are for 1 to {MOST_STUDENTS:,} students, not {count:,}.")


def roster(
    source: Any, headings: bool | None = None, encoding: str | None = None
) -> tuple[list[str], list[str]]:
    """One student for each line, named by its cells; and notes on how the file was read."""
    content, notes = content_of(source), list[str]()
    if is_workbook(content):
        lines = next((sheet.lines for sheet in sheets_of(content)), [])
    else:
        text = decoded(content, encoding, notes)
        lines = split(text, max("\t;,", key=text.count))
    rows = [line.texts for line in lines]
    students = [" ".join(filter(None, row)) for row in rows]
    if headings is None:
        headings = bool(rows) and _begins_with_headings(rows)
    if students and headings:
        notes.append(
            f"The roster's first line, {students.pop(0)!r}, was taken as the headings. "
            "If it is a student, add --headings no."
        )
    elif students:
        notes.append(
            f"No line of the roster was taken as headings, so {students[0]!r} is a student. "
            "If that is wrong, add --headings yes."
        )
    _check_count(len(students))
    name, uses = Counter(students).most_common(1)[0]
    if uses > 1:
        raise ProblemError(f"The roster lists {name!r} {uses} times. Add an ID to tell them apart.")
    return students, notes


def _begins_with_headings(rows: list[list[str]]) -> bool:
    possible = []
    for column, text in enumerate(rows[0]):
        below = [row[column] for row in rows[1:] if column < len(row)]
        words = words_of(text)
        is_heading = bool(words) and words <= _SURE | _POSSIBLE and text not in below
        if is_heading and (words & _SURE or len(words) > 1):
            return True
        if words:
            possible.append(is_heading)
    could_be_a_name = all(len(text) <= 4 for text in rows[0])  # as No, E and Mark are
    return bool(possible) and all(possible) and not could_be_a_name
