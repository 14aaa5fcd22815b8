"""Headless Chromium against a real JupyterLab, with no network beyond it."""

import random
import re
import shutil
import subprocess
import sys

import pytest
import sympy
from playwright.sync_api import expect

from tests.helpers import (
    DATA,
    needs,
)
from tests.helpers.course_site import class_work, marks
from tests.helpers.oracles import NAMES
from tmtp_edu import Prices, examples, paper, read, simplex
from tmtp_edu.files.saving import zipped
from tmtp_edu.teaching.drills import drill_practice
from tools.lab_driver import KERNEL, chromium, paste, running_lab

IMPORTS = "from tmtp_edu import *\nfrom tmtp_edu.widgets import *\n"
SAVED = "jupyterapp.shell.currentWidget.context.model.toJSON()"
pytestmark = pytest.mark.slow
expect.set_options(timeout=30_000)


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    needs(chromium(), "Chromium (set CHROMIUM to its path)")
    with running_lab(tmp_path_factory.mktemp("lab")) as running:
        yield running


@pytest.fixture
def lab(server):
    yield server
    for context in server.browser.contexts:
        server.close(context.pages[0])
    assert server.outside_requests == []


def press(widget, name):
    if name == "Do it for me":
        widget.page.wait_for_timeout(650)  # Twice any sooner, it would be a double click.
    widget.get_by_role("button", name=name, exact=True).click()


def cell(widget, i, j):
    return widget.get_by_role("button", name=f"Cell ({i},{j})")


def test_the_stepper_goes_from_table_2_to_table_4(lab):
    page = lab.open("paper-tables.ipynb", run=False)
    table = page.locator(".jp-OutputArea-output", has_text="Table 2").first
    expect(table).to_contain_text("−e2 + e4")
    overflow = (
        "e => Math.max(...[e, ...e.querySelectorAll('div')].map(d => d.scrollWidth - "
        "d.clientWidth))"
    )
    table.scroll_into_view_if_needed()
    assert table.evaluate(overflow) <= 0
    lab.command(page, "notebook:run-all-cells")
    first, second = page.locator(".tmtp-widget").first, page.locator(".tmtp-widget").nth(1)
    expect(first).to_contain_text("Table 2: the start")
    for _ in range(18):
        press(first, "Forward")
    expect(first).to_contain_text("Table 4: the end")
    expect(first).to_contain_text("[0, 0, 0, 0, 0, 0, 4, 0, 0, 0, 1, 5, 0, 0, 6, 4]")
    expect(second).to_contain_text("Tableau 1: the start")
    page.keyboard.press("ArrowLeft")
    expect(first).to_contain_text("Table 4: criterion")
    first.get_by_role("slider").fill("8")
    page.keyboard.press("ArrowRight")
    expect(first).to_contain_text("Unprinted tableau: loop")
    press(first, "Play")
    expect(first).to_contain_text("Table 3: multipliers")


