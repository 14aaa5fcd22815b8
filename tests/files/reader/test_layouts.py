"""Files as people lay them out: read rightly, or refused with a way in."""

import io
import re
import zipfile
from random import Random

import openpyxl
import pytest

from tests.helpers import (
    DATA,
    layouts,
    workbook,
)
from tests.helpers.layouts import CLEAN, DEMAND, NAMED, SUPPLY, TIMES
from tmtp_edu import Problem, ProblemError, read
from tmtp_edu.cli import main
from tmtp_edu.widgets import editor

PLAIN = Problem(TIMES, SUPPLY, DEMAND)
JOBS = [[14, 9, 22], [8, 17, 12], [19, 11, 0]]
TWO_STOCKS = (
    ",Ash,Birch,Cedar\nNorth,12,7,9\nMill,8,14,11\n\nMay,30,45\n\nJune,35,40\n\nX1,20,40,15\n"
)


def numbers(problem):
    return problem.actual, list(problem.supply), list(problem.demand)


def advice(source, **arguments):
    """A refusal, and the ranges that it suggests, which should be none."""
    with pytest.raises(ProblemError) as refusal:
        read(source, **arguments)
    return str(refusal.value), dict(re.findall(r'(\w+)="([^"]*\d)"', str(refusal.value)))


@pytest.mark.parametrize("layout", layouts.LAYOUTS)
@pytest.mark.slow
def test_a_random_problem_in_a_random_layout_reads_back(layout):
    for seed in range(60):
        random = Random(seed)
        case = layouts.problem(random)
        form, content = layouts.written(layout(case, random), layout, random)
        problem = read(content)
        assert numbers(problem) == case[:3] and not problem.has_standard, (seed, form)


@pytest.mark.parametrize("layout", [layouts.tableau, layouts.labelled_lists, layouts.routes])
@pytest.mark.slow
def test_a_slip_in_one_cell_never_gives_another_problem(layout):
    for seed in range(100):
        random = Random(seed)
        case = layouts.problem(random)
        rows = [list(row) for row in layout(case, random)]
        row = random.choice([row for row in rows if any(isinstance(x, int) for x in row[1:])])
        places = [k for k, x in enumerate(row) if isinstance(x, int) and x > 5]
        if places:
            row[random.choice(places)] = random.choice(["", "oops"])
        try:
            assert numbers(read(layouts.as_text(rows, ","))) == case[:3], seed
        except ProblemError as error:
            assert re.search(r"[Ll]ine \d|[A-Z]\d+:", str(error))


@pytest.mark.parametrize(
    "text",
    [
        "c = np.array([[12, 7, 9],\n  [8, 14, 11]], dtype=int)\na = [30, 45]\nb = [20,\n 40, 15]\n",
        "demand = [20, 40, 15]  # tonnes\nsupply = [30, 45]\ncost = [[12, 7, 9], [8, 14, 11]]\n",
        'p = ["P1", "P2"]\ncost = [[12,7,9],[8,14,11]]\nsupply = [30,45]\ndemand = [20,40,15]\n',
        "C = [12 7 9; 8 14 11];\nsupply = [30 45];\ndemand = [20 40 15];\n",
        "[[12, 7, 9], [8, 14, 11]]\n[30, 45]\n[20, 40, 15]\n",
        "| 12 | 7 | 9 | **30** |\n|--|--|--|--|\n"
        "| 8 | 14 | 11 | __45__ |\n| *20* | *40* | `15` | |\n",
        "\\[\\begin{array}{ccc|c}\n12 & 7 & 9 & \\mathbf{30}\\\\"
        " 8 & 14 &\n 11 & 45 \\\\[2pt] \\hline\n"
        "20 & 40 & 15\n\\end{array}\\]\n",
        "Offre 30 45 75\nDemande 20 40 15 75\n\n12 7 9\n8 14 11\n",
        "12,7,9,<=,30\n8,14,11,<=,45\n>=,>=,>=\n20,40,15\n",
    ],
)
def test_markup_is_dropped(text):
    assert read(text) == PLAIN


