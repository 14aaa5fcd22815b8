"""The description of a whole run."""

from itertools import islice

from ...method.record import Run
from ...model.phrases import counted, position
from ...model.quantities import write_number
from ..document import SCREEN, Block, Folded, Heading, Medium, listed, say
from .narration import standing, start_sentence
from .solutions import describe_solution
from .starts import allocation_sentence, conversion_sentence, conversion_table
from .tableaux import drawn, legend, outcome, whole_story


def describe_run(run: Run, medium: Medium) -> list[Block]:
    pivots = counted(len(run.tableaux) - 1, "pivot")
    opening = [f'Objective "{run.objective}", in {pivots}.', start_sentence(run)]
    if conversion := conversion_sentence(run.pricing):
        opening.insert(1, conversion)
    blocks: list[Block] = [say(" ".join(opening))]
    rows = []
    for tableau in islice(run.tableaux, medium.items):
        pivot, move = tableau.pivot, ["–"] * 3
        if pivot:
            move = [position(pivot.entering), write_number(pivot.theta), position(pivot.leaving)]
        rows.append([tableau.title, standing(tableau), *move])
    blocks += listed(["", "Schedule", "Enters", "θ", "Leaves"], rows, len(run.tableaux))
    if SCREEN.fits(run.problem.shape) and len(run.tableaux) <= medium.tableaux:
        blocks += _folded(run)
    return [*blocks, Heading("Solution"), *describe_solution(run.solution, medium)]


def _folded(run: Run) -> list[Folded]:
    """The start's allocations and every tableau, with the legend given once."""
    start, blocks = run.start, []
    if conversion_sentence(run.pricing):
        blocks.append(Folded("From profits to costs", conversion_table(run.pricing, SCREEN)))
    if start.allocations:
        sentences = (
            allocation_sentence(run.pricing, start, k) for k in range(len(start.allocations))
        )
        blocks.append(Folded("The start", [say(sentence) for sentence in sentences]))
    for k, tableau in enumerate(run.tableaux):
        inside = [*drawn(tableau, whole_story(tableau), SCREEN), say(outcome(tableau))]
        if k == 0:
            inside += legend(run.pricing)
        blocks.append(Folded(tableau.title, inside))
    return blocks
