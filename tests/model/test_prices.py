import json
import pickle
from random import Random

import matplotlib.pyplot as plt
import pandas as pd
import pytest
import sympy

from tests.helpers import (
    BOOKS,
    E,
    book_problem,
    oracles,
    typeset,
)
from tmtp_edu import Prices, Problem, ProblemError, check, examples, plots, simplex, solve
from tmtp_edu.teaching import Practice, generate
from tmtp_edu.widgets import editor, stepper

M, N = sympy.symbols("M N")
SQUARE = Problem([[0, 0], [0, 0]], [5, 5], [6, 4])
FEASIBLE = [seed for seed in range(70) if oracles.feasible(oracles.random_problem(seed))]


def components(price):
    return price.coeff(N), price.coeff(M), price.subs({M: 0, N: 0})


@pytest.mark.parametrize("seed", FEASIBLE)
@pytest.mark.slow
def test_every_start_agrees_with_one_linear_program_for_each_symbol(seed):
    problem, draw = oracles.random_problem(seed), Random(seed).randint
    matrix = [
        [draw(-1, 1) * N + draw(-2, 2) * M + sympy.Integer(draw(-3, 3)) for _ in problem.demand]
        for _ in problem.supply
    ]
    prices = Prices(matrix, order=[N, M])
    weights = [lambda c, k=k: int(components(matrix[c[0]][c[1]])[k]) for k in range(3)]
    expected = oracles.lexicographic_totals(problem, weights)
    runs = [simplex(problem, prices, start) for start in oracles.STARTS]
    unique = oracles.is_unique(problem, list(zip(weights, expected, strict=True)))
    for solution in [solve(problem, prices), *(run.solution for run in runs)]:
        oracles.assert_feasible(problem, solution.schedule)
        assert (components(solution.value), solution.unique) == (expected, unique)
        u, v = solution.certificate.u, solution.certificate.v
        for i, j in oracles.routes(problem):
            assert components(matrix[i][j] - u[i] - v[j]) >= (0, 0, 0)
        amounts = problem.supply + problem.demand
        assert sum(w * x for w, x in zip(u + v, amounts, strict=True)) == solution.value
    for tableau in runs[0].tableaux:
        deltas = {cell: components(delta.expr) for cell, delta in tableau.deltas.items()}
        improving = [cell for cell in deltas if deltas[cell] < (0, 0, 0)]
        assert tableau.entering == min(improving, key=deltas.get, default=None)
        verdict = check(problem, tableau.schedule, prices)
        assert verdict.optimal == (components(verdict.value) == expected)


def test_big_m_stays_a_symbol():
    case = BOOKS["transshipment_with_buffers"]
    matrix = [[M if cost is None else cost for cost in row] for row in case["actual"]]
    problem = Problem([[0] * 4] * 4, case["supply"], case["demand"])
    assert solve(problem, Prices(matrix)).value == case["optimum"]
    assert solve(SQUARE, Prices([[1, M], [1, 2 * M]])).value == 4 * M + 6


def test_the_least_time_first_and_then_the_least_cost():
    case = BOOKS["least_time"]
    problem, limit = book_problem(case), case["bottleneck"]
    matrix = [[M * int(t > limit) + N * int(t == limit) + t for t in row] for row in case["actual"]]
    best = solve(problem, Prices(matrix, order=[M, N])).schedule
    at_limit = [(lambda c: problem.actual[c] == limit, case["flow"])]
    cheapest = oracles.least(
        problem, problem.actual.__getitem__, lambda c: problem.actual[c] <= limit, at_limit
    )
    assert (best.bottleneck, best.flow, best.total) == (limit, case["flow"], round(cheapest))


def test_one_customer_is_served_before_all_others():
    short = Problem([[1, 9], [2, 8]], [3, 3], [5, 5])
    assert solve(short, "total").unmet == (0, 4)
    assert solve(short, Prices([[1, 9 - M], [2, 8 - M]])).unmet == (4, 0)


