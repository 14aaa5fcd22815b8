"""Which cells a student had as basic. Few write their basic zeros, so the other lines tell."""

from collections.abc import Collection, Iterable, Iterator
from itertools import chain, combinations, islice

from ...display.describe.vectors import multiplier_name
from ...method.balanced import Basis, lines_of
from ...method.pricing import Pricing
from ...method.tree import Tree
from ...model.quantities import Cell
from ..practice.conventions import conventions
from ..typed import read_vectors
from .script import Page

MOST_GUESSES = 80


def likely_bases(
    pricing: Pricing, page: Page, before: Collection[Cell], after: Page | None
) -> Iterator[Basis]:
    """Each once, with the likeliest first. There is just one if the page leaves no doubt."""
    cells = pricing.balanced.cells()
    moved = set()
    if after:
        moved = {x for x in cells if page.amounts.get(x) != after.amounts.get(x)}
    tested = {cell for cell, text in page.deltas.items() if text != "0"}
    fitting = _fitting(pricing, page)

    def signs_against(x: Cell) -> tuple[bool, ...]:
        return x in tested, x not in fitting, x in page.deltas, x not in moved, x not in before

    by_numbers = sorted(cells, key=signs_against)
    by_moves = sorted(by_numbers, key=lambda x: x not in moved)
    written = [x for x in by_numbers if x in page.amounts] + [x for x in page.zeros if x in cells]
    first = _spanning(pricing, page, written + by_numbers)
    orders: Iterable[list[Cell]] = [written + by_numbers, written + by_moves]
    if any(cell not in first for cell in written):  # They close a loop, so one was not basic.
        without = ([x for x in written if x != cell] + [cell] for cell in written)
        orders = chain(orders, (order + by_numbers for order in without))
    if missing := len(first.keys() - set(written)):
        blank = [cell for cell in by_numbers if cell not in written]
        choices = chain(combinations(blank, 1), combinations(blank, 2) if missing > 1 else ())
        orders = chain(orders, ([*written, *choice, *by_numbers] for choice in choices))
    seen: list[Basis] = []
    for order in islice(orders, MOST_GUESSES):
        if (basis := _spanning(pricing, page, order)) not in seen:
            seen.append(basis)
            yield basis


def _spanning(pricing: Pricing, page: Page, order: list[Cell]) -> Basis:
    """Take each cell in turn, unless it closes a loop."""
    tree = Tree(pricing.balanced.shape, {})
    for cell in order:
        if cell not in tree.amounts and not tree.loop(cell):
            tree.join(cell, page.amounts.get(cell, 0))
    return dict(sorted(tree.amounts.items()))


def _fitting(pricing: Pricing, page: Page) -> set[Cell]:
    """The cells whose price the written multipliers make, in the convention that they fit best."""
    given = read_vectors(page.multipliers, pricing)
    names = {x: [multiplier_name(pricing, y) for y in lines_of(x)] for x in pricing.prices[0]}
    fits = []
    for book in conventions(pricing) if given else ():
        signed = book.signed(given)
        sums = {x: signed[u] + signed[v] for x, (u, v) in names.items() if {u, v} <= given.keys()}
        fits.append({cell for cell in sums if sums[cell] == book.price(pricing, cell)})
    return max(fits, key=lambda fit: len(fit & page.amounts.keys()), default=set())
