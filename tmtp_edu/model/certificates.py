"""Why no schedule is better than the one found."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

from .drawable import Drawable
from .phrases import listing
from .problem import Problem
from .quantities import Number, whole, write_number


@dataclass(frozen=True, repr=False)
class BlockingSet(Drawable):
    """Places whose amount exceeds that of all the `partners` which the open routes reach.

    The open routes are those with a ratio below `threshold`; if it is None, all allowed routes.
    """

    problem: Problem
    side: Literal["sources", "destinations"]
    places: tuple[int, ...]
    partners: tuple[int, ...]
    threshold: Fraction | None

    @property
    def amount(self) -> Number:
        amounts = self.problem.supply if self.side == "sources" else self.problem.demand
        return whole(sum(amounts[place] for place in self.places))

    @property
    def reachable(self) -> Number:
        amounts = self.problem.demand if self.side == "sources" else self.problem.supply
        return whole(sum(amounts[partner] for partner in self.partners))

    def sentence(self, routes: str = "") -> str:
        """The argument in words. `routes` describes the open routes in another way."""
        problem, alone = self.problem, len(self.places) == 1
        if not routes:
            routes = "the allowed routes"
            if self.threshold is not None:
                routes = f"routes below {problem.write_ratio(self.threshold)}"
        amount = write_number(self.amount) + ("" if alone else " in all")
        only = f"only {write_number(self.reachable)}" if self.partners else "nothing"
        if self.side == "destinations":
            places = listing(map(problem.destination_name, self.places))
            partners = "from " + listing(map(problem.source_name, self.partners))
            need, them = ("needs", "it") if alone else ("need", "them")
            claim = f"{places} {need} {amount}, but {routes} can bring {them} {only}"
        else:
            places = listing(map(problem.source_name, self.places))
            partners = "to " + listing(map(problem.destination_name, self.partners))
            claim = f"{places} must ship {amount}, but {routes} can take {only}"
        return f"{claim} ({partners})." if self.partners else f"{claim}."

    def __str__(self) -> str:
        return self.sentence()


@dataclass(frozen=True, repr=False)
class Multipliers(Drawable):
    """Numbers with u[i] + v[j] ≤ actual − rate·standard on every route, equal on those in use.

    For "total" the rate is 0, and Σ u·supply + Σ v·demand is the least total. For "total-ratio"
    the rate is the least ratio, and that sum is 0. In an unbalanced problem the multipliers of
    the larger side are at most 0, which takes the place of the dummy line.
    """

    problem: Problem
    u: tuple[Number, ...]
    v: tuple[Number, ...]
    rate: Fraction | None = None

    @property
    def bound(self) -> Number:
        amounts = self.problem.supply + self.problem.demand
        return whole(sum(w * x for w, x in zip(self.u + self.v, amounts, strict=True)))

    def __str__(self) -> str:
        bound = self.problem.actual.write(self.bound)
        if self.rate is None:
            price, end = "cost", f"no schedule totals less than Σ uᵢ·aᵢ + Σ vⱼ·bⱼ = {bound}"
        else:
            price = f"actual − {self.rate}·standard"
            end = f"Σ uᵢ·aᵢ + Σ vⱼ·bⱼ = 0 shows that no schedule has a ratio below {self.rate}"
        signs = ""
        if self.problem.surplus:
            signs = f", and no {'uᵢ' if self.problem.surplus > 0 else 'vⱼ'} is positive"
        return f"On every allowed route, uᵢ + vⱼ is at most its {price}{signs}. So {end}."
