"""Two prices, and the criterion vector."""

from contextlib import suppress
from typing import Any

from sympy import Expr

from .... import paper
from ....answers.solving import simplex
from ....method.delta import Delta
from ....method.record import Tableau
from ....model.errors import ProblemError
from ....model.notation import as_vector
from ....model.phrases import indexed
from ....model.problem import Problem
from ....model.quantities import Cell
from ...feedback import Feedback, wrong
from ...practice.check_deltas import expected_deltas
from ...practice.conventions import Written
from ...typed import as_number, as_sum
from ..answer_keys import (
    OTHERWISE,
    Key,
    Question,
    criterion,
    gaps,
    multipliers,
    typed,
    vector,
)


def questions() -> dict[str, Question]:
    return _table_3() | {"4.5": _plain_quotient()} | _four_components()


def _multiplied_out(delta: Delta) -> Key:
    """All of a Δ, multiplied out."""
    key = criterion(delta)

    def judge(answer: Any) -> Feedback:
        feedback = key.judge(answer)
        if not feedback:
            return feedback
        written = str(as_sum(getattr(answer, "expr", answer), delta.order)).strip()
        if written.endswith(("…", "...")) or as_vector(written) != delta.expr:
            return Feedback("blank", "That is how it begins. Now give the other terms too.")
        if "(" in written:
            return wrong("That has the right value. Now multiply it out, so no bracket is left.")
        return feedback

    return key._replace(judge=judge)


def _lower_price_slips(tableau: Tableau, cell: Cell) -> dict[Expr, str]:
    alpha = tableau.multipliers[0]
    upper = "That comes from the upper prices. β′ uses the lower ones."
    expected = expected_deltas(tableau, cell, Written())[indexed("β′", cell)]
    return dict(expected.slips) | {alpha.reduced[cell]: upper, alpha.prices[cell]: upper}


def _in_order(delta: Delta, names: list[str]) -> Key:
    """A box for each component of a Δ."""
    key = gaps(dict(zip(names, delta, strict=True)))

    def judge(answer: Any) -> Feedback:
        feedback = key.judge(answer)
        with suppress(ProblemError, TypeError):
            if not feedback and sorted(map(as_number, answer)) == sorted(delta):
                return wrong("Those are its numbers, in another order. Rank the products by times.")
        return feedback

    return key._replace(judge=judge, beside=criterion(delta).beside)


def _table_3() -> dict[str, Question]:
    table = paper.reproduce().tableaux[2]
    alpha, beta = table.multipliers
    deciding = criterion(table.deltas[1, 2])._replace(
        answer=typed(table.deltas[1, 2].deciding_term)
    )
    return {
        "4.1": Question(
            multipliers(table),
            [
                "Use the upper prices only. The basic zero at (2,4) counts as a basic cell.",
                "With u₁¹ = 0, row 1 gives v₁¹ and v₄¹. Column 4 then gives u₂¹ and u₄¹.",
            ],
            "Row 1 gives v₁¹ = e₄ and v₄¹ = e₃. Column 4 gives u₂¹ = e₄ − e₃ and u₄¹ = 0. Then "
            "(2,2) gives v₂¹ = e₃, (3,2) gives u₃¹ = 0, and (3,3) gives v₃¹ = e₄.",
            table.show("schedule"),
        ),
        "4.2": Question(
            vector(alpha.total, {beta.total: "That is V₂. V₁ uses the upper prices, α."}),
            [
                "Add up amount × α over the basic cells.",
                "Only e₃ and e₄ carry anything, and their amounts add up to 20.",
            ],
            "e₃ carries 2 + 5 + 4 = 11, and e₄ carries 5 + 1 + 0 + 3 = 9. So V₁ = 11e₃ + 9e₄.",
            given=table.show("schedule"),
        ),
        "4.3": Question(
            vector(beta.reduced[3, 0], _lower_price_slips(table, (3, 0))),
            [
                "β′₄₁ is the lower price of (4,1), less u₄² and v₁².",
                "You need v₁² from (1,1), v₄² from (1,4), and then u₄² from (4,4).",
            ],
            "v₁² = e₈, v₄² = e₅ and u₄² = e₇ − e₅. So β′₄₁ = e₅ − (e₇ − e₅ + e₈) = 2e₅ − e₇ − e₈.",
            given=table.show("schedule"),
        ),
        "4.4": Question(
            _multiplied_out(table.deltas[3, 0]),
            [
                "First find α′₄₁. It is 0, so only −V₁·β′ remains.",
                "Multiply V₁ = 11e₃ + 9e₄ by β′₄₁ = 2e₅ − e₇ − e₈, and change every sign.",
            ],
            "α′₄₁ = e₄ − (0 + e₄) = 0, so Δ₄₁ = −(11e₃ + 9e₄)(2e₅ − e₇ − e₈).",
            figure=table.explain((3, 0)),
            given=table.show("multipliers"),
        ),
        "4.8": Question(
            gaps(
                {"α′": alpha.reduced[1, 2], "β′": beta.reduced[1, 2], "the deciding term": deciding}
            ),
            [
                "α′ = e₃ − (u₂¹ + v₃¹), and β′ = e₅ − (u₂² + v₃²). The margins have all four.",
                "Add up amount × price for the totals. V₁ = 11e₃ + 9e₄.",
                "V₂ = 2e₅ + 5e₆ + 5e₇ + 8e₈. No e₁ or e₂ occurs, so try the product e₃e₅ first.",
            ],
            "α′ = 2e₃ − 2e₄, and β′ = e₅ + e₆ − e₇ − e₈. The first product that can occur is e₃e₅. "
            "It gets 2 × 2 from V₂·α′, less 11 × 1 from V₁·β′, which is −7.",
            figure=table.explain((1, 2)),
            given=table.show("multipliers"),
        ),
    }


