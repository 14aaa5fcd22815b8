"""The Sphinx extension. It writes the notebooks' pages to docs/notebooks/, which git ignores."""

import re
import shutil
from typing import ClassVar

import nbformat
from docutils import nodes
from hatchling.builders.wheel import WheelBuilder
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from sphinx.util import logging
from sphinx.util.docutils import SphinxDirective

from tmtp_edu.display.pages import asset
from tmtp_edu.web.course import Course

from . import node
from .app import write_manifest, write_service_worker
from .pages import NOTEBOOKS, as_page, in_order, title_of
from .places import live_page
from .scripts import write_scripts


class LiveWidget(SphinxDirective):
    """In a page of the manual, the widget that some code gives. Its work goes by the `title`."""

    has_content = True
    option_spec: ClassVar = {"title": str}

    def run(self) -> list[nodes.Node]:
        self.env.note_reread()  # The library may have changed.
        with live_page(f"{self.env.docname}.html", self.env.course, self.env.has_python) as page:
            place = page.place("\n".join(self.content), self.options.get("title", ""))
        return [nodes.raw("", place, format="html")]


def write_pages(app: Sphinx) -> None:
    app.env.has_python = node.install()
    app.env.course = course = Course({}, [])
    folder = app.srcdir / "notebooks"
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir()
    (app.outdir / "notebooks").mkdir(parents=True, exist_ok=True)
    for path in [*in_order(), NOTEBOOKS / "template.csv"]:
        shutil.copy(path, app.outdir / "notebooks")
    notebooks = {path: nbformat.read(path, 4) for path in in_order()}
    for path, notebook in notebooks.items():
        address = f"notebooks/{path.stem}.html"
        course.titles[address] = title_of(notebook)
        with live_page(address, course, app.env.has_python) as live:
            nbformat.write(as_page(notebook, path.name, live), folder / path.name)


def write_static_files(app: Sphinx, env: BuildEnvironment) -> set[str]:
    """Once every place of work is known. Returns all the pages, as each names these files."""
    folder = app.outdir / "_static/live"
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    shutil.copy(node.HERE / "404.html", app.outdir)
    (folder / "controls.css").write_text(asset("controls.css"), encoding="utf-8")
    app.add_css_file("live/controls.css")
    if env.has_python:
        app.add_js_file(f"live/{write_scripts(folder, env.course)}")
    else:
        logging.getLogger(__name__).info("The site is built without Node.js, so it has no Python.")
    return env.found_docs


def write_wheel(app: Sphinx) -> None:
    """For the install page's command."""
    next(WheelBuilder(str(node.ROOT)).build(directory=str(app.outdir), versions=["standard"]))


def finish(app: Sphinx, error: Exception | None) -> None:
    if not error:
        write_manifest(app.outdir, app.config.html_title)
    if not error and app.env.has_python:
        write_service_worker(app.outdir)


def fit_to_theme(app: Sphinx, page: str, template: str, context: dict, _: object) -> None:
    """The theme styles cells and code by itself, in both its colours."""
    if "body" in context:  # A screen reader should speak a fold's own words.
        context["body"] = context["body"].replace(' aria-label="Toggle hidden content"', "")
    styles = context["css_files"]
    styles[:] = [x for x in styles if not re.search("mystnb|pygments", str(x.filename))]


def link_to_pages(app: Sphinx, name: str, source: list[str]) -> None:
    """Mend what differs from the repository: the way to the notebooks, and the wheel's name."""
    source[0] = source[0].replace("](../notebooks/", "](notebooks/")
    if name == "install":
        source[0] = source[0].replace("WHEEL", f"tmtp_edu-{app.config.release}-py3-none-any.whl")


def setup(app: Sphinx) -> None:
    app.add_directive("live", LiveWidget)
    app.connect("builder-inited", write_pages)
    app.connect("builder-inited", write_wheel)
    app.connect("env-updated", write_static_files)
    app.connect("source-read", link_to_pages)
    app.connect("html-page-context", fit_to_theme, priority=900)
    app.connect("build-finished", finish, priority=900)
