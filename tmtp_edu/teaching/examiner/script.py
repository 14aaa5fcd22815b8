"""Reading a student's script: what they wrote for each tableau."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any, NamedTuple

from ...method.balanced import COLUMN, ROW, BalancedProblem, Line
from ...method.pricing import Pricing
from ...model.cells import as_cell
from ...model.errors import ProblemError
from ...model.notation import as_amount, is_basic_zero
from ...model.phrases import indexed, listing
from ...model.quantities import Cell, Number, quoted
from ...model.schedule import entries_of
from ..practice.check_multipliers import multiplier_entries
from ..spellings import respelled
from ..typed import as_text, read_amount, read_vectors

KEYS = "schedule", "cost", "u", "v", "deltas"
MOST_TABLEAUX = 60
Amounts = dict[Cell, Number]


class Page(NamedTuple):
    """One tableau. `amounts` has none that is 0, and has the dummy line's even if unwritten."""

    amounts: Amounts
    zeros: list[Cell]  # those that are marked as basic
    unwritten: list[Cell]  # of the dummy line
    cost: str
    multipliers: dict[str, str]
    deltas: dict[Cell, str]


def pages_of(pricing: Pricing, working: Any, grouping: str) -> list[Page]:
    """`grouping` has the marks that part thousands."""
    if not isinstance(working, list | tuple) or not 0 < len(working) <= MOST_TABLEAUX:
        raise ProblemError(
            f"The working must be a list of 1 to {MOST_TABLEAUX} tableaux, each a dict with a "
            '"schedule".'
        )
    pages = []
    for number, written in enumerate(working, 1):
        try:
            pages.append(_page(pricing, written, grouping))
        except ProblemError as error:
            raise ProblemError(f"Tableau {number}: {error}") from None
    return pages


def _page(pricing: Pricing, written: Any, grouping: str) -> Page:
    def text_of(value: object) -> str:
        text = as_text(value, pricing)
        if isinstance(value, str):
            with suppress(ProblemError):  # A refusal quotes what was typed.
                as_amount(plain := respelled(text, grouping))
                return plain
        return text

    if not isinstance(written, Mapping) or "schedule" not in written:
        raise ProblemError(f'It must be a dict with a "schedule", not {quoted(written)}.')
    if others := written.keys() - set(KEYS):
        raise ProblemError(f"It has {listing(map(repr, others))}, and takes only {listing(KEYS)}.")
    balanced = pricing.balanced
    schedule = entries_of(pricing.problem, written["schedule"])
    texts = {cell: text_of(value) for cell, value in schedule.items()}
    texts = {cell: text for cell, text in texts.items() if text not in ("", "-", "–")}
    amounts = {cell: read_amount(text, indexed("x", cell)) for cell, text in texts.items()}
    if not any(amounts.values()) and any(balanced.supply):
        raise ProblemError("It has no amounts.")
    # A dict places a basic zero with any 0. A matrix is full of those, and needs an ε.
    is_dict = isinstance(written["schedule"], Mapping)
    zeros = [x for x in texts if not amounts[x] and (is_dict or is_basic_zero(texts[x]))]
    unwritten = {}
    if not any(amounts[cell] for cell in amounts if balanced.is_dummy(cell)):
        unwritten = _on_the_dummy(balanced, amounts)
    lists = [_padded(pricing, written.get(name), axis) for axis, name in enumerate("uv")]
    typed = multiplier_entries(pricing, *([text_of(x) for x in values] for values in lists))
    deltas = {cell: text_of(value) for cell, value in _deltas(pricing, written.get("deltas"))}
    page = Page(
        {cell: amount for cell, amount in (amounts | unwritten).items() if amount},
        zeros,
        list(unwritten),
        text_of(written.get("cost")),
        {name: text for name, text in typed.items() if text},
        {cell: text for cell, text in deltas.items() if text},
    )
    named = {indexed("Δ", cell): text for cell, text in page.deltas.items()}
    for name, value in read_vectors({"The total": page.cost} | typed | named, pricing).items():
        if not value.is_Rational:
            raise ProblemError(f"{name} is not a plain number.")
    return page


def _on_the_dummy(balanced: BalancedProblem, amounts: Amounts) -> Amounts:
    """What each line has left over."""
    axis = ROW if balanced.problem.surplus > 0 else COLUMN
    left = left_over(balanced, amounts)
    return {x: left[Line(axis, x[axis])] for x in balanced.cells() if balanced.is_dummy(x)}


def left_over(balanced: BalancedProblem, amounts: Amounts) -> dict[Line, Number]:
    """For each line, its supply or demand less the amounts in it."""
    return {
        line: balanced.amount(line) - sum(amounts[x] for x in amounts if x[line.axis] == line.place)
        for line in balanced.lines()
    }


def _padded(pricing: Pricing, values: Any, axis: int) -> list[Any]:
    """A list of multipliers, with a blank for the dummy's if that is left out."""
    count = pricing.balanced.shape[axis]
    if values is None:
        return [None] * count
    if isinstance(values, str):
        values = values.strip("()[] ").split(",")
    if not hasattr(values, "__len__"):
        raise ProblemError(f"u and v must be lists, not {quoted(values)}.")
    lacks_dummy = len(values) == pricing.problem.shape[axis] < count
    return [*values, None] if lacks_dummy else list(values)


def _deltas(pricing: Pricing, given: Any) -> list[tuple[Cell, Any]]:
    """From {cell: Δ}, or from a list of [i, j, Δ] as JSON would hold it."""
    try:
        if isinstance(given, Mapping):
            pairs = list(given.items())
        else:
            pairs = [((i, j), value) for i, j, value in given or []]
    except (TypeError, ValueError):
        raise ProblemError(f"deltas must be such as {{(0, 2): 5}}, not {quoted(given)}.") from None
    return [(as_cell(cell, pricing.problem), value) for cell, value in pairs]
