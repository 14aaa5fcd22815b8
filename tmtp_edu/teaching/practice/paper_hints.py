"""Hints for the stages round the pivots: the bounds, the classes and the reading."""

from ...method.balanced import ROW
from ...method.pricing import Pricing
from ...model.phrases import listing
from ...model.vectors import write_term
from ...paper.preparation import Preparation, count_up
from ..feedback import Feedback
from ..typed import Entries
from .check_bounds import (
    SIDES,
    Bound,
    added_up,
    bounds_of,
    by_threshold,
    corner_row,
    has_bounds,
    line_name,
    preparation_of,
)
from .check_classes import class_cells, where_it_lies
from .check_reading import time_rule
from .entry_hints import graded, told
from .moves import Move, play, right_entries
from .state import State


def _next_entry(state: State, attempt: Entries) -> str:
    """The first entry that is wrong, or else the first that is blank."""
    outcome = play(state, Move(state.stage, attempt))
    assert outcome is not None
    return outcome[0].entry or state.entry_names[-1]


def bound_hints(state: State, attempt: Entries) -> list[Feedback]:
    name = _next_entry(state, attempt)
    bound = bounds_of(state.pricing)[name]
    steps = bound.steps
    answer = f"The {name} is {bound.times.write(bound.computed)}."
    if bound.end == "upper":
        rows = (corner_row(steps, row) for row in range(steps.problem.shape[ROW]))
        return graded(
            f"For the {name}, build the north-west corner schedule on paper. Take the largest "
            f"{bound.side} time of a route that carries something.",
            f"In that schedule, {'; '.join(rows)}.",
            answer,
        )
    return graded(
        f"For the {name}, find the threshold of every row and every column, and take the largest. "
        "For a row, take its routes fastest first, and add up their demands until they reach its "
        "supply. The last route's time is its threshold. For a column, add up supplies.",
        _threshold_worked(steps, bound),
        answer,
        steps.thresholds,
    )


def _threshold_worked(steps: Preparation, bound: Bound) -> str:
    line = by_threshold(steps, bound.side)[0]
    counts = count_up(steps.problem, bound.times, line)
    times = listing(bound.times.write(bound.times.number(x.route)) for x in counts)
    carried = added_up([x.most for x in counts])
    return (
        f"{line_name(steps, line)} has the largest threshold. Fastest first, it needs the "
        f"{bound.side} times {times}, which can carry {carried}."
    )


def class_hints(state: State, attempt: Entries) -> list[Feedback]:
    pricing = state.pricing
    name = _next_entry(state, attempt)
    level, cell = class_cells(pricing)[name]
    answer = told({name: right_entries(state)[name]})
    steps = preparation_of(pricing)
    where = where_it_lies(pricing, level, cell)
    return graded(
        _class_rule(pricing, level), where, answer, steps.classes if steps else _ranks(pricing)
    )


def _class_rule(pricing: Pricing, level: int) -> str:
    if not pricing.is_quotient:
        return "List the different values, largest first. They get e₁, e₂ and so on."
    rule = f"List the different {SIDES[level]} times, slowest first."
    if has_bounds(pricing):
        rule += (
            " Those above the upper bound, if there are any, make one class. Each time from the "
            "upper bound down to the lower has its own. Those below make one more."
        )
    if level:
        return f"{rule} Their numbers go on from the last actual class."
    return f"{rule} Number the classes e₁, e₂ and so on."


def _ranks(pricing: Pricing) -> str:
    write = pricing.problem.with_decimal
    ranks = [f"{write_term((e,))} for {write(x)}" for e, x in pricing.stands_for.items()]
    return f"They are {listing(ranks, len(ranks))}."


def reading_hints(state: State) -> list[Feedback]:
    tableau, pricing = state.tableau, state.pricing
    first = min(tableau.flows)
    where = f"The first positive component is in position {first + 1}"
    if pricing.is_quotient:
        where += f", which is for {pricing.flow_name(first)}"
    answer = "The time is {time}, and the flow is {flow}.".format(**right_entries(state))
    return graded(f"{time_rule(tableau)} The flow is that component.", f"{where}.", answer)
