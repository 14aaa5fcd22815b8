"""Work reaches its student, and their score its cell, with no heading understood."""

import csv
import io
import json
from random import Random
from unittest.mock import patch

import pytest

from tests.classroom.test_gradebook import filled
from tests.classroom.test_roster import everything_in, titles
from tests.helpers import DATA
from tests.helpers.course_site import marks, opened, scores, solve
from tmtp_edu.classroom.roster import roster
from tmtp_edu.commands import worksheet as worksheets

ROSTERS = DATA / "rosters"
SMALL = "--size", "2x3", "--pivots", 1


@pytest.mark.parametrize(
    "name, path, is_noted",
    [
        ("typed.csv", "Alpha Mid One_77_assignsubmission_file/work.json", True),
        ("typed.csv", "Wholly Other_77_assignsubmission_file/work.json", True),
        ("typed.csv", "Week 2_xq17_attempt_2026-10-01-09-30-00_work.json", True),
        ("typed.csv", "onealphamid_5100_77_work.json", True),
        ("typed.csv", "Alpha One_77_assignsubmission_file/work.json", False),
        ("typed.csv", "homework_2026_10_05.json", False),
        ("canvas.csv", "homework_2026_10_05.json", False),
        ("canvas.csv", "draft_20261005_2_final.json", False),
        ("canvas.csv", "otherwholly_5100_77_work.json", True),
    ],
)
def test_work_goes_to_the_student_who_was_set_its_problem(tmtp, set_for, name, path, is_noted):
    course = set_for(name, *SMALL)
    solve(opened(course, 0, path))
    row = marks(tmtp, course)[0][0]
    assert row["score"] == "100" and bool(row["note"]) == is_noted
    assert not is_noted or path.split("_")[0] in row["note"]


@pytest.mark.parametrize(
    "name, stamp",
    [
        ("typed.csv", "Beta Mid Two_77_assignsubmission_file/"),
        ("blackboard.xls", "Week 2_xq17_attempt_2026-10-01-09-30-00_"),
    ],
)
def test_unless_a_fact_says_that_another_handed_it_in(tmtp, set_for, name, stamp):
    course = set_for(name, *SMALL)
    solve(opened(course, 0, f"{stamp}work.json"))
    assert not any(scores(tmtp, course))


def test_with_one_problem_a_name_must_hold_all_of_just_one_students(tmtp, set_for):
    names = "Name\nAlpha One\nBeta Two\nBeta Three\n"
    course = set_for(names, "--problem", DATA / "files/army-pairs.csv")
    for k, name in enumerate(["Alpha Mid One", "Beta Two Three", "Beta"]):
        solve(opened(course, 0, f"{name}_{k}_assignsubmission_file/work.json"))
    rows, _ = marks(tmtp, course)
    assert [row["score"] for row in rows] == ["100", "0", "0"] and "Mid" in rows[0]["note"]


@pytest.mark.parametrize(
    "name, first",
    [
        ("moodle-grades-pt.csv", "Alpha One 900100"),
        ("moodle-grades-sv.csv", "Alpha One 900100"),
        ("name-of-the-student.csv", "20260430 Alpha One"),
        ("serial-numbers.csv", "20260430 Alpha One"),
        ("two-names-no-headings.csv", "20260430"),
    ],
)
def test_a_roster_is_known_by_its_shape_and_its_seeds_are_as_released(name, first):
    students, notes = roster(ROSTERS / name)
    assert students[0].title == first and repr(first) in notes[-2] and "1" in notes[-1]
    released = json.loads((DATA / "roster-seeds.json").read_bytes())[name]
    assert [x.seed for x in students] == released[-len(students) :]


@pytest.mark.parametrize("first", ["Ann Lee,9001,absent", "Ann Lee,a@example.edu,absent"])
def test_a_first_line_with_an_id_is_a_student(first):
    assert len(titles(f"{first}\nBo Two,9002,7\nCy Three,9003,8\n")) == 3


