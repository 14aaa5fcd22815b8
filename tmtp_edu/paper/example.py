"""The paper's section 6, computed."""

from dataclasses import replace

from .. import examples
from ..method.record import Run, record
from .objective import Objective, PaperPricing

AS_PRINTED = Objective(standard_lower="3:35")
TITLES = ("Table 2", "Unprinted tableau", "Table 3", "Table 4")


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
