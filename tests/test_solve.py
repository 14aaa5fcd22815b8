from fractions import Fraction
from random import Random

import numpy as np
import pytest

from benchmarks import families
from tmtp_edu import (
    Infeasible,
    Problem,
    ProblemError,
    check,
    examples,
    simplex,
    solve,
    speed_ups,
    trade_off,
)
from tmtp_edu.model import progress
from tmtp_edu.network import flow

from . import oracles

OBJECTIVES = ["bottleneck", "total", "total-ratio"]


def test_the_armys_certificate():
    assert str(solve(examples.army()).certificate) == (
        "Kargil needs 5, but routes below 7/5 can bring it only 4 (from Regiment 4)."
    )


@pytest.mark.parametrize("method", [solve, lambda *given: simplex(*given).solution])
@pytest.mark.parametrize(
    "arguments, objective, value, amount",
    [
        (([[1, 2], [2, 9]], [1, 1], [1, 1]), "bottleneck", 2, 2),
        (([[10**17 + 1, 1], [1, 1]], [1, 1], [1, 1], [[10**17, 1], [1, 1]]), "bottleneck", 1, 2),
        (
            ([[10**17 + 1, 1]], [5], [2, 3], [[10**17, 1]]),
            "bottleneck",
            Fraction(10**17 + 1, 10**17),
            2,
        ),
        (([[10**18, 10**18 + 1], [1, 3]], [1, 1], [1, 1]), "total", 10**18 + 2, None),
        (([[1, 2], [3, 1]], [2**31 + 1, 5], [2**31, 6]), "bottleneck", 2, 1),
        (([[1, 2], [3, 1]], [2**70 + 1, 2**64], [2**70, 2**64 + 1]), "bottleneck", 2, 1),
        (([[1], [2]], [0.1, 0.2], [0.3]), "bottleneck", 2, Fraction(1, 5)),
        (
            (np.float32([[0.1, 0.3]]), [2], [1, 1], np.float32([[0.3, 0.9]])),
            "bottleneck",
            Fraction(1, 3),
            2,
        ),
        (([[1e308, 1e-300]], [2], [1, 1], [[1e-300, 1e300]]), "bottleneck", 10**608, 1),
        (([[5e-324, 1e-320]], [2], [1, 1]), "bottleneck", Fraction(1, 10**320), 1),
        (([[10**400, 10**400 + 1]], [2], [1, 1]), "total", 2 * 10**400 + 1, None),
    ],
    ids=lambda _: "",
)
def test_exact_where_floats_are_not(method, arguments, objective, value, amount):
    solution = method(Problem(*arguments), objective)
    assert (solution.value, solution.flow) == (value, amount)
    oracles.assert_proven(solution)


@pytest.mark.parametrize("seed", range(60))
def test_huge_amounts_and_nearly_equal_ratios(seed):
    """Floats cannot tell these times apart, and the recorded simplex uses none."""
    small, random = oracles.random_problem(seed, 6), Random(seed)
    offset, unit = random.choice([10**7, 10**17, 10**25]), random.choice([2**31, 2**63, 3**90])
    actual = [[t if t is None else int(t) + offset for t in row] for row in small.actual]
    standard = [[offset + random.randint(0, 2) for _ in row] for row in actual]
    supply, demand = (
        [x * unit + random.randint(0, 3) for x in side] for side in (small.supply, small.demand)
    )
    demand[0] += max(0, sum(supply) - sum(demand)) * (seed % 2)
    problem = Problem(actual, supply, demand, standard)
    for objective in OBJECTIVES:
        try:
            expected = simplex(problem, objective).solution
        except Infeasible:
            continue
        found = solve(problem, objective)
        oracles.assert_proven(found)
        assert (found.value, found.flow) == (expected.value, expected.flow)


@pytest.mark.parametrize("family", families.FAMILIES)
@pytest.mark.parametrize("extra", [0, 1, -1])
def test_problems_large_enough_to_sample_routes(family, extra, monkeypatch):
    monkeypatch.setattr(flow, "ARCS_PER_LINE", 1)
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


