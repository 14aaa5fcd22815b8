"""Checking the totals and the Δ. Each check names the likely slip, and does not give the value."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from sympy import Expr

from ...display.describe.explanations import loop_sum
from ...display.describe.vectors import IMPROVING, multiplier_name
from ...method.balanced import lines_of
from ...method.record import Tableau
from ...model.errors import ProblemError
from ...model.phrases import bracketed, indexed, listing, position
from ...model.quantities import Cell
from ...model.vectors import PLAIN_NUMBERS, Order
from ..feedback import Feedback, right, wrong
from ..typed import Entries, Unreadable, as_sum, likely_slip, read_vectors, still_blank
from .conventions import OURS, Checked, Convention, Habit, Written
from .product_slips import product_slip

TOTALS = ("V₁", "V₂")
OPPOSITE_SIGN = "opposite Δ"


def check_totals(tableau: Tableau, entries: Entries) -> Checked:
    given = read_vectors(entries, tableau.pricing)
    for name, letter, own in zip(TOTALS, "αβ", tableau.multipliers, strict=True):
        if name in given and given[name] != own.total:
            slips = [
                (tableau.multipliers[1 - own.level].total, "That is the other total."),
                (sum(own.prices[cell] for cell in tableau.basis), "Each price needs its amount."),
            ]
            slip = likely_slip(given[name], own.total, slips)
            rule = f"Add amount × {letter} over the basic cells."
            return Checked(wrong(f"Look again at {name}. {slip} {rule}", name))
    blank = still_blank(TOTALS, given)
    return Checked(right("V₁ and V₂ are right.") if blank is None else blank)


def delta_names(tableau: Tableau, cell: Cell | None) -> list[str]:
    """Every Δ; or with two prices, α′, β′ and Δ's deciding term for one cell."""
    if not tableau.pricing.is_quotient:
        return [indexed("Δ", cell) for cell in tableau.non_basic]
    return [indexed(letter, cell) for letter in ("α′", "β′", "Δ")] if cell else []


class Expected(NamedTuple):
    """`rules[1]` works the value out, and `rules[-1]` its opposite."""

    value: Expr
    rules: dict[int, str]
    slips: list[tuple[Expr, str]]


def check_deltas(
    tableau: Tableau,
    entries: Entries,
    cell: Cell | None,
    written: Written | None,
    ruled_out: frozenset[Convention | str],
    habit: Habit,
) -> Checked:
    """`written` has the student's multipliers; None if they go round each loop instead.

    `cell` is the one that they chose, with two prices. The `habit` that is returned has the sign
    that the entries were read in, even if they are wrong or unfinished.
    """
    pricing = tableau.pricing
    _refuse_bad_lists(entries, pricing.order)
    given = read_vectors(entries, pricing)
    expected = expected_deltas(tableau, cell, written)
    for name in given.keys() - expected.keys():
        if given.pop(name) != 0:
            return Checked(wrong(f"{name} belongs to a basic or forbidden cell, which has none."))
    if cell and (name := indexed("Δ", cell)) in given:
        whole = tableau.deltas[cell].expr  # All of Δ is as good as its deciding term.
        if given[name] in (whole, -whole):
            expected[name] = expected[name]._replace(value=whole)
    errors = {
        sign: [x for x in expected if x in given and sign * given[x] != expected[x].value]
        for sign in (1, -1)
    }
    written = written or Written()
    natural = written.convention.sign
    usual = habit.sign
    sign = sign_read(errors, ruled_out, habit)
    if errors[sign]:
        name, *others = errors[sign]
        slips = expected[name].slips if sign == natural else []
        if cell and (product := indexed("Δ", cell)) in given:
            rules = {way: product_slip(tableau, cell, given[product], way) for way in (1, -1)}
            expected[product] = expected[product]._replace(rules=rules)
        if cell and name == indexed("Δ", cell):
            words = expected[name].rules[sign]
        else:
            words = likely_slip(sign * given[name], expected[name].value, slips, pricing.order)
            words += f" {expected[name].rules[sign]}"
        if written.convention != OURS:
            words += f" Your multipliers were read as {written.convention}."
        if others:
            words += f" {listing(others, len(others))} must change too."
        feedback = wrong(f"Look again at {name}. {words}", name)
        if not habit.delta_sign and len(errors[1]) == len(errors[-1]) and name not in errors[-sign]:
            return Checked(_either_way(errors, expected, sign), habit=habit)
        return Checked(feedback, habit=habit._replace(delta_sign=sign))
    if errors[-sign]:
        habit = habit._replace(delta_sign=sign)
    warning = ""
    if errors[usual]:
        meant = [f"{x} should be {pricing.write(-given[x])}" for x in errors[usual]]
        which = "our convention" if sign == 1 else "another book's convention"
        warning = (
            f"Yours fit only {which}, with the opposite sign for every Δ. "
            "That is accepted if you keep to it. "
            f"If you did not mean that, then {listing(meant, len(meant))}."
        )
    if (blank := still_blank(expected, given, warning)) is not None:
        return Checked(blank, habit=habit)
    message = "The computer has done the other cells." if cell else "Every Δ is right."
    unused = frozenset([OPPOSITE_SIGN] if errors[-1] and not errors[1] else [])
    if habit.sign == -1:
        message += " In your signs a positive Δ enters, and the tableau follows them."
    if warning:
        feedback = Feedback("right", f"{warning} {message}", lead="Accepted.")
        return Checked(feedback, ruled_out=unused, habit=habit)
    return Checked(right(message), ruled_out=unused, habit=habit)


