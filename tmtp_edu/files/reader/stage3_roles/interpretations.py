"""The ways to read one block as a matrix with two lists of amounts."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import product

from ..stage1_grid.cells import Cells, GridLine, counts_up, entry, keys
from ..stage1_grid.numbers import is_total, same_total
from ..stage2_blocks.blocks import NumberBlock
from ..words import AMOUNTS

LAYOUTS = {
    "tableau": "a tableau, with the supply {supply} and the demand {demand}",
    "vectors-first": "two vectors and then the matrix",
    "matrix-first": "the matrix and then two vectors",
    "assignment": "a matrix alone, in which every supply and demand is 1",
}
# How many of a block's own first and last rows may be lists, or a line of sizes.
_CUTS = [(0, 0), (0, 1), (1, 0), (1, 1), (2, 0), (3, 0), (0, 2), (1, 2)]
_MOST_CANDIDATES = 8


@dataclass(eq=False)
class Interpretation:
    """`down` has the rows' amounts and `across` the columns'. Sideways, rows are destinations."""

    block: NumberBlock
    matrix: NumberBlock
    down: NumberBlock
    across: NumberBlock
    is_sideways: bool = False

    @property
    def parts(self) -> dict[str, NumberBlock]:
        amounts = (self.across, self.down) if self.is_sideways else (self.down, self.across)
        return {"actual": self.matrix, **dict(zip(AMOUNTS, amounts, strict=True))}

    @property
    def layout(self) -> str:
        if self.down.hint == "ones":
            return "assignment"
        if self.down.is_down:
            return "tableau"
        return "vectors-first" if self.down.first.line < self.matrix.first.line else "matrix-first"

    def side_of(self, amounts: NumberBlock) -> str:
        """Where a tableau's list stands."""
        ours, theirs = amounts.first, self.matrix.first
        if amounts is self.down:
            return "on the left" if ours.column < theirs.column else "on the right"
        return "on top" if ours.line < theirs.line else "below"

    @property
    def first(self) -> str:
        return "supply" if self.down.first.line <= self.across.first.line else "demand"

    @property
    def is_unlabelled(self) -> bool:
        return not any(is_labelled(side) or side.names for side in (self.down, self.across))

    @property
    def is_balanced(self) -> bool:
        return same_total(self.down.entries, self.across.entries)

    @property
    def has_left_corner(self) -> bool:
        return self.across.columns[0] > self.across.lines[0].span.start

    @property
    def has_own_amounts(self) -> bool:
        return self.block in (self.down.parent, self.across.parent)

    def uses(self, block: NumberBlock) -> bool:
        return any(part.area.overlaps(block.area) for part in self.parts.values())


def is_labelled(side: NumberBlock) -> bool:
    return side.hint in AMOUNTS or side.is_limit


def as_assignment(block: NumberBlock) -> Interpretation:
    def ones(count: int) -> NumberBlock:
        return NumberBlock(
            [GridLine.of_entries([entry("1")] * count)], list(range(count)), hint="ones"
        )

    return Interpretation(block, block, ones(len(block.lines)), ones(len(block.columns)))


def interpretations(
    block: NumberBlock, lists: list[NumberBlock], sizes: list[GridLine], is_asked_for: bool
) -> Iterator[Interpretation]:
    is_sideways = _is_sideways(block, lists)
    of_rows, of_columns = reversed(AMOUNTS) if is_sideways else AMOUNTS
    for top, bottom in _CUTS[:2] if block.row_names else _CUTS:
        count = len(block.lines)
        if top + bottom >= count:
            continue
        cut = [block.row(i) for i in [*range(top), *range(count - bottom, count)]]
        needed = [row for row in cut if row.lines[0] not in sizes]
        matrix = block.rows(top, count - bottom)
        if top or bottom:
            end = max(line.span.stop for line in matrix.lines)
            matrix.columns = [k for k in matrix.columns if k < end]
        downs = candidates(block, lists + ([] if block.row_names else cut), of_rows, is_down=True)
        acrosses = candidates(block, lists + cut, of_columns, is_down=False)
        is_headed = any(is_labelled(x) or (x.hint and x.parent is block) for x in downs)
        own_column = [] if is_headed else [None]
        for down, across in product([*own_column, *downs], acrosses):
            if down is not across and all(row in (down, across) for row in needed):
                fitted = _fitted(
                    Interpretation(block, matrix, down or across, across, is_sideways), down
                )
                if fitted and (is_asked_for or _is_customary(fitted)):
                    yield fitted


