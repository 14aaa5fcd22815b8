"""Why is this number here? One Δ or one multiplier, worked out with the numbers put in."""

from fractions import Fraction

from ...method.balanced import lines_of
from ...method.explanation import Chain, Factors, factors
from ...method.pricing import Pricing
from ...method.record import Explanation, Multipliers, Tableau
from ...method.tree import Link, Loop, losing
from ...model.matrix import Matrix
from ...model.phrases import bracketed, difference, indexed, listing, position
from ...model.quantities import write_number
from ...model.vectors import Term, write_term, write_terms
from ..document import (
    Block,
    Box,
    Heading,
    Medium,
    Paragraph,
    Span,
    Table,
    TextLine,
    box,
    head,
    listed,
    muted,
    say,
    spans,
    strong,
)
from .naming import BY_POSITION, Naming
from .vectors import (
    IMPROVING,
    IN_FULL,
    delta_spans,
    multiplier_equation,
    multiplier_name,
    usual_form,
)

# The grid of products shows at most this many unit vectors on each side.
GRID = 6


def describe_explanation(explanation: Explanation, medium: Medium, sign: int = 1) -> list[Block]:
    name = indexed("Δ", explanation.cell)
    if explanation.tableau.pricing.is_quotient:
        working = _with_two_prices(explanation)
    else:
        working = _with_one_price(explanation, sign)
    return [Heading(f"How {name} comes about"), *working, _meaning(explanation, sign)]


def reduced_price_line(
    explanation: Explanation, level: int, name: str, sign: int = 1
) -> list[Span]:
    """Equation (11) or (12), or the sum round the loop: in letters, then in numbers."""
    multipliers, cell = explanation.tableau.multipliers[level], explanation.cell
    pricing = multipliers.pricing
    result = strong(pricing.write(sign * multipliers.reduced[cell], level, most=None))
    if explanation.by_loops:
        return spans(f"{name} = {loop_sum(pricing, explanation.loop, level)} = ", result)
    letter = indexed("β" if level else "α", cell) if pricing.is_quotient else "price"
    names = " + ".join(multiplier_name(pricing, line, level) for line in lines_of(cell))
    figures = multipliers.prices[cell], multipliers.u[cell[0]], multipliers.v[cell[1]]
    price, u, v = (pricing.write(x, level, most=None) for x in figures)
    numbers = f"({bracketed(u)} + {bracketed(v)})"
    if sign < 0:
        return spans(f"{name} = ({names}) − {letter} = {numbers} − {bracketed(price)} = ", result)
    return spans(f"{name} = {letter} − ({names}) = {price} − {numbers} = ", result)


def loop_sum(pricing: Pricing, loop: Loop, level: int = 0) -> str:
    """Such as 3 − 4 + 1 − 7."""
    added, *prices = (pricing.write(pricing.prices[level][x], level, most=None) for x in loop)
    for corner, price in zip(loop[1:], prices, strict=True):
        added += f" {'−' if corner in losing(loop) else '+'} {bracketed(price)}"
    return added


def corners(loop: Loop) -> str:
    changes = (f"{position(x)} {'loses' if x in losing(loop) else 'gains'}" for x in loop)
    return listing(changes, most=len(loop))


def product_line(explanation: Explanation, sign: int = 1) -> str:
    """Equation (10), with the numbers put in."""
    alpha, beta = explanation.tableau.multipliers
    pricing, cell = alpha.pricing, explanation.cell
    V1, V2 = (pricing.write(m.total, m.level, most=None) for m in (alpha, beta))
    a, b = (pricing.write(sign * m.reduced[cell], m.level, most=None) for m in (alpha, beta))
    products = "{} × {} − {} × {}".format(*map(bracketed, (V2, a, V1, b)))
    return f"{indexed('Δ', cell)} = V₂·α′ − V₁·β′ = {products}"


def _ingredients(multipliers: Multipliers, explanation: Explanation, price_name: str) -> str:
    cell = explanation.cell
    price = multipliers.pricing.write(multipliers.prices[cell], multipliers.level, most=None)
    u, v = (multiplier_equation(multipliers, line, most=None) for line in lines_of(cell))
    return f"{price_name} {price}. Its row has {u}, and its column has {v}."


def _with_one_price(explanation: Explanation, sign: int) -> list[Block]:
    (multipliers,), cell = explanation.tableau.multipliers, explanation.cell
    pricing, loop = multipliers.pricing, explanation.loop
    working = say(*reduced_price_line(explanation, 0, indexed("Δ", cell), sign), ".")
    walk = f"one unit round the loop: {corners(loop)}. Add up those prices:"
    if explanation.by_loops:
        return [say(f"Send {walk}"), working]
    result = strong(pricing.write(explanation.round_the_loop, most=None))
    return [
        say(_ingredients(multipliers, explanation, f"The price of {position(cell)} is")),
        working,
        say(f"To check, send {walk}"),
        say(f"{loop_sum(pricing, loop)} = ", result, "." if sign > 0 else ", which is −Δ."),
    ]


def _with_two_prices(explanation: Explanation) -> list[Block]:
    alpha, beta = explanation.tableau.multipliers
    pricing, cell, equation = alpha.pricing, explanation.cell, product_line(explanation)
    V1, V2 = (pricing.write(m.total, m.level, most=None) for m in (alpha, beta))
    if explanation.by_loops:
        upper = f"Round the loop, {corners(explanation.loop)}. Add up their upper prices:"
        lower = "Then add up their lower prices:"
    else:
        upper = _ingredients(alpha, explanation, f"The upper price of {position(cell)} is α =")
        lower = _ingredients(beta, explanation, "The lower price is β =")
    blocks: list[Block] = [
        say(upper),
        say(*reduced_price_line(explanation, 0, "α′"), "."),
        say(lower),
        say(*reduced_price_line(explanation, 1, "β′"), "."),
        say(f"The schedule's totals are V₁ = {V1} and V₂ = {V2}."),
    ]
    if pricing.order.is_scalar:
        return [*blocks, say(f"{equation} = ", strong(write_terms(explanation.delta.terms)), ".")]
    return [*blocks, say(f"{equation}."), *_grid(explanation), *_order(explanation)]


