"""Stage 3: which blocks are the times, the standard times, the supply and the demand?

interpretations.py lists the ways to read one block, and likeliest.py ranks them. leftovers.py
weighs what the best leaves out. This file does that for the whole inventory, unless the user has
named the blocks by their ranges (ranges.py).
"""

from dataclasses import replace

from ....model.advice import Advice, Option
from ....model.errors import ProblemError
from ....model.phrases import counted
from ..doubts import doubt
from ..stage1_grid.cells import keys
from ..stage2_blocks.blocks import NumberBlock
from ..words import AMOUNTS
from .interpretations import Interpretation
from .inventory import Inventory
from .leftovers import check_the_rest, difference, is_plan, without_plans
from .likeliest import note_doubts, ranked, why_none_fits


def choose(file: Inventory, table: int | None) -> tuple[Interpretation, NumberBlock | None]:
    """The problem, and its standard times if it has any."""
    main = _main(file)
    if "actual" in file.given:
        return main, file.given.get("standard")
    alike = _alike(file, main)
    numbered = [x for x in alike if x.has_own_amounts or not main.has_own_amounts]
    if table is not None:
        if table not in range(1, len(numbered) + 1):
            tables = counted(len(numbered), "table")
            raise ProblemError(f"There is no table {table}: the file has {tables}.")
        return numbered[table - 1], file.given.get("standard")
    alike = without_plans(alike)
    options = [
        Option({"table": k}, f"Read table {k}, at {x.matrix.area}", f" ({x.matrix})")
        for k, x in enumerate(numbered, 1)
        if x in alike
    ]

    def in_doubt(text: str) -> Advice:
        return doubt(text, *options, lead="To read one alone")

    for other in alike:
        if why := difference(alike[0], other):
            raise ProblemError(in_doubt(why))
    if len(alike) > 2:
        raise ProblemError(in_doubt(f"The file has {len(alike)} tables of one size."))
    actual, *second = sorted(alike, key=lambda x: x.block.is_called("standard"))
    if second and not _is_settled(actual.block, second[0].block, actual is alike[0]):
        if any(block.hint == "plan" or block.is_limit for block in file.blocks):
            raise ProblemError("The file has two tables that could be the costs.")
        assumed = f"{actual.matrix} was assumed to hold the actual times"
        file.notes.append(in_doubt(f"{assumed}, and {second[0].matrix} the standard times."))
    check_the_rest(file, actual, [main, *alike])
    return actual, file.given.get("standard") or next((x.matrix for x in second), None)


def _main(file: Inventory) -> Interpretation:
    """The interpretation of the largest block. A small one beside it is only a side note."""
    if named := file.given.get("actual"):
        hosts = [block for block in file.matrices if block.holds(named.first)]
        found = [x for block in hosts for x in ranked(file, block)]
        found = [x for x in found if x.matrix.area == named.area] or [
            x for x in ranked(file, named) if x.matrix.shape == named.shape
        ]
        if not found:
            raise why_none_fits(file, named)
        return found[0]
    if not file.matrices:
        raise ProblemError("No table of numbers was found in the file.")
    labelled = [x.parent for x in file.lists if x.hint in AMOUNTS]
    tableaux = [block for block in file.matrices if labelled.count(block) > 1]
    largest = max(sum(block.shape) for block in tableaux or file.matrices)
    peers = [x for x in file.matrices if sum(x.shape) + 2 >= largest]
    peers.sort(key=lambda x: (is_plan(x), x not in tableaux, file.is_size(x), -x.size))
    for block in peers:
        if block.fault:
            raise block.fault
        if found := ranked(file, block):
            note_doubts(file, found)
            return found[0]
        if block in labelled or min(block.shape) > 1:
            break
    raise why_none_fits(file, peers[0])


def _alike(file: Inventory, main: Interpretation) -> list[Interpretation]:
    """In the file's order, the main interpretation and any other that is as good a problem."""
    shared = [replace(main.parts[role], hint=role, parent=None) for role in AMOUNTS]
    found = []
    for block in file.matrices:
        own = [x for x in file.lists if x.parent is block]
        if block is main.block:
            found.append(main)
        elif main.uses(block) or main.layout == "assignment":
            continue
        elif other := _second(file, block, own, shared, main):
            found.append(other)
    return found


def _second(
    file: Inventory,
    block: NumberBlock,
    own: list[NumberBlock],
    shared: list[NumberBlock],
    main: Interpretation,
) -> Interpretation | None:
    is_captioned = block.is_about("standard") or block.is_about("actual")
    if block.size == 1 < main.matrix.size:
        return None
    for lists in (own + shared, own or [block]):
        for interpretation in ranked(file, block, lists)[:1]:
            interpretation.is_sideways |= main.is_sideways and not interpretation.has_own_amounts
            is_same = interpretation.matrix.shape == main.matrix.shape
            is_whole = all(x.parent is block for x in (interpretation.down, interpretation.across))
            is_large = min(interpretation.matrix.shape) > 1
            if (is_whole and (is_large or is_same)) or (
                is_same and (is_captioned or (is_large and _same_places(interpretation, main)))
            ):
                if block.fault:
                    raise block.fault
                return interpretation
    if block.is_about("standard") and min(block.shape) > 1:
        why = "The standard times are {}×{}, but the other table is {}×{}."
        raise ProblemError(why.format(*block.shape, *main.matrix.shape))
    return None


def _is_settled(actual: NumberBlock, standard: NumberBlock, in_order: bool) -> bool:
    """Whether the captions leave no doubt which is which."""
    agrees = standard.is_about("standard") and not actual.is_called("standard")
    return agrees and (in_order or actual.is_about("actual"))


def _same_places(one: Interpretation, other: Interpretation) -> bool:
    a, b = one.matrix, other.matrix
    pairs = (a.row_names, b.row_names), (a.column_names, b.column_names)
    return all(not x or not y or sorted(keys(x)) == sorted(keys(y)) for x, y in pairs)
