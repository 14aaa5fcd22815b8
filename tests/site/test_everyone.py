"""A small phone, a keyboard, a screen reader and paper."""

import subprocess

from playwright.sync_api import Page, expect

from tests.helpers import EVERYTHING
from tests.site.student import downloaded, play, press
from tmtp_edu import Problem, examples, simplex
from tmtp_edu.files.links import Task
from tmtp_edu.teaching import Practice
from tmtp_edu.teaching.practice.moves import best_move
from tmtp_edu.teaching.practice.state import OPTIONAL
from tools.site_driver import LAPTOP, PHONE, opened

SMALL_PHONE = PHONE | {"viewport": {"width": 360, "height": 640}}
CHANGED = "([widget, before]) => widget.innerHTML != before"
SOLVE = "notebooks/solve.html"


def link_to(problem: Problem, objective: str = "total") -> str:
    return SOLVE + Task(problem, objective, "northwest", "multipliers").fragment()


def test_a_small_phone_shows_and_takes_what_matters(site, new_browser, tmp_path):
    costs = [[19, 30, 50, 10], [70, 30, 40, 60], [40, 8, 70, 20]]
    problem = Problem(costs, [70, 90, 180], [50, 80, 70, 140], sources=["North", "Mill", "Harbour"])
    page = opened(new_browser(SMALL_PHONE), site.address + link_to(problem))
    bench = page.locator(".tmtp-live .tmtp-widget")
    first = bench.locator("[name='actual 0 0']")
    expect(first).to_have_attribute("inputmode", "decimal")
    first.tap()
    page.keyboard.type("10\n")
    page.locator(".tmtp-keypad").get_by_text("−").tap()
    expect(first).to_have_value("10")
    expect(bench.locator("[name='actual 0 1']")).to_have_value("-")
    press(bench, "[data-action=afresh]")
    press(bench, "[data-action=tutor]")
    twin = Practice(problem, "total", ask=OPTIONAL)
    while len(twin.state.tableaux) < 2:  # This also asserts that the tableau fits.
        play(bench, twin, 1)
    play(bench, twin, 1)
    page.set_viewport_size({"width": 360, "height": 260})  # as with the keyboard up
    bench.locator("td input").last.fill("?")
    bench.locator("td input").last.press("Enter")
    expect(page.locator(".tmtp-echo")).to_be_in_viewport()
    page.set_viewport_size(SMALL_PHONE["viewport"])

    page = opened(page.context, site.address + "notebooks/paper-tables.html")
    table = page.locator("[data-more]:has(.tmtp-entering)").first
    table.scroll_into_view_if_needed()
    for cell in (".tmtp-entering", "tr:nth-child(2) > td"):
        expect(table.locator(cell).first).to_be_in_viewport(ratio=0.9)
    page.get_by_role("button", name="Contents").tap()
    page.locator("#contents .current ul a").first.tap()
    expect(page.locator("#contents")).to_be_hidden()


def test_a_whole_solve_is_done_by_keyboard_and_printed(site, new_browser, tmp_path):
    page = opened(new_browser(LAPTOP | {"has_touch": True}), site.address)
    widget = page.locator(".tmtp-widget")
    twin = Practice(examples.first(), "total", ask=EVERYTHING)

    def tab_to(selector: str) -> None:
        key = "Tab"
        for _ in range(80):
            place = widget.locator(selector).evaluate(
                "(x) => document.activeElement.compareDocumentPosition(x)"
            )
            if not place:
                return
            key = "Tab" if place & 4 else "Shift+Tab"
            page.keyboard.press(key)
        raise AssertionError(f"{key} does not reach {selector}")

    while twin.stage != "done":
        move = best_move(twin.state)
        assert twin.make(move)
        before = widget.inner_html()
        if move.kind == "choose":
            tab_to("[data-action='cell {} {}']".format(*move.value))
        elif move.value is None:
            tab_to("button.primary")
        else:
            entries = move.value if isinstance(move.value, dict) else {"number": move.value}
            for name, text in entries.items():
                tab_to(f"[name='{name}']")
                page.keyboard.type(text)
        page.keyboard.press("Enter")
        page.wait_for_function(CHANGED, arg=[widget.element_handle(), before])
        page.wait_for_timeout(350)
    expect(widget).to_contain_text("0 mistakes")
    page.goto(downloaded(widget.get_by_text("Download this solve"), tmp_path).as_uri())
    assert printed(page, tmp_path).count("no slip") == len(twin.run.tableaux)


def printed(page: Page, folder) -> str:
    page.pdf(path=folder / "page.pdf", format="A4")
    return subprocess.check_output(["pdftotext", folder / "page.pdf", "-"], encoding="utf-8")


def test_paper_has_the_last_column_of_a_wide_tableau(site, new_browser, tmp_path):
    costs = [[(7 * i + 13) * (11 * j + 5) % 97 + 101 for j in range(7)] for i in range(5)]
    problem = Problem(costs, [1500] * 5, [1000] * 7)
    run = simplex(problem, "total")
    page = opened(
        new_browser(SMALL_PHONE | {"color_scheme": "dark"}), site.address + link_to(problem)
    )
    press(page.locator(".tmtp-widget"), "[data-action=working]")
    file = downloaded(page.get_by_text("Download HTML"), tmp_path)
    for address in (None, file.as_uri()):
        if address:
            page.goto(address)
        # The corner of each tableau has the word, and so does no other line by itself.
        assert printed(page, tmp_path).split("\n").count("Total") >= len(run.tableaux)
        page.emulate_media(media="print")
        assert page.evaluate("getComputedStyle(document.body).color") == "rgb(0, 0, 0)"
        page.emulate_media(media="null")


def test_revision_prints_its_paper_before_its_answers(site, new_browser, tmp_path):
    page = opened(new_browser(LAPTOP), site.address + "notebooks/revision.html")
    paper, answers = printed(page, tmp_path).split("\fModel answers")
    assert paper.lstrip().startswith("Mock exam") and "Question 3" in paper
    assert "Let" not in paper and "Supply is 25" in answers and "Another problem" not in answers
