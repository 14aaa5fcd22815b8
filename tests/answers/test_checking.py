from fractions import Fraction

from tmtp_edu import (
    Problem,
    check,
    examples,
    simplex,
    solve,
)


def test_check():
    army = examples.army()
    assert check(army, solve(army).schedule).optimal
    corner = check(army, simplex(army).tableaux[0].schedule.tolist())
    assert (corner.feasible, corner.optimal, corner.value, corner.flow) == (
        True,
        False,
        Fraction(7, 5),
        5,
    )
    assert "ships 5 at it" in corner.reasons[0]
    slow = check(examples.first(), solve(examples.first(), "total").schedule)
    assert "goes above it on Harbour → Cedar (9)" in slow.reasons[0]
    dear = check(examples.first(), [[5, 2, 0], [0, 6, 3], [0, 0, 6]], "total")
    assert "5 on North → Ash (adds 25) and shipping 6 on Mill → Birch (adds 12)" in dear.reasons[0]
    assert "negative" in check(Problem([[1, 1]] * 2, [1, 1], [1, 1]), [[2, -1], [-1, 2]]).reasons[0]
    broken = check(examples.forbidden(), [[0, 0, 10], [0, 15, 0], [12, 0, 0]])
    assert (broken.feasible, broken.optimal, broken.value) == (False, False, None)
    assert "forbidden" in broken.reasons[0] and "Harbour ships 12" in broken.reasons[1]


def test_a_verdict_is_true_only_if_the_schedule_is_optimal():
    problem = Problem([[1, 2], [2, 9]], [1, 1], [1, 1])
    schedules = [[0, 1], [1, 0]], [[1, 0], [0, 1]], [[0, 0], [0, 0]]
    assert [bool(check(problem, schedule)) for schedule in schedules] == [True, False, False]