def _is_sideways(block: NumberBlock, lists: list[NumberBlock]) -> bool:
    """Whether the labels or the names show that the rows are destinations."""
    own = [side for side in lists if side.parent is block and side.hint in AMOUNTS]
    for side in own or [side for side in lists if side.hint in AMOUNTS]:
        is_supply = side.hint == "supply"
        rows, columns = (_has_names(side, names) for names in (block.row_names, block.column_names))
        if side.parent and side.is_down:
            return not is_supply
        if rows != columns and not side.parent:
            return columns == is_supply
    return bool(own) and all(side.hint != "demand" for side in lists)


def _has_names(side: NumberBlock, names: Cells | None) -> bool:
    return bool(names) and set(keys(side.names)) >= set(keys(names))


def candidates(
    block: NumberBlock, lists: list[NumberBlock], role: str, is_down: bool
) -> list[NumberBlock]:
    """Of the lists that could play this role, those with the strongest claim."""
    ours, theirs = block.row_names, block.column_names
    if not is_down:
        ours, theirs = theirs, ours
    other = "demand" if role == "supply" else "supply"

    def could_be(side: NumberBlock) -> bool:
        if side.hint not in ("", "summary"):
            return side.hint == role
        is_beside = side.parent and (side.is_down or side.is_limit or side.hint or side.header)
        return not (
            (is_beside and side.is_down != is_down)
            or (side.is_about(other) and not side.is_about(role))
            or (not is_beside and _has_names(side, theirs) and not _has_names(side, ours))
        )

    def claim(side: NumberBlock) -> tuple[bool, ...]:
        is_own = side.parent is block
        labelled = is_labelled(side)
        return labelled, labelled and is_own, side.is_limit, side.hint != "summary" or is_own

    possible = list(filter(could_be, lists))
    best = max(map(claim, possible), default=None)
    strongest = [side for side in possible if claim(side) == best]
    length = len(block.lines if is_down else block.columns)
    return sorted(strongest, key=lambda side: abs(side.size - length) > 3)[:_MOST_CANDIDATES]


def _fitted(interpretation: Interpretation, down: NumberBlock | None) -> Interpretation | None:
    """Trim the parts until they fit. With no `down`, it is one of the matrix's own columns."""
    matrix, across = interpretation.matrix, interpretation.across
    if down and down.size == len(matrix.lines) + 1:
        *amounts, last = down.entries
        # Where the supplies run into an end of the row of demands, a 0 is the corner too.
        is_inside = across.columns[0] < down.columns[0] < across.columns[-1]
        meets = down.lines[-1] is across.lines[0] and not is_inside
        totals = [amounts, across.entries, *([[]] if meets else [])]
        if (down.hint or down.is_down or len(amounts) > 1) and is_total(last, *totals):
            down = down.without_last()
    if down and down.size != len(matrix.lines):
        return None
    # The row may have a corner, at either end.
    lengths = [across, across.without_last()][: min(2, across.size)]
    if matrix.header:
        lengths.reverse()
    if down is None and across.parent is interpretation.block and across.size > 2:
        is_likelier = across.first.text == "0" != across.entries[-1].text
        lengths.insert(1 if is_likelier else 2, replace(across, columns=across.columns[1:]))
    for needs in lengths:
        if found := _under(interpretation, needs, down):
            rest, supply = found
            # A 0 is a corner only where a column of supplies ends.
            zero: list[Cells] = [[]] if supply.is_down and supply.parent else []
            corner = across.entries[-1 if needs.first == across.first else 0]
            if needs is across or is_total(corner, needs.entries, supply.entries, *zero):
                return replace(interpretation, matrix=rest, down=supply, across=needs)
    return None


