import json
import subprocess
import sys
import zipfile

import nbformat
import pytest

from tests.helpers import (
    DATA,
    Parsed,
)
from tests.helpers.course_site import marks, opened, scores, solve
from tmtp_edu import Problem, read
from tmtp_edu.classroom.assignment import read_assignment
from tmtp_edu.classroom.handed_in import HandedIn
from tmtp_edu.classroom.reports import class_page
from tmtp_edu.classroom.results import mark_work
from tmtp_edu.classroom.steps import finished
from tmtp_edu.teaching import Practice
from tmtp_edu.teaching.practice.work_file import MEDIA_TYPE

STUDENTS = ["=1+1", "<b>A&B</b>", "Cy", "Di", "Ed", "Flo", "Gus"]


@pytest.fixture
def course(set_for):
    return set_for("\n".join(STUDENTS), "--seed", 7)


def test_a_students_notebook_keeps_a_file_that_earns_full_marks(tmtp, course, monkeypatch):
    notebook = nbformat.read(course / "set/worksheets/02-b-a-b-b.ipynb", 4)
    nbformat.validate(notebook)
    monkeypatch.chdir(course / "in")
    names = {}
    exec(f"{notebook.cells[1].source}\nwidget = {notebook.cells[2].source}", names)
    solve(names["widget"].practice)
    (kept,) = (course / "in").iterdir()
    assert kept.name in notebook.cells[0].source
    row = marks(tmtp, course)[0][1]
    assert (row["student"], row["score"], row["finished"]) == (STUDENTS[1], "100", "yes")


@pytest.mark.slow
def test_a_set_of_version_1_keeps_its_rule(tmtp, course):
    listed = json.loads((course / "set/set.json").read_bytes())
    students = [{key: x[key] for key in ("student", "problem")} for x in listed["students"]]
    (course / "set/set.json").write_text(json.dumps(listed | {"version": 1, "students": students}))
    lengths = [len(solve(opened(course, k, f"{k}.json")).moves) for k in range(len(STUDENTS))]
    for path in course.glob("in/*"):
        path.unlink()
    slips = opened(course, 0, "slips.json")
    slips.choose((2, 2)), slips.choose((1, 1)), solve(slips, 1), slips.hint(), solve(slips)
    solve(opened(course, 1, "half.json"), 20)
    lazy = opened(course, 2, "lazy.json")
    while lazy.stage != "done":
        lazy.hand_over()
    copier = opened(course, 3, "copier.json")
    copier.hand_over(), copier.undo(), solve(copier)
    told = opened(course, 4, "told.json")
    told.hint(), told.hint(), told.hint(), *(told.choose((0, 0)) for _ in range(50)), solve(told)
    solve(opened(course, 5, "changed.json", ask=(), computer="start"))
    again = opened(course, 6, "again.json")
    again.hand_over(), again.start_afresh(), solve(again)
    # A 3×4 start is 12 moves. Two pivots have 3 lots of Δ and 2 of amounts.
    lost = [1, lengths[1] - 20, lengths[2], 12, 1, 12 + 5, 0]
    rows, _ = marks(tmtp, course)
    assert [int(row["moves"]) for row in rows] == lengths
    for row, length, points in zip(rows, lengths, lost, strict=True):
        assert abs(int(row["score"]) - 100 * (length - points) / length) <= 0.5
    assert (rows[0]["mistakes_start"], rows[0]["hints"]) == ("2", "1")
    assert [row["finished"] for row in rows[:2]] == ["yes", "no"]
    assert rows[2]["handed_over"] == rows[2]["moves"] and rows[6]["restarts"] == "1"
    found = finished(mark_work(read_assignment(course / "set"), HandedIn(course / "in")))
    said = "Started afresh once. Attempt 2 of 2 is marked."
    assert class_page(found.marks).count(said) == 1
    assert [said.encode() in page for page in found.feedback.values()].count(True) == 1


