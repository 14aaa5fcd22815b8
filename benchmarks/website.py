"""The website: how soon it answers, what it downloads, and how long a click takes."""

import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from pathlib import Path
from statistics import median
from time import monotonic

from playwright.sync_api import BrowserContext, Playwright, sync_playwright

from tests.helpers.course_site import class_work
from tmtp_edu.classroom.setting import set_work
from tmtp_edu.classroom.steps import finished
from tmtp_edu.files.saving import zipped
from tmtp_edu.web.course import Course
from tools.site_driver import LAPTOP, Site, browser, opened, serving

from .classroom import IMPORTS, MOVES, timed_clicks
from .solvers import Rows

ROOT = Path(__file__).parents[1]
BARE_PAGE = """<script>
new Worker("worker.js", { type: "module" }).onmessage = () => (window.took = performance.now());
</script>"""
BARE_WORKER = 'import { loadPyodide } from "./pyodide.mjs"; await loadPyodide(); postMessage(0);'
# It answers the first quiz as soon as that is on the page.
ANSWER = """new MutationObserver(() => {
  const quiz = document.querySelector(".tmtp-quiz"), box = quiz?.querySelector("input");
  if (box && !box.value) {
    box.value = "1";
    quiz.querySelector("[data-action=check]").click();
  }
  if (quiz?.querySelector("[aria-live]").textContent) window.took ??= performance.now();
}).observe(document, { subtree: true, childList: true });"""
LESSON = "notebooks/2-plain-numbers.html"


@contextmanager
def _built() -> Iterator[tuple[Site, Playwright]]:
    """The site, with Pyodide as it is published beside it."""
    with tempfile.TemporaryDirectory() as folder:
        subprocess.check_call([sys.executable, "-m", "sphinx", "-q", ROOT / "docs", folder])
        bare = Path(folder, "bare")
        shutil.copytree(ROOT / "node_modules/pyodide", bare)
        (bare / "index.html").write_text(BARE_PAGE)
        (bare / "worker.js").write_text(BARE_WORKER)
        with serving(Path(folder)) as site, sync_playwright() as playwright:
            yield site, playwright


@contextmanager
def _first_visit(playwright: Playwright) -> Iterator[BrowserContext]:
    with tempfile.TemporaryDirectory() as new, browser(playwright, Path(new), LAPTOP) as context:
        context.pages[0].wait_for_timeout(1500)  # The browser itself is still starting.
        yield context


def _seconds(playwright: Playwright, address: str) -> float:
    with _first_visit(playwright) as context:
        context.add_init_script(ANSWER)
        page = context.pages[0]
        page.goto(address, wait_until="commit")
        return page.wait_for_function("window.took", polling=250, timeout=0).json_value() / 1000


def website() -> Rows:
    with _built() as (site, playwright):
        pages = site.address + LESSON, site.address + "bare/"
        rounds = [[_seconds(playwright, page) for page in pages] for _ in range(7)]
        ours, bare = map(median, zip(*rounds, strict=True))
        yield ["First checked answer", f"{ours:.1f} s", f"{bare:.1f} s bare", f"{ours / bare:.2f}×"]
        with _first_visit(playwright) as context:
            for name in (LESSON, "notebooks/3-unit-vectors.html"):
                site.sent.clear()
                opened(context, site.address + name).close()
                yield [f"Download for {name}", f"{site.megabytes_sent():.2f} MB"]
            yield from _clicks(site, context)
        site.bits_per_second = 1e6
        yield ["First checked answer at 1 Mbit/s", f"{_seconds(playwright, pages[0]):.0f} s"]


def desk() -> Rows:
    """Students who each finish, in folders as Moodle names them, marked in the browser."""
    link = finished(set_work({"site": "http://localhost/", "seed": "week2"})).link
    files = {
        f"Student {k}_{k}_assignsubmission_file/work.json": class_work(
            link, f"s{k}", f"Student {k}"
        )
        for k in range(400)
    }
    with _built() as (site, playwright), _first_visit(playwright) as context:
        for count in (100, 200, 400):
            page = opened(context, site.address + "notebooks/desk.html")
            page.get_by_role("button", name="Mark work").click()
            page.get_by_label("Class link").fill(link)
            content = zipped(dict(islice(files.items(), count)))
            upload = {"name": "all.zip", "mimeType": "application/zip", "buffer": content}
            page.locator("[data-purpose=work]").set_input_files(upload)
            page.get_by_text("all.zip").wait_for()
            began = monotonic()
            page.get_by_role("button", name="Mark", exact=True).click()
            page.get_by_text(f"Marked {count} of {count}").wait_for(timeout=0)
            yield [str(count), f"{monotonic() - began:.0f} s"]
            page.close()


def _clicks(site: Site, context: BrowserContext) -> Rows:
    sys.path.insert(0, str(ROOT / "docs"))
    from live.places import live_page

    for call, actions in MOVES.items():
        # The front page, with this widget in place of its own.
        page = (site.folder / "index.html").read_text(encoding="utf-8")
        before, _, rest = page.partition('<div class="tmtp-live')
        with live_page("", Course({}, [])) as live:
            page = before + live.place(IMPORTS + call, "") + rest.partition("</script></div>")[2]
        (site.folder / f"{abs(hash(call))}.html").write_text(page, encoding="utf-8")
        tab = opened(context, f"{site.address}{abs(hash(call))}.html")
        yield [call, *timed_clicks(tab.locator(".tmtp-live .tmtp-widget"), actions)]
        tab.close()
