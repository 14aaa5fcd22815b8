"""Right working is never refused, and wrong working is never passed."""

import json
import re
from dataclasses import replace
from itertools import combinations
from random import Random

import pandas as pd
import pytest
import sympy

from tests.helpers import DATA, EVERYTHING, book_problem, oracles, send
from tests.helpers.students import CLOSINGS, follow, student
from tmtp_edu import Prices, Problem, ProblemError, check, examples, paper, simplex
from tmtp_edu.teaching import Practice
from tmtp_edu.teaching.practice.moves import best_move
from tmtp_edu.widgets import practice

CASES = {case["name"]: case for case in json.loads((DATA / "working.json").read_text("utf-8"))}


def from_zero(cell):
    return cell[0] - 1, cell[1] - 1


@pytest.mark.parametrize("by_loops", [False, True])
@pytest.mark.parametrize("profits", ["", "largest", "largest, dummy first", "profit", "negated"])
@pytest.mark.slow
def test_students_of_every_book(profits, by_loops):
    moved = 0
    for seed in range(36):
        solver = student(seed, oracles.STARTS[seed % 6], CLOSINGS[seed % 3], dummy_last=False)
        names = ("ABCD"[: len(solver.supply)], "WXYZ"[: len(solver.demand)])
        habits = {"zero": "εdδ∈eΔ"[seed % 6], "names": names if seed % 2 else ()}
        work = follow(
            replace(solver, profits=profits, by_loops=by_loops, moves_zeros=True, **habits)
        )
        told = str(work.run.explain("stepping-stone" if by_loops else "multipliers"))
        assert ("u₁" in told + str(work)) != by_loops
        moved += "zero was put in" in told
    assert moved


def at_multipliers(problem, objective="total", **options):
    return Practice(problem, objective, computer="start", **options)


def test_only_what_was_checked_is_called_right():
    work = at_multipliers(examples.first(), ask="deltas")
    alone = work.multipliers([0, ..., ...], [...] * 3)
    assert "nothing to check" in alone.message and alone.entry == "v₁"
    apart = work.multipliers([0, 0, 99], [...] * 3)
    assert (apart.verdict, apart.entry) == ("wrong", "u₂") and "(1,1) gives v₁" in apart.message
    assert "No mistake" in work.multipliers([0, 3, 6], [...] * 3).message
    for u, v in [([0, -3, ...], [...] * 3), ([0, ..., ...], [-7, ..., ...])]:
        other = work.multipliers(u, v)
        assert other.verdict == "blank" and "only another book's" in other.message
    assert work.multipliers([0, 3, 6], [7, 1, 3])
    assert "Nothing is filled in" in work.deltas({}).message
    assert "only another book's" in work.deltas({(0, 2): -5}).message
    assert "No mistake" in work.deltas({(0, 2): 5}).message


@pytest.mark.parametrize("seed", range(12))
def test_some_multipliers_pass_just_if_the_equations_can_complete_them(seed):
    problem, random = oracles.random_problem(seed, 3), Random(seed)
    work = at_multipliers(problem if oracles.feasible(problem) else examples.forbidden())
    (m, n), prices = work.pricing.balanced.shape, work.pricing.prices[0]
    unknown, ours = sympy.symbols(f"w:{m + n}"), work.tableau.multipliers[0]
    for filled in combinations(range(m + n), min(3, m + n - 1)):
        typed = {
            k: (ours.u + ours.v)[k] * random.choice([1, 1, -1]) + random.choice([0, 0, 0, 1])
            for k in filled
        }
        can_complete = [
            bool(
                sympy.linsolve(
                    [
                        a * unknown[i] + b * unknown[m + j] - prices[i, j]
                        for i, j in work.tableau.basis
                    ]
                    + [unknown[k] - typed[k] for k in typed],
                    unknown,
                )
            )
            for a, b in [(1, 1), (1, -1), (-1, 1), (-1, -1)]
        ]
        values = [typed.get(k) for k in range(m + n)]
        feedback = work.multipliers(values[:m], values[m:])
        assert (feedback.verdict == "wrong") != any(can_complete)
        assert "No mistake" not in feedback.message or can_complete[0]


def test_the_cursor_follows_the_chain_of_basic_cells():
    widget, typed = practice(examples.first(), "total", computer="start"), {}
    assert "input[name='v₁']" in widget.view["html"]
    for name, text, following in [("v₁", "7", "v₂"), ("v₂", "1", "u₂"), ("u₂", "3", "v₃")]:
        typed[name] = text
        assert f'data-rejected="{following}"' in send(widget, "multipliers", **typed)


def test_a_large_number_late_in_a_delta_is_not_praised():
    method = paper.Objective(standard_lower="3:35")
    feedback = Practice(examples.army(), method, computer=["start", "multipliers"]).choose((0, 2))
    assert (
        feedback.correct and feedback.message.startswith("Step 14") and "Right" not in str(feedback)
    )
    assert "position 2: Δ₁₄ has −4, and Δ₁₃ has 0" in feedback.message


@pytest.mark.parametrize("name", ["profit_direct_multipliers", "profit_dummy_earning_zero"])
def test_published_multipliers_for_profits(name):
    case = CASES[name]
    for given in (case, case.get("also_refused", case)):
        assert at_multipliers(book_problem(case), "profit").multipliers(given["u"], given["v"])


def test_a_slip_is_named_in_the_students_own_convention():
    work = at_multipliers(book_problem(CASES["profit_direct_multipliers"]), "profit", ask="deltas")
    assert "v₂ must equal 30" in work.multipliers([0, ..., ...], [25, 31, ..., ...]).message
    assert work.multipliers([0, -10, 10], [25, 30, 20, 20])
    assert "profit − (u₂ + v₁) = 30 − ((−10) + 25)" in work.deltas({(1, 0): 14}).message


