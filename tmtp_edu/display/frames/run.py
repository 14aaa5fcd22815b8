"""A run in frames, each with a sentence that says what happens and why."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from ...method.pricing import Pricing
from ...method.record import Run, Tableau
from ...method.tree import links
from ...model.phrases import listing, position
from ..describe.narration import (
    deltas_sentence,
    entering_sentence,
    loop_sentence,
    moved_sentence,
    run_proof,
    standing,
    start_sentence,
    stop_sentence,
)
from ..describe.solutions import headline
from ..describe.starts import (
    RULE_NAMES,
    allocation_sentence,
    conversion_sentence,
    conversion_table,
    figures_sentence,
    replayed,
    start_table,
)
from ..describe.tableaux import TableauView, drawn, legend, whole_story
from ..describe.vectors import IMPROVING, form_choices, multiplier_equation, usual_form
from ..document import SCREEN, Block
from .frame import Frame, Frames


class RunFrames(Frames):
    def __init__(self, run: Run, allocations: bool | None, look: TableauView) -> None:
        """`look` has the sign and the form of Δ, which are the same in every frame."""
        self._arguments = run, allocations, look
        self.forms = form_choices(run.pricing.order)
        self.form = look.delta_form or usual_form(run.pricing.order)
        frames = _opening(
            run, run.start.rule != "northwest" if allocations is None else allocations
        )
        for k, tableau in enumerate(run.tableaux):
            stages = [_multipliers, _deltas, *([_entering, _loop] if tableau.pivot else [])]
            frames.append(partial(_schedule, run, k, look))
            frames += [partial(stage, tableau, look) for stage in stages]
        super().__init__([*frames, partial(_end, run, look)])

    def in_form(self, form: str) -> Frames:
        run, allocations, look = self._arguments
        return RunFrames(run, allocations, replace(look, delta_form=form)) if self.forms else self


def run_frames(run: Run, allocations: bool | None = None, sign: int = 1) -> Frames:
    return RunFrames(run, allocations, TableauView(delta_sign=sign))


def _opening(run: Run, allocations: bool) -> list[Callable[[], Frame]]:
    """What comes before the first tableau."""
    frames: list[Callable[[], Frame]] = []
    if conversion_sentence(run.pricing):
        frames.append(partial(_conversion, run.pricing))
    if allocations:
        # A rule that works out figures shows them first, so that its first pick can be foreseen.
        first = 0 if run.start.rule in ("vogel", "russell") else 1
        frames += [partial(_filled, run, k) for k in range(first, len(run.start.allocations) + 1)]
    return frames


def _paper_step(tableau: Tableau, step: str) -> str:
    """Only the paper's own method goes by its numbers."""
    return step if tableau.pricing.numbers_its_steps else ""


def _frame(tableau: Tableau, stage: str, step: str, sentence: str, view: TableauView) -> Frame:
    view = replace(view, keep_space=True, explains=True)
    picture = drawn(tableau, view, SCREEN) + legend(tableau.pricing)
    title = f"{tableau.title}: {stage}"
    return Frame(title, sentence, picture, _paper_step(tableau, step), tableau, view.delta_sign)


def _conversion(pricing: Pricing) -> Frame:
    picture = conversion_table(pricing, SCREEN)
    return Frame("From profits to costs", conversion_sentence(pricing), picture)


def _filled(run: Run, count: int) -> Frame:
    """The start after this many allocations, with the figures that decide the next one."""
    start, total = run.start, len(run.start.allocations)
    figures = start.allocations[count].penalties if count < total else None
    picture: list[Block] = []
    if SCREEN.fits(run.problem.shape):
        so_far = replayed(run.pricing, start, count)
        picture = [start_table(run.pricing, so_far, start.rule, figures)]
    title = f"Start by {RULE_NAMES[start.rule]}"
    if count == 0:
        sentence = figures_sentence(start.rule)
    else:
        title += f": allocation {count} of {total}"
        sentence = allocation_sentence(run.pricing, start, count - 1)
        if figures:
            sentence += " The margins now show the figures for the next pick."
    return Frame(title, sentence, picture, _paper_step(run.tableaux[0], "Step 3"))


def _schedule(run: Run, k: int, look: TableauView) -> Frame:
    tableau = run.tableaux[k]
    now = f"The schedule has {standing(tableau)}."
    view = replace(look, multipliers=False, deltas=False)
    if k == 0:
        return _frame(tableau, "the start", "Step 3", f"{start_sentence(run)} {now}", view)
    pivot = run.tableaux[k - 1].pivot
    assert pivot is not None
    sentence = f"{moved_sentence(run.tableaux[k - 1], tableau)} {now}"
    view = replace(view, notes={pivot.entering: "entered", pivot.leaving: "left"})
    return _frame(tableau, "new schedule", "Step 14", sentence, view)


def _multipliers(tableau: Tableau, look: TableauView) -> Frame:
    pricing, alpha = tableau.pricing, tableau.multipliers[0]
    chain = links(pricing.balanced.shape, tableau.basis)
    found = {link.found_line for link in chain}
    free = [multiplier_equation(alpha, x) for x in pricing.balanced.lines() if x not in found]
    worked = [f"{position(x.cell)} gives {multiplier_equation(alpha, x.found_line)}" for x in chain]
    price = "α" if pricing.is_quotient else "the price"
    sentence = (
        f"On each basic cell, uᵢ + vⱼ must equal {price}. Choose {listing(free)}; "
        f"then {listing(worked[:2])}."
    )
    if pricing.is_quotient:
        sentence += " The same is done for β."
    if SCREEN.fits(tableau.problem.shape):
        sentence += " Click a multiplier to see its working."
    return _frame(tableau, "multipliers", "Step 11", sentence, replace(look, deltas=False))


def _deltas(tableau: Tableau, look: TableauView) -> Frame:
    sign = look.delta_sign
    sentence = deltas_sentence(tableau, sign=sign)
    cells = listing(map(position, tableau.improving))
    sentence += f" It is {IMPROVING[sign]} at {cells}." if cells else f" None is {IMPROVING[sign]}."
    if SCREEN.fits(tableau.problem.shape):
        sentence += " Click a Δ to see its working."
    return _frame(tableau, "criterion Δ", "Step 12", sentence, look)


def _entering(tableau: Tableau, look: TableauView) -> Frame:
    view = replace(look, loop=tableau.loop[:1])
    why = entering_sentence(tableau, sign=look.delta_sign)
    return _frame(tableau, "entering cell", "Steps 13–14", why, view)


def _loop(tableau: Tableau, look: TableauView) -> Frame:
    view = replace(whole_story(tableau, sign=look.delta_sign), delta_form=look.delta_form)
    return _frame(tableau, "loop", "Step 14", loop_sentence(tableau), view)


def _end(run: Run, look: TableauView) -> Frame:
    last = run.tableaux[-1]
    why = stop_sentence(last, look.delta_sign)
    results = ["".join(span.text for span in line.spans) for line in headline(run.solution)]
    frame = _frame(last, "the end", "Step 15", " ".join([why, *results]), look)
    return frame._replace(picture=[*frame.picture, *run_proof(run, SCREEN)])
