"""Hints for the multipliers and the Δ. They start from the student's entries, in their signs."""

from contextlib import suppress
from functools import partial

from sympy import Expr

from ...display.describe.explanations import product_line
from ...display.describe.vectors import multiplier_name
from ...method.balanced import lines_of
from ...method.explanation import Chain
from ...method.record import MULTIPLIERS, STEPPING_STONE
from ...model.drawable import Drawable
from ...model.phrases import indexed, listing, position
from ...model.quantities import Cell
from ...model.vectors import write_term
from ..feedback import Feedback
from ..typed import Entries, Unreadable, as_text, read_vectors
from .check_deltas import expected_deltas
from .conventions import OURS, Checked, Written
from .moves import Move, best_cell, check_entries
from .multiplier_chain import completed, in_working_order
from .product_slips import coefficient_in_words
from .state import State

_MULTIPLY_OUT = (
    " Multiply it out. The product whose two times give the most decides, unless its coefficient "
    "is 0. The fold under the boxes lists the products in order."
)


def graded(*hints: str | Drawable) -> list[Feedback]:
    working = partial(Feedback, "hint", "Here is the working.")
    return [Feedback("hint", x) if isinstance(x, str) else working(working=x) for x in hints]


def told(entries: Entries) -> str:
    return ", ".join(f"{name} = {text}" for name, text in entries.items()) + "."


def explained(state: State, cell: Cell, sign: int) -> str | Drawable:
    """One Δ, worked out from the student's own multipliers and in their signs."""
    tableau, own = state.tableau, None if state.by_loops else state.own
    if sign == 1 and (own is None or own == Written(OURS, completed(tableau, {}, OURS))):
        return tableau.explain(cell, STEPPING_STONE if state.by_loops else MULTIPLIERS)
    picked = cell if state.pricing.is_quotient else None
    expected = expected_deltas(tableau, picked, own)
    names = list(expected) if picked else [indexed("Δ", cell)]
    working = " ".join(f"{x}: {expected[x].rules[sign]}" for x in names)
    return f"{working} So {told(_typed(state, {x: sign * expected[x].value for x in names}))}"


def multiplier_hints(state: State, attempt: Entries) -> list[Feedback]:
    tableau, pricing, given = state.tableau, state.pricing, _readable(state, attempt)
    checked = _checked(state, given)
    book = checked.written.convention
    values = completed(tableau, given, book, checked.feedback.entry)
    if not _checked(state, values).feedback:  # A student may not return to signs that they left.
        book, values = OURS, completed(tableau, given, OURS)
    kept = [name for name in given if given[name] == values[name]]
    to_find = in_working_order(tableau, kept)
    begin = [f"{x} = {pricing.write(values[x])}" for x in values if not to_find.get(x)]
    route = ", ".join(dict.fromkeys(position(cell) for cell in to_find.values() if cell))
    where = f"Begin with {', '.join(begin)}, and take the basic cells in this order: {route}."
    if amiss := [name for name in given if name not in kept]:
        where = f"Clear {listing(amiss, len(amiss))}. {where}"
    working: str | Drawable = " ".join(
        f"{position(cell)} gives {name} = {pricing.write(values[name])}."
        for name, cell in to_find.items()
        if cell
    )
    if route and values == completed(tableau, {}, OURS):
        levels = range(len(pricing.prices))
        lines = {
            multiplier_name(pricing, x, k): x for x in pricing.balanced.lines() for k in levels
        }
        found = [name for name in to_find if to_find[name]]
        working = Chain(tableau, lines[found[0 if len(given) > len(levels) else -1]])
    ready = "Your multipliers are right. Check them, to go on."
    return graded(
        f"On a basic cell, {book.sum_of('uᵢ', 'vⱼ')} is the {book.price_name}. Where you know one "
        "of them, that gives the other.",
        where if route else ready,
        told(_typed(state, values)),
        working or ready,
    )


