"""A run as a series of half-steps, each with a sentence that says what happens and why."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

from ..method.objectives import Profit
from ..method.record import Run, Tableau
from ..method.tree import links, losing
from ..model.phrases import counted, listing, position
from ..model.quantities import write_number
from .answers import headline, proof
from .document import SCREEN, Block, Heading, say, strong
from .starts import (
    RULE_NAMES,
    allocation_sentence,
    conversion_sentence,
    conversion_table,
    replayed,
    start_table,
)
from .tableaux import TableauView, drawn, legend, measure, whole_story
from .vectors import leading_words, multiplier_equation


class HalfStep(NamedTuple):
    """`number` is the paper's step."""

    title: str
    number: int | None
    sentence: str
    picture: list[Block]

    @property
    def caption(self) -> list[Block]:
        step = f"Paper's Step {self.number}. " if self.number else ""
        return [Heading(self.title), say(strong(step), self.sentence)]


class HalfSteps(Sequence[HalfStep]):
    """Each is described when it is asked for, so a long run opens at once."""

    def __init__(self, run: Run, allocations: bool | None = None) -> None:
        self._steps: list[Callable[[], HalfStep]] = []
        if isinstance(run.pricing, Profit):
            self._steps.append(partial(_conversion, run.pricing))
        if allocations is None:
            allocations = run.start.rule != "northwest"
        if allocations:
            self._steps += [partial(_allocation, run, k) for k in range(len(run.start.allocations))]
        for k, tableau in enumerate(run.tableaux):
            stages = [_multipliers, _deltas]
            if tableau.pivot:
                stages += [_entering, _loop]
            self._steps.append(partial(_schedule, run, k))
            self._steps += [partial(stage, tableau) for stage in stages]
        self._steps.append(partial(_end, run))

    def __len__(self) -> int:
        return len(self._steps)

    def __getitem__(self, index: Any) -> Any:
        return self._steps[index]()


def _half_step(
    tableau: Tableau, stage: str, number: int, sentence: str, view: TableauView
) -> HalfStep:
    picture = drawn(tableau, replace(view, keep_space=True), SCREEN) + legend(tableau.pricing)
    return HalfStep(f"{tableau.title}: {stage}", number, sentence, picture)


def _conversion(pricing: Profit) -> HalfStep:
    picture = conversion_table(pricing, SCREEN)
    return HalfStep("From profits to costs", None, conversion_sentence(pricing), picture)


def _allocation(run: Run, k: int) -> HalfStep:
    start, allocation = run.start, run.start.allocations[k]
    picture: list[Block] = []
    if SCREEN.fits(run.problem.shape):
        after = replayed(run.pricing, start, k + 1)
        picture = [start_table(run.pricing, after, start.rule, allocation.penalties)]
    title = f"Start by {RULE_NAMES[start.rule]}: allocation {k + 1} of {len(start.allocations)}"
    return HalfStep(title, 3, allocation_sentence(run.pricing, start.rule, allocation), picture)


def start_sentence(run: Run) -> str:
    sentence = f"The first basis comes from {RULE_NAMES[run.start.rule]}."
    if run.start.rerouted:
        sentence += " Forbidden routes left it stuck, so some amounts were moved to allowed ones."
    if zeros := [position(cell) for cell, amount in run.start.basis.items() if not amount]:
        sentence += f" A basic zero at {listing(zeros)} keeps the rows and columns connected."
    return sentence


def standing(tableau: Tableau) -> str:
    """The objective's value in this tableau."""
    if measured := measure(tableau):
        return " ".join(measured)
    schedule, problem = tableau.schedule, tableau.problem
    return (
        f"bottleneck {problem.write_ratio(schedule.bottleneck)} with flow "
        f"{write_number(schedule.flow)}"
    )


