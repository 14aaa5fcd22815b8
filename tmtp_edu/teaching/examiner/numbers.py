"""Judging the numbers in one tableau: its multipliers, and the Δ that are worked from them."""

from collections import ChainMap
from collections.abc import Iterator, Mapping
from operator import mul
from typing import NamedTuple

from sympy import Expr, S

from ...display.describe.vectors import multiplier_name
from ...method import steps
from ...method.balanced import lines_of
from ...method.delta import Delta
from ...method.record import OnDemand, Tableau
from ...method.tree import gaining
from ...model.phrases import indexed, listing, position
from ...model.quantities import Cell
from ...model.vectors import coefficients
from ..practice.check_deltas import OPPOSITE_SIGN, expected_reduced, sign_read
from ..practice.check_multipliers import as_written, check_multipliers, slips_among, ties_among
from ..practice.conventions import OURS, Convention, Habit, Written, conventions
from ..practice.multiplier_chain import multiplier_names
from ..practice.product_slips import product_slip
from ..typed import as_delta, likely_slip, read_vectors
from .copying import Miscopy
from .findings import Finding, slips_in
from .script import Page

MOST_NAMED = 10  # wrong Δ in one tableau


class Worked(NamedTuple):
    """`believed` has each Δ as the student has it, or would from their multipliers, in our sign."""

    findings: list[Finding]
    believed: Mapping[Cell, Delta]
    habit: Habit
    ruled_out: frozenset[Convention | str]
    written: Written | None = None  # their multipliers


def judge_numbers(tableau: Tableau, page: Page, before: Worked) -> Worked:
    blank = Worked([], tableau.deltas, before.habit, before.ruled_out)
    if not page.multipliers:
        return _deltas(tableau, page, blank)
    checked = check_multipliers(
        tableau, page.multipliers, ruled_out=blank.ruled_out, habit=blank.habit
    )
    habit = checked.habit if checked.feedback else blank.habit
    known = blank._replace(habit=habit, ruled_out=blank.ruled_out | checked.ruled_out)
    is_new = bool(checked.feedback.lead and blank.habit.books)
    worked = _deltas(tableau, page, _multipliers(tableau, page, known, checked.written, is_new))
    if not any(x.stage == "deltas" and x.verdict == "wrong" for x in worked.findings):
        return worked
    # A slip can make multipliers seem to be another book's. The Δ then show which was meant.
    given, book = read_vectors(page.multipliers, tableau.pricing), checked.written.convention
    others = [x for x in conventions(tableau.pricing) if x.sum_name == book.sum_name and x != book]
    for other in others:
        theirs = _multipliers(tableau, page, blank, as_written(tableau, given, other))
        worked = min(worked, _deltas(tableau, page, theirs), key=lambda x: slips_in(x.findings))
    return worked


def _multipliers(
    tableau: Tableau, page: Page, worked: Worked, written: Written, is_new: bool = False
) -> Worked:
    book, habit = written.convention, worked.habit
    if slips := slips_among(tableau, written):
        findings = [Finding(page.number, "multipliers", "wrong", slips[x], (x,)) for x in slips]
        believed = OnDemand(tableau, lambda cell: _from_multipliers(tableau, cell, written))
        habit = habit._replace(books=habit.books or (book,))
        return Worked(findings, believed, habit, worked.ruled_out, written)
    words = f"They fit {book} on every basic cell."
    if blank := [x for x in multiplier_names(tableau.pricing) if x not in page.multipliers]:
        words = f"Those that you wrote agree with {book}. Not written: {listing(blank)}."
    if is_new:
        words += " That is not your earlier convention, so check that you meant it."
    finding = Finding(page.number, "multipliers", "right", words)
    if not ties_among(tableau, page.multipliers):
        words = "The first multiplier is a free choice, so there is nothing to check."
        finding = Finding(page.number, "multipliers", "right", words, is_counted=False)
    habit = habit._replace(books=(book, *(x for x in habit.books if x != book)))
    return Worked([finding], worked.believed, habit, worked.ruled_out, written)


def _from_multipliers(
    tableau: Tableau, cell: Cell, written: Written, own_totals: bool = False
) -> Delta:
    """V₁ and V₂ may be added up from the schedule, or else from the student's multipliers."""
    pricing = tableau.pricing
    lines = pricing.balanced.lines()
    reduced, totals = [], []
    for true in tableau.multipliers:
        own = [written.in_ours.get(multiplier_name(pricing, x, true.level)) for x in lines]
        u, v = (own[lines.index(line)] for line in lines_of(cell))
        if u is None or v is None:
            u, v = map(true.of, lines_of(cell))
        reduced.append(steps.reduced_price(true.prices[cell], u, v))
        if not pricing.is_quotient:
            return Delta(reduced[0], pricing.order)
        if own_totals and None not in own:
            totals.append(sum(map(mul, own, map(pricing.balanced.amount, lines))))
        else:
            totals.append(true.total)
    return Delta(steps.criterion(*reduced, *totals), pricing.order)


