"""An answer, with its proof."""

from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple

from .certificates import BlockingSet, DualSolution
from .drawable import Drawable
from .matrix import Mask
from .problem import Problem
from .quantities import Number
from .schedule import Amounts, Schedule
from .uniqueness import another_schedule


class Reading(NamedTuple):
    """The time and flow that the paper's Step 15 reads from a flow vector."""

    time: Fraction
    flow: Number


@dataclass(frozen=True, repr=False)
class Solution(Drawable):
    """An optimal schedule, its exact value, and a proof that nothing is better.

    Attributes:
        objective: The objective's name, or "prices".
        schedule: The amounts, read as `schedule[i][j]`.
        value: A Fraction; for `Prices`, a SymPy expression. For "paper" it is objective (1),
            measured on the schedule that the method reaches.
        flow: The amount shipped at the bottleneck. None for the other objectives.
        certificate: The proof. Print it to read it.
        reading: For "paper", the time and flow that its Step 15 reads off.
        best: For "paper", the true optimum of (1), which the certificate is about.
    """

    objective: str
    schedule: Schedule
    value: Any
    flow: Number | None
    certificate: BlockingSet | DualSolution
    # Finds the cells with Δ = 0, dummy line included. It is called only if `unique` is asked for.
    tight_cells: Callable[[], Mask] = field(compare=False)
    reading: Reading | None = None
    best: "Solution | None" = None

    @property
    def problem(self) -> Problem:
        """The problem that was solved."""
        return self.schedule.problem

    @property
    def optimal(self) -> bool:
        """False only where the paper's method misses the optimum of (1), in time or in flow."""
        return self.best is None or (self.value, self.flow) == (self.best.value, self.best.flow)

    @property
    def unshipped(self) -> Amounts:
        """What each source keeps, if supply exceeds demand."""
        return self.schedule.unshipped

    @property
    def unmet(self) -> Amounts:
        """What each destination goes without, if demand exceeds supply."""
        return self.schedule.unmet

    @cached_property
    def unique(self) -> bool:
        """False if another schedule is as good: for a bottleneck, in both value and flow."""
        return self.optimal and self.alternative is None

    @cached_property
    def alternative(self) -> Schedule | None:
        """Another optimal schedule. None if there is none, or if this one is not optimal."""
        return another_schedule(self.schedule, self.tight_cells()) if self.optimal else None

    @cached_property
    def notes(self) -> tuple[str, ...]:
        """Warnings that a float's rounding decides the answer."""
        margins = [*self.schedule.shipments.values(), self.problem.surplus]
        near_tie = ""
        if isinstance(self.certificate, BlockingSet):
            margins.append(self.certificate.amount - self.certificate.reachable)
            near_tie = self.schedule.near_tie_note()
        return tuple(filter(None, [self.problem.rounding_note(margins), near_tie]))

    def write_value(self, value: Any) -> str:
        """A value of this objective as people read it: 7/5 = 1.4, 153.675, 4:40 or 2M − 3."""
        return self.certificate.write_value(value)
