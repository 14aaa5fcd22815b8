"""The pages and their widgets."""

import csv
import json
import re
from pathlib import Path
from zipfile import ZipFile

from playwright.sync_api import expect

from tests.helpers import DATA, EVERYTHING, fingerprints
from tests.site.student import (
    LESSON_2,
    LINKS,
    assert_tableaux_fit,
    barriers,
    downloaded,
    play,
    press,
    quiz,
)
from tmtp_edu import Problem, cli, read
from tmtp_edu.teaching import Practice
from tools.lab_driver import paste
from tools.site_driver import LAPTOP, opened, started

ONLY_IN_JUPYTER = re.compile(
    r"(?i)kernel|Run All|file browser|Shift\+Enter|run (the|this|one) cell"
)


def test_every_widget_answers(site, new_browser, tmp_path):
    context, requests = new_browser(), []
    context.on("request", lambda request: requests.append(request.url))
    complaints = []
    context.on("console", lambda x: x.type in ("warning", "error") and complaints.append(x.text))
    context.on("weberror", lambda x: complaints.append(x.error))
    for path in sorted([*site.folder.glob("*.html"), *site.folder.glob("notebooks/*.html")]):
        if path.name == "404.html":
            continue
        page = opened(context, site.address + path.relative_to(site.folder).as_posix())
        assert not any(page.locator(".tmtp-status").all_inner_texts()), path
        for widget in page.locator(".tmtp-live .tmtp-widget").all():
            if widget.locator("[data-action=hint], .forward").count():
                press(widget, "[data-action=hint], .forward")
            elif widget.locator("[type=range]").count():
                text = widget.inner_text()
                widget.locator("[type=range]").fill("1")
                expect(widget).not_to_have_text(text, use_inner_text=True)
            assert "did not work" not in widget.inner_text(), path
        if page.evaluate("document.documentElement.scrollWidth") > 390:
            complaints.append(f"{path.name} is too wide")
        assert_tableaux_fit(page)
        assert page.locator(".tmtp-solve").is_visible(), path
        if path.parent.name == "notebooks":
            assert not ONLY_IN_JUPYTER.findall(page.inner_text("article")), path
            assert page.request.get(page.url.replace(".html", ".ipynb")).json()["cells"]
        for image in page.locator("article img").all():
            assert len(image.get_attribute("alt").split()) > 8, f"A picture in {path} has no text"
        complaints += barriers(page)
        page.close()
    assert not complaints, "\n".join(map(str, complaints))
    assert not [x for x in requests if x.startswith("http") and not x.startswith(site.address)]
    assert not site.missing, site.missing
    reference = opened(context, site.address + "reference.html").inner_text("article")
    assert "The amount on each route in use, as {cell: amount}." in reference
    for word in ("MODI", "degenerate", "degeneracy"):
        page = opened(context, f"{site.address}search.html?q={word}")
        expect(page.locator("#search-results")).to_contain_text("The transportation simplex with")


def test_the_editor_takes_a_paste_and_an_upload_and_saves(site, new_browser, tmp_path):
    page = opened(new_browser(), site.address + "notebooks/8-your-own-problem.html")
    editor = page.locator(".tmtp-widget:has(.tmtp-grid)")
    paste(editor.locator("[name='actual 0 0']"), "41\t42\n43\t44")
    expect(editor.locator("[name='actual 1 1']")).to_have_value("44")
    for name in ("libreoffice.xlsx", "libreoffice.ods", "old-excel.xls"):
        path = DATA / name
        press(editor, "[data-action=afresh]")
        editor.locator("[type=file]").set_input_files(path)
        expect(editor.locator("[name='source 0 0']")).to_have_value(read(path).sources[0])
    bakeries = Problem([[4, 6, None], [5, 3, 7]], [30, 25], [20, 15, 10])
    bakeries.save(tmp_path / "bakeries.csv")
    editor.locator("[type=file]").set_input_files(tmp_path / "bakeries.csv")
    expect(editor.locator("[name='supply 1 0']")).to_have_value("25")
    press(quiz(page, "two-bakeries"), "[data-action=check]")
    expect(quiz(page, "two-bakeries")).to_contain_text("Its least total is")
    for name in ("mine.csv", "mine.xlsx"):
        editor.locator("[name=file]").fill(name)
        assert read(downloaded(editor.locator("[data-action=save]"), tmp_path)) == bakeries


