"""The largest problem that each kind of work accepts, counted in routes (M × N)."""

from math import isqrt
from typing import NamedTuple

from .advice import Advice, Option, aim
from .errors import ProblemError


class Limit(NamedTuple):
    work: str
    routes: int
    instead: str
    options: tuple[Option, ...] = ()

    def enforce(self, shape: tuple[int, int]) -> None:
        rows, columns = shape
        if rows * columns > self.routes:
            side = isqrt(self.routes)
            fact = (
                f"This problem is {rows}×{columns}, and the limit for {self.work} is "
                f"{self.routes:,} routes ({side}×{side})."
            )
            raise ProblemError(Advice(fact, self.instead, *self.options))


PROBLEM = Limit("a problem", 5000**2, "Merge nearby places, or use a solver such as OR-Tools.")
TOTALS = Limit(
    "the total objectives",
    2000**2,
    "Use {}, or a minimum-cost flow solver such as OR-Tools.",
    (aim("bottleneck"),),
)
PRICES = Limit("Prices", 500**2, "For plain costs, use {}.", (aim("total"),))
PLANNING = Limit("planning questions", 300**2, "Use solve(problem) for the optimum alone.")
RECORDED = Limit("a recorded run", 100**2, "Use solve(problem), which keeps no tableaux.")
PAPER = Limit("the paper's method", 25**2, "Use {}.", (aim("bottleneck"),))
