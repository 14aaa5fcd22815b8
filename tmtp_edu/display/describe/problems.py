"""Descriptions of problems and schedules."""

from collections.abc import Callable, Collection
from itertools import islice

from ...model.phrases import counted, listing
from ...model.problem import Problem
from ...model.quantities import Cell, write_number
from ...model.schedule import Schedule
from ..document import (
    SCREEN,
    Block,
    Box,
    Medium,
    Span,
    Table,
    TextLine,
    box,
    head,
    listed,
    muted,
    say,
    strong,
)

FORBIDDEN = box(muted("forbidden"), role="closed")


def times(problem: Problem, cell: Cell) -> Span:
    actual = problem.actual.write(problem.actual.number(cell))
    if not problem.has_standard:
        return Span(actual)
    return Span(actual, under=problem.standard.write(problem.standard.number(cell)))


def grid(
    problem: Problem,
    content: Callable[[Cell], Box],
    medium: Medium,
    flagged: tuple[Collection[int], Collection[int]] = ((), ()),
) -> list[Block]:
    """The layout of Table 1: names on two sides, amounts on the others. Flagged lines get a !."""
    rows, columns = problem.shape
    shown_rows, shown_columns = problem.shape
    if not medium.fits(problem.shape):
        shown_rows = min(rows, medium.rows * 2 // 3)
        shown_columns = min(columns, medium.columns * 2 // 3)

    def name(axis: int, k: int) -> Box:
        text = problem.names(axis)[k]
        if k in flagged[axis]:
            return box(strong(f"! {text}"), role="flagged")
        return head(strong(text))

    gap = [box("…")] if shown_columns < columns else []
    table = [[head(), *(name(1, j) for j in range(shown_columns)), *gap, head("Supply")]]
    for i in range(shown_rows):
        cells = [(i, j) for j in range(shown_columns)]
        boxes = [content(cell) if problem.allowed[cell] else FORBIDDEN for cell in cells]
        table.append([name(0, i), *boxes, *gap, head(write_number(problem.supply[i]))])
    if shown_rows < rows:
        table.append([box("…")] * len(table[0]))
    needs = [head(write_number(amount)) for amount in problem.demand[:shown_columns]]
    table.append([head("Demand"), *needs, *gap, head()])
    if (shown_rows, shown_columns) == problem.shape:
        return [Table(table)]
    return [Table(table), say(f"This is the top left of {rows:,}×{columns:,}.", kind="legend")]


def times_grid(problem: Problem, medium: Medium) -> list[Block]:
    return grid(problem, lambda cell: box(times(problem, cell)), medium)


def summary(problem: Problem) -> str:
    rows, columns = problem.shape
    supply, demand = write_number(sum(problem.supply)), write_number(sum(problem.demand))
    words = f"{counted(rows, 'source')} and {counted(columns, 'destination')}. "
    if problem.surplus:
        smaller = "demand" if problem.surplus > 0 else "supply"
        words += f"Supply totals {supply} and demand {demand}, so the {smaller} is met in full."
    else:
        words += f"Supply and demand both total {supply}."
    if closed := rows * columns - int(problem.allowed.sum()):
        words += f" {counted(closed, 'route is', 'routes are')} forbidden."
    if problem.has_standard:
        words += " Each cell is actual over standard."
    return words


def describe_problem(problem: Problem, medium: Medium) -> list[Block]:
    return [
        *times_grid(problem, medium),
        say(summary(problem), kind="legend"),
        *(say(note, kind="warning") for note in problem.notes),
    ]


def shipments(
    schedule: Schedule,
    medium: Medium,
    bottleneck: bool = False,
    price: Callable[[Cell], str | None] | None = None,
) -> list[Block]:
    """A grid if it is small, or else a list of routes.

    Each amount has its route's times beside it, or its `price`. With `bottleneck` it has the
    ratio, and the largest gets a star.
    """
    problem, used = schedule.problem, schedule.shipments
    starred = set(schedule.bottleneck_routes if bottleneck else ())

    def rate(route: Cell) -> str:
        if not problem.allowed[route]:
            return "forbidden"
        if price and (written := price(route)):
            return written
        if bottleneck:
            ratio = problem.with_decimal(problem.ratio(route))
            return f"{ratio} *" if route in starred else ratio
        span = times(problem, route)
        return f"{span.text}/{span.under}" if span.under else span.text

    def content(route: Cell) -> Box:
        if route not in used:
            return box(muted("·"))
        lines = [
            TextLine([strong(write_number(used[route]))]),
            TextLine([muted(f"at {rate(route)}")], small=True),
        ]
        return Box(lines, "flagged" if route in starred else "basic")

    if SCREEN.fits(problem.shape):
        blocks = grid(problem, content, medium)
    else:
        routes = sorted(used, key=lambda route: route not in starred)
        rows = [
            [problem.sources[i], problem.destinations[j], write_number(used[i, j]), rate((i, j))]
            for i, j in islice(routes, medium.items)
        ]
        blocks = listed(["From", "To", "Amount", "At"], rows, len(used))
    if starred:
        blocks.append(say("* The bottleneck.", kind="legend"))
    return blocks


def left_over(schedule: Schedule, medium: Medium) -> list[Block]:
    problem, blocks = schedule.problem, []
    for title, amounts, name in (
        ("Unshipped", schedule.unshipped, problem.source_name),
        ("Unmet", schedule.unmet, problem.destination_name),
    ):
        if places := [f"{write_number(x)} at {name(k)}" for k, x in enumerate(amounts) if x > 0]:
            blocks.append(say(strong(f"{title}: "), listing(places, medium.items) + "."))
    return [*blocks]


def describe_schedule(schedule: Schedule, medium: Medium) -> list[Block]:
    return shipments(schedule, medium) + left_over(schedule, medium)
