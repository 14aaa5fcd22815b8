"""A run as a series of half-steps, each with a sentence that says what happens and why."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

from ..method.record import Run, Tableau
from ..method.tree import walk
from ..method.vectors import write_term
from ..model.phrases import counted, indexed, listing, position
from ..model.quantities import Cell, write_number
from .answers import headline, proof
from .document import SCREEN, Block, Heading, say, strong
from .starts import RULE_NAMES, allocation_sentence, filling_table, replayed
from .tableaux import Look, drawn, legend, whole_story
from .vectors import multiplier_name, tableau_delta, write_form


class HalfStep(NamedTuple):
    """`number` is the paper's step."""

    title: str
    number: int
    sentence: str
    picture: list[Block]

    @property
    def caption(self) -> list[Block]:
        return [Heading(self.title), say(strong(f"Paper's Step {self.number}. "), self.sentence)]


class HalfSteps(Sequence[HalfStep]):
    """Each is described when it is asked for, so a long run opens at once."""

    def __init__(self, run: Run, allocations: bool | None = None) -> None:
        self._steps: list[Callable[[], HalfStep]] = []
        if run.start.rule != "northwest" if allocations is None else allocations:
            self._steps += [partial(_allocation, run, k) for k in range(len(run.start.allocations))]
        for k, tableau in enumerate(run.tableaux):
            stages = [_multipliers, _deltas, *([_entering, _loop] if tableau.pivot else [])]
            self._steps += [partial(_schedule, run, k), *(partial(s, tableau) for s in stages)]
        self._steps.append(partial(_end, run))

    def __len__(self) -> int:
        return len(self._steps)

    def __getitem__(self, index: Any) -> Any:
        return self._steps[index]()


def _half_step(tableau: Tableau, stage: str, number: int, sentence: str, look: Look) -> HalfStep:
    picture = drawn(tableau, replace(look, keep_room=True), SCREEN) + legend(tableau.pricing)
    return HalfStep(f"{tableau.title}: {stage}", number, sentence, picture)


def _allocation(run: Run, k: int) -> HalfStep:
    start, allocation = run.start, run.start.allocations[k]
    picture: list[Block] = []
    if SCREEN.fits(run.problem.shape):
        picture = [
            filling_table(run.pricing, replayed(run.pricing, start, k + 1), allocation.penalties)
        ]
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
    schedule, problem = tableau.schedule, tableau.problem
    if tableau.pricing.name == "total":
        return f"total {problem.actual.write(schedule.total)}"
    if tableau.pricing.name == "total-ratio":
        return f"ratio of totals {schedule.total_ratio}"
    return (
        f"bottleneck {problem.write_ratio(schedule.bottleneck)} with flow "
        f"{write_number(schedule.flow)}"
    )


def _schedule(run: Run, k: int) -> HalfStep:
    tableau, pivot = run.tableaux[k], run.tableaux[k - 1].pivot
    now = f"The schedule has {standing(tableau)}."
    look = Look(multipliers=False, deltas=False)
    if pivot is None:
        return _half_step(tableau, "the start", 3, f"{start_sentence(run)} {now}", look)
    moved = f"{write_number(pivot.theta)} has moved round the loop"
    if not pivot.theta:
        moved = "With θ = 0 no amount moves, but the basis changes, and so will the multipliers"
    sentence = (
        f"{moved}: {position(pivot.entering)} is now basic and {position(pivot.leaving)} is "
        f"not. {now}"
    )
    look = replace(look, notes={pivot.entering: "entered", pivot.leaving: "left"})
    return _half_step(tableau, "new schedule", 14, sentence, look)


