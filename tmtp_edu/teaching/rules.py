"""The rules of each move, as functions that say whether it is valid and, if not, why."""

from collections.abc import Mapping, Sequence

from sympy import Expr

from ..display.tableaux import field_key
from ..display.vectors import leading_words, multiplier_name
from ..method.balanced import ROW, Line, lines_of
from ..method.pricing import Pricing
from ..method.record import Tableau
from ..method.start_rules import RULES, Pick
from ..method.starts import PartialSchedule
from ..method.tree import Tree, links
from ..model.errors import ProblemError
from ..model.notation import as_vector
from ..model.phrases import indexed, listing, position
from ..model.quantities import Cell, Number, exact, write_number
from .feedback import Feedback, right, wrong


def read_number(given: object, name: str) -> Number | Feedback:
    try:
        return exact(given)
    except ProblemError as error:
        return Feedback("unreadable", f"{name} cannot be read: {error}.")


def start_choices(pricing: Pricing, filling: PartialSchedule, rule: str) -> dict[Cell, Pick]:
    """Every cell that the rule allows next, ties included, each with its reason."""
    cells = filling.open_cells()
    if rule not in RULES or not cells:
        return {cell: Pick(cell) for cell in cells}
    return {pick.cell: pick for pick in reversed(RULES[rule](cells, pricing.start_costs))}


def check_start_cell(pricing: Pricing, filling: PartialSchedule, rule: str, cell: Cell) -> Feedback:
    choices, name = start_choices(pricing, filling, rule), position(cell)
    if cell in choices:
        return right(f"{name} is next.")
    if not pricing.balanced.allowed[cell]:
        return wrong(f"{name} is forbidden.")
    if not filling.is_open(cell):
        row, column = lines_of(cell)
        line = column if filling.open[ROW][row.place] else row
        return wrong(f"{name} can take no more, because {line} is closed.")
    if rule == "northwest":
        return wrong(f"{name} is open, but another open cell is nearer the top left.")
    if rule == "least-cost":
        cost, least = (pricing.write_cost(pricing.start_costs[c]) for c in (cell, min(choices)))
        return wrong(f"{name} costs {cost}, but an open cell costs only {least}.")
    if rule == "russell":
        return wrong(f"{name} does not have the least index.")
    where = {
        "row-minima": "the first open row",
        "column-minima": "the first open column",
        "vogel": "a line with the largest penalty",
    }[rule]
    return wrong(f"{name} is not the cheapest open cell of {where}.")


def check_amount(filling: PartialSchedule, cell: Cell, given: object) -> Feedback:
    amount = read_number(given, "The amount")
    if isinstance(amount, Feedback):
        return amount
    if amount == filling.most(cell):
        return right(f"{position(cell)} takes {write_number(amount)}.")
    if amount < filling.most(cell):
        return wrong(
            f"More than {write_number(amount)} fits. Ship enough to use up the row or the column."
        )
    line = next(line for line in lines_of(cell) if amount > filling.left[line])
    left = write_number(filling.left[line])
    return wrong(f"{write_number(amount)} is too much: {line} has only {left} left.")


def multiplier_keys(pricing: Pricing) -> dict[str, str]:
    """The key and the name of every multiplier."""
    return {
        field_key(part, line): multiplier_name(pricing, line, part)
        for part in range(len(pricing.prices))
        for line in pricing.balanced.lines()
    }


def keyed(pricing: Pricing, *lists: Sequence[object]) -> dict[str, object]:
    """The lists u, v (and then u, v for the denominator) by key."""
    given: dict[str, object] = {}
    for k, values in enumerate(lists):
        part, axis = divmod(k, 2)
        if isinstance(values, str):
            values = values.strip("() ").split(",")
        if not hasattr(values, "__len__") or len(values) != pricing.balanced.shape[axis]:
            raise ProblemError(
                f"{'uv'[axis]} must be a list of {pricing.balanced.shape[axis]}, one for each "
                f"{('row', 'column')[axis]}."
            )
        given |= {field_key(part, Line(axis, index)): x for index, x in enumerate(values)}
    return given