def test_total_and_bottleneck_are_special_cases():
    army = examples.army()
    ranks = oracles.levels(army)
    vectors = [[E[1 + ranks.index(army.ratio((i, j)))] for j in range(4)] for i in range(4)]
    for name, matrix in (("bottleneck", vectors), ("total", army.actual)):
        named, own = simplex(army, name, "least-cost"), simplex(army, Prices(matrix), "least-cost")
        for ours, theirs in zip(own.tableaux, named.tableaux, strict=True):
            assert (ours.basis, dict(ours.deltas)) == (theirs.basis, dict(theirs.deltas))


def test_entries_read_as_in_a_textbook_everywhere(tmp_path):
    prices = Prices(sympy.Matrix([[16, M], [14, 2 * M - 3]]))
    run = simplex(SQUARE, prices, "vogel")
    for drawn in (str(prices), str(run), run.to_html(), stepper(run).picture):
        assert "2M − 3" in drawn
    assert "penalty, 2M − 17" in str(run) and "Least total: 4M + 86" in str(run.solution)
    assert "4M + 86" in typeset(run.to_latex(document=True), tmp_path)
    assert "adds 4M − 4" in check(SQUARE, [[5, 0], [1, 4]], prices).reasons[0]
    run.solution.save(tmp_path / "best.json")
    assert json.loads((tmp_path / "best.json").read_text("utf-8"))["value"] == "4*M + 86"
    assert pickle.loads(pickle.dumps(run)).solution.value == 4 * M + 86
    assert "total 4M + 86" in plots.network(run).get_title("left")
    assert "total 4M + 86" in plots.heat_map(run).get_title("left")
    assert any("M" in text.get_text() for text in plots.basis_tree(run.tableaux[0]).texts)
    plt.close("all")


def test_practice_reads_the_symbols():
    practice = Practice(SQUARE, Prices([[16, M], [14, 2 * M - 3]]), computer="start")
    assert "must equal 2M − 3" in practice.multipliers([0, -2], [16, "2m"]).message
    assert practice.multipliers([0, -2], [16, "2M - 1"])


def test_floats_fractions_and_labels():
    prices = Prices([[0.1 * M, "7/2"], [M / 3, -0.5]])
    assert solve(SQUARE, prices).value == M * sympy.Rational(5, 6) - 2
    named = Problem([[0, 0]], [1], [1, 1], destinations=["A", "B"])
    assert solve(named, Prices(pd.DataFrame([[M, 1]], columns=["B", "A"]))).schedule == [[1, 0]]
    assert Prices([[E[10], E[2]]]).symbols == (E[2], E[10])


@pytest.mark.parametrize(
    "matrix, order, message",
    [
        ([[1, 2, 3], [4, 5, 6]], None, "prices are 2×3, but the problem is 2×2"),
        ([[1, 2], [3]], None, "ragged: row 2"),
        ([[1, M**2], [3, 4]], None, r"cell \(1,2\): M\*\*2 is not linear"),
        ([[1, 2], [M * N, 4]], [M, N], r"cell \(2,1\): M\*N is not linear"),
        ([[1, 2], [3, 1 / M]], None, r"cell \(2,2\): 1/M is not linear"),
        ([[sympy.sqrt(2), 2], [3, 4]], None, r"cell \(1,1\).*not a rational number"),
        ([[1, M], [N, 4]], None, r"cell \(1,2\): M has no rank.*M and N"),
        ([[1, M], [N, 4]], [M], r"cell \(2,1\): N has no rank"),
        ([[1, M], [3, 4]], [sympy.Symbol("M", positive=True)], "another symbol of the same name"),
        ([[1, M], [3, 4]], ["M"], "'M' is not a SymPy symbol"),
        ([[1, M], [3, 4]], [M, M], "listed twice"),
        ([[1, "M"], [3, 4]], None, r"cell \(1,2\).*sympy.Symbol"),
        ([[1, None], [3, 4]], None, r"cell \(1,2\): the route is allowed"),
    ],
)
def test_bad_prices_name_the_cell_and_the_cause(matrix, order, message):
    with pytest.raises(ProblemError, match=message):
        solve(SQUARE, Prices(matrix, order))


def test_work_that_sets_its_own_prices_says_so():
    for work in (editor, generate):
        with pytest.raises(ProblemError, match="takes no Prices"):
            work(objective=Prices([[1]]))
