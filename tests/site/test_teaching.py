"""A lecturer with no terminal, and their class."""

from playwright.sync_api import expect

from tests.helpers import DATA, EVERYTHING
from tests.helpers.course_site import class_work
from tests.site.student import barriers, downloaded, play, press
from tmtp_edu.classroom.class_link import required_class_link
from tmtp_edu.files.saving import zipped
from tmtp_edu.teaching import Practice
from tools.site_driver import opened, started

STORED = """async () => {
  const opening = indexedDB.open("tmtp_edu /course/");
  await new Promise((resolve) => (opening.onsuccess = resolve));
  const all = opening.result.transaction("files").objectStore("files").getAll();
  await new Promise((resolve) => (all.onsuccess = resolve));
  return JSON.stringify([all.result, { ...localStorage }, { ...sessionStorage }]);
}"""


def test_a_class_goes_from_the_desk_to_the_gradebook(site, new_browser, tmp_path):
    context = new_browser()
    desk = opened(context, site.address + "notebooks/desk.html").locator(".tmtp-widget")
    desk.get_by_role("button", name="Make the class link").tap()
    link = desk.get_by_role("link").inner_text()
    assert downloaded(desk.get_by_text("Download the QR code"), tmp_path).suffix == ".png"

    page = opened(context, link)
    sheet = page.locator(".tmtp-widget")
    page.get_by_label("Name", exact=True).fill("Alpha One")
    for typed in ("s42000", "S 24000"):
        page.get_by_label("Student ID").fill(typed)
        page.get_by_label("Student ID").press("Enter")
        twin = Practice(required_class_link(link).problem_of(typed), "total", ask=EVERYTHING)
        play(sheet, twin, 2)
        if typed == "s42000":
            press(sheet, "[data-action=correct]")
            expect(sheet).to_contain_text("Go on as Alpha One, ID s42000")
    page.reload()
    expect(started(page).locator(".tmtp-widget")).to_contain_text("Alpha One, ID S 24000")
    play(sheet, twin, 10)
    work = downloaded(sheet.get_by_text("Download my work"), tmp_path).read_bytes()

    files = {"onealpha_5100_1_work.json": work}
    for k in range(60):
        files[f"other_{7000 + k}_1_work.json"] = class_work(link, f"t{k}", "Other", 2)
    (tmp_path / "submissions.zip").write_bytes(zipped(files))
    desk.page.bring_to_front()
    press(desk, "[data-action=to-mark]")
    desk.locator("[data-purpose=work]").set_input_files(tmp_path / "submissions.zip")
    desk.locator("[data-purpose=gradebook]").set_input_files(DATA / "rosters/canvas.csv")
    desk.locator("[name=column]").select_option("7")
    press(desk, "[data-action=start]")
    desk.locator("[data-action=stop]").tap()
    expect(desk).to_contain_text("Stopped.")
    press(desk, "[data-action=start]")
    expect(desk).to_contain_text("Marked 61 of 63", timeout=120_000)
    filled = downloaded(desk.get_by_text("Download the gradebook"), tmp_path).read_text("utf-8")
    assert "OR 301,3.25,15,32.50" in filled, filled
    press(desk, "[data-action='open 0']")
    expect(desk).to_contain_text("Your score is 15")
    assert "Gamma" not in desk.page.evaluate(STORED)
    assert not (found := barriers(desk.page)), found