def test_a_whole_practice_solve_with_mistakes_and_an_undo(lab):
    page = lab.run(IMPORTS + 'practice(examples.first(), "total")', "practice(examples.first())")
    widget, keys = page.locator(".tmtp-widget").first, page.keyboard

    def sees(text):
        expect(widget).to_contain_text(text)

    def types(text):
        expect(widget.locator("input:focus")).to_be_visible()
        keys.press("ControlOrMeta+a")
        keys.type(text)
        keys.press("Enter")

    cell(widget, 2, 2).click()
    sees("nearer the top left")
    for i, j, amount in [(1, 1, 5), (1, 2, 2), (2, 2, 6), (2, 3, 3), (3, 3, 6)]:
        cell(widget, i, j).click()
        sees(f"How much goes on ({i},{j})?")
        types(str(amount))
        sees(f"({i},{j}) takes {amount}")
    expect(widget.get_by_label("v₁")).to_be_focused()
    widget.get_by_label("u₂").focus()
    for digit in "46713":
        keys.type(digit)
        keys.press("Tab" if digit != "3" else "Enter")
    sees("u2 + v2 must equal 4, and yours give 5")
    widget.get_by_label("u₂").fill("3")
    keys.press("Enter")
    press(widget, "It is optimal")
    sees("(2,1) still improves")
    cell(widget, 3, 2).click()
    sees("The usual rule takes the least")
    press(widget, "Undo")
    sees("undone")
    # The whole pivot by keyboard.
    cell(widget, 1, 1).focus()
    for arrow, said in [
        ("Down", "has the least"),
        ("Right", "(2,2) loses"),
        ("Up", "(1,2) gains"),
        ("Left", "closed"),
    ]:
        keys.press(f"Arrow{arrow}")
        keys.press("Enter")
        sees(said)
    types("6")
    sees("θ = 6 would make x11 negative")
    types("5")
    sees("the leaving cell")
    keys.press("Enter")  # A stray one chooses nothing.
    keys.press("ArrowLeft")
    expect(cell(widget, 1, 1)).to_be_focused()
    keys.press("Space")
    sees("Tableau 2: the multipliers")
    press(widget, "Hint")
    sees("Hint. On a basic cell")
    for stage in ["entering cell", "the loop", ": θ", "leaving cell", "Tableau 3", "entering cell"]:
        press(widget, "Do it for me")
        expect(widget.get_by_role("heading")).to_contain_text(stage)
    press(widget, "It is optimal")
    sees("2 pivots, 4 mistakes")
    sees("Least total: 96")
    expect(page.locator(".tmtp-widget").nth(1).get_by_role("heading")).to_have_text("The start")


def test_the_editor_follows_edits_and_marks_a_bad_entry(lab):
    page = lab.run(
        IMPORTS + "sheet = editor(examples.army())\nsheet", "print(sheet.problem.supply)"
    )
    widget = page.locator(".tmtp-widget")
    widget.get_by_label("Actual (2,2)").fill("4:75")
    expect(widget.get_by_label("Actual (2,2)")).to_have_attribute("aria-invalid", "true")
    widget.get_by_label("Source 1", exact=True).fill("")
    page.keyboard.type("The First Regiment of Foot")
    widget.get_by_label("Supply 4").fill("5")
    expect(widget).to_contain_text("minutes run from 00 to 59")
    widget.get_by_label("Actual (2,2)").fill("4:35")
    expect(widget).to_contain_text("Least bottleneck: 29/22")
    expect(widget.get_by_label("Source 1", exact=True)).to_have_value("The First Regiment of Foot")
    page.locator(".jp-InputArea-editor").nth(1).click()
    lab.command(page, "notebook:run-cell")
    expect(page.locator(".jp-OutputArea-output").last).to_have_text("(7, 1, 8, 5)")

    with page.expect_file_chooser() as chooser:
        press(widget, "Upload a file")
    stocks = b"12,7\n8,14\n\nMay\n30,45\nJune\n35,40\nOrders\n50,25\n"
    chooser.value.set_files({"name": "stocks.csv", "mimeType": "text/csv", "buffer": stocks})
    for role, cells in {"actual": "A1:B2", "supply": "A7:B7", "demand": "A9:B9"}.items():
        widget.locator(f"input[name={role}]").fill(cells)
    press(widget, "Read these")
    expect(widget.get_by_label("Supply 1")).to_have_value("35")

    with page.expect_file_chooser() as chooser:
        press(widget, "Upload a file")
    chooser.value.set_files(DATA / "libreoffice.xlsx")
    expect(widget.get_by_label("Actual (2,1)")).to_have_value("26:30")
    paste(widget.get_by_label("Actual (1,1)"), "1:00\t2:00\n")
    expect(widget.get_by_label("Actual (1,2)")).to_have_value("2:00")
    press(widget, "Save")
    expect(widget).to_contain_text("Saved my-problem.csv")
    assert read(lab.folder / "my-problem.csv").actual[0] == (1, 2)


