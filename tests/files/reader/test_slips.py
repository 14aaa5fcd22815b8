"""A readable file with one ordinary slip is the same problem, or a refusal that names a place."""

import json
import pickle
import re
from random import Random

import pytest

from tests.helpers import DATA, layouts, ordinary
from tmtp_edu import Problem, ProblemError, read, solve
from tmtp_edu.files.saving import zipped

MISSES = {
    ("tableau", "missing"): 1,
    # Under the places 1 and 2, a line of sums is called 3, just as a third place would be.
    ("tableau", "sums"): 2,
    ("sideways", "sums"): 2,
    ("numbers_alone", "missing"): 1,
    ("numbers_alone", "sums"): 2,
}
TYPED = json.loads((DATA / "typed-files-expected.json").read_bytes())
ORDINARY = json.loads((DATA / "ordinary-files-expected.json").read_bytes())


def outcome(layout, slip, seed):
    random = Random(seed)
    case = layouts.problem(random)
    rows, _ = layouts.slipped(layout(case, random), slip, random)
    if rows is None:
        return "no slip", ""
    _, content = layouts.written(rows, layout, random)
    try:
        problem = read(content)
    except ProblemError as refusal:
        if 'layout="assignment"' in str(refusal):
            return "wrong advice", content
        cause = str(refusal).splitlines()[0]
        return "refused" if re.search(r"[Ll]ine \d|[A-Z]\d", cause) else "no place", content
    if (problem.actual, list(problem.supply), list(problem.demand)) == case[:3]:
        return "same", content
    return "another, with a note" if problem.notes else "another", content


@pytest.mark.parametrize("slip", layouts.SLIPS)
@pytest.mark.parametrize("layout", layouts.LAYOUTS)
@pytest.mark.slow
def test_one_slip(layout, slip):
    found = {seed: outcome(layout, slip, seed)[0] for seed in range(25)}
    missed = {seed: x for seed, x in found.items() if x not in ("same", "refused", "no slip")}
    # Some slips leave a file that is right for another problem. See docs/formats.md.
    assert len(missed) <= MISSES.get((layout.__name__, slip), 0), missed
    assert all(x.startswith("another") for x in missed.values())


# For each file that is refused: its actual, supply and demand, as read off the refusal's grid.
RANGES = {
    "grand-total-row.csv": "B2:C3 D2:D3 B5:C5",
    "supply-word-over-left-column.csv": "B3:D5 A3:A5 B2:D2",
    "solver-required-twice.xlsx": "B2:C3 F6:F7 B10:C10",
    "solver-blank-sums.xlsx": "B2:C3 G7:G8 B12:C12",
    "stacked-captions.xlsx": "B11:D12 B3:C3 B7:D7",
    "plan-larger-than-costs.xlsx": "B10:C12 B3:B5 E3:F3",
    "weekly-demand.csv": "B2:C4 D2:D4 B5:C5",
    "extra-column.csv": "B2:C3 E2:E3 B4:C4",
    "assign-with-sums.csv": "B2:D4",
    "assign-numbered.txt": "B3:D5",
}
# Ranges cannot mend a cell, or lift a limit. These are corrected as the refusal says.
CORRECTED = {
    "units.csv": (b" tons", b""),
    "typo-first-cell.txt": (b"1O", b"10"),
    "blank-in-spaces.txt": (b"5         2", b"5    3    2"),
}


def cells_shown(grid):
    head, *lines = (line.split() for line in grid.splitlines())
    return {letter + line[0] for letter in head for line in lines}


@pytest.mark.parametrize("name", sorted(TYPED.keys() - {"routes-4000.csv"}))
def test_a_typed_file_is_read_rightly_or_refused_with_a_way_in(name):
    expected, path = TYPED[name], DATA / "typed-files" / name
    try:
        problem = read(path)
    except ProblemError as refusal:
        _, grid, way_in = str(refusal).split("\n\n")
        cause = expected.get("refuse") or expected["or_refuse"]
        assert cause in str(refusal) or (cause == "range" and 'actual="…"' in way_in)
        if name in CORRECTED:
            slip, meant = CORRECTED[name]
            problem = read(path.read_bytes().replace(slip, meant))
        else:
            ranges = RANGES.get(name, "").split()
            assert set(re.findall(r"\w+", " ".join(ranges))) <= cells_shown(grid)
            assert ranges or 'layout="assignment"' in way_in
            arguments = dict(zip(("actual", "supply", "demand"), ranges, strict=False))
            problem = read(path, **arguments, layout=None if ranges[1:] else "assignment")
    assert solve(problem, "total").value == expected["total"]