def _multipliers(tableau: Tableau) -> HalfStep:
    pricing, part, height = tableau.pricing, tableau.parts[0], tableau.pricing.frame.shape[0]

    def equation(node: int) -> str:
        letter, index = ("u", node) if node < height else ("v", node - height)
        value = write_form(pricing, (part.u + part.v)[node])
        return f"{multiplier_name(pricing, letter, index + 1, 0)} = {value}"

    order = walk(pricing.frame.shape, tableau.basis)
    roots = [equation(step) for step in order if isinstance(step, int)]
    found = [f"{position(s[2])} gives {equation(s[0])}" for s in order if not isinstance(s, int)]
    sentence = (
        f"On each basic cell, uᵢ + vⱼ must equal {'α' if len(tableau.parts) > 1 else 'the price'}. "
        f"Choose {listing(roots)}; then {', '.join(found[:2])}{', and so on' * (len(found) > 2)}."
    )
    sentence += " The same is done for β." * (len(tableau.parts) > 1)
    return _half_step(tableau, "multipliers", 11, sentence, Look(deltas=False))


def _deltas(tableau: Tableau) -> HalfStep:
    how = "Δ = price − (uᵢ + vⱼ) is what one unit on a non-basic cell would add."
    if len(tableau.parts) > 1:
        how = (
            "With α′ = α − (uᵢ¹ + vⱼ¹) and β′ = β − (uᵢ² + vⱼ²), the sign of Δ = V₂·α′ − V₁·β′ "
            "says whether a non-basic cell would raise or lower V₁/V₂."
        )
    which = "None is negative."
    if tableau.improving:
        which = f"It is negative at {listing(map(position, tableau.improving))}."
    return _half_step(tableau, "criterion Δ", 12, f"{how} {which}", Look())


def leading_words(tableau: Tableau, cell: Cell) -> str:
    """What decides the sign of a cell's Δ."""
    delta, name = tableau.deltas[cell], indexed("Δ", cell)
    if delta.deciding is None or delta.axes.is_scalar:
        return f"{name} = {'0' if delta == 0 else tableau_delta(tableau, cell)[0].text}"
    term = write_term(delta.axes.terms[delta.deciding])
    return f"{name} leads with {write_number(delta[delta.deciding])} at {term}"


def _entering(tableau: Tableau) -> HalfStep:
    assert tableau.pivot is not None
    cell = tableau.pivot.entering
    order = "" if tableau.pricing.axes.is_scalar else ", comparing component by component"
    why = f"That is the least Δ{order}, so {position(cell)} enters."
    if tableau.pivot.by_bland:
        why = (
            "A basis has come round again, so by Bland's rule the first such cell, "
            f"{position(cell)}, enters."
        )
    elif any(tableau.deltas[other] < tableau.deltas[cell] for other in tableau.improving):
        why = f"That is not the least Δ, but any negative one will do, and {position(cell)} enters."
    elif any(
        other != cell and tableau.deltas[other] == tableau.deltas[cell]
        for other in tableau.improving
    ):
        why += " Another cell ties with it."
    sentence = f"By Step 13 the method goes on, because {leading_words(tableau, cell)}. {why}"
    return _half_step(tableau, "entering cell", 14, sentence, Look(loop=(cell,)))


def _loop(tableau: Tableau) -> HalfStep:
    assert tableau.pivot is not None
    _, loop, theta, leaving, _ = tableau.pivot
    emptied = sorted(cell for cell in loop[1::2] if tableau.basis[cell] == theta)
    end = f"{position(leaving)} falls to 0 and leaves."
    if len(emptied) > 1:
        end = (
            f"{listing(map(position, emptied))} fall to 0 together; only one, "
            f"{position(leaving)}, leaves."
        )
    amounts = listing(write_number(tableau.basis[cell]) for cell in loop[1::2])
    sentence = (
        f"To keep every row and column total, {counted(len(loop), 'cell')} gain and lose θ in "
        f"turn. The losing cells hold {amounts}, so θ = {write_number(theta)}. {end}"
    )
    return _half_step(tableau, "loop", 14, sentence, whole_story(tableau))


def _end(run: Run) -> HalfStep:
    results = ["".join(span.text for span in line.spans) for line in headline(run.solution)]
    sentence = " ".join(["No Δ is negative, so by Step 13 the method stops.", *results])
    step = _half_step(run.tableaux[-1], "the end", 15, sentence, Look())
    return step._replace(picture=[*step.picture, *proof(run.solution, SCREEN)])
