"""Each lesson's exercises. The questions are in the notebooks, and every answer is computed."""

from fractions import Fraction
from itertools import count
from typing import Any, NamedTuple

from .. import examples, paper
from ..answers.planning import speed_ups, trade_off
from ..answers.solving import simplex, solve
from ..display.tableaux import Excerpt, TableauView
from ..display.vectors import leading_words
from ..model.errors import ProblemError
from ..model.phrases import listing, position
from ..model.problem import Problem
from ..model.quantities import Cell, write_number
from ..model.schedule import Schedule
from ..model.vectors import from_coefficients, unit_vector
from ..network.ratios import levels
from . import judges, rules
from .feedback import Feedback, right, wrong
from .judges import Judge, number

BARE = TableauView(multipliers=False, deltas=False)


class Question(NamedTuple):
    judge: Judge
    hint: str
    given: Any = None


def _start_here() -> list[Question]:
    army = examples.army()
    ratio, best = army.ratio((2, 0)), solve(army).value

    def reaches_kargil(answer: Any) -> Feedback:
        for i in judges.as_places(answer, army.sources):
            if army.ratio((i, 0)) >= best:
                return wrong(
                    f"{army.route_name((i, 0))} has the ratio {army.ratio((i, 0))}, which is "
                    f"not below {best}."
                )
        return right("Its units are all that can reach Kargil below 7/5, and they are too few.")

    moved = solve(Problem(army.actual, [6, 1, 8, 5], army.demand, army.standard)).value
    return [
        Question(
            number(
                ratio,
                "That is the largest ratio in Kargil's column.",
                "Divide the actual time by the standard time, both in minutes.",
                {1 / ratio: "That is upside down: the actual time goes on top."},
            ),
            "5:00 is 300 minutes, and 3:30 is 210.",
        ),
        Question(
            reaches_kargil,
            "Work out the four ratios in Kargil's column. Below means strictly below.",
        ),
        Question(
            number(
                moved,
                "Kargil can now be filled from Regiment 4, and something else becomes the limit.",
                "Change both supplies, solve again, and read the value.",
                {best: "That is the old bottleneck. Did you solve the changed problem?"},
            ),
            "Put [6, 1, 8, 5] in place of the supplies, and then use solve(changed).value.",
        ),
    ]


def _the_problem() -> list[Question]:
    army, first = examples.army(), examples.first()
    plan = Schedule(first, {(0, 2): 7, (1, 0): 5, (1, 1): 2, (1, 2): 2, (2, 1): 6})
    corner = simplex(army).tableaux[0].schedule

    def beats_the_corner(given: Schedule) -> Feedback:
        measured = f"Yours has bottleneck {given.bottleneck} with flow {write_number(given.flow)}"
        if (given.bottleneck, given.flow) < (corner.bottleneck, corner.flow):
            return right(f"{measured}.")
        return wrong(
            f"{measured}, which is no better. It is on "
            f"{listing(map(army.route_name, given.bottleneck_routes))}."
        )

    return [
        Question(
            number(
                plan.total,
                "Each amount times its time, added up.",
                "Multiply each amount by its route's time, and add the five products.",
                {
                    sum(
                        map(first.actual.number, plan.shipments)
                    ): "That adds the times alone. Each counts once for every unit shipped."
                },
            ),
            "Begin with 7 units on North → Cedar, at 8 each.",
        ),
        Question(
            number(
                plan.bottleneck,
                "Only the slowest route in use counts.",
                "Look for the largest time among the five routes in use.",
                {levels(first).ratios[-1]: "That route carries nothing, so it does not count."},
            ),
            "The amounts do not matter, as long as they are positive.",
        ),
        Question(
            judges.schedule(army, beats_the_corner),
            "Let Regiment 4 send a unit to Kargil in place of Uri, and Regiment 1 do the opposite.",
        ),
    ]


