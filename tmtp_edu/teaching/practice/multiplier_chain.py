"""Going on from a student's multipliers: which comes next, and what each should be."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence

from sympy import Expr

from ...display.describe.vectors import multiplier_name
from ...method import steps
from ...method.balanced import Line, lines_of
from ...method.pricing import Pricing
from ...method.record import Tableau
from ...method.tree import links
from ...model.quantities import Cell
from .conventions import Convention

# What is added to every u is taken from every v.
SIDE = (1, -1)


def multiplier_names(pricing: Pricing, levels: Sequence[int] = (0, 1)) -> list[str]:
    return [
        multiplier_name(pricing, line, level)
        for level in levels[: len(pricing.prices)]
        for line in pricing.balanced.lines()
    ]


def in_working_order(tableau: Tableau, filled: Collection[str] = ()) -> dict[str, Cell | None]:
    """The blank multipliers, each after one that gives it, and with the basic cell that does."""
    pricing, order = tableau.pricing, dict[str, Cell | None]()
    for level in range(len(pricing.prices)):
        names = {line: multiplier_name(pricing, line, level) for line in pricing.balanced.lines()}
        known = [line for line in names if names[line] in filled]
        cells = [link.cell for link in links(pricing.balanced.shape, tableau.basis)]
        while blank := [line for line in names if line not in known]:
            ways = (
                (line, cell)
                for cell in cells
                for line, other in (lines_of(cell), lines_of(cell)[::-1])
                if line in blank and other in known
            )
            line, cell = next(ways, (blank[0], None))
            known.append(line)
            order[names[line]] = cell
    return order


def completed(
    tableau: Tableau, given: Mapping[str, Expr], book: Convention, doubted: str = ""
) -> dict[str, Expr]:
    """Right multipliers in this book's signs, with the student's own free choice.

    That choice is the one that most of the given entries agree on. But whatever lies beyond a
    `doubted` entry may only have followed from it, and so has no say.
    """
    pricing, signed, result = tableau.pricing, book.signed(given), dict[str, Expr]()
    for level in range(len(pricing.prices)):
        names = {line: multiplier_name(pricing, line, level) for line in pricing.balanced.lines()}
        own = of_the_book(tableau, book, level)
        for group in _linked_lines(tableau):
            voters = [x for x in group if names[x] in given]
            if doubted in (filled := [names[x] for x in voters]):
                voters = voters[: filled.index(doubted)] or voters[1:]
            choices = Counter(SIDE[x.axis] * (signed[names[x]] - own[x]) for x in voters)
            choice = max(choices, key=choices.__getitem__, default=0)
            result |= {names[x]: own[x] + SIDE[x.axis] * choice for x in group}
    return book.signed({name: result[name] for name in multiplier_names(pricing)})


def _linked_lines(tableau: Tableau) -> list[list[Line]]:
    """In the order of working. There is one group, unless forbidden routes split the basis."""
    groups = {line: [line] for line in tableau.pricing.balanced.lines()}
    root: dict[Line, Line] = {}
    for link in links(tableau.pricing.balanced.shape, tableau.basis):
        root[link.found_line] = root.get(link.known_line, link.known_line)
        groups[root[link.found_line]] += groups.pop(link.found_line)
    return list(groups.values())


def of_the_book(tableau: Tableau, book: Convention, level: int = 0) -> dict[Line, Expr]:
    """With u₁ = 0, and with u + v equal to the book's price."""
    pricing = tableau.pricing
    shape, lines = pricing.balanced.shape, pricing.balanced.lines()
    found = steps.multipliers(shape, tableau.basis, lambda cell: book.price(pricing, cell, level))
    return {line: found[line.axis][line.place] for line in lines}
