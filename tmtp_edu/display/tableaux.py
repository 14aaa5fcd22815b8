"""The one description of a tableau, in the paper's layout."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import partial

from sympy import Expr

from ..method.balanced import COLUMN, ROW, BalancedProblem, Line
from ..method.objectives import Profit
from ..method.pricing import Pricing
from ..method.record import Tableau
from ..method.tree import Loop, losing
from ..model.drawable import Drawable
from ..model.phrases import counted, listing, position
from ..model.quantities import Cell, Number, write_fraction, write_number
from .document import (
    Block,
    Box,
    Heading,
    Medium,
    Role,
    Span,
    Table,
    TextLine,
    describe,
    head,
    muted,
    say,
    strong,
)
from .problems import FORBIDDEN
from .vectors import (
    flow_spans,
    is_listed,
    level_mark,
    multiplier_name,
    positions,
    tableau_delta,
    unbroken,
)


@dataclass(frozen=True)
class TableauView:
    """How much of a tableau is revealed, and what is marked on it.

    `signs` makes each Δ's deciding component stand out. `fields` puts boxes to type in where the
    multipliers go, and `typed` shows a student's own there. `notes` adds a line to some cells.
    """

    multipliers: bool = True
    deltas: bool = True
    signs: bool = True
    loop: Loop = ()
    loop_is_closed: bool = False
    leaving: Cell | None = None
    keep_space: bool = False
    clickable: bool = False
    fields: Mapping[str, str] | None = None
    typed: Mapping[str, Expr] = field(default_factory=dict)
    notes: Mapping[Cell, str] = field(default_factory=dict)


@dataclass(frozen=True, repr=False)
class Excerpt(Drawable):
    """A tableau with some of it withheld, to set a question about."""

    tableau: Tableau
    view: TableauView


def whole_story(tableau: Tableau) -> TableauView:
    return TableauView(loop=tableau.loop, loop_is_closed=True, leaving=tableau.leaving)


def field_key(level: int, line: Line) -> str:
    return f"{level} {line.axis} {line.place}"


def price_spans(pricing: Pricing, cell: Cell) -> list[Span]:
    if pricing.balanced.is_dummy(cell):
        return [muted("0")]
    alpha = pricing.write(pricing.prices[0][cell])
    if pricing.is_quotient:
        return [Span(alpha, under=pricing.write(pricing.prices[1][cell], level=1))]
    if pricing.name == "bottleneck":
        ratio = pricing.problem.write_ratio(pricing.problem.ratio(cell))
        return [Span(alpha), muted(f" ({ratio})")]
    return [Span(alpha)]


def amount_spans(amount: Number | None) -> list[Span]:
    return [] if amount is None else [Span(write_number(amount), "amount")]


def line_name(balanced: BalancedProblem, line: Line) -> str:
    names = balanced.problem.names(line.axis)
    return names[line.place] if line.place < len(names) else "dummy"


def framed(
    pricing: Pricing,
    content: Callable[[Cell], Box],
    margin: Callable[[Line], Box],
    titles: tuple[str, str],
    corner: Box,
    wide: bool = False,
) -> Table:
    """aᵢ on the left and bⱼ on top; a `margin` for each line on the right and at the bottom."""
    balanced = pricing.balanced
    rows = [Line(ROW, i) for i in range(balanced.shape[ROW])]
    columns = [Line(COLUMN, j) for j in range(balanced.shape[COLUMN])]

    def amount(line: Line) -> Box:
        name = line_name(balanced, line)
        if name.isdigit():
            name = f"({name})"
        return head(muted(name), strong(write_number(balanced.amount(line))))

    table = [[head("bⱼ →", "aᵢ ↓"), *map(amount, columns), head(titles[ROW])]]
    for row in rows:
        cells = [(row.place, column.place) for column in columns]
        boxes = [content(cell) if balanced.allowed[cell] else FORBIDDEN for cell in cells]
        table.append([amount(row), *boxes, margin(row)])
    table.append([head(titles[COLUMN]), *map(margin, columns), corner])
    if wide or pricing.name == "paper":
        cell_width, margin_width = 1.85, 1.6
    elif pricing.order.is_scalar:
        cell_width, margin_width = 1.2, 1.1
    else:
        cell_width, margin_width = 1.5, 1.5
    return Table(table, [1, *[cell_width] * len(columns), margin_width], "left", height=3)


def tableau_table(tableau: Tableau, view: TableauView) -> Table:
    content, margin = partial(_cell_box, tableau, view), partial(_margin_box, tableau, view)
    titles = margin_titles(tableau.pricing)
    return framed(tableau.pricing, content, margin, titles, _corner(tableau))


def _hidden(pieces: list[Span]) -> list[Span]:
    """Hidden text keeps its space, so that nothing jumps from one half-step to the next."""
    return [Span(piece.text, "hidden") for piece in pieces]


def _cell_box(tableau: Tableau, view: TableauView, cell: Cell) -> Box:
    pricing = tableau.pricing
    lines = [TextLine(price_spans(pricing, cell), amount_spans(tableau.basis.get(cell)))]
    if cell not in tableau.basis and (view.deltas or view.keep_space):
        lines.append(TextLine(_delta_spans(tableau, view, cell), small=not pricing.order.is_scalar))
    role, mark = _marking(tableau, view, cell)
    if mark := mark or view.notes.get(cell, ""):
        lines.append(TextLine([Span(mark, "mark")], small=True))
    drawn = Box(lines, role)
    return clickable(drawn, cell) if view.clickable else drawn


def _delta_spans(tableau: Tableau, view: TableauView, cell: Cell) -> list[Span]:
    pieces = tableau_delta(tableau, cell)
    if not view.signs:
        pieces = [p if p.style == "plain" else Span(p.text, "term") for p in pieces]
    if not is_listed(tableau.deltas[cell]):
        pieces = [muted("Δ = "), *pieces]
    return pieces if view.deltas else _hidden(pieces)


def _margin_box(tableau: Tableau, view: TableauView, line: Line) -> Box:
    pricing, lines = tableau.pricing, []
    for level, multipliers in enumerate(tableau.multipliers):
        key = field_key(level, line)
        pieces = unbroken(pricing.write(view.typed.get(key, multipliers.of(line)), level))
        if view.fields is not None:
            name = multiplier_name(pricing, line, level)
            pieces = [Span(view.fields.get(key, ""), "field", name, key)]
        elif not view.multipliers:
            pieces = _hidden(pieces) if view.keep_space else []
        lines.append(TextLine(pieces))
    return Box(lines, "head")


def margin_titles(pricing: Pricing) -> tuple[str, str]:
    marks = [level_mark(pricing, level) for level in range(len(pricing.prices))]
    return ", ".join(f"uᵢ{mark}" for mark in marks), ", ".join(f"vⱼ{mark}" for mark in marks)


def clickable(drawn: Box, cell: Cell) -> Box:
    """With what a click on the cell sends, and what a screen reader says of it."""
    words = [f"{s.text} {s.under}" for line in drawn.lines for s in (*line.left, *line.right)]
    spoken = " ".join(" ".join(words).split())
    return replace(
        drawn, action=f"cell {cell[0]} {cell[1]}", label=f"Cell {position(cell)}: {spoken}"
    )


def _marking(tableau: Tableau, view: TableauView, cell: Cell) -> tuple[Role, str]:
    loop = view.loop
    if cell not in loop:
        return "basic" if cell in tableau.basis else "plain", ""
    if len(loop) == 1:
        return "entering", "enters"
    mark = "−θ" if cell in losing(loop) else "+θ"
    if cell != loop[-1]:
        mark += " " + _arrow(cell, loop[loop.index(cell) + 1])
    elif view.loop_is_closed:
        mark += " " + _arrow(cell, loop[0])
    if cell == loop[0]:
        return "entering", f"{mark} enters"
    if cell == view.leaving:
        return "leaving", f"{mark} leaves"
    return "loses" if cell in losing(loop) else "gains", mark


def _arrow(start: Cell, end: Cell) -> str:
    if start[ROW] == end[ROW]:
        return "→" if end[COLUMN] > start[COLUMN] else "←"
    return "↓" if end[ROW] > start[ROW] else "↑"


def measure(tableau: Tableau) -> tuple[str, str] | None:
    """The objective's name and its value in this tableau. None if it is a bottleneck."""
    pricing, schedule = tableau.pricing, tableau.schedule
    match pricing.name:
        case "total" | "profit":
            return pricing.name, pricing.problem.actual.write(schedule.total)
        case "total-ratio":
            return "ratio of totals", write_fraction(schedule.total_ratio)
        case "prices":
            return "total", pricing.write(tableau.multipliers[0].total)
    return None


