"""Files of numbers alone: a tableau, or a matrix and two vectors, perhaps under a line of sizes."""

from collections.abc import Iterator
from typing import NamedTuple

from ..model.errors import ProblemError
from .entries import Row, filled, has_data
from .numbers import is_total, same_total
from .tables import Table

LAYOUTS = {
    "tableau": "a tableau, with the supply on the right and the demand below",
    "vectors-first": "two vectors and then the matrix",
    "matrix-first": "the matrix and then two vectors",
}


class _Reading(NamedTuple):
    layout: str
    matrix: list[Row]
    supply: Row
    demand: Row

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.supply), len(self.demand)

    @property
    def fits(self) -> bool:
        return [len(row) for row in self.matrix] == [len(self.demand)] * len(self.supply) and all(
            self.shape
        )

    @property
    def likelihood(self) -> tuple[bool, bool]:
        """A blank line inside the matrix counts against a reading, and equal totals for it."""
        lines = self.matrix[-1][0].line - self.matrix[0][0].line + 1
        return lines == len(self.matrix), same_total(self.supply, self.demand)


def unlabelled_table(rows: list[Row], layout: str | None, first: str | None) -> Table | None:
    """None if the rows have labels or empty cells, or fit none of the layouts."""
    data = list(filter(has_data, rows))
    lines = list(map(filled, data))
    if len(data) < 2 or not all(cell.is_value for row in data for cell in row[: len(filled(row))]):
        return None
    if any(len(filled(row)) >= max(2, len(lines[0]) - 1) for row in rows if _is_header(row, data)):
        return None
    readings = _sized(lines, first) or list(_readings(lines, first))
    readings = [reading for reading in readings if layout in (None, reading.layout)]
    if not readings:
        return None
    best = max(readings, key=lambda reading: reading.likelihood)
    table = Table(
        f"lines {lines[0][0].line}–{lines[-1][0].line}",
        [],
        best.matrix,
        None,
        None,
        best.supply,
        best.demand,
    )
    if any(reading.layout != best.layout for reading in readings):
        others = " or ".join(
            sorted({f'layout="{r.layout}"' for r in readings if r.layout != best.layout})
        )
        table.notes.append(
            f"The numbers were assumed to be {LAYOUTS[best.layout]}. If not, give {others}."
        )
    if best.layout != "tableau" and len(best.supply) == len(best.demand) and first is None:
        table.notes.append(
            "Nothing says which vector is the supply, so it was assumed to be the first. "
            'If not, give first="demand".'
        )
    return table


def _is_header(row: Row, data: list[Row]) -> bool:
    """Text just above a tableau, which is then read with its names."""
    is_above = row[0].line == data[0][0].line - 1
    return is_above and len({len(filled(line)) for line in data[:-1]}) == 1


def _sized(lines: list[Row], first: str | None) -> list[_Reading]:
    """The readings that agree with a leading "M N", on one line or two."""
    count = 2 if len(lines[0]) == len(lines[1]) == 1 else 1
    sizes, rest = [cell for line in lines[:count] for cell in line], lines[count:]
    if (
        len(sizes) != 2
        or not all(cell.text.isdecimal() and len(cell.text) < 9 for cell in sizes)
        or not rest
    ):
        return []
    shape = int(sizes[0].text), int(sizes[1].text)
    readings = list(_readings(rest, first))
    agreeing = [reading for reading in readings if reading.shape in (shape, shape[::-1])]
    agreeing = [reading for reading in agreeing if reading.shape == shape] or agreeing
    if not agreeing and not list(_readings(lines, first)) and max(map(len, rest)) > 2:
        raise _size_error(sizes, shape, rest)
    return agreeing


def _size_error(sizes: Row, shape: tuple[int, int], rest: list[Row]) -> ProblemError:
    rows, columns = shape
    odd = next((row for row in rest if len(row) not in (rows, columns, columns + 1)), None)
    detail = (
        f"line {odd[0].line} has {len(odd)} numbers" if odd else "the lines below do not fit that"
    )
    return sizes[0].refuse(f"the size is given as {rows}×{columns}, but {detail}.")


def _readings(lines: list[Row], first: str | None) -> Iterator[_Reading]:
    *body, last = lines
    found = []
    if body:
        supply, width = [row[-1] for row in body], len(body[0]) - 1
        corner = last[width:]
        if not corner or (len(corner) == 1 and is_total(corner[0], last[:width], supply)):
            found.append(_Reading("tableau", [row[:-1] for row in body], supply, last[:width]))
    if len(lines) > 2:
        for layout, (one, two), matrix in (
            ("vectors-first", lines[:2], lines[2:]),
            ("matrix-first", lines[-2:], lines[:-2]),
        ):
            if first != "demand":
                found.append(_Reading(layout, matrix, one, two))
            if first == "demand" or (first is None and len(one) != len(two)):
                found.append(_Reading(layout, matrix, two, one))
    return (reading for reading in found if reading.fits)
