"""Text that is pasted into a grid."""

import csv
import re
from io import StringIO
from itertools import product
from typing import NamedTuple

from ..files.reader.stage1_grid.cells import entry, is_quantity
from ..model.errors import ProblemError
from ..model.phrases import indexed, position
from ..model.problem import Problem
from ..teaching.typed import is_number

Rows = list[list[str]]
# After a box's name: the clipboard had a table, whose cells the browser has parted by tabs.
AS_CELLS = "cells"


def pasted_block(text: str, are_cells: bool = False, kind: str = "") -> Rows:
    """Its cells, which tabs divide; or else semicolons, commas or spaces.

    One number to a line is a column. So is one name to a line, in a `kind` of box that is for one.

    >>> pasted_block("4, 6\\n5, 3"), pasted_block("4,5\\n3,2"), pasted_block("$4.50 1,200")
    ([['4', '6'], ['5', '3']], [['4,5'], ['3,2']], [['$4.50', '1,200']])
    """
    text = text.strip("\r\n")
    lines = text.splitlines()
    if are_cells:
        return [line.split("\t") for line in lines] or [[""]]
    if "\t" not in text and len(lines) > 1 and _is_column(lines, kind):
        return [[line.strip()] for line in lines]
    if "\t" not in text and ";" not in text:
        is_spaced = re.search(r"[^,\s] +[^,\s]", text) and re.search(r"\d", text)
        if is_spaced:
            return [line.split() or [""] for line in lines]
    separator = next((x for x in "\t;" if x in text), ",")
    rows = csv.reader(StringIO(text), delimiter=separator, skipinitialspace=True)
    return [row or [""] for row in rows] or [[""]]


def _is_column(lines: list[str], kind: str) -> bool:
    if kind in ("source", "destination"):
        return all(len(re.findall(r"\d+", line)) < 2 for line in lines)
    # Among prices, 120 150 130 and 120,150,130 are rows.
    is_row = r"\d +\d|(,\d+){2}" if kind not in ("supply", "demand") else r"\d +\d{1,2}\b(?!/)"
    if all(re.search(is_row, line) for line in lines):
        return False
    return all(is_number(line) or entry(line).is_value or not line.strip() for line in lines)


class PastedPrices(NamedTuple):
    """A pasted block that could be prices, with any names that stood beside and above it."""

    rows: Rows
    sources: list[str]
    destinations: list[str]


def as_prices(block: Rows) -> PastedPrices | None:
    """None unless it is a full rectangle of values, in which no label speaks of amounts."""

    def is_value(text: str) -> bool:
        return entry(text).is_value or is_number(text)

    def are_names(texts: list[str]) -> bool:
        """Plant 1 and Plant 2 are names. Rp 496 and Rp 120 are prices."""
        if all(map(is_value, texts)):
            return any(entry(x).is_text for x in texts) and _count_up(texts)
        return any(entry(x).is_text and not is_quantity(entry(x)) for x in texts)

    if any(entry(text).hint for line in block for text in line):
        return None
    destinations: list[str] = []
    sources: list[str] = []
    if are_names(block[0][1:]):
        destinations, *block = block
    if block and are_names([line[0] for line in block]):
        sources = [line[0] for line in block]
        block = [line[1:] for line in block]
    widths = set(map(len, block))
    if len(widths) != 1 or not block[0] or not all(is_value(x) for line in block for x in line):
        return None
    width = len(block[0])
    return PastedPrices(block, sources, destinations[-width:] if len(destinations) >= width else [])


def _count_up(texts: list[str]) -> bool:
    numbers = [int(re.sub(r"\D", "", text)[:9] or 0) for text in texts]
    return numbers == list(range(1, len(numbers) + 1))


def pasted_amounts(problem: Problem, words: list[str], attached: bytes) -> dict[str, str]:
    """By the names of a schedule's boxes, from the one that `words` name on. A plain 0 is empty."""
    rows, columns = problem.balanced_shape
    cells = {indexed("x", cell): cell for cell in product(range(rows), range(columns))}
    if words[0] not in cells:
        raise ProblemError("A table can be pasted only into a box for an amount.")
    block = pasted_block(attached.decode(errors="replace"), AS_CELLS in words)
    height, width = len(block), max(map(len, block), default=0)
    is_whole = (height, width) in (problem.shape, problem.balanced_shape)
    top, left = (0, 0) if is_whole else cells[words[0]]
    if top + height > rows or left + width > columns:
        raise ProblemError(
            f"A {height}×{width} block does not fit from {position((top, left))}. Paste the "
            "amounts alone, without names or totals."
        )
    return {
        indexed("x", (i, j)): "" if text.strip() in ("0", "-") else text.strip()
        for i, line in enumerate(block, top)
        for j, text in enumerate(line, left)
    }