def _plain_quotient() -> Question:
    drill = Problem([[2, 6], [3, 5]], [3, 2], [2, 3], [[2, 3], [1, 4]])
    tableau, cell = simplex(drill, "total-ratio").tableaux[0], (1, 0)
    alpha, beta = tableau.multipliers
    totals = {"V₁": alpha.total, "V₂": beta.total}
    reduced = {"α′": alpha.reduced[cell], "β′": beta.reduced[cell]}
    return Question(
        gaps(
            totals | reduced | {"Δ": tableau.deltas[cell]},
            {
                "V₁": {OTHERWISE: "Add up amount × upper price over the basic cells."},
                "V₂": {OTHERWISE: "Add up amount × lower price over the basic cells."},
                "α′": {OTHERWISE: "Use the upper price of (2,1), and the upper multipliers."},
                "β′": {OTHERWISE: "Use the lower price of (2,1), and the lower multipliers."},
                "Δ": {OTHERWISE: "It is V₂ × α′ − V₁ × β′. Taking off a negative number adds."},
            },
        ),
        [
            "V₁ and α′ use the upper prices and multipliers. V₂ and β′ use the lower ones.",
            "V₁ = 2 × 2 + 1 × 6 + 2 × 5, and α′ = 3 − (−1 + 2).",
        ],
        "V₁ = 20 and V₂ = 15. α′ = 3 − (−1 + 2) = 2, and β′ = 1 − (1 + 2) = −2. So "
        "Δ = 15 × 2 − 20 × (−2) = 70. It is positive, so the cell would not help.",
        tableau.show("multipliers"),
    )


def _four_components() -> dict[str, Question]:
    drill = Problem([[3, 9], [3, 3]], [2, 3], [4, 1], [[4, 5], [5, 4]])
    tableau, cell = simplex(drill, paper.Objective(merge=False)).tableaux[0], (0, 1)
    alpha, beta = tableau.multipliers
    names = [f"the {place} component" for place in ("first", "second", "third", "fourth")]
    return {
        "4.6": Question(
            gaps({"α′": alpha.reduced[cell], "β′": beta.reduced[cell]}),
            ["Each is price − (u + v).", "β′ = e₃ − (0 + (−e₃ + 2e₄)). Mind the signs."],
            "α′ = e₁ − (0 + e₂) = e₁ − e₂, and β′ = e₃ − (0 + (−e₃ + 2e₄)) = 2e₃ − 2e₄.",
            tableau.show("multipliers"),
        ),
        "4.7": Question(
            _in_order(tableau.deltas[cell], names),
            [
                "Multiply out (2e₃ + 3e₄)(e₁ − e₂) − 5e₂(2e₃ − 2e₄).",
                "The order is e₁e₃, e₁e₄, e₂e₃, e₂e₄, because their times give 45, 36, 15 and 12.",
            ],
            "V₂·α′ = 2e₁e₃ + 3e₁e₄ − 2e₂e₃ − 3e₂e₄, and V₁·β′ = 10e₂e₃ − 10e₂e₄. Subtract, and "
            "list the coefficients of e₁e₃, e₁e₄, e₂e₃ and e₂e₄.",
            figure=tableau.explain(cell),
            given=tableau.show("multipliers"),
        ),
    }