@pytest.mark.slow
def test_a_route_list_past_its_limit_names_it_and_is_read_in_part():
    lines = (DATA / "typed-files/routes-4000.csv").read_text().splitlines(keepends=True)
    with pytest.raises(ProblemError, match="routes"):
        read("".join(lines))
    assert solve(read("".join(lines[:41])), "total").value == 5 * 40


@pytest.mark.parametrize("name", ORDINARY)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_an_ordinary_file_means_the_same_in_any_encoding(name, encoding):
    content = (DATA / "ordinary-files" / name).read_text("utf-8-sig").encode(encoding)
    ranges = {}
    if cause := ORDINARY[name].get("or_refuse"):
        with pytest.raises(ProblemError, match=cause):
            read(content)
        ranges = {"actual": "B2:D3", "supply": "E2:E3", "demand": "B5:D5"}
    assert solve(read(content, **ranges), "total").value == ORDINARY[name]["total"]


@pytest.mark.slow
def test_what_an_earlier_release_read_rightly_is_still_read():
    refused = json.loads((DATA / "ordinary-seeds-never-read.json").read_bytes())
    assert {ordinary.outcome(seed) for seed in range(600) if seed not in refused} == {"right"}


@pytest.mark.parametrize(
    "changes",
    [{"15,\n": f"15,{corner}\n"} for corner in ("75 (75)", "75≠75", "=75", "75 t", "75 > 70")]
    + [
        {",Ash": "2025,Ash"},
        {",Ash": "3x4,Ash"},
        {"Supply": "2025 output", "Demand": "2025 wanted"},
        {"Supply": "24h output", "Demand": "24h wanted"},
        {"Supply": "", "Demand": "", "North": "1st plant", "Mill": "2nd plant"},
        {"Supply": "", "Demand": "", "North": "3M"},
        {"15,\n": "15,\n(1) estimated\n"},
        {"15,\n": "15,\n2025-01-03\n"},
    ],
)
def test_digits_in_the_margins_of_a_named_table_are_no_slip(changes):
    text = layouts.CLEAN
    for old, new in changes.items():
        text = text.replace(old, new)
    problem = read(text)
    assert (problem.actual, problem.supply, problem.demand) == (
        layouts.TIMES,
        layouts.SUPPLY,
        layouts.DEMAND,
    )


def test_amounts_with_units_do_not_leave_an_assignment():
    with pytest.raises(ProblemError, match="30 tons"):
        read(",A,B\nP,4,6,30 tons\nQ,5,3,25 tons\n")


def test_a_plan_lends_no_demands_to_a_table_that_has_its_own():
    costs = ",A,B,Stock FY24\nP,4,6,30\nQ,5,3,25\nOrders FY24,20,25,55\n"
    plan = "Plan\n,A,B,Shipped,Stock FY24\nP,20,10,30,30\nQ,0,15,15,25\nOrders FY24,20,25\n"
    assert read(f"{costs}\n{plan}") == Problem(
        [[4, 6], [5, 3]], [30, 25], [20, 25], None, ["P", "Q"], ["A", "B"]
    )


def test_margins_that_were_taken_for_places_refuse_a_reading():
    with pytest.raises(ProblemError, match="'Orders 2025' was taken for a place"):
        read(",A,B,Stock 2025\nP,4,6,30\nQ,5,3,25\nOrders 2025,20,25,-\n")


def test_two_unknown_margins_get_one_note():
    problem = read(layouts.CLEAN.replace("Supply", "Total").replace("Demand", "Total"))
    assert problem == layouts.NAMED and len(problem.notes) == 1


def test_a_wide_grid_keeps_the_columns_of_numbers():
    remarks = [f"remark {k}" for k in range(12)]
    rows = [["", *(f"D{k}" for k in range(30)), "Supply", *remarks]]
    rows += [[name, *[7] * 30, amount, *remarks] for name, amount in (("P", 41), ("Q", "1O"))]
    with pytest.raises(ProblemError) as refusal:
        read(layouts.as_text([*rows, ["Demand", *[2] * 30]], ","))
    assert {"B2", "AE3", "AF2", "AE4"} <= cells_shown(str(refusal.value).split("\n\n")[1])


