"""Ways to judge an exercise's answer. Each accepts equivalent forms, and explains a wrong one."""

import re
from collections.abc import Callable, Collection, Mapping, Sequence
from functools import partial
from types import EllipsisType
from typing import Any, NamedTuple

from sympy import Expr, Symbol

from ...answers.checking import check
from ...answers.solving import solve
from ...display.describe.vectors import IN_FULL, reference
from ...display.document import Block
from ...method.delta import Delta
from ...method.record import Multipliers, Tableau
from ...model.drawable import Drawable
from ...model.errors import ProblemError
from ...model.notation import as_vector
from ...model.phrases import indexed, listing, position
from ...model.problem import Problem
from ...model.quantities import Cell, Number, exact, quoted, write_fraction
from ...model.schedule import Schedule, as_schedule
from ...model.vectors import name_and_index, write_term, write_terms, write_vector
from ..feedback import Feedback, right, wrong
from ..practice import check_pivot
from ..practice.check_deltas import delta_slip
from ..practice.check_multipliers import check_multipliers, multiplier_entries
from ..practice.multiplier_chain import multiplier_names
from ..typed import (
    A_NUMBER,
    A_VECTOR,
    Unreadable,
    as_delta,
    as_number,
    as_sum,
    is_close,
    likely_slip,
)

ONE_CELL = [["Row", "Column"]]
# Among the slips, what to say of any other wrong answer.
OTHERWISE: Any = None
_AS_TYPED = str.maketrans("₀₁₂₃₄₅₆₇₈₉−", "0123456789-")


class Key(NamedTuple):
    """A judge, and one answer that it accepts. Feedback with no message gets the question's.

    `boxes` names the parts of an answer, in rows. `beside` is what must be in view to find it.
    """

    judge: Callable[[Any], Feedback]
    answer: Any
    boxes: Sequence[Sequence[str]] = (("Answer",),)
    beside: Sequence[Block] = ()
    wanted: str = A_NUMBER  # for a refusal to suggest
    symbols: Collection[str] = ()  # those of a problem's own `Prices`


class Question(NamedTuple):
    """A lesson has the `prompt` in its notebook. Code in a hint stands between backticks."""

    key: Key
    hints: list[str]
    working: str
    given: Any = None
    figure: Drawable | None = None
    prompt: str = ""


def typed(value: Number | Expr) -> int | str:
    """As a student would type it."""
    if isinstance(value, Expr) and value.free_symbols:
        return write_vector(value).translate(_AS_TYPED)
    number = exact(value)
    return int(number) if number.denominator == 1 else write_fraction(number)


def number(expected: Number, slips: Mapping[Number, str] | None = None) -> Key:
    """`slips` explains the wrong answers that a known mistake leads to."""

    def judge(answer: Any) -> Feedback:
        given = as_number(answer)
        for value, feedback in [(expected, right("")), *_as_feedback(slips)]:
            # Python has turned a typed 10/7 into the nearest float before it gets here.
            if given == value or (isinstance(answer, float) and answer == float(value)):
                return feedback
        if is_close(given, expected):
            return wrong("That is close, but give the exact value: a fraction such as 7/5.")
        if given == -expected:
            return wrong("The sign is reversed.")
        if given * expected == 1:
            return wrong("That is upside down. Which number goes on top?")
        return wrong((slips or {}).get(OTHERWISE, ""))

    return Key(judge, typed(expected))


def vector(expected: Expr, slips: Mapping[Expr, str] | None = None) -> Key:
    def judge(answer: Any) -> Feedback:
        if isinstance(answer, int | float) and answer:
            raise ProblemError('it is a plain number; put a vector in quotes, as "2e3 - e5"')
        given = as_vector(as_sum(getattr(answer, "value", answer)), expected.free_symbols)
        if given == expected:
            return right("")
        if expected.is_Symbol:  # naming the terms that are off would give it away
            return wrong((slips or {}).get(given, ""))
        return wrong(likely_slip(given, expected, (slips or {}).items()))

    return _for_symbols(Key(judge, typed(expected)), expected.free_symbols)


def _for_symbols(key: Key, symbols: Collection[Symbol]) -> Key:
    """With what a box for a sum of these symbols takes."""
    own = sorted(write_term((x,)) for x in symbols if name_and_index(x)[0] != "e")
    wanted = f"a number, or a sum such as 2{own[0]} - 3" if own else A_VECTOR
    return key._replace(wanted=wanted, symbols=own)


def vector_or_number(expected: Number) -> Key:
    """A number, to which a vector is a wrong answer and not an unreadable one."""
    key = number(expected)

    def judge(answer: Any) -> Feedback:
        try:
            return key.judge(answer)
        except ProblemError:
            given = as_vector(as_sum(answer))
        return wrong("") if given.free_symbols else key.judge(given)

    return key._replace(judge=judge)


