"""Every refusal of a table has one form: its cause, the file's grid, and a way in."""

import re
from collections.abc import Callable, Mapping
from itertools import groupby
from typing import Any

from ...model.advice import Advice, Option, as_advice, as_arguments
from ...model.errors import ProblemError
from .stage1_grid.cells import EMPTY, NUMBER, CellFault, Entry, is_quantity
from .stage1_grid.sheets import Sheet, letters

MOST_LINES, MOST_COLUMNS, MOST_LETTERS = 30, 16, 12
_TWO_TOTALS = re.compile(r"[\d.,]+ ?[\\=|] ?[\d.,]+")  # as a corner may hold
_RANGES = Option({"actual": "…", "supply": "…", "demand": "…"}, "")
_BY_RANGES = (
    "To say where the numbers are, give the ranges {}, each as its first cell, a colon and its "
    "last cell. A cell is a letter and a line number from this grid."
)


class Refusal(ProblemError):
    """It keeps its parts, for the command and the editor to draw in their own ways."""

    def __init__(self, cause: ProblemError, sheets: list[Sheet], other_way: str = "") -> None:
        cause = _plainest(cause, sheets)
        cell = cause.cell if isinstance(cause, CellFault) else None
        sheet = next((x for x in sheets if cell and x.name == cell.sheet), sheets[0])
        self.why = as_advice(cause)
        self.grid = _excerpt(sheet, cell)
        self.other_way = other_way
        self.sheet = ""
        if len(sheets) > 1:
            self.sheet = f"This is the sheet {sheet.name!r}. Put {sheet.name}! before its ranges."
        super().__init__(self.written(as_arguments))

    def written(self, write: Callable[[Mapping[str, Any]], str]) -> str:
        """As `Advice.written`."""
        widths = [max(map(len, column)) for column in zip(*self.grid, strict=True)]
        drawn = "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in self.grid)
        ways = Advice("", _BY_RANGES, _RANGES), self.sheet, self.other_way
        way_in = " ".join(as_advice(way).written(write) for way in ways if way)
        return f"{self.why.written(write)}\n\n{drawn}\n\n{way_in}"

    def __reduce__(self) -> tuple[type[ProblemError], tuple[str]]:
        """So that it can come back from another process."""
        return ProblemError, (str(self),)


def _plainest(cause: ProblemError, sheets: list[Sheet]) -> ProblemError:
    """A mistyped or missing number can show itself far away, as a table that does not fit."""
    lines = [line for sheet in sheets for line in sheet.lines if line.span]
    if as_advice(cause).options:  # With one of those it reads, so it has no such fault.
        return cause
    if isinstance(cause, CellFault):
        cell = cause.cell
        if not cell.text and any(x.is_spaced and x.number == cell.line for x in lines):
            return ProblemError(
                f"Line {cell.line}: a number is missing, somewhere in line {cell.line}."
            )
        return cause
    typos = [(word, x) for x in lines for word in x.words if is_quantity(word)]
    typos = [(word, x) for word, x in typos if not _TWO_TOTALS.fullmatch(word.text)]
    for word, line in typos:
        if len(typos) == 1 or word != line.filled[0]:  # A column of them in front may be names.
            return word.refuse(f"{word.text!r} is not a number.")
    return cause


def _excerpt(sheet: Sheet, fault: Entry | None) -> list[list[str]]:
    """With column letters and line numbers, and the fault in brackets."""
    lines = {line.number: line for line in sheet.lines}
    shapes = {(x.kinds, x.shift) for x in sheet.lines}
    cells = {(k + 1 - shift, kind) for kinds, shift in shapes for k, kind in enumerate(kinds)}
    used = sorted({column for column, kind in cells if kind != EMPTY})
    numeric = {column for column, kind in cells if kind == NUMBER}
    columns = _some(used, numeric, MOST_COLUMNS, fault.column if fault else 0)
    numeric = {line.number for line in sheet.lines if NUMBER in line.kinds}
    grid = [["", *(letters(k) if k else "…" for k in columns)]]
    for number in _some(list(lines), numeric, MOST_LINES, fault.line if fault else 0):
        row = [str(number or "…")]
        for column in columns:
            text = lines[number][column - 1 + lines[number].shift].text if number and column else ""
            if len(text) > MOST_LETTERS:
                text = text[: MOST_LETTERS - 1] + "…"
            is_fault = fault and (number, column) == (fault.line, fault.column)
            row.append(f"[{text}]" if is_fault else text)
        grid.append(row)
    return grid


def _some(places: list[int], numeric: set[int], most: int, wanted: int) -> list[int]:
    """The lines or columns to show, with a 0 for each gap.

    Those without numbers go first. Then the middle of each run goes, as a range needs its ends.
    """
    kept = set(places)
    if len(kept) > most:
        kept &= numeric | {k - 1 for k in numeric} or set(places[:most])
    if len(kept) > most:
        ends = sorted(k for k in kept if not {k - 2, k - 1, k + 1, k + 2} <= kept)
        kept = {*ends[:most], *ends[-2:]}
    return [k for k, _ in groupby(k if k in kept or k == wanted else 0 for k in places)]
