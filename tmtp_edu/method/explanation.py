"""Where one number of a tableau comes from. These records hold the working, and draw themselves."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

from sympy import Expr, Symbol

from ..model.drawable import Drawable
from ..model.quantities import Cell, Number
from ..model.vectors import coefficients, name_and_index
from .balanced import Line
from .delta import Delta
from .tree import Link, Loop, gaining, links, losing

if TYPE_CHECKING:
    from .record import Tableau


class Factors(NamedTuple):
    """A unit vector, with its coefficients in α′ and V₁, or in β′ and V₂."""

    unit: Symbol
    in_reduced: Number
    in_total: Number


@dataclass(frozen=True, repr=False)
class Explanation(Drawable):
    """How the Δ of one non-basic cell comes about."""

    tableau: "Tableau"
    cell: Cell

    @property
    def delta(self) -> Delta:
        return self.tableau.deltas[self.cell]

    @property
    def loop(self) -> Loop:
        return self.tableau.tree().loop(self.cell)

    @property
    def round_the_loop(self) -> Expr:
        """The prices of the cells that gain, less those of the cells that lose."""
        price = self.tableau.pricing.prices[0].__getitem__
        return sum(map(price, gaining(self.loop))) - sum(map(price, losing(self.loop)))

    def factors(self, level: int) -> list[Factors]:
        """For each unit vector that equation (10) multiplies: the actual or the standard ones."""
        multipliers = self.tableau.multipliers[level]
        reduced = coefficients(multipliers.reduced[self.cell])
        total = coefficients(multipliers.total)
        units = sorted((term[0] for term in reduced.keys() | total.keys()), key=name_and_index)
        return [Factors(e, reduced.get((e,), 0), total.get((e,), 0)) for e in units]


@dataclass(frozen=True, repr=False)
class Chain(Drawable):
    """The basic cells that lead from the multiplier that was set to 0 to this line's."""

    tableau: "Tableau"
    line: Line

    @property
    def links(self) -> list[Link]:
        shape = self.tableau.pricing.balanced.shape
        leading_to = {link.found_line: link for link in links(shape, self.tableau.basis)}
        chain: list[Link] = []
        line = self.line
        while line in leading_to:
            chain.insert(0, leading_to[line])
            line = leading_to[line].known_line
        return chain
