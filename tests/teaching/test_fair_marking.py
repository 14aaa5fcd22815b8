"""The examiner marks what was asked, charges a slip in copying once, and gives marks for work."""

import json
import os
from copy import deepcopy
from itertools import pairwise, product
from math import nan
from random import Random

import pytest

from tests.helpers import DATA, ROOT
from tests.helpers.by_hand import solved
from tmtp_edu import Problem, ProblemError, examples, simplex
from tmtp_edu.paper import Objective
from tmtp_edu.teaching import check_working

CASES = json.loads((DATA / "fair-workings.json").read_text())
PROBLEM = Problem(CASES[0]["actual"], CASES[0]["supply"], CASES[0]["demand"])
RIGHT = CASES[3]["working"][:2]


def slips(checked):
    return [(x.tableau, x.stage) for x in checked.findings if x.verdict == "wrong"]


def said(checked):
    return " ".join(x.message for x in checked.findings)


def changed(place, **lines):
    return [page | lines if k == place else page for k, page in enumerate(RIGHT)]


def any_problem(random, largest=60):
    rows, columns = random.choice([(3, 3), (3, 4), (4, 5)])
    costs = [random.choices(range(1, 30), k=columns) for _ in range(rows)]
    demand = random.choices(range(2, largest), k=columns)
    cuts = [0, *sorted(random.sample(range(1, sum(demand)), rows - 1)), sum(demand)]
    return costs, [high - low for low, high in pairwise(cuts)], demand


def written_out(tableau):
    u, v = ([list(getattr(x, name)) for x in tableau.multipliers] for name in "uv")
    if len(u) == 1:
        u, v = u[0], v[0]
    deltas = {cell: list(delta) for cell, delta in tableau.deltas.items()}
    return {"schedule": dict(tableau.basis), "u": u, "v": v, "deltas": deltas}


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_the_samples(case):
    checked = check_working(PROBLEM, case["working"], "total", case["start"], case.get("pivots"))
    assert len(slips(checked)) == case["slips"] and (checked.score == 100) == (not case["slips"])


def test_the_question_says_how_far_to_go():
    first = examples.first()
    pages = [{"schedule": x.schedule.tolist()} for x in simplex(first, "total").tableaux]
    for asked, written in product(range(4), range(1, 4)):
        checked = check_working(first, pages[:written], pivots=asked)
        assert (checked.score == 100) == (written > min(asked, 2))
    assert check_working(first, pages[::2], pivots=2).score == 100
    with pytest.raises(ProblemError, match="whole number"):
        check_working(first, pages, pivots=-1)


def test_a_conclusion_goes_by_the_students_own_deltas():
    def verdict(page, optimal):
        return check_working(PROBLEM, [page | {"optimal": optimal}], pivots=0).findings[-1].verdict

    hopeful = RIGHT[0] | {"deltas": {(0, 2): 5, (1, 0): 1, (2, 0): 3, (2, 1): 7}}
    assert [verdict(RIGHT[0], x) for x in (False, True)] == ["right", "wrong"]
    assert [verdict(hopeful, x) for x in (False, True)] == ["wrong", "follows"]
    assert [verdict(RIGHT[1], x) for x in (False, True)] == ["wrong", "right"]
    assert slips(check_working(PROBLEM, changed(0, optimal=True))) == [(0, "stop")]


def test_a_given_start_must_be_kept():
    given = RIGHT[0]["schedule"]
    assert check_working(PROBLEM, RIGHT, start=given).score == 100
    assert slips(check_working(PROBLEM, RIGHT[1:], start=given)) == [(0, "start")]


@pytest.mark.parametrize("seed", range(30))
def test_a_miscopied_price_is_at_most_one_slip(seed):
    random = Random(seed)
    costs, supply, demand = any_problem(random)
    theirs = deepcopy(costs)
    i, j = random.randrange(3), random.randrange(3)
    theirs[i][j] += random.choice([1, 2, 5, 10])
    working, _ = solved(theirs, supply, demand, random, sign=random.choice([1, -1]))
    for page in working if seed % 3 == 0 else ():
        del page["u"], page["v"]
    checked = check_working(Problem(costs, supply, demand), working, start="northwest")
    (slip,) = (x.message for x in checked.findings if x.verdict == "wrong")
    named = f"fit {theirs[i][j]} for the price of ({i + 1},{j + 1}), which is {costs[i][j]}."
    # One wrong entry alone does not show that a price is the cause.
    assert named in slip or "slip in copying" not in slip


def test_a_miscopied_price_that_hides_the_sign_of_the_deltas_is_named():
    costs, theirs = ([[9, 4, 7], [3, x, 6], [5, 11, 2]] for x in (8, 20))
    working, _ = solved(theirs, [26, 31, 18], [22, 34, 19], Random(0), sign=-1)
    by_loops = [{key: page[key] for key in ("schedule", "deltas")} for page in working]
    checked = check_working(Problem(costs, [26, 31, 18], [22, 34, 19]), by_loops)
    assert len(slips(checked)) == 1 and "fit 20 for the price of (2,2), which is 8" in said(checked)


