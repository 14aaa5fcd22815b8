"""`run.explain()`: every line of the working, as a teacher writes it."""

from ...method.record import Explanation, FullWorking, Run, Tableau
from ...method.tree import links, losing
from ...model.phrases import bracketed, counted, indexed, listing, position, subscript
from ...model.quantities import magnitude, write_number
from ...paper.preparation import Preparation
from ..document import (
    FILE,
    SCREEN,
    Block,
    Box,
    Heading,
    Medium,
    Role,
    TextLine,
    box,
    listed,
    muted,
    say,
    spans,
    strong,
)
from .explanations import (
    corners,
    describe_explanation,
    multiplier_table,
    product_line,
    reduced_price_line,
)
from .naming import Naming
from .narration import (
    deltas_sentence,
    entering_sentence,
    loop_sentence,
    moved_sentence,
    run_proof,
    standing,
    start_sentence,
    stop_sentence,
)
from .paper import describe_preparation
from .problems import describe_problem, left_over
from .runs import describe_run
from .solutions import headline, shipped
from .starts import (
    RULE_NAMES,
    allocation_sentence,
    conversion_sentence,
    conversion_table,
    figures_sentence,
)
from .tableaux import drawn, legend, whole_story
from .vectors import leading_words, multiplier_equation

# A notebook shows at least this many tableaux, and a file more.
FEWEST_TABLEAUX = 20


def describe_full_working(working: FullWorking, medium: Medium, sign: int = 1) -> list[Block]:
    """With a `sign` of −1, Δ is written as u + v − c."""
    run, solution = working.run, working.run.solution
    if not SCREEN.fits(run.problem.shape):
        limit = f"The full working is written out up to {SCREEN.rows}×{SCREEN.columns}."
        return [say(f"{limit} Here is a summary.", kind="note"), *describe_run(run, medium)]
    blocks = [Heading("The problem"), *describe_problem(run.problem, medium)]
    blocks += [*steps_of(working, medium, sign), Heading("The answer"), *headline(solution)]
    blocks += [*shipped(solution.schedule, solution, medium), *left_over(solution.schedule, medium)]
    blocks += run_proof(run, medium, working.by_loops)
    if solution.alternative:
        blocks += shipped(solution.alternative, solution, medium)
    return blocks


def steps_of(working: FullWorking, medium: Medium, sign: int = 1) -> list[Block]:
    """From the balance to the last tableau."""
    run, most = working.run, max(medium.tableaux, FEWEST_TABLEAUX)
    blocks = [*_balance(run), *_prices(run, medium), *_start(run)]
    for k, tableau in enumerate(run.tableaux[:most]):
        blocks.append(Heading(tableau.title))
        if k:
            blocks.append(say(moved_sentence(run.tableaux[k - 1], tableau)))
        blocks += _tableau(tableau, working.by_loops, sign, is_first=k == 0)
    if len(run.tableaux) > most:
        left_out = f"These are the first {most} tableaux of {len(run.tableaux)}."
        left_out += f" A saved file holds {FILE.tableaux}, and a stepper any."
        blocks.append(say(left_out, kind="note"))
    return blocks


def _balance(run: Run) -> list[Block]:
    problem = run.problem
    supply, demand = (
        f"{' + '.join(map(write_number, side))} = {write_number(sum(side))}"
        for side in (problem.supply, problem.demand)
    )
    verdict = "They are equal, so the problem is balanced."
    gap = write_number(magnitude(problem.surplus))
    if problem.surplus > 0:
        verdict = (
            f"The method needs them equal, so add a dummy column that takes the spare {gap}. What "
            "goes there stays at its source, so its price is 0."
        )
    elif problem.surplus < 0:
        verdict = (
            f"The method needs them equal, so add a dummy row that has the missing {gap}. What "
            "comes from there never arrives, so its price is 0."
        )
    return [Heading("The balance"), say(f"Supply: {supply}. Demand: {demand}. {verdict}")]


def _prices(run: Run, medium: Medium) -> list[Block]:
    pricing = run.pricing
    if conversion := conversion_sentence(pricing):
        return [
            Heading("From profits to costs"),
            say(conversion),
            *conversion_table(pricing, medium),
        ]
    if isinstance(pricing.preparation, Preparation):
        return describe_preparation(pricing.preparation, medium)
    return [] if pricing.prices_are_given else [Heading("The prices"), say(pricing.task)]


def _start(run: Run) -> list[Block]:
    start, naming = run.start, Naming(run.problem)
    blocks: list[Block] = [Heading(f"The start, by {RULE_NAMES[start.rule]}")]
    if any(allocation.penalties for allocation in start.allocations):
        blocks += [say(figures_sentence(start.rule)), *_rounds(run)]
    for k in range(len(start.allocations)):
        blocks.append(say(f"{k + 1}. {allocation_sentence(run.pricing, start, k, naming)}"))
    if start.rerouted:
        blocks.append(say(start_sentence(run)))
    return [*blocks, say(_count(run.tableaux[0]))]


def _rounds(run: Run) -> list[Block]:
    """Vogel's penalties, or Russell's largest costs, with a column for each round."""
    pricing, allocations = run.pricing, run.start.allocations
    rows = []
    for line in pricing.balanced.lines():
        row: list[str | Box] = [Naming(run.problem).line(line)]
        for allocation in allocations:
            figures, written = allocation.penalties or {}, "–"
            if line in figures:
                figure = figures[line]
                written = "last" if figure is None else pricing.write_cost(figure)
            is_taken = line == allocation.line
            row.append(box(strong(f"{written} *"), role="flagged") if is_taken else written)
        rows.append(row)
    is_vogel = run.start.rule == "vogel"
    titles = ["Penalty in round" if is_vogel else "Largest in round"]
    titles += map(str, range(1, len(allocations) + 1))
    words = "– is a closed line."
    if is_vogel:
        words += ' * marks the line that is taken. A line with its "last" open cell goes first.'
    return [*listed(titles, rows, len(rows)), say(words, kind="legend")]


