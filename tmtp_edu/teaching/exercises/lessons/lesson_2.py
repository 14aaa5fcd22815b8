"""The transportation simplex with plain numbers."""

from typing import Any

from ....answers.solving import simplex
from ....method.record import Tableau
from ....method.tree import Tree
from ....model.phrases import position
from ....model.problem import Problem
from ....model.quantities import Cell
from ...feedback import Feedback, right, wrong
from ..answer_keys import (
    OTHERWISE,
    Key,
    Question,
    as_cells,
    from_one,
    gaps,
    loop,
    multipliers,
    number,
    theta,
)


def questions() -> dict[str, Question]:
    single = {"2.11": _zero_place(), "2.12": _zero_pivot(), "2.13": _dummy(), "2.14": _profits()}
    return _fresh_problem() | _with_gaps() | single


def _fresh_problem() -> dict[str, Question]:
    drill = Problem([[4, 9, 2], [7, 3, 8], [1, 6, 5]], [8, 7, 5], [6, 5, 9])
    corner = simplex(drill, "total").tableaux[0]
    cheap = simplex(drill, "total", "least-cost").tableaux[0]
    cell = (0, 2)
    delta = corner.deltas[cell][0]
    return {
        "2.1": Question(
            number(
                cheap.schedule.total,
                {corner.schedule.total: "That is the north-west corner's total."},
            ),
            [
                "Fill the cheapest open cell each time, and then add up amount × price.",
                "The cheapest cell is (3,1), and it takes 5. Row 3 then closes.",
            ],
            "In order of price: 5 on (3,1), 8 on (1,3), 5 on (2,2), 1 on (2,1) and 1 on (2,3). "
            "The total is 5 + 16 + 15 + 7 + 8 = 51.",
            drill,
        ),
        "2.2": Question(
            multipliers(corner),
            [
                "Choose u₁ = 0. On each basic cell, u + v is the price.",
                "The basic cells of row 1 give v₁ and v₂. Then (2,2) gives u₂.",
            ],
            "u₁ = 0 gives v₁ = 4 and v₂ = 9. Then u₂ = 3 − 9 = −6, v₃ = 8 − (−6) = 14 and "
            "u₃ = 5 − 14 = −9.",
            corner.show("schedule"),
        ),
        "2.3": Question(
            number(delta, {-delta: "The sign is reversed: Δ is the cost less the multipliers."}),
            [
                "Δ₁₃ is the price of (1,3), less u₁ and v₃.",
                "The multipliers that you need are u₁ = 0 and v₃ = 14.",
            ],
            "Δ₁₃ = 2 − (0 + 14) = −12.",
            figure=corner.explain(cell),
            given=corner.show("schedule"),
        ),
        "2.4": Question(
            loop(corner, cell),
            [
                "Dot (1,3) and the basic cells. Cross out any dot that is alone in a line.",
                "(1,1) and (3,3) are crossed out. Four cells remain.",
            ],
            "From (1,3) go along row 1 to (1,2), down to (2,2), along to (2,3), and back up.",
            figure=corner.show("loop"),
            given=corner.show("schedule"),
        ),
        "2.5": Question(
            theta(corner, cell),
            ["The corners gain and lose in turn, and (1,3) gains.", "(1,2) and (2,3) lose."],
            "The losing cells (1,2) and (2,3) hold 2 and 4. θ is the smaller.",
            given=corner.show("schedule"),
        ),
    }


