from fractions import Fraction
from random import Random
from unittest.mock import patch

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
from tmtp_edu.network import flow, ratios, sampling

from . import oracles
from .conftest import BOOKS, book_problem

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
def test_the_threshold_is_found_with_few_maximum_flows(family):
    with patch.object(flow, "maximum_flow", wraps=flow.maximum_flow) as maximum_flow:
        solution = solve(Problem(*family(1000, 0)))
    assert maximum_flow.call_count <= 30
    assert not solution.schedule.faults()
    assert solution.schedule.bottleneck == solution.certificate.threshold


@pytest.mark.parametrize("kind", ["uint8", "int32", "uint64", "float16", "float32", "float64"])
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


def test_a_verdict_is_true_only_if_the_schedule_is_optimal():
    problem = Problem([[1, 2], [2, 9]], [1, 1], [1, 1])
    schedules = [[0, 1], [1, 0]], [[1, 0], [0, 1]], [[0, 0], [0, 0]]
    assert [bool(check(problem, schedule)) for schedule in schedules] == [True, False, False]


def tied_problem(seed):
    """Few distinct times and small amounts, so that ties and degenerate optima are common."""
    shape, random = oracles.random_problem(seed, 4), Random(seed)
    actual = [[t if t is None else random.randint(1, 3) for t in row] for row in shape.actual]
    supply, demand = ([random.randint(1, 2) for _ in range(n)] for n in shape.shape)
    return Problem(actual, supply, demand, [[random.randint(1, 2) for _ in row] for row in actual])


@pytest.mark.parametrize("objective", [*OBJECTIVES, "profit"])
@pytest.mark.parametrize("seed", [s for s in range(40) if oracles.feasible(tied_problem(s))])
def test_unique_agrees_with_linear_programming(seed, objective):
    problem = tied_problem(seed)
    best, usable = solve(problem, objective), None
    if objective == "bottleneck":
        fixed = [(lambda c: oracles.ratio(problem, c) == best.value, best.flow)]
        usable = lambda c: oracles.ratio(problem, c) <= best.value  # noqa: E731
    elif objective == "total-ratio":
        fixed = [(lambda c: problem.actual[c] - best.value * problem.standard[c], 0)]
    else:
        fixed = [(problem.actual.__getitem__, best.value)]
    expected = oracles.is_unique(problem, fixed, usable)
    assert best.unique == simplex(problem, objective).solution.unique == expected
    assert ("not unique" in str(best)) != expected


def test_a_zero_delta_at_a_degenerate_optimum_is_not_another_optimum():
    problem = Problem([[1, 1, 9], [9, 1, 1], [1, 9, 9]], [1, 1, 1], [2, 0, 1])
    run = simplex(problem, "total", {(0, 0): 1, (0, 1): 0, (1, 1): 0, (1, 2): 1, (2, 0): 1})
    tied = Problem([[1, 2], [2, 3]], [1, 0], [1, 0])
    assert 0 in simplex(tied, "total").tableaux[-1].deltas.values()
    assert run.solution.unique and solve(tied, "total").unique
    several = solve(book_problem(BOOKS["several_optima"]), "total")
    assert (several.value, several.unique) == (BOOKS["several_optima"]["optimum"], False)


def test_the_greatest_profit():
    case = BOOKS["greatest_profit"]
    run = simplex(book_problem(case), "profit")
    assert solve(run.problem, "profit").value == run.solution.value == case["optimum"]
    assert "subtract each profit from the largest, 25" in str(run)
    assert "Greatest profit: 15400" in str(run.solution)
    assert "The shortfall comes from" in str(check(run.problem, run.tableaux[0].schedule, "profit"))


@pytest.mark.parametrize("scale", [1, 1 / 7, Fraction(1, 3), 10**30])
def test_profit_on_long_numbers(scale):
    actual, supply, demand, _ = families.independent(12, 0)
    profits = [[x * scale for x in row] for row in actual.tolist()]
    oracles.assert_proven(solve(Problem(profits, supply, demand + 1), "profit"))


@pytest.mark.parametrize("problem", feasible_problems(25), ids=lambda _: "")
def test_trade_off_against_a_separate_cost(problem):
    random = Random(problem.shape[0])
    cost = np.array([[random.randint(0, 20) for _ in problem.demand] for _ in problem.supply])
    expected = []
    for level in reversed(oracles.levels(problem)):
        total = oracles.least(problem, cost.item, lambda c, t=level: oracles.ratio(problem, c) <= t)
        if total is not None and (not expected or round(total) < expected[-1][1]):
            expected.append((level, round(total)))
    points = trade_off(problem, cost=cost)
    assert [point[:2] for point in points] == expected
    assert all((cost * point.schedule.tolist()).sum() == point.total for point in points)
    with pytest.raises(ProblemError, match="cost is 1×9"):
        trade_off(problem, cost=[[1] * 9])


@pytest.mark.parametrize("third", [1 / 3, np.float32(1 / 3), "0.333333333333333"])
def test_an_answer_that_rounding_decides_says_so(third):
    def problem(third, far=99):
        times = [[1, far, far, far]] * 3 + [[far, 1, 1, 1]]
        return Problem(times, [third] * 3 + [1], [1] + [third] * 3)

    for objective in OBJECTIVES:
        assert "rounding decides" in str(solve(problem(third), objective))
    assert 'write "1/3"' in solve(problem(third)).notes[0]
    with pytest.raises(Infeasible, match="rounding decides"):
        solve(problem(third, None))
    with pytest.raises(ProblemError, match=r"balanced.*rounding decides"):
        solve(Problem([[1]] * 3, [third] * 3, [1]), "paper")
    assert "rounding" in str(check(Problem([[1] * 3], [1], ["1/3"] * 3), [[third] * 3]))
    assert "rounding" in str(solve(Problem([[third, 1]], [2], [1, 1], [[1, 3]])))
    assert (solve(problem("1/3")).value, solve(problem("1/3")).notes) == (1, ())
    assert solve(Problem([[1, 2]], [2], [third, 2 - Fraction(str(third))])).notes == ()


def test_ranks_where_the_default_integer_has_32_bits(monkeypatch):
    distinct = ratios._distinct

    def narrow(entries):
        values, codes = distinct(entries)
        return values, codes.astype(np.int32)

    monkeypatch.setattr(ratios, "_distinct", narrow)
    rising = np.arange(1, 50_001).reshape(200, 250)
    ranks = ratios.levels(Problem(rising, [1] * 200, [1] * 250, rising + 1)).ranks
    assert (ranks == rising - 1).all()
