"""Start here."""

from fractions import Fraction

from .... import examples
from ....answers.solving import solve
from ....model.problem import Problem
from ....model.quantities import Cell
from ..answer_keys import OTHERWISE, Question, gaps, names, number


def questions() -> dict[str, Question]:
    army = examples.army()
    ratio, best = army.ratio((2, 0)), solve(army).value
    moved = solve(Problem(army.actual, [6, 1, 8, 5], army.demand, army.standard))

    def too_slow(routes: dict[str, Cell], limit: Fraction) -> dict[str, str]:
        return {
            name: f"{army.route_name(route)} has the ratio {army.with_decimal(army.ratio(route))}, "
            f"which is not below {army.with_decimal(limit)}."
            for name, route in routes.items()
            if army.ratio(route) >= limit
        }

    to_kargil = {name: (i, 0) for i, name in enumerate(army.sources)}
    from_regiment_2 = {name: (1, j) for j, name in enumerate(army.destinations)}
    reached = [j for j in range(4) if army.ratio((2, j)) < Fraction("1.3")]
    room = sum(army.demand[j] for j in reached)
    return {
        "0.1": Question(
            number(ratio, {1 / ratio: "That is upside down: the actual time goes on top."}),
            ["Turn both times into minutes, and divide.", "5:00 is 300 minutes, and 3:30 is 210."],
            "5:00 is 300 minutes and 3:30 is 210, so the ratio is 300/210 = 10/7.",
            given=army,
        ),
        "0.2": Question(
            names(army.sources, too_slow(to_kargil, best)),
            ["Work out the four ratios in Kargil's column.", "Below means strictly below."],
            "Kargil's ratios are 1.4, 1.405, 1.429 and 1.244. Only the last is below 1.4.",
        ),
        "0.3": Question(
            number(moved.value, {best: "That is the old bottleneck. Did you change the supplies?"}),
            [
                "Put [6, 1, 8, 5] in place of the supplies.",
                "Then run `solve(changed)` again, and read its first line.",
            ],
            "Regiment 4 now fills Kargil by itself. The limit moves to Regiment 3. Below 29/22 it "
            "reaches only NEFA, which takes 6 of its 8 units. So the bottleneck is 29/22.",
        ),
        "0.4": Question(
            gaps(
                {
                    "the actual minutes": 60 * army.actual.number((1, 3)),
                    "the standard minutes": 60 * army.standard.number((1, 3)),
                    "the ratio": army.ratio((1, 3)),
                },
                {
                    "the actual minutes": _minutes_slips(army.actual.number((1, 3)), "upper"),
                    "the standard minutes": _minutes_slips(army.standard.number((1, 3)), "lower"),
                    "the ratio": {OTHERWISE: "Divide the actual minutes by the standard minutes."},
                },
            ),
            ["An hour has 60 minutes.", "4:00 is 4 × 60 minutes. The ratio is actual / standard."],
            "4:00 is 240 minutes and 3:00 is 180. The ratio is 240/180 = 4/3.",
            given=army,
        ),
        "0.5": Question(
            names(army.destinations, too_slow(from_regiment_2, Fraction(4, 3))),
            [
                "Work out the four ratios in Regiment 2's row, as decimals.",
                "The first is 295/210, about 1.405, and that is not below 1.333.",
            ],
            "The ratios are 295/210 ≈ 1.405, 275/215 ≈ 1.279, 285/230 ≈ 1.239 and 240/180 = 4/3. "
            "The last is equal to 4/3, and not below it.",
            given=army,
        ),
        "0.6": Question(
            gaps(
                {"the room within reach": room, "the units left behind": army.supply[2] - room},
                {
                    "the room within reach": {
                        len(reached): "That counts the locations. Add up their demands.",
                        OTHERWISE: "Count a location's demand only if its ratio is below 1.3.",
                    },
                    "the units left behind": {OTHERWISE: "Take the room from the supply."},
                },
            ),
            [
                "Work out the four ratios in Regiment 3's row, as decimals.",
                "Only one of them is below 1.3. That location's demand is all the room there is.",
            ],
            "Only NEFA has a ratio below 1.3, and it takes 6. Regiment 3 has 8 units, so 2 are "
            "left behind. So no schedule has a bottleneck below 1.3.",
            army,
        ),
    }


def _minutes_slips(hours: Fraction, which: str) -> dict[Fraction, str]:
    return {
        hours: "That is in hours. Multiply by 60.",
        100 * hours: "An hour has 60 minutes, and not 100.",
        OTHERWISE: f"Take the {which} time in Regiment 2's row and Uri's column, in minutes.",
    }
