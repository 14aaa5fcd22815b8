"""Stage 5, before the problem is built: no number in or beside the table may be passed over."""

import re
from collections.abc import Iterator, Sequence
from itertools import product

from ...model.phrases import listing
from .stage1_grid.cells import NUMBER, WORD, Cells, Entry, GridLine, counts_up, entry, is_quantity
from .stage1_grid.numbers import is_total
from .stage1_grid.sheets import Area, Sheet
from .stage2_blocks.blocks import NumberBlock
from .stage3_roles.interpretations import Interpretation, is_labelled
from .stage3_roles.inventory import Inventory
from .stage3_roles.leftovers import agree
from .words import AMOUNTS, hint_of, is_sum_word, mentions

_SEVERAL = re.compile(
    r"(?<![^\W_])\d[\d.]*[^\W\d]{0,9}[\s,;|/]+(and )?\d|[=:\[(`] *\d+ *([\])`]|$)"
)


def check_roles(chosen: Interpretation, sheets: list[Sheet], file: Inventory) -> None:
    """Each cell with a digit, in or next to the table, must have a role. This 1O has none.

    1O   6  35
     9  12  50
    45  40
    """
    sides = chosen.down, chosen.across
    parts = [x for x in (chosen.matrix, *sides) if x.hint != "ones"]
    others = [x for x in file.blocks if x is not chosen.block and not chosen.uses(x)]
    _check_other_amounts(chosen, others)
    known = parts + [x for x in others if x.hint or _has_heading(x) or _is_numbering(x)]
    places = {cell.place for cell in _labels(chosen, parts, others, file)}
    is_named = _is_named(chosen.matrix)

    def has_role(cell: Entry) -> bool:
        if cell.place in places or (cell.kind != WORD and any(x.holds(cell) for x in known)):
            return True
        is_label = is_named and _is_in_a_margin(cell, chosen)
        return is_label or is_total(cell, [], *(x.entries for x in sides))

    touching = [cell for part in parts for cell in _around(part, sheets)]
    if strays := [cell for cell in touching if not has_role(cell)]:
        cell = next(filter(is_quantity, strays + touching), strays[0])
        why = "is not a number" if cell.kind == WORD else "is no price, amount, name or sum"
        raise cell.refuse(f"{cell.text!r} stands in or beside the table, but {why}.")


def unused_digits(chosen: Interpretation, sheets: list[Sheet]) -> list[str]:
    """The last net, for digits within text: in or beside the table, or after a word for amounts.

    If the amounts that were read have no label, such text may hold the real ones, and is refused.
    """
    parts = [x for x in chosen.parts.values() if x.hint != "ones"]
    names = {x.place for part in parts for x in (part.row_names or []) + (part.column_names or [])}
    has_labels = is_labelled(chosen.down) and is_labelled(chosen.across)
    unused = []
    for sheet in sheets:
        for above, line in zip([None, *sheet.lines], sheet.lines, strict=False):
            headings = [*line.words, *(above.words if above and not above.span else [])]
            is_of_amounts = any(_begins_with_amounts(word.text) for word in headings)
            for cell in line.words:
                # Where nothing has a name, no word with a digit in it is one.
                is_odd = not names and not _is_caption(line, chosen.matrix.first.line)
                if cell.place in names or not _hides_numbers(cell, chosen, is_odd):
                    continue
                if is_of_amounts and not has_labels and cell.text not in chosen.down.captions:
                    raise cell.refuse(f"{cell.text!r} may hold amounts, but cannot be read.")
                if is_of_amounts or any(_touches(cell, part) for part in parts):
                    unused.append(cell)
    said = listing((f"{x.text!r} ({x.place.lower()})" for x in unused), 3)
    return [f"These digits were not used: {said}."] if unused else []


def _begins_with_amounts(text: str) -> bool:
    return hint_of(re.split(r"[\d=:\[]", text)[0]) in AMOUNTS


def _hides_numbers(cell: Entry, chosen: Interpretation, is_any_digit_odd: bool) -> bool:
    """A number in markup, such as 3]; or a list. A word with a year in it may be only a label."""
    is_marked_up = re.fullmatch(r"[\W_]*\d[\W\d_]*", cell.text) or _SEVERAL.search(cell.text)
    if is_any_digit_odd and not _begins_with_amounts(cell.text):
        is_marked_up = re.search(r"\d", cell.text)
    if cell.kind != WORD or not is_marked_up:
        return False
    return not is_total(cell, [], chosen.down.entries, chosen.across.entries)