@pytest.mark.parametrize("objective", OBJECTIVES)
@pytest.mark.parametrize(
    "times, message",
    [
        (
            [[None, 4, None], [None, 9, None], [3, None, 5]],
            "Destination 1 and Destination 3 need 2 in all.*only 1",
        ),
        ([[None] * 3] * 3, "Destination 1 needs 1, but the allowed routes can bring it nothing"),
    ],
)
def test_infeasible_names_the_places_and_the_amounts(times, message, objective):
    for method in (solve, simplex):
        with pytest.raises(Infeasible, match=message):
            method(Problem(times, [1] * 3, [1] * 3), objective)


def test_check():
    army = examples.army()
    assert check(army, solve(army).schedule).optimal
    corner = check(army, simplex(army).tableaux[0].schedule.tolist())
    assert (corner.feasible, corner.optimal, corner.value, corner.flow) == (
        True,
        False,
        Fraction(7, 5),
        5,
    )
    assert "ships 5 at it" in corner.reasons[0]
    slow = check(examples.first(), solve(examples.first(), "total").schedule)
    assert "goes above it on Harbour → Cedar (9)" in slow.reasons[0]
    dear = check(examples.first(), [[5, 2, 0], [0, 6, 3], [0, 0, 6]], "total")
    assert "5 on North → Ash (adds 25) and shipping 6 on Mill → Birch (adds 12)" in dear.reasons[0]
    assert "negative" in check(Problem([[1, 1]] * 2, [1, 1], [1, 1]), [[2, -1], [-1, 2]]).reasons[0]
    broken = check(examples.forbidden(), [[0, 0, 10], [0, 15, 0], [12, 0, 0]])
    assert (broken.feasible, broken.optimal, broken.value) == (False, False, None)
    assert "forbidden" in broken.reasons[0] and "Harbour ships 12" in broken.reasons[1]


def feasible_problems(count):
    return [
        p for p in (oracles.random_problem(seed, 4) for seed in range(count)) if oracles.feasible(p)
    ]


@pytest.mark.parametrize("problem", feasible_problems(60), ids=lambda _: "")
def test_planning_answers_agree_with_linear_programming(problem):
    ratios = {cell: oracles.ratio(problem, cell) for cell in oracles.routes(problem)}
    expected = []
    for level in reversed(oracles.levels(problem)):
        total = oracles.least(
            problem, problem.actual.__getitem__, lambda c, t=level: ratios[c] <= t
        )
        if total is not None and (not expected or round(total) < expected[-1][1]):
            expected.append((level, round(total)))
    points = trade_off(problem)
    assert [point[:2] for point in points] == expected
    for point in points:
        oracles.assert_feasible(problem, point.schedule)
        assert (point.schedule.bottleneck, point.schedule.total) == point[:2]

    def enough(faster):
        return expected[0][0] > 0 and oracles.feasible(
            problem, lambda c: c in faster or ratios[c] < expected[0][0]
        )

    answer = speed_ups(problem)
    assert list(answer.alone) == [cell for cell in ratios if enough({cell})]
    assert enough(answer.together) or expected[0][0] == 0
    assert not any(enough(set(answer.together) - {cell}) for cell in answer.together)


@pytest.mark.parametrize(
    "size, work, advice",
    [
        (26, lambda p: solve(p, "paper"), "bottleneck"),
        (101, simplex, r"solve\(problem\)"),
        (301, trade_off, r"solve\(problem\)"),
        (2001, lambda p: solve(p, "total"), "bottleneck"),
        (5001, solve, "OR-Tools"),
    ],
)
def test_limits_say_what_to_use(size, work, advice):
    with pytest.raises(ProblemError, match=f"{size}×{size}.*limit.*{advice}"):
        work(Problem(np.broadcast_to(np.uint8(1), (size, size)), [1] * size, [1] * size))


def test_slow_work_shows_progress_on_standard_error(monkeypatch, capsys):
    monkeypatch.setattr(progress, "QUIET_SECONDS", 0)
    simplex(examples.army())
    printed = capsys.readouterr()
    assert "Simplex: 1 pivot" in printed.err and not printed.out


def test_an_unknown_objective_lists_the_known_ones():
    with pytest.raises(ProblemError, match=r"no objective 'cost'.*'total-ratio'"):
        solve(examples.army(), "cost")
