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

from tests.helpers import (
    DATA,
    oracles,
)
from tests.helpers.oracles import STARTS
from tmtp_edu import Infeasible, Problem, examples, simplex, solve
from tmtp_edu.answers.objectives import pricing_for
from tmtp_edu.large.pivoting import shortcut_for
from tmtp_edu.method.record import Tableau, snapshot
from tmtp_edu.method.steps import pivots
from tmtp_edu.method.tree import Tree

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
@pytest.mark.slow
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
@pytest.mark.slow
def test_wholly_degenerate_problems_end(seed, objective):
    random = Random(seed)
    times = [[[random.randint(1, 3) for _ in range(7)] for _ in range(7)] for _ in range(2)]
    run = simplex(Problem(times[0], [1] * 7, [1] * 7, times[1]), objective)
    check_record(run)
    assert all(len(tableau.basis) == 13 for tableau in run.tableaux)


@pytest.mark.parametrize("uses_arrays", [False, True])
def test_a_rule_that_goes_in_circles_is_replaced_by_blands(uses_arrays):
    def to_and_fro(tree, cycling):
        """Any pivot with θ = 0, improving or not."""
        best = Tableau(pricing, snapshot(tree)).best_cell(cycling)
        if cycling and uses_arrays:
            return shortcut_for(pricing).entering_loop(tree, cycling)
        if cycling or best is None:
            return tree.loop(best) if best else ()
        loops = (tree.loop(cell) for cell in pricing.balanced.cells() if cell not in tree.amounts)
        return min(loops, key=lambda loop: tree.pivot(loop).theta)

    problem = examples.assignment()
    pricing = pricing_for(problem, "total")
    tree = Tree(problem.shape, simplex(problem, "total").start.basis)
    made = list(pivots(tree, to_and_fro))
    assert any(pivot.by_bland for pivot in made)
    least = oracles.least(problem, problem.actual.__getitem__)
    assert pricing.solution(tree.amounts).value == least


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


@pytest.mark.parametrize("objective", oracles.OBJECTIVES)
@pytest.mark.slow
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
