"""Graded hints for practice: the rule, where to look, the move, and at last all its working."""

from ...display.describe.starts import figures_sentence
from ...display.describe.vectors import leading_words, multiplier_name
from ...method.balanced import COLUMN, ROW, Line, lines_of
from ...method.explanation import Chain
from ...method.record import MULTIPLIERS, STEPPING_STONE
from ...method.tree import links, losing
from ...model.drawable import Drawable
from ...model.errors import ProblemError
from ...model.notation import as_vector
from ...model.phrases import indexed, listing, position
from ...model.quantities import Cell, write_number
from ..feedback import Feedback
from ..typed import Entries
from . import screen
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
    graded = [Feedback("hint", sentence) for sentence in _sentences(state, attempt)]
    if working := _working(state, attempt):
        graded.append(Feedback("hint", "Here is the working.", working=working))
    return graded


def _sentences(state: State, attempt: Entries) -> list[str]:
    if state.stage == "start":
        return _start(state)
    if state.stage == "multipliers":
        cells = [link.cell for link in links(state.pricing.balanced.shape, state.tableau.basis)]
        return [
            "On a basic cell, uᵢ + vⱼ is the price. Where you know one of them, subtract it to "
            "get the other.",
            "Begin with u₁ = 0, and take the basic cells in this order: "
            f"{', '.join(map(position, cells))}.",
            _answers(state),
        ]
    if state.stage == "totals":
        return [
            "V₁ adds up amount × α over the basic cells. V₂ does the same with β.",
            f"V₁ = {_total(state, 0)}, and V₂ = {_total(state, 1)}.",
            _answers(state),
        ]
    if state.stage == "deltas":
        return _deltas(state, _troublesome_cell(state, attempt))
    if state.stage == "entering":
        return _entering(state)
    return _pivot(state)


def _answers(state: State) -> str:
    return ", ".join(f"{name} = {text}" for name, text in right_entries(state).items()) + "."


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


def _deltas(state: State, cell: Cell) -> list[str]:
    if state.by_loops and state.entry_names:
        loop = state.tableau.tree().loop(cell)
        rule = (
            "Trace the cell's loop. "
            "Add the prices of the corners that gain, and subtract the others."
        )
        if state.pricing.is_quotient:
            rule += " The upper prices give α′, and the lower β′. Then Δ = V₂·α′ − V₁·β′."
        name = indexed("Δ", cell)
        answer = _answers(state) if state.picked else f"{name} = {right_entries(state)[name]}."
        return [
            rule,
            f"The loop of {position(cell)} is {listing(map(position, loop), len(loop))}.",
            answer,
        ]
    if not state.pricing.is_quotient:
        u, v = (multiplier_name(state.pricing, line) for line in lines_of(cell))
        return [
            "Δ is the cell's price, less its row's u and its column's v.",
            f"For {position(cell)}, take {u} and {v} from its price.",
            f"{indexed('Δ', cell)} = {right_entries(state)[indexed('Δ', cell)]}.",
        ]
    if state.picked is None:
        return [f"Any cell without an amount will do. Try {position(cell)}."]
    deciding = "Then Δ = V₂·α′ − V₁·β′."
    if not state.pricing.order.is_scalar:
        deciding += (
            " Multiply it out. The product whose two times give the most decides, unless its "
            'coefficient is 0. "How to read the tableau" lists the products in order.'
        )
    return ["α′ = α − (u¹ + v¹), and β′ = β − (u² + v²).", deciding, _answers(state)]


def _entering(state: State) -> list[str]:
    rule, cell = "A cell improves if its Δ is negative.", best_cell(state)
    if not state.pricing.order.is_scalar:
        rule += " Its sign is that of its first component that is not 0."
    if cell is None:
        return [rule, "Is any Δ negative?", "None is, so declare the tableau optimal."]
    move = f"{leading_words(state.tableau, cell)}, so {position(cell)} can enter."
    return [rule, f"Look along row {cell[ROW] + 1}.", move]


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
        _answers(state),
    ]


def _working(state: State, attempt: Entries) -> Drawable | None:
    """The chain or the explanation for the number that the student is stuck at."""
    method = STEPPING_STONE if state.by_loops else MULTIPLIERS
    if state.stage == "multipliers":
        names = {
            multiplier_name(state.pricing, link.found_line, level): link.found_line
            for level in range(len(state.pricing.prices))
            for link in links(state.pricing.balanced.shape, state.tableau.basis)
        }
        if not any(attempt.get(name) for name in names):
            return Chain(state.tableau, list(names.values())[-1])
        return Chain(state.tableau, names[_first_amiss(state, attempt, list(names))])
    if state.stage == "deltas" and state.entry_names:
        return state.tableau.explain(_troublesome_cell(state, attempt), method)
    if state.stage == "entering" and (cell := best_cell(state)):
        return state.tableau.explain(cell, method)
    return None


def _troublesome_cell(state: State, attempt: Entries) -> Cell:
    if state.pricing.is_quotient:
        return best_cell(state) or state.tableau.non_basic[0]
    name = _first_amiss(state, attempt, state.entry_names)
    return state.tableau.non_basic[state.entry_names.index(name)]


def _first_amiss(state: State, attempt: Entries, names: list[str]) -> str:
    """The first of these entries that is blank, or is not the computer's."""
    answers, symbols = right_entries(state), state.pricing.symbols
    for name in names:
        try:
            if as_vector(attempt.get(name, ""), symbols) != as_vector(answers[name], symbols):
                return name
        except ProblemError:
            return name
    return names[-1]