def table(headings, rows):
    text = io.StringIO()
    csv.writer(text).writerows([headings, *rows])
    return text.getvalue()


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(24))
def test_generated_classes_under_headings_in_no_known_language(tmtp, set_for, seed):
    random = Random(seed)

    def word():
        return "".join(random.choices("bcdfgkpqvwxzáø", k=7)).title()

    def row(k, is_moodles):
        (first, last), number, address = names[k], str(900100 + 7 * k), f"s{240 + k}@example.edu"
        marker = random.choice([f"MARKER {word().lower()}", "" if k else "MARKER"])
        if is_moodles:
            return [
                first,
                last,
                number * (seed % 8 != 0),
                marker,
                "MARKER",
                address,
                "-",
                "1759300000",
            ]
        name = [[f"{first} {last}"], [f"{last}, {first}"], [first, last]][seed % 3]
        return [*name, number, marker, address, "-"]

    names = [(random.choice(["Alpha", "Béta Mu"]), word()) for _ in range(4)]
    listed = [row(k, seed % 4 == 0) for k in range(4)]
    course = set_for(table([word() for _ in listed[0]], listed), *SMALL)
    (course / "roster.txt").unlink()
    for k, (first, last) in enumerate(names[:3]):
        stamps = [f"{first} Mid {last}_{k}_assignsubmission_file/", f"hw_2026_10_0{k}_"]
        stamps.append(f"Week 2_u{k}x_attempt_2026-10-01-09-30-00_")
        solve(opened(course, k, random.choice(stamps) + "work.json"))
    order, is_moodles = random.sample(range(4), 4), seed % 8 < 4
    book = [row(k, is_moodles) for k in order]
    headings, column = [word() for _ in book[0]], book[0].index("-")
    (course.parent / f"{seed}.csv").write_bytes(table(headings, book).encode())
    options = "--feedback", course / "back.zip", "--html", course / "class.html"
    content, err = filled(tmtp, course, course.parent / f"{seed}.csv", column + 1, *options)
    for k, line in zip(order, book, strict=True):
        line[column] = "100" if k < 3 else "-"
    assert content == table(headings, book).encode(), err
    (course / "filled").unlink()
    assert b"marker" not in b"".join(everything_in(course)).lower()


@pytest.mark.slow
@pytest.mark.parametrize("name", ["moodle-grades-pt.csv", "moodle-grades-sv.csv"])
def test_every_score_reaches_a_translated_gradebook(tmtp, set_for, name):
    course = set_for(name, *SMALL)
    for k in range(6):
        solve(opened(course, k, f"{k}.json"))
    expected = (ROSTERS / name).read_bytes().replace(b",-,", b",100,")
    assert filled(tmtp, course, ROSTERS / name, 7)[0] == expected
    assert "identifies" in filled(tmtp, course, ROSTERS / name, 2)[1]


def files_of(course):
    return {path: path.read_bytes() for path in course.glob("set/**/*.*")}


def test_a_late_joiner_changes_nothing_that_is_there(tmtp, set_for):
    options = "--seed", 3, "--degenerate", "--site", "http://localhost/", *SMALL
    course = set_for("phones-before.csv", *options)
    solve(opened(course, 1, "early.json"))
    before = files_of(course)
    add = "worksheet", "--roster", ROSTERS / "phones-after.csv", "--add-to", course / "set"
    for other in ("--seed=4", "--size=3x3", "--pivots=2", "--objective=profit", "--unbalanced"):
        assert f"another {other.split('=')[0]}" in tmtp(*add, other)[2]
    real = worksheets.write_whole

    def full_disk(path, content):
        if path.name == "set.json":
            raise OSError(28, "No space left on device")
        real(path, content)

    with patch.object(worksheets, "write_whole", full_disk):
        assert tmtp(*add)[0] == 1
    assert files_of(course) == before
    assert "New to the set: Late Joiner" in tmtp(*add, "--seed", 3)[2]
    after = files_of(course)
    assert [path.name for path in before if before[path] != after[path]] == ["set.json"]
    assert "Late Joiner" in (course / "set/links-from-3.csv").read_text("utf-8")
    late = solve(opened(course, 2, "late.json"))
    assert late.pricing.problem.shape == (2, 3) and len(late.run.tableaux) == 2
    assert scores(tmtp, course) == [0, 100, 100]
    assert "nobody" in tmtp(*add)[2] and files_of(course) == after


def test_a_set_of_version_1_takes_a_late_joiner_and_keeps_its_rule(tmtp, tmp_path):
    (tmp_path / "set").mkdir()
    (listed := tmp_path / "set/set.json").write_bytes(
        (DATA / "set-version-1/set.json").read_bytes()
    )
    count = len(json.loads(listed.read_bytes())["students"])
    assert tmtp("worksheet", "--students", count + 1, "--add-to", tmp_path / "set")[0] == 0
    assert json.loads(listed.read_bytes())["version"] == 1
    assert scores(tmtp, tmp_path, DATA / "set-version-1/work.json") == [100, *[0] * count]


def test_a_late_joiner_gets_the_one_problem_of_the_class(tmtp, set_for):
    course = set_for("typed.csv", "--problem", DATA / "files/army-pairs.csv")
    more = "Name,Student No\nGamma Three,900102\nBeta Renamed,900101\nAlpha One,900777\n"
    (course / "more.csv").write_text(more)
    err = tmtp("worksheet", "--roster", course / "more.csv", "--add-to", course / "set")[2]
    assert "New to the set: Gamma Three 900102 and Alpha One 900777" in err
    assert len({path.read_bytes() for path in course.glob("set/worksheets/*.csv")}) == 1
