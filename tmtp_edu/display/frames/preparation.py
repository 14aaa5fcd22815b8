"""The paper's Steps 1–10 in frames: thresholds, bounds, classes and the matrix T."""

from collections.abc import Callable
from fractions import Fraction
from functools import partial

from ...method.balanced import ROW, BalancedProblem, Line
from ...model.matrix import Matrix
from ...model.phrases import listing, position
from ...model.quantities import Cell, write_number
from ...model.vectors import write_unit
from ...paper.preparation import Preparation, count_up
from ..describe.paper import class_members, describe_matrix, threshold_tables
from ..describe.problems import grid, times
from ..document import SCREEN, Block, Box, Span, TextLine, box, strong
from .frame import Frame, Frames

# Each step is done for the "actual" times and then for the "standard" ones.
SIDES = ("actual", "standard")


def preparation_frames(steps: Preparation) -> Frames:
    frames: list[Callable[[], Frame]] = []
    for side in SIDES:
        lines = BalancedProblem(steps.problem).lines()
        frames += [partial(_threshold, steps, side, line) for line in lines]
        frames.append(partial(_lower_bound, steps, side))
    frames.append(partial(_corner, steps))
    frames += [partial(_upper_bound, steps, side) for side in SIDES]
    frames += [partial(_classes, steps, side) for side in SIDES]
    return Frames([*frames, partial(_matrix, steps)])


def _numbered(side: str, for_actual: str, for_standard: str) -> str:
    return for_actual if side == "actual" else for_standard


def _times_grid(
    steps: Preparation, side: str, notes: dict[Cell, str], marked: list[Cell]
) -> list[Block]:
    matrix: Matrix = getattr(steps.problem, side)

    def content(cell: Cell) -> Box:
        time = matrix.write(matrix.number(cell))
        if cell not in notes:
            # The hidden line keeps every row as tall as it will be when it has a note.
            return Box([TextLine([Span(time)]), TextLine([Span("00 + 00 = 00", "hidden")])])
        return box(strong(time), notes[cell], role="flagged" if cell in marked else "basic")

    return grid(steps.problem, content, SCREEN)


def _threshold(steps: Preparation, side: str, line: Line) -> Frame:
    problem, matrix = steps.problem, getattr(steps.problem, side)
    counted = count_up(problem, matrix, line)
    amount = write_number(BalancedProblem(problem).amount(line))
    if line.axis == ROW:
        task, carry = f"{problem.source_name(line.place)} must ship {amount}.", "can take"
    else:
        task, carry = f"{problem.destination_name(line.place)} needs {amount}.", "can bring"
    notes, sentences, before = {}, [task], ""
    for route, most, in_all in counted:
        notes[route] = f"{before} + {write_number(most)} = " if before else ""
        notes[route] += write_number(in_all)
        time = matrix.write(matrix.number(route))
        if before:
            sentences.append(f"The next, at {time}, makes it {write_number(in_all)}.")
        else:
            sentences.append(f"Its fastest route, at {time}, {carry} {write_number(most)}.")
        before = write_number(in_all)
    if counted:
        sentences.append(f"That is enough, so the threshold is {time}.")
    else:
        sentences.append("It uses no route, so it has no threshold.")
    picture = _times_grid(steps, side, notes, list(notes)[-1:])
    title = f"{side.capitalize()} times: the threshold of {line}"
    return Frame(title, " ".join(sentences), picture, _numbered(side, "Step 1", "Step 2"))


def _by_hand(matrix: Matrix, used: Fraction, computed: Fraction) -> str:
    return "" if used == computed else f" This run uses {matrix.write(used)}, given by hand."


def _lower_bound(steps: Preparation, side: str) -> Frame:
    matrix, bounds = getattr(steps.problem, side), getattr(steps.bounds, side)
    sentence = (
        "Each line must use a route at least as slow as its threshold. So every schedule uses a "
        f"route as slow as the largest threshold, {matrix.write(bounds.computed_lower)}. That is "
        f"the lower bound.{_by_hand(matrix, bounds.lower, bounds.computed_lower)}"
    )
    picture = threshold_tables(steps.thresholds, [side])
    title = f"{side.capitalize()} times: the lower bound"
    return Frame(title, sentence, picture, _numbered(side, "Step 1", "Step 2"))


def _corner(steps: Preparation) -> Frame:
    def content(cell: Cell) -> Box:
        if cell not in steps.corner:
            return box(times(steps.problem, cell))
        amount = Span(write_number(steps.corner[cell]), "amount")
        return Box([TextLine([times(steps.problem, cell)], [amount])], "basic")

    sentence = (
        "The north-west corner rule gives a first schedule. Its amounts are ringed. "
        "The slowest routes that it uses will be the upper bounds."
    )
    return Frame("A first schedule", sentence, grid(steps.problem, content, SCREEN), "Step 3")


def _upper_bound(steps: Preparation, side: str) -> Frame:
    matrix, bounds = getattr(steps.problem, side), getattr(steps.bounds, side)
    slowest = [cell for cell in steps.corner if matrix.number(cell) == bounds.computed_upper]
    notes = {cell: f"ships {write_number(amount)}" for cell, amount in steps.corner.items()}
    sentence = (
        f"The largest {side} time that the first schedule uses is "
        f"{matrix.write(bounds.computed_upper)}, on {listing(map(position, slowest))}. That is "
        f"the upper bound.{_by_hand(matrix, bounds.upper, bounds.computed_upper)}"
    )
    title = f"{side.capitalize()} times: the upper bound"
    picture = _times_grid(steps, side, notes, slowest)
    return Frame(title, sentence, picture, _numbered(side, "Step 4", "Step 5"))


def _classes(steps: Preparation, side: str) -> Frame:
    groups = getattr(steps.classes, side)
    notes = {cell: write_unit(group.index) for group in groups for cell in group.cells}
    members = (f"{write_unit(x.index)} is {class_members(steps.bounds, side, x)}" for x in groups)
    sentence = f"Sort the times into classes, slowest first: {listing(members)}."
    title = f"{side.capitalize()} times: the classes"
    picture = _times_grid(steps, side, notes, [])
    return Frame(title, sentence, picture, _numbered(side, "Steps 6 and 8", "Steps 7 and 9"))


def _matrix(steps: Preparation) -> Frame:
    sentence = (
        "Each route now has two unit vectors: α for the class of its actual time, over β for the "
        "class of its standard time. From here on, these are its prices."
    )
    return Frame("The matrix T", sentence, describe_matrix(steps.matrix, SCREEN), "Step 10")
