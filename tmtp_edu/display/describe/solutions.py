"""Descriptions of solutions, their proofs, and prices."""

from ...model.certificates import BlockingSet, DualSolution
from ...model.prices import Prices
from ...model.quantities import write_number
from ...model.schedule import Schedule
from ...model.solution import Solution
from ...model.vectors import write_vector
from ..document import Block, Medium, Paragraph, Table, box, head, say, strong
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
        words = f"This optimum is not unique: another schedule {same}."
        blocks.append(say(words, kind="note"))
    return blocks + warnings(solution)


def warnings(solution: Solution) -> list[Block]:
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