def as_criterion(answer: Any, delta: Delta) -> Expr:
    """An answer for this Δ, as a sum. A right beginning counts as all of it."""
    symbols = {symbol for term in delta.order.terms for symbol in term}
    others = [symbol for symbol in symbols if name_and_index(symbol)[0] != "e"]
    if isinstance(answer, float) and answer and not others:  # Python has read 2e3 as 2000.
        raise ProblemError('it is a plain number; put a vector in quotes, as "2e3 - e5"')
    given, begins = as_delta(answer, delta, others)
    return delta.expr if begins == 1 else given


def criterion(delta: Delta) -> Key:
    """A Δ: the list of its components, their sum, or its deciding term."""
    if delta.order.is_scalar:
        return number(delta[0])

    def judge(answer: Any) -> Feedback:
        given = as_criterion(answer, delta)
        if given == delta.expr:
            return right("")
        return wrong(
            delta_slip(*delta.origin, given) if delta.origin else likely_slip(given, delta.expr)
        )

    shown = delta.terms if len(delta.terms) <= IN_FULL else delta.terms[:1]
    beside = reference(delta.origin[0].pricing) if delta.origin else ()
    key = Key(judge, write_terms(shown).translate(_AS_TYPED), beside=beside)
    return _for_symbols(key, {symbol for term in delta.order.terms for symbol in term})


def _as_feedback(slips: Mapping[Number, str] | None) -> list[tuple[Number, Feedback]]:
    return [(value, wrong(why)) for value, why in (slips or {}).items() if value is not OTHERWISE]


def gaps(expected: Mapping[str, Any], slips: Mapping[str, Mapping[Any, str]] | None = None) -> Key:
    """Several numbers, vectors or keys, in order, each with the name that the question gives it."""

    def key_of(name: str, part: Any) -> Key:
        if isinstance(part, Key):
            return part
        if isinstance(part, Delta) and not part.order.is_scalar:
            return criterion(part)
        if getattr(part, "free_symbols", None):
            return vector(part)
        return number(exact(part), (slips or {}).get(name))

    keys = {name: key_of(name, part) for name, part in expected.items()}

    def judge(answer: Any) -> Feedback:
        parts = answer
        if isinstance(answer, Mapping) and answer.keys() <= keys.keys():
            parts = [answer.get(name, ...) for name in keys]
        elif len(keys) == 1 and not (isinstance(answer, list | tuple) and len(answer) == 1):
            parts = [answer]
        elif isinstance(answer, str):
            parts = answer.strip("()[] ").split(",")
        if not isinstance(parts, Sequence) or len(parts) != len(keys):
            raise ProblemError(f"give {len(keys)} values with commas between: {listing(keys)}")
        given = {name: part for name, part in zip(keys, parts, strict=True) if part is not ...}
        for name, part in given.items():
            try:
                feedback = keys[name].judge(part)
            except ProblemError as error:
                raise Unreadable(name, error, keys[name].wanted) from None
            if not feedback:
                return wrong(f"Look again at {name}. {feedback.message}".strip(), name)
        if missing := [name for name in keys if name not in given]:
            return Feedback("blank", f"No mistake so far. Next comes {missing[0]}.", missing[0])
        return right("")

    symbols = {symbol for key in keys.values() for symbol in key.symbols}
    beside = next((key.beside for key in keys.values() if key.beside), ())
    return Key(
        judge, tuple(key.answer for key in keys.values()), [list(keys)], beside, symbols=symbols
    )


def multipliers(tableau: Tableau, levels: Sequence[int] = (0,)) -> Key:
    """The lists u and v, for each of the `levels`: 0 is the numerator, and 1 the denominator."""
    pricing = tableau.pricing

    def lists_in(sets: Sequence[Multipliers]) -> list[Sequence[Expr]]:
        return [values for one in sets for values in (one.u, one.v)]

    def judge(answer: Any) -> Feedback:
        sets = answer if isinstance(answer, tuple) else (answer,)
        if all(isinstance(one, Multipliers) for one in sets):
            answer = lists_in(sets)
        if not isinstance(answer, list | tuple) or len(answer) != 2 * len(levels):
            wanted = "two lists, as (u, v)" if len(levels) == 1 else "four lists: u¹, v¹, u² and v²"
            raise ProblemError(f"give {wanted}")
        entries = multiplier_entries(pricing, *answer, levels=levels)
        if pricing.stands_for:
            entries = {name: as_sum(text) for name, text in entries.items()}
        checked = check_multipliers(tableau, entries, levels)
        if checked.written.beside:
            return wrong(f"{checked.feedback.message} This exercise asks for ours.")
        return checked.feedback

    ours = lists_in([tableau.multipliers[level] for level in levels])
    names = iter(multiplier_names(pricing, levels))
    answer = tuple(list(map(typed, values)) for values in ours)
    return Key(judge, answer, [[next(names) for _ in values] for values in ours])


