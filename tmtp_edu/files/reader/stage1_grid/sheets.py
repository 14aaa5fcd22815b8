"""A sheet of the grid, and rectangles in it such as B3:E5."""

import datetime
import re
from dataclasses import dataclass, field
from itertools import pairwise
from string import ascii_uppercase
from typing import NamedTuple

from ....model.errors import ProblemError
from ....model.quantities import exact, is_clock, without_noise, write_number
from .cells import NUMBER, Entry, GridLine, entry

MERGED = "a value lies hidden under a merged cell. Unmerge the cells, and check it."
_CORNER = r"\$?([A-Z]{1,5})\$?([1-9]\d{0,6})"
_RANGE = re.compile(rf"=?(?:(.+)!)?{_CORNER}(?::{_CORNER})?", re.IGNORECASE)


class Area(NamedTuple):
    """Lines and columns count from 1."""

    sheet: str
    lines: range
    columns: range

    @classmethod
    def parse(cls, text: str) -> "Area | None":
        if not (found := _RANGE.fullmatch(text.strip())):
            return None
        sheet, left, top, right, bottom = found.groups()
        lines = int(top), int(bottom or top)
        columns = _column(left), _column(right or left)
        name = (sheet or "").strip("'").replace("''", "'")
        return cls(name, range(min(lines), max(lines) + 1), range(min(columns), max(columns) + 1))

    def holds(self, cell: Entry) -> bool:
        return cell.sheet == self.sheet and cell.line in self.lines and cell.column in self.columns

    def overlaps(self, other: "Area") -> bool:
        pairs = (self.lines, other.lines), (self.columns, other.columns)
        return self.sheet == other.sheet and all(a[0] <= b[-1] and b[0] <= a[-1] for a, b in pairs)

    def __str__(self) -> str:
        corners = [f"{letters(self.columns[k])}{self.lines[k]}" for k in (0, -1)]
        cells = ":".join(dict.fromkeys(corners))
        return f"{self.sheet}!{cells}" if self.sheet else cells


def _column(letters: str) -> int:
    return (
        26 * _column(letters[:-1]) + ascii_uppercase.index(letters[-1].upper()) + 1
        if letters
        else 0
    )


def letters(column: int) -> str:
    return letters((column - 1) // 26) + ascii_uppercase[(column - 1) % 26] if column else ""


@dataclass
class Sheet:
    """`solver` holds the names that Excel's Solver leaves behind, such as "solver_adj"."""

    name: str = ""
    lines: list[GridLine] = field(default_factory=list)
    is_hidden: bool = False
    solver: dict[str, str] = field(default_factory=dict)

    def __post_init__(self) -> None:
        gaps = [below.number - above.number for above, below in pairwise(self.lines)]
        for line in self.lines if len(gaps) > 2 and min(gaps) > 1 else ():
            line.spacing = 2

    def solver_has(self, name: str, cell: Entry) -> bool:
        texts = [text for key, text in self.solver.items() if key.startswith(name)]
        areas = [Area.parse(part) for text in texts for part in text.split(",")]
        return any(area and area.holds(cell) for area in areas)


def stored(value: object, line: int, column: int, sheet: str, fault: str = "") -> Entry:
    """A workbook's cell. Times and durations are in hours."""
    if value is None or isinstance(value, str | bool | datetime.date):
        return entry("" if value is None else str(value), line, column, sheet)._replace(fault=fault)
    if isinstance(value, float):
        value = without_noise(value)
    try:
        number = exact(value)
    except ProblemError as error:
        raise entry("", line, column, sheet).refuse(f"{error}.") from None
    return Entry(write_number(number, is_clock(value)), NUMBER, line, column, sheet, number, fault)
