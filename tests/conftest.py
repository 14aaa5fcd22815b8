import os
from pathlib import Path

import matplotlib
import pytest

matplotlib.use("agg")
pytest.register_assert_rewrite("tests.oracles")

ROOT = Path(__file__).parents[1]
DATA = ROOT / "tests/data"


def needs(found, what):
    """Skip for want of a tool, except in CI, where nothing may skip."""
    if not found:
        (pytest.fail if os.environ.get("TMTP_NO_SKIPS") else pytest.skip)(
            f"{what} is not installed"
        )
