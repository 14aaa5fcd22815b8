"""Checking Steps 6–10: the unit vectors of each cell."""

from contextlib import suppress

from ...display.describe.paper import class_members
from ...method.balanced import cells_of
from ...method.pricing import Pricing
from ...model.errors import ProblemError
from ...model.notation import as_vector
from ...model.phrases import counted, indexed, listing, position
from ...model.quantities import Cell, quoted
from ...model.vectors import name_and_index, unit_vector, write_unit
from ..feedback import Feedback, right, wrong
from ..typed import Entries, Unreadable, still_blank
from .check_bounds import SIDES, bounds_in_words, has_bounds, preparation_of

LETTERS = "αβ"


def class_cells(pricing: Pricing) -> dict[str, tuple[int, Cell]]:
    """The level and the cell of each entry: every α, and then any β."""
    return {
        indexed(LETTERS[level], cell): (level, cell)
        for level in range(len(pricing.prices))
        for cell in cells_of(pricing.problem.allowed)
    }


def check_classes(pricing: Pricing, entries: Entries) -> Feedback:
    cells = class_cells(pricing)
    given = {name: _index(name, entries[name]) for name in cells if entries.get(name)}
    faults = [
        name
        for name, index in given.items()
        if unit_vector(index) != pricing.prices[cells[name][0]][cells[name][1]]
    ]
    if faults:
        name, *others = faults
        why = _wrong_class(pricing, *cells[name], given[name])
        also = f" Then look at {listing(others)}." if others else ""
        return wrong(f"Look again at {name}. {why}{also}", name)
    if (blank := still_blank(cells, given)) is not None:
        return blank
    return right("That is the matrix T." if pricing.is_quotient else "Those are the prices.")


def _index(name: str, text: str) -> int:
    """The k of e_k. A whole number alone is taken for k."""
    with suppress(ProblemError):
        value = as_vector(text)
        if value.is_Symbol:
            return name_and_index(value)[1]
        if value.is_Integer and 0 < value < 1000:
            return int(value)
    raise Unreadable(name, ProblemError(f"{quoted(text)} is not one unit vector, such as e2"))


def where_it_lies(pricing: Pricing, level: int, cell: Cell) -> str:
    """A cell's time and the bounds; or, with no bounds, just its time or its ratio."""
    problem = pricing.problem
    steps = preparation_of(pricing)
    if steps is None:
        kind = "ratio" if problem.has_standard else "time"
        return f"{position(cell)} has the {kind} {problem.with_decimal(problem.ratio(cell))}."
    side = SIDES[level]
    times = getattr(problem, side)
    words = f"{position(cell)} has the {side} time {times.write(times.number(cell))}."
    if not has_bounds(pricing):
        return words
    kind = next(x.kind for x in getattr(steps.classes, side) if cell in x.cells)
    lies = {
        "above": "It is above the upper bound, and all such times share one class.",
        "below": "It is below the lower bound, and all such times share one class.",
        "exact": "It is within them, so that time has a class of its own.",
    }
    return f"{words} {bounds_in_words(pricing, side)} {lies[kind]}"


def _wrong_class(pricing: Pricing, level: int, cell: Cell, index: int) -> str:
    steps = preparation_of(pricing)
    unit = write_unit(index)
    words = where_it_lies(pricing, level, cell)
    if steps is None:
        if ratio := pricing.stands_for.get(unit_vector(index)):
            words += f" But {unit} stands for {pricing.problem.with_decimal(ratio)}."
        return f"{words} Count the different values from the largest, which gets e₁."
    groups = getattr(steps.classes, SIDES[level])
    own = next(x for x in groups if cell in x.cells)
    if index > own.index:
        words += " A class with no route in it is left out, and gets no number."
    if group := next((x for x in groups if x.index == index), None):
        members = class_members(steps.bounds, SIDES[level], group)
        return f"{words} Here {unit} is for the times that are {members}."
    there_are = counted(len(groups), f"{SIDES[level]} class", f"{SIDES[level]} classes")
    first = write_unit(groups[0].index)
    return f"{words} This problem has {there_are}, and the slowest is {first}."
