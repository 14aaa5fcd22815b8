import datetime
import io
import json
import zipfile
from fractions import Fraction

import ipywidgets
import pytest

from tests.helpers import (
    DATA,
    workbook,
)
from tests.helpers.layouts import CLEAN, DEMAND, NAMED, SUPPLY, TIMES
from tmtp_edu import Problem, ProblemError, examples, read, solve

EXPECTED = json.loads((DATA / "files-expected.json").read_text())
ROUTES = "".join(
    f"{a},{b},{NAMED.actual[i, j]},{SUPPLY[i]},{DEMAND[j]}\n"
    for i, a in enumerate(NAMED.sources)
    for j, b in enumerate(NAMED.destinations)
)


@pytest.mark.parametrize("name", [name for name in EXPECTED if "error" not in EXPECTED[name]])
def test_layouts_from_coursework(name):
    expected, problem = EXPECTED[name], read(DATA / "files" / name)
    solution = solve(problem, expected["objective"])
    assert [list(problem.supply), list(problem.demand)] == [expected["supply"], expected["demand"]]
    assert (str(solution.value), str(solution.flow)) == (
        expected["value"],
        expected.get("flow", "None"),
    )
    assert bool(problem.notes) == ("note" in expected or "cp1252" in name)


NAMED_FORMS = {
    "semicolons": CLEAN.replace(",", ";"),
    "tabs": CLEAN.replace(",", "\t"),
    "stray spaces": CLEAN.replace(",", " , "),
    "declared separator": "sep=;\n" + CLEAN.replace(",", ";"),
    "old Mac lines": CLEAN.replace("\n", "\r"),
    "empty rows": CLEAN.replace("\n", "\n,,,,\n\n"),
    "shifted": "\n" + "".join(f",,{line}\n" for line in CLEAN.splitlines()),
    "titles and a footer": f"Week 4, exercise 2\nAll costs in euros\n\n{CLEAN}\nDue on Monday\n",
    "a comment inside": CLEAN.replace("Mill", "# the old mill, reopened\nMill"),
    "units": CLEAN.replace("North", ",(km),(km),(km),(t)\nNorth"),
    "remarks": CLEAN.replace("30\n", "30,new\n"),
    "a side note": CLEAN.replace("30\n", "30,,Budget,900\n"),
    "supply set apart": (
        ",Ash,Birch,Cedar,,Supply\nNorth,12,7,9,,30\nMill,8,14,11,,45\nDemand,20,40,15\n"
    ),
    "no corner": CLEAN[1:],
    "total in the corner": CLEAN.replace("15,\n", "15,75\n"),
    "no words": ",Ash,Birch,Cedar,\nNorth,12,7,9,30\nMill,8,14,11,45\n,20,40,15,\n",
    "supply first": "Supply,,Ash,Birch,Cedar\n30,North,12,7,9\n45,Mill,8,14,11\n,Demand,20,40,15\n",
    "demand under the header": (
        ",Ash,Birch,Cedar,Supply\nDemand,20,40,15,\nNorth,12,7,9,30\nMill,8,14,11,45\n"
    ),
    "index column": (
        ",name,Ash,Birch,Cedar,Supply\n0,North,12,7,9,30\n1,Mill,8,14,11,45\n2,Demand,20,40,15,\n"
    ),
    "transposed": ",North,Mill,Demand\nAsh,12,8,20\nBirch,7,14,40\nCedar,9,11,15\nSupply,30,45,\n",
    "currency": CLEAN.replace(",12,", ",$12.00,"),
    "markdown": (
        "| | Ash | Birch | Cedar | Supply |\n|---|--:|--:|--:|--:|\n| North | 12 | 7 | 9 | 30 |\n"
        "| Mill | 8 | 14 | 11 | 45 |\n| Demand | 20 | 40 | 15 | |\n"
    ),
    "spaces": "Ash Birch Cedar\nNorth 12 7 9 30\nMill 8 14 11 45\n20 40 15\n",
    "a plan beneath": CLEAN
    + "\nSolution\n,Ash,Birch,Cedar,Supply\nNorth,0,30,0,30\nMill,20,10,15,45\nDemand,20,40,15\n",
    "a small table above": "Truck,Size\nSmall,5\nLarge,9\n\n" + CLEAN,
    "lists of amounts": (
        ",Ash,Birch,Cedar\nNorth,12,7,9\nMill,8,14,11\n\nDepot,Supply\nMill,45\nNorth,30\n\n"
        "Town,Demand\nAsh,20\nBirch,40\nCedar,15\n"
    ),
    "routes": "from,to,time,capacity,need\n" + ROUTES,
    "routes with no header": ROUTES,
    "routes in another language": "Lager,Kunde,Preis,Menge,Wunsch\n" + ROUTES,
    "a row of totals": CLEAN.replace("Demand", "Total,20,21,20,75\nDemand"),
    "totals beneath": CLEAN.replace("Supply", "Total") + "Total supply,75\nTotal demand,75\n",
    "amounts given once": "from,to,cost,supply,demand\nNorth,Ash,12,30,20\nNorth,Birch,7,,40\n"
    "North,Cedar,9,,15\nMill,Ash,8,45\nMill,Birch,14\nMill,Cedar,11\n",
    "JSON by name": json.dumps(
        {
            "Costs": {
                "Mill": {"Ash": 8, "Birch": 14, "Cedar": 11},
                "North": {"Cedar": 9, "Ash": 12, "Birch": 7},
            },
            "Supply": {"North": 30, "Mill": 45},
            "Demand": {"Ash": 20, "Birch": 40, "Cedar": 15},
        }
    ),
}


