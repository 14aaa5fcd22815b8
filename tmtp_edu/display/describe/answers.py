"""Descriptions of solutions, their proofs, verdicts and planning answers."""

from itertools import islice

from ...answers.checking import Verdict
from ...answers.planning import SpeedUps, TradeOff
from ...model.certificates import BlockingSet, DualSolution
from ...model.phrases import counted
from ...model.prices import Prices
from ...model.quantities import Cell, write_number
from ...model.schedule import Schedule
from ...model.solution import Solution
from ...model.vectors import write_vector
from ..document import Block, Medium, Paragraph, Table, box, head, listed, say, strong, with_code
from .problems import FORBIDDEN, left_over, shipments
from .vectors import ranking


def headline(solution: Solution) -> list[Paragraph]:
    """The value in words. For the paper's method: its own reading, and whether it is right."""
    problem, certificate = solution.problem, solution.certificate
    measured = solution.write_value(solution.value)
    if solution.flow is not None:
        measured += f", with flow {write_number(solution.flow)}"
    if solution.reading is None or solution.best is None:
        return [say(strong(f"{certificate.superlative} {certificate.measure}: {measured}."))]
    time, flow = solution.reading
    best = (
        f"{problem.with_decimal(solution.best.value)}, with flow "
        f"{write_number(solution.best.flow or 0)}"
    )
    verdict = say("This schedule is optimal for (1).", kind="good")
    if not solution.optimal:
        verdict = say(
            f"This schedule is not optimal for (1). The optimum is {best}.", kind="warning"
        )
    return [
        say(strong(f"Objective (1) on this schedule: {measured}.")),
        say(
            f"The paper's own reading (Step 15): {problem.with_decimal(time)}, with flow "
            f"{write_number(flow)}."
        ),
        verdict,
    ]


def describe_solution(solution: Solution, medium: Medium) -> list[Block]:
    return [
        *headline(solution),
        *shipped(solution.schedule, solution, medium),
        *left_over(solution.schedule, medium),
        *proof(solution, medium),
    ]


def shipped(schedule: Schedule, solution: Solution, medium: Medium) -> list[Block]:
    """A schedule, with the figures that this solution's objective goes by."""
    if isinstance(solution.certificate, DualSolution):
        return shipments(schedule, medium, price=solution.certificate.write_price)
    return shipments(schedule, medium, bottleneck=True)


def proof(solution: Solution, medium: Medium, with_uniqueness: bool = True) -> list[Block]:
    """The certificate is about the optimum, which the paper's method may have missed."""
    if isinstance(solution.certificate, DualSolution):
        blocks = describe_dual_solution(solution.certificate, medium)
    else:
        blocks = describe_blocking_set(solution.certificate, medium)
    if solution.best and solution.best.value != solution.value:
        least = solution.write_value(solution.best.value)
        blocks.insert(0, say(f"Another schedule reaches {least}, and none does better than that."))
    if with_uniqueness and solution.optimal and not solution.unique:
        same = "is just as good" if solution.flow is None else "has the same bottleneck and flow"
        words = f"This optimum is not unique: another schedule {same}. `.alternative` shows it."
        blocks.append(say(*with_code(words), kind="note"))
    return blocks + _warnings(solution)


def _warnings(solution: Solution) -> list[Block]:
    return [say(note, kind="warning") for note in solution.notes]


def describe_blocking_set(certificate: BlockingSet, medium: Medium) -> list[Block]:
    blocks: list[Block] = [say(strong("Proof. "), str(certificate), kind="good")]
    problem = certificate.problem
    is_cut_short = max(len(certificate.places), len(certificate.partners)) > 8
    if is_cut_short and medium.items >= sum(problem.shape):
        names = [problem.source_name, problem.destination_name]
        own, other = names if certificate.side == "sources" else reversed(names)
        places = ", ".join(map(own, certificate.places))
        partners = ", ".join(map(other, certificate.partners))
        blocks.append(say(f"In full: {places}. They reach: {partners}.", kind="legend"))
    return blocks


