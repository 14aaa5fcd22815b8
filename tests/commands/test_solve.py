import io
import json
import sys

import pytest

from tests.helpers import (
    DATA,
)

ARMY = str(DATA / "files/army-pairs.csv")


def test_solve_prints_the_schedule_the_value_and_the_proof(tmtp):
    code, out, err = tmtp("solve", ARMY)
    assert code == 0 and err == (
        "Read 4×4 from actual B2:E5, supply F2:F5, demand B6:E6. "
        "Total supply 20, total demand 20.\n"
    )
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
        assert (code, out) == (1, "") and err.startswith("tmtp: ") and "Traceback" not in err


def test_a_table_of_costs_is_told_what_was_minimised(tmtp):
    costs = DATA / "files/forbidden-marks.csv"
    assert "--objective total" in tmtp("solve", costs)[2]
    assert "--objective" not in tmtp("solve", costs, "--objective", "bottleneck")[2]
