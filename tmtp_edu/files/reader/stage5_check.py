"""Stage 5: one check of any reading, whichever rule produced it.

A fact against the reading is a refusal. Where the numbers cannot tell, there is a note.
"""

from collections.abc import Iterator, Sequence
from math import prod
from typing import Any, NamedTuple

import numpy as np

from ...model.matrix import Array
from ...model.problem import Problem
from .stage1_grid.cells import NUMBER, WORD, Entry, counts_up, is_quantity
from .stage1_grid.numbers import is_total
from .stage1_grid.sheets import Sheet
from .stage2_blocks.blocks import NumberBlock
from .stage3_roles.interpretations import Interpretation, is_labelled
from .stage3_roles.inventory import Inventory
from .words import AMOUNTS, EXTREMES, mentions

# Numbers whose product is less than this may well be sums by chance.
BEYOND_CHANCE = 1000


class Finding(NamedTuple):
    cell: Entry
    found: str
    is_certain: bool = False


def notes_or_refusal(problem: Problem, reading: Interpretation, is_ordered: bool) -> list[str]:
    """A reading that is ordered, by an argument or by `save`, gets notes and no refusal."""
    stored = problem.actual.stored
    table = np.where(problem.allowed, stored, 0).astype(np.int64 if stored.itemsize < 8 else object)
    findings = [
        *_sums(problem, table, reading, of_rows=True),
        *_sums(problem, table, reading, of_rows=False),
        *_against_the_words(problem, reading),
    ]
    for cell, found, is_certain in findings:
        if is_certain and not is_ordered:
            raise cell.refuse(f"{found}.")
    return [f"{x.cell.place}: {x.found}. If that is wrong, give ranges." for x in findings[:5]]


def check_roles(reading: Interpretation, sheets: list[Sheet], file: Inventory) -> None:
    """Each cell with a digit, in or next to the table, must have a role."""
    sides = reading.down, reading.across
    parts = [x for x in (reading.matrix, *sides) if x.hint != "ones"]
    others = [x for x in file.blocks if x is not reading.block and not reading.uses(x)]
    if not all(map(is_labelled, sides)) and reading.layout != "assignment":
        for x in filter(is_labelled, others):
            raise x.first.refuse(f"{x} is marked as amounts, but fits no table of prices.")
    known = parts + [x for x in others if x.hint or _has_heading(x)]
    names = [name for x in parts for name in [*(x.row_names or []), *(x.column_names or [])]]
    # Where no label shows which numbers are the amounts, "30 tons" may be one, and so is no name.
    has_role = [x for x in names if any(map(is_labelled, sides)) or not is_quantity(x)]
    has_role += [
        cell for x in others if x.hint == "summary" and not x.is_down for cell in x.lines[0].filled
    ]
    has_role += [cell for line in file.sizes if file.has_size(reading) for cell in line.filled]
    places = {cell.place for cell in has_role}
    touching = [cell for part in parts for cell in _around(part, sheets)]
    strays = [
        cell
        for cell in touching
        if cell.place not in places
        if cell.kind == WORD or not any(block.holds(cell) for block in known)
        if not is_total(cell, [], *(side.entries for side in sides))
    ]
    if strays:
        cell = next(filter(is_quantity, strays + touching), strays[0])
        why = "is not a number" if cell.kind == WORD else "is no price, amount, name or sum"
        raise cell.refuse(f"{cell.text!r} stands in or beside the table, but {why}.")


def lone_word(sheets: list[Sheet]) -> list[str]:
    """One word among nothing but numbers passes for a label, but may stand for a number."""
    words = [(line, word) for sheet in sheets for line in sheet.lines for word in line.words]
    return [
        f"{word.place}: {word.text!r} was taken for a label. If it is a number, correct it."
        for line, word in (words if len(words) == 1 else [])
        if not word.hint and (line.span or line is not sheets[0].lines[0])
        if not any(mentions(word.text, role) for role in ("actual", "standard", "summary"))
    ]


def _has_heading(block: NumberBlock) -> bool:
    return bool(block.label) and not any(is_quantity(x) for x in block.lines[0].words)


def _around(part: NumberBlock, sheets: list[Sheet]) -> Iterator[Entry]:
    """The numbers, and would-be numbers, that touch it. A route list may have other columns."""
    name, lines, columns = part.area
    left, right = columns[0] - 1, columns[-1] + 1
    own = {part.lines[0][k].column for k in part.columns}
    passed_over = [k for k in range(left, right + 1) if k not in own]
    for line in next(sheet.lines for sheet in sheets if sheet.name == name):
        touching: Sequence[int] = ()
        if line.number in lines and not part.gathered_from:
            touching = passed_over
            inside = (x for x in line.words if x != line[line.start] and left <= x.column < right)
            yield from (x for x in inside if x.kind == WORD and any(map(str.isdigit, x.text)))
        elif line.number in (lines[0] - 1, lines[-1] + 1):
            is_title = line.number < lines[0] and len(line.filled) == 1
            is_sum = any(mentions(x.text, "summary") for x in line.words if x.key not in EXTREMES)
            touching = () if is_title or is_sum else range(left, right + 1)
        cells = line.cells(k - 1 + line.shift for k in touching)
        yield from (cell for cell in cells if cell.kind == NUMBER or is_quantity(cell))