def _with_gaps() -> dict[str, Question]:
    filled = simplex(Problem([[0] * 3] * 3, [10, 4, 8], [6, 9, 7]), "total").start.basis
    small = Problem([[4, 6, 3], [2, 5, 7]], [6, 8], [4, 5, 5])
    before = simplex(small, "total").tableaux[0]
    theta_21 = theta(before, (1, 0)).answer
    x11, x12 = before.basis[0, 0], before.basis[0, 1]
    (found,) = before.multipliers
    what_is_left = (
        "Take off what has been shipped. The row or the column, whichever has less left, decides."
    )
    wide = Problem([[9, 4, 8, 6], [3, 5, 9, 8], [7, 9, 2, 1]], [8, 6, 7], [10, 5, 1, 5])
    scattered = simplex(wide, "total", [[0, 3, 0, 5], [4, 2, 0, 0], [6, 0, 1, 0]]).tableaux[0]
    return {
        "2.6": Question(
            gaps(
                {"x₁₂": filled[0, 1], "x₂₂": filled[1, 1], "x₃₂": filled[2, 1]},
                {name: {OTHERWISE: what_is_left} for name in ("x₁₂", "x₂₂", "x₃₂")},
            ),
            [
                "Each cell takes the smaller of what its row and its column have left.",
                "After (1,1), row 1 has 10 − 6 left, and column 2 needs 9.",
            ],
            "(1,2) takes the 4 that row 1 has left, so column 2 still needs 5. (2,2) takes all 4 "
            "of row 2, so column 2 still needs 1. (3,2) takes that 1.",
        ),
        "2.7": Question(
            gaps(
                {"v₂": found.v[1], "u₂": found.u[1], "v₃": found.v[2]},
                {
                    "v₂": _multiplier_slips(before, (0, 1), "u₁", found.u[0]),
                    "u₂": _multiplier_slips(before, (1, 1), "v₂", found.v[1]),
                    "v₃": _multiplier_slips(before, (1, 2), "u₂", found.u[1]),
                },
            ),
            [
                "Each new multiplier is the cell's price less the multiplier that you know.",
                "v₂ = 6 − 0. Then u₂ = 5 − v₂, which is negative.",
            ],
            "v₂ = 6 − 0 = 6. Then u₂ = 5 − 6 = −1, and v₃ = 7 − (−1) = 8.",
            before.show("schedule"),
        ),
        "2.8": Question(
            gaps(
                {"Δ₁₃": before.deltas[0, 2], "Δ₂₁": before.deltas[1, 0]},
                {
                    "Δ₁₃": {OTHERWISE: "It is the price of (1,3), less the sum u₁ + v₃."},
                    "Δ₂₁": {
                        OTHERWISE: (
                            "It is the price of (2,1), less the sum u₂ + v₁. Mind the sign of u₂."
                        )
                    },
                },
            ),
            ["Use the multipliers that you found for this tableau.", "Δ₁₃ = 3 − (0 + 8)."],
            "Δ₁₃ = 3 − (0 + 8) = −5, and Δ₂₁ = 2 − (−1 + 4) = −1.",
            given=before.show("schedule"),
        ),
        "2.9": Question(
            gaps(
                {
                    "θ": theta_21,
                    "x₁₁": x11 - theta_21,
                    "x₁₂": x12 + theta_21,
                },
                {
                    "θ": {
                        x12: "That is on (1,2), which gains. Only losing cells count.",
                        x11: "Then (2,2) would go below 0. Take the smaller amount.",
                        OTHERWISE: "It is the smaller amount on the losing cells, (2,2) and (1,1).",
                    },
                    "x₁₁": {
                        x11 + theta_21: "(1,1) loses θ, and you have added it.",
                        OTHERWISE: "Take θ from the amount that (1,1) has now.",
                    },
                    "x₁₂": {
                        x12 - theta_21: "(1,2) gains θ, and you have taken it off.",
                        OTHERWISE: "Add θ to the amount that (1,2) has now.",
                    },
                },
            ),
            [
                "θ is the smaller of the amounts on the two cells that lose.",
                "(2,2) holds 3 and (1,1) holds 4. (1,2) holds 2, and it gains θ.",
            ],
            "The losing cells hold 3 and 4, so θ = 3. Then x₁₁ = 4 − 3 = 1, and x₁₂ = 2 + 3 = 5.",
            given=before.show("schedule"),
        ),
        "2.10": Question(
            loop(scattered, (2, 3)),
            [
                "Dot (3,4) and the basic cells. Cross out any dot that is alone in a line.",
                "Only (3,3) is crossed out. So from (3,4), go along row 3 past it, to (3,1).",
            ],
            "(3,3) is alone in column 3, so it is crossed out. From (3,4) go along to (3,1), up to "
            "(2,1), along to (2,2), up to (1,2), along to (1,4), and back down.",
            scattered.show("schedule"),
        ),
    }


def _multiplier_slips(tableau: Tableau, cell: Cell, known: str, value: Any) -> dict[Any, str]:
    price = tableau.problem.actual.number(cell)
    return {
        tableau.basis[cell] - value: "That uses the amount in the ring. Use the price.",
        price + value: f"That adds {known}. Subtract it, and mind its sign.",
        price: f"That is the price alone. {known} is still to be taken off.",
        value - price: f"The sign is reversed. It is the price less {known}.",
        OTHERWISE: f"It is the price of {position(cell)}, less {known}.",
    }


