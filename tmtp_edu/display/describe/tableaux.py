"""The one description of a tableau, in the paper's layout."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import partial

from sympy import Expr

from ...method.balanced import COLUMN, ROW, Line
from ...method.pricing import Pricing
from ...method.record import Excerpt, Tableau
from ...method.tree import Loop, losing
from ...model.phrases import counted, indexed, listing, position
from ...model.quantities import Cell, Number, write_number
from ..document import (
    Block,
    Box,
    Folded,
    Heading,
    Medium,
    Role,
    Span,
    Style,
    Table,
    TextLine,
    head,
    muted,
    say,
    strong,
)
from .loops import arrow, path_through
from .problems import FORBIDDEN
from .vectors import (
    IMPROVING,
    flow_spans,
    level_mark,
    multiplier_name,
    positions,
    tableau_delta,
    unbroken,
    usual_form,
)


@dataclass(frozen=True)
class TableauView:
    """How much of a tableau is revealed, and what is marked on it.

    Multipliers, Δ and amounts go by their names, such as u₂¹, Δ₁₃ and x₂₁.
    """

    multipliers: bool = True
    by_loops: bool = False  # The stepping-stone method has no multipliers at all.
    totals: bool = True  # V₁ and V₂
    deltas: bool = True
    signs: bool = True  # A negative Δ is highlighted.
    loop: Loop = ()
    loop_is_closed: bool = False
    leaving: Cell | None = None
    notes: Mapping[Cell, str] = field(default_factory=dict)
    keep_space: bool = False  # What is not revealed still takes its space, so nothing jumps.
    clickable: bool = False  # A cell can be chosen.
    hears_clicks: bool = False  # None can yet, but a click is told why.
    explains: bool = False  # A Δ or a multiplier can be asked about.
    fields: Mapping[str, str] = field(default_factory=dict)  # To type in, with their text so far.
    # In a student's convention: their multipliers and prices for ours, and their sign of Δ.
    own: Mapping[str | Cell, Expr] = field(default_factory=dict)
    delta_sign: int = 1
    delta_form: str = ""  # as the reader has chosen


def whole_story(tableau: Tableau, by_loops: bool = False, sign: int = 1) -> TableauView:
    view = TableauView(by_loops=by_loops, delta_sign=sign)
    return replace(view, loop=tableau.loop, loop_is_closed=True, leaving=tableau.leaving)


def price_lines(pricing: Pricing, cell: Cell, amount: Number | None = None) -> list[TextLine]:
    """The price on the left and any amount on the right; beneath, the ratio that e_k stands for."""
    right = [] if amount is None else [Span(write_number(amount), "amount")]
    if pricing.balanced.is_dummy(cell):
        return [TextLine([muted("0")], right)]
    price = Span(pricing.write(pricing.prices[0][cell]))
    if pricing.is_quotient:
        price = price._replace(under=pricing.write(pricing.prices[1][cell], level=1))
    if pricing.stands_for and not pricing.is_quotient:
        return [TextLine([price], right), ratio_line(pricing, cell)]
    return [TextLine([price], right)]


def ratio_line(pricing: Pricing, cell: Cell) -> TextLine:
    ratio = pricing.problem.with_decimal(pricing.problem.ratio(cell))
    return TextLine([muted(f"({ratio})")], small=True)


def framed(
    pricing: Pricing,
    content: Callable[[Cell], Box],
    margin: Callable[[Line], Box],
    titles: tuple[str, str],
    corner: Box,
    wide: bool = False,
    forbidden: Callable[[Cell], Box] = lambda cell: FORBIDDEN,
) -> Table:
    """aᵢ on the left and bⱼ on top; a `margin` for each line on the right and at the bottom."""
    balanced = pricing.balanced
    rows = [Line(ROW, i) for i in range(balanced.shape[ROW])]
    columns = [Line(COLUMN, j) for j in range(balanced.shape[COLUMN])]

    def amount(line: Line) -> Box:
        name = pricing.problem.lines[line.axis][line.place]
        if name.isdigit():
            name = f"({name})"
        return head(muted(name), strong(write_number(balanced.amount(line))))

    table = [[head("bⱼ →", "aᵢ ↓"), *map(amount, columns), head(titles[ROW])]]
    for row in rows:
        cells = [(row.place, column.place) for column in columns]
        boxes = [content(cell) if balanced.allowed[cell] else forbidden(cell) for cell in cells]
        table.append([amount(row), *boxes, margin(row)])
    table.append([head(titles[COLUMN]), *map(margin, columns), corner])
    if wide or (pricing.is_quotient and not pricing.order.is_scalar):
        cell_width, margin_width = 1.9, 1.45
    elif pricing.order.is_scalar:
        cell_width, margin_width = 1.3, 1.1
    else:
        cell_width, margin_width = 1.75, 1.45
    return Table(table, [1, *[cell_width] * len(columns), margin_width], "left", height=3)


def tableau_table(tableau: Tableau, view: TableauView) -> Table:
    path = path_through(view.loop, view.loop_is_closed)

    content, margin = partial(_cell_box, tableau, view), partial(_margin_box, tableau, view)
    titles = ("", "") if view.by_loops else margin_titles(tableau.pricing)
    table = framed(tableau.pricing, content, margin, titles, _corner(tableau, view))
    # The head row and the first column come before the cells.
    rows = [list(row) for row in table.rows]
    for (i, j), piece in path.items():
        rows[i + 1][j + 1] = replace(rows[i + 1][j + 1], path=piece)
    has_deltas = view.deltas or view.keep_space or view.fields
    is_short = tableau.pricing.order.is_scalar or view.delta_form == "deciding" or not has_deltas
    return replace(table, rows=rows, lanes=True, compact=is_short)


def _withheld(pieces: list[Span], view: TableauView) -> list[Span]:
    return [Span(piece.text, "hidden") for piece in pieces] if view.keep_space else []


def _field(view: TableauView, name: str) -> TextLine:
    return TextLine([Span(view.fields[name], "field", name, name)])


def _cell_box(tableau: Tableau, view: TableauView, cell: Cell) -> Box:
    pricing = tableau.pricing
    role, words = _marking(tableau, view, cell)
    lines = price_lines(pricing, cell, tableau.basis.get(cell))
    if cell in view.own:
        lines[0] = lines[0]._replace(left=[Span(pricing.write(view.own[cell]))])
    delta, amount = indexed("Δ", cell), indexed("x", cell)
    if delta in view.fields:
        lines.append(_field(view, delta))
    elif cell not in tableau.basis and (view.deltas or view.keep_space):
        lines.append(TextLine(_delta_spans(tableau, view, cell), small=not pricing.order.is_scalar))
    if words:
        lines.append(TextLine([Span(words, "mark")], small=True))
    if amount in view.fields:
        lines.append(_field(view, amount))
    can_be_explained = view.explains and view.deltas and cell not in tableau.basis
    if view.clickable or can_be_explained:
        return clickable(Box(lines, role), cell)
    return Box(lines, role, f"cell {cell[0]} {cell[1]}" if view.hears_clicks else "")


def _delta_spans(tableau: Tableau, view: TableauView, cell: Cell) -> list[Span]:
    order = tableau.pricing.order
    form = view.delta_form or usual_form(order)
    pieces = tableau_delta(tableau, cell, view.delta_sign, form)
    if not view.signs:
        neutral: Style = "term" if order.is_scalar else "deciding"
        pieces = [Span(x.text, neutral) if x.style == "improving" else x for x in pieces]
    if order.is_scalar or form not in ("list", "deciding"):
        pieces = [muted("Δ = "), *pieces]
    return pieces if view.deltas else _withheld(pieces, view)


def _margin_box(tableau: Tableau, view: TableauView, line: Line) -> Box:
    if view.by_loops:
        return head()
    pricing, lines = tableau.pricing, []
    for level, multipliers in enumerate(tableau.multipliers):
        name = multiplier_name(pricing, line, level)
        pieces = unbroken(pricing.write(view.own.get(name, multipliers.of(line)), level))
        if name in view.fields:
            lines.append(_field(view, name))
        elif view.multipliers:
            lines.append(TextLine(pieces))
        else:
            lines.append(TextLine(_withheld(pieces, view)))
    if view.explains and view.multipliers:
        spoken = f"Multiplier of {line}: {_spoken(lines)}"
        return Box(lines, "head", f"line {line.axis} {line.place}", spoken)
    return Box(lines, "head")


def margin_titles(pricing: Pricing) -> tuple[str, str]:
    marks = [level_mark(pricing, level) for level in range(len(pricing.prices))]
    return ", ".join(f"uᵢ{mark}" for mark in marks), ", ".join(f"vⱼ{mark}" for mark in marks)


def clickable(drawn: Box, cell: Cell) -> Box:
    """With what a click on the cell sends, and what a screen reader says of it."""
    top, marks, rest = drawn.quarters()
    label = f"Cell {position(cell)}: {_spoken([top, *marks, *rest])}"
    return replace(drawn, action=f"cell {cell[0]} {cell[1]}", label=label)


def _spoken(lines: list[TextLine]) -> str:
    """Just the words that show, so that one who steers by voice can say them."""
    sides = [[x for x in side if x.style != "hidden"] for line in lines for side in line[:2]]
    words = ("".join(f"{x.text}/{x.under}" if x.under else x.text for x in side) for side in sides)
    return " ".join(" ".join(words).split())


def _marking(tableau: Tableau, view: TableauView, cell: Cell) -> tuple[Role, str]:
    loop = view.loop
    if cell not in loop:
        return "basic" if cell in tableau.basis else "plain", view.notes.get(cell, "")
    if len(loop) == 1:
        return "entering", "enters"
    mark = "−θ" if cell in losing(loop) else "+θ"
    if cell != loop[-1]:
        mark += " " + arrow(cell, loop[loop.index(cell) + 1])
    elif view.loop_is_closed:
        mark += " " + arrow(cell, loop[0])
    if cell == loop[0]:
        return "entering", f"{mark} enters"
    if cell == view.leaving:
        return "leaving", f"{mark} leaves"
    return "loses" if cell in losing(loop) else "gains", mark


def _corner(tableau: Tableau, view: TableauView) -> Box:
    if not view.totals:
        return head()
    pricing = tableau.pricing
    if pricing.has_flow:
        lines = [[muted("Flow vector")], flow_spans(tableau, view.delta_form)]
        return Box([TextLine(line, small=True) for line in lines], "head")
    name = "V₁/V₂" if pricing.is_quotient else pricing.measure.capitalize()
    return head(muted(name), strong(pricing.write_value(tableau.schedule)))


def totals(tableau: Tableau, view: TableauView) -> list[Block]:
    if not (tableau.pricing.is_quotient and view.totals):
        return []
    V1, V2 = (tableau.pricing.write(m.total, m.level) for m in tableau.multipliers)
    return [say(f"V₁ = {V1},  V₂ = {V2}.")]


def legend(pricing: Pricing) -> list[Block]:
    price = "α over β" if pricing.is_quotient else "the price"
    words = f"In each cell: {price} on the left, a basic cell's amount on the right, and Δ beneath."
    if pricing.subtracted_from is not None:
        largest = pricing.write_cost(pricing.subtracted_from)
        words += f" Each price is the largest profit, {largest}, less the route's own."
    if not pricing.order.is_scalar:
        words += " The first component of Δ that is not 0 stands out, because it decides the sign."
    if pricing.problem.surplus:
        words += " The dummy line is free, and adds nothing to the objective."
    return [Folded("How to read the tableau", [say(words, kind="legend"), *positions(pricing)])]


def drawn(tableau: Tableau, view: TableauView, medium: Medium) -> list[Block]:
    """The table, or in its place a summary if it does not fit."""
    if medium.fits(tableau.problem.shape):
        return [tableau_table(tableau, view), *totals(tableau, view)]
    corner = _corner(tableau, TableauView()).lines
    return [
        say(
            "{}×{} is too large to draw. ".format(*tableau.problem.shape),
            f"It has {counted(len(tableau.basis), 'basic cell')}. ",
            f"{corner[0].left[0].text}: ",
            *corner[1].left,
        )
    ]


def outcome(tableau: Tableau, sign: int = 1) -> str:
    if tableau.pivot is None:
        if tableau.improving:
            return f"Some Δ is still {IMPROVING[sign]}."
        return f"No Δ is {IMPROVING[sign]}: the method stops here."
    entering, loop, theta, leaving, _ = tableau.pivot
    return (
        f"{position(entering)} enters, the loop is {listing(map(position, loop), 12)}, "
        f"θ = {write_number(theta)}, and {position(leaving)} leaves."
    )


def describe_tableau(tableau: Tableau, medium: Medium) -> list[Block]:
    return [
        Heading(tableau.title),
        *drawn(tableau, whole_story(tableau), medium),
        say(outcome(tableau)),
        *(legend(tableau.pricing) if medium.fits(tableau.problem.shape) else []),
    ]


def describe_excerpt(excerpt: Excerpt, medium: Medium) -> list[Block]:
    tableau, pricing = excerpt.tableau, excerpt.tableau.pricing
    # A quotient's totals come with its Δ. With one price, the total is part of the schedule.
    early = TableauView(deltas=False, totals=not pricing.is_quotient)
    view = {
        "schedule": replace(early, multipliers=False),
        "multipliers": early,
        "deltas": TableauView(signs=False),
        "entering": TableauView(loop=tableau.loop[:1]),
        "loop": whole_story(tableau),
    }[excerpt.stage]
    view = replace(view, delta_form=excerpt.delta)
    is_needed = view.deltas and not pricing.order.is_scalar
    return drawn(tableau, view, medium) + (legend(pricing) if is_needed else [])
