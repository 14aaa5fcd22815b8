from random import Random

import pytest

from tests.helpers import (
    BOOKS,
    book_problem,
)
from tmtp_edu import Problem, ProblemError, examples, simplex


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
