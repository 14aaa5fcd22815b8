"""Which row of a table is each student's, by what its cells hold. No heading is understood."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from itertools import product

from .columns import Rows, columns_of
from .students import Student, id_forms, may_be_one_id, names_agree, plain_words

# A name fills one cell, or up to this many side by side.
MOST_NAME_CELLS = 3


def rows_by_id(
    students: Sequence[Student], headings: Sequence[str], rows: Rows
) -> tuple[dict[Student, int], set[tuple[int, str]]]:
    """Also the kinds of ID that the table has, each as its column and the students' heading."""
    cells = defaultdict(list)
    for k, row in enumerate(rows):
        for place, cell in enumerate(row):
            for key in id_forms(cell):
                cells[key].append((place, k))
    same_headings = {(place, heading) for place, heading in enumerate(headings) if heading}
    of_ids = {x.place for x in columns_of(headings, rows) if x.content == "id" and x.identifies}
    fits = defaultdict(set)
    for student in students:
        for heading, value in student.ids:
            for place, k in (found for key in id_forms(value) for found in cells[key]):
                # A short number may be a line's or a grade, unless the heading is the same.
                is_telling = len(value) > 3 and (len(rows[k][place]) > 3 or place in of_ids)
                is_telling |= (place, heading) in same_headings
                if is_telling and may_be_one_id(value, rows[k][place]):
                    fits[place, heading].add((student, k))
    places: dict[Student, int] = {}
    for pairs in sorted(fits.values(), key=len, reverse=True):
        places |= _one_to_one(pairs, places)
    return places, same_headings | fits.keys()


def disagreements(
    places: dict[Student, int], headings: Sequence[str], rows: Rows
) -> dict[Student, str]:
    """The students whose ID is on a row with another name, each with that name."""
    named = [x.place for x in columns_of(headings, rows) if x.content == "name" and x.identifies]
    if not named:  # In any language, the names are in the columns where the students' names are.
        words = {word for x in places for word in plain_words(x.name) if not word.isdecimal()}
        cells = (cell for k in places.values() for cell in enumerate(rows[k]))
        named = sorted(
            {at for at, cell in cells if "@" not in cell and words & set(plain_words(cell))}
        )
    others = {}
    for student, k in places.items():
        name = " ".join(rows[k][at] for at in named if at < len(rows[k])).strip()
        if plain_words(student.name) and plain_words(name) and not names_agree(student.name, name):
            others[student] = name
    return others


def rows_by_name(
    students: Sequence[Student], rows: Rows, taken: dict[Student, int], kinds: set[tuple[int, str]]
) -> dict[Student, int]:
    """A row with another value for one of the student's IDs is a namesake's."""
    named = defaultdict(list)
    for k, row in enumerate(rows):
        for start, count in product(range(len(row)), range(1, MOST_NAME_CELLS + 1)):
            named[frozenset(plain_words(" ".join(row[start : start + count])))].append(k)
    pairs = {
        (student, k)
        for student in students
        for k in named[frozenset(plain_words(student.name))]
        if student.name
        and not _has_another_address(student, rows[k])
        and not any(x in dict(student.ids) and any(rows[k][at : at + 1]) for at, x in kinds)
    }
    return _one_to_one(pairs, taken)


def _has_another_address(student: Student, row: Sequence[str]) -> bool:
    addresses = {cell.casefold() for cell in row if "@" in cell}
    return bool(student.email and addresses) and student.email.casefold() not in addresses


def _one_to_one(
    pairs: Iterable[tuple[Student, int]], taken: dict[Student, int]
) -> dict[Student, int]:
    used = set(taken.values())
    free = [(student, k) for student, k in pairs if student not in taken and k not in used]
    claims = Counter(part for pair in free for part in pair)
    return {student: k for student, k in free if claims[student] == claims[k] == 1}
