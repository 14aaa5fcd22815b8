"""Why is this number here? One Δ or one multiplier, worked out with the numbers put in."""

from fractions import Fraction

from ...method.balanced import lines_of
from ...method.explanation import Chain, Factors, factors
from ...method.record import Explanation, Multipliers
from ...method.tree import losing
from ...model.matrix import Matrix
from ...model.phrases import bracketed, difference, indexed, listing, position
from ...model.quantities import write_number
from ...model.vectors import write_term, write_terms
from ..document import (
    Block,
    Box,
    Heading,
    Medium,
    Paragraph,
    Table,
    TextLine,
    box,
    head,
    listed,
    muted,
    say,
    strong,
)
from .vectors import IN_FULL, delta_spans, is_listed, multiplier_equation, multiplier_name

# The grid of products shows at most this many unit vectors on each side.
GRID = 6


def describe_explanation(explanation: Explanation, medium: Medium) -> list[Block]:
    name = indexed("Δ", explanation.cell)
    if explanation.tableau.pricing.is_quotient:
        working = _with_two_prices(explanation)
    else:
        working = _with_one_price(explanation)
    return [Heading(f"How {name} comes about"), *working, _meaning(explanation)]


def _reduced_price(multipliers: Multipliers, explanation: Explanation, name: str) -> Paragraph:
    """Equation (11) or (12): in letters, then in numbers."""
    pricing, level, cell = multipliers.pricing, multipliers.level, explanation.cell
    letter = "price"
    if pricing.is_quotient:
        letter = indexed("β" if level else "α", cell)
    names = " + ".join(multiplier_name(pricing, line, level) for line in lines_of(cell))
    i, j = cell
    figures = (
        multipliers.prices[cell],
        multipliers.u[i],
        multipliers.v[j],
        multipliers.reduced[cell],
    )
    price, u, v, result = (pricing.write(x, level, most=None) for x in figures)
    working = f"{name} = {letter} − ({names}) = {price} − ({bracketed(u)} + {bracketed(v)}) = "
    return say(working, strong(result), ".")


def _ingredients(multipliers: Multipliers, explanation: Explanation, price_name: str) -> str:
    cell = explanation.cell
    price = multipliers.pricing.write(multipliers.prices[cell], multipliers.level, most=None)
    u, v = (multiplier_equation(multipliers, line, most=None) for line in lines_of(cell))
    return f"{price_name} {price}. Its row has {u}, and its column has {v}."


def _with_one_price(explanation: Explanation) -> list[Block]:
    (multipliers,), cell = explanation.tableau.multipliers, explanation.cell
    pricing, loop = multipliers.pricing, explanation.loop
    prices = [pricing.write(multipliers.prices[corner], most=None) for corner in loop]
    added = prices[0]
    for corner, price in zip(loop[1:], prices[1:], strict=True):
        added += f" {'−' if corner in losing(loop) else '+'} {bracketed(price)}"
    corners = listing(
        (f"{position(corner)} {'loses' if corner in losing(loop) else 'gains'}" for corner in loop),
        most=len(loop),
    )
    return [
        say(_ingredients(multipliers, explanation, f"The price of {position(cell)} is")),
        _reduced_price(multipliers, explanation, indexed("Δ", cell)),
        say(f"To check, send one unit round the loop: {corners}. Add up those prices:"),
        say(f"{added} = ", strong(pricing.write(explanation.round_the_loop, most=None)), "."),
    ]


def _with_two_prices(explanation: Explanation) -> list[Block]:
    alpha, beta = explanation.tableau.multipliers
    pricing, cell = alpha.pricing, explanation.cell
    V1, V2 = (pricing.write(m.total, m.level, most=None) for m in (alpha, beta))
    a, b = (pricing.write(m.reduced[cell], m.level, most=None) for m in (alpha, beta))
    products = "{} × {} − {} × {}".format(*map(bracketed, (V2, a, V1, b)))
    equation = f"{indexed('Δ', cell)} = V₂·α′ − V₁·β′ = {products}"
    blocks: list[Block] = [
        say(_ingredients(alpha, explanation, f"The upper price of {position(cell)} is α =")),
        _reduced_price(alpha, explanation, "α′"),
        say(_ingredients(beta, explanation, "The lower price is β =")),
        _reduced_price(beta, explanation, "β′"),
        say(f"The schedule's totals are V₁ = {V1} and V₂ = {V2}."),
    ]
    if pricing.order.is_scalar:
        return [*blocks, say(f"{equation} = ", strong(write_terms(explanation.delta.terms)), ".")]
    return [*blocks, say(f"{equation}."), *_grid(explanation), *_order(explanation)]


