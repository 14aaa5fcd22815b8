import pytest

from tests.helpers import oracles, typeset
from tests.helpers.oracles import OBJECTIVES
from tmtp_edu import read, simplex
from tmtp_edu.classroom import worksheets


def test_worksheets(tmtp, tmp_path):
    assert tmtp("worksheet", "--students", 4, "--seed", 7, "--out", tmp_path)[0] == 0
    problems = [read(path) for path in sorted(tmp_path.glob("worksheets/*.csv"))]
    assert len(set(problems)) == 4
    for problem, key in zip(problems, sorted(tmp_path.glob("keys/*.html")), strict=True):
        run, answer = simplex(problem, "total"), key.read_text(encoding="utf-8")
        assert len(run.tableaux) == 3 and f"Least total: {run.solution.value}." in answer
        assert "Least total" not in (tmp_path / "worksheets" / key.name).read_text(encoding="utf-8")
    code, _, err = tmtp("worksheet", "--students", 4, "--out", tmp_path)
    assert code == 1 and "nothing was written" in err


def test_a_students_problem_does_not_depend_on_the_rest_of_the_roster(tmtp, tmp_path):
    for folder, roster in [("a", "ID,Name\ns1,../A&B\ns2,C\n"), ("b", "s2,C\n")]:
        (tmp_path / "roster.csv").write_text(roster)
        assert (
            tmtp("worksheet", "--roster", tmp_path / "roster.csv", "--out", tmp_path / folder)[0]
            == 0
        )
    assert read(tmp_path / "a/worksheets/02-s2-c.csv") == read(
        tmp_path / "b/worksheets/01-s2-c.csv"
    )
    assert "s1 ../A&amp;B" in (tmp_path / "a/keys/01-s1-a-b.html").read_text(encoding="utf-8")


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_worksheets_compile(objective, tmp_path):
    worksheets.write(tmp_path, oracles.NAMES, 1, objective=objective, start="northwest")
    for kind in ("worksheets", "keys"):
        printed = typeset((tmp_path / f"all-{kind}.tex").read_text(encoding="utf-8"), tmp_path)
        assert all(name in printed for name in oracles.NAMES)
