"""The ways to read one block as a matrix with two lists of amounts."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import product

from ..stage1_grid.cells import Cells, GridLine, counts_up, entry, keys
from ..stage1_grid.numbers import is_total, same_total
from ..stage2_blocks.blocks import NumberBlock
from ..words import AMOUNTS

LAYOUTS = {
    "tableau": "a tableau, with the supply on the right and the demand below",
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
    block: NumberBlock, lists: list[NumberBlock], sizes: list[GridLine]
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
                if fitted and _is_customary(fitted):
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
        if (down.hint or down.is_down or len(amounts) > 1) and is_total(
            last, amounts, across.entries
        ):
            down = down.without_last()
    if down and down.size != len(matrix.lines):
        return None
    lengths = [across, across.without_last()][: min(2, across.size)]
    for needs in reversed(lengths) if matrix.header else lengths:
        if found := _under(interpretation, needs, down):
            rest, supply = found
            # A 0 is a corner only where a column of supplies ends.
            zero: list[Cells] = [[]] if supply.is_down and supply.parent else []
            corner = across.entries[-1]
            if needs is across or is_total(corner, needs.entries, supply.entries, *zero):
                return replace(interpretation, matrix=rest, down=supply, across=needs)
    return None


def _under(
    interpretation: Interpretation, needs: NumberBlock, down: NumberBlock | None
) -> tuple[NumberBlock, NumberBlock] | None:
    """The columns that have no demand must be names, or a supply if one is still wanted."""
    matrix = interpretation.matrix
    columns, spare = matrix.columns, len(matrix.columns) - needs.size
    if not 0 <= spare <= 3:
        return None
    line = needs.lines[0]
    is_aligned = not (needs.is_down or line.is_spaced or line.sheet != matrix.first.sheet)
    if is_aligned := is_aligned and set(needs.columns) <= set(columns):
        left = [k for k in columns if k < needs.columns[0]]
    else:
        left = columns[: spare if down else max(0, spare - 1)]
    right = columns[len(left) + needs.size :]
    rest = replace(matrix, columns=columns[len(left) : len(left) + needs.size])
    if matrix.row_names and is_aligned and any(line[k].text for k in left):
        return None
    if down is None and (right or left):
        is_numbered = bool(left) and counts_up(matrix.column(left[0]).entries)
        k = right.pop(0) if right else left.pop(-1 if is_numbered else 0)
        down = replace(matrix.column(k), parent=interpretation.block, row_names=None)
    if len(right) == 1 and not left and line[right[0]].hint:
        left, right = right, []  # The names are on the right, over the demand's label.
    if down is None or right or len(left) > 1:
        return None
    if left:
        labels = matrix.column(left[0]).entries
        if matrix.row_names:
            return None
        is_own = needs.parent is interpretation.block
        headings = [x for x in matrix.header.filled if not x.hint] if matrix.header else []
        is_under_label = line[left[0]].hint or (left[0] == line.start and line[left[0]].is_text)
        is_headed = is_own and (is_under_label or (line.is_spaced and len(headings) == needs.size))
        if not (counts_up(labels) or keys(labels) == keys(down.names) or is_headed):
            if not (is_own and is_aligned):
                return None
            note = f"Column {labels[0].column} has no demand, so its numbers were taken as names."
            rest.notes = [*rest.notes, note]
        rest.row_names = labels
    return rest, down


def _is_customary(interpretation: Interpretation) -> bool:
    """With no label to go by, only the usual layouts are believed."""
    down, across, matrix = interpretation.down, interpretation.across, interpretation.matrix
    if any(is_labelled(side) or side.names for side in (down, across)):
        return True
    is_above = across.first.line < matrix.first.line
    if not down.is_down:
        return bool(down.label) or is_above == (down.first.line < matrix.first.line)
    is_on_the_right = down.lines is matrix.lines and down.columns[0] > matrix.columns[0]
    return not (is_above and is_on_the_right)
