"""The lessons and their exercises."""

from fractions import Fraction

import pytest
import sympy

from tmtp_edu import Problem, examples, paper, read, simplex, solve
from tmtp_edu.teaching import exercise
from tmtp_edu.teaching.exercises import LESSONS, exercises_of
from tmtp_edu.widgets import editor

LABELS = [label for lesson in LESSONS for label in exercises_of(lesson)]
CORNER = [[5, 2, 0, 0], [0, 1, 0, 0], [0, 3, 3, 2], [0, 0, 0, 4]]
# Worked out apart from the library: each exercise's answer, and a usual mistake.
ANSWERS = {
    "0.1": ("10/7", "7/10"),
    "0.2": (4, 1),
    "0.3": ("29/22", "7/5"),
    "0.4": ((240, 180, "4/3"), (400, 300, "4/3")),
    "0.5": (["NEFA", "Baramula"], ["NEFA", "Baramula", "Uri"]),
    "0.6": ((6, 2), (12, 0)),
    "2.11": ("(2,3) (1,2)", "(1,2), (3,1)"),
    "2.12": ((2, -3, 0), (2, -3, 4)),
    "2.13": ((3, 5, 5), (3, 5, 4)),
    "2.14": ((4, 7, 104), (4, 7, 16)),
    "6.5": (("3/2", 2), (2, "3/2")),
    "1.1": (121, 26),
    "1.2": (8, 10),
    "1.3": ([[4, 2, 0, 1], [0, 1, 0, 0], [0, 3, 3, 2], [1, 0, 0, 3]], CORNER),
    "1.4": ((4, 2, 4, 2), (4, 2, 2, 4)),
    "1.5": ((111, 9, 2), (111, 10, 2)),
    "2.1": (51, 108),
    "2.2": (([0, -6, -9], [4, 9, 14]), ([0, 6, 9], [4, 9, 14])),
    "2.3": (-12, 12),
    "2.4": ([(1, 3), (1, 2), (2, 2), (2, 3)], [(1, 3), (1, 1), (2, 1), (2, 3)]),
    "2.5": (2, 4),
    "2.6": ((4, 4, 1), (4, 4, 5)),
    "2.7": ((6, -1, 8), (6, 1, 6)),
    "2.8": ((-5, -1), (5, 1)),
    "2.9": ((3, 1, 5), (4, 0, 6)),
    "2.10": ("(3,4) (1,4) (1,2) (2,2) (2,1) (3,1)", "(3,4) (3,3) (1,3) (1,4)"),
    "3.1": (3, 2),
    "3.2": ("e7", "e9"),
    "3.3": (4, 3),
    "3.4": (("e3 - e1", "e4 - (e3 - e1)"), ("e3 - e1", "e4 - e3 - e1")),
    "3.5": (("-e1 + e2 + e3 - e4", "e1 + e2 - e3 - e4"), ("e2", "e2")),
    "3.6": ([0, 1, 3, 5], [1, 0, 2, 6]),
    "3.7": ((6, 9, 7), (6, 9, 5)),
    "4.1": (
        ([0, "e4 - e3", 0, 0], ["e4", "e3", "e4", "e3"]),
        ([0, "e3 - e4", 0, 0], ["e4", "e3", "e4", "e3"]),
    ),
    "4.2": ("11e3 + 9e4", "e3 + e4"),
    "4.3": ("2e5 - e7 - e8", "-e7 - e8"),
    "4.4": ("-22e3e5 - 18e4e5 + 11e3e7 + 9e4e7 + 11e3e8 + 9e4e8", "(11e3 + 9e4)(2e5 - e7 - e8)"),
    "4.5": ((20, 15, 2, -2, 70), (20, 15, 2, -2, -10)),
    "4.6": (("e1 - e2", "2e3 - 2e4"), ("e1 - e2", "2e4")),
    "4.7": ((2, 3, -12, 7), (2, -12, 3, 7)),
    "4.8": (
        ("2e3 - 2e4", "e5 + e6 - e7 - e8", "-7e3e5"),
        ("2e3 - 2e4", "e5 + e6 - e7 - e8", "4e3e5"),
    ),
    "5.1": (0, 1),
    "5.2": ((4, 1), (2, 3)),
    "5.3": (
        [[1, 0, 0, 6], [0, 1, 0, 0], [0, 5, 3, 0], [4, 0, 0, 0]],
        [[2, 0, 0, 5], [0, 1, 0, 0], [0, 5, 3, 0], [3, 0, 0, 1]],
    ),
    "5.4": ((3, 1), (3, 2)),
    "5.5": ([[6, 4, 0], [0, 3, 5], [2, 0, 0]], [[7, 3, 0], [0, 4, 4], [1, 0, 1]]),
    "5.6": (("7/4", 3), ("9/4", 0)),
    "6.1": (1, 2),
    "6.2": ("6/5", 3),
    "6.3": ([[0, 1], [1, 0]], [[1, 0], [0, 1]]),
    "6.4": ((15, 10, 1.5, 3), (15, 10, 3, 1.5)),
    "7.1": ("-e4 + e5 - e9 + e10 - e11 + e13", "e13 - e4"),
    "7.2": (7, 4),
    "7.3": (["Ash", "Cedar"], ["Ash"]),
    "7.4": (2, 8),
    "7.5": (("e3", "e6", "e2"), ("e4", "e1", "e5")),
    "7.6": ("e5 - e1 + e6 - e3", "e5 - e3"),
    "7.7": ((13, 10), (13, 16)),
    "8.1": (
        read("4, 6, -, 30\n5, 3, 7, 25\n20, 15, 10"),
        Problem([[4, 6, 999], [5, 3, 7]], [30, 25], [20, 15, 10]),
    ),
    "8.2": (87823 - 86830, 86830),
    "8.3": ((1, 1), (1, 2)),
    "8.4": ("A and C", "A, C, E"),
    "9.1": ((3, 9, 1), (2, 8, 0)),
    "9.2": (88, 22),
    "9.3": ("3M + 17", "6M + 17"),
    "9.4": ((5, 79), (4, 79)),
    "9.5": (6, 4),
    "9.6": (129, 99),
}


