"""A move is data, so that it can be kept and played again. `play` applies the rules to one."""

import re
from contextlib import suppress
from dataclasses import replace
from typing import Any, NamedTuple

from ...display.describe.vectors import IMPROVING
from ...method.delta import Delta
from ...method.pricing import Pricing
from ...method.record import snapshot
from ...method.tree import Tree
from ...model.errors import ProblemError
from ...model.notation import BASIC_ZERO, EPSILON, is_basic_zero
from ...model.phrases import indexed, listing, position
from ...model.quantities import Cell, write_number
from ...model.vectors import write_vector
from ..feedback import Feedback, right, wrong
from ..typed import Entries, Unreadable, as_delta, as_sum, as_text, read_amount
from . import check_pivot
from .check_bounds import bounds_of, check_bounds
from .check_classes import check_classes, class_cells
from .check_deltas import OPPOSITE_SIGN, check_deltas, check_totals
from .check_multipliers import check_multipliers
from .check_question import check_cost, check_dummy, dummy_of, value_of
from .check_reading import check_reading, reading_of
from .conventions import Checked
from .state import State

# Feedback, and the state that follows if the move is right. None if it is not the move now.
Outcome = tuple[Feedback, State] | None


class Move(NamedTuple):
    """The value of "choose" or "zero" is a cell, of "give" text, and of a stage its entries.

    A move from a file of version 1 is judged as it was then, so that the moves after it still fit.
    """

    kind: str
    value: Any = None
    is_version_1: bool = False

    @property
    def zero(self) -> re.Pattern[str]:
        """What it may write for a basic zero."""
        return EPSILON if self.is_version_1 else BASIC_ZERO


def play(state: State, move: Move) -> Outcome:
    try:
        match move.kind:
            case "choose":
                return _choose(state, move)
            case "zero" if state.movable and not state.path:
                return _lift_or_move_zero(state, move.value)
            case "zero" if move.value in state.late_zeros:
                return _pick_for_start(state, move)
            case "give":
                return _give(state, move)
            case "optimal" if state.stage == "entering":
                return _declare_optimal(state), replace(state, stage="done").asking("reading")
            case kind if kind == state.stage and state.entry_names:
                return _fill_in(state, move)
    except Unreadable as error:
        return error.feedback, state
    return None


def choice_of(state: State, cell: Cell) -> Move:
    """What choosing this cell means. Where that is a move already, a zero is lifted first."""
    if cell in state.late_zeros and state.stage != "multipliers":
        is_entering = state.stage == "entering" and cell in state.tableau.improving
        return Move("choose" if is_entering else "zero", cell)
    is_for_zero = not state.wants_a_cell or state.has_lifted_zero or cell in state.movable
    is_zero = state.may_move_zero and is_for_zero and not _choosing_moves_zero(state)
    return Move("zero" if is_zero else "choose", cell)


def _choosing_moves_zero(state: State) -> bool:
    """Anywhere else, a kept "choose" was no move of a zero, and must not become one."""
    return state.stage == "multipliers" and bool(state.movable) and len(state.tableaux) > 1


def _pick_for_start(state: State, move: Move) -> Outcome:
    assert state.opening is not None
    feedback = state.opening.check_cell(move.value, move.is_version_1)
    return feedback, replace(state, stage="start", interrupted=(), tableaux=(), picked=move.value)


def _choose(state: State, move: Move) -> Outcome:
    cell = move.value
    if state.stage == "start" or (state.stage == "multipliers" and cell in state.late_zeros):
        return _pick_for_start(state, move)
    match state.stage:
        case "multipliers" if _choosing_moves_zero(state) and not move.is_version_1:
            return _move_zero(state, cell)
        case "deltas" if state.pricing.is_quotient:
            if cell not in state.tableau.non_basic:
                return wrong(f"{position(cell)} is basic or forbidden, so it has no Δ."), state
            return right(f"Now work out {position(cell)}."), replace(state, picked=cell)
        case "entering":
            feedback = check_pivot.check_entering(state.tableau, cell, state.habit.sign)
            return feedback, replace(state, path=(cell,)).advanced()
        case "loop":
            longer = replace(state, path=(*state.path, cell))
            is_closed = len(longer.path) == len(check_pivot.true_loop(state.tableau, longer.path))
            feedback = check_pivot.check_corner(state.tableau, state.path, cell)
            return feedback, longer.advanced() if is_closed else longer
        case "leaving":
            feedback = check_pivot.check_leaving(state.tableau, state.path, cell)
            return feedback, replace(state, leaving=cell).advanced() if feedback else state
    return None


