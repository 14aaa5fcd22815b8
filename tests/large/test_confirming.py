"""Large totals, with the extra "fast" and without it."""

from fractions import Fraction

import numpy as np
import pytest
from scipy.optimize import linear_sum_assignment

from tmtp_edu import Infeasible, Problem, solve, trade_off
from tmtp_edu.large import compiled, confirming
from tmtp_edu.model import progress

SHAPE = 101, 103
needs_the_extra = pytest.mark.skipif(not compiled.is_installed(), reason='needs the extra "fast"')


def large_problem(kind):
    random = np.random.default_rng(len(kind))
    actual = random.integers(1, 1000, SHAPE).astype(object)
    supply = random.integers(0, 50, SHAPE[0]).tolist()
    demand = random.multinomial(sum(supply), [1 / SHAPE[1]] * SHAPE[1]).tolist()
    some = random.random(SHAPE) < 0.8
    if kind == "huge beside small":
        actual[some] += 10**18
        actual[0] = [10**18 + k for k in range(SHAPE[1])]
    elif kind == "floats":
        actual = random.random(SHAPE)
    elif kind == "tenths that tie":
        actual = random.integers(1, 5, SHAPE) / 10
    elif kind == "closer than floats tell":
        actual = 1 + actual * Fraction(1, 10**25)
    elif kind == "mostly forbidden":
        actual[some] = None
    elif kind == "huge amounts":
        supply, demand = ([2**70 * x for x in side] for side in (supply, demand))
        supply[0], demand[5] = supply[0] + 1, demand[5] + 1
    elif kind == "a surplus":
        supply = [x + Fraction(7, 3) for x in supply]
    elif kind == "a shortage":
        demand = [x + 2 for x in demand]
    return Problem(actual, supply, demand, random.integers(1, 100, SHAPE))


def assert_proven(solution):
    """Weak duality, route by route, in fractions."""
    problem, proof, shipped = solution.problem, solution.certificate, solution.schedule.shipments
    sign = -1 if solution.objective == "profit" else 1
    rate = solution.value if solution.objective == "total-ratio" else 0
    assert not solution.schedule.faults()
    for i, (times, standards) in enumerate(zip(problem.actual, problem.standard, strict=True)):
        for j, time in enumerate(times):
            if time is not None:
                slack = sign * (time - rate * standards[j] - proof.u[i] - proof.v[j])
                assert slack == 0 if (i, j) in shipped else slack >= 0
    left = solution.unshipped + solution.unmet
    larger_side = proof.u if problem.surplus > 0 else proof.v if problem.surplus else ()
    assert all(sign * x <= 0 for x in larger_side)
    assert not any(x and rest for x, rest in zip(proof.u + proof.v, left, strict=True))


@pytest.mark.parametrize("is_accelerated", [pytest.param(True, marks=needs_the_extra), False])
@pytest.mark.parametrize("objective", ["total", "profit", "total-ratio"])
@pytest.mark.parametrize(
    "kind",
    [
        "plain",
        "huge beside small",
        "floats",
        "tenths that tie",
        "closer than floats tell",
        "mostly forbidden",
        "huge amounts",
        "a surplus",
        "a shortage",
    ],
)
@pytest.mark.slow
def test_a_large_optimum_is_proven_exactly(kind, objective, is_accelerated, monkeypatch):
    monkeypatch.setattr(compiled, "is_installed", lambda: is_accelerated)
    assert_proven(solve(large_problem(kind), objective))


@needs_the_extra
@pytest.mark.parametrize("misleading", [lambda weights: -weights.astype(int), np.zeros_like])
@pytest.mark.slow
def test_a_wrong_suggestion_cannot_change_the_answer(misleading, monkeypatch):
    def suggested_cells(balanced, weights):
        return compiled.suggested_cells(balanced, misleading(weights))

    monkeypatch.setattr(confirming, "suggested_cells", suggested_cells)
    assert_proven(solve(large_problem("floats"), "total"))


@needs_the_extra
@pytest.mark.parametrize("kind", ["plain", "huge beside small", "huge amounts", "a surplus"])
@pytest.mark.slow
def test_a_trade_off_is_the_same_with_the_extra(kind, monkeypatch):
    problem = large_problem(kind)
    with_extra = trade_off(problem)
    monkeypatch.setattr(compiled, "is_installed", lambda: False)
    assert [point[:2] for point in with_extra] == [point[:2] for point in trade_off(problem)]
    assert not with_extra[0].schedule.faults()


@needs_the_extra
@pytest.mark.parametrize("shape", [(1, 12_000), (12_000, 2), (140, 600), (600, 140), (530, 531)])
@pytest.mark.parametrize("dearest", [2, 1000])
@pytest.mark.slow
def test_the_suggestion_is_right_at_once_for_any_shape(shape, dearest, monkeypatch):
    random = np.random.default_rng(0)
    supply = random.integers(0, 3, shape[0]) + (shape[0] == 1)
    demand = random.multinomial(supply.sum(), [1 / shape[1]] * shape[1])
    costs = random.integers(dearest, size=shape)
    monkeypatch.setattr(confirming, "confirmed_basis", None)
    solution = solve(Problem(costs, supply, demand), "total")
    u, v = np.array(solution.certificate.u), np.array(solution.certificate.v)
    assert not solution.schedule.faults()
    assert np.all(u[:, None] + v <= costs)
    assert solution.value == u @ supply + v @ demand


def test_no_schedule_is_still_an_error():
    actual = np.ones(SHAPE)
    actual[:, 0] = np.inf
    with pytest.raises(Infeasible):
        solve(Problem(actual, [SHAPE[1]] * SHAPE[0], [SHAPE[0]] * SHAPE[1]), "total")


def test_only_a_large_slow_solve_mentions_the_extra(monkeypatch, capsys):
    monkeypatch.setattr(compiled, "is_installed", lambda: False)
    monkeypatch.setattr(progress, "QUIET_SECONDS", 0)
    solve(Problem([[1, 2], [2, 9]], [1, 1], [1, 1]), "total")
    assert "fast" not in capsys.readouterr().err
    solve(large_problem("plain"), "total")
    assert capsys.readouterr().err.count('"fast"') == 1


@pytest.mark.parametrize("odd", [5e-324, 10**309])
@pytest.mark.parametrize("objective", ["total", "profit"])
@pytest.mark.slow
def test_a_cost_beyond_the_floats_is_solved_exactly(odd, objective, monkeypatch):
    costs = np.random.default_rng(0).random((101, 101)).tolist()
    costs[3][4] = odd
    problem = Problem(costs, [1] * 101, [1] * 101)
    value = solve(problem, objective).value
    monkeypatch.setattr(compiled, "is_installed", lambda: False)
    assert value == solve(problem, objective).value


def test_the_exact_solver_finishes_when_the_guide_fails(monkeypatch):
    costs = np.random.default_rng(0).integers(1, 999, (101, 101))
    monkeypatch.setattr("pylmcf.Graph", None)
    best = costs[linear_sum_assignment(costs)].sum()
    assert solve(Problem(costs, [1] * 101, [1] * 101), "total").value == best


@pytest.mark.parametrize("triangle", [np.tril, np.triu])
def test_a_problem_with_no_room_to_spare_needs_only_one_suggestion(triangle, monkeypatch):
    costs = np.random.default_rng(0).integers(1, 999, (150, 150))
    closed = ~triangle(np.ones(costs.shape, bool))
    monkeypatch.setattr(confirming, "confirmed_basis", None)
    problem = Problem(np.ma.array(costs, mask=closed), [1] * 150, [1] * 150)
    assert solve(problem, "total").value == costs.trace()
