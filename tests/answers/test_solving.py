from dataclasses import replace
from fractions import Fraction
from random import Random

import numpy as np
import pytest

from benchmarks import families
from tests.helpers import (
    BOOKS,
    book_problem,
    oracles,
)
from tmtp_edu import (
    Infeasible,
    Problem,
    ProblemError,
    check,
    examples,
    simplex,
    solve,
    trade_off,
)
from tmtp_edu.model import progress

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
@pytest.mark.slow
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


def tied_problem(seed):
    """Few distinct times and small amounts, so that ties and degenerate optima are common."""
    shape, random = oracles.random_problem(seed, 4), Random(seed)
    actual = [[t if t is None else random.randint(1, 3) for t in row] for row in shape.actual]
    supply, demand = ([random.randint(1, 2) for _ in range(n)] for n in shape.shape)
    return Problem(actual, supply, demand, [[random.randint(1, 2) for _ in row] for row in actual])


@pytest.mark.parametrize("objective", [*OBJECTIVES, "profit"])
@pytest.mark.parametrize("seed", [s for s in range(40) if oracles.feasible(tied_problem(s))])
@pytest.mark.slow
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
    for solution in (best, simplex(problem, objective).solution):
        assert (solution.alternative is None) == expected
        if not expected:
            assert solution.alternative != solution.schedule
            oracles.assert_proven(replace(solution, schedule=solution.alternative))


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


def test_the_other_optimum():
    published = Problem([[3, 11, 3, 10], [1, 9, 2, 8], [7, 4, 10, 5]], [7, 4, 9], [3, 6, 5, 6])
    best = solve(published, "total")
    assert [[2, 0, 5, 0], [1, 0, 0, 3], [0, 6, 0, 3]] in (best.schedule, best.alternative)
    large = solve(Problem(*families.ties(120, 0)))
    assert large.alternative != large.schedule
    oracles.assert_proven(replace(large, schedule=large.alternative))
