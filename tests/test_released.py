import json

import pytest

from . import released
from .conftest import DATA

EXPECTED = json.loads((DATA / "released.json").read_text())


@pytest.mark.parametrize("name", EXPECTED)
def test_seeds_and_runs_are_as_released(name):
    assert released.digest(*released.CASES[name]) == EXPECTED[name]
