"""No mark goes to the wrong student, and none is lost for want of a Latin name."""

import csv
import io

import pytest

from tests.helpers import DATA
from tests.helpers.course_site import solve
from tmtp_edu import examples
from tmtp_edu.classroom.assignment import read_assignment
from tmtp_edu.classroom.scoring import ALL_THE_WORKING
from tmtp_edu.classroom.students import file_stems
from tmtp_edu.teaching import Practice
from tmtp_edu.teaching.practice.work_file import work_name


def hand_in(course, k, folder="."):
    """Student k finishes, and hands in the file under the name that it was given."""
    problems = read_assignment(course / "set").problems
    student, stem = list(file_stems(list(problems)).items())[k]
    (course / "in" / folder).mkdir(exist_ok=True)
    keep = course / "in" / folder / work_name(stem, problems[student])
    solve(Practice(problems[student], "total", ask=ALL_THE_WORKING, keep=keep))


def column(tmtp, course, gradebook=None):
    (course / "book.csv").write_text(gradebook or "", encoding="utf-8")
    book = ["--gradebook", course / "book.csv", "--column", "Mark"] if gradebook else []
    code, out, err = tmtp("mark", course / "set", course / "in", *book)
    assert code == 0, err
    return [x["Mark" if gradebook else "score"] for x in csv.DictReader(io.StringIO(out))], err


def add(tmtp, course, roster):
    (course / "later.csv").write_text(roster, encoding="utf-8")
    return tmtp("worksheet", "--roster", course / "later.csv", "--add-to", course / "set")


@pytest.fixture
def own(tmp_path):
    examples.first().save(tmp_path / "own.csv")
    return "--problem", tmp_path / "own.csv"


@pytest.mark.parametrize("heading", ["Name", "Opiskelija"])
def test_where_the_id_and_the_name_disagree_nothing_is_filled(tmtp, set_for, heading):
    course = set_for("Roll No,Name\n1,Alpha One\n2,Gamma One\n3,Delta Four\n")
    hand_in(course, 0), hand_in(course, 1)
    later = f"Roll No,{heading},Mark\n1,Alpha One,\n2,Beta One,\n3,Gamma One,\n4,Delta Four,\n"
    marks, said = column(tmtp, course, later)
    assert marks == ["100", "", "", ""] and "'Beta One'" in said
    assert "renumbered" in add(tmtp, course, later.replace(heading, "Name"))[2]


def test_dropped_zeros_match_and_another_domain_does_not(tmtp, set_for):
    course = set_for("Name,ID,Email\nAlpha One,00123,ann@a.example\nBeta Two,00456,b@a.example\n")
    hand_in(course, 0)
    assert column(tmtp, course, "Student ID,Mark\n456,\n123,\n")[0] == ["", "100"]
    book = "Name,Email,Mark\nAlpha One,ann@b.example,\nBeta Two,b@a.example,\n"
    assert column(tmtp, course, book)[0] == ["", ""]
    assert "1 student" in add(tmtp, course, "Name,Email\nAlpha One,ann@b.example\n")[2]


def test_one_problem_with_names_in_another_script(tmtp, set_for, own):
    course = set_for("学生甲\n学生乙\nΑλφα Ενα\n", *own)
    hand_in(course, 1), hand_in(course, 2)
    assert column(tmtp, course)[0] == ["0", "100", "100"]


@pytest.mark.slow
def test_a_class_that_grows_past_99(tmtp, tmp_path, own):
    tmtp("worksheet", "--students", 99, *own, "--out", tmp_path / "set")
    (tmp_path / "in").mkdir()
    hand_in(tmp_path, 6)
    tmtp("worksheet", "--students", 101, "--add-to", tmp_path / "set")
    hand_in(tmp_path, 100)
    assert [k for k, x in enumerate(column(tmtp, tmp_path)[0]) if x == "100"] == [6, 100]


def test_a_set_of_one_student_keeps_its_given_problem(tmtp, set_for, own):
    course = set_for("Name,ID\nAlpha One,900100\n", *own)
    assert (course / "set/keys/everyone.html").exists()
    hand_in(course, 0)
    assert column(tmtp, course, "Name,ID,Mark\nAlpha One,900100,\n")[0] == ["100"]
    assert column(tmtp, course, "Name,ID,Mark\nAlpha One,900777,\nAlpha One,900100,\n")[0] == [
        "",
        "100",
    ]
    add(tmtp, course, "Name,ID\nAlpha One,900100\nBeta Two,900101\n")
    assert set(read_assignment(course / "set").problems.values()) == {examples.first()}


def test_namesakes_are_not_one_person(tmtp, set_for, own):
    course = set_for("Alpha One\nBeta Two\n", *own)
    for number in (71, 72):
        hand_in(course, 0, f"Alpha One_{number}_assignsubmission_file")
    marks, said = column(tmtp, course)
    assert marks == ["0", "0"] and "Another person also" in said


def test_an_add_to_that_was_killed_does_not_block_the_next(tmtp, set_for):
    course = set_for("Name,Email\nAlpha One,a@example.edu\n", "--site", "http://localhost")
    before, later = (course / "set/set.json").read_bytes(), "Name,Email\n=Beta,b@example.edu\n"
    add(tmtp, course, later)
    (course / "set/set.json").write_bytes(before)
    assert add(tmtp, course, later)[0] == 0 and len(read_assignment(course / "set").problems) == 2
    heads, row = csv.reader(io.StringIO((course / "set/links-from-2.csv").read_text("utf-8-sig")))
    assert heads == ["student", "link", "name", "id", "email"]
    assert row[2:] == ["'=Beta", "b@example.edu", "b@example.edu"]
    assert "100 points" in next(course.glob("set/worksheets/02*.html")).read_text("utf-8")


def test_moodles_pitfalls_are_told_when_they_matter(tmtp, tmp_path):
    roster = DATA / "rosters/moodle-worksheet.csv"
    assert "marking workflow" in tmtp("worksheet", "--roster", roster, "--out", tmp_path / "s")[2]
    (tmp_path / "in").mkdir()
    book = "--gradebook", roster, "--column", "Grade"
    assert "feedback zip after it" in tmtp("mark", tmp_path / "s", tmp_path / "in", *book)[2]