def _deltas(tableau: Tableau, page: Page, worked: Worked) -> Worked:
    pricing, k = tableau.pricing, page.number
    true, own = tableau.deltas, worked.believed
    zero = Delta(S.Zero, pricing.order)
    values = {cell: as_delta(text, zero)[0] for cell, text in page.deltas.items()}
    given = {cell: value for cell, value in values.items() if cell not in tableau.basis}

    by_own_totals: Mapping[Cell, Delta] = {}
    if (written := worked.written) and pricing.is_quotient and own is not true:
        by_own_totals = OnDemand(tableau, lambda x: _from_multipliers(tableau, x, written, True))

    def agrees(cell: Cell, delta: Delta, sign: int) -> bool:
        terms = coefficients(sign * given[cell])
        if terms == delta.coefficients:
            return True
        is_part = pricing.has_flow and terms.items() < delta.coefficients.items()
        return is_part and as_delta(page.deltas[cell], delta)[1] == sign

    def is_explained(cell: Cell, sign: int) -> bool:
        if agrees(cell, true[cell], sign) or agrees(cell, own[cell], sign):
            return True
        return cell in by_own_totals and agrees(cell, by_own_totals[cell], sign)

    errors: dict[int, list[Cell]] = {1: [], -1: []}
    for cell in given:
        if min(map(len, errors.values())) < MOST_NAMED:
            for way in (x for x in errors if not is_explained(cell, x)):
                errors[way].append(cell)
    sign = sign_read(errors, worked.ruled_out, worked.habit)
    findings = []
    for cell in values:
        name = indexed("Δ", cell)
        if cell not in given and values[cell] != 0:
            words = f"{position(cell)} is basic, so it has no Δ but 0."
            findings.append(Finding(k, "deltas", "wrong", words, (name,)))
        elif cell in errors[sign]:
            words = _wrong_delta(tableau, cell, given[cell], worked, sign)
            if min(map(len, errors.values())) == MOST_NAMED and cell == errors[sign][-1]:
                words += " With so many wrong, any later ones are not checked."
            findings.append(Finding(k, "deltas", "wrong", words, (name,)))
    carried = [indexed("Δ", x) for x in given if not findings and not agrees(x, true[x], sign)]
    if carried:
        words = f"They are right from your multipliers, whose slip has changed {listing(carried)}."
        findings = [Finding(k, "deltas", "follows", words)]
    elif given and not findings:
        which = "can be read" if any(x[0] == "Δ" for x in page.remarks) else "you wrote"
        findings = [Finding(k, "deltas", "right", f"Each one that {which} is right.")]
    habit, ruled_out = worked.habit, worked.ruled_out
    if len(errors[-sign]) > len(errors[sign]):
        habit = habit._replace(delta_sign=sign)
    if errors[-1] and not errors[1]:
        ruled_out |= {OPPOSITE_SIGN}
    theirs = {cell: Delta(sign * value, pricing.order) for cell, value in given.items()}
    believed = ChainMap(theirs, own)  # type: ignore[arg-type]
    return Worked(worked.findings + findings, believed, habit, ruled_out, worked.written)


def _wrong_delta(tableau: Tableau, cell: Cell, given: Expr, worked: Worked, sign: int) -> str:
    pricing, written, own = tableau.pricing, worked.written, worked.believed[cell]
    name = indexed("Δ", cell)
    words = f"{name} should be {pricing.write(sign * own.expr, most=None)}"
    if pricing.is_quotient:
        if own.coefficients == tableau.deltas[cell].coefficients:
            return f"Look again at {name}. {product_slip(tableau, cell, given, sign)}"
        return f"From your multipliers, {words}."
    expected = expected_reduced(tableau, 0, cell, written)
    is_natural = sign == (written.convention if written else OURS).sign
    cause = likely_slip(sign * given, own.expr, expected.slips if is_natural else [], pricing.order)
    return f"{words}, and not {pricing.write(given)}. {cause} {expected.rules[sign]}"


def signs_of_miscopying(tableau: Tableau, page: Page, worked: Worked) -> Iterator[Miscopy]:
    """For each wrong multiplier or Δ, every change of one price that would make it right."""
    pricing = tableau.pricing
    own = worked.written.in_ours if worked.written else {}
    for level, prices in enumerate(pricing.prices):
        for cell in tableau.basis:
            u, v = (multiplier_name(pricing, line, level) for line in lines_of(cell))
            if u in own and v in own:
                yield Miscopy(level, cell, own[u] + own[v] - prices[cell])
    tree = tableau.tree()
    for cell in page.deltas.keys() - tableau.basis.keys() if not pricing.is_quotient else ():
        if excess := worked.believed[cell].expr - tableau.deltas[cell].expr:
            loop = tree.loop(cell)
            yield from (Miscopy(0, x, excess if x in gaining(loop) else -excess) for x in loop)
