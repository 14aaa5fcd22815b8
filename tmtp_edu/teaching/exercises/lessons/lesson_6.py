"""Checking a published result."""

from fractions import Fraction

from .... import examples
from ....answers.solving import simplex
from ....model.problem import Problem
from ....model.schedule import Schedule
from ..answer_keys import OTHERWISE, Question, gaps, number, optimal_schedule


def _largest_times(schedule: Schedule) -> tuple[Fraction, Fraction]:
    problem, used = schedule.problem, schedule.shipments
    return max(map(problem.actual.number, used)), max(map(problem.standard.number, used))


def questions() -> dict[str, Question]:
    small = simplex(examples.counterexample(), "paper")
    drill = Problem([[6, 9], [8, 4]], [1, 1], [1, 1], [[2, 6], [4, 5]])
    diagonal = Schedule(drill, {(0, 0): 1, (1, 1): 1})
    three = simplex(Problem([[12, 15, 8]], [3], [1, 1, 1], [[4, 10, 8]])).solution.schedule
    actual, standard = _largest_times(three)
    stand_for, own_times = (9, 6), (8, 4)
    return {
        "6.1": Question(
            number(
                small.tableaux[0].schedule.bottleneck,
                {small.solution.value: "That is where the method ends, and not its start."},
            ),
            ["The start ships on (1,1) and (2,2).", "Take the larger of their two ratios."],
            "Both routes of the diagonal have the ratio 1/1.",
        ),
        "6.2": Question(
            number(
                Fraction(*_largest_times(diagonal)),
                {diagonal.bottleneck: "That is objective (1). Take the two largest times apart."},
            ),
            [
                "Divide the largest actual time in use by the largest standard time in use.",
                "The two largest times are on different routes.",
            ],
            "The largest actual time in use is 6, on (1,1). The largest standard time is 5, on "
            "(2,2). That gives 6/5, although objective (1) is 6/2 = 3.",
            drill,
        ),
        "6.3": Question(
            optimal_schedule(drill),
            [
                "There are two schedules in whole numbers: the diagonal, and the other two cells.",
                "Work out the largest ratio of each.",
            ],
            "The diagonal has the ratios 3 and 4/5. The other schedule has 3/2 and 2, so it is "
            "better for (1). Its ratio of bottlenecks is 9/6, so the paper's method avoids it.",
            given=drill,
        ),
        "6.5": Question(
            gaps(
                {"the reading": Fraction(*stand_for), "the route's ratio": Fraction(*own_times)},
                {
                    "the reading": {OTHERWISE: "The reading sees only what the classes stand for."},
                    "the route's ratio": {OTHERWISE: "Use the route's own two times."},
                },
            ),
            [
                "The reading divides the times that the two classes stand for.",
                "The route's ratio divides its own actual time by its own standard time.",
            ],
            "The reading is 9/6 = 3/2. The route's own ratio is 8/4 = 2. The schedule is the same "
            "in both, so only the number reported for it is off.",
        ),
        "6.4": Question(
            gaps(
                {
                    "the largest actual time": actual,
                    "the largest standard time": standard,
                    "the ratio of bottlenecks": actual / standard,
                    "objective (1)": three.bottleneck,
                },
                {
                    "the ratio of bottlenecks": {OTHERWISE: "Divide your first two answers."},
                    "objective (1)": {OTHERWISE: "Divide on each route, and take the largest."},
                },
            ),
            [
                "For the ratio of bottlenecks, take the largest times first and divide afterwards.",
                "For objective (1), divide on each route first: 12/4, 15/10 and 8/8.",
            ],
            "The largest times are 15 and 10, so the ratio of bottlenecks is 3/2. The routes' own "
            "ratios are 3, 3/2 and 1, so objective (1) is 3.",
        ),
    }
