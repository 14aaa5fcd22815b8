import io
import json
import re
import subprocess
import sys

import pytest

from tmtp_edu import course, read, simplex

from .conftest import DATA

ARMY = str(DATA / "files/army-pairs.csv")


def test_solve_prints_the_schedule_the_value_and_the_proof(tmtp):
    code, out, err = tmtp("solve", ARMY)
    assert (code, err) == (0, "")
    assert "7/5 = 1.4, with flow 1" in out and "Kargil needs 5" in out and "│ Demand │ 5" in out


def test_json_from_standard_input(tmtp, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(tmtp("template")[1].encode())))
    data = json.loads(tmtp("solve", "-", "--format", "json")[1])
    assert (data["objective"], data["value"], data["flow"]) == ("bottleneck", "7/5", "1")
    assert (data["schedule"][3], data["supply"]) == (["4", "0", "0", "0"], ["7", "1", "8", "4"])


@pytest.mark.parametrize(
    "form, expected",
    [
        ("text", "Tableau 4"),
        ("json", '"theta": "0"'),
        ("latex", r"\end{document}"),
        ("html", "<script"),
    ],
)
def test_steps_in_every_format(tmtp, form, expected):
    code, out, _ = tmtp("solve", ARMY, "--objective", "paper", "--steps", "--format", form)
    assert code == 0 and expected in out


def test_notes_and_errors_go_to_standard_error_and_name_flags(tmtp):
    code, out, err = tmtp("solve", DATA / "files/square-order-unstated.txt", "--format", "json")
    assert code == 0 and json.loads(out) and '--first "demand"' in err
    for name in ("route-list-contradiction.csv", "missing.csv", ""):
        code, out, err = tmtp("solve", DATA / "files" / name)
        assert (code, out, err.count("\n")) == (1, "", 1) and err.startswith("tmtp: ")


def test_help_and_version(tmtp):
    assert "examples:" in tmtp("solve", "--help")[1]
    assert tmtp("--version")[1].startswith("tmtp 0.")


def test_copying_overwrites_nothing(tmtp, tmp_path):
    (tmp_path / course.FIRST_NOTEBOOK).write_text("my work")
    assert tmtp("notebooks", tmp_path)[0] == 0
    assert (tmp_path / course.FIRST_NOTEBOOK).read_text() == "my work"
    assert len(list(tmp_path.glob("*.ipynb"))) == 12
    assert tmtp("notebooks", tmp_path / course.FIRST_NOTEBOOK)[0] == 1


@pytest.mark.parametrize("folder", [[], ["mine"]])
def test_lab_passes_options_on_and_leaves_security_alone(tmtp, tmp_path, monkeypatch, folder):
    commands = []
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(course, "launch", commands.append)
    tmtp("lab", *folder, "--port", "9000")
    assert commands[0][-2:] == ["--port", "9000"]
    ours = {word.split("=")[0] for word in commands[0][3:-2]}
    assert ours <= {"--ServerApp.root_dir", "--LabApp.default_url", "--allow-root"}
    assert (tmp_path / (folder or ["tmtp-notebooks"])[0] / course.FIRST_NOTEBOOK).exists()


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


@pytest.mark.parametrize("words", [["--help"], ["--version"], ["template"], ["notebooks", "copy"]])
def test_the_light_commands_load_no_heavy_library(words, tmp_path):
    command = [sys.executable, "-X", "importtime", "-m", "tmtp_edu", *words]
    ran = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=True)
    assert "tmtp_edu.course" in ran.stderr and not re.search("sympy|scipy|numpy", ran.stderr)
