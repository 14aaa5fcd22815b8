"""Judging a schedule that the user brings."""

from dataclasses import dataclass
from typing import Any

from ..display.describe.solutions import proof, shipped, warnings
from ..display.document import Block, Medium, SelfDescribing, say, strong
from ..model.certificates import DualSolution
from ..model.phrases import listing
from ..model.problem import Problem, as_problem
from ..model.quantities import Number, write_number
from ..model.schedule import Schedule, as_schedule
from ..model.solution import Solution
from .objectives import AnyObjective, exact_objective
from .solving import solve


@dataclass(frozen=True, repr=False)
class Verdict(SelfDescribing):
    """What `check` finds. It counts as true only if the schedule is optimal.

    Attributes:
        reasons: A sentence for each thing that is wrong.
        value: The schedule's objective value. None if it is infeasible.
        flow: For a bottleneck, the amount shipped at it.
        best: An optimal solution, to compare with.
    """

    schedule: Schedule
    reasons: tuple[str, ...]
    value: Any = None
    flow: Number | None = None
    best: Solution | None = None

    @property
    def feasible(self) -> bool:
        """Whether the schedule meets every constraint."""
        return self.value is not None

    @property
    def optimal(self) -> bool:
        """Whether it is feasible, and no schedule is better."""
        return not self.reasons

    def __bool__(self) -> bool:
        return self.optimal

    def blocks(self, medium: Medium) -> list[Block]:
        best = self.best
        if best is None:
            reasons = list(self.reasons[: medium.items])
            if more := len(self.reasons) - len(reasons):
                reasons.append(f"There are {more:,} more.")
            return [say(strong("Not feasible. "), " ".join(reasons), kind="warning")]
        value = best.write_value(self.value)
        if self.flow is not None:
            value += f", with flow {write_number(self.flow)}"
        drawn = shipped(self.schedule, best, medium)
        if self.optimal:
            return [say(strong(f"Feasible and optimal: {value}.")), *drawn, *proof(best, medium)]
        title = strong(f"Feasible but not optimal: {value}.")
        return [say(title), *drawn, say(*self.reasons, kind="warning"), *warnings(best)]


def check(problem: Problem, schedule: Any, objective: AnyObjective = "bottleneck") -> Verdict:
    """Is a schedule feasible, what is its value, is it optimal, and if not, what is wrong?

    Args:
        problem: From `Problem(...)` or `read(...)`.
        schedule: The amounts: a matrix with a row for each source, and the dummy line or not; or
            {(i, j): amount} with cells counted from 0, or a solution's `schedule`.
        objective: As for `solve`. "paper" judges by the paper's objective (1), the bottleneck.

    Returns:
        A verdict, which counts as true only if the schedule is `optimal`. `feasible` says whether
        it keeps every constraint, and `reasons` holds a sentence for each thing that is wrong. A
        feasible schedule also gets its `value` and `flow`, and the `best` solution to compare.

    >>> verdict = check(Problem([[1, 2], [2, 9]], [1, 1], [1, 1]), [[1, 0], [0, 1]])
    >>> verdict.feasible, verdict.value, verdict.optimal
    (True, Fraction(9, 1), False)
    """
    judged_by = exact_objective(objective)
    given = as_schedule(as_problem(problem), schedule)
    if faults := given.faults():
        return Verdict(given, tuple(faults))
    best = solve(problem, judged_by)
    if not isinstance(best.certificate, DualSolution):
        return Verdict(given, _too_slow(given, best), given.bottleneck, given.flow, best)
    value = best.certificate.value_of(given)
    if value == best.value:
        return Verdict(given, (), value, None, best)
    reason = (
        f"The optimum is {best.write_value(best.value)}, and this schedule gives "
        f"{best.write_value(value)}. {_causes(given, best.certificate)}"
    )
    return Verdict(given, (reason,), value, None, best)


def _too_slow(given: Schedule, best: Solution) -> tuple[str, ...]:
    problem, least = given.problem, given.problem.with_decimal(best.value)
    if given.bottleneck > best.value:
        slow = [route for route in given.shipments if problem.ratio(route) > best.value]
        slow.sort(key=problem.ratio, reverse=True)
        routes = listing(
            f"{problem.route_name(route)} ({problem.with_decimal(problem.ratio(route))})"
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


def _causes(given: Schedule, dual: DualSolution) -> str:
    """The optimal multipliers split the whole gap among the routes and places that cause it."""
    problem, losses = given.problem, {}
    for (i, j), amount in given.shipments.items():
        cause = f"shipping {write_number(amount)} on {problem.route_name((i, j))}"
        losses[cause] = (dual.price((i, j)) - dual.u[i] - dual.v[j]) * amount
    for i, left in enumerate(given.unshipped):
        losses[f"leaving {write_number(left)} at {problem.source_name(i)}"] = -dual.u[i] * left
    for j, left in enumerate(given.unmet):
        cause = f"leaving {problem.destination_name(j)} {write_number(left)} short"
        losses[cause] = -dual.v[j] * left
    losses = {cause: dual.sign * loss for cause, loss in losses.items() if loss != 0}
    return f"The {dual.gap} comes from {listing(dual.write_losses(losses))}."
