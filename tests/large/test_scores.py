"""The arrays and the equations make the same pivots."""

from random import Random

import pytest

from tests.helpers import E, oracles
from tmtp_edu import Prices, paper
from tmtp_edu.answers.objectives import pricing_for
from tmtp_edu.large.pivoting import shortcut_for
from tmtp_edu.method.record import record


def own_prices(problem, random):
    def price():
        return random.randint(-2, 2) * E[random.randint(1, 3)] / 2 + random.randint(-3, 3)

    return Prices([[price() for _ in problem.demand] for _ in problem.supply])


@pytest.mark.parametrize("objective", [*oracles.OBJECTIVES, "unmerged", "prices"])
@pytest.mark.slow
def test_the_arrays_make_the_pivots_that_the_equations_make(objective):
    pivots = 0
    for seed in range(30):
        problem = oracles.random_problem(seed, awkward=objective not in ("paper", "unmerged"))
        if not oracles.feasible(problem):
            continue
        own = {
            "unmerged": paper.Objective(merge=False),
            "prices": own_prices(problem, Random(seed)),
        }
        pricing, start = (
            pricing_for(problem, own.get(objective, objective)),
            oracles.STARTS[seed % 6],
        )
        slow, quick = record(pricing, start), record(pricing, start, shortcut_for(pricing))
        for ours, theirs in zip(slow.tableaux, quick.tableaux, strict=True):
            assert (ours.pivot, ours.improving) == (theirs.pivot, theirs.improving)
            assert ours.most_improving == theirs.most_improving
        pivots += len(slow.tableaux) - 1
    assert pivots > 10