def as_cells(answer: Any, shape: tuple[int, int] | None) -> list[Cell]:
    """Cells as the tableau shows them, counting from 1: (1, 4), "(1,4)" or a list of those."""
    digits = list(map(int, re.findall(r"-?\d{1,9}", re.sub(r"np\.\w+", "", str(answer)))))
    if not digits or len(digits) % 2:
        raise ProblemError(f"{quoted(answer)} is not a cell such as (1, 4), or a list of cells")
    cells = [(i - 1, j - 1) for i, j in zip(digits[::2], digits[1::2], strict=True)]
    for cell in cells:
        if min(cell) < 0 or (shape and (cell[0] >= shape[0] or cell[1] >= shape[1])):
            raise ProblemError(f"there is no cell {position(cell)}; count rows and columns from 1")
    return cells


def from_one(cell: Cell) -> Cell:
    return cell[0] + 1, cell[1] + 1


def cell(expected: Cell, problem: Problem | None) -> Key:
    """Just this cell. It may be on the dummy line."""

    def judge(answer: Any) -> Feedback:
        given, *others = as_cells(answer, problem.balanced_shape if problem else None)
        if others:
            raise ProblemError("give one cell")
        if given == expected:
            return right("")
        if given == expected[::-1]:
            return wrong("Give the row first, and then the column.")
        return wrong("Count rows and columns from 1." if from_one(given) == expected else "")

    return Key(judge, from_one(expected), ONE_CELL)


def entering(tableau: Tableau) -> Key:
    """The cell with the least Δ."""

    def judge(answer: Any) -> Feedback:
        for cell in as_cells(answer, tableau.problem.shape):
            if not (feedback := check_pivot.check_entering(tableau, cell)):
                return feedback
            if cell != tableau.entering:
                return wrong(f"{position(cell)} improves, but another Δ is less.")
        return right("")

    return Key(judge, from_one(tableau.loop[0]), ONE_CELL)


def loop(tableau: Tableau, cell: Cell) -> Key:
    """Its corners in order, from any of them and in either direction."""

    def judge(answer: Any) -> Feedback:
        cells = list(dict.fromkeys(as_cells(answer, tableau.problem.shape)))
        if cell not in cells:
            return wrong(f"The loop must include the entering cell, {position(cell)}.")
        k = cells.index(cell)
        return check_pivot.check_loop(tableau, cells[k:] + cells[:k])

    return Key(judge, tuple(map(from_one, tableau.tree().loop(cell))), [["Corners, in order"]])


def theta(tableau: Tableau, cell: Cell) -> Key:
    pivot = tableau.tree().pivot(tableau.tree().loop(cell))
    return Key(partial(check_pivot.check_theta, tableau, pivot.loop), pivot.theta, [["θ"]])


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


def names(everything: Sequence[str], against: Mapping[str, str]) -> Key:
    """All the names except those that there is something to say `against`."""
    expected = tuple(name for name in everything if name not in against)

    def judge(answer: Any) -> Feedback:
        given = [everything[k] for k in as_places(answer, everything)]
        for name in given:
            if name in against:
                return wrong(against[name])
        return (
            right("")
            if len(given) == len(expected)
            else wrong("That is part of it. Look for more.")
        )

    return Key(judge, expected, [["Names"]])


def schedule(example: Schedule, goal: Callable[[Schedule], Feedback]) -> Key:
    """Any feasible schedule that meets the goal, as the `example` does."""

    def judge(answer: Any) -> Feedback:
        if (
            len(example) == 1
            and isinstance(answer, list)
            and isinstance(answer[-1], str | EllipsisType)
        ):
            answer = [answer]
        if isinstance(answer, list) and all(isinstance(row, list) for row in answer):
            answer = [[0 if amount is ... else amount for amount in row] for row in answer]
        given = as_schedule(example.problem, getattr(answer, "schedule", answer))
        return wrong(" ".join(faults)) if (faults := given.faults()) else goal(given)

    rows, columns = example.problem.shape
    boxes = [[indexed("x", (i, j)) for j in range(columns)] for i in range(rows)]
    return Key(judge, example.tolist(), boxes)


def this_schedule(expected: Schedule) -> Key:
    def goal(given: Schedule) -> Feedback:
        for route in sorted(given.shipments.keys() | expected.shipments.keys()):
            if given[route] != expected[route]:
                name = indexed("x", route)
                return wrong(f"That is feasible, but it is another schedule. Look at {name}.", name)
        return right("")

    return schedule(expected, goal)


def after_pivot(before: Tableau, after: Tableau) -> Key:
    def goal(given: Schedule) -> Feedback:
        for cell in before.pricing.balanced.cells():
            if given[cell] != after.schedule[cell] and cell not in before.loop:
                return wrong(f"{position(cell)} is not on the loop, so it stays as it was.")
        moved = check_pivot.check_theta(before, before.loop, given[before.loop[0]])
        return right("") if moved else moved

    return schedule(after.schedule, goal)


def optimal_schedule(problem: Problem) -> Key:
    def goal(given: Schedule) -> Feedback:
        verdict = check(problem, given)
        return right("") if verdict.optimal else wrong(" ".join(verdict.reasons))

    return schedule(solve(problem).schedule, goal)
