"""Use the built website in Chromium, with no network: python -m tools.check_site FOLDER"""

import sys
from pathlib import Path

from playwright.sync_api import Page, expect, sync_playwright

from .lab_driver import QUIET, chromium

PHONE = {"width": 390, "height": 800}
expect.set_options(timeout=30_000)


def check(page: Page, site: Path) -> None:
    faults: list[str] = []

    def refuse(route) -> None:
        faults.append(f"asks for {route.request.url}")
        route.abort()

    page.route(lambda url: url.startswith("http"), refuse)
    for path in sorted([*site.glob("*.html"), *site.glob("notebooks/*.html")]):
        page.goto(path.as_uri())
        if page.evaluate("document.documentElement.scrollWidth") > PHONE["width"]:
            faults.append(f"{path.name} is wider than a phone")
        if path.parent != site and "Run All" in page.inner_text("body"):
            faults.append(f"{path.name} says Run All")
    page.goto((site / "index.html").as_uri())
    page.get_by_role("slider").fill("18")
    expect(page.locator("#stepper")).to_contain_text("Table 4: the end")
    for word in ("MODI", "degenerate"):
        page.goto(f"{(site / 'search.html').as_uri()}?q={word}")
        expect(page.locator("#search-results")).to_contain_text("The transportation simplex with")
    if faults:
        sys.exit("\n".join(faults))


if __name__ == "__main__":
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium(), args=QUIET)
        check(browser.new_page(viewport=PHONE), Path(sys.argv[1]).resolve())
