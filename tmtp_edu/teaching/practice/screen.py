"""What a student at practice is shown: the prompt and the tableau."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import Any

from sympy import Expr

from ...display.describe import describe
from ...display.describe.problems import grid, times, times_grid
from ...display.describe.starts import RULE_NAMES, start_table
from ...display.describe.tableaux import TableauView, drawn, legend, ratio_line
from ...display.describe.vectors import class_times, reference
from ...display.document import SCREEN, Block, Box, Heading, Span, Table, TextLine, say, strong
from ...method.pricing import Pricing
from ...model.phrases import indexed, listing, position
from ...model.quantities import Cell, write_number
from ...model.vectors import write_term
from .check_bounds import SIDES, bounds_in_words, bounds_of, has_bounds, preparation_of
from .check_classes import LETTERS
from .state import STAGES, State


def title(state: State) -> Heading:
    if state.stage == "dummy":
        return Heading("The problem")
    if state.stage in ("bounds", "classes", "start"):
        return Heading(STAGES[state.stage].capitalize())
    if not state.tableaux:
        return Heading("The classes: finished")
    return Heading(f"{state.tableau.title}: {STAGES.get(state.stage, 'finished')}")


def prompt(state: State) -> str:
    return f"{_request(state)} {zero_note(state)}".strip()


def zero_note(state: State) -> str:
    """Where a basic zero was put for the student, and how to put it elsewhere."""
    where = f"A basic zero was put at {listing(map(position, state.movable))}."
    if state.may_move_zero:
        how = "that zero, and then its new cell" if state.wants_a_cell else "that cell first"
        return f"{where} If your working has it in another cell, choose {how}."
    if state.movable and len(state.tableaux) == 1 and state.stage in ("deltas", "entering"):
        return f"{where} To have it elsewhere, write ε in that cell of the start."
    return ""


def _request(state: State) -> str:
    match state.stage:
        case "dummy":
            return "Does this problem need a dummy? If so, say which kind, and its amount."
        case "bounds":
            return _bounds_prompt(state.pricing)
        case "classes":
            return _classes_prompt(state.pricing)
        case "reading":
            return "Read the time and the flow from the flow vector, in the bottom right corner."
        case "cost":
            return f"Type the {state.pricing.measure} of this schedule."
        case "start":
            return _start_prompt(state)
        case "multipliers":
            return f"Type the multipliers, such as {_example(state)}."
        case "totals":
            return f"Type V₁ and V₂, such as {_example(state)}."
        case "deltas":
            return _delta_prompt(state)
        case "entering" if state.may_stop_early and state.asks_for("reading"):
            return (
                "The bottleneck and its flow are already the least possible. Stop here by "
                "declaring it optimal, or choose a cell and go on to the lexicographic optimum."
            )
        case "entering" if state.may_stop_early:
            schedule = state.tableau.schedule
            return (
                f"The bottleneck, {schedule.problem.with_decimal(schedule.bottleneck)}, and its "
                f"flow, {write_number(schedule.flow)}, are already the least possible. "
                "Stop here by declaring it optimal, or choose a cell and go on to the "
                "lexicographic optimum."
            )
        case "entering":
            return "Choose a cell to enter, or declare the tableau optimal."
        case "loop":
            return f"Choose the loop's next corner, going on from {position(state.path[-1])}."
        case "theta":
            return "How much can move round the loop?"
        case "leaving":
            return "Choose the cell that leaves the basis."
        case "amounts":
            return f"Move θ = {write_number(state.pivot.theta)}, and type the loop's new amounts."
    return "The run is finished." if state.tableaux else "Each route has its price."


def out_of_turn(state: State, kind: str) -> str:
    if kind != "choose" or state.stage not in ("multipliers", "totals", "deltas"):
        return f"That is not the move now. {prompt(state)}"
    return (
        f"First come {STAGES[state.stage]}. If your question gives the entering cell, press "
        '"Do it for me" (in Python, hand_over()) until that cell is asked for, and then choose it. '
        "That is no mistake, though on a marked worksheet it earns no points."
    )


def _bounds_prompt(pricing: Pricing) -> str:
    words = (
        "Type a lower and an upper bound on the actual times, and the same for the standard times."
    )
    for name, bound in bounds_of(pricing).items():
        if bound.used != bound.computed:
            words += f" This problem gives the {name}: {bound.times.write(bound.used)}."
    return words


def _classes_prompt(pricing: Pricing) -> str:
    if pricing.is_quotient:
        return "Type each route's class, such as e2: α for its actual time, and β for its standard."
    kind = "ratio" if pricing.problem.has_standard else "time"
    return f"Type each route's unit vector: e1 for the largest {kind}, e2 for the next, and so on."


def _start_prompt(state: State) -> str:
    opening = state.opening
    assert opening is not None
    if state.picked:
        return f"How much goes on {position(state.picked)}?"
    if opening.zeros and not state.unaided:
        return "All is shipped, but the basis needs another cell. Choose one for a basic zero."
    words = "Choose the next cell to fill"
    if opening.rule in RULE_NAMES:
        words += f", by {RULE_NAMES[opening.rule]}"
    if state.pricing.subtracted_from is not None and not opening.partial.allocations:
        largest = state.pricing.write_cost(state.pricing.subtracted_from)
        return f"Each profit has been subtracted from the largest, {largest}. {words}."
    return f"{words}."


def _delta_prompt(state: State) -> str:
    if not state.pricing.is_quotient:
        how = " Find each by adding up the prices round its loop." if state.by_loops else ""
        if not state.pricing.order.is_scalar:
            how += " Its deciding term is enough."
        return f"Type the Δ of each cell that is not basic.{how}"
    if state.picked is None:
        return "Choose one cell that is not basic, to work out. The computer will do the others."
    wanted = (
        "" if state.pricing.order.is_scalar else " Its deciding term, such as -3e2e5, is enough."
    )
    return f"For {position(state.picked)}, type α′, β′ and Δ.{wanted}"


def _example(state: State) -> str:
    if state.pricing.symbols:
        return f"7 or 2{write_term(state.pricing.symbols[:1])} - 3"
    return "7 or -3" if state.pricing.order.is_scalar else "e4 or -e2 + 2e3"


def picture(state: State, fields: Mapping[str, str] | None = None) -> list[Block]:
    """With `fields`, the tableau can be clicked and typed in."""
    stage, live = state.stage, fields is not None
    if stage == "dummy":
        return times_grid(state.pricing.problem, SCREEN)
    if stage in ("bounds", "classes") or (stage == "done" and not state.tableaux):
        return _tables_of_times(state, fields or {})
    if stage == "start":
        assert state.opening is not None
        table = start_table(state.pricing, state.opening.partial, live=live, chosen=state.picked)
        return [table, *_origin(state.pricing)]
    is_to_choose_from = stage == "deltas" and state.pricing.is_quotient
    view = TableauView(
        multipliers=stage not in ("cost", "multipliers"),
        totals=stage != "cost",
        by_loops=state.by_loops,
        deltas=stage not in ("cost", "multipliers", "totals", "deltas", "reading"),
        signs=stage != "entering",
        loop=state.path,
        loop_is_closed=stage != "loop",
        leaving=state.leaving,
        clickable=live and (state.wants_a_cell or state.may_move_zero or bool(state.late_zeros)),
        hears_clicks=live and stage == "multipliers",
    )
    if state.pricing.is_quotient and "deltas" in state.ask:
        view = replace(view, totals=stage not in ("multipliers", "totals"))
    if is_to_choose_from:
        view = replace(view, notes={state.picked: "chosen"} if state.picked else {})
    else:
        view = replace(view, fields=fields or {})
    shown = in_own_signs(state, view)
    if stage in ("deltas", "reading"):
        shown = [*reference(state.pricing, of_flow=stage == "reading"), *shown]
    if not state.habit.book.has_our_prices:
        return [*shown, say(f"The prices follow your working, which has {state.habit.book}.")]
    return [*shown, *_origin(state.pricing), *legend(state.pricing)]


def _tables_of_times(state: State, fields: Mapping[str, str]) -> list[Block]:
    """A table for each price, with the boxes for its classes. At the end it has the classes."""
    pricing = state.pricing
    problem = pricing.problem

    def content(level: int, cell: Cell) -> Box:
        if pricing.is_quotient:
            matrix = getattr(problem, SIDES[level])
            lines = [TextLine([Span(matrix.write(matrix.number(cell)))])]
        else:
            lines = [TextLine([times(problem, cell)])]
            lines += [ratio_line(pricing, cell)] * problem.has_standard
        name = indexed(LETTERS[level], cell)
        if name in fields:
            lines.append(TextLine([Span(fields[name], "field", name, name)]))
        elif state.stage == "done":
            lines.append(TextLine([strong(pricing.write(pricing.prices[level][cell]))]))
        return Box(lines)

    blocks: list[Block] = []
    for level in range(len(pricing.prices)):
        if pricing.is_quotient:
            is_known = has_bounds(pricing) and state.stage != "bounds"
            known = bounds_in_words(pricing, SIDES[level]) if is_known else ""
            blocks.append(say(strong(f"{SIDES[level].capitalize()} times. "), known))
        (table,) = grid(problem, partial(content, level), SCREEN)
        assert isinstance(table, Table)
        blocks.append(replace(table, compact=True))
    steps = preparation_of(pricing)
    if steps and state.stage == "done":
        blocks += [
            say(strong("The matrix T. "), "It has α over β."),
            *describe(steps.matrix, SCREEN),
        ]
    return blocks


def in_own_signs(state: State, view: TableauView) -> list[Block]:
    """The tableau, with the prices, the multipliers and the Δ as the student writes them."""
    book, pricing = state.habit.book, state.pricing
    own: dict[Any, Expr] = book.signed(state.own.signed)
    if not book.has_our_prices:
        own |= {cell: book.price(pricing, cell) for cell in pricing.prices[0]}
    return drawn(state.tableau, replace(view, own=own, delta_sign=state.habit.sign), SCREEN)


def _origin(pricing: Pricing) -> list[Block]:
    """What the prices were derived from, unless the tableau shows that itself."""
    problem = pricing.problem
    if pricing.subtracted_from is not None:
        words = (
            f"Each price is {pricing.write_cost(pricing.subtracted_from)} less the profit below. "
            "A schedule's profit adds up amount × profit."
        )
    elif pricing.stands_for and pricing.is_quotient:
        meanings = ", ".join(class_times(pricing))
        words = (
            f"Each unit vector stands for one time, even where its class holds several: {meanings}."
            " The routes' own times are:"
        )
    elif pricing.stands_for and problem.has_standard:
        words = "The prices rank the ratios of these actual and standard times."
    else:
        return []
    return [say(words), *times_grid(problem, SCREEN)]
