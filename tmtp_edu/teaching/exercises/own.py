"""A lecturer's own question: the type of its answer chooses one of the course's keys."""

from collections.abc import Iterable, Mapping
from numbers import Integral
from typing import Any

from sympy import Expr

from ...method.delta import Delta
from ...method.record import FlowVector, Multipliers
from ...model.cells import as_cell, is_named
from ...model.drawable import Drawable
from ...model.errors import ProblemError
from ...model.notation import as_vector
from ...model.problem import Problem
from ...model.quantities import exact, quoted
from ...model.rounding import possible_error
from ...model.schedule import Schedule, as_schedule
from ..feedback import Feedback, wrong
from . import Exercise
from . import answer_keys as keys
from .answer_file import OWN
from .answer_keys import Key, Question

_KINDS = (
    "a number, a sum of unit vectors, a Δ, a cell, a tableau's multipliers, a schedule, or a dict "
    "of named parts"
)


def question(
    name: str,
    prompt: str,
    answer: Any,
    given: Drawable | None = None,
    hints: Iterable[str] = (),
    working: str = "",
    slips: Mapping[Any, Any] | None = None,
) -> Exercise:
    """An exercise of your own. `widgets.quiz` shows it, and its `check` judges an answer.

    Args:
        name: What its answers are kept under. Questions that share a file need different names.
        prompt: The question, as plain text.
        answer: Best an expression on a run, such as `tableau.multipliers[0].u[1]`. It is a
            number, a sum of unit vectors, a Δ, a cell, a tableau's multipliers or a schedule.
            Or it is a dict of named parts, each of one of the first four kinds.
        given: A problem or a tableau to show with it, such as `tableau.show("schedule")`.
        hints: Sentences, each of which says a little more.
        working: The worked solution. Without it, the quiz has no Solution button.
        slips: Replies to wrong answers that you foresee, as {wrong answer: reply}. For a dict of
            parts, {a part's name: {wrong answer: reply}}.

    Returns:
        The exercise, as `exercise` gives one. A cell in `answer` or `slips` counts from 0, as a
        run's do. A student's cell counts from 1, as the tableau shows it, in `check` too.

    Raises:
        ProblemError: If the answer is of any other kind, or if a slip equals it.

    >>> from tmtp_edu import paper
    >>> alpha = paper.reproduce().tableaux[0].multipliers[0]
    >>> asked = question("u2", "Find u₂¹.", alpha.u[1])
    >>> asked.check("e4 - e2").correct, asked.check("e2 - e4").message
    (True, 'The sign is reversed.')
    """
    if isinstance(hints, str) or not isinstance(hints, Iterable):
        hints = [hints]
    sentences = [_text("hint", hint) for hint in hints]
    if given is not None and not isinstance(given, Drawable):
        raise ProblemError(
            f'given is a problem, or such as tableau.show("schedule"), not {quoted(given)}.'
        )
    problem = getattr(getattr(given, "tableau", given), "problem", given)
    key = _key(answer, slips or {}, problem if isinstance(problem, Problem) else None)
    if working != "":
        _text("working", working)
    asked = Question(key, sentences, working, given, prompt=_text("prompt", prompt))
    made = Exercise(OWN + _text("name", name), asked)
    if not made.check_boxes(made.filled_boxes()):
        raise ProblemError(f"A student could not type the answer {quoted(answer)}.")
    return made


def _text(what: str, given: object) -> str:
    if not isinstance(given, str) or not given.strip():
        raise ProblemError(f"A question's {what} must be some text, not {quoted(given)}.")
    return given


def _key(answer: Any, slips: Mapping[Any, Any], problem: Problem | None) -> Key:
    """The key of an answer, with the lecturer's replies before its own."""
    if not isinstance(slips, Mapping):
        raise ProblemError(f"slips is a dict, {{wrong answer: reply}}, not {quoted(slips)}.")
    if isinstance(answer, Mapping):
        return _parts(answer, slips, problem)
    key = _plain_key(answer, problem)
    foreseen = []
    for slip, reply in slips.items():
        other = _plain_key(_of_the_same_kind(slip, answer), problem)
        if other.boxes != key.boxes and not isinstance(answer, Multipliers):
            raise ProblemError(f"The slip {quoted(slip)} is not of the same kind as the answer.")
        if key.judge(other.answer):
            raise ProblemError(f"The slip {quoted(slip)} is a right answer. Leave it out.")
        foreseen.append((other, _text("reply to a slip", reply)))

    def judge(given: Any) -> Feedback:
        feedback = key.judge(given)
        if feedback.verdict != "wrong":
            return feedback
        return next((wrong(reply) for other, reply in foreseen if other.judge(given)), feedback)

    return key._replace(judge=judge)


