"""An answer, with its proof."""

from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from .certificates import BlockingSet, Multipliers
from .drawable import Drawable
from .problem import Problem
from .quantities import Number
from .schedule import Amounts, Schedule


class Reading(NamedTuple):
    """The time and flow that the paper's Step 15 reads from a flow vector."""

    time: Fraction
    flow: Number


@dataclass(frozen=True, repr=False)
class Solution(Drawable):
    """A schedule, its exact `value`, and a `certificate` that no schedule has a lower optimum.

    `flow` is the amount shipped at the bottleneck, and None for the total objectives.
    For "paper", `value` and `flow` are objective (1) measured on the schedule reached, `reading`
    is the paper's own, and `best` is the true optimum of (1), which the certificate is about.
    """

    objective: str
    schedule: Schedule
    value: Fraction
    flow: Number | None
    certificate: BlockingSet | Multipliers
    reading: Reading | None = None
    best: "Solution | None" = None

    @property
    def problem(self) -> Problem:
        return self.schedule.problem

    @property
    def optimal(self) -> bool:
        """False only where the paper's method misses the optimum of (1), in time or in flow."""
        return self.best is None or (self.value, self.flow) == (self.best.value, self.best.flow)

    @property
    def unshipped(self) -> Amounts:
        return self.schedule.unshipped

    @property
    def unmet(self) -> Amounts:
        return self.schedule.unmet

    def write_value(self, value: Fraction) -> str:
        """A value of this objective as people read it: 7/5, 153.675 or 4:40."""
        if self.objective == "total":
            return self.problem.actual.write(value)
        return self.problem.write_ratio(value)
