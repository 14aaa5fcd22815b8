"""A cost or a profit may be negative, and a time may not."""

from random import Random

import numpy as np
import pytest

from tests.helpers import EVERYTHING, send
from tests.helpers.oracles import STARTS, assert_proven, least, random_problem
from tmtp_edu import (
    Infeasible,
    Problem,
    ProblemError,
    check,
    read,
    simplex,
    solve,
    speed_ups,
    trade_off,
)
from tmtp_edu.files.links import Task
from tmtp_edu.large import compiled
from tmtp_edu.teaching import Practice, check_working
from tmtp_edu.widgets import explorer, workbench

LOSS = Problem([[12, 7, -3], [5, 9, 6], [8, 4, 10]], [20, 30, 25], [25, 20, 30])


def assert_best(solution):
    sign, problem = -1 if solution.objective == "profit" else 1, solution.problem
    assert_proven(solution)
    by_lp = sign * least(problem, lambda cell: sign * problem.actual[cell])
    assert float(solution.value) == pytest.approx(by_lp)


@pytest.mark.parametrize("seed", range(30))
def test_losses_agree_with_a_linear_program_and_the_tutor_and_examiner_take_them(seed):
    given = random_problem(seed)
    shift = Random(seed).choice([2, 5, 50, 2.5])
    rows = [[None if x is None else float(x) - shift for x in row] for row in given.actual]
    problem, objective = Problem(rows, given.supply, given.demand), ("total", "profit")[seed % 2]
    try:
        best = solve(problem, objective)
    except Infeasible:
        assert least(problem, lambda cell: 0) is None
        return
    assert_best(best)
    run = simplex(problem, objective, STARTS[seed % 6])
    assert run.solution.value == best.value and check(problem, run.solution.schedule, objective)
    assert str(run.explain()) and str(best)
    work = Practice(problem, objective, STARTS[seed % 6], ask=[*EVERYTHING, "cost"])
    while work.stage != "done":
        work.hint()
        work.hand_over()
    assert work.run.solution.value == best.value
    script = [{"schedule": dict(x.basis), "cost": x.schedule.total} for x in run.tableaux]
    assert check_working(problem, script, objective).score == 100


@pytest.mark.slow
@pytest.mark.parametrize("is_fast", [True, False])
@pytest.mark.parametrize("objective", ["total", "profit"])
@pytest.mark.parametrize("scale", [1, 0.25, 10**17, "int8"])
def test_large_losses_with_and_without_the_extra(scale, objective, is_fast, monkeypatch):
    if not is_fast:
        monkeypatch.setattr(compiled, "is_installed", lambda: False)
    rng = np.random.default_rng(49)
    prices = rng.integers(-90, 20, (105, 100))
    prices = prices.astype(scale) if scale == "int8" else prices * scale
    amounts = rng.integers(1, 9, 105), rng.integers(1, 9, 100)
    solution = solve(Problem(prices, *amounts), objective)
    assert_proven(solution) if scale == 10**17 else assert_best(solution)


@pytest.mark.parametrize("ending", ["csv", "xlsx", "json"])
@pytest.mark.parametrize("loss", [-3, "-1/3", "-2.5", "-1:30"])
def test_a_loss_is_saved_and_linked_as_it_is(loss, ending, tmp_path):
    problem = LOSS.replace(actual={(0, 0): loss})
    problem.save(tmp_path / f"p.{ending}")
    assert read(tmp_path / f"p.{ending}") == problem
    assert (
        read("https://example.org/solve.html" + Task(problem, "profit", "northwest").fragment())
        == problem
    )


def test_an_objective_of_times_names_the_negative_cell():
    for objective in ("bottleneck", "paper", "total-ratio"):
        for method in (solve, simplex):
            with pytest.raises(ProblemError, match=r"\(1,3\) has −3.*objective=\"profit\""):
                method(LOSS, objective)
    for method in (trade_off, speed_ups, explorer):
        with pytest.raises(ProblemError, match=r"\(1,3\) has −3"):
            method(LOSS)


def test_the_workbench_proves_the_true_profit():
    bench = workbench(LOSS, "bottleneck")
    shown = send(bench, "working")
    assert "(1,3) has −3" in shown and "objective=" not in shown and "every price" not in shown
    send(bench, shown.partition(">Go for the greatest profit")[0].split('"')[-2])
    assert "Greatest profit: 725" in send(bench, "working")
