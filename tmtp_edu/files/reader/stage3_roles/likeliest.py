"""Which interpretation of a block is the likeliest, what doubt remains, or why none fits."""

from dataclasses import replace
from functools import partial
from itertools import pairwise
from typing import NoReturn

from ....model.phrases import counted
from ..stage1_grid.numbers import same_total
from ..stage2_blocks.blocks import NumberBlock
from ..words import AMOUNTS
from .interpretations import (
    LAYOUTS,
    Interpretation,
    as_assignment,
    candidates,
    interpretations,
    is_labelled,
)
from .inventory import Inventory
from .leftovers import rivals


def ranked(
    file: Inventory, block: NumberBlock, lists: list[NumberBlock] | None = None
) -> list[Interpretation]:
    """The interpretations that the arguments allow, the likeliest first."""
    if file.layout == "assignment":
        has_size_line = block.lines[0] in file.sizes and len(block.lines) > 1
        matrix = block.rows(1 if has_size_line else 0, len(block.lines))
        return [replace(as_assignment(matrix), block=block)]
    others = _outside(block, lists or file.lists)
    found = [
        interpretation
        for interpretation in interpretations(block, others, file.sizes)
        if file.layout in (None, interpretation.layout)
        if not (file.first and interpretation.is_unlabelled and interpretation.first != file.first)
    ]
    if _may_be_assignment(file, block, found):
        return [as_assignment(block)]
    return sorted(found, key=partial(_likelihood, file), reverse=True) if found[1:] else found


def _outside(block: NumberBlock, lists: list[NumberBlock]) -> list[NumberBlock]:
    return [side for side in lists if not block.holds(side.first)]


def _may_be_assignment(file: Inventory, block: NumberBlock, found: list[Interpretation]) -> bool:
    rows, columns = block.shape
    others = (x for x in file.blocks if x is not block and not file.is_size(x))
    if file.layout or any(x.size > 1 or x.hint for x in others):
        return False
    has_rival = any(file.has_size(x) or (x.is_balanced and not file.spares_size(x)) for x in found)
    if file.size == (rows,) == (columns,) or (file.size == block.shape and not has_rival):
        return True
    if found or min(rows, columns) < 2:
        return False
    last_row, last_column = block.row(-1), block.column(block.columns[-1])
    is_tableau = same_total(last_row.entries[:-1], last_column.entries[:-1])
    is_announced = "assign" in " ".join(block.captions).lower()
    return is_announced or (rows == columns and not file.size and not is_tableau)


def _fit(file: Inventory, interpretation: Interpretation) -> tuple[int, ...]:
    """The firm evidence. Readings that are level in this leave a doubt."""
    end = interpretation.matrix.columns[-1]
    return (
        all(line.span.stop > end for line in interpretation.matrix.lines),
        file.has_size(interpretation),
        -len(rivals(file, interpretation, [interpretation])),
    )


def _likelihood(file: Inventory, interpretation: Interpretation) -> tuple[int, ...]:
    has_no_blank_line = all(b.touches(a) for a, b in pairwise(interpretation.matrix.lines))
    return (
        *_fit(file, interpretation),
        has_no_blank_line,
        interpretation.is_balanced,
        -list(LAYOUTS).index(interpretation.layout),
        file.size == interpretation.matrix.shape,
        interpretation.first == "supply",
    )


def note_doubts(file: Inventory, found: list[Interpretation]) -> None:
    best, *rest = found
    best_fit = _fit(file, best) if rest else None
    close = [best, *(x for x in rest if _fit(file, x) == best_fit)]
    layouts = {x.layout for x in close if x.is_unlabelled} - {best.layout}
    if best.layout == "tableau" and not file.layout and not file.size and _ends_in_zero(best):
        layouts.add("assignment")
    if layouts or (best.layout == "assignment" and not file.layout):
        others = " or ".join(f'layout="{layout}"' for layout in sorted(layouts))
        file.notes.append(
            f"The numbers were assumed to be {LAYOUTS[best.layout]}. "
            f"If not, {f'give {others}' if others else 'add the amounts'}."
        )
    if len({x.first for x in close if x.layout == best.layout and x.is_unlabelled}) > 1:
        file.notes.append(
            "Nothing says which vector is the supply, so it was assumed to be the first. "
            'If not, give first="demand".'
        )


def _ends_in_zero(interpretation: Interpretation) -> bool:
    """Whether a square block that was read as a tableau could well be a matrix alone."""
    lines, columns = interpretation.block.lines, interpretation.block.columns
    if (
        len(lines) != len(columns)
        or not interpretation.is_unlabelled
        or lines[-1][columns[-1]].text != "0"
    ):
        return False
    return (
        not interpretation.is_balanced
        or interpretation.block.first.text == "0" == lines[1][columns[1]].text
    )


def explain(file: Inventory, block: NumberBlock) -> NoReturn:
    """Why no interpretation fits."""
    guess = {"actual": block}
    lists = _outside(block, file.lists)
    why = f"{block} seems to lack a column of supplies or a row of demands."
    for role, count, line in zip(AMOUNTS, block.shape, ("row", "column"), strict=True):
        sides = candidates(block, lists, role, is_down=line == "row")
        if fitting := [x for x in sides if x.size == count and x not in guess.values()]:
            guess[role] = fitting[0]
        for side in filter(is_labelled, sides):
            gaps = [k for k in block.columns if not side.lines[0][k].text]
            if side.parent is block and not side.is_down and gaps and len(guess) > 1:
                column = (line[gaps[0]] for line in block.lines + side.lines)
                raise next(x for x in column if not x.text).refuse("the cell is empty.")
            if side.size != count and side.parent is not block:
                amounts, places = counted(side.size, "amount"), counted(count, line)
                why = f"{side.first.place}: the {role} has {amounts}, but {block} has {places}."
    odd = [x for x in block.lines if x.span.stop != block.lines[0].span.stop]
    if odd:
        why += f" Line {odd[0].number} is not as long as line {block.lines[0].number}."
    if len(file.size) == 2 and len(file.sizes) == 1:
        why += " Its size is given as {}×{}.".format(*file.size)
    if len(guess) == 1 and not any(map(is_labelled, lists)):
        why += ' If every amount is 1, give layout="assignment".'
    file.refuse(why, guess if len(guess) == 3 else {})
