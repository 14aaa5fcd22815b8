"""`check_working`: from each tableau of a student's script to the next."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from sympy import Expr

from ...answers.objectives import pricing_for
from ...answers.solving import solve
from ...method.balanced import Basis
from ...method.pricing import Pricing
from ...method.record import Tableau
from ...method.start_rules import RULES
from ...model.errors import ProblemError
from ...model.notation import as_vector
from ...model.phrases import indexed, listing, position
from ...model.problem import Problem, as_problem
from ...model.quantities import quoted
from ..practice import LARGEST
from ..practice.check_question import check_cost, cost_slip, value_of
from ..practice.conventions import Habit
from ..spellings import GROUPINGS
from .bases import likely_bases
from .findings import CheckedWorking, Finding
from .numbers import Worked, judge_numbers
from .pivots import Step
from .script import Amounts, Page, pages_of
from .starts import is_feasible, judge_start

OBJECTIVES = "total", "profit"


def check_working(
    problem: Problem, working: Any, objective: str = "total", start: str = "any"
) -> CheckedWorking:
    """Mark a whole written solution. Each slip is named once, and followed through.

    Args:
        problem: Up to 8×8.
        working: A list with a dict for each tableau. It has the "schedule", and any of the "cost",
            "u", "v" and "deltas", in the forms that `Practice` takes.
        objective: "total" or "profit".
        start: The name of the rule that the start must follow, or "any".

    Returns:
        The `findings`, and a `score` out of 100.

    >>> from tmtp_edu import Problem
    >>> problem = Problem([[4, 1], [2, 5]], supply=[3, 2], demand=[2, 3])
    >>> working = [{"schedule": [[2, 1], [0, 2]], "cost": 18}, {"schedule": [[0, 3], [2, 0]]}]
    >>> checked = check_working(problem, working)
    >>> checked.score, checked.findings[1].message
    (75, 'It should be 19, and not 18. Check the arithmetic.')
    """
    if not isinstance(objective, str) or objective not in OBJECTIVES:
        raise ProblemError('Written working is checked only for a "total" or a "profit".')
    if max(as_problem(problem).shape) > LARGEST:
        size = "{}×{}".format(*problem.shape)
        raise ProblemError(f"This is {size}, and working is checked up to {LARGEST}×{LARGEST}.")
    if not isinstance(start, str) or start not in (*RULES, "any"):
        rules = listing(map(repr, [*RULES, "any"]), 9, last="or")
        raise ProblemError(f"start must be {rules}, not {quoted(start)}.")
    pricing = pricing_for(problem, objective)
    best = solve(problem, objective).value
    # Where the script can be read in more than one way, the way with the fewest slips holds.
    scripts = [pages_of(pricing, working, grouping) for grouping in sorted(GROUPINGS)]
    results = []
    for pages in (x for k, x in enumerate(scripts) if x not in scripts[:k]):
        for sign in (0, -1, 1):
            findings = list(_Examiner(pricing, pages, best).findings(start, Habit(delta_sign=sign)))
            results.append(findings)
            if not any(x.stage == "deltas" and x.verdict == "wrong" for x in findings):
                break
    return CheckedWorking(tuple(min(results, key=_slips)))


def _slips(findings: list[Finding]) -> int:
    return sum(finding.verdict == "wrong" for finding in findings)


class _Account(NamedTuple):
    """One tableau on one guess at its basis. `onward` is about the next pivot, or the stop."""

    basis: Basis
    worked: Worked
    onward: list[Finding]
    mended: Amounts | None = None

    @property
    def doubts(self) -> tuple[int, int]:
        findings = self.worked.findings + self.onward
        return _slips(findings), sum(x.verdict == "follows" for x in findings)


class _Examiner:
    def __init__(self, pricing: Pricing, pages: list[Page], best: Expr) -> None:
        self._pricing = pricing
        self._pages = pages
        self._best = best

    def findings(self, start: str, habit: Habit) -> Iterator[Finding]:
        yield judge_start(self._pricing, self._pages[0], start)
        account = _Account({}, Worked([], {}, habit, frozenset()), [])
        for k, page in enumerate(self._pages):
            if page.cost:
                yield self._cost(k, account.worked)
            account = self._kindest_account(k, account)
            yield from account.worked.findings + account.onward

    def _kindest_account(self, k: int, before: _Account) -> _Account:
        page = self._pages[k]
        after = next(iter(self._pages[k + 1 :]), None)
        accounts = []
        for basis in likely_bases(self._pricing, page, before.basis, after):
            tableau = Tableau(self._pricing, basis)
            worked = judge_numbers(k, tableau, page, before.worked)
            if after is None:
                accounts.append(_Account(basis, worked, [self._stop(k, tableau, worked)]))
            else:
                step = Step(k + 1, tableau, page.amounts, worked, after)
                onward = step.judged(is_feasible(self._pricing, page.amounts))
                accounts.append(_Account(basis, worked, onward, step.mended))
            if accounts[-1].doubts == (0, 0):
                break
        account = min(accounts, key=lambda account: account.doubts)
        if after and before.mended and _slips(account.onward):
            return self._if_mended(k, account, before.mended)
        return account

    def _if_mended(self, k: int, account: _Account, mended: Amounts) -> _Account:
        """A student may miscopy an amount, and go on from the right one."""
        page, after = self._pages[k]._replace(amounts=mended), self._pages[k + 1]
        tableau = Tableau(
            self._pricing, next(likely_bases(self._pricing, page, account.basis, after))
        )
        believed = dict(tableau.multipliers[0].reduced)
        step = Step(k + 1, tableau, mended, account.worked._replace(believed=believed), after)
        onward = step.judged(is_feasible(self._pricing, mended))
        return account if _slips(onward) else account._replace(onward=onward, mended=None)

    def _as_written(self, k: int) -> Tableau:
        """All of a page's amounts, which need be no basis."""
        allowed = self._pricing.balanced.allowed
        return Tableau(
            self._pricing, {x: y for x, y in self._pages[k].amounts.items() if allowed[x]}
        )

    def _cost(self, k: int, before: Worked) -> Finding:
        pricing, page, tableau = self._pricing, self._pages[k], self._as_written(k)
        given, value = as_vector(page.cost), value_of(tableau)
        if check_cost(tableau, {pricing.measure: page.cost}):
            if is_feasible(pricing, page.amounts):
                return Finding(k, "cost", "right", f"It is {pricing.write(value)}.")
            return Finding(k, "cost", "follows", "It is right for your amounts.")
        if k and given in self._carried_costs(k, before):
            words = f"It follows from your last total. The true one is {pricing.write(value)}."
            return Finding(k, "cost", "follows", words)
        words = f"It should be {pricing.write(value)}, and not {pricing.write(given)}."
        return Finding(k, "cost", "wrong", f"{words} {cost_slip(tableau, given)}", ("cost",))

    def _carried_costs(self, k: int, before: Worked) -> list[Expr]:
        """Many find a total from the one before, by adding θ × Δ."""
        last, page = self._pages[k - 1], self._pages[k]
        old = value_of(self._as_written(k - 1))
        written = as_vector(last.cost) if last.cost else old
        changes = [value_of(self._as_written(k)) - old]
        for cell in page.amounts.keys() & before.believed.keys() - last.amounts.keys():
            changes.append(self._pricing.sign * page.amounts[cell] * before.believed[cell])
        return [written + change for change in changes]

    def _stop(self, k: int, tableau: Tableau, worked: Worked) -> Finding:
        pricing, page = self._pricing, self._pages[k]
        superlative = "least" if pricing.sign > 0 else "greatest"
        answer = f"The {superlative} {pricing.measure} is {pricing.write(as_vector(self._best))}."
        is_sound = is_feasible(pricing, page.amounts)
        if is_sound and value_of(self._as_written(k)) == self._best:
            return Finding(k, "stop", "right", f"This schedule is optimal. {answer}")
        answer = f"This schedule is not {'optimal' if is_sound else 'feasible'}. {answer}"
        missed = [cell for cell in tableau.improving if worked.believed[cell] < 0]
        if not missed:
            return Finding(k, "stop", "follows", f"By your own lines it is right to stop. {answer}")
        cell = min(missed, key=worked.believed.__getitem__)
        value = pricing.write(worked.habit.sign * worked.believed[cell])
        words = f"It stops too soon: {indexed('Δ', cell)} is {value}, so {position(cell)} improves."
        return Finding(k, "stop", "wrong", f"{words} {answer}", (indexed("Δ", cell),))
