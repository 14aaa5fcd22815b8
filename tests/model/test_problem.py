import copy
import datetime
import pickle
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
import sympy

from tmtp_edu import Problem, ProblemError, examples, simplex, solve


@pytest.mark.parametrize(
    "given, meant",
    [
        (0.1, "1/10"),
        (np.float32(0.1), "1/10"),
        ("4:40", "14/3"),
        ("26:00:36", "2601/100"),
        (" 7/2 ", "7/2"),
        ("1e3", "1000"),
        (Decimal("2.50"), "5/2"),
        (sympy.Rational(2, 3), "2/3"),
        (datetime.timedelta(days=1, minutes=30), "49/2"),
        (datetime.time(4, 40), "14/3"),
        (np.timedelta64(90, "m"), "3/2"),
        (10**30 + 1, str(10**30 + 1)),
    ],
)
def test_numbers_are_exact(given, meant):
    assert Problem([[given]], [1], [1]).actual[0][0] == Fraction(meant)


@pytest.mark.parametrize(
    "changes, message",
    [
        ({"actual": [[1, 2], [3]]}, "ragged: row 2 has 1 entry"),
        ({"standard": [[1, -2], [3, 4]]}, r"standard, cell \(1,2\): -2 is negative"),
        ({"actual": np.array([[1, 2], [np.nan, 4]])}, r"cell \(2,1\): NaN.*write None"),
        ({"actual": [[1, 2], [3, -float("inf")]]}, r"cell \(2,2\): -inf is not finite"),
        ({"actual": [[1, "4:75"], [3, 4]]}, r"cell \(1,2\).*minutes run from 00 to 59"),
        ({"actual": [[1, True], [3, 4]]}, "True is not a number"),
        ({"actual": [[1, "1e999999999"], [3, 4]]}, "more than 1000 digits"),
        ({"actual": [1, 2]}, "row 1 must be a list"),
        ({"actual": []}, "is empty"),
        ({"standard": [[1, 1], [0, 1]]}, r"cell \(2,1\): a standard time of 0"),
        ({"standard": [[1, 1]]}, "standard is 1×2, but actual is 2×2"),
        ({"supply": [1, 2, 3]}, "supply has 3 amounts, but the matrix has 2 rows"),
        ({"supply": [0, 0]}, "nothing to ship"),
        ({"demand": [1, -1]}, "demand, entry 2: -1 is negative"),
        ({"demand": [1, "4:40"]}, "is a time"),
        ({"demand": "12"}, "must be a list"),
        ({"sources": ["A", "A"]}, "'A' names 2 rows"),
        ({"sources": ["A"]}, "sources has 1 name"),
        ({"coordinates": [[(0, 0)], []]}, "coordinates must be"),
    ],
)
def test_bad_input_names_the_place_and_the_cause(changes, message):
    with pytest.raises(ProblemError, match=message):
        Problem(**{"actual": [[1, 2], [3, 4]], "supply": [1, 2], "demand": [2, 1]} | changes)


def test_frames_are_matched_by_their_labels():
    actual = pd.DataFrame([[1, 2], [3, 4]], index=["N", "S"], columns=["A", "B"])
    standard = pd.DataFrame([[8, 7], [6, 5]], index=["S", "N"], columns=["B", "A"])
    problem = Problem(actual, pd.Series({"S": 9, "N": 1}), {"B": 6, "A": 4}, standard)
    assert problem == Problem(
        [[1, 2], [3, 4]], [1, 9], [4, 6], [[5, 6], [7, 8]], ["N", "S"], ["A", "B"]
    )
    with pytest.raises(ProblemError, match="labelled X and N"):
        Problem(actual, pd.Series({"X": 9, "N": 1}), [4, 6])


def test_mixed_types_lose_no_digits():
    frame = pd.DataFrame({"A": [10**17 + 1], "B": np.float32([0.1])})
    for actual in (frame, [[10**17 + 1, 0.1]]):
        assert Problem(actual, [1], [1, 1]).actual == [[10**17 + 1, Fraction(1, 10)]]


def test_a_masked_entry_is_forbidden():
    assert Problem(np.ma.masked_equal([[1, -1]], -1), [1], [1, 1]).actual[0] == (1, None)


def test_a_problem_cannot_be_changed():
    times = np.array([[1.0, 2.0]])
    problem = Problem(times, [3], [1, 2])
    times[0, 0] = 9
    assert problem.actual[0][0] == 1
    with pytest.raises(AttributeError):
        problem.supply = (4,)
    with pytest.raises(TypeError):
        simplex(problem).tableaux[0].basis[0, 0] = 5


def test_problems_and_solutions_copy_and_pickle():
    for thing in (examples.army(), solve(examples.army())):
        assert pickle.loads(pickle.dumps(thing)) == copy.deepcopy(thing) == thing


@pytest.mark.slow
def test_importing_loads_no_plotting_or_widget_library():
    code = "import sys, tmtp_edu; print(tmtp_edu.solve(tmtp_edu.examples.army()), *sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-X", "utf8", "-c", code]).decode().split()
    assert not {"matplotlib", "ipywidgets", "anywidget", "pandas", "openpyxl"} & set(loaded)


def test_labels_are_never_matched_by_position():
    times, supply = [[1, 1], [9, 9]], pd.Series([1, 9])
    assert Problem(pd.DataFrame(times), supply[::-1], [5, 5]).supply == (1, 9)
    assert Problem(pd.DataFrame(times)[::-1], supply, [5, 5]).supply == (9, 1)
    standard = pd.DataFrame([[2, 2], [1, 1]], index=["B", "A"])
    assert Problem(times, [1, 9], [5, 5], standard, ["A", "B"]).standard == [[1, 1], [2, 2]]
    with pytest.raises(ProblemError, match="labelled B and a"):
        Problem(times, {"B": 9, "a": 1}, [5, 5], sources=["A", "B"])


def test_matrices_and_schedules_slice_like_arrays():
    problem = Problem(pd.DataFrame([[0.5, 0.1], [2, 9]], dtype="Float32"), [1, 2], [2, 1])
    assert (problem.actual[:, 1], problem.actual[1:]) == ((Fraction(1, 10), 9), ((2, 9),))
    assert solve(problem).schedule[:, 0] == (0, 2)


@pytest.mark.parametrize(
    "actual",
    [
        [[1, float("inf")]],
        np.array([[1, np.inf]], np.float32),
        pd.DataFrame([[1, np.inf]]),
        [[Fraction(1), np.inf]],
        [["1:00", "Inf"]],
        [[1, sympy.oo]],
        [[1, Decimal("Infinity")]],
    ],
    ids=lambda _: "",
)
def test_infinity_forbids_a_route(actual):
    assert Problem(actual, [1], [1, 1]).actual[0] == (1, None)
    assert Problem([[1, 1]], [1], [1, 1], standard=actual).actual[0] == (1, None)
