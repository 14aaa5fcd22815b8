"""Judging a first schedule, whose order of filling was not written."""

from collections.abc import Iterator, Sequence
from itertools import islice

from ...display.describe.starts import RULE_NAMES
from ...method.pricing import Pricing
from ...method.start_rules import RULES
from ...method.starts import begin
from ...model.phrases import indexed, listing, position
from ...model.quantities import Cell, write_number
from ..practice.check_start import Opening
from .copying import closed_loop
from .findings import Finding
from .pivots import differing
from .script import Amounts, Page, left_over

# The search for an order of filling ends after so many steps. Only very many ties need more.
MOST_STEPS = 600


def judge_start(
    pricing: Pricing, page: Page, rule: str | Amounts, meant: Sequence[Amounts]
) -> Finding:
    """`rule` may be the start that is given. `meant` is what it may have been miscopied from."""
    amounts = page.amounts
    if not isinstance(rule, str):
        return _against_the_given(page, rule)
    if fault := _fault(pricing, page, meant):
        words, cells = fault
        if rule in RULES and len(cells) != 1:
            words += f" {_by_the_rule(pricing, page, rule)}"
        return Finding(0, "start", "wrong", words, tuple(indexed("x", x) for x in cells))
    if rule in RULES and _fits(pricing, amounts, rule):
        return Finding(0, "start", "right", f"It follows {RULE_NAMES[rule]}.")
    fitting = next((x for x in RULES if x != rule and _fits(pricing, amounts, x)), None)
    what = f"It follows {RULE_NAMES[fitting]}" if fitting else "It follows no named rule"
    if rule not in RULES:
        return Finding(0, "start", "right", f"{what}, and is a basic feasible schedule.")
    words = f"{what}, though it is feasible. {_by_the_rule(pricing, page, rule)}"
    return Finding(0, "start", "wrong", words)


def _against_the_given(page: Page, given: Amounts) -> Finding:
    if not (cells := differing(given, page.amounts)):
        return Finding(0, "start", "right", "It is the start that the question gives.")
    cells = [cell for cell in cells if cell not in page.unwritten] or cells
    values = listing((_should_be(cell, given, page) for cell in cells), 4)
    words = f"It is not the start that the question gives: {values}."
    return Finding(0, "start", "wrong", words, tuple(indexed("x", x) for x in cells))


def _should_be(cell: Cell, amounts: Amounts, page: Page) -> str:
    right, written = (write_number(x.get(cell, 0)) for x in (amounts, page.amounts))
    return f"{indexed('x', cell)} should be {right} and not {written}"


def _fault(pricing: Pricing, page: Page, meant: Sequence[Amounts]) -> tuple[str, list[Cell]] | None:
    """Why it is no basic feasible schedule, and the cells that are to blame."""
    balanced, amounts = pricing.balanced, page.amounts
    for cell in amounts:
        if not balanced.allowed[cell]:
            return f"{position(cell)} is forbidden, and must stay empty.", [cell]
        if amounts[cell] < 0 and cell not in page.unwritten:
            return f"{indexed('x', cell)} is negative.", [cell]
    written = {x: amount for x, amount in amounts.items() if amount > 0}
    if off := {line: left for line, left in left_over(balanced, written).items() if left}:
        sums = (
            f"{line} adds up to {write_number(balanced.amount(line) - left)} and not "
            f"{write_number(balanced.amount(line))}"
            for line, left in off.items()
        )
        words = f"The totals are not met: {listing(sums)}."
        if not meant:
            return words, []
        cell = next(x for x in differing(meant[0], amounts) if x not in page.unwritten)
        return f"{words} {_should_be(cell, meant[0], page)}.", [cell]
    if loop := closed_loop(pricing, [*amounts, *page.zeros]):
        corners = listing(map(position, loop), len(loop))
        return f"{corners} close a loop, so this start is not basic.", list(loop)
    return None


def _by_the_rule(pricing: Pricing, page: Page, rule: str) -> str:
    """Where the rule first parts from the student."""
    start = begin(pricing.balanced, rule, pricing.start_costs)
    order = dict.fromkeys([*(x.cell for x in start.allocations), *start.basis])
    others = [x for x in order if start.basis.get(x, 0) != page.amounts.get(x, 0)]
    values = (f"{indexed('x', x)} = {write_number(start.basis.get(x, 0))}" for x in others)
    return f"By {RULE_NAMES[rule]}, {listing(values, 8)}." if others else ""


def _fits(pricing: Pricing, amounts: Amounts, rule: str) -> bool:
    """Whether the tutor would accept these cells by that rule, in some order."""
    ours = begin(pricing.balanced, rule, pricing.start_costs).basis
    if amounts == {cell: amount for cell, amount in ours.items() if amount}:
        return True
    openings = islice(_ways(Opening.of(pricing, rule), amounts, set()), MOST_STEPS)
    return any(not any(opening.partial.left.values()) for opening in openings)


def _ways(opening: Opening, amounts: Amounts, seen: set[object]) -> Iterator[Opening]:
    """Every opening that goes on from this one, and has only the student's amounts."""
    key = tuple(opening.partial.left.values()), frozenset(x.key() for x in opening.branches)
    if key not in seen:
        seen.add(key)
        yield opening
        for cell in sorted(opening.choices, key=lambda cell: cell not in amounts):
            if opening.partial.most(cell) == amounts.get(cell, 0):
                yield from _ways(opening.after(cell), amounts, seen)
