"""Text that is pasted into a grid."""

import csv
import re
from io import StringIO
from itertools import product

from ..model.errors import ProblemError
from ..model.phrases import indexed, position
from ..model.problem import Problem


def pasted_block(text: str) -> list[list[str]]:
    """Its cells, which tabs divide; or else semicolons, commas or spaces.

    >>> pasted_block("4, 6\\n5, 3"), pasted_block("$4.50 1,200")
    ([['4', '6'], ['5', '3']], [['$4.50', '1,200']])
    """
    text = text.strip("\r\n")
    if "\t" not in text and ";" not in text:
        is_spaced = re.search(r"[^,\s] +[^,\s]", text) and re.search(r"\d", text)
        if is_spaced:
            return [line.split() or [""] for line in text.splitlines()]
    separator = next((x for x in "\t;" if x in text), ",")
    rows = csv.reader(StringIO(text), delimiter=separator, skipinitialspace=True)
    return [row or [""] for row in rows]


def pasted_amounts(problem: Problem, box: str, attached: bytes) -> dict[str, str]:
    """By the names of a schedule's boxes, from that `box` on. A plain 0 is an empty cell."""
    rows, columns = problem.balanced_shape
    cells = {indexed("x", cell): cell for cell in product(range(rows), range(columns))}
    if box not in cells:
        raise ProblemError("A table can be pasted only into a box for an amount.")
    block = pasted_block(attached.decode(errors="replace"))
    height, width = len(block), max(map(len, block), default=0)
    is_whole = (height, width) in (problem.shape, problem.balanced_shape)
    top, left = (0, 0) if is_whole else cells[box]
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
