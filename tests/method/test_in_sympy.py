import random

import pytest
import sympy

from tests.helpers import E, Parsed
from tmtp_edu import Problem, ProblemError, check, examples, paper, simplex
from tmtp_edu.teaching import Practice, check_working
from tmtp_edu.widgets import stepper

TABLE_2 = paper.reproduce().tableaux[0]


def with_many_classes(seed):
    rng = random.Random(seed)
    times = [[[rng.randint(2, 30) for _ in range(4)] for _ in range(3)] for _ in "as"]
    return simplex(
        Problem(times[0], [4, 4, 4], [3, 3, 3, 3], times[1]), paper.Objective(merge=False)
    )


@pytest.mark.parametrize("seed", range(4))
def test_a_vector_and_its_latex_begin_with_the_term_that_is_largest_at_a_huge_power(seed):
    tableau = with_many_classes(seed).tableaux[0]
    huge = {e: sympy.Integer(t) ** 4000 for e, t in tableau.pricing.stands_for.items()}
    for delta in tableau.deltas.values():
        vector = tableau.vector(sympy.factor(delta.expr))
        assert vector == delta and str(vector) == str(delta) and type(delta.expr) is sympy.Add
        largest = max(delta.expr.args, key=lambda term: abs(term.xreplace(huge)))
        products = [abs(x.as_coeff_Mul()[1].xreplace(huge)) for x in delta.expr.args]
        if products.count(max(products)) == 1:
            assert vector.deciding_term == largest
            assert sympy.latex(delta).startswith("-") == largest.could_extract_minus_sign()
        assert "…" not in str(vector) and sympy.latex(delta).count("e_") == 2 * len(delta.expr.args)


def test_sums_without_products_go_by_index_and_other_terms_are_refused():
    e = paper.e
    vector = TABLE_2.vector(50 * e(4) - e(2) / 2)
    assert (str(vector), sympy.latex(vector)) == (
        "−0.5e₂ + 50e₄",
        r"- \frac{1}{2} e_{2} + 50 e_{4}",
    )
    assert vector < TABLE_2.vector(0) < TABLE_2.vector("e8") < TABLE_2.vector(e(1))
    assert sympy.latex(TABLE_2.vector(0)) == "0" and e(2) == E[2]
    for stray in (e(9), e(1) * e(2), e(1) + e(1) * e(5), 3, sympy.Symbol("x"), e(1) / e(5)):
        with pytest.raises(ProblemError):
            TABLE_2.vector(stray)
    for index in (0, -1, 1.5, "2", True):
        with pytest.raises(ProblemError, match="There is no e"):
            e(index)


def test_a_sympy_matrix_is_taken_wherever_a_matrix_is():
    first, Matrix = examples.first(), sympy.Matrix
    names = {"sources": first.sources, "destinations": first.destinations}
    assert (
        Problem(Matrix(first.actual), Matrix(first.supply), Matrix([first.demand]), **names)
        == first
    )
    mixed = Problem(
        Matrix([[0.1, sympy.oo], [sympy.Rational(1, 3), 2]]), [1, 1], [1, 1], sympy.ones(2)
    )
    assert mixed == Problem([["0.1", None], ["1/3", 2]], [1, 1], [1, 1])
    start = Matrix([[5, 2, 0], [0, 6, 3], [0, 0, 6]])
    assert check(first, start, "total").value == 133
    assert simplex(first, "total", start).tableaux[0].schedule == start
    assert Practice(first, "total", start).multipliers(Matrix([0, 3, 6]), Matrix([7, 1, 3]))
    assert check_working(first, [{"schedule": start}]).findings[0].verdict == "right"
    with pytest.raises(ProblemError, match=r"cell \(1,2\)"):
        Problem(Matrix([[1, E[1]]]), [2], [1, 1])


def test_the_reader_chooses_the_form_of_delta_at_any_size():
    assert "[0, −4, 0, −7, −10," in Parsed(TABLE_2.show("deltas")._repr_html_()).text
    for run in (paper.reproduce(), with_many_classes(0), simplex(examples.army())):
        tableau, widget = run.tableaux[0], stepper(run, delta="deciding")
        widget.step = 2
        delta = max(tableau.deltas.values(), key=lambda x: len(x.terms))
        whole = str(tableau.vector(delta.expr)) if len(delta) != 16 else None
        for widget.delta in ("list", "sum", "deciding"):
            for drawn in (widget.picture, tableau.show("deltas", widget.delta)._repr_html_()):
                text = Parsed(drawn).text.partition("How to read")[0].replace("−", "-")
                assert (str(list(delta)) in text) == (widget.delta == "list")
                if whole:
                    assert (Parsed(delta._repr_html_()).text.replace("−", "-") in text) == (
                        widget.delta == "sum"
                    )
    for bad in (lambda: TABLE_2.show("deltas", "short"), lambda: stepper(run, delta="leading")):
        with pytest.raises(ProblemError, match="'list', 'sum' or 'deciding'"):
            bad()
    assert stepper(simplex(examples.first(), "total"), delta="list").forms == {}
