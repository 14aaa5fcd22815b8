"""`read`: a problem from a file, an upload or pasted text."""

import re
from contextlib import suppress
from typing import Any, NamedTuple

from ..model.errors import ProblemError
from ..model.phrases import listing
from ..model.problem import Problem
from ..model.progress import Progress
from .amounts import take_amounts
from .assembling import assemble
from .choosing import Findings
from .delimited import separators_of, split
from .entries import Row
from .json_format import problem_from_json
from .routes import route_tables
from .segments import segments, strips
from .sources import content_of, decoded
from .tables import Table, table_of
from .unlabelled import LAYOUTS, unlabelled_table
from .workbooks import is_workbook, sheets_of

CHOICES = {
    "decimal": (".", ","),
    "slash": ("pair", "fraction"),
    "first": ("supply", "demand"),
    "layout": tuple(LAYOUTS),
}


class _Options(NamedTuple):
    sheet: str | None
    table: int | None
    encoding: str | None
    separator: str | None
    decimal: str | None
    slash: str | None
    first: str | None
    layout: str | None


def read(
    source: Any,
    *,
    sheet: str | None = None,
    table: int | None = None,
    encoding: str | None = None,
    separator: str | None = None,
    decimal: str | None = None,
    slash: str | None = None,
    first: str | None = None,
    layout: str | None = None,
) -> Problem:
    """Read CSV, TSV, plain text, xlsx, ods or JSON, from a path, an upload or pasted text.

    Args:
        source: A path, an open or uploaded file, bytes, or the text itself.
        sheet: The one sheet of a workbook to read.
        table: Which of several tables to read, counting from 1.
        encoding: The code page, such as "cp1250".
        separator: What divides the cells: one character, "tab" or "space".
        decimal: "." or ",".
        slash: Whether 7/5 is a "pair" of actual and standard, or a "fraction".
        first: Whether "supply" or "demand" comes first, of two unlabelled lists.
        layout: For numbers alone: "tableau", "vectors-first" or "matrix-first".

    Returns:
        The problem. Whatever was assumed is in its `notes`, with the argument that settles it.

    >>> problem = read('''
    ...          Ash  Birch  Supply
    ... North     12      7      30
    ... Mill       8      -      15
    ... Demand    20     25''')
    >>> problem.destinations, problem.supply, problem.actual[1][1]
    (('Ash', 'Birch'), (30, 15), None)
    """
    options = _Options(sheet, table, encoding, separator, decimal, slash, first, layout)
    for name, choices in CHOICES.items():
        if (given := getattr(options, name)) not in (None, *choices):
            allowed = listing(map(repr, choices), last="or")
            raise ProblemError(f"{name} must be {allowed}, not {given!r}.")
    content = content_of(source)
    with Progress("Reading"):
        if is_workbook(content):
            return _from_workbook(content, options)
        return _from_text(content, options)


def _from_workbook(content: bytes, options: _Options) -> Problem:
    sheets = sheets_of(content)
    if options.sheet not in (None, *sheets):
        names = listing(map(repr, sheets)) or "none"
        raise ProblemError(f"There is no sheet {options.sheet!r} with data. There is {names}.")
    chosen = [rows for name, rows in sheets.items() if options.sheet in (None, name)]
    return _from_cells(chosen, "\t", options, [])


def _from_text(content: bytes | str, options: _Options) -> Problem:
    if options.sheet is not None:
        raise ProblemError(f"There is no sheet {options.sheet!r}: this is not a workbook.")
    notes: list[str] = []
    text = decoded(content, options.encoding, notes)
    if not text.strip():
        raise ProblemError("The file is empty.")
    # Text copied from a web page may have a fence round it, and comments above.
    text = re.sub(r"(?m)^[ \t]*```\w*\s?$", "", text)
    bare = re.sub(r"(?m)^[ \t]*(//|#).*$", "", text)
    if re.match(r'\s*(\{|\[\s*[\[{"\d\]])', bare):
        return problem_from_json(bare, notes)
    *attempts, last = separators_of(text, options.separator)
    for attempt in attempts:
        with suppress(ProblemError):
            return _from_cells([split(text, attempt)], attempt, options, notes)
    return _from_cells([split(text, last)], last, options, notes)


def _from_cells(
    sheets: list[list[Row]], separator: str, options: _Options, notes: list[str]
) -> Problem:
    found = _search(sheets, not separator.strip(" "), options.layout, options.first)
    found.notes = notes
    return assemble(found, options.table, separator, options.decimal, options.slash)


def _search(
    sheets: list[list[Row]], spaced: bool, layout: str | None, first: str | None
) -> Findings:
    pieces = [strip for rows in sheets for strip in strips(rows)]
    found = Findings(amounts=take_amounts(pieces))
    for rows in filter(None, pieces):
        if not found.amounts and (bare := unlabelled_table(rows, layout, first)):
            found.tables.append(bare)
            continue
        if layout not in (None, "tableau"):
            raise ProblemError(f"The file is not {LAYOUTS[layout]}, in numbers alone.")
        parts, tables = segments(rows), list[Table]()
        # Last first, because a table may claim the segment before it as its demand row.
        for k in reversed(range(len(parts))):
            if parts[k].rows:
                earlier = parts[k - 1] if k else None
                routes = route_tables(parts[k], found.amounts)
                tables[:0] = routes or [table_of(parts[k], earlier, spaced, not found.amounts)]
        found.tables += [table for table in tables if not table.is_coordinates]
        found.coordinates = next((t for t in tables if t.is_coordinates), found.coordinates)
    return found