def _count(tableau: Tableau) -> str:
    m, n = tableau.pricing.balanced.shape
    zeros = [position(cell) for cell, amount in tableau.basis.items() if not amount]
    needed, positive = m + n - 1, len(tableau.basis) - len(zeros)
    sentence = f"A basis has m + n − 1 = {m} + {n} − 1 = {needed} cells"
    if len(tableau.basis) < needed:
        sentence += f", or {len(tableau.basis)} here, where forbidden routes cut the table apart"
    if not zeros:
        return f"{sentence}. All {positive} ship something, so this one is not degenerate."
    return (
        f"{sentence}. The amounts fill only {positive}, so this one is degenerate, and has "
        f"{counted(len(zeros), 'basic zero')}, at {listing(zeros, len(zeros))}."
    )


def _tableau(tableau: Tableau, by_loops: bool, sign: int, is_first: bool) -> list[Block]:
    naming, blocks = Naming(tableau.problem), _totals(tableau)
    if not is_first and 0 in tableau.basis.values():
        blocks.append(say(_count(tableau)))
    if not by_loops:
        chain = links(tableau.pricing.balanced.shape, tableau.basis)
        found = {link.found_line for link in chain}
        free = [line for line in tableau.pricing.balanced.lines() if line not in found]
        zeros = listing(multiplier_equation(m, line) for m in tableau.multipliers for line in free)
        words = f"On each basic cell, uᵢ + vⱼ must equal the price. Choose {zeros}."
        blocks += [say(strong("Multipliers. "), words), *multiplier_table(tableau, chain, naming)]
    if tableau.non_basic:
        blocks.append(say(strong("Test. "), deltas_sentence(tableau, by_loops, sign)))
        blocks += _deltas(tableau, by_loops, sign)
        if is_first and tableau.pricing.is_quotient:
            cell = tableau.entering or tableau.non_basic[0]
            blocks += describe_explanation(Explanation(tableau, cell, by_loops), SCREEN)
    blocks += drawn(tableau, whole_story(tableau, by_loops, sign), SCREEN)
    if is_first:
        blocks += legend(tableau.pricing)
    if tableau.pivot is None:
        return [*blocks, say(strong("Stop. "), stop_sentence(tableau, sign))]
    return [
        *blocks,
        say(strong("Enter. "), entering_sentence(tableau, naming, sign)),
        say(strong("Loop. "), f"{corners(tableau.loop)}. {loop_sentence(tableau, naming)}"),
        say(strong("New amounts. "), _new_amounts(tableau)),
    ]


def _totals(tableau: Tableau) -> list[Block]:
    """Each as a sum of products."""
    pricing, shipments = tableau.pricing, tableau.schedule.shipments

    def products(prices: list[str]) -> str:
        pairs = zip(shipments.values(), prices, strict=True)
        return " + ".join(f"{write_number(amount)} × {bracketed(price)}" for amount, price in pairs)

    lines = []
    for m in tableau.multipliers:
        name = f"V{subscript(m.level + 1)}" if pricing.is_quotient else "Total"
        prices = [pricing.write(m.prices[route], m.level, most=None) for route in shipments]
        lines.append((name, products(prices), pricing.write(m.total, m.level, most=None)))
    if pricing.subtracted_from is not None:
        profits = [pricing.write_cost(tableau.problem.actual.number(route)) for route in shipments]
        lines = [("Profit", products(profits), pricing.write_value(tableau.schedule))]
    blocks: list[Block] = [
        say(f"{name} = {terms} = ", strong(value), ".") for name, terms, value in lines
    ]
    if pricing.is_quotient or pricing.has_flow:
        blocks.append(say(f"The schedule has {standing(tableau)}."))
    return blocks


def _deltas(tableau: Tableau, by_loops: bool, sign: int) -> list[Block]:
    pricing, rows = tableau.pricing, []
    for cell in tableau.non_basic:
        explanation = Explanation(tableau, cell, by_loops)
        names = ["α′", "β′"] if pricing.is_quotient else [indexed("Δ", cell)]
        lines = [reduced_price_line(explanation, k, name, sign) for k, name in enumerate(names)]
        if by_loops:
            lines.insert(0, spans(muted(" → ".join(map(position, explanation.loop)))))
        if not pricing.order.is_scalar:
            lines.append(spans(strong(leading_words(tableau, cell, sign))))
        elif pricing.is_quotient:
            value = strong(write_number(explanation.delta[0]))
            lines.append(spans(f"{product_line(explanation)} = ", value))
        role: Role = "flagged" if explanation.delta < 0 else "plain"
        rows.append((Naming(tableau.problem).cell(cell), Box(list(map(TextLine, lines)), role)))
    return listed(["Other cell", "has"], rows, len(rows), [2.6, 6.4])


def _new_amounts(tableau: Tableau) -> str:
    assert tableau.pivot is not None
    after, theta = tableau.basis_after(tableau.pivot), write_number(tableau.pivot.theta)
    changes = []
    for cell in tableau.loop:
        old, new = (write_number(basis.get(cell, 0)) for basis in (tableau.basis, after))
        sign = "−" if cell in losing(tableau.loop) else "+"
        changes.append(f"{indexed('x', cell)} = {old} {sign} {theta} = {new}")
    return ", ".join(changes) + "."
