"""The exact method."""

from fractions import Fraction
from typing import Any

from .... import examples, paper
from ....answers.solving import simplex, solve
from ....model.certificates import BlockingSet
from ....model.problem import Problem
from ....model.quantities import Number
from ...feedback import Feedback, right, wrong
from ..answer_keys import OTHERWISE, Key, Question, as_places, criterion, gaps, number, vector


def questions() -> dict[str, Question]:
    return _by_simplex() | _by_threshold()


def _by_simplex() -> dict[str, Question]:
    army = simplex(examples.army()).tableaux[0]
    drill = Problem([[6, 4, 9], [5, 6, 4]], [4, 5], [3, 3, 3], [[4, 4, 5], [4, 3, 3]])
    start = simplex(drill).tableaux[0]
    return {
        "7.1": Question(
            vector(army.deltas[3, 0].expr),
            [
                "Add the prices of the gaining cells, and subtract those of the losing ones.",
                "The loop is (4,1), (4,4), (3,4), (3,2), (1,2), (1,1).",
            ],
            "Round the loop, the prices are e₁₃ − e₉ + e₁₀ − e₁₁ + e₅ − e₄.",
            army.show("schedule"),
        ),
        "7.5": Question(
            gaps({f"cell (1,{j + 1})": start.pricing.prices[0][0, j] for j in range(3)}),
            [
                "Work out all six ratios as decimals, and sort them from the largest.",
                "The largest is 6/3 = 2, so (2,2) gets e₁. The next is 9/5 = 1.8.",
            ],
            "From the largest, the ratios are 2, 1.8, 1.5, 1.333, 1.25 and 1. Row 1 has 1.5, 1 and "
            "1.8, which are the third, the sixth and the second.",
            drill,
        ),
        "7.6": Question(
            criterion(start.deltas[1, 0]),
            [
                "The north-west corner start fills (1,1), (1,2), (2,2) and (2,3).",
                "The loop of (2,1) is (2,1), (2,2), (1,2), (1,1). Add and subtract their prices.",
            ],
            "Round the loop, the prices are e₅ − e₁ + e₆ − e₃. The deciding term is −e₁.",
            figure=start.explain((1, 0)),
            given=drill,
        ),
    }


def _reach(problem: Problem, places: list[int], below: Number) -> BlockingSet:
    """These destinations, with the sources that can reach them. It may or may not be blocked."""
    sources = range(len(problem.supply))
    partners = [i for i in sources if any(problem.ratio((i, j)) < below for j in places)]
    return BlockingSet(problem, "destinations", tuple(places), tuple(partners), Fraction(below))


def _by_threshold() -> dict[str, Question]:
    drill = Problem(
        [[3, 8, 4, 9], [7, 2, 8, 3], [8, 5, 7, 1]],
        [6, 7, 7],
        [4, 5, 4, 7],
        destinations=["Ash", "Birch", "Cedar", "Dale"],
        sources=["North", "Mill", "Harbour"],
    )
    best, bound = solve(drill), paper.Objective().prepare(drill).bounds.actual.lower
    assert best.flow is not None and isinstance(best.certificate, BlockingSet)
    crowded = Problem([[2, 3, 8], [6, 4, 1], [3, 7, 9]], [4, 6, 8], [5, 7, 6])
    pair = _reach(crowded, [1, 2], below=5)

    def is_blocked(answer: Any) -> Feedback:
        found = _reach(drill, as_places(answer, drill.destinations), best.value)
        if found.amount > found.reachable:
            return right(found.sentence())
        return wrong(
            f"That set needs {found.amount}, and the faster routes can bring {found.reachable}."
        )

    return {
        "7.2": Question(
            number(best.value, {bound: "No single line is blocked there, but two together are."}),
            [
                "Open the routes in order of time until everything can be shipped.",
                "At each time, ask whether Ash and Cedar can both be served.",
            ],
            "Every line alone can be served within 4. But until 7, Ash and Cedar both depend on "
            "North, which has too little for the two. At 7 everything can be shipped.",
            drill,
        ),
        "7.3": Question(
            Key(
                is_blocked,
                tuple(drill.destinations[j] for j in best.certificate.places),
                [["Names"]],
            ),
            [
                "For each destination, list the sources that reach it faster than the bottleneck.",
                "Look for two destinations that depend on the same source.",
            ],
            "Ash and Cedar need 8. Below 7 only North reaches them, and it has 6.",
            given=drill,
        ),
        "7.4": Question(
            number(best.flow),
            [
                "What the blocking set lacks must travel at the bottleneck, or slower.",
                "Send that shortfall from Mill to Ash. Does the rest fit on the faster routes?",
            ],
            "The blocking set lacks 8 − 6 = 2, so the flow is at least 2. Send 2 from Mill to Ash. "
            "North fills the rest of Ash and Cedar, Mill fills Birch, and Harbour fills Dale.",
            given=drill,
        ),
        "7.7": Question(
            gaps(
                {"the need": pair.amount, "the supply within reach": pair.reachable},
                {
                    "the need": {OTHERWISE: "Add the demands of destinations 2 and 3."},
                    "the supply within reach": {
                        OTHERWISE: "Count each source that can reach either, but only once."
                    },
                },
            ),
            [
                "A source counts if it reaches either of them in less than 5 hours.",
                "Sources 1 and 2 reach destination 2. Source 2 also reaches 3; count it once.",
            ],
            "The two need 7 + 6 = 13. Sources 1 and 2 can reach them, and have 4 + 6 = 10. So they "
            "are a blocking set, although neither is blocked alone.",
            crowded,
        ),
    }