def _plain_simplex() -> list[Question]:
    drill = Problem([[4, 9, 2], [7, 3, 8], [1, 6, 5]], [8, 7, 5], [6, 5, 9])
    corner, cheap = (
        simplex(drill, "total", start).tableaux[0] for start in ("northwest", "least-cost")
    )
    delta, cell = corner.deltas[0, 2][0], (0, 2)
    bare = Excerpt(corner, BARE)

    def loop(answer: Any) -> Feedback:
        cells = list(dict.fromkeys(judges.as_cells(answer, drill.shape)))
        if cell not in cells:
            return wrong(f"The loop must include the entering cell, {position(cell)}.")
        k = cells.index(cell)
        return rules.check_loop(corner, cells[k:] + cells[:k])

    return [
        Question(
            number(
                cheap.schedule.total,
                "The cheap cells are used first.",
                "Fill the cheapest open cell each time, and then add amount × cost.",
                {
                    corner.schedule.total: (
                        "That is the north-west corner's total. Begin at the cheapest cell."
                    )
                },
            ),
            "The cheapest cell is (3,1), and it takes 5. Row 3 then closes.",
            drill,
        ),
        Question(
            judges.multipliers(corner),
            "With u₁ = 0, the basic cells of row 1 give v₁ and v₂. Then (2,2) gives u₂.",
            bare,
        ),
        Question(
            number(
                delta,
                "Each unit sent there saves that much.",
                "Δ₁₃ is the cost of (1,3), less u₁ and v₃.",
                {-delta: "The sign is reversed: Δ is the cost less the multipliers."},
            ),
            "Use your multipliers from the exercise before.",
        ),
        Question(
            loop,
            "From (1,3), go along row 1 to a basic cell that has another basic cell in its column.",
        ),
        Question(
            lambda answer: rules.check_theta(corner, rules.true_loop(corner, [cell]), answer),
            "Two cells of the loop lose θ. Which holds less?",
        ),
    ]


def _unit_vectors() -> list[Question]:
    drill = Problem([[9, 4, 7], [5, 8, 3], [10, 6, 2]], [4, 5, 3], [3, 4, 5])
    classes = paper.Objective().prepare(drill)
    threshold = classes.thresholds.actual.columns[2]
    assert threshold is not None
    unmerged = paper.Objective(merge=False).prepare(drill).matrix.alpha[2][2]
    ring = [[3, 2, None, None], [None, 1, 2, None], [None, None, 1, 2], [2, None, None, 1]]

    def is_enough(base: int) -> bool:
        costs = Problem(
            [[None if t is None else base ** (t - 1) for t in row] for row in ring],
            [1] * 4,
            [1] * 4,
        )
        last = simplex(costs, "total").tableaux[-1]
        return not last.schedule[0][0] and all(delta != 0 for delta in last.deltas.values())

    base = next(filter(is_enough, count(2)))
    return [
        Question(
            number(
                threshold,
                "Its two fastest routes are the first that can fill it.",
                "Add the supplies, fastest route first, until they reach the column's demand.",
                {
                    drill.actual.number(
                        (2, 2)
                    ): "That is its fastest route, but source 3 has too little to fill it."
                },
            ),
            "Column 3 needs 5. Its routes, fastest first, come from sources 3, 2 and 1.",
            drill,
        ),
        Question(
            judges.vector(
                unit_vector(classes.matrix.alpha[2][2]),
                "It is in the merged class below the lower bound.",
                "Find both bounds, and then count the classes from the slowest.",
                {
                    unit_vector(
                        unmerged
                    ): "That gives each time its own class. Times below the lower bound share one."
                },
            ),
            "The upper bound is 9. The lower bound is the largest of the six thresholds.",
            drill,
        ),
        Question(
            number(
                base,
                "A longer ring would need a larger M still, so no fixed M is safe.",
                "Compare M² + 3 with 4M for M = 2, 3, 4, …",
                {base - 1: "There the two schedules tie, so a solver might return either."},
            ),
            "The diagonal costs M² + 3, and the other schedule 4M.",
        ),
    ]


