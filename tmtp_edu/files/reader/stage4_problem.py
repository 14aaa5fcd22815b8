"""Stage 4: from blocks that have their roles to a Problem."""

import re
from dataclasses import replace
from fractions import Fraction
from typing import Any

import numpy as np

from ...model.errors import ProblemError
from ...model.problem import Problem
from ...model.progress import Progress
from ...model.quantities import Number, whole, write_number
from .doubts import choice, doubt
from .stage1_grid.cells import MARK, NUMBER, Cells, Entry, GridLine, keys
from .stage1_grid.numbers import decimal_mark, halves, number
from .stage2_blocks.blocks import NumberBlock, checked, in_order_of
from .stage3_roles.interpretations import Interpretation

MAYBE_MISSING = ("n/a", "na", "none", "null")
Times = list[list[Any]]


def build(
    interpretation: Interpretation,
    standard: NumberBlock | None,
    points: NumberBlock | None,
    separator: str,
    decimal: str | None,
    slash: str | None,
    notes: list[str],
) -> Problem:
    matrix = interpretation.matrix
    names = [
        matrix.row_names or interpretation.down.names,
        matrix.column_names or interpretation.across.names,
    ]
    down, across = (
        in_order_of(wanted, _own_names(side, wanted, interpretation.block), side.entries)
        for wanted, side in zip(names, (interpretation.down, interpretation.across), strict=True)
    )
    notes = [*notes, *matrix.notes]
    if interpretation.is_sideways:
        notes.insert(0, "The rows are destinations, so the table was transposed.")
    standard = standard and _matched(standard, matrix, *names)
    actual_rows, standard_rows = _rows(matrix), _rows(standard) if standard else []
    # Rows of plain whole numbers settle nothing, and are passed over from here on.
    in_matrix = [cell for row in actual_rows if isinstance(row[0], Entry) for cell in row]
    cells = in_matrix + down + across
    cells += [cell for row in standard_rows if isinstance(row[0], Entry) for cell in row]
    grouped = (cell for cell in cells if re.search(r"\d \d", cell.text))
    if not separator.strip(" ") and (cell := next(grouped, None)):
        notes.append(
            f"{cell.place}: {cell.text!r} was assumed to be one number. If not, put wider gaps "
            "between the columns."
        )
    decimal = decimal or decimal_mark(cells, separator, notes)
    if standard is None and _has_pairs(in_matrix, matrix.size, slash, notes):
        standard, pairs = matrix, [line.cells(matrix.columns) for line in matrix.lines]
        times, standards = (_times(pairs, decimal, notes, half, not half) for half in (0, 1))
    else:
        times = _times(actual_rows, decimal, notes, signed=True)
        standards = _times(standard_rows, decimal, notes)
    if standard:
        _check_standards(times, standards, standard)
    if interpretation.is_sideways:
        times, standards = ([list(x) for x in zip(*t, strict=True)] for t in (times, standards))
        down, across, names = across, down, names[::-1]
    coordinates = None
    if points:
        rows = (line.cells(points.columns) for line in points.lines)
        places = [[number(x, decimal, "a coordinate", signed=True) for x in row] for row in rows]
        coordinates = places[: len(down)], places[len(down) :]
    return Problem(
        times if in_matrix else np.array(times),
        [_amount(cell, decimal, "a supply") for cell in down],
        [_amount(cell, decimal, "a demand") for cell in across],
        standards or None,
        checked(names[0]),
        checked(names[1]),
        coordinates=coordinates,
        notes=dict.fromkeys(notes),
    )


def _own_names(side: NumberBlock, wanted: Cells | None, block: NumberBlock) -> Cells | None:
    """Those of a list that stands apart. In spaced text, the words above it may be a title."""
    is_title = (
        side.header and side.header.is_spaced and set(keys(side.names)).isdisjoint(keys(wanted))
    )
    return None if side.parent is block or is_title else side.names


