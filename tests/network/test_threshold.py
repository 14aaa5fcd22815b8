from unittest.mock import patch

import numpy as np
import pytest
from scipy.sparse import csgraph

from benchmarks import families
from tests.helpers import oracles
from tmtp_edu import (
    Problem,
    simplex,
    solve,
)
from tmtp_edu.network import ratios, sampling

OBJECTIVES = ["bottleneck", "total", "total-ratio"]


@pytest.mark.parametrize("family", families.FAMILIES)
@pytest.mark.parametrize("extra", [0, 1, -1])
@pytest.mark.slow
def test_problems_large_enough_to_sample_routes(family, extra, monkeypatch):
    monkeypatch.setattr(sampling, "ROUTES_PER_LINE", 1)
    monkeypatch.setattr(sampling, "SLOWEST_PER_LINE", 1)
    actual, supply, demand, standard = family(40, 3)
    problem = Problem(actual / 7, supply + (extra > 0) * 9, demand + (extra < 0) * 9, standard)
    for objective in OBJECTIVES:
        oracles.assert_proven(solve(problem, objective))
    best = solve(problem)
    ratios = {cell: oracles.ratio(problem, cell) for cell in oracles.routes(problem)}
    least = oracles.least(
        problem, lambda c: ratios[c] == best.value, lambda c: ratios[c] <= best.value
    )
    assert best.flow == round(least)


@pytest.mark.parametrize("family", families.FAMILIES + families.OTHER_SHAPES)
@pytest.mark.slow
def test_the_threshold_is_found_with_few_maximum_flows(family):
    with patch.object(csgraph, "maximum_flow", wraps=csgraph.maximum_flow) as maximum_flow:
        solution = solve(Problem(*family(1000, 0)))
    assert 0 < maximum_flow.call_count <= 30
    assert not solution.schedule.faults()
    assert solution.schedule.bottleneck == solution.certificate.threshold


@pytest.mark.parametrize("kind", ["uint8", "int32", "uint64", "float16", "float32", "float64"])
@pytest.mark.slow
def test_times_of_every_machine_type_are_ranked_exactly(kind):
    random = np.random.default_rng(0)
    for _ in range(20):
        # The four largest numbers of a type are too close for a shorter type to tell apart.
        unsigned = f"uint{np.dtype(kind).itemsize * 8}"
        largest = (np.finfo if "float" in kind else np.iinfo)(kind).max
        steps = random.integers(4, size=(3, 4), dtype=unsigned)
        times = (np.array(largest, kind).view(unsigned) - steps).view(kind)
        supply, demand = random.integers(1, 9, 3), random.integers(1, 9, 4)
        found = solve(Problem(times, supply, demand))
        expected = simplex(Problem(3 - steps, supply, demand)).solution
        assert (3 - steps[found.schedule.bottleneck_routes[0]]) == expected.value
        assert (found.value, found.flow) == (found.schedule.bottleneck, expected.flow)


@pytest.mark.slow
def test_ranks_where_the_default_integer_has_32_bits(monkeypatch):
    distinct = ratios._distinct

    def narrow(entries):
        values, codes = distinct(entries)
        return values, codes.astype(np.int32)

    monkeypatch.setattr(ratios, "_distinct", narrow)
    rising = np.arange(1, 50_001).reshape(200, 250)
    ranks = ratios.levels(Problem(rising, [1] * 200, [1] * 250, rising + 1)).ranks
    assert (ranks == rising - 1).all()
