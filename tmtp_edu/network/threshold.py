"""The least bottleneck, and the least amount at it, for problems of any size."""

import numpy as np

from ..model.matrix import Array, Mask
from ..model.problem import Problem
from ..model.progress import Progress
from ..model.schedule import Schedule
from ..model.solution import Solution
from .blocking import blocking_set, infeasible
from .flow import Cut, Flow
from .ratios import rough_keys, sharpened

SUSPECTS = 28


def solve_bottleneck(problem: Problem) -> Solution:
    """Floats find the neighbourhood of the optimum; exact ratios decide within it."""
    with Progress("Threshold search"):
        flow = Flow(problem)
        rough, margin = rough_keys(problem)
        keys = flow.oriented(rough)
        found = _search(_lower_bound(flow, keys), flow, keys)
        if found is None:
            raise infeasible(problem)
        sharp = sharpened(problem, rough, margin, found[0])
        if sharp is not None:
            keys = flow.oriented(sharp)
            found = _search(0, flow, keys)
            assert found is not None
        level, cut = found
        schedule = Schedule(problem, flow.shipments())
        at_level = (keys[flow.rows, flow.columns] == level) & (flow.amounts > 0)
        i, j = int(flow.rows[at_level][0]), int(flow.columns[at_level][0])
        value = problem.ratio((j, i) if flow.transposed else (i, j))
        certificate = blocking_set(problem, flow, keys < level, cut, value)
    amount = flow.quantity(int(flow.amounts[at_level].sum()))
    return Solution("bottleneck", schedule, value, amount, certificate)


def _search(level: float, flow: Flow, keys: Array) -> tuple[float, Cut] | None:
    """From a lower bound: the least feasible level, and a cut that no lower route crosses."""
    while level < np.inf:
        # The first bound is often the optimum, so it is tried as such.
        if cut := _least_flow_at(level, flow, keys):
            return level, cut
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
        room = routes * (partners.sum() // len(partners) + 1)
        suspects = np.argsort(room // 2 - amounts)[:SUSPECTS]
        suspects = suspects[amounts[suspects] > 0]
        level = max([level, *(_covering(lines[k], partners, amounts[k]) for k in suspects)])
    return float(level)


def _covering(keys: Array, amounts: Array, needed: int) -> float:
    """The key at which the amounts, taken lowest key first, first add up to what is needed."""
    order = np.argsort(keys)
    return float(keys[order[np.argmax(np.cumsum(amounts[order]) >= needed)]])


def _raised(level: float, flow: Flow, keys: Array) -> float:
    """The least level, from this one up, that lets everything through; inf if none does.

    This is Proposition 2 for sets of places. Whatever set holds back the flow needs routes up to
    some key, so the level only ever rises to a proven lower bound.
    """
    while cuts := flow.augment(both_ends=True):
        blocks = [cut.block(keys) for cut in cuts]
        beyond = [flow.column_amounts[cuts[0].columns], flow.row_amounts[cuts[-1].rows]]
        for axis, block in enumerate(blocks):
            level = max(level, _covering(block.min(axis), beyond[axis], flow.shortfall))
        if level == np.inf:
            break
        flow.widen(cuts, [block <= level for block in blocks])
        Progress.report(f"{flow.amounts.sum() / flow.row_amounts.sum():.1%} shipped")
    return level


def _least_flow_at(level: float, flow: Flow, keys: Array) -> Cut | None:
    """Ship everything, with as little as possible at `level`, which must be a lower bound.

    Returns a cut that no lower route crosses, or None if the level turns out to be too low.
    This is the primal-dual method for costs 0 (below the level) and 1 (at it): flow goes only
    where the cost equals u + v, and a cut that holds it back moves its multipliers by 1.
    """
    u, v = np.zeros(keys.shape[0], np.int16), np.zeros(keys.shape[1], np.int16)

    def tight(key: Array, multipliers: Array) -> Mask:
        return np.asarray((multipliers == 0) & (key < level) | (multipliers == 1) & (key == level))

    proof = None
    flow.keep(keys[flow.rows, flow.columns] < level)
    while cuts := flow.augment():
        cut = cuts[0]
        block = cut.block(keys)
        if _covering(block.min(axis=0), flow.column_amounts[cut.columns], flow.shortfall) > level:
            return None
        opened = (
            block < level if proof is None else tight(block, u[cut.rows, None] + v[cut.columns])
        )
        while not flow.widen(cuts, [opened]):
            proof = proof or cut
            u[cut.rows] += 1
            v -= 1
            v[cut.columns] += 1
            flow.keep(tight(keys[flow.rows, flow.columns], u[flow.rows] + v[flow.columns]))
            opened = tight(block, u[cut.rows, None] + v[cut.columns])
        Progress.report("lowering the amount at the bottleneck")
    return proof