@pytest.mark.parametrize("seed", range(30))
def test_a_miscopied_amount_is_one_slip_with_both_numbers(seed):
    random = Random(seed)
    costs, supply, demand = any_problem(random)
    working, _ = solved(costs, supply, demand, random)
    schedule = random.choice(working)["schedule"]
    i, j = random.choice([(i, j) for i, row in enumerate(schedule) for j in range(3) if row[j]])
    right = schedule[i][j]
    schedule[i][j] = random.choice([right + 1, right * 10, 0])
    checked = check_working(Problem(costs, supply, demand), working, start="northwest")
    (slip,) = (x.message for x in checked.findings if x.verdict == "wrong")
    assert f"should be {right}" in slip and f"not {schedule[i][j]}" in slip


@pytest.mark.parametrize("error", [-12, -3, 2, 12])
@pytest.mark.parametrize("book", ["profit", "regret", "ours"])
def test_a_slip_in_the_dummys_multiplier_changes_no_convention(book, error):
    profits = [[12, 7, 0], [5, 9, 0], [8, 4, 0]]
    prices = profits if book == "profit" else [[12 - x for x in row] for row in profits]
    prices = [[*row[:2], 0] for row in prices] if book == "ours" else prices
    basis = {(0, 0): 20, (1, 0): 5, (1, 1): 20, (1, 2): 5, (2, 2): 25}
    u = [0, prices[1][0] - prices[0][0]]
    v = [prices[0][0], prices[1][1] - u[1], prices[1][2] - u[1] + error]
    u.append(prices[2][2] - v[2])
    cells = [x for x in product(range(3), repeat=2) if x not in basis]
    page = {"schedule": basis, "u": u, "v": v}
    page["deltas"] = {(i, j): prices[i][j] - u[i] - v[j] for i, j in cells}
    problem = Problem([row[:2] for row in profits], [20, 30, 25], [25, 20])
    assert slips(check_working(problem, [page], "profit", pivots=0)) == [(0, "multipliers")]


@pytest.mark.parametrize("seed", range(40))
def test_writing_a_tableau_again_changes_nothing(seed):
    random = Random(seed)
    costs, supply, demand = any_problem(random, random.choice([6, 60]))
    wanted = {(random.randrange(3), random.choice(["cost", "multipliers", "deltas", "pivot"]))}
    working, _ = solved(costs, supply, demand, random, wanted)
    working = (working or solved(costs, supply, demand, random)[0])[: random.randint(1, 6)]
    k = random.randrange(len(working))
    copies = [working[k], {"schedule": working[k]["schedule"]}]
    again = [*working[: k + 1], *random.choices(copies, k=random.randint(1, 9)), *working[k + 1 :]]
    first, second = (check_working(Problem(costs, supply, demand), x) for x in (working, again))
    assert first.score == second.score
    assert [x[1] for x in slips(first)] == [x[1] for x in slips(second)]


def test_a_tableau_may_be_written_bare_and_then_in_full_or_quoted_at_the_end():
    bare = {"schedule": RIGHT[0]["schedule"]}
    spoiled = changed(0, cost=500)
    assert check_working(PROBLEM, [*RIGHT, bare]).score == 100
    checked = check_working(PROBLEM, [bare, *spoiled])
    assert (
        slips(checked) == [(1, "cost")] and checked.score == check_working(PROBLEM, spoiled).score
    )


@pytest.mark.parametrize("length", [1, 2, 10, 60])
@pytest.mark.parametrize("kind", ["one stray", "strays", "noise"])
def test_nonsense_scores_at_most_25(kind, length):
    random = Random(length)

    def page():
        cell = (0, 0) if kind == "one stray" else (random.randrange(3), random.randrange(3))
        if kind != "noise":
            return {"schedule": {cell: 5}, "cost": 5 * PROBLEM.actual[cell]}
        schedule = [random.choices([0, 0, *range(1, 40, 7)], k=3) for _ in range(2)] + [[1, 0, 0]]
        return {"schedule": schedule, "cost": random.randrange(999), "u": [0, None, None]}

    working = [page() for _ in range(length)]
    assert all(check_working(PROBLEM, working, pivots=x).score <= 25 for x in (None, 0, 1))


def test_only_what_was_checked_is_claimed():
    lone = check_working(
        PROBLEM, changed(0, u=[0, None, None], v=None, cost=1, deltas=None)[:1], pivots=0
    )
    assert "nothing to check" in said(lone) and "every basic" not in said(lone) and lone.score == 50
    assert "Not written: u₃" in said(check_working(PROBLEM, changed(0, u=[0, 4, None])))
    bare = check_working(PROBLEM, [{"schedule": RIGHT[1]["schedule"]}])
    assert not slips(bare) and "not shown that it is optimal" in said(bare)
    assert "Not written" in repr(bare) and "not shown" not in said(check_working(PROBLEM, RIGHT))


