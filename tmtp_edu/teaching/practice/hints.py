"""Graded hints for practice: the rule, where to look, the move, and at last all its working."""

from ...display.describe.starts import figures_sentence
from ...display.describe.vectors import leading_words
from ...method.balanced import COLUMN, ROW, Line, lines_of
from ...method.tree import losing
from ...model.phrases import listing, position
from ...model.quantities import write_number
from ..feedback import Feedback
from ..typed import Entries
from . import screen
from .entry_hints import delta_hints, explained, graded, multiplier_hints, told
from .moves import best_cell, right_entries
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
    if state.stage == "entering":
        return _entering(state)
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
    return " + ".join(f"{write_number(x)} × {prices[cell]}" for cell, x in basis.items())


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
    rule, cell = "A cell improves if its Δ is negative.", best_cell(state)
    if state.habit.delta_sign == -1:
        rule = "A cell improves if its Δ is negative in the tableau, and so positive in your signs."
    if not state.pricing.order.is_scalar:
        rule += " Its sign is that of its first component that is not 0."
    if cell is None:
        return graded(rule, "Is any Δ negative?", "None is, so declare the tableau optimal.")
    move = f"{leading_words(state.tableau, cell)}, so {position(cell)} can enter."
    return graded(rule, f"Look along row {cell[ROW] + 1}.", move, explained(state, cell))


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