def test_a_blank_line_after_every_line_changes_nothing():
    for text in (
        ",101,102,103,\n7,12,7,9,30\n9,8,14,11,45\nDemand,20,40,15\n",
        CLEAN + "\n" + CLEAN,
    ):
        assert read(text.replace("\n", "\r\r\n")) == read(text)


def test_code_is_never_run():
    for code in ("[30] * 2", "[30, 40 + 5]", "[30, exit()]"):
        with pytest.raises(ProblemError):
            read(f"cost = [[12, 7, 9], [8, 14, 11]]\nsupply = {code}\ndemand = [20, 40, 15]\n")


@pytest.mark.parametrize(
    "text",
    [
        "3\n14 9 22\n8 17 12\n19 11 0\n",
        "3\n14 9\n22\n8 17\n12\n19 11\n0\n",
        "3\n14 9 22 8 17\n12 19 11 0\n17\n",
        "3 3\n14 9 22\n8 17 12\n19 11 0\n",
    ],
)
def test_an_assignment_matrix_under_its_size(text):
    problem = read(text)
    assert numbers(problem) == (JOBS, [1] * 3, [1] * 3) and "is 1" in problem.notes[0]


def test_an_assignment_matrix_that_could_be_a_tableau():
    text = layouts.as_text(JOBS, ",")
    assert 'layout="assignment"' in read(text).notes[0]
    assert numbers(read(text, layout="assignment")) == (JOBS, [1] * 3, [1] * 3)
    assert 'layout="assignment"' in advice(layouts.as_text(JOBS[:2], " "))[0]
    assert read(",Saw,Sand\nIda,4,6\nMax,5,3\n").sources == ("Ida", "Max")


@pytest.mark.parametrize(
    "language, text",
    [
        ("AMPL", "param s := \nP 30\nQ 45;\nparam d := \nA 20\nB 40\nC 15;\nparam c: A B C :=\n"),
        (
            "GAMS",
            "Parameter s\n/ P 30\nQ 45 /;\nParameter d\n/ A 20\nB 40\nC 15 /;\nTable c(i,j)\n",
        ),
        ("LINGO", "endsets\nP 30\nQ 45;\ndata:\nA 20\nB 40\nC 15;\ncost =\n"),
    ],
)
def test_a_modelling_language_is_refused_by_name_and_read_by_ranges(language, text):
    text += "P 12 7 9\nQ 8 14 11;\n"
    message = advice(text)[0]
    assert all(part in message for part in (language, "9   P", 'actual="…"'))
    assert numbers(read(text, actual="B9:D10", supply="B2:B3", demand="B5:B7")) == numbers(PLAIN)


def test_numbers_that_could_be_the_amounts_are_not_passed_over():
    message, ranges = advice(TWO_STOCKS)
    assert "B7:C7 (1×2, 'June')" in message and not ranges
    ranges = {"actual": "B2:D3", "supply": "B5:C5", "demand": "B9:D9"}
    assert read(TWO_STOCKS, **ranges) == NAMED
    assert read(TWO_STOCKS, **ranges | {"supply": "b7:c7"}).supply == (35, 40)


def test_the_same_on_the_command_line(tmp_path, capsys):
    (path := tmp_path / "stock.csv").write_text(TWO_STOCKS)
    assert main(["solve", str(path)]) == 1
    assert '--actual "…" --supply "…" --demand "…"' in capsys.readouterr().err
    flags = ["--actual", "B2:D3", "--supply", "B5:C5", "--demand", "B9:D9"]
    assert main(["solve", str(path), *flags]) == 0 and "North" in capsys.readouterr().out


def test_the_same_in_the_editor():
    sheet = editor()
    sheet.act(["upload"], {}, TWO_STOCKS.encode())
    assert "B7:C7 (1×2, &#x27;June&#x27;)" in sheet.draw() and sheet.problem.shape == (3, 3)
    sheet.act(["read-ranges"], {"supply": "B2:C7"}, b"")
    assert "one row or one column" in sheet.draw()
    sheet.act(["read-ranges"], {"actual": "B2:D3", "supply": "B7:C7", "demand": "B9:D9"}, b"")
    assert "Read 2×3 from actual B2:D3, supply B7:C7, demand B9:D9. Total supply 75" in sheet.draw()
    assert sheet.problem.supply == (35, 40) and "Read these" not in sheet.draw()