def test_a_spreadsheets_table_settles_the_cells_of_a_paste(lab):
    widget = lab.run(IMPORTS + "workbench()").locator(".tmtp-widget")
    cells = "<table><tr><td>1 200</td></tr><tr><td><b>14 200</b></td></tr></table>"
    paste(widget.get_by_label("Actual (1,1)"), "1 200\n14 200\n", cells)
    expect(widget.get_by_label("Actual (2,1)")).to_have_value("14 200")
    expect(widget.get_by_label("Actual (1,2)")).to_have_value("1")
    paste(widget.get_by_label("Actual (1,1)"), "4\t6\t30\n5\t3\t20\n25\t25\t50")
    press(widget, "Paste 3×3 prices")
    expect(widget.get_by_label("Actual (3,3)")).to_have_value("50")


def test_check_my_working_on_a_phone(lab):
    page = lab.run(IMPORTS + "workbench()")
    widget = page.locator(".tmtp-widget")
    press(widget, "The paper's example")
    expect(widget.get_by_label("Objective")).to_have_value("paper")
    press(widget, "Check my working")
    page.set_viewport_size({"width": 400, "height": 800})
    paste(widget.get_by_label("x₁₁"), "5 2 0 0\n0 1 0 0\n0 3 3 2\n0 0 0 4")
    expect(widget.get_by_label("x₄₄")).to_have_value("4")
    widget.get_by_label("The question asks for").select_option("0")
    widget.get_by_label("I have multipliers").check()
    widget.get_by_label("u₁¹").fill("0")
    widget.get_by_label("u₂¹").fill("-e2 + e4")
    widget.get_by_label("Your conclusion").select_option("no")
    for typed, score in [("-5e2e5", 75), ("-4e2e5", 100)]:
        widget.get_by_label("Δ₂₃").fill(typed)
        press(widget, "Check")
        expect(widget.get_by_text(f"Your score is {score} of 100")).to_be_in_viewport()


def test_dragging_the_threshold_in_the_dark_theme(lab):
    page = lab.run(IMPORTS + "explorer(examples.army())")
    lab.theme(page, "Dark")
    widget = page.locator(".tmtp-widget")
    expect(widget).to_contain_text("3 of 20")
    assert (
        widget.locator("td").first.evaluate("e => getComputedStyle(e).color")
        == "rgb(255, 255, 255)"
    )
    box = widget.get_by_role("slider").bounding_box()
    page.mouse.move(box["x"] + 5, box["y"] + box["height"] / 2)
    page.mouse.down()
    page.mouse.move(box["x"] + box["width"] * 10 / 14, box["y"] + box["height"] / 2, steps=30)
    expect(widget).to_contain_text("up to 29/21")
    page.mouse.up()
    expect(widget).to_contain_text("! Kargil")
    page.keyboard.press("ArrowRight")
    expect(widget).to_contain_text("this is the least bottleneck")
    lab.theme(page, "Light")


def test_names_stay_text_in_a_notebook(lab):
    problem = f"p = Problem([[1], [2], [3]], [1, 1, 1], [3], sources={NAMES})\n"
    page = lab.run(
        IMPORTS + problem + "p", "explorer(p)", "stepper(simplex(p))", "import sympy\nsympy.pi"
    )
    expect(page.locator("mjx-container")).to_have_count(1)
    for output in [page.locator(".tmtp").first, *page.locator(".tmtp-widget").all()]:
        for name in NAMES:
            expect(output).to_contain_text(name)


def test_an_exported_run_steps_with_no_kernel(lab, tmp_path):
    paper.reproduce().save(tmp_path / "run.html")
    page = lab.page()
    page.goto((tmp_path / "run.html").as_uri())
    widget = page.locator("#stepper")
    widget.get_by_role("slider").fill("18")
    expect(widget).to_contain_text("Table 4: the end")
    press(widget, "Back")
    expect(widget).to_contain_text("Table 4: criterion")
    expect(widget).to_contain_text(examples.army().destinations[0])
    widget.get_by_label("Δ as").select_option("deciding")
    expect(widget).to_contain_text("4 at e4/e8")


