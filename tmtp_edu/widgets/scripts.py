"""One tableau of a student's written working: as boxes to type in, and as it is printed."""

from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from typing import Any

from ..display.describe.tableaux import framed, margin_titles, price_lines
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
from ..teaching.examiner.entries import without_marks
from ..teaching.spellings import settled

# The text of each box, by its name: x₁₂, Δ₁₂, u₁, v₂, or one of these.
Texts = Mapping[str, str]
COST = "cost"
OPTIMAL = "optimal"  # the student's conclusion
OPEN = "numbers"  # whether the boxes for multipliers and Δ are open
PIVOTS = "pivots"  # in the first tableau: how many the question asks for


def is_open(texts: Texts) -> bool:
    has_numbers = any(text for name, text in texts.items() if name[:1] in ("u", "v", "Δ"))
    return texts[OPEN] == "true" if OPEN in texts else has_numbers


def in_view(texts: Texts) -> Texts:
    """Without the boxes that are closed, which are kept but not marked."""
    is_shown = is_open(texts)
    return {name: x for name, x in texts.items() if is_shown or name[:1] not in ("u", "v", "Δ")}


def is_typed_in(script: Sequence[Texts]) -> bool:
    settings = OPEN, PIVOTS, OPTIMAL
    return any(text for texts in script for name, text in texts.items() if name not in settings)


def as_working(pricing: Pricing, texts: Texts) -> dict[str, Any]:
    """As `check_working` takes it."""
    rows, columns = map(range, pricing.balanced.shape)
    texts = in_view(texts)

    def multipliers(axis: int) -> list[Any]:
        lines = [line for line in pricing.balanced.lines() if line.axis == axis]
        lists = [
            [texts.get(multiplier_name(pricing, line, level)) for line in lines]
            for level in range(len(pricing.prices))
        ]
        return lists if pricing.is_quotient else lists[0]

    def typed(letter: str, cell: Cell) -> str:
        """A closed route has no box."""
        return texts.get(indexed(letter, cell), "") if pricing.balanced.allowed[cell] else ""

    return {
        "schedule": [[typed("x", (i, j)) for j in columns] for i in rows],
        "cost": texts.get(COST),
        "u": multipliers(ROW),
        "v": multipliers(COLUMN),
        "deltas": {cell: typed("Δ", cell) for cell in pricing.balanced.cells()},
        "optimal": {"yes": True, "no": False}.get(texts.get(OPTIMAL, "")),
    }


def read_start(problem: Problem, typed: Mapping[Cell, str]) -> tuple[dict[Cell, str], str]:
    """A schedule's typed amounts in plain notation, and a note on what was taken."""

    def is_feasible(amounts: dict[Cell, str]) -> bool:
        with suppress(ProblemError):
            return not as_schedule(problem, amounts).faults()
        return False

    texts = {cell: bare for cell, text in typed.items() if (bare := without_marks(text))}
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
            box = Span(text, "field", label or name, prefix + name)
            # Once it is filled, a box no longer shows its name.
            is_named = name[0] == "Δ" or (pricing.is_quotient and name[0] in "uv")
            tag = "Δ" if name[0] == "Δ" else name
            return [TextLine([muted(tag)], small=True)] * is_named + [TextLine([box])]
        style: Style = "amount" if name[0] == "x" else "strong"
        return [TextLine([muted("Δ = " * (name[0] == "Δ")), Span(text, style)])] if text else []

    def content(cell: Cell) -> Box:
        amount, delta = indexed("x", cell), indexed("Δ", cell)
        is_used = without_marks(texts.get(amount, "")) not in ("", "0")
        lines = [*_price(pricing, cell), *line(amount)]
        if has_numbers and (not is_used or texts.get(delta)):
            lines += line(delta)
        is_faulty = any(name in faulty for name in (amount, delta, indexed("c", cell)))
        return Box(lines, "flagged" if is_faulty else "basic" if is_used else "plain")

    def margin(place: Line) -> Box:
        names = [multiplier_name(pricing, place, level) for level in range(len(pricing.prices))]
        lines = [each for name in names for each in line(name)]
        return Box(lines * has_numbers, "flagged" if set(names) & set(faulty) else "head")

    measure = "Time" if pricing.has_flow else pricing.measure.capitalize()
    total = [*head(muted(measure)).lines, *line(COST, measure)]
    corner = Box(total, "flagged" if COST in faulty else "head")
    table = framed(
        pricing, content, margin, margin_titles(pricing) if has_numbers else ("", ""), corner
    )
    return Table(table.rows, table.widths, height=2, compact=not pricing.has_flow)


def _price(pricing: Pricing, cell: Cell) -> list[TextLine]:
    """As the problem has it, so a profit is not turned into a cost."""
    if pricing.has_flow or pricing.balanced.is_dummy(cell):
        return price_lines(pricing, cell)
    return [TextLine([Span(write_number(pricing.problem.actual.number(cell)))])]
