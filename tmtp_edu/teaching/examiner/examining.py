"""`check_working`: of the ways to read a student's working, the one with the fewest slips holds."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby
from typing import Any

from ...answers.objectives import AnyObjective, exact_objective, objective_name, pricing_for
from ...answers.solving import solve
from ...method.pricing import Pricing
from ...method.start_rules import RULES
from ...method.starts import begin
from ...model.errors import ProblemError
from ...model.notation import as_vector
from ...model.phrases import listing
from ...model.problem import Problem, as_problem
from ...model.quantities import quoted
from ..practice import LARGEST
from ..spellings import GROUPINGS
from .copying import Miscopy, likeliest, without_copies
from .endings import Asked
from .findings import MARKS, CheckedWorking, Finding, slips_in
from .marking import MOST_EFFORT, Marking
from .remarks import as_checked
from .script import Page, pages_of

OBJECTIVES = "total", "profit", "bottleneck", "paper"
# No further reading is tried after this much effort, so that any working is marked in seconds.
EFFORT_IN_ALL = 3 * MOST_EFFORT
MOST_MISCOPIES = 3
_TWO_WAYS = re.compile(r"\d[^\w\s]\d{3}")


def check_working(
    problem: Problem,
    working: Any,
    objective: AnyObjective = "total",
    start: Any = "any",
    pivots: int | None = None,
) -> CheckedWorking:
    """Mark a whole written solution. Each slip is named once, and followed through.

    Args:
        problem: Up to 8×8.
        working: A list with a dict for each tableau. It has the "schedule", and any of the "cost",
            "u", "v" and "deltas", in the forms that `Practice` takes. With two prices, "u" and
            "v" are each a pair of lists. "optimal" is the student's conclusion, True or False.
        objective: "total", "profit", "bottleneck", "paper" or a `paper.Objective`.
        start: The name of the rule that the start must follow, "any", or the schedule that the
            question gives.
        pivots: How many the question asks for, where 0 is the start alone. By default it asks
            for the optimum.

    Returns:
        The `findings`, and a `score` out of 100.

    >>> from tmtp_edu import Problem
    >>> problem = Problem([[4, 1], [2, 5]], supply=[3, 2], demand=[2, 3])
    >>> working = [{"schedule": [[2, 1], [0, 2]], "cost": 18}, {"schedule": [[0, 3], [2, 0]]}]
    >>> checked = check_working(problem, working)
    >>> checked.score, checked.findings[1].message
    (75, 'It should be 19, and not 18. Check the arithmetic.')
    """
    pricing = pricing_to_mark(problem, objective)
    question = _question(pricing, objective, start, pivots)
    markings: list[Marking] = []
    for pages in _readings(pricing, working):
        for sign in (0, -1, 1):
            if sum(x.effort for x in markings) < EFFORT_IN_ALL:
                markings.append(Marking(pricing, pages, question, sign))
            if not slips_in(x for x in markings[-1].findings if x.stage == "deltas"):
                break
    best = min(markings, key=lambda marking: marking.slips)
    findings = min([best.findings, *_if_miscopied(pricing, question, best, markings)], key=slips_in)
    return as_checked(pricing, best.pages, findings)


def pricing_to_mark(problem: Problem, objective: AnyObjective) -> Pricing:
    """Refuse a size or an objective for which working is not checked."""
    if objective_name(objective) not in OBJECTIVES:
        raise ProblemError(
            "Written working is checked for a total, a profit, a bottleneck or the paper's method."
        )
    if max(as_problem(problem).shape) > LARGEST:
        size = "{}×{}".format(*problem.shape)
        raise ProblemError(f"This is {size}, and working is checked up to {LARGEST}×{LARGEST}.")
    return pricing_for(problem, objective)


def _question(pricing: Pricing, objective: AnyObjective, start: Any, pivots: Any) -> Asked:
    if isinstance(start, str) and start not in (*RULES, "any"):
        rules = listing([*map(repr, [*RULES, "any"]), "a schedule"], 9, last="or")
        raise ProblemError(f"start must be {rules}, not {quoted(start)}.")
    if pivots is not None and (isinstance(pivots, bool) or pivots not in range(10_000)):
        raise ProblemError(f"pivots must be a whole number from 0, or None, not {quoted(pivots)}.")
    if not isinstance(start, str):
        basis = begin(pricing.balanced, start, pricing.start_costs).basis
        start = {cell: amount for cell, amount in basis.items() if amount}
    best = solve(pricing.problem, exact_objective(objective))
    value = pricing.write(as_vector(best.value))
    if pricing.has_flow:
        value = Pricing.write_value(pricing, best.schedule)
    superlative = "least" if pricing.sign > 0 else "greatest"
    measure = "bottleneck" if pricing.has_flow else pricing.measure
    return Asked(start, pivots, best, f"The {superlative} {measure} is {value}.")


def _readings(pricing: Pricing, working: Any) -> Iterator[list[Page]]:
    """By each way to read 1,200, and each way to take a schedule that is written twice."""
    found = []
    for grouping in sorted(GROUPINGS) if _TWO_WAYS.search(repr(working)) else [""]:
        pages = pages_of(pricing, working, grouping)
        for may_add, look_back in [(True, 1), (False, 1), (True, len(pages))]:
            reading = without_copies(pages, may_add, look_back)
            if reading not in found:
                found.append(reading)
                yield reading


def _if_miscopied(
    pricing: Pricing, question: Asked, true: Marking, markings: list[Marking]
) -> Iterator[list[Finding]]:
    """The findings if one price was miscopied, for each price that may have been."""
    if true.slips < 2:
        return
    most = min(MOST_MISCOPIES, EFFORT_IN_ALL // max(1, true.effort))
    found = likeliest(pricing, true.signs_of_miscopying(), most) if most else []
    # A wrong price can hide which sign the Δ have, so each other reading has a say.
    for other in markings[:MOST_MISCOPIES] if most == MOST_MISCOPIES else ():
        found += likeliest(pricing, other.signs_of_miscopying(), 1)
    for miscopy in dict.fromkeys(found):
        theirs = miscopy.made_in(pricing)
        best = question.best if pricing.has_flow else solve(theirs.problem, pricing.name)
        marking = Marking(theirs, true.pages, question._replace(best=best), 0)
        yield list(_followed_through(miscopy, (pricing, theirs), true, marking))


def _followed_through(
    miscopy: Miscopy, pricings: tuple[Pricing, Pricing], true: Marking, theirs: Marking
) -> Iterator[Finding]:
    """The slip is charged where it first shows. A tableau may also have the price right again."""
    name = miscopy.name(pricings[0])
    right, taken = map(miscopy.written, pricings)
    words = (
        f"Your lines fit {taken} for {name}, which is {right}. That is one slip in copying, and "
        "it is followed through."
    )
    is_charged = False
    for by_true, by_theirs in zip(true.sections, theirs.sections, strict=True):
        if slips_in(by_theirs) >= slips_in(by_true):
            yield from by_true
            continue
        for (k, stage), group in groupby(by_true, key=lambda x: (x.tableau, x.stage)):
            findings = list(group)
            others = [x for x in by_theirs if (x.tableau, x.stage) == (k, stage)]
            if slips_in(findings) > slips_in(others) and not is_charged:
                is_charged = True
                yield Finding(k, stage, "wrong", words, (miscopy.box,))
            elif not slips_in(others) and not _is_as_good(findings, others):
                answer = f" {true.answer}" if stage == "stop" else ""
                yield Finding(
                    k, stage, "follows", f"With {taken} for {name}, this is right.{answer}"
                )
            elif not slips_in(others):
                yield from findings
            for slip in (x for x in others if x.verdict == "wrong"):
                yield replace(slip, message=f"With {taken} for {name}: {slip.message}")


def _is_as_good(first: list[Finding], second: list[Finding]) -> bool:
    def marks(findings: list[Finding]) -> int:
        return min((MARKS[x.verdict] for x in findings), default=MARKS["follows"])

    return marks(first) >= marks(second)
