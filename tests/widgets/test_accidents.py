"""No accident costs marks."""

import json

import pytest

from tests.helpers import EVERYTHING, send
from tmtp_edu import examples, simplex
from tmtp_edu.teaching import Practice
from tmtp_edu.widgets import drill, practice


@pytest.fixture
def reload(tmp_path):
    keep = tmp_path / "work.json"
    return lambda **more: practice(examples.first(), "total", ask=EVERYTHING, keep=keep, **more)


def test_a_rejection_is_shown_again_and_charged_once(reload):
    send(tutor := reload(), "cell 0 0")
    rejected = send(tutor, "number", number="4")
    assert "Not yet" in rejected and send(tutor, "number") == rejected
    assert reload().view["html"] == rejected
    send(reload(), "hint")
    tutor = reload()
    assert "Not yet" in send(tutor, "number", number=" 4")
    assert tutor.practice.mistakes.total() == 1
    send(tutor, "number", number="3")
    assert tutor.practice.mistakes.total() == 2


def test_practice_itself_charges_every_try():
    work = Practice(examples.first(), "total")
    work.choose((2, 2)), work.choose((2, 2))
    assert work.mistakes.total() == 2


def test_a_hint_about_the_boxes_is_the_same_after_a_reload(reload):
    send(tutor := reload(), "hand-over")
    send(tutor, "hint", **{"v₁": "7", "v₂": "1"})
    shown = send(tutor, "hint")
    assert reload().view["html"] == shown and reload().practice.hints == 2
    typed_on = send(tutor, "edit", **{"u₂": "3"})
    assert reload().view["html"] == typed_on


def test_what_is_typed_is_kept_and_is_not_handed_in(reload, tmp_path):
    send(tutor := reload(), "cell 0 0")
    send(tutor, "edit", number="5")
    assert "Right" in send(reload(), "number")
    assert json.loads((tmp_path / "work.json").read_bytes()).keys() == {
        "format",
        "version",
        *tutor.practice.kept(),
    }


def test_typing_in_a_second_tab_sets_nothing_aside(reload, tmp_path):
    send(reload(), "cell 0 0")
    first, second = reload(), reload()
    send(first, "edit", number="1"), send(second, "number", number="5")
    assert "another tab" in send(first, "edit", number="12")
    assert [path.name for path in tmp_path.iterdir()] == ["work.json"]


def test_a_cell_that_is_tapped_again_is_no_mistake(reload):
    tutor = reload(computer=["start", "multipliers", "deltas"])
    entering, second, *rest = simplex(examples.first(), "total").tableaux[0].loop
    for cell in (entering, entering, second, second, entering, *rest):
        send(tutor, "cell {} {}".format(*cell))
    tutor.act(["cell", *map(str, rest[-1])], {}, b"")  # It was sent before the reply came.
    assert [move.value for move in tutor.practice.moves] == [entering, second, *rest]
    assert not tutor.practice.mistakes


def test_check_with_nothing_typed_is_no_move(reload):
    send(tutor := reload(), "hand-over")
    assert "Type your answer" in send(tutor, "multipliers") and len(tutor.practice.moves) == 1


def test_a_press_from_an_earlier_screen_is_dropped(reload):
    tutor = reload()
    message = {"action": "hand-over", "fields": {}, "screen": tutor.view["screen"]}
    for _ in range(2):
        tutor._receive(tutor, message, [])
    assert tutor.practice.handed_over == 1


def test_undo_takes_back_a_fresh_start(reload):
    send(tutor := reload(), "hand-over")
    send(tutor, "afresh"), send(tutor, "afresh")
    send(reload(), "undo")
    assert reload().practice.kept()["moves"] == [["hand-over"]]
    for action in ("afresh", "cell 0 0", "undo", "undo"):
        send(reload(), action)
    assert reload().practice.stage == "multipliers"
    assert ["choose", (0, 0)] in reload().practice.kept()["moves"]


def test_a_drill_opens_where_it_was_left(tmp_path):
    widget = drill("northwest", keep=tmp_path)
    for action in ("another", "another", "hint", "previous"):
        send(widget, action)
    assert drill("northwest", keep=tmp_path).number == 2
