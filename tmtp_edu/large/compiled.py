"""A compiled network simplex suggests the basis for a large problem. It decides nothing.

It is given only the promising routes, and more are added until no other route tempts.
"""

from importlib.util import find_spec
from math import isqrt

import numpy as np

from ..method.balanced import BalancedProblem
from ..model.matrix import Array, bands, sorted_union
from ..model.progress import Progress
from ..model.quantities import Cell, in_common_units
from .rejoining import rejoined

WEIGHT_BITS, AMOUNT_BITS = 44, 36
# A first estimate comes from a problem with a quarter of the places, down to this many.
EVERY_FOURTH, FEWEST_PLACES = slice(None, None, 4), 130
# Two rows are alike if their weights are alike in about this many columns.
LANDMARKS = 16


def is_installed() -> bool:
    return find_spec("pylmcf") is not None


def suggested_cells(balanced: BalancedProblem, weights: Array) -> list[Cell]:
    """The cells of a basis that should be best, for whole weights of at most WEIGHT_BITS."""
    height, width = balanced.shape
    if not balanced.allowed.all():
        weights = np.where(balanced.allowed, weights.astype(np.int64), 2 ** (WEIGHT_BITS + 4))
    units, _ = in_common_units(balanced.supply + balanced.demand)
    if (total := sum(units)) < 2**AMOUNT_BITS:
        supply, demand = np.split(np.array(units, np.int64), [height])
    else:
        shares = np.array([unit / total for unit in units])
        supply, demand = _rounded(shares[:height]), _rounded(shares[height:])
    cells, u = _solved(weights, supply, demand)
    is_open = balanced.allowed.take(cells)
    if not is_open.all():
        reduced = weights - u[:, None] - _column_minima(weights, u)
        cells = rejoined(cells[is_open], reduced, balanced.allowed)
    rows, columns = np.divmod(cells, width)
    return list(zip(rows.tolist(), columns.tolist(), strict=True))


def _rounded(shares: Array) -> Array:
    """Whole amounts in about these proportions, whose total is always the same."""
    ends = np.cumsum(shares)
    return np.asarray(np.diff((ends / ends[-1] * 2**AMOUNT_BITS).astype(np.int64), prepend=0))


def _solved(weights: Array, supply: Array, demand: Array) -> tuple[Array, Array]:
    """The basic cells as flat indices, and the multipliers u."""
    height, width = weights.shape
    transposed = np.ascontiguousarray(weights.T)
    v = _column_minima(weights[EVERY_FOURTH], _estimate(weights, supply, demand))
    u = _column_minima(transposed, v)
    v = _column_minima(weights, u)
    supply, demand = _without_ties(supply, demand)
    cells = _staircase(supply, demand)
    while True:
        in_rows = np.arange(height) * width + _promising(weights, v)
        in_columns = _promising(transposed, u) * width + np.arange(width)
        cells = sorted_union(cells, np.concatenate([in_rows, in_columns], axis=None))
        Progress.report("accelerated by pylmcf")
        flows, u, v = _network_simplex(weights, cells, supply, demand, u, v)
        if np.all(_column_minima(weights, u) >= v):
            return cells[flows > 0], u


def _estimate(weights: Array, supply: Array, demand: Array) -> Array:
    """The multipliers of every fourth row, from a problem with only every fourth place."""
    smaller = np.ascontiguousarray(weights[EVERY_FOURTH, EVERY_FOURTH])
    if min(weights.shape) <= FEWEST_PLACES:
        return np.zeros(len(smaller), np.int64)
    return _solved(smaller, _pooled(weights, supply), _pooled(weights.T, demand))[1]


def _pooled(weights: Array, amounts: Array) -> Array:
    """Each row's amount, handed to the row most like it among every fourth."""
    pools, width = weights[EVERY_FOURTH].shape
    if pools > width:  # Matching so many rows is slow, and they are a fair sample as they are.
        return _rounded(amounts[EVERY_FOURTH] + 1)
    profiles = weights[:, :: width // LANDMARKS].astype(np.float32)
    profiles -= profiles.mean(axis=1, keepdims=True)
    kept = profiles[EVERY_FOURTH]
    # This is greatest where the distance between two profiles is least.
    likeness = profiles @ kept.T
    likeness -= (kept**2).sum(axis=1) / 2
    return _rounded(np.bincount(likeness.argmax(axis=1), amounts, pools))


def _column_minima(weights: Array, u: Array) -> Array:
    """The greatest v for which no reduced weight is negative."""
    u = _narrowed(u)
    minima = [(weights[rows] - u[rows, None]).min(axis=0) for rows in bands(weights)]
    return np.asarray(np.min(minima, axis=0), np.int64)


def _narrowed(multipliers: Array) -> Array:
    """In as few bits as leave room to subtract them. Short numbers make every pass quicker."""
    return multipliers.astype(np.min_scalar_type(-2 * int(np.abs(multipliers).max()) - 1))


def _promising(weights: Array, v: Array) -> Array:
    """Deal the columns into groups. For each group and row, the column of least reduced weight.

    This is much quicker than sorting the row. Each band of rows has its own deal, so that tied
    rows do not all choose the same columns.
    """
    width, v, random = weights.shape[1], _narrowed(v), np.random.default_rng(0)
    groups = isqrt(width) // 3 + 1  # More would save rounds, but slow each one.
    size = width // groups + 1
    shuffled, found = np.resize(random.permutation(width), width + groups * size), []
    for rows in bands(weights):
        deal = shuffled[random.integers(width) :][: groups * size]
        reduced = (weights[rows] - v).take(deal, axis=1).reshape(-1, groups, size)
        found.append(deal[reduced.argmin(axis=2) + size * np.arange(groups)])
    return np.concatenate(found).T


def _without_ties(supply: Array, demand: Array) -> tuple[Array, Array]:
    """Amounts for which every basic cell ships something. The extras are too small to do more.

    With them, no set of rows has the same total as a set of columns, short of all.
    """
    factor = 2 * len(supply) * len(demand) + 1
    supply, demand = factor * supply + len(demand), factor * demand + 1
    demand[-1] += supply.sum() - demand.sum()
    return supply, demand


def _staircase(supply: Array, demand: Array) -> Array:
    """The cells of the north-west corner rule, which make sure that there is a schedule."""
    ends = np.cumsum(supply), np.cumsum(demand)
    steps = np.concatenate(ends)
    return np.asarray(
        np.searchsorted(ends[0], steps) * len(demand) + np.searchsorted(ends[1], steps)
    )


def _network_simplex(
    weights: Array, cells: Array, supply: Array, demand: Array, u: Array, v: Array
) -> tuple[Array, Array, Array]:
    """The optimal amounts on these cells, and better multipliers u and v."""
    from pylmcf import Graph

    height, width = weights.shape
    rows, columns = np.divmod(cells.astype(np.int32), width)
    graph = Graph(height + width, rows, height + columns)
    graph.set_node_supply(np.concatenate([supply, -demand]))
    reduced = weights.take(cells) - u[rows] - v[columns]
    u = u + reduced.min()  # The solver takes no negative costs.
    graph.set_edge_costs(reduced - reduced.min())
    graph.set_edge_capacities(np.full(len(cells), supply.sum() + 1))
    graph.solve()
    potentials = graph.raw_potentials()
    potentials = potentials - potentials[0]  # They can all include one huge constant.
    return graph.result(), u - potentials[:height], v + potentials[height:]
