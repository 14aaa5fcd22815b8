"""The widgets' Python side, driven by the messages that the browser sends."""

import pytest

from tests.helpers import DATA, send
from tmtp_edu import ProblemError, examples, paper, read
from tmtp_edu.widgets import editor, explorer, practice, stepper


@pytest.fixture
def path(tmp_path):
    return tmp_path / "week2.json"


def test_the_editor_keeps_its_grid_even_while_it_is_wrong(path):
    one, other = editor(examples.army(), keep=path), editor(examples.army(), keep=path)
    send(one, "add 1", actual_0_0="4:75", objective="total")
    resumed = editor(examples.army(), keep=path)
    assert resumed._draft == one._draft and "selected>total" in resumed.view["html"]
    assert "now kept in week2-2.json" in send(other, "edit", supply_0_0="9")
    with pytest.raises(ProblemError, match="began as another problem"):
        editor(examples.first(), keep=path)
    send(resumed, "afresh")
    assert editor(keep=path).problem == examples.army()
    path.write_bytes(path.read_bytes().replace(b"[4, 4]", b"[4, 5]"))
    with pytest.raises(ProblemError, match="its grid cannot be read"):
        editor(keep=path)


def test_the_stepper_stays_within_the_run():
    widget = stepper(paper.reproduce())
    widget.step = 99
    assert widget.step == widget.count - 1 and "Table 4" in widget.caption
    with pytest.raises(ProblemError, match="takes a run"):
        stepper(examples.army())


def test_an_error_appears_in_the_widget():
    widget = practice(examples.first())
    for action, words in {"cell 9 9": "is not a cell", "hnit": "has no action"}.items():
        widget._receive(widget, {"action": action, "fields": {}}, [])
        assert words in widget.view["error"]


def test_the_editor_adds_removes_and_undoes():
    widget = editor(examples.army())
    assert 'aria-invalid="true"' in send(widget, "add 0")
    with pytest.raises(ProblemError, match=r"Actual \(5,1\): it is empty"):
        widget.problem  # noqa: B018
    send(widget, "remove 0 4")
    send(widget, "remove 1 0")
    assert widget.problem.destinations == ("NEFA", "Baramula", "Uri")
    assert widget.problem.actual[3] == examples.army().actual[3][1:]
    send(widget, "undo")
    assert widget.problem == examples.army()


def test_pasting_a_block_a_line_or_a_whole_table():
    widget = editor()
    send(widget, "paste actual 2 2", b"1,5\t2\r\n")
    send(widget, "paste demand 0 0", b"1\n2\n3\n4\n")
    send(widget, "paste actual 0 3", b"-\n7")
    assert [row[2:] for row in widget.problem.actual] == [(8, None), (6, 7), (1.5, 2)]
    assert widget.problem.demand == (1, 2, 3, 4)
    table = (DATA / "files/army-pairs.csv").read_text().replace(",", "\t")
    send(widget, "paste actual 1 1", table.encode())
    assert widget.problem == read(table)


def test_a_bad_upload_loses_nothing():
    widget = editor()
    send(widget, "edit", actual_0_0="2")
    assert "North has supply 130" in send(
        widget, "upload x.csv", (DATA / "files/route-list-contradiction.csv").read_bytes()
    )
    assert widget.problem.actual[0][0] == 2


def test_saving_asks_before_it_replaces_a_file(tmp_path):
    widget, path = editor(), tmp_path / "mine.csv"
    path.write_text("precious")
    assert "again to replace" in send(widget, "save", file=str(path))
    assert path.read_text() == "precious"
    send(widget, "save", file=str(path))
    assert read(path) == examples.first()


def test_the_explorer_turns_feasible_exactly_at_the_bottleneck():
    widget = explorer(examples.army())
    shown = [send(widget, "edit", level=str(level)) for level in range(15)]
    first = ["Feasible" in page for page in shown].index(True)
    assert "up to 7/5" in shown[first] and "this is the least bottleneck" in shown[first]
    assert "19 of 20" in shown[first - 1] and "! Kargil" in shown[first - 1]


def test_typing_can_be_undone_and_a_reopened_route_stays_open():
    widget = editor(examples.forbidden())
    send(widget, "edit", actual_0_2="1")
    send(widget, "edit", actual_0_2="12")
    send(widget, "standard")
    assert widget.problem.ratio((0, 2)) == 12
    send(widget, "undo")
    send(widget, "undo")
    assert widget.problem == examples.forbidden()
