"""Marking one reading of the working, from each tableau to the next."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from ...method.balanced import Basis
from ...method.pricing import Pricing
from ...method.record import Tableau
from ..practice.conventions import Habit
from .bases import likely_bases
from .copying import Miscopy, is_feasible, is_nearly_feasible, repairs, unmet
from .endings import Asked, judge_conclusion, judge_stop
from .findings import Finding, slips_in
from .numbers import Worked, judge_numbers, signs_of_miscopying
from .pivots import Step, differing
from .script import Amounts, Page
from .starts import judge_start
from .totals import judge_cost, signs_in_the_total

# Effort is counted in cells that are priced. Past this, each tableau gets one guess at its basis.
MOST_EFFORT = 5_000
EFFORT_OF_A_SLIP = 4
SYMBOLIC_EFFORT = 4


class _Account(NamedTuple):
    """One tableau on one guess at its basis. `onward` is about the next pivot, or the stop."""

    basis: Basis
    worked: Worked
    onward: list[Finding]
    mended: Amounts | None = None  # what the next amounts should have been, if they are wrong
    pivots: int = 0  # that the student has made by the next tableau

    @property
    def doubts(self) -> tuple[int, int]:
        findings = self.worked.findings + self.onward
        return slips_in(findings), sum(x.verdict == "follows" for x in findings)


class Marking:
    """`sections` has the findings on the start, and then on each tableau and what follows it."""

    def __init__(self, pricing: Pricing, pages: list[Page], question: Asked, sign: int) -> None:
        """`sign` is that of the student's Δ, or 0 if that is to be found out."""
        self.pages = pages
        self._sign = sign
        self.answer = question.answer
        self.effort = 0
        self._pricing = pricing
        self._question = question
        self._schedules = [x for x in pages if is_nearly_feasible(pricing, x.amounts)]
        self._accounts: list[_Account] = []
        self.sections = list(self._sections())

    @property
    def findings(self) -> list[Finding]:
        return [finding for section in self.sections for finding in section]

    @property
    def slips(self) -> int:
        return slips_in(self.findings)

    def signs_of_miscopying(self) -> Counter[Miscopy]:
        signs = Counter[Miscopy]()
        for page, account in zip(self._schedules, self._accounts, strict=True):
            if slips_in(account.worked.findings):
                tableau = Tableau(self._pricing, account.basis)
                signs.update(signs_of_miscopying(tableau, page, account.worked))
            signs.update(signs_in_the_total(self._pricing, page))
        return signs

    def _sections(self) -> Iterator[list[Finding]]:
        pricing, pages = self._pricing, self._schedules
        first = self.pages[0]
        meant = self._meant(first, self.pages[1:2], None)
        yield [judge_start(pricing, first, self._question.start, meant)]
        account = _Account({}, Worked([], {}, Habit(delta_sign=self._sign), frozenset()), [])
        for k, page in enumerate(pages):
            after = pages[k + 1 : k + 2]
            meant = self._meant(page, after, account.mended)
            findings = []
            if page.cost:
                last = pages[k - 1] if k else None
                findings.append(judge_cost(pricing, page, meant, last, account.worked.believed))
            account = self._kindest_account(page, after[0] if after else None, account, meant)
            findings += account.worked.findings + account.onward
            if self._is_old_ground(account.basis):
                findings = _uncounted(findings)
            self._accounts.append(account)
            yield findings
        yield list(self._no_schedules())

    def _is_old_ground(self, basis: Basis) -> bool:
        """Whether it is the last basis again, or has been reached by the same pivot before."""
        bases = [account.basis for account in self._accounts]
        return bool(bases) and (basis == bases[-1] or (bases[-1], basis) in pairwise(bases))

    def _no_schedules(self) -> Iterator[Finding]:
        """Amounts that are far from the totals earn nothing, and nothing follows from them."""
        for page in self.pages[1:]:
            if page not in self._schedules:
                count = unmet(self._pricing, page.amounts)
                words = f"These amounts miss {count} of the totals, so the tableau is not marked."
                yield Finding(page.number, "pivot", "wrong", words)
        if (last := self.pages[-1]) not in self._schedules:
            words = f"The working ends with no schedule. {self._question.answer}"
            yield Finding(last.number, "stop", "wrong", words)

    def _meant(self, page: Page, after: list[Page], mended: Amounts | None) -> list[Amounts]:
        """What its amounts may have been miscopied from, beginning with the likeliest."""

        def signs_against(amounts: Amounts) -> tuple[bool, int]:
            cost = page.cost and judge_cost(self._pricing, page, [amounts], None, {})
            moves = sum(len(differing(amounts, x.amounts)) for x in after)
            return slips_in([cost] if cost else []) > 0, moves

        others = [x for x in repairs(self._pricing, page) if x != mended]
        return ([mended] if mended else []) + sorted(others, key=signs_against)

    def _kindest_account(
        self, page: Page, after: Page | None, before: _Account, meant: list[Amounts]
    ) -> _Account:
        """A student may miscopy an amount, and go on from the right one."""
        found = []
        for amounts in [page.amounts, *meant] if after else [page.amounts]:
            theirs = page._replace(amounts=amounts)
            accounts = []
            for basis in likely_bases(self._pricing, theirs, before.basis, after):
                accounts.append(self._account(Tableau(self._pricing, basis), theirs, after, before))
                if accounts[-1].doubts == (0, 0) or self.effort > MOST_EFFORT:
                    break
            found.append(min(accounts, key=lambda account: account.doubts))
            if self.effort > 2 * MOST_EFFORT or not found[-1].doubts[0]:
                break
        return min(found, key=lambda account: account.doubts[0])

    def _account(
        self, tableau: Tableau, page: Page, after: Page | None, before: _Account
    ) -> _Account:
        pricing = self._pricing
        worked = judge_numbers(tableau, page, before.worked)
        effort = len(pricing.prices[0]) + EFFORT_OF_A_SLIP * slips_in(worked.findings)
        self.effort += effort * (SYMBOLIC_EFFORT if pricing.has_flow else 1)
        # Of a degenerate tableau, a copy may stand for a pivot with θ = 0.
        made = before.pivots + (len(page.copies[1:]) if 0 in tableau.basis.values() else 0)
        if after is None and page.number == self.pages[-1].number:
            stop = judge_stop(tableau, page, worked, self._question, made)
            return _Account(tableau.basis, worked, [stop])
        onward = judge_conclusion(tableau, page, worked, self._question)
        if after is None:
            return _Account(tableau.basis, worked, onward)
        step = Step(tableau, page.amounts, worked, after)
        onward += step.judged(is_feasible(pricing, page.amounts))
        return _Account(tableau.basis, worked, onward, step.mended, made + step.pivots)


def _uncounted(findings: list[Finding]) -> list[Finding]:
    """A slip still counts, and so does the stop."""
    return [
        x if x.verdict == "wrong" or x.stage == "stop" else replace(x, is_counted=False)
        for x in findings
    ]
