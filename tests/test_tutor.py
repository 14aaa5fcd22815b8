from random import Random

import pytest

from tmtp_edu import Problem, ProblemError, check, examples, paper, simplex
from tmtp_edu.display.run_steps import run_steps
from tmtp_edu.teaching import Practice
from tmtp_edu.teaching.state import STAGES

from . import oracles
from .conftest import BOOKS, book_problem
from .students import CLOSINGS, SIGNS, Student

EVERYTHING = ["deltas", "amounts"]


def student(seed, rule, closing, dummy_last):
    random = Random(f"{seed} {rule} {closing}")
    m, n = random.randint(2, 4), random.randint(2, 4)
    costs = [[random.randint(1, 12) for _ in range(n)] for _ in range(m)]
    supply, demand = ([5 * random.randint(1, 4) for _ in range(k)] for k in (m, n))
    if seed % 2 and not dummy_last:
        min(supply, demand, key=sum)[-1] += abs(sum(supply) - sum(demand))
    conventions = closing, dummy_last, SIGNS[seed % 3], random.choice([1, -1])
    return Student(costs, supply, demand, rule, *conventions, random)


@pytest.mark.parametrize("dummy_last", [False, True])
@pytest.mark.parametrize("closing", CLOSINGS)
@pytest.mark.parametrize("rule", oracles.STARTS)
def test_each_textbooks_student_is_never_refused_and_each_mistake_is_caught(
    rule, closing, dummy_last
):
    for seed in range(8):
        solver = student(seed, rule, closing, dummy_last)
        problem = Problem(solver.costs, solver.supply, solver.demand)
        practice, made = Practice(problem, "total", rule, ask=EVERYTHING), 0
        for (name, *arguments), mistake in solver.moves():
            if mistake:
                assert getattr(practice, mistake[0])(*mistake[1:]).verdict == "wrong", mistake
                made += 1
            feedback = getattr(practice, name)(*arguments)
            assert feedback.correct, (seed, name, arguments, feedback.message)
        assert (practice.stage, practice.mistakes.total()) == ("done", made)
        oracles.assert_proven(practice.run.solution)
        assert all(step.sentence for step in run_steps(practice.run, allocations=True))


@pytest.mark.parametrize("rule", oracles.STARTS)
def test_a_first_cell_that_the_rule_does_not_pick_is_caught(rule):
    for seed in (1, 3, 5, 7):
        solver = student(seed, rule, "row", dummy_last=False)
        next(solver.moves())
        problem = Problem(solver.costs, solver.supply, solver.demand)
        accepted = [cell for cell in solver.cells if Practice(problem, "total", rule).choose(cell)]
        assert accepted == solver.candidates(solver.cells)


@pytest.mark.parametrize(
    "name, rule",
    [("least_cost_closing_the_column", "least-cost"), ("vogel_closing_the_column", "vogel")],
)
def test_tahas_worked_starts(name, rule):
    practice = Practice(book_problem(BOOKS[name]), "total", rule)
    for i, j, amount in BOOKS[name]["moves_1_based"]:
        assert practice.choose((i - 1, j - 1)) and practice.give(amount)
    assert practice.tableau.schedule.total == BOOKS[name]["start_total"]


def test_published_improvement_indices_and_a_dummy_left_to_the_last():
    case = BOOKS["improvement_indices"]
    basis = {(i, j): x for i, j, x in case["basis_0_based"]}
    practice = Practice(book_problem(case), "total", basis, ask="deltas")
    assert practice.multipliers(case["u"], case["v"])
    assert practice.deltas({(i, j): delta for i, j, delta in case["deltas_0_based"]})
    short = book_problem(BOOKS["least_cost_with_the_dummy_last"])
    verdicts = [
        bool(Practice(short, "total", "least-cost").choose(c)) for c in [(0, 0), (3, 0), (0, 1)]
    ]
    assert verdicts == [True, True, False]


def test_another_books_signs_are_named_and_shown_beside_ours():
    practice = Practice(examples.first(), "total", computer="start", ask="deltas")
    said = practice.multipliers([0, -3, -6], [7, 1, 3]).message
    assert "v − u = price, which is another book's convention" in said and "u₂ = 3" in said
    said = practice.deltas({(0, 2): -5, (1, 0): 7, (2, 0): 3, (2, 1): 2}).message
    assert "another book's convention" in said and "Δ₂₁ = −7" in said
    assert "3 (yours: −3)" in str(practice) and "−7 (yours: 7)" in str(practice)
    assert not practice.mistakes