def _grid(explanation: Explanation) -> list[Block]:
    """The coefficient of each product e_c·e_d."""
    rows, columns = (factors(m, explanation.cell) for m in explanation.tableau.multipliers)
    delta = explanation.delta

    def title(factors: Factors, reduced: str, total: str) -> Box:
        amounts = (
            f"{write_number(factors.in_reduced)} in {reduced}, "
            f"{write_number(factors.in_total)} in {total}"
        )
        return head(strong(write_term((factors.unit,))), muted(amounts))

    def product(row: Factors, column: Factors) -> Box:
        term = row.unit, column.unit
        figures = column.in_total, row.in_reduced, row.in_total, column.in_reduced
        working = "{} × {} − {} × {}".format(*(bracketed(write_number(x)) for x in figures))
        result = strong(write_terms([(term, x)]) if (x := delta.coefficients.get(term)) else "0")
        decides = bool(delta.terms) and term == delta.terms[0][0]
        lines = [TextLine([muted(working)], small=True), TextLine([result])]
        return Box(lines, "flagged" if decides else "plain")

    table = [[head(), *(title(column, "β′", "V₂") for column in columns[:GRID])]]
    for row in rows[:GRID]:
        table.append([title(row, "α′", "V₁"), *(product(row, x) for x in columns[:GRID])])
    words = (
        "Multiply out. Each box is one product. Its coefficient comes from the numbers in its two "
        "headings, as (in V₂) × (in α′) − (in V₁) × (in β′):"
    )
    blocks: list[Block] = [say(words), Table(table)]
    if max(len(rows), len(columns)) > GRID:
        blocks.append(say(f"These are the slowest {GRID} classes on each side.", kind="legend"))
    return blocks


def _order(explanation: Explanation) -> list[Block]:
    """The positions up to the one that decides and a little beyond, with the times behind them."""
    delta, pricing = explanation.delta, explanation.tableau.pricing
    problem = pricing.problem
    if len(delta) <= IN_FULL:
        positions = list(range(min(len(delta), max(4, (delta.deciding or 0) + 2))))
    else:
        positions = [delta.order.position[term] for term, _ in delta.terms[:4]]
    rows = []
    for k in positions:
        c, d = delta.order.terms[k]
        times = (problem.actual, pricing.stands_for[c]), (problem.standard, pricing.stands_for[d])
        product = " × ".join(matrix.write(time) for matrix, time in times)
        actual, standard = (_in_minutes_if_clock(*pair) for pair in times)
        if problem.actual.clock or problem.standard.clock:
            product += f", or {write_number(actual)} × {write_number(standard)}"
        coefficient = box(write_number(delta[k]))
        if k == delta.deciding:
            coefficient = box(strong(f"{write_number(delta[k])} decides"), role="flagged")
        product += f" = {write_number(actual * standard)}"
        rows.append((str(k + 1), write_term(delta.order.terms[k]), product, coefficient))
    words = (
        "Each unit vector stands for a time. The products go in order of their two times "
        "multiplied together, largest first:"
    )
    blocks: list[Block] = [say(words)]
    blocks += listed(["Position", "Product", "Its times", "Coefficient"], rows, len(rows))
    if len(rows) < len(delta):
        blocks.append(say(f"That shows {len(rows)} of the {len(delta)} positions.", kind="legend"))
    opening = "In that order, all of Δ is " if is_listed(delta) else "In that order, Δ is "
    return [*blocks, say(opening, *delta_spans(delta), ".")]


def _in_minutes_if_clock(times: Matrix, time: Fraction) -> Fraction:
    return time * 60 if times.clock else time


def _meaning(explanation: Explanation) -> Paragraph:
    delta, pricing = explanation.delta, explanation.tableau.pricing
    cell = position(explanation.cell)
    if delta == 0:
        return say(f"Δ is 0, so shipping on {cell} would change nothing.", kind="note")
    sign, effect = ("negative", "improve") if delta < 0 else ("positive", "worsen")
    measure = "the quotient V₁/V₂" if pricing.is_quotient else "the objective"
    verdict = f"Δ is {sign}, so shipping on {cell} would {effect} {measure}."
    if pricing.order.is_scalar:
        return say(verdict, kind="note")
    deciding = "The deciding term is the first that is not 0: "
    stands_for = ""
    term = delta.terms[0][0]
    if len(term) == 1 and term[0] in pricing.stands_for:
        ratio = pricing.problem.with_decimal(pricing.stands_for[term[0]])
        stands_for = f", where {write_term(term)} stands for {ratio}"
    first = strong(write_terms(delta.terms[:1]))
    return say(deciding, first, f"{stands_for}. {verdict}", kind="note")


def describe_chain(chain: Chain, medium: Medium) -> list[Block]:
    tableau, links = chain.tableau, chain.links
    pricing = tableau.pricing
    names = listing(multiplier_name(pricing, chain.line, m.level) for m in tableau.multipliers)
    verb = "come" if pricing.is_quotient else "comes"
    first = links[0].known_line if links else chain.line
    zeros = listing(multiplier_equation(m, first) for m in tableau.multipliers)
    blocks: list[Block] = [
        Heading(f"How {names} {verb} about"),
        say(f"One multiplier can be chosen freely, and we choose {zeros}."),
    ]
    if not links:
        return blocks
    rows = []
    for link in links:
        lines = []
        for m in tableau.multipliers:
            price, known, found = (
                pricing.write(x, m.level, most=None)
                for x in (m.prices[link.cell], m.of(link.known_line), m.of(link.found_line))
            )
            name = multiplier_name(pricing, link.found_line, m.level)
            other = multiplier_name(pricing, link.known_line, m.level)
            working = f"{name} = price − {other} = {difference(price, known)} = "
            lines.append(TextLine(say(working, strong(found)).spans))
        rows.append((position(link.cell), Box(lines)))
    words = (
        "On a basic cell, u + v equals the price, so knowing one gives the other. "
        f"Here is the way from {first} to {chain.line}:"
    )
    return [*blocks, say(words), *listed(["Basic cell", "gives"], rows, len(rows))]
