"""A start, part of the way through: the grid, and the reason for each allocation."""

from collections.abc import Mapping

from ..method.pricing import Pricing
from ..method.starts import COLUMN, Allocation, Filling, Pick, Start
from ..method.starts import Line as GridLine
from ..model.phrases import position
from ..model.quantities import Cell, Number, write_number
from .document import Box, Line, Role, Span, Table, head, muted
from .tableaux import amount_spans, cell_action, framed, price_spans

RULE_NAMES = {
    "northwest": "the north-west corner rule",
    "least-cost": "the least-cost rule",
    "vogel": "Vogel's rule",
    "given": "your schedule",
}


def line_words(line: GridLine) -> str:
    return f"{('row', 'column')[line[0]]} {line[1] + 1}"


def write_cost(pricing: Pricing, cost: Number) -> str:
    problem = pricing.problem
    return problem.actual.write(cost) if pricing.name == "total" else problem.write_ratio(cost)


def replayed(pricing: Pricing, start: Start, count: int) -> Filling:
    filling = Filling(pricing.frame)
    for allocation in start.allocations[:count]:
        filling.fill(Pick(allocation.cell), column_first=allocation.closes[0] == COLUMN)
    return filling


def filling_table(
    pricing: Pricing,
    filling: Filling,
    penalties: Mapping[GridLine, Number | None] | None = None,
    clickable: bool = False,
    chosen: Cell | None = None,
) -> Table:
    """The latest allocation is marked, closed lines are grey, and the margins say what is left."""
    amounts = {allocation.cell: allocation.amount for allocation in filling.allocations}
    latest = chosen or (filling.allocations[-1].cell if filling.allocations else None)

    def content(cell: Cell) -> Box:
        price = price_spans(pricing, cell)
        if len(pricing.prices) > 1 and not pricing.frame.is_dummy(cell):
            price.append(muted(f" ({write_cost(pricing, pricing.start_costs[cell])})"))
        lines = [Line(price, amount_spans(amounts.get(cell)))]
        role: Role = "basic" if cell in amounts else "plain" if filling.is_open(cell) else "closed"
        if cell == latest:
            role, lines = (
                "entering",
                [*lines, Line([Span("chosen" if chosen else "just filled", "mark")], small=True)],
            )
        return Box(lines, role, *cell_action(cell, lines) if clickable else ())

    def margin(line: GridLine) -> Box:
        axis, index = line
        left = write_number(filling.left[axis][index]) if filling.open[axis][index] else "closed"
        if penalties is None or line not in penalties:
            return head(left)
        penalty = penalties[line]
        return head(
            left,
            muted("last route" if penalty is None else f"penalty {write_cost(pricing, penalty)}"),
        )

    return framed(pricing, content, margin, ("Left", "Left"), head())


def allocation_sentence(pricing: Pricing, rule: str, allocation: Allocation) -> str:
    cell = position(allocation.cell)
    cost = write_cost(pricing, pricing.start_costs[allocation.cell])
    if allocation.line is not None and allocation.penalties is not None:
        penalty, line = (
            allocation.penalties[allocation.line],
            line_words(allocation.line).capitalize(),
        )
        why = f"{line} has only one open route, {cell}."
        if penalty is not None:
            why = (
                f"{line} has the largest penalty, {write_cost(pricing, penalty)}: the gap between "
                f"its two cheapest open cells. Its cheapest is {cell}."
            )
    elif rule == "least-cost":
        why = f"The cheapest open cell is {cell}, at {cost}."
    elif rule == "northwest":
        why = f"The open cell nearest the top left is {cell}."
    else:
        why = f"The chosen cell is {cell}."
    amount = f"It takes {write_number(allocation.amount)}, all that fits"
    if not allocation.amount:
        amount = "Nothing is left for it, so it holds a basic zero"
    return f"{why} {amount}, and {line_words(allocation.closes)} closes."
