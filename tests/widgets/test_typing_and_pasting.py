"""Every box reads a number alike, a paste goes where it was meant, and each offer works."""

import re
from fractions import Fraction
from html import unescape
from random import Random

import pytest
import sympy

from tests.helpers import DATA, Parsed, send
from tmtp_edu import Prices, Problem, examples
from tmtp_edu.classroom import desk
from tmtp_edu.teaching import Practice, check_working, question
from tmtp_edu.widgets import editor, workbench

SPELLINGS = {
    "Rp 496": 496,
    "574 zł": 574,
    "R$ 14.200": 14200,
    "14200円": 14200,
    "Rs 14200/-": 14200,
    "१४,२००": 14200,
    "١٢٫٥": Fraction(25, 2),
    "12½": Fraction(25, 2),
    "12 1/2": Fraction(25, 2),
    "1,200": 1200,
    "£1200": 1200,
    "1 200,50 €": Fraction(2401, 2),
    "R500": 500,
    "kr. 1.200,-": 1200,
    "रु ५००": 500,
    "USD1,00,000": 100000,
}
IN_PYTHON = re.compile(r'\w="|[a-z]=\d|--[a-z]|\.alternative|solve\(|Problem\(')


@pytest.mark.parametrize("text", SPELLINGS)
def test_every_box_takes_the_same_spellings(text):
    value = SPELLINGS[text]
    problem = Problem([[1, 2], [2, 1]], [value, 1], [value, 1])
    bench = workbench(problem.replace(supply=[7, 1]))
    send(bench, "edit", supply_0_0=text, actual_0_1=text)
    assert bench.problem.supply[0] == bench.problem.actual[0][1] == value
    bench = workbench(problem)
    send(bench, "edit", start="given")
    send(bench, "tutor", **{"x₁₁": text, "x₂₂": "1"})
    assert bench._tutor.practice.tableau.basis[0, 0] == value
    work = Practice(problem, "total")
    assert work.choose((0, 0)) and work.give(text)
    assert check_working(problem, [{"schedule": [[text, 0], [0, 1]]}]).score == 100
    assert question("q", "?", value).check(text)
    bench = workbench(problem)
    send(bench, "check")
    send(bench, "mark", **{"0:x₁₁": text, "0:x₂₂": "1", "0:cost": "1"})
    assert "tmtp-tutor" in send(bench, "tutor")
    assert bench._tutor.practice.tableau.basis[0, 0] == value


def test_the_other_numbers_settle_two_readings_or_else_the_grid_says_what_it_took():
    def after(**boxes):
        bench = workbench()
        shown = Parsed(send(bench, "edit", **boxes)).text
        return bench.problem, shown

    problem, shown = after(actual_0_0="1.250", actual_0_1="4,5")
    assert problem.actual[0][:2] == (1250, 4.5) and "“1.250” as 1250" in shown
    problem, shown = after(actual_0_0="1.250", actual_0_1="4.5")
    assert problem.actual[0][:2] == (1.25, 4.5) and "Taken" not in shown
    problem, shown = after(actual_0_0="1.250")
    assert problem.actual[0][0] == 1.25 and "“1.250” as 1.25." in shown
    assert after(supply_0_0="1.007", demand_0_0="1005")[0].supply[0] == 1007
    assert "“30 min” as 30" in after(actual_0_0="30 min")[1]
    assert "“14.200” as 14.2" in question("q", "?", 15).check("14.200").message


@pytest.mark.parametrize("text", ["2O", "5k", "£x7?", "1,2,3 zł", "M - 1", "50%"])
def test_a_refusal_quotes_what_was_typed_and_suggests_what_fits(text):
    work = Practice(examples.first(), "total", computer=["start"], ask=["cost"])
    marked = check_working(examples.first(), [{"schedule": [[text, 2, 0], [0, 6, 3], [0, 0, 6]]}])
    grid = re.search("Supply 1: [^<]*", unescape(send(workbench(), "edit", supply_0_0=text)))[0]
    for said in (
        work.cost(text).message,
        marked.findings[0].message,
        grid,
        question("q", "?", 5).check(text).message,
    ):
        assert repr(text) in said and "e2" not in said and "4:40" not in said, said


def test_a_problems_symbols_are_no_currency():
    K = sympy.Symbol("K")
    work = Practice(
        Problem([[0]], [1], [1]), Prices([[5 + 0 * K]], [K]), computer=["start"], ask=["cost"]
    )
    assert not work.cost("5 K") and work.cost("5 kr")
    assert not question("q", "?", 5).check("5 M") and not question("q", "?", 5).check("5 e")


def pasted(box, text, bench=None):
    bench = bench or workbench()
    shown = send(bench, f"paste {box}", text.encode())
    assert not bench.view["error"]
    return bench.problem, shown


