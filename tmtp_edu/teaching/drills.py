"""Short problems that each train one thing, as many as a student wants."""

from collections.abc import Callable
from dataclasses import replace
from itertools import count
from os import PathLike
from typing import NamedTuple

from ..answers.solving import simplex, solve
from ..display.describe.narration import standing
from ..display.describe.solutions import headline
from ..display.describe.tableaux import outcome
from ..display.document import Block, say, strong
from ..method.record import Tableau
from ..method.start_rules import RULES
from ..model.errors import ProblemError
from ..model.phrases import listing
from .generator import generate
from .practice import Practice
from .practice.review import tally
from .practice.state import OPTIONAL, State

_PIVOT = ("entering", "loop", "theta", "leaving")
_AFTER_THE_START = ("multipliers", *_PIVOT)


class Drill(NamedTuple):
    """The computer does the stages that are not being trained. `suits` tests the first tableau."""

    size: tuple[int, int]
    objective: str = "total"
    start: str = "northwest"
    computer: tuple[str, ...] = ()
    ask: tuple[str, ...] = ("deltas", "amounts")
    pivots: int = 1
    degenerate: bool = False
    unbalanced: bool = False
    suits: Callable[[Tableau], bool] = lambda first: True


DRILLS = {
    **{rule: Drill((3, 3), start=rule, computer=_AFTER_THE_START, ask=()) for rule in RULES},
    "degenerate": Drill((3, 3), degenerate=True, suits=lambda first: 0 in first.basis.values()),
    "dummy": Drill((2, 2), unbalanced=True),
    "long-loop": Drill(
        (3, 4),
        computer=("start", "multipliers", "entering"),
        ask=("amounts",),
        suits=lambda first: len(first.loop) == 6,
    ),
    "profit": Drill((2, 3), "profit", computer=("start",)),
    "bottleneck": Drill((2, 3), "bottleneck", computer=("start",)),
    "paper-delta": Drill(
        (2, 3), "paper", computer=("start", *_AFTER_THE_START), ask=("deltas",), pivots=0
    ),
    "paper-pivot": Drill(
        (2, 3),
        "paper",
        computer=("start", "multipliers", "loop", "theta", "leaving"),
        ask=("deltas",),
        suits=lambda first: (
            any(delta > 0 for delta in first.deltas.values())
            and solve(first.problem, "paper").optimal
        ),
    ),
    "paper-whole": Drill((2, 3), "paper", ask=("classes", "deltas", "amounts", "reading")),
    "exam": Drill(
        (3, 3),
        pivots=2,
        degenerate=True,
        unbalanced=True,
        suits=lambda first: 0 in first.basis.values() and first.theta != 0,
    ),
}
DRILLS["question"] = DRILLS["exam"]._replace(ask=OPTIONAL)


class DrillPractice(Practice):
    """It ends on what it trained, and proves nothing."""

    @property
    def _trains_the_start(self) -> bool:
        return self.referee.computer == set(_AFTER_THE_START)

    @property
    def shown(self) -> State:
        if self.stage == "done" and self._trains_the_start:
            return replace(self.state, tableaux=self.state.tableaux[:1])
        return self.state

    def summary(self) -> list[Block]:
        if self._trains_the_start:
            result = [say(f"Your start has {standing(self.shown.tableau)}.")]
        elif self.pricing.is_quotient and not self.state.asks_for("reading"):
            result = [say(outcome(self.shown.tableau, self.state.habit.sign))]
        else:
            result = headline(self.run.solution)
        return [say(strong("Your drill: "), tally(self.referee)), *result]


class UnaidedPractice(DrillPractice):
    _is_unaided = True


def drill_named(name: str) -> Drill:
    if not isinstance(name, str) or name not in DRILLS:
        known = listing(map(repr, DRILLS), len(DRILLS))
        raise ProblemError(f"There is no drill {name!r}. They are {known}.")
    return DRILLS[name]


def drill_practice(name: str, number: int, keep: str | PathLike[str] | None = None) -> Practice:
    """A drill's name and a number give the same problem everywhere, and in every release."""
    drill, is_question = drill_named(name), name == "question"
    if is_question and number % 3 == 0:  # Otherwise the answer to its first part is always yes.
        drill = drill._replace(unbalanced=False)
    problems = (
        generate(
            drill.size,
            drill.objective,
            drill.pivots,
            degenerate=drill.degenerate,
            unbalanced=drill.unbalanced,
            start=drill.start,
            seed=f"{name} {number} {attempt}",
        )
        for attempt in count()
    )
    problem = next(
        x for x in problems if drill.suits(simplex(x, drill.objective, drill.start).tableaux[0])
    )
    kind = UnaidedPractice if is_question else DrillPractice
    return kind(problem, drill.objective, drill.start, drill.computer, drill.ask, keep)