def _schedule(run: Run, k: int) -> HalfStep:
    tableau, pivot = run.tableaux[k], run.tableaux[k - 1].pivot
    now = f"The schedule has {standing(tableau)}."
    view = TableauView(multipliers=False, deltas=False)
    if pivot is None:
        return _half_step(tableau, "the start", 3, f"{start_sentence(run)} {now}", view)
    moved = f"{write_number(pivot.theta)} has moved round the loop"
    if not pivot.theta:
        moved = "With θ = 0 no amount moves, but the basis changes, and so will the multipliers"
    sentence = (
        f"{moved}: {position(pivot.entering)} is now basic and {position(pivot.leaving)} is "
        f"not. {now}"
    )
    view = replace(view, notes={pivot.entering: "entered", pivot.leaving: "left"})
    return _half_step(tableau, "new schedule", 14, sentence, view)


def _multipliers(tableau: Tableau) -> HalfStep:
    pricing, alpha = tableau.pricing, tableau.multipliers[0]
    chain = links(pricing.balanced.shape, tableau.basis)
    found = {link.found_line for link in chain}
    free = [multiplier_equation(alpha, x) for x in pricing.balanced.lines() if x not in found]
    worked = [
        f"{position(link.cell)} gives {multiplier_equation(alpha, link.found_line)}"
        for link in chain[:2]
    ]
    if len(chain) > 2:
        worked.append("and so on")
    price = "α" if pricing.is_quotient else "the price"
    sentence = (
        f"On each basic cell, uᵢ + vⱼ must equal {price}. Choose {listing(free)}; "
        f"then {', '.join(worked)}."
    )
    if pricing.is_quotient:
        sentence += " The same is done for β."
    return _half_step(tableau, "multipliers", 11, sentence, TableauView(deltas=False))


def _deltas(tableau: Tableau) -> HalfStep:
    how = "Δ = price − (uᵢ + vⱼ) is what one unit on a non-basic cell would add."
    if tableau.pricing.is_quotient:
        how = (
            "With α′ = α − (uᵢ¹ + vⱼ¹) and β′ = β − (uᵢ² + vⱼ²), the sign of Δ = V₂·α′ − V₁·β′ "
            "says whether a non-basic cell would raise or lower V₁/V₂."
        )
    which = "None is negative."
    if tableau.improving:
        which = f"It is negative at {listing(map(position, tableau.improving))}."
    return _half_step(tableau, "criterion Δ", 12, f"{how} {which}", TableauView())


def _entering(tableau: Tableau) -> HalfStep:
    assert tableau.pivot is not None
    cell = tableau.pivot.entering
    order = "" if tableau.pricing.order.is_scalar else ", comparing component by component"
    why = f"That is the least Δ{order}, so {position(cell)} enters."
    if tableau.pivot.by_bland:
        why = (
            "A basis has come round again, so by Bland's rule the first such cell, "
            f"{position(cell)}, enters."
        )
    elif cell not in tableau.most_improving:
        why = f"That is not the least Δ, but any negative one will do, and {position(cell)} enters."
    elif len(tableau.most_improving) > 1:
        why += " Another cell ties with it."
    sentence = f"By Step 13 the method goes on, because {leading_words(tableau, cell)}. {why}"
    return _half_step(tableau, "entering cell", 14, sentence, TableauView(loop=(cell,)))


def _loop(tableau: Tableau) -> HalfStep:
    assert tableau.pivot is not None
    _, loop, theta, leaving, _ = tableau.pivot
    emptied = sorted(cell for cell in losing(loop) if tableau.basis[cell] == theta)
    end = f"{position(leaving)} falls to 0 and leaves."
    if len(emptied) > 1:
        end = (
            f"{listing(map(position, emptied))} fall to 0 together; only one, "
            f"{position(leaving)}, leaves."
        )
    amounts = listing(write_number(tableau.basis[cell]) for cell in losing(loop))
    sentence = (
        f"To keep every row and column total, {counted(len(loop), 'cell')} gain and lose θ in "
        f"turn. The losing cells hold {amounts}, so θ = {write_number(theta)}. {end}"
    )
    return _half_step(tableau, "loop", 14, sentence, whole_story(tableau))


def _end(run: Run) -> HalfStep:
    results = ["".join(span.text for span in line.spans) for line in headline(run.solution)]
    sentence = " ".join(["No Δ is negative, so by Step 13 the method stops.", *results])
    step = _half_step(run.tableaux[-1], "the end", 15, sentence, TableauView())
    return step._replace(picture=[*step.picture, *proof(run.solution, SCREEN)])