@pytest.mark.parametrize("name", NAMED_FORMS)
def test_other_forms_give_the_same_problem(name):
    assert read(NAMED_FORMS[name]) == NAMED


@pytest.mark.parametrize(
    "text",
    [
        "12,7,9,30\n8,14,11,45\n20,40,15,\n",
        "12 7 9 30\n8 14 11 45\n20 40 15 75\n",
        ",1,2,3,\n1,12,7,9,30\n2,8,14,11,45\n,20,40,15,\n",
        ",20,40,15\n30,12,7,9\n45,8,14,11\n",
        "1 12 7 9 30\n2 8 14 11 45\n20 40 15\n",
        "Supply: 30, 45\nDemand: 20, 40, 15\nCosts:\n12, 7, 9\n8, 14, 11\n",
        "Exercise 3\n12 7 9 30\n8 14 11 45\n20 40 15\n",
        "2\n3\n12 7 9\n8 14 11\n30 45\n20 40 15\n",
        "supply: 30 45\ndemand: 20 40 15\ncosts:\n12 7 9\n8 14 11\n",
        "# demand\n20 40 15\n# supply\n30 45\n# cost\n12 7 9\n8 14 11\n",
        "   1   2   3  Supply\n1  12   7   9  30\n2   8  14  11  45\nDemand  20  40  15\n",
    ],
)
def test_forms_without_names(text):
    assert read(text) == Problem(TIMES, SUPPLY, DEMAND)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-32", "cp1252"])
def test_encodings(encoding):
    assert read(CLEAN.replace("North", "Süd").encode(encoding)).sources == ("Süd", "Mill")


def test_every_kind_of_source(tmp_path):
    path = tmp_path / "problem.csv"
    path.write_text(CLEAN)
    upload = ipywidgets.FileUpload()
    details = {"name": "a.csv", "type": "", "size": 1, "last_modified": datetime.datetime.now()}
    file = {**details, "content": memoryview(CLEAN.encode())}
    is_version_7 = isinstance(upload.value, dict)
    upload.set_trait("value", {"a.csv": file} if is_version_7 else [file])
    for source in (
        path,
        str(path),
        io.StringIO(CLEAN),
        io.BytesIO(CLEAN.encode()),
        upload,
        file,
    ):
        assert read(source) == NAMED
    with pytest.raises(ProblemError, match=r"no file 'missing\.csv'"):
        read("missing.csv")


