"""Where a number of a tableau comes from: the factors of a Δ, and the chain to a multiplier."""

from dataclasses import dataclass
from typing import NamedTuple

from sympy import Symbol

from ..model.drawable import Drawable
from ..model.quantities import Cell, Number
from ..model.vectors import coefficients, name_and_index
from .balanced import Line
from .record import Multipliers, Tableau
from .tree import Link, links


class Factors(NamedTuple):
    """A unit vector, with its coefficients in α′ and V₁, or in β′ and V₂."""

    unit: Symbol
    in_reduced: Number
    in_total: Number


def factors(multipliers: Multipliers, cell: Cell) -> list[Factors]:
    """For each unit vector that equation (10) multiplies: the actual or the standard ones."""
    reduced, total = coefficients(multipliers.reduced[cell]), coefficients(multipliers.total)
    units = sorted((term[0] for term in reduced.keys() | total.keys()), key=name_and_index)
    return [factors_of(multipliers, cell, unit) for unit in units]


def factors_of(multipliers: Multipliers, cell: Cell, unit: Symbol) -> Factors:
    reduced = coefficients(multipliers.reduced[cell])
    total = coefficients(multipliers.total)
    return Factors(unit, reduced.get((unit,), 0), total.get((unit,), 0))


@dataclass(frozen=True, repr=False)
class Chain(Drawable):
    """The basic cells that lead from the multiplier that was set to 0 to this line's."""

    tableau: Tableau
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
