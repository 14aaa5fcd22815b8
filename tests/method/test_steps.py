"""The equations in steps.py decide the pivots."""

import sys
from pathlib import Path

import pytest

from tmtp_edu import examples, paper, simplex
from tmtp_edu.method import steps


@pytest.mark.parametrize("equation", ["criterion", "reduced_price", "total", "multipliers"])
@pytest.mark.parametrize("run", [paper.reproduce, lambda: simplex(examples.army(), "total-ratio")])
def test_no_pivot_is_made_without_the_equations(equation, run, monkeypatch):
    monkeypatch.setattr(steps, equation, None)
    with pytest.raises(TypeError, match="not callable"):
        run()


def test_with_equation_10_reversed_another_cell_enters(monkeypatch):
    criterion = steps.criterion
    greatest = simplex(examples.army(), "paper").tableaux[0].deltas
    expected = max(greatest, key=greatest.get)
    monkeypatch.setattr(steps, "criterion", lambda *terms: -criterion(*terms))
    assert simplex(examples.army(), "paper").tableaux[0].entering == expected


def test_the_papers_path_enters_no_code_that_is_only_for_speed():
    folders = set()
    sys.setprofile(lambda frame, *_: folders.add(Path(frame.f_code.co_filename).parts[-3:-1]))
    try:
        paper.reproduce()
    finally:
        sys.setprofile(None)
    entered = {folder[1] for folder in folders if folder[:1] == ("tmtp_edu",)}
    assert entered - {"tmtp_edu"} == {"model", "method", "paper"}
