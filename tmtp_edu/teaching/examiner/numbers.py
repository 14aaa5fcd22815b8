"""Judging the numbers in one tableau: its multipliers, and the Δ that are worked from them."""

from typing import NamedTuple

from sympy import Expr

from ...display.describe.vectors import multiplier_name
from ...method import steps
from ...method.balanced import lines_of
from ...method.record import Tableau
from ...model.phrases import indexed, listing, position
from ...model.quantities import Cell
from ..practice.check_deltas import OPPOSITE_SIGN, expected_deltas, sign_read
from ..practice.check_multipliers import check_multipliers, slips_among
from ..practice.conventions import OURS, Convention, Habit, Written
from ..typed import likely_slip, read_vectors
from .findings import Finding
from .script import Page


class Worked(NamedTuple):
    """`believed` has each Δ as the student has it, or would from their multipliers, in our sign."""

    findings: list[Finding]
    believed: dict[Cell, Expr]
    habit: Habit
    ruled_out: frozenset[Convention | str]


def judge_numbers(k: int, tableau: Tableau, page: Page, before: Worked) -> Worked:
    believed = dict(tableau.multipliers[0].reduced)
    worked = Worked([], believed, before.habit, before.ruled_out)
    written = None
    if page.multipliers:
        worked, written = _multipliers(k, tableau, page, worked)
    return _deltas(k, tableau, page, worked, written) if page.deltas else worked


def _multipliers(k: int, tableau: Tableau, page: Page, worked: Worked) -> tuple[Worked, Written]:
    pricing = tableau.pricing
    checked = check_multipliers(
        tableau, page.multipliers, ruled_out=worked.ruled_out, habit=worked.habit
    )
    written = checked.written
    if checked.feedback.verdict != "wrong":
        book = written.convention
        words = f"They fit {book} on every basic cell."
        if checked.feedback.lead and worked.habit.books:
            words += " That is not your earlier convention, so check that you meant it."
        habit = checked.habit if checked.feedback else worked.habit
        habit = habit._replace(books=(book, *(x for x in habit.books if x != book)))
        findings = [Finding(k, "multipliers", "right", words)]
        return Worked(
            findings, worked.believed, habit, worked.ruled_out | checked.ruled_out
        ), written
    believed = dict(worked.believed)
    for cell in believed:
        u, v = (written.in_ours.get(multiplier_name(pricing, x)) for x in lines_of(cell))
        if u is not None and v is not None:
            believed[cell] = steps.reduced_price(pricing.prices[0][cell], u, v)
    slips = slips_among(tableau, written)
    findings = [Finding(k, "multipliers", "wrong", slips[name], (name,)) for name in slips]
    habit = worked.habit._replace(books=worked.habit.books or (written.convention,))
    return Worked(findings, believed, habit, worked.ruled_out), written


def _deltas(
    k: int, tableau: Tableau, page: Page, worked: Worked, written: Written | None
) -> Worked:
    pricing, true, own = tableau.pricing, tableau.multipliers[0].reduced, worked.believed
    values = read_vectors({indexed("Δ", x): text for x, text in page.deltas.items()}, pricing)
    given = {cell: values[indexed("Δ", cell)] for cell in page.deltas if cell in own}
    errors = {
        sign: [x for x in given if sign * given[x] not in (true[x], own[x])] for sign in (1, -1)
    }
    sign = sign_read(errors, worked.ruled_out, worked.habit)
    expected = expected_deltas(tableau, None, written)
    findings = []
    for cell in page.deltas:
        name = indexed("Δ", cell)
        if cell not in own and values[name] != 0 and pricing.balanced.allowed[cell]:
            words = f"{position(cell)} is basic, so it has no Δ but 0."
            findings.append(Finding(k, "deltas", "wrong", words, (name,)))
        elif cell in errors[sign]:
            is_natural = sign == (written.convention if written else OURS).sign
            slips = expected[name].slips if is_natural else []
            cause = likely_slip(sign * given[cell], own[cell], slips)
            words = f"{name} should be {pricing.write(sign * own[cell])}, and not"
            words += f" {pricing.write(given[cell])}. {cause} {expected[name].rules[sign]}"
            findings.append(Finding(k, "deltas", "wrong", words, (name,)))
    carried = [indexed("Δ", x) for x in given if sign * given[x] == own[x] != true[x]]
    if carried and not findings:
        words = f"They are right from your multipliers, whose slip has changed {listing(carried)}."
        findings = [Finding(k, "deltas", "follows", words)]
    elif not findings:
        findings = [Finding(k, "deltas", "right", "Each one that you wrote is right.")]
    habit, ruled_out = worked.habit, worked.ruled_out
    if len(errors[-sign]) > len(errors[sign]):
        habit = habit._replace(delta_sign=sign)
    if errors[-1] and not errors[1]:
        ruled_out |= {OPPOSITE_SIGN}
    believed = own | {cell: sign * value for cell, value in given.items()}
    return Worked(worked.findings + findings, believed, habit, ruled_out)
