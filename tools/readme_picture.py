"""Photograph Table 2 for the README: python -m tools.readme_picture"""

from pathlib import Path

from playwright.sync_api import sync_playwright

from tmtp_edu import paper

from .lab_driver import QUIET, chromium

if __name__ == "__main__":
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium(), args=QUIET)
        page = browser.new_page(viewport={"width": 1100, "height": 800}, device_scale_factor=1.5)
        page.set_content(paper.reproduce().tableaux[0].to_html())
        page.locator("table").screenshot(path=Path(__file__).parents[1] / "docs/table-2.png")
