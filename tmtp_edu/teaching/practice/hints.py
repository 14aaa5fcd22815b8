"""Graded hints for practice: the rule, where to look, the move, and at last all its working."""

from ...display.describe.starts import figures_sentence
from ...display.describe.vectors import IMPROVING, leading_words
from ...method.balanced import COLUMN, ROW, Line, lines_of
from ...method.tree import losing
from ...model.phrases import bracketed, listing, position
from ...model.quantities import write_number
from ..feedback import Feedback
from ..typed import Entries
from . import screen
from .entry_hints import delta_hints, explained, graded, multiplier_hints, told
from .moves import best_cell, right_entries
from .paper_hints import bound_hints, class_hints, reading_hints
from .state import State

_START_RULES = {
    "northwest": "Take the open cell that is nearest the top left.",
    "least-cost": "Take the cheapest cell whose row and column are both open.",
    "row-minima": "Take the cheapest open cell of the first row that is open.",
    "column-minima": "Take the cheapest open cell of the first column that is open.",
    "vogel": figures_sentence("vogel"),
    "russell": figures_sentence("russell"),
    "any": "Any cell will do whose row and column are both open.",
}


def hints(state: State, attempt: Entries) -> list[Feedback]:
    """`attempt` is what the student has typed at this stage."""
    if state.stage == "done":
        return [Feedback("hint", screen.prompt(state))]
    if state.stage == "multipliers":
        return multiplier_hints(state, attempt)
    if state.stage == "deltas":
        return delta_hints(state, attempt)
    if state.stage == "bounds":
        return bound_hints(state, attempt)
    if state.stage == "classes":
        return class_hints(state, attempt)
    if state.stage == "reading":
        return reading_hints(state)
    if state.stage == "entering":
        return _entering(state)
    if state.stage in ("dummy", "cost"):
        return _dummy(state) if state.stage == "dummy" else _cost(state)
    if state.stage == "totals":
        return graded(
            "V₁ adds up amount × α over the basic cells. V₂ does the same with β.",
            f"V₁ = {_total(state, 0)}, and V₂ = {_total(state, 1)}.",
            told(right_entries(state)),
        )
    return graded(*(_start(state) if state.stage == "start" else _pivot(state)))


def _total(state: State, level: int) -> str:
    pricing, basis = state.pricing, state.tableau.basis
    prices = {cell: pricing.write(pricing.prices[level][cell], level) for cell in basis}
    return " + ".join(f"{write_number(x)} × {bracketed(prices[cell])}" for cell, x in basis.items())


def _start(state: State) -> list[str]:
    opening, cell = state.opening, best_cell(state)
    assert opening is not None and cell is not None
    if state.picked:
        row, column = (write_number(opening.partial.left[line]) for line in lines_of(cell))
        return [
            "Ship as much as both the row and the column allow.",
            f"The row has {row} left, and the column {column}.",
            f"Ship {write_number(opening.partial.most(cell))}.",
        ]
    rule, where = _START_RULES[opening.rule], f"Look along row {cell[ROW] + 1}."
    if opening.zeros:
        rule = "A basic zero can go in any cell that makes no loop with the filled ones."
    elif (picks := opening.picks(opening.branches[0])) and picks[0].penalties:
        figures = [
            f"{line}: {'none, so it goes first' if x is None else state.pricing.write_cost(x)}"
            for line, x in picks[0].penalties.items()
        ]
        name = "penalties" if opening.rule == "vogel" else "largest costs"
        where = f"The {name}: {'; '.join(figures)}."
    return [rule, where, f"Take {position(cell)}."]


def _entering(state: State) -> list[Feedback]:
    sign, cell = state.habit.sign, best_cell(state)
    rule = f"A cell improves if its Δ is {IMPROVING[sign]}."
    if not state.pricing.order.is_scalar:
        rule += " Its sign is that of its first component that is not 0."
    if cell is None:
        end = "None is, so declare the tableau optimal."
        return graded(rule, f"Is any Δ {IMPROVING[sign]}?", end)
    move = f"{leading_words(state.tableau, cell, sign)}, so {position(cell)} can enter."
    return graded(rule, f"Look along row {cell[ROW] + 1}.", move, explained(state, cell, sign))


def _dummy(state: State) -> list[Feedback]:
    problem, answer = state.pricing.problem, right_entries(state)
    supply, demand = (write_number(sum(side)) for side in (problem.supply, problem.demand))
    move = "Add a dummy {side} with {amount}.".format(**answer)
    return graded(
        "The method needs all the supply to equal all the demand. A dummy makes up any gap.",
        f"The supplies add up to {supply}, and the demands to {demand}.",
        move if problem.surplus else "No dummy is needed.",
    )


def _cost(state: State) -> list[Feedback]:
    pricing, used = state.pricing, state.tableau.schedule.shipments
    rule, products = "Add up amount × price over the cells in use.", _total(state, 0)
    if pricing.subtracted_from is not None:
        rule = "Add up amount × profit, with the profits as the question gives them."
        profits = {cell: pricing.write_cost(pricing.problem.actual.number(cell)) for cell in used}
        products = " + ".join(f"{write_number(used[cell])} × {profits[cell]}" for cell in used)
    return graded(rule, f"It is {products}.", f"The {told(right_entries(state))}")


def _pivot(state: State) -> list[str]:
    basis, path, cell = state.tableau.basis, state.path, best_cell(state)
    assert cell is not None
    if state.stage == "loop":
        axis = ROW if cell[ROW] == path[-1][ROW] else COLUMN
        return [
            "Move along a row or a column to a basic cell at which you can turn. Cells "
            "between are skipped.",
            f"Look along {Line(axis, cell[axis])}.",
            f"The next corner is {position(cell)}.",
        ]
    holdings = listing(f"{position(c)} holds {write_number(basis[c])}" for c in losing(path))
    where = f"Of the cells that lose, {holdings}."
    if state.stage == "theta":
        rule = "θ is the least amount on a cell marked −θ."
        return [rule, where, f"θ = {write_number(basis[cell])}."]
    if state.stage == "leaving":
        rule = "A cell marked −θ leaves when it falls to 0."
        return [rule, where, f"{position(cell)} can leave."]
    return [
        "Add θ to each cell marked +θ, and take it from each marked −θ.",
        where,
        told(right_entries(state)),
    ]
