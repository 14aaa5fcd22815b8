"""The description of a whole run."""

from itertools import islice

from ..method.record import Run
from ..model.phrases import counted, position
from ..model.quantities import write_number
from .document import SCREEN, Block, Folded, Heading, Room, describe, listed, say
from .starts import allocation_sentence
from .steps import standing, start_sentence
from .tableaux import drawn, legend, outcome, whole_story


@describe.register
def _run(run: Run, room: Room) -> list[Block]:
    pivots = counted(len(run.tableaux) - 1, "pivot")
    blocks: list[Block] = [say(f'Objective "{run.objective}", in {pivots}. {start_sentence(run)}')]
    rows = []
    for tableau in islice(run.tableaux, room.items):
        pivot, move = tableau.pivot, ["–"] * 3
        if pivot:
            move = [position(pivot.entering), write_number(pivot.theta), position(pivot.leaving)]
        rows.append([tableau.title, standing(tableau), *move])
    blocks += listed(["", "Schedule", "Enters", "θ", "Leaves"], rows, len(run.tableaux))
    if SCREEN.fits(run.problem.shape) and len(run.tableaux) <= room.tableaux:
        blocks += worked(run)
    return [*blocks, Heading("Solution"), *describe(run.solution, room)]


def worked(run: Run) -> list[Block]:
    """The start's allocations and every tableau, with the legend given once."""
    start, blocks = run.start, []
    if start.allocations:
        sentences = (allocation_sentence(run.pricing, start.rule, a) for a in start.allocations)
        blocks.append(Folded("The start", [say(sentence) for sentence in sentences]))
    for k, tableau in enumerate(run.tableaux):
        inside = [*drawn(tableau, whole_story(tableau), SCREEN), say(outcome(tableau))]
        blocks.append(Folded(tableau.title, inside + ([] if k else legend(run.pricing))))
    return [*blocks]
