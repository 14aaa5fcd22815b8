"""Photograph Table 2 and the tutor for the README: python -m tools.readme_picture"""

from pathlib import Path

from playwright.sync_api import sync_playwright

from tmtp_edu import examples, paper
from tmtp_edu.display.pages import page as exported_page
from tmtp_edu.widgets import practice

from .lab_driver import QUIET, chromium

DOCS = Path(__file__).parents[1] / "docs"


def tutor() -> str:
    """The widget, just after a wrong θ."""
    widget = practice(examples.first(), "total", computer=["start", "multipliers"])
    for cell in ("1 0", "1 1", "0 1", "0 0"):
        widget.act(["cell", *cell.split()], {}, b"")
    widget.act(["number"], {"number": "6"}, b"")
    drawn = f'<div class="tmtp-widget" style="width:640px">{widget.draw()}</div>'
    return exported_page("", []).replace("<body>", f"<body>{drawn}")


if __name__ == "__main__":
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium(), args=QUIET)
        page = browser.new_page(viewport={"width": 1100, "height": 800}, device_scale_factor=1.5)
        page.set_content(paper.reproduce().tableaux[0].to_html())
        page.locator("table").screenshot(path=DOCS / "table-2.png")
        page.set_content(tutor())
        page.locator(".tmtp-widget").screenshot(path=DOCS / "tutor.png")
