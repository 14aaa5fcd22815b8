import json
import subprocess
import sys
from unittest.mock import Mock

import pytest

from tests.helpers import send
from tmtp_edu import ProblemError, simplex
from tmtp_edu.teaching import exercise
from tmtp_edu.teaching.drills import DRILLS, drill_practice
from tmtp_edu.teaching.exercises.catalogue import IN_PYTHON, LABELS
from tmtp_edu.widgets import drill, progress, quiz

RIGHT = {"v₂": "6", "u₂": "-1", "v₃": "8"}


def press(widget, action, fields=None):
    send(widget, action, **fields or {})
    assert widget.view["error"] == ""
    return widget.view["html"]


@pytest.mark.parametrize("name", sorted(LABELS.keys() - IN_PYTHON))
def test_each_quiz_takes_its_own_solution_and_nonsense(name):
    widget = quiz(name)
    solved = exercise(name).filled_boxes()
    assert "____" in repr(widget) and "Not yet" not in widget.view["html"]
    assert "Type your answer first" in press(widget, "check")
    shown = press(widget, "check", dict.fromkeys(solved, "<b>what"))
    assert "Not yet" in shown and "<b>what" not in shown and "exercise(" not in shown
    assert "✓ Right" in press(widget, "check", solved)
    assert "Working." in press(widget, "solution", solved)


def test_quizzes_share_a_file_and_an_idle_tab_blanks_nothing(tmp_path):
    keep = tmp_path / "answers.json"
    first, idle = quiz("first-multipliers", keep), quiz("2.7", keep)
    other = quiz("a-total", keep)
    press(first, "check", RIGHT)
    press(other, "edit", {"Answer": "12"})
    press(idle, "hint", dict.fromkeys(RIGHT, ""))
    assert quiz("first-multipliers", keep).feedback and idle.attempt.typed == RIGHT
    assert quiz("a-total", keep).attempt.typed == {"Answer": "12"}
    assert "| 2 | 1 of 10 | [the corner rule]" in progress(keep).data
    assert "✓" not in press(first, "edit", RIGHT | {"v₃": "9"})
    assert "| 2 | 0 of 10 |" in progress(keep).data
    assert progress(keep, lesson=2).data.startswith("When this cell last ran, the next exercise")


@pytest.mark.slow
def test_two_kernels_that_save_at_once_lose_nothing(tmp_path):
    code = (
        "import sys; from dataclasses import replace\n"
        "from tmtp_edu.teaching.exercises.answer_file import *\n"
        "for _ in range(60):\n"
        "    AnswerFile('a.json').change('2.7', QuizState(), lambda x: "
        "replace(x, hints=x.hints + 1))"
    )
    kernels = [subprocess.Popen([sys.executable, "-c", code], cwd=tmp_path) for _ in range(2)]
    assert [kernel.wait() for kernel in kernels] == [0, 0]
    assert json.loads((tmp_path / "a.json").read_bytes())["answers"]["2.7"]["hints"] == 120


@pytest.mark.parametrize(
    "content",
    [
        "{",
        '{"format": "tmtp_edu.answers", "version": 2, "answers": {}}',
        '{"format": "tmtp_edu.answers", "version": 1, "answers": {"2.7": {"typed": 3}}}',
        '{"format": "something else", "version": 1}',
    ],
)
def test_a_file_that_cannot_be_read_is_left_alone(tmp_path, content):
    keep = tmp_path / "answers.json"
    open_already = quiz("2.7", keep)
    keep.write_text(content)
    with pytest.raises(ProblemError, match="left as it is"):
        quiz("2.7", keep)
    shown = press(open_already, "check", RIGHT)
    assert "✓ Right" in shown and "not saved" in shown and keep.read_text() == content


@pytest.mark.parametrize("name", DRILLS)
@pytest.mark.slow
def test_a_drill_starts_at_its_stage_with_a_new_short_problem(name):
    stage = {"long-loop": "loop", "paper-delta": "totals", "paper-pivot": "totals"}
    stage["question"], pivots = "dummy", 2 if name in ("exam", "question") else 1
    stage |= dict.fromkeys(["profit", "bottleneck"], "multipliers")
    stage["paper-whole"] = "bounds"
    seen = set()
    for number in range(1, 7):
        work = drill_practice(name, number)
        problem = work.pricing.problem
        seen.add(str(problem))
        first, *later = simplex(problem, DRILLS[name].objective, DRILLS[name].start).tableaux
        assert work.stage == stage.get(name, "start") and len(later) <= pivots
        assert name != "long-loop" or len(first.loop) == 6
        assert name != "degenerate" or 0 in first.basis.values()
        has_dummy = name in ("dummy", "exam") or (name == "question" and number % 3 > 0)
        assert has_dummy == (sum(problem.supply) != sum(problem.demand))
        for _ in range(25):
            if work.stage != "done":
                work.hand_over()
        assert work.stage == "done"
    assert len(seen) == 6


def test_a_drill_goes_on_with_its_last_problem(tmp_path):
    widget = drill("northwest", tmp_path / "drills")
    first = widget.practice.pricing.problem
    press(widget, "another")
    press(widget, "cell 0 0")
    again = drill("northwest", tmp_path / "drills")
    assert again.number == 2 and len(again.practice.moves) == 1
    assert again.practice.pricing.problem != first
    assert drill("vogel", tmp_path / "drills").number == 1
    press(again, "previous")
    assert again.practice.pricing.problem == first


@pytest.mark.parametrize("error", [NotImplementedError(), OSError(37, "No locks"), TimeoutError()])
def test_answers_are_saved_where_there_are_no_locks(tmp_path, monkeypatch, error):
    monkeypatch.setattr("filelock.FileLock.acquire", Mock(side_effect=error))
    for _ in range(2):
        send(quiz("test-a-cell", tmp_path / "answers.json"), "hint")
    (kept,) = json.loads((tmp_path / "answers.json").read_bytes())["answers"].values()
    assert kept["hints"] == 2
