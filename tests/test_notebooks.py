import json
import re
import shutil
import subprocess
import sys
import unicodedata

import matplotlib.pyplot as plt
import nbformat
import pytest

from tests.helpers import (
    DATA,
    ROOT,
    needs,
)
from tmtp_edu.teaching import exercise
from tmtp_edu.teaching.exercises import LESSONS, Exercise, exercises_of
from tmtp_edu.teaching.exercises.catalogue import COURSE

NOTEBOOKS = sorted(ROOT.glob("notebooks/*.ipynb"))
# These remain for the notebooks that students hold.
NO_LONGER_SHOWN = {"0.2", "0.3", "5.1", "5.2", "5.3", "6.1", "7.1"}
NO_LONGER_SHOWN |= {"1.1", "1.2", "2.2", "2.3", "2.4", "2.5", "3.1", "3.2", "9.5"}


def cells(path, kind):
    return [cell.source for cell in nbformat.read(path, 4).cells if cell.cell_type == kind]


@pytest.mark.parametrize("lesson", LESSONS)
@pytest.mark.slow
def test_a_lesson_asks_its_exercises_and_the_code_in_their_hints_runs(
    lesson, tmp_path, monkeypatch
):
    monkeypatch.chdir(tmp_path)
    names, asked = {}, []
    for source in cells(ROOT / f"notebooks/{list(COURSE)[lesson]}.ipynb", "code"):
        exec(source, names)
        for name in re.findall(r'(?m)^(?:quiz|exercise)\("(.*?)"', source):
            label = exercise(name).label
            asked.append(label)
            fresh = Exercise(label, exercise(label)._question)
            hints = [fresh.hint().message for _ in range(4)]
            assert hints[0] != hints[1] and "solution()" in hints[-1]
            for code in re.findall("`(.*?)`", " ".join([*fresh.hints, fresh.solution().working])):
                eval(code, names)  # It must not raise.
    plt.close("all")
    assert sorted(asked) == sorted(exercises_of(lesson).keys() - NO_LONGER_SHOWN)
    assert not list(tmp_path.iterdir())
    notebook, labels = list(COURSE.items())[lesson]
    prose = "\n".join(cells(ROOT / f"notebooks/{notebook}.ipynb", "markdown"))
    titles = re.findall("### Exercise: (.*)", prose)
    assert [title.replace(" ", "-") for title in titles] == list(labels)
    assert asked == list(labels.values()) and not re.search(r"[Ee]xercise \d", prose)


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_the_prose_hides_nothing_and_all_practice_is_kept(path):
    prose = cells(path, "markdown")
    assert [text for text in prose if "display:none" in text or "{=latex}" in text] == []
    assert "Run > Run All Cells" in prose[0]
    assert "## Summary" in prose[-1] or path.stem in ("paper-tables", "coursework")
    for source in cells(path, "code"):
        if "practice(" in source:
            assert re.search('"deltas", "amounts"|"classes"', source) and "keep=" in source


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_notebooks_are_saved_so_that_nbval_compares_them(path):
    cells = [cell for cell in nbformat.read(path, 4).cells if cell.cell_type == "code"]
    assert [cell.execution_count for cell in cells] == list(range(1, len(cells) + 1))
    for cell in cells:  # Only the count of finished exercises changes as a student works.
        is_ignored = "NBVAL" in f"{cell.source} {cell.metadata}".upper()
        assert is_ignored == cell.source.startswith("progress(")
    assert "widget-view" not in path.read_text(encoding="utf-8")


@pytest.mark.slow
def test_one_changed_number_in_table_2_fails_nbval(tmp_path):
    notebook = nbformat.read(ROOT / "notebooks/paper-tables.ipynb", 4)
    k = next(k for k, cell in enumerate(notebook.cells) if cell.source.endswith("tableaux[0]"))
    shown = notebook.cells[k].outputs[0].data
    shown["text/html"] = shown["text/html"].replace("−13", "−14")
    del notebook.cells[k + 1 :]
    nbformat.write(notebook, tmp_path / "changed.ipynb")
    command = [sys.executable, "-m", "pytest", "--nbval", "--nbval-current-env", "changed.ipynb"]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert result.returncode == 1 and " 1 failed, " in result.stdout


@pytest.mark.slow
def test_a_lesson_exports_to_pdf_with_no_character_missing(tmp_path):
    needs(all(map(shutil.which, ["xelatex", "pandoc", "pdftotext"])), "XeLaTeX or pandoc")
    lesson = ROOT / "notebooks/5-pivoting.ipynb"
    export = [sys.executable, "-m", "nbconvert", "--to", "latex", "--output-dir", tmp_path, lesson]
    subprocess.run(export, check=True, capture_output=True)
    typeset = ["xelatex", "-interaction=nonstopmode", "-halt-on-error", lesson.stem]
    subprocess.run(typeset, cwd=tmp_path, check=True, capture_output=True)
    assert "Missing character" not in (tmp_path / f"{lesson.stem}.log").read_text(errors="replace")
    printed = subprocess.check_output(["pdftotext", f"{lesson.stem}.pdf", "-"], cwd=tmp_path)
    assert "−e2+e4" in "".join(unicodedata.normalize("NFKC", printed.decode()).split())
    assert "It dropped out at the second position" in " ".join(printed.decode().split())


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_text_that_latex_gets_as_it_is_has_only_letters_that_its_fonts_have(path):
    for cell in nbformat.read(path, 4).cells:
        texts = [cell.source]
        for output in cell.get("outputs", []):
            data = output.get("data", {})
            if not {"text/latex", "image/png"} & set(data):
                texts.append(output.get("text", data.get("text/plain", "")))
        assert {letter for letter in "".join(texts) if not letter.isascii()} <= set("–−×·…¹²")


def test_lesson_10_gives_the_published_numbers(monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    names = {}
    for source in cells(ROOT / "notebooks/10-modelling.ipynb", "code"):
        exec(source, names)
    cases = {case["name"]: case for case in json.loads((DATA / "working.json").read_bytes())}
    solve, report = names["solve"], cases["sensitivity_report"]["published"]
    assert solve(names["water"], "total").value == cases["shortage_penalties"]["optimum_by_lp"]
    assert names["before"] == report["optimum"]
    assert all(report["reduced_costs"][i][j] == x for (i, j), x in names["delta"].items())
    for i, j, *moves in report["basic_cell_increase_decrease_1_based"]:
        assert list(names["may_move"]((i - 1, j - 1))) == [x or "no limit" for x in moves]
    assert solve(names["bridge"], "total").value == round(names["least_total"](1, 0, 4))
    assert solve(names["rest"], "total").value + 14 == round(names["least_total"](0, 2, None))
