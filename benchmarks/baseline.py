"""The bottleneck problem as an expert would solve it with OR-Tools."""

from fractions import Fraction

import numpy as np
from numpy.typing import NDArray
from ortools.graph.python.max_flow import SimpleMaxFlow
from ortools.graph.python.min_cost_flow import SimpleMinCostFlow


def proposition_2(ratios: NDArray, own: NDArray, partners: NDArray) -> float:
    order = np.argsort(ratios, axis=1)
    enough = (np.cumsum(partners[order], axis=1) >= own[:, None]).argmax(axis=1)
    lines = np.arange(len(own))
    return ratios[lines, order[lines, enough]].max()


def feasible(opened: NDArray, supply: NDArray, demand: NDArray) -> bool:
    m, n = opened.shape
    i, j = np.nonzero(opened)
    network = SimpleMaxFlow()
    network.add_arcs_with_capacity(i, m + j, np.minimum(supply[i], demand[j]))
    network.add_arcs_with_capacity(np.full(m, m + n), np.arange(m), supply)
    network.add_arcs_with_capacity(m + np.arange(n), np.full(n, m + n + 1), demand)
    network.solve(m + n, m + n + 1)
    return network.optimal_flow() == demand.sum()


def solve(
    actual: NDArray, supply: NDArray, demand: NDArray, standard: NDArray | None
) -> tuple[Fraction, int]:
    ratios = actual if standard is None else actual / standard
    bound = proposition_2(ratios.T, demand, supply)
    if supply.sum() == demand.sum():
        bound = max(bound, proposition_2(ratios, supply, demand))
    levels = np.unique(ratios[ratios >= bound])
    low, high, stride = 0, 0, 1
    while not feasible(ratios <= levels[high], supply, demand):
        low, high, stride = high + 1, min(high + stride, len(levels) - 1), 2 * stride
    while low < high:
        middle = (low + high) // 2
        if feasible(ratios <= levels[middle], supply, demand):
            high = middle
        else:
            low = middle + 1
    i, j = np.nonzero(ratios <= levels[high])
    at_level = ratios[i, j] == levels[high]
    network = SimpleMinCostFlow()
    network.add_arcs_with_capacity_and_unit_cost(
        i, len(supply) + j, np.minimum(supply[i], demand[j]), at_level.astype(np.int64)
    )
    amounts = np.concatenate([supply, -demand])
    network.set_nodes_supplies(np.arange(len(amounts)), amounts)
    network.solve() if amounts.sum() == 0 else network.solve_max_flow_with_min_cost()
    cell = i[at_level][0], j[at_level][0]
    bottom = 1 if standard is None else int(standard[cell])
    return Fraction(str(actual[cell])) / bottom, network.optimal_cost()