@pytest.mark.parametrize("way", ["amounts", "widget", "choose"])
def test_the_zero_of_a_tie_may_go_to_another_cell(way):
    case = CASES["epsilon_moved_after_pivot"]
    widget = practice(
        book_problem(case), "total", computer="start", ask=[] if way == "choose" else ["amounts"]
    )
    work, new = widget.practice, {(2, 0): 30, (2, 1): 0, (1, 1): 80, (1, 0): 0}
    work.hand_over()
    assert all(work.choose(from_zero(cell)) for cell in case["loop_1_based"])
    assert work.give(30) and work.choose((2, 1))
    if way == "amounts":
        assert "would close a loop" in work.amounts(new | {(0, 2): "ε"}).message
        assert work.amounts({(2, 0): 30, (1, 1): 80, (0, 1): "ε"})
    elif way == "widget":
        widget.refresh()
        send(widget, "amounts", zero="(1,2)", **{"x₃₁": "30", "x₂₂": "80"})
    else:
        assert not work.choose((0, 2)) and work.choose((0, 1))
    assert work.multipliers(case["u"], case["v"])


def test_a_first_pivot_with_no_multipliers():
    case = CASES["given_entering_cell"]
    work = at_multipliers(book_problem(case), method="stepping-stone")
    assert all(work.choose(from_zero(cell)) for cell in case["first_loop_1_based"])
    assert work.give(case["theta"]) and work.choose((2, 1))
    assert work.choose(from_zero(case["then_entering_1_based"]))


@pytest.mark.parametrize("objective", oracles.OBJECTIVES)
@pytest.mark.slow
def test_stepping_stone_hints_speak_of_no_multiplier(objective, tmp_path):
    options = {"ask": EVERYTHING, "keep": tmp_path / "work.json"}
    work = at_multipliers(examples.army(), objective, method="stepping-stone", **options)
    while work.stage != "done":
        told = "".join(str(work.hint()) for _ in range(4))
        assert not re.search("multiplier|[uv][₁-₉ᵢⱼ¹²]", told)
        work.make(best_move(work.state))
    with pytest.raises(ProblemError, match="with method='stepping-stone'"):
        at_multipliers(examples.army(), objective, **options)


def test_a_matrix_with_its_dummy_line_and_cells_by_their_places():
    case = CASES["given_tableau_with_dummy"]
    problem = Problem(
        case["actual"], case["supply"], case["demand"], None, list("EFGH"), list("ABC")
    )
    matrix = case["start_matrix"]
    assert check(problem, matrix, "total").feasible
    assert simplex(problem, "total", matrix).solution.value == case["optimum_by_lp"]
    for cell in [("G", "dummy"), "g dummy", (2, 3)]:
        assert Practice(problem, "total", matrix, computer="multipliers").choose(cell)
    assert "leave 18 for it" in check(problem, [*matrix[:3], [5, 0, 0, 17]], "total").reasons[0]
    frame = pd.DataFrame(matrix, list("EFGH"), ["A", "B", "C", "spare"])
    assert check(problem, frame[["spare", "C", "B", "A"]], "total").feasible
    twofold = Problem([[1, 2], [3, 4]], [1, 1], [1, 1], None, ["A", "AB"], ["BC", "C"])
    with pytest.raises(ProblemError, match=r"could be \(1,1\) or \(2,2\)"):
        Practice(twofold).choose("ABC")
    assert (0, 1) in simplex(twofold, "total", [[1, "ε"], [0, 1]]).start.basis


@pytest.mark.parametrize(
    "text, amount",
    [
        ("5 - d", 5),
        ("5+e", 5),
        ("1e2", 100),
        ("\\delta", 0),
        ("2 + 1e-1", None),
        ("e2", None),
        ("dd", None),
    ],
)
def test_e_is_a_zero_only_where_it_can_mean_nothing_else(text, amount):
    work = Practice(Problem([[1, 1]], [amount or 9], [amount or 0, 0 if amount else 9]), "total")
    work.choose((0, 0))
    assert work.give(text).verdict == ("unreadable" if amount is None else "right")


def test_a_start_through_a_forbidden_cell_is_no_mistake():
    case, M = CASES["northwest_through_M"], sympy.Symbol("M")
    closed, priced = (
        [[x if c == "M" else c for c in row] for row in case["actual"]] for x in (None, M)
    )
    amounts = case["supply"], case["demand"]
    work = Practice(Problem(closed, *amounts), "total")
    with_m = Practice(Problem([[0] * 5] * 4, *amounts), Prices(priced))
    for *cell, amount in case["fills_1_based"]:
        assert with_m.choose(from_zero(cell)) and with_m.give(amount)
    for *cell, amount in case["fills_1_based"][:6]:
        assert work.choose(from_zero(cell)) and work.give(amount)
    assert "Prices" in work.choose((2, 4)).message and not work.mistakes


def test_a_student_can_look_back():
    work = Practice(examples.first(), "total")
    work.choose((2, 2)), work.hand_over(), work.hand_over(), work.declare_optimal()
    while work.stage != "done":
        work.hand_over()
    told = str(work)
    for fact in (
        "The start: 1 slip",
        "Tableau 1: 1 slip",
        "(2,1) still improves",
        "Tableau 3: no slip",
    ):
        assert fact in told[told.index("Look back") :]


def test_the_multiplier_that_fits_no_other_is_the_one_named():
    work = at_multipliers(examples.first())
    assert work.multipliers([50, 3, 6], [7, 1, 3]).entry == "u₁"
    assert work.multipliers([0, 2, 5], [7, 2, 4]).entry == "v₂"