def test_a_whole_solve_with_all_the_working(lab):
    page = lab.run(IMPORTS + 'practice(examples.first(), "total", ask=["deltas", "amounts"])')
    widget, keys = page.locator(".tmtp-widget"), page.keyboard

    def fills(entries):
        """Enter checks what is there, and moves on to the next blank."""
        for name, text in entries.items():
            expect(widget.get_by_label(name, exact=True)).to_be_focused()
            keys.type(text)
            keys.press("Enter")

    def chooses(*cells):
        for i, j in cells:
            before = widget.inner_text()
            cell(widget, i, j).click()
            expect(widget).not_to_have_text(before, use_inner_text=True)

    chooses((1, 1))
    fills({"Amount": "8"})
    expect(widget).to_contain_text("8 is too much")
    fills({"Amount": "5"})
    expect(widget).to_contain_text("(1,1) takes 5")
    press(widget, "Do it for me")
    fills({"v₁": "7", "v₂": "1", "u₂": "3", "v₃": "3", "u₃": "6"})
    fills({"Δ₁₃": "8 - (0 + 3)", "Δ₂₁": "7"})
    expect(widget).to_contain_text("negative Δ enter, look again at Δ21.")
    fills({"Δ₂₁": "-7", "Δ₃₁": "-3", "Δ₃₂": "-2"})
    chooses((2, 1), (2, 2), (1, 2), (1, 1))
    fills({"θ": "5"})
    chooses((1, 1))
    fills({"x₂₁": "5", "x₂₂": "11"})
    expect(widget).to_contain_text("θ has gone the wrong way")
    fills({"x₂₂": "1", "x₁₂": "7"})
    fills({"v₂": "1", "u₂": "3", "v₁": "0", "v₃": "3", "u₃": "6"})
    fills({"Δ₁₁": "7", "Δ₁₃": "5", "Δ₃₁": "4", "Δ₃₂": "-2"})
    chooses((3, 2), (3, 3), (2, 3), (2, 2))
    fills({"θ": "1"})
    chooses((2, 2))
    fills({"x₃₂": "1", "x₃₃": "5", "x₂₃": "4"})
    fills({"v₂": "1", "u₃": "4", "v₃": "5", "u₂": "1", "v₁": "2"})
    fills({"Δ₁₁": "5", "Δ₁₃": "3", "Δ₂₂": "2", "Δ₃₁": "4"})
    press(widget, "It is optimal")
    expect(widget).to_contain_text("2 pivots, 3 mistakes")


def test_a_start_that_closes_both_lines(lab):
    page = lab.run(IMPORTS + 'practice(examples.degenerate(), "total")')
    widget = page.locator(".tmtp-widget")
    for i, j, amount in [(1, 1, "4"), (2, 2, "6"), (3, 2, "2"), (3, 3, "3"), (1, 3, "ε")]:
        if amount == "ε":
            cell(widget, 2, 3).click()
            expect(widget).to_contain_text("would close a loop")
        cell(widget, i, j).click()
        expect(widget.get_by_label("Amount")).to_be_focused()
        page.keyboard.type(amount)
        page.keyboard.press("Enter")
        expect(widget.get_by_label("Amount")).to_have_count(0)
    expect(widget).to_contain_text("(1,3) holds a basic zero. The start is complete.")


@pytest.mark.parametrize("exported", [False, True])
def test_a_delta_and_a_multiplier_explain_themselves(lab, tmp_path, exported):
    if exported:
        paper.reproduce().save(tmp_path / "run.html")
        page = lab.page()
        page.goto((tmp_path / "run.html").as_uri())
    else:
        page = lab.run(IMPORTS + "stepper(paper.reproduce())")
    widget = page.locator(".tmtp-widget")
    widget.get_by_role("slider").fill("2")
    cell(widget, 1, 4).click()
    expect(widget).to_contain_text("The deciding term is the first that is not 0: −4e2e5")
    page.keyboard.press("ArrowRight")
    page.keyboard.press("ArrowDown")
    page.keyboard.press("Enter")
    expect(widget).to_contain_text("u2¹ = price − v2¹ = e4 − e2 = −e2 + e4")
    page.keyboard.press("Escape")
    expect(widget.locator(".tmtp-explanation")).to_be_empty()


