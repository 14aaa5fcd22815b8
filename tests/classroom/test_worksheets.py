import zipfile

import pytest

from tests.helpers import Parsed, oracles, typeset
from tests.helpers.oracles import OBJECTIVES
from tmtp_edu import read, simplex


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
    for folder, roster in [("a", "ID,Name\ns1,../A&B\ns102,Cy\n"), ("b", "s102,Cy\n")]:
        (tmp_path / "roster.csv").write_text(roster)
        assert (
            tmtp("worksheet", "--roster", tmp_path / "roster.csv", "--out", tmp_path / folder)[0]
            == 0
        )
    # With no headings, "Cy" could be a remark. It is not printed, and the problem is the same.
    assert read(tmp_path / "a/worksheets/02-s102-cy.csv") == read(
        tmp_path / "b/worksheets/01-s102.csv"
    )
    assert "s1 ../A&amp;B" in (tmp_path / "a/keys/01-s1-a-b.html").read_text(encoding="utf-8")


def sheets_begin_on(printed, word):
    return [k for k, page in enumerate(printed.split("\f"), 1) if word in page]


@pytest.mark.parametrize("objective", OBJECTIVES)
@pytest.mark.slow
def test_worksheets_compile_and_print_on_both_sides(objective, set_for):
    course = set_for("\n".join(oracles.NAMES), "--objective", objective)
    for kind, word in {"worksheets": "Transportation worksheet:", "keys": "Key:"}.items():
        printed = typeset((course / f"set/all-{kind}.tex").read_text(encoding="utf-8"), course)
        assert all(name in printed for name in oracles.NAMES)
        assert [page % 2 for page in sheets_begin_on(printed, word)] == [1, 1, 1]


@pytest.mark.slow
def test_a_sheet_asks_what_its_key_answers(tmtp, tmp_path):
    texts = {}
    for objective in ("paper", "bottleneck"):
        tmtp("worksheet", "--students", 4, "--objective", objective, "--out", tmp_path / objective)
        for kind in ("worksheets", "keys"):
            page = (tmp_path / objective / f"all-{kind}.html").read_text("utf-8")
            texts[objective, kind] = Parsed(page).text
    for asked in ("own reading (Step 15)", "optimal for (1)", "Bounds", "Classes", "The matrix T"):
        assert texts["paper", "worksheets"].count(asked) == 4 <= texts["paper", "keys"].count(asked)
    assert "optimal value" not in texts["paper", "worksheets"]
    keys = texts["bottleneck", "keys"]
    assert "not unique" not in keys and keys.count("can end at no other schedule") == 4
    assert "share its bottleneck and flow" in keys


def test_the_notebooks_are_packed_for_moodle(set_for):
    names = zipfile.ZipFile(set_for("moodle-worksheet.csv") / "set/notebooks.zip").namelist()
    assert [name.split("/")[0].split("_")[1:] for name in names] == [
        [f"8810{k}", "assignsubmission", "file"] for k in range(3)
    ]


def test_without_a_seed_the_command_says_so(tmtp, tmp_path):
    said = [
        tmtp("worksheet", "--students", 1, "--out", tmp_path / str(len(seed)), *seed)[2]
        for seed in ([], ["--seed", "0"])
    ]
    assert ["same every time" in err for err in said] == [True, False]
