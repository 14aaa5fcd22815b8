import copy
import json
import pickle
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise
from random import Random

import numpy as np
import pytest
import sympy

from tmtp_edu import Infeasible, Problem, ProblemError, examples, simplex, solve
from tmtp_edu.answers.objectives import pricing_for
from tmtp_edu.method.steps import pivots
from tmtp_edu.method.tree import Tree

from . import oracles
from .conftest import BOOKS, DATA, book_problem
from .oracles import STARTS

OBJECTIVES = ["bottleneck", "total", "total-ratio", "profit"]


@pytest.mark.parametrize(
    "case", json.loads((DATA / "published.json").read_text()), ids=lambda c: c["name"]
)
def test_published_answers(case):
    problem, published = Problem(case["actual"], case["supply"], case["demand"]), case["published"]
    optimum = Fraction(str(published["optimum"]))
    assert solve(problem, case["objective"]).value == optimum
    for start in STARTS:
        run = simplex(problem, case["objective"], start)
        assert run.solution.value == optimum
        if (key := start.replace("-", "_")) in published:
            assert run.tableaux[0].schedule.total == published[key]
        if "lexicographic" in published:
            times = sorted(
                (problem.actual[c] for c in run.solution.schedule.shipments), reverse=True
            )
            assert times == published["lexicographic"]


def shuffled(problem, seed):
    """Transposed, and with the lines in another order."""
    rows, columns = (Random(seed).sample(range(k), k) for k in problem.shape)
    actual, standard = (
        [[t[i, j] for i in rows] for j in columns] for t in (problem.actual, problem.standard)
    )
    return Problem(
        actual, [problem.demand[j] for j in columns], [problem.supply[i] for i in rows], standard
    )


@pytest.mark.parametrize("objective", OBJECTIVES)
@pytest.mark.parametrize("seed", range(80))
def test_every_start_agrees_with_linear_programming(seed, objective):
    problem = oracles.random_problem(seed)
    if not oracles.feasible(problem):
        for method in (solve, simplex):
            with pytest.raises(Infeasible):
                method(problem, objective)
        return
    runs = [simplex(problem, objective, start) for start in STARTS]
    other = shuffled(problem, seed)
    solutions = [
        solve(problem, objective),
        solve(other, objective),
        simplex(other, objective).solution,
    ]
    for solution in solutions + [run.solution for run in runs]:
        oracles.assert_proven(solution)
        assert (solution.value, solution.flow) == (solutions[0].value, solutions[0].flow)
    assert simplex(problem, objective, solutions[0].schedule).start.rule == "given"
    value = solutions[0].value
    if objective == "bottleneck":
        assert {run.tableaux[-1].flow_vector for run in runs} == {oracles.lexicographic(problem)}
    elif objective == "total":
        assert value == pytest.approx(oracles.least(problem, problem.actual.__getitem__))
    elif objective == "profit":
        assert -value == pytest.approx(oracles.least(problem, lambda c: -problem.actual[c]))
    else:
        slack = oracles.least(problem, lambda c: problem.actual[c] - value * problem.standard[c])
        assert slack == pytest.approx(0, abs=1e-7)
    for run in runs:
        check_record(run)


def check_record(run):
    for tableau in run.tableaux:
        oracles.assert_feasible(run.problem, tableau.schedule)
        vectors = {cell: list(delta) for cell, delta in tableau.deltas.items()}
        improving = [cell for cell, delta in vectors.items() if delta < [0] * len(delta)]
        assert tableau.entering == min(improving, key=vectors.get, default=None)
    for before, after in pairwise(run.tableaux):
        assert set(after.basis) == set(before.basis) - {before.leaving} | {before.entering}
        for cell, amount in after.basis.items():
            sign = (-1) ** before.loop.index(cell) if cell in before.loop else 0
            assert amount == before.basis.get(cell, 0) + sign * before.theta


def test_the_armys_lexicographic_optimum():
    last = simplex(examples.army()).tableaux[-1]
    found = {str(last.pricing.flow_ratio(k)): amount for k, amount in last.flows.items()}
    assert found == {"7/5": 1, "29/22": 2, "57/44": 6, "56/45": 4, "57/46": 5, "13/11": 2}


@pytest.mark.parametrize("objective", [*OBJECTIVES, "paper"])
@pytest.mark.parametrize("seed", range(5))
def test_wholly_degenerate_problems_end(seed, objective):
    random = Random(seed)
    times = [[[random.randint(1, 3) for _ in range(7)] for _ in range(7)] for _ in range(2)]
    run = simplex(Problem(times[0], [1] * 7, [1] * 7, times[1]), objective)
    check_record(run)
    assert all(len(tableau.basis) == 13 for tableau in run.tableaux)


