import json
import os
from itertools import pairwise
from random import Random

import pytest

from tests.helpers import DATA
from tests.helpers.by_hand import solved
from tmtp_edu import Problem, ProblemError, examples, simplex
from tmtp_edu.teaching import Practice, check_working, exercise, generate

CASES = json.loads((DATA / "whole-workings.json").read_text())
FIRST = examples.first()
START, MIDDLE, BEST = (x.schedule.tolist() for x in simplex(FIRST, "total").tableaux)
STAGES = "cost", "multipliers", "deltas", "pivot"


def slips(checked):
    return [(x.tableau, x.stage) for x in checked.findings if x.verdict == "wrong"]


def only_schedules(*schedules):
    return [{"schedule": schedule} for schedule in schedules]


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_the_samples(case):
    checked = check_working(
        Problem(case["actual"], case["supply"], case["demand"]), case["working"]
    )
    assert slips(checked) == list(map(tuple, case["wrong"]))
    assert (checked.score == 100) == (not case["wrong"])
    assert str(case["least_total"]) in checked.findings[-1].message


@pytest.mark.slow
@pytest.mark.parametrize("count", [0, 1, 2])
@pytest.mark.parametrize("largest", [60, 6], ids=["plain", "degenerate"])
def test_the_slips_of_an_independent_student_are_found_and_no_others(count, largest):
    missed, runs = [], int(os.environ.get("WORKINGS", 40))
    for seed in range(runs):
        random = Random(seed)
        rows, columns = random.choice([(3, 3), (3, 4), (4, 5)])
        costs = [random.choices(range(1, 30), k=columns) for _ in range(rows)]
        demand = random.choices(range(2, largest), k=columns)
        cuts = [0, *sorted(random.sample(range(1, sum(demand)), rows - 1)), sum(demand)]
        supply = [high - low for low, high in pairwise(cuts)]
        wanted = {(random.randrange(3), random.choice(STAGES)) for _ in range(count)}
        working, made = solved(costs, supply, demand, random, wanted, random.choice([1, -1]))
        if working is None:
            continue
        if not count and seed % 2:
            working = only_schedules(*(page["schedule"] for page in working))
        found = slips(check_working(Problem(costs, supply, demand), working, start="northwest"))
        if sorted(found) != sorted(made):
            missed.append((seed, made, found))
    # With an unwritten zero, a slip can make another basis fit, and so be no slip at all.
    assert len(missed) <= (runs // 20 if count and largest == 6 else 0), missed


@pytest.mark.slow
@pytest.mark.parametrize("objective", ["total", "profit"])
@pytest.mark.parametrize("start", ["northwest", "least-cost", "vogel", "russell"])
def test_right_working_with_a_dummy_and_zeros_is_right_in_any_form(objective, start):
    problem = generate((3, 3), objective, 2, degenerate=True, unbalanced=True, start=start)
    tableaux = simplex(problem, objective, start).tableaux
    whole = [
        {"schedule": dict(x.basis), "cost": x.schedule.total, "u": [-u for u in x.multipliers[0].u]}
        | {"v": x.multipliers[0].v, "deltas": {y: -x.deltas[y][0] for y in x.deltas}}
        for x in tableaux
    ]
    for working in (whole, only_schedules(*(x.schedule.tolist() for x in tableaux))):
        assert check_working(problem, working, objective, start).score == 100


def test_a_wrong_delta_that_chooses_the_entering_cell_is_blamed_once():
    working = only_schedules(START, [[5, 0, 2], [0, 8, 1], [0, 0, 6]])
    assert slips(check_working(FIRST, working)) == [(1, "pivot"), (1, "stop")]
    working[0]["deltas"] = {(0, 2): -5, (1, 0): -7, (2, 0): -3, (2, 1): -2}
    checked = check_working(FIRST, working)
    assert [x.verdict for x in checked.findings] == ["right", "wrong", "follows", "wrong"]
    assert "should be 5" in checked.findings[1].message and checked.score == 37


def test_two_pivots_at_once_and_a_start_by_no_rule_are_said_to_be_that():
    assert (
        "two pivots at once"
        in check_working(FIRST, only_schedules(START, BEST)).findings[1].message
    )
    odd = only_schedules([[0, 0, 7], [5, 2, 2], [0, 6, 0]])
    assert "no named rule" in check_working(FIRST, odd).findings[0].message
    assert (0, "start") in slips(check_working(FIRST, odd, start="vogel"))


def test_a_wrong_theta_and_a_wrong_start_are_followed_through():
    short = check_working(FIRST, only_schedules(START, [[2, 5, 0], [3, 3, 3], [0, 0, 6]]))
    assert "θ should be 5" in short.findings[1].message
    carried = check_working(FIRST, only_schedules([[5, 2, 0], [0, 7, 3], [0, 0, 6]]))
    assert "x₂₂ should be 6" in carried.findings[0].message


@pytest.mark.parametrize(
    ("working", "words"),
    [
        ([], "list of 1 to"),
        ([{"cost": 3}], "Tableau 1: It must be a dict"),
        ([{"schedule": [[1]]}], "1×1"),
        ([{"schedule": START, "u": [0]}], "u must be a list of 3"),
        ([{"schedule": START, "u": {4: 0}}], "an index from 0 to 2"),
        ([{"schedule": START, "optimal": "yes"}], "True or False"),
        ([{"schedule": START, "delta": {}}], "'delta'"),
    ],
)
def test_bad_working_is_refused_with_its_cause(working, words):
    with pytest.raises(ProblemError, match=words):
        check_working(FIRST, working)


LARGE = Problem([[6, 9], [99, 5]], [1200, 1100], [700, 1600])
SPELLINGS = ["14.200", "14,200", "14 200", "£14200", "１４２００", "14.200,00", "Z = 14,200.00"]
SUMS = ["700 x 6 + 500 x 9 + 1100 x 5", "700(6) + 500(9) + 1,100(5) = 14200"]


@pytest.mark.parametrize("typed", SPELLINGS + SUMS)
def test_a_total_is_read_as_people_write_it(typed):
    work = Practice(LARGE, "total", computer=["start"], ask=["cost"])
    assert work.cost("14,300").verdict == "wrong" and work.cost(typed)
    assert (
        check_working(LARGE, [{"schedule": [[700, 500], [0, "1,100"]], "cost": typed}]).score == 100
    )


def test_a_quiz_reads_them_too_and_a_stored_move_is_judged_as_it_was(tmp_path):
    asked = exercise("a-least-cost-start")
    assert all(asked.check_boxes({asked.boxes[0][0]: x}) for x in ("５１", "$51", "3 x 17", "51,0"))
    arguments = {"computer": ["start"], "ask": ["cost"], "keep": tmp_path / "w.json"}
    Practice(LARGE, "total", **arguments).cost("14300")
    (tmp_path / "w.json").write_text((tmp_path / "w.json").read_text().replace("14300", "14.200"))
    assert Practice(LARGE, "total", **arguments).mistakes == {"cost": 1}


def test_two_deltas_with_one_slip_do_not_have_the_right_one_blamed():
    problem = Problem([[2, 5, 3], [4, 3, 8]], [5, 5], [3, 4, 3])
    work = Practice(problem, "total", computer=["start", "multipliers"], ask=["deltas"])
    message = work.deltas({(0, 2): 7, (1, 0): 4}).message
    assert "positive Δ enter, look again at Δ₂₁" in message and work.mistakes == {"deltas": 1}


@pytest.mark.parametrize("ask", [["cost"], ["deltas"], ["cost", "deltas"]])
@pytest.mark.parametrize("method", ["multipliers", "stepping-stone"])
def test_the_last_basic_zero_among_forbidden_routes_may_go_anywhere(ask, method):
    problem = Problem([[1, None, 4], [None, 2, None], [5, 6, 3]], [2, 3, 4], [2, 3, 4])
    for zeros in ([(0, 2), (2, 1)], [(2, 1), (0, 2)], [(2, 1), (2, 0)]):
        work = Practice(problem, "total", "least-cost", ask=ask, method=method)
        for cell, amount in [((0, 0), 2), ((1, 1), 3), ((2, 2), 4), *((x, 0) for x in zeros)]:
            assert work.choose(cell) and work.give(amount), (zeros, cell)
        assert set(zeros) < work.tableau.basis.keys()
