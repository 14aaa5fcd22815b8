"""The solvers beside their baselines, from numpy arrays to the answer."""

import tracemalloc
from collections.abc import Callable, Iterator
from functools import partial
from statistics import geometric_mean
from time import perf_counter
from typing import Any
from unittest.mock import patch

import numpy as np
import ot
import pylmcf

from tmtp_edu import Problem, simplex, solve, speed_ups, trade_off

from . import baseline
from .families import FAMILIES, OTHER_SHAPES, Arrays, distances, independent

Rows = Iterator[list[str]]
SEEDS = range(3)


def timed(work: Callable[..., Any], *arguments: Any, repeats: int = 7) -> tuple[float, Any]:
    """The best of a few runs, or a single one if it is slow; and the answer."""
    times = []
    while len(times) < repeats and sum(times) < 2:
        began = perf_counter()
        answer = work(*arguments)
        times.append(perf_counter() - began)
    return min(times), answer


def compared(ours: Callable, theirs: Callable, problems: list[Arrays]) -> tuple[float, list[str]]:
    """The speed-up in the geometric mean; and both times, that speed-up and the least one."""
    pairs = []
    for arrays in problems:
        (a, our_answer), (b, their_answer) = timed(ours, *arrays), timed(theirs, *arrays)
        assert our_answer == their_answer
        pairs.append((a, b))
    a, b = map(geometric_mean, zip(*pairs, strict=True))
    least = min(b / a for a, b in pairs)
    gains = [f"{gain:.1f}×" if gain >= 0.1 else f"{gain:.2f}×" for gain in (b / a, least)]
    return b / a, [f"{a:.3f} s", f"{b:.3f} s", *gains]


def _value_and_flow(*arrays: Any) -> tuple:
    solution = solve(Problem(*arrays))
    return solution.value, solution.flow


def _on_families(ours: Callable, theirs: Callable) -> Rows:
    gains = []
    for size in (1000, 2000):
        for family in FAMILIES:
            gain, row = compared(ours, theirs, [family(size, seed) for seed in SEEDS])
            gains.append(gain)
            yield [family.__name__, f"{size}×{size}", *row]
    yield ["geometric mean", "", "", "", f"{geometric_mean(gains):.1f}×", ""]


def _on_other_shapes(ours: Callable, theirs: Callable) -> Rows:
    for family in OTHER_SHAPES:
        yield [family.__name__, *compared(ours, theirs, [family(1000, seed) for seed in SEEDS])[1]]


def bottleneck() -> Rows:
    return _on_families(_value_and_flow, baseline.solve)


def other_shapes() -> Rows:
    return _on_other_shapes(_value_and_flow, baseline.solve)


def memory() -> Rows:
    for family in FAMILIES:
        shares = []
        for arrays in (family(size, seed) for size in (1000, 2000) for seed in SEEDS):
            tracemalloc.start()
            _value_and_flow(*arrays)
            matrices = [x for x in (arrays[0], arrays[3]) if x is not None]
            shares.append(tracemalloc.get_traced_memory()[1] / sum(x.nbytes for x in matrices))
            tracemalloc.stop()
        yield [family.__name__, f"{max(shares):.1f}×"]


def _least_total(actual: Any, supply: Any, demand: Any, _: Any) -> float:
    return float(f"{float(solve(Problem(actual, supply, demand), 'total').value):.9g}")


def _by_pot(actual: Any, supply: Any, demand: Any, _: Any) -> float:
    costs = actual.astype(float)
    # POT takes neither a surplus nor a forbidden route, so it gets a dummy and a high cost.
    if surplus := supply.sum() - demand.sum():
        costs, demand = np.pad(costs, [(0, 0), (0, 1)]), np.append(demand, surplus)
    if actual.dtype == float and costs.max() == np.inf:
        costs[costs == np.inf] = 1000
    plan = ot.emd(supply.astype(float), demand.astype(float), costs, numItermax=10**9)
    return float(f"{np.vdot(plan, costs):.9g}")


def total() -> Rows:
    return _on_families(_least_total, _by_pot)


def other_totals() -> Rows:
    return _on_other_shapes(_least_total, _by_pot)


def _by_pylmcf(actual: Any, supply: Any, demand: Any, _: Any) -> float:
    rows, columns = np.indices(actual.shape, np.int32).reshape(2, -1)
    graph = pylmcf.Graph(len(supply) + len(demand), rows, len(supply) + columns)
    graph.set_node_supply(np.concatenate([supply, -demand]))
    graph.set_edge_costs(actual.ravel())
    graph.set_edge_capacities(np.full(actual.size, supply.sum()))
    graph.solve()
    return float(f"{graph.total_cost():.9g}")


def compiled() -> Rows:
    for family in FAMILIES[:4]:
        problems = [family(1000, seed) for seed in SEEDS]
        yield [family.__name__, *compared(_by_pylmcf, _by_pot, problems)[1][:2]]


def without_fast() -> Rows:
    def float_assignment(size: int, seed: int) -> Arrays:
        ones = np.ones(size, int)
        return 1000 * np.random.default_rng(seed).random((size, size)), ones, ones, ones

    for family in (*FAMILIES[:3], float_assignment):
        problems = [family(300, seed) for seed in SEEDS]
        with patch("tmtp_edu.large.compiled.is_installed", return_value=False):
            yield [family.__name__, *compared(_least_total, _by_pot, problems)[1][:2]]


def limits() -> Rows:
    for name, size, work in [
        ("solve, bottleneck", 5000, solve),
        ("solve, total", 2000, partial(solve, objective="total")),
        ("solve, total-ratio", 2000, partial(solve, objective="total-ratio")),
        ("trade_off", 300, trade_off),
        ("speed_ups", 300, speed_ups),
        ("simplex, bottleneck", 100, simplex),
        ("simplex, paper", 25, partial(simplex, objective="paper")),
    ]:
        problems = (Problem(*family(size, 0)) for family in (independent, distances))
        yield [name, f"{size}×{size}", *(f"{timed(work, p, repeats=1)[0]:.1f} s" for p in problems)]
