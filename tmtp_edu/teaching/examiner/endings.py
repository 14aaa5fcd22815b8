"""Judging what the student concludes from a tableau, and where they stop."""

from typing import NamedTuple

from ...display.describe.vectors import IMPROVING
from ...method.record import Tableau
from ...model.notation import as_vector
from ...model.phrases import counted, indexed, position
from ...model.quantities import Cell
from ...model.solution import Solution
from ..practice.check_question import value_of
from ..practice.check_reading import against_the_optimum
from .copying import is_feasible
from .findings import Finding, Verdict
from .numbers import Worked
from .script import Amounts, Page
from .totals import as_tableau


class Asked(NamedTuple):
    """`start` is a rule's name, "any" or the given amounts. `answer` states the true optimum."""

    start: str | Amounts
    pivots: int | None
    best: Solution
    answer: str


def judge_conclusion(
    tableau: Tableau, page: Page, worked: Worked, question: Asked
) -> list[Finding]:
    """Whether it is optimal, if the student says. That goes by their own Δ."""
    if page.optimal is None:
        return []
    improving = _improving(tableau, worked)
    is_best = _is_best(tableau, page, question)
    # The least value can be reached before every Δ shows it.
    is_a_fair_stop = is_best and (
        tableau.pricing.may_stop_early or not (page.deltas or page.multipliers)
    )
    word = IMPROVING[worked.habit.sign]
    said = f"You say that it is {'optimal' if page.optimal else 'not optimal'}"
    if page.optimal and improving and not is_a_fair_stop:
        words = f"{said}, but {_still_improves(tableau, improving[0], worked)}"
        return [Finding(page.number, "stop", "wrong", words, (indexed("Δ", improving[0]),))]
    if not page.optimal and not improving:
        return [Finding(page.number, "stop", "wrong", f"{said}, but no Δ is {word}.")]
    if is_best if page.optimal else tableau.improving or not is_best:
        return [Finding(page.number, "stop", "right", f"{said}, and that is so.")]
    return [Finding(page.number, "stop", "follows", f"{said}, which is right by your own Δ.")]


def judge_stop(tableau: Tableau, page: Page, worked: Worked, question: Asked, made: int) -> Finding:
    """For the last tableau, which the student reached in `made` pivots."""

    def finding(verdict: Verdict, words: str, *entries: str) -> Finding:
        return Finding(page.number, "stop", verdict, words, entries)

    pricing = tableau.pricing
    conclusion = next(iter(judge_conclusion(tableau, page, worked, question)), None)
    is_best = _is_best(tableau, page, question)
    if question.pivots is not None and made >= question.pivots:
        words = "The question asks for no more."
        if conclusion:
            return finding(conclusion.verdict, f"{conclusion.message} {words}", *conclusion.entries)
        return Finding(page.number, "stop", "right", words, is_counted=False)
    if conclusion and conclusion.verdict == "wrong":
        return finding("wrong", f"{conclusion.message} {question.answer}", *conclusion.entries)
    if is_best:
        words = f"This schedule is optimal. {question.answer}"
        if pricing.is_quotient:
            words = f"The method stops here. {against_the_optimum(tableau)}"
        if page.optimal is False:
            return finding("wrong", f"By your own conclusion it stops too soon. {words}")
        return finding("right", words + _not_shown(tableau, page))
    lacks = "optimal" if is_feasible(pricing, page.amounts) else "feasible"
    answer = f"This schedule is not {lacks}. {question.answer}"
    missed = [x for x in _improving(tableau, worked) if x in tableau.improving or conclusion]
    if not missed:
        return finding("follows", f"By your own lines it is right to stop. {answer}")
    words = f"It stops too soon: {_still_improves(tableau, missed[0], worked)}"
    if question.pivots is not None:
        words += f" The question asks for {counted(question.pivots, 'pivot')}, and this has {made}."
    return finding("wrong", f"{words} {answer}", indexed("Δ", missed[0]))


def _is_best(tableau: Tableau, page: Page, question: Asked) -> bool:
    """The paper's method can stop short of the optimum, so it goes by its own test."""
    pricing, best = tableau.pricing, question.best
    if not is_feasible(pricing, page.amounts):
        return False
    written = as_tableau(pricing, page.amounts)
    if pricing.is_quotient:
        return written.flows == tableau.flows and not tableau.improving
    if pricing.has_flow:
        return (written.schedule.bottleneck, written.schedule.flow) == (best.value, best.flow)
    return bool(value_of(written) == as_vector(best.value))


def _improving(tableau: Tableau, worked: Worked) -> list[Cell]:
    """By the student's own Δ, beginning with the one that improves most."""
    cells = [cell for cell in tableau.non_basic if worked.believed[cell] < 0]
    return sorted(cells, key=lambda cell: tuple(worked.believed[cell]))


def _still_improves(tableau: Tableau, cell: Cell, worked: Worked) -> str:
    value = tableau.pricing.write(worked.habit.sign * worked.believed[cell].expr, most=2)
    return f"{indexed('Δ', cell)} is {value}, so {position(cell)} improves."


def _not_shown(tableau: Tableau, page: Page) -> str:
    if not (blank := [cell for cell in tableau.non_basic if cell not in page.deltas]):
        return ""
    lacking = f"{len(blank)} of the {len(tableau.non_basic)} are" if page.deltas else "none is"
    return (
        " But your working has not shown that it is optimal. That takes the Δ of every empty cell,"
        f" and {lacking} {'not ' * bool(page.deltas)}written."
    )
