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


class Screen(HTMLParser):
    """What a user could do in a widget's HTML."""

    def __init__(self, source):
        super().__init__()
        self.presses, self.boxes, self.pickers = {}, set(), set()
        self.feed(source)

    def handle_starttag(self, tag, attributes):
        given = dict(attributes)
        for name in ("data-action", "data-enter", "data-continue"):
            if given.get(name) not in (None, "", "pick-file"):
                self.presses[given[name]] = tag
        if given.get("type") == "file":
            self.pickers.add(given.get("data-purpose", ""))
        elif tag in ("input", "select", "textarea"):
            self.boxes.add(given["name"])

    def require(self, action, fields):
        """Fail unless a browser could send this. A keyword has _ for each space of a box's name."""
        fields = {x if x in self.boxes else x.replace("_", " "): y for x, y in fields.items()}
        match action.split():
            case ["edit"]:
                is_there = True
            case ["upload", _, *purpose]:
                is_there = "".join(purpose) in self.pickers
            case ["too-large", _]:
                is_there = bool(self.pickers)
            case ["paste", *_]:
                is_there = action.removeprefix("paste ").removesuffix(" cells") in self.boxes
            case _:
                is_there = action in self.presses
        assert is_there, f"{action!r} is not on the screen, which has {list(self.presses)}"
        assert fields.keys() <= self.boxes, f"{fields.keys() - self.boxes} are not on the screen"
        return fields


def send(widget, action, attached=b"", **fields):
    """Type in some boxes and press something, all of which must be on the screen."""
    fields = Screen(widget.view["html"]).require(action, fields)
    widget._receive(widget, {"action": action, "fields": fields}, [attached])
    assert "has no action" not in widget.view["error"]
    return widget.view["error"] + widget.view["html"]


def workbook(**sheets):
    book, output = openpyxl.Workbook(), io.BytesIO()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(output)
    return output.getvalue()