@pytest.mark.parametrize("label", ["Grand Total", "Yhteensä"])
@pytest.mark.parametrize("flip", [False, True])
def test_a_line_that_adds_up_and_is_called_a_sum_is_no_place(label, flip):
    rows = [
        ["Depot", "A", "B", "C", "Supply"],
        ["P", 120, 70, 90, 30],
        ["Q", 100, 140, 110, 45],
        [label, 220, 210, 200, 75],
        ["Demand", 20, 40, 25, ""],
    ]
    text = layouts.as_text(list(zip(*rows, strict=True)) if flip else rows, ",")
    with pytest.raises(ProblemError, match=f"'{label}' was taken for a place"):
        read(text)


def test_a_line_whose_very_name_was_added_up_is_no_place():
    with pytest.raises(ProblemError, match="'6' was taken for a place"):
        read(",A,B,Supply\n1,4,6,30\n2,5,3,25\n3,7,8,10\n6,16,17,65\nDemand,20,45,\n")


def test_a_sum_by_chance_is_read_with_a_note():
    problem = read("1 2 5\n2 1 4\n3 3 2\n6 5")
    assert problem.shape == (3, 2) and "sum of the others" in problem.notes[0]


@pytest.mark.parametrize("ending", ["csv", "xlsx"])
@pytest.mark.parametrize("names", [["30 tons", "Demand 2", "Grand Total"], ["S1", "S2", "Hub"]])
def test_what_was_saved_opens_even_if_it_adds_up(names, ending, tmp_path):
    problem = Problem(
        [[10, 20, 30], [20, 40, 60], [30, 60, 90]], [10, 20, 30], [10] * 3, None, names
    )
    problem.save(tmp_path / f"mine.{ending}")
    assert read(tmp_path / f"mine.{ending}") == problem


@pytest.mark.parametrize(
    "text", ["4 1\n2 0", "1 2\n3 4", "2 2\n1 3", "2 2\n4 1\n2 0", "2\n4 1\n2 0"]
)
def test_the_layout_argument_is_not_overruled(text):
    rows = [list(map(int, line.split())) for line in text.splitlines()[-2:]]
    assert read(text, layout="assignment") == Problem(rows, [1, 1], [1, 1])


def test_a_large_grid_is_cut_short_round_its_fault():
    rows = [[7] * 60 for _ in range(90)]
    rows[44][30] = "7x"
    with pytest.raises(ProblemError) as refusal:
        read(layouts.as_text(rows, ","))
    assert "[7x]" in str(refusal.value) and "AE" in str(refusal.value)
    assert len(str(refusal.value)) < 1200


@pytest.mark.slow
def test_a_route_list_with_too_many_places_is_refused_before_it_is_built():
    lines = "".join(f"S{k},D{k},5,1,1\n" for k in range(20_000))
    with pytest.raises(ProblemError, match="20,000 sources"):
        read("From,To,Cost,Supply,Demand\n" + lines)


def test_an_error_in_an_ods_cell_is_no_number():
    def cell(x):
        if x == "Err:502":
            return (
                '<t:table-cell o:value-type="float" o:value="0"><t:p>Err:502</t:p></t:table-cell>'
            )
        return f'<t:table-cell o:value-type="string"><t:p>{x}</t:p></t:table-cell>'

    rows = [line.split(",") for line in layouts.CLEAN.replace("14", "Err:502").splitlines()]
    body = "".join(f"<t:table-row>{''.join(map(cell, row))}</t:table-row>" for row in rows)
    xml = f'<t:doc xmlns:t="t" xmlns:o="o"><t:table t:name="S">{body}</t:table></t:doc>'
    with pytest.raises(ProblemError, match="line 3, column 3: 'Err:502'"):
        read(zipped({"content.xml": xml.encode()}))


def test_the_name_of_an_excel_lock_file_is_only_a_name():
    with pytest.raises(ProblemError, match="no file"):
        read("~$book.xlsx")


@pytest.mark.parametrize("cells", [("6 km", "3 km"), ("#N/A", "#N/A")])
def test_a_whole_column_that_is_not_numbers_does_not_vanish(cells):
    text = ",Ash,Elm,Oak,Supply\nP,4,{},7,30\nQ,5,{},2,25\nDemand,20,25,10".format(*cells)
    with pytest.raises(ProblemError, match="column 3"):
        read(text)


def test_a_refusal_can_pass_between_processes():
    with pytest.raises(ProblemError) as refusal:
        read(layouts.CLEAN.replace("14", "1O"))
    assert str(pickle.loads(pickle.dumps(refusal.value))) == str(refusal.value)
