import json
import os
from pathlib import Path

import matplotlib
import pytest

from tmtp_edu import Problem
from tmtp_edu.cli import main

matplotlib.use("agg")
pytest.register_assert_rewrite("tests.oracles")

ROOT = Path(__file__).parents[1]
DATA = ROOT / "tests/data"
BOOKS = {case["name"]: case for case in json.loads((DATA / "books.json").read_text())}


def book_problem(case):
    return Problem(case["actual"], case["supply"], case["demand"])


def needs(found, what):
    """Skip for want of a tool, except in CI, where nothing may skip."""
    if not found:
        (pytest.fail if os.environ.get("TMTP_NO_SKIPS") else pytest.skip)(
            f"{what} is not installed"
        )


@pytest.fixture
def tmtp(capsys):
    def run(*words):
        try:
            code = main(list(map(str, words)))
        except SystemExit as end:
            code = end.code
        return code, *capsys.readouterr()

    return run
