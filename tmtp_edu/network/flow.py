"""A maximum flow that looks at few routes, and is exact for amounts of any size.

A dense problem has millions of open routes, and a few for each place nearly always do. So the
flow works on a small set of arcs, and adds more only across a cut that holds it back.
"""

from collections.abc import Mapping
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import breadth_first_order, maximum_flow

from ..model.matrix import Array, Mask
from ..model.problem import Problem
from ..model.quantities import Cell, Number, in_common_units, whole

# SciPy's capacities have 32 bits, and it adds those of opposite arcs.
CAPACITY_BITS = 29
ARCS_PER_LINE = 6


class Cut(NamedTuple):
    """The indices of some rows and of some columns, with no arc between them."""

    rows: Array
    columns: Array

    def block(self, matrix: Array) -> Array:
        """The entries of the routes that cross the cut."""
        height, width = matrix.shape
        if len(self.columns) < width // 8:
            return np.asarray(matrix[np.ix_(self.rows, self.columns)])
        rows = matrix if len(self.rows) == height else matrix.take(self.rows, axis=0)
        return rows if len(self.columns) == width else rows.take(self.columns, axis=1)


class Flow:
    """Whole amounts on arcs from rows to columns.

    The rows are the side that must be met in full. With a surplus they are the destinations, and
    matrices must pass through `oriented`.
    """

    def __init__(self, problem: Problem) -> None:
        self.transposed, self.balanced = problem.surplus > 0, problem.surplus == 0
        sides = self.swapped(problem.supply, problem.demand)
        units, self.scale = in_common_units(sides[0] + sides[1])
        amounts = np.array(units, dtype=np.int64 if sum(units) < 2**62 else object)
        self.row_amounts, self.column_amounts = np.split(amounts, [len(sides[0])])
        self.rows = self.columns = np.zeros(0, dtype=np.int32)
        self.amounts = amounts[:0]
        self._random = np.random.default_rng(0)

    def swapped(self, first: Any, second: Any) -> tuple[Any, Any]:
        """From (sources, destinations) to (rows, columns), or back."""
        return (second, first) if self.transposed else (first, second)

    def oriented(self, matrix: Array) -> Array:
        """The matrix with the flow's rows as its rows. Doing so twice undoes it."""
        return np.ascontiguousarray(matrix.T) if self.transposed else matrix

    def load(self, shipments: Mapping[Cell, Number]) -> None:
        """Begin from a partial schedule."""
        ends = np.array(list(shipments), dtype=np.int32).reshape(-1, 2).T
        self.rows, self.columns = self.swapped(*ends)
        units = [int(amount * self.scale) for amount in shipments.values()]
        self.amounts = np.array(units, dtype=self.amounts.dtype)

    def shipments(self) -> dict[Cell, Number]:
        used = np.flatnonzero(self.amounts)
        used = used[np.lexsort((self.columns[used], self.rows[used]))]
        ends = self.swapped(self.rows[used].tolist(), self.columns[used].tolist())
        cells = zip(*ends, strict=True)
        return dict(zip(cells, map(self.quantity, self.amounts[used].tolist()), strict=True))

    def quantity(self, units: int) -> Number:
        return units if self.scale == 1 else whole(Fraction(units, self.scale))

    @property
    def everything(self) -> Cut:
        return Cut(np.arange(len(self.row_amounts)), np.arange(len(self.column_amounts)))

    @property
    def shortfall(self) -> int:
        """The units that the rows have yet to place."""
        return int(self.row_amounts.sum() - self.amounts.sum())

    def keep(self, arcs: Mask) -> None:
        self.rows, self.columns, self.amounts = (
            self.rows[arcs],
            self.columns[arcs],
            self.amounts[arcs],
        )

    def saturate(self, opened: Mask) -> Cut | None:
        """Ship all that the (oriented) open routes allow. If that falls short, return the cut."""
        while cuts := self.augment():
            if not self.widen(cuts, [cuts[0].block(opened)]):
                return cuts[0]
        return None

    def widen(self, cuts: list[Cut], opened: list[Mask]) -> bool:
        """Add some of the open routes across each cut as arcs. False if there are none."""
        width, found = len(self.column_amounts), []
        for cut, routes in zip(cuts, opened, strict=True):
            i, j = np.divmod(self._sample(routes), routes.shape[1])
            found.append(cut.rows[i] * width + cut.columns[j])
        # Sorted together, a route that is an arc already comes just after that arc.
        present = self.rows.astype(np.int64) * width + self.columns
        marked = np.sort(np.concatenate([2 * present, 2 * np.concatenate(found) + 1]))
        is_new = (np.diff(marked // 2, prepend=-1) > 0) & (marked % 2 == 1)
        i, j = np.divmod(marked[is_new] // 2, width)
        self.rows = np.concatenate([self.rows, i], dtype=np.int32)
        self.columns = np.concatenate([self.columns, j], dtype=np.int32)
        self.amounts = np.concatenate([self.amounts, np.zeros(len(i), self.amounts.dtype)])
        return len(i) > 0

    def _sample(self, opened: Mask) -> Array:
        """Flat indices of a few open routes in each row and column. Random ones spread the load."""
        if np.count_nonzero(opened) <= 2 * ARCS_PER_LINE * sum(opened.shape):
            return np.flatnonzero(opened)
        # Each row's lots are a window on one short strip, which saves drawing millions.
        height, width = opened.shape
        strip = self._random.integers(1, 2**16, 2 * (height + width), dtype=np.uint16)
        windows = np.lib.stride_tricks.sliding_window_view(strip, width)
        lots = windows[self._random.permutation(len(windows))[:height]]
        lots *= opened
        bars = []
        for axis in (0, 1):
            degrees = opened.view(np.uint8).sum(axis, dtype=np.uint32, keepdims=True)
            bar = (2**16 - 1) * (1 - ARCS_PER_LINE / np.maximum(degrees, ARCS_PER_LINE))
            bar = np.minimum(bar.astype(np.uint16), lots.max(axis, keepdims=True))
            bars.append(np.maximum(bar, 1))
        return np.flatnonzero((lots >= bars[0]) | (lots >= bars[1]))

    def augment(self, both_ends: bool = False) -> list[Cut]:
        """Make the flow a maximum on the present arcs, and return the cuts that hold it back.

        The first is nearest the rows. With `both_ends`, a second may be nearest the columns.
        """
        height, width = len(self.row_amounts), len(self.column_amounts)
        if not len(self.rows):
            return [Cut(np.flatnonzero(self.row_amounts), np.arange(width))]
        source, sink = height + width, height + width + 1
        bound = self.shortfall
        while bound:
            # Large amounts go leading bits first.
            shift = max(0, bound.bit_length() - CAPACITY_BITS)
            graph = self._residual(shift)
            added = maximum_flow(graph, source, sink).flow
            change = np.ravel(added[self.rows, self.columns + height])
            self.amounts = self.amounts + (change.astype(self.amounts.dtype) << shift)
            # What remains is what rounding down took from the arcs of one cut.
            bound = min(self.shortfall, (len(self.rows) + source) * (2**shift - 1))
        if not self.shortfall:
            return []
        residual = graph - added
        reached = _reached(residual, source)
        cuts = [Cut(np.flatnonzero(reached[:height]), np.flatnonzero(~reached[height:source]))]
        if both_ends and self.balanced:
            reached = _reached(residual.T, sink)
            cuts.append(
                Cut(np.flatnonzero(~reached[:height]), np.flatnonzero(reached[height:source]))
            )
        return cuts

    def _residual(self, shift: int) -> csr_array:
        """The graph of what can still change: rows, columns, then a source and a sink."""
        height, width = len(self.row_amounts), len(self.column_amounts)
        used = np.flatnonzero(self.amounts)
        rows, columns, amounts = self.rows[used], self.columns[used] + height, self.amounts[used]
        spare = np.concatenate([self.row_amounts, self.column_amounts])
        np.subtract.at(spare, rows, amounts)
        np.subtract.at(spare, columns, amounts)
        source, sink = height + width, height + width + 1
        lines = np.arange(source)
        tails = np.concatenate([columns, np.full(height, source), lines[height:], self.rows])
        heads = np.concatenate([rows, lines[:height], np.full(width, sink), self.columns + height])
        limited = np.minimum(np.concatenate([amounts, spare]) >> shift, 2**CAPACITY_BITS)
        limits = np.concatenate(
            [limited.astype(np.int32), np.full(len(self.rows), 2**CAPACITY_BITS)]
        )
        live = limits > 0
        ends = (tails[live].astype(np.int32), heads[live].astype(np.int32))
        return csr_array((limits[live].astype(np.int32), ends), shape=(sink + 1, sink + 1))


def _reached(graph: Any, start: int) -> Mask:
    reached = np.zeros(graph.shape[0], bool)
    reached[breadth_first_order(graph, start, return_predecessors=False)] = True
    return reached