def coefficient_working(actual: Factors, standard: Factors) -> str:
    """Equation (10) for one product of two unit vectors, such as 2 × (−1) − 1 × 2."""
    figures = standard.in_total, actual.in_reduced, actual.in_total, standard.in_reduced
    return "{} × {} − {} × {}".format(*(bracketed(write_number(x)) for x in figures))


def product_of_times(pricing: Pricing, term: Term) -> str:
    """What gives a product its place in Δ, such as 6 × 5 = 30."""
    problem = pricing.problem
    c, d = term
    times = (problem.actual, pricing.stands_for[c]), (problem.standard, pricing.stands_for[d])
    product = " × ".join(matrix.write(time) for matrix, time in times)
    actual, standard = (_in_minutes_if_clock(*pair) for pair in times)
    if problem.actual.clock or problem.standard.clock:
        product += f", or {write_number(actual)} × {write_number(standard)}"
    return f"{product} = {write_number(actual * standard)}"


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
        working = coefficient_working(row, column)
        result = strong(write_terms([(term, x)]) if (x := delta.coefficients.get(term)) else "0")
        decides = bool(delta.terms) and term == delta.terms[0][0]
        lines = [TextLine([muted(working)], small=True), TextLine([result])]
        return Box(lines, "flagged" if decides else "plain")

    table = [[head(), *(title(column, "β′", "V₂") for column in columns[:GRID])]]
    for row in rows[:GRID]:
        table.append([title(row, "α′", "V₁"), *(product(row, x) for x in columns[:GRID])])
    words = (
        "Multiply out. Each box is one product of two unit vectors. It can come from V₂ times α′, "
        "and from V₁ times β′. The headings give the numbers to multiply. Subtract the second from "
        "the first:"
    )
    blocks: list[Block] = [say(words), Table(table)]
    if max(len(rows), len(columns)) > GRID:
        blocks.append(say(f"These are the slowest {GRID} classes on each side.", kind="legend"))
    return blocks


def _order(explanation: Explanation) -> list[Block]:
    """The positions up to the one that decides and a little beyond, with the times behind them."""
    delta, pricing = explanation.delta, explanation.tableau.pricing
    if len(delta) <= IN_FULL:
        positions = list(range(min(len(delta), max(4, (delta.deciding or 0) + 2))))
    else:
        positions = [delta.order.position[term] for term, _ in delta.terms[:4]]
    rows = []
    for k in positions:
        coefficient = box(write_number(delta[k]))
        if k == delta.deciding:
            coefficient = box(strong(f"{write_number(delta[k])} decides"), role="flagged")
        product = product_of_times(pricing, delta.order.terms[k])
        rows.append((str(k + 1), write_term(delta.order.terms[k]), product, coefficient))
    words = (
        "Each unit vector stands for a time. The products go in order of their two times "
        "multiplied together, largest first:"
    )
    blocks: list[Block] = [say(words)]
    blocks += listed(["Position", "Product", "Its times", "Coefficient"], rows, len(rows))
    if len(rows) < len(delta):
        blocks.append(say(f"That shows {len(rows)} of the {len(delta)} positions.", kind="legend"))
    is_listed = usual_form(delta.order) == "list"
    opening = "In that order, all of Δ is " if is_listed else "In that order, Δ is "
    return [*blocks, say(opening, *delta_spans(delta), ".")]


def _in_minutes_if_clock(times: Matrix, time: Fraction) -> Fraction:
    return time * 60 if times.clock else time


def _meaning(explanation: Explanation, sign: int) -> Paragraph:
    delta, pricing = explanation.delta, explanation.tableau.pricing
    cell = position(explanation.cell)
    if delta == 0:
        return say(f"Δ is 0, so shipping on {cell} would change nothing.", kind="note")
    side, effect = (IMPROVING[sign], "improve") if delta < 0 else (IMPROVING[-sign], "worsen")
    measure = "the quotient V₁/V₂" if pricing.is_quotient else "the objective"
    verdict = f"Δ is {side}, so shipping on {cell} would {effect} {measure}."
    if pricing.order.is_scalar:
        return say(verdict, kind="note")
    deciding = "The deciding term is the first that is not 0: "
    stands_for = ""
    term = delta.terms[0][0]
    if len(term) == 1 and term[0] in pricing.stands_for:
        ratio = pricing.problem.with_decimal(pricing.stands_for[term[0]])
        stands_for = f", where {write_term(term)} stands for {ratio}"
    first = strong(write_terms([(term, sign * delta.terms[0][1])]))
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
    words = (
        "On a basic cell, u + v equals the price, so knowing one gives the other. "
        f"Here is the way from {first} to {chain.line}:"
    )
    return [*blocks, say(words), *multiplier_table(tableau, links)]


def multiplier_table(
    tableau: Tableau, links: list[Link], naming: Naming = BY_POSITION
) -> list[Block]:
    pricing = tableau.pricing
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
        rows.append((naming.cell(link.cell), Box(lines)))
    return listed(["Basic cell", "gives"], rows, len(rows), [2.6, 6.4] if naming.problem else ())
