"""Stage 5, before the problem is built: no number in or beside the table may be passed over."""

import re
from collections.abc import Iterator, Sequence

from .stage1_grid.cells import NUMBER, WORD, Cells, Entry, GridLine, is_quantity
from .stage1_grid.numbers import is_total
from .stage1_grid.sheets import Sheet
from .stage2_blocks.blocks import NumberBlock
from .stage3_roles.interpretations import Interpretation, is_labelled
from .stage3_roles.inventory import Inventory
from .stage3_roles.leftovers import agree
from .words import is_sum_word, mentions


def check_roles(reading: Interpretation, sheets: list[Sheet], file: Inventory) -> None:
    """Each cell with a digit, in or next to the table, must have a role. This 1O has none.

    1O   6  35
     9  12  50
    45  40
    """
    sides = reading.down, reading.across
    parts = [x for x in (reading.matrix, *sides) if x.hint != "ones"]
    others = [x for x in file.blocks if x is not reading.block and not reading.uses(x)]
    _check_other_amounts(reading, others)
    known = parts + [x for x in others if x.hint or _has_heading(x)]
    places = {cell.place for cell in _labels(reading, parts, others, file)}

    def has_role(cell: Entry) -> bool:
        is_held = cell.kind != WORD and any(block.holds(cell) for block in known)
        is_label = cell.place in places or (cell.kind == WORD and _is_margin(cell, sides))
        return is_held or is_label or is_total(cell, [], *(x.entries for x in sides))

    touching = [cell for part in parts for cell in _around(part, sheets)]
    if strays := [cell for cell in touching if not has_role(cell)]:
        cell = next(filter(is_quantity, strays + touching), strays[0])
        why = "is not a number" if cell.kind == WORD else "is no price, amount, name or sum"
        raise cell.refuse(f"{cell.text!r} stands in or beside the table, but {why}.")


def _check_other_amounts(reading: Interpretation, others: list[NumberBlock]) -> None:
    """A labelled list counts against an unlabelled one that differs. A plan's copy, which may end
    in the corner, does not.
    """
    sides = reading.down, reading.across
    if all(map(is_labelled, sides)) or reading.layout == "assignment":
        return
    for other in filter(is_labelled, others):
        copies = [other, other.without_last()] if other.size > 2 else [other]
        if not any(agree(copy, side) for copy in copies for side in sides):
            raise other.first.refuse(f"{other} is marked as amounts, but fits no table of prices.")


def _labels(
    reading: Interpretation, parts: list[NumberBlock], others: list[NumberBlock], file: Inventory
) -> Cells:
    """The cells that may hold digits without being data: names, lines of sums, and the size."""
    names = [name for x in parts for name in [*(x.row_names or []), *(x.column_names or [])]]
    if not (is_labelled(reading.down) or is_labelled(reading.across)):
        # With no label to show which numbers are the amounts, "30 tons" may be one.
        names = [name for name in names if not is_quantity(name)]
    lines = [x.lines[0] for x in others if x.hint == "summary" and not x.is_down]
    lines += file.sizes if file.has_size(reading) else []
    return names + [cell for line in lines for cell in line.filled]


def _is_margin(cell: Entry, sides: tuple[NumberBlock, ...]) -> bool:
    """A label of the amounts may begin with a year, as "2024 supply" does."""
    is_first = any(cell.text == x.label or [cell] == x.lines[0].filled[:1] for x in sides)
    return is_first and bool(re.match(r"(19|20)\d\d \w", cell.text))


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
        elif line.number in (lines[0] - 1, lines[-1] + 1) and not _is_caption(line, lines[0]):
            touching = range(left, right + 1)
        cells = line.cells(k - 1 + line.shift for k in touching)
        yield from (cell for cell in cells if cell.kind == NUMBER or is_quantity(cell))


def _is_caption(line: GridLine, top: int) -> bool:
    """A title above, or a line such as "Total cost, 540"."""
    is_title = line.number < top and len(line.filled) == 1
    return is_title or any(is_sum_word(word.text) for word in line.words)


def lone_word(sheets: list[Sheet]) -> list[str]:
    """One word among nothing but numbers passes for a label, but may stand for a number."""
    words = [(line, word) for sheet in sheets for line in sheet.lines for word in line.words]
    return [
        f"{word.place}: {word.text!r} was taken for a label. If it is a number, correct it."
        for line, word in (words if len(words) == 1 else [])
        if not word.hint and (line.span or line is not sheets[0].lines[0])
        if not any(mentions(word.text, role) for role in ("actual", "standard", "summary"))
    ]
