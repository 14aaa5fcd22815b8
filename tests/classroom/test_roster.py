import pytest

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
    assert students[-2:] == ["Bo Student 8", "Cy Tutor 9"] and len(students) == 3 - is_headings
    assert first_line.replace(",", " ") in notes[0]
    assert len(roster(f"{first_line}\nBo\n", headings=not is_headings)[0]) == 1 + is_headings


def test_a_rosters_guessed_encoding_is_passed_on(tmtp, tmp_path):
    (tmp_path / "r.csv").write_bytes("Name\nMüller\n".encode("cp1252"))
    err = tmtp("worksheet", "--roster", tmp_path / "r.csv", "--out", tmp_path / "set")[2]
    assert '--encoding "cp1250"' in err and "'Name', was taken as the headings" in err
