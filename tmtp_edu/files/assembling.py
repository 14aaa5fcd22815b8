"""From the tables found in a file to one Problem."""

import re
from fractions import Fraction
from itertools import chain

from ..model.problem import Problem
from ..model.progress import Progress
from ..model.quantities import Number, whole, write_number
from .choosing import Findings, choose, matched
from .doubts import doubts
from .entries import Entry, Row
from .numbers import decimal_mark, halves, number

MAYBE_MISSING = ("n/a", "na", "none", "null")
Times = list[list[Number | str | None]]


def assemble(
    found: Findings, table: int | None, separator: str, decimal: str | None, slash: str | None
) -> Problem:
    notes = list(found.notes)
    actual, standard = choose(found, table, notes)
    assert actual.supply is not None and actual.demand is not None
    points = found.coordinates
    for other in found.tables:
        if other is actual or other is standard:
            notes += other.notes
        elif table is None and (other.supply or other.shape != (1, 1)):
            notes.append(f"The numbers on {other.where} were not used.")
    notes += doubts(actual)
    second = matched(standard, actual) if standard else []
    cells = list(chain(*actual.matrix, *second, actual.supply, actual.demand))
    grouped = (cell for cell in cells if re.search(r"\d \d", cell.text))
    if not separator.strip(" ") and (grouped_cell := next(grouped, None)):
        notes.append(
            f"{grouped_cell.place}: {grouped_cell.text!r} was assumed to be one number. If "
            "not, put wider gaps between the columns."
        )
    decimal = decimal or decimal_mark(cells, separator, notes)
    if standard is None and _has_pairs(actual.matrix, slash, notes):
        times, standards = (_times(actual.matrix, decimal, notes, half) for half in (0, 1))
        second = actual.matrix
    else:
        times, standards = _times(actual.matrix, decimal, notes), _times(second, decimal, notes)
    _check_standards(times, standards, second)
    coordinates = None
    if points:
        places = [
            [number(c, decimal, "a coordinate", signed=True) for c in row] for row in points.matrix
        ]
        coordinates = places[: actual.shape[0]], places[actual.shape[0] :]
    return Problem(
        times,
        [_amount(cell, decimal, "a supply") for cell in actual.supply],
        [_amount(cell, decimal, "a demand") for cell in actual.demand],
        standards or None,
        _names(actual.sources),
        _names(actual.destinations),
        coordinates=coordinates,
        notes=dict.fromkeys(notes),
    )


def _has_pairs(matrix: list[Row], slash: str | None, notes: list[str]) -> bool:
    cells = [cell for row in matrix for cell in row if cell.kind == "number"]
    split = [cell for cell in cells if "/" in cell.text and len(halves(cell)) == 2]
    if slash or not split:
        return slash == "pair"
    if not all(half.strip().isdigit() for cell in split for half in halves(cell)):
        return True
    pairs = 2 * len(split) > len(cells)
    meaning, other = ("actual/standard", "fraction") if pairs else ("a fraction", "pair")
    notes.append(
        f"{split[0].place}: {split[0].text!r} was assumed to be {meaning}. If not, give "
        f'slash="{other}".'
    )
    return pairs


def _times(matrix: list[Row], decimal: str, notes: list[str], half: int | None = None) -> Times:
    known: dict[tuple[str, bool], Number | str] = {}

    said: set[str] = set()

    def time(cell: Entry) -> Number | str | None:
        if cell.kind == "mark":
            if cell.key in MAYBE_MISSING and cell.key not in said:
                said.add(cell.key)
                notes.append(f"{cell.place}: {cell.text!r} was assumed to forbid the route.")
            return None
        key = cell.text, cell.value is None
        if key not in known or cell.kind != "number":
            text = cell.text
            if half is not None and cell.kind == "number":
                if len(halves(cell)) != 2:
                    raise cell.refuse(
                        f"{text!r} is one number, but other cells are actual/standard. If "
                        'those are fractions, give slash="fraction".'
                    )
                text = halves(cell)[half]
            value = number(cell, decimal, "a time (or - for a forbidden route)", text)
            known[key] = write_number(value, clock=True) if ":" in text else whole(value)
        return known[key]

    times = []
    for row in matrix:
        times.append([time(cell) for cell in row])
        Progress.report(f"the numbers of line {row[0].line:,}")
    plain = [text for (text, _), value in known.items() if not isinstance(value, str) and value]
    if plain and any(isinstance(value, str) for value in known.values()):
        notes.append(f"{plain[0]!r} stands among clock times, so it was assumed to be in hours.")
    return times


def _check_standards(times: Times, standards: Times, cells: list[Row]) -> None:
    for rows in zip(times, standards, cells, strict=False):
        for time, standard, cell in zip(*rows, strict=True):
            if time is not None and standard in (0, "0:00"):
                raise cell.refuse(
                    "a standard time of 0 leaves the ratio undefined. If this table is "
                    "something else, give table=1."
                )


def _amount(cell: Entry, decimal: str, what: str) -> Fraction:
    if cell.kind == "number" and ":" in cell.text:
        raise cell.refuse(f"{cell.text!r} is a time, but {what} belongs here.")
    return number(cell, decimal, what)


def _names(cells: Row | None) -> list[str] | None:
    seen: dict[str, Entry] = {}
    for cell in cells or []:
        if not cell.text:
            raise cell.refuse("the name of a place is missing.")
        if seen.setdefault(cell.text, cell) is not cell:
            raise cell.refuse(
                f"{cell.text!r} is already the name at {seen[cell.text].place.lower()}."
            )
    return list(seen) or None