def test_a_rule_that_goes_in_circles_is_replaced_by_blands():
    def to_and_fro(tree, scores):
        """Any pivot with θ = 0, improving or not."""
        loops = (tree.loop(cell) for cell in pricing.balanced.cells() if cell not in tree.amounts)
        if (scores(tree.amounts) < 0).any():
            yield min(loops, key=lambda loop: tree.pivot(loop).theta)

    problem = examples.assignment()
    pricing = pricing_for(problem, "total")
    tree = Tree(problem.shape, simplex(problem, "total").start.basis)
    made = list(pivots(tree, pricing.scores, to_and_fro))
    assert any(pivot.by_bland for pivot in made)
    assert pricing.solution(tree.amounts).value == oracles.least(
        problem, problem.actual.__getitem__
    )


def test_the_north_west_corner_moves_down_on_a_tie():
    basis = simplex(Problem([[1, 1], [1, 1]], [1, 1], [1, 1])).start.basis
    assert basis == {(0, 0): 1, (1, 0): 0, (1, 1): 1}


def test_vogel_records_its_penalties():
    first = simplex(examples.first(), "total", "vogel").start.allocations[0]
    assert first.penalties == {(0, 0): 6, (0, 1): 1, (0, 2): 4, (1, 0): 4, (1, 1): 3, (1, 2): 2}
    assert (first.line, first.cell, first.amount) == ((0, 0), (0, 1), 7)


def test_a_users_start_is_completed_or_refused():
    problem = Problem([[1, 2], [3, 9]], [2, 2], [2, 2])
    run = simplex(problem, "total", [[2, 0], [0, 2]])
    assert (len(run.start.basis), run.tableaux[0].schedule, run.solution.value) == (
        3,
        [[2, 0], [0, 2]],
        10,
    )
    assert (1, 0) in simplex(problem, "total", {(0, 0): 2, (1, 1): 2, (1, 0): 0}).start.basis
    for start, message in [
        ([[1, 1], [1, 1]], "form a loop"),
        ([[2, 0], [0, 1]], "Source 2 ships 1, but its supply is 2"),
        ([[2, 0]], "The schedule is 1×2"),
        ({(5, 5): 1}, "is not a cell"),
        ("cheapest", "There is no start 'cheapest'"),
    ]:
        with pytest.raises(ProblemError, match=message):
            simplex(problem, "total", start)


def test_the_dummy_line_is_in_the_tableau_and_not_in_the_schedule():
    run = simplex(examples.unbalanced(), "total")
    assert any(j == 3 for _, j in run.tableaux[-1].basis)
    assert (len(run.solution.schedule[0]), sum(run.solution.unshipped)) == (3, 15)
    assert "dummy" in str(run.tableaux[0])
    assert "Unshipped: 5 at North" in str(run.solution)


def test_the_examples_teach_what_they_claim():
    assert solve(examples.first(), "total").schedule.bottleneck > solve(examples.first()).value
    assert simplex(examples.degenerate(), "total").tableaux[0].theta == 0
    assert simplex(examples.forbidden(), "total").start.rerouted
    assert "made up" in str(examples.regional())


def test_published_starts_by_row_minima_and_russell():
    case = BOOKS["row_minima_and_russell"]
    for start in ("row-minima", "russell"):
        run = simplex(book_problem(case), "total", start)
        assert run.tableaux[0].schedule.total == case[start.replace("-", "_")]
        assert run.solution.value == case["optimum"]
    assert "(3,2): 8 − 70 − 30 = −92" in str(simplex(book_problem(case), "total", "russell"))


@pytest.mark.parametrize("seed", range(10))
def test_column_minima_is_row_minima_turned_over(seed):
    random = Random(seed)
    costs = [random.sample(range(99), 4) for _ in range(3)]
    supply, demand = [100, 310, 591], [47, 250, 331, 373]  # No row and column run out together.
    by_rows = simplex(Problem(costs, supply, demand), "total", "row-minima").start
    turned = Problem(list(zip(*costs, strict=True)), demand, supply)
    by_columns = simplex(turned, "total", "column-minima").start
    assert [a.cell for a in by_columns.allocations] == [a.cell[::-1] for a in by_rows.allocations]


@pytest.mark.parametrize("objective", oracles.OBJECTIVES)
def test_runs_tableaux_and_starts_pickle_and_copy(objective):
    run = simplex(examples.army(), objective, "vogel")
    for drawn_before in (False, True):
        for thing in (run, run.tableaux[0], run.start, run.solution):
            clones = pickle.loads(pickle.dumps(thing)), copy.deepcopy(thing)
            if drawn_before or thing is run.solution:
                assert [str(clone) for clone in clones] == [str(thing)] * 2
        assert str(run) and copy.deepcopy(run.start) == run.start
    with pytest.raises(TypeError):
        copy.deepcopy(run).start.basis[0, 0] = 1


def test_a_scalar_delta_is_as_good_as_its_number():
    deltas = simplex(examples.first(), "total").tableaux[0].deltas
    delta = deltas[1, 0]
    for number in (-7, -7.0, Fraction(-7), Decimal(-7), sympy.Integer(-7), np.int64(-7)):
        assert delta == number and number == delta and hash(delta) == hash(number)
        assert delta <= number < deltas[0, 2] and not delta > number
    assert (-7.5 < delta < -6.5, int(delta), {-7: "found"}[delta]) == (True, -7, "found")
