"""From times to unit vectors."""

from itertools import count

from .... import paper
from ....answers.solving import simplex
from ....method.balanced import ROW, Line
from ....model.problem import Problem
from ....model.vectors import unit_vector
from ....paper.preparation import count_up
from ..answer_keys import OTHERWISE, Question, gaps, number, vector


def questions() -> dict[str, Question]:
    return _classes() | {"3.3": _ring()} | _second_pivot() | {"3.7": _threshold()}


def _classes() -> dict[str, Question]:
    drill = Problem([[9, 4, 7], [5, 8, 3], [10, 6, 2]], [4, 5, 3], [3, 4, 5])
    steps = paper.Objective().prepare(drill)
    threshold = steps.thresholds.actual.columns[2]
    assert threshold is not None
    unmerged = paper.Objective(merge=False).prepare(drill).matrix.alpha[2][2]
    too_little = "That is its fastest route, but source 3 has too little to fill it."
    own_class = "That gives each time its own class. Times below the lower bound share one."
    return {
        "3.1": Question(
            number(threshold, {drill.actual.number((2, 2)): too_little}),
            [
                "Add the supplies, fastest route first, until they reach the column's demand.",
                "Column 3 needs 5. Its routes, fastest first, come from sources 3, 2 and 1.",
            ],
            "Column 3 needs 5. Source 3 brings 3, at time 2. Source 2 makes it 8, at time 3.",
            drill,
        ),
        "3.2": Question(
            vector(unit_vector(steps.matrix.alpha[2][2]), {unit_vector(unmerged): own_class}),
            [
                "Find both bounds, and then count the classes from the slowest.",
                "The north-west corner uses the times 9, 4, 8, 3 and 2. So the upper bound is 9.",
                "The lower bound is the largest of the six thresholds. It is column 1's, 5.",
            ],
            "The thresholds are 4, 3, 2 for the rows and 5, 4, 3 for the columns, so the lower "
            "bound is 5. The upper bound is 9. The classes are: above 9, then 9, 8, 7, 6 and 5, "
            "and last below 5. Time 2 is in the seventh.",
            drill,
        ),
    }


def _ring() -> Question:
    ring = [[3, 2, None, None], [None, 1, 2, None], [None, None, 1, 2], [2, None, None, 1]]

    def is_enough(base: int) -> bool:
        prices = [[None if t is None else base ** (t - 1) for t in row] for row in ring]
        best = simplex(Problem(prices, [1] * 4, [1] * 4), "total").solution
        return best.unique and best.schedule[0, 0] == 0

    base = next(filter(is_enough, count(2)))
    return Question(
        number(base, {base - 1: "There the two schedules tie, so a solver might return either."}),
        ["The diagonal costs M × M + 3, and the other 4 × M.", "Try M = 2, 3, 4 and so on."],
        "The diagonal and the other cost 7 and 8 at M = 2. They cost 12 and 12 at M = 3, and 19 "
        "and 16 at M = 4. A larger problem would need a larger M still, so no fixed M is safe.",
    )


def _second_pivot() -> dict[str, Question]:
    _, second, third = simplex(Problem([[5, 2, 4], [3, 4, 2]], [4, 5], [3, 3, 3])).tableaux
    (found,) = second.multipliers
    names = [f"the amount at {hours} hours" for hours in (5, 4, 3, 2)]
    return {
        "3.4": Question(
            gaps({"u₂": found.u[1], "v₃": found.v[2]}),
            [
                "Each new multiplier is the cell's price less the multiplier that you know.",
                "u₂ = e₃ − e₁. Then v₃ = e₄ − (e₃ − e₁); you may type it with the brackets.",
            ],
            "Cell (2,1) gives u₂ = e₃ − e₁. Cell (2,3) gives v₃ = e₄ − (e₃ − e₁) = e₁ − e₃ + e₄.",
            second.show("schedule"),
        ),
        "3.5": Question(
            gaps({"Δ₁₃": second.deltas[0, 2], "Δ₂₂": second.deltas[1, 1]}),
            ["Δ is price − (u + v), as always.", "Δ₁₃ = e₂ − (0 + (e₁ − e₃ + e₄))."],
            "Δ₁₃ = e₂ − (e₁ − e₃ + e₄) = −e₁ + e₂ + e₃ − e₄, which is negative. "
            "Δ₂₂ = e₂ − ((e₃ − e₁) + e₄) = e₁ + e₂ − e₃ − e₄, which is positive.",
            given=second.show("multipliers"),
        ),
        "3.6": Question(
            gaps(dict(zip(names, third.flow_vector, strict=True))),
            [
                "(1,3) enters. Its loop is (1,3), (1,1), (2,1), (2,3).",
                "The losing cells hold 1 and 3, so θ = 1. Then add up the amounts at each time.",
            ],
            "(1,3) enters with θ = 1, and (1,1) leaves. Now nothing goes at 5 hours, 1 goes at 4 "
            "hours, 3 at 3 hours, and 3 + 2 = 5 at 2 hours.",
            figure=third.show("schedule"),
            given=second.show("schedule"),
        ),
    }


def _threshold() -> Question:
    row = Problem([[7, 2, 12, 5]], [8], [3, 4, 8, 2])
    in_order = {OTHERWISE: "Go by time, fastest first, and add what each destination needs."}
    _, second, third = count_up(row, row.actual, Line(ROW, 0))
    return Question(
        gaps(
            {
                "the second running total": second.in_all,
                "the third running total": third.in_all,
                "the threshold": row.actual.number(third.route),
            },
            {
                "the second running total": in_order,
                "the third running total": in_order,
                "the threshold": {OTHERWISE: "It is the time of the route that makes it enough."},
            },
        ),
        ["Take the routes in order of time: 2, 5, 7 and 12.", "They can take 4, 2, 3 and 8 units."],
        "The route at 2 hours takes 4. The one at 5 hours makes it 6. The one at 7 hours makes it "
        "9, which is enough for 8 units. So the threshold is 7.",
    )
