"""The one description of a tableau, in the paper's layout."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from ..method.frame import Frame
from ..method.pricing import Pricing
from ..method.record import Tableau
from ..method.starts import COLUMN, ROW
from ..method.starts import Line as GridLine
from ..method.vectors import Form
from ..model.drawable import Drawable
from ..model.phrases import counted, listing, position
from ..model.quantities import Cell, Number, write_number
from .document import (
    Block,
    Box,
    Heading,
    Line,
    Role,
    Room,
    Span,
    Table,
    describe,
    head,
    muted,
    say,
    spans,
    strong,
)
from .problems import FORBIDDEN
from .vectors import (
    flow_spans,
    is_dense,
    multiplier_name,
    positions,
    tableau_delta,
    unbroken,
    write_form,
)


@dataclass(frozen=True)
class Look:
    """How much of a tableau is revealed, and what is marked on it.

    `signs` makes each Δ's deciding component stand out. `fields` puts boxes to type in where the
    multipliers go, and `typed` shows a student's own there. `notes` adds a line to some cells.
    """

    multipliers: bool = True
    deltas: bool = True
    signs: bool = True
    loop: tuple[Cell, ...] = ()
    loop_is_closed: bool = False
    leaving: Cell | None = None
    keep_room: bool = False
    clickable: bool = False
    fields: Mapping[str, str] | None = None
    typed: Mapping[str, Form] = field(default_factory=dict)
    notes: Mapping[Cell, str] = field(default_factory=dict)


@dataclass(frozen=True, repr=False)
class Excerpt(Drawable):
    """A tableau with some of it withheld, to set a question about."""

    tableau: Tableau
    look: Look


def whole_story(tableau: Tableau) -> Look:
    return Look(loop=tableau.loop, loop_is_closed=True, leaving=tableau.leaving)


def field_key(part: int, axis: int, index: int) -> str:
    return f"{part} {axis} {index}"


def price_spans(pricing: Pricing, cell: Cell) -> list[Span]:
    written = [write_form(pricing, prices[cell], k) for k, prices in enumerate(pricing.prices)]
    if pricing.frame.is_dummy(cell):
        return [muted("0")]
    if pricing.name == "bottleneck":
        ratio = pricing.problem.write_ratio(pricing.problem.ratio(cell))
        return [Span(written[0]), muted(f" ({ratio})")]
    return [Span(written[0], under="".join(written[1:]))]


def amount_spans(amount: Number | None) -> list[Span]:
    return [] if amount is None else [Span(write_number(amount), "amount")]


def line_name(frame: Frame, line: GridLine) -> str:
    names = (frame.problem.sources, frame.problem.destinations)[line[0]]
    return names[line[1]] if line[1] < len(names) else "dummy"


def framed(
    pricing: Pricing,
    content: Callable[[Cell], Box],
    margin: Callable[[GridLine], Box],
    titles: tuple[str, str],
    corner: Box,
    wide: bool = False,
) -> Table:
    """aᵢ on the left and bⱼ on top; a `margin` for each line on the right and at the bottom."""
    frame = pricing.frame
    rows, columns = frame.shape

    def amount(line: GridLine) -> Box:
        amounts = (frame.supply, frame.demand)[line[0]]
        name = line_name(frame, line)
        return head(
            muted(f"({name})" if name.isdigit() else name), strong(write_number(amounts[line[1]]))
        )

    table = [
        [head("bⱼ →", "aᵢ ↓"), *(amount((COLUMN, j)) for j in range(columns)), head(titles[ROW])]
    ]
    for i in range(rows):
        cells = [content((i, j)) if frame.allowed[i, j] else FORBIDDEN for j in range(columns)]
        table.append([amount((ROW, i)), *cells, margin((ROW, i))])
    table.append([head(titles[COLUMN]), *(margin((COLUMN, j)) for j in range(columns)), corner])
    wide = wide or pricing.name == "paper"
    cell, side = (1.85, 1.6) if wide else (1.2, 1.1) if pricing.axes.is_scalar else (1.5, 1.5)
    return Table(table, [1, *[cell] * columns, side], "left", height=3)


def tableau_table(tableau: Tableau, look: Look) -> Table:
    pricing, parts = tableau.pricing, range(len(tableau.parts))

    def veiled(pieces: list[Span], shown: bool) -> list[Span]:
        """Hidden text keeps its room, so that nothing jumps from one half-step to the next."""
        return pieces if shown else [Span(p.text, "hidden") for p in pieces if look.keep_room]

    def content(cell: Cell) -> Box:
        role, mark = _marking(tableau, look, cell)
        lines = [Line(price_spans(pricing, cell), amount_spans(tableau.basis.get(cell)))]
        if cell not in tableau.basis and (look.deltas or look.keep_room):
            dense = is_dense(tableau.deltas[cell])
            pieces = spans(*([] if dense else [muted("Δ = ")]), *tableau_delta(tableau, cell))
            if not look.signs:
                pieces = [
                    p._replace(style="term") if p.style in ("deciding", "improving") else p
                    for p in pieces
                ]
            lines.append(Line(veiled(pieces, look.deltas), small=not pricing.axes.is_scalar))
        if mark := mark or look.notes.get(cell, ""):
            lines.append(Line([Span(mark, "mark")], small=True))
        return Box(lines, role, *cell_action(cell, lines) if look.clickable else ())

    def margin(line: GridLine) -> Box:
        axis, index = line
        lines = []
        for k in parts:
            name = multiplier_name(pricing, "uv"[axis], index + 1, k)
            key = field_key(k, axis, index)
            if look.fields is not None:
                lines.append(Line([Span(look.fields.get(key, ""), "field", name, key)]))
            else:
                form = look.typed.get(key, (tableau.parts[k].u, tableau.parts[k].v)[axis][index])
                lines.append(Line(veiled(unbroken(write_form(pricing, form, k)), look.multipliers)))
        return Box(lines, "head")

    titles, corner = margin_titles(pricing), _corner(tableau)
    return framed(pricing, content, margin, titles, corner)


def margin_titles(pricing: Pricing) -> tuple[str, str]:
    parts = range(len(pricing.prices))
    u, v = (
        ", ".join(multiplier_name(pricing, x, index, k) for k in parts) for x, index in ("ui", "vj")
    )
    return u, v


def cell_action(cell: Cell, lines: list[Line]) -> tuple[str, str]:
    """What a click on the cell sends, and what a screen reader says of it."""
    words = [f"{s.text} {s.under}" for line in lines for s in (*line.left, *line.right)]
    return f"cell {cell[0]} {cell[1]}", " ".join(
        f"Cell {position(cell)}: {' '.join(words)}".split()
    )


def _marking(tableau: Tableau, look: Look, cell: Cell) -> tuple[Role, str]:
    if cell not in look.loop:
        return (
            "basic" if cell in tableau.basis else "plain",
            "",
        )
    k, loop = look.loop.index(cell), look.loop
    mark = "−θ" if k % 2 else "+θ"
    if len(loop) > 1 and (look.loop_is_closed or k + 1 < len(loop)):
        i, j = loop[(k + 1) % len(loop)]
        mark += " " + ("←→"[j > cell[1]] if i == cell[0] else "↑↓"[i > cell[0]])
    if k == 0:
        return "entering", f"{mark} enters" if len(loop) > 1 else "enters"
    if cell == look.leaving:
        return "leaving", f"{mark} leaves"
    return "loses" if k % 2 else "gains", mark


def _corner(tableau: Tableau) -> Box:
    pricing, schedule = tableau.pricing, tableau.schedule
    if pricing.name == "total":
        return head(muted("Total"), strong(pricing.problem.actual.write(schedule.total)))
    if pricing.name == "total-ratio":
        return head(muted("V₁/V₂"), strong(str(schedule.total_ratio)))
    return Box([Line([muted("Flow vector")]), Line(flow_spans(tableau), small=True)], "head")


def totals(tableau: Tableau) -> list[Block]:
    if len(tableau.parts) == 1:
        return []
    v1, v2 = (write_form(tableau.pricing, part.total, k) for k, part in enumerate(tableau.parts))
    return [say(f"V₁ = {v1},  V₂ = {v2}.")]


def legend(pricing: Pricing) -> list[Block]:
    price = "α over β" if len(pricing.prices) > 1 else "the price"
    words = f"In each cell: {price} on the left, a basic cell's amount on the right, and Δ beneath."
    if not pricing.axes.is_scalar:
        words += " The first component of Δ that is not 0 stands out, because it decides the sign."
    if pricing.problem.surplus:
        words += " The dummy line is free and never counts."
    return [say(words, kind="legend"), *positions(pricing)]


def drawn(tableau: Tableau, look: Look, room: Room) -> list[Block]:
    """The table, or in its place a summary if it does not fit."""
    if room.fits(tableau.problem.shape):
        return [tableau_table(tableau, look), *totals(tableau)]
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
        return (
            "Some Δ is still negative."
            if tableau.improving
            else "No Δ is negative: the method stops here."
        )
    entering, loop, theta, leaving, _ = tableau.pivot
    return (
        f"{position(entering)} enters, the loop is {listing(map(position, loop), 12)}, "
        f"θ = {write_number(theta)}, and {position(leaving)} leaves."
    )


@describe.register
def _tableau(tableau: Tableau, room: Room) -> list[Block]:
    return [
        Heading(tableau.title),
        *drawn(tableau, whole_story(tableau), room),
        say(outcome(tableau)),
        *(legend(tableau.pricing) if room.fits(tableau.problem.shape) else []),
    ]


@describe.register
def _excerpt(excerpt: Excerpt, room: Room) -> list[Block]:
    return [tableau_table(excerpt.tableau, excerpt.look)]
