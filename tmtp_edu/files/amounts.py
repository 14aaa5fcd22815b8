"""Supply and demand kept in labelled lists of their own, apart from the times."""

from itertools import dropwhile, takewhile
from typing import NamedTuple

from .entries import Row, at, entry, filled, has_data


class Amounts(NamedTuple):
    names: Row | None
    entries: Row


def take_amounts(strips: list[list[Row]]) -> dict[str, Amounts]:
    """If both lists are there, cut them out of the strips."""
    found: dict[str, Amounts] = {}
    taken: set[int] = set()
    for rows in strips:
        _head_by_sheet(rows)
        for k, row in enumerate(rows):
            cells = filled(row)
            if (role := cells[0].amount_hint) and has_data(row):
                amounts, used = _across(row, rows[k - 1] if k else []), list[Row]()
            elif len(cells) <= 2 and (role := cells[-1].amount_hint):
                amounts, used = _below(list(takewhile(has_data, rows[k + 1 :])), len(cells) == 2)
            else:
                continue
            is_total = len(amounts.entries) == 1 and "total" in cells[0].key
            if amounts.entries and not is_total and role not in found:
                found[role] = amounts
                taken.update(map(id, [row, *used]))
    if len(found) < 2:
        return {}
    strips[:] = [[row for row in rows if id(row) not in taken] for rows in strips]
    return found


def _head_by_sheet(rows: list[Row]) -> None:
    """On a sheet called Supply or Demand, that name serves as the list's heading."""
    heading = entry(rows[0][0].sheet, 0, 0, rows[0][0].sheet) if rows else None
    if (
        heading
        and heading.amount_hint
        and not any(cell.amount_hint for row in rows for cell in row)
    ):
        rows[:] = [[heading], *dropwhile(lambda row: not has_data(row), rows)]


def _across(row: Row, above: Row) -> Amounts:
    """From the first number to the last entry, so that a gap or a word among them is noticed."""
    first = next(k for k, cell in enumerate(row) if cell.kind == "number")
    entries = row[first : row.index(filled(row)[-1]) + 1]
    named = above and not above[0].text and not has_data(above)
    return Amounts(filled(above) if named and len(filled(above)) == len(entries) else None, entries)


def _below(rows: list[Row], named: bool) -> tuple[Amounts, list[Row]]:
    """Under a heading: a name and an amount on each line, a column of amounts, or one row."""
    cells = filled(rows[0]) if rows else []
    if len(cells) == 2 and (named or cells[0].is_text):
        rows = list(takewhile(lambda row: len(filled(row)) <= 2, rows))
        kept = [filled(row) for row in rows if not filled(row)[0].is_summary]
        return Amounts([row[0] for row in kept], [at(row, 1) for row in kept]), rows
    if len(cells) == 1:
        rows = list(takewhile(lambda row: len(filled(row)) == 1, rows))
        return Amounts(None, [filled(row)[0] for row in rows]), rows
    return (_across(rows[0], []), rows[:1]) if rows and not named else (Amounts(None, []), [])
