import errno
import json
import os
import shutil
from fractions import Fraction

import pytest
import sympy

from tests.helpers import (
    DATA,
    EVERYTHING,
    oracles,
    send,
)
from tmtp_edu import Prices, Problem, ProblemError, examples, paper, simplex
from tmtp_edu.teaching import Practice
from tmtp_edu.teaching.practice.moves import best_move
from tmtp_edu.widgets import editor, practice

M = sympy.Symbol("M")


@pytest.fixture
def path(tmp_path):
    return tmp_path / "week2.json"


def first(path, **options):
    return Practice(examples.first(), "total", keep=path, **options)


@pytest.mark.parametrize(
    "objective",
    [*oracles.OBJECTIVES, paper.Objective(merge=False), Prices([[M, 1, -2], [3, M / 2, 1]])],
    ids=lambda _: "",
)
@pytest.mark.slow
def test_the_same_call_resumes_after_any_move(path, objective):
    problem = Problem(
        [["0:20", 2, 3], [4, 1, 2]], ["7/2", 4], [2, "5/2", 3], [[1, 2, 3], [2, 2, 1]]
    )
    work = Practice(problem, objective, "vogel", ask=EVERYTHING, keep=path)
    assert not path.exists()
    while work.stage != "done":
        work.hint(), work.give(Fraction(99)), work.give(object()), work.hand_over(), work.undo()
        work.make(best_move(work.state))
    resumed = Practice(problem, objective, "vogel", ask=EVERYTHING, keep=str(path))
    assert str(resumed) == str(work) and resumed.mistakes == work.mistakes != {}
    assert "undone" in resumed.undo().message and resumed.stage == "entering"


def test_a_file_of_version_1_resumes(path):
    shutil.copy(DATA / "practice-version-1.json", path)
    method = paper.Objective(standard_lower="3:35")
    work = Practice(examples.army(), method, ask=EVERYTHING, keep=path)
    assert (len(work.state.tableaux), work.stage, work.hints) == (2, "totals", 1)
    assert work.mistakes == {"start": 1, "totals": 1}
    shutil.copy(DATA / "editor-version-1.json", path)
    assert 'value="4:75"' in editor(examples.army(), keep=path).view["html"]


def test_starting_afresh_loses_nothing(path):
    widget = practice(examples.first(), "total", keep=path)
    send(widget, "cell 2 2"), send(widget, "hand-over")
    send(widget, "afresh"), send(widget, "afresh")
    assert (first(path).stage, first(path).mistakes) == ("start", {})
    assert json.loads(path.read_bytes())["moves"] == [["choose", [2, 2]], ["hand-over"], ["afresh"]]


@pytest.mark.parametrize(
    "damage, message",
    [
        (lambda text: text[:-20], "is damaged"),
        (lambda text: "", "is damaged"),
        (lambda text: "[" * 10**5, "is damaged"),
        (lambda text: '{"actual": []}', "is not a file of the kind"),
        (lambda text: text.replace('"version": 2,\n', '"version": 3,\n'), "format version 3"),
        (lambda text: text.replace('["7", "1"', '["8", "1"'), "another problem"),
        (lambda text: text.replace('"total"', '"profit"'), "with objective='profit'"),
        (lambda text: text.replace('"ask": []', '"ask": ["deltas"]'), r"with ask=\['deltas'\]"),
        (lambda text: text.replace("[0, 0]", "[0, 9]"), "move 1 cannot be read"),
        (lambda text: text + " " * 2**20, "larger than the limit"),
    ],
    ids=lambda _: "",
)
def test_a_file_that_cannot_be_resumed_is_left_alone(path, damage, message):
    first(path).choose((0, 0))
    path.write_text(damaged := damage(path.read_text(encoding="utf-8")), encoding="utf-8")
    with pytest.raises(ProblemError, match=f"week2.json .*{message}.*left as it is"):
        first(path)
    assert path.read_text(encoding="utf-8") == damaged


def test_where_it_cannot_save_it_works_and_says_so(path, monkeypatch):
    def refuse(_):
        raise OSError(errno.EROFS, os.strerror(errno.EROFS))

    widget, grid = practice(examples.first(), "total", keep=path), editor(keep=path.with_stem("g"))
    with monkeypatch.context() as patch:
        patch.setattr(os, "fsync", refuse)
        assert "Cannot save week2.json (Read-only file system)" in send(widget, "cell 0 0")
        assert "Cannot save g.json" in send(grid, "add 0") and not list(path.parent.iterdir())
    assert "Cannot save" not in send(widget, "number", number="5")
    assert len(first(path).moves) == 2


def test_a_second_tab_catches_up(path):
    one, other = first(path), first(path)
    assert one.choose((0, 0)) and one.give(5)
    assert "another tab" in other.choose((0, 0)).message
    assert other.choose((0, 1)) and "another tab" in one.hint().message
    assert one.give(2) and len(first(path).moves) == 4


def test_a_file_that_another_tab_has_replaced_is_not_overwritten(path):
    one = first(path)
    one.choose((0, 0))
    path.unlink()
    Practice(examples.army(), keep=path).hint()
    theirs = path.read_bytes()
    assert "now kept in week2-2.json" in one.give(5).message and path.read_bytes() == theirs
    assert len(first(path.with_stem("week2-2")).moves) == 2


def test_a_start_from_a_schedule_is_part_of_the_task(path):
    schedules = [tableau.schedule for tableau in simplex(examples.first(), "total").tableaux]
    first(path, start=schedules[0]).hand_over()
    assert first(path, start=schedules[0]).stage == "entering"
    with pytest.raises(ProblemError, match="with start="):
        first(path, start=schedules[1])
