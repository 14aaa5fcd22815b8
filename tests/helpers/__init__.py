"""What the tests share."""

import io
import json
import os
import shutil
import subprocess
from html.parser import HTMLParser
from pathlib import Path

import openpyxl
import pytest
import sympy

from tmtp_edu import Problem

ROOT = Path(__file__).parents[2]
DATA = ROOT / "tests/data"
BOOKS = {case["name"]: case for case in json.loads((DATA / "books.json").read_text())}
EVERYTHING = ["deltas", "amounts"]
E = dict(enumerate(sympy.symbols("e_1:60"), 1))


def book_problem(case):
    return Problem(case["actual"], case["supply"], case["demand"])


def needs(found, what):
    """Skip for want of a tool, except in CI, where nothing may skip."""
    if not found:
        (pytest.fail if os.environ.get("TMTP_NO_SKIPS") else pytest.skip)(
            f"{what} is not installed"
        )


class Parsed(HTMLParser):
    def __init__(self, source):
        super().__init__()
        self.tags, self.text = set(), ""
        self.feed(source)

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)

    def handle_data(self, data):
        self.text += data


def typeset(source, folder):
    needs(shutil.which("pdflatex") and shutil.which("pdftotext"), "pdflatex or pdftotext")
    (folder / "page.tex").write_text(source, encoding="utf-8")
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "page.tex"]
    log = subprocess.run(command, cwd=folder, capture_output=True, text=True, errors="replace")
    assert log.returncode == 0, log.stdout[-1500:]
    assert "Overfull" not in log.stdout
    return subprocess.check_output(["pdftotext", "-layout", "page.pdf", "-"], cwd=folder).decode()


def send(widget, action, attached=b"", **fields):
    fields = {name.replace("_", " "): text for name, text in fields.items()}
    widget._receive(widget, {"action": action, "fields": fields}, [attached])
    return widget.view["error"] + widget.view["html"]


def workbook(**sheets):
    book, output = openpyxl.Workbook(), io.BytesIO()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(output)
    return output.getvalue()