def _refuse_bad_lists(entries: Entries, order: Order) -> None:
    """A list that can be read has been made a sum already. Say what is amiss with any other."""
    for name, text in entries.items():
        try:
            as_sum(text, order if name.startswith("Δ") else PLAIN_NUMBERS)
        except ProblemError as error:
            raise Unreadable(name, error) from None


def delta_slip(tableau: Tableau, cell: Cell, given: Expr) -> str:
    """For a quiz: the likely cause of a wrong Δ, and its arithmetic."""
    if tableau.pricing.is_quotient:
        return product_slip(tableau, cell, given)
    value, rules, slips = expected_reduced(tableau, 0, cell, Written())
    return f"{likely_slip(given, value, slips, tableau.pricing.order)} {rules[1]}"


def sign_read(
    errors: Mapping[int, Sequence[object]], ruled_out: frozenset[Convention | str], habit: Habit
) -> int:
    """The sign that the student's Δ are taken to have. `errors` has those that miss in each."""
    usual = habit.sign
    sign = -usual if len(errors[-usual]) < len(errors[usual]) else usual
    if OPPOSITE_SIGN in ruled_out and len(errors[1]) == 1:
        sign = 1  # From a student who has used our signs, one odd entry is a slip.
    return habit.delta_sign if errors[sign] and errors[usual] and habit.delta_sign else sign


def _either_way(errors: dict[int, list[str]], expected: dict[str, Expected], sign: int) -> Feedback:
    """Nothing shows which sign the student's book gives Δ, and the fault depends on that."""
    ways = [
        f"If your book has a {IMPROVING[way]} Δ enter, look again at {listing(errors[way])}. "
        + expected[errors[way][0]].rules[way]
        for way in (sign, -sign)
    ]
    return wrong(f"These Δ do not all follow one rule. {' '.join(ways)}")


def expected_deltas(
    tableau: Tableau, cell: Cell | None, written: Written | None
) -> dict[str, Expected]:
    if cell is None:
        return {
            indexed("Δ", c): expected_reduced(tableau, 0, c, written) for c in tableau.non_basic
        }
    delta = tableau.deltas[cell]
    rule = "It is V₂·α′ − V₁·β′."
    if not delta.order.is_scalar:
        rule = "Multiply out V₂·α′ − V₁·β′, and give the first term that is not 0."
    # With the opposite α′ and β′, the same rule gives the opposite Δ.
    deciding = Expected(delta.deciding_term, {1: rule, -1: rule}, [])
    working = (
        expected_reduced(tableau, 0, cell, written),
        expected_reduced(tableau, 1, cell, written),
        deciding,
    )
    return dict(zip(delta_names(tableau, cell), working, strict=True))


def expected_reduced(tableau: Tableau, level: int, cell: Cell, written: Written | None) -> Expected:
    if written is None:
        return _round_the_loop(tableau, level, cell)
    pricing, multipliers, book = tableau.pricing, tableau.multipliers[level], written.convention
    u_name, v_name = (multiplier_name(pricing, line, level) for line in lines_of(cell))
    price, name = book.price(pricing, cell, level), book.price_name
    u = written.signed.get(u_name, multipliers.u[cell[0]])
    v = written.signed.get(v_name, multipliers.v[cell[1]])
    slips = [
        (price - u, f"Perhaps {v_name} has been left out."),
        (price - v, f"Perhaps {u_name} has been left out."),
        (price - u + v, f"Check the sign of {v_name}: the minus applies to both."),
        (price + u - v, f"Check the sign of {u_name}: the minus applies to both."),
        (price + u + v, "Perhaps the multipliers have been added, and not subtracted."),
        (u + v, f"That is the sum of the multipliers, which is still to be taken from the {name}."),
    ]
    typed = book.signed({u_name: u, v_name: v}).values()
    own, first, second = (pricing.write(x, level) for x in (price, *typed))
    letters = f"({book.sum_of(u_name, v_name)})"
    numbers = f"({book.sum_of(bracketed(first), bracketed(second))})"
    rules = {
        book.sign: f"It is {name} − {letters} = {own} − {numbers}.",
        -book.sign: f"In your signs it is {letters} − {name} = {numbers} − {bracketed(own)}.",
    }
    slips = [(book.sign * value, words) for value, words in slips]
    return Expected(multipliers.reduced[cell], rules, slips)


def _round_the_loop(tableau: Tableau, level: int, cell: Cell) -> Expected:
    prices, loop = tableau.pricing.prices[level], tableau.tree().loop(cell)
    value = tableau.multipliers[level].reduced[cell]
    slips = [
        (
            sum(prices[corner] for corner in loop),
            "The prices of the losing corners are subtracted.",
        ),
        (value - prices[cell], "Perhaps the cell's own price has been left out."),
    ]
    rule = f"Its loop is {listing(map(position, loop), len(loop))}"
    prices_added = loop_sum(tableau.pricing, loop, level)
    rules = {
        1: f"{rule}, so it is {prices_added}.",
        -1: f"{rule}, so in your signs it is −({prices_added}).",
    }
    return Expected(value, rules, slips)