def test_ranges():
    standard = [[None], [None, 1, 2, 3], [None, 4, 5, 6]]
    costs = [line.split(",") for line in CLEAN.splitlines()]
    content = workbook(**{"Our costs": costs, "Norms": standard})
    problem = read(content, actual="'Our costs'!$B$2:$D$3", standard="Norms!B2:D3")
    assert (problem.sources, problem.supply, problem.standard[1]) == (
        NAMED.sources,
        SUPPLY,
        (4, 5, 6),
    )
    assert read(CLEAN, actual="B2:D3", supply="E2:E3", demand="B4:D4") == NAMED
    assert read("12 7 9 30\n8 14 11 45\n20 40 15\n", actual="A1:C2") == PLAIN
    assert read(CLEAN, actual="B2:D3", demand="E2:E3", supply="B4:D4").shape == (3, 2)
    for ranges, cause in [
        ({"actual": "B2-D3"}, "must be a range"),
        ({"actual": "B2:D3"}, "several sheets"),
        ({"actual": "Other!B2:D3"}, "one of the sheets"),
        ({"supply": "Norms!B2:D3"}, "one row or one column"),
        ({"actual": "A1:ZZZ999999"}, "limit"),
        ({"actual": "Norms!B2:D3", "supply": "B2:B3", "demand": "B2:C2"}, "do not fit"),
    ]:
        assert cause in advice(content, **ranges)[0]


def test_advice_never_leads_to_the_plan():
    plan = ",Ash,Birch,Cedar,Supply\nNorth,0,30,0,30\nMill,20,10,15,45\nDemand,20,40,15\n\n"
    text = plan + CLEAN + "\n" + CLEAN.replace("45", "46")
    message, ranges = advice(text)
    assert "table=1" not in message and read(text, table=2) == NAMED and not ranges


@pytest.mark.parametrize(
    "model",
    [
        ",Ash,Birch,Cedar,,Out,,Supply\nNorth,0,30,0,,30,=,30\nMill,20,10,15,,45,=,45\n\n"
        "In,20,40,15\n,=,=,=\nDemand,20,40,15\n",
        ",Ash,Birch,Cedar\nNorth,0,30,0\nMill,20,10,15\n\nConstraint,LHS,,RHS\nNorth,30,<=,30\n"
        "Mill,45,<=,45\nAsh,20,>=,20\nBirch,40,>=,40\nCedar,15,>=,15\n",
    ],
)
def test_a_model_whose_constraints_stand_apart_from_the_plan(model):
    problem = read(f",Ash,Birch,Cedar\nNorth,12,7,9\nMill,8,14,11\n\nModel\n{model}")
    assert problem == NAMED


def test_the_names_that_solver_leaves_behind():
    rows = [["", 1, 1, 1], ["", 1, 1, 1], [], ["Data"], *[["", *row] for row in TIMES]]
    rows += [[], ["Left", *SUPPLY], [], ["Last year", 9, 9, 9, 9], [], ["Right", *DEMAND]]
    names = {"solver_adj": "Sheet!$B$1:$D$2", "solver_typ": "1"}
    names |= {"solver_rhs1": "Sheet!$B$8:$C$8", "solver_rhs2": "Sheet!$B$12:$D$12"}
    problem = read(layouts.as_xlsx(rows, names))
    assert problem == PLAIN and '"profit"' in problem.notes[-1]


@pytest.mark.parametrize(
    "text, note",
    [
        (CLEAN.replace("Mill", "# Quay,5,6,7,20\nMill"), "Line 3 is commented out"),
        (CLEAN.replace("Mill", "#Quay,5,6,7,20\nMill"), "Line 3 is commented out"),
        (CLEAN + "\n655\n", "not used: A6"),
        (CLEAN.replace("Demand", "Max,12,14,11,45\nDemand"), "not used: B4:D4"),
        ("Maximise the margin\n" + CLEAN, 'objective="profit"'),
    ],
)
def test_what_is_left_out_or_meant_otherwise_gets_a_note(text, note):
    problem = read(text)
    assert problem == NAMED and note in problem.notes[0]


