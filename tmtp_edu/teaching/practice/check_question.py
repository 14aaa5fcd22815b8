"""The two things that an exam asks besides the method: the dummy, and each schedule's value."""

from sympy import Expr, Rational, expand

from ...method.record import Tableau
from ...model.problem import Problem
from ...model.quantities import magnitude, write_number
from ..feedback import Feedback, right, wrong
from ..typed import Entries, likely_slip, read_amount, read_vectors

SIDES = {
    "none": "None is needed",
    "source": "A source (row)",
    "destination": "A destination (column)",
}


def dummy_of(problem: Problem) -> Entries:
    side = "destination" if problem.surplus > 0 else "source" if problem.surplus else "none"
    return {"side": side, "amount": write_number(magnitude(problem.surplus))}


def check_dummy(problem: Problem, entries: Entries) -> Feedback:
    side, wanted = entries.get("side"), dummy_of(problem)["side"]
    if side not in SIDES or not (side == "none" or entries.get("amount")):
        return Feedback("blank", "Choose the kind of dummy and type its amount, or choose none.")
    amount = read_amount(entries.get("amount") or 0, "The amount")
    if side != wanted and "none" in (side, wanted):
        return wrong("Add up the supplies, and add up the demands. Are they equal?")
    if side != wanted:
        return wrong("The dummy goes on the side whose total is smaller, to make up the gap.")
    if amount != magnitude(problem.surplus):
        return wrong("Its amount is the gap between all the supply and all the demand.", "amount")
    if side == "none":
        return right("Supply equals demand, so no dummy is needed.")
    return right(f"A dummy {side} with {write_number(amount)} balances the problem.")


def value_of(tableau: Tableau) -> Expr:
    """A profit is added up from the profits themselves, and not from the prices made of them."""
    if tableau.pricing.subtracted_from is None:
        return _priced(tableau)
    return Rational(tableau.schedule.total)


def _priced(tableau: Tableau) -> Expr:
    """Σ amount × price, which holds for a student's amounts even if their totals are wrong."""
    prices = tableau.pricing.prices[0]
    return expand(sum(Rational(amount) * prices[cell] for cell, amount in tableau.basis.items()))


def cost_slip(tableau: Tableau, given: Expr) -> str:
    """The likely cause of a wrong value."""
    slips = [
        (_priced(tableau), "That adds up the converted prices, and not the profits."),
        (sum(tableau.pricing.prices[0][x] for x in tableau.basis), "Each price needs its amount."),
    ]
    return likely_slip(given, value_of(tableau), slips)


def check_cost(tableau: Tableau, entries: Entries) -> Feedback:
    pricing, name = tableau.pricing, tableau.pricing.measure
    given = read_vectors(entries, pricing).get(name)
    if given is None:
        return Feedback("blank", f"Type the {name} first.", name)
    if given == value_of(tableau):
        return right(f"The {name} is {pricing.write(given)}.")
    return wrong(f"Look again at the {name}. {cost_slip(tableau, given)}", name)
