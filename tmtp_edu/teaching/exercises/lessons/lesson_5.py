"""Pivoting to the end."""

from .... import paper
from ....answers.solving import simplex
from ....model.problem import Problem
from ..answer_keys import Question, after_pivot, entering, gaps, theta

_COMPARE = [
    "Compare the Δ from the left. The first position at which two differ decides.",
    "Drop each Δ that is larger than another in the first position, then in the second, etc.",
]


def questions() -> dict[str, Question]:
    return _army() | _fresh_problem()


def _army() -> dict[str, Question]:
    _, unprinted, third, last = paper.reproduce().tableaux
    return {
        "5.1": Question(
            theta(unprinted, (1, 3)),
            ["The loop is (2,4), (2,2), (3,2), (3,4).", "What do (2,2) and (3,4) hold?"],
            "The losing cells are (2,2), with 1, and the basic zero (3,4). So θ = 0.",
        ),
        "5.2": Question(
            entering(third),
            _COMPARE,
            "Three cells are negative. (4,3) begins at position 8. (2,3) and (4,1) begin at "
            "position 4, with −7 and −22.",
            third.show("deltas"),
        ),
        "5.3": Question(
            after_pivot(third, last),
            [
                "Only the loop's cells change.",
                "Its corners are in rows 1 and 4, and columns 1 and 4.",
            ],
            "The loop is (4,1), (4,4), (1,4), (1,1). The losing cells hold 4 and 5, so θ = 4.",
        ),
    }


def _fresh_problem() -> dict[str, Question]:
    actual, standard = [[8, 8, 6], [9, 5, 6], [5, 8, 7]], [[4, 4, 5], [6, 4, 5], [6, 6, 5]]
    first, second, *_ = simplex(Problem(actual, [10, 8, 2], [8, 7, 5], standard), "paper").tableaux
    flow_vector = (0, 0, 0, 3, 0, 0, 9, 0, 8)
    position = next(k for k, amount in enumerate(flow_vector) if amount > 0)
    return {
        "5.4": Question(
            entering(first),
            _COMPARE,
            "All four begin with 0. In position 2, three have −10, so (1,3) drops out. In "
            "position 3, (2,1) has 5 and drops out. In position 5, (3,1) has 0 and (3,2) has 5. So "
            "(3,1) enters.",
            first.show("deltas"),
        ),
        "5.5": Question(
            after_pivot(first, second),
            [
                "(3,1) enters, and its loop has six corners.",
                "They are (3,1), (3,3), (2,3), (2,2), (1,2) and (1,1). Every second one loses θ.",
            ],
            "The losing cells (3,3), (2,2) and (1,1) hold 2, 5 and 8, so θ = 2. Take 2 from each "
            "of those, and add 2 to (3,1), (2,3) and (1,2).",
            figure=first.show("loop"),
            given=first.show("schedule"),
        ),
        "5.6": Question(
            gaps(
                {"the time": first.pricing.flow_ratio(position), "the flow": flow_vector[position]}
            ),
            [
                "Find the first positive component, and see which pair of classes it is for.",
                "It is the fourth. Divide the times that e₃ and e₆ stand for.",
            ],
            "The first positive component is the fourth, for e₃/e₆. Those stand for 7 and 4, so "
            "the time is 7/4. The component itself, 3, is the flow.",
        ),
    }