@pytest.mark.parametrize("run", ["paper.reproduce()", "simplex(examples.army())"])
def test_a_stepper_fits_on_a_laptop(lab, run):
    page = lab.run(IMPORTS + f"stepper({run})")
    widget = page.locator(".tmtp-widget")
    for step in range(1, 15):
        before = widget.get_by_role("heading").inner_text()
        press(widget, "Forward")
        expect(widget.get_by_role("heading")).not_to_have_text(before)
        assert widget.bounding_box()["height"] <= 680, step


def test_with_deciding_terms_table_2_fits_a_projector(lab):
    page = lab.run(IMPORTS + "stepper(paper.reproduce())")
    page.set_viewport_size({"width": 1280, "height": 720})
    lab.command(page, "application:toggle-presentation-mode")
    widget = page.locator(".tmtp-widget")
    widget.get_by_label("Δ as").select_option("deciding")
    expect(widget).to_contain_text("2 at e2/e8")
    room = page.locator(".jp-WindowedPanel-outer").bounding_box()["height"]
    for step in range(1, 6):
        expect(widget.locator(".count")).to_have_text(f"{step} of 19")
        table = widget.locator("table").bounding_box()
        assert table["y"] + table["height"] - widget.bounding_box()["y"] < room - 10, step
        press(widget, "Forward")
    lab.command(page, "application:toggle-presentation-mode")


@pytest.mark.parametrize("name", ["paper-tables", "4-symbolic-multipliers", "coursework"])
def test_a_notebook_that_was_used_passes_nbval(lab, name):
    path = lab.folder / name / "mine.ipynb"
    path.parent.mkdir()
    shutil.copy(lab.folder / f"{name}.ipynb", path)
    page = lab.open(f"{name}/mine.ipynb")
    stepper = page.locator(".tmtp-widget", has=page.locator(".forward")).first
    if name != "4-symbolic-multipliers":
        press(stepper, "Forward")
        press(stepper, "Forward")
        stepper.get_by_label("Δ as").select_option("sum")
        expect(stepper).to_contain_text("Δ = ")
    if name != "paper-tables":
        tutor, quizzes = page.locator(".tmtp-tutor").first, page.locator(".tmtp-quiz")
        press(tutor, "Do it for me")
        press(tutor, "Hint")
        expect(tutor).to_contain_text("Hint.")
        press(quizzes.first, "Hint")
        box = quizzes.last.locator("input").first
        box.fill("7e1")
        box.press("Enter")
        expect(quizzes.last).to_contain_text("Not yet")
        box.press_sequentially(" + 123e2")
    save_by_key(page)
    assert name == "paper-tables" or "123e2" in path.read_text("utf-8")
    command = [sys.executable, "-m", "pytest", "--nbval", "--nbval-current-env", path]
    result = subprocess.run(command, cwd=lab.folder, capture_output=True, text=True)
    assert result.returncode == 0, result.stdout[-3000:]


# For each piece of the path, the text that it touches; for each turn, its distance from the sides.
LOOP_GEOMETRY = """table => {
  const pieces = [...table.querySelectorAll("td > span")].filter((x) => x.style.backgroundColor);
  const walker = document.createTreeWalker(table, NodeFilter.SHOW_TEXT), crossed = [], turns = [];
  const meet = (a, b) =>
    a.left < b.right && b.left < a.right && a.top < b.bottom - 2 && b.top + 2 < a.bottom;
  while (walker.nextNode()) {
    const range = new Range();
    range.selectNode(walker.currentNode);
    const boxes = range.toString().trim() ? [...range.getClientRects()] : [];
    if (pieces.some((x) => boxes.some((box) => meet(x.getBoundingClientRect(), box))))
      crossed.push(range.toString());
  }
  for (const dot of pieces.filter((x) => x.style.borderRadius)) {
    const [a, b] = [dot, dot.parentNode].map((x) => x.getBoundingClientRect());
    turns.push(Math.min(a.left - b.left, b.right - a.right, a.top - b.top, b.bottom - a.bottom));
  }
  return [crossed, turns];
}"""


