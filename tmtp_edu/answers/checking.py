"""Judging a schedule that the user brings."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from ..model.certificates import Multipliers
from ..model.drawable import Drawable
from ..model.phrases import listing
from ..model.problem import Problem, as_problem
from ..model.quantities import Number, write_number
from ..model.schedule import Schedule, as_schedule
from ..model.solution import Solution
from ..paper.objective import Objective
from .solving import objective_name, solve


@dataclass(frozen=True, repr=False)
class Verdict(Drawable):
    """`reasons` says what is wrong. A schedule that is not feasible has no value, and no `best`."""

    schedule: Schedule
    reasons: tuple[str, ...]
    value: Fraction | None = None
    flow: Number | None = None
    best: Solution | None = None

    @property
    def feasible(self) -> bool:
        return self.value is not None

    @property
    def optimal(self) -> bool:
        return not self.reasons


def check(problem: Problem, schedule: Any, objective: str | Objective = "bottleneck") -> Verdict:
    """Is the schedule feasible, what is its value, is it optimal, and if not, what is wrong?

    For "paper" it is judged by the paper's objective (1), which is "bottleneck".

    >>> verdict = check(Problem([[1, 2], [2, 9]], [1, 1], [1, 1]), [[1, 0], [0, 1]])
    >>> verdict.feasible, verdict.value, verdict.optimal
    (True, Fraction(9, 1), False)
    """
    name = objective_name(objective)
    given = as_schedule(as_problem(problem), schedule)
    if faults := given.faults():
        return Verdict(given, tuple(faults))
    if name in ("bottleneck", "paper"):
        best = solve(problem)
        return Verdict(given, _too_slow(given, best), given.bottleneck, given.flow, best)
    best = solve(problem, name)
    value = given.total if name == "total" else given.total_ratio
    return Verdict(given, _too_dear(given, value, best), value, None, best)


def _too_slow(given: Schedule, best: Solution) -> tuple[str, ...]:
    problem, least = given.problem, best.write_value(best.value)
    if given.bottleneck > best.value:
        slow = [route for route in given.shipments if problem.ratio(route) > best.value]
        slow.sort(key=problem.ratio, reverse=True)
        routes = listing(
            f"{problem.route_name(route)} ({problem.write_ratio(problem.ratio(route))})"
            for route in slow
        )
        return (f"The least bottleneck is {least}, and this schedule goes above it on {routes}.",)
    if best.flow is not None and given.flow > best.flow:
        return (
            f"The bottleneck {least} is the least possible, but this schedule ships "
            f"{write_number(given.flow)} at it, on "
            f"{listing(map(problem.route_name, given.bottleneck_routes))}, and "
            f"{write_number(best.flow)} is enough.",
        )
    return ()


def _too_dear(given: Schedule, value: Fraction, best: Solution) -> tuple[str, ...]:
    """The optimal multipliers split the whole excess among the routes and places that cause it."""
    if value == best.value:
        return ()
    problem, proof = given.problem, best.certificate
    assert isinstance(proof, Multipliers)
    losses = []
    for (i, j), amount in given.shipments.items():
        price = problem.actual.number((i, j)) - (proof.rate or 0) * problem.standard.number((i, j))
        what = f"shipping {write_number(amount)} on {problem.route_name((i, j))}"
        losses.append(((price - proof.u[i] - proof.v[j]) * amount, what))
    for i, left in enumerate(given.unshipped):
        losses.append(
            (
                -proof.u[i] * Fraction(left),
                f"leaving {write_number(left)} at {problem.source_name(i)}",
            )
        )
    for j, left in enumerate(given.unmet):
        losses.append(
            (
                -proof.v[j] * Fraction(left),
                f"leaving {problem.destination_name(j)} {write_number(left)} short",
            )
        )
    causes = listing(
        what if proof.rate is not None else f"{what} (adds {problem.actual.write(loss)})"
        for loss, what in sorted(losses, key=lambda pair: -pair[0])
        if loss
    )
    return (
        f"The optimum is {best.write_value(best.value)}, and this schedule gives "
        f"{best.write_value(value)}. The excess comes from {causes}.",
    )
