"""A worked solution with one slip in it, carried through, for a student to find."""

from itertools import count
from typing import Any

from ...answers.objectives import pricing_for
from ...method.record import Tableau
from ...method.starts import begin
from ...model.chance import seeded
from ...model.problem import Problem
from ..generator import generate
from .examining import check_working

_KINDS = "multipliers", "pivot", "deltas", "cost"


def working_with_a_slip(number: int) -> tuple[Problem, list[dict[str, Any]]]:
    """A number gives the same one everywhere, and in every release."""
    for attempt in count():
        problem = generate((3, 3), "total", 1, seed=f"slip {number} {attempt}")
        between = seeded(f"slip {number} {attempt}")
        kind = _KINDS[between(0, len(_KINDS) - 1)]
        place = 1 if kind == "pivot" else between(0, 1)
        working = _solved(problem, place, kind, between(1, 3), between(0, 3))
        findings = check_working(problem, working).findings
        if [(x.tableau, x.stage) for x in findings if x.verdict == "wrong"] == [(place, kind)]:
            return problem, working
    raise AssertionError


def _solved(
    problem: Problem, place: int, kind: str, error: int, which: int
) -> list[dict[str, Any]]:
    """The two tableaux. In the one at `place`, an entry of this `kind` is too large by `error`."""
    pricing = pricing_for(problem, "total")
    prices = pricing.prices[0]
    first = Tableau(pricing, begin(pricing.balanced, "northwest", pricing.start_costs).basis)
    tree = first.tree()
    second = Tableau(pricing, first.basis_after(tree.pivot(tree.loop(first.most_improving[0]))))
    working = []
    for k, tableau in enumerate([first, second]):
        slip = {x: error * (x == kind and k == place) for x in _KINDS}
        amounts = dict(tableau.basis)
        amounts[first.most_improving[0] if k else (0, 0)] += slip["pivot"]
        u, v = list(tableau.multipliers[0].u), list(tableau.multipliers[0].v)
        v[which % 3] += slip["multipliers"]
        deltas = {(i, j): prices[i, j] - u[i] - v[j] for i, j in tableau.non_basic}
        deltas[tableau.non_basic[which]] += slip["deltas"]
        cost = sum(amount * prices[cell] for cell, amount in amounts.items()) + 10 * slip["cost"]
        working.append({"schedule": amounts, "cost": cost, "u": u, "v": v, "deltas": deltas})
    return working