@pytest.mark.parametrize("objective", ["paper", "bottleneck", "total", "total-ratio", "prices"])
def test_the_loop_turns_well_inside_its_cells_and_crosses_no_text(lab, objective):
    page, M = lab.page(), sympy.Symbol("M")
    if objective == "prices":
        objective = Prices(
            [[120 * (i - j) ** 2 * M - 300 * i for j in (2, 0, 3, 1)] for i in range(4)]
        )
    tableaux = simplex(examples.army(), objective).tableaux[:-1]
    assert tableaux
    for tableau in tableaux:
        page.set_content(tableau.to_html())
        crossed, turns = page.locator("table").evaluate(LOOP_GEOMETRY)
        assert crossed == [] and len(turns) == len(tableau.loop) and min(turns) > 18


def test_work_lasts_overnight(lab):
    call = 'practice(examples.first(), "total", ask=["deltas"], keep="overnight.json")'
    page = lab.run(IMPORTS + call)
    name = page.evaluate("jupyterapp.shell.currentWidget.context.path")
    widget = page.locator(".tmtp-widget")
    for stage in ["multipliers", "the Δ", "entering cell", "the loop"]:
        press(widget, "Do it for me")
        expect(widget.get_by_role("heading")).to_contain_text(stage)
    cell(widget, 2, 2).click()
    waiting = "Choose the loop's next corner, going on from (2,2)."
    expect(page.locator(".tmtp-still")).to_contain_text(waiting)
    expect(page.locator(".tmtp-still")).to_be_hidden()
    lab.command(page, "docmanager:save")
    lab.close(page)

    page = lab.open(name, run=False)
    notebook = page.locator(".jp-Notebook")
    expect(notebook).to_contain_text(waiting, use_inner_text=True)
    expect(notebook).to_contain_text("run the cells again", use_inner_text=True)
    expect(page.get_by_text("model not found")).to_be_hidden()
    lab.command(page, "notebook:run-all-cells")
    widget = page.locator(".tmtp-widget")
    expect(widget).to_contain_text(waiting)
    cell(widget, 1, 2).click()
    expect(widget).to_contain_text("(1,2) gains")


def test_after_a_restart_the_widgets_say_what_to_do(lab):
    page = lab.run(IMPORTS + "practice(examples.first())", "stepper(paper.reproduce())")
    expect(page.locator(".tmtp-widget")).to_have_count(2)
    page.evaluate(f"async () => await {KERNEL}.restart()")
    for k, button in enumerate(["Hint", "Forward"]):
        widget = page.locator(".tmtp-widget").nth(k)
        press(widget, button)
        expect(page.locator(".tmtp-no-answer").nth(k)).to_contain_text("run the cells again")
        expect(widget.locator("table")).to_be_visible()


def save_by_key(page):
    with page.expect_response(lambda x: x.request.method == "PUT" and "/contents/" in x.url):
        page.keyboard.press("ControlOrMeta+s")


def test_a_notebook_saved_by_its_key_can_be_marked_and_says_when_it_is_behind(lab, set_for, tmtp):
    course = set_for("canvas.csv")
    shutil.copy(min(course.glob("set/worksheets/*.ipynb")), lab.folder / "mine.ipynb")
    page = lab.open("mine.ipynb")
    widget = page.locator(".tmtp-widget")
    cell(widget, 2, 2).click()
    press(widget, "Do it for me")
    expect(widget.get_by_label("v₁")).to_be_focused()
    save_by_key(page)
    shutil.copy(lab.folder / "mine.ipynb", course / "in/onealpha_5100_1_mine.ipynb")
    row = marks(tmtp, course)[0][0]
    assert (row["mistakes"], row["handed_over"]) == ("1", "12") and "may be behind" in row["note"]
    page.wait_for_timeout(2500)
    expect(page.locator(".tmtp-no-answer")).to_be_empty()

    page.reload()
    press(widget, "Do it for me")
    expect(page.locator(".tmtp-no-answer")).to_contain_text("has been reloaded")