def _matched(
    standard: NumberBlock, actual: NumberBlock, sources: Cells | None, destinations: Cells | None
) -> NumberBlock:
    if standard.shape != actual.shape:
        raise ProblemError(f"The standard times are {standard}, but the actual ones are {actual}.")
    lines = in_order_of(sources, standard.row_names, standard.lines)
    columns = in_order_of(destinations, standard.column_names, standard.columns)
    return replace(standard, lines=lines, columns=columns)


def _rows(matrix: NumberBlock) -> Times:
    """Each row as whole numbers if it is all plain digits, which is quick; or else as entries."""
    columns = matrix.columns
    start, stop = columns[0], columns[-1] + 1
    is_run = columns == list(range(start, stop))

    def row(line: GridLine) -> list[Any]:
        Progress.report(f"the numbers of line {line.number:,}")
        if line.entries or not is_run or line.kinds[start:stop] != NUMBER * len(columns):
            return line.cells(columns)
        digits = " ".join(line.texts[start:stop]).encode()
        if digits.count(b" ") < len(columns) and digits.replace(b" ", b"").isdigit():
            numbers = np.fromstring(digits, np.int64, sep=" ")
            if numbers.max() < 10**18:  # A longer one may have been cut short.
                return list(numbers.tolist())
        return line.cells(columns)

    return list(map(row, matrix.lines))


def _has_pairs(cells: Cells, size: int, slash: str | None, notes: list[str]) -> bool:
    split = [
        cell
        for cell in cells
        if cell.kind == NUMBER and "/" in cell.text and len(halves(cell)) == 2
    ]
    if slash or not split:
        return slash == "pair"
    if not all(half.strip().isdigit() for cell in split for half in halves(cell)):
        return True
    pairs = 2 * len(split) > size - sum(cell.kind == MARK for cell in cells)
    meaning, lead = ("actual/standard", "If not") if pairs else ("a fraction", "To confirm that")
    assumed = f"{split[0].place}: {split[0].text!r} was assumed to be {meaning}."
    notes.append(doubt(assumed, choice("slash", "fraction"), lead=lead))
    return pairs


def _times(
    matrix: Times, decimal: str, notes: list[str], half: int | None = None, signed: bool = False
) -> Times:
    known: dict[tuple[str, bool], Number | str] = {}
    said: set[str] = set()

    def time(cell: Entry) -> Number | str | None:
        if cell.kind == MARK and not cell.fault:
            if cell.key in MAYBE_MISSING and cell.key not in said:
                said.add(cell.key)
                notes.append(f"{cell.place}: {cell.text!r} was assumed to forbid the route.")
            return None
        key = cell.text, cell.value is None
        if key not in known or cell.kind != NUMBER or cell.fault:
            text = cell.text
            if half is not None and cell.kind == NUMBER:
                if len(halves(cell)) != 2:
                    why = f"{text!r} is one number, but other cells are actual/standard."
                    raise cell.refuse(why, choice("slash", "fraction"), lead="For fractions")
                text = halves(cell)[half]
            value = number(cell, decimal, "a time (or - for a forbidden route)", text, signed)
            known[key] = write_number(value, clock=True) if ":" in text else whole(value)
        return known[key]

    times = [list(map(time, row)) if isinstance(row[0], Entry) else row for row in matrix]
    plain = [text for (text, _), value in known.items() if not isinstance(value, str) and value]
    plain += [str(max(row)) for row in matrix if isinstance(row[0], int) and any(row)]
    if plain and any(isinstance(value, str) for value in known.values()):
        notes.append(f"{plain[0]!r} stands among clock times, so it was assumed to be in hours.")
    return times


def _check_standards(times: Times, standards: Times, block: NumberBlock) -> None:
    for actual, row, line in zip(times, standards, block.lines, strict=True):
        for j, standard in enumerate(row):
            if standard in (0, "0:00") and actual[j] is not None:
                raise line[block.columns[j]].refuse(
                    "a standard time of 0 leaves the ratio undefined. If this table is something "
                    "else, give the range of the times alone."
                )


def _amount(cell: Entry, decimal: str, what: str) -> Fraction:
    if cell.kind == NUMBER and ":" in cell.text:
        raise cell.refuse(f"{cell.text!r} is a time, but {what} belongs here.")
    return number(cell, decimal, what)
