"""Amounts with a unit, such as 400 units or 70 t. They are tried only when all else has failed."""

import re
from dataclasses import replace

from ....model.phrases import listing
from .cells import NUMBER, WORD, CellFault, Cells, Entry, GridLine, entry
from .sheets import Sheet

_WITH_UNIT = re.compile(r"(.*\d) ?((?!st$|nd$|rd$|th$)/?[^\W\d_]{1,15}[23²³.]?)")
Units = dict[str, Entry]  # each cell that had one, as it was, by its place


class MixedUnits(CellFault):
    """No unit is ever converted."""


def _parts(cell: Entry) -> tuple[Entry, str] | None:
    if cell.kind == WORD and len(cell.text) < 60 and (found := _WITH_UNIT.fullmatch(cell.text)):
        number = entry(found[1], cell.line, cell.column, cell.sheet)
        return (number, found[2]) if number.kind == NUMBER else None
    return None


def without_units(sheets: list[Sheet]) -> tuple[list[Sheet], Units]:
    units: Units = {}

    def bare(line: GridLine) -> GridLine:
        found = {word: parts[0] for word in line.words if (parts := _parts(word))}
        if not found:
            return line
        units.update({word.place: word for word in found})
        cells = [found.get(cell, cell) for cell in line.cells(range(len(line.kinds)))]
        plain = GridLine.of_entries(cells)
        return replace(line, texts=plain.texts, kinds=plain.kinds, entries=cells)

    return [replace(sheet, lines=list(map(bare, sheet.lines))) for sheet in sheets], units


def common_unit(cells: Cells, units: Units, what: str) -> str | None:
    """The one that all these cells have, "" if none has any, or None if only some have."""
    first_with: dict[str, Entry] = {}
    written = [units[cell.place] for cell in cells if cell.place in units]
    if len(written) < len(cells):
        return None if written else ""
    for cell in written:
        first_with.setdefault(_unit_of(cell).casefold().rstrip(".").removesuffix("s"), cell)
    first, *others = first_with.values()
    if others:
        names = listing(repr(_unit_of(cell)) for cell in first_with.values())
        fault = MixedUnits(f"{others[0].place}: the {what} mix the units {names}. Put all in one.")
        fault.cell = others[0]
        raise fault
    return _unit_of(first)


def _unit_of(cell: Entry) -> str:
    return (_parts(cell) or (cell, ""))[1]
