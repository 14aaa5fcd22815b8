"""Writing multipliers, criterion vectors and flow vectors, and the legend that explains them."""

import re
from itertools import islice

from ..method.pricing import Pricing
from ..method.record import SymbolicPart, Tableau
from ..method.vectors import Delta, Form, write_term, write_terms
from ..model.phrases import subscript
from ..model.quantities import write_number
from ..paper.objective import PaperPricing
from .document import Block, Paragraph, Room, Span, Style, describe, say, spans, strong

# A vector up to this length is written out in full. A longer one shows its leading terms.
IN_FULL, LEADING = 20, 4
PART_MARKS = "¹²"


def write_form(pricing: Pricing, form: Form, part: int = 0, most: int | None = 8) -> str:
    clock = (pricing.problem.actual, pricing.problem.standard)[part].clock
    return form.write(clock, most)


def unbroken(written: str) -> list[Span]:
    """A sum that may wrap only before a sign."""
    pieces = [Span(piece, "term") for piece in re.split(" (?=[+−] )", written)]
    return [span for piece in pieces for span in (Span(" "), piece)][1:]


def multiplier_name(pricing: Pricing, letter: str, index: int | str, part: int) -> str:
    return letter + subscript(index) + PART_MARKS[part] * (len(pricing.prices) > 1)


def is_dense(delta: Delta) -> bool:
    return len(delta) <= IN_FULL and len(delta.axes.terms[0]) == 2


def delta_spans(delta: Delta, clock: bool = False, most: int = LEADING) -> list[Span]:
    """The paper's list of components if it is short; otherwise a sum, leading term first."""
    style: Style = "improving" if delta < 0 else "deciding"
    if is_dense(delta):
        pieces = spans("[")
        for k, component in enumerate(delta):
            number = write_number(component)
            pieces += spans(", " * bool(k), Span(number, style if k == delta.deciding else "plain"))
        return [*pieces, Span("]")]
    terms = sorted(delta.form.terms.items(), key=lambda item: delta.axes.position[item[0]])
    first, *rest = unbroken(write_terms(terms, clock, most))
    stands_out = delta < 0 or (terms and not delta.axes.is_scalar)
    return [Span(first.text, style) if stands_out else first, *rest]


def tableau_delta(tableau: Tableau, cell: tuple[int, int]) -> list[Span]:
    pricing = tableau.pricing
    most = LEADING if len(pricing.prices) > 1 else 6
    return delta_spans(
        tableau.deltas[cell], pricing.name == "total" and pricing.problem.actual.clock, most
    )


def flow_spans(tableau: Tableau) -> list[Span]:
    pricing, first = tableau.pricing, min(tableau.flows)
    if pricing.flow_length > IN_FULL:
        shown = [
            f"{write_number(amount)} at {pricing.problem.write_ratio(pricing.flow_ratio(k))}"
            for k, amount in islice(tableau.flows.items(), LEADING)
        ]
        rest = "".join(f", {piece}" for piece in shown[1:]) + ", …" * (len(tableau.flows) > LEADING)
        return spans(Span(shown[0], "deciding"), rest)
    numbers = list(map(write_number, tableau.flow_vector))
    before, after = (
        "".join(f"{x}, " for x in numbers[:first]),
        "".join(f", {x}" for x in numbers[first + 1 :]),
    )
    return spans("[" + before, Span(numbers[first], "deciding"), after + "]")


def _series(pieces: list[str], total: int) -> list[Span]:
    found = [span for piece in pieces for span in (Span(", "), Span(piece, "term"))][1:]
    return [*found, Span(", …" if total > len(pieces) else ".")]


def positions(pricing: Pricing) -> list[Paragraph]:
    """What each position of a Δ and of the flow vector means."""
    if pricing.axes.is_scalar:
        return []
    length, problem = pricing.flow_length, pricing.problem
    if not isinstance(pricing, PaperPricing):
        ratios = [
            f"{write_term((k + 1,))} = {problem.write_ratio(pricing.flow_ratio(k))}"
            for k in range(min(length, 30))
        ]
        words = "The unit vectors, and the flow vector's positions, stand for the ratios: "
        words = words if problem.has_standard else words.replace("ratios", "times")
        return [say(words, *_series(ratios, length), kind="legend")]
    products = [
        f"{k}: {write_term(term)}" for k, term in enumerate(pricing.axes.terms[:IN_FULL], 1)
    ]
    quotients = [
        f"{k}: {write_term((c,))}/{write_term((d,))}"
        for k, (c, d) in enumerate(pricing.flow_axes.terms[:IN_FULL], 1)
    ]
    return [
        say(
            "Positions in Δ go by falling product of times. ",
            *_series(products, length),
            kind="legend",
        ),
        say(
            "In the flow vector they go by falling ratio. ",
            *_series(quotients, length),
            kind="legend",
        ),
    ]


@describe.register
def _delta(delta: Delta, room: Room) -> list[Block]:
    return [Paragraph(delta_spans(delta, most=room.items))]


@describe.register
def _part(symbolic: SymbolicPart, room: Room) -> list[Block]:
    blocks: list[Block] = []
    for letter, forms in (("u", symbolic.part.u), ("v", symbolic.part.v)):
        pieces = [
            f"{letter}{subscript(k)} = {form}" for k, form in enumerate(forms[: room.items], 1)
        ]
        blocks.append(Paragraph(_series(pieces, len(forms))))
    return [*blocks, say(strong("V"), f" = {symbolic.part.total.write(most=room.items)}")]
