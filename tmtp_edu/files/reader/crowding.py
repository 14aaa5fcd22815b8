"""A table with other matter beside or below it: the places at which the two may part."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise, product
from typing import NamedTuple

from .stage1_grid.cells import NUMBER, GridLine
from .stage1_grid.sheets import Area, Sheet
from .stage2_blocks.regions import has_amounts
from .words import AMOUNTS, mentions

# Each parting is a whole reading, so a large file is not tried.
MOST_CELLS, MOST_PARTINGS = 10_000, 40


class Parting(NamedTuple):
    table: Sheet
    others: list[Sheet]  # beside it, and below it, where those hold numbers


def partings(sheet: Sheet) -> Iterator[Parting]:
    """Each top left part of the sheet that ends where a table can, the largest first."""
    lines = sheet.lines
    if not lines or sum(len(line.kinds) for line in lines) > MOST_CELLS:
        return
    width = max(line.end for line in lines)
    heights = [k for k, pair in enumerate(pairwise(lines), 1) if _may_end_between(*pair)]
    ends = product([len(lines), *reversed(heights)], range(width, 1, -1))
    possible = [(h, w) for h, w in ends if w == width or _may_end_before(lines[:h], w)]
    for height, stop in possible[1:MOST_PARTINGS]:
        table = _part(sheet, lines[:height], 0, stop)
        rest = _part(sheet, lines[:height], stop, width), _part(sheet, lines[height:], 0, width)
        others = [x for x in rest if any(NUMBER in line.kinds for line in x.lines)]
        if table.lines and others and not any(_completes(other, table) for other in others):
            yield Parting(table, others)


def area_of(sheet: Sheet) -> Area:
    """The rectangle round all that it holds."""
    columns = [cell.column for line in sheet.lines for cell in line.filled]
    lines = range(sheet.lines[0].number, sheet.lines[-1].number + 1)
    return Area(sheet.name, lines, range(min(columns), max(columns) + 1))


def _completes(other: Sheet, table: Sheet) -> bool:
    """Whether it names a part of a problem that the table lacks, and so belongs to it."""

    def parts(sheet: Sheet) -> set[str]:
        words = [word for line in sheet.lines for word in line.words]
        standard = {"standard" for word in words if mentions(word.text, "standard")}
        return standard | {word.hint for word in words if word.hint in AMOUNTS}

    return bool(parts(other) - parts(table))


def _may_end_between(line: GridLine, following: GridLine) -> bool:
    """Under a row of amounts, or before words. A blank line alone may lie within a table."""
    if not line.span:
        return False
    is_another_shape = not following.touches(line) and following.span != line.span
    return has_amounts(line) or not following.span or is_another_shape


def _may_end_before(lines: list[GridLine], column: int) -> bool:
    """At an empty column, or after a column of amounts.

    One number too many in a row is a slip in the table, so the next column must be full or empty.
    """
    if any(line.is_spaced for line in lines) or not any(x[column - 1].text for x in lines):
        return False
    if not any(line[column].text for line in lines):
        return True
    is_of_amounts = any(line[column - 1].hint in AMOUNTS for line in lines)
    rows = [x for x in lines if x[column - 1].kind == NUMBER and not has_amounts(x)]
    return is_of_amounts and len(rows) > 1 and len({x[column].kind == NUMBER for x in rows}) == 1


def _part(sheet: Sheet, lines: list[GridLine], start: int, stop: int) -> Sheet:
    parts = (line.within(start, stop) for line in lines)
    return replace(sheet, lines=[line for line in parts if line.kinds.strip()])
