"""A start, part of the way through: the grid, and the reason for each allocation."""

from collections.abc import Mapping

from ..method.balanced import Line, lines_of
from ..method.objectives import Profit
from ..method.pricing import Pricing
from ..method.start_rules import Pick, russell_index
from ..method.starts import Allocation, PartialSchedule, Start
from ..model.phrases import difference, position
from ..model.quantities import Cell, Number, write_number
from .document import Block, Box, Medium, Role, Span, Table, TextLine, head, muted
from .problems import grid
from .tableaux import amount_spans, clickable, framed, price_spans

RULE_NAMES = {
    "northwest": "the north-west corner rule",
    "least-cost": "the least-cost rule",
    "row-minima": "the row-minima rule",
    "column-minima": "the column-minima rule",
    "vogel": "Vogel's rule",
    "russell": "Russell's rule",
    "given": "your schedule",
}


def conversion_sentence(pricing: Profit) -> str:
    largest = pricing.write_cost(pricing.largest)
    return (
        f"The method minimises, so first subtract each profit from the largest, {largest}. The "
        "same amount is shipped whatever the schedule, so the least total of these costs gives "
        "the greatest profit."
    )


def conversion_table(pricing: Profit, medium: Medium) -> list[Block]:
    def content(route: Cell) -> Box:
        profit, cost = pricing.problem.actual.number(route), pricing.cost(route)
        largest, profit_text, cost_text = map(pricing.write_cost, (pricing.largest, profit, cost))
        return Box([TextLine([muted(f"{largest} − {profit_text} = "), Span(cost_text, "strong")])])

    return grid(pricing.problem, content, medium)


def replayed(pricing: Pricing, start: Start, count: int) -> PartialSchedule:
    """The start after its first few allocations."""
    partial = PartialSchedule(pricing.balanced)
    for allocation in start.allocations[:count]:
        partial.fill(Pick(allocation.cell), allocation.closes)
    return partial


def start_table(
    pricing: Pricing,
    partial: PartialSchedule,
    rule: str = "",
    penalties: Mapping[Line, Number | None] | None = None,
    live: bool = False,
    chosen: Cell | None = None,
) -> Table:
    """The latest allocation is marked, closed lines are grey, and the margins say what is left."""
    amounts = {allocation.cell: allocation.amount for allocation in partial.allocations}
    marked = chosen or next(reversed(amounts), None)

    def content(cell: Cell) -> Box:
        price = price_spans(pricing, cell)
        if pricing.is_quotient and not pricing.balanced.is_dummy(cell):
            price.append(muted(f" ({pricing.write_cost(pricing.start_costs[cell])})"))
        lines = [TextLine(price, amount_spans(amounts.get(cell)))]
        role: Role = "plain" if partial.is_open(cell) else "closed"
        if cell in amounts:
            role = "basic"
        if rule == "russell" and penalties and all(line in penalties for line in lines_of(cell)):
            index = russell_index(cell, pricing.start_costs, penalties)
            lines.append(TextLine([muted(f"index {pricing.write_cost(index)}")], small=True))
        if cell == marked:
            role = "entering"
            lines.append(
                TextLine([Span("chosen" if chosen else "just filled", "mark")], small=True)
            )
        return clickable(Box(lines, role), cell) if live else Box(lines, role)

    def margin(line: Line) -> Box:
        left = write_number(partial.left[line]) if partial.open[line.axis][line.place] else "closed"
        if penalties is None or line not in penalties:
            return head(left)
        figure = penalties[line]
        if figure is None:
            return head(left, muted("last route"))
        name = "largest" if rule == "russell" else "penalty"
        return head(left, muted(f"{name} {pricing.write_cost(figure)}"))

    return framed(pricing, content, margin, ("Left", "Left"), head())


def allocation_sentence(pricing: Pricing, rule: str, allocation: Allocation) -> str:
    amount = f"It takes {write_number(allocation.amount)}, all that fits"
    if allocation.amount == 0:
        amount = "Nothing is left for it, so it holds a basic zero"
    return f"{_reason(pricing, rule, allocation)} {amount}, and {allocation.closes} closes."


def _reason(pricing: Pricing, rule: str, allocation: Allocation) -> str:
    cell, (row, column) = position(allocation.cell), lines_of(allocation.cell)
    cost = pricing.write_cost(pricing.start_costs[allocation.cell])
    match rule:
        case "northwest":
            return f"The open cell nearest the top left is {cell}."
        case "least-cost":
            return f"The cheapest open cell is {cell}, at {cost}."
        case "row-minima":
            return f"The first open row is {row}. Its cheapest open cell is {cell}, at {cost}."
        case "column-minima":
            return (
                f"The first open column is {column}. Its cheapest open cell is {cell}, at {cost}."
            )
        case "vogel":
            return _vogel_reason(pricing, allocation)
        case "russell":
            return _russell_reason(pricing, allocation)
    return f"The chosen cell is {cell}."


def _vogel_reason(pricing: Pricing, allocation: Allocation) -> str:
    assert allocation.penalties is not None and allocation.line is not None
    cell, line = position(allocation.cell), str(allocation.line).capitalize()
    penalty = allocation.penalties[allocation.line]
    if penalty is None:
        return f"{line} has only one open route, {cell}."
    return (
        f"{line} has the largest penalty, {pricing.write_cost(penalty)}: the gap between its two "
        f"cheapest open cells. Its cheapest is {cell}."
    )


def _russell_reason(pricing: Pricing, allocation: Allocation) -> str:
    assert allocation.penalties is not None
    cell, costs = allocation.cell, pricing.start_costs
    figures = [costs[cell], *(allocation.penalties[line] or 0 for line in lines_of(cell))]
    working = difference(*map(pricing.write_cost, figures))
    index = pricing.write_cost(russell_index(cell, costs, allocation.penalties))
    return (
        "A cell's index is its cost, less the largest open cost of its row and that of its column. "
        f"The least index is at {position(cell)}: {working} = {index}."
    )