def test_names_with_spaces_and_names_that_look_like_marks():
    problem = read(
        "          Los Angeles  Town 2  Supply\nNew York  12  7  30\nDepot 1   8  14  45\n"
        "Demand  35  40\n"
    )
    assert (problem.sources, problem.destinations) == (
        ("New York", "Depot 1"),
        ("Los Angeles", "Town 2"),
    )
    problem = read(",M,N,Supply\nX,1,x,3\nY,2,5,4\nDemand,3,4\n")
    assert (problem.sources, problem.destinations, problem.actual[0][1]) == (
        ("X", "Y"),
        ("M", "N"),
        None,
    )


@pytest.mark.parametrize(
    "text, meant",
    [
        ('"1,250.5"', "1250.5"),
        ('"1.250,5"', "1250.5"),
        ("1 250", "1250"),
        ("1'250", "1250"),
        ('"0,225"', "0.225"),
        ("1.250", "1.25"),
    ],
)
def test_separators_within_numbers(text, meant):
    problem = read(CLEAN.replace("12", text))
    assert (problem.actual[0][0], problem.notes) == (Fraction(meant), ())


@pytest.mark.parametrize(
    "text, assumed, argument, settled",
    [
        (CLEAN.replace("12", '"1,250"'), 1250, {"decimal": ","}, Fraction(5, 4)),
        (CLEAN.replace(",", ";").replace("12", "1.250"), 1250, {"decimal": "."}, Fraction(5, 4)),
        ("7/2,9/4,5\n2,3,\n", 7, {"slash": "fraction"}, Fraction(7, 2)),
        (CLEAN.replace("12", "7/2"), Fraction(7, 2), {"slash": "fraction"}, Fraction(7, 2)),
        ("2 2\n5 6\n4 7\n1 2\n3 9\n", 1, {"layout": "matrix-first", "first": "supply"}, 5),
        (CLEAN + "\n" + CLEAN.replace("12", "13"), 12, {"table": 2}, 13),
    ],
)
def test_an_assumption_is_stated_and_can_be_settled(text, assumed, argument, settled):
    problem, told = read(text), read(text, **argument)
    assert (problem.actual[0][0], told.actual[0][0], told.notes) == (assumed, settled, ())
    assert f"{next(iter(argument))}=" in problem.notes[0]
    assert problem.notes[0] in str(problem)


@pytest.mark.parametrize(
    "text, doubt",
    [
        ("Standard problem 4\n\n" + CLEAN + "\n" + CLEAN, "assumed to hold the actual times"),
        (",A,B,C\nP,4,6,8\nQ,5,3,9\nDemand,20,15,\n", "'C' was taken as the supply"),
        ("P 4 6 30\nQ 5 3 25\nDemand 20 55\n", "55 is the total supply"),
        ("0,1,2\n4,6,30\n20,10,0\n", "counts upwards like labels"),
        ("P  4  6  1 200\nQ  5  3  1 300\nDemand  900  1 600\n", "assumed to be one number"),
        (CLEAN.replace("12", "n/a"), "assumed to forbid"),
    ],
)
def test_a_doubtful_reading_says_so(text, doubt):
    assert doubt in read(text).notes[0]


def test_a_caption_beneath_a_table_belongs_to_it():
    standard = CLEAN.replace("12", "5") + "Table 1: standard times\n\n"
    problem = read(standard + CLEAN + "Table 2: actual times\n")
    assert (problem.ratio((0, 0)), problem.notes) == (Fraction(12, 5), ())


def test_which_vector_is_the_supply():
    assert read(DATA / "files/square-order-unstated.txt", first="demand").supply == (40, 35, 25)


