from decimal import Decimal
from fractions import Fraction

import pytest

from benchmarks import families
from tests.helpers import Parsed, typeset
from tmtp_edu import (
    Problem,
    ProblemError,
    examples,
    paper,
    simplex,
    solve,
    speed_ups,
    trade_off,
)
from tmtp_edu.display.describe.loops import path_through

RUN = paper.reproduce()


def test_multipliers_read_as_in_the_paper():
    drawn = str(RUN.tableaux[0])
    assert all(text in drawn for text in ("−e₂ + e₄", "2e₂ − e₃", "−e₆ + 2e₈"))
    assert "−e<sub>6</sub>" in RUN.tableaux[0]._repr_html_()
    assert "−e₅ + e₁₂" in str(simplex(examples.army()).tableaux[0].multipliers[0])


def test_the_pivot_is_marked_in_words_and_signs():
    for drawn in (str(RUN.tableaux[0]), Parsed(RUN.tableaux[0]._repr_html_()).text):
        assert all(mark in drawn for mark in ("+θ ← enters", "−θ ↓ leaves", "+θ →", "−θ ↑"))
    assert str(RUN.tableaux[0].deltas[0, 3]).startswith("[0, −4, 0, −7")
    assert "[0, *−4*, 0" in str(RUN.tableaux[0])


def test_large_objects_show_a_summary():
    big, middling = Problem(*families.independent(300, 0)), Problem(*families.independent(20, 0))
    run = simplex(middling)
    for thing in (
        big,
        solve(big),
        solve(big, "total"),
        run,
        run.tableaux[0],
        speed_ups(middling),
        trade_off(middling),
    ):
        assert len(str(thing)) < 8000 and len(thing._repr_html_()) < 70_000
    assert "top left of 300×300" in str(big)


@pytest.mark.parametrize("objective", ["total", "total-ratio", "profit"])
def test_results_of_over_4300_digits_print_and_save(objective, tmp_path):
    costs = [Fraction(1, 10**900 + k) for k in (1, 3, 7, 9, 13, 19)]
    run = simplex(Problem([costs[:3], costs[3:]], [5, 4], [3, 3, 3], [[2] * 3] * 2), objective)
    long = simplex(Problem([costs], [6], [1] * 6), objective)
    denominator = str(Decimal(long.solution.value.denominator))
    assert len(denominator) > 4300 and denominator in str(long) and "Tableau 1" in run.to_html()
    long.solution.save(tmp_path / "long.json")
    assert denominator in (tmp_path / "long.json").read_text(encoding="utf-8")


def test_the_loop_is_one_closed_path_through_its_corners():
    six = (0, 3), (0, 0), (1, 0), (1, 1), (3, 1), (3, 3)
    path = path_through(six, closed=True)
    assert {cell for cell in path if "•" in path[cell]} == set(six)
    assert (set(path[0, 3]), set(path[0, 2]), set(path[2, 3])) == (set("•←↓"), set("←→"), set("↑↓"))
    assert all(len(piece.replace("•", "")) == 2 for piece in path.values()) and len(path) == 12
    assert RUN.tableaux[0]._repr_html_().count("border-radius:5px") == 4
    assert RUN.tableaux[0].to_latex().count(r"{\dimen4}{\dimen4}") == 4


def test_an_explanation_puts_the_numbers_in(tmp_path):
    plain = str(simplex(examples.first(), "total").tableaux[0].explain((2, 0)))
    assert "Δ₃₁ = price − (u₃ + v₁) = 10 − (6 + 7) = −3" in plain
    assert "10 − 9 + 6 − 4 + 1 − 7 = −3" in plain
    explanation = RUN.tableaux[0].explain((0, 3))
    for fact in (
        "e₃ − (0 + (2e₂ − e₃)) = −2e₂ + 2e₃",
        "0 × (−2) − 4 × 1",
        "290 × 225 = 65250",
        "−4e₂e₅",
    ):
        assert fact in str(explanation)
    assert "−4 decides" in typeset(explanation.to_latex(document=True), tmp_path)
    with pytest.raises(ProblemError, match=r"\(1,1\), which Python calls \(0, 0\), is basic"):
        RUN.tableaux[0].explain((0, 0))
