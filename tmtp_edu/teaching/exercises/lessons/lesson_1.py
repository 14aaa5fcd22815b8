"""The problem."""

from .... import examples
from ....answers.solving import simplex
from ....model.phrases import listing
from ....model.quantities import write_number
from ....model.schedule import Schedule
from ....network.ratios import levels
from ...feedback import Feedback, right, wrong
from ..answer_keys import OTHERWISE, Question, gaps, number, schedule


def questions() -> dict[str, Question]:
    army, first = examples.army(), examples.first()
    plan = Schedule(first, {(0, 2): 7, (1, 0): 5, (1, 1): 2, (1, 2): 2, (2, 1): 6})
    other = Schedule(first, {(0, 0): 3, (0, 1): 4, (1, 0): 2, (1, 2): 7, (2, 1): 4, (2, 2): 2})
    corner = simplex(army).tableaux[0].schedule
    better = Schedule(army, {**corner.shipments, (0, 0): 4, (0, 3): 1, (3, 0): 1, (3, 3): 3})
    times_alone = sum(map(first.actual.number, plan.shipments))
    others_times = sum(map(first.actual.number, other.shipments))
    slowest, everything = levels(first).ratios[-1], sum(first.supply)
    largest_amount = max(other.shipments.values())

    def beats_the_corner(given: Schedule) -> Feedback:
        measured = f"Yours has bottleneck {given.bottleneck} with flow {write_number(given.flow)}"
        if (given.bottleneck, given.flow) < (corner.bottleneck, corner.flow):
            return right(f"{measured}.")
        routes = listing(map(army.route_name, given.bottleneck_routes))
        return wrong(f"{measured}, which is no better. It is on {routes}.")

    return {
        "1.1": Question(
            number(plan.total, {times_alone: "That adds the times alone. Each needs its amount."}),
            [
                "Multiply each amount by its route's time, and add the five products.",
                "Begin with 7 units on North → Cedar, at 8 each.",
            ],
            "7 × 8 + 5 × 3 + 2 × 4 + 2 × 6 + 6 × 5 = 56 + 15 + 8 + 12 + 30 = 121.",
            given=first,
        ),
        "1.2": Question(
            number(
                plan.bottleneck,
                {slowest: "That route carries nothing, so it does not count."},
            ),
            [
                "Look for the largest time among the five routes in use.",
                "The amounts do not matter, as long as they are positive.",
            ],
            "The routes in use take 8, 3, 4, 6 and 5 hours. The largest is 8.",
            given=first,
        ),
        "1.3": Question(
            schedule(better, beats_the_corner),
            [
                "The bottleneck is on Regiment 1 → Kargil. Take one unit off that route.",
                "Regiment 4 can send a unit to Kargil in place of Uri, and Regiment 1 the reverse.",
            ],
            "Take 1 from (1,1), and add 1 to (4,1). To keep both rows right, take 1 from (4,4) and "
            "add 1 to (1,4). The flow at 7/5 falls from 5 to 4.",
            given=army,
        ),
        "1.4": Question(
            gaps(
                {"x₁₂": other[0, 1], "x₂₁": other[1, 0], "x₃₂": other[2, 1], "x₃₃": other[2, 2]},
                {
                    name: {OTHERWISE: f"{line} does not add up with that amount."}
                    for name, line in {
                        "x₁₂": "North's row",
                        "x₂₁": "Mill's row",
                        "x₃₂": "Birch's column",
                        "x₃₃": "Cedar's column",
                    }.items()
                },
            ),
            [
                "Each row adds up to its supply, and each column to its demand.",
                "North has 7 and ships 3 to Ash. The rest of its 7 must go to Birch.",
            ],
            "Row 1 gives x₁₂ = 7 − 3 = 4. Row 2 gives x₂₁ = 9 − 7 = 2. Birch needs 8, so "
            "x₃₂ = 8 − 4 = 4. Row 3 then gives x₃₃ = 6 − 4 = 2.",
        ),
        "1.5": Question(
            gaps(
                {
                    "the total": other.total,
                    "the bottleneck": other.bottleneck,
                    "the flow": other.flow,
                },
                {
                    "the total": {
                        others_times: (
                            "That adds the times alone. Multiply each by its amount first."
                        ),
                        everything: "That adds the amounts alone. Each needs its time.",
                        OTHERWISE: "Add up six products, each an amount times its route's time.",
                    },
                    "the bottleneck": {
                        slowest: "That route carries nothing, so it does not count.",
                        largest_amount: "That is the largest amount. We want a time.",
                        OTHERWISE: "It is the largest time among the six routes in use.",
                    },
                    "the flow": {
                        everything: "That is all that is shipped. Count only the slowest route.",
                        OTHERWISE: "It is the amount on the slowest route in use.",
                    },
                },
            ),
            [
                "Use the six amounts of the exercise before, and the times in the table.",
                "The total begins 3 × 7 + 4 × 1. The slowest route in use is in Harbour's row.",
            ],
            "The total is 3 × 7 + 4 × 1 + 2 × 3 + 7 × 6 + 4 × 5 + 2 × 9 = 111. The slowest route "
            "in use is Harbour → Cedar, at 9 hours, and it carries 2.",
            given=first,
        ),
    }
