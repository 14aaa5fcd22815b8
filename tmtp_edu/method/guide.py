"""A compiled network simplex suggests the basis for a large problem. It decides nothing.

It is given only the promising routes, and more are added until no other route tempts.
"""

from importlib.util import find_spec

import numpy as np

from ..model.matrix import Array, bands
from ..model.progress import Progress
from ..model.quantities import Cell, in_common_units
from .balanced import BalancedProblem

WEIGHT_BITS, AMOUNT_BITS = 44, 36
NEW_PER_LINE = 5
SAMPLE_STRIDE, SMALLEST_SAMPLE = 4, 60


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
        supply, demand = _rounded(np.array([unit / total for unit in units]), height)
    # Beside amounts this much larger, the extras in `_solved` only break ties.
    factor = 2 * height * width + 1
    rows, columns = np.divmod(_solved(weights, factor * supply, factor * demand)[0], width)
    return list(zip(rows.tolist(), columns.tolist(), strict=True))


def _rounded(shares: Array, height: int) -> tuple[Array, Array]:
    """Whole amounts in about these proportions, with equal totals."""

    def rounded(side: Array) -> Array:
        ends = np.cumsum(side)
        return np.asarray(np.diff((ends / ends[-1] * 2**AMOUNT_BITS).astype(np.int64), prepend=0))

    return rounded(shares[:height]), rounded(shares[height:])


def _solved(weights: Array, supply: Array, demand: Array) -> tuple[Array, Array]:
    """The basic cells as flat indices, and the multipliers u."""
    width = weights.shape[1]
    u, v = _estimate(weights, supply, demand)
    # With these extras, no set of rows has the same total as a set of columns, short of all.
    supply, demand = supply + width, demand + 1
    demand[-1] += supply.sum() - demand.sum()
    cells = _merged(_staircase(supply, demand), _promising(weights, u, v)[0])
    while True:
        flows, u, v = _network_simplex(weights, cells, supply, demand, u, v)
        more, is_optimal = _promising(weights, u, v)
        if is_optimal:
            return cells[flows > 0], u
        Progress.report(f"guided by pylmcf, on {len(cells):,} routes")
        cells = _merged(cells, more)


def _estimate(weights: Array, supply: Array, demand: Array) -> tuple[Array, Array]:
    """Multipliers that no cell undercuts, going by the optimum for a sample of the places."""
    every = slice(None, None, SAMPLE_STRIDE)
    u = np.zeros(len(supply[every]), np.int64)
    if min(weights.shape) > SMALLEST_SAMPLE:
        shares = np.concatenate([supply[every], demand[every]]).astype(float) + 1
        u = _solved(np.ascontiguousarray(weights[every, every]), *_rounded(shares, len(u)))[1]
    v = _column_minima(weights[every], u)
    u = np.concatenate([(weights[rows] - v).min(axis=1) for rows in bands(weights)])
    return u, _column_minima(weights, u)


def _column_minima(weights: Array, u: Array) -> Array:
    minima = [(weights[rows] - u[rows, None]).min(axis=0) for rows in bands(weights)]
    return np.asarray(np.min(minima, axis=0))


def _promising(weights: Array, u: Array, v: Array) -> tuple[Array, bool]:
    """A few cells for each line, with low reduced weights; and whether none is negative."""
    height, width = weights.shape
    wanted = NEW_PER_LINE * (height + width)
    rows, columns = np.random.default_rng(0).integers(weights.shape, size=(20_000, 2)).T
    sample = weights[rows, columns] - u[rows] - v[columns]
    bar = max(0, int(np.quantile(sample, min(1, wanted / weights.size))))
    found, is_optimal = [], True
    for band in bands(weights):
        reduced = weights[band] - v
        reduced -= u[band, None]
        low = np.flatnonzero(reduced <= bar)
        stride = len(low) * height // (2 * wanted * len(reduced)) | 1
        best = reduced.argmin(axis=1) + width * np.arange(len(reduced))
        is_optimal &= bool(reduced.ravel()[best].min() >= 0)
        found.append(band.start * width + np.concatenate([best, low[::stride]]))
    return np.concatenate(found), is_optimal


def _merged(*cells: Array) -> Array:
    ordered = np.sort(np.concatenate(cells))
    return np.asarray(ordered[np.diff(ordered, prepend=-1) > 0])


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
    rows, columns = np.divmod(cells, width)
    graph = Graph(height + width, rows, height + columns)
    graph.set_node_supply(np.concatenate([supply, -demand]))
    reduced = weights.ravel()[cells] - u[rows] - v[columns]
    u = u + reduced.min()  # The solver takes no negative costs.
    graph.set_edge_costs(reduced - reduced.min())
    graph.set_edge_capacities(np.full(len(cells), supply.sum() + 1))
    graph.solve()
    potentials = graph.potentials()
    return graph.result(), u - potentials[:height], v + potentials[height:]
