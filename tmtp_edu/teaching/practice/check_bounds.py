"""Checking Steps 1–5: the bounds on the actual and the standard times."""

from fractions import Fraction
from typing import NamedTuple

from ...display.describe.naming import Naming
from ...method.balanced import ROW, BalancedProblem, Line, cells_of, lines_of
from ...method.pricing import Pricing
from ...model.matrix import Matrix
from ...model.phrases import listing, position
from ...model.quantities import A_TIME, Cell, Number, write_number
from ...paper.objective import PaperPricing
from ...paper.preparation import Preparation, count_up
from ..feedback import Feedback, right, wrong
from ..typed import A_NUMBER, Entries, read_number, still_blank

SIDES = ("actual", "standard")
BOUND_NAMES = [f"{side} {end} bound" for side in SIDES for end in ("lower", "upper")]


def preparation_of(pricing: Pricing) -> Preparation | None:
    """The paper's Steps 1–10. None for any other objective."""
    return pricing.preparation if isinstance(pricing, PaperPricing) else None


def has_bounds(pricing: Pricing) -> bool:
    """Whether bounds decide its classes."""
    return isinstance(pricing, PaperPricing) and pricing.merges


class Bound(NamedTuple):
    """It is `used` in place of what the rule has `computed`, if it was given by hand."""

    steps: Preparation
    side: str
    end: str
    times: Matrix
    used: Fraction
    computed: Fraction


def bounds_of(pricing: Pricing) -> dict[str, Bound]:
    steps = preparation_of(pricing)
    assert steps is not None
    found = {}
    for name in BOUND_NAMES:
        side, end, _ = name.split()
        both = getattr(steps.bounds, side)
        times = getattr(steps.problem, side)
        found[name] = Bound(
            steps, side, end, times, getattr(both, end), getattr(both, f"computed_{end}")
        )
    return found


def bounds_in_words(pricing: Pricing, side: str) -> str:
    lower, upper = (x.times.write(x.used) for x in bounds_of(pricing).values() if x.side == side)
    return f"The bounds on the {side} times are {lower} and {upper}."


def check_bounds(pricing: Pricing, entries: Entries) -> Feedback:
    """Where a bound was given by hand, that and the rule's own are both right."""
    bounds = bounds_of(pricing)
    given = {
        name: read_number(entries[name], f"The {name}", A_TIME if x.times.clock else A_NUMBER, name)
        for name, x in bounds.items()
        if entries.get(name)
    }
    for name, time in given.items():
        bound = bounds[name]
        if time not in (bound.used, bound.computed):
            explain = _wrong_lower if bound.end == "lower" else _wrong_upper
            why = explain(bound, time, entries[name])
            return wrong(f"Look again at the {name}. {why}", name)
    if (blank := still_blank(bounds, given)) is not None:
        return blank
    words = [bounds_in_words(pricing, side) for side in SIDES]
    words += [
        f"The rule gives {x.times.write(x.computed)} as the {name}, but this problem sets it at "
        f"{x.times.write(x.used)}."
        for name, x in bounds.items()
        if x.used != x.computed
    ]
    return right(" ".join(words))


def added_up(amounts: list[Number]) -> str:
    """Such as 1 + 4 = 5."""
    total = write_number(sum(amounts))
    return f"{' + '.join(map(write_number, amounts))} = {total}" if amounts[1:] else total


def line_name(steps: Preparation, line: Line) -> str:
    name = Naming(steps.problem).line(line)
    return name[0].upper() + name[1:]


def by_threshold(steps: Preparation, side: str) -> list[Line]:
    """The lines that have a threshold, with the largest first."""
    thresholds = getattr(steps.thresholds, side)
    lines = [
        x for x in BalancedProblem(steps.problem).lines() if thresholds[x.axis][x.place] is not None
    ]
    return sorted(lines, key=lambda line: -thresholds[line.axis][line.place])


def _routes_with(bound: Bound, time: Number) -> list[Cell]:
    return [cell for cell in cells_of(bound.times.allowed) if bound.times.number(cell) == time]


def _wrong_lower(bound: Bound, time: Number, typed: str) -> str:
    """The sum of a line for which the time is too little, or more than enough."""
    steps = bound.steps
    lines = by_threshold(steps, bound.side)
    routes = _routes_with(bound, time)
    if time > bound.computed:
        lines = [x for x in lines if any(x in lines_of(route) for route in routes)] or lines
    line = lines[0]
    need, carry = ("must ship", "take") if line.axis == ROW else ("needs", "bring")
    amount = write_number(BalancedProblem(steps.problem).amount(line))
    counts = count_up(steps.problem, bound.times, line)
    carried = added_up([x.most for x in counts if bound.times.number(x.route) <= time])
    words = "" if routes else f"No route has the {bound.side} time {typed}. "
    words += f"{line_name(steps, line)} {need} {amount}"
    if time < bound.computed:
        few = "nothing" if carried == "0" else f"only {carried}"
        return (
            f"{words}, but its routes with a time up to {typed} can {carry} {few}. So its "
            "threshold is higher, and the lower bound is the largest threshold."
        )
    return (
        f"{words}, and routes faster than {typed} can {carry} {carried}, which is enough. "
        f"No row or column needs a route as slow as {typed}."
    )


def corner_row(steps: Preparation, row: int) -> str:
    """What the north-west corner rule ships in one row."""
    cells = [cell for cell in steps.corner if cell[ROW] == row]
    amounts = added_up([steps.corner[cell] for cell in cells])
    where = f", on {listing(map(position, cells))}" if cells else ""
    return f"row {row + 1} ships {amounts}{where}"


def _wrong_upper(bound: Bound, time: Number, typed: str) -> str:
    """The sum of a row of Step 3's schedule, which uses a slower route or not this one."""
    steps = bound.steps
    opening = "In the north-west corner schedule"
    routes = _routes_with(bound, time)
    if time < bound.computed:
        route = next(cell for cell in steps.corner if bound.times.number(cell) > time)
        return (
            f"{opening}, {corner_row(steps, route[ROW])}. The {bound.side} time of "
            f"{position(route)} is more than {typed}, and the upper bound is the largest in use."
        )
    if not routes:
        return (
            f"No route has the {bound.side} time {typed}. {opening}, {corner_row(steps, 0)}. "
            "Finish that schedule, and take the largest time that it uses."
        )
    return (
        f"{position(routes[0])} takes {typed}, but it carries nothing. {opening}, "
        f"{corner_row(steps, routes[0][ROW])}. Only the routes in use count."
    )
