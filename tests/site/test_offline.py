"""A small first download, and then no network at all."""

import shutil
import sys
from pathlib import Path

from playwright.sync_api import expect

from tests.helpers import ROOT
from tests.site.student import LESSON_2, SHEET, answer, downloaded, expect_right, play, press
from tmtp_edu import examples
from tmtp_edu.teaching import Practice
from tools.site_driver import opened, started

MOST_MEGABYTES = 13
CACHED = """async () => {
  const cache = await caches.open("tmtp_edu /course/");
  return (await cache.keys()).map((request) => request.url);
}"""


def kept_offline(page):
    expect(page.locator("#offline")).to_contain_text("works offline", timeout=60_000)
    return page


def another_build(site_folder: Path, folder: Path) -> Path:
    """A copy of the site, in which each page has another title and another script."""
    sys.path.insert(0, str(ROOT / "docs"))
    from live.app import write_service_worker

    shutil.copytree(site_folder, folder)
    (script,) = folder.glob("_static/live/page-*.js")
    script.rename(script.with_name("page-second.js"))
    for page in folder.rglob("*.html"):
        text = page.read_text("utf-8").replace(script.name, "page-second.js")
        page.write_text(text.replace("<title>", "<title>Second "), "utf-8")
    write_service_worker(folder)
    return folder


def test_a_first_visit_is_light_and_the_rest_comes_when_needed(site, new_browser, tmp_path):
    context = new_browser()
    page = opened(context, site.address + LESSON_2)
    answer(page, "first-multipliers")
    expect_right(page, "first-multipliers")
    assert site.megabytes_sent() < MOST_MEGABYTES, site.megabytes_sent()
    sheet = opened(context, site.address + SHEET).locator(".tmtp-widget")
    play(sheet, Practice(examples.first(), "total", "vogel"), 3)
    assert not [x.name for x in site.sent if x.name.startswith(("more-", "service"))]
    bench = opened(context, site.address + "notebooks/solve.html").locator(".tmtp-widget")
    bench.locator("[name=file]").fill("mine.xlsx")
    site.faults["*/more-*"] = "offline"
    press(bench, "[data-action=save]")
    expect(bench).to_contain_text("did not download: the connection failed")
    site.faults.clear()
    bench.page.wait_for_timeout(700)
    assert downloaded(bench.locator("[data-action=save]"), tmp_path).stat().st_size
    page.get_by_role("button", name="Keep offline").tap()
    kept_offline(page)


def test_after_one_visit_it_works_offline_and_upgrades_whole(site, new_browser, tmp_path):
    twin = Practice(examples.first(), "total", "vogel")
    with new_browser(saves_data=False) as context:
        page = kept_offline(opened(context, site.address))
        context.new_cdp_session(page).send("Network.clearBrowserCache")
    site.faults["*"] = "offline"
    context = new_browser(saves_data=False)
    page = context.new_page()
    page.goto(site.address + SHEET.replace("#", "%23"), wait_until="commit")
    expect(page.get_by_text("How it is marked")).to_be_visible()
    play(page.locator(".tmtp-widget"), twin, 2)
    bench = opened(context, site.address + "notebooks/solve.html")
    bench.locator("[name=file]").fill("mine.xlsx")
    assert downloaded(bench.locator("[data-action=save]"), tmp_path).stat().st_size
    # A new build of which one file does not come is not used at all.
    site.folder = another_build(site.folder, tmp_path / "second")
    site.faults = {"*/5-pivoting.html": "sign-in"}
    page.reload()
    expect(page.locator("#offline")).to_contain_text("could not be updated", timeout=60_000)
    site.faults = {}
    page.reload()
    assert "Second" not in page.title()
    expect(page.locator("#news")).to_contain_text("new version", timeout=60_000)
    site.faults["*"] = "offline"
    press(bench.locator(".tmtp-widget"), "[data-action=working]")
    bench.close()
    with page.expect_event("load"):
        page.get_by_role("button", name="Reload").tap()
    assert "Second" in page.title()
    play(kept_offline(started(page)).locator(".tmtp-widget"), twin, 2)
    assert len([x for x in page.evaluate(CACHED) if "/live/page-" in x]) == 1


def test_two_courses_on_one_host_keep_apart(site, new_browser, tmp_path):
    both = shutil.copytree(site.folder, tmp_path / "both")
    another_build(site.folder, both / "inner")
    site.folder = both
    context = new_browser(saves_data=False)
    outer = kept_offline(opened(context, site.address))
    press(outer.locator(".tmtp-widget"), "[data-action=hint]")
    inner = kept_offline(opened(context, site.address + "inner/"))
    context.new_cdp_session(inner).send("Network.clearBrowserCache")
    site.faults["*"] = "offline"
    for page, is_outer in ((outer, True), (inner, False)):
        page.reload()
        assert ("Second" not in started(page).title()) == is_outer
        assert ("Hint." in page.inner_text("article")) == is_outer


def test_an_install_that_is_cut_off_goes_on(site, new_browser, tmp_path):
    site.faults["*/index.html"] = "stall"
    context = new_browser(saves_data=False)
    page = opened(context, site.address + "install.html")
    expect(page.locator("#offline")).to_contain_text("99%", timeout=60_000)
    session = context.new_cdp_session(page)
    session.send("ServiceWorker.enable")
    session.send("ServiceWorker.stopAllWorkers")
    site.faults.clear()
    site.sent.clear()
    kept_offline(page)
    assert len(site.sent) < 10
    site.faults["*"] = "offline"
    page.goto(site.address + "notebooks/8-your-own-problem.html")
    for words in "Download this notebook", "template.csv":
        file = downloaded(page.get_by_role("link", name=words), tmp_path)
        assert file.stat().st_size > 100 and file.suffix in (".ipynb", ".csv")
