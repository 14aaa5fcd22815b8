from random import Random

import numpy as np
import pytest

from tests.helpers import oracles
from tmtp_edu import (
    ProblemError,
    speed_ups,
    trade_off,
)


def feasible_problems(count):
    return [
        p for p in (oracles.random_problem(seed, 4) for seed in range(count)) if oracles.feasible(p)
    ]


@pytest.mark.parametrize("problem", feasible_problems(60), ids=lambda _: "")
@pytest.mark.slow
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
