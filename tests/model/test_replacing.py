from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

from tmtp_edu import Problem, ProblemError, examples


def test_a_dict_changes_just_its_entries_and_the_original_stays():
    army = examples.army()
    changed = army.replace(actual={(1, 1): "4:45", ("Regiment 1", "Uri"): None}, supply={3: 9})
    rows = [list(row) for row in army.actual]
    rows[1][1], rows[0][3] = Fraction(19, 4), None
    assert changed == Problem(rows, [7, 1, 8, 9], army.demand, army.standard, *army.lines)
    assert army == examples.army() == army.replace()
    assert "4:40" in str(army.replace(standard={(0, 0): 3}, demand={"Uri": 1}))


def test_what_was_never_given_does_not_bind_a_copy():
    plain = Problem(np.array([[0.1, 2]], np.float32), [3], [1, 2])
    assert plain.replace(actual={(0, 1): 5}).actual == [[Fraction(1, 10), 5]]
    assert plain.replace(actual=[[1], [2]], supply=[1, 1], demand=[2]).shape == (2, 1)
    assert not plain.replace(supply=[4]).has_standard
    assert plain.replace(standard={(0, 1): 4}).standard == [[1, 4]]
    assert not examples.army().replace(standard=None).has_standard
    named = plain.replace(destinations=["A", "B"], sources=["S"])
    assert named.replace(actual=pd.DataFrame([[7, 8]], ["S"], ["B", "A"])).actual == [[8, 7]]


def test_a_forbidden_route_opens_only_with_both_its_times():
    closed = examples.army().replace(actual={(0, 0): None})
    assert closed.replace(actual={(0, 0): "4:40"}, standard={(0, 0): "3:20"}) == examples.army()
    for half in ({"actual": {(0, 0): 4}}, {"standard": examples.army().standard}):
        with pytest.raises(ProblemError, match=r"\(1,1\) was forbidden"):
            closed.replace(**half)
    assert Problem([[None, 1]], [2], [1, 1]).replace(actual={(0, 0): 4}).allowed.all()


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"cost": 1}, "no 'cost'"),
        ({"actual": {(4, 0): 1}}, "is not a cell"),
        ({"actual": {(0, 1): "soon"}}, r"actual, cell \(1,2\)"),
        ({"supply": {"Nowhere": 1}}, "'Regiment 1'"),
        ({"demand": [1, 2]}, "demand has 2 amounts"),
    ],
)
def test_a_bad_change_names_its_cause(changes, words):
    with pytest.raises(ProblemError, match=words):
        examples.army().replace(**changes)