def describe_dual_solution(certificate: DualSolution, medium: Medium) -> list[Block]:
    def written(multipliers: tuple[object, ...]) -> str:
        shown = ", ".join(map(certificate.write, multipliers[: medium.items]))
        return f"({shown}, …)" if len(multipliers) > medium.items else f"({shown})"

    take = f"Take u = {written(certificate.u)} and v = {written(certificate.v)}."
    return [say(strong("Proof. "), f"{take} {certificate}", kind="good")]


def describe_prices(prices: Prices, medium: Medium) -> list[Block]:
    rows, columns = min(prices.shape[0], medium.rows), min(prices.shape[1], medium.columns)
    table = [[head(), *(head(str(j + 1)) for j in range(columns))]]
    for i in range(rows):
        entries = [prices.entries.get((i, j)) for j in range(columns)]
        boxes = [FORBIDDEN if x is None else box(write_vector(x, prices.order)) for x in entries]
        table.append([head(str(i + 1)), *boxes])
    blocks: list[Block] = [Table(table), *ranking(prices.order)]
    if not medium.fits(prices.shape):
        blocks.append(say("This is the top left of {}×{}.".format(*prices.shape), kind="legend"))
    return blocks


def describe_verdict(verdict: Verdict, medium: Medium) -> list[Block]:
    best = verdict.best
    if best is None:
        reasons = list(verdict.reasons[: medium.items])
        if more := len(verdict.reasons) - len(reasons):
            reasons.append(f"There are {more:,} more.")
        return [say(strong("Not feasible. "), " ".join(reasons), kind="warning")]
    value = best.write_value(verdict.value)
    if verdict.flow is not None:
        value += f", with flow {write_number(verdict.flow)}"
    drawn = shipped(verdict.schedule, best, medium)
    if verdict.optimal:
        return [say(strong(f"Feasible and optimal: {value}.")), *drawn, *proof(best, medium)]
    title = strong(f"Feasible but not optimal: {value}.")
    return [say(title), *drawn, say(*verdict.reasons, kind="warning"), *_warnings(best)]


def describe_trade_off(points: TradeOff, medium: Medium) -> list[Block]:
    problem, cheapest = points.problem, points[-1].total
    rows = [
        [
            str(k),
            problem.with_decimal(p.bottleneck),
            *map(points.cost.write, (p.total, p.total - cheapest)),
        ]
        for k, p in enumerate(islice(points, medium.items), 1)
    ]
    words = f"{counted(len(points), 'efficient pair')}, from the fastest schedule to the cheapest."
    if len(points) == 1:
        words = "There is nothing to trade: one schedule is both the fastest and the cheapest."
    return [
        say(words),
        *listed(["", "Bottleneck", "Total", "Above the cheapest"], rows, len(points)),
        *(say(note, kind="warning") for note in points.notes),
    ]


def describe_speed_ups(answer: SpeedUps, medium: Medium) -> list[Block]:
    problem, value = answer.solution.problem, answer.solution.value
    if not answer.together:
        return [say("The bottleneck is 0, and nothing can lower it.")]

    def row(route: Cell) -> list[str]:
        now, limit = problem.actual.number(route), value * problem.standard.number(route)
        return [problem.route_name(route), problem.actual.write(now), problem.actual.write(limit)]

    routes = answer.alone or answer.together
    which = "any one of these routes" if len(routes) > 1 else "this route"
    words = (
        f"speed up {which}." if answer.alone else "no single route is enough. These, together, are."
    )
    return [
        say(f"To bring the bottleneck below {problem.write_ratio(value)}, {words}"),
        *listed(
            ["Route", "Takes now", "Must take less than"],
            list(map(row, routes[: medium.items])),
            len(routes),
        ),
        *_warnings(answer.solution),
    ]