def _symbolic_multipliers() -> list[Question]:
    table = paper.reproduce().tableaux[2]
    top, bottom = table.multipliers
    delta = table.deltas[3, 0]

    def criterion(answer: Any) -> Feedback:
        if isinstance(answer, list | tuple):
            if len(answer) != len(delta):
                return wrong(f"Δ has {len(delta)} components, and yours has {len(answer)}.")
            components = map(judges.as_number, answer)
            answer = from_coefficients(dict(zip(delta.order.terms, components, strict=True)))
        return judges.vector(
            delta.expr,
            f"{leading_words(table, (3, 0))}, so (4,1) improves.",
            "Δ is V₂·α′ − V₁·β′, and here α′ is 0.",
        )(answer)

    bare = Excerpt(table, BARE)
    return [
        Question(
            judges.multipliers(table),
            "With u₁¹ = 0, row 1 gives v₁¹ and v₄¹. Column 4 then gives u₂¹ and u₄¹.",
            bare,
        ),
        Question(
            judges.vector(
                top.total,
                "V₁ counts the units shipped in each actual class.",
                "Add amount × α over the basic cells.",
                {bottom.total: "That is V₂. V₁ uses the upper vectors, α."},
            ),
            "Only e₃ and e₄ carry anything, and the factors add up to 20.",
        ),
        Question(
            judges.vector(
                bottom.reduced[3, 0],
                "It is the same as going round the loop of (4,1).",
                "β′₄₁ is β₄₁ less u₄² and v₁².",
            ),
            "You need v₁² from (1,1), v₄² from (1,4), and then u₄² from (4,4).",
        ),
        Question(
            criterion,
            "α′₄₁ is 0, so Δ₄₁ = −V₁·β′₄₁. With SymPy, expand the product of your last two "
            "answers.",
        ),
    ]


def _pivoting() -> list[Question]:
    _, hidden, third, last = paper.reproduce().tableaux
    shape = third.problem.shape

    def not_least(cell: Cell) -> str:
        feedback = rules.check_entering(third, cell)
        return (
            f"{position(cell)} improves, but {leading_words(third, cell)}. Another leads with less."
            if feedback
            else feedback.message
        )

    def reaches_table_4(given: Schedule) -> Feedback:
        for cell in third.pricing.balanced.cells():
            if given[cell] != last.schedule[cell]:
                if cell not in third.loop:
                    return wrong(f"{position(cell)} is not on the loop, so it stays as it was.")
                moved = rules.check_theta(third, third.loop, given[third.loop[0]])
                return wrong("Only the loop's four cells change." if moved else moved.message)
        return right("That is the schedule of Table 4.")

    assert third.entering is not None
    return [
        Question(
            lambda answer: rules.check_theta(hidden, hidden.loop, answer),
            "The loop is (2,4), (2,2), (3,2), (3,4). What do (2,2) and (3,4) hold?",
        ),
        Question(
            judges.cells(
                [third.entering],
                shape,
                f"{leading_words(third, third.entering)}, and nothing is less.",
                not_least,
            ),
            "Find each Δ's first component that is not 0. An earlier negative one beats a "
            "later one; in the same position, the more negative wins.",
            Excerpt(third, TableauView(signs=False)),
        ),
        Question(
            judges.schedule(third.problem, reaches_table_4),
            "The loop has four corners, in rows 1 and 4 and in columns 1 and 4.",
        ),
    ]


def _checking() -> list[Question]:
    small = examples.counterexample()
    start = simplex(small, "paper").tableaux[0].schedule
    drill = Problem([[6, 9], [8, 4]], [1, 1], [1, 1], [[2, 6], [4, 5]])
    diagonal = Schedule(drill, {(0, 0): 1, (1, 1): 1})
    slowest = max(map(drill.actual.number, diagonal.shipments)) / max(
        map(drill.standard.number, diagonal.shipments)
    )
    return [
        Question(
            number(
                start.bottleneck,
                "No schedule does better, and yet the method leaves this one.",
                "Take actual/standard on each route of the diagonal, and then the larger.",
                {
                    solve(
                        small, "paper"
                    ).value: "That is where the method ends. The question is about its start."
                },
            ),
            "The start ships on (1,1) and (2,2).",
        ),
        Question(
            number(
                slowest,
                f"Objective (1) is {diagonal.bottleneck} on the same schedule.",
                "Divide the largest actual time in use by the largest standard time in use.",
                {
                    diagonal.bottleneck: (
                        "That is objective (1), the largest ratio. Take the two largest times "
                        "separately."
                    )
                },
            ),
            "The two largest times are on different routes.",
            drill,
        ),
        Question(
            judges.optimal_schedule(drill, "bottleneck", "The paper's method picks the other one."),
            "There are two schedules in whole numbers. Work out the largest ratio of each.",
        ),
    ]


