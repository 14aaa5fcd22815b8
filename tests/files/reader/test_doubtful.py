"""The reader never answers for another problem without a word."""

import json
import re
from random import Random

import pytest

from tests.helpers import DATA, send, workbook
from tmtp_edu import Problem, ProblemError, read, solve
from tmtp_edu.widgets import workbench

EXPECTED = json.loads((DATA / "doubtful-files-expected.json").read_bytes())
TABLE = ",Ash,Birch,Supply\nNorth,4,6,{}\nMill,5,3,{}\nDemand,{},{},"
SMALL = Problem([[4, 6], [5, 3]], [30, 20], [25, 25])


@pytest.mark.parametrize("name", EXPECTED)
def test_doubtful_files(name):
    problem, expected = read(DATA / "doubtful-files" / name), EXPECTED[name]
    assert solve(problem, "total").value == expected.get("total", 37)
    assert expected.get("note", "") in " ".join(problem.notes)


@pytest.mark.parametrize(
    "markup", ["{}];", "[{}", "`{}`", "**{}**", "{}}}", "<td>{}", "{}\\", "_{}_"]
)
@pytest.mark.parametrize("separator", [" ", ",", "\t"])
def test_markup_on_any_number_never_hides_it(markup, separator):
    numbers = [[14, 9, 22, 6], [11, 17, 8, 13], [19, 5, 12, 21], [7, 16, 10, 3]]
    for place in range(16):
        rows = [list(map(str, row)) for row in numbers]
        rows[place // 4][place % 4] = markup.format(numbers[place // 4][place % 4])
        try:
            problem = read("times\n" + "\n".join(map(separator.join, rows)))
        except ProblemError:
            continue
        is_whole = problem == Problem(numbers, [1] * 4, [1] * 4)
        assert is_whole or rows[place // 4][place % 4] in " ".join(problem.notes), rows


@pytest.mark.parametrize(
    "amounts", ["Supply: {{{}}}", "supply = ({})", "Supply\n<{}>", "Supply is {}."]
)
def test_amounts_that_cannot_be_read_are_not_passed_over(amounts):
    text = (
        f"4 6\n5 3\n\n{amounts.format('30/20')}\n{amounts.replace('upply', 'tock').format('25/25')}"
    )
    try:
        said = " ".join(read(text).notes)
    except ProblemError:
        return
    assert "not used" in said


def test_numbers_alone_are_read_rightly_or_else_the_right_reading_is_offered():
    for seed in range(150):
        random = Random(seed)
        m, n = random.randint(2, 4), random.randint(2, 4)
        costs = [random.choices(range(1, 30), k=n) for _ in range(m)]
        supply, demand = (random.choices(range(10, 90), k=k) for k in (m, n))
        corner = random.choice([[], [0], [sum(supply)]])
        is_left = random.random() < 0.5
        rows = [[a, *x] if is_left else [*x, a] for a, x in zip(supply, costs, strict=True)]
        rows.insert(random.choice([0, m]), corner + demand if is_left else demand + corner)
        text = "\n".join(",".join(map(str, row)) for row in rows)
        try:
            problem = read(text)
        except ProblemError:
            continue
        offers = re.findall(
            'actual="(.*?)", supply="(.*?)", demand="(.*?)"', " ".join(problem.notes)
        )
        others = [read(text, actual=a, supply=s, demand=d) for a, s, d in offers]
        assert Problem(costs, supply, demand) in [problem, *others], text


def test_one_unit_is_read_and_two_are_refused_by_name():
    text = TABLE.format("30 t", "20t", "25 T", "25 t")
    for ranges in ({}, {"actual": "B2:C3", "supply": "D2:D3", "demand": "B4:C4"}):
        assert read(text, **ranges).supply == (30, 20)
        with pytest.raises(ProblemError, match="'t' and 'kg'"):
            read(text.replace("25 T", "25 kg"), **ranges)
    with pytest.raises(ProblemError, match="'2O' is not a number"):
        read(TABLE.format("30", "2O", "25", "25"))


def test_full_width_digits():
    assert read(TABLE.format("１２．５", "３７．５", "２５", "25")).supply == (12.5, 37.5)
    assert read("４，６，３０\n５，３，２０\n２５，２５") == SMALL


@pytest.mark.parametrize("costs", ["[4, 6, 5]", '[[4, "six"], [5, 3]]'])
def test_a_refusal_of_json_names_the_files_own_key(costs):
    with pytest.raises(ProblemError, match="costs") as refusal:
        read(f'{{"costs": {costs}, "supply": [30, 20], "demand": [25, 25]}}')
    assert "actual" not in str(refusal.value)


def test_a_model_on_its_side_is_not_told_that_a_name_is_missing():
    rows = [
        ["Route", "N-A", "N-B", "M-A", "M-B", None, None, None],
        ["Cost", 4, 6, 5, 3, None, None, None],
        [None, 1, 1, 0, 0, 0, "<=", 30],
        ["Mill", 0, 0, 1, 1, 0, "<=", 20],
        ["Ash", 1, 0, 1, 0, 0, ">=", 25],
        ["Birch", 0, 1, 0, 1, 0, ">=", 25],
    ]
    with pytest.raises(ProblemError, match=r"^No layout fits"):
        read(workbook(Model=rows))


@pytest.mark.slow
def test_a_million_short_lines_are_refused_before_they_are_split():
    with pytest.raises(ProblemError, match="limit is 100,000"):
        read("1,2\n" * 1_200_000)


def press(bench, label):
    (action,) = re.findall(f'data-action="([^"]*)">{label}', bench.view["html"])
    send(bench, action)
    assert not bench.view["error"] and not re.search(r"\w=&quot;", bench.view["html"])


@pytest.mark.parametrize(
    "text", ["4\t6\t30\n5\t3\t20\n25\t25\t50", "$4.00, 6, 30\n5, 3, 20\n25, 25"]
)
def test_a_pasted_table_goes_through_the_reader(text):
    bench = workbench()
    send(bench, "paste actual 0 0", text.encode())
    if "\t" in text:  # With its corner, it could as well be nine prices.
        assert bench.problem == workbench().problem
        press(bench, "Read a 2×2 problem")
    assert bench.problem == SMALL and "Read 2×2" in bench.view["html"]


def test_each_other_reading_is_a_button():
    bench = workbench()
    send(bench, "upload x.csv", b"30,4,6\n21,5,3\n25,25")
    press(bench, "Read it with the supply on the left and the demand below")
    assert bench.problem.supply == (30, 21)


@pytest.mark.parametrize("text", ["4 -6 30\n5 3 20\n25 25", TABLE.format(30, 20, 25, 25)])
def test_a_table_with_a_loss_reaches_the_grid_as_it_is(text):
    bench = workbench()
    send(bench, "paste actual 0 0", text.replace(",6,", ",-6,").encode())
    assert bench.problem.actual == [[4, -6], [5, 3]]


def test_another_code_page_is_a_button():
    bench = workbench()
    send(
        bench, "upload x.csv", TABLE.format(30, 20, 25, 25).replace("Ash", "Brčko").encode("cp1250")
    )
    press(bench, "Read it as Central European: Brčko")
    assert bench.problem.destinations[0] == "Brčko"
