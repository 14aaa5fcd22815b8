"""Kept work, and presses that were not meant."""

import json
import re
from zipfile import ZipFile

from playwright.sync_api import Locator, expect

from tests.helpers import DATA, EVERYTHING
from tests.site.student import (
    LESSON_2,
    SHEET,
    answer,
    downloaded,
    expect_right,
    fill_in,
    play,
    press,
    quiz,
    tap_twice,
)
from tmtp_edu import examples, widgets
from tmtp_edu.teaching import Practice
from tmtp_edu.teaching.drills import drill_practice
from tmtp_edu.teaching.practice.moves import best_move
from tools.site_driver import opened, started


def test_a_solve_outlasts_a_reload_a_tab_and_the_browser(site, new_browser, tmp_path):
    twin = Practice(examples.first(), "total", ask=EVERYTHING)
    with new_browser() as context:
        first = opened(context, site.address)
        play(first.locator(".tmtp-live .tmtp-widget"), twin, 5)
        first.reload()
        play(started(first).locator(".tmtp-live .tmtp-widget"), twin, 5)
        second = opened(context, site.address)
        play(second.locator(".tmtp-live .tmtp-widget"), twin, 5)
        expect(first.locator(".tmtp-live")).to_contain_text("carried on in another tab")
    context = new_browser()
    widget = opened(context, site.address).locator(".tmtp-live .tmtp-widget")
    play(widget, twin)
    expect(widget).to_contain_text("finished")
    page = opened(context, site.address + "my-work.html")
    kept = downloaded(page.get_by_label("Download front-page.json"), tmp_path)
    assert Practice(examples.first(), "total", ask=EVERYTHING, keep=kept).kept() == twin.kept()


def test_a_repeated_press_makes_no_move_of_the_next_stage(site, new_browser, tmp_path):
    context = new_browser()
    for way in ("tap", "click", "key"):
        page = opened(context, site.address + "notebooks/revision.html")
        widget = page.locator("#a-whole-exam-question .tmtp-widget")
        number = 1 + ("tap", "click", "key").index(way)
        if number > 1:
            press(widget, "[data-action=another]")
            page.wait_for_timeout(1200)
        twin = drill_practice("question", number)
        while twin.stage != "done":
            move = best_move(twin.state)
            assert twin.make(move)
            target = widget.locator("[data-stage] button.primary")
            if move.kind == "choose":
                target = widget.locator("[data-action='cell {} {}']".format(*move.value))
            elif move.value is not None:
                box = fill_in(widget, move)
                target = box if way == "key" else target
            twice(target, way)
        expect(widget).to_contain_text("0 mistakes, 0 hints, and 0 stages")
        page.close()
        page = opened(context, site.address + "my-work.html")
        kept = downloaded(page.get_by_label(f"Download drills/question-{number}.json"), tmp_path)
        assert drill_practice("question", number, kept).moves == twin.moves, way


def twice(target: Locator, way: str) -> None:
    """The second press comes after the reply to the first."""
    page = target.page
    target.evaluate("(x) => x.scrollIntoView({ block: 'center', behavior: 'instant' })")
    target.focus()
    box = target.bounding_box()
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    if way == "tap":
        tap_twice(page, x, y, 800)
        page.wait_for_timeout(700)
        return
    for milliseconds in {"click": (200, 1100), "key": (200, 100)}[way]:
        page.mouse.click(x, y) if way == "click" else page.keyboard.press("Enter")
        page.wait_for_timeout(milliseconds)


def test_work_is_downloaded_cleared_and_loaded(site, new_browser, tmp_path):
    context = new_browser()
    names = "notebooks/0-start-here.html", LESSON_2, "notebooks/revision.html", "my-work.html"
    zero, two, revision, mine = (opened(context, site.address + name) for name in names)
    for page, name in ((zero, "another-ratio"), (two, "first-pivot"), (zero, "within-reach")):
        answer(page, name)
        expect_right(page, name)
    expect(zero.locator("#the-map .tmtp-widget")).to_contain_text(re.compile("2 of 4.*1 of", re.S))
    press(revision.locator(".tmtp-widget").first, "[data-action='cell 0 0']")
    mine.reload()
    packed = downloaded(started(mine).get_by_text("Download all", exact=True), tmp_path)
    ZipFile(packed).extractall(tmp_path)
    assert widgets.quiz("first-pivot", keep=tmp_path / "answers.json").feedback
    assert widgets.drill("northwest", keep=tmp_path / "drills").practice.state.picked == (0, 0)
    revision.close()
    two.close()
    panel = mine.locator(".tmtp-widget").first
    twice(panel.get_by_text("Clear all"), "tap")
    expect(panel).to_contain_text("not yet erased from this browser: 2 files")
    press(panel, "[data-action=erase]")
    expect(panel).to_contain_text("holds no work")
    expect(quiz(started(zero), "another-ratio").locator("input")).to_have_value("")
    (tmp_path / "bad.json").write_text("[]")
    panel.locator("[type=file]").set_input_files(tmp_path / "bad.json")
    expect(panel).to_contain_text("Not loaded: bad.json")
    panel.locator("[type=file]").set_input_files(packed)
    expect(panel).to_contain_text("drills/northwest-1.json")
    expect_right(started(zero), "another-ratio")
    mine.get_by_role("link", name="minutes and a ratio").tap()
    expect(mine.locator("#exercise-minutes-and-a-ratio:target")).to_be_visible()


def test_the_storage_of_release_1_1_opens(site, new_browser, tmp_path):
    context = new_browser()
    stored = json.loads((DATA / "browser-storage-version-1.json").read_text("utf-8"))
    opened(context, site.address + "404.html").evaluate(
        """(files) => new Promise((resolve) => {
          const opening = indexedDB.open("tmtp_edu /course/", 1);
          opening.onupgradeneeded = () => {
            const store = opening.result.createObjectStore("files");
            for (const name in files) store.put(files[name], name);
          };
          opening.onsuccess = () => resolve(opening.result.close());
        })""",
        stored,
    )
    mine = opened(context, site.address + "my-work.html").locator(".tmtp-widget").first
    addresses = mine.get_by_role("link").evaluate_all("(links) => links.map((x) => x.href)")
    assert len(addresses) == len(stored)
    for address in (x for x in [*addresses, site.address + SHEET] if "#exercise" not in x):
        with opened(context, address) as page:
            expect(page.locator("article")).to_contain_text(
                re.compile("you left|is apart from|Hint\\.")
            )
