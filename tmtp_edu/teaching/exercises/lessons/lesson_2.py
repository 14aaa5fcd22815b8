"""The transportation simplex with plain numbers."""

from ....answers.solving import simplex
from ....model.problem import Problem
from ..answer_keys import Question, gaps, loop, multipliers, number, theta


def questions() -> dict[str, Question]:
    return _fresh_problem() | _with_gaps()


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
                "Exercise 2.2 gives u₁ = 0 and v₃ = 14.",
            ],
            "Δ₁₃ = 2 − (0 + 14) = −12.",
            figure=corner.explain(cell),
        ),
        "2.4": Question(
            loop(corner, cell),
            [
                "Dot (1,3) and the basic cells. Cross out any dot that is alone in a line.",
                "(1,1) and (3,3) are crossed out. Four cells remain.",
            ],
            "From (1,3) go along row 1 to (1,2), down to (2,2), along to (2,3), and back up.",
            figure=corner.show("loop"),
        ),
        "2.5": Question(
            theta(corner, cell),
            ["The corners gain and lose in turn, and (1,3) gains.", "(1,2) and (2,3) lose."],
            "The losing cells (1,2) and (2,3) hold 2 and 4. θ is the smaller.",
        ),
    }


def _with_gaps() -> dict[str, Question]:
    filled = simplex(Problem([[0] * 3] * 3, [10, 4, 8], [6, 9, 7]), "total").start.basis
    small = Problem([[4, 6, 3], [2, 5, 7]], [6, 8], [4, 5, 5])
    before = simplex(small, "total").tableaux[0]
    theta_21 = theta(before, (1, 0)).answer
    (found,) = before.multipliers
    wide = Problem([[9, 4, 8, 6], [3, 5, 9, 8], [7, 9, 2, 1]], [8, 6, 7], [10, 5, 1, 5])
    scattered = simplex(wide, "total", [[0, 3, 0, 5], [4, 2, 0, 0], [6, 0, 1, 0]]).tableaux[0]
    return {
        "2.6": Question(
            gaps({"x₁₂": filled[0, 1], "x₂₂": filled[1, 1], "x₃₂": filled[2, 1]}),
            [
                "Each cell takes the smaller of what its row and its column have left.",
                "After (1,1), row 1 has 10 − 6 left, and column 2 needs 9.",
            ],
            "(1,2) takes the 4 that row 1 has left, so column 2 still needs 5. (2,2) takes all 4 "
            "of row 2, so column 2 still needs 1. (3,2) takes that 1.",
        ),
        "2.7": Question(
            gaps({"v₂": found.v[1], "u₂": found.u[1], "v₃": found.v[2]}),
            [
                "Each new multiplier is the cell's price less the multiplier that you know.",
                "v₂ = 6 − 0. Then u₂ = 5 − v₂, which is negative.",
            ],
            "v₂ = 6 − 0 = 6. Then u₂ = 5 − 6 = −1, and v₃ = 7 − (−1) = 8.",
            before.show("schedule"),
        ),
        "2.8": Question(
            gaps({"Δ₁₃": before.deltas[0, 2], "Δ₂₁": before.deltas[1, 0]}),
            ["Use the multipliers of exercise 2.7.", "Δ₁₃ = 3 − (0 + 8)."],
            "Δ₁₃ = 3 − (0 + 8) = −5, and Δ₂₁ = 2 − (−1 + 4) = −1.",
        ),
        "2.9": Question(
            gaps(
                {
                    "θ": theta_21,
                    "x₁₁": before.basis[0, 0] - theta_21,
                    "x₁₂": before.basis[0, 1] + theta_21,
                }
            ),
            [
                "θ is the smaller of the amounts on the two cells that lose.",
                "(2,2) holds 3 and (1,1) holds 4. (1,2) holds 2, and it gains θ.",
            ],
            "The losing cells hold 3 and 4, so θ = 3. Then x₁₁ = 4 − 3 = 1, and x₁₂ = 2 + 3 = 5.",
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
