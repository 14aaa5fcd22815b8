"""Short problems that each train one thing, as many as a student wants."""

from collections.abc import Callable
from itertools import count
from os import PathLike
from typing import NamedTuple

from ..answers.solving import simplex
from ..method.record import Tableau
from ..method.start_rules import RULES
from ..model.errors import ProblemError
from ..model.phrases import listing
from .generator import generate
from .practice import Practice

_PIVOT = ("entering", "loop", "theta", "leaving")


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
    **{
        rule: Drill((3, 3), start=rule, computer=("multipliers", *_PIVOT), ask=()) for rule in RULES
    },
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
        (2, 3), "paper", computer=("start", "multipliers", *_PIVOT), ask=("deltas",), pivots=0
    ),
}


def _drill_named(name: str) -> Drill:
    if not isinstance(name, str) or name not in DRILLS:
        known = listing(map(repr, DRILLS), len(DRILLS))
        raise ProblemError(f"There is no drill {name!r}. They are {known}.")
    return DRILLS[name]


def drill_practice(name: str, number: int, keep: str | PathLike[str] | None = None) -> Practice:
    """A drill's name and a number give the same problem everywhere, and in every release."""
    drill = _drill_named(name)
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
    return Practice(problem, drill.objective, drill.start, drill.computer, drill.ask, keep)
