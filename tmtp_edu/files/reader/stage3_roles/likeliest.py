"""Which interpretation of a block is the likeliest, what doubt remains, or why none fits."""

from dataclasses import replace
from functools import partial
from itertools import groupby, pairwise

from ....model.errors import ProblemError
from ....model.phrases import counted, listing
from ..doubts import NO_LAYOUT, choice, doubt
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
from .margins import other_margins

# Trying each other reading of a larger table would take long.
MOST_OFFERED = 10_000


def ranked(
    file: Inventory, block: NumberBlock, lists: list[NumberBlock] | None = None
) -> list[Interpretation]:
    """The interpretations that the arguments allow, the likeliest first."""
    if file.layout == "assignment":
        rows, columns = block.shape
        has_size_line = block.lines[0] in file.sizes and rows > columns
        has_size_line &= file.size in ((rows - 1, columns), (columns,))
        matrix = block.rows(1 if has_size_line else 0, len(block.lines))
        return [replace(as_assignment(matrix), block=block)]
    others = _outside(block, lists or file.lists)
    found = [
        interpretation
        for interpretation in interpretations(block, others, file.sizes, file.layout == "tableau")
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
    """The firm evidence. Interpretations that are level in this leave a doubt."""
    end = interpretation.matrix.columns[-1]
    supply = interpretation.down.entries
    return (
        2 * sum(not cell.text for cell in supply) <= len(supply),
        all(line.span.stop > end for line in interpretation.matrix.lines),
        file.has_size(interpretation),
        -len(rivals(file, interpretation, [interpretation])),
    )


def _takes_every_number(file: Inventory, interpretation: Interpretation) -> bool:
    """Whether no unlabelled line at its edge would be left over."""
    edges = [x for x in file.lists if x.parent is interpretation.block and not x.hint]
    return all(file.is_size(x) or interpretation.uses(x) for x in edges)


def _likelihood(file: Inventory, interpretation: Interpretation) -> tuple[int, ...]:
    has_no_blank_line = all(b.touches(a) for a, b in pairwise(interpretation.matrix.lines))
    return (
        *_fit(file, interpretation),
        _takes_every_number(file, interpretation),
        has_no_blank_line,
        interpretation.is_balanced,
        interpretation.down.first.text != "0",  # which is more likely a corner
        not interpretation.has_left_corner,
        -list(LAYOUTS).index(interpretation.layout),
        file.size == interpretation.matrix.shape,
        interpretation.first == "supply",
        interpretation.across.parent is interpretation.block,  # and not a copy under a plan
    )


def note_doubts(file: Inventory, found: list[Interpretation]) -> None:
    best, *rest = found
    best_fit = _fit(file, best) if rest else None
    close = [best, *(x for x in rest if _fit(file, x) == best_fit)]
    layouts = {x.layout for x in close if x.is_unlabelled} - {best.layout}
    if not (file.layout or file.size) and _could_be_either(best):
        layouts |= {"assignment", "tableau"} - {best.layout}
    is_bare = best.is_unlabelled and not (best.matrix.row_names or best.matrix.column_names)
    is_open = is_bare and not (file.layout or file.given or best.matrix.gathered_from)
    others = list(other_margins(best)) if is_open and best.matrix.size < MOST_OFFERED else []
    if is_open and not _is_settled(file, best, [is_balanced for _, is_balanced in others]):
        layouts |= set(LAYOUTS) - {"tableau"}
    if layouts or (best.layout == "assignment" and not file.layout):
        sides = {role: best.side_of(best.parts[role]) for role in AMOUNTS}
        assumed = f"The numbers were assumed to be {LAYOUTS[best.layout].format(**sides)}."
        named = layouts - {best.layout, "tableau" if others else ""}
        by_name = [choice("layout", x) for x in sorted(named)]
        file.notes.append(doubt(assumed, *by_name, *(ranges for ranges, _ in others)))
    firsts = {x.first for x in close if x.layout == best.layout and x.is_unlabelled}
    if len(firsts) > 1 and not (others and best.layout == "tableau"):
        assumed = "Nothing says which vector is the supply, so it was assumed to be the first."
        file.notes.append(doubt(assumed, choice("first", "demand")))


def _is_settled(file: Inventory, best: Interpretation, others_balance: list[bool]) -> bool:
    """Whether numbers alone show their layout: by a line of sizes, or by totals that are equal."""
    if best.layout == "assignment":
        return file.has_size(best)
    if best.layout != "tableau":
        return file.has_size(best) or best.is_balanced or not others_balance
    has_place = best.has_left_corner or best.across.first.column == best.matrix.first.column
    is_alone = file.has_size(best) and has_place and not others_balance
    return is_alone or (best.is_balanced and best.matrix.size > 1 and not any(others_balance))


def _could_be_either(best: Interpretation) -> bool:
    """Whether a full block could be a tableau with its corner, and also a matrix alone."""
    block, sides = best.block, (best.down, best.across)
    if best.layout != "tableau" or any(map(is_labelled, sides)):
        return best.layout == "assignment"
    corner = best.across.lines[0][best.down.columns[0]]
    is_usual = (
        corner == block.lines[-1][block.columns[-1]]
        and best.is_balanced
        and block.first.text != "0"
    )
    return len(set(block.shape)) == 1 and corner.is_value and block.holds(corner) and not is_usual


def why_none_fits(file: Inventory, block: NumberBlock) -> ProblemError:
    lists = _outside(block, file.lists)
    whole = [block, *(x for x in lists if x.parent is block)]
    lines = sorted({line for x in whole for line in x.lines}, key=lambda line: line.number)
    for role, count, line in zip(AMOUNTS, block.shape, ("row", "column"), strict=True):
        for side in filter(is_labelled, candidates(block, lists, role, is_down=line == "row")):
            gaps = [k for k in block.columns if not side.lines[0][k].text]
            if side.parent is block and not side.is_down and gaps and not side.lines[0].is_spaced:
                cell = next(x[gaps[0]] for x in block.lines + side.lines if not x[gaps[0]].text)
                name = block.column(gaps[0]).label
                return cell.refuse(f"the cell is empty{f', under {name!r}' if name else ''}.")
            if side.size != count and side.parent is not block:
                amounts, places = counted(side.size, "amount"), counted(count, line)
                return side.first.refuse(f"the {role} has {amounts}, but {block} has {places}.")
    why = f"{NO_LAYOUT} Nothing gives {block} a supply for each row and a demand for each column"
    if len({len(line.span) for line in lines}) > 1:
        counts = (
            f"line {x.number} has {len(x.span)}"
            for _, (x, *_) in groupby(lines, lambda x: len(x.span))
        )
        why += f" (of its numbers, {listing(counts)})"
    if len(file.size) == 2 and len(file.sizes) == 1:
        why += ", at the given size of {}×{}".format(*file.size)
    return ProblemError(f"{why}.")
