"""Judging the value that is written for a schedule: its total, or its bottleneck time."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction

from sympy import Expr, Rational

from ...method.delta import Delta
from ...method.pricing import Pricing
from ...method.record import Tableau
from ...model.notation import as_vector
from ...model.quantities import Cell
from ..practice.check_question import cost_slip, value_of
from ..practice.check_reading import TIME, check_reading, reading_of
from ..typed import as_number
from .copying import Miscopy, is_feasible
from .findings import Finding, Verdict
from .script import Amounts, Page


def as_tableau(pricing: Pricing, amounts: Amounts) -> Tableau:
    """With all the amounts, which need be no basis."""
    return Tableau(pricing, {x: y for x, y in amounts.items() if pricing.balanced.allowed[x]})


def judge_cost(
    pricing: Pricing,
    page: Page,
    meant: Sequence[Amounts],
    last: Page | None,
    believed: Mapping[Cell, Delta],
) -> Finding:
    """`meant` is what the amounts may have been miscopied from. `believed` has the `last` Δ."""
    k, tableau = page.number, as_tableau(pricing, page.amounts)
    if pricing.has_flow:
        return replace(_judge_time(pricing, page, meant), heading="The time")
    given, value = as_vector(page.cost), value_of(tableau)
    if given == value and is_feasible(pricing, page.amounts):
        return Finding(k, "cost", "right", f"It is {pricing.write(value)}.")
    if given == value:
        return Finding(k, "cost", "follows", "It is right for your amounts.")
    for amounts in meant:
        if given == value_of(as_tableau(pricing, amounts)):
            verdict: Verdict = "right" if is_feasible(pricing, amounts) else "follows"
            return Finding(k, "cost", verdict, "It is that of the amounts as they should be.")
    if last and given in _carried(pricing, page, last, believed):
        words = f"It follows from your last total. The true one is {pricing.write(value)}."
        return Finding(k, "cost", "follows", words)
    words = f"It should be {pricing.write(value)}, and not {pricing.write(given)}."
    return Finding(k, "cost", "wrong", f"{words} {cost_slip(tableau, given)}", ("cost",))


def _carried(
    pricing: Pricing, page: Page, last: Page, believed: Mapping[Cell, Delta]
) -> list[Expr]:
    """Many find a total from the one before, by adding θ × Δ."""
    old = value_of(as_tableau(pricing, last.amounts))
    written = as_vector(last.cost) if last.cost else old
    changes = [value_of(as_tableau(pricing, page.amounts)) - old]
    for cell in (page.amounts.keys() - last.amounts.keys()) & set(believed):
        changes.append(pricing.sign * page.amounts[cell] * believed[cell].expr)
    return [written + change for change in changes]


def _judge_time(pricing: Pricing, page: Page, meant: Sequence[Amounts]) -> Finding:
    """The time is read from the flow vector, as in Step 15."""
    k, tableau = page.number, as_tableau(pricing, page.amounts)
    if not tableau.flows:
        return Finding(k, "cost", "follows", "No route is used, so it has none.", is_counted=False)
    for amounts in [page.amounts, *meant]:
        if as_number(page.cost) == _time_of(as_tableau(pricing, amounts)):
            words = f"It is {pricing.problem.with_decimal(as_number(page.cost))}."
            return Finding(
                k, "cost", "right" if is_feasible(pricing, amounts) else "follows", words
            )
    feedback = check_reading(tableau, {TIME: page.cost})
    time = pricing.problem.with_decimal(_time_of(tableau))
    if feedback.verdict == "blank":
        words = f"It seems rounded, and is not marked. Exactly, it is {time}."
        return Finding(k, "cost", "right", words, is_counted=False)
    return Finding(k, "cost", "wrong", f"{feedback.message} It is {time}.", ("cost",))


def _time_of(tableau: Tableau) -> Fraction:
    return reading_of(tableau).time


def signs_in_the_total(pricing: Pricing, page: Page) -> Iterator[Miscopy]:
    """Every change of one price that would make it right."""
    if page.cost and not pricing.has_flow:
        tableau = as_tableau(pricing, page.amounts)
        excess = pricing.sign * (as_vector(page.cost) - value_of(tableau))
        yield from (Miscopy(0, cell, excess / Rational(x)) for cell, x in tableau.basis.items())
