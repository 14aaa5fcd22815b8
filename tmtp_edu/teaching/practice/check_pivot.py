"""The rules of a pivot, as functions that say whether a move is valid and, if not, why."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace

from ...display.describe.vectors import BEST, IMPROVING, leading_words, signed, usual_form
from ...method.balanced import COLUMN, ROW
from ...method.record import Tableau
from ...method.tree import Loop, Pivot, Tree, losing
from ...model.notation import BASIC_ZERO
from ...model.phrases import indexed, listing, position
from ...model.quantities import Cell, Number, write_number
from ...model.vectors import write_term
from ..feedback import Feedback, right, wrong
from ..typed import read_amount, still_blank


def check_entering(tableau: Tableau, cell: Cell, sign: int = 1) -> Feedback:
    """The student's Δ is `sign` times ours."""
    name, best = position(cell), BEST[sign]
    if cell in tableau.basis:
        return wrong(f"{name} is basic already. The entering cell comes from outside the basis.")
    if cell not in tableau.deltas:
        return wrong(f"{name} is forbidden, and can never enter.")
    if cell in tableau.most_improving:
        return right(f"{name} has the {best} Δ, and enters.")
    if cell in tableau.improving and not tableau.pricing.order.is_scalar:
        lead = f"Allowed, but not the {best} Δ."
        return replace(right(_not_the_best(tableau, cell, sign)), lead=lead)
    if cell in tableau.improving:
        usual = f"The usual rule takes the {best} Δ, at {position(tableau.most_improving[0])}."
        return right(f"{name} improves, so it may enter. {usual}")
    if tableau.deltas[cell] > 0:
        return wrong(f"{leading_words(tableau, cell, sign)}, so {name} would make things worse.")
    if tableau.improving:
        return wrong(f"{leading_words(tableau, cell)}, so {name} would change nothing.")
    return right(
        f"This tableau is optimal. {name} has Δ = 0, so it may enter at no cost, to look for "
        "another optimum."
    )


def _not_the_best(tableau: Tableau, cell: Cell, sign: int) -> str:
    """A large number late in a vector is the usual reason for such a choice."""
    best = tableau.most_improving[0]
    usual, chosen = (signed(tableau.deltas[x], sign) for x in (best, cell))
    k = next(k for k, (a, b) in enumerate(zip(usual, chosen, strict=True)) if a != b)
    where = f"in position {k + 1}"
    if usual_form(usual.order) != "list":
        term = write_term(usual.order.terms[k])
        where = f"in how many {term} they have" if term else "in the number that stands alone"
    rule = "Step 14" if tableau.pricing.numbers_its_steps else "The usual rule"
    return (
        f"{rule} takes the {BEST[sign]} Δ, which is at {position(best)}. Read two Δ from the left: "
        "the first position where they differ decides, however large the numbers after it. "
        f"These two first differ {where}: {indexed('Δ', best)} has {write_number(usual[k])}, and "
        f"{indexed('Δ', cell)} has {write_number(chosen[k])}. "
        f"Still, {position(cell)} improves, so it enters. To follow the rule, press Undo."
    )


def check_optimal(tableau: Tableau, sign: int = 1) -> Feedback:
    if tableau.improving:
        cell = tableau.most_improving[0]
        return wrong(f"{position(cell)} still improves: {leading_words(tableau, cell, sign)}.")
    return right(f"No Δ is {IMPROVING[sign]}.")


def true_loop(tableau: Tableau, path: Sequence[Cell]) -> Loop:
    """The loop of the path's first cell, in the direction that the path sets out in."""
    entering, *corners = tableau.tree().loop(path[0])
    if len(path) > 1 and path[1][COLUMN] == entering[COLUMN]:
        corners.reverse()
    return (entering, *corners)


def check_corner(tableau: Tableau, path: Sequence[Cell], cell: Cell) -> Feedback:
    """`path` is the entering cell and the corners found so far."""
    last, name = path[-1], position(cell)
    if cell in path:
        return wrong(f"{name} is on the loop already. Go on from {position(last)}.")
    if cell not in tableau.basis:
        return wrong(f"The loop must turn at a basic cell, and {name} is not basic.")
    if cell[0] != last[0] and cell[1] != last[1]:
        return wrong(
            f"The loop moves along rows and columns, and {name} shares neither with "
            f"{position(last)}."
        )
    goes_along_row = cell[ROW] == last[ROW]
    if len(path) > 1 and goes_along_row == (path[-2][ROW] == last[ROW]):
        line = "column" if goes_along_row else "row"
        return wrong(
            f"The loop must turn at {position(last)}, so the next corner is in its {line}."
        )
    loop = true_loop(tableau, [*path, cell])
    if loop[len(path)] != cell:
        return wrong(
            f"{name} is a dead end: no path of basic cells turns there and gets back to "
            f"{position(path[0])}."
        )
    if len(path) + 1 == len(loop):
        return right("The loop is closed.")
    return right(f"{name} {'loses' if cell in losing(loop) else 'gains'} θ.")