def _touches(cell: Entry, part: NumberBlock) -> bool:
    sheet, lines, columns = part.area
    around = range(lines.start - 1, lines.stop + 1), range(columns.start - 1, columns.stop + 1)
    return Area(sheet, *around).holds(cell) and not part.gathered_from


def check_margins(sheets: list[Sheet], file: Inventory) -> None:
    """Where a margin is headed and empty, the names or the prices must not take its place."""
    lacking = set(AMOUNTS) - {x.hint for x in file.lists}
    if not lacking or any(x.is_limit for x in file.lists):
        return
    lines = [line for sheet in sheets for line in sheet.lines if not line.is_spaced]
    headings = [(x, word) for x in lines for word in x.words if word.hint in lacking]
    for (line, word), block in product(headings, file.matrices):
        is_over_nothing = line is block.header and word.column > block.area.columns[-1]
        is_over_nothing &= not any(x[word.column - 1].text for x in block.lines)
        is_last = (
            line.filled == [word] and line.number == block.area.lines.stop and line is lines[-1]
        )
        if is_over_nothing or is_last:
            raise word.refuse(f"{word.text!r} heads the {word.hint}, but its cells are empty.")


def _check_other_amounts(chosen: Interpretation, others: list[NumberBlock]) -> None:
    """A labelled list counts against an unlabelled one that differs. A plan's copy, which may end
    in the corner, does not.
    """
    sides = chosen.down, chosen.across
    if all(map(is_labelled, sides)) or chosen.layout == "assignment":
        return
    for other in filter(is_labelled, others):
        copies = [other, other.without_last()] if other.size > 2 else [other]
        if not any(agree(copy, side) for copy in copies for side in sides):
            raise other.first.refuse(f"{other} is marked as amounts, but fits no table of prices.")


def _labels(
    chosen: Interpretation, parts: list[NumberBlock], others: list[NumberBlock], file: Inventory
) -> Cells:
    """The cells that may hold digits without being data: names, lines of sums, and the size."""
    lists = [names for x in parts for names in (x.row_names, x.column_names) if names]
    is_sure = is_labelled(chosen.down) or is_labelled(chosen.across)
    names = [name for each in lists if is_sure or not _could_be_amounts(each) for name in each]
    lines = [x.lines[0] for x in others if x.hint == "summary" and not x.is_down]
    lines += file.sizes if file.has_size(chosen) else []
    return names + [cell for line in lines for cell in line.filled]


def _could_be_amounts(names: Cells) -> bool:
    """As 30 tons, 25 tons could, or 1O, 9, 14. But 1st, 2nd are names, and so are 3M, Mill."""
    leading = [entry(re.sub(r"\D.*", "", name.text)) for name in names]
    is_numeric = all(name.kind == NUMBER or is_quantity(name) for name in names)
    return is_numeric and any(map(is_quantity, names)) and not counts_up(leading)


def _is_named(matrix: NumberBlock) -> bool:
    names = matrix.row_names or []
    return bool(matrix.header or any(x.is_text for x in names)) and not _could_be_amounts(names)


def _is_in_a_margin(cell: Entry, chosen: Interpretation) -> bool:
    """Names fix a table's size, so text outside its grid hides no number. Nor does the top left.

    2025          D1  D2  1000 t
    S1             4   6      30
    2025 demand   10  20   30=30
    """
    names, area = chosen.matrix.row_names or [], chosen.matrix.area
    if cell.kind != WORD:
        return cell.line < area.lines[0] and any(cell.column == x.column for x in names)
    if chosen.layout == "assignment":  # Then "30 tons" on its right may be the amount it lacks.
        return cell.column < area.columns[0]
    of_amounts = (area.lines.stop, chosen.across.first.line)
    has_numbers = cell.line in area.lines or cell.line in of_amounts
    return not (has_numbers and cell.column in area.columns)


def _has_heading(block: NumberBlock) -> bool:
    return bool(block.label) and not any(is_quantity(x) for x in block.lines[0].words)


def _is_numbering(block: NumberBlock) -> bool:
    return block.size > 1 and counts_up(block.entries)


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
    """A title above, which spaces may have cut into words; or a line such as "Total cost, 540"."""
    words = [word for word in line.words if not is_quantity(word)]
    is_prose = line.is_spaced and 2 * len(words) >= len(line.filled)
    is_title = line.number < top and (len(line.filled) == 1 or is_prose)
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