def _sums(
    problem: Problem, table: Array, reading: Interpretation, of_rows: bool
) -> Iterator[Finding]:
    """A place, or a list of amounts, that adds up the lines beside it."""
    matrix, side = reading.matrix, reading.down if of_rows else reading.across
    own, other = problem.supply, problem.demand
    if of_rows == reading.is_sideways:
        table, own, other = table.T, other, own
    if min(table.shape) < 2:
        return
    if not is_labelled(side) and side.hint != "ones" and _are_equal(table.sum(axis=1), own):
        is_certain = mentions(side.label, "summary") or _is_telling(own)
        found = f"{side} holds the sums of the prices, but was taken for amounts"
        yield Finding(side.first, found, is_certain)
    names = matrix.row_names or matrix.column(matrix.columns[0]).entries
    if not of_rows:
        names = matrix.column_names or matrix.lines[0].cells(matrix.columns)
    running, total = np.cumsum(table, axis=0), sum(own)
    for k, name in enumerate(names if len(names) > 2 else []):
        adds_prices = _are_equal(running[-1] - table[k], table[k])
        adds_prices |= k > 1 and _are_equal(running[k - 1], table[k])
        adds_amounts = 2 * own[k] == total or (k > 1 and own[k] == sum(own[:k]))
        is_named = mentions(name.text, "summary")
        # In a list of routes, a line of sums makes one route between two places of its own.
        is_last_route = k == len(names) - 1 and 2 * table[k, -1] == running[-1].sum() > 0
        is_last_route &= bool(matrix.gathered_from) and np.count_nonzero(table[k]) == 1
        if adds_prices or is_last_route or (adds_amounts and is_named):
            is_spare = total - own[k] == sum(other)
            is_spare |= total != sum(other) and k == len(names) - 1
            sums = table[k].tolist() + ([own[k]] if adds_amounts else [])
            is_certain = is_spare and _is_telling(sums)
            is_certain |= is_last_route and np.count_nonzero(table[:, -1]) == 1
            found = f"{name.text!r} was taken for a place, but its line is the sum of the others"
            yield Finding(name, found, is_certain or is_named)


def _are_equal(sums: Any, line: Any) -> bool:
    return bool(sums[0] == line[0] and any(line) and all(sums == line))


def _is_telling(sums: Any) -> bool:
    return len(set(sums)) > 2 and prod(max(x, 1) for x in sums[-20:]) >= BEYOND_CHANCE


def _against_the_words(problem: Problem, reading: Interpretation) -> Iterator[Finding]:
    """Labels that say something else than the reading does, or that say nothing."""
    matrix, *sides = reading.parts.values()
    if matrix.hint == "plan" or (matrix.is_about("plan") and not matrix.is_about("actual")):
        yield Finding(matrix.first, f"{matrix} looks like a schedule, but was read as times")
    for role, other, side in zip(AMOUNTS, AMOUNTS[::-1], sides, strict=True):
        if side.label and not is_labelled(side) and side.hint != "ones":
            found = f"{side.label!r} was taken as the {role}, though nothing says that it is"
            yield Finding(side.first, found, _is_no_amount(side, problem, reading))
        names = (matrix.row_names if side is reading.down else matrix.column_names) or []
        against = [x for x in names if x.kind == WORD and mentions(x.text, other)]
        for name in against[:1]:
            is_certain = len(against) == len(names) > 1
            yield Finding(name, f"{name.text!r} was taken for a place with a {role}", is_certain)
    top, first_column = reading.block.row(0), matrix.column(matrix.columns[0])
    for labels, line in ((matrix.header, top), (matrix.row_names, first_column)):
        if not labels and line.size > 2 and reading.uses(line) and counts_up(line.entries):
            yield Finding(line.first, f"{line} counts upwards like labels, but was read as numbers")
    last = sides[1].entries[-1]
    is_placed = is_labelled(sides[0]) and not sides[1].lines[0].is_spaced
    is_corner = problem.demand[-1] in (0, sum(problem.supply)) and problem.surplus != 0
    if is_corner and not is_placed:
        what = "is the total supply" if problem.demand[-1] else "could be the corner"
        yield Finding(last, f"{last.text} {what}, but was read as a demand")


def _is_no_amount(side: NumberBlock, problem: Problem, reading: Interpretation) -> bool:
    """For a list whose label means nothing to us. Equal totals would speak for it."""
    sides = reading.down, reading.across
    whole = {x: x.entries if x.is_down else x.lines[0].cells(x.lines[0].span) for x in sides}
    numberings = [x for x in sides if len(whole[x]) > 2 and counts_up(whole[x])]
    if not problem.surplus:
        return len(numberings) == 2
    is_square = len(set(reading.block.shape)) == 1 and not any(map(is_labelled, sides))
    ends_in_zero = reading.across.lines[0][reading.down.columns[0]].text == "0"
    return side in numberings or any(map(str.isdigit, side.label)) or (is_square and ends_in_zero)
