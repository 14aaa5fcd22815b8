"""The paper's section 6, computed."""

from dataclasses import replace
from functools import cache

from .. import examples
from ..method.record import Run, Tableau, record
from .objective import Objective, PaperPricing

AS_PRINTED = Objective(standard_lower="3:35")
UNPRINTED = "Unprinted tableau"
TITLES = ("Table 2", UNPRINTED, "Table 3", "Table 4")


def reproduce() -> Run:
    """The general method on Table 1, with the printed lower bound 3:35 on the standard times.

    Returns:
        A run, as `simplex` gives. Its four tableaux are Table 2, one that the paper does not
        print, Table 3 and Table 4.

    >>> run = reproduce()
    >>> run.tableaux[0].multipliers[0].u[1]
    -e_2 + e_4
    >>> run.solution.value, run.solution.flow
    (Fraction(7, 5), 1)
    """
    run = record(PaperPricing(examples.army(), AS_PRINTED), "northwest")
    titled = (replace(t, title=title) for t, title in zip(run.tableaux, TITLES, strict=True))
    return replace(run, tableaux=tuple(titled))


_printed_run = cache(reproduce)


def with_printed_title(tableau: Tableau) -> Tableau:
    """If it is one of the example's tableaux, its title says which. Any other stays as it is."""
    pricing = tableau.pricing
    if not isinstance(pricing, PaperPricing) or pricing.problem.shape != (4, 4):
        return tableau
    for printed in _printed_run().tableaux:
        ours = tableau.basis, pricing.prices, pricing.stands_for
        if ours == (printed.basis, printed.pricing.prices, printed.pricing.stands_for):
            which = f"the paper's {printed.title}"
            if printed.title == UNPRINTED:
                which = "not printed in the paper"
            return replace(tableau, title=f"{tableau.title} ({which})")
    return tableau