def rewritten(content, old, new):
    output = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as before, zipfile.ZipFile(output, "w") as after:
        for name in before.namelist():
            after.writestr(name, re.sub(old, new, before.read(name)))
    return output.getvalue()


def test_values_that_a_workbook_does_not_show_are_refused():
    rows = [[None, "A", "B", "Supply"], ["N", 1, "=1+1", 2], ["Demand", 1, 1]]
    stale = rewritten(workbook(Costs=rows), rb"<v ?/>|<v></v>", b"<v>0</v>")
    assert "line 2, column 3: this is a formula" in advice(stale)[0]
    calculated = rewritten(stale, rb'fullCalcOnLoad="1"', b"")
    assert read(calculated).actual == [[1, 0]]
    merge = b'</sheetData><mergeCells><mergeCell ref="B2:C2"/></mergeCells>'
    assert "hidden under a merged" in advice(rewritten(calculated, b"</sheetData>", merge))[0]


def test_a_hidden_sheet_is_read_only_if_it_is_named():
    rows = [line.split(",") for line in CLEAN.splitlines()]
    book = openpyxl.load_workbook(io.BytesIO(workbook(Old=[*rows[:2], rows[3]], New=rows)))
    book["Old"].sheet_state = "hidden"
    book.save(output := io.BytesIO())
    assert read(output.getvalue()) == NAMED and read(output.getvalue(), sheet="Old").shape == (1, 3)


def test_an_old_excel_file():
    problem = read(DATA / "old-excel.xls")
    assert numbers(problem) == numbers(Problem([["4:40", "26:30"]], [7.5], [5, 2.5]))
    assert "hidden sheet" in problem.notes[0]
    assert "not a readable" in advice((DATA / "old-excel.xls").read_bytes()[:900])[0]


def test_long_numbers_and_odd_names_survive_the_quick_path(tmp_path):
    for number in (10**18 - 1, 2**63, 2**64 + 5, 10**40):
        assert read(CLEAN.replace("12", str(number))).actual[0][0] == number
    problem = Problem([[1], [2], [3]], [1, 2, 3], [6], sources=["|a|b|", "enddata", "<="])
    problem.save(tmp_path / "odd.csv")
    assert read(tmp_path / "odd.csv") == problem


@pytest.mark.parametrize(
    "text, place",
    [
        ("4 3\n5 abc\n5", "Line 2, column 2: 'abc'"),
        ("29,1,17\n15,26,27\n3,3\n1O,16,18", "Line 4, column 1: '1O'"),
        ("28 15\n14 15\n1O", "Line 3, column 1: '1O'"),
    ],
)
def test_a_lone_word_among_numbers_is_noted_or_if_it_has_a_digit_refused(text, place):
    said = [advice(text)[0]] if "1O" in text else read(text).notes
    assert any(note.startswith(place) for note in said)


@pytest.mark.parametrize("title", ["Homework", "Problem 3"])
def test_a_title_is_no_mistyped_number(title):
    assert not any("mistyped" in note for note in read(f"{title}\n4 1 3\n5 2 2\n2 3").notes)


def test_a_caption_is_no_mistyped_number():
    problem = read("12,7,9,30\n8,14,11,45\n20,40,15\n\nStandard\n1,2,3\n4,5,6")
    assert problem.has_standard and not problem.notes


@pytest.mark.parametrize(
    "text", ["86\n65\n\n185 157\n342", "Transport data, 2024\n86 185\n65 157\n342"]
)
def test_two_sources_and_one_destination(text):
    assert read(text) == Problem([[86], [65]], [185, 157], [342])


@pytest.mark.slow
def test_a_mistyped_number_is_never_passed_over():
    random = Random(0)
    for _ in range(300):
        height, width = random.randint(1, 4), random.randint(2, 4)
        rows = [random.sample(range(2, 40), width + 1) for _ in range(height)]
        rows.append(random.sample(range(2, 40), width))
        row = random.choice(rows)
        row[random.randrange(len(row))] = "1O"
        try:
            notes = read("\n".join(" ".join(map(str, row)) for row in rows)).notes
        except ProblemError:
            continue
        assert any("1O" in note for note in notes), rows