def _corner(tableau: Tableau) -> Box:
    measured = measure(tableau)
    if measured is None:
        lines = [TextLine([muted("Flow vector")]), TextLine(flow_spans(tableau), small=True)]
        return Box(lines, "head")
    name, value = measured
    return head(muted("V₁/V₂" if tableau.pricing.is_quotient else name.capitalize()), strong(value))


def totals(tableau: Tableau) -> list[Block]:
    if not tableau.pricing.is_quotient:
        return []
    V1, V2 = (tableau.pricing.write(m.total, m.level) for m in tableau.multipliers)
    return [say(f"V₁ = {V1},  V₂ = {V2}.")]


def legend(pricing: Pricing) -> list[Block]:
    price = "α over β" if pricing.is_quotient else "the price"
    words = f"In each cell: {price} on the left, a basic cell's amount on the right, and Δ beneath."
    if isinstance(pricing, Profit):
        largest = pricing.write_cost(pricing.largest)
        words += f" Each price is the largest profit, {largest}, less the route's own."
    if not pricing.order.is_scalar:
        words += " The first component of Δ that is not 0 stands out, because it decides the sign."
    if pricing.problem.surplus:
        words += " The dummy line is free and never counts."
    return [say(words, kind="legend"), *positions(pricing)]


def drawn(tableau: Tableau, view: TableauView, medium: Medium) -> list[Block]:
    """The table, or in its place a summary if it does not fit."""
    if medium.fits(tableau.problem.shape):
        return [tableau_table(tableau, view), *totals(tableau)]
    corner = _corner(tableau).lines
    return [
        say(
            "{}×{} is too large to draw. ".format(*tableau.problem.shape),
            f"It has {counted(len(tableau.basis), 'basic cell')}. ",
            f"{corner[0].left[0].text}: ",
            *corner[1].left,
        )
    ]


def outcome(tableau: Tableau) -> str:
    if tableau.pivot is None:
        if tableau.improving:
            return "Some Δ is still negative."
        return "No Δ is negative: the method stops here."
    entering, loop, theta, leaving, _ = tableau.pivot
    return (
        f"{position(entering)} enters, the loop is {listing(map(position, loop), 12)}, "
        f"θ = {write_number(theta)}, and {position(leaving)} leaves."
    )


@describe.register
def _tableau(tableau: Tableau, medium: Medium) -> list[Block]:
    return [
        Heading(tableau.title),
        *drawn(tableau, whole_story(tableau), medium),
        say(outcome(tableau)),
        *(legend(tableau.pricing) if medium.fits(tableau.problem.shape) else []),
    ]


@describe.register
def _excerpt(excerpt: Excerpt, medium: Medium) -> list[Block]:
    return [tableau_table(excerpt.tableau, excerpt.view)]