def check_loop(tableau: Tableau, cells: Sequence[Cell]) -> Feedback:
    """A whole loop, from its entering cell, in either direction."""
    length = len(true_loop(tableau, cells))
    for k in range(1, min(len(cells), length)):
        if not (feedback := check_corner(tableau, cells[:k], cells[k])):
            return feedback
    if len(cells) < length:
        return wrong(f"The loop is not closed yet: it goes on from {position(cells[-1])}.")
    if len(cells) > length:
        return wrong(f"The loop is closed already at {position(cells[length - 1])}.")
    return right("The loop is closed.")


def check_theta(
    tableau: Tableau, loop: Loop, given: object, zero: re.Pattern[str] = BASIC_ZERO
) -> Feedback:
    theta = read_amount(given, "θ", zero)
    pivot = tableau.tree().pivot(loop)
    least, cell = pivot.theta, pivot.leaving
    said = f"θ = {write_number(theta)}"
    if theta > least or theta < 0:
        return wrong(f"{said} would make {indexed('x', cell if theta > 0 else loop[0])} negative.")
    if theta < least:
        return wrong(f"{said} empties no cell, so none could leave. Move as much as you can.")
    return right(f"{said} is the least amount on a losing cell.")


def check_leaving(tableau: Tableau, loop: Loop, cell: Cell) -> Feedback:
    name, theta = position(cell), tableau.tree().pivot(loop).theta
    if cell not in loop:
        return wrong(f"{name} is not on the loop, so its amount does not change.")
    if cell not in losing(loop):
        return wrong(f"{name} gains θ. The cell that leaves is one that loses it.")
    if tableau.basis[cell] > theta:
        return wrong(
            f"{name} keeps {write_number(tableau.basis[cell] - theta)}, so it stays basic."
        )
    return right(f"{name} falls to 0, and leaves.")


def check_amounts(
    tableau: Tableau, pivot: Pivot, given: Mapping[str, Number], optional: Collection[Cell]
) -> Feedback:
    """The amounts after the pivot. The 0 of an `optional` cell may be left blank."""
    after = tableau.basis_after(pivot)
    theta = write_number(pivot.theta)
    rows, columns = tableau.pricing.balanced.shape
    for cell in [*pivot.loop, *((i, j) for i in range(rows) for j in range(columns))]:
        name, old, new = indexed("x", cell), tableau.basis.get(cell, 0), after.get(cell, 0)
        if given.get(name, new) == new:
            continue
        if cell not in pivot.loop:
            return wrong(f"{position(cell)} is not on the loop, so it stays as it was.")
        slips = {old: "That is the old amount.", 2 * old - new: "θ has gone the wrong way."}
        change = "loses" if cell in losing(pivot.loop) else "gains"
        rule = f"{position(cell)} held {write_number(old)}, and it {change} θ = {theta}."
        slip = slips.get(given[name], "Check the arithmetic.")
        return wrong(f"Look again at {name}. {slip} {rule}", name)
    blank = still_blank((indexed("x", c) for c in pivot.loop if c not in optional), given)
    return right("Every row and column keeps its total.") if blank is None else blank


def moved_zeros(tree: Tree, movable: Sequence[Cell], cells: Sequence[Cell]) -> Feedback:
    """Put a basic zero in each of the `cells`, and drop one of the `movable` zeros for it."""
    spare = [cell for cell in movable if cell not in cells]
    for cell in (cell for cell in cells if cell not in tree.amounts):
        name, loop = position(cell), tree.loop(cell)
        if not spare:
            return wrong(
                f"The basis is full, so {name} needs no zero. One cell leaves for each that enters."
            )
        if not (on_loop := [corner for corner in spare if corner in loop]):
            corners = listing(map(position, loop[1:]), len(loop))
            return wrong(
                f"A zero at {name} would close a loop with {corners}. Choose another cell."
            )
        tree.apply(Pivot(cell, loop, 0, on_loop[0]))
        spare.remove(on_loop[0])
    return right(f"The basic zero goes in {listing(map(position, cells))}, and closes no loop.")