def _under(
    interpretation: Interpretation, needs: NumberBlock, down: NumberBlock | None
) -> tuple[NumberBlock, NumberBlock] | None:
    """The prices that stand over these demands, and the supply.

    A column that has no demand must be names, or the supply if one is still wanted:

    1   4   6  30
    2   5   3  25
       20  35
    """
    matrix, line = interpretation.matrix, needs.lines[0]
    if not 0 <= len(matrix.columns) - needs.size <= 3:
        return None
    left, own, right = _parted(matrix, needs, wants_supply=down is None)
    if matrix.row_names and _is_aligned(matrix, needs) and any(line[k].text for k in left):
        return None
    if down is None and (right or left):
        down = replace(_supply_column(matrix, left, right), parent=interpretation.block)
    if len(right) == 1 and not left and line[right[0]].hint:
        left, right = right, []  # The names are on the right, over the demand's label.
    if down is None or right or len(left) > 1:
        return None
    rest = replace(matrix, columns=own)
    named = _with_names(rest, left[0], needs, down, interpretation) if left else rest
    return (named, down) if named else None


def _is_aligned(matrix: NumberBlock, needs: NumberBlock) -> bool:
    """Whether each demand stands in a column of the matrix."""
    line = needs.lines[0]
    is_loose = line.is_spaced and needs.columns[0] == line.span.start  # No corner holds its place.
    has_columns = not (needs.is_down or is_loose or line.sheet != matrix.first.sheet)
    return has_columns and set(needs.columns) <= set(matrix.columns)


def _parted(
    matrix: NumberBlock, needs: NumberBlock, wants_supply: bool
) -> tuple[list[int], list[int], list[int]]:
    """The matrix's columns on the left of the demands, over them, and on their right."""
    columns = matrix.columns
    start = max(0, len(columns) - needs.size - wants_supply)
    if _is_aligned(matrix, needs):
        start = columns.index(needs.columns[0])
    return columns[:start], columns[start : start + needs.size], columns[start + needs.size :]


def _supply_column(matrix: NumberBlock, left: list[int], right: list[int]) -> NumberBlock:
    """Take it out of `right`, or else out of `left`, where a numbering may stand before it."""
    is_numbered = bool(left) and counts_up(matrix.column(left[0]).entries)
    k = right.pop(0) if right else left.pop(-1 if is_numbered else 0)
    return replace(matrix.column(k), row_names=None)


def _with_names(
    prices: NumberBlock, k: int, needs: NumberBlock, down: NumberBlock, whole: Interpretation
) -> NumberBlock | None:
    """With the numbers of column `k` as the names of its rows, if they can be that."""
    if prices.row_names:
        return None
    labels, line, is_own = prices.column(k).entries, needs.lines[0], needs.parent is whole.block
    headings = [x for x in prices.header.filled if not x.hint] if prices.header else []
    is_under_label = line[k].hint or (k == line.start and line[k].is_text)
    is_headed = is_own and (is_under_label or (line.is_spaced and len(headings) == needs.size))
    if counts_up(labels) or keys(labels) == keys(down.names) or is_headed:
        return replace(prices, row_names=labels)
    if is_own and _is_aligned(whole.matrix, needs):
        note = f"Column {labels[0].column} has no demand, so its numbers were taken as names."
        return replace(prices, row_names=labels, notes=[*prices.notes, note])
    return None


def _is_customary(interpretation: Interpretation) -> bool:
    """With no label to go by, an unusual layout needs more evidence."""
    down, across, matrix = interpretation.down, interpretation.across, interpretation.matrix
    if any(is_labelled(side) or side.names for side in (down, across)):
        return True
    is_above = across.first.line < matrix.first.line
    if not down.is_down:
        return bool(down.label) or is_above == (down.first.line < matrix.first.line)
    is_on_the_right = down.lines is matrix.lines and down.columns[0] > matrix.columns[0]
    if interpretation.has_left_corner or (is_above and is_on_the_right):
        # A square of numbers may be an assignment, and a line on top may be names.
        is_oblong = len(set(interpretation.block.shape)) > 1 and not counts_up(down.entries)
        shortest = min(len(amount.text) for amount in down.entries + across.entries)
        stand_out = all(len(price.text) < shortest for price in matrix.entries)
        is_plain = interpretation.has_left_corner and (is_oblong or stand_out)
        # In a small square of single digits, equal totals are as likely to be chance.
        block = interpretation.block
        is_chance = (
            block.size <= 16
            and block.holds(across.first)
            and not is_oblong
            and all(len(cell.text) == 1 for cell in block.entries)
            and max(x.text for x in matrix.entries) >= max(x.text for x in block.entries)
        )
        return matrix.size > 1 and ((interpretation.is_balanced and not is_chance) or is_plain)
    return True