def _zero_place() -> Question:
    filled = {(0, 0), (0, 2), (1, 0), (1, 1), (2, 3)}
    empty = [(i, j) for i in range(3) for j in range(4) if (i, j) not in filled]
    barred = list(filter(Tree((3, 4), dict.fromkeys(filled, 1)).loop, empty))

    def judge(answer: Any) -> Feedback:
        cells = as_cells(answer, (3, 4))
        for cell in cells:
            if cell in filled:
                return wrong(f"{position(cell)} has an amount already. Look at the empty cells.")
            if cell not in barred:
                return wrong(
                    f"With a dot on {position(cell)}, every dot can be crossed out. "
                    "So it makes no loop, and the zero may go there."
                )
        return right("") if set(cells) == set(barred) else wrong("That is one. Look for another.")

    return Question(
        Key(judge, tuple(map(from_one, barred)), [["Cells"]]),
        [
            "Try each empty cell in turn. "
            "Can you go round a loop from it, turning at filled cells?",
            "(3,4) is alone in its row and its column, so no loop uses row 3 or column 4.",
        ],
        "(1,2) makes a loop with (1,1), (2,1) and (2,2). (2,3) makes one with (2,1), (1,1) and "
        "(1,3). Any other empty cell joins row 3 or column 4 to the rest, so the zero may go "
        "there.",
    )


def _zero_pivot() -> Question:
    problem = Problem([[3, 6, 7], [5, 2, 8], [1, 9, 7]], [5, 6, 4], [5, 3, 7])
    tableau = simplex(problem, "total").tableaux[0]
    (found,) = tableau.multipliers
    return Question(
        gaps(
            {"u₂": found.u[1], "Δ₃₁": tableau.deltas[2, 0], "θ": theta(tableau, (2, 0)).answer},
            {
                "u₂": _multiplier_slips(tableau, (1, 0), "v₁", found.v[0]),
                "Δ₃₁": {
                    OTHERWISE: (
                        "Find v₃ from (2,3), and u₃ from (3,3). Then take u₃ + v₁ from the price."
                    )
                },
                "θ": {
                    tableau.basis[2, 2]: "The basic zero is on a losing corner too, and it counts.",
                    OTHERWISE: "It is the smaller amount on the two losing corners.",
                },
            },
        ),
        [
            "Treat (2,1) like any other basic cell. It links v₁ to u₂.",
            "The loop of (3,1) is (3,1), (3,3), (2,3), (2,1). Which two cells lose?",
        ],
        "v₁ = 3, so the basic zero gives u₂ = 5 − 3 = 2. Then v₃ = 6 and u₃ = 1, so "
        "Δ₃₁ = 1 − (1 + 3) = −3. The losing cells hold 4 and 0, so θ = 0: only the zero moves.",
        tableau.show("schedule"),
        tableau.show("loop"),
    )


def _dummy() -> Question:
    problem = Problem([[5, 8, 4], [7, 3, 6]], [9, 7], [6, 8, 7])
    tableau = simplex(problem, "total").tableaux[0]
    answers = {"Rows": len(tableau.multipliers[0].u), "Amount": -problem.surplus}
    slips = {
        "Rows": {OTHERWISE: "The demand is the larger, so it is a source that is lacking."},
        "Amount": {OTHERWISE: "It is the gap between all the demand and all the supply."},
        "Basic cells": {OTHERWISE: "It is m + n − 1, and the dummy counts."},
    }
    return Question(
        gaps(answers | {"Basic cells": len(tableau.basis)}, slips),
        ["Add up the supplies, and then the demands.", "The supply is 16, and the demand 21."],
        "The supply is 21 − 16 = 5 short, so a dummy row holds 5, at the price 0. That makes 3 "
        "rows and 3 columns, and so 3 + 3 − 1 = 5 basic cells.",
        problem,
        tableau.show("schedule"),
    )


def _profits() -> Question:
    problem = Problem([[8, 12], [9, 5]], [6, 4], [5, 5])
    run = simplex(problem, "profit")
    prices = {f"Price of ({k + 1},{k + 1})": run.pricing.prices[0][k, k] for k in range(2)}
    slips = {name: {OTHERWISE: "Subtract its profit from the largest of all."} for name in prices}
    slips["Profit"] = {OTHERWISE: "Add up amount × profit, and not amount × price."}
    return Question(
        gaps(prices | {"Profit": run.solution.value}, slips),
        ["Subtract each profit from the largest in the whole table.", "The largest is 12."],
        "The prices are 12 − 8 = 4 and 12 − 5 = 7. The profit is 1 × 8 + 5 × 12 + 4 × 9 = 104.",
        problem,
    )