def test_one_number_or_one_name_to_a_line_is_a_column():
    first = examples.first()
    assert pasted("supply 0 0", "1,200\n14,200\n3,000")[0] == first.replace(
        supply=[1200, 14200, 3000]
    )
    assert pasted("demand 0 0", "1 200\nRp 40\n3,000,000\n")[0].demand == (1200, 40, 3000000)
    assert pasted("actual 0 1", "4,5\n3,2")[0] == first.replace(actual={(0, 1): 4.5, (1, 1): 3.2})
    names = ("New York, NY", "Plant 2", "Old Town")
    assert pasted("source 0 0", "\n".join(names))[0].sources == names
    for rows in ("120 150 130\n140 110 160", "120,150,130\n140,110,160"):
        assert pasted("actual 0 0", rows)[0].actual[1] == (140, 110, 160)
    assert pasted("actual 0 0 cells", "120 150\n140 110")[0].actual[1][:2] == (140110, 4)


@pytest.mark.parametrize("seed", range(6))
def test_a_block_of_prices_never_replaces_the_problem_unasked(seed):
    rng = Random(seed)
    for _ in range(10):
        rows = [rng.choices(range(10), k=rng.choice([2, 3])) for _ in range(1)]
        rows += [rng.choices(range(10), k=len(rows[0])) for _ in range(rng.choice([1, 2]))]
        text, bench = "\n".join("\t".join(map(str, row)) for row in rows), workbench()
        problem, shown = pasted("actual 0 0", text, bench)
        if "Nothing has changed yet" in shown:
            assert problem == examples.first()
            send(bench, offers(shown)[0])
        cells = {(i, j): x for i, row in enumerate(rows) for j, x in enumerate(row)}
        assert bench.problem == examples.first().replace(actual=cells)


@pytest.mark.parametrize("corner", ["", "From"])
@pytest.mark.parametrize("names", [("P", "Q", "R"), ("Plant 1", "Plant 2", "Plant 3")])
def test_a_labelled_table_with_no_amounts_is_a_block_of_prices(corner, names):
    text = f"{corner}\tX\tY\tZ\n" + "{}\t4\t6\t8\n{}\t5\t3\t7\n{}\t9\t2\t0".format(*names)
    problem, _ = pasted("actual 0 0", text)
    assert (problem.supply, problem.actual[2]) == (examples.first().supply, (9, 2, 0))
    assert (problem.sources, problem.destinations) == (names, ("X", "Y", "Z"))


def offers(shown):
    return [unescape(action) for action in re.findall('data-action="(take [^"]*)"', shown)]


FILES = sorted(path for path in DATA.glob("*files/*") if path.stat().st_size < 20_000)


@pytest.mark.slow
@pytest.mark.parametrize("path", FILES, ids=lambda path: path.name)
def test_each_offer_that_a_file_brings_up_works_in_the_grid_and_on_the_desk(path):
    def in_the_grid():
        widget = editor(objective="total")
        send(widget, f"upload {path.name}", path.read_bytes())
        return widget

    def on_the_desk():
        widget = desk()
        send(widget, f"upload {path.name} problem", path.read_bytes(), site="http://localhost")
        finish(widget, "start")
        return widget

    for opened in (in_the_grid, on_the_desk):
        shown = opened().view["html"]
        assert not IN_PYTHON.search(Parsed(shown).text)
        for offer in offers(shown):
            widget = opened()
            after = finish(widget, offer)
            assert not widget.view["error"] and after != shown
            assert "Read these" not in after and "can save it afresh" not in after


def finish(widget, action):
    shown = send(widget, action)
    while "data-continue" in shown:
        shown = send(widget, "go-on")
    return shown


@pytest.mark.slow
@pytest.mark.parametrize("name", ["Łucja Żółć", "Ťuk Ďas"])  # The second is no Windows-1252 at all.
def test_a_cp1250_roster_is_read_on_the_desk(name):
    widget = desk()
    send(widget, "upload class.csv roster", f"Name,ID\n{name},901\nBeta Two,902\n".encode("cp1250"))
    shown = finish(widget, "start")
    assert name not in shown and not IN_PYTHON.search(Parsed(shown).text)
    shown = finish(widget, offers(shown)[0])
    assert name in shown and "Download the set" in shown
    assert "is a student" in finish(widget, offers(shown)[0]) and name in widget.view["html"]


def test_a_cp1250_gradebook_is_read_on_the_desk():
    widget = desk()
    send(widget, "to-mark")
    shown = send(widget, "upload book.csv gradebook", "ID,Ťuk\n901,\n".encode("cp1250"))
    assert "2. Ťuk" in send(widget, offers(shown)[0])