def _exact_method() -> list[Question]:
    army = examples.army()
    start = simplex(army).tableaux[0]
    drill = Problem(
        [[3, 8, 4, 9], [7, 2, 8, 3], [8, 5, 7, 1]],
        [6, 7, 7],
        [4, 5, 4, 7],
        destinations=["Ash", "Birch", "Cedar", "Dale"],
        sources=["North", "Mill", "Harbour"],
    )
    best, bound = solve(drill), paper.Objective().prepare(drill).bounds.actual.lower
    assert best.flow is not None
    return [
        Question(
            judges.vector(
                start.deltas[3, 0].expr,
                "It is negative, because its leading term is.",
                "Add the prices of the gaining cells, and subtract those of the losing ones.",
            ),
            "The loop is (4,1), (4,4), (3,4), (3,2), (1,2), (1,1). Add and subtract their "
            "prices in turn.",
            Excerpt(start, BARE),
        ),
        Question(
            number(
                best.value,
                "Below it, some set of places is blocked.",
                "Open the routes in order of time until everything can be shipped.",
                {
                    bound: (
                        "That is Proposition 2's bound. No single line is blocked there, but two "
                        "together are."
                    )
                },
            ),
            'Try explorer(exercise("7.2").given).',
            drill,
        ),
        Question(
            judges.blocking_destinations(drill, best.value),
            "Look for two destinations that depend on the same source.",
        ),
        Question(
            number(
                best.flow,
                "The blocked set lacks that much, and here a schedule needs no more.",
                "What the blocked set lacks is a lower bound. Can a schedule reach it?",
            ),
            "The blocked set's shortfall must travel at the bottleneck. Then place the rest.",
        ),
    ]


def _your_own() -> list[Question]:
    wanted = Problem([[4, 6, None], [5, 3, 7]], [30, 25], [20, 15, 10])
    regional, first = examples.regional(), examples.first()
    points, fast = trade_off(regional), speed_ups(first)
    accepted = min(point.total for point in points if point.bottleneck <= Fraction("0.92"))
    saving = points[0].total - accepted

    def bakery(answer: Any) -> Feedback:
        if not isinstance(answer, Problem):
            raise ProblemError("give a Problem, from Problem(...) or read(...)")
        if answer.shape != wanted.shape:
            return wrong(
                (
                    "There are 2 bakeries (rows) and 3 shops (columns), and yours is {}×{}. Add "
                    "no dummy line."
                ).format(*answer.shape)
            )
        for name in ("supply", "demand"):
            if getattr(answer, name) != getattr(wanted, name):
                return wrong(
                    f"Your {name} is {listing(map(write_number, getattr(answer, name)))}. "
                    "Compare it with the question."
                )
        for cell in ((i, j) for i in range(2) for j in range(3)):
            if answer.actual[cell] != wanted.actual[cell]:
                advice = "" if wanted.allowed[cell] else " A closed road is None, or - in a file."
                return wrong(f"Look again at {position(cell)}.{advice}")
        return right(f"Its least total is {solve(answer, 'total').value}.")

    def one_route(answer: Any) -> Feedback:
        for cell in judges.as_cells(answer, first.shape):
            if cell not in fast.alone:
                why = (
                    "is below the bottleneck already"
                    if first.ratio(cell) < fast.solution.value
                    else "cannot make up the whole shortfall, however fast it is"
                )
                return wrong(f"{first.route_name(cell)} {why}.")
        return right("It brings the blocked set all that it lacks.")

    return [
        Question(bakery, "Problem([[4, 6, None], [...]], supply=[...], demand=[...])"),
        Question(
            number(
                saving,
                "No schedule within that limit is cheaper.",
                "Find the last efficient pair within the limit, and subtract its total.",
                {accepted: "That is the total itself. How much less is it than the first one?"},
            ),
            "Each of the points has a .bottleneck and a .total. The first is the fastest.",
        ),
        Question(
            one_route,
            "Try speed_ups(examples.first()), or read the proof of solve(examples.first()).",
        ),
    ]


LESSONS = (
    _start_here,
    _the_problem,
    _plain_simplex,
    _unit_vectors,
    _symbolic_multipliers,
    _pivoting,
    _checking,
    _exact_method,
    _your_own,
)
