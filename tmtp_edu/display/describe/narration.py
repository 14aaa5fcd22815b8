"""What happens in a run, and why, in sentences. The stepper and the full working both say these."""

from ...method.record import Run, Tableau
from ...method.tree import losing
from ...model.certificates import DualSolution
from ...model.phrases import listing, position
from ...model.quantities import write_number
from ..document import Block, Medium, say
from .naming import BY_POSITION, Naming
from .solutions import proof
from .starts import RULE_NAMES
from .vectors import BEST, IMPROVING, leading_words


def start_sentence(run: Run) -> str:
    sentence = f"The first basis comes from {RULE_NAMES[run.start.rule]}."
    if run.start.rerouted:
        sentence += " Forbidden routes left it stuck, so some amounts were moved to allowed ones."
    if zeros := [position(cell) for cell, amount in run.start.basis.items() if not amount]:
        sentence += f" A basic zero at {listing(zeros)} keeps the rows and columns connected."
    return sentence


def standing(tableau: Tableau) -> str:
    """The objective's value in this tableau."""
    return f"{tableau.pricing.measure} {tableau.pricing.write_value(tableau.schedule)}"


def deltas_sentence(tableau: Tableau, by_loops: bool = False, sign: int = 1) -> str:
    if tableau.pricing.is_quotient:
        return "The sign of Δ = V₂·α′ − V₁·β′ says whether a cell would raise or lower V₁/V₂."
    if by_loops:
        return "Δ adds up the prices round a cell's loop, which is what one unit there would add."
    formula, effect = ("price − (uᵢ + vⱼ)", "add") if sign > 0 else ("uᵢ + vⱼ − price", "save")
    return f"Δ = {formula} is what one unit on a non-basic cell would {effect}."


def entering_sentence(tableau: Tableau, naming: Naming = BY_POSITION, sign: int = 1) -> str:
    assert tableau.pivot is not None
    cell, name = tableau.pivot.entering, naming.cell(tableau.pivot.entering)
    order = "" if tableau.pricing.order.is_scalar else ", comparing component by component"
    why = f"That is the {BEST[sign]} Δ{order}, so {name} enters."
    if not tableau.improving:
        why = f"The schedule is optimal already, and {name} enters to look for another as good."
    elif tableau.pivot.by_bland:
        why = (
            f"A basis has come round again, so by Bland's rule the first such cell, {name}, enters."
        )
    elif cell not in tableau.most_improving:
        why = f"That is not the {BEST[sign]} Δ, but any {IMPROVING[sign]} one will do,"
        why += f" and {name} enters."
    elif len(tableau.most_improving) > 1:
        why += " Another cell ties with it."
    return f"{leading_words(tableau, cell, sign)}. {why}"


def loop_sentence(tableau: Tableau, naming: Naming = BY_POSITION) -> str:
    assert tableau.pivot is not None
    _, loop, theta, leaving, _ = tableau.pivot
    emptied = sorted(tableau.pivot.emptied(tableau.basis))
    end = f"{naming.cell(leaving)} falls to 0 and leaves."
    if len(emptied) > 1:
        end = (
            f"{listing(map(naming.cell, emptied))} fall to 0 together; only one, "
            f"{naming.cell(leaving)}, leaves."
        )
    amounts = ", ".join(write_number(tableau.basis[cell]) for cell in losing(loop))
    return (
        f"The {len(loop)} corners gain and lose θ in turn, which keeps every total. "
        f"From those that lose, θ = min({amounts}) = {write_number(theta)}. {end}"
    )


def moved_sentence(before: Tableau, after: Tableau) -> str:
    pivot = before.pivot
    assert pivot is not None
    moved = f"{write_number(pivot.theta)} has moved round the loop"
    if pivot.theta == 0:
        moved = "With θ = 0 no amount moves, but the basis changes, and so will the Δ"
    gone = listing(map(position, sorted(before.basis.keys() - after.basis.keys())))
    sentence = f"{moved}: {position(pivot.entering)} is now basic, in place of {gone}."
    if zeros := sorted(after.basis.keys() - before.basis.keys() - {pivot.entering}):
        sentence += f" The basic zero was put in {listing(map(position, zeros))}."
    return sentence


def stop_sentence(last: Tableau, sign: int = 1) -> str:
    if last.improving:
        return "The bottleneck and its flow are the least possible, so the run stops here."
    return f"No Δ is {IMPROVING[sign]}, so the method stops."


def run_proof(
    run: Run, medium: Medium, by_loops: bool = False, with_uniqueness: bool = True
) -> list[Block]:
    """The proof, and why its multipliers are not the last tableau's."""
    solution, pricing = run.solution, run.pricing
    certificate, blocks = solution.certificate, proof(solution, medium, with_uniqueness)
    if not isinstance(certificate, DualSolution):
        return blocks
    if by_loops:
        return blocks[1:]  # That no Δ is negative is this method's proof.
    reasons = []
    if pricing.is_quotient:
        reasons.append(
            "They are for one price, the actual less the least ratio times the standard."
        )
    if pricing.subtracted_from is not None:
        reasons.append("They are for the profits themselves, and not for the costs made of them.")
    rows = len(certificate.u)
    if run.problem.surplus and (
        reasons or certificate.u != run.tableaux[-1].multipliers[0].u[:rows]
    ):
        reasons.append(
            "One multiplier is a free choice. The tableau chose u₁ = 0. "
            "The proof makes the dummy's multiplier 0 instead, so that it can leave the dummy out. "
            "That adds one amount to every u and takes it from every v, which changes no Δ."
        )
    if reasons:
        opening = "The proof's multipliers differ from the last tableau's."
        blocks.insert(1, say(" ".join([opening, *reasons]), kind="legend"))
    return blocks
