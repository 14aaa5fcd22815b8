"""Stage 5: one check of the chosen interpretation, whichever rule produced it.

Evidence that it is wrong is a refusal. A doubt, such as an unknown word, is a note.
"""

import re
from collections.abc import Iterator, Sequence
from math import prod
from typing import Any, NamedTuple

import numpy as np

from ...model.advice import Advice
from ...model.matrix import Array
from ...model.phrases import listing
from ...model.problem import Problem
from ...model.quantities import Number
from .stage1_grid.cells import NAME, WORD, Entry, counts_up, entry, is_quantity
from .stage1_grid.numbers import same_total
from .stage2_blocks.blocks import NumberBlock
from .stage3_roles.interpretations import Interpretation, is_labelled
from .words import AMOUNTS, is_sum_word, mentions

# Numbers whose product is less than this may well be sums by chance.
BEYOND_CHANCE = 1000
_BY_RANGES = "If that is wrong, give ranges."


class Misgiving(NamedTuple):
    cell: Entry
    found: str
    is_certain: bool = False


def notes_or_refusal(problem: Problem, chosen: Interpretation, is_ordered: bool) -> list[str]:
    """One that the user has ordered, by ranges or by `layout`, gets notes and no refusal."""
    misgivings: list[Misgiving] = []
    for lines in _rows_and_columns(problem, chosen) if min(problem.shape) > 1 else ():
        misgivings += _sums_as_amounts(lines)
        misgivings += _sums_as_places(lines, is_list=bool(chosen.matrix.gathered_from))
    misgivings += [
        *_contrary_labels(chosen),
        *_unknown_labels(problem, chosen),
        *_misplaced_numbers(problem, chosen),
    ]
    for cell, found, is_certain in misgivings:
        if is_certain and not is_ordered:
            raise cell.refuse(f"{found}.")
    return [Advice(f"{x.cell.place}: {x.found}.", _BY_RANGES) for x in misgivings[:5]]


class _Lines(NamedTuple):
    """The rows, or the columns laid out as rows. Unnamed, each goes by its first number."""

    prices: Array
    amounts: Sequence[Number]
    names: list[Entry]
    are_named: bool
    side: NumberBlock
    opposite_total: Number


def _rows_and_columns(problem: Problem, chosen: Interpretation) -> list[_Lines]:
    stored, matrix = problem.actual.stored, chosen.matrix
    table = np.where(problem.allowed, stored, 0).astype(np.int64 if stored.itemsize < 8 else object)
    down, across = problem.supply, problem.demand
    if chosen.is_sideways:
        table, down, across = table.T, across, down
    rows = matrix.row_names or matrix.column(matrix.columns[0]).entries
    columns = matrix.column_names or matrix.lines[0].cells(matrix.columns)
    return [
        _Lines(table, down, rows, bool(matrix.row_names), chosen.down, sum(across)),
        _Lines(table.T, across, columns, bool(matrix.column_names), chosen.across, sum(down)),
    ]


def _sums_as_amounts(lines: _Lines) -> Iterator[Misgiving]:
    """The sums of the prices, taken for amounts.

        Cut  Sew  Total
    W1    7    3     10
    W2    4   10     14
    """
    side, sums = lines.side, lines.prices.sum(axis=1)
    if not is_labelled(side) and side.hint != "ones" and _are_equal(sums, lines.amounts):
        found = f"{side} holds the sums of the prices, but was taken for amounts"
        yield Misgiving(side.first, found, is_sum_word(side.label) or _is_telling(lines.amounts))


def _sums_as_places(lines: _Lines, is_list: bool) -> Iterator[Misgiving]:
    """A line of sums, taken for a place. It may be chance, unless its name gives it away too.

    P1           4  6  30
    P2           5  3  20
    Grand Total  9  9  50
    """
    prices, amounts, names, are_named, _, opposite_total = lines
    for k, are_prices_sums in _lines_of_sums(prices, amounts, names, is_list):
        if are_named:  # Even the names were added: 6 under 1, 2, 3. But 3 just follows 1 and 2.
            is_odd = k > 2 and amounts[k] == sum(amounts[:k]) and same_total([names[k]], names[:k])
        else:  # With no names to go by: without this line, the totals are equal.
            is_odd = sum(amounts) - amounts[k] == opposite_total
        is_odd = is_odd and _is_telling([*prices[k].tolist(), amounts[k]])
        what = "line" if are_prices_sums else "amount"
        found = f"{names[k].text!r} was taken for a place, but its {what} is the sum of the others"
        is_certain = (
            are_prices_sums and names[k].kind != NAME and (is_odd or _names_a_sum(names[k]))
        )
        yield Misgiving(names[k], found, is_certain)


