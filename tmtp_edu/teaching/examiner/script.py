"""Reading a student's working: what they wrote for each tableau."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from ...method.balanced import COLUMN, ROW, BalancedProblem, Line, lines_of
from ...method.pricing import Pricing
from ...model.errors import ProblemError
from ...model.notation import as_amount, is_basic_zero
from ...model.phrases import indexed, listing
from ...model.quantities import Cell, Number, quoted, whole, write_number
from ...model.schedule import entries_of
from ..practice.check_multipliers import multiplier_entries
from ..typed import as_sum, is_number
from .entries import amount_text, delta_entries, is_amount, is_value, multiplier_lists, text_of

KEYS = "schedule", "cost", "u", "v", "deltas", "optimal"
MOST_TABLEAUX = 60
Amounts = dict[Cell, Number]


class Page(NamedTuple):
    """One tableau. `amounts` has none that is 0, and has the dummy line's even if unwritten."""

    number: int
    amounts: Amounts
    zeros: list[Cell]  # those that are marked as basic
    unwritten: list[Cell]  # of the dummy line
    cost: str
    multipliers: dict[str, str]
    deltas: dict[Cell, str]
    optimal: bool | None
    remarks: dict[str, str]  # on each entry that could not be read, by its name
    copies: tuple["Page", ...] = ()  # the later pages that write it again

    @property
    def lines(self) -> dict[tuple[str, Any], Any]:
        """All but its schedule, by stage and name."""
        lines: dict[tuple[str, Any], Any] = {("cost", None): self.cost or None}
        lines |= {("multipliers", name): text for name, text in self.multipliers.items()}
        lines |= {("deltas", cell): text for cell, text in self.deltas.items()}
        lines["stop", None] = self.optimal
        return {key: value for key, value in lines.items() if value is not None}


def pages_of(pricing: Pricing, working: Any, grouping: str) -> list[Page]:
    """`grouping` has the marks that part thousands."""
    if not isinstance(working, list | tuple) or not 0 < len(working) <= MOST_TABLEAUX:
        raise ProblemError(
            f"The working must be a list of 1 to {MOST_TABLEAUX} tableaux, each a dict with a "
            '"schedule".'
        )
    pages = []
    for number, written in enumerate(working):
        try:
            _check_keys(written)
            pages.append(_page(pricing, number, written, grouping))
        except ProblemError as error:
            raise ProblemError(f"Tableau {number + 1}: {error}") from None
    return pages


def _check_keys(written: Any) -> None:
    if not isinstance(written, Mapping) or "schedule" not in written:
        raise ProblemError(f'It must be a dict with a "schedule", not {quoted(written)}.')
    if others := written.keys() - set(KEYS):
        names = listing(KEYS, len(KEYS))
        raise ProblemError(f"It has {listing(map(repr, others))}, and takes only {names}.")
    if written.get("optimal") not in (True, False, None):
        raise ProblemError(f"optimal must be True or False, not {quoted(written['optimal'])}.")


def _page(pricing: Pricing, number: int, written: Mapping[str, Any], grouping: str) -> Page:
    balanced = pricing.balanced
    amounts, zeros, remarks = _schedule(pricing, written["schedule"], grouping)
    unwritten = {}
    if not any(map(balanced.is_dummy, amounts)):
        unwritten = _on_the_dummy(balanced, amounts)

    def readable(name: str, text: str, is_read: bool) -> bool:
        if text and not is_read:
            remarks[name] = f"{name} cannot be read, and is not marked: {quoted(text)}."
        return bool(text) and is_read

    def plain(value: object) -> str:
        return text_of(value, pricing, grouping)

    cost = plain(written.get("cost"))
    u, v = (multiplier_lists(pricing, written.get(name), axis) for axis, name in enumerate("uv"))
    lists = ([*map(plain, values)] for pair in zip(u, v, strict=True) for values in pair)
    multipliers = multiplier_entries(pricing, *lists)
    entries = delta_entries(pricing, written.get("deltas"), amounts)
    # Whatever stands for a closed route's Δ, it can never enter.
    deltas = {cell: plain(value) for cell, value in entries.items() if balanced.allowed[cell]}
    is_a_cost = is_number(cost) if pricing.has_flow else is_value(cost, pricing)
    return Page(
        number,
        {cell: amount for cell, amount in (amounts | unwritten).items() if amount},
        zeros,
        list(unwritten),
        cost if readable(f"The {pricing.measure}", cost, is_a_cost) else "",
        {x: as_sum(y) for x, y in multipliers.items() if readable(x, y, is_value(y, pricing))},
        {
            cell: text
            for cell, text in deltas.items()
            if text and readable(indexed("Δ", cell), text, is_value(text, pricing, is_delta=True))
        },
        None if written.get("optimal") is None else bool(written["optimal"]),
        remarks,
    )


def _schedule(
    pricing: Pricing, schedule: Any, grouping: str
) -> tuple[Amounts, list[Cell], dict[str, str]]:
    """The amounts, the basic zeros, and a remark on each amount that cannot be read."""
    entries = entries_of(pricing.problem, schedule)
    texts = {cell: amount_text(value, pricing, grouping) for cell, value in entries.items()}
    read = {
        cell: whole(as_amount(text)) for cell, text in texts.items() if text and is_amount(text)
    }
    # A dict places a basic zero with any 0. A matrix is full of those, and needs an ε.
    is_dict = isinstance(schedule, Mapping)
    zeros = [x for x in read if not read[x] and (is_dict or is_basic_zero(texts[x]))]
    amounts = {cell: amount for cell, amount in read.items() if amount}
    if not amounts and any(pricing.balanced.supply):
        raise ProblemError("It has no amounts.")
    unread = [cell for cell, text in texts.items() if text and cell not in read]
    if len(unread) < len(amounts):
        amounts |= _by_the_totals(pricing.balanced, amounts, unread)
    remarks = {}
    for cell in unread:
        name = indexed("x", cell)
        taken = f"{write_number(amounts[cell])}, from the totals" if cell in amounts else "empty"
        remarks[name] = f"{name} cannot be read, and is taken as {taken}: {quoted(texts[cell])}."
    return amounts, zeros, remarks


def _by_the_totals(
    balanced: BalancedProblem, amounts: Amounts, unread: list[Cell]
) -> Iterator[tuple[Cell, Number]]:
    """Each unread amount that is the only one in a line, and so must be what that line leaves."""
    known = dict(amounts)
    # A line that crosses the dummy may leave something for it.
    axes = [axis for axis, sign in ((COLUMN, 1), (ROW, -1)) if sign * balanced.problem.surplus >= 0]
    for _ in unread:
        for cell in [x for x in unread if x not in known]:
            for line in (lines_of(cell)[axis] for axis in axes):
                if [x for x in unread if x not in known and line in lines_of(x)] == [cell]:
                    known[cell] = left_over(balanced, known)[line]
    return ((cell, known[cell]) for cell in unread if known.get(cell, 0) > 0)


def _on_the_dummy(balanced: BalancedProblem, amounts: Amounts) -> Amounts:
    """What each line has left over."""
    axis = ROW if balanced.problem.surplus > 0 else COLUMN
    left = left_over(balanced, amounts)
    return {x: left[Line(axis, x[axis])] for x in balanced.cells() if balanced.is_dummy(x)}


def left_over(balanced: BalancedProblem, amounts: Amounts) -> dict[Line, Number]:
    """For each line, its supply or demand less the amounts in it."""
    left = {line: balanced.amount(line) for line in balanced.lines()}
    for cell, amount in amounts.items():
        for line in lines_of(cell):
            left[line] -= amount
    return left