def check_multipliers(
    tableau: Tableau, given: Mapping[str, object], parts: Sequence[int]
) -> Feedback:
    """Any solution of equations (8) and (9) is right, whichever multiplier was chosen first."""
    pricing, names = tableau.pricing, multiplier_keys(tableau.pricing)
    forms: dict[str, Expr] = {}
    for key, value in given.items():
        try:
            if value not in ("", None, ...):
                forms[key] = as_vector(value, pricing.symbols)
        except ProblemError as error:
            return Feedback("unreadable", f"{names[key]} cannot be read: {error}.")
    cells = [link.cell for link in links(pricing.balanced.shape, tableau.basis)]
    for part in parts:
        for cell in cells:
            u, v = (field_key(part, line) for line in lines_of(cell))
            price = pricing.prices[part][cell]
            if u in forms and v in forms and forms[u] + forms[v] != price:
                wanted, found = (pricing.write(form, part) for form in (price, forms[u] + forms[v]))
                return wrong(
                    f"{names[u]} + {names[v]} must equal {wanted}, and yours give {found}."
                )
    if missing := [
        name for key, name in names.items() if int(key[0]) in parts and key not in forms
    ]:
        return Feedback("blank", f"No mistake so far. Still to fill in: {listing(missing)}.")
    return right("uᵢ + vⱼ equals the price on every basic cell.")


def _least_delta(tableau: Tableau) -> Cell:
    return tableau.most_improving[0]


def check_entering(tableau: Tableau, cell: Cell) -> Feedback:
    name = position(cell)
    if cell in tableau.basis:
        return wrong(f"{name} is basic already. The entering cell comes from outside the basis.")
    if cell not in tableau.deltas:
        return wrong(f"{name} is forbidden, and can never enter.")
    if cell not in tableau.improving:
        effect = "change nothing" if tableau.deltas[cell] == 0 else "make things worse"
        return wrong(f"{leading_words(tableau, cell)}, so {name} would {effect}.")
    best = _least_delta(tableau)
    if tableau.deltas[best] < tableau.deltas[cell]:
        return right(
            f"{name} improves, so it may enter. Step 14 would take the least Δ, at "
            f"{position(best)}."
        )
    return right(f"{name} has the least Δ, and enters.")


def check_optimal(tableau: Tableau) -> Feedback:
    if tableau.improving:
        cell = _least_delta(tableau)
        return wrong(f"{position(cell)} still improves: {leading_words(tableau, cell)}.")
    return right("No Δ is negative.")


def true_loop(tableau: Tableau, path: Sequence[Cell]) -> tuple[Cell, ...]:
    """The loop of the path's first cell, in the direction that the path sets out in."""
    loop = Tree(tableau.pricing.balanced.shape, tableau.basis).loop(path[0])
    return (loop[0], *loop[:0:-1]) if path[1:] and path[1][1] == path[0][1] else loop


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
    if len(path) > 1 and (cell[0] == last[0]) == (path[-2][0] == last[0]):
        line = "column" if cell[0] == last[0] else "row"
        return wrong(
            f"The loop must turn at {position(last)}, so the next corner is in its {line}."
        )
    loop = true_loop(tableau, [*path, cell])
    if loop[len(path)] != cell:
        return wrong(
            f"{name} is a dead end: no path of basic cells turns there and gets back to "
            f"{position(path[0])}."
        )
    return right(
        "The loop is closed."
        if len(path) + 1 == len(loop)
        else f"{name} {'loses' if len(path) % 2 else 'gains'} θ."
    )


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


def check_theta(tableau: Tableau, loop: Sequence[Cell], given: object) -> Feedback:
    theta = read_number(given, "θ")
    if isinstance(theta, Feedback):
        return theta
    least, cell = min((tableau.basis[cell], cell) for cell in loop[1::2])
    said = f"θ = {write_number(theta)}"
    if theta > least or theta < 0:
        return wrong(f"{said} would make {indexed('x', cell if theta > 0 else loop[0])} negative.")
    if theta < least:
        return wrong(f"{said} empties no cell, so none could leave. Move as much as you can.")
    return right(f"{said} is the least amount on a losing cell.")


def check_leaving(tableau: Tableau, loop: Sequence[Cell], cell: Cell) -> Feedback:
    name, theta = position(cell), min(tableau.basis[cell] for cell in loop[1::2])
    if cell not in loop:
        return wrong(f"{name} is not on the loop, so its amount does not change.")
    if cell not in loop[1::2]:
        return wrong(f"{name} gains θ. The cell that leaves is one that loses it.")
    if tableau.basis[cell] > theta:
        return wrong(
            f"{name} keeps {write_number(tableau.basis[cell] - theta)}, so it stays basic."
        )
    return right(f"{name} falls to 0, and leaves.")