def test_standard_times_are_matched_by_caption_and_by_name():
    standard = "Standard\n,Cedar,Ash,Birch\nMill,6,4,5\nNorth,3,1,2\n\n"
    for text in (CLEAN + standard, standard + "Actual\n" + CLEAN):
        problem = read(text)
        assert (problem.actual, problem.standard, problem.notes) == (
            TIMES,
            [[1, 2, 3], [4, 5, 6]],
            (),
        )
    listed = read("Standard time,Source,Destination,Actual time,Supply,Demand\n3:20,A,B,4:40,5,5\n")
    assert listed.ratio((0, 0)) == Fraction(7, 5)


def test_a_route_that_is_not_listed_is_forbidden_with_a_note():
    problem = read("from,to,cost,supply,demand\n" + ROUTES.replace("Mill,Ash,8,45,20\n", ""))
    assert problem.actual[1][0] is None and "Mill → Ash" in problem.notes[0]


@pytest.mark.parametrize(
    "text, message",
    [
        (CLEAN.replace(",14,", ",,"), "Line 3, column 3: the cell is empty"),
        (CLEAN.replace(",12,", ",,"), "Line 2, column 2: the cell is empty"),
        (CLEAN.replace("Demand,20", "Demand,"), "Line 4, column 2: the cell is empty"),
        (CLEAN.replace(",15,", ",,"), "Line 4, column 4: the cell is empty"),
        (",A,B,Supply\nP,4,,3\nDemand,3,,\n", "Line 2, column 3: the cell is empty"),
        (CLEAN.replace(",45", ","), "Line 3, column 5: the cell is empty"),
        (CLEAN.replace(",14,", ",abc,"), "Line 3, column 3: 'abc' is not a number"),
        (CLEAN.replace(",30", ",thirty"), "Line 2, column 5: 'thirty' is not a number"),
        (CLEAN.replace(",45", ",-45"), "Line 3, column 5: −45 is negative"),
        (CLEAN.replace(",14,", ",4:75,"), "Line 3, column 3.*minutes"),
        (CLEAN.replace(",14,", ",1e999999999,"), "Line 3, column 3.*digits"),
        (CLEAN.replace(",45", ",45,6"), "Line 3, column 6: '6' lies beyond"),
        (CLEAN.replace("15,\n", "15,99\n"), "Line 4, column 5: '99' is in the corner"),
        (CLEAN.replace("Mill", "Harbour,,,,\nMill"), "Line 3, column 1: 'Harbour' stands inside"),
        (CLEAN.replace("Mill", "North"), "Line 3, column 1: 'North' is already"),
        (CLEAN.replace("12", "4:40/3:20"), "Line 2, column 3: '7' is one number"),
        (CLEAN.replace("12", "1.5").replace("14", '"2,5"'), "Line 3, column 3.*decimal marks"),
        (CLEAN + CLEAN.replace("45", "46"), "Line 7, column 5: the amount is 46 here.*table=1"),
        (
            CLEAN + "Standard\n,Ash,Birch,Cedar\nNorth,1,2,0\nMill,4,5,6\n",
            "Line 7, column 4: a standard time of 0",
        ),
        (
            CLEAN + "Standard\n,Ash,Birch\nNorth,1,2\nMill,4,5\n",
            "are 2×2, but the other table is 2×3",
        ),
        ("12 7 9 30\n8 11 45\n10 9 13 25\n20 40 40\n", "Line 2"),
        ("Ash Birch Cedar\nNorth 12 7  30\nMill 8 14 11 45\n20 40 15\n", "Line 2"),
        ("3 3\n12 7 9 30\n8 14 11 45\n20 40 15\n", "size is given as 3×3"),
        (
            (DATA / "files/route-list-contradiction.csv").read_text(),
            "North has supply 130 on line 4",
        ),
        ('{"cost": [[1]], "supply": [1]}', 'no "demand"'),
        ('{"cost": [[1e999999999]], "supply": [1], "demand": [1]}', "digits"),
        ('{"cost": [[1]],\n"supply": [1,]}', "Line 2, column 1[34]"),
        ('{"format": "tmtp_edu.problem", "version": 2}', "version 2.*Upgrade"),
        ('{"a":' + "[" * 100_000, "nested deeper"),
        ("just\nwords\n", "No table"),
        (b"", "empty"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "This is a picture.*paste"),
        (b"%PDF-1.7\n1 0 obj\n", "This is a PDF.*paste"),
        (b"\x01\x02\0\0\x03\0\0\0\x04", "not a text file"),
        (b"PK\x03\x04broken", "not a readable xlsx"),
    ],
    ids=lambda given: str(given)[-30:],
)
def test_faults_are_refused_with_their_place(text, message):
    with pytest.raises(ProblemError, match=message):
        read(text)