def _lines_of_sums(
    prices: Array, amounts: Any, names: list[Entry], is_list: bool
) -> Iterator[tuple[int, bool]]:
    """Each row that adds up those above it, or all the others. Two rows may just be equal."""
    running, total = np.cumsum(prices, axis=0), sum(amounts)
    for k, name in enumerate(names if len(names) > 2 else []):
        adds_all = _are_equal(running[-1] - prices[k], prices[k])
        adds_above = k > 1 and _are_equal(running[k - 1], prices[k])
        adds_amounts = _names_a_sum(name) and amounts[k] in (total - amounts[k], sum(amounts[:k]))
        # In a list of routes, a line of sums makes one route between two places of its own.
        adds_routes = is_list and k == len(names) - 1 and 2 * prices[k, -1] == running[-1].sum() > 0
        adds_routes = adds_routes and np.count_nonzero(prices[k]) == 1
        if adds_all or adds_above or adds_amounts or adds_routes:
            yield k, adds_all or adds_above or is_list


def _names_a_sum(name: Entry) -> bool:
    """A leading ' makes any text a plain name."""
    return name.kind == WORD and is_sum_word(name.text)


def _are_equal(sums: Any, line: Any) -> bool:
    return bool(sums[0] == line[0] and any(line) and all(sums == line))


def _is_telling(sums: Any) -> bool:
    return len(set(sums)) > 2 and prod(max(x, 1) for x in sums[-20:]) >= BEYOND_CHANCE


def _contrary_labels(chosen: Interpretation) -> Iterator[Misgiving]:
    """Labels that say something else than it does. Here the columns seem to be sources.

            Demand 1  Demand 2
    Supply        12        18
    35             7         3
    """
    matrix, *sides = chosen.parts.values()
    if matrix.hint == "plan" or (matrix.is_about("plan") and not matrix.is_about("actual")):
        yield Misgiving(matrix.first, f"{matrix} looks like a schedule, but was read as times")
    misgivings = []
    for role, other, side in zip(AMOUNTS, AMOUNTS[::-1], sides, strict=True):
        names = (matrix.row_names if side is chosen.down else matrix.column_names) or []
        if against := [x for x in names if x.kind == WORD and mentions(x.text, other)]:
            found = f"{against[0].text!r} was taken for a place with a {role}"
            misgivings.append(Misgiving(against[0], found, len(against) == len(names) > 1))
    # One such name may be chance. One on each side, or a whole side of them, is not.
    for cell, found, is_every_name in misgivings:
        is_certain = is_every_name or len(misgivings) == 2
        yield Misgiving(cell, found, is_certain and not all(map(is_labelled, sides)))


def _unknown_labels(problem: Problem, chosen: Interpretation) -> Iterator[Misgiving]:
    """One note, however many of the amounts' labels mean nothing to us."""
    _, *sides = chosen.parts.values()
    unknown = [
        (role, x) for role, x in zip(AMOUNTS, sides, strict=True) if x.label and not is_labelled(x)
    ]
    is_certain = problem.surplus != 0 and any(_is_no_amount(x, chosen) for _, x in unknown)
    if doubted := [(role, x) for role, x in unknown if is_certain or not x.is_about(role)]:
        taken = listing(f"{side.label!r} was taken as the {role}" for role, side in doubted)
        yield Misgiving(doubted[0][1].first, f"{taken}, though nothing says that it is", is_certain)


def _is_no_amount(side: NumberBlock, chosen: Interpretation) -> bool:
    """Evidence that a list is a place, or a heading, or has lost a number to its label.

    W1  7  3          Worker  1  2  3          Demand  2o0  91  0
    W2  4  0          1       7  3  9
    """
    matrix, line = chosen.matrix, side.lines[0]
    names = matrix.column_names if side.is_down else matrix.row_names
    if _goes_on_from(side.label, names) and not any(map(is_labelled, chosen.parts.values())):
        return True
    is_on_top = not side.is_down and line.number < matrix.first.line
    if is_on_top and len(line.span) > 2 and counts_up(line.cells(line.span)):
        return True
    return line.is_spaced and any(is_quantity(entry(word)) for word in side.label.split())


def _goes_on_from(label: str, names: list[Entry] | None) -> bool:
    """As W3 does from W2, 3 from 2, and C from B."""
    last = names[-1].text if names else ""
    if numbered := re.fullmatch(r"(\D*)(\d{1,9})", last):
        return label == f"{numbered[1]}{int(numbered[2]) + 1}"
    return len(last) == len(label) == 1 and ord(label) == ord(last) + 1


def _misplaced_numbers(problem: Problem, chosen: Interpretation) -> Iterator[Misgiving]:
    """Numbers that may be a heading, or a corner.

    1  2  3
    7  3  9
    4  5  0
    """
    matrix, supply, demand = chosen.parts.values()
    top, first_column = chosen.block.row(0), matrix.column(matrix.columns[0])
    for labels, line in ((matrix.header, top), (matrix.row_names, first_column)):
        if not labels and line.size > 2 and chosen.uses(line) and counts_up(line.entries):
            yield Misgiving(
                line.first, f"{line} counts upwards like labels, but was read as numbers"
            )
    last = demand.entries[-1]
    is_placed = is_labelled(supply) and not demand.lines[0].is_spaced
    is_corner = problem.demand[-1] in (0, sum(problem.supply)) and problem.surplus != 0
    if is_corner and not is_placed:
        what = "is the total supply" if problem.demand[-1] else "could be the corner"
        yield Misgiving(last, f"{last.text} {what}, but was read as a demand")