def delta_hints(state: State, attempt: Entries) -> list[Feedback]:
    tableau, given = state.tableau, _readable(state, attempt)
    if not state.entry_names:
        cell = best_cell(state) or tableau.non_basic[0]
        return graded(f"Any cell without an amount will do. Try {position(cell)}.")
    checked, book = _checked(state, given), state.habit.book
    expected = expected_deltas(tableau, state.picked, None if state.by_loops else state.own)
    name = checked.feedback.entry or state.entry_names[-1]
    cell = state.picked or tableau.non_basic[state.entry_names.index(name)]
    names = state.entry_names if state.picked else [name]
    sign = checked.habit.delta_sign or book.sign
    # The student's sign, unless they have used ours before and this would now count as a slip.
    kept = {x: given[x] for x in given if given[x] == sign * expected[x].value}
    proposed = kept | {x: sign * expected[x].value for x in names}
    if _checked(state, proposed).feedback.verdict == "wrong":
        sign = 1
    values = {x: sign * expected[x].value for x in names}
    rule, where = _delta_rule(state, cell, sign != book.sign)
    if state.picked and all(x in kept for x in names[:2]):  # Only Δ itself is left.
        rule = f"{product_line(tableau.explain(cell), sign)}."
        rule += "" if state.pricing.order.is_scalar else _MULTIPLY_OUT
        where = _first_coefficient(state, cell, sign)
    answer = told(_typed(state, values))
    if amiss := [x for x in given if x not in values and given[x] != sign * expected[x].value]:
        answer += f" {listing(amiss, len(amiss))} must change too."
    return graded(rule, where, answer, explained(state, cell, sign))


def _first_coefficient(state: State, cell: Cell, sign: int) -> str:
    """The arithmetic of the coefficient that decides, without its result."""
    terms = state.tableau.deltas[cell].terms
    if state.pricing.order.is_scalar or not terms:
        return "Work out the two products, and take the second from the first."
    term = terms[0][0]
    working = coefficient_in_words(state.tableau, cell, term, sign)
    return f"The first coefficient that is not 0 is that of {write_term(term)}. {working}"


def _delta_rule(state: State, cell: Cell, is_reversed: bool) -> tuple[str, str]:
    """The rule, and where to apply it."""
    pricing, book = state.pricing, state.habit.book

    def less(price: str, u: str, v: str) -> str:
        parts = price, f"({book.sum_of(u, v)})"
        return " − ".join(reversed(parts) if is_reversed else parts)

    if state.by_loops:
        loop, added = state.tableau.tree().loop(cell), "lose" if is_reversed else "gain"
        rule = (
            "Trace the cell's loop. "
            f"Add the prices of the corners that {added}, and subtract the others."
        )
        if pricing.is_quotient:
            rule += " The upper prices give α′, and the lower β′. Then Δ = V₂·α′ − V₁·β′."
        return rule, f"The loop of {position(cell)} is {listing(map(position, loop), len(loop))}."
    if not pricing.is_quotient:
        u, v = (multiplier_name(pricing, line) for line in lines_of(cell))
        rule = f"Δ = {less(book.price_name, 'u', 'v')}, with its row's u and its column's v."
        return rule, f"For {indexed('Δ', cell)}, at {position(cell)}, use {u} and {v}."
    deciding = "Then Δ = V₂·α′ − V₁·β′."
    if not pricing.order.is_scalar:
        deciding += _MULTIPLY_OUT
    return f"α′ = {less('α', 'u¹', 'v¹')}, and β′ = {less('β', 'u²', 'v²')}.", deciding


def _readable(state: State, attempt: Entries) -> dict[str, Expr]:
    given: dict[str, Expr] = {}
    for name in state.entry_names:
        with suppress(Unreadable):
            given |= read_vectors({name: attempt.get(name, "")}, state.pricing)
    return given


def _typed(state: State, values: dict[str, Expr]) -> Entries:
    return {name: as_text(value, state.pricing) for name, value in values.items()}


def _checked(state: State, values: dict[str, Expr]) -> Checked:
    return check_entries(state, Move(state.stage, _typed(state, values)))
