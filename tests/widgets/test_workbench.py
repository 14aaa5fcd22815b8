import base64
import csv
import io
import json
import re
import shutil
import subprocess
import zlib
from itertools import product
from pathlib import Path
from random import Random
from zipfile import ZipFile

import pytest

from tests.helpers import DATA, EVERYTHING, Parsed, send, typeset
from tests.helpers.course_site import solve as make_right_moves
from tmtp_edu import Problem, ProblemError, examples, read, simplex, solve
from tmtp_edu.files.keeping import KeptFile
from tmtp_edu.files.links import Task
from tmtp_edu.files.reader.from_link import task_in
from tmtp_edu.teaching import Practice
from tmtp_edu.web import linked
from tmtp_edu.web.course import Course
from tmtp_edu.web.shelf import Shelf
from tmtp_edu.widgets import drill, workbench
from tmtp_edu.widgets.solving import CHOICES

LINKS = json.loads((DATA / "links-version-1.json").read_text())


@pytest.fixture(autouse=True)
def in_a_folder_of_its_own(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def opened(monkeypatch):
    shelf = Shelf(Path.cwd(), Course({}, []))
    monkeypatch.setattr(KeptFile, "find_work", shelf.find_work)
    return lambda link: linked.opened(link, shelf)


def sent(widget, action):
    """The messages for the browser, each with its bytes."""
    messages = []
    widget.send = lambda content, buffers=(): messages.append((content, b"".join(buffers)))
    send(widget, action)
    return messages


def packed(data):
    return "#v1-" + base64.b32encode(zlib.compress(data)).decode().rstrip("=").lower()


@pytest.mark.parametrize(
    "objective, method", list(product(CHOICES["objective"], CHOICES["method"]))
)
@pytest.mark.slow
def test_every_choice_is_worked_and_tutored_and_the_grid_tells_nothing(objective, method):
    bench, problem = workbench(examples.counterexample()), examples.counterexample()
    grid = send(bench, "edit", objective=objective, method=method, start="vogel")
    assert "Proof" not in grid + repr(bench)
    working = simplex(problem, objective, "vogel").explain(method)
    assert Parsed(working._repr_html_()).text in Parsed(send(bench, "working")).text
    assert sent(bench, "download tex")[0][1].decode() == working.to_latex(document=True)
    send(bench, "grid")
    assert "Proof" not in send(bench, "tutor")
    while "finished" not in (shown := send(bench, "hand-over")):
        assert "did not work" not in shown
    assert bench._tutor.practice.run.solution.value == working.run.solution.value


@pytest.mark.parametrize("keep", [None, "mine.json"])
def test_going_back_to_the_grid_loses_no_moves(keep):
    bench = workbench(keep=keep)
    for action in ("tutor", "hand-over", "grid"):
        send(bench, action)
    assert "need a dummy" in send(bench, "tutor", actual_0_0="70")
    for action in ("grid", "undo"):
        send(bench, action)
    shown = send(bench, "tutor", source_0_0="<i>Renamed")
    assert "next cell to fill" in shown and "&lt;i&gt;Renamed" in shown
    if keep:
        assert "next cell to fill" in workbench(keep=keep).view["html"]


def test_a_given_start_has_its_basic_zero_where_the_question_has_it():
    bench = workbench(Problem([[12, 9, 14], [10, 13, 8]], [15, 30], [15, 18, 12]))
    assert "not feasible" in send(bench, "tutor", start="given")
    send(bench, "tutor", **{"x₁₁": "15", "x₂₁": "0", "x₂₂": "18", "x₂₃": "12"})
    assert bench._tutor.practice.tableau.basis == {(0, 0): 15, (1, 0): 0, (1, 1): 18, (1, 2): 12}


def test_the_papers_example_says_why_it_differs_from_table_2():
    bench = workbench()
    assert "3:35" in send(bench, "paper") and bench.problem == examples.army()
    assert "3:35" in send(bench, "working")
    send(bench, "grid")
    assert "3:35" not in send(bench, "undo")
    assert bench.problem == examples.first() and bench.solution.objective == "total"


@pytest.mark.slow
def test_past_a_limit_it_says_what_can_be_done():
    draw = Random(0).randint
    problem = Problem([[draw(1, 99) for _ in range(20)] for _ in range(20)], [3] * 20, [3] * 20)
    bench = workbench(problem)
    assert "answer and its proof up to 20×20" in send(bench, "tutor")
    assert f"Least total: {solve(problem, 'total').value}" in send(bench, "working")


def test_a_workbench_of_version_1_opens(tmp_path):
    shutil.copy(DATA / "workbench-version-1.json", "kept.json")
    task = workbench(keep="kept.json")._task()
    assert task[1:4] == ("profit", {(0, 0): "5"}, "stepping-stone")
    assert task.problem.actual[0][0] == 70


def test_links_of_version_1_open_exactly_and_their_names_stay_text(opened, tmp_path):
    times, amounts = [["1:30", None], ["7/3", "0:45"]], [5, "5/2"]
    names = ["<b>Nørth</b>", "Mill"], ["Ash", "灰"]
    problem = Problem(times, amounts, amounts, [[1, None], [2, "0.5"]], *names)
    start = {(0, 0): "5", (1, 0): "ε", (1, 1): "5/2"}
    bench = opened(LINKS["workbench"])
    assert bench._task() == Task(problem, "bottleneck", start, "stepping-stone")
    assert task_in(sent(bench, "link")[0][0]["copy"]) == bench._task()
    assert bench.problem.sources == ("<b>Nørth</b>", "Mill")
    for action in ("working", "grid", "tutor"):
        assert "<b>N" not in send(bench, action)
    assert not (tmp_path / "my-problem.json").exists()
    assert opened(LINKS["worksheet"]).practice.task["start"] == "vogel"


def test_a_link_that_is_cut_or_changed_is_refused_or_the_same():
    link = LINKS["workbench"]
    for k in range(1, len(link)):
        with pytest.raises(ProblemError, match="cut short or damaged"):
            task_in(link[:k])
        with pytest.raises(ProblemError):
            assert task_in(link[:k] + "ab"[link[k] == "a"] + link[k + 1 :]) == task_in(link)
            raise ProblemError("Only bits that are not used were changed.")


@pytest.mark.parametrize(
    "change, message",
    [
        ({"objective": "__import__('os')"}, "no objective"),
        ({"start": {"a": 1}}, "damaged"),
        ({"start": [[0, None, 1]]}, "damaged"),
        ({"method": 3}, "damaged"),
        ({"problem": {"actual": [["2**9**9"]], "supply": [1], "demand": [1]}}, "2**9**9"),
        ({"problem": {"actual": [[1] * 21], "supply": [1], "demand": [1] * 21}}, "20×20"),
        ({"problem": "0" * 10**7}, "too large"),
        ({"sheet": {"student": "x", "stem": "../answers", "rule": 2}}, "cannot be read"),
        ({"sheet": 5}, "cannot be read"),
    ],
)
def test_a_link_with_bad_contents_gets_a_message(change, message, opened):
    problem = {"actual": [[1]], "supply": [1], "demand": [1]}
    data = {"problem": problem, "objective": "total", "start": "vogel", "method": "multipliers"}
    shown = repr(opened(packed(json.dumps(data | {"sheet": None} | change).encode())))
    assert "not opened" in shown and message in " ".join(shown.split())


@pytest.mark.parametrize(
    "spoil",
    [
        lambda link: link,
        lambda link: f"http://localhost/c/worksheet.html{link}",
        lambda link: f"http://localhost/c/worksheet.html{link}).",
        lambda link: f" <http://localhost/c/worksheet.html{link.upper()}>\n",
        lambda link: f"http://localhost/c/worksheet.html%23{link[1:]}",
        lambda link: f"http://localhost/c/worksheet.html{link[:40]}\r\n  {link[40:]}",
        lambda link: f"http://localhost/?url=http%3A%2F%2Fx%2Fa.html%23{link[1:]}&data=05%7C",
    ],
)
def test_read_opens_a_link_however_mail_has_spoiled_it(spoil):
    assert read(spoil(LINKS["worksheet"])) == examples.first()
    assert read(spoil(LINKS["workbench"])).destinations == ("Ash", "灰")


def test_read_fetches_nothing_and_takes_no_table_for_a_link():
    with pytest.raises(ProblemError, match="#v"):
        read("http://localhost/costs.csv")
    assert read("#v1-draft\n,A,B,Supply\nX,1,2,3\nY,4,5,6\nDemand,4,5").supply == (3, 6)


def test_a_grid_that_was_started_afresh_comes_back_after_a_reload():
    bench = workbench(keep="mine.json")
    send(bench, "edit", actual_0_0="41", objective="profit")
    send(bench, "afresh"), send(bench, "afresh"), send(bench, "remove 0 1")
    again = workbench(keep="mine.json")
    send(again, "undo"), send(again, "undo")
    assert again.problem.actual[0][0] == 41 and again.solution.objective == "profit"


def test_a_link_of_a_later_version_says_so():
    with pytest.raises(ProblemError, match="version 3"):
        task_in("#v3-abc")


@pytest.mark.slow
def test_a_worksheets_link_is_on_all_that_is_sent_and_gives_the_notebooks_file(set_for, opened):
    course = set_for("moodle-worksheet.csv", "--site", "http://localhost/a_b~/c%20d/index.html")
    rows = list(csv.DictReader(io.StringIO((course / "set/links.csv").read_text("utf-8-sig"))))
    to_send, link = ZipFile(course / "set/notebooks.zip"), rows[0]["link"]
    assert list(rows[0]) == ["student", "link", "name", "id", "email"]
    assert link.startswith("http://localhost/a_b~/c%20d/worksheet.html#v1-")
    assert [link.encode() in to_send.read(x) for x in to_send.namelist()[:3]] == [True, True, False]
    sheet = min(course.glob("set/worksheets/*.tex"))
    assert "scan this code" in typeset(sheet.read_text("utf-8"), course)
    assert link in subprocess.check_output(["pdfinfo", "-url", course / "page.pdf"], text=True)
    tutor = opened(link[link.index("#") :])
    make_right_moves(tutor.practice)
    ((message, content),) = sent(tutor, "download")
    assert message["download"] in sheet.with_suffix(".ipynb").read_text()
    problem = read(sheet.with_suffix(".csv"))
    make_right_moves(twin := Practice(problem, "total", ask=EVERYTHING, keep="twin.json"))
    own = {"link": link[link.index("#") :]}
    assert json.loads(content) == json.loads(twin.file.path.read_bytes()) | own


def test_one_problem_that_is_set_twice_keeps_both_solves(opened, tmp_path):
    first = task_in(LINKS["worksheet"])
    for task in (first, first._replace(start="northwest")):
        send(opened(task.fragment()), "hint")
    assert len(list(tmp_path.iterdir())) == 2 and opened(first.fragment()).practice.hints == 1


@pytest.mark.parametrize("site", ["localhost/x", "javascript:x", "http://a/b#c", "http://a/b.html"])
def test_site_takes_only_the_address_of_a_front_page(site, tmtp):
    code, _, err = tmtp("worksheet", "--students", 1, "--out", "set", "--site", site)
    assert code == 2 and "front page" in err


def test_the_papers_example_gives_its_tables_with_either_view():
    bench = workbench()
    send(bench, "paper")
    send(bench, "working")
    assert "−e₂ + e₄" in repr(bench) and "1.333" in repr(bench) and "missed" not in repr(bench)
    send(bench, "link")
    assert task_in(bench.fragment()).bounds == {"standard_lower": "3:35"}
    send(bench, "grid")
    bench.act(["working"], {"standard_lower": ""}, b"")
    assert "1.302" in repr(bench)


def test_the_working_has_delta_with_either_sign_and_can_be_stepped():
    bench = workbench()
    send(bench, "working")
    send(bench, "edit", **{"Δ": "-1"})
    assert "Δ₂₁ = (u₂ + v₁) − price = (3 + 7) − 3 = 7" in repr(bench)
    assert (
        "No Δ is positive" in repr(bench)
        and "negative" not in repr(bench).partition("The answer")[0]
    )
    send(bench, "step 0"), send(bench, "edit", step="2")
    send(bench, "cell 1 0")
    assert "Δ is positive, so shipping on (2,1) would improve" in bench.view["html"]


def test_working_is_checked_kept_sent_and_gone_on_with(tmp_path):
    bench = workbench(keep=tmp_path / "b.json")
    send(bench, "check")
    send(bench, "paste 0:x₁₁", b"5 2 0\n0 6 3\n0 0 6")
    send(bench, "next")
    send(bench, "mark", **{"1:x₁₁": "", "1:x₁₂": "7", "1:x₂₁": "5", "1:x₂₂": "2"})
    assert "x₂₂ should be 1" in repr(bench)
    again = workbench(keep=tmp_path / "b.json")
    assert repr(again) == repr(bench) and task_in(again.fragment()).working[1]["x₂₂"] == "2"
    send(again, "tutor")
    assert workbench(keep=tmp_path / "b.json")._tutor.practice.tableau.basis[0, 0] == 5
    send(again, "grid")
    send(again, "grid")
    send(again, "check", **{"actual 0 0": "8"})
    assert again._check.tableaux[1]["x₂₂"] == "2"


def test_typed_working_is_never_out_of_reach(tmp_path):
    bench = workbench(keep=tmp_path / "b.json")
    send(bench, "check")
    send(bench, "paste 0:x₁₁", b"5 2 0\n0 6 3\n0 0 7")
    for change in ({"start": "vogel"}, {"actual 0 0": "8"}, {"start": "northwest"}):
        send(bench, "grid")
        send(bench, "check", **change)
        assert "x₃₃ should be 6 and not 7" in repr(bench)
    send(bench, "grid")
    send(bench, "check", **{"supply 0 0": "70", "demand 0 0": "68"})
    send(bench, "edit", **{"0:x₁₂": "99"})
    bench = workbench(keep=tmp_path / "b.json")
    for wanted in ("2", "99"):
        (action,) = re.findall(r'data-action="(bring-in [^"]*)"', bench.view["html"])
        send(bench, action)
        assert bench._check.tableaux[0]["x₁₂"] == wanted


def test_the_question_and_the_conclusion_are_marked_and_closed_boxes_are_not():
    bench = workbench()
    send(bench, "check")
    send(bench, "paste 0:x₁₁", b"5 2 0\n0 6 3\n0 0 6")
    for fields, score in [
        ({}, 50),
        ({"0:pivots": "0"}, 100),
        ({"0:numbers": "true"}, 100),
        ({"0:Δ₁₃": "99"}, 50),
        ({"0:numbers": "false"}, 100),
        ({"0:optimal": "yes"}, 50),
    ]:
        send(bench, "mark", **fields)
        assert f"Your score is {score} of" in bench.view["html"]


def test_a_given_start_that_is_replaced_is_a_slip():
    bench = workbench()
    send(bench, "edit", start="given")
    send(bench, "paste x₁₁", b"5,2,0\n0,6,3\n0,0,6")
    send(bench, "check")
    send(bench, "paste 0:x₁₁", b"0 7 0\n5 1 3\n0 0 6")
    assert "not the start that the question gives" in send(bench, "mark")


def test_a_given_start_takes_a_paste_a_loss_is_taken_and_names_go_on():
    bench = workbench()
    send(bench, "edit", start="given")
    send(bench, "paste x₁₁", b"5,2,0\n0,6,3\n0,0,6")
    assert not bench.view["error"] and bench._task().start[1, 1] == "6"
    send(bench, "edit", **{"actual 0 0": "-$2.50"})
    assert bench.problem.actual[0][:2] == (-2.5, 1)
    send(bench, "add 1")
    assert "Damson" in bench.view["html"]


@pytest.mark.slow
def test_each_slip_drill_has_one_slip_to_find(tmp_path):
    widget, kinds = drill("find-the-slip", keep=tmp_path), set()
    for _ in range(12):
        found = []
        for place in range(8):
            send(widget, f"blame {place}")
            found += [place] * ("That is the slip" in widget.view["html"])
        assert len(found) == 1
        kinds |= set(found)
        send(widget, "another")
    assert len(kinds) > 3 and "Problem 13" in drill("find-the-slip", keep=tmp_path).view["html"]


@pytest.mark.parametrize("way", ["afresh", "upload mine.csv"])
def test_the_papers_bound_goes_with_its_problem(way):
    bench = workbench()
    send(bench, "paper")
    send(bench, way, b"x,A,B,Supply\nP,1,2,3\nQ,2,1,3\nDemand,3,3,")
    assert 'value="3:35"' not in send(bench, "edit", objective="paper")
    assert "Step through it" in send(bench, "working")
    send(bench, "grid"), send(bench, "undo")
    if way == "afresh":  # It had also put the objective back.
        send(bench, "undo")
    assert 'value="3:35"' in bench.view["html"]
