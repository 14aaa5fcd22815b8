"""Why no schedule is better than the one found."""

from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, ClassVar, Literal

from sympy import Expr

from .drawable import Drawable
from .phrases import listing
from .prices import Prices
from .problem import Problem
from .quantities import Cell, Number, whole, write_fraction, write_number
from .schedule import Schedule
from .vectors import write_term, write_vector


@dataclass(frozen=True, repr=False)
class BlockingSet(Drawable):
    """The certificate for a bottleneck: a minimum cut, or a set that violates Hall's condition.

    On the routes with a ratio below `threshold`, these sources or destinations cannot be served.

    Attributes:
        side: "sources" or "destinations".
        places: The indices of those in the set.
        partners: The indices of all that they can reach on the other side.
        threshold: The optimum. If it is None, every allowed route counts as open.
    """

    measure: ClassVar[str] = "bottleneck"
    superlative: ClassVar[str] = "Least"

    problem: Problem
    side: Literal["sources", "destinations"]
    places: tuple[int, ...]
    partners: tuple[int, ...]
    threshold: Fraction | None

    @property
    def amount(self) -> Number:
        """The total supply or demand of the set."""
        amounts = self.problem.supply if self.side == "sources" else self.problem.demand
        return whole(sum(amounts[place] for place in self.places))

    @property
    def reachable(self) -> Number:
        """The total of its partners, which is less."""
        amounts = self.problem.demand if self.side == "sources" else self.problem.supply
        return whole(sum(amounts[partner] for partner in self.partners))

    def write_value(self, value: Fraction) -> str:
        return self.problem.with_decimal(value)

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
class DualSolution(Drawable):
    """The certificate for a total: an optimal solution `u`, `v` of the dual linear program.

    On every route u[i] + v[j] ≤ price, with equality on the routes in use.

    So no schedule totals less than Σ u·supply + Σ v·demand. In an unbalanced problem the
    multipliers of the larger side are at most 0, which takes the place of the dummy line.

    Attributes:
        u: The dual variable of each source.
        v: The dual variable of each destination.
    """

    # The objective's own words, and its sign, which is −1 if more is better.
    measure: ClassVar[str] = "total"
    superlative: ClassVar[str] = "Least"
    gap: ClassVar[str] = "excess"
    effect: ClassVar[str] = "adds"
    sign: ClassVar[int] = 1

    problem: Problem
    u: tuple[Any, ...]
    v: tuple[Any, ...]

    def price(self, route: Cell) -> Any:
        return self.problem.actual.number(route)

    def write(self, quantity: Any) -> str:
        return self.problem.actual.write(quantity)

    def value_of(self, schedule: Schedule) -> Any:
        """The objective, measured on any schedule."""
        return self.problem.actual.total(schedule.shipments)

    def write_value(self, value: Any) -> str:
        return self.write(value)

    def write_price(self, route: Cell) -> str | None:
        """None where the problem's own times are the price."""
        return None

    def write_losses(self, losses: dict[str, Any]) -> list[str]:
        """The causes of a schedule's gap to the optimum, the largest first."""
        causes = self._largest_first(losses)
        return [f"{cause} ({self.effect} {self.write(losses[cause])})" for cause in causes]

    def _largest_first(self, losses: dict[str, Any]) -> list[str]:
        return sorted(losses, key=losses.__getitem__, reverse=True)

    @property
    def bound(self) -> Any:
        amounts = self.problem.supply + self.problem.demand
        return sum(w * amount for w, amount in zip(self.u + self.v, amounts, strict=True))

    def __str__(self) -> str:
        return self._sentence("at most its cost", "positive", "no schedule totals less than")

    def _sentence(self, on_a_route: str, wrong_sign: str, conclusion: str) -> str:
        facts = f"On every allowed route, uᵢ + vⱼ is {on_a_route}"
        if self.problem.surplus:
            larger_side = "uᵢ" if self.problem.surplus > 0 else "vⱼ"
            facts += f", and no {larger_side} is {wrong_sign}"
        return f"{facts}. So {conclusion} Σ uᵢ·aᵢ + Σ vⱼ·bⱼ = {self.write(self.bound)}."


@dataclass(frozen=True, repr=False)
class ProfitDual(DualSolution):
    """With every inequality turned round: no schedule earns more than the bound."""

    measure, superlative, gap, effect, sign = "profit", "Greatest", "shortfall", "loses", -1

    def __str__(self) -> str:
        return self._sentence("at least its profit", "negative", "no schedule earns more than")


@dataclass(frozen=True, repr=False)
class RatioDual(DualSolution):
    """For the prices actual − rate·standard, where `rate` is the least ratio. The bound is 0."""

    measure = "ratio of totals"

    rate: Fraction

    def price(self, route: Cell) -> Fraction:
        return self.problem.actual.number(route) - self.rate * self.problem.standard.number(route)

    def value_of(self, schedule: Schedule) -> Fraction:
        return schedule.total_ratio

    def write(self, quantity: Number) -> str:
        return write_number(quantity)

    def write_value(self, value: Fraction) -> str:
        return self.problem.with_decimal(value)

    def write_losses(self, losses: dict[str, Any]) -> list[str]:
        return self._largest_first(losses)  # Their sizes are in no unit that a reader knows.

    def __str__(self) -> str:
        rate = write_fraction(self.rate)
        conclusion = f"no schedule has a ratio below {rate}, because"
        return self._sentence(f"at most its actual − {rate}·standard", "positive", conclusion)


@dataclass(frozen=True, repr=False)
class PricesDual(DualSolution):
    """The multipliers are SymPy expressions, and are compared in the order of the `prices`."""

    prices: Prices = field(compare=False)

    def price(self, route: Cell) -> Expr:
        return self.prices.entries[route]

    def value_of(self, schedule: Schedule) -> Expr:
        return self.prices.total(schedule.shipments)

    def write(self, quantity: Expr) -> str:
        return write_vector(quantity, self.prices.order)

    def write_price(self, route: Cell) -> str:
        return self.write(self.price(route))

    def _largest_first(self, losses: dict[str, Any]) -> list[str]:
        return list(losses)  # Python cannot compare symbols, so these stay in the table's order.

    def __str__(self) -> str:
        on_a_route = "at most its price"
        if self.prices.symbols:
            names = [
                write_term(term) or "the numbers that stand alone"
                for term in self.prices.order.terms
            ]
            on_a_route += f" (comparing {listing(names, last='and then')})"
        return self._sentence(on_a_route, "positive", "no schedule totals less than")
