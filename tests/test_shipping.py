"""The notebooks as they are committed, the wheel, and the layers of the library."""

import ast
import os
import shutil
import subprocess
import sys
import unicodedata
import zipfile

import nbformat
import pytest

from .conftest import ROOT, needs

NOTEBOOKS = sorted(ROOT.glob("notebooks/*.ipynb"))
LAYERS = (
    "model network method examples paper answers files display plots teaching widgets "
    "classroom course commands cli"
)


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_notebooks_are_saved_so_that_nbval_compares_them(path):
    cells = [cell for cell in nbformat.read(path, 4).cells if cell.cell_type == "code"]
    assert [cell.execution_count for cell in cells] == list(range(1, len(cells) + 1))
    assert "NBVAL" not in path.read_text(encoding="utf-8").upper()
    assert "widget-view" not in path.read_text(encoding="utf-8")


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


def test_the_wheel_carries_the_notebooks(tmp_path):
    build = [sys.executable, "-m", "build", "--wheel", "--no-isolation", "-o", tmp_path, ROOT]
    subprocess.run(build, check=True, capture_output=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path / "site")
    (tmp_path / "site/tmtp_edu/notebooks/template.csv").write_text("from the wheel")
    copy = [sys.executable, "-m", "tmtp_edu", "notebooks", "mine"]
    subprocess.run(copy, cwd=tmp_path, env=os.environ | {"PYTHONPATH": "site"}, check=True)
    assert (tmp_path / "mine/template.csv").read_text() == "from the wheel"
    assert sorted(p.name for p in tmp_path.glob("mine/*.ipynb")) == [p.name for p in NOTEBOOKS]


def test_each_layer_imports_only_those_before_it():
    layers, upward = LAYERS.split(), set()
    for path in ROOT.glob("tmtp_edu/**/*.py"):
        parts = path.relative_to(ROOT / "tmtp_edu").with_suffix("").parts
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom) and node.level == len(parts) and parts[0] in layers:
                target = (node.module or node.names[0].name).split(".")[0]
                if layers.index(target) > layers.index(parts[0]):
                    upward.add("/".join(parts))
    assert upward == {"model/drawable"}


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


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_text_that_latex_gets_as_it_is_has_only_letters_that_its_fonts_have(path):
    for cell in nbformat.read(path, 4).cells:
        texts = [cell.source]
        for output in cell.get("outputs", []):
            data = output.get("data", {})
            if not {"text/latex", "image/png"} & set(data):
                texts.append(output.get("text", data.get("text/plain", "")))
        assert {letter for letter in "".join(texts) if not letter.isascii()} <= set("–−×·…¹²")