def _parts(answer: Mapping[Any, Any], slips: Mapping[Any, Any], problem: Problem | None) -> Key:
    if not answer or not all(isinstance(name, str) and name.strip() for name in answer):
        raise ProblemError('Each part of an answer needs a name, as in {"V₁": ..., "V₂": ...}.')
    if unknown := [name for name in slips if name not in answer]:
        raise ProblemError(
            f"slips has {quoted(unknown[0])}, which is no part of the answer. "
            "Give {a part's name: {wrong answer: reply}}."
        )
    parts = {}
    for name, part in answer.items():
        try:
            parts[name] = _key(part, slips.get(name, {}), problem)
        except ProblemError as error:
            raise ProblemError(f"Part {quoted(name)}: {error}") from None
        if isinstance(part, Mapping | FlowVector) or len(parts[name].boxes) > 1:
            raise ProblemError(
                f"Part {quoted(name)} needs several boxes. Make it a question of its own."
            )
    return keys.gaps(parts)


def _plain_key(answer: Any, problem: Problem | None) -> Key:
    match answer:
        case Delta():
            return keys.criterion(answer)
        case Schedule():
            return keys.this_schedule(answer)
        case Multipliers():
            return keys.multipliers(answer.tableau, [answer.level])
        case (Multipliers() as first, *_) if answer == first.tableau.multipliers:
            return keys.multipliers(first.tableau, range(len(answer)))
        case FlowVector():
            return keys.gaps({f"Component {k}": x for k, x in enumerate(answer, 1)})
        case tuple((Integral() | str(), Integral() | str())) if _is_cell(answer, problem):
            return keys.cell(as_cell(answer, problem) if problem else answer, problem)
        case Expr() if answer.free_symbols:
            return _expression_key(answer)
    return _number_key(answer)


def _is_cell(pair: tuple[Any, Any], problem: Problem | None) -> bool:
    """Names need a problem to look them up in. SymPy's numbers are multipliers, and no indices."""
    if is_named(pair):
        return problem is not None
    return not any(isinstance(x, Expr | bool) or x < 0 for x in pair)


def _expression_key(answer: Expr) -> Key:
    expanded = as_vector(answer, answer.free_symbols)
    return keys.vector(expanded) if expanded.free_symbols else _number_key(expanded)


def _number_key(answer: Any) -> Key:
    if answer is None:
        raise ProblemError(
            f"The answer must be {_KINDS}, but it is None. A tableau that is optimal has no "
            "entering cell, θ or leaving cell. Is the start of this problem optimal already?"
        )
    try:
        number = None if isinstance(answer, str) else exact(answer)
    except ProblemError:
        number = None
    if number is None:
        raise ProblemError(f"The answer must be {_KINDS}. {quoted(answer)} is none of these.")
    if isinstance(answer, float) and possible_error(number):
        raise ProblemError(f"{answer} looks rounded. Give it exactly, as in Fraction(1, 3).")
    # A multiplier may happen to be 0, and then a vector is a wrong answer like any other.
    return keys.vector_or_number(number) if isinstance(answer, Expr) else keys.number(number)


def _of_the_same_kind(slip: Any, answer: Any) -> Any:
    """A slip may be written as a student would type it."""
    try:
        if isinstance(answer, Delta):
            return Delta(keys.as_criterion(slip, answer), answer.order)
        if isinstance(answer, Schedule):
            return as_schedule(answer.problem, slip)
        if isinstance(answer, Expr) or isinstance(slip, str):
            return as_vector(slip, getattr(answer, "free_symbols", ()))
    except ProblemError as error:
        raise ProblemError(f"The slip {quoted(slip)} cannot be read: {error}.") from None
    return FlowVector(slip) if isinstance(answer, FlowVector) and type(slip) is tuple else slip
