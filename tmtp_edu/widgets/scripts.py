"""One tableau of a student's written working: as boxes to type in, and as it is printed."""

from collections.abc import Collection, Mapping
from contextlib import suppress
from typing import Any

from ..display.describe.tableaux import framed
from ..display.describe.vectors import multiplier_name
from ..display.document import Box, Span, Style, Table, TextLine, head, muted
from ..method.balanced import COLUMN, ROW, Line
from ..method.pricing import Pricing
from ..model.errors import ProblemError
from ..model.notation import as_amount
from ..model.phrases import indexed
from ..model.problem import Problem
from ..model.quantities import Cell, write_number
from ..model.schedule import as_schedule
from ..teaching.spellings import settled

# The text of each box, by its name: x₁₂, Δ₁₂, u₁, v₂ or COST.
Texts = Mapping[str, str]
COST = "cost"


def as_working(pricing: Pricing, texts: Texts) -> dict[str, Any]:
    """As `check_working` takes it."""
    rows, columns = map(range, pricing.balanced.shape)
    return {
        "schedule": [[texts.get(indexed("x", (i, j)), "") for j in columns] for i in rows],
        "cost": texts.get(COST),
        "u": [texts.get(multiplier_name(pricing, Line(ROW, i))) for i in rows],
        "v": [texts.get(multiplier_name(pricing, Line(COLUMN, j))) for j in columns],
        "deltas": {x: texts.get(indexed("Δ", x)) for x in pricing.balanced.cells()},
    }


def read_start(problem: Problem, typed: Mapping[Cell, str]) -> tuple[dict[Cell, str], str]:
    """A schedule's typed amounts in plain notation, and a note on what was taken."""

    def is_feasible(amounts: dict[Cell, str]) -> bool:
        with suppress(ProblemError):
            return not as_schedule(problem, amounts).faults()
        return False

    texts = {
        cell: text.strip() for cell, text in typed.items() if text.strip() not in ("", "-", "–")
    }
    plain, note = settled(texts, is_feasible)
    for cell, text in plain.items():
        try:
            as_amount(text)
        except ProblemError:
            plain[cell] = texts[cell]  # A refusal quotes what was typed.
    return plain, note


def as_texts(pricing: Pricing, written: Mapping[str, Any]) -> dict[str, str]:
    """The other way round, for a tableau that has everything."""
    values = {indexed("x", cell): amount for cell, amount in written["schedule"].items()}
    values |= {indexed("Δ", cell): value for cell, value in written["deltas"].items()}
    names = (multiplier_name(pricing, line) for line in pricing.balanced.lines())
    values |= dict(zip(names, [*written["u"], *written["v"]], strict=True))
    return {
        name: str(x).replace("-", "−") for name, x in (values | {COST: written["cost"]}).items()
    }


def table_of(
    pricing: Pricing,
    texts: Texts,
    faulty: Collection[str] = (),
    prefix: str | None = None,
    has_numbers: bool = True,
) -> Table:
    """With a `prefix` for their names it has boxes. `has_numbers` is for multipliers and Δ."""

    def line(name: str, label: str = "") -> list[TextLine]:
        text = texts.get(name, "")
        if prefix is not None:
            return [TextLine([Span(text, "field", label or name, prefix + name)])]
        style: Style = "amount" if name[0] == "x" else "strong"
        return [TextLine([muted("Δ = " * (name[0] == "Δ")), Span(text, style)])] if text else []

    def content(cell: Cell) -> Box:
        amount, delta = indexed("x", cell), indexed("Δ", cell)
        is_used = texts.get(amount, "").strip() not in ("", "0")
        price = 0 if pricing.balanced.is_dummy(cell) else pricing.problem.actual.number(cell)
        lines = [TextLine([Span(write_number(price))]), *line(amount)]
        if has_numbers and (not is_used or texts.get(delta)):
            lines += line(delta)
        is_faulty = amount in faulty or delta in faulty
        return Box(lines, "flagged" if is_faulty else "basic" if is_used else "plain")

    def margin(place: Line) -> Box:
        name = multiplier_name(pricing, place)
        return Box(line(name) * has_numbers, "flagged" if name in faulty else "head")

    measure = pricing.measure.capitalize()
    total = [*head(muted(measure)).lines, *line(COST, measure)]
    corner = Box(total, "flagged" if COST in faulty else "head")
    table = framed(pricing, content, margin, ("uᵢ", "vⱼ") if has_numbers else ("", ""), corner)
    return Table(table.rows, table.widths, height=2, compact=True)
