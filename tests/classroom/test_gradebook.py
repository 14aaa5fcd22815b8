import zipfile

import pytest

from tests.helpers import DATA
from tests.helpers.course_site import opened, solve


def filled(tmtp, course, gradebook, column, *more):
    options = ["--gradebook", gradebook, "--column", column, "--out", course / "filled"]
    code, _, err = tmtp("mark", course / "set", course / "in", *options, *more)
    return None if code else (course / "filled").read_bytes(), err


def worked(course):
    """The first student scores 100, the second 15, and the third hands in nothing."""
    solve(opened(course, 0, "a.json")), solve(opened(course, 1, "b.json"), 12)
    return course


@pytest.mark.parametrize(
    "name, column, encoding, changes",
    [
        ("canvas.csv", "Week 2", "utf-8", {"3.25,,": "3.25,100,", "4.25,,": "4.25,15,"}),
        ("canvas.csv", "Quiz 1 (7701)", "utf-8", {",3.25,": ",10,", ",4.25,": ",1.5,"}),
        ("moodle-grades.csv", "Quiz 1", "utf-8", {"u,3.25": "u,100", "u,4.25": "u,15"}),
        (
            "moodle-worksheet.csv",
            "Grade",
            "utf-8",
            {
                f"{k}@example.edu,No submission,": f"{k}@example.edu,No submission,{x}"
                for k, x in enumerate([100, 15])
            },
        ),
        (
            "blackboard.xls",
            "Week 2",
            "utf-16-le",
            {'3.25"\t""': '3.25"\t"100"', '4.25"\t""': '4.25"\t"15"'},
        ),
        ("blackboard.xls", "Quiz 1", "utf-16-le", {"3.25": "10", "4.25": "1.5"}),
    ],
)
@pytest.mark.slow
def test_only_the_scores_change(tmtp, set_for, name, column, encoding, changes):
    expected = (DATA / "rosters" / name).read_bytes()
    for old, new in changes.items():
        expected = expected.replace(old.encode(encoding), new.encode(encoding))
    assert filled(tmtp, worked(set_for(name)), DATA / "rosters" / name, column)[0] == expected


def test_a_set_from_one_export_fills_another(tmtp, set_for):
    course = worked(set_for("moodle-grades.csv"))
    content, err = filled(tmtp, course, DATA / "rosters/moodle-worksheet.csv", "Grade")
    assert b"submission,15,100.00" in content and "by name" not in err


def test_semicolons_a_code_page_a_decimal_comma_and_a_namesake(tmtp, set_for):
    course = worked(set_for("canvas.csv"))
    text = (
        'Student;ID;Notes;W (1)\n    Points Possible;;;"7,50"\n"Two, Béta";5101;"a\n""b"";"\n'
        "One, Alpha;6000;;\nO'Three, Gamma;5102;;EX"
    )
    (course / "book.csv").write_bytes(text.encode("cp1252"))
    content, err = filled(tmtp, course, course / "book.csv", "W")
    assert content == text.replace(';"\n', ';";1,13\n').encode("cp1252")
    assert "No one row of the gradebook is that of One, Alpha 5100" in err


@pytest.mark.parametrize(
    "column, message",
    [
        ("Week 9", "no column 'Week 9'. There are"),
        ("ID", "identifies"),
        ("Current Score", "read only"),
        ("SIS", "could be"),
    ],
)
def test_a_column_that_cannot_take_the_scores(tmtp, set_for, column, message):
    content, err = filled(tmtp, set_for("canvas.csv"), DATA / "rosters/canvas.csv", column)
    assert content is None and message in err


@pytest.mark.parametrize("word", ["Teilnehmer/in", "Uczestnik ", "参加者"])
@pytest.mark.slow
def test_moodles_worksheet_is_known_by_its_shape(tmtp, set_for, word):
    text = (DATA / "rosters/moodle-worksheet-de.csv").read_text("utf-8")
    if word != "Teilnehmer/in":
        text = "qa,qb,qc,qd,Bewertung,qf,qg,qh,qi,qj\n" + text.split("\n", 1)[1]
    course = set_for(text := text.replace("Teilnehmer/in", word))
    with zipfile.ZipFile(course / "set/notebooks.zip") as archive:
        folders = [name.split("/")[0] for name in archive.namelist()]
    assert folders[1:3] == [
        f"{x}_assignsubmission_file" for x in ("Alpha One_88201", "Béta Two_88202")
    ]
    solve(opened(course, 1, f"{folders[1]}/a.json"))
    solve(opened(course, 2, f"{folders[2]}/a.json"), 12)
    for student, score in (("s25001", "10"), ("s25002", '"1,5"')):
        text = text.replace(old := f'{student}@example.edu,"Keine Abgabe",', old + score)
    assert filled(tmtp, course, course / "roster.txt", "Bewertung")[0].decode() == text


@pytest.mark.parametrize(
    "mark, actual, given",
    [("", "utf-8", "utf-8-sig"), ("\ufeff", "utf-16-be", "utf-16"), ("", "utf-16-le", "UTF16")],
)
@pytest.mark.slow
def test_a_named_encoding_and_an_excused_student_change_nothing(tmtp, set_for, mark, actual, given):
    course, text = worked(set_for("canvas.csv")), (DATA / "rosters/canvas.csv").read_text("utf-8")
    text = mark + text.replace("4.25,,", "4.25,EX,")
    (course / "book.csv").write_bytes(text.encode(actual))
    content, err = filled(tmtp, course, course / "book.csv", "Week 2", "--encoding", given)
    assert content == text.replace("3.25,,", "3.25,100,").encode(actual) and "excused" in err
