from itertools import product
from random import Random

import pytest
import sympy

from tmtp_edu import Problem, ProblemError, examples, paper, simplex
from tmtp_edu.classroom import worksheets
from tmtp_edu.display.run_steps import run_steps
from tmtp_edu.display.starts import replayed
from tmtp_edu.model.notation import as_vector
from tmtp_edu.teaching import Practice, generate, generator
from tmtp_edu.teaching.state import STAGES

from . import oracles
from .oracles import OBJECTIVES, STARTS
from .test_display import typeset

E = dict(enumerate(sympy.symbols("e_1:13"), 1))


@pytest.mark.parametrize(
    "typed, meant",
    [
        *(
            (text, E[4] - E[2])
            for text in ("-e2+e4", "e_4 - e_2", "−e₂ + e₄", "[E4-E2]", "e_{4}-e_{2}")
        ),
        *((text, 2 * E[2] - E[3]) for text in ("2e2-e3", "2*e2 - e3", "2 e2 - e3", "e2+e2-e3")),
        ("7/2", sympy.Rational(7, 2)),
        ("-0:30", sympy.Rational(-1, 2)),
        ("e₁₂", E[12]),
        (E[2] * (E[5] - 3 * E[6]), E[2] * E[5] - 3 * E[2] * E[6]),
    ],
)
def test_multipliers_as_people_type_them(typed, meant):
    assert as_vector(typed) == meant


@pytest.mark.parametrize(
    "typed", ["", "e", "e2 +", "2 3", "x1", "1/0", "9**9**9", "__import__('os')", sympy.pi]
)
def test_anything_else_is_refused(typed):
    with pytest.raises(ProblemError):
        as_vector(typed)


def test_wrong_moves_are_named():
    practice = Practice(examples.army(), paper.Objective(standard_lower="3:35"), computer="start")
    u, v = [0, "e4", "e3-e2", "2e3-2e2"], ["e4", "e2", "e2-e3+e4", "2e2-e3"]
    lower = [0, "e7-e8", "e6-e8", "e7-e8"], ["e8", "e8", "2e8-e6", "e8"]
    assert practice.multipliers(u, v, *lower).message == (
        "u₂¹ + v₂¹ must equal e₄, and yours give e₂ + e₄. Look again at u₂¹, from (2,2). "
        "Its e₂ term is off. That is the price alone: v₂¹ is still to be taken off."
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
        assert all(practice.hint().message for _ in range(3))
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


@pytest.mark.parametrize("objective", OBJECTIVES)
@pytest.mark.parametrize(
    "degenerate, unbalanced, pivots", [(False, False, 2), (True, False, 3), (False, True, 1)]
)
def test_generated_problems_meet_the_order(objective, degenerate, unbalanced, pivots):
    unbalanced = unbalanced and objective != "paper"
    problem = generate(
        (3, 4), objective, pivots, degenerate=degenerate, unbalanced=unbalanced, seed=1
    )
    run = simplex(problem, objective)
    assert (problem.shape, len(run.tableaux) - 1, bool(problem.surplus)) == (
        (3, 4),
        pivots,
        unbalanced,
    )
    assert any(0 in tableau.basis.values() for tableau in run.tableaux) == degenerate
    assert all(delta > 0 for delta in run.tableaux[-1].deltas.values())
    if objective == "total":
        optimum = [(problem.actual.__getitem__, run.solution.value)]
        elsewhere = oracles.least(problem, lambda c: -(not run.solution.schedule[c]), fixed=optimum)
        assert elsewhere == pytest.approx(0, abs=1e-6)


def test_a_seed_gives_the_same_problem_in_every_release_and_python():
    assert generate(seed="s1024") == Problem(
        [[10, 5, 13, 10], [2, 5, 10, 14], [15, 12, 15, 6]], [18, 5, 13], [12, 9, 11, 4]
    )


def test_an_order_that_cannot_be_met_is_refused(monkeypatch):
    monkeypatch.setattr(generator, "BUDGET", 20_000)
    for size, pivots in [((2, 2), 3), ((1, 4), 1), ((3, 3), 500)]:
        with pytest.raises(ProblemError, match="Found no"):
            generate(size, "total", pivots)


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_worksheets_compile(objective, tmp_path):
    worksheets.write(tmp_path, oracles.NAMES, 1, objective=objective, start="northwest")
    for kind in ("worksheets", "keys"):
        printed = typeset((tmp_path / f"all-{kind}.tex").read_text(encoding="utf-8"), tmp_path)
        assert all(name in printed for name in oracles.NAMES)


def test_a_students_own_run_is_narrated_as_it_happened():
    vogel = Practice(examples.first(), "total", "vogel", computer=STAGES)
    assert str(vogel.run) == str(simplex(examples.first(), "total", "vogel"))
    practice = Practice(examples.first(), "total", computer=set(STAGES) - {"entering"})
    practice.choose((2, 1))
    while practice.stage != "done":
        practice.hand_over()
    assert "not the least Δ" in run_steps(practice.run)[3].sentence


def test_a_replayed_start_closes_the_line_that_the_student_closed():
    practice = Practice(
        Problem([[1, 2], [3, 4]], [1, 1], [1, 1]), "total", computer=set(STAGES) - {"start"}
    )
    for cell, amount in [((0, 0), 1), ((0, 1), 0), ((1, 1), 1)]:
        assert practice.choose(cell) and practice.give(amount)
    filling = replayed(practice.pricing, practice.run.start, 1)
    assert filling.open_cells() == [(0, 1), (1, 1)]
