"""A start, part of the way through: the grid, and the reason for each allocation."""

from collections.abc import Mapping

from ...method.balanced import Line, lines_of
from ...method.pricing import Pricing
from ...method.start_rules import Pick, russell_index
from ...method.starts import Allocation, PartialSchedule, Start
from ...model.phrases import difference
from ...model.quantities import Cell, Number, write_number
from ..document import Block, Box, Medium, Role, Span, Table, TextLine, head, muted
from .naming import BY_POSITION, Naming
from .problems import FORBIDDEN, grid
from .tableaux import clickable, framed, price_lines, ratio_line

RULE_NAMES = {
    "northwest": "the north-west corner rule",
    "least-cost": "the least-cost rule",
    "row-minima": "the row-minima rule",
    "column-minima": "the column-minima rule",
    "vogel": "Vogel's rule",
    "russell": "Russell's rule",
    "given": "your schedule",
}


def conversion_sentence(pricing: Pricing) -> str:
    """Empty unless profits have been turned into costs."""
    if pricing.subtracted_from is None:
        return ""
    largest = pricing.write_cost(pricing.subtracted_from)
    return (
        f"The method minimises, so first subtract each profit from the largest, {largest}. The "
        "same amount is shipped whatever the schedule, so the least total of these costs gives "
        "the greatest profit."
    )


def conversion_table(pricing: Pricing, medium: Medium) -> list[Block]:
    def content(route: Cell) -> Box:
        profit, cost = pricing.problem.actual.number(route), pricing.start_cost(route)
        largest, profit_text, cost_text = map(pricing.write_cost, (profit + cost, profit, cost))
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
        lines = price_lines(pricing, cell, amounts.get(cell))
        if pricing.is_quotient and not pricing.balanced.is_dummy(cell):
            lines.append(ratio_line(pricing, cell))
        role: Role = "plain" if partial.is_open(cell) else "closed"
        if cell in amounts:
            role = "basic"
        if rule == "russell" and penalties and all(line in penalties for line in lines_of(cell)):
            index = russell_index(cell, pricing.start_costs, penalties)
            lines.append(TextLine([muted(f"index {pricing.write_cost(index)}")], small=True))
        if cell == marked:
            role = "entering"
            mark = Span("chosen" if chosen else "just filled", "mark")
            lines.insert(1, TextLine([mark], small=True))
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

    def forbidden(cell: Cell) -> Box:
        return clickable(FORBIDDEN, cell) if live else FORBIDDEN

    return framed(pricing, content, margin, ("Left", "Left"), head(), forbidden=forbidden)


def figures_sentence(rule: str) -> str:
    """What Vogel's or Russell's rule works out before each pick."""
    if rule == "vogel":
        return (
            "A line's penalty is the gap between its two cheapest open cells. Take the line with "
            "the largest penalty, and fill its cheapest open cell."
        )
    return (
        "Note the largest open cost in each line. A cell's index is its cost, less its row's "
        "largest and its column's largest. Fill the open cell with the least index."
    )


def allocation_sentence(
    pricing: Pricing, start: Start, k: int, naming: Naming = BY_POSITION
) -> str:
    allocation = start.allocations[k]
    cell, closes = naming.cell(allocation.cell), allocation.closes
    if allocation.amount == 0 and closes is None:
        return f"A basic zero goes in {cell}, where it closes no loop."
    reason = _reason(pricing, start.rule, allocation, naming)
    if start.dummy_last and k == 0:
        reason = f"The dummy line is left to the last. {reason}"
    amount = f"It takes {write_number(allocation.amount)}, all that fits"
    if allocation.amount == 0:
        amount = "Nothing is left for it, so it holds a basic zero"
    closing = f"{naming.line(closes)} closes" if closes else "its row and its column both close"
    return f"{reason} {amount}, and {closing}."


def _reason(pricing: Pricing, rule: str, allocation: Allocation, naming: Naming) -> str:
    cell, (row, column) = naming.cell(allocation.cell), map(naming.line, lines_of(allocation.cell))
    cost = pricing.write_cost(pricing.start_costs[allocation.cell])
    match rule:
        case "northwest":
            return f"The open cell nearest the top left is {cell}."
        case "least-cost":
            return f"The cheapest open cell is {cell}, at {cost}."
        case "row-minima":
            return f"The first open row is {row}. Its cheapest open cell is {cell}, at {cost}."
        case "column-minima":
            return f"The first open column is {column}. Its cheapest is {cell}, at {cost}."
        case "vogel":
            return _vogel_reason(pricing, allocation, naming)
        case "russell":
            return _russell_reason(pricing, allocation, naming)
    return f"The chosen cell is {cell}."


def _vogel_reason(pricing: Pricing, allocation: Allocation, naming: Naming) -> str:
    assert allocation.penalties is not None and allocation.line is not None
    cell, line = naming.cell(allocation.cell), naming.line(allocation.line)
    line = line[0].upper() + line[1:]
    penalty = allocation.penalties[allocation.line]
    if penalty is None:
        return f"{line} had only one open route, {cell}."
    return (
        f"{line} had the largest penalty, {pricing.write_cost(penalty)}, and its cheapest open "
        f"cell was {cell}."
    )


def _russell_reason(pricing: Pricing, allocation: Allocation, naming: Naming) -> str:
    assert allocation.penalties is not None
    cell, costs = allocation.cell, pricing.start_costs
    figures = [costs[cell], *(allocation.penalties[line] or 0 for line in lines_of(cell))]
    written = list(map(pricing.write_cost, figures))
    index = pricing.write_cost(russell_index(cell, costs, allocation.penalties))
    if not any("/" in figure for figure in written):  # A ratio's decimal would clutter the sum.
        index = f"{difference(*written)} = {index}"
    return (
        f"The least index was at {naming.cell(cell)}: {index}. That is its cost, less the "
        "largest open costs of its row and its column."
    )
