from itertools import product
from random import Random

import pytest

from tests.helpers import (
    BOOKS,
    EVERYTHING,
    book_problem,
    oracles,
)
from tests.helpers.oracles import OBJECTIVES, STARTS
from tests.helpers.students import CLOSINGS, follow, student
from tmtp_edu import Problem, ProblemError, check, examples, paper, simplex
from tmtp_edu.display.describe.starts import replayed
from tmtp_edu.display.frames.run import run_frames
from tmtp_edu.teaching import Practice
from tmtp_edu.teaching.practice.state import STAGES


def test_wrong_moves_are_named():
    practice = Practice(examples.army(), paper.Objective(standard_lower="3:35"), computer="start")
    u, v = [0, "e4", "e3-e2", "2e3-2e2"], ["e4", "e2", "e2-e3+e4", "2e2-e3"]
    lower = [0, "e7-e8", "e6-e8", "e7-e8"], ["e8", "e8", "2e8-e6", "e8"]
    assert practice.multipliers(u, v, *lower).message == (
        "u₂¹ + v₂¹ must equal e₄, and yours give e₂ + e₄. Look again at u₂¹, from (2,2). "
        "That is the price alone: v₂¹ is still to be taken off."
    )
    assert practice.multipliers([0, "e4-e2", *u[2:]], v, *lower)
    for move, given, said in [
        (practice.declare_optimal, None, "(1,4) still improves"),
        (practice.choose, (0, 0), "basic already"),
        (practice.choose, (1, 0), "make things worse"),
        (practice.choose, (0, 3), None),
        (practice.choose, (0, 2), "must turn at a basic cell"),
        (practice.choose, (1, 1), "shares neither"),
        (practice.choose, (0, 0), "dead end"),
        (practice.choose, (2, 3), None),
        (practice.choose, (3, 3), "must turn at (3,4)"),
        (practice.choose, (2, 1), None),
        (practice.choose, (0, 1), None),
        (practice.give, 3, "θ = 3 would make x₁₂ negative"),
        (practice.give, 1, "empties no cell"),
        (practice.give, "2", None),
        (practice.choose, (2, 1), "gains θ"),
        (practice.choose, (2, 3), None),
    ]:
        feedback = move() if given is None else move(given)
        assert feedback.correct == (said is None) and (said or "") in feedback.message
    assert (0, 1) in practice.tableau.basis and (2, 3) not in practice.tableau.basis
    assert practice.mistakes.total() == 11
    practice.undo()
    assert practice.stage == "leaving"


def test_any_solution_of_the_multiplier_equations_is_accepted():
    practice = Practice(examples.first(), "total", computer="start")
    assert practice.multipliers([10, 13, 16], [-3, -9, -7])
    assert "−9" in str(practice)


def test_either_line_may_close_on_a_tie_in_the_start():
    for zero in [(0, 1), (1, 0)]:
        practice = Practice(Problem([[1, 2], [3, 4]], [1, 1], [1, 1]), "total")
        for cell, amount in [((0, 0), 1), (zero, 0), ((1, 1), 1)]:
            assert practice.choose(cell) and not practice.give(amount + 1) and practice.give(amount)
        assert practice.tableau.basis[zero] == 0


@pytest.mark.parametrize("seed", range(48))
@pytest.mark.slow
def test_a_student_who_tries_moves_at_random_reaches_the_optimum(seed):
    """Only valid moves may be accepted, and there must always be one."""
    objective, random = OBJECTIVES[seed % 5], Random(seed)
    problem = oracles.random_problem(seed, 4, awkward=objective != "paper")
    if not oracles.feasible(problem):
        problem = examples.forbidden()
    start = random.choice([*STARTS, "any"])
    practice = Practice(problem, objective, start, computer="multipliers")
    cells = list(product(*map(range, practice.pricing.balanced.shape)))
    while practice.stage != "done":
        assert [practice.hint().verdict for _ in range(3)] == ["hint"] * 3
        if practice.stage == "theta" or practice.state.picked:
            assert any(practice.give(amount) for amount in range(50))
        elif not (practice.stage == "entering" and practice.declare_optimal()):
            assert any(practice.choose(cell) for cell in random.sample(cells, len(cells)))
    for tableau in practice.run.tableaux:
        oracles.assert_feasible(problem, tableau.schedule)
    if objective != "paper":
        oracles.assert_proven(practice.run.solution)
    assert "Your run" in str(practice)


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_the_computer_alone_follows_the_recorded_run(objective):
    alone = Practice(examples.army(), objective, "vogel", computer=STAGES).run
    assert [t.basis for t in alone.tableaux] == [
        t.basis for t in simplex(examples.army(), objective, "vogel").tableaux
    ]


