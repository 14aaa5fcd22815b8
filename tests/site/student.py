"""What a careful student does on a page."""

import json
import time
from pathlib import Path

from playwright.sync_api import Locator, Page, expect

from tests.helpers import DATA, ROOT
from tmtp_edu.teaching import Practice, exercise
from tmtp_edu.teaching.practice.moves import Move, best_move

LESSON_2 = "notebooks/2-plain-numbers.html"
LINKS = json.loads((DATA / "links-version-1.json").read_text())
SHEET = "worksheet.html" + LINKS["worksheet"]
LAST_PRESS = {}
AXE = """async (theme) => {
  document.documentElement.dataset.theme = theme;
  const { violations } = await axe.run({ resultTypes: ["violations"] });
  return violations.filter((x) => ["serious", "critical"].includes(x.impact))
    .map((x) => `${location.pathname}, ${theme}: ${x.id} in ${x.nodes[0].target}`);
}"""


def barriers(page: Page) -> list[str]:
    """The serious faults that axe-core finds, in either theme."""
    page.evaluate((ROOT / "node_modules/axe-core/axe.min.js").read_text("utf-8") + ";0")
    return page.evaluate(AXE, "dark") + page.evaluate(AXE, "light")


def press(widget: Locator, target: str) -> None:
    """Tap, and wait for the answer."""
    button = widget.locator(target).first
    button.scroll_into_view_if_needed()
    before, box = widget.inner_html(), button.bounding_box()
    middle = complex(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
    is_near = LAST_PRESS and abs(middle - LAST_PRESS["middle"]) < 30
    if is_near or target == LAST_PRESS.get("target"):  # Any sooner, it would be a double tap.
        patience = 0.65 if target == LAST_PRESS["target"] else 1.25
        widget.page.wait_for_timeout(1000 * max(0.3, LAST_PRESS["time"] + patience - time.time()))
    button.tap()
    LAST_PRESS.update(middle=middle, target=target, time=time.time())
    for _ in range(600):
        if widget.inner_html() != before:
            return
        widget.page.wait_for_timeout(50)
    raise AssertionError(f"{target} got no answer in {widget.page.url}")


def tap_twice(page: Page, x: float, y: float, gap: int) -> None:
    """The page sees just `gap` milliseconds between the taps, however busy the machine is."""
    session = page.context.new_cdp_session(page)
    began = time.time()
    for moment in (began, began + gap / 1000):
        page.wait_for_timeout(max(0, 1000 * (moment - time.time())))
        for kind, points in (("touchStart", [{"x": x, "y": y}]), ("touchEnd", [])):
            touch = {"type": kind, "touchPoints": points, "timestamp": moment}
            session.send("Input.dispatchTouchEvent", touch)
    session.detach()


def play(widget: Locator, twin: Practice, moves: int = 999) -> None:
    """Make the right moves on the page, and the same in the installed library."""
    while twin.stage != "done" and (moves := moves - 1) >= 0:
        move = best_move(twin.state)
        assert twin.make(move)
        if move.kind == "choose":
            press(widget, "[data-action='cell {} {}']".format(*move.value))
            continue
        if move.value is not None:
            fill_in(widget, move)
        question = widget.locator("[data-stage]").get_attribute("data-stage")
        press(widget, "[data-stage] button.primary")
        expect(widget.locator("[data-stage]")).not_to_have_attribute("data-stage", question)
        assert_tableaux_fit(widget.page)


def fill_in(widget: Locator, move: Move) -> Locator:
    """Returns the last box."""
    entries = move.value if isinstance(move.value, dict) else {"number": move.value}
    for name, text in entries.items():
        box = widget.locator(f"[name='{name}']")
        box.select_option(text) if name == "side" else box.fill(text)
    return box


def assert_tableaux_fit(page: Page) -> None:
    hidden = page.locator(".tmtp-compact:visible").evaluate_all(
        "(tables) => tables.filter((x) => x.rows[0].cells.length <= 6)"
        ".map((x) => x.parentNode.scrollWidth - x.parentNode.clientWidth)"
    )
    assert not any(hidden), f"A plain tableau of four columns does not fit in {page.url}"


def quiz(page: Page, name: str) -> Locator:
    return page.locator(f"#exercise-{name} .tmtp-widget").first


def answer(page: Page, name: str) -> None:
    for box, text in exercise(name).filled_boxes().items():
        quiz(page, name).locator(f"[name='{box}']").fill(text)
    quiz(page, name).get_by_text("Check", exact=True).tap()


def expect_right(page: Page, name: str) -> None:
    right = exercise(name).check_boxes(exercise(name).filled_boxes())
    expect(quiz(page, name)).to_contain_text(str(right)[:6])


def downloaded(target: Locator, folder: Path) -> Path:
    with target.page.expect_download() as started_download:
        target.tap()
    path = folder / started_download.value.suggested_filename
    started_download.value.save_as(path)
    return path
