"""Ways to judge an exercise's answer. Each accepts equivalent forms, and explains a wrong one."""

import re
from collections.abc import Callable, Collection, Mapping, Sequence
from typing import Any

from sympy import Expr

from ..answers.checking import check
from ..method.record import Tableau
from ..model.errors import ProblemError
from ..model.notation import as_vector
from ..model.phrases import listing, position
from ..model.problem import Problem
from ..model.quantities import Cell, Number, exact, quoted, write_number
from ..model.schedule import Schedule, as_schedule
from ..model.vectors import write_vector
from .feedback import Feedback, right, wrong
from .working import check_multipliers, multiplier_entries

Judge = Callable[[Any], Feedback]


def as_number(answer: Any) -> Number:
    """Also a quotient of two times, such as "4:40/3:20". A unit may follow."""
    if isinstance(answer, str):
        answer = re.sub(r"\s*(hours?|h|units?)\s*$", "", answer)
    if isinstance(answer, str) and answer.count("/") == 1:
        top, bottom = map(exact, answer.split("/"))
        if bottom:
            return top / bottom
    return exact(answer)


def number(
    expected: Number, why: str, otherwise: str, slips: Mapping[Number, str] | None = None
) -> Judge:
    """`slips` explains the wrong answers that a known mistake leads to."""

    def judge(answer: Any) -> Feedback:
        given = as_number(answer)
        # Python has turned a typed 10/7 into the nearest float before it gets here.
        if given == expected or (isinstance(answer, float) and answer == float(expected)):
            return right(why)
        for slip, explanation in (slips or {}).items():
            if given == slip or (isinstance(answer, float) and answer == float(slip)):
                return wrong(explanation)
        if expected.denominator > 1 and 0.995 < given / expected < 1.005:
            return wrong('That is close, but give the exact value: a fraction such as "7/5".')
        return wrong(otherwise)

    return judge


def vector(
    expected: Expr, why: str, otherwise: str, slips: Mapping[Expr, str] | None = None
) -> Judge:
    def judge(answer: Any) -> Feedback:
        if isinstance(answer, int | float) and answer:
            raise ProblemError('it is a plain number; put a vector in quotes, as "2e3 - e5"')
        given = as_vector(answer)
        if given == expected:
            return right(why)
        if given == -expected:
            return wrong(f"{write_vector(given)} has every sign reversed. {otherwise}")
        return wrong((slips or {}).get(given, f"It is not {write_vector(given)}. {otherwise}"))

    return judge


def multipliers(tableau: Tableau) -> Judge:
    """The lists (u, v) of the numerator."""

    def judge(answer: Any) -> Feedback:
        if not isinstance(answer, list | tuple) or len(answer) != 2:
            raise ProblemError("give two lists, as (u, v)")
        checked = check_multipliers(tableau, multiplier_entries(tableau.pricing, *answer), [0])
        if checked.beside:
            return wrong(f"{checked.feedback.message} This exercise asks for ours.")
        return checked.feedback

    return judge


def as_cells(answer: Any, shape: tuple[int, int]) -> list[Cell]:
    """Cells as the tableau shows them, counting from 1: (1, 4), "(1,4)" or a list of those."""
    digits = list(map(int, re.findall(r"-?\d{1,9}", re.sub(r"np\.\w+", "", str(answer)))))
    if not digits or len(digits) % 2:
        raise ProblemError(f"{quoted(answer)} is not a cell such as (1, 4), or a list of cells")
    cells = [(i - 1, j - 1) for i, j in zip(digits[::2], digits[1::2], strict=True)]
    for cell in cells:
        if cell[0] not in range(shape[0]) or cell[1] not in range(shape[1]):
            raise ProblemError(f"there is no cell {position(cell)}; count rows and columns from 1")
    return cells


def cells(
    expected: Collection[Cell], shape: tuple[int, int], why: str, against: Callable[[Cell], str]
) -> Judge:
    """`against` says why a cell does not belong."""

    def judge(answer: Any) -> Feedback:
        given = as_cells(answer, shape)
        for cell in given:
            if cell not in expected:
                return wrong(against(cell))
        if set(given) != set(expected):
            return wrong("That is part of it. Look for more.")
        return right(why)

    return judge


def as_places(answer: Any, names: Sequence[str]) -> list[int]:
    """Names in any letter case, or numbers from 1; one, or several."""
    pieces = re.split(r",| and ", answer) if isinstance(answer, str) else answer
    known = {key: k for k, name in enumerate(names) for key in (str(k + 1), name.casefold())}
    found = set()
    for piece in pieces if isinstance(pieces, Collection) else [pieces]:
        if (key := " ".join(str(piece).casefold().split())) not in known:
            raise ProblemError(f"{quoted(piece)} is not one of {listing(names, last='or')}")
        found.add(known[key])
    if not found:
        raise ProblemError("it names no place")
    return sorted(found)


def schedule(problem: Problem, goal: Callable[[Schedule], Feedback]) -> Judge:
    def judge(answer: Any) -> Feedback:
        given = as_schedule(problem, getattr(answer, "schedule", answer))
        return wrong(" ".join(faults)) if (faults := given.faults()) else goal(given)

    return judge


def optimal_schedule(problem: Problem, objective: str, why: str) -> Judge:
    def goal(given: Schedule) -> Feedback:
        verdict = check(problem, given, objective)
        return right(why) if verdict.optimal else wrong(" ".join(verdict.reasons))

    return schedule(problem, goal)


def blocking_destinations(problem: Problem, threshold: Number) -> Judge:
    """Any set of destinations that the routes below the threshold cannot fill."""

    def judge(answer: Any) -> Feedback:
        places = as_places(answer, problem.destinations)
        need = sum(problem.demand[j] for j in places)
        sources = [
            i
            for i in range(problem.shape[0])
            if any(problem.ratio((i, j)) < threshold for j in places)
        ]
        reach = sum(problem.supply[i] for i in sources)
        facts = (
            f"That set needs {write_number(need)}, and routes below {threshold} can bring it "
            f"{write_number(reach)}, from "
            f"{listing(map(problem.source_name, sources)) or 'nowhere'}."
        )
        return right(facts) if need > reach else wrong(f"{facts} So it is not blocked.")

    return judge
