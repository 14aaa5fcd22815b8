"""What comes of copying: a tableau that is written again, or one amount or price miscopied."""

from collections import Counter
from collections.abc import Iterator
from copy import copy
from typing import NamedTuple

from sympy import Expr

from ...answers.objectives import pricing_for
from ...method.balanced import COLUMN, ROW, lines_of
from ...method.pricing import Pricing
from ...method.tree import Tree
from ...model.phrases import indexed, position
from ...model.quantities import Cell, exact, magnitude, write_number
from .script import Amounts, Page, left_over


def without_copies(pages: list[Page], may_add: bool, look_back: int) -> list[Page]:
    """A page that writes one of the last few again joins it. It `may_add` lines to the last."""
    kept: list[Page] = []
    for page in pages:
        for k in reversed(range(len(kept))[-look_back:]):
            if _writes_again(page, kept[k], may_add and k == len(kept) - 1):
                kept[k] = _joined(kept[k], page)
                break
        else:
            kept.append(page)
    return kept


def _writes_again(page: Page, first: Page, may_add: bool) -> bool:
    if page.amounts != first.amounts:
        return False
    lines = first.lines
    agrees = all(lines.get(key, x if may_add else None) == x for key, x in page.lines.items())
    has_its_zeros = set(page.zeros) <= set(first.zeros) or (may_add and not first.zeros)
    return agrees and has_its_zeros


def _joined(first: Page, page: Page) -> Page:
    return first._replace(
        zeros=first.zeros or page.zeros,
        cost=first.cost or page.cost,
        multipliers=first.multipliers | page.multipliers,
        deltas=first.deltas | page.deltas,
        optimal=page.optimal if first.optimal is None else first.optimal,
        remarks=first.remarks | page.remarks,
        copies=(*(first.copies or [first]), page),
    )


def is_feasible(pricing: Pricing, amounts: Amounts) -> bool:
    balanced = pricing.balanced
    is_allowed = all(amount > 0 and balanced.allowed[cell] for cell, amount in amounts.items())
    return is_allowed and not any(left_over(balanced, amounts).values())


def unmet(pricing: Pricing, amounts: Amounts) -> int:
    """How many rows and columns miss their totals. Each slip in an amount spoils two."""
    positive = {cell: amount for cell, amount in amounts.items() if amount > 0}
    return sum(map(bool, left_over(pricing.balanced, positive).values()))


def is_nearly_feasible(pricing: Pricing, amounts: Amounts) -> bool:
    """Whether it can be called a schedule: one slip is allowed, and more if most of it holds."""
    balanced = pricing.balanced
    missed_by = sum(map(magnitude, left_over(balanced, amounts).values()))
    is_close = 2 * missed_by <= sum(balanced.supply) and min(amounts.values(), default=0) >= 0
    return is_close or unmet(pricing, amounts) <= max(2, sum(balanced.shape) // 2)


def repairs(pricing: Pricing, page: Page) -> Iterator[Amounts]:
    """Each basic feasible schedule that differs from what was written in just one amount."""
    balanced = pricing.balanced
    left = left_over(balanced, page.amounts)
    for cell in balanced.cells():
        row, column = lines_of(cell)
        change = left[row] or left[column]
        if not change or cell in page.unwritten:
            continue
        amounts = page.amounts | {cell: page.amounts.get(cell, 0) + change}
        for spare in page.unwritten:
            if spare[ROW] == cell[ROW] or spare[COLUMN] == cell[COLUMN]:
                amounts[spare] = amounts.get(spare, 0) - change
        amounts = {x: amount for x, amount in amounts.items() if amount}
        if is_feasible(pricing, amounts) and not closed_loop(pricing, list(amounts)):
            yield amounts


def closed_loop(pricing: Pricing, cells: list[Cell]) -> tuple[Cell, ...]:
    """The first loop that they close, if any."""
    tree = Tree(pricing.balanced.shape, {})
    for cell in cells:
        if loop := tree.loop(cell):
            return loop
        tree.join(cell, 0)
    return ()


class Miscopy(NamedTuple):
    """A price that is taken as too large by `excess`. `level` is 1 for a β."""

    level: int
    cell: Cell
    excess: Expr

    def is_possible(self, pricing: Pricing) -> bool:
        """A unit vector can be mistaken only for another of its kind."""
        prices = pricing.prices[self.level]
        if self.excess == 0 or pricing.balanced.is_dummy(self.cell):
            return False
        return not pricing.has_flow or prices[self.cell] + self.excess in {*prices.values()} - {0}

    def made_in(self, pricing: Pricing) -> Pricing:
        """The problem as the student had it."""
        if not pricing.has_flow:
            problem = pricing.problem
            price = problem.actual.number(self.cell) + pricing.sign * exact(self.excess)
            return pricing_for(problem.replace(actual={self.cell: price}), pricing.name)
        prices = tuple(dict(table) for table in pricing.prices)
        prices[self.level][self.cell] += self.excess
        theirs = copy(pricing)
        theirs.prices = prices
        return theirs

    @property
    def box(self) -> str:
        """What a finding calls it among its `entries`."""
        return indexed("c", self.cell)

    def name(self, pricing: Pricing) -> str:
        if pricing.is_quotient:
            return indexed("αβ"[self.level], self.cell)
        return f"the {'price' if pricing.sign > 0 else 'profit'} of {position(self.cell)}"

    def written(self, pricing: Pricing) -> str:
        """The price of its cell there."""
        if pricing.has_flow:
            return pricing.write(pricing.prices[self.level][self.cell], self.level)
        return write_number(pricing.problem.actual.number(self.cell))


def likeliest(pricing: Pricing, signs: Counter[Miscopy], most: int) -> list[Miscopy]:
    """Those that would each explain two wrong entries or more."""
    possible = [x for x, count in signs.most_common() if count > 1 and x.is_possible(pricing)]
    return possible[:most]
