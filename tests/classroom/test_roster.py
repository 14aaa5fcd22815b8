import re

import pytest

from tests.helpers import DATA
from tmtp_edu import ProblemError
from tmtp_edu.classroom.roster import roster


@pytest.mark.parametrize(
    "first_line, is_headings",
    [
        ("Ann Lee,-,7", False),
        ("Lee,E,7", False),
        ("No,Kim,7", False),
        ("Ann,Student,7", False),
        ("No,E,-", False),
        ("Student 1", False),
        ("No", False),
        ("Student", True),
        ("No,Grade,Student", True),
        ("ID,Name,Quiz 1", True),
        ("First,Last,E-mail", True),
        ("Nachname,Vorname,Matrikelnummer", True),
        ("Nom,Prénom,Numéro", True),
    ],
)
def test_a_rosters_first_line(first_line, is_headings):
    students, notes = roster(f"{first_line}\nBo,Student,8\nCy,Tutor,9\n")
    assert len(students) == 3 - is_headings
    if "Grade" not in first_line and "Quiz" not in first_line:
        assert [x.title for x in students[-2:]] == ["Bo Student 8", "Cy Tutor 9"]
    assert first_line.replace(",", " ") in notes[0]
    assert len(roster(f"{first_line}\nBo\n", headings=not is_headings)[0]) == 1 + is_headings


def test_a_rosters_guessed_encoding_is_passed_on(tmtp, tmp_path):
    (tmp_path / "r.csv").write_bytes("Name\nMüller\n".encode("cp1252"))
    err = tmtp("worksheet", "--roster", tmp_path / "r.csv", "--out", tmp_path / "set")[2]
    assert '--encoding "cp1250"' in err and "'Name', was taken as the headings" in err


def titles(source, **options):
    return [student.title for student in roster(source, **options)[0]]


@pytest.mark.parametrize(
    "name, second",
    [
        ("canvas.csv", "Two, Béta 5101"),
        ("moodle-grades.csv", "Béta Two 900101"),
        ("moodle-worksheet.csv", "Béta Two Participant 88101"),
        ("blackboard.xls", "Two Béta 900101"),
        ("titled.csv", "Béta Two 900101"),
    ],
)
def test_only_names_and_ids_leave_an_export(set_for, name, second):
    found = titles(DATA / "rosters" / name)
    assert (len(found), found[1]) == (3, second)
    for path in set_for(name).glob("set/**/*.*"):
        written = path.name + path.read_text("utf-8", errors="ignore")
        assert not re.search(
            r"4[.-]25\b|Possible|No submission|OR 301|2026-09|17593|, Test|Test S", written
        )


def test_exporting_again_changes_no_student():
    text = (DATA / "rosters/canvas.csv").read_text("utf-8")
    later = text.replace("3.25,,32.50", "9,88,90.1").replace("OR 301", "OR 302")
    assert roster(later)[0] == roster(text)[0]


@pytest.mark.parametrize(
    "text, expected",
    [
        ("Name,ID,Group\nAnn,9001,1\nBo,9002,2\n", "Ann 9001 1"),
        ("Name;Gruppe;Tutor\nAnn;1;Xi\nBo;2;Yu\n", "Ann 1 Xi"),
        ("No,Name,Programme\n1,Ann,Maths\n2,Bo,Law\n", "1 Ann Maths"),
        ("Ann,9001,A\nBo,9002,B\n", "Ann 9001 A"),
        ("Autumn term\n\nAnn,9001\nBo,9002\n", "Ann 9001"),
        ("Class\nName\nAnn\nBo\n", "Ann"),
        ("Name,ID,Lab\nAnn,9001,3\nBo,9002,3\n", "Ann 9001 3"),
        ("Name,ID,Lab 2\nAnn,9001,7\nBo,9002,9\n", "Ann 9001"),
        ("Name,ID,Grade\nAnn,9001,A\nBo,,B\n", "Ann 9001"),
        ("Name,Reg,Essay\nAnn,9001,71\nBo,9002,58\n", "Ann 9001"),
        ("Ann,9001,7.5\nBo,9002,9\n", "Ann 9001"),
        ("Name,ID,Seen\nAnn,9001,2026-09-28\nBo,9002,\n", "Ann 9001"),
    ],
)
def test_a_plain_list_keeps_its_whole_lines_and_a_record_is_left_out(text, expected):
    found = titles(text)
    assert (len(found), found[0]) == (2, expected)


def test_columns_overrule_the_choice():
    canvas = DATA / "rosters/canvas.csv"
    assert titles(canvas, named=["sis login id"]) == ["s24000", "s24001", "s24002"]
    assert titles(canvas, named=["2", " Student"])[0] == "5100 One, Alpha"
    assert titles(canvas, named=["all"])[2] == "One, Alpha 5100 U900 s24000 OR 301 3.25 32.50"
    with pytest.raises(ProblemError, match=r"no column 'Nmae'.*'Student', 'ID'"):
        roster(canvas, named=["Nmae"])
