"""Prices of your own."""

import sympy

from ....answers.solving import simplex, solve
from ....model.prices import Prices
from ....model.problem import Problem
from ...typed import as_number
from ..answer_keys import OTHERWISE, Question, gaps, number, vector

M = sympy.Symbol("M")


def questions() -> dict[str, Question]:
    return _profit() | {
        "9.3": _big_m(),
        "9.4": _time_then_cost(),
        "9.5": _range_of_a_cost(),
        "9.6": _transshipment(),
    }


def _profit() -> dict[str, Question]:
    drill = Problem([[6, 11, 3], [8, 2, 10]], [4, 6], [5, 2, 3])
    run = simplex(drill, "profit")
    missed = as_number(run.tableaux[-1].multipliers[0].total)
    return {
        "9.1": Question(
            gaps(
                {f"cell (2,{j + 1})": run.pricing.prices[0][1, j] for j in range(3)},
                {
                    f"cell (2,{j + 1})": {
                        OTHERWISE: "Subtract its profit from the largest of all six."
                    }
                    for j in range(3)
                },
            ),
            ["Subtract each profit from the largest in the whole table.", "The largest is 11."],
            "The largest profit is 11. Row 2 becomes 11 − 8, 11 − 2 and 11 − 10.",
            drill,
        ),
        "9.2": Question(
            number(run.solution.value, {missed: "That is the total missed. Give the profit."}),
            [
                "Minimise the new prices as in lesson 2. Then add up amount × profit.",
                "The best schedule leaves (1,3) and (2,2) empty.",
            ],
            "Source 1 sends 2 to destination 1 and 2 to destination 2. Source 2 sends 3 to "
            "destination 1 and 3 to destination 3. The profit is 12 + 22 + 24 + 30 = 88.",
            given=drill,
        ),
    }


def _big_m() -> Question:
    problem = Problem([[0, 0], [0, 0]], [4, 6], [7, 3])
    return Question(
        vector(solve(problem, Prices([[2, 5], [M, 3]])).value),
        [
            "Put as little as you can on the route that costs M.",
            "Destination 1 needs 7, and source 1 can bring only 4.",
        ],
        "Source 1 sends all 4 to destination 1, which must get the other 3 at the price M. Source "
        "2 sends its other 3 to destination 2. The total is 4 × 2 + 3 × M + 3 × 3 = 3M + 17.",
    )


def _time_then_cost() -> Question:
    timed, costs = Problem([[3, 6], [5, 4]], [5, 5], [6, 4]), [[9, 1], [2, 8]]
    limit = solve(timed).value
    prices = [
        [cost + M if time and time > limit else cost for time, cost in zip(*rows, strict=True)]
        for rows in zip(timed.actual, costs, strict=True)
    ]
    return Question(
        gaps({"the least time": limit, "the least cost": solve(timed, Prices(prices)).value}),
        [
            "Destination 1 needs 6, and its fastest route can bring only 5.",
            "So 5 hours are needed, and they are enough. Add M to the one route that is slower.",
        ],
        "The least time is 5, so route (1,2) gets the price M + 1 and stays empty. That leaves "
        "5 on (1,1), 1 on (2,1) and 4 on (2,2), which cost 45 + 2 + 32 = 79.",
    )


def _range_of_a_cost() -> Question:
    last = simplex(Problem([[4, 1], [2, 3]], [6, 4], [5, 5]), "total").tableaux[-1]
    # (2,1) loses on the one loop, so a rise in its price takes just that much off the one Δ.
    rise = last.deltas[1, 1][0]
    highest = last.problem.actual.number((1, 0)) + rise
    return Question(
        number(highest, {rise: "That is how far it may rise. Add the old price."}),
        [
            "Give (2,1) the price 2 + d, and find the multipliers again.",
            "v₁ = 4, v₂ = 1 and u₂ = d − 2. Now find the d at which Δ₂₂ is 0.",
        ],
        "With the price 2 + d, Δ₂₂ = 3 − (d − 2 + 1) = 4 − d. That is not negative as long as d "
        "is at most 4. So the price may rise to 2 + 4 = 6.",
        last.show("schedule"),
    )


def _transshipment() -> Question:
    hub = Problem([[6, 8, 9], [4, 5, 10], [0, 3, 4]], [10, 8, 18], [18, 9, 9])
    return Question(
        number(solve(hub, "total").value),
        [
            "Only one entry of the table changes: the first in Plant A's row.",
            "For each plant and shop, compare the direct price with the two prices by way of the "
            "hub. Is the hub still worth using?",
        ],
        "By way of the hub, Plant A's goods now cost more than they do directly. So Plant B sends "
        "8 to Shop X, and Plant A sends 1 to Shop X and 9 to Shop Y. That is 40 + 8 + 81 = 129.",
    )