@pytest.mark.parametrize("label", LABELS)
def test_the_answer_a_usual_mistake_and_the_worked_solution(label):
    asked = exercise(label)
    assert [asked.check(answer).verdict for answer in ANSWERS[label]] == ["right", "wrong"]
    solution = asked.solution()
    assert asked.check(solution.answer) and str(solution).startswith("Working. ")


@pytest.mark.parametrize("label", LABELS)
def test_an_exercise_takes_blanks_and_nonsense_calmly(label):
    blanks = (..., None, "", [..., ...])
    assert {exercise(label).check(blank).verdict for blank in blanks} == {"blank"}
    quotient = sympy.Symbol("e_1") / sympy.Symbol("e_2")
    for nonsense in (
        "what?",
        [[1], "x"],
        {},
        object(),
        float("nan"),
        ([...], [1]),
        quotient,
        10**2000,
    ):
        assert not exercise(label).check(nonsense)
    with pytest.raises(AssertionError):
        exercise(label).check(...).require()


def test_natural_forms_of_an_answer_are_accepted():
    for answer in ("10/7", "300/210", "5:00/3:30", 10 / 7, Fraction(10, 7), sympy.Rational(10, 7)):
        assert exercise("0.1").check(answer)
    assert "exact value" in exercise("0.1").check(1.43).message
    assert exercise("0.2").check("regiment 4") and exercise("7.3").check("cedar and ash")
    assert exercise("2.4").check("(2,2) (1,2) (1,3) (2,3)") and exercise("5.2").check(4, 1)
    assert exercise("2.7").check("6, -1, 8") and exercise("7.3").check("Cedar", "Ash")
    assert exercise("3.4").check([-1, 0, 1, 0], [1, 0, -1, 1])
    assert "e₇" not in exercise("3.2").check("e4").message
    assert "Next comes u₂" in exercise("2.7").check(6, ..., ...).message
    delta = paper.reproduce().tableaux[2].deltas[3, 0]
    assert exercise("4.4").check(list(delta)) and exercise("4.4").check(delta.expr)
    assert exercise("2.3").check(simplex(exercise("2.1").given, "total").tableaux[0].deltas[0, 2])
    assert exercise("7.2").check(solve(exercise("7.2").given))
    assert exercise("8.1").check(editor(ANSWERS["8.1"][0]))


def test_the_claims_of_two_lessons():
    problem = exercise("6.2").given
    assert solve(problem, "paper").schedule != solve(problem).schedule
    assert paper.Objective().prepare(examples.first()).bounds.actual.lower == 6


@pytest.mark.parametrize(
    ("name", "answer", "slip"),
    [
        ("minutes-and-a-ratio", (400, 300, "4/3"), "60 minutes, and not 100"),
        ("minutes-and-a-ratio", (4, 3, "4/3"), "in hours"),
        ("minutes-and-a-ratio", (240, 180, "3/4"), "upside down"),
        ("three-measures", (31, 9, 2), "times alone"),
        ("three-measures", (111, 10, 2), "carries nothing"),
        ("three-measures", (111, 9, 7), "amount on the slowest route"),
        ("first-multipliers", (6, 11, 8), "adds v₂"),
        ("first-multipliers", (6, 1, 8), "sign is reversed"),
        ("first-multipliers", (2, -1, 8), "amount in the ring"),
        ("first-multipliers", (6, -1, 6), "mind its sign"),
        ("first-pivot", (2, 2, 4), "which gains"),
        ("first-pivot", (3, 7, 5), "you have added it"),
        ("working-with-a-zero", (2, -3, 4), "basic zero"),
        ("multiply-out", "-(11e3 + 9e4)(2e5 - e7 - e8)", "multiply it out"),
    ],
)
def test_a_wrong_answer_names_its_slip(name, answer, slip):
    feedback = exercise(name).check(answer)
    assert feedback.verdict == "wrong" and slip in feedback.message


def test_a_name_and_its_number_are_one_exercise():
    assert exercise("first-multipliers") is exercise("2.7")
    with pytest.raises(ValueError, match="first-multipliers"):
        exercise("first multiplier")
