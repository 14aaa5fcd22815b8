"""A table that reads alone is read, whatever stands beside or below it."""

import json
from random import Random

import pytest

from tests.helpers import DATA, layouts
from tmtp_edu import Problem, ProblemError, read, solve

EXPECTED = json.loads((DATA / "crowded-files-expected.json").read_bytes())
LISTS = Problem([[4, 6, 8], [5, 3, 7], [9, 2, 6]], [20, 30, 25], [25, 20, 30])


@pytest.mark.parametrize("name", EXPECTED)
def test_crowded_files(name):
    path, expected = DATA / "crowded-files" / name, EXPECTED[name]
    try:
        problem = read(path)
    except ProblemError as error:
        assert (expected.get("refuse") or expected["or_refuse"]) in str(error)
        if "refuse" in expected:
            return
        problem = read(path, **error.why.options[0].arguments)
    assert solve(problem, "total").value == expected["total"]


@pytest.mark.parametrize("seed", [*range(60), 82, 104, 266, 431])
def test_other_matter_never_changes_or_hides_a_table(seed):
    rng = Random(seed)
    case = layouts.problem(rng)
    rows = [["", *case.destinations, "Supply"]]
    rows += [[x, *y, z] for x, y, z in zip(case.sources, case.actual, case.supply, strict=True)]
    rows.append(["Demand", *case.demand, ""])

    def matter(height):
        width = rng.randint(1, 7)
        return [
            [rng.choice([rng.randint(1, 999)] * 6 + ["see", "25-θ"]) for _ in range(width)]
            for _ in range(height)
        ]

    if seed % 3:
        rows = [[*a, "", *b] for a, b in zip(rows, matter(len(rows)), strict=True)]
    if seed % 3 != 1:
        rows += [*rng.choice([[], [[]], [[], ["Working"]]]), *matter(rng.randint(1, 7))]
    try:
        problem = read(layouts.as_xlsx(rows) if seed % 2 else layouts.as_text(rows, ";"))
    except ProblemError as error:
        problem = read(layouts.as_text(rows, ";"), **error.why.options[0].arguments)
    assert (problem.actual, list(problem.supply), list(problem.demand)) == case[:3]


def test_matter_that_could_be_the_problem_too_is_offered():
    text = layouts.CLEAN + "\n,P,Q,Supply\nA,1,2,5,3\nB,3,4,5,7\nDemand,5,5\n"
    with pytest.raises(ProblemError, match="To read one") as refusal:
        read(text)
    shapes = [read(text, **x.arguments).shape for x in refusal.value.why.options]
    assert shapes == [(2, 3), (2, 2)]


@pytest.mark.parametrize(
    "text",
    [
        "supply = [20, 30, 25] // 3 depots\ndemand = [25, 20, 30]\n"
        "cost = [[4, 6, 8], // first\n [5, 3, 7], [9, 2, 6]] // 3 by 3\n",
        "4 6 8 20 // depot 1\n5 3 7 30\n9 2 6 25\n25 20 30 // 75 in all\n",
        "Supply: `[20, 30, 25]`\nDemand `[25, 20, 30]`\n\n| A | B | C |\n|---|---|---|\n"
        "| 4 | 6 | 8 |\n| 5 | 3 | 7 |\n| 9 | 2 | 6 |\n",
    ],
)
def test_comments_and_lists_in_backticks(text):
    assert read(text).replace(destinations=None) == LISTS


def test_a_matlab_matrix_that_happens_to_balance():
    problem = read("C = [4 6 8; 5 3 3; 9 2 6];\n")
    assert (problem.shape, problem.supply) == ((3, 3), (1, 1, 1)) and "assumed" in problem.notes[0]


@pytest.mark.slow
def test_a_very_tall_file_of_bare_numbers_is_refused_before_it_is_split():
    with pytest.raises(ProblemError, match="limit is 500,000"):
        read("1,2,3\n" * 800_000)