def test_practice_refuses_what_it_cannot_do():
    with pytest.raises(ProblemError, match="8×8"):
        Practice(examples.regional())
    with pytest.raises(ProblemError, match="no stage 'pivot'"):
        Practice(examples.army(), computer=["pivot"])


def test_a_students_own_run_is_narrated_as_it_happened():
    vogel = Practice(examples.first(), "total", "vogel", computer=STAGES)
    assert str(vogel.run) == str(simplex(examples.first(), "total", "vogel"))
    practice = Practice(examples.first(), "total", computer=set(STAGES) - {"entering"})
    practice.choose((2, 1))
    while practice.stage != "done":
        practice.hand_over()
    assert "not the least Δ" in run_frames(practice.run)[3].sentence


def test_a_replayed_start_closes_the_line_that_the_student_closed():
    practice = Practice(
        Problem([[1, 2], [3, 4]], [1, 1], [1, 1]), "total", computer=set(STAGES) - {"start"}
    )
    for cell, amount in [((0, 0), 1), ((0, 1), 0), ((1, 1), 1)]:
        assert practice.choose(cell) and practice.give(amount)
    filling = replayed(practice.pricing, practice.run.start, 1)
    assert filling.open_cells() == [(0, 1), (1, 1)]


@pytest.mark.parametrize("dummy_last", [False, True])
@pytest.mark.parametrize("closing", CLOSINGS)
@pytest.mark.parametrize("rule", oracles.STARTS)
@pytest.mark.slow
def test_each_textbooks_student_is_never_refused_and_each_mistake_is_caught(
    rule, closing, dummy_last
):
    for seed in range(8):
        solver = student(seed, rule, closing, dummy_last)
        practice = follow(solver)
        frames = run_frames(practice.run, allocations=True)
        titles = [frame.title for frame in frames if "allocation" in frame.title]
        assert len(titles) == len(solver.basis)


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


def test_another_books_signs_are_named_and_then_shown():
    practice = Practice(examples.first(), "total", computer="start", ask="deltas")
    said = practice.multipliers([0, -3, -6], [7, 1, 3]).message
    assert "another book's convention, v − u = price" in said and "u₂ should be 3" in said
    said = practice.deltas({(0, 2): -5, (1, 0): 7, (2, 0): 3, (2, 1): 2}).message
    assert "another book's convention" in said and "Δ₂₁ should be −7" in said
    assert "Δ = 7" in str(practice) and "−6" in str(practice)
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
    assert any("optimal already" in step.sentence for step in run_frames(practice.run))


def test_the_student_may_stop_when_the_bottleneck_and_its_flow_are_least():
    practice = Practice(examples.army(), computer=set(STAGES) - {"entering"})
    while not check(examples.army(), practice.tableau.schedule):
        assert not practice.declare_optimal()
        practice.hand_over()
    assert practice.tableau.improving and "already the least possible" in str(practice)
    assert practice.declare_optimal()
    oracles.assert_proven(practice.run.solution)
    assert "so the run stops here" in run_frames(practice.run)[-1].sentence
    practice.undo()
    assert practice.choose(practice.tableau.improving[0])


def test_the_working_with_two_prices():
    method = paper.Objective(standard_lower="3:35")
    practice = Practice(examples.army(), method, computer=["start", "multipliers"], ask="deltas")
    V1, V2 = "4e2 + 7e3 + 9e4", "5e6 + 5e7 + 10e8"
    assert V1 not in str(practice).replace("₂", "2").replace("₃", "3").replace("₄", "4")
    assert "That is the other total" in practice.totals(V2, V1).message
    assert "Check how many e₇ it has" in practice.totals(V1, "5e6 + 4e7 + 10e8").message
    assert practice.totals(V1, V2)
    alpha, beta = "e3 - (0 + (2e2 - e3))", "e5 - e8"
    for working, said in [
        (
            ("e3", beta, "-4e2e5"),
            "Look again at α′₁₄. Perhaps v₄¹ has been left",
        ),
        ((alpha, beta, "-7e3e5"), "but e₂e₅ comes before it"),
        ((alpha, beta, "4e2e5"), "the sign is reversed"),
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
