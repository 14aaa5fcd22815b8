"""Descriptions of solutions, their proofs, verdicts and planning answers."""

from itertools import islice

from ..answers.checking import Verdict
from ..answers.planning import SpeedUps, TradeOff
from ..model.certificates import BlockingSet, Multipliers
from ..model.phrases import counted
from ..model.quantities import Cell, write_number
from ..model.solution import Solution
from .document import Block, Paragraph, Room, describe, listed, say, strong
from .problems import left_over, shipments, with_decimal


def headline(solution: Solution) -> list[Paragraph]:
    """The value in words. For the paper's method: its own reading, and whether it is right."""
    problem, value = solution.problem, with_decimal(solution.problem, solution.value)
    if solution.flow is None:
        if solution.objective == "total":
            return [say(strong(f"Least total: {solution.write_value(solution.value)}."))]
        return [say(strong(f"Least ratio of totals: {value}."))]
    measured = f"{value}, with flow {write_number(solution.flow)}."
    if solution.reading is None or solution.best is None:
        return [say(strong(f"Least bottleneck: {measured}"))]
    time, flow = solution.reading
    best = (
        f"{with_decimal(problem, solution.best.value)}, with flow "
        f"{write_number(solution.best.flow or 0)}"
    )
    return [
        say(strong(f"Objective (1) on this schedule: {measured}")),
        say(
            f"The paper's own reading (Step 15): {with_decimal(problem, time)}, with flow "
            f"{write_number(flow)}."
        ),
        say("This schedule is optimal for (1).", kind="good")
        if solution.optimal
        else say(f"This schedule is not optimal for (1). The optimum is {best}.", kind="warning"),
    ]


@describe.register
def _solution(solution: Solution, room: Room) -> list[Block]:
    return [
        *headline(solution),
        *shipments(solution.schedule, room, bottleneck=solution.flow is not None),
        *left_over(solution.schedule, room),
        *proof(solution, room),
    ]


def proof(solution: Solution, room: Room) -> list[Block]:
    """The certificate is about the optimum, which the paper's method may have missed."""
    blocks = describe(solution.certificate, room)
    if solution.best and solution.best.value != solution.value:
        least = solution.write_value(solution.best.value)
        blocks.insert(0, say(f"Another schedule reaches {least}, and none does better than that."))
    return blocks


@describe.register
def _blocking_set(certificate: BlockingSet, room: Room) -> list[Block]:
    blocks: list[Block] = [say(strong("Proof. "), str(certificate), kind="good")]
    if max(len(certificate.places), len(certificate.partners)) > 8 and room.items >= sum(
        certificate.problem.shape
    ):
        names = [certificate.problem.source_name, certificate.problem.destination_name]
        own, other = names if certificate.side == "sources" else names[::-1]
        places, partners = (
            ", ".join(map(own, certificate.places)),
            ", ".join(map(other, certificate.partners)),
        )
        blocks.append(say(f"In full: {places}. They reach: {partners}.", kind="legend"))
    return blocks


@describe.register
def _multipliers(certificate: Multipliers, room: Room) -> list[Block]:
    write = certificate.problem.actual.write if certificate.rate is None else write_number
    u, v = (
        ", ".join(map(write, side[: room.items])) + ", …" * (len(side) > room.items)
        for side in (certificate.u, certificate.v)
    )
    return [say(strong("Proof. "), f"Take u = ({u}) and v = ({v}). {certificate}", kind="good")]


@describe.register
def _verdict(verdict: Verdict, room: Room) -> list[Block]:
    if verdict.best is None or verdict.value is None:
        more = len(verdict.reasons) - room.items
        reasons = " ".join(verdict.reasons[: room.items]) + f" There are {more:,} more." * (
            more > 0
        )
        return [say(strong("Not feasible. "), reasons, kind="warning")]
    value = verdict.best.write_value(verdict.value)
    if verdict.flow is not None:
        value += f", with flow {write_number(verdict.flow)}"
    drawn = shipments(verdict.schedule, room, bottleneck=verdict.flow is not None)
    if verdict.optimal:
        certificate = describe(verdict.best.certificate, room)
        return [say(strong(f"Feasible and optimal: {value}.")), *drawn, *certificate]
    title = strong(f"Feasible but not optimal: {value}.")
    return [say(title), *drawn, say(*verdict.reasons, kind="warning")]


@describe.register
def _trade_off(points: TradeOff, room: Room) -> list[Block]:
    problem, cheapest = points.problem, points[-1].total
    rows = [
        [
            str(k),
            with_decimal(problem, p.bottleneck),
            *map(problem.actual.write, (p.total, p.total - cheapest)),
        ]
        for k, p in enumerate(islice(points, room.items), 1)
    ]
    words = f"{counted(len(points), 'efficient pair')}, from the fastest schedule to the cheapest."
    if len(points) == 1:
        words = "There is nothing to trade: one schedule is both the fastest and the cheapest."
    return [
        say(words),
        *listed(["", "Bottleneck", "Total", "Above the cheapest"], rows, len(points)),
    ]


@describe.register
def _speed_ups(answer: SpeedUps, room: Room) -> list[Block]:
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
            list(map(row, routes[: room.items])),
            len(routes),
        ),
    ]
