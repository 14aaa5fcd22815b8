import csv
import json
import os
from fractions import Fraction
from pathlib import Path
from random import Random

import openpyxl
import pytest

from tests.helpers import (
    DATA,
    oracles,
)
from tmtp_edu import Problem, ProblemError, examples, read, solve

ENDINGS = [".csv", ".xlsx", ".json"]
AWKWARD_NAMES = [
    *oracles.NAMES,
    *["Supply", "Demand", "Total", "Standard", "to", "From", "Cost", "M", "x", "y", "-", "inf"],
    *[
        "12",
        "0",
        "1,5",
        "4:40",
        "007",
        "'quoted",
        'a "b", c; d',
        "#1",
        "@home",
        "東京",
        "a|b",
        "(x)",
    ],
    *["Source 1", "Destination 2", "Standard Oil", "Time Square", "north", "North", "---", "```"],
]
AWKWARD_NUMBERS = [0, 1, 1250, 1.234, 0.1 + 0.2, Fraction(1, 3), 10**20 + 1, 1e-30, None]


def awkward_problem(seed):
    random = Random(seed)
    m, n = random.randint(1, 4), random.randint(1, 4)
    values = random.choice([AWKWARD_NUMBERS, [1, 2, 3], ["4:40", "0:00", "26:00:30", None]])
    actual = [random.choices(values, k=n) for _ in range(m)]
    standard = [random.choices([1, "3:20", Fraction(2, 7)], k=n) for _ in range(m)]
    amounts = [random.choices([1, 2, 3, 2.5, Fraction(1, 3), 2**70], k=k) for k in (m, n)]
    names = [random.sample(AWKWARD_NAMES, k) if seed % 4 else None for k in (m, n)]
    points = [[(random.random(), -k) for k in range(size)] for size in (m, n)]
    return Problem(
        actual, *amounts, standard if random.random() < 0.5 else None, *names,
        coordinates=points if random.random() < 0.2 else None,
    )  # fmt: skip


@pytest.mark.parametrize("ending", ENDINGS)
@pytest.mark.slow
def test_a_problem_reads_back_equal(ending, tmp_path):
    path = tmp_path / f"problem{ending}"
    for problem in [getattr(examples, name)() for name in examples.__all__]:
        problem.save(path)
        again = read(path)
        assert (again, again.actual.clock, again.has_standard) == (
            problem,
            problem.actual.clock,
            problem.has_standard,
        )
        assert again.notes in ((), problem.notes)
    for seed in range(150):
        awkward_problem(seed).save(path)
        assert read(path) == awkward_problem(seed), seed


@pytest.mark.parametrize("ending", ENDINGS)
def test_files_of_format_version_1_still_open(ending):
    assert read(DATA / f"saved-version-1{ending}") == Problem(
        [["4:40", None], ["26:00", "0:30"]], [Fraction(1, 3), 2.5], [2, 10**20],
        [[Fraction(2, 7), None], [1.25, 3]], ["=1+1", "Demand"], ["Köln", "12"],
        coordinates=([(0, 1), (-2.5, 3)], [(4, 5), (6, 7)]),
    )  # fmt: skip


def test_json_carries_its_version(tmp_path):
    examples.army().save(tmp_path / "a.json")
    data = json.loads((tmp_path / "a.json").read_text())
    assert (data["version"], data["actual"][0][0]) == (1, "4:40")


def test_a_failed_save_leaves_the_old_file_whole(tmp_path, monkeypatch):
    def full_disk(_):
        raise OSError(28, "No space left on device")

    path = tmp_path / "a.csv"
    path.write_text("precious")
    monkeypatch.setattr(os, "fsync", full_disk)
    with pytest.raises(ProblemError, match="No space left"):
        examples.army().save(path)
    assert (path.read_text(), list(tmp_path.iterdir())) == ("precious", [path])


def test_an_unknown_ending_lists_the_known_ones(tmp_path):
    with pytest.raises(ProblemError, match=r"must end in \.csv, \.xlsx"):
        examples.army().save(tmp_path / "a.doc")


def test_a_schedule_goes_to_spreadsheets_with_no_formula_in_it(tmp_path):
    solution = solve(Problem([[1], [2], [3]], [2, 2, 2], [3], sources=oracles.NAMES), "total")
    solution.save(tmp_path / "a.csv")
    solution.save(tmp_path / "a.xlsx")
    rows = list(csv.reader((tmp_path / "a.csv").read_text(encoding="utf-8-sig").splitlines()))
    assert rows[1:4] == [
        ["<b>A&B</b>", "2", "2", "0"],
        ["50%_$x$", "1", "2", "1"],
        ["'=1+1", "0", "2", "2"],
    ]
    sheet = openpyxl.load_workbook(tmp_path / "a.xlsx").active
    assert [(cell.value, cell.data_type) for cell in sheet["A"][1:4]] == [
        (name, "s") for name in oracles.NAMES
    ]
    assert [cell.value for cell in sheet["B"][1:4]] == [2, 1, 0]


def test_a_file_that_is_held_for_a_moment_is_still_saved(tmp_path, monkeypatch):
    replace, refusals = Path.replace, [PermissionError(13, "held")] * 2

    def held(*paths):
        if refusals:
            raise refusals.pop()
        return replace(*paths)

    def never(path):
        raise PermissionError(13, "held")

    monkeypatch.setattr(Path, "replace", held)
    monkeypatch.setattr(Path, "unlink", never)
    examples.army().save(tmp_path / "army.csv")
    assert read(tmp_path / "army.csv") == examples.army() and not refusals
