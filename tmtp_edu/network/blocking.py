"""From a cut that holds back the flow to a small set of places that a student can check."""

from collections.abc import Mapping
from fractions import Fraction
from itertools import combinations
from typing import NamedTuple

import numpy as np

from ..model.certificates import BlockingSet
from ..model.errors import Infeasible
from ..model.matrix import Array, Mask
from ..model.problem import Problem
from ..model.quantities import Cell, Number
from .flow import Cut, Flow

# Every set of up to FEW places among the SUSPECTS with the fewest routes is tried.
FEW, SUSPECTS = 3, 10


class _Side(NamedTuple):
    """Lines that must be met in full, of which `members` together cannot be."""

    is_sources: bool
    opened: Mask
    amounts: Array
    partner_amounts: Array
    members: Array

    def partners(self, places: list[int]) -> Array:
        return np.flatnonzero(self.opened[places].any(axis=0) & (self.partner_amounts > 0))

    def first_blocked(self, places: list[int], size: int) -> list[int]:
        """The first set of so many of these places that is blocked; empty if none is."""
        sets = np.array(list(combinations(range(len(places)), size)), int).reshape(-1, size)
        reachable = self.opened[places][sets].any(axis=1) @ self.partner_amounts
        blocked = np.flatnonzero(self.amounts[places][sets].sum(axis=1) > reachable)
        return [places[k] for k in sets[blocked[0]]] if len(blocked) else []

    def tightest_first(self) -> list[int]:
        routes = self.opened.view(np.uint8).sum(axis=1, dtype=np.uint32)
        members = self.members[self.amounts[self.members] > 0]
        return list(members[np.argsort(routes[members], kind="stable")].tolist())

    def pruned(self, order: list[int]) -> list[int]:
        """Drop members, the best connected first, as long as the rest stay blocked."""
        opened = np.ascontiguousarray(self.opened[order])
        cover = opened.sum(axis=0, dtype=np.int32)
        excess = self.amounts[order].sum() - self.partner_amounts[cover > 0].sum()
        # What the partners hold that each member alone reaches.
        alone = opened[:, cover == 1] @ self.partner_amounts[cover == 1]
        kept = []
        for k, place in reversed(list(enumerate(order))):
            change = alone[k] - self.amounts[place]
            if excess + change > 0:
                excess += change
                cover -= opened[k]
                lonely = np.flatnonzero(opened[k] & (cover == 1))
                alone += opened[:, lonely] @ self.partner_amounts[lonely]
            else:
                kept.append(place)
        return kept


def blocking_set(
    problem: Problem, flow: Flow, opened: Mask, cut: Cut, threshold: Fraction | None
) -> BlockingSet:
    """`opened` is oriented like the flow, and none of its routes crosses `cut`."""
    sides = [_Side(not flow.transposed, opened, flow.row_amounts, flow.column_amounts, cut.rows)]
    if flow.balanced:
        sides.insert(0, _Side(False, opened.T, flow.column_amounts, flow.row_amounts, cut.columns))
    side, places = _small_set(sides)
    return BlockingSet(
        problem,
        "sources" if side.is_sources else "destinations",
        tuple(sorted(places)),
        tuple(side.partners(places).tolist()),
        threshold,
    )


def _small_set(sides: list[_Side]) -> tuple[_Side, list[int]]:
    orders = [(side, side.tightest_first()) for side in sides]
    for size in range(1, FEW + 1):
        for side, order in orders:
            if places := side.first_blocked(sorted(order[:SUSPECTS]), size):
                return side, places
    return min(((side, side.pruned(order)) for side, order in orders), key=lambda x: len(x[1]))


def ship_most(
    problem: Problem, opened: Mask, partial: Mapping[Cell, Number] | None = None
) -> tuple[dict[Cell, Number], BlockingSet | None]:
    """The most that the `opened` routes can carry, and what blocks the rest, if anything."""
    flow = Flow(problem)
    flow.load(partial or {})
    routes = flow.oriented(opened)
    cut = flow.saturate(routes)
    return flow.shipments(), None if cut is None else blocking_set(problem, flow, routes, cut, None)


def feasible_shipments(
    problem: Problem, partial: Mapping[Cell, Number] | None = None
) -> dict[Cell, Number]:
    """Complete a partial schedule, rerouting where needed, or raise `Infeasible`."""
    shipments, blocked = ship_most(problem, problem.allowed, partial)
    if blocked:
        raise infeasible(problem, blocked)
    return shipments


def infeasible(problem: Problem, blocked: BlockingSet | None = None) -> Infeasible:
    """The error for a problem that is known to have no schedule."""
    blocked = blocked or ship_most(problem, problem.allowed)[1]
    assert blocked is not None
    note = problem.rounding_note([blocked.amount - blocked.reachable])
    return Infeasible(f"No schedule is possible: {blocked} {note}".strip())