def test_widgets_keep_only_their_own_keys(lab):
    calls = ["stepper(paper.reproduce())", "explorer(examples.army())", "editor()"]
    page = lab.run(IMPORTS, *calls, 'quiz("test-a-cell")', 'drill("northwest")')
    widgets, cells = page.locator(".tmtp-widget"), page.locator(".jp-Notebook .jp-Cell")
    expect(widgets).to_have_count(5)
    for widget in widgets.all():
        control = widget.locator("input:visible, td[data-action]").first
        control.click()
        control.press("ArrowDown")
        assert widget.evaluate("e => e.contains(document.activeElement)")
        save_by_key(page)
    page.keyboard.type("dd")
    box = widgets.nth(3).locator("input").first
    box.press_sequentially("12")
    box.press("ControlOrMeta+a")
    box.press("7")
    expect(box).to_have_value("7")
    expect(cells).to_have_count(6)
    widgets.first.get_by_role("button", name="Play").press("b")
    expect(cells).to_have_count(7)


@pytest.mark.parametrize("paper_size", ["A4", "Letter"])
def test_a_booklet_prints_on_both_sides(lab, set_for, paper_size):
    needs(shutil.which("pdftotext"), "pdftotext")
    course, page = set_for("canvas.csv", "--objective", "paper", "--pivots", 3), lab.page()
    for kind, word in {"worksheets": "Transportation worksheet:", "keys": "Key:"}.items():
        page.goto((course / f"set/all-{kind}.html").as_uri())
        page.pdf(path=course / "printed.pdf", format=paper_size)
        pages = subprocess.check_output(["pdftotext", course / "printed.pdf", "-"]).decode()
        assert [k % 2 for k, text in enumerate(pages.split("\f")) if word in text] == [0, 0, 0]
        names = [re.findall("Alpha|Béta|Gamma", x) for x in pages.split("\f") if x.strip()]
        assert len(names) > 6 and all(len(found) == 1 for found in names)


def test_a_quiz_is_answered_and_is_back_with_a_new_kernel(lab):
    page = lab.open("0-start-here.ipynb")
    page.get_by_role("link", name="minutes and a ratio").last.click()
    widget = page.locator(".tmtp-quiz").first
    expect(page.get_by_role("heading", name="Exercise: minutes and a ratio")).to_be_in_viewport()
    widget.get_by_label("Actual minutes").fill("400")
    widget.get_by_label("Actual minutes").press("Enter")
    expect(widget).to_contain_text("and not 100")
    for box, text in {"Actual minutes": "240", "Standard minutes": "180", "Ratio": "4/3"}.items():
        widget.get_by_label(box).fill(text)
    press(widget, "Check")
    expect(widget).to_contain_text("✓ Right")
    lab.close(page)
    page = lab.run(
        IMPORTS + 'quiz("minutes-and-a-ratio", "answers.json")', 'progress("answers.json")'
    )
    expect(page.locator(".tmtp-quiz")).to_contain_text("✓ Right")
    expect(page.locator(".tmtp-quiz").get_by_label("Ratio")).to_have_value("4/3")
    expect(page.get_by_role("cell", name="1 of 4")).to_be_visible()


def test_a_second_drill(lab):
    widget = lab.run(IMPORTS + 'drill("northwest", keep="drills")').locator(".tmtp-widget")
    press(widget, "Do it for me")
    expect(widget.get_by_role("button", name="Hint")).to_be_disabled()
    press(widget, "Another problem")
    expect(widget).to_contain_text("Problem 2")
    cell(widget, 1, 1).click()
    problem = drill_practice("northwest", 2).pricing.problem
    widget.get_by_label("Amount").fill(str(min(problem.supply[0], problem.demand[0])))
    widget.get_by_label("Amount").press("Enter")
    expect(widget).to_contain_text("✓ Right")


