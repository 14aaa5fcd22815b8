"""Photograph Table 2 and the built site for the README: python -m tools.readme_picture FOLDER"""

import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from playwright.sync_api import sync_playwright

from tests.helpers import EVERYTHING
from tests.site.student import play, press
from tmtp_edu import examples, paper
from tmtp_edu.teaching import Practice

from .site_driver import LAPTOP, browser, opened, serving

DOCS = Path(__file__).parents[1] / "docs"

if __name__ == "__main__":
    with (
        serving(Path(sys.argv[1]).resolve()) as site,
        sync_playwright() as playwright,
        TemporaryDirectory() as profile,
        browser(playwright, Path(profile), LAPTOP | {"has_touch": True}) as context,
    ):
        page = opened(context, site.address)
        tutor = page.locator(".tmtp-widget")
        twin = Practice(examples.first(), "total", ask=EVERYTHING)
        while twin.stage != "theta":
            play(tutor, twin, 1)
        tutor.locator("[name=number]").fill("6")
        press(tutor, "button.primary")
        page.add_style_tag(content="footer { display: none; }")
        page.evaluate("document.activeElement.blur(); scrollTo(0, 0)")
        page.wait_for_timeout(300)
        page.screenshot(path=DOCS / "site.png")
        page.set_content(paper.reproduce().tableaux[0].to_html())
        page.locator("table").screenshot(path=DOCS / "table-2.png")