def test_amounts_on_sheets_of_their_own():
    costs = [[None, "Ash", "Birch", "Cedar"], ["North", *TIMES[0]], ["Mill", *TIMES[1]]]
    supply, demand = [["Depot", "Tonnes"], ["Mill", 45], ["North", 30]], [DEMAND]
    assert read(workbook(Costs=costs, Supply=supply, Demand=demand)) == NAMED


def test_two_sheets_with_times_and_durations():
    content = workbook(
        Standard=[[None, "A", "B"], ["N", datetime.time(3, 20), datetime.timedelta(hours=25)]],
        Actual=[
            [None, "A", "B", "Supply"],
            ["N", datetime.time(4, 40), datetime.datetime(1900, 1, 1, 6, 30), 0.1 + 0.2],
            ["Demand", 0.1, 0.2],
        ],
    )
    problem = read(content)
    assert problem == Problem(
        [["4:40", "30:30"]], [0.3], [0.1, 0.2], [["3:20", "25:00"]], ["N"], ["A", "B"]
    )
    assert problem.actual.clock and not read(content, sheet="Actual").has_standard


@pytest.mark.parametrize(
    "value, message",
    [("=1+1", "a formula that was saved without"), (datetime.date(2026, 5, 7), "not a number")],
)
def test_cells_that_hold_no_number(value, message):
    with pytest.raises(ProblemError, match=f"Sheet 'Costs', line 2, column 3.*{message}"):
        read(workbook(Costs=[[None, "A", "B", "Supply"], ["N", 1, value, 2], ["Demand", 1, 1]]))


@pytest.mark.parametrize("ending", ["ods", "xlsx"])
def test_workbooks_saved_by_libreoffice(ending):
    """Two sheets, with repeated cells, a duration over 24 hours, and formulas."""
    problem = read(DATA / f"libreoffice.{ending}")
    actual, standard = [["4:40", "4:40"], ["26:30", None]], [["3:20", "3:20"], ["20:00", None]]
    assert problem == Problem(
        actual, [7, 2.5], [5, 4.5], standard, ["New York", "=1+1"], ["Ash", "Birch"]
    )
    assert problem.notes == ()


def test_size_limits(tmp_path):
    with (tmp_path / "huge.csv").open("wb") as file:
        file.truncate(65 * 2**20)
    with pytest.raises(ProblemError, match="limit of 64 MB"):
        read(tmp_path / "huge.csv")
    row = (
        '<table-row xmlns:t="t" t:number-rows-repeated="999999"><c '
        't:number-columns-repeated="999"><p>1</p></c></table-row>'
    )
    for xml, message in [(" " * 65 * 2**20, "Unpacked"), (f"<a><table>{row}</table></a>", "cells")]:
        with zipfile.ZipFile(tmp_path / "bomb.ods", "w", zipfile.ZIP_DEFLATED) as archive:
            archive.writestr("content.xml", xml)
        with pytest.raises(ProblemError, match=message):
            read(tmp_path / "bomb.ods")


def test_the_template_is_the_army():
    template, army = read(DATA.parents[1] / "notebooks/template.csv"), examples.army()
    assert (template.actual, template.standard, template.supply) == (
        army.actual,
        army.standard,
        army.supply,
    )