def _give(state: State, move: Move) -> Outcome:
    if state.stage == "theta":
        feedback = check_pivot.check_theta(state.tableau, state.path, move.value, move.zero)
        return feedback, state.advanced()
    if state.stage != "start" or state.opening is None or state.picked is None:
        return None
    feedback = state.opening.check_amount(
        state.picked, read_amount(move.value, "The amount", move.zero)
    )
    if not feedback:
        return feedback, state
    opening = state.opening.after(state.picked)
    state, start = replace(state, opening=opening, picked=None), opening.start()
    if start is None:
        return feedback, state
    message = f"{feedback.message} The start is complete."
    if start.rerouted:
        message += " Forbidden routes left it stuck, so some amounts were moved."
    elif added := start.basis.keys() - {allocation.cell for allocation in start.allocations}:
        message += f" A basic zero at {listing(map(position, sorted(added)))} joins it up."
    return right(message), state.begun(start)


def _declare_optimal(state: State) -> Feedback:
    sign = state.habit.sign
    if state.may_stop_early:
        return right(
            f"The bottleneck and its flow are the least possible. The {IMPROVING[sign]} Δ that "
            "remain would only lower the amounts at smaller ratios."
        )
    return check_pivot.check_optimal(state.tableau, sign)


def _lift_or_move_zero(state: State, cell: Cell) -> Outcome:
    if cell not in state.movable:
        return _move_zero(state, cell)
    words = "The zero stays there." if state.has_lifted_zero else "Now choose the zero's new cell."
    return right(words), replace(state, has_lifted_zero=not state.has_lifted_zero)


def _move_zero(state: State, cell: Cell) -> Outcome:
    if cell not in state.tableau.non_basic:
        return None
    tree = state.tableau.tree()
    feedback = check_pivot.moved_zeros(tree, state.movable, [cell])
    return feedback, state.with_zero_moved(snapshot(tree))


def as_sums(state: State, entries: Entries) -> dict[str, str]:
    """Multipliers or Δ as they are kept, with no lists. Every release judges those alike."""
    pricing, tableau = state.pricing, state.tableau
    sums = dict(entries)
    cells = {indexed("Δ", cell): cell for cell in tableau.non_basic}
    for name, text in entries.items():
        with suppress(ProblemError):
            if name in cells and not pricing.order.is_scalar:
                sums[name] = _kept_delta(pricing, tableau.deltas[cells[name]], text)
            elif not pricing.is_quotient:
                sums[name] = as_sum(text, pricing.order)
    return sums


def _kept_delta(pricing: Pricing, delta: Delta, text: str) -> str:
    """A beginning becomes what is checked: the deciding term with two prices, or else all of Δ."""
    answer, sign = as_delta(text, delta, pricing.symbols)
    if sign:
        answer = sign * (delta.deciding_term if pricing.is_quotient else delta.expr)
    return write_vector(answer, pricing.order)


def check_entries(state: State, move: Move) -> Checked:
    """The multipliers, the totals or the Δ."""
    tableau, entries, ruled_out, habit = state.tableau, move.value, state.ruled_out, state.habit
    if state.stage == "multipliers":
        wanted = {name: entries.get(name, "") for name in state.entry_names}
        return check_multipliers(tableau, wanted, (0, 1), ruled_out, move.is_version_1, habit)
    if state.stage == "totals":
        checked = check_totals(tableau, entries)._replace(habit=habit)
    else:
        if state.written.convention.sign == -1:  # With profits, the opposite Δ is never a slip.
            ruled_out -= {OPPOSITE_SIGN}
        own = None if state.by_loops else state.own
        checked = check_deltas(tableau, entries, state.picked, own, ruled_out, habit)
    return checked._replace(written=state.written)


