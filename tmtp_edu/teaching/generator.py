"""Problems made to order, with numbers fit for hand calculation."""

from dataclasses import dataclass
from itertools import islice
from numbers import Integral

from ..answers.objectives import named_objective, pricing_for
from ..large.pivoting import shortcut_for
from ..method import steps
from ..method.record import Tableau, snapshot
from ..method.start_rules import RULES
from ..method.starts import begin
from ..method.tree import Tree
from ..model.chance import seeded
from ..model.errors import ProblemError
from ..model.phrases import counted, listing
from ..model.problem import Problem
from ..model.progress import Progress

LARGEST = 8
# The search ends after this much work, and not at a time, so every machine gives the same answer.
BUDGET = 800_000
# The ranges of the actual times, the standard times and the amounts.
RANGES = {
    "total": ((1, 15), None, (3, 20)),
    "profit": ((1, 15), None, (3, 20)),
    "total-ratio": ((1, 9), (1, 6), (2, 9)),
    "bottleneck": ((2, 12), (2, 4), (3, 15)),
    "paper": ((5, 9), (3, 6), (2, 9)),
}
# How much dearer a tableau is than most. Each seed's problem depends on this.
EFFORT = {"paper": 8}


class NoSuchProblem(ProblemError):
    """The search found no problem with so many pivots."""


@dataclass(frozen=True)
class _Request:
    size: tuple[int, int]
    objective: str
    pivots: int
    degenerate: bool
    unbalanced: bool
    unique: bool
    start: str

    def check(self) -> None:
        is_pair = isinstance(self.size, tuple | list) and len(self.size) == 2
        if not is_pair or not all(isinstance(n, Integral) and 1 <= n <= LARGEST for n in self.size):
            raise ProblemError(
                f"size must be (rows, columns), each from 1 to {LARGEST}, not {self.size!r}."
            )
        if not isinstance(self.pivots, Integral) or self.pivots < 0:
            raise ProblemError(f"pivots must be a whole number from 0 up, not {self.pivots!r}.")
        if not isinstance(self.start, str) or self.start not in RULES:
            raise ProblemError(f"start must be {listing(map(repr, RULES), last='or')}.")
        if self.objective == "paper" and self.unbalanced:
            raise ProblemError("The paper's method needs a balanced problem.")
        has_no_loop = min(self.size) == 1 and not self.unbalanced
        if self.pivots > (0 if has_no_loop else self.size[0] * self.size[1]):
            raise self.refusal()

    def refusal(self) -> ProblemError:
        kind = "degenerate" if self.degenerate else "non-degenerate"
        if self.unbalanced:
            kind += ", unbalanced"
        goal = " to a unique optimum" if self.unique else ""
        return NoSuchProblem(
            f"Found no {kind} {self.size[0]}×{self.size[1]} problem that takes exactly "
            f"{counted(self.pivots, 'pivot')}{goal}. "
            "Ask for another size or number of pivots."
        )

    def misses(self, problem: Problem) -> tuple[int, int]:
        """How far the problem is from the request (0 if it meets it), and the work done."""
        pricing = pricing_for(problem, self.objective)
        balanced = pricing.balanced
        tree = Tree(balanced.shape, begin(balanced, self.start, pricing.start_costs).basis)
        most = 3 * sum(self.size) + self.pivots
        pivots = steps.pivots(tree, shortcut_for(pricing).entering_loop)
        bases = [snapshot(tree) for _ in islice(pivots, most)]
        bases.append(snapshot(tree))
        distance = 2 * abs(len(bases) - 1 - self.pivots)
        if self.degenerate != any(0 in basis.values() for basis in bases):
            distance += 1
        if distance == 0 and self.unique and 0 in Tableau(pricing, bases[-1]).deltas.values():
            distance = 1
        effort = EFFORT.get(self.objective, 1)
        return distance, 60 + self.size[0] * self.size[1] * (3 + len(bases) * effort // 2)


def generate(
    size: tuple[int, int] = (3, 4),
    objective: str = "total",
    pivots: int = 2,
    *,
    degenerate: bool = False,
    unbalanced: bool = False,
    unique: bool = True,
    start: str = "northwest",
    seed: int | str = 0,
) -> Problem:
    """A problem on which `simplex(problem, objective, start)` takes exactly this many pivots.

    Args:
        size: (rows, columns), up to 8×8.
        objective: The name of one, as for `solve`.
        pivots: How many pivots lead from the start to the optimum.
        degenerate: Whether some tableau has a basic zero.
        unbalanced: Whether a dummy line is needed.
        unique: Whether every Δ of the last tableau must be positive.
        start: The name of a rule, as for `simplex`.
        seed: A number or text, such as a student's ID. It gives the same problem everywhere.

    Returns:
        The problem. If a long search finds none, ProblemError is raised.

    >>> from tmtp_edu import simplex
    >>> len(simplex(generate((3, 3), "total", 2, seed="s1024"), "total").tableaux)
    3
    """
    name = named_objective(objective, "The generator")
    request = _Request(size, name, pivots, degenerate, unbalanced, unique, start)
    request.check()
    candidate, work = _Candidate(request, seed), 0
    best: int | None = None
    stale = 0
    with Progress("Generating"):
        while work < BUDGET:
            problem = candidate.problem()
            distance, cost = request.misses(problem)
            if not distance:
                return problem
            work += cost
            # Keep a change unless it is a step back, and begin again when nothing has helped.
            stale = 0 if best is None or distance < best else stale + 1
            if best is None or distance <= best:
                best = distance
            else:
                candidate.revert()
            if stale > 5 * size[0] * size[1]:
                best = None
                candidate.renew()
            else:
                candidate.change()
            Progress.report(f"{work / BUDGET:.0%} of the search")
    raise request.refusal()


class _Candidate:
    """The numbers of a problem, changed a little at a time."""

    def __init__(self, request: _Request, seed: int | str) -> None:
        self._request, self._between = request, seeded(str(seed))
        *times, self._amount_range = RANGES[request.objective]
        self._time_ranges = [limits for limits in times if limits]
        self.renew()

    def renew(self) -> None:
        rows, columns = self._request.size
        self._times = [
            [self._between(*limits) for _ in range(rows * columns)] for limits in self._time_ranges
        ]
        self._amounts = self._drawn_amounts()
        self._remember()

    def _drawn_amounts(self) -> list[list[int]]:
        sides = [[self._between(*self._amount_range) for _ in range(n)] for n in self._request.size]
        # The gap is drawn even if it is not used, and each seed's problem depends on that.
        gap = self._between(2, 6)
        if self._between(0, 1):
            gap = -gap
        if not self._request.unbalanced:
            gap = 0
        while excess := sum(sides[0]) - sum(sides[1]) - gap:
            smaller = sides[1] if excess > 0 else sides[0]
            smaller[self._between(0, len(smaller) - 1)] += 1
        return sides

    def _remember(self) -> None:
        self._kept = [list(times) for times in self._times], self._amounts

    def revert(self) -> None:
        self._times, self._amounts = self._kept

    def change(self) -> None:
        self._remember()
        if self._between(1, 6) == 1:
            self._amounts = self._drawn_amounts()
        else:
            k = self._between(0, len(self._times[0]) - 1)
            for times, limits in zip(self._times, self._time_ranges, strict=True):
                times[k] = self._between(*limits)

    def problem(self) -> Problem:
        width = self._request.size[1]
        actual, *standard = (
            [times[k : k + width] for k in range(0, len(times), width)] for times in self._times
        )
        return Problem(actual, self._amounts[0], self._amounts[1], *standard)
