"""The least bottleneck, and the least amount at it, for problems of any size."""

from fractions import Fraction
from functools import partial
from typing import NamedTuple, cast

import numpy as np

from ..model.matrix import Array, Mask
from ..model.problem import Problem
from ..model.progress import Progress
from ..model.quantities import whole
from ..model.schedule import Schedule
from ..model.solution import Solution
from .blocking import blocking_set, infeasible
from .flow import Cut, Flow
from .ratios import rough_keys, sharpened
from .sampling import slowest_routes

SUSPECTS = 28


class _Optimum(NamedTuple):
    """The least feasible level, a cut that no lower route crosses, and multipliers for the flow."""

    level: float
    cut: Cut
    u: Array
    v: Array


def solve_bottleneck(problem: Problem) -> Solution:
    problem.require_times()
    with Progress("Threshold search"):
        flow, keys, (level, cut, _, _) = _exact_search(problem)
        schedule = Schedule(problem, flow.shipments())
        at_level = (keys.take(flow.arcs) == level) & (flow.amounts > 0)
        value = problem.ratio(flow.cells(flow.arcs[at_level])[0])
        certificate = blocking_set(problem, flow, keys < level, cut, value)
    amount = whole(Fraction(int(flow.amounts[at_level].sum()), flow.scale))
    tight = partial(bottleneck_tight_cells, problem)
    return Solution("bottleneck", schedule, value, amount, certificate, tight)


def bottleneck_tight_cells(problem: Problem) -> Mask:
    """A schedule has the least bottleneck and flow if it uses these cells alone."""
    flow, keys, (level, _, u, v) = _exact_search(problem)
    tight = _tight(keys, u[:, None] + v, level)
    if not flow.balanced:
        tight = np.vstack([tight, v == 0])  # the dummy line, whose cost and multiplier are 0
    return flow.oriented(tight)


def _exact_search(problem: Problem) -> tuple[Flow, Array, _Optimum]:
    """Floats find the neighbourhood of the optimum; exact ratios decide within it."""
    flow = Flow(problem)
    rough, margin = rough_keys(problem)
    keys = flow.oriented(rough)
    found = _search(_lower_bound(flow, keys), flow, keys)
    if found is None:
        raise infeasible(problem)
    sharp = sharpened(problem, rough, margin, found.level)
    if sharp is not None:
        keys = flow.oriented(sharp)
        # The level that the floats found is nearly always right, and is quick to confirm.
        likely = keys.take(flow.arcs[flow.amounts > 0]).max()
        found = _least_flow_at(likely, flow, keys) or _search(0, flow, keys)
        assert found is not None
    return flow, keys, found


def _search(level: float, flow: Flow, keys: Array) -> _Optimum | None:
    """Upwards from a lower bound. None if no level is feasible."""
    while level < np.inf:
        # The first bound is often the optimum, so it is tried as such.
        if found := _least_flow_at(level, flow, keys):
            return found
        level = _raised(level, flow, keys)
    return None


def _lower_bound(flow: Flow, keys: Array) -> float:
    """Proposition 2, sorting only the lines most likely to have the largest threshold."""
    sides = [(keys, flow.row_amounts, flow.column_amounts)]
    if flow.balanced:
        sides.append((keys.T, flow.column_amounts, flow.row_amounts))
    level = max(lines.min(axis=1)[amounts > 0].max() for lines, amounts, _ in sides)
    opened = (keys <= level).view(np.uint8)
    for axis, (lines, amounts, partners) in zip((1, 0), sides, strict=False):
        routes = opened.sum(axis, dtype=np.uint32).astype(amounts.dtype)
        capacity = routes * (partners.sum() // len(partners) + 1)
        for k in np.argsort(capacity // 2 - amounts)[:SUSPECTS]:
            if partners[lines[k] <= level].sum() < amounts[k]:
                level = _covering(lines[k], partners, amounts[k])
    return cast(float, level)


def _covering(keys: Array, amounts: Array, needed: int) -> float:
    """The key at which the amounts, taken lowest key first, first add up to what is needed."""
    order = np.argsort(keys)
    return cast(float, keys[order[np.argmax(np.cumsum(amounts[order]) >= needed)]])


def _raised(level: float, flow: Flow, keys: Array) -> float:
    """The least level, from this one up, that lets everything through; inf if none does.

    This is Proposition 2 for sets of places. Whatever set holds back the flow needs routes up to
    some key, so the level only ever rises to a proven lower bound.
    """
    cut: Cut | None = flow.cut()
    while cut:
        block = cut.block(keys)
        needed = _needed(flow, cut, block)
        if needed == np.inf:
            return needed
        opened = block <= max(level, needed)
        del block  # It can be nearly as large as all the keys.
        if needed > level:
            # Routes across a cut mend only that cut. Slow ones everywhere forestall the next cuts.
            level = needed
            flow.keep(flow.amounts > 0)
            flow.add(slowest_routes(keys, level))
        flow.widen(cut, opened)
        cut = flow.augment()
        Progress.report(f"{flow.amounts.sum() / flow.row_amounts.sum():.1%} shipped")
    return level


def _needed(flow: Flow, cut: Cut, block: Array) -> float:
    """The least level at which the cut's rows can send the shortfall, and its columns take it."""
    to_send = _covering(block.min(axis=1), flow.row_amounts[cut.rows], flow.shortfall)
    to_take = _covering(block.min(axis=0), flow.column_amounts[cut.columns], flow.shortfall)
    return max(to_send, to_take)


def _least_flow_at(level: float, flow: Flow, keys: Array) -> _Optimum | None:
    """Ship everything, with as little as possible at `level`; None if that level is too low.

    This is the primal-dual method for costs 0 (below the level) and 1 (at it): flow goes only
    where the cost equals u + v, and a cut that holds it back moves its multipliers by 1.
    """
    u, v = np.zeros(keys.shape[0], np.int16), np.zeros(keys.shape[1], np.int16)
    proof = None
    flow.keep(keys.take(flow.arcs) < level)
    while cut := flow.augment():
        block = cut.block(keys)
        if _needed(flow, cut, block) > level:
            return None
        if proof is None:
            opened = block < level
        else:
            opened = _tight(block, u[cut.rows, None] + v[cut.columns], level)
        while not flow.widen(cut, opened):
            proof = proof or cut
            u[cut.rows] += 1
            v -= 1
            v[cut.columns] += 1
            rows, columns = np.divmod(flow.arcs, flow.width)
            flow.keep(_tight(keys.take(flow.arcs), u[rows] + v[columns], level))
            opened = _tight(block, u[cut.rows, None] + v[cut.columns], level)
        Progress.report("lowering the amount at the bottleneck")
    return _Optimum(level, proof, u, v) if proof else None


def _tight(keys: Array, multipliers: Array, level: float) -> Mask:
    """Where the cost, 0 below the level and 1 at it, equals u + v."""
    below = (multipliers == 0) & (keys < level)
    at = (multipliers == 1) & (keys == level)
    return np.asarray(below | at)