def _fill_in(state: State, move: Move) -> Outcome:
    if state.stage == "amounts":
        return _new_amounts(state, move)
    if state.stage == "dummy":
        return check_dummy(state.pricing.problem, move.value), state.advanced()
    if state.stage == "cost":
        return check_cost(state.tableau, move.value), state.advanced()
    if state.stage == "bounds":
        return check_bounds(state.pricing, move.value), state.advanced()
    if state.stage == "classes":
        return check_classes(state.pricing, move.value), state.advanced()
    if state.stage == "reading":
        return check_reading(state.tableau, move.value), state.advanced()
    checked = check_entries(state, move)
    ruled_out = state.ruled_out | checked.ruled_out
    state = replace(state, written=checked.written, ruled_out=ruled_out, habit=checked.habit)
    return checked.feedback, state.advanced()


def _new_amounts(state: State, move: Move) -> Outcome:
    """After a tie, an ε may stand in any cell that closes no loop."""
    tableau, pivot, entries = state.tableau, state.pivot, move.value
    amounts = {name: read_amount(text, name, move.zero) for name, text in entries.items() if text}
    after, zeros = tableau.basis_after(pivot), []
    if not move.is_version_1:
        cells = tableau.pricing.balanced.cells()
        zeros = [cell for cell in cells if is_basic_zero(entries.get(indexed("x", cell)))]
    if all(cell in zeros for cell in state.tied):  # Then the leaving cell cannot mean to stay.
        zeros = [cell for cell in zeros if cell != pivot.leaving]
    is_moved = any(cell not in after for cell in zeros)
    optional = [pivot.leaving, *(state.tied if is_moved else [])]
    feedback = check_pivot.check_amounts(tableau, pivot, amounts, optional)
    if not (feedback and is_moved):
        return feedback, state.pivoted()
    tree = Tree(tableau.pricing.balanced.shape, after)
    if not (placed := check_pivot.moved_zeros(tree, state.tied, zeros)):
        return placed, state
    return right(f"{feedback.message} {placed.message}"), state.pivoted(snapshot(tree))


def best_cell(state: State) -> Cell | None:
    """The cell that the computer would choose now. None at an optimum."""
    if state.stage == "start":
        assert state.opening is not None
        return state.picked or state.opening.choices[0]
    tableau = state.tableau
    if state.stage == "deltas":
        return state.picked or (tableau.most_improving or tableau.non_basic)[0]
    if state.stage == "entering":
        stalled = [frozenset(t.basis) for t in state.tableaux if t.schedule == tableau.schedule]
        return tableau.best_cell(cycling=len(set(stalled)) < len(stalled))
    if state.stage == "loop":
        return check_pivot.true_loop(tableau, state.path)[len(state.path)]
    return tableau.tree().pivot(state.path).leaving if state.path else None


def best_move(state: State) -> Move:
    if state.entry_names:
        return Move(state.stage, right_entries(state))
    cell = best_cell(state)
    if cell is None:
        return Move("optimal")
    if state.stage == "theta":
        return Move("give", write_number(state.tableau.basis[cell]))
    if state.opening and state.picked:
        return Move("give", write_number(state.opening.partial.most(cell)))
    return Move("choose", cell)


def right_entries(state: State) -> dict[str, str]:
    if state.stage == "dummy":
        return dict(dummy_of(state.pricing.problem))
    if state.stage == "bounds":
        return {name: x.times.write(x.used) for name, x in bounds_of(state.pricing).items()}
    if state.stage == "classes":
        cells, prices = class_cells(state.pricing), state.pricing.prices
        return {name: write_vector(prices[level][cell]) for name, (level, cell) in cells.items()}
    tableau, pricing, cell = state.tableau, state.pricing, state.picked
    if state.stage == "reading":
        time, flow = reading_of(tableau)
        return {"time": pricing.problem.write_ratio(time), "flow": write_number(flow)}
    values: list[object]
    if state.stage == "cost":
        values = [value_of(tableau)]
    elif state.stage == "multipliers":
        values = [x for m in tableau.multipliers for x in m.u + m.v]
    elif state.stage == "totals":
        values = [m.total for m in tableau.multipliers]
    elif state.stage == "deltas" and cell:
        values = [
            *(m.reduced[cell] for m in tableau.multipliers),
            tableau.deltas[cell].deciding_term,
        ]
    elif state.stage == "deltas":
        values = list(tableau.deltas.values())
    else:
        after = tableau.basis_after(state.pivot)
        values = [after.get(corner, 0) for corner in state.path]
    return {name: as_text(x, pricing) for name, x in zip(state.entry_names, values, strict=True)}
