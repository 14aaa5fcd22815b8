"""Stage 3: which reading of a block is the likeliest, what doubt remains, or why none fits."""

from dataclasses import replace
from functools import partial
from itertools import pairwise
from typing import NoReturn

from ..model.phrases import counted
from .blocks import Block
from .inventory import Inventory
from .leftovers import rivals
from .numbers import same_total
from .roles import LAYOUTS, Reading, as_assignment, candidates, is_labelled, readings
from .words import AMOUNTS


def ranked(file: Inventory, block: Block, lists: list[Block] | None = None) -> list[Reading]:
    """The readings that the arguments allow, the likeliest first."""
    if file.layout == "assignment":
        matrix = block.rows(block.lines[0] in file.sizes and len(block.lines) > 1, len(block.lines))
        return [replace(as_assignment(matrix), block=block)]
    others = _outside(block, lists or file.lists)
    found = [
        reading
        for reading in readings(block, others, file.sizes)
        if file.layout in (None, reading.layout)
        if not (file.first and reading.is_unlabelled and reading.first != file.first)
    ]
    if _may_be_assignment(file, block, found):
        return [as_assignment(block)]
    return sorted(found, key=partial(_likelihood, file), reverse=True) if found[1:] else found


def _outside(block: Block, lists: list[Block]) -> list[Block]:
    return [side for side in lists if not block.holds(side.first)]


def _may_be_assignment(file: Inventory, block: Block, found: list[Reading]) -> bool:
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


def _fit(file: Inventory, reading: Reading) -> tuple[int, ...]:
    """The firm evidence. Readings that are level in this leave a doubt."""
    end = reading.matrix.columns[-1]
    return (
        all(line.span.stop > end for line in reading.matrix.lines),
        file.has_size(reading),
        -len(rivals(file, reading, [reading])),
    )


def _likelihood(file: Inventory, reading: Reading) -> tuple[int, ...]:
    has_no_blank_line = all(b.touches(a) for a, b in pairwise(reading.matrix.lines))
    return (
        *_fit(file, reading),
        has_no_blank_line,
        reading.is_balanced,
        -list(LAYOUTS).index(reading.layout),
        file.size == reading.matrix.shape,
        reading.first == "supply",
    )


def note_doubts(file: Inventory, found: list[Reading]) -> None:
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


def _ends_in_zero(reading: Reading) -> bool:
    """Whether a square block that was read as a tableau could well be a matrix alone."""
    lines, columns = reading.block.lines, reading.block.columns
    if (
        len(lines) != len(columns)
        or not reading.is_unlabelled
        or lines[-1][columns[-1]].text != "0"
    ):
        return False
    return not reading.is_balanced or reading.block.first.text == "0" == lines[1][columns[1]].text


def explain(file: Inventory, block: Block) -> NoReturn:
    """Why no reading fits."""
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
