"""The threshold explorer: open the routes up to a ratio, and see how much gets through."""

from collections.abc import Mapping
from html import escape

from ..display.describe.problems import grid
from ..display.document import SCREEN, Block, Box, TextLine, box, muted, say, strong
from ..display.render import html
from ..display.render.sketch import sketch
from ..model import limits
from ..model.problem import Problem, as_problem
from ..model.quantities import Cell, write_number
from ..network.blocking import infeasible, ship_most
from ..network.ratios import levels
from .panel import Panel, announced, controls


class Explorer(Panel):
    may_start_early = True
    holds_work = False

    def __init__(self, problem: Problem) -> None:
        self._problem, self._levels = problem, levels(problem)
        if not self._levels.ratios:
            raise infeasible(problem)
        self._open_up_to(0)
        super().__init__()

    def _open_up_to(self, level: int) -> None:
        self._level, self._opened = level, self._levels.ranks <= level
        self._shipments, self._blocked = ship_most(self._problem, self._opened)

    def act(self, action: list[str], fields: Mapping[str, str], attached: bytes) -> None:
        level = int(fields.get("level", self._level))
        self._open_up_to(max(0, min(len(self._levels.ratios) - 1, level)))

    @property
    def _flagged(self) -> tuple[tuple[int, ...], tuple[int, ...]]:
        if self._blocked is None:
            return (), ()
        if self._blocked.side == "sources":
            return self._blocked.places, ()
        return (), self._blocked.places

    def _status(self) -> list[Block]:
        problem, ratio = self._problem, self._levels.ratios[self._level]
        needed = min(sum(problem.supply), sum(problem.demand))
        counts = say(
            strong(f"Allowed: up to {problem.with_decimal(ratio)}. "),
            f"That opens {self._opened.sum():,} of {problem.allowed.sum():,} routes, and ",
            strong(f"{write_number(sum(self._shipments.values()))} of {write_number(needed)}"),
            " can be shipped.",
        )
        if self._blocked is not None:
            why = self._blocked.sentence("the open routes")
            return [counts, say(strong("Blocked. "), why, kind="warning")]
        is_least = ship_most(problem, self._levels.ranks < self._level)[1] is not None
        verdict = "A lower limit would also do."
        if is_least:
            verdict = "One step lower it is not, so this is the least bottleneck."
        return [counts, say(strong("Feasible. "), verdict, kind="good")]

    def _grid(self) -> list[Block]:
        problem = self._problem

        def content(cell: Cell) -> Box:
            ratio = problem.with_decimal(problem.ratio(cell))
            if not self._opened[cell]:
                return box(muted(ratio), muted("closed"), role="closed")
            amount = self._shipments.get(cell)
            below = strong(f"ships {write_number(amount)}") if amount else muted("open")
            return Box(
                [TextLine([strong(ratio)]), TextLine([below])], "basic" if amount else "plain"
            )

        return grid(problem, content, SCREEN, self._flagged) if SCREEN.fits(problem.shape) else []

    def draw(self) -> str:
        problem, ratios = self._problem, self._levels.ratios
        share = sum(self._shipments.values()) / min(sum(problem.supply), sum(problem.demand))
        slider = (
            f'<input type="range" name="level" min="0" max="{len(ratios) - 1}" '
            f'value="{self._level}" '
            'aria-label="Allowed ratio" '
            f'aria-valuetext="{escape(problem.write_ratio(ratios[self._level]))}">'
        )
        colour = html.ORANGE if self._blocked else html.GREEN
        return (
            controls(problem.write_ratio(ratios[0]), slider, problem.write_ratio(ratios[-1]))
            + announced(self._status(), 5.2)
            + (
                f'<div class="tmtp-meter"><div style="width:{float(share):.1%};'
                f'background:rgb({colour})"></div></div>'
            )
            + f'<div class="tmtp-beside">{html.draw(self._grid())}'
            + f"{sketch(problem, self._opened, self._shipments, self._flagged)}</div>"
        )

    def still(self) -> list[Block]:
        return self._status() + self._grid()


def explorer(problem: Problem) -> Explorer:
    """The threshold method, with a slider for the largest ratio that is allowed.

    It shows the maximum flow on the open routes, and the blocking set that holds back the rest.

    Args:
        problem: From `Problem(...)` or `read(...)`.

    Returns:
        The widget.

    >>> from tmtp_edu import examples
    >>> str(explorer(examples.army())).splitlines()[1]
    'Blocked. Kargil needs 5, but the open routes can bring it nothing.'
    """
    limits.PLANNING.enforce(as_problem(problem).shape)
    problem.require_times()
    return Explorer(problem)