@pytest.mark.slow
def test_bad_files_are_named_and_stop_nothing(tmtp, course):
    folder = course / "in"
    solve(opened(course, 0, "deep/down/upload(1).txt"))
    solve(opened(course, 1, "early.json"), 3), solve(opened(course, 1, "late.json"))
    opened(course, 2, "forged.json").choose((2, 2))
    forged = json.loads((folder / "forged.json").read_bytes()) | {"score": 100, "finished": True}
    forged["moves"] += [
        ["give", "__import__('os').abort()"],
        ["optimal"],
        ["deltas", {"\ud800": "1"}],
    ]
    (folder / "forged.json").write_text(json.dumps(forged))
    solve(opened(course, 3, "other-task.json", objective="profit"))
    Practice(read(DATA / "files/army-pairs.csv"), keep=folder / "army.json").hint()
    (folder / "cut.json").write_bytes((folder / "late.json").read_bytes()[:-9])
    (folder / "huge.json").write_bytes(b" " * 2**21)
    (folder / "broken.zip").write_bytes(b"PK\3\4 nothing")
    with zipfile.ZipFile(course / "all.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        for path in folder.rglob("*"):
            archive.write(path, path.relative_to(folder))
        archive.writestr("__MACOSX/._late.json", "x")
    for handed_in in ("in", "all.zip"):
        rows, err = marks(tmtp, course, handed_in, "--html", course / "class.html")
        assert [row["score"] for row in rows] == ["100", "100", "0", "0", "0", "0", "0"]
        for said in (
            "cut.json is damaged",
            "huge.json is larger",
            "army.json holds work on a problem that is not in this set",
            "other-task.json holds work on this problem, but with objective='profit'",
            "broken.zip cannot be read",
            "<b>A&B</b>: 2 files",
            "No work was found (3 times): Ed; Flo; Gus.",
        ):
            assert said in err
        assert rows[0]["student"] == "'=1+1" and "MACOSX" not in err
    page = Parsed((course / "class.html").read_text(encoding="utf-8"))
    assert "b" not in page.tags and "<b>A&B</b>: 100" in page.text and "nearer the top" in page.text


def test_a_set_of_version_1_is_marked(tmtp):
    code, out, _ = tmtp("mark", DATA / "set-version-1", DATA / "set-version-1/work.json")
    assert code == 0 and out.splitlines()[1].startswith("Student 1,100,yes")
    assert "has no set.json" in tmtp("mark", DATA, DATA)[2]


UPLOADS = {
    "moodle-worksheet.csv": [
        "Alpha One_88100_assignsubmission_file/",
        "Béta Two_88101_assignsubmission_file/",
    ],
    "moodle-grades.csv": [
        "Alpha One_7_assignsubmission_file_/",
        "Béta Two_8_assignsubmission_file_",
    ],
    "canvas.csv": ["onealpha_5100_5101_", "twobeta_LATE_5101_5100_"],
    "blackboard.xls": [f"Week 2_s2400{k}_attempt_2026-10-01-09-30-00_" for k in range(2)],
    "titled.csv": ["week 2/one_alpha/", "900101 "],
}


@pytest.mark.parametrize("roster", UPLOADS)
@pytest.mark.slow
def test_work_on_a_classmates_problem_is_held(tmtp, set_for, roster):
    course, (alpha, beta) = set_for(roster), UPLOADS[roster]
    issued = sorted(course.glob("set/worksheets/*.csv"))[1].stem + "-ab12.json"
    solve(opened(course, 1, alpha + issued))
    rows, _ = marks(tmtp, course, "in", "--feedback", course / "back")
    assert [row["score"] for row in rows] == ["0", "0", "0"]
    assert [row["status"] for row in rows] == ["held", "absent", "absent"]
    assert "sheet of" in rows[0]["note"] and "Béta" in rows[0]["note"]
    assert "may be this student's" in rows[1]["note"] and rows[0]["held_score"] == "100"
    pages = [Parsed(x.read_text("utf-8")).text.lower() for x in course.glob("back/**/*.html")]
    assert sorted(("alpha" in x, "two" in x) for x in pages) == [(0, 0), (0, 1), (1, 0)]
    solve(opened(course, 1, beta + issued), 9), solve(opened(course, 0, alpha + "mine.json"))
    first, second, third = scores(tmtp, course)
    assert (first, third) == (100, 0) and 0 < second < 20


def test_only_where_nothing_names_the_uploader_does_the_problem_decide(tmtp, set_for):
    course = set_for("canvas.csv")
    solve(opened(course, 0, "upload (3).json"))
    solve(opened(course, 1, "fourdelta_5177_901_work.json"))
    rows, err = marks(tmtp, course)
    assert [row["score"] for row in rows] == ["100", "0", "0"] and "not on the roster" in err


@pytest.mark.slow
def test_numbered_students_are_known_by_their_problems(tmtp, tmp_path):
    tmtp("worksheet", "--students", 12, "--out", tmp_path / "set")
    solve(opened(tmp_path, 0, "Alpha One_88100_assignsubmission_file/work.json"))
    solve(opened(tmp_path, 11, "Student 12/week 1.json"))
    solve(opened(tmp_path, 3, "Student 2/work.json"))
    assert scores(tmtp, tmp_path) == [100, *[0] * 10, 100]


def test_namesakes_and_longer_names(tmtp, set_for):
    course = set_for("Name,ID\nAlpha One,9001\nAlpha One,9002\nAlpha One Two,9003\n")
    solve(opened(course, 1, "Alpha One_5_assignsubmission_file/a.json"))
    solve(opened(course, 2, "alpha-one-two.json"))
    assert scores(tmtp, course) == [0, 0, 100]
    assert [row["status"] for row in marks(tmtp, course)[0]] == ["held", "held", "marked"]


def test_one_problem_for_the_whole_class(tmtp, set_for, tmp_path, monkeypatch):
    problem = Problem([["1:30", None], ["0:20", "2:00"]], ["5/2", 4], [3, 3], sources=["A'", "B"])
    problem.save(tmp_path / "own.csv")
    course = set_for("canvas.csv", "--problem", tmp_path / "own.csv")
    assert [path.name for path in course.glob("set/keys/*.html")] == ["everyone.html"]
    cells, names = nbformat.read(max(course.glob("set/worksheets/*.ipynb")), 4).cells, {}
    monkeypatch.chdir(course / "in")
    exec(f"{cells[1].source}\nwidget = {cells[2].source}", names)
    assert names["problem"] == problem
    solve(names["widget"].practice)
    solve(opened(course, 0, "onealpha_5100_77_work.json")), solve(opened(course, 0, "work.json"))
    rows, err = marks(tmtp, course)
    assert [row["score"] for row in rows] == ["100", "0", "100"]
    assert "Note: work.json cannot be tied to one student" in err
    options = ["--students", 2, "--problem", tmp_path / "own.csv", "--out", tmp_path / "no"]
    assert "leave out --pivots" in tmtp("worksheet", *options, "--pivots", 0)[2]


def test_a_pdf_and_an_unworked_notebook_are_named_in_their_rows(tmtp, set_for):
    course = set_for("canvas.csv")
    (course / "in/onealpha_5100_1_scan.pdf").write_bytes(b"%PDF-1.7" + bytes(2**21))
    blank = sorted(course.glob("set/worksheets/*.ipynb"))[1]
    (course / "in" / blank.name).write_bytes(blank.read_bytes())
    (course / "in/othreegamma_5102_1_x.ipynb").write_text('{"nbformat": 4, "cells": [1]}')
    notes = [row["note"] for row in marks(tmtp, course)[0]]
    assert "scan.pdf is a PDF" in notes[0] and "saved with no moves" in notes[1]
    assert "damaged" in notes[2] and "No work" not in "".join(notes)


def test_zips_with_unflagged_and_broken_names(tmtp, set_for):
    course = set_for("moodle-grades.csv")
    solve(opened(course, 0, "0.json")), solve(opened(course, 1, "1.json"))
    with zipfile.ZipFile(course / "all.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("brøken name.json", "x")
        archive.write(course / "in/1.json", "BXXta Two_8_assignsubmission_file/a.json")
        archive.write(course / "in/0.json", "../../Alpha One_7_assignsubmission_file/a.json")
    content = (course / "all.zip").read_bytes().replace(b"BXXta", "Béta".encode())
    (course / "all.zip").write_bytes(content.replace("brøken".encode(), b"br\xff\xffken"))
    rows, _ = marks(tmtp, course, "all.zip", "--feedback", course / "back.zip")
    assert [row["score"] for row in rows] == ["100", "100", "0"]
    assert zipfile.ZipFile(course / "back.zip").namelist() == [
        "Alpha One_7_assignsubmission_file/feedback.html",
        "Béta Two_8_assignsubmission_file/feedback.html",
        "03-gamma-o-three-900102.html",
    ]


@pytest.mark.slow
def test_the_plain_marks_open_in_excel(tmtp, set_for):
    course = set_for("canvas.csv")
    assert tmtp("mark", course / "set", course / "in", "--out", course / "marks.csv")[1] == ""
    with (course / "redirected.csv").open("wb") as file:
        command = [sys.executable, "-m", "tmtp_edu", "mark", course / "set", course / "in"]
        subprocess.run(command, stdout=file, check=True)
    content = (course / "marks.csv").read_bytes()
    assert (
        content.startswith(b"\xef\xbb\xbfstudent,score,") and '"Two, Béta",5101'.encode() in content
    )
    assert (course / "redirected.csv").read_bytes() == content


def test_feedback_sets_each_slip_beside_the_right_working(tmtp, set_for):
    course = set_for("moodle-worksheet.csv")
    work = opened(course, 0, "Alpha One_88100_assignsubmission_file/a.json")
    work.choose((2, 2)), solve(work, 12)
    u, v = work.tableau.multipliers[0].u, work.tableau.multipliers[0].v
    work.multipliers(u, [v[0] + 50, *v[1:]]), work.multipliers(u, ["<b>", *v[1:]]), solve(work)
    score = marks(tmtp, course, "in", "--feedback", course / "back")[0][0]["score"]
    page = Parsed(
        (course / "back/Alpha One_88100_assignsubmission_file/feedback.html").read_text("utf-8")
    )
    for fact in (
        f"score is {score} of",
        "(3,3)",
        "Take (1,1)",
        f"v1 = {v[0] + 50}",
        f"v1 = {v[0]},",
    ):
        assert fact in page.text
    assert len(list(course.glob("back/*_8810?_assignsubmission_file/feedback.html"))) == 3


@pytest.mark.parametrize(
    "roster, stamp, ids",
    [
        ("canvas.csv", "{}_{}_7_", (5101, 59999)),
        (
            "Student,ID,Quiz\nPoints Possible,,9\nAlpha One,5100,\nBéta Two,5101,\n",
            "{}_{}_7_",
            (0, 59999),
        ),
        ("Name,ID\nAlpha One,5100\nBéta Two,5101\n", "{}_{}_7_", (5101, 59999)),
        ("moodle-worksheet.csv", "{}_{}_assignsubmission_file/", (88101, 59999)),
    ],
)
@pytest.mark.slow
def test_a_late_joiner_with_an_enrolled_name_earns_them_nothing(tmtp, set_for, roster, stamp, ids):
    course = set_for(roster, "--problem", DATA / "files/army-pairs.csv")
    for name, number in zip(("twobeta", "onealpha"), ids, strict=True):
        if number:
            solve(opened(course, 0, stamp.format(name, number) + "work.json"))
    rows, err = marks(tmtp, course)
    assert [row["score"] for row in rows[:2]] == ["0", "100" if ids[0] else "0"]
    assert "not on the roster" in err and "59999" in err


def test_a_roster_without_the_sites_ids_goes_by_name(tmtp, set_for):
    course = set_for("titled.csv")
    solve(opened(course, 0, "onealpha_5100_7_work.json"))
    assert scores(tmtp, course) == [100, 0, 0]


def test_underscores_in_a_blackboard_title_and_username(tmtp, set_for):
    roster = "Name,Username\nAlpha One,a_one\nBéta Two,two\nGamma One,one\n"
    course = set_for(roster, "--problem", DATA / "files/army-pairs.csv")
    for user in ("a_one", "two", "late_one"):
        solve(opened(course, 0, f"HW_2_{user}_attempt_2026-10-01-09-30-00_work.json"))
    assert scores(tmtp, course) == [100, 100, 0]


def test_an_unfinished_notebook_names_the_file_to_ask_for(tmtp, course):
    notebook = nbformat.read(course / "set/worksheets/03-cy.ipynb", 4)
    work = solve(opened(course, 2, "../elsewhere.json"), 3)
    moves = {MEDIA_TYPE: json.loads(work.file.path.read_bytes())}
    notebook.cells[2].outputs = [nbformat.v4.new_output("display_data", moves)]
    nbformat.write(notebook, course / "in/03-cy.ipynb")
    name = notebook.cells[2].source.split('"')[-2]
    assert f"may be behind the student's work. Ask for {name}." in marks(tmtp, course)[0][2]["note"]