def test_one_odd_sign_from_a_student_who_uses_ours_is_a_slip():
    problem = Problem([[4, 1], [2, 3]], [6, 4], [5, 5])
    practice = Practice(
        problem, "total", computer=set(STAGES) - {"multipliers", "deltas"}, ask="deltas"
    )
    assert practice.multipliers([0, 2], [4, 1]) and practice.deltas({(1, 0): -4})
    assert "sign is reversed" in practice.multipliers([0, 2], [4, 1]).message
    assert practice.multipliers([0, -2], [4, 1])
    assert "sign is reversed" in practice.deltas({(1, 1): -4}).message


def test_a_zero_delta_may_enter_at_an_optimum():
    problem = book_problem(BOOKS["several_optima"])
    practice = Practice(problem, "total", computer=set(STAGES) - {"entering"})
    while practice.tableau.improving:
        practice.hand_over()
    first = practice.tableau
    assert "another optimum" in practice.choose(min(first.deltas, key=first.deltas.get)).message
    assert practice.declare_optimal() and practice.run.solution.schedule != first.schedule
    assert check(problem, practice.run.solution.schedule, "total")
    assert any("optimal already" in step.sentence for step in run_steps(practice.run))


def test_the_student_may_stop_when_the_bottleneck_and_its_flow_are_least():
    practice = Practice(examples.army(), computer=set(STAGES) - {"entering"})
    while not check(examples.army(), practice.tableau.schedule):
        assert not practice.declare_optimal()
        practice.hand_over()
    assert practice.tableau.improving and "already the least possible" in str(practice)
    assert practice.declare_optimal()
    oracles.assert_proven(practice.run.solution)
    assert "so the run stops here" in run_steps(practice.run)[-1].sentence
    practice.undo()
    assert practice.choose(practice.tableau.improving[0])


def test_the_working_with_two_prices():
    method = paper.Objective(standard_lower="3:35")
    practice = Practice(examples.army(), method, computer=["start", "multipliers"], ask="deltas")
    V1, V2 = "4e2 + 7e3 + 9e4", "5e6 + 5e7 + 10e8"
    assert V1 not in str(practice).replace("₂", "2").replace("₃", "3").replace("₄", "4")
    assert "That is the other total" in practice.totals(V2, V1).message
    assert "Its e₇ term is off" in practice.totals(V1, "5e6 + 4e7 + 10e8").message
    assert practice.totals(V1, V2)
    alpha, beta = "e3 - (0 + (2e2 - e3))", "e5 - e8"
    for working, said in [
        (
            ("e3", beta, "-4e2e5"),
            "Look again at α′₁₄. Its e₂ and e₃ terms are off. v₄¹ has been left",
        ),
        ((alpha, beta, "-7e3e5"), "another comes before it"),
        ((alpha, beta, "4e2e5"), "The sign is reversed"),
        ((alpha, beta, ...), "Still to fill in: Δ₁₄"),
        ((alpha, "e5 - (e8", ""), "β′₁₄ cannot be read: the brackets"),
    ]:
        assert said in practice.deltas({(0, 3): working}).message
    assert "basic or forbidden" in practice.deltas({(0, 0): (0, 0, 0)}).message
    assert practice.deltas({(0, 3): (alpha, beta, "-4 e2 e5")}) and practice.stage == "entering"
    assert practice.mistakes == {"totals": 2, "deltas": 4}


@pytest.mark.parametrize("objective", oracles.OBJECTIVES)
def test_every_stage_has_hints_and_can_be_handed_over(objective):
    problem = examples.army() if objective == "paper" else examples.unbalanced()
    practice, worked = Practice(problem, objective, "vogel", ask=EVERYTHING), set()
    while practice.stage != "done":
        if (
            "comes about" in (last := str([practice.hint() for _ in range(4)][-1]))
            or "come about" in last
        ):
            worked.add(practice.stage)
        practice.hand_over()
    assert worked >= (
        {"multipliers"} if practice.pricing.is_quotient else {"multipliers", "deltas"}
    )
    assert [t.basis for t in practice.run.tableaux] == [
        t.basis for t in simplex(problem, objective, "vogel").tableaux
    ]


def test_a_last_zero_among_forbidden_routes_can_be_moved():
    problem = Problem([[1, 2], [None, 4]], [1, 1], [1, 1])
    practice = Practice(problem, "total")
    for cell, amount in [((0, 0), 1), ((1, 1), 1), ((0, 1), "ε")]:
        assert practice.choose(cell) and practice.give(amount)
    assert practice.tableau.basis == {(0, 0): 1, (0, 1): 0, (1, 1): 1}


def test_bad_arguments_are_named():
    with pytest.raises(ProblemError, match="'loop' cannot be asked for"):
        Practice(examples.first(), ask=["loop"])
    practice = Practice(examples.first(), "total", computer="start", ask=EVERYTHING)
    assert "not the move now" in practice.amounts({(0, 0): 1}).message
    for given, message in [([1, 2], "Give a dict"), ({(7, 7): 1}, "is not a cell")]:
        with pytest.raises(ProblemError, match=message):
            practice.deltas(given)
