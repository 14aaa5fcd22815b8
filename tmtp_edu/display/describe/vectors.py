"""Writing multipliers, criterion vectors and flow vectors, and the legend that explains them."""

import re
from itertools import islice

from sympy import Expr

from ...method.balanced import ROW, Line
from ...method.delta import Delta
from ...method.pricing import Pricing
from ...method.record import Multipliers, OnDemand, Tableau
from ...model.phrases import indexed, position, subscript
from ...model.quantities import Cell, write_number
from ...model.vectors import Order, write_term, write_terms, write_vector
from ..document import Block, Folded, Medium, Paragraph, Span, Style, joined, say, spans, strong

# A vector up to this length is written out in full. A longer one shows its leading terms.
IN_FULL, LEADING = 20, 4
MOST_MEANINGS = 30
MOST_IN_REFERENCE = 400
# By the sign that a book gives to Δ: what an improving one is, and the one that improves most.
IMPROVING, BEST = {1: "negative", -1: "positive"}, {1: "least", -1: "greatest"}


def unbroken(written: str) -> list[Span]:
    """A sum that may wrap only before a sign."""
    return joined(" ", [Span(piece, "term") for piece in re.split(" (?=[+−] )", written)])


def level_mark(pricing: Pricing, level: int) -> str:
    """With two prices, ¹ marks the numerator's multipliers and ² the denominator's."""
    return "¹²"[level] if pricing.is_quotient else ""


def multiplier_name(pricing: Pricing, line: Line, level: int = 0) -> str:
    letter = "u" if line.axis == ROW else "v"
    return letter + subscript(line.place + 1) + level_mark(pricing, level)


def multiplier_equation(multipliers: Multipliers, line: Line, most: int | None = 8) -> str:
    """Such as u₂¹ = −e₂ + e₄."""
    pricing, level = multipliers.pricing, multipliers.level
    value = pricing.write(multipliers.of(line), level, most)
    return f"{multiplier_name(pricing, line, level)} = {value}"


def usual_form(order: Order) -> str:
    """How a Δ is written unless the reader chooses. A long product shows its "leading" terms."""
    if len(order.terms[0]) < 2:
        return "sum"
    return "list" if len(order.terms) <= IN_FULL else "leading"


def form_choices(order: Order) -> dict[str, str]:
    """The words for each way to write a Δ. A plain number has no choice."""
    if order.is_scalar:
        return {}
    choices = {"list": "list", "sum": "sum", "deciding": "deciding term"}
    return choices | ({"leading": "leading terms"} if usual_form(order) == "leading" else {})


def delta_spans(delta: Delta, form: str = "", clock: bool = False, sign: int = 1) -> list[Span]:
    """The component that decides stands out. With `sign` −1, it is written as its opposite."""
    style: Style = "improving" if delta < 0 else "deciding"
    delta = signed(delta, sign)
    form = form or usual_form(delta.order)
    if form == "list" and not delta.order.is_scalar:
        return _as_list(delta, style)
    terms = delta.terms[: {"deciding": 1, "leading": LEADING}.get(form)]
    first, *rest = unbroken(write_terms(terms, clock))
    if len(terms) < len(delta.terms):
        rest.append(Span(" …"))
    if style == "improving" or (delta != 0 and not delta.order.is_scalar):
        first = Span(first.text, style)
    return [first, *rest]


def _as_list(delta: Delta, style: Style) -> list[Span]:
    written = list(map(write_number, delta))
    k = delta.deciding
    if k is None:
        return spans(f"[{', '.join(written)}]")
    before = "".join(f"{x}, " for x in written[:k])
    after = "".join(f", {x}" for x in written[k + 1 :])
    return [Span(f"[{before}"), Span(written[k], style), Span(f"{after}]")]


def signed(delta: Delta, sign: int) -> Delta:
    """Some books take u + v − price for Δ. Only here is ours turned into theirs."""
    return delta if sign == 1 else Delta(-delta.expr, delta.order)


def tableau_delta(tableau: Tableau, cell: Cell, sign: int = 1, form: str = "") -> list[Span]:
    pricing = tableau.pricing
    clock = not pricing.is_quotient and any(times.clock for times in pricing.matrices)
    return delta_spans(tableau.deltas[cell], form, clock, sign)


def leading_words(tableau: Tableau, cell: Cell, sign: int = 1) -> str:
    """What decides the sign of a cell's Δ."""
    delta, name = signed(tableau.deltas[cell], sign), indexed("Δ", cell)
    if delta == 0:
        return f"{name} = 0"
    term, coefficient = delta.terms[0]
    if not term:
        return f"{name} = {tableau_delta(tableau, cell, sign)[0].text}"
    return f"{name} leads with {write_terms([(term, coefficient)])}"