def test_a_problem_goes_by_a_link_and_long_work_stops(site, new_browser, tmp_path):
    context = new_browser()
    context.grant_permissions(["clipboard-read", "clipboard-write"])
    page = opened(context, site.address + LESSON_2)
    page.locator(".tmtp-solve").tap()
    page.wait_for_url("**/solve.html")
    bench = started(page).locator(".tmtp-widget")
    bench.locator("[name='actual 0 0']").fill("17")
    bench.locator("[name=start]").select_option("vogel")
    bench.get_by_text("Copy link").tap()
    link = bench.get_by_role("link").inner_text()
    assert page.evaluate("navigator.clipboard.readText()") == link
    bench.locator("[name='actual 0 0']").fill("18")
    press(bench, "[data-action=tutor]")
    other = opened(context, link)
    expect(other.locator("[name='actual 0 0']")).to_have_value("17")
    expect(other.locator("[name=start]")).to_have_value("vogel")
    other.locator("[name='actual 0 0']").fill("19")
    other.wait_for_url(lambda address: address != link)
    other.locator("[name='actual 0 1']").fill("4:")
    other.locator("h1 a.headerlink").dispatch_event("click")
    other.wait_for_url("**#v1-*")
    other.reload()
    expect(started(other).locator("[name='actual 0 0']")).to_have_value("19")
    expect(other.locator("[name='actual 0 1']")).to_have_value("4:")
    with other.expect_event("load"):
        other.evaluate("(cut) => { location.href = cut; }", link[:-9])
    expect(other.locator(".tmtp-live")).to_contain_text("cut short")
    page.reload()
    press(started(page).locator(".tmtp-widget"), "[data-action=grid]")
    expect(bench.locator("[name='actual 0 0']")).to_have_value("18")
    press(bench, "[data-action=working]")
    assert "The answer" in downloaded(bench.get_by_text("Download HTML"), tmp_path).read_text(
        "utf-8"
    )
    press(bench, "[data-action=grid]")
    times = [[(7 * i + 13) * (11 * j + 5) % 97 + 1 for j in range(10)] for i in range(12)]
    Problem(times, [5] * 12, [6] * 10, times[::-1]).save(tmp_path / "large.csv")
    bench.locator("[type=file]").set_input_files(tmp_path / "large.csv")
    bench.locator("[name='supply 11 0']").wait_for()
    bench.locator("[name=objective]").select_option("paper")
    bench.locator("[name=start]").select_option("northwest")
    bench.get_by_text("Show the working").tap()
    with page.expect_event("load"):
        page.get_by_role("button", name="Stop", exact=True).tap()
    expect(started(page).locator("[name='supply 11 0']")).to_have_value("5")


def test_worksheets_go_from_a_roster_to_the_gradebook(site, new_browser, tmp_path):
    def tmtp(*words: object) -> None:
        assert cli.main(list(map(str, words))) == 0

    roster, week = DATA / "rosters/moodle-worksheet.csv", tmp_path / "week"
    tmtp("worksheet", "--roster", roster, "--seed", 7, "--out", week, "--site", site.address)
    context, sent = new_browser(), ZipFile(week / "notebooks.zip")
    sheets = [name for name in sent.namelist() if name.endswith(".html")]
    for name, hints in zip(sheets[:2], (0, 1), strict=True):
        page = opened(context, Path(sent.extract(name, tmp_path / "sent")).as_uri())
        page.locator("a svg").tap()
        tutor = page.locator(".tmtp-widget:visible")
        expect(tutor).to_contain_text("How it is marked")
        problem = read(week / "worksheets" / Path(name).with_suffix(".csv").name)
        twin = Practice(problem, "total", ask=EVERYTHING)
        if hints:
            press(tutor, "[data-action=hint]")
        play(tutor, twin, 7)
        page.reload()
        play(started(page).locator(".tmtp-widget"), twin)
        folder = tmp_path / "in" / Path(name).parent
        downloaded(tutor.get_by_text("Download my work"), folder)
    filled = tmp_path / "filled.csv"
    tmtp("mark", week, tmp_path / "in", "--gradebook", roster, "--column", "Grade", "--out", filled)
    with filled.open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    scores = [100 * float(x["Grade"]) / float(x["Maximum Grade"]) for x in rows if x["Grade"]]
    assert scores == [100, 99], scores  # The hint halves one of the start's 12 moves.


def test_its_python_gives_what_the_installed_library_gives(site, new_browser, tmp_path):
    (worker,) = opened(new_browser(), site.address).workers
    code = (
        Path(fingerprints.__file__).read_text("utf-8") + "\nimport json\njson.dumps(everything())"
    )
    there = json.loads(worker.evaluate("(code) => python.runPython(code)", code))
    here = fingerprints.everything()
    assert not [name for name in here if there[name] != here[name]]


def test_a_linked_problem_leads_back_and_forth(site, new_browser, tmp_path):
    link = site.address + "notebooks/solve.html" + LINKS["workbench"]
    page = opened(new_browser(), link)
    first = page.locator("[name='actual 0 0']")
    page.locator("h2 a.headerlink").dispatch_event("click")
    first.fill("77")
    page.wait_for_url(lambda address: address != link)
    with page.expect_event("load"):
        page.locator(".tmtp-solve").tap()
    expect(started(page).locator("article")).not_to_contain_text("apart from your own")
    expect(first).to_have_value("7")
    with page.expect_event("load"):
        page.evaluate("history.back()")
    expect(first).to_have_value("77")


def test_no_formula_runs_past_the_column(site, new_browser, tmp_path):
    site.faults["*/worker-*"] = "stall"
    page = new_browser(LAPTOP).new_page()
    too_wide = """(all) =>
      all.filter((x) => x.scrollWidth > x.clientWidth + 2).map((x) => x.innerText)"""
    for path in site.folder.glob("notebooks/*.html"):
        page.goto(f"{site.address}notebooks/{path.name}")
        page.evaluate("window.MathJax?.startup?.promise")
        assert not page.locator("div.math").evaluate_all(too_wide), path.name
