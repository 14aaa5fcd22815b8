"""What a student is shown at the end: the result, and their own way to it."""

from dataclasses import replace

from ...display.describe import describe
from ...display.describe.narration import run_proof
from ...display.describe.solutions import headline
from ...display.describe.tableaux import outcome, whole_story
from ...display.document import SCREEN, Block, Folded, Heading, say, strong
from ...method.record import Run
from ...model.phrases import counted, listing
from .conventions import OURS, Written
from .referee import Referee
from .screen import in_own_signs
from .state import STAGES

MOST_SLIPS = 20


def tally(referee: Referee) -> str:
    mistakes = counted(referee.mistakes.total(), "mistake")
    if where := listing(f"{count} in {STAGES[x]}" for x, count in referee.mistakes.items()):
        mistakes += f" ({where})"
    return (
        f"{mistakes}, {counted(referee.hints, 'hint')}, "
        f"and {counted(referee.handed_over, 'stage')} handed to the computer."
    )


def summary(run: Run, referee: Referee) -> list[Block]:
    record = f"{counted(len(run.tableaux) - 1, 'pivot')}, {tally(referee)}"
    proof = run_proof(run, SCREEN, referee.first.by_loops)
    if referee.state.habit.book != OURS and not run.pricing.has_flow:
        proof.append(say("The proof has its own u and v, whatever your signs.", kind="legend"))
    return [say(strong("Your run: "), record), *headline(run.solution), *proof]


def look_back(run: Run, referee: Referee) -> list[Block]:
    """Each of the student's tableaux, folded away with the slips that they made in it."""
    # The start is 0. Slips on a path that was undone may lie beyond the last tableau.
    slips: list[list[Block]] = [[] for _ in range(len(run.tableaux) + 1)]
    for state, feedback in referee.slips:
        said = say(strong(f"In {STAGES[state.stage]}: "), feedback.message, kind="warning")
        slips[min(len(state.tableaux), len(run.tableaux))].append(said)
    blocks: list[Block] = [Heading("Look back")]
    if slips[0]:
        blocks.append(Folded(f"The start: {counted(len(slips[0]), 'slip')}", slips[0][:MOST_SLIPS]))
    for tableau, made in zip(run.tableaux, slips[1:], strict=True):
        view = whole_story(tableau, referee.first.by_loops)
        then = replace(referee.state, tableaux=(tableau,), written=Written())
        ending = say(outcome(tableau, then.habit.sign))
        inside = [*in_own_signs(then, view), ending, *made[:MOST_SLIPS]]
        count = counted(len(made), "slip") if made else "no slip"
        blocks.append(Folded(f"{tableau.title}: {count}", inside))
    return blocks


def whole_solve(run: Run, referee: Referee) -> list[Block]:
    """For paper: the problem, each of the student's tableaux unfolded, and the result."""
    blocks = [say(run.pricing.task), *describe(run.problem, SCREEN)]
    for fold in look_back(run, referee):
        if isinstance(fold, Folded):
            blocks += [Heading(fold.summary), *fold.blocks]
    return [*blocks, Heading("Result"), *summary(run, referee)]