def flow_spans(tableau: Tableau, form: str = "") -> list[Span]:
    """Where each Δ is cut down to its deciding term, so is the flow vector."""
    pricing = tableau.pricing
    first = min(tableau.flows)
    most = 1 if form == "deciding" else LEADING
    if pricing.flow_length <= IN_FULL and form != "deciding":
        components = spans(*map(write_number, tableau.flow_vector))
        components[first] = Span(components[first].text, "deciding")
        return spans("[", *joined(", ", components), "]")
    shown = [
        f"{write_number(amount)} at {pricing.flow_name(k)}"
        for k, amount in islice(tableau.flows.items(), most)
    ]
    if len(tableau.flows) > most:
        shown.append("…")
    return joined(", ", spans(Span(shown[0], "deciding"), *shown[1:]))


def _series(pieces: list[str], total: int) -> list[Span]:
    ending = ", …" if total > len(pieces) else "."
    return [*joined(", ", [Span(piece, "term") for piece in pieces]), Span(ending)]


def positions(pricing: Pricing, most: int = 0) -> list[Paragraph]:
    """What each position of a Δ and of the flow vector means."""
    length = len(pricing.order.terms)
    lists = pricing.positions(most or (IN_FULL if pricing.is_quotient else MOST_MEANINGS)).items()
    legends = [say(words, *_series(items, length), kind="legend") for words, items in lists]
    return legends or ranking(pricing.order)


def class_times(pricing: Pricing) -> list[str]:
    """With two prices, the time that each unit vector stands for."""
    actual = set(pricing.prices[0].values())
    meanings = []
    for unit, time in pricing.stands_for.items():
        times = pricing.problem.actual if unit in actual else pricing.problem.standard
        meanings.append(f"{write_term((unit,))} for {times.write(time)}")
    return meanings


def reference(pricing: Pricing, of_flow: bool = False) -> list[Block]:
    """To keep beside a question: what the unit vectors stand for, and the order of a Δ.

    With `of_flow`, it has the order of the flow vector.
    """
    if pricing.order.is_scalar:
        return []
    orders = positions(pricing, MOST_IN_REFERENCE)
    if not pricing.is_quotient:
        return [Folded("The order of the components", orders)]
    times = class_times(pricing)
    meanings = say(
        "The classes stand for these times: ", *_series(times, len(times)), kind="legend"
    )
    vector = "the flow vector" if of_flow else "Δ"
    return [Folded(f"The classes' times, and the order of {vector}", [meanings, orders[of_flow]])]


def ranking(order: Order) -> list[Paragraph]:
    if len(order.terms) == 1:
        return []
    first, *rest = (
        write_term(term) or "the numbers that stand alone" for term in order.terms[:IN_FULL]
    )
    later = ", then at ".join(rest) + (", and so on" if len(order.terms) > IN_FULL else "")
    words = (
        f"To compare two prices, first see how many {first} each has. "
        f"Only if those are equal, look at {later}."
    )
    return [say(words, kind="legend")]


def _whole(delta: Delta) -> list[Span]:
    """Outside a tableau there is room for every term."""
    return delta_spans(delta, "list" if usual_form(delta.order) == "list" else "sum")


def describe_delta(delta: Delta, medium: Medium) -> list[Block]:
    return [Paragraph(_whole(delta))]


def describe_multipliers(multipliers: Multipliers, medium: Medium) -> list[Block]:
    pricing, level = multipliers.pricing, multipliers.level
    blocks: list[Block] = []
    for axis, count in enumerate(pricing.balanced.shape):
        lines = [Line(axis, place) for place in range(min(count, medium.items))]
        equations = [multiplier_equation(multipliers, line, most=None) for line in lines]
        blocks.append(Paragraph(_series(equations, count)))
    name = f"V{subscript(level + 1)}" if pricing.is_quotient else "V"
    total = pricing.write(multipliers.total, level, medium.items)
    return [*blocks, say(strong(name), f" = {total}")]


def describe_by_cell(values: OnDemand[Delta | Expr], medium: Medium) -> list[Block]:
    blocks: list[Block] = []
    for cell in islice(values, max(100, medium.items)):
        value = values[cell]
        written = _whole(value) if isinstance(value, Delta) else [write_vector(value)]
        blocks.append(say(f"{position(cell)}: ", *written))
    if len(blocks) < len(values):
        blocks.append(say(f"These are the first {len(blocks)} of {len(values):,}.", kind="legend"))
    return blocks