def test_the_workbench_downloads_its_working_and_long_work_can_be_interrupted(lab):
    times = "[[(7 * i + 13) * (11 * j + 5) % 97 + 1 for j in range(10)] for i in range(12)]"
    large = f"times = {times}\nworkbench(Problem(times, [5] * 12, [6] * 10, times[::-1]), 'paper')"
    page = lab.run(IMPORTS + "workbench()", large)
    small, slow = page.locator(".tmtp-widget").first, page.locator(".tmtp-widget").nth(1)
    small.locator("[name=method]").select_option("stepping-stone")
    press(small, "Show the working")
    with page.expect_download() as download:
        press(small, "LaTeX")
    working = simplex(examples.first(), "total").explain("stepping-stone")
    assert download.value.path().read_text("utf-8") == working.to_latex(document=True)
    press(slow, "Show the working")
    expect(page.locator(".tmtp-no-answer").nth(1)).to_contain_text("Interrupt Kernel")
    lab.command(page, "kernelmenu:interrupt")
    expect(slow).to_contain_text("It was stopped.")
    expect(slow.locator("[name='supply 11 0']")).to_have_value("5")


def test_ctrl_s_is_held_only_in_a_notebook_panel(lab):
    page = lab.run(IMPORTS + 'quiz("first-pivot")')
    page.locator(".tmtp-widget input").first.wait_for()
    page.evaluate(
        """() => {
          document.querySelector(".jp-NotebookPanel").classList.remove("jp-NotebookPanel");
          const note = (event) => event.key === "s" && (window.real = event.isTrusted);
          document.addEventListener("keydown", note, true);
        }"""
    )
    page.locator(".tmtp-widget input").first.press_sequentially("1")
    page.keyboard.press("Control+s")
    assert page.evaluate("window.real") is True


def test_where_jupyterlab_lacks_anywidget_its_error_shows(server, tmp_path, monkeypatch):
    (tmp_path / "config/labconfig").mkdir(parents=True)
    disabled = '{"disabledExtensions": {"anywidget": true}}'
    (tmp_path / "config/labconfig/page_config.json").write_text(disabled)
    monkeypatch.setenv("JUPYTER_CONFIG_DIR", str(tmp_path / "config"))
    with running_lab(tmp_path, browser=server.browser) as lab:
        page = lab.run(IMPORTS + 'quiz("first-pivot")')
        page.get_by_text("Click to show javascript error").click()
        expect(page.locator(".jupyter-widgets-error-widget")).to_contain_text("anywidget")
        expect(page.get_by_text("Restart Kernel and Run All Cells.")).to_be_hidden()
        advice = "(x) => getComputedStyle(x, '::before').content"
        assert "install anywidget" in page.locator(".tmtp-still").evaluate(advice)
        lab.close(page)


def test_a_click_in_a_cells_box_does_not_move_the_basic_zero_there(lab):
    problem = "Problem([[12, 9, 14], [10, 13, 8]], [15, 30], [15, 18, 12])"
    options = "[[15, 0, 0], [0, 18, 12]], ask=['deltas'], method='stepping-stone'"
    page = lab.run(IMPORTS + f"practice({problem}, 'total', {options})")
    widget = page.locator(".tmtp-widget")
    widget.locator("[name='Δ₂₁']").click()
    press(widget, "Hint")
    expect(widget).to_contain_text("Trace the cell's loop")
    expect(widget).to_contain_text("A basic zero was put at (1,2)")
    cell(widget, 2, 1).click(position={"x": 10, "y": 10})
    expect(widget).to_contain_text("The basic zero goes in (2,1)")


def test_the_desk_makes_a_link_and_marks_an_upload(lab):
    widget = lab.run("from tmtp_edu.classroom import desk\ndesk()").locator(".tmtp-widget")
    widget.get_by_text("The course has a website").click()
    widget.get_by_label("The site's address").fill("http://localhost:8000")
    press(widget, "Make the class link")
    work = class_work(widget.get_by_role("link").inner_text(), "s1", "Alpha One")
    press(widget, "Mark work")
    large = zipped({"work.json": work, "scan.pdf": random.Random(0).randbytes(12 * 2**20)})
    upload = {"name": "all.zip", "mimeType": "application/zip", "buffer": large}
    widget.locator("[data-purpose=work]").set_input_files(upload)
    expect(widget).to_contain_text("all.zip")
    press(widget, "Mark")
    expect(widget).to_contain_text("Alpha One s1: 100")
    assert "Alpha" not in str(widget.page.evaluate(SAVED))