@pytest.mark.parametrize(
    "lines",
    [
        {"schedule": [["22-θ", "4 + θ", "x"], ["θ", "30(−)", 1], ["—", "M", "18"]]},
        {"deltas": [["X", "-", 5], [-10, "x", "X"], [-4, 7, 0]]},
        {"deltas": [[0, 0, 5], [-10, 0, 0], [-4, 7, 0]]},
        {"deltas": [[nan, nan, 5], [-10, nan, nan], [-4, 7, nan]], "u": {1: 0, 2: 4, 3: 0}},
        {"u": {0: 0, 2: 0, 1: 4}, "v": {"v₁": 9, "v2": 4, "3": 2}},
    ],
)
def test_notations_are_marked_as_the_plain_one_is(lines):
    assert check_working(PROBLEM, changed(0, **lines)) == check_working(PROBLEM, RIGHT)


@pytest.mark.parametrize("written", ["M", "M-1", "∞", "M − 13", float("inf")])
def test_a_closed_route_may_have_any_large_delta(written):
    closed = PROBLEM.replace(actual={(0, 2): None})
    working = [page | {"deltas": [[0, 2, written], *page["deltas"][1:]]} for page in RIGHT[:1]]
    checked = check_working(closed, working, pivots=0)
    assert checked.score == 100 and "cannot" not in said(checked)


@pytest.mark.parametrize(
    ("lines", "remark"),
    [
        ({"cost": "much"}, "cannot be read, and is not marked: 'much'"),
        ({"u": [0, "4?", 0]}, "u₂ cannot be read"),
        ({"v": [9, "M", 2]}, "v₂ cannot be read"),
        ({"deltas": {(0, 2): "five", (1, 0): -10}}, "Δ₁₃ cannot be read"),
        (
            {"schedule": [[22, 4, 0], [0, "3O", 1], [0, 0, 18]]},
            "x₂₂ cannot be read, and is taken as 30",
        ),
    ],
)
def test_an_unreadable_entry_costs_a_remark(lines, remark):
    checked = check_working(PROBLEM, changed(0, **lines))
    assert checked.score == 100 and remark in said(checked)


@pytest.mark.parametrize("objective", ["bottleneck", "paper"])
def test_a_symbolic_run_is_right_in_each_form_and_a_slip_is_followed_through(objective):
    army = examples.army()
    tableaux = simplex(army, objective).tableaux
    working = [written_out(x) for x in tableaux]
    assert check_working(army, working, objective, "northwest").score == 100
    for page, tableau, form in zip(working, tableaux, ["deciding_term", "expr"], strict=False):
        page["deltas"] = {cell: getattr(x, form) for cell, x in tableau.deltas.items()}
        page["cost"] = tableau.pricing.flow_ratio(min(tableau.flows))
    assert check_working(army, working, objective).score == 100
    assert slips(check_working(army, working[:1], objective)) == [(0, "stop")]
    working[0]["cost"] = "4:00/3:00"
    assert slips(check_working(army, working, objective)) == [(0, "cost")]


AS_PRINTED = Objective(standard_lower="3:35")


def printed_tables():
    printed = json.loads((ROOT / "tmtp_edu/paper/printed.json").read_text())

    def by_cell(entries):
        return {(int(key[0]) - 1, int(key[2]) - 1): value for key, value in entries.items()}

    return [
        {"schedule": by_cell(x["basis"]), "deltas": by_cell(x["deltas"])}
        | {"u": [x["u1"], x["u2"]], "v": [x["v1"], x["v2"]]}
        for x in (printed[f"table_{k}"] for k in (2, 3, 4))
    ]


def test_the_papers_own_tables_have_no_slip():
    checked = check_working(examples.army(), printed_tables(), AS_PRINTED, "northwest")
    assert checked.score == 100 and "not the optimum of (1)" in checked.findings[-1].message
    assert [x.tableau for x in checked.findings if "two pivots" in x.message] == [1]


@pytest.mark.slow
@pytest.mark.parametrize("k", range(3))
def test_one_changed_component_names_just_its_delta(k):
    random = Random(k)
    for i, j in printed_tables()[k]["deltas"]:
        for place in range(16) if os.environ.get("WORKINGS") else (0, random.randrange(1, 16)):
            working = printed_tables()
            working[k]["deltas"][i, j][place] += random.choice([-30, -1, 1, 30])
            found = check_working(examples.army(), working, AS_PRINTED).findings
            wrong = [(x.tableau, x.entries) for x in found if x.verdict == "wrong"]
            assert wrong == [(k, (f"Δ{'₁₂₃₄'[i]}{'₁₂₃₄'[j]}",))]


def test_a_wrong_multiplier_or_class_in_the_papers_table_is_one_slip():
    working = printed_tables()
    working[0]["v"][1][0] = "e_7"
    (slip,) = (
        x
        for x in check_working(examples.army(), working, AS_PRINTED).findings
        if x.verdict == "wrong"
    )
    assert slip.entries == ("v₁²",)
    misread = examples.army().replace(actual={(2, 2): "4:45"})
    working = [written_out(x) for x in simplex(misread, AS_PRINTED).tableaux]
    checked = check_working(examples.army(), working, AS_PRINTED)
    assert len(slips(checked)) == 1 and "fit e₃ for α₃₃, which is e₄" in said(checked)
